"""Rows into each support's combinations. An envelope's components do not act together."""

from __future__ import annotations

from collections import Counter
from itertools import product

import numpy as np

from ...cells.building import Building, Remark
from ...core.codes.combination import LOADS
from ..read.case_names import (
    MAX,
    MIN,
    CaseLabel,
    Nature,
    in_doubt,
    reduces_dead_load,
    speaks_of_sway,
)
from .cases import LoadCase
from .doubts import Doubt, some

_REPEATED = "has several rows, which are checked apart and not as an envelope"
_NO_SWAY = 0.005  # of the weight
_LIGHTENED = "reduces the dead load, but the pad and fill count in full"


def combine(
    supports: list[str],
    whose: list[str],
    labels: list[CaseLabel],
    loads: np.ndarray,
    cases: list[LoadCase],
    doubts: list[Doubt],
) -> Building:
    """`whose`, `labels` and `loads` have an item for each row of the chosen cases."""
    rows_of: dict[str, list[int]] = {name: [] for name in supports}
    for n, support in enumerate(whose):
        rows_of[support].append(n)
    doubted = in_doubt([case.nature for case in cases])
    whole = (case.name for case in cases if case.nature not in (Nature.SINGLE, Nature.FACTORED))
    lightened = list(filter(reduces_dead_load, whole))
    unnamed = any(not case.name and case.nature in doubted for case in cases)
    names: list[str] = []
    blocks, counts, cautions = [], [], {}
    for number, rows in enumerate(rows_of.values()):
        before, said = len(names), []
        plain = [n for n in rows if not labels[n].bound]
        names += [_name(labels[n]) for n in plain]
        blocks.append(loads[plain])
        envelopes: dict[str, list[int]] = {}
        for n in (n for n in rows if labels[n].bound):
            envelopes.setdefault(_name(labels[n]), []).append(n)
        for name, members in envelopes.items():
            bounds = {labels[n].bound for n in members}
            if {MAX, MIN} <= bounds:
                corners = _corners(loads[members])
                names += [f"{name} (envelope)"] * len(corners)
                blocks.append(corners)
            else:
                names += [f"{name} {labels[n].bound}" for n in members]
                blocks.append(loads[members])
                ends = " or ".join(each for each in (MAX, MIN) if each not in bounds)
                said.append(Remark(f"has no {ends} row, so only part of it is checked", name))
        if len({labels[n] for n in plain}) < len(plain):
            if name := Counter(labels[n] for n in plain).most_common(1)[0][0].case:
                said.append(Remark(_REPEATED, name))
            elif unnamed:
                said.append(Remark("has several rows and no case; they are not added up"))
        had = {labels[n].case for n in rows}
        if rows and (missing := [case.name for case in cases if case.name not in had]):
            said.append(Remark(f"has no row for {some(missing)}"))
        if light := [name for name in lightened if name in had]:
            said.append(Remark(_LIGHTENED, light[0]))
        said += dict.fromkeys(doubt.remark for doubt in doubts if doubt.rows[rows].any())
        # Wind may lift any support, but seldom by more than it ever presses down
        P = loads[rows, LOADS.index("P")]
        if rows and -P.min() > P.max():
            case = labels[rows[P.argmin()]].case
            where = f" in {case}" * bool(case)
            said.append(Remark(f"has more uplift{where} than it ever has load: check the sign"))
        counts.append(len(names) - before)
        if said:
            cautions[number] = said
    columns = dict(zip(LOADS, np.concatenate(blocks).T + 0.0, strict=True))
    building = Building(supports, np.array(counts), names, columns, cautions=cautions)
    building.by_gravity = _by_gravity(names, columns)
    return building


def _by_gravity(names: list[str], loads: dict[str, np.ndarray]) -> np.ndarray:
    """Under gravity alone, a whole frame's horizontal reactions add up to nothing."""
    numbers = {name: n for n, name in enumerate(dict.fromkeys(names))}
    of_rows = np.fromiter(map(numbers.__getitem__, names), int, len(names))
    P, HB, HL = (np.bincount(of_rows, loads[name]) for name in ("P", "HB", "HL"))
    sways = np.array([speaks_of_sway(name) for name in numbers], bool)
    return (~sways & (np.hypot(HB, HL) <= _NO_SWAY * P))[of_rows]


def _name(label: CaseLabel) -> str:
    return f"{label.case}, step {label.step}" if label.step else label.case


def _corners(rows: np.ndarray) -> np.ndarray:
    """Each load at its maximum or its minimum, with each other load at either: up to 32."""
    ends = zip(rows.max(0).tolist(), rows.min(0).tolist(), strict=True)
    return np.array(list(product(*(dict.fromkeys(pair) for pair in ends))))
