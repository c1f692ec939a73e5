"""What a calculation has to say about its cases: refusals, failures and cautions.

A message names the SI unit of each figure in it, so that it can be told in other units:
`{V:.5g kN}` prints the figure and its unit, and `{V:.5g|kN}` the figure alone.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from itertools import chain
from typing import Any, NamedTuple, Protocol

from .numeric import NEVER, ROUNDING, Mask, Real, any_of, hidden_step, if_error, np, where
from .terms import is_live

UNUSABLE = "unusable"  # an input is missing or unreadable, or contradicts another
NO_ANSWER = "no answer"  # a value is out of range, or the case has no answer
FAILURE = "failure"  # there is an answer, and it says that the footing fails
CAUTION = "caution"  # there is an answer, but it may mislead
# What a message may name without giving: the unit of weight, and those that are typed by mistake
UNIT_WORDS = {
    "weight_unit": "kN/m³",
    "small_length": "millimetres",
    "small_pressure": "Pa or psf",
    "large_pressure": "MPa",
    "other_units": '. For pcf or t/m³ set "units"; for any other unit, set gamma_w in it',
}
_NESTED = 16  # tests in one cell of a worksheet
FIGURE = re.compile(r"(?P<digits>\.\d+[fg])?(?P<silent>\|)? ?(?P<unit>.*)")


class UserUnits(Protocol):
    """A system other than SI that the user has named. The core's own values are still in SI."""

    @property
    def words(self) -> Mapping[str, str]: ...  # in place of UNIT_WORDS

    def label(self, si: str) -> str: ...

    def size(self, si: str) -> float: ...


# Set around a calculation, so that each finding, however deep it is made, speaks those units
USER_UNITS: ContextVar[UserUnits | None] = ContextVar("user_units", default=None)


class _Shown:
    def __init__(self, value: float, units: UserUnits | None) -> None:
        self.value, self.units = float(value), units

    def __format__(self, spec: str) -> str:
        parts: Any = FIGURE.fullmatch(spec)
        value, digits, unit = self.value, parts["digits"] or ".10g", parts["unit"]
        if self.units is not None and (size := self.units.size(unit)) != 1:
            # Decimals chosen for kPa are too few for ksf, and pounds must not get an exponent
            value = float(format(value / size, ".4g" if digits.endswith("f") else digits))
            digits, unit = ".10g", self.units.label(unit)
        figure = format(value, digits)
        return figure if parts["silent"] else f"{figure} {unit}".rstrip()


class Finding(NamedTuple):
    """One remark on the cases where `when` holds. It is only put into words if someone asks.

    Code tells one from another by its `id`, so that a message can be reworded freely.
    """

    id: str
    kind: str
    when: Mask
    argument: str
    message: str
    values: dict[str, Any]
    units: UserUnits | None = None

    @property
    def subject(self) -> tuple[Any, ...]:
        """Findings that share it say the same of the same input, but for their figures."""
        about = (self.values.get(key) for key in ("name", "case", "check", "layer"))
        return (self.id, self.argument, frozenset(self.values), *about)

    def rearranged(self, change: Callable[[Any], Any]) -> Finding:
        """With a change of shape made to each of its arrays."""
        when, *values = (change(e) if np.ndim(e) else e for e in (self.when, *self.values.values()))
        return self._replace(when=when, values=dict(zip(self.values, values)))

    def words(self) -> str:
        """The message, for a finding whose values are those of a single case."""
        units = self.units
        shown = {k: _Shown(v, units) if isinstance(v, float) else v for k, v in self.values.items()}
        words = UNIT_WORDS if units is None else {**UNIT_WORDS, **units.words}
        return self.message.format(**words, **shown)

    def words_for_each(self, many: dict[str, list[Any]]) -> list[str]:
        """The message of each case; `many` are the values that differ from case to case."""
        cases = [dict(zip(many, row)) for row in zip(*many.values())]
        if self.units is not None:
            return [self._replace(values={**self.values, **case}).words() for case in cases]
        first = {**UNIT_WORDS, **self.values, **cases[0]}

        def plain(field: Any) -> str:  # in SI a figure needs no converting, only its unit
            if not isinstance(first.get(field[1]), float):
                return str(field[0])
            parts: Any = FIGURE.fullmatch(field[2] or "")
            unit = "" if parts["silent"] else f" {parts['unit']}".rstrip()
            return f"{{{field[1]}:{parts['digits'] or '.10g'}}}{unit}"

        message = re.sub(r"\{(\w+)(?::([^}]*))?\}", plain, self.message)
        return [message.format_map({**first, **case}) for case in cases]


def any_holds(findings: Sequence[Finding]) -> Mask:
    """A worksheet tests them in turn, since one may make the next an error."""
    mask: Mask = NEVER
    for n, each in enumerate(reversed(findings), 1):
        mask = where(each.when, True, mask) if is_live(each.when) else mask | each.when
        if n % _NESTED == 0:
            mask = hidden_step("refused", if_error(mask, True))
    return mask


class Findings:
    """Collects findings, so that one bad case never stops the others.

    `explain` asks for cautions, which cost time that bulk runs save.
    `traced` says that the inputs are terms, so that each line of the working becomes a step.
    """

    def __init__(self, explain: bool = False, traced: bool = False) -> None:
        self.explain, self.traced = explain, traced
        self.refusals: list[Finding] = []
        self.cautions: list[Finding] = []  # and failures

    @classmethod
    def of(cls, findings: Iterable[Finding]) -> Findings:
        collected = cls()
        for each in findings:
            collected._add(each)
        return collected

    def apart(self) -> Findings:
        """Empty findings of the same kind, for a part of the calculation."""
        return Findings(self.explain, self.traced)

    def __iter__(self) -> Iterator[Finding]:
        return chain(self.refusals, self.cautions)

    def refuse(self, id: str, when: Mask, argument: str, message: str, /, **values: Any) -> None:
        if any_of(when):
            self._add(Finding(id, NO_ANSWER, when, argument, message, values, USER_UNITS.get()))

    def reject(self, id: str, when: Mask, argument: str, message: str, /, **values: Any) -> None:
        if any_of(when):
            self._add(Finding(id, UNUSABLE, when, argument, message, values, USER_UNITS.get()))

    def caution(self, id: str, when: Mask, message: str, /, **values: Any) -> None:
        """Of several combinations that have it, the one with the greatest `severity` is quoted."""
        if self.explain and any_of(when):
            self._add(Finding(id, CAUTION, when, "", message, values, USER_UNITS.get()))

    def fail(self, id: str, when: Mask, message: str, /, **values: Any) -> None:
        if any_of(when):
            self._add(Finding(id, FAILURE, when, "", message, values, USER_UNITS.get()))

    def _add(self, finding: Finding) -> None:
        (self.cautions if finding.kind in (CAUTION, FAILURE) else self.refusals).append(finding)

    def drop(self, *ids: str) -> None:
        """Forget the cautions that a fuller check has answered."""
        self.cautions[:] = [each for each in self.cautions if each.id not in ids]

    def refused(self) -> Mask:
        return hidden_step("refused", if_error(any_holds(self.refusals), True))

    def failures(self) -> list[Finding]:
        return [each for each in self.cautions if each.kind == FAILURE]

    def adopt(
        self, other: Findings, when: Mask, prefix: str = "", cautions: Mask = True, **values: Any
    ) -> None:
        """Take over the findings of a part of the calculation, for the cases that use it."""
        for theirs, cases in ((other.refusals, when), (other.cautions, when & cautions)):
            for each in theirs:
                # On a worksheet a finding may be an error in the cases that do not use it
                mask = where(cases, each.when, False) if is_live(cases) else each.when & cases
                if any_of(mask):
                    more = {**each.values, **values}
                    self._add(each._replace(when=mask, message=prefix + each.message, values=more))


def worst_cautions(combinations: Iterable[tuple[Findings, Real]]) -> list[Finding]:
    """Each caution once, from the combination where it is worst.

    That is by its `severity`, or else by the utilisation that comes with the findings.
    """
    kept: dict[tuple[Any, ...], tuple[Finding, Real]] = {}
    for findings, utilisation in combinations:
        for each in findings.cautions:
            severity = if_error(each.values.get("severity", utilisation), 0)
            new, new_severity = each, where(if_error(each.when, False), severity, -1)
            old, most = kept.get(each.subject, (new, new_severity))
            if old is not new:
                worse = hidden_step("worse", new_severity > most + ROUNDING)
                values = {name: where(worse, new.values[name], v) for name, v in old.values.items()}
                old, most = old._replace(values=values), where(worse, new_severity, most)
            kept[each.subject] = old, hidden_step("severity", most)
    return [each._replace(when=severity >= 0) for each, severity in kept.values()]
