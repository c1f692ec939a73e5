"""The Supports and Checks pages of building_design.xlsx: a row for each row of the Loads page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.utils.cell import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ...core.checks.check import NOT_CALCULABLE, passes
from ...core.checks.pad import EVERY_CHECK
from ...core.codes.combination import LOADS
from ...core.quantities import QUANTITIES
from ...core.working.findings import Finding
from ...core.working.numeric import ALWAYS, Mask, Real, hidden_step, if_error, join, where
from ...core.working.terms import Step, Term
from ..kit.calculation import Calculation, cell
from ..kit.inputs import NO_VALUE
from ..kit.messages import INCALCULABLE, first_not_blank, sentences
from ..kit.operations import Text, call, is_not_blank
from ..kit.page import Page
from ..kit.title import job_line, print_at_full_size
from ..kit.verdict import CHECK_TITLES
from .form import Building
from .loads import FIRST
from .pools import Pool
from .proof import Outcome


class _Column(NamedTuple):
    heading: str
    width: float
    style: str = "figure"
    unit: str | None = None


_LABELS = {"name": _Column("Support", 11, "fine"), "type": _Column("Type", 7.5, "fine")}
_SUPPORTS = {
    **_LABELS,
    "verdict": _Column("Verdict", 7.5, "check"),
    "utilisation": _Column("Utilisation", 9, unit=""),
    "gap": _Column("", 1, "fine"),
    "governs": _Column("Governs", 15.5, "fine"),
    "combination": _Column("In the combination", 34, "fine"),
    **{load: _Column(load, 7, unit=QUANTITIES[load].unit) for load in LOADS},
    "note": _Column("See the\nChecks page", 10.5, "fine"),
}
_SHORT = {"overturning": "Over-\nturning", "kern": "Middle\nthird", "pressure": "Contact\npressure"}
_CHECKS = {
    **_LABELS,
    **{
        name: _Column(_SHORT.get(name, name.title()), 9 if name == "settlement" else 7, unit="")
        for name in EVERY_CHECK
    },
    "s_total": _Column("Settles", 6.5, unit="mm"),
    "gap": _SUPPORTS["gap"],
    "status": _Column("Status", 54, "remark"),
}
# The hidden columns that these pages read; the supports' other steps come after them
_PINNED = {name: get_column_letter(n) for n, name in enumerate(("used", *(_SUPPORTS | _CHECKS)), 1)}
SPARE = get_column_letter(len(_PINNED) + 1)
_OWN_TYPE = get_column_letter(len(_SUPPORTS) + 2)
_STATUS_FITS = 200  # letters


class Pages(NamedTuple):
    supports: Page
    checks: Page


class Told(NamedTuple):
    """Of each support, for page one."""

    verdict: Text
    pad_type: Real
    utilisation: Real
    cautioned: Mask


def start_results(sheet: Calculation) -> Pages:
    loads = (
        "The loads are those on top of the pad or its pedestal, in the combination that governs."
    )
    return Pages(
        _start(sheet, "Supports", _SUPPORTS, f"Each has the smallest type that passes. {loads}"),
        _start(
            sheet, "Checks", _CHECKS, "Each check's maximum utilisation, over every combination."
        ),
    )


def _start(sheet: Calculation, title: str, columns: dict[str, _Column], about: str) -> Page:
    page = sheet.book.page(title, [each.width for each in columns.values()], landscape=True)
    page.title(title)
    job_line(page, 3)
    traced = " To see a support's working, enter its loads and its type in pad_design.xlsx."
    page.put(f"A4:{page.last_column}4", about + traced, "remark")
    sign = sheet.units.sign
    headings = [e.heading + (f"\n({sign(e.unit)})" if e.unit else "") for e in columns.values()]
    page.headings(FIRST - 1, headings)
    for row, points in ((4, 26), (FIRST - 2, 14), (FIRST - 1, 26)):
        page.height(row, points)
    page.sheet.freeze_panes, page.sheet.print_title_rows = f"B{FIRST}", f"1:{FIRST - 1}"
    print_at_full_size(page)
    return page


def ask_own_type(page: Page, building: Building) -> Text:
    """Beside each support, off the printed page."""
    table, sheet = building.supports.table, building.supports.table.calculation
    end = FIRST + len(table.rows)
    span = f"{_OWN_TYPE}{FIRST}:{_OWN_TYPE}{end - 1}"
    page.sheet.column_dimensions[get_column_letter(len(_SUPPORTS) + 1)].width = 2
    page.sheet.column_dimensions[_OWN_TYPE].width = 12
    page.put(f"{_OWN_TYPE}{FIRST - 1}", "Use this\ntype instead", "heading")
    page.style(span, "text input")
    page.name("own_types", span)
    names = DataValidation(type="list", formula1="type_names", allow_blank=True)
    names.showInputMessage, names.prompt = True, "Leave it blank to take the type that is found."
    page.sheet.add_data_validation(names)
    names.add(span)
    past = call("COUNTA", cell(page, f"{_OWN_TYPE}{end}:{_OWN_TYPE}{end + 1000}"))
    sheet.require(past == 0, "the Supports page has a type under its last row")
    typed = call("INDEX", cell(page, f"{_OWN_TYPE}{FIRST - 1}:{_OWN_TYPE}{end}"), table.number + 1)
    return hidden_step("own_type", if_error(call("TRIM", Term("join", typed, "")), "?"))


def _no_room(pools: Sequence[Pool]) -> Text:
    said: Text = ""
    for pool in pools:
        room = join("on layers, this code has room for ", pool.room, " supports")
        said = where(pool.leaves_out, join(room, ": move the rest to another copy"), said)
    return said


def _failure(building: Building, outcome: Outcome, pad_type: Real, own: Text) -> Text:
    advice = where(
        pad_type == building.types.count,
        "No larger type is listed: add one. ",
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
    pools: Sequence[Pool],
) -> Told:
    supports, types, pad = building.supports, building.types, building.design.pad
    sheet = supports.table.calculation
    unlisted = is_not_blank(own) & (types.number_of(own) == 0)
    fault = first_not_blank(
        where(is_not_blank(sheet.bad_inputs), "see the Design page", ""),
        supports.fault,
        where(unlisted, "the type beside it on the Supports page is not listed", ""),
        _no_room(pools),
        outcome.fault,
    )
    fault = hidden_step("fault", if_error(fault, INCALCULABLE))
    sound = hidden_step("sound", fault == "")
    word = hidden_step("verdict", if_error(where(sound, outcome.verdict, "ERROR"), "ERROR"))
    warning = hidden_step("cautions", where(sound, sentences(sheet, cautions), ""))
    why = where(
        word == "FAIL",
        _failure(building, outcome, pad_type, own),
        where(word == "OK", "", "A check cannot be calculated: pad_design.xlsx says why. "),
    )
    chosen = where(own == "", "", "The type is your own choice. ")
    status = join(why, chosen, where(warning == "", "", join("Caution: ", warning)))
    status = hidden_step("status", where(sound, status, join("Check the inputs: ", fault, ".")))
    cut = where(call("LEN", status) > _STATUS_FITS, "Too long to print: read this cell. ", "")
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
                "Why",
                where(warning != "", "Caution", where(own == "", "", "Own type")),
            ),
            ALWAYS,
        ),
        **{name: (score, made[name]) for name, score in outcome.scores.items()},
        "s_total": (outcome.settlement, made["settlement"]),
        "status": (join(cut, call("TRIM", call("SUBSTITUTE", status, "?.", "?"))), ALWAYS),
    }
    table = supports.table
    table.show(_PINNED["used"], table.used, style="")
    for name, (value, when) in figures.items():
        scaled = value * sheet.units.scale((_SUPPORTS | _CHECKS)[name].unit or "")
        shown = Step(name, if_error(where(when, scaled, NO_VALUE), NO_VALUE), hidden=True)
        table.show(_PINNED[name], shown, style="")
    _list(sheet, pages.supports, _SUPPORTS, building, 12.5)
    _list(sheet, pages.checks, _CHECKS, building, 36)
    return Told(word, pad_type, where(telling, outcome.utilisation, 0), is_not_blank(warning))


def _list(
    sheet: Calculation, page: Page, columns: dict[str, _Column], building: Building, height: float
) -> None:
    table, reference = building.supports.table, building.supports.table.page.reference
    end = FIRST + len(table.rows) - 1
    for n, (name, column) in enumerate(columns.items(), 1):
        if name == "gap":
            continue
        letter = get_column_letter(n)
        shown = None if column.unit is None else sheet.units.shown(column.unit)
        for row, hidden in enumerate(table.rows, FIRST):
            used, value = (reference(f"{_PINNED[each]}{hidden}") for each in ("used", name))
            page.formula(f"{letter}{row}", f'IF({used},{value},"")', column.style, shown)
            page.height(row, height)
        span = f"{letter}{FIRST}:{letter}{end}"
        page.name(f"supports_{name}", span)
        if name == "verdict":
            page.flag_unless(span, "OK")
        elif name in EVERY_CHECK:
            page.flag(span, f"AND(ISNUMBER({letter}{FIRST}),{letter}{FIRST}>1.000000001)")
        elif name in ("note", "status"):
            page.warn(span, f'LEFT({letter}{FIRST},7)="Caution"')
