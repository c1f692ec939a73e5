"""What the verdicts of a building's pads must say of the pads around them, and of the table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.building.layout import NOBODY, Layout
from ..core.building.widths import Widths
from ..core.working.findings import Findings
from .building import Building, SizedPad
from .verdict import FAIL

_WIDEST_GAP = 200.0  # m, between the rows of one building's columns
_NO_COORDINATES = "its neighbours are not counted in its settlement: some coordinates are missing"
_NO_WATER = "no water table is given, so the ground is taken as dry: set Dw, to 99 if it is"
_ALL_SWAY = "none of its combinations is of gravity load alone, and wind may hide a distortion"


def refuse_far_apart(layout: Layout, axes: str, findings: Findings) -> None:
    """Such neighbours would add nothing, and every pad would pass."""
    far = (
        "along {axis} there is a gap of {gap:.6g m} between supports: are the coordinates in"
        " {small_length}? State their unit, or give each building a table of its own"
    )
    for axis, values in zip(axes, layout.centres.T):
        gap = np.diff(np.sort(values)).max(initial=0)
        findings.refuse("far_apart", gap > _WIDEST_GAP, "", far, axis=axis, gap=gap)


def add_cautions(
    pads: list[SizedPad], building: Building, widths: Widths, inputs: dict[str, Any]
) -> None:
    for n, words in _cautions(pads, building, widths, inputs):
        pads[n].caution(words)
    twins: Any = widths.layout.first_near(widths.layout.coincide) if widths.layout else []
    for pad, n in zip(pads, twins):
        if n != NOBODY and (pad.B or pad.verdict.level == FAIL):
            same = f"it has the same coordinates as {pads[n].support}: check them"
            pad.verdict = pad.verdict.with_caution(same)


def _cautions(
    pads: list[SizedPad], building: Building, widths: Widths, inputs: dict[str, Any]
) -> Iterator[tuple[int, str]]:
    def naming(others: np.ndarray, words: str) -> Iterator[tuple[int, str]]:
        for n in np.flatnonzero(others != NOBODY).tolist():
            yield n, words.format(pads[others[n]].support)

    everyone, layout = range(len(pads)), widths.layout
    if widths.settling and not layout and len(pads) > 1:
        yield from ((n, _NO_COORDINATES) for n in everyone)
    if widths.search.pad.ground.layers and inputs["Dw"] is None:
        yield from ((n, _NO_WATER) for n in everyone)
    if layout and widths.added:
        unknown = layout.first_near(building.counts[layout.pairs[1]] == 0)
        yield from naming(unknown, "{} is not checked, so its load is left out of this settlement")
        (one, other, _), bare = widths.pairs, np.array([pad.B is None for pad in pads])
        beside = np.full(len(pads), NOBODY)
        beside[one[bare[other]]] = other[bare[other]]
        yield from naming(beside, "{} has no pad, so the distortion to it is not checked")
        if building.by_gravity is not None and len(pads) > 1:
            calm = np.repeat(everyone, building.counts)[building.by_gravity]
            yield from ((n, _ALL_SWAY) for n in np.setdiff1d(everyone, calm).tolist())
    for n, remarks in building.cautions.items():
        yield from ((n, remark.clause) for remark in remarks)
    if layout:
        met = layout.overlapped(*(np.array([getattr(p, s) for p in pads], float) for s in "BL"))
        yield from naming(
            met, "it overlaps the pad of {}, so they need a combined footing or a raft"
        )
