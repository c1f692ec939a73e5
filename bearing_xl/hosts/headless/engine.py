"""Starting the engine, and waiting for it."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import formualizer

from ...xlsx.package import MOST_UNPACKED, Package
from ...xlsx.shares import Report
from .bridge import register_functions
from .rounding import DIGITS, fifteen_digits

_SIZE_LIMITS = ("max_input_bytes", "max_expanded_bytes", "max_part_bytes")


def load(package: Package) -> Any:
    """It empties the package, to save memory."""
    data = package.to_bytes(compress=False)
    package.parts.clear()
    settings = formualizer.EvaluationConfig()
    # Threads would queue for Python at each call of BXL.DIGITS, and take four times as long
    settings.enable_parallel = False
    engine = formualizer.Workbook.from_bytes(
        data,
        config=formualizer.WorkbookConfig(eval_config=settings),
        load_limits=dict.fromkeys(_SIZE_LIMITS, 4 * MOST_UNPACKED),
    )
    register_functions(engine)
    return engine


def counting_roundings(engine: Any, most: int, report: Report) -> Callable[[], None]:
    """The engine tells nothing of its progress, but its calls of BXL.DIGITS show it."""
    calls = 0

    def counted(value: Any) -> Any:
        nonlocal calls
        calls += 1
        return fifteen_digits(value)

    engine.unregister_function(DIGITS)
    engine.register_function(DIGITS, counted)
    return lambda: report(calls / max(most, calls, 1))


def evaluate_all(engine: Any, meanwhile: Callable[[], None] = lambda: None) -> None:
    """On a thread of its own: Ctrl+C inside one of our functions would only spoil that cell."""
    with ThreadPoolExecutor(1) as pool:
        try:
            work = pool.submit(engine.evaluate_all)
            while not wait([work], 0.1).done:
                meanwhile()
        except BaseException:
            engine.cancel()
            raise
    work.result()
