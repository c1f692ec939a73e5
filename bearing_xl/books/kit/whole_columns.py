"""One cell that works a formula for every row of some columns, with no array formula to enter."""

from __future__ import annotations

import math
from typing import Any

from ...core.working.terms import Term
from .operations import call, rebuilt

_SLIGHT = 1e-5  # a power so near 0 gives a logarithm to within 1e-9


def sum_of(formula: Any) -> Term:
    return call("SUMPRODUCT", _row_by_row(formula))


def greatest_of(formula: Any) -> Term:
    """Gnumeric's MAX would take one row."""
    return call("SUMPRODUCT", call("LARGE", _row_by_row(formula), 1))


def _row_by_row(formula: Any) -> Any:
    """In arithmetic: in one program or another a function takes only one of the rows."""

    def change(term: Term) -> Any:
        if term.operation not in ("minimum", "maximum", "absolute", "where", "log10"):
            return term if term.operation == "cell" else None
        a, *others = map(_row_by_row, term.operands)
        if term.operation == "absolute":
            return a * (2 * (a > 0) - 1)
        if term.operation == "log10":
            return (a**_SLIGHT - a ** (-_SLIGHT)) / (2 * _SLIGHT * math.log(10))
        if term.operation == "where":
            return a * others[0] + (1 - a) * others[1]
        [b] = others
        lesser, greater = (a, b) if term.operation == "minimum" else (b, a)
        return (a < b) * lesser + (a >= b) * greater

    return rebuilt(formula, change)
