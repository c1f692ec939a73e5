"""Which column of a table of reactions holds what."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import date
from itertools import islice

import numpy as np

from ...cells.building import BY_SUPPORT
from ...cells.functions.pad import COLUMN_LOADS
from ...cells.names import Vocabulary, fold
from ...cells.values import quoted
from ...files import UserError
from ..answers import one_of
from ..read.case_names import CASE_HEADINGS, MAX, CaseLabel, names_a_part
from ..read.columns import (
    Column,
    is_allowable_pressure,
)
from ..read.exports import (
    SUPPORT_HEADINGS,
    Export,
    component,
    components_among,
    export_by_headings,
    is_gravity,
)
from ..read.heading_rows import Head, cell_text, find_head, label_text
from ..read.headings import may_be_the_load, read_heading
from ..read.numbers import is_dry, read_figures
from ..read.source import Source
from ..read.table import Choices, Table
from ..read.units import find_unit, is_load_unit

LOADS = {spec.name: spec for spec in COLUMN_LOADS}
# Each one's headings, the likeliest first
_HEADINGS = {
    "support": SUPPORT_HEADINGS,
    "case": CASE_HEADINGS,
    "case_type": "case type",
    "step_type": "step type",
    "step": "step number, step num, step",
    "story": "story, storey",
    "unique_name": "unique name",
    "X": "global x, x, x or r, x coordinate, coord x, x coord, easting",
    "Y": "global y, y, y coordinate, coord y, y coord, northing",
    "Z": "global z, z, z coordinate, coord z, z coord",
    "P": "p, n, axial",
}
_FIGURES = (*LOADS, *"XYZ", *BY_SUPPORT)
column_name = one_of(Vocabulary.of("support", "case", *_FIGURES), "a column of reactions")
QUANTITIES = {"force": "kN", "moment": "kNm", "length": "m"}
unit_name = one_of(Vocabulary.of(*QUANTITIES, *_FIGURES), "a quantity with a unit")
_FOR_ALL_PADS = ("c", "phi", "gamma", "Dw", "FS")
_OWN_SIZES = Vocabulary.of(
    "offset_B",
    "offset_L",
    "pedestal_B",
    "pedestal_L",
    Df=("depth Df", "founding depth", "founding depth Df", "embedment", "embedment depth"),
    thickness=("thk", "thickness t", "pad thickness", "footing thickness", "thickness of pad"),
    pedestal_height=("height of pedestal",),
)
# A depth may be that of the base or of the concrete, and an offset along X that of either one
_LIKE_A_SIZE = {
    "Df thickness": re.compile(r"(?!col|beam|wall|slab).*(depth|thick|embed).*|df.*"),
    "offset_B offset_L": re.compile(r".*offset.*"),
    "pedestal_height pedestal_B pedestal_L": re.compile(r".*(pedestal|plinth).*"),
}
_EXTREME = re.compile(r"(max|min)( [pfm]_?[xyz]'?)?", re.IGNORECASE)  # RFEM's, under no heading
_WATER = re.compile(r"(?i)ground ?water|water (table|level|depth)|^(gw[lt]|dw)$")
_TWIST = re.compile(r"(?<![a-z])(m?tor[sq]|mtor|twist)", re.IGNORECASE)
_LIKE_A_LOAD = re.compile(r"[fhmnpqrv]_?[xyz123bl]{0,2}|.*(shear|moment|force|horiz|lateral).*")


@dataclass
class ReactionTable(Table):
    """An export's loads are named FX to MZ. Side by side, each has its case too: "FX Wind"."""

    supports: list[str] = field(default_factory=list)  # of each row of data
    labels: list[CaseLabel] = field(default_factory=list)
    unused: list[Head] = field(default_factory=list)  # and not ignored by the user
    parts: list[Head] = field(default_factory=list)  # dead, live and so on, beside their sum P
    beside: dict[str, str] = field(default_factory=dict)  # cases side by side: the part of each
    totals: dict[Head, str] = field(default_factory=dict)  # beside those: of which part, or ""
    joints: Source | None = None  # another sheet, with coordinates

    usual_headings = f"{SUPPORT_HEADINGS}, {CASE_HEADINGS}, p, node/case, fx, fy, fz".split(", ")
    usual_sheets = (
        "jointreactions", "jointdesignreactions", "supportreactions", "loadassignmentspointloads"
    )  # fmt: skip
    joins_sheets = True
    letters_first = False  # its loads are often headed P, N, H or M

    @property
    def keyed(self) -> bool:
        """Whether one column holds both the support and the case, as in 153/ELS+."""
        return self.named.get("case") is self.named["support"]

    @property
    def has_cases(self) -> bool:
        """To choose from."""
        several = not self.beside and len({label.case for label in self.labels}) > 1
        return "case" in self.named or several

    @property
    def loads(self) -> dict[str, Head]:
        named = self.named.items()
        return {name: h for name, h in named if component_of(name) in LOADS or component(name)}

    def texts(self, name: str) -> list[str]:
        cells = self.cells(self.named.get(name))
        known = {cell: label_text(cell) for cell in set(cells)}
        if as_date := next((cell for cell in known if isinstance(cell, date)), None):
            advice = "format that column as text before pasting the table"
            place = self.places[cells.index(as_date)]
            raise self.error_at(place, f": the {name} has become a date; {advice}")
        return [known[cell] for cell in cells]

    def figures(self, columns: dict[str, Column]) -> dict[str, np.ndarray]:
        return {n: read_figures(self, c, self.cells(self.named[n])) for n, c in columns.items()}


def component_of(name: str) -> str:
    return name.partition(" ")[0]


def find_named(heads: list[Head]) -> dict[str, Head]:
    filled = [head for head in heads if head.sample]
    return {name: head for name, known in _HEADINGS.items() if (head := find_head(filled, known))}


def find_table(source: Source, choices: Choices) -> ReactionTable:
    """With the columns that the user has named, and those of each support's own sizes."""
    such_as = "for reactions, such as Joint, Output Case, FX, FY, FZ; or support, case, P"
    table = ReactionTable.find(source, choices, such_as)
    for head in (h for h in table.heads if not h.sample):  # as Step Type is, for a long way
        cells = (row[head.index] for row in source.rows[table.first_row :])
        head.sample = list(islice(filter(None, map(cell_text, cells)), 20))
    if not any(head.sample for head in table.heads):
        raise UserError(f"{source.label} has no rows under its headings")
    table.require_no_sign(("support", "case"))
    for head in (head for head in table.free if head.sample):
        if (name := _OWN_SIZES.find(head.name)) and name not in choices.columns:
            table.take(name, head)
    return table


def lay_out(table: ReactionTable) -> None:
    """Of a table with one case or combination to a row."""
    chosen, free = table.named, table.free
    named = table.named = find_named(free)
    export = table.export = None if chosen.keys() & LOADS.keys() else _export(free)
    if export:
        named.pop("P", None)
        named |= export.components
        table.negated |= {name for name, head in export.components.items() if is_gravity(head.own)}
    for head in free:
        is_text = not head.numeric and not head.units
        if fold(head.name) in ("load", "loading") and "case" not in named and (export or is_text):
            named["case"] = head
        elif "support" not in named and "/" in head.own and "/" in "".join(head.sample):
            named["support"] = named["case"] = head
        elif export and head not in named.values() and _holds_extremes(head):
            together = max(map(len, head.sample)) > len(MAX)  # Max PX comes with its companions
            named.setdefault("step" if together else "step_type", head)
    if not export:
        _take_plain_loads(table, free)
    table.unused = [head for head in free if head not in named.values()]
    named |= chosen
    if not export:
        _take_parts(table)
    require_columns(table, "support", *(() if export else ("P",)))
    for head in table.free:
        refuse_ground_or_size(table, head)
        _refuse_stray_load(table, head)


def _holds_extremes(head: Head) -> bool:
    return bool(head.sample) and all(map(_EXTREME.fullmatch, head.sample))


def _take_parts(table: ReactionTable) -> None:
    """Columns of dead and live load may stand beside their sum, and never in its place."""
    spare = [head for head in table.heads if head not in table.named.values() and head.has_figures]
    parts = [
        head
        for head in spare
        if names_a_part(head.own) and not any(find_unit(unit, "kNm") for unit in head.units)
    ]
    P = table.named.get("P")
    if P and len(parts) > 1 and not names_a_part(P.own):
        table.parts, table.unused = parts, [head for head in table.unused if head not in parts]
    elif unheeded := [head for head in parts if head not in table.ignored]:
        both = [P] * bool(P) + unheeded
        raise UserError(
            f"{table.source.label}: the load is in parts"
            f" ({', '.join(quoted(head.text) for head in both if head)}), and they are not added"
            " up. With --code NAME they are combined, from a table with one row a support. Or put"
            " their sum in a column headed P, in their place; or if a column has the sum already,"
            " name it with --column P=HEADING"
        )


def _export(heads: list[Head]) -> Export | None:
    found = [name for name, _ in components_among(heads)]
    if not any(name[0] == "F" for name in found):
        return None
    for name in (each for each in found if found.count(each) > 1):
        raise UserError(f"several columns hold {name}; give each case a row of its own")
    return export_by_headings(heads)  # its figures are of all the cases, so they tell nothing yet


def _take_plain_loads(table: ReactionTable, free: list[Head]) -> None:
    for head in free:
        heading = read_heading(head.own)
        name = heading.name if heading else "V" if may_be_the_load(head.own) else ""
        name = "P" if name == "V" else name
        if name in LOADS.keys() - table.choices.columns and head is not table.named.get("case"):
            table.take(name, head)


def require_columns(table: ReactionTable, *names: str) -> None:
    by_hand = bool(table.choices.columns.keys() & LOADS.keys())
    for name in (name for name in names if name not in table.named):
        raise UserError(
            f"{table.source.label} has no column for {name} among {table.heading_names}; name it"
            f" with --column {name}=HEADING" + ". Once you name one load, name them all" * by_hand
        )


def refuse_ground_or_size(table: ReactionTable, head: Head) -> None:
    """Of a column that is not in use."""
    label, heading = table.source.label, read_heading(head.own)
    name = heading.name if heading else fold(head.name)
    wet = _WATER.search(head.name) and not all(map(is_dry, head.sample))
    if wet or is_allowable_pressure(head) or (head.numeric and name in _FOR_ALL_PADS):
        raise UserError(
            f"{label} has a column {quoted(head.own)}, but one soil and water table serve"
            " all the pads of a run. Split the table by its values, delete the column, and give"
            " each part its value with --set" + " q_allow=VALUE" * is_allowable_pressure(head)
        )
    lettered = name in ("t", "h", "d") and any(find_unit(unit, "m") for unit in head.units)
    for names, pattern in _LIKE_A_SIZE.items() if head.has_figures else ():
        if lettered or pattern.fullmatch(fold(head.name)):
            raise UserError(
                f"{label}: column {quoted(head.text)} may hold a size of each pad, but does not say"
                f" which. Add --column NAME={head.letter}, where NAME is"
                f" {' or '.join(names.split())}. Only if it is not that, add --ignore {head.letter}"
            )


def _refuse_stray_load(table: ReactionTable, head: Head) -> None:
    if looks_like_a_load(head) and head not in table.parts:
        raise UserError(
            f"{table.source.label}: column {quoted(head.text)} may hold a load. Say which of"
            f" {', '.join(LOADS)} it is with --column NAME={head.letter}, with a minus before"
            f" {head.letter} if its sign is the other way; or delete it, if it"
            " does not act on the pad"
        )


def looks_like_a_load(head: Head) -> bool:
    by_name = _LIKE_A_LOAD.fullmatch(fold(head.name)) or names_a_part(head.own)
    by_name = by_name and not any(find_unit(u, k) for u in head.units for k in ("m", "degrees"))
    by_unit = head.sample and any(map(is_load_unit, head.units))
    return bool(by_unit or (by_name and head.has_figures)) and not is_twist(head)


def is_twist(head: Head) -> bool:
    return bool(_TWIST.search(head.own))
