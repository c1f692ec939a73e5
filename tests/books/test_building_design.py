"""building_design.xlsx against PAD_DESIGN, which checks each support on each type by itself."""

import re
import shutil
import tempfile
import zipfile
from functools import cache
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from engines import FEW, QUICK_ENGINES, SLOW_ENGINES, recalculate, shortened, without_results
from frames import designed
from openpyxl.utils.cell import rows_from_range
from support import cell
from templates import committed

from bearing_xl.books.pad_schedule.limit_states import LINES, Room
from bearing_xl.cells.values import CellError
from bearing_xl.core.checks.pad import EVERY_CHECK
from bearing_xl.core.codes import CODES, RECOMMENDED_FACTORS
from bearing_xl.core.codes.combination import LOADS
from bearing_xl.xlsx.package import Package

LOAD_NAMES = [f"{load}_{case}" for case in ("dead", "live", "wind") for load in LOADS]
SIZES = (1, 0.4), (1.4, 0.4), (1.8, 0.5), (2.2, 0.5), (2.6, 0.6), (3, 0.7), (3.5, 0.8), (4.2, 0.9)
TYPES = [(f"T{n}", B, None, thickness) for n, (B, thickness) in enumerate(SIZES, 1)]
OBLONGS = [(name, B * 0.9, B * 1.2, thickness) for name, B, _, thickness in TYPES[1:-1]]
_ELASTIC = {"E": 40000, "nu": 0.3, "H_elastic": 8}
_EVERY_GROUND = {"Df": 1.2, "Dw": 2.5, "delta": 22}
GROUNDS = {  # as PAD_DESIGN takes them
    "pressure": {"ground": "allowable pressure", "q_allow": 220, "gamma": 18},
    "sand": {"c": 0, "phi": 31, "gamma": 18, "gamma_sat": 20, "Dw": 0.8, **_ELASTIC},
    "clay": {"c": 5, "phi": 26, "cu": 80, "gamma": 19, "s_allow": 40, **_ELASTIC},
    "layers": {
        "ground": "layers",
        "s_allow": 75,
        "profile": [
            [0.8, 0, 30, 17, None, 10000, 0.3, None, None, None, None],
            [2.0, 0, 35, 18, 20, 40000, 0.3, None, None, None, None],
            [3, 45, 0, 18, 18, 15000, 0.45, 0.15, 0.9, 0.02, 110],
            [None, 90, 0, 20, 21, 30000, 0.45, 0.1, 0.7, 0.02, 300],
        ],
    },
}


class Building(NamedTuple):
    """`loads` has each support's row as it is pasted; `ground` is PAD_DESIGN's other keywords."""

    loads: list
    code: str
    ground: dict
    types: list = TYPES  # name, B, L or None, thickness
    edition: str = "building_design"


@cache
def _blank(edition, supports):
    package = shortened(Package.open(committed(edition)), supports)
    return without_results(package.to_bytes(False))


def _block(names, name, rows):
    """Every cell of a named range: these rows, and then blanks."""
    sheet, _, span = re.sub("[$']", "", names[name]).partition("!")
    return {
        f"{sheet}!{at}": rows[n][k] if n < len(rows) and k < len(rows[n]) else None
        for n, row in enumerate(rows_from_range(span))
        for k, at in enumerate(row)
    }


def on_the_sheet(building, changes=(), engine="IronCalc", find=shutil.which):
    """The workbook, filled in and recalculated. Rows that so few supports leave idle are cut."""
    rows = len(building.loads)
    package = _blank(building.edition, FEW if rows <= FEW else min(rows, Room().supports))
    names, given = dict(package.defined_names()), dict(building.ground)
    typed = _block(names, "loads", building.loads) | _block(names, "pad_types", building.types)
    typed |= _block(names, "profile", given.pop("profile", []))
    typed |= {"code": building.code, "limit_pressure": "q_allow" in given, "Dw": 99, "s_allow": 25}
    typed |= {"cohesion": given.pop("c", 0), "gamma_sat": given.get("gamma", 20)} | given
    typed = {at: ("no", "yes")[v] if isinstance(v, bool) else v for at, v in typed.items()}
    with tempfile.TemporaryDirectory() as folder:
        return recalculate(engine, package, [typed | dict(changes)], Path(folder), find)[0]


def listed(sheet, column):
    names = (name for [name] in sheet.rows("supports_name"))
    values = (value for [value] in sheet.rows(f"supports_{column}"))
    return {name: value for name, value in zip(names, values, strict=True) if value != ""}


def seeded(count, seed):
    """From a light, windy post to a heavy column."""
    rng, rows = np.random.default_rng(seed), []

    def sideways(P, most):
        HB, HL = P * rng.uniform(-most, most, 2) * (1, rng.random() < 0.5)
        return [HB, HL, HB * rng.uniform(0, 2.5), HL * rng.uniform(0, 2.5)]

    for n in range(count):
        dead = np.exp(rng.uniform(np.log(40), np.log(1400)))
        live, wind = dead * rng.uniform(0.1, 0.8), dead * rng.uniform(-0.5, 0.5)
        cases = np.array(
            [
                [dead, *sideways(dead, 0.04)],
                [live, *sideways(live, 0.05)],
                [wind, *sideways(10 * dead**0.5, 0.3)],
            ]
        )
        cases[1:] *= rng.random((2, 1)) < 0.88  # some have no live load, or no wind
        rows.append([f"S{n + 1}", *cases.ravel().round(1).tolist()])
    return rows


def with_zeros(rows):
    return [[*row, *[0] * (len(LOAD_NAMES) + 1 - len(row))] for row in rows]


def by_pad_design(building, row, pad, *results):
    _, B, L, thickness = pad
    given = dict(zip(LOAD_NAMES, (each or 0 for each in row[1:]), strict=False)) | building.ground
    given |= {"B": B, "L": L or B, "thickness": thickness}
    given |= {"units": "US"} if building.edition.startswith("us/") else {}
    return cell("PAD_DESIGN", building.code, **given, result=["verdict", *results])[0]


def missed_types(building, sheet):
    """Asserts that each support's results are right for its type. Gives those with a wrong type."""
    assert (sheet.errors(), sheet["bad_inputs"]) == ({}, "")
    columns = ("type", "verdict", "utilisation", "combination", *EVERY_CHECK)
    shown, missed = {name: listed(sheet, name) for name in columns}, []
    for row in building.loads:
        name, each = row[0], [f"utilisation_{check}" for check in EVERY_CHECK]
        [pad] = [pad for pad in building.types if pad[0] == shown["type"][name]]
        word, most, line, *used = by_pad_design(
            building, row, pad, "utilisation", "combination", *each
        )
        assert shown["verdict"][name] == ("ERROR" if isinstance(word, CellError) else word), name
        for check, wanted in zip(("utilisation", *EVERY_CHECK), (most, *used), strict=True):
            wanted = "–" if isinstance(wanted, CellError) else pytest.approx(wanted, 1e-6, 1e-9)
            assert shown[check][name] == wanted, (name, check)
        if word == "OK":
            assert shown["combination"][name] == line.partition(": ")[2], name
        passing = (
            pad for pad in building.types if by_pad_design(building, row, pad, "verdict")[0] == "OK"
        )
        if next(passing, building.types[-1]) != pad:
            missed.append(name)
    return missed


def ordinary(code, ground, count, seed):
    more = {"kern": seed % 2 == 0, "wind_reverses": seed % 3 > 0}
    more |= {"pedestal_height": 0.8, "pedestal_B": 0.4, "pedestal_L": 0.4} if seed % 4 == 1 else {}
    more |= {"method": "IS 6403"} if code == "IS 1904" and ground in ("sand", "clay") else {}
    types = OBLONGS if seed % 5 == 2 else TYPES
    return Building(seeded(count, seed), code, _EVERY_GROUND | GROUNDS[ground] | more, types)


EACH_CODE = [
    pytest.param(code, ground, marks=[pytest.mark.slow] * (n > 0))
    for n, (code, ground) in enumerate(zip(CODES, cycle(reversed(GROUNDS))))
]
ON_SAND = Building([], "Allowable stress", _EVERY_GROUND | GROUNDS["sand"])


@pytest.mark.parametrize(("code", "ground"), EACH_CODE)
def test_each_support_has_the_smallest_type_that_passes(code, ground):
    building = ordinary(code, ground, 5, seed=list(CODES).index(code))
    assert missed_types(building, on_the_sheet(building)) == []


@pytest.mark.slow
def test_in_us_units():
    loads = [[name, *(round(v / 4, 1) for v in row)] for name, *row in seeded(4, 3)]
    types = [(name, B * 3.5, None, thickness * 3) for name, B, _, thickness in TYPES]
    profile = [[8, 0, 34, 115, 125, 800, 0.3], [None, 1.2, 0, 118, 118, 300, 0.45, 0.15, 0.9]]
    profile = [row + [None] * (11 - len(row)) for row in profile]
    ground = {"ground": "layers", "profile": profile, "Df": 4, "Dw": 7, "delta": 22, "s_allow": 2}
    ground["gamma_concrete"] = 150
    building = Building(loads, "ASCE 7-22", ground, types, "us/building_design")
    sheet = on_the_sheet(building)
    assert missed_types(building, sheet) == [] and "Settlement" in listed(sheet, "governs").values()


@pytest.mark.slow
def test_a_full_sheet_in_the_code_that_has_most_lines():
    building = ordinary("Eurocode UK", "layers", Room().supports, seed=6)
    sheet = on_the_sheet(building)
    assert len(listed(sheet, "verdict")) == 60
    assert missed_types(building._replace(loads=building.loads[-4:]), sheet) == []


def assert_as_design_gives(run, building, engine, find=shutil.which):
    """The types have one thickness, and widths on design's step."""
    building = building._replace(types=[(name, B, None, 0.6) for name, B, _, _ in TYPES])
    supports = {name: dict(zip(LOAD_NAMES, row, strict=True)) for name, *row in building.loads}
    settings = building.ground | {"code": building.code, "thickness": 0.6, "step": 0.1}
    pads, _ = designed(run, settings, supports)
    sheet = on_the_sheet(building, engine=engine, find=find)
    types, verdicts = listed(sheet, "type"), listed(sheet, "verdict")
    for name, pad in pads.items():
        fits = [each for each, B, _, _ in building.types if pad["B"] and B >= pad["B"]]
        assert (types[name], verdicts[name]) == ((fits[0], "OK") if fits else ("T8", "FAIL"))
    assert len(set(types.values())) > 1 and missed_types(building, sheet) == []


@pytest.mark.slow
@pytest.mark.parametrize("engine", [*QUICK_ENGINES, *SLOW_ENGINES])
def test_every_program_agrees_with_design(run, engine, need):
    assert_as_design_gives(run, ordinary("Eurocode DA1", "layers", 4, seed=1), engine, need)


@pytest.mark.slow
@pytest.mark.parametrize(("code", "ground"), [("ASCE 7-22", "pressure"), ("Eurocode UK", "clay")])
def test_each_type_is_the_first_that_is_as_wide_as_design_asks(run, code, ground):
    assert_as_design_gives(run, ordinary(code, ground, 5, seed=4), "IronCalc")


def test_a_bad_row_is_an_error_and_spoils_no_other():
    good = ["C1", 500, 0, None, None, None, 200]
    rows = [
        ["Support", *LOAD_NAMES],
        [],
        good,
        ["C2", 500, 0, None, None, None, "200"],
        *([name, *good[1:]] for name in ("twin", "TWIN ", None)),
        ["gap", 500, 0],
    ]
    building = ON_SAND._replace(loads=rows)
    sheet = on_the_sheet(building)
    said = [status for [status] in sheet.rows("supports_status")][: len(rows)]
    wanted = ["P of the dead load is not", "", "", "P of the live load is not"]
    wanted += ["another row has this name"] * 2 + ["no name", "P of the live load is not"]
    assert all(words in status for words, status in zip(wanted, said, strict=True))
    verdicts = [word for [word] in sheet.rows("supports_verdict")][: len(rows)]
    assert verdicts == ["ERROR", "", "OK", *["ERROR"] * 5] and sheet["verdict"] == "ERROR"
    assert missed_types(building._replace(loads=[good]), sheet) == []
    assert "C2: Check the inputs: P of the live" in sheet["remarks"]


def test_whatever_is_pasted_past_an_end_is_an_error():
    changes = {"Loads!B67": 500, "Loads!Q8": 10, "Loads!B6": 500, "Design!N31": 5}
    changes |= {"Design!N25": 0.5, "Design!P27": 500, "Supports!J67": "T1"}
    sheet = on_the_sheet(ON_SAND._replace(loads=seeded(2, 0)), changes)
    for words in (
        "something under row 66",
        "to the right of column P",
        "headings of the Loads page",
        "room for 8 pad types",
        "list the smallest first",
        "pad type 5 is too large: are its sizes in millimetres?",
        "a type under its last row",
    ):
        assert words in sheet["verdict_reason"]
    assert {sheet["verdict"], *listed(sheet, "verdict").values()} == {"ERROR"}


def test_a_type_of_your_own_is_checked_in_full():
    rows = [["big", 600], ["small", 600], ["heavy", 90000], ["lifts", 50, *[0] * 9, -9000]]
    rows = with_zeros([*rows, ["unknown", 600], ["found", 600]])
    own = {"Supports!J7": "t8", "Supports!J8": "T1", "Supports!J11": "T9"}
    sheet = on_the_sheet(ON_SAND._replace(loads=rows), own)
    types, verdicts, said = (listed(sheet, name) for name in ("type", "verdict", "status"))
    assert list(verdicts.values()) == ["OK", "FAIL", "FAIL", "FAIL", "ERROR", "OK"]
    assert [types[name] for name in ("big", "small", "heavy", "unknown")] == ["T8", "T1", "T8", "–"]
    assert "No larger type" in said["heavy"] and "lifts or tips" in said["lifts"]
    # Only those that pass are counted
    [(_, B, _, thickness)] = [each for each in TYPES if each[0] == types["found"]]
    assert sheet["concrete"] == pytest.approx(4.2**2 * 0.9 + B**2 * thickness)
    assert sum(count for [count] in sheet.rows("type_counts")) == 2
    assert "neighbours are not counted" in sheet["verdict_reason"]


@pytest.mark.slow
def test_a_caution_stands_with_its_support_or_on_page_one():
    rows = [["level", 600], ["tipped", 300, 0, 0, 150, 60], ["upside down", 300, 0, 0, 0, 0, -20]]
    ground = ON_SAND.ground | {"kern": False, "q_allow": 400, "FS": 1.2}
    building = ON_SAND._replace(loads=with_zeros(rows), ground=ground)
    sheet = on_the_sheet(building)
    assert missed_types(building, sheet) == []
    said = listed(sheet, "status")
    assert list(said) == ["tipped", "upside down"] and "FS is only 1.2" in sheet["cautions"]
    assert "outside the kern" in said["tipped"] and "pulls the pad up" in said["upside down"]


@pytest.mark.slow
def test_on_layers_another_method_is_refused():
    building = ordinary("Allowable stress", "layers", 2, seed=0)
    sheet = on_the_sheet(building, {"method": "Hansen"})
    assert sheet["verdict"] == "ERROR" and "only the method Vesi" in sheet["verdict_reason"]


@pytest.mark.slow
def test_what_is_doubted_in_the_schedule_as_a_whole():
    unused = ON_SAND.ground | {"ground": "uniform", "profile": GROUNDS["layers"]["profile"]}
    said = on_the_sheet(ON_SAND._replace(loads=[["A", 40], ["B", 30]], ground=unused))["cautions"]
    assert all(each in said for each in ("not used", "any live load", "the unit of the loads"))
    rows = [["C1", 900, *[0] * 4, 300], ["B2", 950, *[0] * 4, 420]]
    ground = _EVERY_GROUND | GROUNDS["layers"] | {"s_allow": 30}
    said = on_the_sheet(ON_SAND._replace(loads=rows, ground=ground))["cautions"]
    assert "can double that" in said and "of the example" in said and "not used" not in said


def test_there_is_a_row_for_every_line_of_every_code():
    for code in CODES.values():
        for state, lines in code.rule(RECOMMENDED_FACTORS).items():
            assert len({f for f in lines if f.snow == f.seismic == 0}) <= LINES[state], code.name


@pytest.mark.parametrize("edition", ["building_design", "us/building_design"])
def test_its_size_is_held(edition):
    with zipfile.ZipFile(committed(edition)) as archive:
        sheets = b"".join(archive.read(name) for name in archive.namelist() if "sheets/" in name)
    assert sheets.count(b"<f ") + sheets.count(b"<f>") < 550_000
    assert committed(edition).stat().st_size < 3_300_000


@pytest.mark.slow
def test_lifted_corners_past_the_room_for_them_are_an_error():
    """Each line of each support lifts a corner, so 20 supports fill the 240 rows."""
    rows = [[f"S{n}", 300, 0, 0, 260, 260, 30, 0, 0, 30, 30, 1] for n in range(1, 61)]
    ground = _EVERY_GROUND | GROUNDS["pressure"] | {"kern": False, "q_allow": 400}
    building = Building(rows, "Allowable stress", ground, TYPES[4:5])
    sheet = on_the_sheet(building)
    assert list(listed(sheet, "verdict").values()) == ["OK"] * 20 + ["ERROR"] * 40
    assert "lift a corner" in listed(sheet, "status")["S21"]
    assert missed_types(building._replace(loads=rows[19:20]), sheet) == []
