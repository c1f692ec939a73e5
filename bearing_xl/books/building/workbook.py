"""The whole workbook: its pages in order, its basis, and how much of it can be live."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ...cells.building import Building, Report, SizedPad, most_critical
from ...cells.functions.pad_inputs import kind_of_ground
from ...cells.units import Scale
from ...core.bearing.methods import METHODS
from ...core.checks.ground import BY_PRESSURE
from ...core.working.numeric import join
from ..kit.calculation import Calculation
from ..kit.finished import with_results
from ..kit.look import Office
from ..kit.page import Book
from ..kit.title import later_page
from .checks import CheckPage
from .plan import draw_pads
from .summary import PART_ONLY, Summary
from .supports import JUDGED, PLAIN_WORST, REMARKS, TYPE, SupportPage
from .working import SupportWorking

MOST_SUPPORTS, MOST_ROWS = 500, 2000
_CHECKS = (
    "Weight: the concrete, the fill and any surcharge over the whole plan, and any pedestal, less"
    " the water's uplift. V is P and that weight. The moments on the base are M, H times its height"
    " above the base, and the load on the column times any offset.",
    "Bearing: {bearing}",
    "Sliding: the factor of safety times H, over the friction and adhesion of the base and any"
    " passive force that is counted. Unless given, δ is two thirds of φ′ and the adhesion two"
    " thirds of c.",
    "Overturning: the factor of safety times the tipping over the restoring moment, about an edge.",
    "Uplift: the factor of safety times the column's pull, over the weight.",
    "Kern: 6·eB/B + 6·eL/L, so that up to 1 the whole base bears; a dash if it is turned off.",
    "Pressure: the maximum contact pressure over the allowable pressure, if one is given.",
    "Not checked: settlement (beyond any pressure given for it), weaker soil below, the effect of"
    " one pad on another, and the concrete itself.",
)


class Design(NamedTuple):
    building: Building
    inputs: dict[str, Any]  # PAD_SIZE's, in SI
    pads: list[SizedPad]
    account: list[str]  # of how the loads were read
    warnings: list[str]
    settings: list[str]
    sizes: int | None


def make_workbook(design: Design, office: Office, report: Report) -> tuple[bytes, list[str]]:
    """With its results stored, and a warning if not every combination is live."""
    counts = design.building.counts
    # The contact pressure under a base that lifts takes more cells than all the rest
    room = MOST_ROWS if design.inputs["q_allow"] is None else MOST_ROWS // 2
    each = max(n for n in range(1, room + 1) if np.minimum(counts, n).sum() <= room)
    scope, notes = "Every combination of every support is checked live, on the page Checks.", []
    if each < counts.max():
        scope = (
            f"The design checked all {counts.sum():,} combinations. The workbook has room for"
            f" {room:,}, so it holds the {each} most critical of each support that has more."
            f" If a size or an input is changed, such a support reads {PART_ONLY} at best: run the"
            " design again."
        )
        notes.append(scope)
    with Scale(office.units.system).in_messages():
        book = _build(design, office, each, scope)
    report(0.2)
    return with_results(book), notes


def _build(design: Design, office: Office, each: int, scope: str) -> Book:
    building, pads = design.building, design.pads
    sheet = Calculation("Pad footings", office)
    summary = Summary(sheet, design.inputs, pads)
    supports = SupportPage(sheet, building, summary)
    if building.positions is not None:
        draw_pads(sheet, building, pads, supports)
    _basis(sheet, design, scope)
    working = SupportWorking(sheet)
    kept = most_critical(building, design.inputs, pads, each)
    checks = CheckPage(sheet, summary.inputs, building, kept)
    for n, pad in enumerate(pads):
        supports.write(n, pad, checks, len(kept[n]))
    working.write(summary.inputs, pads, supports, checks)
    types, verdicts, shares, remarks = map(supports.column, (TYPE, JUDGED, PLAIN_WORST, REMARKS))
    summary.list_types(types, verdicts, shares)
    warned = bool(design.warnings)
    cautions = join(checks.cautions, "Read the warning on the page Basis. " * warned)
    summary.conclude(verdicts, shares, remarks, cautions, scope)
    book = sheet.finish()
    book.workbook.active = summary.page.sheet
    return book


def _basis(sheet: Calculation, design: Design, scope: str) -> None:
    page = sheet.book.page("Basis", [88])
    row = later_page(page, "Basis")
    sizing = "Each support has the minimum width, on the step, that passes every check."
    if design.sizes:
        sizing = (
            f"The supports are grouped into at most {design.sizes} types, with the minimum"
            " concrete. Each was checked again at its type's width."
        )
    bearing = "the capacity is not checked. The site report's allowable pressure stands for it."
    if kind_of_ground(design.inputs) != BY_PRESSURE:
        source = METHODS[design.inputs["method"]].source
        bearing = f"V over the gross safe load on the effective area, after {source}."
    for title, lines in (
        ("Loads", design.account + design.warnings),
        ("Settings as designed (the first page has the live ones)", design.settings),
        ("Sizes", (sizing, scope)),
        ("Checks, under service loads", [line.format(bearing=bearing) for line in _CHECKS]),
    ):
        page.section(row, title)
        for line in lines:
            for start in range(0, len(line), 3000):  # a row is at most 409 points high
                row, part = row + 1, line[start : start + 3000]
                page.put(f"A{row}", part, "remark")
                page.height(row, 12.5 * math.ceil(len(part) / 100) + 4)
            if line in design.warnings:
                page.warn(f"A{row}", "TRUE")
        row += 2
    page.print_to(row - 1)
