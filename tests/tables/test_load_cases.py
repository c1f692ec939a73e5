"""What `design --code` reads: load cases in rows or side by side, and each support's own sizes."""

import argparse
import random
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from buildings import FOOT, KIP, LOADS, etabs, figures, midas, plain, rfem, sap, save, staad
from support import ROOT

from bearing_xl.commands.design_input import add_export_flags, read_export
from bearing_xl.files import UserError

pytestmark = pytest.mark.usefixtures("run")  # for its empty folder
PARTS = "--dead Dead SDL --live Live --wind Wind*"
STEPS = "Support,Case,Case type,Step type,Step,P,HB,MB\nA,Dead,,,,500,0,0\n"


def read(table, flags="", code="DA1"):
    if isinstance(table, str) and "\n" in table:
        Path("in.csv").write_text(table, encoding="utf-8")
        table = "in.csv"
    parser = argparse.ArgumentParser()
    add_export_flags(parser)
    parser.add_argument("--units")
    words = flags.split() if isinstance(flags, str) else flags
    return read_export(parser.parse_args([str(table), *["--code", code] * bool(code), *words]), {})


def refusal(*given, **more):
    with pytest.raises(UserError) as error:
        read(*given, **more)
    return str(error.value)


def cases(found, support=0):
    """By part and name, the loads that are not 0."""
    return {
        (case.part, case.name): {
            name: pytest.approx(values[support])
            for name, values in case.loads._asdict().items()
            if values[support]
        }
        for case in found.building.load_cases
    }


def remarks(found):
    building = found.building
    return {building.supports[n]: [r.clause for r in own] for n, own in building.cautions.items()}


def frame():
    """Shears and moments tip each pad the same way, as they do at the foot of a column."""
    u = random.Random(2).uniform
    ranges = {"Dead": (300, 900), "SDL": (50, 90), "Live": (100, 280), "WindX": (-40, -1)}
    found = {}
    for n, (case, ends) in product("1234", ranges.items()):
        HB, HL = round(u(-20, 20), 1), round(u(-20, 20), 1)
        found[n, case] = [round(u(*ends), 1), HB, HL, 1.5 * HB, 2 * HL]
    return found


def assert_the_frame(found, names=("Dead", "SDL", "Live", "WindX")):
    building, loads = found.building, frame()
    assert [case.name for case in building.load_cases] == list(names)
    assert [case.part for case in building.load_cases] == ["dead", "dead", "live", "wind"]
    for case, name in zip(building.load_cases, ("Dead", "SDL", "Live", "WindX"), strict=True):
        expected = np.array([loads[n, name] for n in "1234"])
        assert np.array([getattr(case.loads, n) for n in LOADS]).T == pytest.approx(expected, 1e-4)
    assert (building.counts.tolist(), building.cautions, found.warnings) == ([1] * 4, {}, [])


@pytest.mark.parametrize("program", [etabs, sap, midas, plain])
@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_each_program_gives_the_same_cases(program, name):
    rows = [["LinStatic" if c == "Combination" else c for c in row] for row in program(frame())]
    assert_the_frame(read(save(rows, name), PARTS))


def test_numbered_and_titled_cases():
    numbers = {"Dead": 1, "SDL": 2, "Live": 3, "WindX": 4}
    rows = [*staad({})]
    rows += [[n, f"{numbers[c]} {c}", *figures(v, "Y")] for (n, c), v in frame().items()]
    found = read(save(rows), "--dead 1 2 --live live --wind 4")
    assert_the_frame(found, ["1 Dead", "2 SDL", "3 Live", "4 WindX"])
    rows = [*rfem({})][:3]
    for case, number in numbers.items():
        rows.append(["", f"LC{number} - {case}"])
        rows += [[n, *(-v for v in figures(frame()[n, case], "-Z"))] for n in "1234"]
    found = read(save(rows, "rfem.csv"), PARTS)
    assert_the_frame(found, [f"LC{n} - {case}" for case, n in numbers.items()])


def test_the_example_and_its_account():
    found = read(ROOT / "examples" / "load_cases.csv", PARTS, code="asce 7-22")
    assert (found.code, found.warnings, len(found.building.supports)) == ("ASCE 7-22", [], 16)
    assert cases(found)["wind", "WindX"] == {"P": -20, "HB": 12, "MB": 22.8}
    assert "Dead load: Dead + SDL, added up." in found.account
    assert "Wind load: WindX, WindY; each is an alternative, and acts both ways." in found.account


def test_with_no_parts_the_cases_are_listed(capsys):
    said = refusal(ROOT / "examples" / "load_cases.csv")
    assert said.endswith("--dead Dead SDL --live Live --wind WindX WindY")
    assert "16 supports and 5 cases" in capsys.readouterr().out


MIXED = (
    "Support,Case,Case type,P\nA,Dead,,500\nA,Live,,200\nA,D+L,,700\nA,Modal,,1\n"
    "A,1.2D+1.6L,LinStatic,920\nA,All,Combination,700"
)


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        ("--dead Dead", "BS 8004", '"Eurocode DA1"'),
        ("--dead Dead", "", "need --code"),
        ("--cases D+L", "DA1", "Leave out one"),
        ("--dead Dead --live * ", "DA1", "both --dead and --live"),
        ("--live Live", "DA1", "no case is dead"),
        ("--dead D+L", "DA1", "is a combination"),
        ("--dead All", "DA1", "is a combination"),
        ("--dead 1.2D+1.6L", "DA1", "is factored"),
        ("--dead Dead --seismic Modal --as-single", "DA1", "mode shapes"),
        ("--dead Daed", "DA1", 'no case "Daed"'),
        ("--cases Dead Live", "", "--code"),
    ],
)
def test_flags_that_are_refused(flags, code, words):
    assert words in refusal(MIXED, flags, code)


def test_combinations_and_modes_are_listed_but_not_missed():
    found = read(MIXED, "--dead Dead --live Live")
    assert "Cases given no part: D+L, Modal, 1.2D+1.6L, All." in found.account
    assert not found.warnings
    assert cases(read(MIXED, "--dead All --as-single")) == {("dead", "All"): {"P": 700}}


@pytest.mark.parametrize(
    ("name", "kind"), [("SDL", ""), ("Crane", ""), ("LC7", ""), ("Wind ULS", "LinStatic")]
)
def test_a_forgotten_case_is_a_caution_where_it_has_load(name, kind):
    rows = f"A,Dead,,500,0\nB,Dead,,500,0\nA,{name},{kind},0,0\nB,{name},{kind},0,9"
    found = read("Support,Case,Case type,P,HB\n" + rows, "--dead Dead")
    assert remarks(found) == {"B": [f"{name} is left out, and may be a load that acts"]}
    assert name in found.warnings[0]


@pytest.mark.parametrize(
    ("name", "part", "doubted"),
    [
        ("Live", "dead", True),
        ("WindX", "live", True),
        ("EQX", "wind", True),
        ("Roof live", "dead", True),
        ("Roof live", "snow", False),
        ("Block D", "live", False),
        ("Partitions", "dead", False),
    ],
)
def test_a_name_that_contradicts_its_part(name, part, doubted):
    found = read(f"Support,Case,P\nA,G,500\nA,{name},90", ["--dead", "G", f"--{part}", name])
    assert bool(found.warnings) == bool(remarks(found)) == doubted


def test_a_support_with_a_row_too_few_or_too_many_is_not_checked():
    rows = "A,Dead,500\nA,Live,90\nB,Dead,500\nC,Dead,500\nC,Live,90\nC,Live,95"
    found = read("Support,Case,P\n" + rows, "--dead Dead --live Live")
    assert found.building.counts.tolist() == [1, 0, 0]
    assert remarks(found) == {
        "B": ["it has no row for Live"],
        "C": ["it has several rows for Live"],
    }
    assert read("Support,Dead\nA,500\nB,400\nA,100").building.counts.tolist() == [0, 1]


def test_each_step_is_an_alternative_but_steps_are_never_added():
    table = STEPS + "A,X,,Step By Step,1,10,5,8\nA,X,,Step By Step,2,-20,6,9"
    assert cases(read(table, "--dead Dead --wind X")) == {
        ("dead", "Dead"): {"P": 500},
        ("wind", "X, step 1"): {"P": 10, "HB": 5, "MB": 8},
        ("wind", "X, step 2"): {"P": -20, "HB": 6, "MB": 9},
    }
    assert "in 2 steps" in refusal(table, "--dead Dead --live X")


@pytest.mark.parametrize(
    "rows",
    [
        "A,X,LinRespSpec,Max,,30,7,9",
        "A,X,LinRespSpec,,,30,7,9",
        "A,X,LinModHist,Max,,30,2,9\nA,X,LinModHist,Min,,-10,-7,-4",
    ],
)
def test_loads_with_no_signs_are_paired_every_way(rows):
    found = read(STEPS + rows, "--dead Dead --seismic X")
    own = [case.loads for case in found.building.load_cases[1:]]
    reached = [(way * e.P[0], way * e.HB[0], way * e.MB[0]) for e in own for way in (1, -1)]
    assert sorted(reached) == sorted(product((30, -30), (7, -7), (9, -9))) and not found.warnings
    assert "envelope or a spectrum" in refusal(STEPS + rows, "--dead Dead --live X")


def test_a_nonlinear_case_whose_bounds_agree_is_one_case():
    table = STEPS + "A,X,NonStatic,Max,,30,7,9\nA,X,NonStatic,Min,,30,7,9"
    assert cases(read(table, "--dead Dead X"))["dead", "X"] == {"P": 30, "HB": 7, "MB": 9}


def test_the_dead_load_shows_the_signs_and_the_axis():
    table = "Node,Load,FX(kN),FY(kN),FZ(kN)\n1,Dead,0,0,{}\n1,Wind,-900,0,{}"
    found = read(table.format(100, -400), "--dead Dead --wind Wind")
    assert cases(found)["wind", "Wind"] == {"P": -400, "HB": 900}
    assert "pull on the ground" in refusal(table.format(-100, 400), "--dead Dead --wind Wind")
    assert "pull on the ground" in refusal("Support,Dead,Live\nA,-100,400")
    found = read("Support,Dead,Live\nA,500,-90\nB,-20,0")
    assert (
        "lifts the building" in remarks(found)["A"][0] and "lifts the pad" in remarks(found)["B"][0]
    )


def test_shear_against_moment_is_doubted_unless_it_is_next_to_nothing():
    table = "Support,Dead,HB wind,MB wind\nA,500,20,{}"
    assert "opposite signs" in remarks(read(table.format(-30)))["A"][0]
    assert not read(table.format(30)).warnings and not read(table.format(-0.1)).warnings


@pytest.mark.parametrize(
    "headings",
    [
        "Column,Dead,Live,HB wind,MB wind",
        "Column,DL (kN),LL (kN),HB_wind (kN),MB_wind (kNm)",
        "Column,Gk [kN],Qk [kN],Wind HB [kN],Wind MB [kN·m]",
        "Column,P dead,P_live,HB (wind),MB (wind)",
        'Column,Dead load kN,Imposed load kN,HB (wind) (kN),"MB (wind, kNm)"',
        "Column,D (kN),L (kN),W HB (kN),W MB (kNm)",
        "Column,N-Gk,N-Qk,HB-Wk,MB-Wk",
        "Column,Dead,Live,Wind HB,Wind MB\n,kN,kN,kN,kNm",
        ",Dead,Live,Wind,\nColumn,P,P,HB,MB",
        "Column,Dead,Live,Wind,\n,P,P,HB,MB\n,kN,kN,kN,kNm",
        "Column,P (kN),,HB (kN),MB (kNm)\n,Dead,Live,Wind,Wind",
        "Loads on the pads\nColumn,Dead (unfactored),Live (unfactored),HB wind,MB wind",
    ],
)
def test_side_by_side(headings):
    found = read(headings + "\nC1,400,200,15,30\nC2,650,300,12,24")
    assert [(part, loads) for (part, _), loads in cases(found, 1).items()] == [
        ("dead", {"P": 650}),
        ("live", {"P": 300}),
        ("wind", {"HB": 12, "MB": 24}),
    ]
    assert found.building.supports == ["C1", "C2"] and not found.warnings


def test_side_by_side_on_a_programs_axes():
    rows = [["", *(c for case in ("Dead", "SDL", "Live", "WindX") for c in (case, *[""] * 5))]]
    rows.append(["Joint", *[f"{kind}{axis}" for kind in "FM" for axis in "XYZ"] * 4])
    for n in "1234":
        own = (figures(v, "Z", KIP, FOOT) for key, v in frame().items() if key[0] == n)
        rows.append([n, *(value for each in own for value in each)])
    assert "--up Z" in refusal(save(rows))
    assert_the_frame(read("in.csv", "--up Z --units US"))


def test_flags_name_columns_otherwise():
    found = read("Support,Own (kip),Crane (kip),Snow (kip)\nA,100,20,5", "--dead Own --live Crane")
    assert cases(found) == {
        ("dead", "Own"): {"P": 100 * KIP},
        ("live", "Crane"): {"P": 20 * KIP},
        ("snow", "Snow"): {"P": 5 * KIP},
    }


@pytest.mark.parametrize("total", ["Total", "P", "D+L", "Total (kN)", "SLS", "Service load"])
def test_a_total_is_not_counted_but_must_agree(total):
    found = read(f"Support,Dead,Live,{total},ULS\nA,400,200,600,840\nB,400,200,750,840")
    assert cases(found) == {("dead", "Dead"): {"P": 400}, ("live", "Live"): {"P": 200}}
    assert list(remarks(found)) == ["B"]


def test_the_total_of_one_part():
    found = read("Support,DL,SDL,Total dead,Total live\nA,400,100,500,200")
    assert [name for _, name in cases(found)] == ["DL", "SDL", "Total live"] and not found.warnings


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Support,Dead,Crane\nA,400,50", "has no part"),
        ("Support,Dead,M wind\nA,400,50", "as in HB wind"),
        ("Support,Dead,MB\nA,400,50", "as in HB wind"),
        ("Support,Dead,Total MB\nA,400,50", "has no part"),
        ("Support,Dead,Wind ULS\nA,400,50", "has no part"),
        ("Support,Dead,L\nA,400,2", "has no part"),
        ("Support,Dead,Dead\nA,400,50", "could both be"),
        ("Support,Dead,FX wind\nA,400,50", "signs differ"),
        ("Support,Dead,Live\nA,400,", "P Live is blank"),
        ("Support,Dead (kip),Live\nA,400,50", "has no unit"),
        ("Support,Dead (kN/m),Live (kN/m)\nA,400,50", "on a wall"),
        ("Support,Dead (kNm)\nA,400", "not a unit"),
        ("Support,SW,SDL,Gk\nA,400,100,500", "count twice"),
        ("Support,SDL,Total dead\nA,100,500", "more than the other dead"),
        ("Support,Live,Wind\nA,100,50", "no case is dead"),
        ("Support,Dead,Dw\nA,400,2", "one soil"),
        (",Factored,\nSupport,Dead,Live\nA,540,300", '"Factored: Dead"'),
        ("Support,Dead,Live\nA,400,TBC", "row 2: P Live"),
        ("Support,P\nA,400", "has none"),
    ],
)
def test_side_by_side_refused(table, words):
    assert words in refusal(table + "\n")


def test_a_column_that_is_ignored_or_may_be_horizontal_is_a_caution():
    assert "left out" in read("Support,Dead,Crane (kN)\nA,400,50", "--ignore Crane").warnings[0]
    assert "taken as vertical" in read("Support,Dead,WindX\nA,400,50").warnings[0]


@pytest.mark.parametrize(
    ("flags", "code"), [("--dead Dead --live Live", "DA1"), ("--cases S*", "")]
)
def test_each_supports_own_sizes(flags, code):
    one, other = ("Dead", "Live") if code else ("SLS1", "SLS2")
    table = (
        "Support,Case,P (kN),Founding depth (ft),Thickness,Shift (cm),X (m),Y (m)\n"
        f"A,{one},500,5,600,20,0,0\nA,{other},200,,600,,0,0\n"
        f"B,{one},500,,,-15,6,0\nB,{other},200,,450,,6,0"
    )
    found = read(table, flags + " --unit length=mm --column offset_B=-Shift", code)
    assert {name: list(values) for name, values in found.building.own.items()} == {
        "Df": pytest.approx([1.524, np.nan], nan_ok=True),
        "thickness": pytest.approx([0.6, 0.45]),
        "offset_B": pytest.approx([-0.2, 0.15]),
    }
    assert found.building.positions.tolist() == [[0, 0], [6, 0]]
    assert '  thickness = "Thickness", in mm' in found.account


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Support,P,Df\nA,500,1\nA,600,1.5", "row 3: Df of A is not as in row 2"),
        ("Support,P,thickness\nA,500,0.5\nB,500,0", "row 3: thickness is 0 m; it must be more"),
        ("Support,P,pedestal_B\nA,500,400", "pedestal_B is 400 m"),
        ("Support,P,Df\nA,500,deep", "row 2: Df"),
        ("Support,P (kip),Df\nA,500,4", "no unit"),
        ("Support,P,Df (m AOD)\nA,500,4", "levels"),
        ("Support,P,Depth\nA,500,1", "NAME is Df or thickness"),
        ("Support,P,Pad depth (mm)\nA,500,600", "does not say which"),
        ("Support,P,Offset X\nA,500,0.2", "offset_B or offset_L"),
        ("Support,P,Pedestal\nA,500,0.4", "pedestal_height or"),
        ("Support,P,Df,Embedment\nA,500,1,1", "could both be Df"),
    ],
)
def test_sizes_that_are_refused(table, words):
    assert words in refusal(table, code="")


def test_coordinates_that_cannot_be_read_leave_out_the_neighbours():
    found = read("Support,Dead,X,Y\nA,500,0,0\nB,500,6,")
    assert found.building.positions is None and "no neighbour is counted" in found.warnings[0]
    assert "both X and Y" in read("Support,Dead,X\nA,500,0\nB,500,6").warnings[0]


@pytest.mark.parametrize(
    "wind",
    [
        "Wind,HB wind,MB wind",
        "W (kN),HB Wind,MB (wind)",
        "WL,HB wind,MB WIND",
        "WindX,HB wind x,MB WX",
    ],
)
def test_one_case_however_its_headings_are_spelt(wind):
    found = cases(read(f"Mark,Dead,MB dead,{wind}\nA,500,7,-80,20,60"))
    assert list(found.values()) == [{"P": 500, "MB": 7}, {"P": -80, "HB": 20, "MB": 60}]


def test_two_winds_stay_two_and_halves_of_one_are_doubted():
    found = read("Mark,Dead,P WindX,HB WindX,HL WindY\nA,500,-80,20,30")
    assert len(cases(found)) == 3 and not found.warnings
    found = read("Mark,Dead,P Wind1,HB Wind2,MB Wind2\nA,500,-80,20,30")
    assert "never act together" in found.building.cautions[0][0].clause
