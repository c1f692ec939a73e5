"""A building as it was read, and a pad as it was sized. All in SI."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..core.checks.loading import CaseLoads
from ..core.codes.combination import Loads
from .verdict import UNCHECKED, Verdict

Report = Callable[[float], None]  # takes the share of the work that is done


class Remark(NamedTuple):
    """On a support's loads."""

    predicate: str
    cases: str = ""  # that it is about; without them it is about the support

    @property
    def clause(self) -> str:
        return f"{self.cases or 'it'} {self.predicate}"

    @property
    def sentence(self) -> str:
        return f"{self.cases or 'It'} {self.predicate}. "


NO_ROWS = Remark("has no row for any of the cases")


# What may differ from one support to the next
BY_SUPPORT = (
    "Df", "thickness", "offset_B", "offset_L", "pedestal_height", "pedestal_B", "pedestal_L"
)  # fmt: skip


@dataclass
class Building:
    """Combinations stand support after support. A support may have none.

    For a code it has `load_cases` instead, and a count is 1, or 0 if the support cannot be checked.
    """

    supports: list[str]
    counts: np.ndarray  # of each support's combinations
    cases: list[str]  # the name of each combination
    loads: dict[str, np.ndarray]  # as PAD_CHECK takes them
    positions: np.ndarray | None = None  # in plan: along B, and along L
    axes: str = "XY"  # along B, and along L
    cautions: dict[int, list[Remark]] = field(default_factory=dict)  # by support
    by_gravity: np.ndarray | None = None  # of each combination: it has no wind or earthquake
    load_cases: list[CaseLoads] = field(default_factory=list)
    own: dict[str, np.ndarray] = field(default_factory=dict)  # of BY_SUPPORT; NaN where blank


class Settlement(NamedTuple):
    """Under the greatest net pressure in service."""

    q_net: float
    immediate: float
    consolidation: float
    alone: float  # with no neighbours
    modulus: float  # of subgrade reaction; NaN if there is no net pressure
    # With neighbours: the net pressure and the settlement under full, and least, gravity load
    by_gravity: tuple[float, ...] = ()
    distortion: float | None = None  # the greatest to an adjacent pad, under either
    beside: str = ""  # that pad

    @property
    def total(self) -> float:
        return self.immediate + self.consolidation


@dataclass
class SizedPad:
    support: str
    verdict: Verdict = Verdict(UNCHECKED, (NO_ROWS.clause,))
    B: float | None = None
    L: float | None = None
    utilisation: float | None = None
    governs: str = ""
    case: str = ""
    type: str = ""
    loads: Loads | None = None  # on top of it, in that case
    settlement: Settlement | None = None

    def caution(self, words: str) -> None:
        if self.B is not None:
            self.verdict = self.verdict.with_caution(words)
