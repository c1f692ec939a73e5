"""Columns that hold one formula, filled down, in a workbook that we wrote.

They are nearly all the cells of a large one. So only the first cell of each goes through openpyxl
and lxml, and the others are written here, as text.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from openpyxl.utils.cell import column_index_from_string, get_column_letter, range_boundaries

from .package import Package
from .sheet import address, stored
from .unshare import may_share

_ROW = re.compile(rb'(<row r="(\d+)"[^>/]*)(?:/>|>(.*?)</row>)', re.DOTALL)
_CELL = re.compile(r'<c r="([A-Z]+)\d+"( s="\d+")?[^>/]*(?:/>|>.*?</c>)', re.DOTALL)
_EXTENT = re.compile(rb'(?<=<dimension ref=")[^"]+')
_RETURN = {"\r": "&#13;"}  # or XML reads it as a new line


class Filled(NamedTuple):
    sheet: str
    column: int
    rows: range
    number: int  # among the shared formulas of its sheet
    pieces: tuple[str, ...]  # of the formula, with the row's number between them

    def text(self, row: int) -> str:
        return str(row).join(self.pieces)

    @property
    def span(self) -> str:
        return ":".join(address((row, self.column)) for row in (self.rows[0], self.rows[-1]))


def fill_down(
    package: Package, columns: Sequence[Filled], results: Mapping[Filled, list[Any]] | None = None
) -> None:
    """Write each column into those of its rows that the sheet has. A cell keeps its style.

    With `results` it also does what `unshare` does. Without, the first cell stays as it is.
    """
    for name, part in package.worksheets.items():
        if own := [each for each in columns if each.sheet == name]:
            package.parts[part] = b"".join(_with_columns(package.parts[part], own, results))


def _with_columns(
    data: bytes, columns: list[Filled], results: Mapping[Filled, list[Any]] | None
) -> Iterator[bytes]:
    tables = defaultdict(list)
    for each in columns:
        rows = each.rows if results else each.rows[1:]
        bodies = _calculated(each, results[each]) if results else None
        follower = f'><f t="shared" si="{each.number}"/><v/>'
        tables[rows].append((each.column, get_column_letter(each.column), bodies, follower))
    data, done = _EXTENT.sub(lambda old: _widened(old[0], columns), data, 1), 0
    for row in _ROW.finditer(data):
        number = int(row[2])
        if not (here := [each for rows in tables if number in rows for each in tables[rows]]):
            continue
        cells, styles = {}, {}
        for cell in _CELL.finditer((row[3] or b"").decode()):
            column = column_index_from_string(cell[1])
            cells[column], styles[column] = cell[0], cell[2] or ""
        for column, letters, bodies, follower in here:
            body = next(bodies) if bodies else follower
            cells[column] = f'<c r="{letters}{number}"{styles.get(column, "")}{body}</c>'
        yield data[done : row.end(1)]
        yield f">{''.join(map(cells.__getitem__, sorted(cells)))}</row>".encode()
        done = row.end()
    yield data[done:]


def _widened(extent: bytes, columns: list[Filled]) -> bytes:
    left, top, right, bottom = range_boundaries(extent.decode())
    assert left and top and right and bottom
    bottom = max(bottom, *(each.rows[-1] for each in columns))
    return f"{address((top, left))}:{address((bottom, right))}".encode()


def _calculated(column: Filled, values: list[Any]) -> Iterator[str]:
    """What follows the style in the cell of each row."""
    column = column._replace(pieces=tuple(escape(each, _RETURN) for each in column.pieces))
    cells, before, cell = [], object(), ("", "", False)
    for value in values:
        if value is not before:  # idle rows repeat one value
            before, cell = value, _holding(value)
        cells.append(cell)
    kept = [row for row, cell in zip(column.rows, cells, strict=True) if cell[2]]
    first, number = kept[0] if kept else 0, f' si="{column.number}"'
    span = f' ref="{column._replace(rows=range(first, kept[-1] + 1)).span}"' if kept else ""
    del kept
    for row, (kind, holder, shares) in zip(column.rows, cells, strict=True):
        if not shares:
            yield f"{kind}><f>{column.text(row)}</f>{holder}"
        elif row != first:
            yield f'{kind}><f t="shared"{number}/>{holder}'
        else:
            marks = span + number if row == column.rows[0] else number + span
            yield f'{kind}><f t="shared"{marks}>{column.text(row)}</f>{holder}'


def _holding(value: Any) -> tuple[str, str, bool]:
    """A cell's type and value as XML, and whether its formula may be shared."""
    kind, text = stored(value, calculated=True)
    if kind == "n":
        return ' t="n"', f"<v>{text}</v>", True
    space = ' xml:space="preserve"' * (text != text.strip())
    holder = f"<v{space}>{escape(text, _RETURN)}</v>" if text else "<v/>"
    return f' t="{kind}"', holder, may_share(kind, text)
