"""What is in doubt in a table's loads and could change a size, so that the verdicts must say it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...cells.building import Remark
from ...cells.values import quoted
from ...core.limits import NEXT_TO_NO_WEIGHT
from ..read.case_names import (
    CaseLabel,
    Nature,
    in_doubt,
    is_plainly_service,
    names_a_part,
    reduces_dead_load,
)
from ..read.exports import component, export_by_headings
from ..read.heading_rows import cell_text
from ..read.remarks import telling_notes, telling_remarks
from ..read.table import listed
from .cases import LoadCase
from .columns import LOADS, ReactionTable, looks_like_a_load
from .units import measured

_BY_NATURE = {
    Nature.FACTORED: "is factored, by its name; the factors of safety are for service loads",
    Nature.SINGLE: "is a single load case; it is checked alone, not added to another",
    Nature.DEAD_ONLY: "holds only dead load, and no other combination is named",
}
_FACTORED = re.compile(r"(?<![a-z])(uls|ult|factored)", re.IGNORECASE)  # the same loads again
_FACTORED_TITLE = re.compile(r"(?<![a-z-])(uls|lrfd|ultimate|factored)\b", re.IGNORECASE)
_LISTED = 3
SUMS_AGREE = 0.01  # of P; the parts are rounded
# An export's signs are doubted if more than this share of its rows oppose. One whose headings name
# its program is doubted only if it looks edited: if they all oppose, in more than a few rows
_MOST, _A_FEW = 0.75, 7


class Doubt(NamedTuple):
    warning: str  # for the account
    remark: Remark  # for the verdict of each support that it touches
    rows: np.ndarray  # a mask of the rows that it touches


def find_doubts(
    table: ReactionTable,
    cases: list[LoadCase],
    of_rows: list[str],
    loads: dict[str, np.ndarray],
    absent: dict[str, str],
) -> list[Doubt]:
    """`table` has only the rows of these cases, and `of_rows` names the case of each.

    `absent` has the components that an export lacks, by our names for them.
    """
    on_cases = [each for each in _on_cases(cases, of_rows, loads["P"]) if each.rows.any()]
    return on_cases + doubts_on_table(table, loads, absent)


def doubts_on_table(
    table: ReactionTable, loads: dict[str, np.ndarray], absent: dict[str, str]
) -> list[Doubt]:
    """Those that hold for combinations and for load cases alike."""
    found = [
        *_on_signs(table, loads),
        *_on_absent_loads(absent, len(table.places)),
        *_on_columns(table, loads["P"]),
        *_on_words(table),
        *_on_pairs(table),
    ]
    return [each for each in found if each.rows.any()]


def some(names: list[str]) -> str:
    return ", ".join(names[:_LISTED]) + f" and {len(names) - _LISTED} more" * (len(names) > _LISTED)


def doubt_that(subject: str, predicate: str, rows: Any) -> Doubt:
    return Doubt(f"{subject} {predicate}", Remark(predicate, subject), np.asarray(rows, bool))


def _on_cases(cases: list[LoadCase], of_rows: list[str], P: np.ndarray) -> Iterator[Doubt]:
    numbers = {case.name: n for n, case in enumerate(cases)}
    numbered = np.array([numbers[name] for name in of_rows])
    totals = np.bincount(numbered, P, len(cases))
    doubts = in_doubt([case.nature for case in cases])
    named = [case for case in cases if case.name]
    if odd := [case for case in named if case.nature in doubts]:
        said = [f"{quoted(c.name)} {_BY_NATURE[c.nature]}" for c in odd if c.nature in _BY_NATURE]
        if unknown := [quoted(case.name) for case in odd if case.nature is Nature.UNKNOWN]:
            said.append(
                "cases are not added up, and nothing shows that these are service combinations:"
                f" {listed(unknown)} Only if each holds all the loads, add --as-service; to have"
                " load cases combined, use --code"
            )
        remark = Remark("may not be a service combination", some([case.name for case in odd]))
        rows = np.isin(numbered, [numbers[case.name] for case in odd])
        yield from (Doubt(warning, remark, rows) for warning in said)
    for case in named:
        # With a reduced dead load, the wind may well lift it all
        judged = case.nature not in doubts and not reduces_dead_load(case.name)
        if judged and totals[n := numbers[case.name]] <= NEXT_TO_NO_WEIGHT * totals.max():
            words = "has next to no weight in it: is it a single load case?"
            remark = Remark("has next to no weight, and may be a single load case", case.name)
            yield Doubt(f"{quoted(case.name)} {words}", remark, numbered == n)


def _on_signs(table: ReactionTable, loads: dict[str, np.ndarray]) -> Iterator[Doubt]:
    """At the foot of a column, the shear and the moment nearly always tip the pad the same way."""
    for side in "BL":
        H, M = "H" + side, "M" + side
        product = loads[H] * loads[M]
        opposed, loaded = product < 0, np.count_nonzero(product)
        if table.export is None:
            doubted = product.sum() < 0
        elif table.export.program in ("", "Midas"):  # anyone may head a table Node and Load
            doubted = opposed.sum() > _MOST * loaded
        else:
            doubted = opposed.sum() == loaded > _A_FEW
        if doubted:
            lessens = f"have opposite signs, so {H}·thickness lessens the moment"
            yield Doubt(
                f"{H} and {M} mostly {lessens}; they have one sign where they tip the pad the same"
                " way",
                Remark(f"{lessens}: check the signs, or the pad may be too small", f"{H} and {M}"),
                opposed,
            )


def _on_absent_loads(absent: dict[str, str], rows: int) -> Iterator[Doubt]:
    """A plane frame lacks one side's loads, and pinned bases the moments. Nothing lacks others."""
    has = {name for name in LOADS if name not in absent}
    sides = {name[1] for name in has - {"P"}}
    kinds = "HM" if has & {"MB", "ML"} else "H"
    if lost := [own for ours, own in absent.items() if ours[1] in sides and ours[0] in kinds]:
        words = f"has no {' or '.join(lost)}, so that is taken as 0"
        yield doubt_that("the table", words, np.ones(rows))


def _on_columns(table: ReactionTable, P: np.ndarray) -> Iterator[Doubt]:
    head = table.named.get("P")
    if head and names_a_part(head.own):
        yield doubt_that(quoted(head.own), "is only a part of the load", np.ones(len(P), bool))
    if table.parts:
        parts = table.with_rows(table.places)
        parts.named = {each.letter.lower(): each for each in table.parts}
        figures = parts.figures(measured(parts, dict.fromkeys(parts.named, LOADS["P"])))
        # A part that relieves the others, as wind may, is not always there
        both_ways = (np.maximum(way * np.array([*figures.values()]), 0) for way in (1, -1))
        total = np.maximum(*(np.nansum(each, axis=0) for each in both_ways))
        names = ", ".join(quoted(each.own) for each in table.parts)
        yield doubt_that(
            "P", f"is less than its parts may be ({names})", total - abs(P) > SUMS_AGREE * abs(P)
        )
    for head in table.ignored:
        if looks_like_a_load(head) and head not in table.parts and not _FACTORED.search(head.own):
            loaded = [bool(cell_text(cell).strip("+-–—0.,")) for cell in table.cells(head)]
            yield doubt_that(quoted(head.own), "is left out", np.array(loaded))
    if table.export and table.export.may_point_down:
        turned = np.array([name.endswith("*") for name in table.texts("support")])
        yield doubt_that(
            "its axes", "are turned, so its forces may not be vertical and level", turned
        )


def _on_words(table: ReactionTable) -> Iterator[Doubt]:
    """Names and notes that say that a row's figures are not the whole of its service load."""
    rows, supports = len(table.places), table.texts("support")
    dry = "Dw" not in table.choices.settings
    for says in telling_notes(table, dry):
        yield doubt_that("a note", says, np.ones(rows))
    for note in table.notes() if not table.has_cases else ():
        if _FACTORED_TITLE.search(note) and not is_plainly_service(CaseLabel(note)):
            yield doubt_that(
                "a title", f"says that they are factored: {quoted(note)}", np.ones(rows)
            )
    told = np.zeros(rows, bool)
    told[[n for n, _ in telling_remarks(table, table.unused, [dry] * rows)]] = True
    yield doubt_that("a remark", "tells of water or of a load, and is left out", told)
    # C1 dead beside C1 live; but a wind post, or the SW corner, is a support
    split = {name: name.rpartition(" ") for name in set(supports)}
    stems = Counter(stem for stem, _, last in split.values() if stem and names_a_part(last))
    parts = {name for name, (stem, _, _) in split.items() if stems[stem] > 1}
    yield doubt_that(
        "its name", "is that of a part of a load", [name in parts for name in supports]
    )
    if not table.export and "story" in table.named:
        storeys = Counter(name for name, _ in set(zip(supports, table.texts("story"), strict=True)))
        said = "on several storeys are not added up"
        yield doubt_that("loads", said, [storeys[name] > 1 for name in supports])


def _on_pairs(table: ReactionTable) -> Iterator[Doubt]:
    """A program's MX turns about X, so it does not go with FX."""
    if table.export or not export_by_headings(table.heads).program:
        return
    for H, M in (("HB", "MB"), ("HL", "ML")):
        force, moment = (table.named.get(name) for name in (H, M))
        axes = [(component(head.own) or "")[1:] for head in (force, moment) if head]
        if force and moment and axes[0] == axes[1] != "":
            said = f"turns about {axes[0]}, so it moves the load across {quoted(force.own)}"
            yield doubt_that(quoted(moment.own), said, np.ones(len(table.places)))
