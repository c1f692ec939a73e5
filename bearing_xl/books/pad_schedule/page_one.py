"""The first printed page of building_design.xlsx: the verdict, the types in use and the basis."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from openpyxl.styles import Alignment

from ...core.checks.check import verdict
from ...core.working.findings import Finding
from ...core.working.numeric import BLANK, Mask, Real, hidden_step, if_error, join, where
from ..kit.calculation import Calculation
from ..kit.inputs import NO_VALUE
from ..kit.messages import sentences
from ..kit.operations import Text, call, is_not_blank, position
from ..kit.page import Page
from ..kit.title import print_at_full_size, title_block
from ..kit.verdict import show_verdict
from ..pad.combinations import of_the_code
from ..pad.factors import NEW_LINE
from ..pad.inputs_in_use import line_of, part_of_line, unchecked_on_this_ground, write_basis
from .form import Building
from .pad_types import COUNT
from .results import Told

_WIDTHS = (16.5, 8, 8.5, 9.5, 1.5, 7.5, 8.5, 9, 9.5, 9, 7)
FORM_ROW = 11
_VERDICT, _TYPES, _BASIS, _SCOPE, _END = 8, 11, 23, 39, 44  # the row on which each begins
_CAUTIONS_FIT = 380  # letters


def start_page_one(sheet: Calculation) -> Page:
    page = sheet.book.page("Design", _WIDTHS, one_page=True)
    title_block(page, "Building design", "Foundations", "A B F H I K")
    page.sheet.page_margins.left, page.sheet.page_margins.right = 0.5, 0.4
    return page


def finish_page_one(
    sheet: Calculation, page: Page, building: Building, told: Told, cautions: Sequence[Finding]
) -> None:
    _verdict(sheet, page, building, told, cautions)
    _types(sheet, page, building, told)
    page.section(_BASIS, "The pads, the ground and the code")
    write_basis(sheet, page, f"A{_BASIS + 1}:K{_SCOPE - 1}", building, _footing(sheet, building))
    page.section(_SCOPE, "What is not counted")
    sheet.put(page, f"A{_SCOPE + 1}:K{_END}", if_error(_scope(building), ""), "remark")
    page.sheet[f"A{_SCOPE + 1}"].alignment = Alignment("left", "top", wrap_text=True)
    page.name("not_counted", f"A{_SCOPE + 1}")
    heights = {_VERDICT - 1: 3, _VERDICT: 40, _VERDICT + 1: 57, _VERDICT + 2: 3}
    for row in range(3, _END + 1):
        page.height(row, heights.get(row, 12.5))
    page.print_to(_END)
    print_at_full_size(page)
    page.sheet.freeze_panes = f"A{FORM_ROW}"  # the verdict stays in sight of the lowest input
    page.sheet.sheet_view.selection[0].activeCell = page.sheet.sheet_view.selection[0].sqref = "O12"


def _verdict(
    sheet: Calculation, page: Page, building: Building, told: Told, cautions: Sequence[Finding]
) -> None:
    supports = building.supports
    table, count = supports.table, supports.count_where
    listed = count(table.number > 0)
    ok, fail = count(told.verdict == "OK"), count(told.verdict == "FAIL")
    errors = listed - ok - fail
    word = verdict((ok == listed) & (ok > 0), (errors == 0) & (fail > 0))

    def first(holds: Mask) -> Text:
        ones = table.column(hidden_step("counted", where(if_error(holds, True), 1, 0)))
        return if_error(call("INDEX", names, position(1, ones)), "")

    names = table.column(hidden_step("name", join(supports.name, " ")))
    most, row = table.highest(hidden_step("utilisation", told.utilisation))
    worst = join(
        sheet.say("The maximum utilisation is {most:.2f}", most=most),
        *(", at ", call("TRIM", call("INDEX", names, row)), "."),
    )
    others = join(
        where(fail > 0, join(" Fail: ", fail, "."), ""),
        where(errors > 0, join(" Cannot be checked: ", errors, "."), ""),
        " The Remarks page says why; the first is ",
        *(call("TRIM", first(told.verdict != "OK")), "."),
    )
    passing = join("Supports that pass: ", ok, " of ", listed, ".")
    reason = join(passing, where(ok == listed, join(" ", worst), others))
    reason = join(reason, " Each pad is taken alone: its neighbours are not counted.")
    reason = where(listed == 0, "Paste the supports' loads on the Loads page.", reason)
    warned = count(told.cautioned)
    own = join("read the Remarks page, which has one for ", warned, " of the supports. ")
    said = hidden_step("cautions", join(where(warned > 0, own, ""), sentences(sheet, cautions)))
    cut = where(call("LEN", said) > _CAUTIONS_FIT, "too many to print: read this cell. ", "")
    show_verdict(sheet, page, _VERDICT, word, reason, join(cut, said))
    for at in (f"B{_VERDICT}", f"B{_VERDICT + 1}"):  # if there is too much, its start shows
        page.sheet[at].alignment = Alignment("left", "top", wrap_text=True, indent=1)


def _types(sheet: Calculation, page: Page, building: Building, told: Told) -> None:
    length, top, end = sheet.units.sign("m"), _TYPES + 2, _TYPES + 2 + COUNT
    page.section(_TYPES, "Pad types, and the supports that pass on each")
    page.put(f"A{top - 1}", "Type", "subject")
    columns = ("B", "C", "D", "E:G", "H:I", "J:K")
    sizes = (f"{size} ({length})" for size in ("B", "L", "t"))
    headings = (*sizes, "Supports", f"Concrete in one ({length}³)", f"In all ({length}³)")

    def put(letters: str, row: int, value: Real, shown: str, style: str = "number") -> None:
        at = ":".join(f"{letter}{row}" for letter in letters.split(":"))
        sheet.put(
            page, at, if_error(where(is_not_blank(sheet.bad_inputs), BLANK, value), NO_VALUE), style
        )
        page.sheet[at.partition(":")[0]].number_format = shown
        page.sheet[at.partition(":")[0]].alignment = Alignment("center", "center")

    for letters, heading in zip(columns, headings, strict=True):
        page.put(":".join(f"{e}{top - 1}" for e in letters.split(":")), heading, "heading")
    served = hidden_step("served", where(told.verdict == "OK", told.pad_type, 0))
    pads: Real = 0
    concrete: Real = 0
    for n, each in enumerate(building.types.listed, 1):
        row, count = top + n - 1, call("COUNTIF", building.supports.table.column(served), n)
        one = each.B * each.L * each.thickness
        sheet.put(page, f"A{row}", if_error(each.name, ""), "strong")
        figures = (each.B, each.L, each.thickness, count, one, count * one)
        formats = (*["0.00"] * 3, "0", "0.00", "0.0")
        for letters, value, shown in zip(columns, figures, formats, strict=True):
            put(letters, row, where(each.present, value, BLANK), shown)
        pads, concrete = pads + count, concrete + where(each.present, count * one, 0)
    page.rule_under(f"A{end - 1}:K{end - 1}")
    page.put(f"A{end}", "All", "strong")
    put(columns[3], end, pads, "0", "result")
    put(columns[5], end, concrete, "0.0", "result")
    page.name("type_names", f"A{top}:A{end - 1}")
    page.name("type_counts", f"E{top}:E{end - 1}")
    page.name("concrete", f"J{end}")


def _footing(sheet: Calculation, building: Building) -> list[Text]:
    part, design = partial(part_of_line, sheet), building.design
    pad, column = design.pad, design.pad.column
    wind = where(design.loads.wind_reverses, "and its P reverses too", "but its P keeps its sign")
    return [
        line_of(
            "Every pad: ",
            part("depth Df = {x:m}", pad.given.Df),
            part("concrete {x:kN/m³}", pad.gamma_concrete),
            part("permanent surcharge {x:kPa}", pad.surcharge, pad.surcharge > 0),
            part("pedestal {x:m} high", column.pedestal_height, column.pedestal_height > 0),
            part("{x:m} along B", column.pedestal_B, column.pedestal_B > 0),
            part("{x:m} along L", column.pedestal_L, column.pedestal_L > 0),
            "; the column at its centre",
        ),
        hidden_step("level", join(of_the_code(building.code, lambda e: e.load_level), NEW_LINE)),
        join("The wind acts both ways, ", wind, NEW_LINE),
    ]


def _scope(building: Building) -> Text:
    ground, (own, clay) = building.design.pad.ground, unchecked_on_this_ground(building)
    return join(
        "Neighbours are not counted: pads in a grid can settle twice as much as is shown here,"
        " and may overlap. Nor are snow, earthquake or a second direction of wind. The command"
        " bearing-xl design counts them all.",
        *(NEW_LINE, "Not checked: ", own),
        where(building.design.pad.limits.kern, "", "the middle third (kern), "),
        "tilt, the concrete, a slope and liquefaction.",
        clay,
        where(ground.layered, " Nothing settles below a last layer that has a thickness.", ""),
    )
