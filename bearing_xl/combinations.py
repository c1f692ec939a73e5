"""A code's load combinations, for Python. They are the ones that pad_design.xlsx checks."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from .cells.declare import Input
from .cells.functions.pad_design import CODE_NAMES, reject_missing_factors
from .cells.names import Vocabulary
from .cells.reading import read
from .core.codes import CODES, RECOMMENDED_FACTORS
from .core.codes.combination import CASES, LOADS, LoadCases, Loads
from .core.working.findings import Findings
from .core.working.numeric import np
from .found import InputError


class LoadCombination(NamedTuple):
    name: str  # such as "D + 0.75S + 0.45W"
    limit_state: str  # service, ground or equilibrium
    factors: dict[str, float]  # on the pad's weight, the water's uplift and each load case
    loads: dict[str, float]  # P, HB, HL, MB and ML on top of the pad; empty if none were given


def load_combinations(
    code: str,
    loads: Mapping[str, Mapping[str, float]] | None = None,
    *,
    wind_reverses: bool = True,
    **factors: float,
) -> list[LoadCombination]:
    """Every combination of a code; with `loads`, only those that apply and differ.

    `loads` is by case, as in {"dead": {"P": 600}, "wind": {"HB": 40, "MB": 90}}. `factors` replace
    the recommended ones, under the sheet's names for them, such as psi0_snow or gamma_G_A1.
    ASCE 7-16 and 7-22 need SDS with a seismic load.
    """
    if (known := CODE_NAMES.find(str(code))) is None:
        raise InputError(f"code is {code}; the choices are {', '.join(CODES)}", "code")
    chosen, given = CODES[known], _by_name(loads or {}, CASES, "loads")
    factors = _by_name(factors, RECOMMENDED_FACTORS, "factors")
    cases = {}
    for case in CASES:
        own = _by_name(given.get(case, {}), LOADS, case)
        cases[case] = Loads(*(_checked(Input.of(f"{n}_{case}"), own.get(n, 0)) for n in LOADS))
    acting = LoadCases(cases, wind_reverses)
    factors = {name: _checked(Input.of(name), value) for name, value in factors.items()}
    reject_missing_factors(
        findings := Findings(), chosen.name, ~acting.is_empty("seismic"), factors
    )
    for refusal in findings.refusals:
        raise InputError(refusal.words(), refusal.argument)
    found: dict[tuple[Any, ...], LoadCombination] = {}
    for limit_state, combinations in chosen.rule(RECOMMENDED_FACTORS | factors).items():
        for each in filter(acting.applies, combinations) if given else combinations:
            on = dict(zip(each._fields[1:], np.asarray(each[1:], float).tolist(), strict=True))
            totals = (
                dict(zip(LOADS, np.asarray(acting.combined(each)).tolist(), strict=True))
                if given
                else {}
            )
            line = LoadCombination(each.name(chosen.letters), limit_state, on, totals)
            found.setdefault(acting.effect_of(each) if given else each, line)
    return list(found.values())


def _checked(spec: Input, value: Any) -> Any:
    value = read(spec, value, True, findings := Findings())
    for refusal in findings.refusals:
        raise InputError(refusal.words(), spec.name)
    return value


def _by_name(given: Any, known: Any, what: str) -> dict[str, Any]:
    """With each name in our own spelling."""
    if not isinstance(given, Mapping):
        raise InputError(f"{what} must be a dictionary, with names from {', '.join(known)}", what)
    names, found = Vocabulary.of(*known), {}
    for name, value in given.items():
        if (ours := names.find(str(name))) is None:
            advice = names.advice(str(name))
            raise InputError(f"{name} is not a name that goes here; {advice}", str(name))
        if ours in found:
            raise InputError(f"{ours} is given twice", ours)
        found[ours] = value
    return found
