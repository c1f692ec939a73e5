"""A workbook being written: which cell holds each step, and the formulas between.

Formulas are printed last, so a page may refer to a step that is placed later. A step that nobody
places gets a cell off the printed pages, unless it is folded into its readers (see `folding`).
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from openpyxl.utils.cell import quote_sheetname

from ...core.working.findings import Findings
from ...core.working.numeric import Mask, hidden_step, if_error, join, where
from ...core.working.printing import ATOM, COMPARISON, PRODUCT, SUM, Piece
from ...core.working.terms import Step, Term
from ...core.working.worksheet import WorksheetPrinter
from .folding import Folding, own_formula
from .look import Office
from .operations import Text, call
from .page import Book, Page
from .sharing import Cells, Rows
from .wording import Wording

THIS_ROW = "\0"  # stands for the row's number in the formulas of a table
_JOINED = 16  # texts in one formula: `calc` takes only so long a chain
_LONGEST_TEXT = 250  # Excel takes 255 letters between quotes
_LONGEST_FORMULA = 7800  # Excel takes 8,192, and its own function names may be longer


class Address(NamedTuple):
    page: Page
    at: str
    unit: str = ""  # SI; without one the cell holds the step in coherent units
    name: str = ""  # a defined name, which formulas then use


def cell(page: Page, at: str | Cells) -> Term:
    """A reference to a cell or a range, as a term."""
    return Term("cell", page, at)


def as_written(formula: str) -> Term:
    """A defined name or a call, in a worksheet's own words, as a term."""
    return Term("as_written", formula)


def _empty_on_error(formula: Any) -> Any:
    guarded = isinstance(formula, Term) and formula.operation == "iferror"
    return formula if guarded else if_error(formula, "")


class _Printer(WorksheetPrinter):
    def __init__(self, calculation: Calculation, page: Page) -> None:
        super().__init__()
        self._calculation, self._page, self._units = calculation, page, calculation.units

    def step(self, step: Step) -> Piece:
        address = self._calculation.address_of(step)
        return self._scaled(address.name or self._cell(*address[:2])[0], address.unit)

    def _scaled(self, text: str, unit: str) -> Piece:
        scale = self._units.scale(unit)
        return (text, ATOM) if scale == 1 else (f"{text}/{scale:.15g}", PRODUCT)

    def literal(self, value: Any) -> Piece:
        if isinstance(value, str) and len(value) > _LONGEST_TEXT:
            return self._join(value[:_LONGEST_TEXT], value[_LONGEST_TEXT:])
        return super().literal(value)

    def _cell(self, page: Page, at: str | Cells) -> Piece:
        sheet = "" if page is self._page else f"{quote_sheetname(page.sheet.title)}!"
        return f"{sheet}{at}", ATOM

    def _bracketed(self, formula: Any) -> Piece:
        """A folded step is worked out first, as in its own cell, to the same last digit."""
        return self.within(formula, ATOM), ATOM

    def _as_written(self, formula: str) -> Piece:
        return formula, ATOM

    def _join(self, *parts: Any) -> Piece:
        return "&".join(self.within(part, SUM) for part in parts), COMPARISON

    def _measure(self, value: float, unit: str) -> Piece:
        return self.literal(self._units.constant(value, unit) / self._units.scale(unit))


class _ConditionPrinter(_Printer):
    """Excel lets a conditional format reach another sheet only through a defined name."""

    def step(self, step: Step) -> Piece:
        address = self._calculation.address_of(step)
        if address.name or address.page is self._page:
            return super().step(step)
        name = f"{step.name}_in_use"
        earlier = self._calculation.book.workbook.defined_names.get(name)
        if earlier and earlier.attr_text != address.page.reference(address.at):
            raise ValueError(f"conditional formats use two steps named {step.name}")
        address.page.name(name, address.at)
        return self._scaled(name, address.unit)


class Calculation:
    def __init__(
        self, title: str, office: Office, needs_add_in: bool = False, folds: bool = False
    ) -> None:
        self.book, self.units = Book(title, office, needs_add_in), office.units
        self.wording = Wording(self.units)
        behind = "Checks" if needs_add_in else "Chart data"
        self.behind = self.book.hidden_page(behind, 16)  # columns A to C are the drawings'
        # Empty if every input is sound. `finish` writes its formula
        self.bad_inputs = Step("bad_inputs", call("NA"), hidden=True)
        self.placers: list[Callable[[Step], bool]] = []  # each may claim a step that has no cell
        self._faults: list[Text] = []
        self._addresses: dict[Step, Address] = {}
        self._waiting: deque[Callable[[], None]] = deque()
        self._names: list[tuple[str, Step]] = [("bad_inputs", self.bad_inputs)]
        self._spare = self.behind, "O", "P", 1
        self.folds = folds
        self.tables: list[Rows] = []
        self._formulas: list[tuple[Any, Rows | None]] = []
        self._folding: Folding | None = None  # once every formula is known

    @staticmethod
    def findings() -> Findings:
        """To hand to the core, which then records its steps and findings as terms."""
        return Findings(explain=True, traced=True)

    def require(self, sound: Mask, fault: Text, when: Mask = True) -> None:
        """An input is bad unless `sound` holds; an error does not hold."""
        said = where(if_error(sound, False), "", join("; ", fault))
        self._faults.append(hidden_step("input", where(if_error(when, False), said, "")))

    def locate(self, step: Step, address: Address) -> None:
        """Say where a step is, without writing it."""
        self._addresses[step] = address

    def is_placed(self, step: Step) -> bool:
        return step in self._addresses

    def address_of(self, step: Step) -> Address:
        if self._folding and step not in self._addresses:
            step = self._folding.shared(step)
        if step in self._addresses:
            return self._addresses[step]
        # Asking each table is slow, and folding knows already if the step is in none
        in_no_table = self._folding and self._folding.shared.home[step] is None
        if in_no_table or not any(claim(step) for claim in self.placers):
            if step.formula is None:
                raise ValueError(f"the input {step.name} has no cell")
            page, label, column, row = self._spare
            self._spare = page, label, column, row + 1
            page.put(f"{label}{row}", step.name, "fine")
            self.locate(step, Address(page, f"{column}{row}"))
            formula = own_formula(step) if self._folding else _empty_on_error(step.formula)
            self.put(page, f"{column}{row}", formula, "fine")
        return self._addresses[step]

    def in_its_column(self, step: Step) -> Any:
        """The formula of a step that a table has claimed."""
        return own_formula(step) if self._folding else if_error(step.formula, "")

    def will_write(self, term: Any, table: Rows | None = None) -> None:
        """Announce a term that `formula` will be asked for, so that its steps count as read."""
        self._formulas.append((term, table))

    def spare_cells(self, page: Page, label: str, column: str, row: int) -> None:
        """Where the steps that nobody places go, one a row from here down."""
        self._spare = page, label, column, row

    def formula(self, term: Any, page: Page, unit: str = "") -> str:
        """As it is written on that page, with no = before it. Ask only from `later`."""
        scale = self.units.scale(unit)
        scaled = term if scale == 1 or isinstance(term, str) else if_error(term * scale, "")
        text = _Printer(self, page)(self._folding.fold(scaled) if self._folding else scaled)
        if len(text) > _LONGEST_FORMULA:
            if self._folding and self._folding.unfold(scaled):  # its lengths were estimates
                return self.formula(term, page, unit)
            raise ValueError(f"a formula on {page.sheet.title} is too long: {text[:80]}")
        return text

    def condition(self, mask: Mask, page: Page) -> str:
        """As `formula`, for a conditional format."""
        return _ConditionPrinter(self, page)(mask)

    def later(self, write: Callable[[], None]) -> None:
        self._waiting.append(write)

    def put(
        self, page: Page, at: str, term: Any, style: str = "number", unit: str | None = None
    ) -> None:
        """A term or a constant. A number that has a `unit` is shown in the workbook's own."""
        shown = None if unit is None else self.units.shown(unit, more=int(style == "fine number"))
        # An empty cell would be read as 0, so a step that is empty needs its formula
        if not isinstance(term, Term) and term == term and term != "":
            page.put(at, term if isinstance(term, str | bool) else float(term), style, shown)
            return
        page.formula(at, "0", style, shown)
        first = page.sheet[at.partition(":")[0]]
        self.will_write(term)
        self.later(lambda: setattr(first, "value", "=" + self.formula(term, page, unit or "")))

    def say(self, template: str, values: Mapping[str, Any] | None = None, /, **more: Any) -> Text:
        """A message as the core writes one, `"B is {B:.3g m}"`, with live figures."""
        return self.wording.message(template, {**(values or {}), **more})

    def name(self, name: str, term: Any, unit: str = "") -> None:
        """A defined name for a step's cell, or for a new cell that holds any other term."""
        if not isinstance(term, Step) or term.formula is None:
            term = Step(name, term, hidden=True)
        if self.units.scale(unit) != 1:
            term = Step(name, term * self.units.scale(unit), hidden=True)
        self._names.append((name, term))

    def finish(self) -> Book:
        some = [self._faults[n : n + _JOINED] for n in range(0, len(self._faults), _JOINED)]
        parts = [hidden_step("input", join(*each)) for each in some] if self.folds else self._faults
        faults = call("MID", join(*parts), 3, 9999)
        self.bad_inputs.formula = if_error(faults, "part of this workbook has been deleted")
        if self.folds:
            self._folding = Folding(self.is_placed, self.tables)
            tests = [table.used for table in self.tables]
            self._folding.plan(
                self.book.being_folded([*self._formulas, *zip(tests, self.tables, strict=True)]),
                [each for each in (*tests, *dict(self._names).values()) if isinstance(each, Step)],
            )
        for name, step in self._names:
            address = self.address_of(step)
            address.page.name(name, address.at)
        self.book.write_all(self._waiting)
        workbook = self.book.workbook
        workbook.move_sheet(self.behind.sheet, len(workbook.worksheets) - 1)
        if not self.book.needs_add_in:  # those are for users to extend
            self.book.protect()
        return self.book
