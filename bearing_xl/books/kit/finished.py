"""A book as a file, with its results stored so that it shows numbers in a preview."""

from __future__ import annotations

from ...cells.bulk import collector_paused
from ...hosts.headless.calculate import calculate
from ...hosts.headless.edit import store_results
from ...xlsx.filled import fill_down
from ...xlsx.idle_rows import cut_rows, repeat_in_idle_rows
from ...xlsx.shares import Report, stage, unreported
from .page import Book


@collector_paused()
def with_results(book: Book, report: Report = unreported) -> bytes:
    package = book.unfilled()
    report(0.1)
    in_use = package.copy()
    for sheet, rows in book.idle_rows:
        cut_rows(in_use, sheet, rows)
    results = calculate(in_use, book.filled, stage(report, 0.1, 0.85))
    repeat_in_idle_rows(results.filled, book.idle_rows)
    store_results(package, results, stage(report, 0.85, 0.92))
    fill_down(package, book.filled, results.filled)
    report(0.98)
    return package.to_bytes()
