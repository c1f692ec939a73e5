"""The unused rows of a long table all hold the same values, so only one need be calculated."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .filled import Filled
from .package import Package
from .sheet import stored


def _start(data: bytes, row: int) -> int:
    return data.index(b'<row r="%d"' % row)


def cut_rows(package: Package, sheet: str, rows: range) -> None:
    """The row after them must exist."""
    part = package.worksheets[sheet]
    data = package.parts[part]
    package.parts[part] = data[: _start(data, rows.start)] + data[_start(data, rows.stop) :]


def repeat_in_idle_rows(
    results: dict[Filled, list[Any]], idle: Iterable[tuple[str, range]]
) -> None:
    """Each gets the values of the row before them, which the row after them must have too."""
    for sheet, rows in idle:
        for column, values in results.items():
            if column.sheet == sheet and rows and rows.start in column.rows:
                start, stop = rows.start - column.rows.start, rows.stop - column.rows.start
                if stored(values[start - 1]) != stored(values[stop]):
                    raise ValueError(f"rows {rows[0]} to {rows[-1]} of {sheet} are not idle")
                values[start:stop] = [values[start - 1]] * len(rows)
