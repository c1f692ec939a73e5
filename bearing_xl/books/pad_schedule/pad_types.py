"""The pad types of building_design.xlsx: their yellow cells, and what depends on a type alone."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ...cells.declare import Input
from ...cells.functions import FUNCTIONS
from ...core.base.footing import Plan
from ...core.bearing.inputs import Inputs
from ...core.bearing.profile import SAME_LEVEL
from ...core.checks.width import WIDEST_ON_A_SHEET
from ...core.settlement.consolidation import Slice
from ...core.working.findings import Findings
from ...core.working.numeric import (
    ONE,
    ROUNDING,
    Mask,
    Measure,
    Real,
    hidden_step,
    if_error,
    is_number,
    join,
    where,
)
from ...core.working.terms import Term
from ..kit.calculation import Calculation, cell
from ..kit.inputs import Panel
from ..kit.operations import Text, call, with_plain_i
from ..kit.page import Page
from ..kit.table import Table
from ..kit.validation import input_cells, within
from ..kit.whole_columns import sum_of
from ..pad.layers import SLICE_ROWS, TypedLayers, slice_of_each_row
from .pools import table_under_the_rest

HALVINGS = 3
COUNT = 2**HALVINGS
_SOIL_SETS = 2  # M1 and M2, since there is no earthquake
_SIZES = (Input.of("B"), Input.of("L"), FUNCTIONS["PAD_DESIGN"].inputs["thickness"])
_EXAMPLE = ((1.2, 0.4), (1.5, 0.4), (1.8, 0.45), (2.1, 0.5), (2.4, 0.6), (3.0, 0.7))
# A type that is refused only when it is tried would be passed over without a word
_WIDEST, _THICKEST = Measure(WIDEST_ON_A_SHEET, "m"), Measure(3, "m")
_NO_CLAY = Slice(0, 1, 1, 0, 0, 1)


class PadType(NamedTuple):
    present: Mask
    name: Text
    B: Real
    L: Real
    thickness: Real


class PadTypes:
    """`table` has a hidden row for each type with each set of factors on the soil."""

    def __init__(self, panel: Panel, hidden: Page) -> None:
        sheet = panel.calculation
        self.listed = _ask(panel)
        self.count = hidden_step("types", sum(where(e.present, 1, 0) for e in self.listed))
        self.table = table = table_under_the_rest(sheet, hidden, COUNT * _SOIL_SETS)
        self.number = table.listed("type", [n % COUNT + 1 for n in range(len(table.rows))])
        self.soil_set = table.listed("soil_set", [n // COUNT + 1 for n in range(len(table.rows))])
        table.used = hidden_step("used", self.number <= self.count)
        self.B, self.L, self.thickness = (
            self.chosen(name, self.number) for name in ("B", "L", "thickness")
        )

    @staticmethod
    def row_of(number: Real, soil_set: Real) -> Real:
        return hidden_step("type_row", number + COUNT * (soil_set - 1))

    def chosen(self, field: str, number: Real) -> Any:
        return hidden_step(field, call("CHOOSE", number, *(getattr(e, field) for e in self.listed)))

    def number_of(self, name: Text) -> Real:
        """0 if no type has that name."""
        found: Real = 0
        key = hidden_step("key", with_plain_i(name))
        for n, each in enumerate(self.listed, 1):
            same = each.present & (hidden_step("key", with_plain_i(each.name)) == key)
            found = where(same, n, found)
        return hidden_step("type", found)

    def caution_unless_nested(self, findings: Findings) -> None:
        shrinks: Mask = False
        for above, each in pairwise(self.listed):
            shrinks = shrinks | where(each.present, (each.B < above.B) | (each.L < above.L), False)
        missed = (
            "a type is narrower or shorter than the one above it, so a smaller one may pass too"
        )
        findings.caution("not_nested", hidden_step("shrinks", shrinks), missed)


def _ask(panel: Panel) -> list[PadType]:
    sheet, page, units = panel.calculation, panel.page, panel.calculation.units
    panel.heading("Pad types, the smallest first; a blank L is square")
    first = panel.row + 1
    end = first + COUNT
    panel.row = end + 1
    page.headings(first - 1, ("Name", *(units.heading(each, " ") for each in _SIZES)), 13)
    page.style(f"M{first}:M{end - 1}", "text input")
    for n in range(len(_EXAMPLE)):
        page.sheet[f"M{first + n}"] = f"F{n + 1}"
    widths, thicknesses = (
        [units.example(v, "m") for v in each] for each in zip(*_EXAMPLE, strict=True)
    )
    for letter, spec, values in zip("NOP", _SIZES, (widths, (), thicknesses), strict=True):
        input_cells(page, f"{letter}{first}:{letter}{end - 1}", spec, values)
    page.name("pad_types", f"M{first}:P{end - 1}")
    past = call("COUNTA", cell(page, f"M{end}:X{end}"), cell(page, f"Q{first}:X{end - 1}"))
    sheet.require(past == 0, f"there is room for {COUNT} pad types, in four columns")
    # By their place: a direct reference would follow a cell that is moved
    block, listed = cell(page, f"L{first - 1}:Q{end}"), list[PadType]()
    for n in range(1, COUNT + 1):
        name, *sizes = (call("INDEX", block, n + 1, column) for column in range(2, 6))
        B, L, thickness = sizes
        square = Term("join", L, "") == ""
        each = PadType(
            hidden_step("present", if_error(join(name, *sizes) != "", True)),
            hidden_step("name", call("TRIM", Term("join", name, ""))),
            *map(hidden_step, PadType._fields[2:], (B, where(square, B, L), thickness)),
        )
        sound = each.name != ""
        for size, spec in zip((B, where(square, B, L), thickness), _SIZES, strict=True):
            sound = sound & within(size, units.range(spec))
        sheet.require(sound, f"pad type {n} needs a name, and sizes over 0", each.present)
        usual = (each.B <= _WIDEST) & (each.L <= _WIDEST) & (each.thickness <= _THICKEST)
        large = sheet.say(f"pad type {n} is too large: are its sizes in {{small_length}}?")
        sheet.require(usual, large, each.present & sound)
        if listed:
            _require_in_order(sheet, listed, each)
        listed.append(each)
    sheet.require(listed[0].present, f"list the pad types, from row {first}")
    return listed


def _require_in_order(sheet: Calculation, earlier: list[PadType], each: PadType) -> None:
    above, called = earlier[-1], f"pad type {len(earlier) + 1}"
    sheet.require(above.present, f"{called} has an empty row above it", each.present)
    smaller = each.B * each.L < above.B * above.L * (1 - ROUNDING)
    order = f"{called} is smaller in plan than the one above it: list the smallest first"
    sheet.require(~smaller, order, each.present & above.present & (each.B * each.L > 0))
    new: Mask = each.name != ""
    for other in earlier:
        new = new & (with_plain_i(other.name) != with_plain_i(each.name))
    sheet.require(new, f"{called} has the name of an earlier one", each.name != "")


class LayersUnderEachType(TypedLayers):
    """Each type has its slices, which one cell sums for any pressure."""

    def __init__(
        self, types: PadTypes, sheet: Calculation, page: Page, top: int, layered: Mask
    ) -> None:
        super().__init__(sheet, page, top, layered)
        self._types = types

    def settles(self, footing: Inputs, q: Real, findings: Findings) -> Real:
        settling, types = self.settling(footing, findings), self._types
        elastic: Real = 0
        for n, (loaded, E) in enumerate(zip(settling.loaded, self.compressibility.E, strict=True)):
            upper, lower = settling.immediate(n, ONE)
            own = lower - where(settling.levels[n] > 0, upper, 0)
            elastic = elastic + where(loaded & is_number(E), own, 0)
        slices = table_under_the_rest(self.sheet, types.table.page, SLICE_ROWS)
        slices.used = hidden_step("used", if_error(self.layered, False) & (slices.number > 0))
        slices.starts_idle()
        total = q * hidden_step("s_immediate", elastic)
        for n, each in enumerate(types.listed, 1):
            sized = replace(footing, B=each.B, L=Plan("rectangle", each.L))
            summed = self._consolidation(slices, sized, q)
            total = total + hidden_step(
                "s_consol", where(self.layered & (types.number == n), summed, 0)
            )
        return hidden_step("s_total", total)

    def _consolidation(self, slices: Table, footing: Inputs, q: Real) -> Real:
        settling = self.settling(footing, Findings(traced=True))
        w = settling.slice(*slice_of_each_row(slices, settling), ONE)
        clay: Any = vars(w)["clay"]
        counts = hidden_step("is_clay", (clay.e0 > 0) & (clay.thickness > SAME_LEVEL))
        *columns, influence = (
            slices.column(hidden_step(name, where(counts, value, otherwise)))
            for name, value, otherwise in zip(
                (*Slice._fields, "dsigma"), (*clay, w.dsigma), (*_NO_CLAY, 0), strict=True
            )
        )
        return sum_of(Slice(*columns).settlement(q * influence))
