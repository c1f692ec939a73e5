"""Adding a sheet, a picture, a cell style or column widths to a workbook, and leaving the rest."""

from __future__ import annotations

import posixpath
from collections.abc import Sequence
from copy import deepcopy
from itertools import count

from lxml import etree

from .package import Element, Package, add_child, element_like, relationships_of
from .sheet import Sheet

_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_DRAWING = "application/vnd.openxmlformats-officedocument.drawing+xml"
_LINKS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'
_LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_AFTER_A_DRAWING = ("{*}legacyDrawing", "{*}tableParts", "{*}extLst")
_FIRST_OWN_FORMAT = 164


def add_sheet(package: Package, name: str) -> Sheet:
    taken = {tab[0].casefold() for tab in package.tabs}
    names = (name if n == 1 else f"{name} {n}" for n in count(1))
    name = next(each for each in names if each.casefold() not in taken)
    book_part, types_part = package.workbook_part, "[Content_Types].xml"
    folder, links_part = posixpath.dirname(book_part), relationships_of(book_part)
    targets = (f"worksheets/sheet{n}.xml" for n in count(1))
    target = next(each for each in targets if f"{folder}/{each}" not in package.parts)
    book, links, types = map(package.xml, (book_part, links_part, types_part))

    link = deepcopy(next(each for each in links if each.get("Type", "").endswith("/worksheet")))
    used = {each.get("Id") for each in links}
    link.set("Id", next(f"rId{n}" for n in count(1) if f"rId{n}" not in used))
    link.set("Target", target)
    links.append(link)
    tabs = book.find("{*}sheets")
    number = 1 + max(int(tab.get("sheetId")) for tab in tabs)
    tab = add_child(tabs, "sheet", name=name, sheetId=str(number))
    tab.set(next(key for key in tabs[0].attrib if key.endswith("}id")), link.get("Id"))
    add_child(types, "Override", PartName=f"/{folder}/{target}", ContentType=_WORKSHEET)
    space = etree.QName(book).namespace
    sheet = etree.fromstring(f'<worksheet xmlns="{space}"><sheetData/></worksheet>')
    package.store(book_part, book)
    package.store(links_part, links)
    package.store(types_part, types)
    package.store(f"{folder}/{target}", sheet)
    package.forget_sheets()
    return Sheet(package, name)


def add_picture(sheet: Sheet, anchor: Element, png: bytes) -> None:
    """`anchor` is the element of a drawing that places it. Save the sheet afterwards."""
    package, types = sheet.package, sheet.package.xml("[Content_Types].xml")
    part = package.worksheets[sheet.name]
    if sheet.root.find("{*}drawing") is None:
        drawing = _free_part(package, "xl/drawings/drawing{}.xml")
        space = etree.QName(anchor).namespace
        package.parts[drawing] = f'<wsDr xmlns="{space}"/>'.encode()
        add_child(types, "Override", PartName="/" + drawing, ContentType=_DRAWING)
        mention = add_child(sheet.root, "drawing")
        mention.set(f"{{{_LINK}}}id", _link(package, part, "drawing", drawing))
        if (later := next(sheet.root.iterchildren(*_AFTER_A_DRAWING), None)) is not None:
            later.addprevious(mention)
    [drawing], picture = (
        package.linked(part, "drawing"),
        _free_part(package, "xl/media/image{}.png"),
    )
    package.parts[picture] = png
    add_child(types, "Override", PartName="/" + picture, ContentType="image/png")
    (root := package.xml(drawing)).append(anchor)
    anchor.find(".//{*}cNvPr").attrib.update({"id": str(len(root)), "name": f"Image {len(root)}"})
    anchor.find(".//{*}blip").set(f"{{{_LINK}}}embed", _link(package, drawing, "image", picture))
    package.store(drawing, root)
    package.store("[Content_Types].xml", types)


def _free_part(package: Package, pattern: str) -> str:
    return next(name for name in map(pattern.format, count(1)) if name not in package.parts)


def _link(package: Package, part: str, kind: str, target: str) -> str:
    """Returns the new relationship's id."""
    package.parts.setdefault(index := relationships_of(part), _LINKS)
    links, used = package.xml(index), package.related(part)
    key = next(f"rId{n}" for n in count(1) if f"rId{n}" not in used)
    add_child(links, "Relationship", Type=f"{_LINK}/{kind}", Target="/" + target, Id=key)
    package.store(index, links)
    return key


def add_style(package: Package, like: str, number_format: str | None) -> str:
    """The number of a style with the typeface and borders of another, and this format."""
    styles = package.xml(part) if (part := package.styles_part) else None
    formats = None if styles is None else styles.find("{*}cellXfs")
    if part is None or styles is None or formats is None or int(like) >= len(formats):
        return "0"
    number = "0"
    if number_format:
        if (codes := styles.find("{*}numFmts")) is None:
            styles.insert(0, codes := element_like(styles, "numFmts"))
        taken = [int(each.get("numFmtId")) for each in styles.iter("{*}numFmt")]
        number = str(max([_FIRST_OWN_FORMAT - 1, *taken]) + 1)
        add_child(codes, "numFmt", numFmtId=number, formatCode=number_format)
        codes.set("count", str(len(codes)))
    borrowed = {key: formats[int(like)].get(key, "0") for key in ("fontId", "borderId")}
    applied = dict.fromkeys(("applyNumberFormat", "applyFont", "applyBorder"), "1")
    style = add_child(formats, "xf", numFmtId=number, fillId="0", **borrowed, **applied)
    if not number_format:
        add_child(style, "alignment", horizontal="left", indent="1")
        style.set("applyAlignment", "1")
    formats.set("count", str(len(formats)))
    package.store(part, styles)
    return str(len(formats) - 1)


def set_widths(root: Element, first: int, widths: Sequence[float]) -> None:
    """In the worksheet `root`. It also shows those columns, if they were hidden."""
    last = first + len(widths) - 1
    if (columns := root.find("{*}cols")) is None:
        root.find("{*}sheetData").addprevious(columns := element_like(root, "cols"))
    kept = []
    for old in columns:
        low, high = int(old.get("min")), int(old.get("max"))
        for start, end in ((low, min(high, first - 1)), (max(low, last + 1), high)):
            if start <= end:
                kept.append(deepcopy(old))
                kept[-1].attrib.update({"min": str(start), "max": str(end)})
    for n, width in enumerate(widths, first):
        kept.append(
            add_child(columns, "col", min=str(n), max=str(n), width=str(width), customWidth="1")
        )
    columns[:] = sorted(kept, key=lambda column: int(column.get("min")))
