"""The depth, thickness, offsets and pedestal that a table gives to each support."""

from __future__ import annotations

import math

import numpy as np

from ...cells.building import BY_SUPPORT
from ...cells.functions import FUNCTIONS
from ...cells.values import quoted
from ...files import UserError
from ..read.columns import Column, unit_flag
from ..read.unit_clashes import refuse_changes_of_unit
from .columns import ReactionTable
from .loads import describe_column
from .units import measured_lengths

_LONGEST = 20  # m; more than that is in another unit


def read_own_sizes(table: ReactionTable, axes: str) -> tuple[dict[str, np.ndarray], list[str]]:
    """Each with a value for every support, or NaN; and the lines of the account."""
    inputs = FUNCTIONS["PAD_SIZE"].inputs
    if not (specs := {name: inputs[name] for name in BY_SUPPORT if name in table.named}):
        return {}, []
    columns = measured_lengths(table, specs)
    for column in (each for each in columns.values() if each.assumed and table.export):
        raise UserError(
            f"{table.source.label}: column {quoted(column.heading)} has no unit; state it with"
            f" {unit_flag('length', 'm')}"
        )
    refuse_changes_of_unit(table, columns.values())
    own, lines = {}, ["For each support:"]
    for name, values in table.figures(columns).items():
        _require_in_range(table, columns[name], values)
        own[name] = _one_a_support(table, name, values)
        line = f"  {name} = {describe_column(table, name, columns[name])}"
        if name.startswith("offset"):
            line += f"; positive with the column towards +{axes['BL'.index(name[-1])]}"
        if blank := np.isnan(own[name]).sum():
            line += f"; where it is blank ({blank:,} of {len(own[name]):,}), as in the settings"
        lines.append(line)
    return own, lines


def _require_in_range(table: ReactionTable, column: Column, values: np.ndarray) -> None:
    spec, unit = column.spec, column.unit
    assert spec.range is not None and unit is not None
    for wrong, why in (
        (spec.range.excludes(values), f"it must be {spec.range}"),
        (abs(values) > _LONGEST, f"if that is not its unit, add {unit_flag(spec.name, 'm')}"),
    ):
        for n in np.flatnonzero(wrong & ~np.isnan(values)).tolist():
            value = f"{values[n] / unit.size:g} {unit.text}"
            raise table.error_at(table.places[n], f": {spec.name} is {value}; {why}")


def _one_a_support(table: ReactionTable, name: str, values: np.ndarray) -> np.ndarray:
    first: dict[str, int] = {}
    for n in np.flatnonzero(~np.isnan(values)).tolist():
        support = table.supports[n]
        if not math.isclose(values[n], values[given := first.setdefault(support, n)]):
            raise table.error_at(
                table.places[n],
                f": {name} of {support} is not as in row {table.places[given] + 1}; a support has"
                " one pad, so give it once, or the same in each row",
            )
    supports = dict.fromkeys(table.supports)
    return np.array([values[first[each]] if each in first else np.nan for each in supports])
