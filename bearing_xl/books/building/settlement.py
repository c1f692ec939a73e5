"""The page with each pad's settlement and spring, and under them the layers, all as designed."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from openpyxl.utils.cell import get_column_letter

from ...cells.building_sizing import SizedBuilding
from ...cells.functions.profiles import GROUND
from ...core.working.numeric import Mask, where
from ...core.working.terms import Step, given
from ..kit.calculation import Address, Calculation, cell
from ..kit.inputs import NO_VALUE
from ..kit.operations import call
from ..kit.page import Page
from ..kit.title import later_page
from .summary import exact

_SPRING = (
    "Each pad settles as a rigid base under its greatest net pressure in service, wind included."
    " The modulus of subgrade reaction is that pressure over the total settlement; times B·L it is"
    " a spring for the frame."
)
_ALONE = " Neighbours are not counted. These figures are as designed."
_TOGETHER = (
    " Its neighbours are counted under their full gravity load, which is the greatest with no wind"
    " or earthquake. The distortion is the greatest to an adjacent pad, with all under their full"
    " gravity load or all under their least. These figures are as designed: LAYERED_SETTLEMENT"
    " gives them, with rigid TRUE and the other pads as its neighbours."
)


def write_settlements(sheet: Calculation, page: Page, sized: SizedBuilding, issued: Mask) -> None:
    """`issued` says that nothing has been changed."""
    together, sign = sized.widths.counts_neighbours, sheet.units.sign
    columns = {"B": "m", "L": "m", "Net q": "kPa", "Immediate": "mm", "Consol.": "mm"}
    columns |= {"Total": "mm", "Subgrade modulus": "kPa/m"}
    if together:
        columns = {**dict.fromkeys(sized.building.axes, "m"), **columns, "Total if alone": "mm"}
        for load in ("full", "least"):
            columns |= {f"q, {load} gravity": "kPa", f"s, {load} gravity": "mm"}
    headings = [f"{name}\n({sign(unit)})" for name, unit in columns.items()]
    more = ["Distortion\n(1 in)", "To"] * together
    first = later_page(page, "Settlement", ("Support", *headings, *more))
    page.height(first - 1, 40)
    centres = sized.centres.tolist() if together else [()] * len(sized.pads)
    for row, (pad, centre) in enumerate(zip(sized.pads, centres, strict=True), first):
        page.put(f"A{row}", pad.support, "fine")
        if (s := pad.settlement) is None:
            page.put(f"B{row}", "no pad", "fine")
            continue
        figures: Any = (
            *centre,
            pad.B,
            pad.L,
            s.q_net,
            s.immediate,
            s.consolidation,
            s.total,
            s.modulus,
        )
        for n, (value, unit) in enumerate(
            zip((*figures, s.alone, *s.by_gravity), columns.values(), strict=False), 2
        ):
            shown = exact(sheet, value, unit) if value == value else NO_VALUE
            sheet.put(page, at := f"{get_column_letter(n)}{row}", where(issued, shown, NO_VALUE))
            page.sheet[at].number_format = (
                _whole(shown) if unit == "kPa/m" else sheet.units.shown(unit)
            )
        if s.distortion:
            slope, other = (f"{get_column_letter(len(columns) + n)}{row}" for n in (2, 3))
            sheet.put(page, slope, where(issued, 1 / s.distortion, NO_VALUE))
            page.sheet[slope].number_format = "0"
            page.put(other, s.beside, "check")
        page.rule_under(f"A{row}:{page.last_column}{row}")
    page.name("settlements", f"A{first}:{page.last_column}{row}")
    note = _SPRING + (_TOGETHER if together else _ALONE)
    page.put(f"A{row + 2}:{page.last_column}{row + 2}", note, "note")
    page.height(row + 2, 54)
    page.print_to(row + 2)


def _whole(value: object) -> str:
    return "0" if isinstance(value, float) and value >= 1000 else "0.0"


def start_settlements(sheet: Calculation, sized: SizedBuilding) -> Page:
    count = 16 if sized.widths.counts_neighbours else 7
    return sheet.book.page("Settlement", (9, *[12 if count < 9 else 9] * count), landscape=True)


def write_layers(sheet: Calculation, sized: SizedBuilding) -> Callable[[int, str], Step]:
    """Gives a property of a layer, which counts from 0, by its name."""
    profile = sized.inputs["profile"].copy()
    names = [spec.name for spec in GROUND]
    if profile.shape[1] > (wet := names.index("gamma_sat")):
        profile[:, wet] = np.where(np.isnan(profile[:, wet]), profile[:, wet - 1], profile[:, wet])
    page = sheet.book.page("Layers", (8, *[11] * len(GROUND)), landscape=True)
    headings = [sheet.units.heading(spec) for spec in GROUND]
    first = later_page(page, "Layers, from the ground down", ("Layer", *headings))
    page.height(first - 1, 28)
    for row, layer in enumerate(profile, first):
        page.put(f"A{row}", row - first + 1, "check")
        for n, (spec, value) in enumerate(zip(GROUND, layer, strict=False), 2):
            shown = exact(sheet, value, spec.unit) if np.isfinite(value) else ""
            page.put(f"{get_column_letter(n)}{row}", shown, "number", "General")
    page.name("profile", span := f"B{first}:{page.last_column}{row}")
    note = (
        "A blank last thickness goes on. To check a pad, give this table, named profile, to"
        " PAD_DESIGN, BC_LAYERED or LAYERED_SETTLEMENT; pad_design.xlsx shows the working for up to"
        " four layers. In Eurocode, BC_LAYERED needs the method EC7 and the design strengths."
    )
    page.put(f"A{row + 2}:{page.last_column}{row + 2}", note, "note")
    page.height(row + 2, 28)
    page.print_to(row + 2)

    # Not to be changed either: only some of them are in any formula
    figures = [each.value for each in page.cells(span) if isinstance(each.value, float)]
    same = abs(call("SUM", cell(page, span)) - sum(figures)) < 1e-6
    sheet.require(same, "the layers have been changed: run the design again")

    @cache
    def of_layer(layer: int, name: str) -> Step:
        n, step = names.index(name), given(name)
        sheet.locate(
            step, Address(page, f"{get_column_letter(n + 2)}{first + layer}", GROUND[n].unit)
        )
        return step

    return of_layer
