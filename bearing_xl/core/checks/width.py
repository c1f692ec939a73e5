"""The search for the minimum width, on a step, that passes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from numpy import ndarray

from ..working.findings import Findings
from ..working.numeric import (
    BLANK,
    BLOCK,
    ROUNDING,
    Mask,
    Measure,
    Real,
    hidden_step,
    if_error,
    np,
    where,
)
from ..working.terms import Term
from .check import passes

MOST_STEPS = 100_000
WIDEST_ON_A_SHEET = 30.0  # m
Part = TypeVar("Part")
Score = Callable[[ndarray, ndarray, ndarray], ndarray]  # of cases, steps, combinations
Halving = Callable[[Real, Real], Sequence[Real]]  # of the steps that fail and those that pass


def steps_up_to(
    findings: Findings, shape: object, L_over_B: Real | None, step: Real, B_max: Real
) -> Real:
    """How many widths there are to try."""
    needs = 'shape is rectangle, so give "L_over_B" too'
    findings.reject("needs_L_over_B", shape == "rectangle" and L_over_B is None, "L_over_B", needs)
    no_length = f"L_over_B is given, but a {shape} has no length to set"
    needless = shape in ("strip", "circle") and L_over_B is not None
    findings.reject("no_length", needless, "L_over_B", no_length)
    last = np.floor(B_max / step + ROUNDING)
    odd = (
        f"step is {{step:|m}}; it must go from 1 to {MOST_STEPS:,} times into B_max ({{B_max:|m}})"
    )
    findings.refuse(
        "odd_step", (last < 1) | (last > MOST_STEPS), "step", odd, step=step, B_max=B_max
    )
    return last


def width_of(steps: Real, step: Real) -> Real:
    """23 steps of 0.05 are 1.15, as the user would type it."""
    width = steps * step
    return Term("round", width, 10) if isinstance(width, Term) else np.round(width, 10)


def length_on_step(length: Real, step: Real) -> Real:
    """Rounded up."""
    if isinstance(length, Term):
        return width_of(-Term("int", -Term("round", length / step, 6)), step)
    return width_of(np.ceil(np.round(length / step, 6)), step)


def _fields(part: Any) -> list[tuple[str, Any]]:
    return [(each.name, getattr(part, each.name)) for each in fields(part)]


def of_cases(part: Part, cases: ndarray) -> Part:
    """Some cases of an input, or of each in a dataclass, as a column."""
    whole: Any = part
    if is_dataclass(part):
        return replace(whole, **{name: of_cases(each, cases) for name, each in _fields(part)})
    return whole[cases, None] if np.ndim(whole) else part


def cases_in(*parts: Any) -> tuple[int, ...]:
    """The shape that these inputs, and those in these dataclasses, broadcast to."""
    shapes = (
        cases_in(*dict(_fields(e)).values()) if is_dataclass(e) else np.shape(e) for e in parts
    )
    return np.broadcast_shapes(*shapes)


def scan_for_width(
    score: Score,
    first: ndarray,
    last: ndarray,
    suspect: ndarray,
    combinations: int,
    at_once: int = BLOCK,
) -> ndarray:
    """The steps in each case's width, or more than `last`. Rules step, so no width is skipped.

    One failing combination rules a width out. So it widens until the `suspect` passes, and only
    then tries them all, to find the next.
    """
    steps, suspect = first.astype(float), suspect.copy()
    is_open = steps <= last
    while is_open.any():
        cases = np.flatnonzero(is_open)
        while len(cases):
            tried = steps[cases, None] + np.arange(np.clip(at_once // len(cases), 4, 128))
            passed = np.asarray(passes(score(cases, tried, suspect[cases, None])))
            done = passed.any(1)
            steps[cases] += np.where(done, passed.argmax(1), tried.shape[1])
            cases = cases[~done & (steps[cases] <= last[cases])]
        is_open &= (steps <= last) & (combinations > 1)
        if len(cases := np.flatnonzero(is_open)):
            scores = score(cases, steps[cases, None], np.arange(combinations))
            suspect[cases], is_open[cases] = scores.argmax(1), ~passes(scores.max(1))
            steps[cases] += is_open[cases]
    return steps


def _written_out(once: Halving, bounds: Sequence[Real], times: int) -> Sequence[Real]:
    for _ in range(times):
        bounds = once(*bounds)
    return bounds


def bisect_for_width(
    passed: Callable[[Real], Mask],
    step: float,
    above: Real = 0,
    repeat: Callable[[Halving, Sequence[Real], int], Sequence[Real]] = _written_out,
) -> Real:
    """For a worksheet, which cannot scan: a width that passes while one step less does not.

    It is empty if there is none. Where a rule steps, a still narrower width may pass too.
    """
    beyond, size = round(WIDEST_ON_A_SHEET / step) + 1, Measure(step, "m")

    def halved(fails_at: Real, passes_at: Real) -> Sequence[Real]:
        middle = hidden_step("steps", Term("floor", (fails_at + passes_at + 1) / 2))
        good = passed(hidden_step("B_trial", width_of(middle, size)))
        good = hidden_step("passes", if_error(good, False))
        return (
            hidden_step("fails_at", where(good, fails_at, middle)),
            hidden_step("passes_at", where(good, middle, passes_at)),
        )

    start = Term("round", above / size, 0) if isinstance(above, Term) else above
    _, passes_at = repeat(halved, (start, beyond), math.ceil(math.log2(beyond)))
    return hidden_step("B_least", where(passes_at < beyond, width_of(passes_at, size), BLANK))
