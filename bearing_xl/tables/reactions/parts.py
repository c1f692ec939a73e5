"""Which of a table's load cases are dead, live, snow, wind and seismic load."""

from __future__ import annotations

from typing import NamedTuple

from ...cells.values import quoted
from ...files import UserError
from ..read.case_names import PARTS, Nature, nature_by_name, part_by_name, parts_spoken_of
from .cases import LoadCase, named_by

Wanted = dict[str, list[str]]  # by part, the user's names for its cases
ALTERNATIVES = ("wind", "seismic")  # the cases of the other parts are added
FLAGS = ", ".join(f"--{part}" for part in PARTS[:-1]) + f" or --{PARTS[-1]}"
VOUCH = "--as-single"
_NOT_SINGLE = {
    Nature.FACTORED: "is factored, by its name, and the code would factor it again",
    Nature.SERVICE: "is a combination, and the code would combine it again",
    Nature.DEAD_ONLY: "is a combination, and the code would combine it again",
}


class Parts(NamedTuple):
    of_case: dict[str, str]  # in the order of PARTS, and then of the file
    left_out: list[LoadCase]
    vouched: bool  # the user says that they are single, unfactored cases

    def cases(self, part: str) -> list[str]:
        return [case for case, own in self.of_case.items() if own == part]


def give_part(given: dict[str, str], case: str, part: str) -> None:
    if given.setdefault(case, part) != part:
        raise UserError(
            f"{quoted(case)} is named by both --{given[case]} and --{part}; a case has one part"
        )


def choose_parts(
    cases: list[LoadCase], wanted: Wanted, beside: dict[str, str], vouched: bool
) -> Parts:
    """`beside` has the parts of cases that stand side by side."""
    if [case.name for case in cases] == [""]:
        raise UserError(
            "--code combines load cases, and the table has none. Name their column with --column"
            " case=HEADING, or head the loads Dead, Live and so on; or if they are service loads"
            " already, leave out --code"
        )
    given = dict(beside)
    for part, texts in wanted.items() if not beside else ():
        for case in (case for text in texts for case in named_by(cases, text, "all the parts")):
            give_part(given, case.name, part)
    for case in (case for case in cases if case.name in given):
        if case.nature is Nature.MODE:
            raise UserError(f"{quoted(case.name)} holds mode shapes, which are not loads")
        if (why := _why_not_single(case)) and not vouched:
            raise UserError(
                f"--{given[case.name]}: {quoted(case.name)} {why}. Name the load cases in it; or"
                f" if it does hold nothing but unfactored {given[case.name]} load, add {VOUCH}"
            )
    if "dead" not in given.values():
        raise UserError("no case is dead load, and every combination has it; add --dead NAME")
    ordered = {c.name: part for part in PARTS for c in cases if given.get(c.name) == part}
    return Parts(ordered, [case for case in cases if case.name not in given], vouched)


def _why_not_single(case: LoadCase) -> str | None:
    return _NOT_SINGLE.get(case.nature) or _NOT_SINGLE.get(nature_by_name(case.name))


def may_be_forgotten(case: LoadCase, vouched: bool = False) -> bool:
    """Of one with no part. A combination's loads are those of other cases.

    Where the user has vouched for some, what made those look like combinations proves nothing.
    """
    if case.nature is Nature.MODE:
        return False
    by_name = nature_by_name(case.name)
    if by_name in _NOT_SINGLE and "+" in case.name.rstrip("+XYxy"):
        return False
    of_one_part = len(parts_spoken_of(case.name)) == 1
    return case.nature not in _NOT_SINGLE or (
        vouched and (of_one_part or by_name not in _NOT_SINGLE)
    )


def contradiction(case: str, part: str) -> str | None:
    """The part that its name tells of, if that is another. Snow is an imposed load on a roof."""
    spoken = parts_spoken_of(case)
    agrees = part in spoken or (part == "snow" and "live" in spoken and "roof" in case.lower())
    return None if agrees else min(spoken, default=None)


def suggest_flags(cases: list[LoadCase]) -> str:
    named = {case.name: part_by_name(case.name) for case in cases if may_be_forgotten(case)}
    flags = [
        " ".join([f"--{part}", *(name if name.isalnum() else f'"{name}"' for name in names)])
        for part in PARTS
        if (names := [name for name, own in named.items() if own == part])
    ]
    return f"give each load case its part, with {FLAGS}" + (
        f". By their names: {' '.join(flags)}" if flags else ", as in --dead NAME NAME --live NAME"
    )
