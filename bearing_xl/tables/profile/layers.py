"""A table of layers, one a row from the ground down."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...cells.declare import Input
from ...cells.functions.profiles import GROUND
from ...cells.names import Vocabulary, fold
from ...cells.values import quoted
from ...core.quantities.ranges import ANY
from ...files import UserError
from ..boreholes.log_headings import column_name, in_plain_units, is_level
from ..boreholes.log_table import RANGE
from ..read.columns import Column, notes_on_units, read_head
from ..read.exports import TOTAL
from ..read.heading_rows import Head, cell_text, starts_as_number
from ..read.headings import UNDRAINED, read_heading, split_heading
from ..read.numbers import find_decimal, is_dry, read_figures
from ..read.remarks import telling_notes, telling_remarks
from ..read.source import SEARCHED, Source
from ..read.table import OVERLONG, Choices, Table
from ..read.units import WrittenUnit, find_unit, system_of

_SPELLINGS = {
    "thickness": "thk, H, layer thickness, thickness H, thickness of layer, stratum thickness",
    "c": "c or cu, c/cu, c' or cu, c'/cu",
    "cu": UNDRAINED + ", undrained strength cu, undrained shear strength cu, undrained strength su,"
    " undrained shear strength su",
    "E": "E', Es, modulus, modulus E, Young's modulus, Youngs modulus, Young's modulus E,"
    " elastic modulus, elastic modulus E, modulus of elasticity, stiffness, stiffness E",
    "nu": "nu', v, mu, μ, Poisson, Poisson's ratio, Poissons ratio, Poisson ratio,"
    " Poisson's ratio nu",
    "Cc": "compression index, compression index Cc",
    "e0": "eo, void ratio, voids ratio, initial void ratio, void ratio e0",
    "Cr": "Cs, recompression index, swelling index, recompression index Cr",
    "sigma_p": "sigma'_p, sigma_p', sigma_c, sigma'_c, pc, pc', p'c, preconsolidation,"
    " preconsolidation pressure, preconsolidation stress",
}
_NAMES = Vocabulary({name: others.split(", ") for name, others in _SPELLINGS.items()})
_SPECS = {spec.name: spec for spec in GROUND}
_SPECS["cu"] = _SPECS["c"].but(name="cu")
_SPECS |= {name: Input(name, "depth", "m", ANY) for name in ("top", "base", "water")}
_NOTHING = re.compile(r"(?i)[-–—]*|n/?a")
_GOES_ON = re.compile(r"(?i)∞|inf(inite|inity)?")
_NUMBERING = re.compile(r"(layer|stratum)?(no|nr|number|id)?|stratum|item")
_MEET = 0.006  # m; depths are rounded


class ReadProfile(NamedTuple):
    cells: np.ndarray  # in SI, in the columns of GROUND; NaN for a blank
    Dw: float | None  # None: the file does not say, or there is no water
    account: list[str]


class LayerTable(Table):
    usual_headings = ("thickness", "from", "to", "top", "base", "bottom", "depth", "e", "nu", "cc")
    usual_sheets = ("profile", "soilprofile", "groundprofile", "layers", "soillayers", "ground")
    has_flags = False


def read_layers(source: Source, choices: Choices) -> tuple[ReadProfile, list[str]]:
    """With the warnings."""
    table = _lay_out(source, choices)
    columns = _with_units(table)
    cells = {name: _cells(table, name) for name in columns}
    table.decimal = find_decimal(table, list(cells.values()))
    found = {name: read_figures(table, columns[name], cells[name]) for name in columns}
    found["thickness"] = _thicknesses(table, found)
    on_strength = _take_undrained(table, found)
    blank = np.full(len(table.places), np.nan)
    layers = np.column_stack([found.get(spec.name, blank) for spec in GROUND])
    Dw = _water(table, found.get("water", blank))

    account = table.describe_source()
    for name, column in columns.items():
        unit = column.unit.text if column.unit and column.spec.unit else ""
        said = f", in {unit}{' (assumed)' * column.assumed}" * bool(unit)
        account.append(f"  {name} = {quoted(table.named[name].own)}{said}")
    unused = [head for head in table.free if head.own and head.sample]
    account += table.describe_unused([head.own for head in unused], "layer")
    dry = Dw is None and "Dw" not in choices.settings
    warnings = [f"a note in the profile {says}" for says in telling_notes(table, dry)]
    for n, remark in telling_remarks(table, unused, [dry] * len(layers)):
        warnings.append(f"layer {n + 1} of the profile has a remark that is not used: {remark}")
    figures = [
        head for head in unused if head.numeric and not _NUMBERING.fullmatch(fold(head.name))
    ]
    if names := [quoted(head.own) for head in figures if _name(head.own) != "description"]:
        warnings.append(f"these figures of the profile are not used: {', '.join(names)}")
    return ReadProfile(layers, Dw, account + on_strength), warnings


def _name(cell: Any) -> str | None:
    if not isinstance(cell, str) or not 0 < len(cell) <= 80 or starts_as_number(cell):
        return None
    text = in_plain_units(cell)
    word, unit = split_heading(text)
    if word == "e" and not unit:  # the void ratio, as likely as the modulus
        return None
    if name := _NAMES.find(text) or _NAMES.find(word):
        return str(name)
    heading = read_heading(text)
    if heading and heading.name in ("c", "phi", "gamma", "gamma_sat"):
        return heading.name
    return "water" if heading and heading.name == "Dw" else column_name(text)


def _lay_out(source: Source, choices: Choices) -> LayerTable:
    counts = [len(set(map(_name, row)) & {*_SPECS, "depth"}) for row in source.rows[:SEARCHED]]
    if max(counts, default=0) < 2:
        raise UserError(
            f"{source.label} has no row of headings for layers, such as thickness, c, phi, gamma,"
            " E, nu"
        )
    table = LayerTable(source, counts.index(max(counts)), choices)
    for head in table.heads:
        head.own = in_plain_units(head.own or (head.above if _name(head.above) else ""))
        if (name := _name(head.own)) in _SPECS and not any(map(is_level, head.units)):
            table.take(str(name), head)
    _find_rows(table)
    if not table.named.keys() & {"thickness", "top", "base"}:
        _take_ranges(table)
    for needed in (("thickness", "top", "base"), ("c", "cu", "phi"), ("gamma",)):
        if not table.named.keys() & set(needed):
            raise UserError(
                f"{source.label} has no column for {' or '.join(needed)} among"
                f" {table.heading_names}; head one so"
                + ", with lengths down from the ground, not levels"
                * ("top" in needed)
            )
    for head in (head for head in table.free if _name(head.own) == "hole"):
        if len(set(map(cell_text, table.cells(head))) - {""}) > 1:
            raise UserError(f"{source.label} has the layers of several boreholes; keep one")
    return table


def _find_rows(table: LayerTable) -> None:
    rows, places = table.source.rows, list[int]()
    used = [head.index for name, head in table.named.items() if name != "water"]
    for place in range(table.first_row, len(rows)):
        if not (filled := [text for text in map(cell_text, rows[place]) if text]):
            continue
        figures = [text for n in used if (text := cell_text(rows[place][n]))]
        is_note = len(filled) == 1 and not starts_as_number(filled[0]) and (figures or not places)
        if rows[place] in table.heading_rows or TOTAL.match(filled[0]) or is_note:
            table.passed_over.append(place)
        elif table.is_overlong(rows[place]):
            raise table.error_at(place, f", {OVERLONG}")
        else:
            places.append(place)
    # Words under the last layer are notes. Between layers they may be one that lacks its figures
    while places and sum(bool(cell_text(cell)) for cell in rows[places[-1]]) == 1:
        if starts_as_number(cell_text("".join(map(str, rows[places[-1]])))):
            break
        table.passed_over.append(places.pop())
    table.passed_over.sort()
    if not places:
        raise UserError(f"{table.source.label} has no layers under its headings")
    table.places = places


def _take_ranges(table: LayerTable) -> None:
    """One column of depths such as 2.5 - 6. A single depth might be the top or the base."""
    for head in (head for head in table.free if _name(head.own) == "depth"):
        for place, cell in zip(table.places, table.cells(head), strict=True):
            if not RANGE.fullmatch(cell_text(cell)):
                raise table.error_at(
                    place,
                    f": {quoted(head.own)} may be the layer's top, its base or its thickness; head"
                    " the column top, base or thickness",
                )
        table.named = {"top": head, "base": head, **table.named}


def _cells(table: LayerTable, name: str) -> list[Any]:
    head = table.named[name]
    cells = table.cells(head)
    if table.named.get("top") is head is table.named.get("base"):
        ranges = filter(None, (RANGE.fullmatch(cell_text(cell)) for cell in cells))
        units = ((ends, ends[2].lstrip("0123456789.,")) for ends in ranges)
        return [ends[1] + unit if name == "top" else ends[2] for ends, unit in units]

    def is_blank(text: str) -> bool:
        goes_on = name in ("thickness", "base") and _GOES_ON.fullmatch(text)
        return bool(_NOTHING.fullmatch(text) or goes_on or (name == "water" and is_dry(text)))

    return ["" if is_blank(cell_text(cell)) else cell for cell in cells]


def _with_units(table: LayerTable) -> dict[str, Column]:
    columns = {
        name: read_head(_with_unit_of_cells(head), _SPECS[name], advice="in its heading")
        for name, head in table.named.items()
    }
    stated = [column.unit.text for column in columns.values() if column.unit and column.spec.unit]
    lengths = [c.unit for c in columns.values() if c.unit and c.spec.unit == "m"]
    notes, system = notes_on_units(table), table.system
    ours = {"US_lb": "US", "SI": None}.get(system.name, system.name)
    at_home = ("m", "cm", "mm") if ours == "tonne" else ()
    foreign = [
        text
        for text in (*stated, *(note.unit for note in notes))
        if system_of(text) != ours and text not in at_home and not find_unit(text, "degrees")
    ]
    for name, column in columns.items():
        unit = column.spec.unit
        if column.unit or not unit or not table.named[name].sample:
            continue
        fitting = [found for note in notes if (found := find_unit(note.unit, unit))]
        fitting += lengths if unit == "m" else []
        own = WrittenUnit(*system.unit(unit))
        others = [each.text for each in fitting if not np.isclose(each.size, own.size)]
        if unlike := others + (foreign if unit != "degrees" and not fitting else []):
            raise UserError(
                f"{table.source.label}: column {quoted(column.heading)} has no unit, and the table"
                f" speaks of {unlike[0]}; put its unit in its heading"
            )
        column.unit, column.assumed = own, True
    return columns


def _with_unit_of_cells(head: Head) -> Head:
    return replace(head, more_units=[*head.more_units, *head.units_in_cells[:1]])


def _thicknesses(table: LayerTable, found: dict[str, np.ndarray]) -> np.ndarray:
    """From whichever of the thickness, the top and the base are given. They must agree."""
    blank = np.full(len(table.places), np.nan)
    given, tops, bases = (found.get(name, blank) for name in ("thickness", "top", "base"))
    thicknesses, depth = [], 0.0
    for n, place in enumerate(table.places):
        if abs(tops[n] - depth) > _MEET:
            above = "the base of the layer above" if n else "the ground, at a depth of 0"
            raise table.error_at(place, f": the layer's top must be {above}")
        next_top = tops[n + 1] if n + 1 < len(tops) else np.nan
        ends = [end for end in (bases[n], depth + given[n], next_top) if not np.isnan(end)]
        if abs(bases[n] - depth - given[n]) > 2 * _MEET:
            raise table.error_at(place, ": the layer's thickness is not that of its depths")
        if not ends and n + 1 < len(tops):
            raise table.error_at(place, ": only the last layer may lack a thickness or a base")
        if ends and ends[0] <= depth:
            raise table.error_at(place, ": the layer's base must be below its top")
        end = ends[0] if ends else np.nan
        thicknesses.append(round(end - depth, 9))
        depth = end
    return np.array(thicknesses)


def _take_undrained(table: LayerTable, found: dict[str, np.ndarray]) -> list[str]:
    """A layer has one strength: cu with no friction, or c and phi."""
    blank = np.full(len(table.places), np.nan)
    cu, c, phi = (found.get(name, blank) for name in ("cu", "c", "phi"))
    undrained = cu > 0
    for n in np.flatnonzero(undrained & ((phi > 0) | ((c > 0) & (c != cu)))).tolist():
        raise table.error_at(
            table.places[n],
            ": the layer has both cu and a drained strength, and a profile takes one. Leave one"
            " of them blank, and run it again with the other",
        )
    cohesionless = ~undrained & (phi > 0) & ("c" not in found)
    found["c"] = np.where(undrained, cu, np.where(cohesionless, 0, c))
    found["phi"] = np.where(undrained, 0, phi)
    said = {"Undrained, with c = cu and phi = 0": undrained, "With c = 0": cohesionless}
    return [
        f"{words}: layer {', '.join(str(n + 1) for n in np.flatnonzero(which))}."
        for words, which in said.items()
        if which.any()
    ]


def _water(table: LayerTable, depths: np.ndarray) -> float | None:
    given = np.flatnonzero(~np.isnan(depths))
    for n in given[depths[given] != depths[given[:1]]].tolist() if len(given) else ():
        raise table.error_at(table.places[n], ": a second depth of water; a profile has one")
    return float(depths[given[0]]) if len(given) else None
