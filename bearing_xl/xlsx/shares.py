"""Telling how far long work has come."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

Report = Callable[[float], None]  # takes the share of the work that is done
_Item = TypeVar("_Item")


def unreported(share: float) -> None:
    """For work whose progress nobody watches."""


def stage(report: Report, start: float, end: float) -> Report:
    """For a part of the work, which reports from 0 to 1 by itself."""
    return lambda share: report(start + (end - start) * share)


def reported(items: Collection[_Item], report: Report) -> Iterator[_Item]:
    step = len(items) // 100 + 1
    for n, item in enumerate(items):
        if n % step == 0:
            report(n / len(items))
        yield item
    report(1)


def sized_stages(sizes: Collection[int], report: Report) -> Iterator[Report]:
    """One for each size, as long as that."""
    done, total = 0, sum(sizes) or 1
    for size in sizes:
        yield stage(report, done / total, (done := done + size) / total)
