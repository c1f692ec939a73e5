"""A worksheet being written in our look, and the workbook it belongs to."""

from __future__ import annotations

import io
import re
import zipfile
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime
from itertools import count
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ERROR_CODES, ILLEGAL_CHARACTERS_RE
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import NamedStyle
from openpyxl.utils.cell import (
    absolute_coordinate,
    column_index_from_string,
    get_column_letter,
    quote_sheetname,
)
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter

from ...cells.functions import FUNCTIONS
from ...xlsx.filled import Filled, fill_down
from ...xlsx.package import Package
from ...xlsx.shares import Report, reported, stage, unreported
from .array_readers import Array, name_inputs_of_arrays
from .logo import placed_logo
from .look import FAILING, HIGHLIGHT, STYLES, TYPEFACE, UNDERLINE, UNUSED, WARNING, Office

_OUR_CALL = re.compile(rf'"[^"]*"|\b({"|".join(FUNCTIONS)})\(')
# openpyxl calls an empty cell a number, and some programs then read it as 0
_TYPE_OF_EMPTY_CELL = re.compile(rb' t="n"(?= ?/>|></c>)')
PAPER_SIZES = {"A4": 9, "Letter": 1}
LETTERHEAD_HEIGHT = 16  # of row 2, in points
MADE = datetime(2026, 1, 1)  # fixed, so that the same content gives the same file
# Who is told how far a book that is begun now has come
WATCHER: ContextVar[Report] = ContextVar("watcher", default=unreported)


def as_text(cell: Any, text: str) -> None:
    """Text stays text, even if it looks like a formula or an error."""
    cell.value = ILLEGAL_CHARACTERS_RE.sub("", text)
    if cell.data_type != "s":
        cell.data_type, cell.quotePrefix = "s", True


@contextmanager
def watched(report: Report) -> Iterator[None]:
    """A book that is made meanwhile reports how far it has come."""
    token = WATCHER.set(report)
    try:
        yield
    finally:
        WATCHER.reset(token)


def looks_calculated(text: str) -> bool:
    text = ILLEGAL_CHARACTERS_RE.sub("", text)
    return text.startswith("=") or text in ERROR_CODES


def company_in_header(office: Office) -> str:
    return ILLEGAL_CHARACTERS_RE.sub("", office.company)[:80].replace("&", "&&")


class _Shared(ArrayFormula):
    """openpyxl writes the attributes of whatever passes for an array formula."""

    def __init__(self, column: Filled) -> None:
        super().__init__(column.span, "=" + column.text(column.rows[0]))
        self._attributes = {"t": "shared", "ref": column.span, "si": str(column.number)}

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._attributes.items())


class Book:
    def __init__(self, title: str, office: Office, needs_add_in: bool = False) -> None:
        self.title, self.office, self.needs_add_in = title, office, needs_add_in
        # A sheet and its unused rows of shared formulas, which have the values of the row before
        self.idle_rows: list[tuple[str, range]] = []
        self.arrays: list[Array] = []
        self.filled: list[Filled] = []
        self._report, self._laid_out = WATCHER.get(), 0
        self.workbook: Any = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        properties = self.workbook.properties
        properties.title, properties.creator = title, "bearing_xl"
        properties.created = properties.modified = MADE
        for name, style in STYLES.items():
            self.workbook.add_named_style(NamedStyle(f"bxl {name}", **style))

    def page(
        self, name: str, widths: Sequence[float], landscape: bool = False, one_page: bool = False
    ) -> Page:
        page = Page(self, name, widths, landscape)
        page.sheet.page_setup.fitToHeight = int(one_page)
        return page

    def hidden_page(self, name: str, columns: int) -> Page:
        """For what only charts and other formulas read."""
        page = self.page(name, [12] * columns)
        page.sheet.sheet_state = "hidden"
        return page

    def count_cell(self) -> None:
        """The first third of the work. How many cells are to come is not known."""
        self._laid_out += 1
        self._report(self._laid_out / (self._laid_out + 2000) / 3)

    def being_folded(self, formulas: list[Any]) -> Iterator[Any]:
        """Each in turn, as the next part of the work."""
        return reported(formulas, stage(self._report, 1 / 3, 0.6))

    def write_all(self, waiting: deque[Callable[[], None]]) -> None:
        """The last part of the work. Writing one formula may add others."""
        report, self._report, done = stage(self._report, 0.7, 1), unreported, 0
        while waiting:
            waiting.popleft()()
            done += 1
            report(done / (done + len(waiting)))

    def protect(self) -> None:
        """Against accidents, so with no password. Only inputs stay open."""
        for sheet in self.workbook.worksheets:
            guard = sheet.protection
            guard.sheet = guard.objects = True
            guard.formatColumns = guard.formatRows = False  # False allows it

    def to_package(self) -> Package:
        """Once, when every page is written."""
        fill_down(package := self.unfilled(), self.filled)
        return package

    def unfilled(self) -> Package:
        """As `to_package`, with only the first cell of each column that is filled down."""
        name_inputs_of_arrays(self.workbook, self.arrays)
        for name, rows in {(each.sheet, each.rows) for each in self.filled}:
            for row in rows:  # asking for it has openpyxl write it, even if it is empty
                self.workbook[name].row_dimensions[row]
        buffer = io.BytesIO()
        ExcelWriter(self.workbook, zipfile.ZipFile(buffer, "w")).save()
        package = Package.from_bytes(buffer.getvalue(), self.title)
        for part in package.worksheets.values():
            package.parts[part] = _TYPE_OF_EMPTY_CELL.sub(b"", package.parts[part])
        return package

    def to_bytes(self) -> bytes:
        return self.to_package().to_bytes()


class Page:
    """`at` is a cell, or a range to merge."""

    def __init__(self, book: Book, name: str, widths: Sequence[float], landscape: bool) -> None:
        self.book, self._widths = book, widths
        self._filled: dict[tuple[str, range], Filled] = {}
        self._shared_formulas = count()  # each has a number of its own
        self.sheet = sheet = book.workbook.create_sheet(name)
        self.last_column = get_column_letter(len(widths))
        for number, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.page_setup.paperSize = PAPER_SIZES[book.office.paper]
        margins = sheet.page_margins
        margins.left, margins.right, margins.top, margins.bottom = 0.6, 0.5, 0.75, 0.7
        margins.header = margins.footer = 0.35
        for part, text in (
            (sheet.oddHeader.left, company_in_header(book.office)),
            (sheet.oddHeader.right, f"{book.title}: &A"),
            (sheet.oddFooter.left, "&F"),
            (sheet.oddFooter.center, book.office.units.legend),
            (sheet.oddFooter.right, "Page &P of &N"),
        ):
            if text:
                # The space keeps a leading digit from running into the size code
                part.text, part.font, part.size = " " + text, f"{TYPEFACE},Regular", 8

    def cells(self, span: str) -> list[Any]:
        found = self.sheet[span]
        return [cell for row in found for cell in row] if ":" in span else [found]

    def style(self, span: str, style: str, number_format: str | None = None) -> None:
        for cell in self.cells(span):
            cell.style = f"bxl {style}"
            if number_format:
                cell.number_format = number_format

    def _first(self, at: str, style: str, number_format: str | None) -> Any:
        self.book.count_cell()
        self.style(at, style, number_format)
        first, _, last = at.partition(":")
        if last and last != first:
            self.sheet.merge_cells(at)
        return self.sheet[first]

    def put(
        self, at: str, value: Any, style: str = "label", number_format: str | None = None
    ) -> None:
        cell = self._first(at, style, number_format)
        if not isinstance(value, str):
            cell.value = value
        elif value:
            as_text(cell, value)

    def formula(
        self, at: str, text: str, style: str = "number", number_format: str | None = None
    ) -> None:
        self._first(at, style, number_format).value = self._spelt(text)

    def array(
        self, span: str, text: str, style: str = "number", number_format: str | None = None
    ) -> None:
        """One formula over a fixed range: openpyxl's formulas do not spill in Excel."""
        self.style(span, style, number_format)
        self.sheet[span.partition(":")[0]] = ArrayFormula(span, self._spelt(text))
        self.book.arrays.append(Array(self.sheet.title, span, "=" + text))

    def fill_down(self, column: str, rows: range, pieces: Sequence[str]) -> None:
        """One formula, shared by the rows. The row's number stands between its `pieces`."""
        if earlier := self._filled.get((column, rows)):
            self.book.filled.remove(earlier)
        at, number = column_index_from_string(column), next(self._shared_formulas)
        self._filled[column, rows] = Filled(self.sheet.title, at, rows, number, tuple(pieces))
        self.book.filled.append(filled := self._filled[column, rows])
        self.sheet.cell(rows[0], at).value = _Shared(filled)

    def _spelt(self, text: str) -> str:
        prefix = "_xldudf_" if self.book.office.host == "lite" else ""
        return "=" + _OUR_CALL.sub(lambda found: prefix + found[0] if found[1] else found[0], text)

    def reference(self, span: str) -> str:
        return f"{quote_sheetname(self.sheet.title)}!{absolute_coordinate(span)}"

    def name(self, name: str, span: str) -> None:
        self.book.workbook.defined_names[name] = DefinedName(name, attr_text=self.reference(span))

    def height(self, row: int, points: float) -> None:
        self.sheet.row_dimensions[row].height = points

    def break_before(self, row: int) -> None:
        self.sheet.row_breaks.append(Break(row - 1))

    def print_to(self, row: int) -> None:
        self.sheet.print_area = f"A1:{self.last_column}{row}"

    def print_to_named_row(self, name: str) -> None:
        """A print area that follows a cell's value. LibreOffice ignores it and prints every row."""
        area = f"OFFSET({self.reference('A1')},0,0,{name},{len(self._widths)})"
        self.sheet.defined_names.add(DefinedName("_xlnm.Print_Area", attr_text=area))

    def rule_under(self, span: str) -> None:
        for cell in self.cells(span):
            cell.border = UNDERLINE

    def title(self, text: str) -> None:
        """Rows 1 and 2."""
        self.put("A1", text, "title")
        self.put("A2", self.book.office.company, "company")
        if self.book.office.logo:
            self.sheet.add_image(placed_logo(self.book.office.logo, self._widths))
        self.height(1, 26)
        self.height(
            2, LETTERHEAD_HEIGHT if self.book.office.company or self.book.office.logo else 4
        )

    def section(self, row: int, text: str, first: str = "A", last: str | None = None) -> None:
        self.put(f"{first}{row}:{last or self.last_column}{row}", text, "section")

    def headings(self, row: int, texts: Sequence[str], first_column: int = 1) -> None:
        for number, text in enumerate(texts, first_column):
            self.put(f"{get_column_letter(number)}{row}", text, "heading")

    def grey_unless(self, span: str, test: str) -> None:
        self.sheet.conditional_formatting.add(span, FormulaRule([f"NOT({test})"], **UNUSED))

    def highlight(self, span: str, test: str) -> None:
        self.sheet.conditional_formatting.add(span, FormulaRule([test], **HIGHLIGHT))

    def warn(self, span: str, test: str) -> None:
        self.sheet.conditional_formatting.add(span, FormulaRule([test], **WARNING))

    def flag(self, span: str, test: str) -> None:
        self.sheet.conditional_formatting.add(span, FormulaRule([test], **FAILING))

    def flag_unless(self, span: str, *good: str) -> None:
        """Show a verdict white on dark unless it is empty or starts with one of the good words."""
        first = span.partition(":")[0]
        tests = ",".join([f'{first}=""', *(f'LEFT({first},{len(word)})="{word}"' for word in good)])
        self.flag(span, f"NOT(IFERROR(OR({tests}),FALSE))")
