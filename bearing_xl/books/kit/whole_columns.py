"""One cell that works a formula for every row of some columns, with no array formula to enter."""

from __future__ import annotations

from typing import Any

from ...core.working.terms import Term
from .operations import call, rebuilt


def sum_of(formula: Any) -> Term:
    return call("SUMPRODUCT", _row_by_row(formula))


def greatest_of(formula: Any) -> Term:
    return call("SUMPRODUCT", call("MAX", _row_by_row(formula)))


def _row_by_row(formula: Any) -> Any:
    """In arithmetic: MIN, MAX, IF and, in IronCalc, ABS would give one value for all the rows."""

    def change(term: Term) -> Any:
        if term.operation not in ("minimum", "maximum", "absolute", "where"):
            return term if term.operation == "cell" else None
        a, *others = map(_row_by_row, term.operands)
        if term.operation == "absolute":
            return a * (2 * (a > 0) - 1)
        if term.operation == "where":
            return a * others[0] + (1 - a) * others[1]
        [b] = others
        lesser, greater = (a, b) if term.operation == "minimum" else (b, a)
        return (a < b) * lesser + (a >= b) * greater

    return rebuilt(formula, change)
