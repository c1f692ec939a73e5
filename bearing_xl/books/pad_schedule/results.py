"""The Supports and Checks pages of building_design.xlsx: a row for each row of the Loads page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.styles import Alignment
from openpyxl.utils.cell import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ...core.checks.check import NOT_CALCULABLE, passes
from ...core.checks.pad import EVERY_CHECK
from ...core.codes.combination import LOADS
from ...core.quantities import QUANTITIES
from ...core.working.findings import Finding
from ...core.working.numeric import (
    ALWAYS,
    ROUNDING,
    Mask,
    Real,
    hidden_step,
    if_error,
    join,
    maximum,
    where,
)
from ...core.working.terms import Step, Term
from ..kit.calculation import Calculation, cell
from ..kit.inputs import NO_VALUE
from ..kit.look import INPUT_INK, font
from ..kit.messages import INCALCULABLE, first_not_blank, sentences
from ..kit.operations import Text, call, is_not_blank
from ..kit.page import Page
from ..kit.table import Table
from ..kit.verdict import CHECK_TITLES
from ..pad.factors import NEW_LINE
from .form import Building
from .long_page import FIRST, long_page
from .pools import GREATEST
from .proof import Outcome


class _Column(NamedTuple):
    heading: str
    width: float
    style: str = "figure"
    unit: str | None = None


_NAME, _TYPE = _Column("Support", 9, "fine"), _Column("Type", 7, "fine")
_SUPPORTS = {
    "name": _NAME,
    "type": _TYPE,
    "verdict": _Column("Verdict", 7.5, "check"),
    "utilisation": _Column("Utilisation", 9, unit=""),
    "gap": _Column("", 1.5, "fine"),
    "governs": _Column("Governs", 16, "fine"),
    "combination": _Column("In the combination", 35, "fine"),
    "note": _Column("Remarks", 9, "fine"),
}
_SHORT = {"overturning": "Over-\nturning", "kern": "Middle\nthird", "settlement": "Settle-\nment"}
_CHECKS = {
    "name": _NAME,
    **{name: _Column(_SHORT.get(name, name.title()), 7, unit="") for name in EVERY_CHECK},
    "s_total": _Column("Settles", 6.2, unit="mm"),
    **{load: _Column(load, 6, unit=QUANTITIES[load].unit) for load in LOADS},
}
_STATUS = _Column("Remarks in full", 120, "fine")
# The hidden columns that these pages read; the supports' other steps come after them
_PINNED = {
    name: get_column_letter(n)
    for n, name in enumerate(("used", *(_SUPPORTS | _CHECKS), "status"), 1)
}
SPARE = get_column_letter(len(_PINNED) + 1)
_OWN_TYPE, _IN_FULL = (get_column_letter(len(_SUPPORTS) + n) for n in (2, 3))
_LETTERS_IN_A_LINE, _LINES, _PAGE_ROWS = 115, 52, 60  # of the Remarks page


_INCALCULABLE = f"A check cannot be calculated, or is over {GREATEST}: pad_design.xlsx says why. "


class Pages(NamedTuple):
    supports: Page
    checks: Page
    remarks: Page


class Told(NamedTuple):
    """Of each support, for page one."""

    verdict: Text
    pad_type: Real
    utilisation: Real
    cautioned: Mask


def start_results(sheet: Calculation, count: int) -> Pages:
    types = (
        "Each has the smallest listed type that passes, unless you choose another beside this page."
        " To see its working, enter its loads and the sizes of its type in pad_design.xlsx."
    )
    checks = (
        "Each check's maximum utilisation over every combination; the greatest settlement; and the"
        " loads on top of the pad or its pedestal in the combination that governs."
    )
    pages = []
    for title, columns, about in (("Supports", _SUPPORTS, types), ("Checks", _CHECKS, checks)):
        page = long_page(sheet, title, [each.width for each in columns.values()], about, count)
        sign = sheet.units.sign
        headings = [e.heading + (f"\n({sign(e.unit)})" if e.unit else "") for e in columns.values()]
        page.headings(FIRST - 1, headings)
        pages.append(page)
    page.section(FIRST - 2, "Utilisations", "B", get_column_letter(len(EVERY_CHECK) + 1))
    page.section(FIRST - 2, "Governing loads", get_column_letter(len(_CHECKS) - len(LOADS) + 1))
    about = "Why a support does not pass, and its cautions."
    return Pages(pages[0], pages[1], long_page(sheet, "Remarks", (94,), about, _PAGE_ROWS))


def ask_own_type(page: Page, building: Building) -> Text:
    """Beside each support, off the printed page."""
    table, sheet = building.supports.table, building.supports.table.calculation
    end = FIRST + len(table.rows)
    span = f"{_OWN_TYPE}{FIRST}:{_OWN_TYPE}{end - 1}"
    page.sheet.column_dimensions[get_column_letter(len(_SUPPORTS) + 1)].width = 2
    page.sheet.column_dimensions[_OWN_TYPE].width = 12
    page.put(f"{_OWN_TYPE}{FIRST - 1}", "Use this\ntype instead", "heading")
    page.style(span, "text input")
    for each in page.cells(span):
        each.font = font(9, INPUT_INK)
    page.name("own_types", span)
    names = DataValidation(type="list", formula1="type_names", allow_blank=True)
    names.showInputMessage, names.prompt = True, "Leave it blank to take the type that is found."
    page.sheet.add_data_validation(names)
    names.add(span)
    past = call("COUNTA", cell(page, f"{_OWN_TYPE}{end}:{_OWN_TYPE}{end + 1000}"))
    sheet.require(past == 0, "the Supports page has a type under its last row")
    typed = call("INDEX", cell(page, f"{_OWN_TYPE}{FIRST - 1}:{_OWN_TYPE}{end}"), table.number + 1)
    return hidden_step("own_type", if_error(call("TRIM", Term("join", typed, "")), "?"))


def _failure(building: Building, outcome: Outcome, pad_type: Real, own: Text) -> Text:
    advice = where(
        pad_type == building.types.count,
        "No larger type is listed. ",
        where(own == "", "Enter the next type beside it on the Supports page. ", ""),
    )
    failing = (
        where(passes(score) | (score >= NOT_CALCULABLE), "", f", {CHECK_TITLES[name][0].lower()}")
        for name, score in outcome.scores.items()
    )
    checks = hidden_step("fails_in", call("MID", join(*failing), 3, 999))
    fallen = where(outcome.fallen, "It floats, lifts or tips over. ", "")
    return join(where(checks == "", "", join("Fails in ", checks, ". ")), fallen, advice)


def write_results(
    pages: Pages,
    building: Building,
    outcome: Outcome,
    pad_type: Real,
    own: Text,
    cautions: Sequence[Finding],
) -> Told:
    supports, types, pad = building.supports, building.types, building.design.pad
    sheet = supports.table.calculation
    unlisted = is_not_blank(own) & (types.number_of(own) == 0)
    fault = first_not_blank(
        where(is_not_blank(sheet.bad_inputs), "see the top of the Design page", ""),
        supports.fault,
        where(unlisted, "the type beside it on the Supports page is not listed", ""),
        outcome.fault,
    )
    fault = hidden_step("fault", if_error(fault, INCALCULABLE))
    sound = hidden_step("sound", fault == "")
    word = hidden_step("verdict", if_error(where(sound, outcome.verdict, "ERROR"), "ERROR"))
    warning = hidden_step("cautions", where(sound, sentences(sheet, cautions), ""))
    why = where(
        word == "FAIL",
        _failure(building, outcome, pad_type, own),
        where(word == "OK", "", _INCALCULABLE),
    )
    chosen = where(own == "", "", "The type is your own choice. ")
    status = join(why, chosen, where(warning == "", "", join("Caution: ", warning)))
    status = hidden_step("status", where(sound, status, join("Check the inputs: ", fault, ".")))
    # One that floats fails with no utilisation over 1, and must not seem to pass
    telling = hidden_step(
        "telling", (word == "OK") | ((word == "FAIL") & ~passes(outcome.utilisation))
    )
    required = {
        "kern": pad.limits.kern,
        "pressure": pad.limits.limits_pressure,
        **dict.fromkeys(("bearing", "settlement"), ~pad.ground.by_pressure),
    }
    made = {
        name: sound & required.get(name, ALWAYS) & (score < NOT_CALCULABLE)
        for name, score in outcome.scores.items()
    }
    titles = (CHECK_TITLES[name][0] for name in EVERY_CHECK)
    figures: dict[str, tuple[Any, Mask]] = {
        "name": (supports.name, ALWAYS),
        "type": (types.chosen("name", pad_type), sound),
        "verdict": (word, ALWAYS),
        "utilisation": (outcome.utilisation, telling),
        "governs": (call("CHOOSE", outcome.governs + 1, *titles), telling),
        "combination": (outcome.combination, telling),
        **{load: (value, telling) for load, value in zip(LOADS, outcome.loads, strict=True)},
        "note": (
            where(
                word != "OK",
                "See why",
                where(warning != "", "Caution", where(own == "", "", "Own type")),
            ),
            ALWAYS,
        ),
        **{name: (score, made[name]) for name, score in outcome.scores.items()},
        "s_total": (outcome.settlement, made["settlement"]),
        "status": (call("TRIM", call("SUBSTITUTE", status, "?.", "?")), ALWAYS),
    }
    table = supports.table
    table.show(_PINNED["used"], table.used, style="")
    for name, (value, when) in figures.items():
        scaled = value * sheet.units.scale((_SUPPORTS | _CHECKS).get(name, _STATUS).unit or "")
        shown = Step(name, if_error(where(when, scaled, NO_VALUE), NO_VALUE), hidden=True)
        table.show(_PINNED[name], shown, style="")
    for page, columns in ((pages.supports, _SUPPORTS), (pages.checks, _CHECKS)):
        for n, (name, column) in enumerate(columns.items(), 1):
            if name != "gap":
                _list(table, page, get_column_letter(n), name, column)
    pages.supports.put(f"{_IN_FULL}{FIRST - 1}", _STATUS.heading, "subject")
    pages.supports.sheet.column_dimensions[_IN_FULL].width = _STATUS.width
    _list(table, pages.supports, _IN_FULL, "status", _STATUS._replace(style="figure"))
    _remarks(table, pages.remarks)
    return Told(word, pad_type, where(telling, outcome.utilisation, 0), is_not_blank(warning))


def _in_row(table: Table, name: str, row: int) -> Term:
    return cell(table.page, f"{_PINNED[name]}{row}")


def _list(table: Table, page: Page, letter: str, name: str, column: _Column) -> None:
    shown = None if column.unit is None else table.calculation.units.shown(column.unit)
    for row, hidden in enumerate(table.rows, FIRST):
        used, value = (table.page.reference(f"{_PINNED[e]}{hidden}") for e in ("used", name))
        page.formula(f"{letter}{row}", f'IF({used},{value},"")', column.style, shown)
        if column.unit is not None:  # a load in pounds is long
            page.sheet[f"{letter}{row}"].alignment = Alignment(
                "right", "center", shrink_to_fit=True
            )
        elif name == "verdict":
            page.sheet[f"{letter}{row}"].font = font(9, bold=True)
        elif name == "status":  # never shrunk
            page.sheet[f"{letter}{row}"].alignment = Alignment("left", "center")
    span, first = f"{letter}{FIRST}:{letter}{FIRST + len(table.rows) - 1}", f"{letter}{FIRST}"
    page.name(f"supports_{name}", span)
    if name == "verdict":
        page.flag_unless(span, "OK")
    elif name in EVERY_CHECK:
        page.flag(span, f"AND(ISNUMBER({first}),{first}>{1 + ROUNDING})")
    elif name == "note":
        page.warn(span, f'{first}="Caution"')


def _remarks(table: Table, page: Page) -> None:
    """In one cell, so that those which are long and those which are blank even out."""
    each = []
    for row in table.rows:
        used, name, status = (_in_row(table, e, row) for e in ("used", "name", "status"))
        each.append(where(used, where(status == "", "", join(name, ": ", status, NEW_LINE)), ""))
    some = (hidden_step("remarks", join(*each[n : n + 10])) for n in range(0, len(each), 10))
    text = hidden_step("remarks", join(*some))
    letters = call("LEN", text)
    starts = letters - call("LEN", call("SUBSTITUTE", text, NEW_LINE, ""))
    lines = maximum(starts, starts / 2 + letters / _LETTERS_IN_A_LINE)
    cut = where(
        lines > _LINES, "They may not all fit here: they stand beside the Supports page.", ""
    )
    table.calculation.put(page, f"A{FIRST - 2}", if_error(cut, ""), "strong")
    span = f"A{FIRST - 1}:A{FIRST + _PAGE_ROWS - 1}"
    table.calculation.put(page, span, where(text == "", "None.", text), "remark")
    page.sheet[f"A{FIRST - 1}"].alignment = Alignment("left", "top", wrap_text=True)
    page.sheet.freeze_panes = None
    page.name("remarks", f"A{FIRST - 1}")
