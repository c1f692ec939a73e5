"""Hidden rows for many supports: so many to each, with those in use at the top.

The core's checks are traced once, on the tables of supports, pad types and combinations together.
A row of a pool picks one row of each, and works out only what depends on more than one of them.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ...core.checks.check import NOT_CALCULABLE
from ...core.working.numeric import Mask, Real, hidden_step, if_error, minimum, where
from ...core.working.terms import Step, Term
from ..kit.calculation import Calculation
from ..kit.operations import call, position, rebuilt, steps_not_in
from ..kit.page import Page
from ..kit.table import Table

# A support's figures are ranked in a band of their own, so that SMALL can find their maximum
_BAND, GREATEST = 1024, 1000


def table_under_the_rest(sheet: Calculation, page: Page, count: int, spare: str = "A") -> Table:
    return Table(sheet, page, next_free_row(sheet, page), count, spare)


def next_free_row(sheet: Calculation, page: Page) -> int:
    return max((each.rows.stop for each in sheet.tables if each.page is page), default=0) + 2


def _number(value: Real) -> Term:
    """An error, if it is text."""
    return Term("multiply", value, 1)


def looked_up(table: Table, step: Any, row: Real) -> Any:
    return hidden_step(step.name, call("INDEX", table.column(step), row))


def in_rows(rows: Mapping[Table, Real | None]) -> Callable[[Any], Any]:
    """Gives a formula as it is in one row of each table. None is the row that it is written in."""
    done: dict[Step, Any] = {}

    def change(term: Term) -> Any:
        if not isinstance(term, Step):
            return None
        for step in steps_not_in(done, term):
            homes = [table for table in rows if table.varies(step)]
            if len(homes) > 1:
                done[step] = Step(step.name, rebuilt(step.formula, change), hidden=True)
            elif homes and (row := rows[homes[0]]) is not None:
                done[step] = looked_up(homes[0], step, row)
            else:
                done[step] = step
        return done[term]

    return lambda formula: rebuilt(formula, change)


class Queue(NamedTuple):
    """The supports whose loads are sound, in their order."""

    table: Table  # a row for each support, sound or not
    place: Real  # of a row's support, from 1
    length: Real
    examples: int  # as the workbook is delivered


class Greatest(NamedTuple):
    """Among a support's rows."""

    value: Real
    at: Real  # which of them has it, from 1


class Pool:
    """`each` rows to a support. None is in use unless `when` holds."""

    def __init__(self, queue: Queue, rows: int, each: Real, when: Mask = True) -> None:
        supports = queue.table
        self.table = table = table_under_the_rest(supports.calculation, supports.page, rows)
        self._queue, self._each = queue, each
        # So that the rows which the example leaves idle need not be calculated to store it
        if idle := table.rows[queue.examples * (rows // len(supports.rows)) + 2 : -1]:
            table.calculation.book.idle_rows.append((table.page.sheet.title, idle))
        self.in_use: Mask = hidden_step("in_use", if_error(when & (each > 0), False))
        self.rows_in_use = hidden_step("rows_in_use", where(self.in_use, queue.length * each, 0))
        table.used = hidden_step("used", table.number <= if_error(self.rows_in_use + 0, 0))
        self._place = hidden_step("place", call("INT", (table.number - 1) / each) + 1)
        self.turn = table.keep(hidden_step("turn", table.number - (self._place - 1) * each))
        row = position(_number(self._place), supports.column(queue.place))
        self.support = table.keep(hidden_step("support", row))

    def of_support(self, step: Real) -> Real:
        """A support's own figure, in each of its rows here."""
        supports = self._queue.table
        return looked_up(supports, step, self.support) if supports.varies(step) else step

    def greatest(self, figure: Real) -> Greatest:
        """Of a figure from 0 up; 0 if the pool is not in use.

        It is NOT_CALCULABLE if a figure is that or over GREATEST, or if any row is missing.
        """
        capped = if_error(minimum(_number(figure), GREATEST + 1), GREATEST + 1)
        ranks = self.table.column(hidden_step("rank", self.support * _BAND + capped))
        place, each = self._queue.place, self._each
        whole = hidden_step("whole", call("COUNT", ranks) == self.rows_in_use)
        rank = hidden_step("rank", where(self.in_use, call("SMALL", ranks, place * each), 0))
        most = rank - self._queue.table.number * _BAND
        sound = whole & (most >= 0) & (most <= GREATEST)
        value = if_error(where(sound, most, NOT_CALCULABLE), NOT_CALCULABLE)
        at = if_error(where(self.in_use, position(_number(rank), ranks) - (place - 1) * each, 1), 1)
        return Greatest(hidden_step("most", where(self.in_use, value, 0)), hidden_step("turn", at))
