"""A page that has a row for each support, and prints all of them on one sheet of paper."""

from __future__ import annotations

from collections.abc import Sequence

from ..kit.calculation import Calculation
from ..kit.page import Page
from ..kit.title import job_line, print_at_full_size

FIRST = 7  # the row of the first support
_ROW_HEIGHT = 10.4  # 60 of them fill Letter paper, at 9 pt


def long_page(
    sheet: Calculation, title: str, widths: Sequence[float], about: str, count: int
) -> Page:
    """Its headings go in the two rows above FIRST."""
    page = sheet.book.page(title, widths, one_page=True)
    page.title(title)
    job_line(page, 3)
    page.put(f"A4:{page.last_column}4", about, "remark")
    for row, points in ((3, 12), (4, 24), (FIRST - 2, 12.5), (FIRST - 1, 24)):
        page.height(row, points)
    for row in range(FIRST, FIRST + count):
        page.height(row, _ROW_HEIGHT)
    margins = page.sheet.page_margins
    margins.top, margins.bottom, margins.header, margins.footer = 0.42, 0.45, 0.25, 0.25
    margins.left, margins.right = 0.5, 0.4
    page.sheet.freeze_panes = f"B{FIRST}"
    page.print_to(FIRST + count - 1)
    print_at_full_size(page)
    return page
