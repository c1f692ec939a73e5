"""A pad's verdict over every combination, for numbers. A worksheet has a row for each instead."""

from __future__ import annotations

from functools import partial, reduce
from operator import or_
from typing import Any, NamedTuple

from ..codes.combination import Code, Combination
from ..working.findings import FAILURE, Findings, worst_cautions
from ..working.numeric import ALWAYS, NAN, NEVER, ZERO, Mask, Real, any_of, np, where
from ..working.steps import Results
from .base import LoadedBase
from .check import NOT_CALCULABLE, fails, governing, passes
from .pad import EVERY_CHECK, scores
from .pad_design import PadDesign


class Line(NamedTuple):
    combination: Combination
    applies: Mask
    base: LoadedBase


def assess_every_combination(design: PadDesign, code: Code) -> list[Line]:
    """Those that apply to some case. With one case, only those that differ for it."""
    lines, seen = [], set()
    for limit_state, combinations in code.rule(design.factors).items():
        for each in combinations:
            if not any_of(applies := design.loads.applies(each)):
                continue
            effect = design.loads.effect_of(each)
            if not any(map(np.ndim, (applies, *effect))):
                if effect in seen:
                    continue
                seen.add(effect)
            base = design.assess(limit_state, each, design.findings.apart())
            lines.append(Line(each, applies, base))
    return lines


class _Worst(NamedTuple):
    """Of one check: its greatest score, the line that has it, and why it cannot be made there."""

    score: Real
    line: Any
    required: Mask
    against: Findings


def _worst(name: str, lines: list[Line]) -> _Worst:
    each = [where(line.applies, scores(line.base, (name,))[0], ZERO) for line in lines]
    table = np.array(np.broadcast_arrays(*each))
    place, required, against = table.argmax(0), NEVER, Findings(explain=True)
    for n, line in enumerate(lines):
        if (check := line.base.checks.get(name)) is not None:
            required = required | check.required
            against.adopt(Findings.of(check.findings), place == n)
    return _Worst(table.max(0), place, required, against)


def design_results(findings: Findings, design: PadDesign, code: Code) -> Results:
    findings.adopt(design.findings, ALWAYS)
    lines = assess_every_combination(design, code)
    for line in lines:
        findings.adopt(line.base.findings, line.applies, cautions=False)
    worst = {name: _worst(name, lines) for name in EVERY_CHECK}
    failed = reduce(or_, (line.applies & (line.base.verdict == "FAIL") for line in lines))
    passed = ~reduce(or_, (line.applies & ~line.base.passes for line in lines))
    against = Findings.of(each for check in worst.values() for each in check.against)
    findings.adopt(against, ~failed, cautions=False)
    unsound = ~failed & ~passed
    findings.refuse("overflow", unsound, "result", "an input is far too large or too small")
    if findings.explain:
        _explain(findings, lines, worst, against)
    most, place = governing([check.score for check in worst.values()])

    def governed(value: Any, asked: Findings) -> Any:
        """One that floats fails with no utilisation over 1, and must not seem to pass."""
        asked.adopt(against, failed & passes(most), cautions=False)
        return value()

    def utilisation(name: str, asked: Findings) -> Real:
        check = worst[name]
        asked.reject("not_checked", ~check.required, "result", f"{name} is not checked")
        asked.adopt(check.against, ALWAYS, cautions=False)
        return where(check.score < NOT_CALCULABLE, check.score, NAN)

    def combination() -> Any:
        rows = np.broadcast_arrays(place, *(check.line for check in worst.values()))
        return _names(design, code, lines, np.choose(rows[0], rows[1:]))

    return {
        "verdict": where(passed, "OK", "FAIL"),
        "utilisation": partial(governed, lambda: most),
        "governs": partial(governed, lambda: np.array(EVERY_CHECK, object)[place]),
        "combination": partial(governed, combination),
        **{f"utilisation_{name}": partial(utilisation, name) for name in EVERY_CHECK},
    }


def _explain(
    findings: Findings,
    lines: list[Line],
    worst: dict[str, _Worst],
    against: Findings,
) -> None:
    failure = "{check} fails, at a utilisation of {severity:.4g}"
    for name, check in worst.items():
        findings.fail("check_fails", fails(check.score), failure, check=name, severity=check.score)
    findings.adopt(Findings.of(each._replace(kind=FAILURE) for each in against), ALWAYS)
    each = []
    for line in lines:
        each.append((own := findings.apart(), line.base.worst))
        own.adopt(Findings.of(line.base.cautions()), line.applies)
    findings.adopt(Findings.of(worst_cautions(each)), ALWAYS)


def _names(design: PadDesign, code: Code, lines: list[Line], chosen: Any) -> Any:
    """Each case's line, numbered among those that apply to that case and differ for it."""
    effects = [(line.applies, *design.loads.effect_of(line.combination)) for line in lines]
    names = np.empty(np.shape(chosen), object)
    for case in np.ndindex(names.shape):

        def of_case(values: Any, case: Any = case) -> tuple[Any, ...]:
            return tuple(each[case] if np.ndim(each) else each for each in values)

        distinct = {each for each in map(of_case, effects[: chosen[case] + 1]) if each[0]}
        line = Combination(*of_case(lines[chosen[case]].combination))
        names[case] = f"{len(distinct)}: {line.name(code.letters)}"
    return names[()]
