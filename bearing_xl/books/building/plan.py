"""The pads in plan, to scale. They follow their sizes, and those that are not OK turn red."""

from __future__ import annotations

import numpy as np
from openpyxl.chart import Reference
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.drawing.line import LineProperties

from ...cells.building_sizing import SizedBuilding
from ...core.working.numeric import join, where
from ..kit.calculation import Calculation
from ..kit.charts import POINT, Place
from ..kit.drawing import THIN, Drawing
from ..kit.look import FAIL_FILL, SLATE
from ..kit.title import job_line
from .supports import JUDGED, PLAIN_B, PLAIN_L, SUPPORT, TYPE, SupportPage

MOST_LABELS = 150  # each is a series, of which a chart has at most 255; and more cannot be read
_MARGIN = 12  # mm
_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
_OUT_OF_SIGHT, _DOT = -500, 0.6


def draw_pads(sheet: Calculation, sized: SizedBuilding, supports: SupportPage) -> None:
    building, pads, places = sized.building, sized.pads, sized.centres
    low, high = places.min(0), places.max(0)
    extent = high - low + 1.2 * max(max(pad.B or 1, pad.L or 1) for pad in pads)
    wide = bool(extent[0] >= extent[1])
    width, height, rows = (26.0, 14.5, 29) if wide else (18.0, 22.0, 43)
    page = sheet.book.page("Plan", [13 if wide else 9] * 10, landscape=wide, one_page=True)
    page.title("Plan")
    job_line(page, 3)
    drawing = _Plan(sheet, Place(page, "A5", width, height))
    room = np.array([drawing.width, drawing.height])
    scale = float(((room - 2 * _MARGIN) / extent).min())  # mm to a metre
    up = -1 if building.axes == "XZ" else 1  # seen from above Y, Z runs down the page
    centres = (room / 2 + (places - (low + high) / 2) * (scale, up * scale)).round(2).tolist()
    drawing.outline(centres, supports, scale / 2 / sheet.units.number(1, "m"))
    for axis, (x, y), side in zip(building.axes, ((1, 0), (0, up)), "rr", strict=True):
        drawing.arrow([(3, 7 - 4 * up), tip := (3 + 8 * x, 7 - 4 * up + 8 * y)], (x, y), THIN)
        drawing.label(tip, side, axis)
    note = f"B lies along {building.axes[0]}. A pad that is not OK is drawn heavy and red."
    if len(pads) > MOST_LABELS:
        note += f" With more than {MOST_LABELS} supports they are not labelled."
    page.put("A4:J4", note, "unit")
    page.print_to(4 + rows)


class _Plan(Drawing):
    def outline(self, centres: list[list[float]], supports: SupportPage, half: float) -> None:
        """One series holds all the pads, with an empty row between one and the next."""
        sheet = self._calculation
        data, step = sheet.book.hidden_page("Plan data", 3), len(_CORNERS) + 1
        for n, (x, y) in enumerate(centres):
            verdict = supports.at(JUDGED, n)
            dx, dy = (np.maximum(supports.at(side, n) * half, _DOT) for side in (PLAIN_B, PLAIN_L))
            for row, (right, up) in enumerate(_CORNERS, 1 + n * step):
                corner = x + right * dx
                sheet.put(data, f"A{row}", y + up * dy)
                sheet.put(data, f"B{row}", where(verdict == "OK", corner, _OUT_OF_SIGHT))
                sheet.put(data, f"C{row}", where(verdict == "OK", _OUT_OF_SIGHT, corner))
            if len(centres) <= MOST_LABELS:
                words = join(supports.at(SUPPORT, n), ": ", supports.at(TYPE, n))
                self.label((x, y - dy), "b", "{words}", words=words)
        last = len(centres) * step - 1
        for column, colour, points in (("B", SLATE, 1), ("C", FAIL_FILL, 2.5)):
            spans = (data.reference(f"{each}1:{each}{last}") for each in ("A", column))
            ys, xs = (Reference(range_string=span) for span in spans)
            series = SeriesFactory(ys, xs)
            series.smooth, series.marker.symbol = False, "none"
            series.graphicalProperties.line = LineProperties(
                solidFill=colour, w=int(points * POINT)
            )
            self._chart.series.append(series)
        self._chart.display_blanks = "gap"
