"""From a file to a building's loads, with an account of how it was understood."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from ...cells.building import Building, Report
from ...files import UserError
from ..read.source import find_sheet
from ..read.table import Choices, listed
from .axes import read_positions
from .cases import LoadCase
from .columns import LOADS, ReactionTable, find_table, lay_out
from .doubts import find_doubts
from .envelopes import combine
from .load_cases import gather_cases
from .loads import RowLoads, read_loads
from .own_sizes import read_own_sizes
from .parts import Parts, Wanted
from .rows import index_rows
from .side_by_side import lay_out_side_by_side

MOST_SUPPORTS, MOST_COMBINATIONS = 20_000, 2_000_000
_JOINT_SHEETS = (
    "pointobjectconnectivity", "jointcoordinates", "objectsandelementsjoints",
    "objgeompointcoordinates",
)  # fmt: skip
Read = tuple[Building, list[str], list[str]]  # with the lines of the account, and the warnings


def open_reactions(
    path: Path, choices: Choices, report: Report, wanted: Wanted | None = None
) -> ReactionTable:
    """`wanted` is given for a code, and then the cases may stand side by side."""
    source = ReactionTable.read_source(path, choices, report)
    table = find_table(source, choices)
    if wanted is None or not lay_out_side_by_side(table, wanted):
        lay_out(table)
    if source.sheet and (sheet := find_sheet(source.sheet.package.worksheets, _JOINT_SHEETS)):
        table.joints = table.read_source(path, replace(choices, sheet=sheet), report)
    index_rows(table)
    return table


def read_building(table: ReactionTable, cases: list[LoadCase], settles: bool = False) -> Read:
    """Under these service combinations. `settles`: there is a profile, so neighbours count."""
    supports, names = list(dict.fromkeys(table.supports)), {case.name for case in cases}
    rows = _rows_of(table, names)
    read, labels = read_loads(table, rows), [table.labels[n] for n in rows]
    doubts = find_doubts(read.table, cases, [each.case for each in labels], read.loads, read.absent)
    whose = [table.supports[n] for n in rows]
    figures = np.column_stack([read.loads[name] for name in LOADS])
    building = combine(supports, whose, labels, figures, cases, doubts)
    account = [f"Cases: {', '.join(case.name for case in cases)}."] * bool(cases[0].name)
    if others := dict.fromkeys(each.case for each in table.labels if each.case not in names):
        account.append(f"Cases not used: {listed(others)}")
    if enveloped := [case.name for case in cases if case.envelope]:
        account.append(
            f"Envelopes ({', '.join(enveloped)}): each load's maximum and minimum are paired with"
            " those of every other load."
        )
    return _placed(table, read, building, account, [each.warning for each in doubts], settles)


def read_load_cases(table: ReactionTable, parts: Parts) -> Read:
    """For a code to combine."""
    rows = _rows_of(table, set(parts.of_case))
    dead = np.array([parts.of_case[table.labels[n].case] == "dead" for n in rows])
    read = read_loads(table, rows, dead)
    return _placed(table, read, *gather_cases(table, rows, read, parts), settles=True)


def _rows_of(table: ReactionTable, cases: set[str]) -> list[int]:
    rows = [n for n, label in enumerate(table.labels) if label.case in cases]
    bounds = sum(bool(table.labels[n].bound) for n in rows)
    if len(set(table.supports)) > MOST_SUPPORTS or len(rows) + 15 * bounds > MOST_COMBINATIONS:
        raise UserError(
            f"one run takes at most {MOST_SUPPORTS:,} supports and {MOST_COMBINATIONS:,}"
            " combinations over all of them; split the table"
        )
    return rows


def _placed(
    table: ReactionTable,
    read: RowLoads,
    building: Building,
    on_cases: list[str],
    warnings: list[str],
    settles: bool,
) -> Read:
    """With where each pad stands, and its own sizes."""
    building.axes = read.axes
    building.own, on_sizes = read_own_sizes(table, read.axes)
    try:
        building.positions = read_positions(table, read.axes)
        if settles and building.positions is None and (table.joints or {*"XYZ"} & {*table.named}):
            raise UserError(f"coordinates along both {' and '.join(read.axes)} were not found")
        if building.positions is not None:
            system = table.choices.system
            x, y = (
                f"{system.from_si(each, 'm'):.4g}" for each in np.ptp(building.positions, axis=0)
            )
            on_sizes.append(
                f"By their coordinates the supports span {x} by {y} {system.label('m')}."
            )
    except UserError as problem:  # each pad can still be sized alone
        alone = "no neighbour is counted in a settlement, no distortion is checked, " * settles
        warnings.append(f"{alone}there is no plan, and no check for overlaps: {problem}")
    return building, [*read.account, *on_sizes, *on_cases], warnings
