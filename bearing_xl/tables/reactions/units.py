"""The unit of each column of a table of reactions."""

from __future__ import annotations

from dataclasses import replace

from ...cells.declare import Input
from ...cells.names import fold
from ...cells.values import quoted
from ...files import UserError
from ..read.columns import (
    Column,
    doubt_from_note,
    notes_on_units,
    read_head,
    take_noted_unit,
    unit_flag,
)
from ..read.units import WrittenUnit, find_unit
from .columns import LOADS, QUANTITIES, ReactionTable, component_of


def measured(table: ReactionTable, specs: dict[str, Input]) -> dict[str, Column]:
    """The columns of these names, with their units. Those of an export are never assumed."""
    label, system, columns = table.source.label, table.system, {}
    for name, spec in specs.items():
        head, quantity = table.named[name], _quantity(spec)
        # One table may have coordinates in m and thicknesses in mm
        keeps_own = quantity == "length" and any(find_unit(unit, "m") for unit in head.units)
        chosen = table.choices.units.get(spec.name)
        chosen = chosen or (None if keeps_own else table.choices.units.get(quantity))
        head = replace(head, more_units=[*head.more_units, *head.units_in_cells[:1]])
        column = columns[name] = read_head(head, spec, chosen)
        column.negated = name in table.negated
        if column.unit is None:
            notes = notes_on_units(table)
            if notes and not any(find_unit(n.unit, u) for n in notes for u in QUANTITIES.values()):
                raise doubt_from_note(table, column, notes[0], quantity)
            take_noted_unit(table, column, notes, quantity)
        if column.unit and column.unit.per_run:
            raise UserError(f"column {quoted(head.text)} is a load on a wall; pads take columns")
    alike = all(each.is_in(system) for each in columns.values())
    # A program always has units, and a column of them says that they may differ from row to row
    expected = not any(each.unit for each in columns.values()) and (
        (table.export and table.export.program)
        or any(fold(head.own).endswith(("unit", "units")) and head.sample for head in table.heads)
    )
    for column in columns.values():
        if column.unit is None:
            ours = column.spec.unit
            if expected or not alike:
                raise UserError(
                    f"{label}: column {quoted(column.heading)} has no unit; state it with"
                    f" {unit_flag(_quantity(column.spec), ours)}"
                )
            column.unit, column.assumed = WrittenUnit(*system.unit(ours)), True
    return columns


def measured_lengths(table: ReactionTable, specs: dict[str, Input]) -> dict[str, Column]:
    """Beside loads in another system, a bare length is in doubt."""
    loads = (name for name in table.loads if component_of(name) == "P")
    columns = measured(table, specs | dict.fromkeys(loads, LOADS["P"]))
    return {name: columns[name] for name in specs}


def _quantity(spec: Input) -> str:
    return next(name for name, unit in QUANTITIES.items() if unit == spec.unit)
