"""One row's checks as terms: the core's own calculation, on the cells of that row."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...cells.building_sizing import SizedBuilding
from ...cells.functions.pad import take_loads
from ...cells.functions.pad_design import take_design
from ...cells.functions.pad_inputs import take_pad
from ...core.base.footing import Plan
from ...core.bearing.profile import PROPERTIES, Profile, column
from ...core.checks.base import LoadedBase
from ...core.checks.check import Assessment, Check
from ...core.checks.ground import Layers
from ...core.checks.pad import Pad, assess_pad
from ...core.checks.pad_design import STATES, PadDesign
from ...core.checks.width import length_on_step
from ...core.codes.combination import CASES, LOADS, Combination, LoadCases, Loads
from ...core.working.findings import Findings, worst_cautions
from ...core.working.numeric import (
    ALWAYS,
    INFINITY,
    ZERO,
    Mask,
    Measure,
    Real,
    hidden_step,
    is_word,
    where,
)
from ...core.working.terms import Step
from ..kit.branches import either

FACTORS = {name: "f_" + name for name in Combination._fields[1:]}


class Traced(NamedTuple):
    whole: Assessment
    bases: list[tuple[Mask, LoadedBase]]  # of each limit state, with where it is the row's

    def line(self, symbol: str) -> Real:
        """One that every limit state works alike."""
        return self.bases[0][1].w[symbol]


def length_for(B: Any, inputs: Mapping[str, Any]) -> Any:
    if (ratio := inputs["L_over_B"]) in (None, 1):
        return B
    return length_on_step(B * ratio, Measure(inputs["step"], "m")) if inputs["code"] else B * ratio


def trace_row(sized: SizedBuilding, given: dict[str, Any], findings: Findings) -> Traced:
    """`given` has the inputs, the row's B and loads, and with a code its state and factors."""
    B, code = given["B"], given["code"]
    L = B if (length := length_for(B, given)) is B else Step("L", length)
    given = {**given, "L": Plan("rectangle", L)}
    if not code:
        pad = _on_the_profile(take_pad(Findings(), given), sized, given)
        base = assess_pad(pad, take_loads(given), findings)
        return Traced(base, [(ALWAYS, base)])
    pad, stiffness, factors = take_design(Findings(), code, given, False)
    cases = {case: Loads(*(given.get(f"{n}_{case}", ZERO) for n in LOADS)) for case in CASES}
    loads = LoadCases(cases, np.bool_(given["wind_reverses"]))
    pad = _on_the_profile(pad, sized, given)
    design = PadDesign(pad, stiffness, loads, {code: ALWAYS}, factors, findings)
    findings.drop("opposed")  # the reader judges the signs, over the whole table
    loadings: Any = sized.widths.search.loadings
    bases = []
    for limit_state in dict.fromkeys(each.limit_state for each in loadings):
        states = [each.lines.state for each in loadings if each.limit_state == limit_state]
        here = either(
            is_word(given["state"], state) for state in STATES[limit_state] if state in states
        )
        state = states[0]
        for other in states[1:]:  # spelt out, so that no other state needs formulas
            state = where(given["state"] == other, other, state)
        f = Combination(state, *(given.get(name, 0) for name in FACTORS.values()))
        here = hidden_step(limit_state, here) if len(loadings) > 1 else ALWAYS
        bases.append((here, design.assess(limit_state, f, findings.apart())))
    return Traced(_whichever_holds(bases, findings), bases)


def _whichever_holds(bases: list[tuple[Mask, LoadedBase]], findings: Findings) -> Assessment:
    stands: Mask = ALWAYS
    checks: dict[str, Check] = {}
    of_states, on_ground = findings.apart(), findings.apart()
    for here, base in bases:
        stands = where(here, base.stands, stands)
        of_states.adopt(base.findings, here)
        on_ground.adopt(Findings.of(base.if_it_bears), here)
        for name, check in base.checks.items():
            if check.required is np.False_:
                continue
            before, against = checks.get(name), findings.apart()
            against.adopt(Findings.of(check.findings), here)
            listed = [*(before.findings if before else ()), *against]
            required = where(here, check.required, before.required if before else np.False_)
            checks[name] = replace(check, findings=listed, required=required)
            score = where(here, check.score, before.score if before else ZERO)
            checks[name].score = score if score is check.score else hidden_step("score", score)
    findings.refusals += of_states.refusals
    findings.cautions += worst_cautions([(of_states, 0)]) if len(bases) > 1 else of_states.cautions
    return Assessment(findings, stands, checks, on_ground.cautions)


def _on_the_profile(pad: Pad, sized: SizedBuilding, given: dict[str, Any]) -> Pad:
    """The layers down to the base are live. What all the layers give is as designed."""
    if pad.ground.layers is None:
        return pad
    whole = pad.ground.layers.profile
    count = int(np.asarray(whole.layer_at(np.nanmax(sized.of_each("Df"))))) + 1

    layer = given["layer_cell"]
    soil = {name: column([layer(n, name) for n in range(count)]) for name in PROPERTIES}
    thickness = column([*(layer(n, "thickness") for n in range(count - 1)), INFINITY])
    settles = (lambda *_: given["s_total"]) if sized.checks_settlement else None
    layers = Layers(Profile(thickness=thickness, **soil), settles, q_ult=given["q_ult_profile"])
    return replace(pad, ground=replace(pad.ground, layers=layers))
