"""A size at which every combination passes.

To bisect on every row would take a quarter of a million formulas. So it bisects on the rows that
govern, checks every row at that width, and goes on from there with those that then govern.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from ...core.base.footing import plan
from ...core.checks.check import NOT_CALCULABLE, highest, passes
from ...core.checks.width import WIDEST_ON_A_SHEET, Halving, bisect_for_width, length_on_step
from ...core.working.numeric import (
    BLANK,
    Mask,
    Measure,
    Real,
    hidden_step,
    if_error,
    is_number,
    maximum,
    minimum,
    where,
)
from ...core.working.terms import Step, Term
from ..kit.operations import call, simplification, substitution
from ..kit.table import Table
from .checks import CheckedRows
from .form import Form

Scores = dict[CheckedRows, list[Real]]  # of each check, in every row


class Size(NamedTuple):
    B: Real
    L: Real
    passes: Mask


class Offer(NamedTuple):
    """A size, if it `passes`, and the one to try next; that is blank if there is none."""

    B: Real
    L: Real
    passes: Mask
    next_B: Real
    next_L: Real


def offer_size(form: Form, every: Sequence[CheckedRows], passed: Mask, step: float) -> Offer:
    pad = form.design.pad
    base, layered = plan(pad.given.B, pad.given.L), pad.ground.layered
    now, fits = Size(pad.given.B, base.length, passed), pad.column.fits(pad.given.B, base)
    without: dict[Any, Any] = {pad.ground.checks_layers: False}
    found = passing_size(every, now, step, without, fits, form.strip)
    # The layers are too large to check again at another size, so they get an estimate to enter
    B = hidden_step("B_next", maximum(found.B, _width_for_layers(every, now, step)))
    B = hidden_step(
        "B_next", where(is_number(found.B) & (B <= Measure(WIDEST_ON_A_SHEET, "m")), B, BLANK)
    )
    same = if_error(passed & (B > now.B - Measure(step, "m") / 2), False)
    estimate = where(same, BLANK, B), _length_for(B, now, step, form.strip)
    following = where(found.passes, BLANK, found.B), found.L
    each: Any = zip((*now, *estimate), (*found, *following), strict=True)
    return Offer(*(hidden_step("size", where(layered, *two)) for two in each))


def _width_for_layers(every: Sequence[CheckedRows], now: Size, step: float) -> Real:
    """From the present utilisations, each taken to fall as a power of the width."""
    size, wanted = Measure(step, "m"), []
    for rows in every:
        for name, power in (("bearing", 1.7), ("settlement", 1.0)):
            if check := rows.assessed.checks.get(name):
                used = minimum(rows.table.highest(check.score)[0], 10)
                wanted.append(now.B * used ** (1 / power))
    return length_on_step(highest(wanted), size)


def _length_for(width: Real, now: Size, step: float, strip: Mask) -> Real:
    return where(strip, now.L, length_on_step(width * now.L / now.B, Measure(step, "m")))


def passing_size(
    every: Sequence[CheckedRows],
    now: Size,
    step: float,
    simplified: Mapping[Step, Any] | None = None,
    fits: Mask = True,
    strip: Mask = False,
) -> Size:
    """Its sides are on the step, in the present proportions; failing that, it is the size `now`.

    In every trial the `simplified` steps are constants, and `fits`, a condition on the sides of
    `now`, must hold too. A strip keeps its length.
    """
    plainly, size = simplification(simplified or {}), Measure(step, "m")
    scores = {rows: [_by_row(rows, plainly(each)) for each in _scores(rows)] for rows in every}

    def sides(width: Real) -> dict[Any, Real]:
        return {now.B: width, now.L: hidden_step("L_trial", _length_for(width, now, step, strip))}

    def if_it_fits(width: Real, passed: Mask) -> Mask:
        return where(substitution(sides(width))(fits), passed, False)

    def tried(width: Real, some: Sequence[CheckedRows]) -> Scores:
        anew = substitution(sides(width))
        return {rows: list(map(anew, scores[rows])) for rows in some}

    def widened(found: Scores, above: Real) -> Real:
        governing = [
            (rows, rows.in_row(rows.table.highest(at_last_trial)[1])(score))
            for rows in found
            for score, at_last_trial in zip(scores[rows], found[rows], strict=True)
        ]

        def passed(width: Real) -> Mask:
            anew = substitution(sides(width))
            worst = highest(where(rows.count > 0, anew(score), 0) for rows, score in governing)
            return if_it_fits(width, passes(worst))

        return bisect_for_width(passed, step, above, partial(_as_rows, every[0].table))

    def proved(width: Real, found: Scores) -> Size:
        sound = is_number(width)
        for rows, each in found.items():
            for column in map(rows.table.column, each):
                sound = sound & (call("COUNT", column) == rows.count) & passes(call("MAX", column))
        sound = if_error(if_it_fits(width, sound), False)
        return Size(width, sides(width)[now.L], hidden_step("proved", sound))

    width = widened({rows: [c.score for c in rows.assessed.checks.values()] for rows in every}, 0)
    first = proved(width, found := tried(width, every))
    width = widened(found, width - size)
    # No search follows, so one column will do. A product is an error where a score is empty
    found = {
        rows: [highest(Term("multiply", each, 1) for each in some)]
        for rows, some in tried(width, every).items()
    }
    second = proved(width, found)

    def best(one: Any, two: Any, present: Any) -> Any:
        return where(first.passes, one, where(second.passes | ~now.passes, two, present))

    return Size(*(hidden_step("size", each) for each in map(best, first, second, now)))


def _as_rows(above: Table, once: Halving, start: Sequence[Real], times: int) -> Sequence[Real]:
    """A row for each trial, under the last table on the same page."""
    sheet, page = above.calculation, above.page
    top = max(table.rows.stop for table in sheet.tables if table.page is page) + 2
    return Table(sheet, page, top, times, "A").repeat(once, start)


def _by_row(rows: CheckedRows, score: Real) -> Real:
    """It needs a column, even if it has been simplified to a constant."""
    table = rows.table
    return score if table.varies(score) else hidden_step("score", score + 0 * table.number)


def _scores(rows: CheckedRows) -> list[Real]:
    found = {name: check.score for name, check in rows.assessed.checks.items()}
    if pressure := rows.assessed.checks.get("pressure"):
        # The solver for a lifted corner is too large to repeat, so such a width is not taken
        lifts = rows.assessed.contact.lifts_both_ways
        plain = substitution({lifts: False})(pressure.score)
        score = if_error(where(pressure.required & lifts, NOT_CALCULABLE, plain), NOT_CALCULABLE)
        found["pressure"] = hidden_step("score", score)
    return list(found.values())
