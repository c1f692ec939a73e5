"""An office's name, logo and paper, put on a finished workbook as `Page` would have put them."""

from __future__ import annotations

import re

from lxml import etree
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.utils.cell import column_index_from_string
from openpyxl.worksheet.header_footer import HeaderFooterItem

from ...xlsx.additions import add_picture
from ...xlsx.package import Package, parse_xml
from ...xlsx.sheet import Sheet
from .logo import placed_logo
from .look import Office
from .page import LETTERHEAD_HEIGHT, PAPER_SIZES, company_in_header

_LAST_PRINTED = re.compile(r":\$([A-Z]+)\$\d+$|,(\d+)\)$")  # in a range, or in OFFSET
_COMPANY = (2, 1)


def put_letterhead(package: Package, office: Office) -> None:
    """The workbook has none yet."""
    titled = _styles_named(package, "bxl company")
    for name, part in package.worksheets.items():
        cell = re.search(rb'<c r="A2" s="(\d+)"', package.parts[part])
        if (office.company or office.logo) and cell and int(cell[1]) in titled:
            _under_the_title(Sheet(package, name), office)
        root = package.xml(part)
        root.find("{*}pageSetup").set("paperSize", str(PAPER_SIZES[office.paper]))
        if company := company_in_header(office):
            element = root.find("{*}headerFooter/{*}oddHeader")
            header = HeaderFooterItem.from_tree(element)
            assert header and header.left is not None and header.right is not None
            header.left.text = " " + company
            header.left.font, header.left.size = header.right.font, header.right.size
            element.text = str(HeaderFooterItem(header.left)) + element.text
        package.store(part, root)


def _styles_named(package: Package, name: str) -> set[int]:
    styles = package.xml(package.styles_part or "")
    named = styles.find(f"{{*}}cellStyles/{{*}}cellStyle[@name='{name}']").get("xfId")
    return {n for n, each in enumerate(styles.find("{*}cellXfs")) if each.get("xfId") == named}


def _under_the_title(sheet: Sheet, office: Office) -> None:
    sheet.cell(_COMPANY).getparent().set("ht", str(LETTERHEAD_HEIGHT))
    if office.company:
        sheet.set_value(_COMPANY, ILLEGAL_CHARACTERS_RE.sub("", office.company))
    if office.logo:
        drawing = SpreadsheetDrawing()
        drawing.images = [placed_logo(office.logo, _printed_widths(sheet))]
        written = etree.tostring(drawing._write())  # type: ignore[attr-defined]
        add_picture(sheet, parse_xml(written)[0], office.logo)
    sheet.save()


def _printed_widths(sheet: Sheet) -> list[float]:
    widths = [float(each.get("width")) for each in sheet.root.find("{*}cols")]
    area = sheet.package.names_seen_from(sheet.name).get("_xlnm.print_area", "")
    if last := _LAST_PRINTED.search(area):
        return widths[: column_index_from_string(last[1]) if last[1] else int(last[2])]
    return widths
