"""Immediate settlement after Steinbrenner (1934).

A layer on a rigid stratum shortens by as much as the same depth of a half-space would.
"""

from __future__ import annotations

from ..base.footing import Plan, plan
from ..base.plausibility import caution_millimetres
from ..working.findings import Findings
from ..working.numeric import (
    Measure,
    Real,
    any_of,
    hypot,
    is_word,
    maximum,
    millimetres,
    minimum,
    named,
    np,
    pi,
    sqrt,
    where,
)
from ..working.steps import Results, Working
from .plausibility import caution_megapascals

RIGID = 0.93  # of the settlement at the centre of a flexible base (Bowles)
SOFTEST = Measure(500, "kPa")  # below it the modulus is surely in MPa
STIFFEST = Measure(5e5, "kPa")  # above it the ground is rock, or the modulus is in another unit
_THICKEST = Measure(1000, "m")  # a great H may stand for a deep layer
_MOST_STRAIN = 0.1  # q/E


def elastic_settlement(
    findings: Findings,
    q: Real,
    B: Real,
    L: Real | str | Plan,
    E: Real,
    nu: Real,
    H: Real | None,
    point: str,
    rigid: bool,
) -> Results:
    shape, length = plan(B, L)
    strip, circle = is_word(shape, "strip"), is_word(shape, "circle")
    centre = rigid or point == "centre"
    endless = "a strip on a layer of unlimited depth settles without limit; give its thickness H"
    findings.refuse("needs_H", strip & (H is None), "H", endless)
    no_corner = "point is corner; a circle has none"
    findings.refuse("no_corner", circle & (not centre), "point", no_corner)
    caution_on_modulus(findings, E)
    caution_megapascals(findings, "q", q)
    strained = "q is {share:.3g} % of E, beyond the elastic range of a soil"
    yields = (E >= SOFTEST) & (q > _MOST_STRAIN * E)
    findings.caution("not_elastic", yields, strained, share=100 * q / E)
    caution_millimetres(findings, "B", B)
    if H is not None:
        caution_millimetres(findings, "H", H, _THICKEST)
    if H is None and shape == "strip":
        return {}

    w = Working(findings)
    w.B_short = where(strip, B, minimum(B, length))
    # The point is a corner of each of so many equal rectangles; a strip's "corner" is its edge
    side, parts = (w.B_short / 2, 2) if centre else (w.B_short, where(strip, 2, 1))
    N = None if H is None else named("N_depth", H / side)
    F1, F2 = rectangle_factors(named("M_length", maximum(B, length) / w.B_short), N)
    for other, factors in ((strip, _strip), (circle, _quarter_circle)):
        if any_of(other):
            F1, F2 = (where(other, new, old) for new, old in zip(factors(N), (F1, F2)))
    w.F1, w.F2 = F1, F2
    w.influence = (RIGID if rigid else 1) * parts * with_poisson(w.F1, w.F2, nu)
    w.s_immediate = millimetres(q * w.B_short * (1 - nu**2) / E * w.influence)
    return {**vars(w), "settlement": w.s_immediate}


def with_poisson(F1: Real, F2: Real, nu: Real) -> Real:
    return F1 + F2 * (1 - 2 * nu) / (1 - nu)


def caution_on_modulus(findings: Findings, E: Real) -> None:
    caution_megapascals(findings, "E", E, SOFTEST)
    rock = "E is {E:.9g kPa}, as stiff as rock: is it in {small_pressure}?"
    findings.caution("too_stiff", E > STIFFEST, rock, E=E)


def rectangle_factors(M: Real, N: Real | None) -> tuple[Real, Real]:
    """M and N are the length and the depth over the width. Each asinh is one of his logarithms."""
    deep = M * np.arcsinh(1 / M) + np.arcsinh(M)
    if N is None:
        return deep / pi, 0 * deep
    below = M * np.arcsinh(1 / hypot(M, N)) + np.arcsinh(M / sqrt(1 + N**2))
    F2 = N / (2 * pi) * np.arctan(M / (N * sqrt(M**2 + N**2 + 1)))
    return maximum(deep - below, 0.0) / pi, F2


def _strip(N: Real | None) -> tuple[Real, Real]:
    assert N is not None  # an endless layer has been refused
    return np.log(1 + N**2) / (2 * pi), N / (2 * pi) * np.arctan(1 / N)


def _quarter_circle(N: Real | None) -> tuple[Real, Real]:
    if N is None:
        return np.float64(0.5), np.float64(0.0)
    slant = sqrt(1 + N**2)
    return (1 - 1 / (slant + N) - N / slant / (slant + N)) / 2, N / slant / (slant + N) / 4
