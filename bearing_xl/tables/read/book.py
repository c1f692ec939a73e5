"""The sheets of a workbook as rows of cells, and which of them holds the table."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from ...files import UserError
from ...xlsx.long_sheet import LongSheet, column_of
from ...xlsx.package import Package
from ...xlsx.shares import Report, unreported
from ...xlsx.sheet import Spot
from .case_names import case_in_title
from .exports import component
from .source import Source, find_headings, find_sheet
from .template import read_template, template_areas
from .unit_notes import Stated, units_stated
from .units import Measured, is_load_unit, unit_in_format

MOST_CELLS = 30_000_000
_TITLES = 6  # rows at the top of a program's sheet, headings included
_NOTES = 50  # rows of another sheet that are searched for a note
_A_SCHEDULE = 4  # inputs named in one row
_FORMULA_OR_ERROR = re.compile(rb"f(?<=[<:]f)[\s/>]"), re.compile(rb"e(?<=[\"']e)[\"']")
_MAY_BE_UNREAD: Any = etree.XPath("*[@t='e' or not(*[2]/text()) and local-name(*)='f'][@r][*]")


def read_book(
    data: bytes,
    label: str,
    wanted: str | None,
    more: frozenset[str],
    report: Report,
    usual_sheets: Sequence[str] = (),
    join: bool = False,
) -> Source:
    """The sheet that is wanted; or else one of a usual name, or the one with headings."""
    package = Package.from_bytes(data, label)
    wanted = wanted or find_sheet(package.worksheets, usual_sheets)
    areas = template_areas(package)
    if areas and (wanted or "").casefold() in ("", areas["rows_B"][0].casefold()):
        return read_template(areas, lambda name: read_sheets(data, package, name, report)[name])
    if not (sources := read_sheets(data, package, wanted, report)):
        raise UserError(f"{label} has no sheet {wanted}; it has {', '.join(package.worksheets)}")
    if join and (joined := _cases_end_to_end(sources, label)):
        return joined
    scores = {name: find_headings(source.rows, more)[0] for name, source in sources.items()}
    best = max(scores, key=scores.__getitem__)
    rivals = [name for name, score in scores.items() if score >= min(scores[best], _A_SCHEDULE)]
    if len(rivals) > 1 and scores[best]:
        raise UserError(f"{label} has several schedules ({', '.join(rivals)}); choose with --sheet")
    return replace(sources[best], units_elsewhere=tuple(_load_units_around(sources, best)))


def _load_units_around(sources: dict[str, Source], chosen: str) -> Iterator[Stated]:
    """Such as a sheet named Loads (kips). They are not taken up, but they raise a doubt."""
    for name, source in sources.items():
        rows = [[name]] if name == chosen else source.rows[:_NOTES]
        for stated in (each for row in rows for each in units_stated(0, row)):
            # A heading of another table speaks for its own column
            for_all = stated.sweeping and " in " in stated.note
            if is_load_unit(stated.unit) and (name == chosen or for_all):
                yield stated._replace(sweeping=False, elsewhere=source.label)


def _cases_end_to_end(sources: dict[str, Source], label: str) -> Source | None:
    """RFEM saves a sheet for each case. To choose one would leave the other loads out."""
    cases = {name: source for name, source in sources.items() if _holds_point_supports(source)}
    if len(cases) < 2 or not all(case_in_title([name]) for name in cases):
        return None
    rows: list[list[Any]] = []
    parts = []
    for name, source in cases.items():
        parts.append((len(rows), source.label))
        rows += [[name], *source.rows]
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    return replace(next(iter(cases.values())), label=label, rows=rows, parts=tuple(parts))


def _holds_point_supports(source: Source) -> bool:
    tops = [list(map(str, row)) for row in source.rows[:_TITLES]]
    along_a_line = any(re.search(r"/(m|ft)2?[)\]]", cell) for row in tops for cell in row)
    return not along_a_line and any("FZ" in map(component, row) for row in tops)


def read_sheets(
    data: bytes, package: Package, wanted: str | None = None, report: Report = unreported
) -> dict[str, Source]:
    """The one that is wanted, or all that are visible."""
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if wanted is not None:
            names = [name for name in package.worksheets if name.casefold() == wanted.casefold()]
        return {
            name: _read_sheet(book, LongSheet(package, name), report)
            for name in names
            if name in package.worksheets
        }
    except CalamineError as error:
        raise UserError(f"{package.label} cannot be read: {error}") from None


def _read_sheet(book: CalamineWorkbook, sheet: LongSheet, report: Report) -> Source:
    label = sheet.package.label
    height, width, unread, units = _survey(sheet, report)
    if height * width > MOST_CELLS:
        raise UserError(
            f"sheet {sheet.name} of {label} spans more than {MOST_CELLS:,} cells; delete any"
            " stray ones, or save it as CSV"
        )
    values = book.get_sheet_by_name(sheet.name)
    rows: list[list[Any]] = values.to_python(skip_empty_area=False)
    rows += [[] for _ in range(height - len(rows))]
    for row in rows:
        row += [""] * (width - len(row))
    for (number, column), text in unread.items():
        rows[number - 1][column - 1] = text
    for (number, column), unit in units.items():
        if type(value := rows[number - 1][column - 1]) in (int, float):
            rows[number - 1][column - 1] = Measured.of(value, unit)
    for (top, left), (bottom, _) in values.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1] if left < width else ():
            row[left] = rows[top][left]
    return Source(f"{label}, sheet {sheet.name}", rows, sheet=sheet)


def _survey(sheet: LongSheet, report: Report) -> tuple[int, int, dict[Spot, str], dict[Spot, str]]:
    """Its height and width; and what the library leaves out, which are two things.

    It gives a blank for an error or a formula with no value, and a blank option would mean "not
    given". And it knows nothing of a unit in a number format.
    """
    formats = sheet.package.number_formats().items()
    by_style = {style: unit for style, code in formats if (unit := unit_in_format(code))}
    height, width, unread, units = 0, 0, {}, {}
    suspect = any(map(sheet.may_hold, _FORMULA_OR_ERROR))
    try:
        for number, row in sheet.rows(report):
            filled = (cell for cell in reversed(row) if len(cell) and cell.get("r"))
            if (last := next(filled, None)) is None:
                continue
            if number < 1:
                raise sheet.damaged()
            height, width = max(height, number), max(width, column_of(last.get("r")))
            for cell in _MAY_BE_UNREAD(row) if suspect else ():
                spot = number, column_of(cell.get("r"))
                width = max(width, spot[1])
                if cell.get("t") == "e":
                    unread[spot] = cell.findtext("{*}v") or "#N/A"
                elif cell.get("t") != "str":
                    unread[spot] = "=" + (cell[0].text or "")
            for cell in row.iterchildren("{*}c") if by_style else ():
                if (style := cell.get("s", "0")) in by_style and len(cell):
                    units[number, column_of(cell.get("r"))] = by_style[style]
                    width = max(width, column_of(cell.get("r")))
    except ValueError:
        raise sheet.damaged() from None
    return height, width, unread, units
