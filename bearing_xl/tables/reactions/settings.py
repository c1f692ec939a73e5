"""What holds for every pad of a building: a pad's inputs, from the command line."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

import numpy as np

from ...cells.building import Building, CaseLoads
from ...cells.building_sizing import SizedBuilding
from ...cells.call import read_inputs
from ...cells.convert import Converter
from ...cells.declare import Function, Input
from ...cells.functions import FUNCTIONS
from ...cells.functions.pad_inputs import GROUNDS, NEEDS
from ...cells.names import Vocabulary
from ...cells.units import Scale, System
from ...cells.values import quoted
from ...cells.verdict import ERROR
from ...core.bearing.plausibility import is_soil_weight
from ...core.building.widths import USUAL_DISTORTION
from ...core.checks.ground import BY_PRESSURE, LAYERS, UNIFORM
from ...core.checks.pad_design import SAFETY
from ...core.codes import CODES, RECOMMENDED_FACTORS
from ...core.codes.combination import CASES, LOADS, Loads
from ...core.quantities.ranges import Range
from ...core.working.findings import Findings
from ...files import UserError
from ..answers import one_of
from ..read.columns import SYSTEM_FLAG

_PAD_SIZE, _PAD_DESIGN = FUNCTIONS["PAD_SIZE"], FUNCTIONS["PAD_DESIGN"]
_SIZING = tuple(_PAD_SIZE.inputs[name] for name in ("L_over_B", "step", "B_min", "B_max"))
_DISTORTION = Input("distortion", "", "", Range(1 / 5000, 1 / 50), default=USUAL_DISTORTION)
_COMBINED = replace(_PAD_SIZE, options=(*_PAD_SIZE.options, _DISTORTION))
_BY_CODE = replace(_PAD_DESIGN, options=(*_PAD_DESIGN.options, *_SIZING, _DISTORTION))
_NOT_SETTINGS = {*LOADS, *(f"{load}_{case}" for load in LOADS for case in CASES)}
_NOT_SETTINGS |= {"shape", "units", "profile", "code", "B", "L"}
SETTINGS = {
    name: spec
    for name, spec in (_BY_CODE.inputs | _COMBINED.inputs).items()
    if name not in _NOT_SETTINGS
}
_SPELLINGS = {n: [s for s in spec.spellings if s not in SETTINGS] for n, spec in SETTINGS.items()}
setting_name = one_of(Vocabulary(_SPELLINGS), "a setting")
_BY_ALLOWABLE_STRESS = ("method", "FS", *SAFETY)
_ONE_IN = re.compile(r"\s*1\s*(?:/|:|in)\s*(\d+(?:\.\d*)?)\s*")


def read_settings(
    given: dict[str, str], system: System, building: Building, code: str | None, profile: Any
) -> dict[str, Any]:
    """All of them, in SI. What would refuse every pad is said at once."""
    function = _BY_CODE if code else _COMBINED
    if "cu" in given and "c" not in given and not profile:  # it is then the soil's only cohesion
        given["c"] = given.pop("cu")
    _require_all(given, building, code, bool(profile))
    _refuse_the_unused(given, function, code)
    findings, scale = Findings(), Scale(system)
    typed: dict[str, Any] = {**dict.fromkeys(() if code else NEEDS[UNIFORM]), **given}
    if one_in := _ONE_IN.fullmatch(given.get("distortion", "")):
        typed["distortion"] = 1 / max(float(one_in[1]), 1)
    inputs = read_inputs(function, typed | {"units": system.name}, findings)
    for refusal in findings.refusals:
        advice = "distortion must be from 1/5000 to 1/50, as in distortion=1/300"
        raise UserError(advice if refusal.argument == "distortion" else refusal.words())
    inputs = Converter(function, scale).inputs_to_si(inputs) | {"code": code}
    if profile:
        inputs["profile"] = profile.cells
        if "Dw" not in given and profile.Dw is not None:
            inputs["Dw"] = np.float64(profile.Dw)
    with scale.in_messages():
        _try_with_no_load(building, inputs, given)
    # The loads are converted, so these cannot be in units of their own as a function's can
    if not profile and not is_soil_weight(inputs["gamma"]):
        raise UserError(
            f"gamma is {given['gamma']}, which is not a soil's in {system.label('kN/m³')}; name the"
            f" units of the settings with {SYSTEM_FLAG}"
        )
    return inputs


def _require_all(
    given: dict[str, str], building: Building, code: str | None, layered: bool
) -> None:
    kind = GROUNDS.find(given.get("ground", LAYERS if layered else UNIFORM))
    if kind == LAYERS and not layered:
        raise UserError("ground is layers, so name their file with --profile")
    needed = (name for name in NEEDS.get(kind, ()) if not (code and name == "method"))
    missing = [n for n in (*needed, "Df", "thickness") if n not in given | building.own]
    if missing:
        flags = (f"--set {name}=..." if name != "method" else "--method NAME" for name in missing)
        raise UserError(f"give {', '.join(missing)} too: {' '.join(flags)}")
    for name in (each for each in ("Df", "thickness") if each not in given):
        for n in np.flatnonzero(np.isnan(building.own[name]) & (building.counts > 0)).tolist():
            raise UserError(
                f"support {building.supports[n]} has no {name}; fill it in, or give"
                f" --set {name}=... for those that are blank"
            )


def _refuse_the_unused(given: dict[str, str], function: Function, code: str | None) -> None:
    """A setting that changes nothing would seem to have been heeded."""
    for name, value in given.items():
        if name not in function.inputs:
            raise UserError(f"{name} is a setting only {'without' if code else 'with'} --code")
        if not code:
            continue
        unused = (
            _BY_ALLOWABLE_STRESS if not CODES[code].by_allowable_stress else RECOMMENDED_FACTORS
        )
        is_unused = not CODES[code].needs_SDS if name == "SDS" else name in unused
        if is_unused and (name, value.lower()) != ("method", "ec7"):
            raise UserError(f"{name} has no part in {code}; leave it out")


def _try_with_no_load(building: Building, inputs: dict[str, Any], given: dict[str, str]) -> None:
    nothing = Loads(*np.zeros((len(LOADS), 1)))
    trial = Building([""], np.ones(1, int), [""], nothing._asdict())
    trial.load_cases = [CaseLoads("dead", "", nothing)]
    usual = {n: np.nanmedian(v) for n, v in building.own.items() if n not in inputs}
    sized = SizedBuilding(trial, inputs | usual, None, lambda _: None)
    if (verdict := sized.pads[0].verdict).level == ERROR:
        raise UserError(verdict.reason)
    if "s_allow" in given and not sized.checks_settlement:
        raise UserError("s_allow is given, but with no E or Cc the settlement cannot be checked")
    if "distortion" in given and not (sized.widths.settling and building.positions is not None):
        raise UserError("distortion is checked only with coordinates, and a profile with E or Cc")


def unused_settings(inputs: dict[str, Any]) -> tuple[str, ...]:
    if inputs["code"] and not CODES[inputs["code"]].by_allowable_stress:
        return _BY_ALLOWABLE_STRESS
    return ("FS", "method") if inputs["ground"] == BY_PRESSURE else ()


def describe_settings(sized: SizedBuilding, given: dict[str, str], system: System) -> list[str]:
    inputs, widths, code = sized.inputs, sized.widths, sized.inputs["code"]

    def stated(name: str) -> str:
        value, unit = inputs[name], SETTINGS[name].unit
        if value is None:
            return f"{name}: {(_BY_CODE if code else _COMBINED).inputs[name].otherwise}"
        if name == "distortion":
            return f"{name} = 1/{1 / value:.0f}"
        if not isinstance(value, float):
            return f"{name} = {value if isinstance(value, str) else quoted(value)}"
        return f"{name} = {system.from_si(value, unit):.6g} {system.label(unit)}".rstrip()

    usual = ["Dw", "FS", *SAFETY, "kern", "q_allow", "q_allow_basis", "delta", "gamma_concrete"]
    usual += ["step", *["s_allow"] * sized.checks_settlement]
    usual += ["distortion"] * widths.counts_neighbours
    usual += ["nu", "H_elastic"] * (inputs.get("E") is not None)
    lines = []
    if code:
        usual += ["method", "wind_reverses"]
        count = widths.search.combinations
        lines = [f"Code: {code}, in {count:,} combinations. {CODES[code].load_level}"]
    if inputs["Dw"] is not None:  # it was given, or is the profile's
        usual.remove("Dw")
    by_default = (name for name in usual if name not in {*given, *unused_settings(inputs)})
    return [
        *lines,
        f"Given: {', '.join(stated(name) for name in SETTINGS if name in given)}.",
        f"By default: {', '.join(map(stated, by_default))}.",
        _on_settlement(sized),
    ]


def _on_settlement(sized: SizedBuilding) -> str:
    if sized.widths.counts_neighbours:
        return "Settlement is checked with the neighbours, and so is the angular distortion."
    if not sized.checks_settlement:
        return "Settlement is NOT checked: that needs a profile with E or Cc."
    needs = "coordinates" if sized.widths.settling else "a profile and coordinates"
    return (
        f"Settlement is checked for each pad alone. Neighbours are NOT counted: that needs {needs}."
    )
