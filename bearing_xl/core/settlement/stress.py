"""The vertical stress that a uniformly loaded base adds under its centre."""

from __future__ import annotations

from ..base.footing import Plan, plan
from ..base.plausibility import caution_on_sizes
from ..working.findings import Findings
from ..working.numeric import Real, is_word, named, np, pi, sqrt, where
from ..working.steps import Results


def stress_increase(
    findings: Findings, q: Real, B: Real, L: Real | str | Plan, z: Real, spread: str
) -> Results:
    shape, length = plan(B, L)
    caution_on_sizes(findings, B=B, z=z)
    influence = (_two_to_one if spread == "2:1" else _boussinesq)(shape, B, length, z)
    influence = named("I_z", influence)
    return {"dsigma": q * influence, "influence": influence}


def _two_to_one(shape: str, B: Real, L: Real, z: Real) -> Real:
    """The base's area over that of its spread at depth z."""
    return B / (B + z) * where(is_word(shape, "strip"), 1, L / (L + z))


def corner_term(a: Real, b: Real, z: Real) -> Real:
    """2π times the influence factor under a corner of a by b. It is odd in each side."""
    R = named("diagonal", sqrt(a**2 + b**2 + z**2))
    sides = 1 / (a**2 + z**2) + 1 / (b**2 + z**2)
    return np.arctan(a * b / (z * R)) + a * b * z / R * sides


def _boussinesq(shape: str, B: Real, L: Real, z: Real) -> Real:
    """Boussinesq's (1885) point load, integrated over the base."""
    a = B / 2
    rectangle = 2 / pi * corner_term(a, L / 2, z)
    strip = 2 / pi * (np.arctan(a / z) + a * z / (a**2 + z**2))
    circle = 1 - 1 / (1 + (a / z) ** 2) ** 1.5
    return where(is_word(shape, "circle"), circle, where(is_word(shape, "strip"), strip, rectangle))
