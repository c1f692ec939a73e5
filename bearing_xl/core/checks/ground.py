"""What is known of the ground under a pad: an allowable pressure alone, one soil, or layers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import pairwise
from typing import Any

from ..base.plausibility import TOO_LONG, WIDEST
from ..bearing import layered
from ..bearing.inputs import Inputs
from ..bearing.on_layers import OnLayers
from ..bearing.plausibility import caution_on_soil, is_soil_weight, refuse_wrong_units
from ..bearing.profile import SAME_LEVEL, Profile
from ..bearing.water import caution_if_flooded, weights_above
from ..settlement.layers import Compressibility, settlement_of_any_cases
from ..settlement.reach import check_strata
from ..working.findings import Findings
from ..working.numeric import (
    ALWAYS,
    INFINITY,
    NEVER,
    ZERO,
    Mask,
    Real,
    any_of,
    clip,
    hidden_step,
    maximum,
    minimum,
    named,
    tan,
    where,
)
from ..working.terms import is_live

BY_PRESSURE, UNIFORM, LAYERS = GROUNDS = ("allowable pressure", "uniform", "layers")
_ROUGHEST_BASE = 31  # degrees: a site report seldom gives more than 0.6
Settles = Callable[[Inputs, Real, Findings], Real]  # a footing, under this net pressure


def clay_strengths(c: Real, phi: Real, cu: Real) -> tuple[Real, Real]:
    """c and cu. With no drained strength there is no long term to check, and cu is the soil's c."""
    if not any_of(cu > 0):
        return c, cu
    alone = (c == 0) & (phi == 0)
    return hidden_step("c", where(alone, cu, c)), hidden_step("cu", where(alone, ZERO, cu))


def refuse_unless_soil(soil: Inputs, findings: Findings, when: Mask) -> None:
    """Where a wrong system of units would give an OK, and no capacity is there to refuse it."""
    wrong = "{name} is {weight:|kN/m³}, which is no soil's weight in {weight_unit}{other_units}"
    for name in ("gamma", "gamma_sat"):
        if (weight := getattr(soil, name)) is not None:
            odd = when & ~is_soil_weight(weight)
            findings.refuse("weight_unit", odd, name, wrong, name=name, weight=weight)


class Layers:
    """Not a dataclass, since its arrays are by layer, where every other input's are by case."""

    def __init__(
        self,
        profile: Profile,
        settles: Settles | None = None,
        soil: Compressibility | None = None,
        q_ult: Real | None = None,
    ) -> None:
        self.profile, self.settles, self.soil, self.q_ult = profile, settles, soil, q_ult

    @classmethod
    def of(cls, profile: Profile, soil: Compressibility) -> Layers:
        """For numbers. A worksheet brings its own table of slices."""

        def settles(footing: Inputs, q: Real, findings: Findings) -> Real:
            names = "B", "L", "Df", "Dw", "gamma_w"
            given = {name: getattr(footing, name) for name in names}
            return settlement_of_any_cases(findings, profile, soil, q, **given)

        return cls(profile, settles, soil)


@dataclass
class Ground:
    """By default it is the footing's one soil. A worksheet has all three, and live masks."""

    by_pressure: Mask = NEVER  # so neither the bearing capacity nor the settlement is checked
    cu: Real = ZERO  # of a uniform clay whose c and phi are drained; 0 if there is none
    layers: Layers | None = None
    layered: Mask = NEVER

    @cached_property
    def checks_layers(self) -> Mask:
        """A step of its own, so that a worksheet's search for a size can leave the layers out."""
        return hidden_step("checks_layers", self.layered)

    @property
    def on_layers(self) -> OnLayers | None:
        if (layers := self.layers) is None:
            return None
        return OnLayers(layers.profile, self.checks_layers, layers.q_ult)

    @property
    def has_short_term(self) -> Mask:
        return self.cu > 0

    def founding_soil(self, given: Inputs, delta: Real | None) -> Inputs:
        """`given`, with the soil at the base and the weights above it. Its own may be unused."""
        changes: dict[str, Any] = {}
        if self.layers is not None:
            profile = self.layers.profile
            for name, value in profile.soil(profile.layer_at(given.Df)).items():
                changes[name] = hidden_step(name, where(self.layered, value, getattr(given, name)))
            own: Any = weights_above(given) if is_live(self.layered) else (None, None)
            for (name, mean), usual in zip(profile.above(given.Df, given.Dw).items(), own):
                mean = named(name, mean, "the mean of the layers above the base")
                changes[name] = where(self.layered, mean, usual)
        soil = replace(given, **changes)
        if not any_of(self.by_pressure):
            return soil
        # Sliding needs only a drained soil that is at least as rough as the base
        phi = where(soil.phi > 0, soil.phi, ZERO if delta is None else delta)
        c, phi = where(self.by_pressure, ZERO, soil.c), where(self.by_pressure, phi, soil.phi)
        return replace(soil, c=hidden_step("c", c), phi=hidden_step("phi", phi))

    def weights_down_to(self, soil: Inputs, depth: Real) -> tuple[Real, Real]:
        """The mean unit weights over and under the water, to a depth no greater than the base's."""
        dry, wet = weights_above(soil)
        if self.layers is None:
            return dry, wet
        means = self.layers.profile.above(depth, soil.Dw).items()
        above = (named(name, mean, "the mean of the layers to that depth") for name, mean in means)
        return where(self.layered, next(above), soil.gamma), where(self.layered, next(above), wet)

    def total_stress(self, soil: Inputs, depth: Real) -> Real:
        dry, wet = self.weights_down_to(soil, depth)
        if soil.Dw is None:
            return dry * depth
        level = clip(soil.Dw, 0.0, depth)
        return where(soil.Dw < depth, dry * level + wet * (depth - level), dry * depth)

    def least_phi(self, soil: Inputs, top: Real, bottom: Real) -> Real:
        """Between two depths above the base."""
        if self.layers is None:
            return soil.phi
        profile = self.layers.profile
        inside = (
            minimum(end, bottom) - maximum(start, top) > SAME_LEVEL
            for start, end in zip(profile.tops, profile.bottoms)
        )
        each = [where(there, phi, INFINITY) for there, phi in zip(inside, profile.phi)]
        least = reduce(minimum, each)
        least = named("phi_face", where(least < 90, least, ZERO), "the least beside the pad")
        return where(self.layered, least, soil.phi)

    def check(self, soil: Inputs, delta: Real | None, findings: Findings) -> None:
        """`soil` is the founding soil."""
        if any_of(self.by_pressure):
            unchecked = (
                "bearing capacity and settlement are not checked, only the allowable pressure"
            )
            findings.caution("pressure_only", self.by_pressure, unchecked)
            refuse_unless_soil(soil, findings, self.by_pressure)
            if soil.Dw is not None:
                caution_if_flooded(findings, where(self.by_pressure, soil.Dw, ZERO))
            if delta is not None:
                rough = "delta is {delta} degrees, a coefficient of friction of {mu:.2f}: check it"
                doubted = self.by_pressure & (delta > _ROUGHEST_BASE)
                findings.caution("rough_base", doubted, rough, delta=delta, mu=tan(delta))
        if any_of(self.has_short_term):
            self._check_clay(soil, findings)
        if self.layers is not None:
            own, profile = findings.apart(), self.layers.profile
            layered.refuse_unless_deep_enough(own, profile, soil)
            check_strata(own, profile, soil.Dw, soil.gamma_w)
            layered.caution_on_other_layers(own, profile, soil, profile.layer_at(soil.Df))
            for n in range(len(profile.c)):
                of_layer = findings.apart()
                refuse_wrong_units(replace(soil, c=profile.c[n]), of_layer)
                strong = Findings.of(each for each in of_layer if each.id == "too_high")
                own.adopt(strong, ALWAYS, f"in layer {n + 1}, ")
            for n, (thickness, below) in enumerate(pairwise(profile.thickness), 1):
                values = {"name": f"layer {n}", "value": thickness}
                own.refuse(
                    "too_long", (thickness > WIDEST) & (below > 0), "profile", TOO_LONG, **values
                )
            findings.adopt(own, self.layered)

    def _check_clay(self, soil: Inputs, findings: Findings) -> None:
        own, clay = findings.apart(), findings.apart()
        both = "cu is given, so c and phi are for the long term: give the drained phi, or make c 0"
        own.refuse("cu_and_undrained", soil.phi == 0, "cu", both)
        for name in (*soil.own_factors(), *(["ca"] if soil.ca is not None else [])):
            one = f"{name} cannot serve both the short and the long term: check each on its own"
            own.reject("one_term_only", True, name, one)
        refuse_wrong_units(soil, clay, cu=self.cu)
        caution_on_soil(replace(soil, c=self.cu, phi=ZERO), clay)
        of_cu = (e for e in clay if e.id in ("too_high", "too_soft"))
        own.adopt(Findings.of(of_cu), ALWAYS, "in the short term, ")
        findings.adopt(own, self.has_short_term)
