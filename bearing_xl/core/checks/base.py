"""The checks on the ground under one set of loads on a base. Every route to a verdict ends here."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..base.contact import write_contact
from ..base.footing import Footing, base_area, plan
from ..bearing.friction import reduced_angle
from ..bearing.inputs import Inputs
from ..bearing.judgement import base_resistance, usual_grip
from ..bearing.on_layers import OnLayers, capacity_on, caution_on_long_term
from ..bearing.pressures import Bearing
from ..bearing.profile import Strata, column, proportions
from ..bearing.water import water_weight
from ..codes import en1997
from ..codes.combination import Factors
from ..settlement.consolidation import caution_on_missing_consolidation
from ..settlement.elastic import elastic_settlement
from ..settlement.plausibility import caution_on_allowable_settlement, caution_on_failure
from ..working.findings import CAUTION, Finding, Findings
from ..working.numeric import (
    ALWAYS,
    INFINITY,
    NEVER,
    ONE,
    ROUNDING,
    ZERO,
    Mask,
    Real,
    any_of,
    hidden_step,
    hypot,
    if_error,
    in_words,
    maximum,
    named,
    np,
    share,
    where,
)
from ..working.steps import Working
from .check import Assessment, Check
from .ground import Ground
from .passive import Passive
from .requirements import Limits, Stiffness
from .stability import BaseLoads, write_stability

# Refusals that these loads bring about; any other is a fault of the inputs
_UNDER_LOAD = ("off_base", "slides", "no_net_capacity")


class Strength(NamedTuple):
    """Bearing and sliding on one strength of the soil. `w` has their lines."""

    w: Working
    capacity: Bearing
    bearing: Check
    sliding: Check


class _Term(NamedTuple):
    """The long term or the short: where it is checked, and on what."""

    when: Mask
    bears: Mask  # bearing is checked too
    findings: Findings
    layers: OnLayers | None
    passive: Passive | None


def effective_stress(soil: Inputs, depth: Real) -> Real:
    """In ground that is all of this soil."""
    wet = soil.gamma if soil.gamma_sat is None else soil.gamma_sat
    strata = Strata(column([INFINITY]), column([soil.gamma]), column([wet]))
    return strata.effective_stress(depth, soil.Dw, water_weight(soil.gamma_w))


def write_net_pressure(w: Working, soil: Inputs, ground: Ground, V: Real) -> None:
    stress = effective_stress(soil, soil.Df)
    if (layers := ground.layers) is not None:
        summed = layers.profile.effective_stress(soil.Df, soil.Dw, water_weight(soil.gamma_w))
        words = "the layers' weight down to the base, less the water's pressure"
        stress = where(ground.layered, in_words(words, summed), stress)
    w.sigma_base = stress
    w.q_net = maximum(V / base_area(soil.B, soil.L) - w.sigma_base, 0.0)


class LoadedBase(Assessment):
    """It starts with overturning and uplift, and each `check_` adds more. `w` has the lines."""

    bearing: Bearing  # in the long term, if there is a short term too
    terms: list[Strength]  # that one, and then any short term
    soil_set: Real  # in Eurocode: which set of factors is on the soil
    in_short_term: dict[str, Mask]  # by check: where that is the worse

    def __init__(
        self,
        w: Working,
        soil: Inputs,
        loads: BaseLoads,
        limits: Limits,
        strength: Mask = ALWAYS,
        ground: Ground | None = None,
        passive: Passive | None = None,
    ) -> None:
        """Unless `strength` holds, only the checks in service are required."""
        self.w, self.soil, self.loads, self.limits, self.strength = w, soil, loads, limits, strength
        self.ground, self.passive, self.plan = ground or Ground(), passive, plan(soil.B, soil.L)
        self.in_short_term = dict.fromkeys(("bearing", "sliding"), NEVER)
        w.H = hypot(loads.HB, loads.HL)
        pull = write_stability(w, soil.B, self.plan, loads, limits.FS_overturning, limits.FS_uplift)

        own, floats = w.findings.apart(), loads.weight <= 0
        lighter = "it floats: the water's uplift ({U:.5g kN}) is more than its weight"
        own.refuse("floats", floats, "", lighter, U=loads.U)
        afloat = list(own.refusals)
        stands = ~floats & (loads.V * (1 - ROUNDING) > w.V_tipping)
        stands = hidden_step("stands", if_error(stands, False))
        own.refuse(
            "tips_over",
            ~stands & ~floats,
            "P",
            "it lifts or tips over, so the load is off the base",
        )
        self.fallen = own.refusals
        overturning = w.utilisation_overturning
        checks = {
            "overturning": Check(overturning, ONE, overturning, afloat, strength),
            "uplift": Check(
                pull, loads.weight / limits.FS_uplift, w.utilisation_uplift, afloat, strength
            ),
        }
        super().__init__(w.findings, stands, checks)

    def loaded(self, soil: Inputs, V: Real) -> Inputs:
        """As a capacity takes it."""
        _, HB, HL, MB, ML, *_ = self.loads
        return replace(soil, V=V, HB=HB, HL=HL, MB=MB, ML=ML, net_of_uplift=True)

    def check_strength(self) -> None:
        """Bearing and sliding, by factors of safety on working loads."""
        limits, V = self.limits, self.loads.V

        def on(w: Working, soil: Inputs, delta: Real | None, term: _Term) -> Strength:
            base = capacity_on(self.loaded(soil, V), term.layers, term.findings)
            caution_on_long_term(base, term.layers, V, lambda work: work.load_allowed)
            w.utilisation_bearing = V / (allowed := base.load_allowed)
            bearing = self.on_ground(base.findings, V, allowed, w.utilisation_bearing, term.bears)
            w.delta = usual_grip(soil.phi) if delta is None else delta
            adhesion = usual_grip(soil.c) if soil.ca is None else soil.ca
            grip = base_resistance(V, w.delta, base.A_eff, adhesion)
            w.resistance = self._with_passive(grip, term.passive)
            w.H_allow = w.resistance / limits.FS_sliding
            return Strength(w, base, bearing, self._sliding(w, w.H_allow, term.when))

        self._in_each_term(on)

    def check_design_strength(
        self, factor: Factors, twin: BaseLoads | None = None, by_twin: Mask = NEVER
    ) -> None:
        """Bearing and sliding to EN 1997-1, under design loads, with these factors on the soil.

        Where `by_twin` holds, the characteristic loads `twin` set the eccentricity and inclination.
        """
        loads = self.loads

        def on(w: Working, given: Inputs, delta: Real | None, term: _Term) -> Strength:
            soil, layers, passive = en1997.design_soil(given, factor), term.layers, term.passive
            w.V_d = en1997.load_on_the_soil(soil, loads.V + loads.U, loads.V)
            footing = self.loaded(soil, w.V_d)
            if twin is not None:
                w.V_used = en1997.load_on_the_soil(soil, twin.V + twin.U, twin.V)
                pairs = zip((w.V_used, *twin[1:5]), (w.V_d, *loads[1:5]))
                V, HB, HL, MB, ML = (where(by_twin, *pair) for pair in pairs)
                footing = replace(footing, V=V, HB=HB, HL=HL, MB=MB, ML=ML)
            if layers is not None:
                layers = layers._replace(profile=en1997.design_profile(layers.profile, factor))
            base = en1997.bearing_resistance(footing, loads.V, factor, term.findings, layers)
            base.findings.drop("base_lifts")  # the kern is a check in service
            w.utilisation_bearing = w.V_d / base.R_d
            used = w.utilisation_bearing
            bearing = self.on_ground(base.findings, w.V_d, base.R_d, used, term.bears)
            en1997.write_sliding_resistance(base, soil, w.V_d, delta, factor, gap=ALWAYS)
            resistance = base.R_hd
            if passive is not None:
                phi = named("phi_face_d", reduced_angle(passive.phi, factor["phi"]))
                passive = passive._replace(phi=phi, stress=passive.stress / factor["gamma"])
                # The recommended factor on earth resistance is that on bearing, in every set
                whole = named("R_hd_all", self._with_passive(resistance, passive, factor["Rv"]))
                resistance = where(passive.percent > 0, whole, resistance)
            return Strength(w, base, bearing, self._sliding(w, resistance, term.when))

        self._in_each_term(on)

    def _in_each_term(self, on: Callable[[Working, Inputs, Real | None, _Term], Strength]) -> None:
        ground, passive = self.ground, self.passive
        first = _Term(ALWAYS, ~ground.by_pressure, self.findings.apart(), ground.on_layers, passive)
        self.terms = [on(self.w, self.soil, self.limits.delta, first)]
        _, self.bearing, bearing, sliding = self.terms[0]
        if any_of(clay := ground.has_short_term):
            # Its cautions would be those of the long term over again
            quiet, passive = (
                Findings(traced=self.findings.traced),
                passive and passive._replace(phi=ZERO),
            )
            undrained = replace(self.soil, c=ground.cu, phi=ZERO)
            w, term = Working(self.findings, H=self.w.H), _Term(clay, clay, quiet, None, passive)
            with np.errstate(all="ignore"):  # the drained formulas are worked too, and not taken
                self.terms.append(short := on(w, undrained, ZERO, term))
            bearing, self.in_short_term["bearing"] = bearing.or_worse(short.bearing)
            sliding, self.in_short_term["sliding"] = sliding.or_worse(short.sliding)
        self.checks = {"bearing": bearing, "sliding": sliding, **self.checks}

    def _with_passive(self, grip: Real, passive: Passive | None, divisor: Real = 1) -> Real:
        if passive is None:
            return grip
        force = passive.force(self.soil.B, self.plan, self.loads.HB, self.loads.HL)
        return where(passive.percent > 0, grip + force / divisor, grip)

    def on_ground(self, ground: Findings, V: Real, allowed: Real, used: Real, when: Mask) -> Check:
        """A check of bearing, whose calculation found `ground`."""
        own = self.findings.apart()
        own.adopt(ground, when)
        faults = (each for each in own.refusals if each.id not in _UNDER_LOAD)
        self.findings.refusals += [each._replace(when=each.when & self.strength) for each in faults]
        self.if_it_bears += [each for each in own.cautions if each.kind == CAUTION]
        against = [*self.fallen, *own.refusals, *own.failures()]
        return Check(V, allowed, used, against, when & self.strength)

    def _sliding(self, w: Working, allowed: Real, when: Mask) -> Check:
        own = self.findings.apart()
        w.utilisation_sliding = share(w.H, allowed)
        no_grip = "the base has no resistance to sliding; check delta and the adhesion"
        own.refuse("no_grip", (w.H > 0) & (allowed == 0), "delta", no_grip)
        against = [*self.fallen, *own.refusals]
        return Check(w.H, allowed, w.utilisation_sliding, against, when & self.strength)

    def check_kern(self) -> None:
        """After the strength, as are the rest."""
        ratio = self.bearing.kern_ratio
        self.checks["kern"] = Check(ratio, ONE, ratio, self.fallen, self.limits.kern)

    @cached_property
    def contact(self) -> Footing:
        """The pressure on the soil itself."""
        contact = Footing(self.findings.apart(), **vars(self.bearing))
        write_contact(contact, self.loads.V)
        return contact

    def check_pressure(self) -> None:
        """A gross allowable pressure is a total pressure, so the water's counts."""
        w, limits, contact = self.w, self.limits, self.contact
        self.drop("base_lifts")  # the contact says how much
        self.findings.adopt(contact.findings, self.stands)
        if limits.q_allow is not None:
            w.q_total = contact.q_max + self.loads.U / contact.A_base
            applied = w.q_total
            if any_of(limits.net_pressure):
                w.sigma_total = self.ground.total_stress(self.soil, self.soil.Df)
                w.q_above = maximum(w.q_total - w.sigma_total, 0.0)
                applied = where(limits.net_pressure, w.q_above, w.q_total)
            w.utilisation_pressure = applied / limits.q_allow
            self.checks["pressure"] = Check(
                applied, limits.q_allow, w.utilisation_pressure, self.fallen, limits.limits_pressure
            )

    def write_net_pressure(self) -> None:
        write_net_pressure(self.w, self.soil, self.ground, self.loads.V)

    def write_immediate_settlement(
        self, ground: Stiffness, has_Cc: Mask = NEVER, when: Mask = ALWAYS
    ) -> None:
        """Of a rigid base on uniform ground, after the net pressure."""
        w, soil, own = self.w, self.soil, self.findings.apart()
        found = elastic_settlement(own, w.q_net, soil.B, soil.L, *ground, "centre", True)
        # This q was not typed, so its unit is in no doubt
        own.cautions = [each for each in own.cautions if each.values.get("name") != "q"]
        vars(w)["influence"] = found["influence"]
        w.s_immediate = found["settlement"]
        if ground.H is not None:
            thin = "the compressible depth is only {H:.3g m}, so the settlement is slight: check it"
            own.caution("thin_ground", ground.H < 0.1 * soil.B, thin, H=ground.H)
        phi = where(self.ground.has_short_term, ZERO, soil.phi)
        caution_on_missing_consolidation(own, ~has_Cc, phi, ground.nu)
        self.findings.adopt(own, when)

    def check_settlement(self, settlement: Real, when: Mask = ALWAYS) -> None:
        s_allow, own = self.limits.s_allow, self.findings.apart()
        assert s_allow is not None
        self.drop("shear_only")
        caution_on_allowable_settlement(own, s_allow)
        caution_on_failure(own, settlement, proportions(self.soil.B, self.soil.L)[0])
        self.findings.adopt(own, when)
        self.w.utilisation_settlement = settlement / s_allow
        used = self.w.utilisation_settlement
        self.checks["settlement"] = Check(settlement, s_allow, used, self.fallen, when)

    def drop(self, id: str) -> None:
        """A caution on the ground that a fuller check answers."""
        self.if_it_bears: list[Finding] = [each for each in self.if_it_bears if each.id != id]
