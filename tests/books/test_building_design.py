"""building_design.xlsx against PAD_DESIGN, which checks each support on each type by itself."""

import re
import shutil
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from engines import FEW, recalculate, shortened, without_results
from openpyxl.utils.cell import rows_from_range
from support import cell
from templates import committed

from bearing_xl.books.pad_schedule.limit_states import Room
from bearing_xl.cells.values import CellError
from bearing_xl.core.checks.pad import EVERY_CHECK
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
    on_layers = "profile" in building.ground and "Eurocode" in building.code
    rows = len(building.loads) * (4 if on_layers else 3) // 3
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


def types_and_verdicts(building, engine="IronCalc"):
    """By the support's name."""
    sheet = on_the_sheet(building, engine=engine)
    verdicts = listed(sheet, "verdict")
    return {name: (pad, verdicts[name]) for name, pad in listed(sheet, "type").items()}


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
