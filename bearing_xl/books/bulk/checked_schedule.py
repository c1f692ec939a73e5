"""A checked schedule as a workbook: the user's own, if it came as one, with our columns added."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from itertools import chain
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils.cell import get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from ...cells.units import SI, System
from ...cells.values import Unreadable, number_from_text
from ...files import UserError
from ...tables.answers import RESULTS
from ...tables.schedule.check import Checked
from ...xlsx.additions import add_sheet, add_style, set_widths
from ...xlsx.long_sheet import LongSheet
from ...xlsx.package import Package
from ...xlsx.shares import Report, unreported
from ...xlsx.sheet import LAST_COLUMN, LAST_ROW
from ..kit.look import STYLES
from ..kit.page import as_text

_STATUS_WIDTH = 60
_FORMATS = dict.fromkeys(("kPa", "kN", "kip", "t"), "0.0")
_FORMATS |= {"ksf": "0.00", "t/m²": "0.00", "psf": "0", "lb": "0"}
_OWN = 0.8  # the share of the time that goes on the columns of a CSV file
_PLAINLY_A_NUMBER = {
    mark: re.compile(rf"-?(0|[1-9]\d{{0,8}})([{mark}]\d{{0,5}}[1-9])?", re.ASCII) for mark in ".,"
}


def number_format(result: str, system: System = SI) -> str:
    return _FORMATS.get(system.label(RESULTS[result].unit), "0.000")


def require_room(rows: int, columns: int) -> None:
    if rows > LAST_ROW or columns > LAST_COLUMN:
        raise UserError(
            f"{rows:,} rows by {columns:,} columns do not fit a worksheet, which has {LAST_ROW:,}"
            f" by {LAST_COLUMN:,}; write a .csv file instead"
        )


def schedule_as_book(checked: Checked, basis: Sequence[str], report: Report = unreported) -> bytes:
    source = checked.layout.source
    require_room(len(source.rows), checked.width + len(checked.added))
    sheet = source.sheet or _new_sheet(checked, lambda share: report(_OWN * share))
    begun = 0 if source.sheet else _OWN
    top = checked.layout.heading_row + 1
    # A cell merged beyond the last value would hide ours
    merged = (CellRange(each.get("ref")) for each in sheet.frame().iterfind(".//{*}mergeCell"))
    width = source.template.width if source.template else checked.width
    first = 1 + max([width, *(span.max_col for span in merged if span.max_row >= top)])
    require_room(top, first - 1 + len(checked.added))
    key = next(iter(checked.layout.columns.values())).index + 1
    heading_style, body_style = (sheet.style_at((row, key)) for row in (top, checked.places[0] + 1))
    formats = [*(number_format(name, checked.system) for name in checked.answers.results), None]
    styles = [add_style(sheet.package, body_style, shown) for shown in formats]
    widths = [*(len(text) + 3 for text in checked.added[:-1]), _STATUS_WIDTH]
    set_widths(sheet.frame(), first, widths)
    headings = (top, [(text, heading_style) for text in checked.added])
    results = (
        (place + 1, zip(values, styles, strict=True))
        for place, *values in zip(checked.places, *checked.columns, strict=True)
    )
    sheet.add_columns(
        range(first, first + len(styles)),
        chain([headings], results),
        lambda share: report(begun + (1 - begun) * share),
    )
    notes = add_sheet(sheet.package, "Basis")
    for row, line in enumerate(basis, 1):
        notes.set_value((row, 1), line)
    set_widths(notes.root, 1, [min(max(map(len, basis)), 120)])
    notes.save()
    return sheet.package.to_bytes()


def _new_sheet(checked: Checked, report: Report) -> LongSheet:
    """The user's own columns of a CSV file."""
    book, layout, rows = Workbook(write_only=True), checked.layout, checked.layout.source.rows
    sheet = book.create_sheet("Schedule")
    for column, cells in enumerate(zip(*rows[layout.heading_row :][:200], strict=True), 1):
        sheet.column_dimensions[get_column_letter(column)].width = min(max(map(len, cells)) + 3, 40)
    sheet.freeze_panes = f"A{layout.first_row + 1}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    numeric = {each.index for each in layout.columns.values() if each.spec.range}

    def cell(text: str, column: int, heading: bool) -> Any:
        # In the user's other columns, 007 and 1.10 are marks
        if column in numeric or _PLAINLY_A_NUMBER[checked.decimal or "."].fullmatch(text):
            try:
                if abs(number := number_from_text(text, "", checked.decimal)) < float("inf"):
                    return number
            except Unreadable:
                pass
        made = WriteOnlyCell(sheet)
        as_text(made, text)
        for part, style in STYLES["heading"].items() if heading else ():
            setattr(made, part, style)
        return made

    for place, row in enumerate(rows):
        heading = layout.heading_row <= place < layout.first_row
        sheet.append([cell(text, n, heading) if text else None for n, text in enumerate(row)])
        report(place / len(rows))
    book.save(data := io.BytesIO())
    return LongSheet(Package.from_bytes(data.getvalue(), checked.layout.source.label), "Schedule")
