"""The whole workbook: its pages in order, its basis, and how much of it can be live."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...cells.building import Report
from ...cells.building_sizing import SizedBuilding
from ...cells.functions.pad_inputs import kind_of_ground
from ...cells.units import Scale
from ...core.bearing.methods import METHODS
from ...core.checks.ground import BY_PRESSURE
from ...core.codes import CODES
from ...core.working.numeric import join
from ...xlsx.shares import stage
from ..kit.calculation import Calculation
from ..kit.finished import with_results
from ..kit.look import Office
from ..kit.page import Book, watched
from ..kit.title import later_page
from .checks import CheckPage
from .loads import LoadPage
from .plan import draw_pads
from .rows import combinations_of, most_critical
from .settlement import start_settlements, write_layers, write_settlements
from .summary import PART_ONLY, Summary
from .supports import JUDGED, PLAIN_WORST, REMARKS, THICKNESS, TYPE, SupportPage
from .working import SupportWorking

MOST_SUPPORTS, MOST_ROWS = 500, 2000
_ROWS_ON_LAYERS = 8  # of a support: the worst in each check, since nothing can be changed
_WEIGHT = (
    "Weight: the concrete, the fill and any surcharge over the whole plan, and any pedestal, less"
    " the water's uplift. V is P and that weight. The moments on the base are M, H times its height"
    " above the base, and the load on the column times any offset."
)
_BY_FACTORS_OF_SAFETY = (
    "Sliding: the factor of safety times H, over the friction and adhesion of the base and any"
    " passive force that is counted. Unless given, δ is two thirds of φ′ and the adhesion two"
    " thirds of c.",
    "Overturning: the factor of safety times the tipping over the restoring moment, about an edge.",
    "Uplift: the factor of safety times the column's pull, over the weight.",
)
_BY_PARTIAL_FACTORS = (
    "Sliding: the design H over the design resistance of EN 1997-1, 6.5.3, and any passive force"
    " that is counted. Unless given, δ is φ′.",
    "Overturning: the design tipping over the restoring moment, about an edge.",
    "Uplift: the column's design pull, over the design weight.",
)
_IN_SERVICE = (
    "Kern: 6·eB/B + 6·eL/L, so that up to 1 the whole base bears; a dash if it is turned off.",
    "Pressure: the maximum contact pressure over the allowable pressure, if one is given.",
)
_ON_LAYERS = (
    "On layers q_ult is the minimum of the founding layer, the average over the depth B, and each"
    " lower layer under 2:1 spread and punching."
)
_AS_DESIGNED = (
    "The design checked all {count:,} combinations; the page Checks has each support's most"
    " critical. What the layers carry and how they settle are as designed, so nothing here can be"
    " changed: run the design again."
)


class Design(NamedTuple):
    sized: SizedBuilding
    account: list[str]  # of how the loads were read
    warnings: list[str]
    settings: list[str]
    sizes: int | None


def make_workbook(design: Design, office: Office, report: Report) -> tuple[bytes, list[str]]:
    """With its results stored, and a warning if not every combination is live."""
    sized, code = design.sized, design.sized.inputs["code"]
    counts = np.array([len(combinations_of(sized, n)) for n in range(len(sized.pads))])
    # Eurocode's limit states, or the contact pressure under a base that lifts, double a row's cells
    wide = sized.inputs["q_allow"] is not None or (code and not CODES[code].by_allowable_stress)
    room = MOST_ROWS // 2 if wide else MOST_ROWS
    each = max(n for n in range(1, room + 1) if np.minimum(counts, n).sum() <= room)
    scope, notes = "Every combination of every support is checked live, on the page Checks.", []
    if sized.is_on_layers:
        each, scope = min(each, _ROWS_ON_LAYERS), _AS_DESIGNED.format(count=counts.sum())
    elif each < counts.max():
        scope = (
            f"The design checked all {counts.sum():,} combinations. The workbook has room for"
            f" {room:,}, so it holds the {each} most critical of each support that has more."
            f" If a size or an input is changed, such a support reads {PART_ONLY} at best: run the"
            " design again."
        )
        notes.append(scope)
    with Scale(office.units.system).in_messages(), watched(stage(report, 0, 0.2)):
        book = _build(design, office, each, counts, scope)
    return with_results(book, stage(report, 0.2, 1)), notes


def _build(design: Design, office: Office, each: int, counts: np.ndarray, scope: str) -> Book:
    sized, sheet = design.sized, Calculation("Pad footings", office)
    summary = Summary(sheet, sized)
    supports, inputs = SupportPage(sheet, sized, summary), summary.inputs
    if sized.building.positions is not None:
        draw_pads(sheet, sized, supports)
    if sized.checks_settlement:
        write_settlements(sheet, start_settlements(sheet, sized), sized, supports.as_issued)
    _basis(sheet, design, scope)
    if sized.is_on_layers:
        inputs = inputs | {"layer_cell": write_layers(sheet, sized)}
        changed = "something has been changed, and the layers are as designed: run the design again"
        sheet.require(supports.as_issued, changed)
    loads, working = LoadPage(sheet, sized), SupportWorking(sheet)
    kept = most_critical(sized, each)
    checks = CheckPage(sheet, inputs, sized, kept, loads)
    for n, pad in enumerate(sized.pads):
        supports.write(n, pad, checks, len(kept[n]), counts[n])
    working.write(inputs, sized, supports, checks)
    types, verdicts, shares, remarks = map(supports.column, (TYPE, JUDGED, PLAIN_WORST, REMARKS))
    summary.list_types(types, verdicts, shares, supports.column(THICKNESS))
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
    code = CODES.get(design.sized.inputs["code"])
    for title, lines in (
        ("Loads", design.account + design.warnings),
        ("Settings as designed (the first page has the live ones)", design.settings),
        ("Sizes", (sizing, scope)),
        *([(code.name, (code.in_words, code.source))] if code else []),
        ("Checks" if code else "Checks, under service loads", _checks(design.sized)),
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


def _checks(sized: SizedBuilding) -> list[str]:
    inputs, code = sized.inputs, CODES.get(sized.inputs["code"])
    partial = code and not code.by_allowable_stress
    if kind_of_ground(inputs) == BY_PRESSURE:
        bearing = "the capacity is not checked. The site report's allowable pressure stands for it."
    elif partial:
        bearing = "the design load over the design resistance of EN 1997-1, Annex D."
    else:
        source = METHODS[inputs["method"]].source
        bearing = f"V over the gross safe load on the effective area, after {source}."
    lines = [_WEIGHT, f"Bearing: {bearing}", *[_ON_LAYERS] * sized.is_on_layers]
    lines += [*(_BY_PARTIAL_FACTORS if partial else _BY_FACTORS_OF_SAFETY), *_IN_SERVICE]
    unchecked = ["weaker soil below"] * (not sized.is_on_layers)
    if sized.checks_settlement:
        lines.append(
            "Settlement: under the centre of a rigid base, immediate after Steinbrenner (1934)"
            + ", and by consolidation under the stresses of Boussinesq (1885)" * sized.is_on_layers
            + "."
        )
    else:
        unchecked.insert(0, "settlement (beyond any pressure given for it)")
    unchecked += ["the effect of one pad on another"] * (not sized.widths.counts_neighbours)
    return [
        *lines,
        f"Not checked: {', '.join([*unchecked, 'overall stability'])} and the concrete.",
    ]
