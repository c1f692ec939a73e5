"""Every formula of a workbook, with the array rules that Excel has.

The engine spills every array and forgets why a cell is an error. So it works on a copy in which
BXL.KEEP catches each result, and BXL.PICK hands out the cells of a fixed-size array formula.
BXL.STORED stands in for a formula with a function that is not known here, such as a macro.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import formualizer
from openpyxl.utils.cell import quote_sheetname

from ...cells.bulk import collector_paused
from ...cells.values import CellError
from ...files import UserError
from ...xlsx.filled import Filled, fill_down
from ...xlsx.package import Package
from ...xlsx.shares import Report, reported, sized_stages, stage, unreported
from ...xlsx.sheet import LAST_COLUMN, LAST_ROW, Formula, Sheet, Spot, address, block, size_of
from .bridge import GENERAL_REASONS, error, from_engine, to_engine
from .engine import counting_roundings, evaluate_all, load
from .formulas import Translation, Translator, why_unknown
from .rounding import DIGITS
from .stored import Area, Difference, Places, Readers, inputs_of, same

Key = tuple[int, int, int]  # a formula's sheet, row and column
_NOT_AN_ARRAY = "the formula works on a range but is not an array formula; enter it as one"


@dataclass
class Calculated:
    spot: Spot
    rows: int
    columns: int
    uses_add_in: bool
    values: dict[Spot, Any] = field(default_factory=dict)


@dataclass
class Calculation:
    sheets: dict[str, list[Calculated]]
    notes: list[str]
    differences: list[Difference] = field(default_factory=list)
    unknown: dict[str, list[str]] = field(default_factory=dict)  # the cells that call each function
    filled: dict[Filled, list[Any]] = field(default_factory=dict)  # the value in each row

    def values(self) -> dict[tuple[str, str], Any]:
        """By sheet and address."""
        return {
            (name, address(spot)): value
            for name, formulas in self.sheets.items()
            for formula in formulas
            for spot, value in formula.values.items()
        }

    def errors(self) -> dict[tuple[str, str], CellError]:
        return {at: value for at, value in self.values().items() if isinstance(value, CellError)}


@collector_paused()
def calculate(
    package: Package, filled: Sequence[Filled] = (), report: Report = unreported
) -> Calculation:
    """`filled` are columns of which a new workbook has only the first cell as yet."""
    return _Run(package, filled, report).calculation()


class _Run:
    def __init__(
        self, package: Package, filled: Sequence[Filled] = (), report: Report = unreported
    ) -> None:
        self.package, self.filled, self.report = package.copy(), filled, report
        self.names = list(package.worksheets)
        self.edited = package.edited
        self.defined = [package.names_seen_from(name) for name in self.names]
        self.stored: dict[Key, dict[Spot, Any]] = {}
        self.formulas: dict[Key, tuple[Formula, Translation]] = {}
        self.kept: dict[Key, Any] = {}
        self.notes: list[str] = []
        tables = [package.xml(part).get("displayName", "") for part in package.table_parts()]
        sizes = [len(package.parts.get(part, b"")) for part in package.worksheets.values()]
        stages = sized_stages(sizes, stage(report, 0, 0.3))
        for number, (name, of_sheet) in enumerate(zip(self.names, stages, strict=True)):
            sheet = Sheet(self.package, name)
            translator = Translator(self.defined[number].items(), tables)
            for formula in reported(list(sheet.formulas()), of_sheet):
                self._prepare(number, sheet, formula, translator)
            if sheet.has_data_table():
                raise UserError(
                    f"{name} has a What-If data table, which only Excel can recalculate"
                )
            sheet.save()
        for column in filled:
            if self._first_of(column).calls or self._first_of(column).unknown:
                raise ValueError(f"{column.sheet}!{column.span} may use only worksheet functions")
        fill_down(self.package, filled)
        stored = [value for values in self.stored.values() for value in values.values()]
        if len(stored) > 1 and all(type(value) is float and value == 0 for value in stored):
            self.notes.append("Every stored result was 0, as in a file that was never calculated.")
            self.stored = {key: dict.fromkeys(values) for key, values in self.stored.items()}

    def _first_of(self, column: Filled) -> Translation:
        return self.formulas[self.names.index(column.sheet), column.rows[0], column.column][1]

    def _roundings(self) -> int:
        """As many as if every branch were taken."""
        once = sum(translation.text.count(DIGITS) for _, translation in self.formulas.values())
        again = (
            self._first_of(each).text.count(DIGITS) * len(each.rows[1:]) for each in self.filled
        )
        return once + sum(again)

    def _prepare(self, number: int, sheet: Sheet, formula: Formula, translator: Translator) -> None:
        try:
            translation = translator.translate(formula.text, formula.kind != "plain")
        except ValueError:
            where, start = f"{sheet.name}!{address(formula.spot)}", formula.text[:80]
            raise UserError(f"the formula in {where} cannot be read: ={start}") from None
        self.formulas[number, *formula.spot] = formula, translation
        self.stored[number, *formula.spot] = {spot: sheet.value(spot) for spot in formula.spots}
        text = translation.text
        if translation.unknown:  # the branch not taken keeps the formula's inputs in view
            text = f"IF(TRUE,BXL.STORED({number},ROW(),COLUMN()),({text}))"
        if formula.kind != "plain" or translation.calls:
            text = f"BXL.KEEP({number},ROW(),COLUMN(),({text}))"
        if formula.kind == "plain":
            formula.element.text = text if formula.element.text else None
            return
        anchor, (top, left) = address(formula.spot), formula.spot
        for spot in formula.spots:
            pick = f"BXL.PICK({number},{top},{left},{spot[0]},{spot[1]},{anchor})"
            sheet.set_formula(spot, pick if formula.kind == "array" else None)
        sheet.set_formula(formula.spot, text)

    def _keep(self, number: float, row: float, column: float, value: Any) -> Any:
        key = int(number), int(row), int(column)
        formula, translation = self.formulas[key]
        rows = self.kept[key] = from_engine(value if isinstance(value, list) else [[value]])
        if formula.kind == "spill":
            return value
        if formula.kind == "plain" and not translation.is_one_call and len(rows) * len(rows[0]) > 1:
            rows = self.kept[key] = [[error("#VALUE!", _NOT_AN_ARRAY)]]
        return to_engine(_element(rows, 0, 0))

    def _stored(self, number: float, top: float, left: float) -> Any:
        key = int(number), int(top), int(left)
        formula, stored = self.formulas[key][0], self.stored[key]
        cells = [to_engine(stored[spot]) for spot in formula.spots]
        rows = [cells[n : n + formula.columns] for n in range(0, len(cells), formula.columns)]
        return rows if len(cells) > 1 else cells[0]

    def _pick(
        self, number: float, top: float, left: float, row: float, column: float, first: Any
    ) -> Any:
        rows = self.kept.get((int(number), int(top), int(left)))
        if rows is None:
            return first
        return to_engine(_element(rows, int(row - top), int(column - left)))

    def calculation(self) -> Calculation:
        try:
            engine = load(self.package)
            self.report(0.4)
            engine.register_function("BXL.KEEP", self._keep)
            engine.register_function("BXL.PICK", self._pick)
            engine.register_function("BXL.STORED", self._stored)
            evaluate_all(
                engine, counting_roundings(engine, self._roundings(), stage(self.report, 0.4, 0.8))
            )
            self._refuse_implicit_intersection(engine)
        except Exception as failure:  # the engine's errors share no class
            cause = " ".join(str(failure).split())
            raise UserError(f"{self.package.label} cannot be calculated here: {cause}") from None
        if engine.cached_external_link_indices and self._reads_other_workbooks():
            self.notes.append("Values from other workbooks are the ones stored in this file.")
        keys = reported(self.formulas, stage(self.report, 0.8, 1))
        results = {key: self._collect(engine, key) for key in keys}
        differences = self._check_against_stored(engine, results)
        calculation = Calculation({name: [] for name in self.names}, self.notes, differences)
        for key, result in results.items():
            calculation.sheets[self.names[key[0]]].append(result)
            for function in self.formulas[key][1].unknown:
                calculation.unknown.setdefault(function, []).append(self._full_address(key))
        calculation.filled = {column: _values_of(engine, column) for column in self.filled}
        return calculation

    def _inputs(self, engine: Any, key: Key) -> Iterator[Area]:
        if self.formulas[key][1].indirect and self.edited:  # it may read any cell
            yield from (Area(name, 1, 1, LAST_ROW, LAST_COLUMN) for name in self.names)
        yield from inputs_of(engine, self._full_address(key), self.defined[key[0]])

    def _check_against_stored(
        self, engine: Any, results: dict[Key, Calculated]
    ) -> list[Difference]:
        """Find the stored values that changed by themselves, and those that can no longer stand."""
        differing: dict[Key, list[Spot]] = {}
        changed = list(self.edited)
        for key, result in results.items():
            for spot, value in result.values.items():
                stored = self.stored[key].get(spot)
                if stored is not None and not same(stored, value):
                    differing.setdefault(key, []).append(spot)
                elif stored is not None or not self.edited:
                    continue
                changed.append((self.names[key[0]], spot))
        moved = Places(changed)

        def inputs_changed(key: Key) -> bool:
            return any(map(moved.any_in, self._inputs(engine, key)))

        lost = {
            key: why_unknown(translation.unknown[0])
            for key, (_, translation) in self.formulas.items()
            if translation.unknown and (self.stored[key][key[1:]] is None or inputs_changed(key))
        }
        self._spread(engine, results, lost)
        return [
            Difference(
                f"{self.names[key[0]]}!{address(spots[0])}",
                self.stored[key][spots[0]],
                results[key].values[spots[0]],
                len(spots) - 1,
                results[key].uses_add_in,
            )
            for key, spots in differing.items()
            if key not in lost and not self.formulas[key][1].volatile and not inputs_changed(key)
        ]

    def _spread(self, engine: Any, results: dict[Key, Calculated], lost: dict[Key, str]) -> None:
        """What rests on a value that cannot be had is an error, whatever IFERROR would make it."""
        if not lost:
            return
        readers = Readers((key, self._inputs(engine, key)) for key in results)
        wave = set(lost)
        while wave:
            for key in wave:
                reason = lost.setdefault(key, "it rests on a cell that cannot be calculated here")
                results[key].values = dict.fromkeys(results[key].values, error("#NAME?", reason))
            places = [(self.names[key[0]], spot) for key in wave for spot in results[key].values]
            wave = readers.take(places) - lost.keys()

    def _reads_other_workbooks(self) -> bool:
        return any("[" in each.text and "!" in each.text for _, each in self.formulas.values())

    def _spill(self, engine: Any, key: Key) -> tuple[int, int]:
        spill = engine.inspect_cell(self._full_address(key)).cell.spill
        if spill is None or spill.extent is None:
            return 1, 1
        return size_of(spill.extent.rpartition("!")[2])

    def _full_address(self, key: Key) -> str:
        return f"{quote_sheetname(self.names[key[0]])}!{address(key[1:])}"

    def _refuse_implicit_intersection(self, engine: Any) -> None:
        """Excel takes one cell of the range, by position; the engine would spill all of it."""
        found = False
        suspects = [
            key
            for key, (formula, translation) in self.formulas.items()
            if formula.kind == "plain" and translation.may_spill and not translation.calls
        ]
        for column in self.filled:
            if self._first_of(column).may_spill:
                number = self.names.index(column.sheet)
                suspects += [(number, row, column.column) for row in column.rows[1:]]
        for key in suspects:
            name = self.names[key[0]]
            blocked = from_engine(engine.get_value(name, *key[1:])) == "#SPILL!"
            if blocked or self._spill(engine, key) != (1, 1):
                self.kept[key] = [[error("#VALUE!", _NOT_AN_ARRAY)]]
                engine.set_formula(name, *key[1:], "=#VALUE!")
                found = True
        if found:
            evaluate_all(engine)

    def _collect(self, engine: Any, key: Key) -> Calculated:
        formula, translation = self.formulas[key]
        name, kept = self.names[key[0]], self.kept.get(key)
        spills = formula.kind == "spill"
        size = self._spill(engine, key) if spills else (formula.rows, formula.columns)
        result = Calculated(formula.spot, *size, uses_add_in=translation.calls > 0)
        for spot in block(formula.spot, *size):
            value = from_engine(engine.get_value(name, *spot))
            if isinstance(value, CellError):
                caught = kept and _element(kept, spot[0] - key[1], spot[1] - key[2])
                value = caught if isinstance(caught, CellError) and caught == value else value
                if value.reason in GENERAL_REASONS:
                    value = error(value, self._cause(engine, key, value))
            result.values[spot] = 0.0 if value is None else value
        if kept and not spills and (len(kept) > size[0] or len(kept[0]) > size[1]):
            self.notes.append(
                f"{self._full_address(key)} shows {size[0]} x {size[1]} of an answer of"
                f" {len(kept)} x {len(kept[0])}; enter it as an array formula of that size."
            )
        return result

    def _cause(self, engine: Any, key: Key, value: CellError) -> str:
        """Name the cell that an error was passed on from, if there is one."""
        if unknown := self.formulas[key][1].unknown:
            return why_unknown(unknown[0])
        if value.reason != "a circular reference":
            for precedent in engine.precedents(self._full_address(key)).precedents:
                source = precedent.reference.address
                if source and from_engine(engine.inspect_cell(source).cell.value) == value:
                    return f"it uses {source}, which is an error"
        return value.reason


def _values_of(engine: Any, column: Filled) -> list[Any]:
    sheet, at, rows = column.sheet, column.column, column.rows
    found = engine.sheet(sheet).get_values(
        formualizer.RangeAddress(sheet, rows[0], at, rows[-1], at)
    )
    return [0.0 if value is None else from_engine(value) for [value] in found]


def _element(rows: list[list[Any]], row: int, column: int) -> Any:
    """As Excel fills an array formula: one row or column repeats, and beyond that is #N/A."""
    row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
    if row >= len(rows) or column >= len(rows[0]):
        return error("#N/A", "the array formula is larger than its answer")
    return 0.0 if rows[row][column] is None else rows[row][column]
