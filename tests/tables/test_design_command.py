"""`bearing-xl design`: each program's reactions, the choice of cases, and the sizes."""

from itertools import combinations, product
from pathlib import Path

import numpy as np
import pytest
from buildings import (
    CASES,
    FOOT,
    KIP,
    LOADS,
    SOIL,
    building,
    design,
    etabs,
    figures,
    midas,
    pads,
    plain,
    rfem,
    robot,
    safe,
    sap,
    save,
    staad,
)
from support import ROOT, cell, close, column

from bearing_xl.core.building.types import standard_widths

BUILDING = building()
AXES = ["Support", "Case", "FX (kN)", "FY (kN)", "FZ (kN)", "MX (kNm)", "MY (kNm)", "MZ (kNm)"]


def by_pad_size(combinations, result="B", **settings):
    loads = {
        name: column(*each)
        for name, each in zip(LOADS, zip(*combinations, strict=True), strict=True)
    }
    return cell("PAD_SIZE", **SOIL | settings, **loads, result=result)


def assert_the_building(found, verdicts=("OK",), cases=CASES):
    assert list(found) == list("123456")
    for support, pad in found.items():
        own = [BUILDING[support, case] for case in CASES]
        results = ["B", "utilisation", "governs", "combination"]
        B, used, governs, number = by_pad_size(own, results)[0]
        assert [pad["B"], pad["L"], pad["utilisation"]] == close([B, B, used], rel=1e-6)
        assert pad["governs"] == governs and pad["verdict"].partition(" have")[0] in verdicts
        assert pad["case"].endswith(cases[int(number) - 1])


def refused(ran, *words):
    assert ran.status == 2 and not Path("out.csv").exists()
    assert all(word in ran.err for word in words), ran.err


def written(text):
    Path("in.csv").write_text(text, encoding="utf-8")
    return "in.csv"


@pytest.mark.parametrize("program", [etabs, sap, staad, midas, robot, rfem, safe, plain])
@pytest.mark.parametrize(("name", "comma"), [("a.csv", False), ("a.csv", True), ("a.xlsx", False)])
def test_each_program_gives_the_same_pads(run, program, name, comma):
    ran = design(run, save(program(BUILDING), name, comma))
    assert ran.status == 0, ran.err
    # These moments are random, and only in a plain table could their sign be a mistake
    assert ("Warning" in ran.out) == ("opposite signs" in ran.out) == (program is plain)
    doubted = ("OK: HB and MB", "OK: HL and ML")
    assert_the_building(pads(), doubted if program is plain else ("OK",))


def test_the_shear_at_the_foot_of_a_cantilever_adds_to_its_moment(run):
    """30 kN along X, 3 m above the pad: e = 30·3.6/(100 + 25.8·B²), which is B/6 at B = 2.49."""
    design(run, written(",".join(AXES) + "\nA,C,-30,0,100,0,-90,0"), "--up", "Z", cases="C")
    assert (pads()["A"]["B"], pads()["A"]["governs"]) == (2.5, "kern")


def test_the_axis_is_never_guessed(run):
    export = save([AXES, *([*key, *figures(each, "Y")] for key, each in BUILDING.items())])
    refused(design(run, export), "--up Y")
    rows = list(midas(BUILDING))[:1] + [
        [*k, *figures(v, "Y", 1e-3, 1e-3)] for k, v in BUILDING.items()
    ]
    refused(design(run, save(rows, "midas.csv")), "Z is vertical", "--up Y")
    for name in (export, "midas.csv"):
        assert "Y is up; B lies along X and L along Z" in design(run, name, "--up", "y").out
        assert_the_building(pads())


@pytest.mark.parametrize(
    ("up", "sign", "flags"),
    [("Z", -1, ["--up", "Z", "--signs", "loads"]), ("-Z", 1, ["--down", "Z"])],
)
def test_the_sign_is_never_guessed(run, up, sign, flags):
    rows = ([*key, *(sign * v for v in figures(each, up))] for key, each in BUILDING.items())
    export = save([AXES, *rows])
    refused(design(run, export, "--up", "Z"), "--signs loads", "--down Z")
    assert design(run, export, *flags).status == 0
    assert_the_building(pads())


def test_cases_are_listed_and_judged(run):
    export = ROOT / "examples" / "reactions.csv"
    ran = run("design", export)
    refused(ran, "--cases")
    lines = [" ".join(line.split()) for line in ran.out.splitlines()]
    assert {"Modal 12 mode shapes", "Dead 12 a single load case", "G+Q 12"} <= set(lines)
    refused(design(run, export, cases=["G+Q", "Modal"]), "mode shapes")
    refused(design(run, export, "--as-service", cases=["Modal"]), "mode shapes")
    refused(design(run, export, cases=["Dead", "Live"]), "not added up")
    refused(design(run, export, cases=["G+S"]), 'no case "G+S"')
    assert "Warning" not in design(run, export, "--as-service", cases=["Dead"]).out
    for case, words in (("1.35G+1.5Q", "factored"), ("live", "single load case")):
        assert words in design(run, export, cases=["G+Q", case]).out.partition("Warning")[2]
        assert "may not be a service combination" in pads()["1"]["verdict"]
    assert "Cases: G+W." in design(run, export, cases=["g + w"]).out
    assert "Cases: G+Q, G+W, G+0.7E." in design(run, export, cases=["G+*"]).out
    assert "Cases: 102 SLS2." in design(run, save(staad(BUILDING)), cases=["102"]).out


def test_staads_own_titles(run):
    rows = (
        "1,1 LOAD CASE 1,0,600,0",
        ",2 LOAD CASE 2,0,300,0",
        ",3 COMBINATION LOAD CASE 3,0,900,0",
    )
    export = written("\n".join(["Node,L/C,Fx kN,Fy kN,Fz kN", *rows]))
    refused(design(run, export, cases=["1", "2"]), "not added up")
    assert design(run, export, cases=["3"]).status == 0 and pads()["1"]["verdict"] == "OK"


@pytest.mark.parametrize(
    "text",
    [
        "support,Load type,P\nA,Dead,600\nA,Live,300",
        "support,Case type,P\nA,Dead,600\nA,Live,300",
        "support,Kind,P\nA,G,600\nB,Q,300",
        "support,Lastfall,P\nA,Omapaino,600\nA,Hyotykuorma,300",
        "support,P,Live\nA,600,300",
        "support,P,Hyotykuorma\nA,600,\nB,600,300",
    ],
)
def test_a_plain_table_of_parts_of_the_load_stops(run, text):
    refused(design(run, written(text), cases=()), "not added up")


def test_a_pressure_in_psf_gets_a_caution(run):
    export = written("No.,Support,Grid,P\n1,A,D,600\n2,B,C,600")
    for q_allow, verdict in ((1000, "OK"), (4000, "OK: q_allow is 4000 kPa, too high for a soil")):
        design(run, export, cases=(), q_allow=q_allow)
        assert pads()["A"]["verdict"].partition(": is it")[0] == verdict


HIGH, LOW = [700, 45, 10, 30, 80], [160, -20, -35, -110, -15]


@pytest.mark.parametrize(
    ("headings", "high", "low", "name"),
    [
        (["Joint", "OutputCase", "StepType"], [1, "ENV", "Max"], [1, "ENV", "Min"], "ENV"),
        (
            ["Story", "Label", "Load Case/Combo"],
            ["B", 1, "ENV Max"],
            ["B", 1, "ENV Min"],
            "ENV Max",
        ),
        (["Node", "Load"], [1, "ENV(max)"], [1, "ENV(min)"], "ENV"),
        (["Node/Case"], ["1/SLS+"], ["1/SLS-"], "SLS+"),
    ],
)
def test_an_envelope_is_checked_in_its_worst_pairing(run, headings, high, low, name):
    rows = [headings + AXES[2:], high + figures(HIGH), low + figures(LOW)]
    assert design(run, save(rows), cases=[name]).status == 0
    worst = by_pad_size(product(*zip(HIGH, LOW, strict=True)))
    assert pads()["1"]["B"] == worst > by_pad_size([HIGH, LOW])
    design(run, save(rows[:2]), cases=[name])
    assert "has no Min row" in pads()["1"]["verdict"]


def test_an_envelope_far_down_the_table(run):
    rows = [[1, f"C{n}", "", *figures(HIGH)] for n in range(250)]
    rows += [[1, "ENV", "Max", *figures(HIGH)], [1, "ENV", "Min", *figures(LOW)]]
    export = save([["Joint", "OutputCase", "StepType", *AXES[2:]], *rows])
    design(run, export, cases=["ENV"])
    assert pads()["1"]["case"] == "ENV (envelope)"
    design(run, export, "--ignore", "StepType", cases=["ENV"])
    assert "not as an envelope" in pads()["1"]["verdict"]


def test_a_support_with_no_pad_says_why(run):
    text = "Mark,Case,P\nA,CO1,900\nA,CO2,800\nB,CO1,-500\nB,CO2,0\nC,CO3,100\n=D,CO1,500\n"
    ran = design(run, written(text), cases=["CO1", "CO2"], B_max=3)
    assert ran.status == 1 and "2 supports with NO PAD" in ran.out
    A, B, C, D = pads().values()
    assert A["verdict"] == "OK" and C["verdict"].startswith("NOT CHECKED")
    assert B["verdict"].startswith("FAIL: no width up to 3 m") and B["B"] is None
    assert "uplift fails under CO1, at a utilisation of 3.23" in B["verdict"]  # 750/(25.8·9)
    assert (D["support"], D["verdict"]) == ("'=D", "OK: it has no row for CO2")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Support,Case,P,Mx\nA,C,500,40", ['"Mx" may hold a load', "--column"]),
        ("Support,Case,P,Wind (kN)\nA,C,500,40", ["in parts"]),
        ("Support,Case,P\nA,C,500\nB,C,", ["row 3", "blank"]),
        ("Support,Case,P\nA,C,500\nB,C,n/a", ["row 3", "number"]),
        ("Support,Case,P\nA,C,500\nB,,600", ["row 3", "no case"]),
        ("Support,Case,P\nA,C,500\n,C,500", ["row 3", "no support"]),
        ("Support,Case,P\nA,C,1,500", ["more cells"]),
        ("Support,Case,P\nA,C,-500", ["--signs"]),
        ("Support,Case,P (ton)\nA,C,50", ["--unit"]),
        ("Support,Case,P (kN/m)\nA,C,50", ["wall"]),
        ("Support,Case,P (kip),MB\nA,C,50,4", ["--unit moment="]),
        ("Support,Case,P (kN)\nA,C,50\nSupport,Case,P (kip)\nB,C,50", ["another table"]),
        ("Support,Case,P\nA,C,50\nAll loads in kip\nB,C,50", ["row 3", "has no unit"]),
        ("Support,Case,P,phi\nA,C,50,30", ['"phi"', "one soil"]),
        ("Support,Case,P,Unit\nA,C,50,kip", ["--unit force="]),
        ("Support,Case,P (kN)\nA,C,50 kip", ["two units"]),
        ("Support;Case;P\nA;C;1.500", ["--decimal"]),
        ("Node,Load,FX,FY,FZ\n1,C,0,0,50", ["--unit force="]),
        ("Node,Load,FX(kN),FY(kN),FZ(kN)\n1,C,3,0,50\n2,C,,0,50", ["FX is blank"]),
        (",Node,L/C,Fx kN,Fy kN,Fz kN\nMax Fx,1,C,3,50,0", ["summary"]),
        ("Case,FX,FY,FZ\nC,0,0,50", ["--column support="]),
        ("Support,Case,P\n", ["no rows"]),
        ("Support,Case,P,MB\nA,C,300,", ["row 2", "MB is blank"]),
        ("Support,Case,P,HL\nA,C,300,5\nB,C,300,", ["row 3", "HL is blank"]),
        ("Node,Load,FZ(kN),MY(kNm)\n1,C,50,", ["MY is blank"]),
        ("Support,Case,Load type,P\nA,C,Dead,600\nA,C,Live,300", ["single load cases"]),
        ("Support,Case,Case type,P\nA,C,Dead,600", ["single load case"]),
    ],
)
def test_a_doubtful_table_is_refused(run, text, words):
    refused(design(run, written(text), cases="C"), *words)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("Column,Load\nA,444.8222\nTotal,444.8222", []),
        ("Units: kip, ft\nSupport,P\nA,100", []),
        ("Support,Load,N (kip)\nA,C,100", ["--cases", "C"]),
        (
            "Pos,Rz,Mx\nA,100,9",
            ["--column", "support=Pos", "--column", "P=Rz", "--unit", "P=kip", "--ignore", "Mx"],
        ),
        ("Node/Case,FX (kip),FZ (kip),MY (kip-ft)\nA/ 3 (C),0,100,0", ["--cases", "3"]),
    ],
)
def test_other_tables(run, text, flags):
    assert design(run, written(text), *flags, cases=()).status == 0
    assert list(pads()) == ["A"]
    assert pads()["A"]["utilisation"] == close(
        by_pad_size([[100 * KIP, 0, 0, 0, 0]], "utilisation"), 1e-6
    )


def test_one_label_on_two_storeys_is_two_supports(run):
    text = "Story,Label,Output Case,FX kN,FY kN,FZ kN\nBase,1,C,0,0,900"
    text += "\nL1,1,C,0,0,300\nL1,2,C,0,0,300"
    design(run, written(text), cases="C")
    assert list(pads()) == ["1 (Base)", "1 (L1)", "2"]
    rows = list(etabs(BUILDING))
    rows[3][0] = "BASE"  # its unique name is the same
    design(run, save(rows))
    assert_the_building(pads())


def test_coordinates_from_another_sheet_show_overlaps(run):
    joints = [["TABLE:  Point Object Connectivity"], ["UniqueName", "Story", "X", "Y", "Z"]]
    joints += [
        ["", "", "ft", "ft", "ft"],
        *([90 + n, "Base", 30 * min(n, 5.1), 0, 0] for n in range(1, 8)),
    ]
    more = {"Base Reactions": [AXES[1:]], "Point Object Connectivity": joints}
    assert design(run, save(etabs(BUILDING), "a.xlsx", more=more)).status == 0
    assert ["overlaps" in pad["verdict"] for pad in pads().values()] == [False] * 4 + [True] * 2


def test_settings_and_results_in_feet(run):
    export, us = save(staad(BUILDING)), {"gamma": 115, "Df": 4, "thickness": 2}
    refused(design(run, export, **us), "--units SYSTEM")
    assert "step = 0.25 ft" in design(run, export, "--units", "us", **us).out
    for support, pad in pads().items():
        sizes = np.array([KIP] * 3 + [KIP * FOOT] * 2)
        own = [(BUILDING[support, case] / sizes).tolist() for case in CASES]
        expected = by_pad_size(own, ["B", "utilisation"], units="US", **us)[0]
        assert [pad["B"], pad["utilisation"], pad["unit"]] == close([*expected, "ft"], 1e-6)


def test_bad_settings(run):
    export = save(plain(BUILDING))
    refused(run("design", export, "--cases", "SLS1", "-o", "out.csv"), "--method", "thickness")
    refused(design(run, export, thickness=600), "millimetres")
    refused(design(run, export, method="terzaghi"), "no term for inclination")
    refused(design(run, export, "--sizes", "0"), "at least 1")
    refused(design(run, export, "--step", "0"), "step")
    refused(design(run, export, output=export), "the export itself")


@pytest.mark.parametrize("most", [1, 2, 3])
def test_types_have_the_minimum_concrete(run, most):
    loads = building(14, seed=2)
    design(run, save(plain(loads)), "--step", "0.1")
    needed = [pad["B"] for pad in pads().values()]
    assert all(round(10 * B, 6) % 1 == 0 for B in needed)
    sets = (each for each in combinations(set(needed), most) if max(each) == max(needed))
    least = min(sum(min(B for B in each if B >= n) ** 2 for n in needed) for each in sets)
    design(run, "in.csv", "--step", "0.1", "--sizes", most)
    assert sum(pad["B"] ** 2 for pad in pads().values()) == close(least)
    assert len({pad["type"] for pad in pads().values()}) == most
    for support, pad in pads().items():
        each = (dict(zip(LOADS, loads[support, case], strict=True)) for case in CASES)
        used = max(cell("PAD_CHECK", **SOIL, **one, B=pad["B"], L="square") for one in each)
        assert pad["utilisation"] == close(used, 1e-6) and used <= 1


def test_types_where_wider_pads_may_fail():
    rng = np.random.default_rng(3)
    for _ in range(150):
        table = rng.random((6, 11)) < 0.75
        table &= np.arange(11) >= rng.integers(1, 9, (6, 1))
        table[~table.any(1), 10] = True
        most = int(rng.integers(1, 4))
        costs = [
            sum(min(w for w in each if row[w]) ** 2 for row in table)
            for each in combinations(range(1, 11), most)
            if table[:, each].any(1).all()
        ]
        found = standard_widths(table.argmax(1), most, 10, lambda n, w, table=table: table[n, w])
        if costs:
            assert table[np.arange(6), found].all() and len(set(found)) <= most
        assert (None if found is None else (found**2).sum()) == min(costs, default=None)


def test_bare_coordinates_beside_other_units_give_no_plan(run):
    export = written("Support,P (kip),X,Y\nA,300,0,0\nB,300,1,0")
    assert "--unit length=" in design(run, export, cases=()).out
    design(run, export, "--unit", "length=ft", cases=())
    assert "overlaps the pad of B" in pads()["A"]["verdict"]


def test_a_reduced_dead_load_does_not_pass_without_a_word(run, tmp_path):
    (tmp_path / "loads.csv").write_text("support,case,P\nA,0.6D+0.6W,300\nB,D+0.6W,300\n")
    design(run, "loads.csv", cases=["0.6D+0.6W", "D+0.6W"])
    assert "count in full" in pads()["A"]["verdict"] and "in full" not in pads()["B"]["verdict"]


def test_a_support_that_mostly_pulls_up_says_so(run):
    P = {"A": (2000, -100), "B": (-300, 250)}
    cases = ["G+Q", "G+W"]
    loads = {(at, case): (P[at][n], 0, 0, 0, 0) for at in P for n, case in enumerate(cases)}
    design(run, save(plain(loads)), cases=cases)
    assert pads()["A"]["verdict"] == "OK"
    assert "more uplift in G+Q" in pads()["B"]["verdict"]
