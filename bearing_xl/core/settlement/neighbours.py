"""What other loaded rectangles add under the centre of a footing, by superposing their corners."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy import ndarray

from ..base.footing import Plan, plan
from ..base.plausibility import TOO_LONG, WIDEST
from ..working.findings import Findings
from ..working.numeric import ROUNDING, Measure, Real, millimetres
from .elastic import rectangle_factors, with_poisson
from .plausibility import caution_megapascals
from .stress import corner_term

_NEXT_TO_NOTHING = 1e-9  # m, in place of a side or a depth of 0
_FAR = Measure(100, "m")


class Neighbours(Protocol):
    """Depths are below the footing's base. They have a row a level, and a column a case."""

    @property
    def widest(self) -> float: ...

    def stress(self, z: ndarray) -> ndarray: ...

    def immediate(self, levels: ndarray, E: ndarray, nu: ndarray) -> ndarray: ...


class Rectangle(NamedTuple):
    """From the footing's centre to its own, with B along x. Its base may be `deeper`."""

    x: Any
    y: Any
    B: Any
    L: Any
    q: Any
    deeper: Any = 0.0

    def _over_corners(self, of_corner: Callable[[Any, Any], ndarray]) -> ndarray:
        """`of_corner` is odd in each side."""
        each = (
            i * j * of_corner(self.x + i * self.B / 2, self.y + j * self.L / 2)
            for i, j in product((1, -1), repeat=2)
        )
        return self.q * sum(each)

    def _below(self, z: ndarray) -> ndarray:
        return np.maximum(z - self.deeper, _NEXT_TO_NOTHING)

    def stress(self, z: ndarray) -> ndarray:
        """Vertical, after Boussinesq (1885)."""
        below: Any = self._below(z)
        return self._over_corners(lambda a, b: np.asarray(corner_term(a, b, below))) / (2 * np.pi)

    def _factors(self, below: ndarray) -> ndarray:
        """Steinbrenner's two, times the pressure and the width."""

        def of_corner(a: Any, b: Any) -> ndarray:
            side, other = (np.maximum(abs(each), _NEXT_TO_NOTHING) for each in (a, b))
            return np.sign(a * b) * side * np.array(rectangle_factors(other / side, below / side))

        return self._over_corners(of_corner)

    def shortening(self, levels: ndarray, E: ndarray, nu: ndarray) -> ndarray:
        """Of the layers between these levels, after Steinbrenner (1934). A blank E adds none."""
        F1, F2 = np.diff(self._factors(self._below(levels)), axis=1)
        each = with_poisson(F1, F2, nu[:, None]) * ((1 - nu**2) / E)[:, None]
        return np.asarray(millimetres(np.nansum(np.asarray(each), axis=0)))


class DistantRectangle(Rectangle):
    """As four point loads with its centre and second moments, which is several times quicker."""

    def _over_points(self, z: ndarray, of_point: Callable[[ndarray, ndarray], Any]) -> ndarray:
        """`of_point` takes the square of the depth, and that of the distance inverted."""
        squared, (across, along) = z * z, (side / 12**0.5 for side in (self.B, self.L))
        each = (
            of_point(squared, 1 / (squared + ((self.x + dx) ** 2 + (self.y + dy) ** 2)))
            for dx, dy in product((across, -across), (along, -along))
        )
        return self.q * self.B * self.L / (4 * np.pi) * sum(each)

    def stress(self, z: ndarray) -> ndarray:
        below = self._below(z)
        return (
            1.5 * below * below * below * self._over_points(below, lambda _, i: i * i * np.sqrt(i))
        )

    def _factors(self, below: ndarray) -> ndarray:
        """But for a constant, which no layer's difference has."""
        return self._over_points(
            below, lambda zz, i: np.sqrt(i) * np.array([-1 - zz * i, zz * i / 2])
        )


def without_heave(shortening: ndarray) -> ndarray:
    """Beside a load a thin elastic layer rises. That load may come later, so it is no help."""
    return np.maximum(shortening, 0.0)


@dataclass
class Listed:
    """The same neighbours for every case."""

    rectangles: list[Rectangle]

    @property
    def widest(self) -> float:
        return max((min(each.B, each.L) for each in self.rectangles if each.q > 0), default=0.0)

    def stress(self, z: ndarray) -> ndarray:
        return sum((each.stress(z) for each in self.rectangles), np.zeros(z.shape))

    def immediate(self, levels: ndarray, E: ndarray, nu: ndarray) -> ndarray:
        each = (one.shortening(levels, E, nu) for one in self.rectangles)
        return without_heave(sum(each, np.zeros(levels.shape[1:])))

    def check(self, findings: Findings, B: Real, L: Real | str | Plan) -> None:
        shape, length = plan(B, L)
        length = np.inf if shape == "strip" else length
        overlaps = "neighbour {number} overlaps the footing: x and y are from centre to centre"
        for number, each in enumerate(self.rectangles, 1):
            name, side = f"neighbour {number}", min(each.B, each.L)
            findings.refuse(
                "too_long", side > WIDEST, "neighbours", TOO_LONG, name=name, value=side
            )
            met = overlap(each.x, each.y, each.B + B, each.L + length)
            findings.caution("overlaps", met, overlaps, number=str(number))
        caution_megapascals(findings, "the neighbours' q", max(e.q for e in self.rectangles))
        nearest = min(np.hypot(each.x, each.y) for each in self.rectangles)
        far = (
            "the nearest neighbour is {nearest:.6g m} away: x and y are from this footing's centre,"
            " so check them and their unit"
        )
        findings.caution("far_neighbours", nearest > _FAR, far, nearest=nearest)


def overlap(x: Any, y: Any, both_B: Any, both_L: Any) -> Any:
    """Of two rectangles whose centres are so far apart, and whose sides add up to these."""
    return (2 * abs(x) + ROUNDING < both_B) & (2 * abs(y) + ROUNDING < both_L)
