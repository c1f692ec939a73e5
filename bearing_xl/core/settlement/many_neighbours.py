"""What all the pads of a building add under each of them, in a time that grows nearly linearly."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy import ndarray

from ..bearing.profile import Strata
from ..working.numeric import BLOCK
from .layers import Compressibility
from .neighbours import DistantRectangle, Rectangle, without_heave

ONE_BY_ONE = 100  # pads: in a larger building a distant group counts as one rectangle
_DISTANT = 5.0  # times the group's reach from its centre
_DEPTHS = 24  # at which the stress is worked; it is smooth, so a cubic serves between them
_GRADING = 1.0  # m: those depths are apart in proportion to this plus the depth


@dataclass
class Added:
    """`Neighbours` for some pads, a column each, down to the depth H below each one's base."""

    widest: float
    H: ndarray
    stresses: ndarray
    shortening: ndarray

    def of(self, pads: ndarray) -> Added:
        own = self.stresses[:, pads]
        return replace(self, H=self.H[pads], stresses=own, shortening=self.shortening[pads])

    def immediate(self, levels: ndarray, E: ndarray, nu: ndarray) -> ndarray:
        return self.shortening

    def stress(self, z: ndarray) -> ndarray:
        along = (_DEPTHS - 1) * np.log1p(np.minimum(z, self.H) / _GRADING)
        along = np.nan_to_num(along / np.log1p(self.H / _GRADING))
        first = np.clip(along.astype(int) - 1, 0, _DEPTHS - 4)
        a, b, c, d = (np.take_along_axis(self.stresses, first + n, axis=0) for n in range(4))
        t = along - first
        cubic = a + t * (
            b - a + (t - 1) / 2 * (c - 2 * b + a + (t - 2) / 3 * (d - a + 3 * (b - c)))
        )
        return np.maximum(cubic, 0.0)


def added_under_each(
    pads: Rectangle,
    strata: Strata,
    soil: Compressibility,
    widest: float,
    bottom: ndarray,
    before: tuple[Added, ndarray] | None = None,
) -> Added:
    """`pads` has an array in each field, with `deeper` the depth of the base, as `bottom` is.

    `before` has an earlier answer, and the pads that have been near a change since. In a large
    building only those are worked again: a pad's net load hardly changes with its width.
    """
    Df, count = pads.deeper, len(pads.x)
    H = np.maximum(bottom - Df, 0.0)
    z = _GRADING * np.expm1(np.linspace(0, 1, _DEPTHS)[:, None] * np.log1p(H / _GRADING))
    levels = np.clip(np.append(strata.tops, np.inf)[:, None] - Df, 0.0, H)
    stresses, shortening = np.zeros(z.shape), np.zeros(count)
    wanted = np.arange(count)
    if before and count > ONE_BY_ONE and np.array_equal(before[0].H, H):
        earlier, wanted = before
        stresses, shortening = earlier.stresses.copy(), earlier.shortening.copy()
        stresses[:, wanted] = shortening[wanted] = 0
    at_once = max(BLOCK // max(_DEPTHS, len(levels)), 1)
    for kind, under, others in _pairs(pads, wanted):
        for start in range(0, len(under), at_once):
            part = slice(start, start + at_once)
            x, y, B, L, q, depth = others[:, part]
            n = under[part]
            seen = kind(x - pads.x[n], y - pads.y[n], B, L, q, depth - Df[n])
            firsts = np.flatnonzero(np.diff(n, prepend=-1))
            stresses[:, n[firsts]] += np.add.reduceat(seen.stress(z[:, n]), firsts, axis=1)
            shortened = seen.shortening(levels[:, n], soil.E, soil.nu)
            shortening[n[firsts]] += np.add.reduceat(shortened, firsts)
    return Added(widest, H, stresses, without_heave(shortening))


def halved(points: ndarray, most: int) -> tuple[ndarray, list[ndarray]]:
    """An order that keeps near points together, and the ends of its groups after each halving.

    The last groups have at most `most` points, and may have none.
    """
    order, ends = np.arange(len(points)), [np.array([0, len(points)])]
    while (sizes := np.diff(ends[-1])).max() > most:
        placed, starts = points[order], ends[-1][:-1]
        extent = np.maximum.reduceat(placed, starts) - np.minimum.reduceat(placed, starts)
        group = np.repeat(np.arange(len(sizes)), sizes)
        along = placed[np.arange(len(order)), extent.argmax(1)[group]]
        order = order[np.lexsort((along, group))]
        ends.append(np.sort(np.append(ends[-1], starts + sizes // 2)))
    return order, ends


def _pairs(pads: Rectangle, under: ndarray) -> Iterator[tuple[type[Rectangle], ndarray, ndarray]]:
    """These pads in rising order, each with a rectangle that loads it (Barnes and Hut 1986)."""
    order, ends = halved(np.column_stack(pads[:2]), 1)
    table = np.array(pads)[:, order]
    group = np.zeros(len(under), int)
    for each in ends:
        sizes, (merged, reach) = np.diff(each)[group], _merged(table, each)
        distance = np.hypot(merged[0, group] - pads.x[under], merged[1, group] - pads.y[under])
        distant = (distance > _DISTANT * reach[group]) & (len(order) > ONE_BY_ONE)
        another = order[each[group]] != under
        loads = (sizes > 0) & (merged[4, group] > 0)
        near = (sizes == 1) & another & ~distant
        for kind, taken in ((Rectangle, near & loads), (DistantRectangle, distant & loads)):
            yield kind, under[taken], merged[:, group[taken]]
        opened = (sizes > 1) & ~distant
        under, group = under[opened].repeat(2), (2 * group[opened, None] + [0, 1]).ravel()


def _merged(table: ndarray, ends: ndarray) -> tuple[ndarray, ndarray]:
    """For each group, the rectangle with its load, centre and second moments; and its reach."""
    x, y, B, L, q, depth = table
    load, starts = q * B * L, ends[:-1]
    group = np.repeat(np.arange(len(starts)), np.diff(ends))
    weight = load + 1e-9  # so that a group with no load has a centre too

    def mean(values: ndarray) -> ndarray:
        return np.add.reduceat(weight * values, starts) / np.add.reduceat(weight, starts)

    centre_x, centre_y = mean(x), mean(y)
    dx, dy = x - centre_x[group], y - centre_y[group]
    width, length = np.sqrt(mean(12 * dx**2 + B**2)), np.sqrt(mean(12 * dy**2 + L**2))
    pressure = np.add.reduceat(load, starts) / (width * length)
    reach = np.maximum.reduceat(np.hypot(abs(dx) + B / 2, abs(dy) + L / 2), starts)
    return np.array([centre_x, centre_y, width, length, pressure, mean(depth)]), reach
