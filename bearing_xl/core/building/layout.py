"""Which pads of a building stand next to which."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy import ndarray

from ..settlement.many_neighbours import halved
from ..settlement.neighbours import overlap
from ..working.numeric import ROUNDING

_NEAREST = 24  # pads: one that is further off than so many others is not beside this one
NOBODY = -1


@dataclass
class Layout:
    centres: ndarray  # a row a pad: along B, and along L

    def __post_init__(self) -> None:
        count, near = len(self.centres), self._nearest()
        own = np.arange(count).repeat(near.shape[1])
        keys = np.unique([own * count + near.ravel(), near.ravel() * count + own])
        self.pairs = np.array(np.divmod(keys, count))
        self._gaps = abs(self.centres[self.pairs[0]] - self.centres[self.pairs[1]]).T
        self._near = near

    def _nearest(self) -> ndarray:
        points, most = self.centres, min(_NEAREST, len(self.centres) - 1)
        order, ends = halved(points, 8 * _NEAREST)
        near = np.zeros((len(points), most), int)

        def squares(some: ndarray, others: ndarray) -> ndarray:
            found = sum((each[some, None] - each[others]) ** 2 for each in points.T)
            return np.where(some[:, None] == others, np.inf, found)

        for some in (order[start:end] for start, end in pairwise(ends[-1])) if most else ():
            # Those of its own group bound how far to look
            reach = np.sqrt(np.partition(squares(some, some), most - 1)[:, most - 1].max()) + 1
            low, high = points[some].min(0) - reach, points[some].max(0) + reach
            others = np.flatnonzero(((points >= low) & (points <= high)).all(1))
            near[some] = others[np.argpartition(squares(some, others), most - 1)[:, :most]]
        return near

    def adjacent(self) -> tuple[ndarray, ndarray, ndarray]:
        """Each pair both ways, and its distance. No other pad is in the circle that it spans."""
        one, other = self.pairs
        between = np.zeros(len(one), bool)
        (x, y), ends = self.centres.T, (self.centres[one].T, self.centres[other].T)
        for third in self._near[one].T:
            (ax, ay), (bx, by) = ((end[0] - x[third], end[1] - y[third]) for end in ends)
            apart = np.minimum(ax**2 + ay**2, bx**2 + by**2) > ROUNDING
            between |= apart & (ax * bx + ay * by <= ROUNDING)
        distance = np.hypot(*self._gaps)
        kept = ~between & (distance > ROUNDING)
        return one[kept], other[kept], distance[kept]

    def near(self, changed: ndarray) -> ndarray:
        """The pads that are near any of a mask."""
        one, other = self.pairs
        return np.unique(one[changed[other]])

    @property
    def coincide(self) -> ndarray:
        """Of each pair."""
        return np.asarray(np.hypot(*self._gaps) <= ROUNDING)

    def first_near(self, holds: ndarray) -> ndarray:
        """For each pad the first other with which a mask of the pairs holds, or NOBODY."""
        (one, other), found = self.pairs, np.full(len(self.centres), NOBODY)
        pads, firsts = np.unique(one[holds], return_index=True)
        found[pads] = other[holds][firsts]
        return found

    def overlapped(self, B: ndarray, L: ndarray) -> ndarray:
        """For each pad the first that it overlaps, or NOBODY. A size of NaN overlaps none."""
        (one, other), (x, y) = self.pairs, self._gaps
        return self.first_near(overlap(x, y, B[one] + B[other], L[one] + L[other]))

    def room(self, B: ndarray, L: ndarray) -> tuple[ndarray, ndarray]:
        """By what factor each pad could grow before it met another, and that other."""
        one, other = self.pairs
        x, y = self._gaps
        factors = np.maximum((2 * x - B[other]) / B[one], (2 * y - L[other]) / L[one])
        return least_of_each(len(B), one, other, factors)


def least_of_each(
    count: int, one: ndarray, other: ndarray, values: ndarray
) -> tuple[ndarray, ndarray]:
    """Over the pairs of each pad: the least value, and the other pad. Else infinity and NOBODY."""
    least, whose = np.full(count, np.inf), np.full(count, NOBODY)
    np.fmin.at(least, one, values)
    found = np.flatnonzero(values == least[one])[::-1]
    whose[one[found]] = other[found]
    return least, whose
