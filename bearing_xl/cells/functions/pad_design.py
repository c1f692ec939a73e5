"""PAD_DESIGN."""

from __future__ import annotations

from typing import Any

from ...core.checks.ground import UNIFORM
from ...core.checks.pad import EVERY_CHECK, Pad
from ...core.checks.pad_design import PadDesign
from ...core.checks.pad_verdict import design_results
from ...core.checks.requirements import Stiffness
from ...core.codes import CODES, RECOMMENDED_FACTORS
from ...core.codes.combination import CASES, LOADS, Factors, LoadCases, Loads
from ...core.codes.en1990_uk import EUROCODE_UK, IN_PLACE_OF
from ...core.quantities import QUANTITIES
from ...core.working.findings import Findings
from ...core.working.numeric import ALWAYS, ZERO, Mask, np
from ...core.working.steps import Results
from ..declare import SWITCH, Function, Input, Result
from ..names import Vocabulary
from . import quantities as q
from .capacity import DEFAULTS, METHOD
from .pad_inputs import PAD_OPTIONS, THICKNESS, kind_of_ground, take_pad

CODE_NAMES = Vocabulary({name: (name.split()[-1],) for name in CODES})
CODE = Input("code", "design code", words=CODE_NAMES)
# The sheet has none of these, and the partial factors have no rule for some
_LEFT_OUT = """ca water area failure depth_factors Dr slope setback Nc Nq Ngamma Ngamma_rule
    hansen_shape exp_q exp_gamma q_settlement gamma_above gamma_sat_above"""
_LOADS = [
    Input.of(f"{load}_{case}", f"{{}}: {QUANTITIES[load].meaning}", default=0)
    for case in CASES
    for load in LOADS
]
# A favourable variable action is left out of its combination instead
_FACTORS = [
    Input.of(name, "Eurocode: {}", default=value)
    for name, value in RECOMMENDED_FACTORS.items()
    if name != "SDS" and "Q_fav" not in name
]
_USUAL_DELTA = "two thirds of phi; in Eurocode, phi"
_UNIFORM = "{}, of uniform ground"


def reject_missing_factors(
    findings: Findings, code: str, shaken: Mask, factors: dict[str, Any]
) -> None:
    """`factors` are those that differ from the recommended ones, or may."""
    vertical = "for the vertical effect 0.2·SDS·D; give 0 to leave that out"
    missing = CODES[code].needs_SDS and factors.get("SDS") is None
    needs = f"{code} needs SDS with a seismic load, {vertical}"
    findings.reject("needs_SDS", shaken & missing, "SDS", needs)
    for usual, own in IN_PLACE_OF.items() if code == EUROCODE_UK.name else ():
        typed, mine = (factors.get(n, RECOMMENDED_FACTORS[n]) for n in (usual, own))
        ignored = (typed != RECOMMENDED_FACTORS[usual]) & (typed != mine)
        findings.reject("annex_factor", ignored, usual, f"{code} takes {own} in place of {usual}")


def _stiffness(findings: Findings, given: dict[str, Any]) -> Stiffness | None:
    if given["E"] is None:
        return None
    unused = "E is given, but it is only for uniform ground"
    findings.reject("not_for_this_ground", kind_of_ground(given) != UNIFORM, "E", unused)
    endless = given["H_elastic"] is None and isinstance(given["L"], str) and given["L"] == "strip"
    needs = "a strip on ground of unlimited depth settles without limit: give H_elastic"
    findings.reject("needs_option", endless, "H_elastic", needs)
    return Stiffness(given["E"], given["nu"], given["H_elastic"])


def take_design(
    findings: Findings, code: str, given: dict[str, Any], shaken: Mask
) -> tuple[Pad, Stiffness | None, Factors]:
    """All but the loads; `shaken` says that there is a seismic one."""
    given = {**DEFAULTS, **given}
    if given["c"] is None and given["phi"] is None and np.all(given["cu"] > 0):
        given |= {"c": ZERO, "phi": ZERO}
    pad, stiffness = take_pad(findings, given), _stiffness(findings, given)
    reject_missing_factors(findings, code, shaken, given)
    typed = {name: given[name] for name in RECOMMENDED_FACTORS if given.get(name) is not None}
    return pad, stiffness, RECOMMENDED_FACTORS | typed


def _design(findings: Findings, code: str, **given: Any) -> Results:
    cases = {case: Loads(*(given[f"{load}_{case}"] for load in LOADS)) for case in CASES}
    loads = LoadCases(cases, np.bool_(given["wind_reverses"]))
    pad, stiffness, factors = take_design(findings, code, given, ~loads.is_empty("seismic"))
    if np.all(findings.refused()):
        return {}
    design = PadDesign(pad, stiffness, loads, {code: ALWAYS}, factors, findings.apart())
    return design_results(findings, design, CODES[code])


FUNCTIONS = (
    Function(
        "PAD_DESIGN",
        "The verdict on a pad or a wall footing, from unfactored load cases and a design code:"
        " every combination and every check, as in pad_design.xlsx.",
        (CODE, q.B, q.L, q.Df, THICKNESS, _LOADS[0].but(default=None)),
        (
            *_LOADS[1:],
            Input(
                "wind_reverses",
                "FALSE if the wind's P is suction, whichever way it blows",
                words=SWITCH,
                default=True,
            ),
            Input.of("SDS", "ASCE 7-16 and 7-22: {}", otherwise="needed with a seismic load"),
            METHOD.but(help="the theory, by allowable stress; Eurocode takes EC7", default="vesic"),
            q.c.but(otherwise="needed on uniform ground", spellings=("cohesion",)),
            q.phi.but(otherwise="needed on uniform ground"),
            q.gamma.but(otherwise="needed unless there is a profile"),
            Input.of("E", _UNIFORM, otherwise="settlement is not checked"),
            Input.of("nu", _UNIFORM, default=0.3),
            Input.of("H_elastic", _UNIFORM, otherwise="unlimited"),
            *(
                each.but(otherwise=_USUAL_DELTA) if each.name == "delta" else each
                for each in PAD_OPTIONS
                if each.name not in _LEFT_OUT.split()
            ),
            *_FACTORS,
        ),
        (
            Result("verdict", "OK or FAIL; the status says why, and what is not checked"),
            Result("utilisation", "the maximum of all the checks"),
            Result("governs", "the check that has it"),
            Result("combination", "the combination that has it, with its number on the sheet"),
            *(
                Result(f"utilisation_{name}", "the maximum; an error if not checked", "", (name,))
                for name in EVERY_CHECK
            ),
        ),
        '=PAD_DESIGN("ASCE 7-22",2.2,2.2,1.2,0.5,620,"P_live",280,"HB_wind",55,"MB_wind",130,'
        '"c",0,"phi",32,"gamma",18,"E",30000)',
        _design,
    ),
)
