"""The first printed page of pad_design.xlsx, under its verdict. It fills Letter or A4, unscaled."""

from __future__ import annotations

from typing import Any

from ...core.working.numeric import BLANK, Mask, hidden_step, if_error, is_number, join, where
from ..kit.calculation import Calculation, cell
from ..kit.inputs import show_number
from ..kit.operations import call, is_not_blank
from ..kit.page import Page
from ..kit.title import print_at_full_size, title_block
from .combinations import of_the_code
from .form import Form
from .inputs_in_use import unchecked_on_this_ground, write_inputs, write_loads
from .size import Offer
from .sketches import Drawn, draw_sketches
from .working import Governing, Peak

_WIDTHS = (16.5, 8, 8.5, 6.5, 1.5, 7.5, 8.5, 10, 11.5, 9, 7)
_ROW_HEIGHT = 12
VERDICT_ROW, FORM_ROW = 8, 11
_INPUTS, _LOADS, _SKETCHES, _SCOPE = 19, 30, 39, 53  # the row on which each begins


def start_page_one(sheet: Calculation) -> Page:
    page = sheet.book.page("Design", _WIDTHS, one_page=True)
    title_block(page, "Pad design", "Pad F1", "A B F H I K")
    margins = page.sheet.page_margins
    margins.top, margins.bottom, margins.header, margins.footer = 0.5, 0.5, 0.28, 0.28
    margins.left, margins.right = 0.5, 0.4
    return page


def finish_page_one(
    sheet: Calculation, page: Page, form: Form, governing: Governing, peak: Peak, size: Offer
) -> None:
    page.section(_INPUTS, "The footing, the ground and the code")
    write_inputs(sheet, page, f"A{_INPUTS + 1}:K{_LOADS - 1}", form)
    write_loads(sheet, page, _LOADS, form)
    level = join(of_the_code(form.code, lambda each: each.load_level), _both_ways(form))
    sheet.put(page, f"A{_SKETCHES - 2}:G{_SKETCHES - 1}", if_error(level, ""), "remark")
    _corners(sheet, page, _LOADS, peak, form)
    _size(sheet, page, _LOADS + 4, size, form)
    _sketches(sheet, page, form, governing)
    sheet.put(page, f"A{_SCOPE}:K{_SCOPE + 1}", if_error(_scope(form), ""), "note")
    heights: dict[int, float] = {
        VERDICT_ROW - 1: 3,
        VERDICT_ROW: 27,
        VERDICT_ROW + 1: 57,
        VERDICT_ROW + 2: 3,
    }
    heights[_LOADS + 1] = 2 * _ROW_HEIGHT
    for row in range(3, _SCOPE + 2):
        page.height(row, heights.get(row, _ROW_HEIGHT))
    page.print_to(_SCOPE + 1)
    print_at_full_size(page)
    page.sheet.freeze_panes = f"A{FORM_ROW}"  # the verdict stays in sight of the lowest input
    page.sheet.sheet_view.selection[0].activeCell = page.sheet.sheet_view.selection[0].sqref = "O12"


def _is_error(page: Page) -> Mask:
    return cell(page, f"A{VERDICT_ROW}") == "ERROR"


def _both_ways(form: Form) -> Any:
    loads = form.design.loads
    suction = ~loads.wind_reverses & ~loads.is_empty("wind")
    return where(suction, " Each acts both ways, but for the wind's P.", "")


def _scope(form: Form) -> Any:
    own, clay = unchecked_on_this_ground(form)
    return join(
        "Not checked: ",
        own,
        "tilt, the concrete, a slope, neighbouring footings, liquefaction and the soil's own"
        " inertia.",
        clay,
    )


def _corners(sheet: Calculation, page: Page, row: int, peak: Peak, form: Form) -> None:
    """Laid out as the plan is."""
    corners, name, all_stand = peak
    title = f"Pressure on the soil, in service ({sheet.units.sign('kPa')})"
    page.section(row, title, "H", "K")
    page.headings(row + 1, ("−B", "+B"), 10)
    for at, y in ((row + 2, 1), (row + 3, -1)):
        edge = where(form.strip, "edges" * (y > 0), "corners at +L" if y > 0 else "corners at −L")
        sheet.put(page, f"I{at}", if_error(edge, ""), "heading")
        for column, x in (("J", -1), ("K", 1)):
            unseen = _is_error(page) | ~all_stand | (form.strip & (y < 0))
            show_number(sheet, page, f"{column}{at}", corners[x, y], unseen, "result", "kPa")
    page.name("corner_pressures", f"J{row + 2}:K{row + 3}")
    number = call("LEFT", name, call("FIND", ":", name) - 1)
    words = where(all_stand & ~is_not_blank(sheet.bad_inputs), join("Combination ", number), "")
    sheet.put(page, f"H{row + 1}:I{row + 1}", if_error(words, ""), "heading")


def _size(sheet: Calculation, page: Page, row: int, size: Offer, form: Form) -> None:
    page.section(row, "A size that passes every combination", "H", "K")
    sign = sheet.units.sign("m")
    sides = if_error(where(form.strip, f"B ({sign})", f"B and L ({sign})"), "")
    sheet.put(page, f"H{row + 1}:I{row + 1}", sides, "heading")
    for column, side, value in (("J", "B", size.B), ("K", "L", size.L)):
        unseen = _is_error(page) | ~size.passes | (form.strip & (side == "L"))
        show_number(sheet, page, f"{column}{row + 1}", value, unseen, "result", "m")
        page.name(f"{side}_passes", f"{column}{row + 1}")
    sizes = where(
        form.strip,
        sheet.say("{B:.4g m}", B=size.next_B),
        sheet.say("{B:.4g m} by {L:.4g m}", B=size.next_B, L=size.next_L),
    )
    again = where(
        size.passes,
        join("Less may do: try ", sizes, ". "),
        join("Not found yet: enter ", sizes, " to look again. "),
    )
    none = where(size.passes, "", "None found: change the thickness, depth or L/B. ")
    said = where(is_number(size.next_B), again, none)
    kept = where(
        form.design.pad.column.off_centre,
        "It keeps this offset; at a boundary, look again.",
        "",
    )
    said = where(_is_error(page), "", call("TRIM", join(said, kept)))
    sheet.put(page, f"H{row + 2}:K{row + 4}", if_error(said, ""), "remark")
    page.name("width_remark", f"H{row + 2}")


def _sketches(sheet: Calculation, page: Page, form: Form, governing: Governing) -> None:
    pad, row, (w, name, stands) = form.design.pad, _SKETCHES, governing
    given, column, profile = pad.given, pad.column, form.layers.profile
    number = call("LEFT", name, call("FIND", ":", name) - 1)
    for span, title in (("A{0}:F{0}", "Section along B (not to scale)"), ("G{0}:K{0}", "Plan")):
        under = if_error(join(title, ", in combination ", number), title)
        sheet.put(page, span.format(row), under, "section")
    e = [hidden_step("e", where(stands, M / w.V, BLANK)) for M in (w.MB_base, w.ML_base)]
    plan: Any = given.L
    assert given.Dw is not None
    drawn = Drawn(
        given.B,
        plan,
        given.Df,
        pad.thickness,
        given.Dw,
        **vars(column),
        surcharge=pad.surcharge,
        passive=pad.passive,
        passive_top=pad.passive_top,
        layered=pad.ground.layered,
        layers=list(zip(form.layers.present, profile.tops, profile.c, profile.phi, strict=True)),
        loads=(w.P_top, w.HB_top, w.MB_top),
        e=e,
        work=vars(w),
    )
    draw_sketches(sheet, page, (f"A{row + 1}", f"G{row + 1}"), (8.9, 8.5, 5.3), drawn)
