"""A table with one row a support, and a column for each load of each case."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...cells.building import CaseLoads
from ...cells.names import fold
from ...cells.values import quoted
from ...files import UserError
from ..read.case_names import Nature, nature_by_name, part_by_name, parts_spoken_of
from ..read.exports import component, export_by_headings
from ..read.heading_rows import Head
from ..read.table import listed
from ..read.units import find_unit, is_load_unit, is_unit, may_be_unit
from .cases import LoadCase, matching
from .columns import (
    LOADS,
    ReactionTable,
    component_of,
    find_named,
    looks_like_a_load,
    refuse_ground_or_size,
    require_columns,
)
from .doubts import SUMS_AGREE, Doubt, doubt_that
from .parts import ALTERNATIVES, FLAGS, Wanted, give_part
from .rows import may_be_a_load
from .units import measured

_OURS = {name.lower(): name for name in LOADS} | dict.fromkeys(("n", "v", "axial", "vertical"), "P")
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_FILLER = re.compile(r"(?i)loads?|forces?|reactions?|[-–:/]")
# Neither says along which side it acts
_NO_SIDE = re.compile(r"(?i)\b([hm]|[hv][xyz23]|moments?|shears?|horiz\w*|lateral|tor[sq]\w*)\b")
_TOTAL = re.compile(r"(?i)\b(totals?|sum)\b|Σ")
_ENDING = re.compile(r"(?i)[\d _+-]*[xyz]?[\d +-]*$")  # which tells one wind from another
_HAS_DIRECTION = re.compile(r"(?i)[xy][+-]?$")


class Said(NamedTuple):
    """What a heading says. Any of it may be blank."""

    case: str = ""
    load: str = ""  # as written
    units: tuple[str, ...] = ()


@dataclass(eq=False)
class CaseHead(Head):
    """What stands in its brackets may be a case, and not a unit."""

    case: str = ""
    load: str = ""  # as written; blank for a vertical load that only names its case
    stated: list[str] = field(default_factory=list)

    @property
    def units(self) -> list[str]:
        return [*self.stated, *self.more_units]

    @property
    def key(self) -> str:
        return _OURS.get(self.load.lower()) or component(self.load) or "P"


def lay_out_side_by_side(table: ReactionTable, wanted: Wanted) -> bool:
    """False, with the table as it was, if it is not of this kind."""
    named = find_named([replace(head, own=head.own or head.above) for head in table.free])
    named = {name: table.heads[head.index] for name, head in named.items() if name != "P"}
    named |= table.named
    heads = list(_case_heads([head for head in table.heads if head not in named.values()]))
    _spell_alike(heads)
    unheeded = {head.index for head in table.ignored}
    heeded = [head for head in heads if head.index not in unheeded]
    cases = [
        LoadCase(name, Nature.UNKNOWN) for name in dict.fromkeys(h.case for h in heeded) if name
    ]
    parts = {head.case: part for head in heeded if (part := _plain_part(head))}
    by_flags = any(matching(cases, text) for texts in wanted.values() for text in texts)
    by_words = sum(bool(parts_spoken_of(case.name)) for case in cases if case.name[1:]) > 1
    likely = parts or ((by_flags or by_words) and _is_bare(table))
    if named.keys() & {"case", *LOADS} or not likely:
        return False

    flagged = _flagged(cases, wanted)
    for case in [case for case in parts if _TOTAL.search(case) and case not in flagged]:
        others = [part for other, part in (parts | flagged).items() if other != case]
        if parts[case] in others:  # it stands beside its own parts
            del parts[case]
    parts |= flagged
    table.named, table.beside = named, {c.name: parts[c.name] for c in cases if c.name in parts}
    for head in heads:
        table.heads[head.index] = head
    taken = {(head.key, parts[head.case]) for head in heeded if head.case in parts}
    sums = [head for head in heads if head.case not in parts and _is_a_sum(head, taken)]
    table.ignored = [table.heads[n] for n in sorted(unheeded) if table.heads[n] not in sums]
    for head in heeded:
        if head.case in parts:
            _take(table, head)
        elif head in sums and head.key == "P" and nature_by_name(head.case) is not Nature.FACTORED:
            table.totals[head] = _part_totalled(head.case)
    table.unused = [head for head in table.free if head not in sums]
    require_columns(table, "support")
    for unused in table.unused:
        _refuse_stray(table, unused)
    _take_export(table)
    return True


def _spell_alike(heads: list[CaseHead]) -> None:
    """W, HB wind and MB Wind are one case. Apart, its uplift would never act with its shear."""
    loads: dict[str, set[str]] = {}
    meaning: dict[str, object] = {}
    for name in dict.fromkeys(head.case for head in heads if head.case):
        own = [head for head in heads if head.case == name]
        part, keys = _plain_part(own[0]), {head.key for head in own}
        ending: Any = _ENDING.search(name)
        is_plain = part and not _TOTAL.search(name)
        meaning[name] = (part, ending[0].lower().strip(" _")) if is_plain else name.casefold()
        alike = (n for n, had in loads.items() if meaning[n] == meaning[name] and not had & keys)
        loads.setdefault(first := next(alike, name), set()).update(keys)
        for head in own:
            head.case = first


def _is_bare(table: ReactionTable) -> bool:
    """Whether it lacks the columns in which Robot and Midas name their cases."""
    keyed = any("/" in head.own and "/" in "".join(head.sample) for head in table.heads)
    return not keyed and not any(fold(head.name) in ("load", "loading") for head in table.heads)


def _flagged(cases: list[LoadCase], wanted: Wanted) -> dict[str, str]:
    flagged: dict[str, str] = {}
    for part, text in ((part, text) for part, texts in wanted.items() for text in texts):
        if not (found := matching(cases, text) or matching(cases, _read(text).case)):
            names = listed(case.name for case in cases)[:-1]
            raise UserError(f"--{part}: no column is of a case {quoted(text)}; there are {names}")
        for case in found:
            give_part(flagged, case.name, part)
    return flagged


def _read(text: str) -> Said:
    units: list[str] = []

    def without_units(found: re.Match[str]) -> str:
        pieces = [piece.strip() for piece in re.split("[,;]", found[1])]
        units.extend(filter(_is_a_unit, pieces))
        return f" {' '.join(piece for piece in pieces if not _is_a_unit(piece))} "

    text = re.sub(r"\b([GQ]), ?k\b", r"\1k", _BRACKETS.sub(without_units, text))
    words = re.sub(r"[_,]|(?<=[a-z]{2})\.(?=\w\w?\b)", " ", text).split()
    if len(words) > 1 and len(words[-1]) > 1 and _is_a_unit(words[-1]):
        units.append(words.pop())
    words = [word for word in words if not _FILLER.fullmatch(word)]
    if len(words) == 1 and "-" in words[0].strip("-") and any(map(_is_a_load, words[0].split("-"))):
        words = words[0].split("-")
    end = next((n for n in (0, -1) if words and _is_a_load(words[n])), None)
    load = "" if end is None else words.pop(end)
    return Said(" ".join(words), load, tuple(units))


def _is_a_unit(text: str) -> bool:
    return is_unit(text) or may_be_unit(text)


def _is_a_load(word: str) -> bool:
    return word.lower() in _OURS or bool(component(word) and len(word) < 4)


def _case_heads(heads: list[Head]) -> Iterator[CaseHead]:
    """A heading over several columns stands in the first of them."""
    group, last = "", -1
    for head in heads:
        words = [each for each in head.more_units if _is_a_load(each) or part_by_name(each)]
        words = [each for each in words if not _is_a_unit(each)]
        upper, lower = (
            (head.own, " ".join(words)) if words else (head.above, head.own or head.above)
        )
        group = upper or (group if head.index == last + 1 else "")
        if not (lower or head.has_figures):
            continue
        over, own, last = _read(group if lower != group else ""), _read(lower), head.index
        case, load = own.case or over.case, own.load or over.load
        if own.case and over.case and not part_by_name(own.case) and part_by_name(over.case):
            case = f"{over.case} {own.case}"  # Wind over X and Y
        elif own.case and (_NO_SIDE.search(over.case) or _is_factored(over.case)):
            case = f"{over.case} {own.case}"
        if _NO_SIDE.search(case) or not (case or load):
            continue
        kind = "kNm" if load[:1].upper() == "M" else "kN"
        # One unit over a group is that of its forces, or of its moments
        shared = [unit for unit in over.units if find_unit(unit, kind) or not is_unit(unit)]
        named_by_both = (over.case and not own.case) or (over.load and not own.load)
        found = CaseHead(
            head.index,
            f"{group}: {lower}" if named_by_both or case != own.case else lower,
            more_units=[each for each in head.more_units if each not in words],
            sample=head.sample,
            case=case,
            load=load,
            stated=list(own.units or shared),
        )
        if head.has_figures or _plain_part(found):  # a load that is blank, or "TBC", is not 0
            yield found
        else:
            group = ""


def _is_factored(name: str) -> bool:
    return nature_by_name(name) is Nature.FACTORED


def _plain_part(head: CaseHead) -> str | None:
    """D may be a depth, L a length and W a width; but not of a load."""
    loaded = head.load or any(map(is_load_unit, head.units))
    letter = len(head.case.rstrip("0123456789")) == 1 and head.case[0] not in "GQ"
    a_length = any(find_unit(unit, "m") for unit in head.units)
    return None if (letter and not loaded) or a_length else part_by_name(head.case)


def _part_totalled(case: str) -> str:
    return part_by_name(_TOTAL.sub("", case).strip()) or ""


def _is_a_sum(head: CaseHead, taken: set[tuple[str, str]]) -> bool:
    """Of other columns. `taken` has the load and the part of each of those."""
    present = {part for key, part in taken if key == head.key}
    if not present or not parts_spoken_of(head.case) <= present:
        return False
    if not head.case:
        return head.key == "P"
    rest = _TOTAL.sub("", head.case).strip()
    if rest != head.case and (not rest or part_by_name(rest)):
        return True
    return nature_by_name(rest) in (Nature.SERVICE, Nature.DEAD_ONLY, Nature.FACTORED)


def _take(table: ReactionTable, head: CaseHead) -> None:
    if (other := table.named.setdefault(f"{head.key} {head.case}", head)) is not head:
        raise table.error_at(
            table.heading_row,
            f": columns {other.letter} and {head.letter} could both be {head.key} of"
            f" {quoted(head.case)}; give each its load and its case, as in HB wind",
        )


def _refuse_stray(table: ReactionTable, head: Head) -> None:
    refuse_ground_or_size(table, head)
    if looks_like_a_load(head) or may_be_a_load(head):
        advice = f"Head it with one of {', '.join(LOADS)} and its case, as in HB wind"
        if isinstance(head, CaseHead) and head.case:
            advice = f"Name {quoted(head.case)} with {FLAGS}"
        raise UserError(
            f"{table.source.label}: column {quoted(head.text)} may hold a load, and has no part."
            f" {advice}. Only if it holds no load that acts, add --ignore {head.letter}"
        )


def _take_export(table: ReactionTable) -> None:
    heads = [head for head in table.loads.values() if isinstance(head, CaseHead)]
    ours = [head for head in heads if head.key in LOADS]
    if theirs := [head for head in heads if head not in ours]:
        for head in ours:
            raise UserError(
                f"{table.source.label}: {quoted(head.own)} is a load on the pad, and"
                f" {quoted(theirs[0].own)} is on a program's axes, whose signs differ. Head them"
                f" all with {', '.join(LOADS)}, or all with FX to MZ"
            )
        written = {head.key: Head(head.index, head.load) for head in theirs}
        table.export = export_by_headings(list(written.values()))
    loaded = [name for name in table.loads if component_of(name)[0] in "PF"]
    for case in (case for case, part in table.beside.items() if part not in ALTERNATIVES):
        if not any(name.partition(" ")[2] == case for name in loaded):
            raise UserError(f"{table.source.label} has no column for P of {quoted(case)}")


def doubts_side_by_side(
    table: ReactionTable, cases: list[CaseLoads], whose: np.ndarray
) -> Iterator[Doubt]:
    """By support. `whose` is the number of each row's support."""
    for case in (case for case in cases if case.part in ALTERNATIVES):
        head = table.named.get(f"P {case.name}")
        if isinstance(head, CaseHead) and not head.load and _HAS_DIRECTION.search(head.case):
            words = f"is taken as vertical: head it P {head.case} if it is, or else HB or HL"
            yield doubt_that(quoted(head.own), words, np.asarray(case.loads.P) != 0)
    for head, part in table.totals.items():
        beside = table.with_rows(table.places)
        beside.named = {"P": head}
        column = measured(beside, {"P": LOADS["P"]})
        total = np.zeros(whose.max() + 1)
        total[whose] = abs(beside.figures(column)["P"])
        own = [case for case in cases if part in ("", case.part)]
        most = np.sum([abs(np.asarray(case.loads.P)) for case in own], axis=0)
        more = (total > (1 + SUMS_AGREE) * most) & (most > 0)
        if part and more.any():
            raise UserError(
                f"{table.source.label}: {quoted(head.own)} is more than the other {part} loads"
                f" together. If it is to be added to them, name it with --{part}; if it includes"
                " them, delete their columns"
            )
        yield doubt_that(quoted(head.own), "is more than its parts: is a load missing?", more)
        assert isinstance(head, CaseHead)
        if not head.case:  # nothing but its size shows that it is a sum
            dead = np.sum([np.asarray(case.loads.P) for case in own if case.part == "dead"], axis=0)
            less = total < (1 - SUMS_AGREE) * dead
            yield doubt_that(quoted(head.own), "is left out, and is not the sum of the rest", less)
