"""Every check in every line at each support's type, as `core/checks/pad_verdict` has them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ...core.bearing.on_layers import LONG_TERM_OF_LAYERS
from ...core.checks.check import NOT_CALCULABLE, fails, governing, highest, passes, verdict
from ...core.checks.pad import EVERY_CHECK
from ...core.codes.combination import LOADS
from ...core.working.findings import Finding, Findings, worst_cautions
from ...core.working.numeric import (
    Mask,
    Measure,
    Real,
    hidden_step,
    if_error,
    where,
)
from ..kit.calculation import Calculation
from ..kit.messages import INCALCULABLE, first_message, first_not_blank
from ..kit.operations import Text, call, position, simplification
from .form import Building
from .limit_states import LimitState, Room
from .pools import GREATEST, Greatest, Pool, looked_up, table_under_the_rest

_FALLEN, _FAULTY = 1, 2
_SOME_PRESSURE = Measure(100, "kPa")
_TOO_MANY_LIFT = (
    "the supports down to this one have more combinations that lift a corner than there is room"
    " for: move the rest to another copy"
)
# A caution is looked for in the line where its check is worst; any other's check is bearing
_CHECK_OF = {
    **dict.fromkeys(("base_lifts", "area_rules_differ"), "tipping"),
    "large_eccentricity": "tipping",
    **dict.fromkeys(("leans_past_phi", "steep_load"), "leaning"),
    **dict.fromkeys(("not_elastic", "large_settlement"), "settlement"),
}


def changed(finding: Finding, anew: Callable[[Any], Any]) -> Finding:
    values = {name: anew(value) for name, value in finding.values.items()}
    return finding._replace(when=hidden_step("holds", anew(finding.when)), values=values)


class _Checked:
    """One limit state. `worst` has each check's greatest score for a support, and its line."""

    def __init__(self, state: LimitState, pad_type: Real, room: Room) -> None:
        self.state, self._type, base = state, pad_type, state.base
        self._at: dict[Any, Callable[[Any], Any]] = {}
        plain = self._greatest_in(state.pool, state.without_layers)
        scores = {name: check.score for name, check in base.checks.items() if name != "settlement"}
        self.worst = {name: plain(score) for name, score in scores.items() if name != "pressure"}
        if "pressure" in scores:
            self.worst["pressure"] = state.pool.greatest(self._pressure(room))
        trouble = where(base.faulty, _FAULTY, where(base.stands, 0, _FALLEN))
        self.trouble = plain(trouble)
        if pool := state.pool_on_layers:
            on_layers = self._greatest_in(pool, state.with_layers)
            self.worst["bearing"], self.trouble = (
                Greatest(
                    *(
                        hidden_step("worst", where(pool.in_use, *two))
                        for two in zip(*both, strict=True)
                    )
                )
                for both in (
                    (on_layers(base.checks["bearing"].score), self.worst["bearing"]),
                    (on_layers(trouble), self.trouble),
                )
            )
        if "settlement" in base.checks:
            # It grows with the net pressure, so only the greatest is worked
            q = base.w.q_net
            most = plain(GREATEST * q / (q + _SOME_PRESSURE))
            score = self.at(most.at)(base.checks["settlement"].score)
            whole = most.value < NOT_CALCULABLE
            score = hidden_step("score", where(whole, score, NOT_CALCULABLE))
            self.worst["settlement"] = Greatest(score, most.at)
        self._line_for = {name: each.at for name, each in self.worst.items()}
        if "bearing" in base.checks:
            tips = plain(
                base.bearing.kern_ratio
                if "kern" in base.checks
                else base.checks["overturning"].score
            )
            leans = self.worst["sliding"]
            self._line_for |= {"tipping": tips.at, "leaning": leans.at}

    def _pressure(self, room: Room) -> Real:
        """In each row. The solver for a lifted corner is large, so it has a few rows of its own."""
        state, pool = self.state, self.state.pool
        rows, check, lifts = (
            pool.table,
            state.base.checks["pressure"],
            state.base.contact.lifts_both_ways,
        )
        here, score = self._in(pool), state.if_it_applies(check.score)
        hard = state.applies & check.required & state.base.stands
        hard = if_error(where(hard, where(lifts, 1, 0), 0), 0)
        hard = hidden_step("lifts", here(state.without_layers(hard)))
        so_far = hidden_step("so_far", call("SUM", rows.column(hard, down_to_here=True)))
        solver = table_under_the_rest(
            rows.calculation, rows.page, room.supports * room.lifted_corners
        )
        wanted = hidden_step("lifted", call("MAX", rows.column(so_far)))
        solver.used = hidden_step("used", solver.number <= wanted)
        solver.starts_idle()
        row = solver.keep(hidden_step("row", position(solver.number, rows.column(so_far))))
        line, support = (solver.keep(looked_up(rows, e, row)) for e in (pool.turn, pool.support))
        there = state.at(
            looked_up(state.building.supports.table, self._type, support), line, support
        )
        solved = hidden_step("score", there(state.without_layers(score)))
        last = pool.greatest(hard * so_far / len(rows.rows)).value * len(rows.rows)
        self.too_many_lift: Mask = hidden_step("no_room", last > len(solver.rows) + 0.5)
        plain = state.without_layers(simplification({lifts: False})(score))
        return where(hard == 1, looked_up(solver, solved, so_far), here(plain))

    def _in(self, pool: Pool) -> Callable[[Any], Any]:
        if pool not in self._at:
            self._at[pool] = self.state.in_pool(pool, self._type)
        return self._at[pool]

    def _greatest_in(self, pool: Pool, form: Callable[[Any], Any]) -> Callable[[Real], Greatest]:
        state, here = self.state, self._in(pool)
        return lambda figure: pool.greatest(here(state.if_it_applies(form(figure))))

    def at(self, line: Real) -> Callable[[Any], Any]:
        if line not in self._at:
            self._at[line] = self.state.at(self._type, line)
        return self._at[line]

    def fault(self, sheet: Calculation) -> Text:
        state, there = self.state, self.at(self.trouble.at)
        found = [
            changed(changed(e, state.without_layers), there) for e in state.base.findings.refusals
        ]
        said = first_not_blank(first_message(sheet, found), INCALCULABLE)
        return hidden_step("fault", where(self.trouble.value > _FALLEN + 0.5, said, ""))

    def cautions(self) -> Iterator[Finding]:
        state, base = self.state, self.state.base
        for findings, gate in (
            (base.findings.cautions, state.count > 0),
            (base.if_it_bears, state.bears),
        ):
            for each in findings:
                check, form, holds = _CHECK_OF.get(each.id, "bearing"), state.without_layers, gate
                if each.id == LONG_TERM_OF_LAYERS:
                    form, holds = state.with_layers, gate & base.ground.layered
                elif each.id == "long_term":
                    holds = gate & ~base.ground.layered
                elif check == "settlement":
                    form = state.as_traced
                line = self._line_for.get(check, self._line_for["overturning"])
                there = changed(changed(each, form), self.at(line))
                yield there._replace(when=where(holds, there.when, False))


class Outcome(NamedTuple):
    """For each support."""

    verdict: Text
    fault: Text  # why it cannot be checked
    fallen: Mask  # it floats, lifts or tips over
    scores: dict[str, Real]  # by check
    settlement: Real
    utilisation: Real
    governs: Real  # its place among the checks, from 0
    combination: Text
    loads: list[Real]  # on top of the pad, in that combination
    cautions: list[Finding]


def prove(
    sheet: Calculation, building: Building, states: Sequence[LimitState], pad_type: Real, room: Room
) -> Outcome:
    every = [_Checked(state, pad_type, room) for state in states]
    service, findings = every[0], building.design.findings
    scores = {
        name: highest(each.worst[name].value for each in every if name in each.worst)
        for name in EVERY_CHECK
    }
    of_type = service.at(1)
    refused = first_message(sheet, [changed(each, of_type) for each in findings.refusals])
    fault = hidden_step("fault", first_not_blank(refused, *(each.fault(sheet) for each in every)))
    fallen = hidden_step("fallen", highest(each.trouble.value for each in every) > _FALLEN - 0.5)
    passed, failed = ~fallen, fallen
    for score in scores.values():
        passed, failed = passed & passes(score), failed | fails(score)
    crowded = where(service.too_many_lift & ~failed, _TOO_MANY_LIFT, "")
    fault = hidden_step("fault", first_not_blank(fault, crowded))
    word = hidden_step("verdict", verdict((fault == "") & passed, (fault == "") & failed))

    most, place = governing(list(scores.values()))
    shown: list[Any] = ["", *[0] * len(LOADS)]
    for each in reversed(every):
        state, absent = each.state, Greatest(-1, 1)
        score, line = (
            hidden_step("governs", call("CHOOSE", place + 1, *values))
            for values in zip(*(each.worst.get(name, absent) for name in EVERY_CHECK), strict=True)
        )
        on_top = (each.at(line)(state.base.w[f"{load}_top"]) for load in LOADS)
        own, here = (looked_up(state.lines, state.title, line), *on_top), score == most
        shown = [where(here, *two) for two in zip(own, shown, strict=True)]
    combination, *loads = (hidden_step("governs", each) for each in shown)

    settlement = service.state.base.checks["settlement"].applied
    settlement = service.at(service.worst["settlement"].at)(settlement)
    # Page one says what is not checked
    general = [changed(each, of_type) for each in findings.cautions if each.id != "pressure_only"]
    found = (general, *(each.cautions() for each in every))
    cautions = worst_cautions((Findings.of(each), 0) for each in found)
    return Outcome(
        word, fault, fallen, scores, settlement, most, place, combination, loads, cautions
    )
