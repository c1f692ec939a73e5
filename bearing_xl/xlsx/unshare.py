"""A way round LibreOffice's handling of shared formulas.

It drops the stored result of one unless that is a number or some text, and then passes on no change
through that cell until something reads it. So a verdict could stay as it was after an edit.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache

from openpyxl.formula.translate import Translator

from .package import Package
from .sheet import Formula, Sheet, address


def may_share(kind: str, text: str | None) -> bool:
    """By the type and the text of a cell's stored result."""
    return kind in ("n", "str") and bool(text)


def unshare_formulas(package: Package) -> None:
    """Give each such cell a formula of its own. The results must have been stored."""
    for name, part in package.worksheets.items():
        if b't="shared"' not in package.parts[part]:
            continue
        sheet, groups = Sheet(package, name), defaultdict(list)
        for formula in sheet.formulas():
            if formula.element.get("t") == "shared":
                groups[formula.element.get("si")].append(formula)
        for group in groups.values():
            _unshare(group)
        sheet.save()


def _unshare(group: list[Formula]) -> None:
    kept, moved = [], cache(lambda: Translator("=" + group[0].text, address(group[0].spot)))
    for each in group:
        cell = each.element.getparent()
        if may_share(cell.get("t", "n"), cell.findtext("{*}v")):
            kept.append(each)
        else:
            each.element.attrib.clear()
        if each is not group[0] and (not each.element.attrib or len(kept) == 1):
            each.element.text = moved().translate_formula(address(each.spot))[1:]
    if kept:
        rows, columns = zip(*(each.spot for each in kept), strict=True)
        corners = (address((end(rows), end(columns))) for end in (min, max))
        kept[0].element.set("ref", ":".join(corners))
