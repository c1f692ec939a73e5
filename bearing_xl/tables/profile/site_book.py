"""The ground of a filled allowable_pressure workbook, read through its defined names."""

from __future__ import annotations

from itertools import takewhile
from typing import Any

import numpy as np
from openpyxl.utils.cell import range_to_tuple

from ...cells.functions.profiles import GROUND
from ...cells.values import quoted
from ...files import UserError
from ...xlsx.package import Package
from ..read.book import read_sheets
from ..read.heading_rows import cell_text
from ..read.headings import unit_in
from ..read.units import find_unit
from .layers import ReadProfile

_TYPED = ("strata_base", *(f"soil_{spec.name}" for spec in GROUND[1:]))
_RECALCULATE = "recalculate it and save it, in a spreadsheet program or with bearing-xl calc"
# Its words that stand under these headings
_ABOUT, _NOTES = "About the log", "Notes on reading the file"


def is_site_book(package: Package) -> bool:
    return {"strata_base", "soil_gamma", "goes_on"} <= dict(package.defined_names()).keys()


class _Book:
    def __init__(self, data: bytes, package: Package) -> None:
        self.data, self.package, self.label = data, package, package.label
        self.defined = dict(package.defined_names())
        self.sheets: dict[str, list[list[Any]]] = {}

    def place(self, name: str) -> tuple[list[list[Any]], range, range]:
        """The rows of its sheet; and its own rows and columns, from 0."""
        try:
            sheet, corners = range_to_tuple(self.defined[name])
            left, top, right, bottom = (int(each or 0) for each in corners)
        except (KeyError, ValueError, TypeError):
            sheet = ""
        if (sheet := sheet.replace("''", "'")) not in self.package.worksheets:
            raise UserError(
                f"{self.label} is an allowable_pressure workbook whose cells named {name} were"
                " deleted; copy its figures into a new one"
            )
        if sheet not in self.sheets:
            self.sheets[sheet] = read_sheets(self.data, self.package, sheet)[sheet].rows
        return self.sheets[sheet], range(top - 1, bottom), range(left - 1, right)

    def cells(self, name: str, down: int = 0) -> list[list[Any]]:
        rows, own, columns = self.place(name)
        lines = (rows[n + down] if 0 <= n + down < len(rows) else [] for n in own)
        return [[row[n] if n < len(row) else "" for n in columns] for row in lines]

    def texts(self, name: str) -> list[str]:
        return [cell_text(row[0]) for row in self.cells(name)]

    def numbers(self, name: str) -> np.ndarray:
        """NaN for a blank."""
        cells = self.cells(name)
        for cell in (cell for row in cells for cell in row):
            if str(cell).startswith("="):
                raise UserError(f"{self.label} has no stored results; {_RECALCULATE}")
            if isinstance(cell, bool) or not (isinstance(cell, int | float) or cell == ""):
                raise UserError(
                    f"{self.label} has {quoted(cell)} where {name} needs a number; put that right,"
                    f" then {_RECALCULATE}"
                )
        return np.array([[np.nan if c == "" else c for c in row] for row in cells], float)

    def size(self, name: str, ours: str) -> float:
        """Of the unit in the heading over it, which differs by edition."""
        heading = cell_text(self.cells(name, -1)[0][0])
        if not ours or (unit := find_unit(unit_in(heading), ours)):
            return unit.size if ours and unit else 1.0
        raise UserError(f"{self.label}: the heading {quoted(heading)} has lost its unit")

    def words_under(self, heading: str, beside: str) -> list[str]:
        """On the sheet of the cells named `beside`, down to the next empty row."""
        rows = [[t for t in map(cell_text, row) if t] for row in self.place(beside)[0]]
        start = rows.index([heading]) + 1 if [heading] in rows else len(rows)
        return [": ".join(row) for row in takewhile(bool, rows[start:])]


def read_site_book(data: bytes, package: Package) -> tuple[ReadProfile, list[str]]:
    """With the warnings."""
    book = _Book(data, package)
    fault = book.texts("bad_inputs")[0]
    if fault and not fault.startswith("="):
        raise UserError(
            f"{book.label} shows an error: {fault.rstrip('.;, ')}. Put that right, then"
            f" {_RECALCULATE}"
        )
    stored, Dw = book.numbers("profile"), float(book.numbers("Dw")[0, 0])
    goes_on = book.texts("goes_on")[0].casefold() == "yes"
    layers = stored[: np.flatnonzero(~np.isnan(stored).all(1)).max(initial=-1) + 1]
    typed = _as_typed(book, goes_on)
    if not len(layers) and len(typed):
        raise UserError(f"{book.label} has no stored results; {_RECALCULATE}")
    if layers.shape != typed.shape or not np.allclose(layers, typed, equal_nan=True):
        raise UserError(
            f"{book.label}: its stored results are not those of the Log and the Parameters as they"
            f" now stand; {_RECALCULATE}"
        )
    if not len(layers):
        raise UserError(f"{book.label} has no strata on its Log")
    sizes = [book.size(name, spec.unit) for name, spec in zip(_TYPED, GROUND, strict=True)]
    hole = book.texts("element")[0] if "element" in book.defined else ""
    account = [
        f"{book.label}: an allowable_pressure workbook{f', of {hole}' * bool(hole)}. Its strata,"
        " parameters and water are taken; its method, footing and limits are not."
    ]
    account += [f"Its note on {note}" for note in book.words_under(_NOTES, "strata_base")]
    profile = ReadProfile(layers * sizes, None if np.isnan(Dw) else Dw * sizes[0], account)
    return profile, [f"in {book.label}, {each}" for each in _cautions(book)]


def _as_typed(book: _Book, goes_on: bool) -> np.ndarray:
    """What the stored profile must be, if it is not stale."""
    columns = [book.numbers(name)[:, 0] for name in _TYPED]
    if len(set(map(len, columns))) > 1:
        raise UserError(f"{book.label} has gained or lost rows; copy its figures into a new one")
    typed = np.column_stack(columns)
    typed = typed[: np.flatnonzero(~np.isnan(typed[:, 0])).max(initial=-1) + 1]
    typed[:, 0] = np.diff(typed[:, 0], prepend=0)
    if goes_on:
        typed[-1:, 0] = np.nan
    return typed


def _cautions(book: _Book) -> list[str]:
    """On the strata. Its blow counts are not used here."""
    said = [f"about the log: {text}" for text in book.words_under(_ABOUT, "Dw")[:1]]
    for name in ("strata_remark", "soil_remark"):
        said += [f"stratum {n}: {text}" for n, text in enumerate(book.texts(name), 1) if text]
    for n, text in enumerate(book.texts("strata_description"), 1):
        if text.endswith("]") and " [" in text:  # what was in doubt in the borehole's file
            said.append(f"stratum {n}: {text.rpartition(' [')[2][:-1]}")
    return said
