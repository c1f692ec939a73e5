"""The hidden rows of pad_design.xlsx: the core's checks, traced once for each limit state."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, cast

from ...core.bearing.on_layers import LONG_TERM_OF_LAYERS
from ...core.checks.check import NOT_CALCULABLE, Check
from ...core.checks.pad_design import SOIL_SETS, PadDesign
from ...core.codes.combination import EQUILIBRIUM, GROUND, SERVICE, Combination
from ...core.working.findings import Finding, Findings, worst_cautions
from ...core.working.numeric import ALWAYS, Mask, Real, hidden_step, if_error, join, where
from ...core.working.terms import Step
from ..kit.calculation import Calculation
from ..kit.operations import Text, call, position, substitution, times_in
from ..kit.page import Page
from ..kit.table import Table
from .combinations import letters_of

# For every line of the codes with their recommended factors, ψ2 on snow, and the user's own
ROOM = {SERVICE: 39, GROUND: 118, EQUILIBRIUM: 71}


def distinct_lines(
    sheet: Calculation,
    page: Page,
    top: int,
    lines: Sequence[Combination],
    effect_of: Callable[[Combination], Sequence[Any]],
    room: int,
) -> tuple[Table, Real, Combination]:
    """A table of the lines in use whose effects differ, how many they are, and a row's line."""
    listed = Table(sheet, page, top, len(lines), "A")
    each = Combination(*map(listed.listed, Combination._fields, zip(*lines, strict=True)))
    parts = (part for value in effect_of(each) for part in (value, " "))
    effect = hidden_step("effect", join(*parts))
    is_first = if_error(times_in(listed.column(effect, down_to_here=True), effect) == 1, True)
    kept = hidden_step("kept", where((each.state != "") & is_first, 1, 0))
    so_far = hidden_step("so_far", call("SUM", listed.column(kept, down_to_here=True)))
    count = hidden_step("count", call("MAX", listed.column(so_far)))

    table = Table(sheet, page, listed.rows.stop + 2, room, "A")
    table.used = hidden_step("used", table.number <= count)
    many = f"more than {len(table.rows)} combinations differ in one limit state"
    sheet.require(count <= len(table.rows), many)
    line = hidden_step("line", position(table.number, listed.column(so_far)))
    return (
        table,
        count,
        Combination(
            *(hidden_step("f_" + name, listed.at(f, line)) for name, f in each._asdict().items())
        ),
    )


class CheckedRows:
    """A row for each combination of one limit state that differs from those before it."""

    def __init__(
        self,
        sheet: Calculation,
        page: Page,
        top: int,
        design: PadDesign,
        limit_state: str,
        lines: Sequence[Combination],
    ) -> None:
        self.limit_state = limit_state
        self.table, self.count, self.combination = distinct_lines(
            sheet, page, top, lines, design.loads.effect_of, ROOM[limit_state]
        )
        table = self.table
        self.assessed = design.assess(limit_state, self.combination, sheet.findings())
        if limit_state == GROUND:
            table.group_by(cast(Step, self.assessed.soil_set), len(SOIL_SETS))
        self.verdict = hidden_step("verdict", self.assessed.verdict)
        self.name: Text = ""

    def count_of(self, verdict: str) -> Real:
        return call("COUNTIF", self.table.column(self.verdict), verdict)

    def in_row(self, row: Any) -> Callable[[Any], Any]:
        """Gives a formula as it is in one row. To look it up would take a column in every row."""
        factors: Sequence[Any] = self.combination
        return substitution({e: hidden_step(e.name, self.table.at(e, row)) for e in factors})

    def worst_in(self, name: str) -> tuple[Check, Any]:
        """A check as it is in the row where it is worst, and that row."""
        check = self.assessed.checks[name]
        score, row = self.table.highest(check.score)
        there, against = self.in_row(row), self.findings_in(check.findings, row)
        return Check(there(check.applied), there(check.allowed), score, against), row

    def findings_in(
        self, findings: Sequence[Finding], row: Any, named: bool = True
    ) -> list[Finding]:
        """As they are in a row, with its combination's name before them."""
        there, own = self.in_row(row), Findings(explain=True)
        found = [
            each._replace(
                when=hidden_step("holds", there(each.when)),
                values={name: there(value) for name, value in each.values.items()},
            )
            for each in findings
        ]
        if not named:
            return found
        name = join(hidden_step("combination", self.table.at(self.name, row)), "")
        own.adopt(Findings.of(found), ALWAYS, "in combination {combination}, ", combination=name)
        return list(own)

    def _where_bearing_governs(self, finding: Finding) -> Finding:
        """For an estimate that is too large to repeat in every row."""
        most, row = self.table.highest(self.assessed.checks["bearing"].score)
        [there] = self.findings_in([finding], row)
        return there._replace(when=where((most > 0) & (most < NOT_CALCULABLE), there.when, False))

    def cautions(self) -> Iterator[Finding]:
        """Each quotes the row where it is worst."""
        table, assessed = self.table, self.assessed
        bears = hidden_step("bears", assessed.bears)
        some_bear = (
            call("SUM", table.column(hidden_step("bears", where(bears, 1, 0)))) > 0
            if assessed.if_it_bears
            else False
        )
        for findings, gate, any_row in (
            (assessed.findings.cautions, ALWAYS, self.count > 0),
            (assessed.if_it_bears, bears, some_bear),
        ):
            for each in findings:
                if each.id == LONG_TERM_OF_LAYERS:
                    yield self._where_bearing_governs(each)
                    continue
                if not table.varies(each.when):
                    yield self.findings_in([each._replace(when=each.when & any_row)], 1, False)[0]
                    continue
                severity = table.where_it_holds(each, gate, assessed.worst)
                most, row = table.highest(severity)
                holds: Mask = call("COUNT", table.column(severity)) > 0
                yield self.findings_in([each._replace(when=holds)], row)[0]


def check_every_combination(
    sheet: Calculation, code: Step, design: PadDesign, lines: dict[str, list[Combination]]
) -> list[CheckedRows]:
    page, top, found = sheet.book.hidden_page("Rows", 1), 2, []
    letters = letters_of(code)
    before: Real = 0
    for limit_state, combinations in lines.items():
        found.append(rows := CheckedRows(sheet, page, top, design, limit_state, combinations))
        name = join(rows.table.number + before, ": ", rows.combination.name(letters))
        rows.name = hidden_step("combination", name)
        top, before = rows.table.rows.stop + 2, before + rows.count
    return found


def all_cautions(design: PadDesign, every: Sequence[CheckedRows]) -> list[Finding]:
    # Page one says what is not checked
    general = [each for each in design.findings.cautions if each.id != "pressure_only"]
    found = [general, *(rows.cautions() for rows in every)]
    return worst_cautions((Findings.of(each), 0) for each in found)
