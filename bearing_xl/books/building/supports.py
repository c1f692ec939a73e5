"""The page with one line a support: its type, and the worst of its rows of checks."""

from __future__ import annotations

import math

import numpy as np

from ...cells.building import SizedPad
from ...cells.building_sizing import SizedBuilding
from ...cells.declare import Input
from ...cells.functions.pad import COLUMN_LOADS
from ...core.working.numeric import ROUNDING, Mask, hidden_step, if_error, is_number, join, where
from ...core.working.terms import Term
from ..kit.calculation import Calculation, cell
from ..kit.inputs import NO_VALUE
from ..kit.operations import Text, call, is_not_blank, position, with_plain_i
from ..kit.title import later_page
from ..kit.validation import validate
from .checks import CASE as NAME
from .checks import LOAD_COLUMNS, CheckPage
from .summary import PART_ONLY, Summary, exact

_WIDTHS = (10, 7, 7, 5.5, 6, 6, 9, 9.5, 9.5, 22, 12, 32, *[7.5] * 5)
SUPPORT, X, Y, TYPE, B, L, COUNT, WORST, CHECK, CASE, JUDGED, REMARKS = "ABCDEFGHIJKL"
_LOADS = "MNOPQ"
# Off the printed page, with 0 for what is not a number
PLAIN_B, PLAIN_L, PLAIN_WORST, GOVERNING, PADS_MET, THICKNESS, SAME = "STUVWYZ"
_LETTERS_A_LINE, _LETTERS_OF_A_CASE = 34, 24
_TYPE = Input("type", "its width is on the first page")
PLAIN_NAME = "X"  # for finding a support by a typed name
_MOST_IN_A_LIST = 50  # a drop-down's list has at most 255 letters


class SupportPage:
    def __init__(self, sheet: Calculation, sized: SizedBuilding, summary: Summary) -> None:
        self.sheet, self._sized, self._summary = sheet, sized, summary
        self._building = building = sized.building
        self._centres = None if building.positions is None else sized.centres
        self.page = page = sheet.book.page("Supports", _WIDTHS, landscape=True)
        unit = sheet.units.sign("m")
        x, y, *sides = (f"{name} ({unit})" for name in (*building.axes, "B", "L"))
        titles = "Support", x, y, "Type", *sides, "Rows of checks", "Utilisation"
        loads = (f"{spec.name} ({sheet.units.sign(spec.unit)})" for spec in COLUMN_LOADS)
        self.first = later_page(
            page,
            "Supports, and the loads on top of each in the combination that governs",
            (*titles, "Governs", "Under", "Verdict", "Remarks", *loads),
        )
        self.last = self.first + len(building.supports) - 1
        page.height(self.first - 1, 28)
        page.headings(
            self.first - 1,
            (
                "B or 0",
                "L or 0",
                "Utilisation or 0",
                "Row of checks",
                "Pads met",
                "Name",
                "Thickness",
                "As issued",
            ),
            19,
        )
        if building.positions is None:
            page.sheet.column_dimensions[X].hidden = page.sheet.column_dimensions[Y].hidden = True
        if len(summary.type_names) <= _MOST_IN_A_LIST:
            validate(page, self._span(TYPE), _TYPE, summary.type_names)
        page.flag_unless(self._span(JUDGED), "OK")
        page.print_to(self.last)
        page.name("supports", f"A{self.first}:{_LOADS[-1]}{self.last}")
        same = call("SUM", self.column(SAME)) == len(building.supports)
        self.as_issued: Mask = hidden_step("as_issued", if_error(summary.as_issued & same, False))

    def _span(self, column: str) -> str:
        return f"{column}{self.first}:{column}{self.last}"

    def column(self, column: str) -> Term:
        return cell(self.page, self._span(column))

    def at(self, column: str, support: int) -> Term:
        return cell(self.page, f"{column}{self.first + support}")

    def write(self, n: int, pad: SizedPad, checks: CheckPage, live: int, count: int) -> None:
        """`live` of the support's `count` combinations have a row of checks."""
        sheet, page, row = self.sheet, self.page, self.first + n

        def put(column: str, term: Text, style: str = "number", unit: str | None = None) -> None:
            sheet.put(page, f"{column}{row}", term, style, unit)

        page.put(f"{SUPPORT}{row}", pad.support, "fine")
        put(PLAIN_NAME, with_plain_i(self.at(SUPPORT, n)), "fine")
        if self._centres is not None:
            for column, value in zip((X, Y), self._centres[n], strict=True):
                put(column, exact(sheet, value, "m"), unit="m")
        page.put(f"{TYPE}{row}", pad.type, self._summary.style)
        if "thickness" in self._sized.own:
            put(
                THICKNESS, exact(sheet, np.nan_to_num(self._sized.own["thickness"][n]), "m"), "fine"
            )
        put(SAME, where(self.at(PLAIN_B, n) == exact(sheet, pad.B or 0, "m"), 1, 0), "fine")
        for column, plain, place in ((B, PLAIN_B, 2), (L, PLAIN_L, 3)):
            size = self._summary.size_of(self.at(TYPE, n), place)
            put(plain, if_error(where(is_number(size), call("MAX", size, 0), 0), 0), "fine")
            put(column, where(self.at(PLAIN_B, n) > 0, self.at(plain, n), NO_VALUE), unit="m")
        page.put(f"{COUNT}{row}", f"{live} of {count}", "number")
        if count:
            checks.set_width(n, self.at(B, n))
            self._judge(n, pad, checks, live, count, put)
        else:
            put(PLAIN_WORST, 0, "fine")
            put(GOVERNING, "", "fine")
            put(JUDGED, "NOT CHECKED", "check")
            put(REMARKS, _as_sentences(pad), "remark")
        lines = math.ceil(
            max(len(pad.verdict.text) / _LETTERS_A_LINE, len(pad.case) / _LETTERS_OF_A_CASE)
        )
        if lines > 1:
            page.height(row, 12 * lines + 3)
        page.rule_under(f"A{row}:{_LOADS[-1]}{row}")

    def _judge(
        self, n: int, pad: SizedPad, checks: CheckPage, live: int, count: int, put: Text
    ) -> None:
        shares, verdicts = checks.of(n, checks.utilisation), checks.of(n, checks.verdict)
        worst, place = self.at(PLAIN_WORST, n), self.at(GOVERNING, n)
        sized, bad = is_number(self.at(B, n)), is_not_blank(self.sheet.bad_inputs)
        put(PLAIN_WORST, if_error(call("MAX", shares), 0), "fine")
        put(GOVERNING, if_error(position(worst, shares) + checks.rows_before(n), ""), "fine")
        put(WORST, where(is_number(place), worst, NO_VALUE), "result", "")
        for column, source in zip(
            (CHECK, CASE, *_LOADS), (checks.governs, NAME, *LOAD_COLUMNS), strict=True
        ):
            found = call("INDEX", checks.column(source), place)
            put(column, where(is_number(place), found, ""), "remark")
        for column, spec in zip(_LOADS, COLUMN_LOADS, strict=True):
            self.page.style(
                f"{column}{self.first + n}", "number", self.sheet.units.shown(spec.unit)
            )

        passed: Text = "OK"
        if live < count:
            passed = where(self._summary.as_issued & (self.at(SAME, n) == 1), "OK", PART_ONLY)
        verdict = where(call("COUNTIF", verdicts, "OK") == live, passed, "ERROR")
        verdict = where(call("COUNTIF", verdicts, "FAIL") > 0, "FAIL", verdict)
        unsized, why = "ERROR", "Give it a type that has a width."
        if pad.B is None:
            unsized, why = pad.verdict.level, f"As designed, {pad.verdict.reason}."
        put(JUDGED, if_error(where(bad, "ERROR", where(sized, verdict, unsized)), "ERROR"), "check")

        if self._sized.is_on_layers:
            put(REMARKS, _as_sentences(pad), "remark")
            return
        remarks = [
            checks.remarks_on(n),
            *(remark.sentence for remark in self._building.cautions.get(n, ())),
        ]
        if self._building.positions is not None:
            put(PADS_MET, self._pads_met(n), "fine")
            remarks.append(where(self.at(PADS_MET, n) > 1, "It overlaps another pad. ", ""))
        put(REMARKS, if_error(where(sized, call("TRIM", join(*remarks)), why), ""), "remark")

    def _pads_met(self, n: int) -> Term:
        """Its own is one. By squares, since not every program takes ABS of a range here."""
        along_B, along_L = (
            4 * (self.column(axis) - self.at(axis, n)) ** 2 + ROUNDING
            < (self.column(side) + self.at(side, n)) ** 2
            for axis, side in ((X, PLAIN_B), (Y, PLAIN_L))
        )
        return call("SUMPRODUCT", along_B * along_L * (self.column(PLAIN_B) > 0))


def _as_sentences(pad: SizedPad) -> str:
    return " ".join(
        each[0].upper() + each[1:] + "." * (each[-1] != "?") if each[1:2].islower() else each + "."
        for each in pad.verdict.remarks
    )
