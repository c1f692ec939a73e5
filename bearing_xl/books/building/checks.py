"""The page of checks: the pad's working, traced once and written along each combination's row."""

from __future__ import annotations

from itertools import compress
from typing import Any

import numpy as np
from openpyxl.utils.cell import get_column_letter

from ...cells.building_sizing import SizedBuilding
from ...cells.functions.pad import COLUMN_LOADS
from ...core.checks.check import NOT_CALCULABLE
from ...core.checks.pad import CHECKS, EVERY_CHECK, scores
from ...core.codes.combination import REVERSING
from ...core.working.findings import Finding
from ...core.working.numeric import ALWAYS, hidden_step, if_error, is_number, join, where
from ...core.working.terms import Step, Term, is_live
from ...core.working.variants import steps_behind
from ..kit.calculation import THIS_ROW, Calculation, cell
from ..kit.inputs import NO_VALUE
from ..kit.messages import INCALCULABLE, first_message, first_not_blank, sentences
from ..kit.operations import Text, call, is_not_blank, position
from ..kit.table import Table
from ..kit.title import later_page
from ..kit.whole_columns import greatest_of
from .loads import LoadPage
from .rows import on_the_layers
from .summary import exact
from .trace import FACTORS, trace_row

CASE, LOAD_COLUMNS, WIDTH = "B", "CDEFG", "H"
_FIRST_SHARE = 10  # column J


class CheckPage:
    """`kept` has, for each support, the search's columns of the combinations to write.

    `given` has the steps that are a row's own, by name.
    """

    def __init__(
        self,
        sheet: Calculation,
        inputs: dict[str, Any],
        sized: SizedBuilding,
        kept: list[np.ndarray],
        loads: LoadPage,
    ) -> None:
        self.sheet, self._sized, self._loads, sign = sheet, sized, loads, sheet.units.sign
        self.names = EVERY_CHECK if sized.checks_settlement else CHECKS
        count, layered = len(self.names), sized.is_on_layers
        letters = [get_column_letter(_FIRST_SHARE + n) for n in range(count + 8)]
        self.shares = letters[:count]
        self.utilisation, self.governs, self.verdict, self._remark = letters[count : count + 4]
        widths = (8, 30 if inputs["code"] else 24, *[7.5] * 7, *[9.5] * (count + 1), 10, 7)
        widths += (12, 7.5, 6) if layered else (40,)
        self.page = page = sheet.book.page("Checks", widths, landscape=True)
        measures = [*((spec.name, spec.unit) for spec in COLUMN_LOADS), ("B", "m"), ("V", "kN")]
        titles = ("Support", "Combination", *(f"{n}\n({sign(unit)})" for n, unit in measures))
        titles += (*map(str.capitalize, self.names), "Utilisation", "Governs", "Verdict")
        of_layers = "Bearing is limited by", f"q_ult\n({sign('kPa')})", f"s\n({sign('mm')})"
        titles += of_layers if layered else ("Remarks",)
        first = later_page(
            page, "Loads on top of the pads, and the utilisation in each check", titles
        )
        page.height(first - 1, 28)
        page.sheet.freeze_panes = f"C{first}"
        self._ends = first + np.cumsum([0, *map(len, kept)])
        self._columns = columns = np.concatenate(kept)
        self._whose = whose = np.repeat(np.arange(len(kept)), [len(each) for each in kept])
        self._rows = rows = Table(sheet, page, first, len(columns), spare=letters[-2])
        for row, support, column in zip(rows.rows, whose.tolist(), columns.tolist(), strict=True):
            page.put(f"A{row}", sized.building.supports[support], "fine")
            page.put(f"{CASE}{row}", sized.widths.search.name(support, column), "fine")
        self.given = {"B": rows.given("B", WIDTH, "m")}
        self.given |= self._list_lines() if inputs["code"] else self._list_loads()
        if layered:
            self.given |= self._list_layers(letters[count + 3 : count + 6])
        if inputs["code"] or sized.own:
            self.given["support"] = rows.listed("support", whose.tolist())
        self.cautions = self._trace({**inputs, **self.with_loads(self.given)})
        page.flag_unless(rows.span(self.verdict), "OK")
        page.print_to(rows.rows[-1])
        page.name("checks", f"A{first}:{page.last_column}{rows.rows[-1]}")

    def _constants(self, name: str, letter: str, unit: str, values: Any) -> Step:
        shown = self.sheet.units.shown(unit)
        for row, value in zip(self._rows.rows, values, strict=True):
            self.page.put(f"{letter}{row}", exact(self.sheet, value, unit), "number", shown)
        return self._rows.given(name, letter, unit)

    def _list_loads(self) -> dict[str, Step]:
        loads = self._sized.widths.search.on_top(self._whose, self._columns)
        each = zip(COLUMN_LOADS, LOAD_COLUMNS, loads, strict=True)
        return {e.name: self._constants(e.name, at, e.unit, values) for e, at, values in each}

    def _list_lines(self) -> dict[str, Step]:
        """The state, the factors, and which wind and which earthquake they are on."""
        found: Any = [self._sized.widths.search.locate(each) for each in self._columns]
        lines = zip(*(loading.line(column) for loading, column in found), strict=True)
        listed = dict(zip(("state", *FACTORS.values()), lines, strict=True))
        for part in REVERSING:
            listed[part] = tuple(loading.alternatives[part][column] for loading, column in found)
        return {name: self._rows.listed(name, each) for name, each in listed.items() if any(each)}

    def _list_layers(self, letters: list[str]) -> dict[str, Step]:
        found = on_the_layers(self._sized, self._whose, self._columns)
        for row, limit in zip(self._rows.rows, found["limit"], strict=True):
            self.page.put(f"{letters[0]}{row}", str(limit), "fine")
        units = {"q_ult_profile": "kPa", "s_total": "mm"}
        each = zip(units.items(), letters[1:], strict=True)
        given = {name: self._constants(name, at, unit, found[name]) for (name, unit), at in each}
        for at in letters[1:]:  # a row that has no such check shows a dash
            shown = self.page.sheet[f"{at}{self._rows.rows[0]}"].number_format
            self.page.style(self._rows.span(at), "number", f'{shown};{shown};"{NO_VALUE}"')
        return given

    def with_loads(self, given: dict[str, Any]) -> dict[str, Any]:
        """A row's own steps, and those that they pick from the page Loads."""
        alternatives = {part: given[part] for part in REVERSING if part in given}
        return given | self._loads.steps(given.get("support"), alternatives)

    def in_row(self, step: Step, row: Any) -> Any:
        """Where `row` counts from 1."""
        at, unit = self.sheet.address_of(step)[1:3]
        value = call("INDEX", self.column(at.removesuffix(THIS_ROW)), row)
        return value / self.sheet.units.scale(unit)

    def worst_row(self, support: Any, limit_state: int) -> Any:
        """From 1, or 0 if it has none. Both arguments count from 0."""
        rows, used = self._rows, self._rows.cell(self.utilisation)
        here = self.limit_states[limit_state] & is_number(used)
        own = rows.column(hidden_step("in_limit_state", if_error(where(here, used + 1, 0), 0)))
        its = Term("multiply", rows.column(self.given["support"]) == support, own)
        most = hidden_step("most", greatest_of(its))
        end = len(rows.rows) + 1  # counted back from there, so as to take the first of equals
        back = greatest_of((its == most) * (end - rows.column(rows.number)))
        return hidden_step("row", where(most > 0, end - back, 0))

    def column(self, column: str) -> Term:
        return cell(self.page, self._rows.span(column))

    def rows_before(self, support: int) -> int:
        return int(self._ends[support] - self._ends[0])

    def of(self, support: int, column: str) -> Term:
        first, end = self._ends[support : support + 2]
        return cell(self.page, f"{column}{first}:{column}{end - 1}")

    def remarks_on(self, support: int) -> Text:
        """Its first error, or else each caution from the combination where that is worst."""
        sheet, found = self.sheet, []
        for finding, severity in self._severities:
            own = self.of(support, sheet.address_of(severity).at.removesuffix(THIS_ROW))
            row = position(call("MAX", own), own) + self.rows_before(support)
            [there] = self._rows.findings_at([finding], row := hidden_step("row", if_error(row, 0)))
            found.append(there._replace(when=row > 0))
        error = call(
            "INDEX",
            self.of(support, self._remark),
            position("ERROR", self.of(support, self.verdict)),
        )
        return if_error(error, sentences(sheet, found))

    def set_width(self, support: int, width: Term) -> None:
        for row in range(*self._ends[support : support + 2]):
            self.sheet.put(self.page, f"{WIDTH}{row}", width, "number", "m")

    def _trace(self, given: dict[str, Any]) -> Text:
        """Returns the cautions that are the same for every row."""
        sheet, rows = self.sheet, self._rows
        traced = trace_row(self._sized, given, sheet.findings())
        base, B = traced.whole, given["B"]
        self.limit_states = [here for here, _ in traced.bases]
        for spec, column in zip(COLUMN_LOADS, LOAD_COLUMNS, strict=True) if given["code"] else ():
            rows.put(column, traced.line(spec.name + "_top"), unit=spec.unit)

        def split(findings: list[Finding]) -> tuple[list[Finding], list[Finding]]:
            """Those of a row, and those of the whole building."""
            own = [any(map(rows.varies, (e.when, *e.values.values()))) for e in findings]
            return list(compress(findings, own)), list(compress(findings, (not e for e in own)))

        faults, shared = split(base.findings.refusals)
        for each in shared:
            sheet.require(~each.when, if_error(sheet.say(each.message, each.values), INCALCULABLE))
        cautions, general = split(base.findings.cautions)
        on_ground, of_ground = split(base.if_it_bears)
        sound = hidden_step("sound", is_number(B) & ~is_not_blank(sheet.bad_inputs))
        rows.put("I", where(sound, traced.line("V"), NO_VALUE), unit="kN")
        scored = scores(base, self.names)
        for step in steps_behind(scored):  # so that the working reads from left to right
            sheet.address_of(step)
        for name, score, column in zip(self.names, scored, self.shares, strict=True):
            # A check that is turned off is a constant
            made = sound & (score < NOT_CALCULABLE) if is_live(score) else False
            if is_live(score):
                made = made & (score > 0 if name == "settlement" else base.checks[name].required)
            rows.put(column, where(made, score, NO_VALUE), unit="")
        shares = rows.cell(self.shares[0], self.shares[-1])
        worst, verdict = rows.cell(self.utilisation), rows.cell(self.verdict)
        rows.put(self.utilisation, where(sound, call("MAX", shares), NO_VALUE), "result", "")
        governs = if_error(call("CHOOSE", position(worst, shares), *self.names), "")
        rows.put(self.governs, where(sound, governs, ""), "fine")
        rows.put(self.verdict, where(sound, base.verdict, "ERROR"), "check")
        if self._sized.is_on_layers:  # each support has its remarks as designed
            return ""
        against = {id(each): each for check in base.checks.values() for each in check.findings}
        why = first_not_blank(
            first_message(sheet, [*faults, *split(list(against.values()))[0]]), INCALCULABLE
        )
        warned = join(
            sentences(sheet, cautions), where(base.bears, sentences(sheet, on_ground), "")
        )
        words = where(verdict == "ERROR", join(why, ". "), warned)
        rows.put(self._remark, where(sound, words, "It has no size, or an input is bad."), "fine")
        gated = [*((each, ALWAYS) for each in cautions), *((e, base.bears) for e in on_ground)]
        self._severities = [
            (each, rows.where_it_holds(each, sound & gate, 0)) for each, gate in gated
        ]
        return sentences(sheet, [*general, *of_ground])
