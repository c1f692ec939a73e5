"""Changes to a workbook: inputs before a calculation, results after it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from openpyxl.utils.cell import coordinate_to_tuple

from ...cells.bulk import collector_paused
from ...cells.functions import FUNCTIONS
from ...cells.names import Vocabulary
from ...cells.values import Ambiguous, Unreadable, number_from_text, quoted
from ...files import UserError
from ...xlsx.package import Package
from ...xlsx.shares import Report, reported, sized_stages, stage, unreported
from ...xlsx.sheet import LAST_COLUMN, LAST_ROW, Sheet, Spot, address
from ...xlsx.unshare import unshare_formulas
from .calculate import Calculation
from .freeze import is_frozen

_CELL = re.compile(r"(?:(?:'(.+)'|([^'!]+))!)?\$?([A-Za-z]{1,3})\$?([1-9]\d{0,6})")


class _TypedText(str):
    """Typed, and read as no number: over a number, it is a slip."""


def typed_value(name: str, text: str) -> Any:
    """What a cell would hold if this were typed into it, except that it is never a formula."""
    if text.strip().upper() in ("", "TRUE", "FALSE"):
        return text.strip().upper() == "TRUE" if text.strip() else None
    if text.startswith("'"):
        return text[1:]
    try:
        number = number_from_text(text)
    except Ambiguous as why:
        raise UserError(f"{name} {why}") from None
    except Unreadable:
        return _TypedText(text)
    return number if abs(number) < float("inf") else _TypedText(text)


def _refuse_text(target: str, text: str, old: float) -> None:
    """A sum would pass over the text, and so lose a load. A keyword may stand for a number."""
    inputs = (spec for function in FUNCTIONS.values() for spec in function.inputs.values())
    if not any(spec.range and spec.words and spec.words.find(text) for spec in inputs):
        raise UserError(
            f"{target} holds the number {quoted(old)}, and {quoted(text)} is not a number. Give it"
            " with no unit, in the unit of that cell; if you mean text, put an apostrophe before it"
        )


def named_cells(package: Package) -> list[tuple[str, str, Spot]]:
    """Each defined name that stands for one cell, with its sheet and place."""
    places = ((name, _place(package, target)) for name, target in package.defined_names())
    return [(name, *place) for name, place in places if place and not name.startswith("_xlnm.")]


def _place(package: Package, text: str) -> tuple[str, Spot] | None:
    match = _CELL.fullmatch(text.strip())
    if match is None:
        return None
    sheets = {name.casefold(): name for name in package.worksheets}
    spelt = (match[1] or "").replace("''", "'") or match[2] or next(iter(sheets))
    spot = coordinate_to_tuple(match[3].upper() + match[4])
    if spelt.casefold() not in sheets or spot[0] > LAST_ROW or spot[1] > LAST_COLUMN:
        return None
    return sheets[spelt.casefold()], spot


def _find(package: Package, target: str) -> tuple[str, Spot]:
    named = named_cells(package)
    places = {(sheet, spot) for name, sheet, spot in named if name.casefold() == target.casefold()}
    if len(places) > 1:
        raise UserError(f"{target} names a cell on several sheets; give an address, as in Sheet!B2")
    place = places.pop() if places else _place(package, target)
    if place is not None:
        return place
    if any(name.casefold() == target.casefold() for name, _ in package.defined_names()):
        raise UserError(f"{target} does not name a single cell")
    close = (name for name, _, _ in named if Vocabulary.of(name).nearest(target))
    hint = next((f"; did you mean {name}?" for name in close), "")
    raise UserError(f"{target} is neither a named cell nor an address in {package.label}{hint}")


def set_cells(package: Package, values: Iterable[tuple[str, Any]]) -> None:
    """Fill named cells or addresses. An address with no sheet is on the first one."""
    sheets: dict[str, tuple[Sheet, set[Spot]]] = {}
    for target, value in values:
        name, spot = _find(package, target)
        if name not in sheets:
            if is_frozen(package):
                raise UserError(f"{package.label} is a frozen copy; set inputs in the original")
            sheet = Sheet(package, name)
            sheets[name] = sheet, {each for formula in sheet.formulas() for each in formula.spots}
        sheet, calculated = sheets[name]
        if spot in calculated:
            raise UserError(
                f"{target} ({name}!{address(spot)}) holds a formula; only inputs can be set"
            )
        old = sheet.value(spot)
        if isinstance(value, _TypedText) and isinstance(old, float):
            _refuse_text(target, value, old)
        if old != value or isinstance(old, bool) != isinstance(value, bool):
            package.edited.add((name, spot))
        sheet.set_value(spot, value)
    for sheet, _ in sheets.values():
        sheet.save()


@collector_paused()
def store_results(package: Package, calculation: Calculation, report: Report = unreported) -> None:
    """Write results as the stored values of their formulas, in a form that LibreOffice keeps."""
    stages = sized_stages([*map(len, calculation.sheets.values())], stage(report, 0, 0.7))
    for (name, results), of_sheet in zip(calculation.sheets.items(), stages, strict=True):
        if not results:
            continue
        sheet = Sheet(package, name)
        formulas = {formula.spot: formula for formula in sheet.formulas()}
        for result in reported(results, of_sheet):
            formula = formulas[result.spot]
            if formula.kind == "spill":
                for spot in formula.spots:
                    sheet.set_value(spot, None)
                formula.element.set("ref", f"{address(formula.spot)}:{address(max(result.values))}")
            for spot, value in result.values.items():
                sheet.set_value(spot, value, calculated=True)
        sheet.save()
    unshare_formulas(package)
    report(1)
