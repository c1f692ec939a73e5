"""The table of layers in pad_design.xlsx, and under it the slices that they settle by."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import partial
from typing import Any, NamedTuple

from openpyxl.utils.cell import get_column_letter

from ...cells.declare import Result
from ...cells.functions.profiles import GROUND, NEEDS, STRENGTH
from ...core.bearing.inputs import Inputs
from ...core.bearing.profile import PROPERTIES, Profile, column
from ...core.checks.ground import Layers
from ...core.quantities import QUANTITIES
from ...core.settlement.layers import SLICES, Compressibility
from ...core.settlement.on_a_sheet import SettlingOnASheet
from ...core.working.findings import Findings
from ...core.working.numeric import (
    ALWAYS,
    INFINITY,
    NAN,
    ROUNDING,
    ZERO,
    Mask,
    Real,
    hidden_step,
    if_error,
    is_number,
    join,
    minimum,
    named,
    where,
)
from ...core.working.terms import Step, Term
from ..kit.calculation import Calculation, cell
from ..kit.operations import call
from ..kit.page import Page
from ..kit.table import Table
from ..kit.validation import input_cells, within

COUNT = 4
SLICE_ROWS = SLICES + COUNT  # a boundary between layers cuts a slice in two
_FIRST_COLUMN = 14  # N
_NOTE = (
    "From the ground down. For a clay type cu under c, and 0 under φ′. Give E and ν, or Cc and e0,"
    " or all four; Cr and σ′p are for an overconsolidated clay. Leave the last thickness blank if"
    " that layer goes on."
)
_SLICE = ("z_slice", "H_slice", "layer", "sigma_0", "sigma_p", "dsigma", "s_slice")


class LayerSettlement(NamedTuple):
    loaded: Mask
    immediate: Real
    consolidation: Real


class TypedLayers(ABC):
    """`rows` has each layer's cells by name, a blank as empty text."""

    def __init__(self, sheet: Calculation, page: Page, top: int, layered: Mask) -> None:
        self.sheet, self.page, self.layered = sheet, page, layered
        self._first, self._end = top + 2, top + 2 + COUNT
        self.rows = self._ask(top)
        self.present = [
            hidden_step("present", if_error(join(*row.values()) != "", True)) for row in self.rows
        ]
        for n in range(COUNT):
            self._require_sound(n)
        self.profile = self._profile()
        self.for_the_core = Layers(self.profile, self.settles)
        self.compressibility = Compressibility(
            *(column([row[spec.name] for row in self.rows]) for spec in GROUND[len(STRENGTH) :])
        )

    @abstractmethod
    def settles(self, footing: Inputs, q: Real, findings: Findings) -> Real:
        """Under this net pressure."""

    def settling(self, footing: Inputs, findings: Findings) -> SettlingOnASheet:
        size = footing.B, footing.L, footing.Df, footing.Dw, footing.gamma_w
        return SettlingOnASheet(findings, self.profile, self.compressibility, *size)

    def _ask(self, top: int) -> list[dict[str, Any]]:
        sheet, page, first, end = self.sheet, self.page, self._first, self._end
        letters = [get_column_letter(_FIRST_COLUMN + n) for n in range(len(GROUND) + 1)]
        *_, last, beyond = letters
        page.section(top, "Layers", "M", last)
        page.headings(top + 1, ("", *(sheet.units.heading(e) for e in GROUND)), 13)
        page.height(top + 1, 26)
        # With no example, whose Cr and sigma_p would stay under a user's clay
        for letter, spec in zip(letters, GROUND, strict=False):
            input_cells(page, f"{letter}{first}:{letter}{end - 1}", spec, ())
        for number, row in enumerate(range(first, end), 1):
            page.put(f"M{row}", f"Layer {number}")
        span = f"{letters[0]}{first}:{last}{end - 1}"
        page.name("profile", span)
        sheet.later(lambda: page.grey_unless(span, sheet.condition(self.layered, page)))
        past = call("COUNTA", cell(page, f"{letters[0]}{end}:{beyond}{end}")) > 0
        sheet.require(~past, f"the sheet has room for {COUNT} layers", self.layered)
        page.put(f"M{end + 1}:{last}{end + 2}", _NOTE, "note")
        # By their place: a direct reference would follow a cell that is moved
        block = cell(page, f"M{first - 1}:{beyond}{end}")

        def typed(row: int, n: int, name: str, unit: str) -> Real:
            value = call("INDEX", block, row + 2, n + 2)
            as_text = Term("join", value, "")  # or a blank would be read as 0
            scaled = where(is_number(value), value / sheet.units.scale(unit), as_text)
            return hidden_step(name, if_error(scaled, "?"))

        return [
            {spec.name: typed(row, n, spec.name, spec.unit) for n, spec in enumerate(GROUND)}
            for row in range(COUNT)
        ]

    def caution_unless_used(self, findings: Findings) -> None:
        unused = "the layers are filled in but not used: choose the ground layers, or clear them"
        findings.caution("layers_unused", ~self.layered & self.present[0], unused)

    def _require_sound(self, n: int) -> None:
        sheet, row, name = self.sheet, self.rows[n], f"layer {n + 1}"
        used = self.layered & self.present[n]
        is_last = ALWAYS if n == COUNT - 1 else ~self.present[n + 1]
        if n:
            sheet.require(self.present[n - 1], f"{name} has an empty row above it", used)
        else:
            sheet.require(
                self.present[0], f"fill in the layers, from row {self._first}", self.layered
            )
        for place, spec in enumerate(GROUND):
            value, allowed = row[spec.name], sheet.units.range(spec)
            optional = is_last if spec.name == "thickness" else place >= len(STRENGTH) - 1
            sound = where(is_number(value), within(value, allowed), optional & (value == ""))
            symbol = spec.quantity.symbol if spec.quantity else spec.name
            sheet.require(sound, f"{symbol} of {name} must be a number, {allowed}", used)
        for given, needed in NEEDS:
            whole = ~is_number(row[given]) | is_number(row[needed])
            sheet.require(whole, f"{name} has {given}, so it needs {needed} too", used)

    def _profile(self) -> Profile:
        """A spare layer is the last one again, with no thickness."""
        columns: dict[str, list[Real]] = {name: [] for name in ("thickness", *PROPERTIES)}
        for row, present in zip(self.rows, self.present, strict=True):
            own = row | {
                "thickness": where(is_number(row["thickness"]), row["thickness"], INFINITY),
                "gamma_sat": where(is_number(row["gamma_sat"]), row["gamma_sat"], row["gamma"]),
            }
            for name, values in columns.items():
                spare = ZERO if name == "thickness" or not values else values[-1]
                symbol = f"{name}_{len(values) + 1}" if name == "thickness" else name
                values.append(hidden_step(symbol, where(present, own[name], spare)))
        return Profile(**{name: column(values) for name, values in columns.items()})


def slice_of_each_row(table: Table, settling: SettlingOnASheet) -> tuple[Real, Real]:
    """Its top and its bottom, in a table of SLICE_ROWS."""
    number, levels = table.number, settling.levels[1:-1]
    level = call("CHOOSE", number - SLICES - 1, *levels)
    edges = table.column(
        hidden_step("edge", where(number > SLICES + 1, level, settling.edge(number - 1)))
    )
    upper = hidden_step("top", call("SMALL", edges, number))
    lower = hidden_step("bottom", call("SMALL", edges, minimum(number + 1, len(table.rows))))
    return upper, lower


class LayersUnderOnePad(TypedLayers):
    """Its slices are listed under the table."""

    def __init__(self, sheet: Calculation, page: Page, top: int, layered: Mask) -> None:
        super().__init__(sheet, page, top, layered)
        self.parts: list[LayerSettlement] = []
        # Settlement grows with the net pressure, so only the greatest is worked
        self._q = Step("q_net", call("NA"), hidden=True)

    def settles(self, footing: Inputs, q: Real, findings: Findings) -> Real:
        soil, settling = self.compressibility, self.settling(footing, findings)
        slices, total = self._slices(settling), ZERO
        for n, loaded in enumerate(settling.loaded):
            upper, lower = settling.immediate(n, self._q)
            immediate = where(settling.levels[n] > 0, lower - upper, lower) if n else lower
            words = "the sum of its slices, which are listed under the table of layers"
            elastic = named(f"s_immediate_{n + 1}", immediate)
            consolidation = named(f"s_consol_{n + 1}", slices[n], words)
            parts = [
                where(loaded & is_number(needs), value, 0)
                for value, needs in ((elastic, soil.E[n]), (consolidation, soil.Cc[n]))
            ]
            self.parts.append(LayerSettlement(loaded, *parts))
            total = total + parts[0] + parts[1]
        self.settlement, self.row_q = named("s_total", total), q
        return where(q >= self._q * (1 - ROUNDING), self.settlement, 0)

    def take_greatest_pressure(self, combinations: Table) -> None:
        """Once the service combinations have their rows."""
        self._q.formula = call("MAX", combinations.column(self.row_q))

    def _slices(self, settling: SettlingOnASheet) -> list[Real]:
        """Each layer's consolidation."""
        sheet, page, top = self.sheet, self.page, self._end + 4
        letters = "NOPQRST"
        page.section(top, "Slices for the consolidation of the layers", "M", letters[-1])
        headings = [sheet.units.heading(Result.of(name), " ") for name in _SLICE]
        page.headings(top + 1, ("", *headings), 13)
        table = Table(sheet, page, top + 2, SLICE_ROWS, "AA")
        # Not a step, which folding would look for in a column
        table.used = where(self.layered, True, False)
        upper, lower = slice_of_each_row(table, settling)
        w = settling.slice(upper, lower, self._q)
        for letter, name in zip(letters, _SLICE, strict=True):
            table.show(letter, w[name], "fine number", QUANTITIES[name].unit)
            shown = {"layer": "0", "s_slice": "0.0000"}.get(name, "0.000")
            sheet.later(partial(page.style, table.span(letter), "fine number", shown))
        most, row = table.highest(w.s_slice)
        start = hidden_step("z_top", table.at(upper, row))
        one = settling.slice(start, hidden_step("z_bottom", table.at(lower, row)), self._q)
        self.greatest_slice = where(most > 0, one.s_slice, NAN)
        layer, settled = table.column(w.layer), table.column(w.s_slice)
        whole = call("COUNT", settled) == len(table.rows)
        sums = (
            call("SUMIF", layer, n + 1, settled) / sheet.units.scale("mm") for n in range(COUNT)
        )
        return [where(whole, each, call("NA")) for each in sums]
