"""The page with what each support was given: its unfactored loads, and sizes of its own."""

from __future__ import annotations

from typing import Any

import numpy as np
from openpyxl.utils.cell import get_column_letter

from ...cells.building_sizing import SizedBuilding
from ...cells.declare import Result
from ...core.checks.loading import FrameLoads
from ...core.codes.combination import LOADS
from ...core.quantities import QUANTITIES
from ...core.working.numeric import in_words
from ...core.working.terms import Step
from ..kit.calculation import Calculation, cell
from ..kit.operations import call
from ..kit.title import later_page
from .summary import exact


class LoadPage:
    """A block of rows a support, with one for each case. There is no page if it would be empty."""

    def __init__(self, sheet: Calculation, sized: SizedBuilding) -> None:
        self.sheet, self._own, building = sheet, sized.own, sized.building
        self._frame = frame = FrameLoads.of(building.load_cases) if building.load_cases else None
        # Each part and alternative that has a row
        self._cases = [
            (part, n)
            for part, names in (frame.names.items() if frame else ())
            for n in range(len(names))
            if any(each.part == part for each in building.load_cases)
        ]
        self._names = [*LOADS * bool(frame), *sized.own]
        self.block = max(len(self._cases), 1)
        if self._names:
            self._write(building.supports)

    def _write(self, supports: list[str]) -> None:
        sheet, frame, names = self.sheet, self._frame, self._names
        widths = (12, 9, 24, *[10] * len(names))
        self.page = page = sheet.book.page("Loads", widths, landscape=len(names) > 7)
        title = "Unfactored loads on top of the pads" if frame else "What differs by support"
        headings = [sheet.units.heading(Result.of(name)) for name in names]
        self._first = later_page(page, title, ("Support", "Part", "Cases", *headings))
        page.height(self._first - 1, 28)
        self._last = self._first + self.block * len(supports) - 1
        if not frame:
            page.sheet.column_dimensions["B"].hidden = page.sheet.column_dimensions["C"].hidden = (
                True
            )

        def put(name: str, row: int, value: float) -> None:
            unit = QUANTITIES[name].unit
            if value == value:
                at = f"{self._letter(name)}{row}"
                page.put(at, exact(sheet, value, unit), "number", sheet.units.shown(unit))

        for n, support in enumerate(supports):
            top = self._first + n * self.block
            page.put(f"A{top}", support, "fine")
            for name, values in self._own.items():
                put(name, top, values[n])
            for row, (part, alternative) in enumerate(self._cases, top):
                assert frame
                page.put(f"B{row}", part, "fine")
                page.put(f"C{row}", frame.names[part][alternative], "fine")
                for name, value in zip(LOADS, frame.tables[part][:, n, alternative], strict=True):
                    put(name, row, value)
            page.rule_under(f"A{top + self.block - 1}:{page.last_column}{top + self.block - 1}")
        page.print_to(self._last)

    def _letter(self, name: str) -> str:
        return get_column_letter(4 + self._names.index(name))

    def steps(self, support: Any, alternatives: dict[str, Any]) -> dict[str, Step]:
        """By the names of PAD_DESIGN's inputs. Supports and alternatives count from 0."""

        def looked_up(symbol: str, name: str, row: Any) -> Step:
            letter = self._letter(name)
            cells = cell(self.page, f"{letter}{self._first}:{letter}{self._last}")
            value = call("INDEX", cells, support * self.block + row + 1)
            scale = self.sheet.units.scale(QUANTITIES[name].unit)
            return Step(symbol, in_words("from the page Loads", value / scale))

        found = {name: looked_up(name, name, 0) for name in self._own}
        for row, (part, alternative) in enumerate(self._cases):
            assert self._frame
            for name, values in zip(LOADS, self._frame.tables[part], strict=True):
                if alternative == 0 and np.any(values):
                    symbol = f"{name}_{part}"
                    found[symbol] = looked_up(symbol, name, alternatives.get(part, 0) + row)
        return found
