"""The figures of a table's rows as loads on top of the pads, and how they were understood."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...cells.building import BY_SUPPORT
from ...cells.values import quoted
from ..read.columns import Column
from ..read.exports import LOADS_ON_FOOTINGS, REACTIONS, on_the_pad, plan_axes
from ..read.numbers import find_decimal, read_column
from ..read.unit_clashes import refuse_changes_of_unit, remarked_units
from .axes import find_convention, require_weight
from .columns import LOADS, ReactionTable, component_of
from .units import measured

Rule = dict[str, tuple[str, int]]  # for each of our loads, the table's component and its sign


class RowLoads(NamedTuple):
    table: ReactionTable  # of these rows alone
    loads: dict[str, np.ndarray]
    absent: dict[str, str]  # the components that an export lacks, by our names for them
    columns: dict[str, Column]
    axes: str
    account: list[str]


def read_loads(table: ReactionTable, rows: list[int], dead: np.ndarray | None = None) -> RowLoads:
    """`dead` marks those of `rows` that hold the weight. Without it each one has weight in it."""
    choices, places = table.choices, [table.places[n] for n in rows]
    # The loads of all the cases may show it
    heads = [*table.loads.values(), *(table.named[n] for n in BY_SUPPORT if n in table.named)]
    table.decimal = find_decimal(table, [table.cells(head) for head in heads])
    columns = _load_columns(table)
    chosen = table.with_rows(places)
    refuse_changes_of_unit(table, columns.values())
    for n, reason in sorted(remarked_units(chosen, columns.values()).items()):
        raise table.error_at(places[n], f": {reason}")
    found = chosen.figures(columns)
    for name, values in found.items():
        for n in np.flatnonzero(np.isnan(values)).tolist():
            advice = "a blank is never taken as zero; type 0 if there is no such load"
            raise table.error_at(places[n], f": {name} is blank, and {advice}")
    if table.beside:
        found = _each_rows_own(found, np.array([table.labels[n].case for n in rows]))

    def total(name: str) -> float:
        if dead is not None:
            return float(found[name][dead].sum())
        values, _ = read_column(columns[name], table.cells(table.named[name]), table.decimal)
        return float(np.nansum(np.array(values, float)))

    weighty = np.ones(len(rows), bool) if dead is None else dead
    up, signs = None, choices.signs
    rule = {name: (name, -1 if signs == REACTIONS else 1) for name in LOADS}
    if table.export:
        up, signs = find_convention(table.export, found, weighty, choices, total)
        rule = on_the_pad(up, signs)
    loads = {ours: sign * found.get(own, np.zeros(len(rows))) for ours, (own, sign) in rule.items()}
    vertical = "the dead load" if dead is not None else quoted(columns[rule["P"][0]].heading)
    require_weight(loads["P"][weighty], vertical, up, choices)
    absent = {ours: own for ours, (own, _) in rule.items() if up and own not in found}
    account = _account(table, up, signs, rule, columns)
    return RowLoads(chosen, loads, absent, columns, plan_axes(up or choices.up or "Z"), account)


def _load_columns(table: ReactionTable) -> dict[str, Column]:
    like = {"F": LOADS["HB"], "M": LOADS["MB"]}
    names = {name: component_of(name) for name in sorted(table.loads)}
    specs = {name: LOADS.get(own) or like[own[0]].but(name=own) for name, own in names.items()}
    columns = measured(table, specs)
    for name, column in columns.items():  # a message then names the case too
        column.spec = column.spec.but(name=name)
    return columns


def _each_rows_own(found: dict[str, np.ndarray], of_rows: np.ndarray) -> dict[str, np.ndarray]:
    """From columns that have a case each, by component."""
    merged: dict[str, np.ndarray] = {}
    for name, values in found.items():
        own, _, case = name.partition(" ")
        merged[own] = np.where(of_rows == case, values, merged.get(own, 0.0))
    return merged


def describe_column(table: ReactionTable, name: str, column: Column, sign: int = 1) -> str:
    unit = f", in {column.unit.text}{' (assumed)' * column.assumed}" if column.unit else ""
    return f"{'minus ' * ((sign < 0) != column.negated)}{quoted(table.named[name].own)}{unit}"


def _account(
    table: ReactionTable, up: str | None, signs: str | None, rule: Rule, columns: dict[str, Column]
) -> list[str]:
    lines = table.describe_source()
    if table.export and up:
        what = "Loads on the footings" if signs == LOADS_ON_FOOTINGS else "Support reactions"
        program = f" from {table.export.program}" * bool(table.export.program)
        along_B, along_L = tuple(plan_axes(up))
        lines.append(
            f"{what}{program}. {up[-1]} is {'down' if up[0] == '-' else 'up'}; B lies along"
            f" {along_B} and L along {along_L}. On top of each pad:"
        )
    else:
        lines.append("A plain table. On top of each pad:")
    used = [head for name, head in table.named.items() if name not in columns]
    for ours in LOADS:
        own, sign = rule[ours]
        names = [n for n in (own, *(f"{own} {case}" for case in table.beside)) if n in columns]
        used += [table.named[name] for name in names]
        for name in names:
            case = f" of {name.partition(' ')[2]}" * bool(table.beside)
            lines.append(f"  {ours}{case} = {describe_column(table, name, columns[name], sign)}")
        if not names:
            lines.append(f"  {ours} = 0: there is no column for it")
        elif len(names) < len(table.beside):
            lines.append(f"  {ours} of the other cases = 0: there is no column for it")
    unused = [head.own for head in table.heads if head.own and head not in used]
    return lines + table.describe_unused(unused, "support")
