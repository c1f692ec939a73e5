"""The rows of a table of reactions: whose they are, and of which case."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

from ...cells.names import fold
from ...cells.values import quoted
from ...files import UserError
from ..read.case_names import CaseLabel, are_single_cases, case_in_title, read_labels, tells_apart
from ..read.exports import TOTAL, component, summary_rows
from ..read.heading_rows import Head, cell_text, starts_as_number
from ..read.table import OVERLONG
from ..read.units import DATUM, is_load_unit
from .columns import ReactionTable, is_twist

_EXTREME = re.compile(r"(max|min) [fm][xyz]", re.IGNORECASE)
_SUMS = re.compile(rf"{TOTAL.pattern}|COG \(", re.IGNORECASE)  # RISA's centre of gravity
_ADVICE = "Loads are not added up, so each row must hold a whole service load"
_NO_LOAD = re.compile(
    r"n[or]|s[rl]?no|item|row|index|rev|grid(line|ref)?[xy]?|(floor|base)?level|[fs][fs]l|elevation"
)


def index_rows(table: ReactionTable) -> None:
    places, table.passed_over = _with_loads(table)
    if not places:
        raise UserError(f"{table.source.label} has no rows of reactions that can be read")
    table.places = places
    table.supports = table.texts("support")
    if table.keyed:
        table.supports = [key.partition("/")[0].strip() for key in table.supports]
    cases, bounds, steps, kinds = map(table.texts, ("case", "step_type", "step", "case_type"))
    if "case" not in table.named and not table.beside:
        cases = table.titled_cases()
    for n in range(1, len(cases)) if "" in cases else ():  # RFEM names an envelope once
        if not (cases[n] or table.supports[n]) and (bounds[n] or steps[n]):
            cases[n] = cases[n - 1]
    table.labels = read_labels([cases, bounds, steps, kinds], table.keyed)
    unnamed = [place for place, label in zip(places, table.labels, strict=True) if not label.case]
    if unnamed and table.has_cases:
        raise table.error_at(unnamed[0], ", names no case")
    _continue_supports(table)
    _tell_namesakes_apart(table)
    _require_whole_loads(table)
    if table.beside:  # each row then stands for one of every case
        table.labels = [CaseLabel(case) for case in table.beside for _ in places]
        table.places = places * len(table.beside)
        table.supports *= len(table.beside)


def _with_loads(table: ReactionTable) -> tuple[list[int], list[int]]:
    rows, label = table.source.rows, table.source.label
    headings, sums = table.heading_rows, summary_rows(rows, table.heading_row, table.first_row)
    loads = [head.index for head in table.loads.values()]
    names = [table.named[name].index for name in ("support", "case") if name in table.named]
    places, ignored, elsewhere = [], [], False
    for place in range(table.first_row, len(rows)):
        row = rows[place]
        if row in headings:
            elsewhere = False
            continue
        opening = str(row[0]).strip()
        elsewhere = elsewhere or opening.upper().startswith("TABLE:")
        if _EXTREME.fullmatch(opening):
            raise UserError(
                f"{label} is a summary of extremes, which leaves out most supports; save the table"
                " of all the reactions"
            )
        if elsewhere or place in sums or TOTAL.match(opening) or _SUMS.match(str(row[names[0]])):
            ignored.append(place)
        elif any(_is_figure(row[n]) for n in loads):
            if table.is_overlong(row):
                raise table.error_at(place, f", {OVERLONG}")
            places.append(place)
        elif any(map(cell_text, row)):
            cells = [cell_text(row[n]) for n in loads]
            again = cell_text(row[names[0]]) == table.named["support"].own
            if again or any(component(cell) or is_load_unit(cell) for cell in cells):
                why = "starts another table, with other headings or units"
                raise table.error_at(place, f", {why}; keep one table to a file")
            # A support with its loads missing must not go unnoticed
            whose = [cell_text(row[n]) for n in names]
            has_case = "/" in whose[0] if table.keyed else len(whose) > 1 and whose[1]
            is_mark = len(whose) == 1 and fold(whose[0]) and " " not in whose[0]
            is_mark = is_mark and not (table.export and case_in_title(row))
            (places if has_case or is_mark else ignored).append(place)
    return places, ignored


def _is_figure(cell: Any) -> bool:
    return starts_as_number(cell.strip()) if isinstance(cell, str) else True


def _continue_supports(table: ReactionTable) -> None:
    """A blank continues the support above, unless that has had the case already."""
    if "" not in table.supports:
        return
    current, had = "", set[CaseLabel]()
    for n, (support, label) in enumerate(zip(table.supports, table.labels, strict=True)):
        if support and support != current:
            current, had = support, set()
        if not support and (not current or label in had):
            what = f" for {quoted(label.case)}" * bool(label.case)
            words = f", has loads{what} but names no support; name it, or delete the row"
            raise table.error_at(table.places[n], words)
        had.add(label)
        table.supports[n] = current


def _tell_namesakes_apart(table: ReactionTable) -> None:
    """ETABS gives one label to the joints above one another, and a building may step."""
    if not (marks := [name for name in ("story", "unique_name") if name in table.named]):
        return
    joints = list(zip(table.supports, table.texts(marks[-1]), strict=True))
    told = dict(zip(joints, table.texts(marks[0]), strict=True))
    count = Counter(support for support, joint in told if joint)
    names = {
        key: f"{key[0]} ({story})" if count[key[0]] > 1 else key[0] for key, story in told.items()
    }
    twins = Counter(names[key] for key in told if key[1])
    table.supports = [
        names[key] if twins[names[key]] < 2 else "{} ({})".format(*key) for key in joints
    ]


def _require_whole_loads(table: ReactionTable) -> None:
    """Its dead and live parts would not be added up."""
    label, has_case = table.source.label, "case" in table.named
    if table.export and has_case:
        return
    kinds = [] if has_case else [h for name, h in table.named.items() if name == "case_type"]
    for head in (*table.unused, *kinds):
        cells = list(map(cell_text, table.cells(head)))
        if are_single_cases(cells):
            raise UserError(
                f"{label}: column {quoted(head.text)} names single load cases. {_ADVICE}; to have"
                " them combined, add --code NAME and name that column as the case, with --column"
            )
        if table.export:  # its other columns are known to hold no loads
            continue
        if may_be_a_load(head):
            raise UserError(
                f"{label}: column {quoted(head.text)} may hold a part of the load. {_ADVICE}. Only"
                f" if it holds no load at all, add --ignore {head.letter}"
            )
        if not has_case and not head.numeric and tells_apart(cells, table.supports):
            raise UserError(
                f"{label}: column {quoted(head.text)} tells a support's rows apart. {_ADVICE}; if"
                f" it names service combinations, add --column case={head.letter}, or else"
                f" --ignore {head.letter}"
            )


def may_be_a_load(head: Head) -> bool:
    """No list of headings could hold every name for a load, so any column of figures may be one."""
    harmless = head.own == "#" or _NO_LOAD.fullmatch(fold(head.name)) or is_twist(head)
    return head.has_figures and not (harmless or any(map(DATUM.fullmatch, head.units)))
