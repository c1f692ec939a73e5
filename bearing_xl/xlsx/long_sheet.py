"""A worksheet taken a row at a time, for one too long to hold as a tree of cells."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator
from typing import Any
from xml.sax.saxutils import escape

from lxml import etree
from openpyxl.utils.cell import get_column_letter

from ..files import UserError
from .package import Element, Package
from .shares import Report, unreported
from .sheet import Spot, address, column_of, place_cells, stored

NewCells = Iterable[tuple[Any, str]]  # the value and the style of each
_REPORTED = 500  # rows
_MARK = "bearing_xl"
_MARK_BYTES = f"<!--{_MARK}-->".encode()
_DECLARATION = re.compile(rb' xmlns(?::[^=\s]+)?="[^"]*"')
_UNPLACED = re.compile(rb"c(?<=[<:]c)(?! r=)[\s/>]")


class LongSheet:
    def __init__(self, package: Package, name: str) -> None:
        self.name, self.package, self._part = name, package, package.worksheets[name]
        self.root: Element = None  # all but the rows, once they have been gone through

    def damaged(self) -> UserError:
        return self.package.corrupt(f"sheet {self.name} is damaged")

    def may_hold(self, pattern: re.Pattern[bytes]) -> bool:
        """One search of the bytes saves asking the same of every row."""
        data = self.package.parts.get(self._part, b"")
        return b"\0" in data[:4] or pattern.search(data) is not None  # UTF-16 is not searched

    def rows(self, report: Report = unreported) -> Iterator[tuple[int, Element]]:
        """Each row with its number, its cells all placed. It is emptied when the next is taken."""
        data = self.package.parts.get(self._part, b"")
        stream, number = io.BytesIO(data), 0
        unplaced = self.may_hold(_UNPLACED)
        parser: Any = etree.iterparse(stream, tag="{*}row", resolve_entities=False, no_network=True)
        try:
            for count, (_, row) in enumerate(parser):
                if (parent := row.getparent()) is None or not parent.tag.endswith("sheetData"):
                    continue  # the anchor of a control has a row too
                number = int(row.get("r", number + 1))
                row.set("r", str(number))  # positions are optional in the file
                if unplaced:
                    place_cells(row, number)
                yield number, row
                row.clear()
                while row.getprevious() is not None:
                    del parent[0]
                if count % _REPORTED == 0:
                    report(stream.tell() / len(data))
        except (etree.XMLSyntaxError, ValueError):
            raise self.damaged() from None
        root: Element = parser.root
        if (cells := root.find("{*}sheetData")) is None:
            raise self.damaged()
        cells.clear()
        self.root = root

    def frame(self) -> Element:
        """All but the rows. Changes to it are saved by `add_columns`."""
        if self.root is None:
            for _ in self.rows():
                pass
        return self.root

    def style_at(self, spot: Spot) -> str:
        for number, row in self.rows():
            if number >= spot[0]:
                found = (cell for cell in row if cell.get("r") == address(spot))
                return next((s for cell in found if (s := cell.get("s", "")).isdecimal()), "0")
        return "0"

    def add_columns(
        self, span: range, rows: Iterable[tuple[int, NewCells]], report: Report = unreported
    ) -> None:
        """Fills the columns `span` of these rows, which are in order. All else stays as it is."""
        frame = self.frame()
        data = frame.find("{*}sheetData")
        prefix = f"{data.prefix}:" if data.prefix else ""
        inherited = set(_DECLARATION.findall(etree.tostring(data, with_tail=False)))
        letters = [get_column_letter(column) for column in span]
        written, bottom = io.BytesIO(), 1
        for bottom, row, new in _paired(self.rows(report), iter(rows)):
            filled = zip(letters, new or (), strict=False)
            new_cells = [_cell(prefix, f"{letter}{bottom}", *each) for letter, each in filled]
            cells = "".join(new_cells).encode()
            if row is None:
                start, end = f'<{prefix}row r="{bottom}">', f"</{prefix}row>"
                written.write(start.encode() + cells + end.encode())
                continue
            if cells:
                _make_room(row, span)
            tag, _, rest = etree.tostring(row, encoding="UTF-8", with_tail=False).partition(b">")
            for declaration in inherited:
                tag = tag.replace(declaration, b"")
            written.write(tag + b">" + rest.replace(_MARK_BYTES, cells))
        if (extent := frame.find("{*}dimension")) is not None:
            corner = re.search(r"([A-Z]{1,2}|[A-W][A-Z]{2})\d+$", extent.get("ref", ""))
            right = max(span[-1], column_of(corner[0]) if corner else 0)
            extent.set("ref", f"A1:{address((bottom, right))}")
        data.append(etree.Comment(_MARK))
        self.package.store(self._part, frame)
        before, _, after = self.package.parts[self._part].partition(_MARK_BYTES)
        self.package.parts[self._part] = b"".join([before, written.getbuffer(), after])
        self.root = None


def _paired(
    old: Iterator[tuple[int, Element]], new: Iterator[tuple[int, NewCells]]
) -> Iterator[tuple[int, Element, NewCells | None]]:
    """Every row that is in either, in order."""
    waiting = next(new, None)
    for number, row in old:
        while waiting and waiting[0] < number:
            yield waiting[0], None, waiting[1]
            waiting = next(new, None)
        if waiting and waiting[0] == number:
            yield number, row, waiting[1]
            waiting = next(new, None)
        else:
            yield number, row, None
    while waiting:
        yield waiting[0], None, waiting[1]
        waiting = next(new, None)


def _make_room(row: Element, span: range) -> None:
    """Marks where the new cells go, in place of any that hold only a style."""
    row.attrib.pop("spans", None)
    mark = etree.Comment(_MARK)
    for cell in row.iterchildren("{*}c", reversed=True):
        try:
            column = column_of(cell.get("r"))
        except ValueError:
            continue
        if column < span[0]:
            cell.addnext(mark)
            return
        if column in span:
            row.remove(cell)
    row.insert(0, mark)


def _cell(p: str, at: str, value: Any, style: str) -> str:
    if type(value) is float:
        return f'<{p}c r="{at}" s="{style}"><{p}v>{value!r}</{p}v></{p}c>'
    if value is None or value == "":
        return f'<{p}c r="{at}" s="{style}"/>'
    kind, text = stored(value)
    if kind == "inlineStr":
        space = ' xml:space="preserve"' * (text != text.strip())
        content = f"<{p}is><{p}t{space}>{escape(text)}</{p}t></{p}is>"
    else:
        content = f"<{p}v>{text}</{p}v>"
    return f'<{p}c r="{at}" s="{style}" t="{kind}">{content}</{p}c>'
