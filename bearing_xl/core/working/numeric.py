"""The functions that formulas are written in. Each takes numbers, arrays or terms.

Angles are in degrees. A scalar stays a scalar: numpy's own helpers cost a microsecond a call.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, overload

from numpy import ndarray

from .kinds import Kind, Mask, Real, np
from .terms import Constant, Step, Term, is_live, value_of

ZERO: Real = np.float64(0.0)
ONE: Real = np.float64(1.0)
NAN: Real = np.float64("nan")  # also a step that does not apply to the case
INFINITY: Real = np.float64("inf")
BLANK: Any = ""  # what a worksheet has in place of a number that there is none of
NEVER: Mask = np.False_
ALWAYS: Mask = np.True_
DEGREE = math.pi / 180
BLOCK = 12_288  # cases: 96 kB an array, under the size at which malloc asks the system afresh
ROUNDING = 1e-9  # lengths closer than this, relatively, are the same length

pi: Real = Constant(math.pi, "pi")
exp: Callable[[Real], Real] = np.exp
sqrt: Callable[[Real], Real] = np.sqrt
log10: Callable[[Real], Real] = np.log10
_MANY = (ndarray, Term)


def Measure(value: float, unit: str) -> float:
    """A constant that has a unit, so that a worksheet in other units can convert it."""
    return Constant(value, "measure", value, unit)


_MM_IN_A_METRE = Measure(1000, "mm/m")


def deg(angle: float) -> float:
    return Measure(angle, "degrees")


def any_of(mask: Mask) -> bool:
    """Whether it may hold for any case. On a worksheet anything may."""
    if mask is NEVER or mask is False:  # by far the commonest, in a single cell
        return False
    if isinstance(mask, ndarray):
        return bool(mask.any())
    return is_live(mask) or bool(mask)


def is_word(keyword: Any, word: Any) -> Mask:
    if not isinstance(keyword, Term):
        return ALWAYS if keyword == word else NEVER
    if keyword.operation == "where" and all(isinstance(e, str) for e in keyword.operands[1:]):
        # One of two words, so a worksheet needs no formulas for any third
        condition, yes, no = keyword.operands
        return condition if word == yes else ~condition if word == no else NEVER
    return keyword == word if _may_be(keyword, word) else NEVER


def _may_be(keyword: Any, word: Any) -> bool:
    if isinstance(keyword, Term) and keyword.operation == "where":
        return any(_may_be(each, word) for each in keyword.operands[1:])
    return not isinstance(keyword, str) or keyword == word


@overload
def where(mask: Mask, yes: str | Term, no: str | Term) -> Any: ...
@overload
def where(mask: Mask, yes: Real, no: Real) -> Real: ...
@overload
def where(mask: Mask, yes: Mask, no: Mask) -> Mask: ...
def where(mask: Mask, yes: Any, no: Any) -> Any:
    if mask is NEVER:
        return no
    if isinstance(mask, ndarray):
        return np.where(mask, yes, no)
    if is_live(mask):
        return yes if yes is no else Term("where", mask, yes, no)
    return yes if mask else no


def minimum(a: Real, b: Real) -> Real:
    if isinstance(a, _MANY) or isinstance(b, _MANY):
        return np.minimum(a, b)
    return np.float64(b if b < a else a)


def maximum(a: Real, b: Real) -> Real:
    if isinstance(a, _MANY) or isinstance(b, _MANY):
        return np.maximum(a, b)
    return np.float64(b if b > a else a)


def required(value: Real) -> Real:
    """For MAX and MIN, which on a worksheet would pass over a cell that has no number."""
    return np.positive(value) if is_live(value) else value


def clip(value: Real, low: Real, high: Real) -> Real:
    return minimum(maximum(value, low), high)


def magnitude(value: Real) -> Real:
    return abs(value) if any_of(value < 0) else value


def hypot(a: Real, b: Real) -> Real:
    if not (isinstance(a, Term) or isinstance(b, Term)):
        return np.hypot(a, b)
    root = np.sqrt(a**2 + b**2)
    root.value = None if is_live(root) else np.hypot(value_of(a), value_of(b))
    return root


def exchange(mask: Mask, a: Real, b: Real) -> tuple[Real, Real]:
    """(b, a) where the mask holds, else (a, b)."""
    if a is b or not any_of(mask):
        return a, b
    return where(mask, b, a), where(mask, a, b)


def share(part: Real, whole: Real) -> Real:
    """part/whole, and 0 where the part is 0, even of a whole that is 0."""
    return where(part == 0, ZERO, part / whole)


def in_words(words: str, value: Real) -> Real:
    """A value that a report explains in words, since its formula would not help a checker."""
    return Term("words", words, value, value=value.value) if isinstance(value, Term) else value


def named(symbol: str, formula: Real, words: str = "") -> Real:
    """A line of its own on a worksheet, for a formula that has no Working to be written on."""
    if not is_live(formula):
        return formula
    return Step(symbol, in_words(words, formula) if words else formula)


def join(*parts: Any) -> Any:
    """Text, of which a worksheet may know some parts only when it calculates."""
    kept: list[Any] = []
    for part in parts:
        if isinstance(part, str) and kept and isinstance(kept[-1], str):
            kept[-1] += part
        elif not isinstance(part, str) or part:
            kept.append(part)
    if all(isinstance(part, str) for part in kept):
        return "".join(kept)
    return Term("join", *kept)


def is_number(value: Any) -> Mask:
    return Term("isnumber", value) if isinstance(value, (Term, str)) else np.isfinite(value)


def if_error(formula: Any, otherwise: Any) -> Any:
    """For a worksheet. Numbers have no errors, only NaN, which fails every comparison."""
    return Term("iferror", formula, otherwise) if isinstance(formula, Term) else formula


def hidden_step(symbol: str, formula: Kind) -> Kind:
    """A solver's intermediate value: a cell of its own on a worksheet, which nobody need read."""
    return Step(symbol, formula, hidden=True) if is_live(formula) else formula


def millimetres(length: Real) -> Real:
    return _MM_IN_A_METRE * length


def radians(angle: Real) -> Real:
    return np.radians(angle) if isinstance(angle, Term) else angle * DEGREE


def degrees(angle: Real) -> Real:
    return np.degrees(angle) if isinstance(angle, Term) else angle * (180 / np.pi)


_kept: list[tuple[Any, Any]] = [(None, None)]


def keep_tangent(angle: Real) -> Real:
    """The same acute angle, whose tangent is then worked out once, however often it is written."""
    if isinstance(angle, (Term, Constant)):  # these are printed, and must be so every time
        return angle
    # A view is a new object, so a later call on the same array can never find a stale tangent
    angle = angle.view() if isinstance(angle, ndarray) else angle
    _kept[0] = angle, np.tan(angle * DEGREE)
    return angle


def tan(angle: Real) -> Real:
    kept, tangent = _kept[0]
    if angle is kept:
        return tangent
    if type(angle) is Constant:
        turn = Constant(math.radians(angle), "radians", angle)
        return Constant(math.tan(turn), "tan", turn)
    return np.tan(radians(angle))


def sin(angle: Real) -> Real:
    kept, tangent = _kept[0]
    if angle is kept and isinstance(angle, ndarray):  # numpy's sine is slow
        return tangent / sqrt(1 + tangent * tangent)
    return np.sin(radians(angle))


def cos(angle: Real) -> Real:
    return np.cos(radians(angle))


def atan(ratio: Real) -> Real:
    return degrees(np.arctan(ratio))


def interpolate(x: Real, xs: Sequence[float], ys: Sequence[Real], log: bool = False) -> Real:
    """Straight between the points, in y or its logarithm, and level beyond the ends."""
    if is_live(x):
        x = clip(x, xs[0], xs[-1])
        n = hidden_step("segment", Term("match", x, *xs[:-1]))
        x0, x1, y0, y1 = (Term("choose", n, *each) for each in (xs[:-1], xs[1:], ys[:-1], ys[1:]))
        along = hidden_step("along", (x - x0) / (x1 - x0))
        return y0 ** (1 - along) * y1**along if log else y0 * (1 - along) + y1 * along
    if isinstance(x, Term):
        value = interpolate(x.value, xs, [value_of(y) for y in ys], log)
        return Term("table", x, value=value)
    if log:
        return exp(interpolate(x, xs, np.log(ys).tolist()))
    if not any(isinstance(y, ndarray) for y in ys):
        return np.interp(x, xs, ys)
    rises = zip(xs, xs[1:], ys, ys[1:])
    return ys[0] + sum((y1 - y0) * clip((x - x0) / (x1 - x0), 0.0, 1.0) for x0, x1, y0, y1 in rises)
