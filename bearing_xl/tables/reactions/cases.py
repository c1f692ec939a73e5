"""An export's cases, and which of them the user has named."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ...cells.values import quoted
from ...files import UserError
from ..read.case_names import CASE_TAG, Nature, is_single_by_name, judge_cases
from .columns import ReactionTable


@dataclass
class LoadCase:
    name: str
    nature: Nature
    rows: int = 0
    envelope: bool = False

    @property
    def remark(self) -> str:
        return "; ".join(filter(None, [self.nature.value, "Max/Min envelope" * self.envelope]))


def list_cases(table: ReactionTable) -> list[LoadCase]:
    cases: dict[str, LoadCase] = {}
    counts, heading = Counter(table.labels), table.named.get("case")
    for label, nature in judge_cases(counts, heading.name if heading else "").items():
        case = cases.setdefault(label.case, LoadCase(label.case, nature))
        case.rows, case.envelope = case.rows + counts[label], case.envelope or bool(label.bound)
    return list(cases.values())


def choose_cases(cases: list[LoadCase], wanted: Sequence[str], as_service: bool) -> list[LoadCase]:
    """In the order of the file. `as_service` is the user's word that they hold all the loads."""
    if [case.name for case in cases] == [""] and list(wanted) != ["*"]:
        raise UserError("no column is taken for the cases; name it with --column case=HEADING")
    names = {case.name for text in wanted for case in named_by(cases, text, "--cases")}
    chosen = [case for case in cases if case.name in names]
    for case in chosen:
        if case.nature is Nature.MODE:
            raise UserError(f"{quoted(case.name)} holds mode shapes, which are not loads")
        if as_service:
            case.nature = Nature.SERVICE
    if all(case.nature is Nature.SINGLE for case in chosen):
        # A case that is single only by its type may have been given every load
        vouch = not any(is_single_by_name(case.name) for case in chosen)
        raise UserError(
            f"{', '.join(quoted(case.name) for case in chosen)}: a single load case is only part of"
            " the load, and cases are not added up. Name service combinations, or have them"
            " combined with --code NAME --dead NAME --live NAME"
            + "; if each of these does hold all the loads, add --as-service"
            * vouch
        )
    return chosen


def _key(text: str) -> str:
    """The signs stay: D+W is not D-W."""
    return "".join(text.split()).casefold()


def _spellings(case: LoadCase) -> set[str]:
    """STAAD.Pro, Robot and RFEM put a number first, and either part will do."""
    numbered = re.fullmatch(rf"(\d+|{CASE_TAG.pattern})(?:[ :]+[-–|] |[ :/]+)(.+)", case.name)
    parts = [part for part in numbered.groups() if part != "(C)"] if numbered else []
    ends = ("max", "min", "(max)", "(min)", "(all)", "+", "-") if case.envelope else ()
    return {*map(_key, parts), *(_key(case.name) + end for end in ends)}


def matching(cases: list[LoadCase], text: str) -> list[LoadCase]:
    key = _key(text)
    pattern = re.compile(".*".join(map(re.escape, re.split(r"\*+", key))))
    for fits in (
        lambda case: _key(case.name) == key,
        lambda case: key in _spellings(case),
        lambda case: any(map(pattern.fullmatch, {_key(case.name), *_spellings(case)})),
    ):
        if found := list(filter(fits, cases)):
            return found
    return []


def named_by(cases: list[LoadCase], text: str, flags: str) -> list[LoadCase]:
    if found := matching(cases, text):
        return found
    raise UserError(
        f"there is no case {quoted(text)}; leave out {flags} to list them, and put a name that has"
        " spaces in double quotes"
    )
