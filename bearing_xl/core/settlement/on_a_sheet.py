"""The settlement of layers on a worksheet, which has a row for each slice."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from ..bearing.profile import SAME_LEVEL, of_layer, proportions
from ..working.findings import Findings
from ..working.numeric import (
    ZERO,
    Real,
    clip,
    hidden_step,
    in_words,
    is_number,
    maximum,
    named,
    where,
)
from ..working.steps import Working
from ..working.terms import given
from ..working.variants import steps_behind
from .consolidation import Slice, graded_depth
from .elastic import elastic_settlement
from .layers import SLICES, SPREAD, OnProfile, check_layers, counted_depth
from .reach import influence_depth, require_depth
from .stress import stress_increase


@dataclass
class SettlingOnASheet(OnProfile):
    """As `settlement_of_any_cases`. `levels` are the layers' tops and the end, below the base."""

    def __post_init__(self) -> None:
        profile, Df = self.profile, self.Df
        self.width, B_over_L = proportions(self.B, self.L)
        needed = hidden_step("needed", Df + influence_depth(self.width, B_over_L))
        require_depth(self.findings, profile, needed)
        bottom = counted_depth(profile, Df, self.width)
        words = "to the end of the layers; a last one that goes on counts for 10 widths"
        self.H = named("H_counted", maximum(bottom - Df, 0.0), words)
        tops = (hidden_step("z_top", clip(top - Df, 0.0, self.H)) for top in profile.tops[1:])
        self.levels = [ZERO, *tops, self.H]
        self.loaded = [end - start > SAME_LEVEL for start, end in pairwise(self.levels)]
        check_layers(self.findings, self, self.loaded)

    def immediate(self, layer: int, q: Real) -> tuple[Real, Real]:
        """Down to a layer's top and to its bottom, were all the ground like it."""
        E, nu, start = self.soil.E[layer], self.soil.nu[layer], given("").serial
        upper, lower = (
            elastic_settlement(Findings(traced=True), q, self.B, self.L, E, nu, H, "centre", True)
            for H in self.levels[layer : layer + 2]
        )
        for found, name in ((upper, "s_to_top"), (lower, "s_to_bottom")):
            found["settlement"].name = name
            for step in steps_behind([found["settlement"]], start):
                step.hidden |= step.name in ("B_short", "M_length")  # the same every time
        return upper["settlement"], lower["settlement"]

    def edge(self, number: Real) -> Real:
        """The depth of one of the graded edges, from 0 to SLICES. The levels are edges too."""
        return graded_depth(0.0, self.H, self.width, number / SLICES)

    def slice(self, top: Real, bottom: Real, q: Real) -> Working:
        """Its consolidation under the net pressure q; 0 where there is no Cc."""
        w, soil = Working(Findings(traced=True)), self.soil
        w.z_slice, w.H_slice = (top + bottom) / 2, bottom - top
        w.layer = in_words("by its depth", self.profile.layer_at(self.Df + w.z_slice) + 1)
        typed = {"Cc": soil.Cc, "Cr": soil.Cr, "e_0": soil.e0, "sigma_p": soil.sigma_p}
        Cc, Cr, e0, sigma_p = (
            hidden_step(name, of_layer([where(is_number(e), e, 0) for e in values], w.layer - 1))
            for name, values in typed.items()
        )
        words = "the layers' weight down to there, less the water's pressure"
        w.sigma_0 = in_words(words, self.stress_at(self.Df + w.z_slice))
        w.sigma_p = where(sigma_p > w.sigma_0, in_words("as given", sigma_p), w.sigma_0)
        w.dsigma = stress_increase(Findings(), q, self.B, self.L, w.z_slice, SPREAD)["dsigma"]
        clay = vars(w)["clay"] = Slice(w.H_slice, w.sigma_0, w.sigma_p, Cc, Cr, e0)
        w.s_slice = where((e0 > 0) & (w.H_slice > SAME_LEVEL), clay.settlement(w.dsigma), 0)
        return w
