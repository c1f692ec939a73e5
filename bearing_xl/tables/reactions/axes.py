"""A table's axes: which way is up, and where the supports stand in plan."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...cells.declare import Input
from ...core.quantities.ranges import ANY
from ...files import UserError
from ..read.columns import unit_flag
from ..read.exports import LOADS_ON_FOOTINGS, REACTIONS, Export, plan_axes
from ..read.source import find_headings
from ..read.table import Choices
from .columns import ReactionTable, find_named
from .units import measured, measured_lengths


class Convention(NamedTuple):
    up: str  # with a minus if that axis points down
    signs: str


def find_convention(
    export: Export,
    found: dict[str, np.ndarray],
    weighty: np.ndarray,
    choices: Choices,
    total: Callable[[str], float],
) -> Convention:
    """The weight of the building rules the rows `weighty`, and the sum that `total` gives.

    Reactions with Z up and loads with Z down both have a positive FZ. They differ in whether a
    horizontal force adds to the moment, so neither is assumed.
    """
    axis = _vertical_axis(export, {name: found[name][weighty] for name in found}, choices)
    stated = choices.up or (None if export.may_point_down else axis)
    signs = choices.signs or export.signs
    if stated and signs:
        return Convention(stated, signs)
    positive = total("F" + axis) >= 0
    if stated:  # along an axis that points up, a negative force is a doubt for require_weight
        down = stated[0] == "-"
        return Convention(stated, LOADS_ON_FOOTINGS if down and positive else REACTIONS)
    if signs == LOADS_ON_FOOTINGS:
        return Convention("-" * positive + axis, signs)
    if signs is None and (not positive or _signs_matter(found, axis)):
        raise UserError(
            f"programs differ in the signs of {export.components['F' + axis].name} and the like."
            " Add --signs loads if they act on the footings, as RFEM's do, or --signs reactions if"
            " they act on the structure"
        )
    if not positive:
        raise UserError(
            f"the reactions along {axis} are negative. Add --down {axis} if {axis} points down, or"
            f" --up {axis} if it points up and the supports do pull"
        )
    return Convention(axis, REACTIONS)


def _signs_matter(found: dict[str, np.ndarray], axis: str) -> bool:
    pairs = zip(plan_axes(axis), plan_axes(axis)[::-1], strict=True)
    return any(np.any(found.get("F" + a, 0) * found.get("M" + b, 0)) for a, b in pairs)


def _vertical_axis(export: Export, found: dict[str, np.ndarray], choices: Choices) -> str:
    """The weight of the building must bear it out."""
    up = choices.up[-1] if choices.up else export.up
    sizes = {name[1]: abs(values).sum() for name, values in found.items() if name[0] == "F"}
    heaviest = max(sizes, key=sizes.__getitem__, default="Z")
    either = f"add --up {heaviest} if {heaviest} points up, or --down {heaviest} if it points down"
    if up is None:
        raise UserError(
            f"the table does not say which way is up. The largest forces are along {heaviest}:"
            f" {either}"
        )
    if up not in sizes:
        raise UserError(f"there is no force along {up}; name the vertical axis with --up AXIS")
    if not choices.up and sizes[heaviest] > sizes[up]:
        raise UserError(
            f"by its headings {up} is vertical, but the largest forces are along {heaviest}:"
            f" {either}. If {up} is vertical after all, name it in the same way"
        )
    return up


def require_weight(P: np.ndarray, heading: str, up: str | None, choices: Choices) -> None:
    """`up` is None for a plain table, whose signs are ours."""
    if P.sum() >= 0 or choices.signs == (REACTIONS if up else LOADS_ON_FOOTINGS):
        return
    pulls = f"by {heading}, the supports pull on the ground more than they press"
    if up is None:
        raise UserError(
            f"{pulls}. P is positive downward: if the table's signs are the other way, add"
            " --signs reactions; if they do pull, add --signs loads"
        )
    if choices.signs is None and up[0] != "-":
        raise UserError(
            f"{pulls}. If the table holds loads on the footings, add --signs loads; if {up} points"
            f" down, --down {up}; if they do pull, --signs reactions"
        )
    raise UserError(
        f"{pulls}. Name the cases that press down too; if you have, the signs or the axis"
        " are not as you or the headings say"
    )


def read_positions(table: ReactionTable, axes: str) -> np.ndarray | None:
    """From the table or a sheet of joints; None if neither has any. Only some is an error."""
    holder, keys, own = table, table.supports, table.supports
    if not set(axes) <= table.named.keys():
        if (joints := table.joints) is None:
            return None
        headings = table.choices.headings([*table.usual_headings, "uniquename", "x", "y"])
        top = find_headings(joints.rows, headings)[1]
        holder = ReactionTable(joints, top, table.choices, decimal=table.decimal)
        holder.named = find_named(holder.heads)
        key = "unique_name" if "unique_name" in holder.named.keys() & table.named else "support"
        if not {key, *axes} <= holder.named.keys() or (key == "support" and "story" in table.named):
            return None
        holder.places = range(holder.first_row, len(joints.rows))
        keys, own = table.texts(key), holder.texts(key)
    specs = {axis: Input(axis, "coordinate", "m", ANY) for axis in axes}
    columns = (measured_lengths if holder is table else measured)(holder, specs)
    if holder.export and any(column.assumed for column in columns.values()):
        raise UserError(f"the coordinates have no unit; state it with {unit_flag('length', 'm')}")
    first_place = dict(zip(reversed(own), reversed(holder.places), strict=True))
    wanted = dict(zip(table.supports, keys, strict=True))
    for support in (name for name, key in wanted.items() if key not in first_place):
        raise UserError(f"{holder.source.label} has no coordinates for {support}")
    rows = [first_place[key] for key in wanted.values()]
    found = np.column_stack([*holder.with_rows(rows).figures(columns).values()])
    for n in np.flatnonzero(np.isnan(found).any(1)).tolist():
        raise holder.error_at(rows[n], ", has no coordinates")
    return found
