"""Immediate and consolidation settlement under the centre of a footing on layered ground."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from numpy import ndarray

from ..base.footing import Plan
from ..base.plausibility import caution_millimetres
from ..bearing.profile import SAME_LEVEL, Profile, proportions
from ..bearing.water import water_weight
from ..working.findings import Findings
from ..working.numeric import (
    ALWAYS,
    INFINITY,
    ONE,
    ROUNDING,
    ZERO,
    Measure,
    Real,
    any_of,
    hidden_step,
    is_number,
    maximum,
    minimum,
    np,
    sqrt,
    where,
)
from ..working.steps import Results
from .consolidation import (
    Slice,
    caution_on_clay,
    caution_on_indices,
    caution_on_missing_consolidation,
    graded_depth,
)
from .elastic import caution_on_modulus, elastic_settlement
from .neighbours import Neighbours
from .plausibility import caution_megapascals, caution_on_failure, check_footing
from .reach import check_strata, influence_depth, require_depth
from .stress import stress_increase

SPREAD = "boussinesq"  # under a pad
SLICES = 128  # and one more at each boundary
OPEN_LAYER = 10  # widths: the thickness counted of a last layer that goes on
_PRESSURES = (1e-6, 1e7)  # kPa: the search for a pressure stays between them
_HALVINGS = 54
_STILL_LOADED = 0.2  # of the effective stress, added at the end of the ground that is counted
_MOST_DRAINED_C = Measure(15, "kPa")  # of a clay that consolidates


@dataclass
class Compressibility:
    """One entry a layer; NaN is "not given"."""

    E: ndarray
    nu: ndarray
    Cc: ndarray
    e0: ndarray
    Cr: ndarray
    sigma_p: ndarray


@dataclass
class OnProfile:
    findings: Findings
    profile: Profile
    soil: Compressibility
    B: Real
    L: Real | str | Plan
    Df: Real
    Dw: Real | None
    gamma_w: Real | None

    def stress_at(self, depth: Real) -> Real:
        return self.profile.effective_stress(depth, self.Dw, water_weight(self.gamma_w))


def counted_depth(profile: Profile, Df: Real, width: Real) -> Real:
    """Below the ground: the end of the profile, or some widths into a last layer that goes on."""
    last_top: Real = ZERO
    for top, thickness in zip(profile.tops, profile.thickness):
        last_top = where(thickness > 0, top, last_top)
    bottom = profile.bottoms[-1]
    return where(bottom < INFINITY, bottom, maximum(last_top, Df) + OPEN_LAYER * width)


def check_layers(findings: Findings, footing: OnProfile, loaded: Any) -> None:
    """Those that are `loaded`. A worksheet's blank, like NaN, is no number."""
    profile = footing.profile
    for n, given in enumerate(zip(*vars(footing.soil).values())):
        E, nu, Cc, e0, Cr, sigma_p = (where(is_number(each), each, ZERO) for each in given)
        own, (elastic, _, clay, _, _, preloaded) = findings.apart(), map(is_number, given)
        blank = "E and Cc are blank; give one or both"
        own.reject("no_stiffness", ~elastic & ~clay, "profile", blank)
        caution_on_modulus(own, E)
        own.caution("no_E", ~elastic, "E is blank, so immediate settlement is left out")
        caution_on_missing_consolidation(own, ~clay, profile.phi[n], nu)
        if findings.explain and any_of(clay):
            of_clay, least = (
                findings.apart(),
                footing.stress_at(maximum(profile.tops[n], footing.Df)),
            )
            caution_on_clay(of_clay, Cc, e0, Cr, sigma_p)
            caution_megapascals(of_clay, "sigma_p", sigma_p)
            caution_on_indices(of_clay, Cc, Cr, preloaded)
            low = (
                "sigma_p is {sigma_p:.4g kPa}, below the present stress throughout, so the clay is"
                " normally consolidated: is it an OCR?"
            )
            is_low = preloaded & (sigma_p < hidden_step("least", least) * (1 - ROUNDING))
            of_clay.caution("low_sigma_p", is_low, low, sigma_p=sigma_p)
            mixed = "a clay with c = {c:kPa} and phi = {phi}: if c is its cu, phi must be 0"
            c, phi = profile.c[n], profile.phi[n]
            of_clay.caution("cu_with_phi", (c > _MOST_DRAINED_C) & (phi > 5), mixed, c=c, phi=phi)
            own.adopt(of_clay, clay)
        findings.adopt(own, loaded[n], "in layer {layer}, ", layer=str(n + 1))


@dataclass
class Settling(OnProfile):
    """For numbers. Its layers and slices lie along a first axis, before the cases'."""

    rigid: bool
    spread: str
    rigid_depth: Real | None
    neighbours: Neighbours | None = None

    def __post_init__(self) -> None:
        findings, profile, Df = self.findings, self.profile, self.Df
        check_footing(findings, self.B, self.L, Df, self.Dw)
        check_strata(findings, profile, self.Dw, self.gamma_w)
        self.width, B_over_L = proportions(self.B, self.L)
        self.depth_needed = Df + influence_depth(self.width, B_over_L)
        widest = maximum(self.width, self.neighbours.widest) if self.neighbours else self.width
        bottom = counted_depth(profile, Df, widest)
        if self.rigid_depth is not None:
            caution_millimetres(findings, "rigid_depth", self.rigid_depth)
            above = "rigid_depth is {depth:.4g m}; it must be below the base"
            shallow = self.rigid_depth <= Df
            findings.refuse("shallow_rigid", shallow, "rigid_depth", above, depth=self.rigid_depth)
            self.depth_needed = minimum(self.depth_needed, self.rigid_depth)
            bottom = minimum(profile.thickness.sum(), self.rigid_depth)
        require_depth(findings, profile, self.depth_needed)

        # One first axis serves all the cases, however few of the inputs vary
        cases = np.broadcast(bottom, self.width, Df, self.Dw, self.gamma_w).shape
        self.H = np.broadcast_to(maximum(bottom - Df, 0.0), cases or (1,))
        self._one_case = not cases
        levels = np.clip(np.append(profile.tops, np.inf)[:, None] - Df, 0.0, self.H)
        loaded = np.diff(levels, axis=0) > SAME_LEVEL
        check_layers(findings, self, loaded[:, 0] if self._one_case else loaded)
        self._immediate = self._elastic(levels)
        self._slice(levels)
        self._from_neighbours: Any = 0.0
        if self.neighbours:
            self._from_neighbours = self.neighbours.immediate(levels, self.soil.E, self.soil.nu)

    def _caution_on_ground_below(self, q: Real, neighbours: Neighbours) -> None:
        """A building loads the ground far deeper than one of its pads does."""
        end, H = self.Df + self.H, self.H
        own = stress_increase(Findings(), q, self.B, self.L, H, self.spread)["dsigma"]
        share = self._as_given((own + neighbours.stress(H[None])[0]) / self.stress_at(end))
        rock = INFINITY if self.rigid_depth is None else self.rigid_depth
        end = self._as_given(np.asarray(end))
        loaded = (share > _STILL_LOADED) & (end < rock - SAME_LEVEL)
        deeper = (
            "at {end:.3g m}, below which no ground is counted, it and its neighbours still add"
            " {share:.0f} % to the effective stress: give deeper layers, unless that is rock"
        )
        self.findings.caution("loaded_below", loaded, deeper, end=end, share=100 * share)

    def _elastic(self, levels: ndarray) -> Real:
        """For each unit of pressure: what each layer would add, were all the ground like it."""
        E, nu = self.soil.E[:, None], self.soil.nu[:, None]
        upper, lower = (
            elastic_settlement(Findings(), ONE, self.B, self.L, E, nu, H, "centre", self.rigid)
            for H in (levels[:-1], levels[1:])
        )
        return np.where(np.isnan(E), 0.0, lower["settlement"] - upper["settlement"]).sum(axis=0)

    def _slice(self, levels: ndarray) -> None:
        graded = graded_depth(0.0, self.H, self.width, np.linspace(0, 1, SLICES + 1)[:, None])
        edges = np.sort(np.concatenate([graded, levels]), axis=0)
        z, thickness = (edges[1:] + edges[:-1]) / 2, np.diff(edges, axis=0)
        layer, soil = np.asarray(self.profile.layer_at(self.Df + z)), self.soil
        clay = ~np.isnan(soil.Cc[layer]) & (thickness > SAME_LEVEL)
        kept = clay.any(axis=1)
        z, thickness, layer, self._clay = z[kept], thickness[kept], layer[kept], clay[kept]
        sigma0 = self.stress_at(self.Df + z)
        indices = soil.Cc[layer], np.nan_to_num(soil.Cr[layer]), soil.e0[layer]
        self._slices = Slice(thickness, sigma0, np.fmax(soil.sigma_p[layer], sigma0), *indices)
        self._influence = stress_increase(Findings(), ONE, self.B, self.L, z, self.spread)["dsigma"]
        self._added = self.neighbours.stress(z) if self.neighbours else 0.0

    def _as_given(self, values: ndarray) -> Real:
        return values[0] if self._one_case and len(values) == 1 else values

    def immediate(self, q: Real) -> Real:
        return self._as_given(np.multiply(q, self._immediate) + self._from_neighbours)

    def consolidation(self, q: Real) -> Real:
        """The stresses are added before the logarithm, since consolidation does not superpose."""
        each = self._slices.settlement(q * self._influence + self._added)
        return self._as_given(np.where(self._clay, each, 0.0).sum(axis=0))

    def settlement(self, q: Real) -> Real:
        return self.immediate(q) + self.consolidation(q)

    def pressure_for(self, settlement: Real) -> Real:
        """The maximum net pressure that settles by no more, by halving its logarithm."""
        if self.neighbours:
            unloaded = self.settlement(ZERO)
            theirs = "the neighbours alone settle it by {s:.3g mm}, which is more than is allowed"
            self.findings.refuse("sunk", unloaded >= settlement, "neighbours", theirs, s=unloaded)
        low, high = map(np.float64, _PRESSURES)
        for _ in range(_HALVINGS):
            middle = sqrt(low * high)
            within = self.settlement(middle) <= settlement
            low, high = where(within, middle, low), where(within, high, middle)
        return low

    def results(self, q: Real) -> Results:
        if self.neighbours and self.findings.explain:
            self._caution_on_ground_below(q, self.neighbours)
        immediate, consolidation = self.immediate(q), self.consolidation(q)
        return {
            "settlement": immediate + consolidation,
            "immediate": immediate,
            "consolidation": consolidation,
            "H": self._as_given(self.H),
            "depth_needed": self.depth_needed,
        }


def layered_settlement(q: Real, footing: Settling) -> Results:
    caution_megapascals(footing.findings, "q", q)
    results = footing.results(q)
    caution_on_failure(footing.findings, results["settlement"], footing.width)
    return results


def under_a_pad(
    findings: Findings, profile: Profile, soil: Compressibility, **footing: Any
) -> Settling:
    """A rigid base, as a pad's checks take it."""
    return Settling(findings, profile, soil, **footing, rigid=True, spread=SPREAD, rigid_depth=None)


def settlement_of_any_cases(
    findings: Findings, profile: Profile, soil: Compressibility, q: Real, **footing: Any
) -> Real:
    """Under a pad. The cases may have any number of axes."""
    shape = np.broadcast_shapes(*(np.shape(e) for e in (q, *footing.values())))

    def flat(value: Any) -> Any:
        return np.broadcast_to(value, shape).ravel() if np.ndim(value) else value

    def restored(value: Any) -> Any:
        return np.reshape(value, shape) if np.size(value) == np.prod(shape) and shape else value

    own, given = findings.apart(), {name: flat(value) for name, value in footing.items()}
    settling = under_a_pad(own, profile, soil, **given)
    findings.adopt(Findings.of(each.rearranged(restored) for each in own), ALWAYS)
    return restored(settling.settlement(flat(q)))
