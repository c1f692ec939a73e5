"""From a pad's load cases and a code to the checks of every combination."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..base.footing import plan
from ..codes import CODES, en1997, is1904
from ..codes.combination import (
    BY_ALLOWABLE_STRESS,
    EQUILIBRIUM,
    GROUND,
    LOADS,
    REVERSING,
    SERVICE,
    Combination,
    Factors,
    LoadCases,
    Loads,
)
from ..codes.en1990 import characteristic_twin
from ..working.findings import Findings
from ..working.numeric import ALWAYS, NEVER, Mask, Real, any_of, hidden_step, is_word, named, where
from ..working.steps import Working
from .base import LoadedBase
from .ground import refuse_unless_soil
from .load_cases import check_load_cases
from .pad import Pad, carry_to_base, caution_on_column_load, check_settlement, weigh
from .requirements import Stiffness
from .stability import BaseLoads

# The states that a combination may name, under the limit state that they are checked for
STATES = {
    SERVICE: (BY_ALLOWABLE_STRESS, SERVICE),
    GROUND: ("DA1-1", "DA1-2", "DA2", "DA2*", "DA3", en1997.SEISMIC),
    EQUILIBRIUM: (en1997.EQU,),
}
SAFETY = ("FS_sliding", "FS_overturning", "FS_uplift")
SOIL_SETS = ("M1", "M2", en1997.SEISMIC)


@dataclass
class PadDesign:
    """`in_force` says of each code whether it is the one; on a worksheet that is live."""

    pad: Pad
    stiffness: Stiffness | None  # of uniform ground
    loads: LoadCases
    in_force: Mapping[str, Mask]
    factors: Factors
    findings: Findings  # what holds for every combination

    def __post_init__(self) -> None:
        self.weighed = weigh(self.pad, self.findings)
        soil, ground, findings = self.pad.soil, self.pad.ground, self.findings
        refuse_unless_soil(soil, findings, ~ground.by_pressure & ~ground.layered)
        strip = is_word(plan(soil.B, soil.L).shape, "strip")
        check_load_cases(self.loads, strip, self.weighed.W_gross, findings)
        # Eurocode sets an allowable pressure against service loads, and an earthquake is none
        shaken = ground.by_pressure & ~self.by_allowable_stress & ~self.loads.is_empty("seismic")
        no_capacity = (
            "Eurocode checks an earthquake against the bearing resistance, which an allowable"
            " pressure does not give: enter the soil's strength"
        )
        findings.refuse("earthquake_by_pressure", shaken, "ground", no_capacity)
        is1904.caution_on_local_shear(
            soil, self.in_force.get(is1904.IS_1904.name, NEVER) & ~ground.by_pressure, findings
        )
        states: dict[str, Mask] = {}
        for name, on in self.in_force.items():
            ultimate = (
                each for state, each in CODES[name].rule(self.factors).items() if state != SERVICE
            )
            for state in dict.fromkeys(each.state for some in ultimate for each in some):
                states[state] = states.get(state, NEVER) | on
        en1997.caution_on_factors(states, self.factors, self.findings)

    @cached_property
    def by_allowable_stress(self) -> Mask:
        chosen = NEVER
        for name, on in self.in_force.items():
            chosen = chosen | on if CODES[name].by_allowable_stress else chosen
        return chosen

    def assess(self, limit_state: str, f: Combination, findings: Findings) -> LoadedBase:
        w, pad = Working(findings), self.pad
        loads = self._on_the_base(w, f)
        caution_on_column_load(pad, loads.P, findings)

        def under(strength: Mask, **safety: Any) -> LoadedBase:
            limits = replace(pad.limits, **safety)
            return LoadedBase(
                w, pad.soil, loads, limits, strength, pad.ground, self.weighed.passive
            )

        if limit_state != SERVICE:  # partial factors take the place of the factors of safety
            base = under(ALWAYS, FS_overturning=1, FS_uplift=1)
            if limit_state == GROUND:
                by_twin = is_word(f.state, "DA2*")
                twin = self._characteristic(f, findings) if any_of(by_twin) else None
                base.soil_set = self._soil_set(f.state)
                base.check_design_strength(self._factors(f.state, base.soil_set), twin, by_twin)
                base.drop("shear_only")
            return base
        base = under(self.by_allowable_stress, **{name: self._safety(name, f) for name in SAFETY})
        base.check_strength()
        base.check_kern()
        base.check_pressure()
        check_settlement(base, self.stiffness)
        if "settlement" not in base.checks:
            unchecked = "settlement is not checked: there is no E"
            findings.caution("no_settlement", ~pad.ground.by_pressure, unchecked)
        return base

    def _on_the_base(self, w: Working, f: Combination) -> BaseLoads:
        for name, load in zip(LOADS, self.loads.combined(f)):
            w[name + "_top"] = load
        on_top = Loads(*(w[name + "_top"] for name in LOADS))
        return carry_to_base(w, self.pad, self.weighed, on_top, f.weight, f.water)

    def _characteristic(self, f: Combination, like: Findings) -> BaseLoads:
        w = Working(like.apart())
        loads = self._on_the_base(w, characteristic_twin(f, self.factors))
        for step in w.steps:
            step.name += "_k"
        return loads

    @staticmethod
    def _soil_set(state: Any) -> Real:
        """The soil's factors go by one number, so that a worksheet need work each set only once."""
        number: Real = len(SOIL_SETS)
        for each, sets in en1997.COMBINATIONS.items():
            number = where(is_word(state, each), SOIL_SETS.index(sets[1]) + 1, number)
        return hidden_step("soil_set", number)

    def _factors(self, state: Any, number: Real) -> Factors:
        factor = {}
        for symbol in en1997.SETS["M1"]:
            first, second, third = (self.factors[f"gamma_{symbol}_{name}"] for name in SOIL_SETS)
            chosen = where(number == 1, first, where(number == 2, second, third))
            factor[symbol] = named(f"on_{symbol}", chosen)
        return en1997.factors_in(state, STATES[GROUND], self.factors) | factor

    def _safety(self, name: str, f: Combination) -> Real:
        """The factor of safety that the code applies in this line."""
        rules: dict[Any, Mask] = {}
        for code, on in self.in_force.items():
            if CODES[code].by_allowable_stress:
                rules[CODES[code].safety] = rules.get(CODES[code].safety, NEVER) | on
        found = typed = getattr(self.pad.limits, name)
        for rule, on in rules.items():
            found = where(on, rule(name, typed, f), found)
        return named(name + "_d", found)


def own_line(state: Any, weight: Real, dead: Real, **variable: Real) -> list[Combination]:
    """A user's combination, both ways. The water's uplift is never reduced."""
    water = where(weight > 1, weight, 1)
    reversed_ = variable | {case: -variable[case] for case in REVERSING}
    return [Combination(state, weight, water, dead, dead, **way) for way in (variable, reversed_)]


def caution_on_own_line(f: Combination, number: int, used: Mask, findings: Findings) -> None:
    heavier = "your line {line} factors the pad and fill above the dead load, which they are"
    findings.caution(
        "heavy_line", used & (f.dead < 1) & (f.weight > f.dead), heavier, line=str(number)
    )
