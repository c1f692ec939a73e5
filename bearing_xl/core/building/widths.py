"""The width of every pad of a building, in steps: alone, beside its neighbours, and as a type."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from numpy import ndarray

from ..bearing.profile import SAME_LEVEL, proportions
from ..checks.check import passes
from ..checks.pad_sizing import Search, Under
from ..settlement.many_neighbours import Added
from ..settlement.reach import influence_depth
from ..working.numeric import ROUNDING, millimetres, np
from .layout import NOBODY, Layout, least_of_each
from .settlement import OnTheProfile, Settled
from .types import Passes, fewest_worthwhile, standard_widths

USUAL_DISTORTION = 1 / 500
# Wind comes and goes, and at its greatest under every pad at once it would hide a distortion
GRAVITY = Under.FULL_GRAVITY, Under.LEAST_GRAVITY
_AT_ONCE = 2000  # pads
_NO_PAIRS = np.zeros(0, int), np.zeros(0, int), np.zeros(0)


class TooFewTypes(Exception):
    pass


class Uncured(NamedTuple):
    """A pad that passes alone, but at no width beside its neighbours."""

    steps: float  # the most that there is room for
    settlement: float  # at that width
    tilts_from: int  # the pad to which the distortion is too great; NOBODY if it settles too much
    distortion: float
    meets: int  # the pad that stops it from growing, or NOBODY


@dataclass
class Widths:
    """`last` is 0 for a support that has no loads. A pad that fails has its steps past that."""

    search: Search
    first: ndarray
    last: ndarray
    settling: OnTheProfile | None
    layout: Layout | None
    distortion: float  # the most that is allowed
    report: Callable[[float], None]
    uncured: dict[int, Uncured] = field(default_factory=dict)
    added: dict[Under, Added] = field(default_factory=dict)  # by neighbours, at the present steps
    saving: float | None = None  # the share of the concrete that a type which was left out saves

    def __post_init__(self) -> None:
        self.everyone = np.arange(len(self.first))
        self.ends_with_profile = (deep := self._deep_enough()) < self.last
        self.last = np.minimum(self.last, np.maximum(deep, self.first))
        self.steps = self.first.astype(float)
        self.counts_neighbours = bool(self.settling and self.layout)
        self.pairs = self.layout.adjacent() if self.settling and self.layout else _NO_PAIRS
        self._done, self._added_at = 0.0, self.steps
        self._settled: dict[Under, tuple[Any, Any, ndarray]] = {}
        self.widen(self.everyone)

    @property
    def sized(self) -> ndarray:
        found = self.steps <= self.last
        found[list(self.uncured)] = False
        return found

    @property
    def s_allow(self) -> float:
        return float(np.asarray(self.search.pad.limits.s_allow))

    def _deep_enough(self) -> ndarray:
        """The most steps for which the profile reaches far enough down."""
        layers, fits, too_wide = self.search.pad.ground.layers, 0 * self.last, self.last + 1
        while layers and (too_wide - fits > 1).any():
            middle = (fits + too_wide + 1) // 2
            width, ratio = proportions(*self.search.sides(self.everyone, middle))
            below = influence_depth(width, ratio) if self.settling else width
            known = self.search.pad.given.Df + below - SAME_LEVEL <= layers.profile.bottoms[-1]
            known = known & (middle < too_wide)
            fits, too_wide = np.where(known, middle, fits), np.where(known, too_wide, middle)
        return fits if layers else self.last

    def widen(self, pads: ndarray) -> None:
        """Until these pass every check but settlement, and then until all pass that.

        A rule may step, so that a pad which has grown for settlement fails again in another check.
        That is too rare to pay for here: the caller, who judges every pad, asks again for those.
        """
        steps, last = self.steps, self.last
        for some in np.split(pads, range(_AT_ONCE, len(pads), _AT_ONCE)):
            steps[some] = self.search.scan(some, steps[some], last[some])
            if self.settling:
                allowed = np.full(len(some), self.s_allow)
                steps[some] = self.settling.scan(some, steps[some], last[some], allowed, None)
            self._advance(0.5 * len(some) / len(steps))
        self._widen_together()

    def _advance(self, share: float) -> None:
        self._done = min(self._done + share, 1.0)
        self.report(self._done)

    def _widen_together(self) -> None:
        """Widening one pad moves the stress under the others, so it goes on until none changes."""
        while self.settling and self.layout and (has_one := self.steps <= self.last).any():
            # A support that has no pad still loads the ground: as if on the widest that there is
            steps = np.where(has_one, self.steps, self.steps[has_one].max())
            moved = self.layout.near(steps != self._added_at)
            for under in GRAVITY:
                before = (self.added[under], moved) if under in self.added else None
                everyone = self.layout.centres, steps, self.last > 0
                self.added[under] = self.settling.added(*everyone, under, before)
            self.added[Under.ANY], self._added_at = self.added[Under.FULL_GRAVITY], steps
            while sum(map(self._widen_under, Under)):
                pass
            self._advance((1 - self._done) / 3)
            if (self.steps == steps)[has_one].all():
                return

    def settled(self, pads: ndarray, steps: ndarray, under: Under) -> Settled:
        assert self.settling
        return self.settling.settle(pads, steps, self.added.get(under), under)

    def _widen_under(self, under: Under) -> bool:
        """For the settlement, or under gravity for the distortion. Returns whether any pad grew.

        Of two pads that distort the frame, the one that settles more grows.
        """
        assert self.settling and self.layout
        (one, other, distance), steps, start = self.pairs, self.steps, self.steps.copy()
        settled, pads = self._known(under), np.flatnonzero(self.sized)
        allowed, whose = np.full(len(steps), self.s_allow), np.full(len(steps), NOBODY)
        while len(pads):
            if under in GRAVITY:
                beside = settled[other] + np.asarray(millimetres(self.distortion * distance))
                allowed, whose = least_of_each(len(steps), one, other, beside)
            pads = np.flatnonzero(self.sized & ~np.asarray(passes(settled / allowed)))
            for n, (widest, meets) in self._grow(pads, allowed[pads], under).items():
                [s] = self.settled(np.array([n]), np.array([widest]), under).total
                span = np.hypot(*(self.layout.centres[n] - self.layout.centres[whose[n]]))
                slope = (s - settled[whose[n]]) / float(np.asarray(millimetres(span)))
                self.uncured[n] = Uncured(widest, s, int(whose[n]), slope, meets)
            settled = self._known(under)
        return bool((steps > start).any())

    def _known(self, under: Under) -> ndarray:
        """Each pad's settlement, or NaN if it has none. Only what has changed is worked again."""
        added, steps, found = self._settled.get(under, (None, np.nan, np.zeros(len(self.steps))))
        pads = np.flatnonzero(
            self.sized & ((self.steps != steps) | (added is not self.added[under]))
        )
        found[pads] = self.settled(pads, self.steps[pads], under).total
        self._settled[under] = self.added[under], self.steps.copy(), found
        return np.where(self.sized, found, np.nan)

    def _grow(self, pads: ndarray, allowed: ndarray, under: Under) -> dict[int, tuple[float, int]]:
        """Returns those that cannot, each with the most steps that it has room for and why."""
        assert self.settling and self.layout
        steps, before = self.steps, self.steps[pads]
        factor, meets = (each[pads] for each in self.layout.room(*self._sides()))
        room = np.minimum(np.floor(before * factor + ROUNDING), self.last[pads])
        meets[room == self.last[pads]] = NOBODY
        needed = self.settling.scan(pads, before + 1, room, allowed, self.added[under], under)
        steps[pads] = np.where(needed > room, before, needed)
        met = self.layout.overlapped(*self._sides())[pads]
        collides = (needed <= room) & (met != NOBODY)  # two have grown into each other
        room = np.where(collides, np.minimum((before + room) // 2, needed - 1), room)
        stuck, meets = needed > room, np.where(collides, met, meets)
        steps[pads[stuck]] = before[stuck]
        widest = np.maximum(room, before)
        return {int(pads[n]): (widest[n], int(meets[n])) for n in np.flatnonzero(stuck)}

    def distortions(self, settled: ndarray) -> ndarray:
        """Of each pair of adjacent pads: the greatest, if `settled` has several columns."""
        one, other, distance = self.pairs
        return np.asarray(abs(settled[one] - settled[other]).max(1) / millimetres(distance))

    def _sides(self) -> tuple[ndarray, ndarray]:
        return self.search.sides(
            self.everyone, np.where(self.steps <= self.last, self.steps, np.nan)
        )

    def group_into_types(self, most: int) -> None:
        """Each pad is checked again at its type's width, and so are its neighbours."""
        self.widen(np.flatnonzero(self.sized))  # the choice rests on widths that are known to pass
        pads, start, uncured = np.flatnonzero(self.sized), self.steps.copy(), dict(self.uncured)
        passing, last = self._passing(pads), int(self.last.max())
        thickness = np.broadcast_to(self.search.pad.thickness, self.steps.shape)[pads]
        for thrifty in (True, False) if len(pads) else ():
            needed, self.steps, self.uncured = start[pads].astype(int), start.copy(), dict(uncured)
            while self.sized.sum() == len(pads):
                given = standard_widths(needed, most, last, passing, thickness)
                if given is None:
                    raise TooFewTypes
                self.saving = None
                if thrifty:
                    given, self.saving = fewest_worthwhile(given, needed, last, passing, thickness)
                self.steps[pads] = given
                self._widen_together()
                if self.sized.sum() == len(pads) and (self.steps[pads] == given).all():
                    return
                needed = np.where(self.steps[pads] > given, self.steps[pads], needed).astype(int)
        if len(pads):
            raise TooFewTypes

    def _passing(self, pads: ndarray) -> Passes:
        """Whether some of these pads pass alone, each at a width."""
        known: dict[tuple[int, int], bool] = {}

        def passing(among: ndarray, steps: ndarray) -> ndarray:
            keys = list(zip(pads[among].tolist(), steps.tolist()))
            if new := [key for key in keys if key not in known]:
                some, widths = np.array(new).T
                found = widths <= self.last[some]
                n, everything = np.flatnonzero(found), np.arange(self.search.combinations)
                worst = self.search.score(some[n], widths[n, None], everything).max(1)
                if self.settling:
                    settled = self.settling.settle(some[n], widths[n], None).total
                    worst = np.maximum(worst, settled / self.s_allow)
                found[n] = passes(worst)
                known.update(zip(new, found.tolist()))
            return np.array([known[key] for key in keys])

        return passing
