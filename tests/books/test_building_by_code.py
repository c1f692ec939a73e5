"""The workbook of `design --code`, against PAD_DESIGN and the command's own table."""

from itertools import cycle
from pathlib import Path

import openpyxl
import pytest
from engines import by_calc, without_results
from enumeration import CODES
from enumeration.seeded import GROUNDS
from frames import ON_CLAY, designed, on_a_grid, seeded
from support import cell, close

from bearing_xl.books.building import workbook

WIDTH, USED, GOVERNS, CASE, VERDICT, REMARKS = 4, 7, 8, 9, 10, 11
SAND = {"c": 0, "phi": 32, "gamma": 18, "Df": 1.2, "thickness": 0.5, "E": 30000}
WINDY = {"P_dead": 500, "P_live": 200, "HB_dead": 4, "P_wind": -30, "HB_wind": 40, "MB_wind": 90}


def made(run, settings, supports, *more, **columns):
    pads, _ = designed(run, settings, supports, *more, **columns)
    designed(run, settings, supports, *more, **columns, output="out.xlsx")
    return pads, without_results(Path("out.xlsx").read_bytes())


def assert_as_designed(sheet, pads):
    assert not sheet.errors()
    for line, pad in zip(sheet.rows("supports"), pads.values(), strict=True):
        assert line[VERDICT] == pad["verdict"].partition(":")[0], (line, pad)
        if pad["B"]:
            assert [line[WIDTH], line[USED]] == close([pad["B"], pad["utilisation"]], 1e-6)
            assert line[GOVERNS] == pad["governs"]
    most = max(pad["utilisation"] or 0 for pad in pads.values())
    assert not most or close(most, 1e-6) in [row[0] for row in sheet.rows("Working!D6:D600")]


@pytest.mark.parametrize(
    ("code", "ground"),
    [
        pytest.param(*each, marks=[pytest.mark.slow] * (n > 2))
        for n, each in enumerate(zip(CODES, cycle(GROUNDS)))
    ],
)
def test_every_code(run, monkeypatch, code, ground):
    monkeypatch.setattr(workbook, "MOST_ROWS", 40)
    settings, supports = seeded(code, ground, shares=(1, 1.5))
    if not any(pad["B"] for pad in designed(run, settings, supports)[0].values()):
        settings, supports = seeded(code, ground, 1, shares=(1, 1.5))
    pads, book = made(run, settings, supports)
    assert any(pad["B"] for pad in pads.values())
    assert_as_designed(by_calc(book), pads)


def test_a_checker_changes_the_soil_under_eurocode(run, recalculated):
    settings, own = SAND | {"code": "Eurocode DA1"}, {"thickness (m)": [0.5, 0.8]}
    supports = {"A": WINDY, "B": WINDY | {"P_dead": 900}}
    pads, book = made(run, settings, supports, columns=own)
    issued, weaker = recalculated(book, [{}, {"phi": 29, "Dw": 1}])
    assert_as_designed(issued, pads)
    concrete = (t * pad["B"] ** 2 for t, pad in zip((0.5, 0.8), pads.values(), strict=True))
    assert issued["concrete"] == close(sum(concrete))
    for line, loads, t in zip(weaker.rows("supports"), supports.values(), (0.5, 0.8), strict=True):
        given = settings | loads | {"phi": 29, "Dw": 1, "thickness": t, "B": line[WIDTH]}
        [found] = cell("PAD_DESIGN", **given, L="square", result=["utilisation", "verdict"])
        assert [line[USED], line[VERDICT]] == close(found, 1e-6)
    assert weaker["verdict"] == "FAIL" and {row[4] for row in weaker.rows("settlements")} == {"–"}


def test_the_governing_loads_are_shown(run):
    _, book = made(run, SAND | {"code": "ASCE 7-22"}, {"A": WINDY | {"MB_wind": 400}})
    [line] = by_calc(book).rows("supports")
    assert line[CASE] == "0.6D + 0.6W"
    assert line[REMARKS + 1 :] == close([0.6 * 470, 0.6 * 44, 0, 240, 0])


@pytest.mark.parametrize("units", ["SI", "US"])
def test_on_layers_nothing_can_be_changed(run, recalculated, units):
    supports, columns = on_a_grid([600, 1100, 700, 900], 2, 6)
    settings = ON_CLAY | {"code": "Eurocode UK"}
    settings |= {"Df": 14, "thickness": 2, "Dw": 10, "s_allow": 1.5} if units == "US" else {}
    pads, book = made(run, settings, supports, "--units", units, columns=columns)
    issued, *changed = recalculated(
        book, [{}, {"B_F1": 9}, {"Dw": 0}, {"Supports!D5": "F2"}, {"Layers!G6": 9}]
    )
    assert_as_designed(issued, pads)
    total = next(name for name in pads["C1"] if name.startswith("settlement ("))
    assert [row[8] for row in issued.rows("settlements")] == close(
        [float(pad[total]) for pad in pads.values()], 1e-6
    )
    assert issued["verdict"] == "OK" and {each["verdict"] for each in changed} == {"ERROR"}
    assert all("run the design again" in each["bad_inputs"] for each in changed)
    shown = [s.title for s in openpyxl.load_workbook("out.xlsx") if s.sheet_state == "visible"]
    assert shown[:7] == ["Summary", "Supports", "Plan", "Settlement", "Basis", "Layers", "Loads"]
