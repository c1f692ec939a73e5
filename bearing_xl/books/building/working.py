"""The working of one support's governing combination, line by line, for a checker to follow."""

from __future__ import annotations

from typing import Any

from ...cells.building_sizing import SizedBuilding
from ...core.checks.base import LoadedBase
from ...core.quantities import QUANTITIES
from ...core.working.numeric import any_of, hidden_step, in_words, is_number, join, where
from ...core.working.terms import Step
from ...core.working.variants import steps_behind
from ..kit.calculation import Calculation, cell
from ..kit.operations import call, is_not_blank, place_of, with_plain_i
from ..kit.working import WorkingPage
from .checks import CASE, CheckPage
from .supports import GOVERNING, PLAIN_NAME, SupportPage
from .trace import trace_row

_STATES = (
    "The worst in service",
    "The worst in the ground (GEO)",
    "The worst in equilibrium (EQU)",
)
_SETTLES_ELSEWHERE = "Settlement is under another combination; see its page. Here"
_FROM = {
    "q_ult_profile": "as designed: BC_LAYERED, on the page Layers",
    "s_total": "as designed: see the page Settlement",
}


class SupportWorking:
    """It is begun before the page of checks, so as to stand before it."""

    def __init__(self, sheet: Calculation) -> None:
        self.sheet, self.lines = sheet, WorkingPage(sheet)

    def write(
        self, inputs: dict[str, Any], sized: SizedBuilding, supports: SupportPage, checks: CheckPage
    ) -> None:
        sheet, lines, pads = self.sheet, self.lines, sized.pads
        page, row = lines.page, lines.row
        page.put(f"A{row}", "Support", "strong")
        page.put(
            f"B{row}", max(pads, key=lambda pad: pad.utilisation or 0).support, "text input", "@"
        )
        page.name("support", f"B{row}")
        typed = call("TRIM", with_plain_i(cell(page, f"B{row}")))
        chosen = hidden_step("support", place_of(typed, supports.column(PLAIN_NAME)))
        place = hidden_step("row", call("INDEX", supports.column(GOVERNING), chosen))
        shown = hidden_step("shown", is_number(place) & ~is_not_blank(sheet.bad_inputs))
        under = join("Its governing combination: ", call("INDEX", checks.column(CASE), place))
        otherwise = "Type the name of a support that has a pad, and check the inputs."
        sheet.put(page, f"C{row}:E{row}", where(shown, under, otherwise), "summary")
        page.height(row, 20)
        lines.row += 1

        if len(checks.limit_states) == 1:
            self._combination(inputs, sized, checks, place, shown, 0, "")
        for n, state in enumerate(_STATES) if len(checks.limit_states) > 1 else ():
            own = checks.worst_row(chosen - 1, n)
            there = hidden_step("shown", shown & (own > 0))
            self._combination(inputs, sized, checks, own, there, n, state)
        lines.finish()

    def _combination(
        self,
        inputs: dict[str, Any],
        sized: SizedBuilding,
        checks: CheckPage,
        place: Any,
        shown: Any,
        limit_state: int,
        state: str,
    ) -> None:
        """The one in that row of the checks. `state` is empty unless there are several."""
        given = {}
        for name, step in checks.given.items():
            value = in_words(_FROM.get(name, "from the page Checks"), checks.in_row(step, place))
            given[name] = Step(name, value, hidden=name not in QUANTITIES)
        given = checks.with_loads(given)
        base = trace_row(sized, {**inputs, **given}, self.sheet.findings()).bases[limit_state][1]
        read = set(steps_behind([check.utilisation for check in base.checks.values()]))
        first = [step for name, step in given.items() if name not in _FROM and step in read]
        title = (
            "Loads, factors and sizes"
            if inputs["code"]
            else "Loads on top of the pad, and its width"
        )
        if state:
            name = where(shown, join(": ", call("INDEX", checks.column(CASE), place)), "")
            title = join(state, name)
        self.lines.section(title, first, shown)
        calculated = {
            name: hidden_step(name, is_number(call("INDEX", checks.column(column), place)) & shown)
            for name, column in zip(checks.names, checks.shares, strict=True)
        }
        self._sections(base, shown, calculated)

    def _sections(self, base: LoadedBase, shown: Any, calculated: dict[str, Any]) -> None:
        section, w = self.lines.section, base.w
        section("Weight, and the loads on the base", [w.V, w.MB_base, w.ML_base, w.H], shown)
        if any_of(base.strength):
            stability = [w.utilisation_overturning, w.utilisation_uplift]
            section("Overturning and uplift", stability, shown)
            self.lines.stress(*stability)
        made = [("Middle third (kern)", "kern", base.checks.get("kern"))]
        terms = base.terms if "bearing" in base.checks else []
        words = [""] if len(terms) == 1 else [", long term", ", short term"]
        for more, term in zip(words, terms, strict=False):
            made += [("Sliding" + more, "sliding", term.sliding)]
            made += [("Bearing" + more, "bearing", term.bearing)]
        made += [("Contact pressure", "pressure", base.checks.get("pressure"))]
        settles = where(calculated.get("settlement", True), "Settlement", _SETTLES_ELSEWHERE)
        made += [(settles, "settlement", base.checks.get("settlement"))]
        for title, name, check in made:
            if check and any_of(check.required):
                section(title, [step := check.utilisation], calculated[name])
                self.lines.stress(step)
