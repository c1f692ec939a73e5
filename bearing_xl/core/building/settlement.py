"""A building's pads on layered ground: each alone, and then beside the others."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from numpy import ndarray

from ..bearing.inputs import Inputs
from ..bearing.profile import Profile
from ..checks.check import NOT_CALCULABLE
from ..checks.ground import Layers
from ..checks.pad import Pad
from ..checks.pad_sizing import Search, Under
from ..checks.width import of_cases, scan_for_width
from ..settlement.layers import Compressibility, Settling, counted_depth, under_a_pad
from ..settlement.many_neighbours import Added, added_under_each
from ..settlement.neighbours import Rectangle
from ..working.findings import Findings
from ..working.numeric import ROUNDING, Real, millimetres, np

_AT_ONCE = 200  # footings: each has some 130 slices


class Settled(NamedTuple):
    """For each pad, in kPa and mm."""

    q_net: ndarray
    immediate: ndarray
    consolidation: ndarray

    @property
    def total(self) -> ndarray:
        return self.immediate + self.consolidation


def subgrade_modulus(q_net: ndarray, settlement: ndarray) -> ndarray:
    """The net pressure over the settlement, in kPa for each metre. NaN where there is none."""
    return np.where(q_net > 0, millimetres(q_net / settlement), np.nan)


@dataclass
class OnTheProfile:
    """Settlement grows with the net pressure, so each pad settles under its greatest in service.

    The pad of the `search` has the layers' strength alone.
    """

    search: Search
    profile: Profile
    soil: Compressibility

    def _settling(
        self, pads: ndarray, B: ndarray, L: ndarray, added: Added | None, findings: Findings
    ) -> Settling:
        given = self.search.pad.given
        Df = np.ravel(of_cases(given.Df, pads))
        footing = {"B": B, "L": L, "Df": Df, "Dw": given.Dw, "gamma_w": given.gamma_w}
        beside = added and added.of(pads)
        return under_a_pad(findings, self.profile, self.soil, **footing, neighbours=beside)

    def settle(
        self, pads: ndarray, steps: ndarray, added: Added | None, under: Under = Under.ANY
    ) -> Settled:
        """NaN where it cannot be calculated."""
        q, parts = self.search.net_pressure(pads, steps, under), np.zeros((2, len(pads)))
        B, L = self.search.sides(pads, steps)
        for n in (slice(start, start + _AT_ONCE) for start in range(0, len(pads), _AT_ONCE)):
            settling = self._settling(pads[n], B[n], L[n], added, findings := Findings())
            each = np.broadcast_arrays(settling.immediate(q[n]), settling.consolidation(q[n]))
            parts[:, n] = np.where(findings.refused(), np.nan, each)
        return Settled(q, *parts)

    def scan(
        self,
        pads: ndarray,
        first: ndarray,
        last: ndarray,
        allowed: ndarray,
        added: Added | None,
        under: Under = Under.ANY,
    ) -> ndarray:
        """The least steps from `first` at which each settles no more than is allowed."""

        def score(n: ndarray, steps: ndarray, _: ndarray) -> ndarray:
            tried, found = steps <= last[n, None], np.full(steps.shape, NOT_CALCULABLE)
            own = np.broadcast_to(n[:, None], steps.shape)[tried]
            found[tried] = self.settle(pads[own], steps[tried], added, under).total / allowed[own]
            return found

        return scan_for_width(score, first, last, np.zeros(len(pads), int), 1, at_once=8 * _AT_ONCE)

    def added(
        self,
        centres: ndarray,
        steps: ndarray,
        loaded: ndarray,
        under: Under,
        before: tuple[Added, ndarray] | None,
    ) -> Added:
        """Under each pad, by all the others that are `loaded`."""
        pads = np.arange(len(steps))
        q = np.where(loaded, np.nan_to_num(self.search.net_pressure(pads, steps, under)), 0.0)
        B, L = self.search.sides(pads, steps)
        Df = np.broadcast_to(self.search.pad.given.Df, B.shape)
        widest = float(np.minimum(B, L)[loaded].max())
        bottom = np.broadcast_to(counted_depth(self.profile, Df, widest), B.shape)
        everyone = Rectangle(centres[:, 0], centres[:, 1], B, L, q, Df)
        return added_under_each(everyone, self.profile, self.soil, widest, bottom, before)

    def pad_at(self, pads: ndarray, steps: ndarray, added: Added | None) -> Pad:
        """For the checks, which then include settlement."""
        q, own = self.search.net_pressure(pads, steps), Findings(explain=True)
        settling = self._settling(pads, *self.search.sides(pads, steps), added, own)
        settled = settling.results(q)["settlement"]

        def as_column(values: Any) -> Any:
            return np.reshape(values, (-1, 1))

        def settles(footing: Inputs, q_net: Real, findings: Findings) -> Real:
            findings.adopt(Findings.of(each.rearranged(as_column) for each in own), np.True_)
            return np.where(q_net >= q[:, None] * (1 - ROUNDING), as_column(settled), 0.0)

        pad = self.search.at(pads, steps[:, None])
        return replace(pad, ground=replace(pad.ground, layers=Layers(self.profile, settles)))
