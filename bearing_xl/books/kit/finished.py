"""A book as a file, with its results stored so that it shows numbers in a preview."""

from __future__ import annotations

from ...cells.bulk import collector_paused
from ...hosts.headless.calculate import calculate
from ...hosts.headless.edit import store_results
from ...xlsx.filled import fill_down
from ...xlsx.idle_rows import cut_rows, repeat_in_idle_rows
from .page import Book


@collector_paused()
def with_results(book: Book) -> bytes:
    package = book.unfilled()
    in_use = package.copy()
    for sheet, rows in book.idle_rows:
        cut_rows(in_use, sheet, rows)
    results = calculate(in_use, book.filled)
    repeat_in_idle_rows(results.filled, book.idle_rows)
    store_results(package, results)
    fill_down(package, book.filled, results.filled)
    return package.to_bytes()
