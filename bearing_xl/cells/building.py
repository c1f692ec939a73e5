"""A building's pads: every support sized as PAD_SIZE does, and grouped into types. All in SI."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..core.checks.pad import assess_pad, scores
from ..core.checks.pad_types import standard_widths
from ..core.checks.width import width_of
from ..core.codes.combination import LOADS, Loads
from ..core.working.findings import Findings
from ..core.working.numeric import ROUNDING
from .engine import Outcome
from .functions.pad import size_pads, take_loads
from .functions.pad_inputs import take_pad
from .verdict import ERROR, FAIL, UNCHECKED, Verdict

Report = Callable[[float], None]  # takes the share of the work that is done
_AT_ONCE = 40_000  # combinations
_NO_WIDTH = (
    "no width up to {B_max:m} (B_max) passes; at that width {check} fails under {case}, at a"
    " utilisation of {utilisation:.4g}"
)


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


class CaseLoads(NamedTuple):
    """One unfactored load case of the frame."""

    part: str  # dead, live, snow, wind or seismic
    name: str
    loads: Loads  # each has a value for every support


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
    load_cases: list[CaseLoads] = field(default_factory=list)
    own: dict[str, np.ndarray] = field(default_factory=dict)  # of BY_SUPPORT; NaN where blank

    @property
    def starts(self) -> np.ndarray:
        return np.cumsum(self.counts) - self.counts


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

    def caution(self, words: str) -> None:
        if self.B is not None:
            self.verdict = self.verdict.with_caution(words)


class TooFewTypes(Exception):
    pass


def size_building(
    building: Building, inputs: dict[str, Any], most_types: int | None, report: Report
) -> list[SizedPad]:
    """`inputs` are those of PAD_SIZE, but for the loads."""
    pads, step = [SizedPad(name) for name in building.supports], inputs["step"]
    loaded = np.flatnonzero(building.counts)
    for done, (support, pad) in enumerate(_sized(building, inputs, loaded)):
        pads[support] = pad
        report(done / len(loaded) / (2 if most_types else 1))
    served = np.array([n for n, pad in enumerate(pads) if pad.B is not None], int)
    if most_types and len(served):
        checked: dict[tuple[int, int], SizedPad] = {}

        def passes(among: np.ndarray, steps: np.ndarray) -> np.ndarray:
            keys = list(zip(among.tolist(), steps.tolist()))
            found = _sized(building, inputs, served[among], width_of(steps, step))
            checked.update(zip(keys, (pad for _, pad in found)))
            return np.array([checked[key].B is not None for key in keys])

        needed = np.array([round(pads[n].B / step) for n in served])
        last = int(inputs["B_max"] / step + ROUNDING)
        if (steps := standard_widths(needed, most_types, last, passes)) is None:
            raise TooFewTypes
        for n, support in enumerate(served):
            pads[support] = checked[n, steps[n]]
    widths = sorted({pad.B for pad in pads if pad.B is not None})
    names = {width: f"F{n}" for n, width in enumerate(widths, 1)}
    for n, pad in enumerate(pads):
        pad.type = "" if pad.B is None else names[pad.B]
        for remark in building.cautions.get(n, ()):
            pad.caution(remark.clause)
    if building.positions is not None:
        _caution_on_overlaps(pads, building.positions)
    return pads


def _sized(
    building: Building, inputs: dict[str, Any], supports: np.ndarray, B: Any = None
) -> Iterator[tuple[int, SizedPad]]:
    """At the minimum width, or at the widths B alone."""
    starts, counts = building.starts[supports, None], building.counts[supports, None]
    at_once = max(_AT_ONCE // int(counts.max(initial=1)), 1)
    for first in range(0, len(supports), at_once):
        part, findings = slice(first, first + at_once), Findings(explain=True)
        # One with fewer combinations than the rest repeats its last
        rows = starts[part] + np.minimum(np.arange(counts[part].max()), counts[part] - 1)
        given = {**inputs, **{name: building.loads[name][rows] for name in LOADS}}
        if B is not None:
            given.update(B_min=B[part], B_max=B[part])
        with np.errstate(all="ignore"):
            found = size_pads(findings, **given)
        outcome = Outcome((len(rows),), findings)
        outcome.cautions.add(findings.cautions, slice(0, len(rows)), outcome.shape)
        refused, verdicts = dict(outcome.reasons(())), outcome.verdicts()
        for n, support in enumerate(supports[part].tolist()):
            pad, refusal = SizedPad(building.supports[support], verdicts[n]), refused.get(n)
            if refusal is None or refusal.id == "no_width":
                row = rows[n, int(found["combination"][n]) - 1]
                pad.case, pad.governs = building.cases[row], found["governs"][n]
            if refusal is None:
                pad.B, pad.L, pad.utilisation = (
                    float(found[name][n]) for name in ("B", "L", "utilisation")
                )
            elif refusal.id == "no_width":  # a building's combinations have names, not numbers
                named = refusal._replace(
                    message=_NO_WIDTH, values={**refusal.values, "case": pad.case}
                )
                pad.verdict = Verdict(FAIL, (named.words(),))
            else:
                pad.verdict = Verdict(ERROR, (refusal.words(),))
            yield support, pad


def _caution_on_overlaps(pads: list[SizedPad], positions: np.ndarray) -> None:
    B, L = (np.array([getattr(pad, side) for pad in pads], float) for side in "BL")
    # Only those that are near along one axis are compared, or the time would grow as the square
    along = positions[:, np.ptp(positions, axis=0).argmax()]
    order, reach = np.argsort(along), np.nanmax([*B, *L, 0])
    firsts, lasts = (np.searchsorted(along[order], along + way * reach) for way in (-1, 1))
    x, y = positions.T
    for n, pad in enumerate(pads):
        near = order[firsts[n] : lasts[n]]
        near = near[(2 * abs(x[near] - x[n]) + ROUNDING < B[near] + B[n]) & (near != n)]
        near = near[2 * abs(y[near] - y[n]) + ROUNDING < L[near] + L[n]]
        if len(near):
            other = pads[near.min()].support
            pad.caution(f"it overlaps the pad of {other}, so they need a combined footing")


def most_critical(
    building: Building, inputs: dict[str, Any], pads: list[SizedPad], each: int
) -> list[np.ndarray]:
    """Up to `each` of every support's combinations: the worst in each check, then the next."""
    widths = np.repeat([pad.B or inputs["B_max"] for pad in pads], building.counts)
    given = {**inputs, **building.loads}
    pad = take_pad(Findings(), given, B=widths, L=widths * (inputs["L_over_B"] or 1))
    with np.errstate(all="ignore"):
        assessed = assess_pad(pad, take_loads(given), Findings())
        worst = np.asarray(assessed.worst)
        shares = [np.broadcast_to(np.asarray(each), widths.shape) for each in scores(assessed)]
    kept = []
    for start, count in zip(building.starts, building.counts):
        own = slice(start, start + count)
        leaders = sorted((share[own] for share in shares if share[own].any()), key=max)[::-1]
        ranked = np.argsort(-worst[own], kind="stable").tolist()
        order = dict.fromkeys([*ranked[:1], *(int(share.argmax()) for share in leaders), *ranked])
        kept.append(start + np.array(sorted(list(order)[:each]), int))
    return kept
