"""Steps along a row: one calculation, written again for each row of a table.

A column is stored as Excel stores a formula that was filled down: once.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

from openpyxl.utils.cell import column_index_from_string, get_column_letter

from ...core.quantities import symbol_of
from ...core.working.findings import Finding
from ...core.working.numeric import hidden_step, if_error, where
from ...core.working.terms import Step, Term, given, steps_in
from .calculation import THIS_ROW, Address, Calculation, cell
from .lookups import IDLE
from .operations import call, position, simplification, steps_not_in, substitution
from .page import Page
from .sharing import Cells

_FIXED_CELL = re.compile(r""""[^"]*"|'[^']*'|\b([A-Z]{1,3})(\d+)\b(?!\()""")


def _anchored(formula: str) -> str:
    """Only the references to this row's own cells may move with it."""
    return _FIXED_CELL.sub(lambda ref: f"${ref[1]}${ref[2]}" if ref[1] else ref[0], formula)


class Table:
    """Steps that depend on a row's cells get the columns from `spare` on, under their symbols.

    Nothing is calculated in a row where `used` does not hold; set it before the workbook ends.
    """

    def __init__(self, sheet: Calculation, page: Page, first: int, count: int, spare: str) -> None:
        self.calculation, self.page, self.rows = sheet, page, range(first, first + count)
        self.used: Any = True
        self.next_column = column_index_from_string(spare)
        self._own_cells: set[Term] = set()
        self._varies: dict[Step, bool] = {}
        self._selector: Step | None = None
        self._in_each_group: list[Callable[[Any], Any]] = []
        self._varies_in_a_group: dict[Step, bool] = {}
        sheet.placers.append(self._place)
        sheet.tables.append(self)

    @property
    def is_hidden(self) -> bool:
        return bool(self.page.sheet.sheet_state == "hidden")

    def cell(self, column: str, to: str = "") -> Term:
        """This row's cell in a column, or its cells from that column to another."""
        found = cell(self.page, f"{column}{THIS_ROW}" + (f":{to}{THIS_ROW}" if to else ""))
        self._own_cells.add(found)
        return found

    def starts_idle(self) -> None:
        """No row is in use as the workbook is delivered, so few need be calculated to store it."""
        self.calculation.book.idle_rows.append((self.page.sheet.title, self.rows[2:-1]))

    def span(self, column: str) -> str:
        return f"{column}{self.rows[0]}:{column}{self.rows[-1]}"

    def given(self, name: str, column: str, unit: str = "") -> Step:
        """A column that the caller fills."""
        self._varies[step := given(name)] = True
        self.calculation.locate(step, Address(self.page, f"{column}{THIS_ROW}", unit))
        return step

    def listed(self, name: str, values: Iterable[Any]) -> Step:
        """A spare column that has a constant or a formula of its own in each row."""
        column = self._spare_column(name)
        for row, value in zip(self.rows, values, strict=True):
            self.calculation.put(self.page, f"{column}{row}", value, "fine")
        return self.given(name, column)

    @cached_property
    def number(self) -> Step:
        """Of the row, from 1."""
        return self.listed("row", range(1, len(self.rows) + 1))

    def show(self, column: str, step: Any, style: str = "number", unit: str = "") -> None:
        """Give a step a column of the caller's choice."""
        self.calculation.locate(step, Address(self.page, f"{column}{THIS_ROW}", unit))
        formula = step.formula if step is self.used else self.calculation.in_its_column(step)
        self.put(column, formula, style, unit)

    def keep(self, step: Any) -> Any:
        """Give a step a spare column now, so that it is never folded into its many readers."""
        if self.varies(step) and not self.calculation.is_placed(step):
            self.show(self._spare_column(step.name), step, style="")
        return step

    def put(self, column: str, term: Any, style: str = "number", unit: str | None = None) -> None:
        sheet, page, span = self.calculation, self.page, self.span(column)

        def write() -> None:
            is_test = isinstance(self.used, Step) and term is self.used.formula
            guarded = term if is_test else where(self.used, term, "" if style else IDLE)
            formula = _anchored(sheet.formula(guarded, page, unit or ""))
            page.fill_down(column, self.rows, formula.split(THIS_ROW))
            if style:
                page.style(span, style, None if unit is None else sheet.units.shown(unit))

        sheet.will_write(term, self)
        sheet.later(write)

    def varies(self, formula: Any) -> bool:
        """From row to row."""
        if isinstance(formula, Step):
            if formula in self._varies:
                return self._varies[formula]
            # From the start, since the search for a width is too deep for recursion
            for step in steps_not_in(self._varies, formula):
                self._varies[step] = self.varies(step.formula)
            return self._varies[formula]
        if not isinstance(formula, Term):
            return False
        return formula in self._own_cells or any(map(self.varies, formula.operands))

    def column(self, step: Any, down_to_here: bool = False) -> Term:
        """A step's cells in every row, or from the first to this one."""
        end = "{0}" + THIS_ROW if down_to_here else f"${{0}}${self.rows[-1]}"
        found = self._cells(step, f"${{0}}${self.rows[0]}:{end}")
        self._own_cells.update([found] * down_to_here)
        return found

    def _cells(self, step: Step, pattern: str) -> Term:
        cells = Cells(self, step, pattern)
        return cell(self.page, cells if self.calculation.folds else str(cells))

    def letters_of(self, step: Step) -> str:
        address = self.calculation.address_of(step)
        if not address.at.endswith(THIS_ROW):
            raise ValueError(f"{step.name} is the same in every row, so it has no column")
        return address.at.removesuffix(THIS_ROW)

    def repeat(self, once: Callable[..., Sequence[Any]], start: Sequence[Any]) -> list[Any]:
        """Each row gives `once` the steps that it made in the row before. Returns the last's."""
        columns = [self._spare_column("before") for _ in start]
        made, last = once(*(self.given("before", column) for column in columns)), []
        for column, first, step in zip(columns, start, made, strict=True):
            *earlier, final = (self._cells(step, f"{{0}}{row}") for row in self.rows)
            for row, value in zip(self.rows, (if_error(first, ""), *earlier), strict=True):
                self.calculation.put(self.page, f"{column}{row}", value, "fine")
            last.append(hidden_step(step.name, final))
        return last

    def group_by(self, selector: Step, count: int) -> None:
        """What varies only through `selector`, from 1 to `count`, is worked once for each value."""
        if not self.calculation.folds or self._selector is not None or not self.varies(selector):
            raise ValueError("a table of a calculation that folds takes one selector, which varies")
        self._selector, self._varies_in_a_group = selector, {selector: False}
        self._in_each_group = [simplification({selector: n + 1}) for n in range(count)]

    def by_group(self, step: Step) -> Term | None:
        """A choice among its values in each group, if it varies in no other way."""
        if self._selector is None or step is self._selector or not self.varies(step):
            return None
        known = self._varies_in_a_group
        for each in steps_not_in(known, step):
            is_own = each.formula is None or self.reads_own_cell(each.formula)
            known[each] = self.varies(each) and (
                is_own or any(known[earlier] for earlier in steps_in(each.formula))
            )
        if known[step]:
            return None
        return call("CHOOSE", self._selector, *(anew(step) for anew in self._in_each_group))

    def reads_own_cell(self, formula: Any) -> bool:
        return isinstance(formula, Term) and (
            formula in self._own_cells or any(map(self.reads_own_cell, formula.operands))
        )

    def at(self, formula: Any, number: Any) -> Any:
        """Its value in one row."""

        def looked_up(step: Step) -> Any:
            return call("INDEX", self.column(step), number) if self.varies(step) else step

        return substitution({}, looked_up)(formula)

    def findings_at(self, findings: Sequence[Finding], number: Any) -> list[Finding]:
        return [
            each._replace(
                when=self.at(each.when, number),
                values={name: self.at(value, number) for name, value in each.values.items()},
            )
            for each in findings
        ]

    def where_it_holds(self, finding: Finding, gate: Any, otherwise: Any) -> Any:
        """A column that has the finding's severity, or else `otherwise`, in those rows alone."""
        severity = finding.values.get("severity", otherwise)
        return hidden_step("severity", where(finding.when & gate, severity, IDLE))

    def highest(self, step: Any) -> tuple[Any, Any]:
        """Its maximum, and the first row that has it; 0 and 1 if no row has a number."""
        most = hidden_step("maximum", call("MAX", self.column(step)))
        return most, hidden_step("row", if_error(position(most, self.column(step)), 1))

    def _spare_column(self, name: str) -> str:
        column, self.next_column = get_column_letter(self.next_column), self.next_column + 1
        self.page.put(f"{column}{self.rows[0] - 1}", symbol_of(name), "heading")
        return column

    def _place(self, step: Step) -> bool:
        return self.varies(self.keep(step))
