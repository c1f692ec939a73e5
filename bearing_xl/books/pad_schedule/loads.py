"""The Loads page of building_design.xlsx, and each support's loads as they are read from it."""

from __future__ import annotations

from typing import Any

from openpyxl.utils.cell import get_column_letter

from ...cells.declare import Input
from ...cells.functions import FUNCTIONS
from ...core.codes.combination import CASES, LOADS, Loads
from ...core.quantities import QUANTITIES
from ...core.working.numeric import Mask, Real, hidden_step, if_error, is_number, join, where
from ...core.working.terms import Step, Term
from ..kit.branches import either
from ..kit.calculation import Calculation, cell
from ..kit.look import INPUT_INK, font
from ..kit.messages import first_not_blank
from ..kit.operations import Text, call, times_in, with_plain_i
from ..kit.page import Page
from ..kit.table import Table
from ..kit.validation import input_cells
from .long_page import FIRST, long_page
from .pools import Queue, table_under_the_rest

PASTED = ("dead", "live", "wind")
_COLUMNS = [(case, load) for case in PASTED for load in LOADS]
_BEYOND = 5000, "BZ"  # the rows and columns past the end that are searched for anything pasted
# Dead, live and wind, each as P, HB, HL, MB and ML
EXAMPLE = {
    "A1": ((210, 4, 3, 6, 5), (70, 2, 1, 3, 2), (-45, 18, 0, 40, 0)),
    "A2": ((390, 6, 0, 9, 0), (150, 3, 0, 5, 0), (-70, 30, 0, 65, 0)),
    "A3": ((260, 2, -2, 3, -3), (80, 1, -1, 2, -2), (-20, 10, 0, 20, 0)),
    "B1": ((430, 0, 5, 0, 8), (170, 0, 2, 0, 4), (0, 24, 0, 55, 0)),
    "B2": ((950, 0, 0, 0, 0), (420, 0, 0, 0, 0), (0, 0, 0, 0, 0)),
    "B3": ((620, 0, -5, 0, -8), (280, 0, -2, 0, -4), (0, 24, 0, 55, 0)),
}
_ADVICE = (
    "One row a support, up to {count}: unfactored loads on top of the pad or pedestal (wind as page"
    " one says). Paste values, without headings. P acts down; a positive M tips as a positive H"
    " does. Type 0 for no load, or leave a whole column empty."
)


def start_loads(sheet: Calculation, count: int) -> Page:
    widths = (9, *[5.7] * len(_COLUMNS))
    page = long_page(sheet, "Loads", widths, _ADVICE.format(count=count), count)
    page.put(f"A{FIRST - 2}:A{FIRST - 1}", "Support", "heading")
    for n, case in enumerate(PASTED):
        first, last = (get_column_letter(2 + n * len(LOADS) + end) for end in (0, len(LOADS) - 1))
        page.put(f"{first}{FIRST - 2}:{last}{FIRST - 2}", case.title(), "section")
    end, units = FIRST + count - 1, sheet.units
    page.style(f"A{FIRST}:A{end}", "text input")
    for row, name in zip(range(FIRST, end + 1), EXAMPLE, strict=False):
        page.sheet[f"A{row}"] = name
    for n, (case, load) in enumerate(_COLUMNS):
        letter, unit = get_column_letter(n + 2), QUANTITIES[load].unit
        page.put(f"{letter}{FIRST - 1}", f"{load}\n({units.sign(unit)})", "heading")
        spec = Input.of(f"{load}_{case}", FUNCTIONS["PAD_CHECK"].inputs[load].help)
        values = [each[PASTED.index(case)][LOADS.index(load)] for each in EXAMPLE.values()]
        span = f"{letter}{FIRST}:{letter}{end}"
        input_cells(page, span, spec, [units.example(value, unit) for value in values])
    for each in page.cells(whole := f"A{FIRST}:{page.last_column}{end}"):
        each.font = font(9, INPUT_INK)
    page.name("loads", whole)
    return page


class Supports:
    """A hidden row for each row of the Loads page. `fault` says why its loads cannot be used."""

    def __init__(
        self, sheet: Calculation, page: Page, hidden: Page, count: int, spare: str
    ) -> None:
        self.table: Table = table_under_the_rest(sheet, hidden, count, spare)
        table, end = self.table, FIRST + count
        if idle := table.rows[len(EXAMPLE) + 2 : -1]:
            sheet.book.idle_rows.append((hidden.sheet.title, idle))
        after = get_column_letter(len(_COLUMNS) + 2)
        # By their place: a direct reference would follow a cell that is moved
        block = cell(page, f"A{FIRST - 1}:{after}{end}")
        name, *typed = (
            call("INDEX", block, table.number + 1, n + 1) for n in range(len(_COLUMNS) + 1)
        )
        table.used = Step(
            "used", if_error(call("TRIM", join(name, *typed)) != "", True), hidden=True
        )
        self.name: Text = hidden_step("name", if_error(call("TRIM", Term("join", name, "")), ""))
        letters = (get_column_letter(n + 2) for n in range(len(_COLUMNS)))
        spans = (cell(page, f"{each}{FIRST}:{each}{end - 1}") for each in letters)
        empty = [hidden_step("empty", call("COUNT", span) == 0) for span in spans]
        self.fault = self._fault(typed, [False, *empty[1:]])
        self.ready: Mask = hidden_step("ready", self.fault == "")
        figures = {
            key: table.keep(hidden_step("_".join(key[::-1]), where(is_number(each), each, 0)))
            for key, each in zip(_COLUMNS, typed, strict=True)
        }
        self.cases = {
            case: Loads(*(figures.get((case, load), 0) for load in LOADS)) for case in CASES
        }
        sound = table.column(hidden_step("sound", where(self.ready, 1, 0)), down_to_here=True)
        place = hidden_step("place", call("SUM", sound))
        length = hidden_step("supports", call("MAX", table.column(place)))
        self.queue = Queue(table, place, length, len(EXAMPLE))

        under = call("COUNTA", cell(page, f"A{end}:{_BEYOND[1]}{end + _BEYOND[0]}"))
        more = f"the Loads page has room for {count} supports, and there is something under row"
        sheet.require(under == 0, f"{more} {end - 1}: move it to another copy of this workbook")
        # LibreOffice takes a range that starts in an unused column to start in the last used one
        ends = (_BEYOND[1], page.last_column)
        wider, whole = (call("COUNTA", cell(page, f"A{FIRST - 2}:{e}{end}")) for e in ends)
        wide = f"the Loads page has something to the right of column {page.last_column}"
        sheet.require(wider == whole, f"{wide}: it takes only dead, live and wind loads")
        # A paste that starts too high would lose its first supports
        kept = call("LEFT", call("INDEX", block, 1, 2), 3) == join("P", call("CHAR", 10), "(")
        kept = kept & (call("ROWS", block) == count + 2)
        kept = kept & (call("COLUMNS", block) == len(_COLUMNS) + 2)
        over = (
            "the headings of the Loads page or its rows have been moved or pasted over: undo that"
        )
        sheet.require(kept, over)

    def _fault(self, typed: list[Term], empty: list[Mask]) -> Text:
        """A blank stands for no load only in a column that is `empty` throughout."""
        odd: Text = ""
        for (case, load), each, none in reversed(list(zip(_COLUMNS, typed, empty, strict=True))):
            blank = call("TRIM", Term("join", each, "")) == ""
            sound = is_number(each) | (blank & none)
            odd = where(if_error(sound, False), odd, f"{load} of the {case} load")
        odd = hidden_step("odd", odd)
        key = hidden_step("key", with_plain_i(self.name))
        twice = "another row has this name: give each support one row, with its cases side by side"
        return hidden_step(
            "fault",
            first_not_blank(
                where(odd == "", "", join(odd, " is not a number: type 0 if there is none")),
                where(self.name == "", "it has no name", ""),
                where(times_in(self.table.column(key), key) > 1, twice, ""),
            ),
        )

    def of_the_example(self) -> Real:
        """How many rows still have its name and its dead and live load."""
        units, same = self.table.calculation.units, []
        for name, loads in EXAMPLE.items():
            dead, live = (units.example(each[0], "kN") / units.scale("kN") for each in loads[:2])
            dead_and_live = (self.cases["dead"].P == dead) & (self.cases["live"].P == live)
            same.append((self.name == name) & dead_and_live)
        return self.count_where(either(same))

    def count_where(self, holds: Mask) -> Real:
        ones: Any = hidden_step("counted", where(if_error(holds, False), 1, 0))
        return hidden_step("count", call("SUM", self.table.column(ones)))
