"""The yellow cells of pad_design.xlsx, beside page one, and the core's design made from them."""

from __future__ import annotations

from dataclasses import dataclass

from ...cells.declare import Input
from ...cells.functions import FUNCTIONS
from ...cells.functions import quantities as q
from ...core.base.footing import Plan
from ...core.checks.column import Column
from ...core.checks.pad import Pad
from ...core.checks.pad_design import PadDesign
from ...core.codes import CODES
from ...core.codes.combination import CASES, LOADS, LoadCases, Loads
from ...core.quantities import QUANTITIES
from ...core.working.numeric import (
    Mask,
    hidden_step,
    if_error,
    is_word,
    join,
    where,
)
from ...core.working.terms import Step
from ..kit.calculation import Calculation
from ..kit.footing import ask_length
from ..kit.inputs import Panel, unit_label
from ..kit.operations import Text
from ..kit.page import Page
from .combinations import of_the_code
from .factors import ask_factors
from .layers import LayersUnderOnePad, TypedLayers
from .site import (
    FormPanel,
    any_holding,
    ask_if_wind_reverses,
    ask_site,
    choose_code,
    choose_ground,
    codes_in_force,
    start_form,
)

_LOAD_COLUMNS = "NOPQR"
_SHAPES = ("rectangle", "square", "strip")
_EXAMPLE = {
    "P": (620, 280, 60, -70, 50),
    "HB": (8, 5, 0, 55, 60),
    "HL": (0, 0, 0, 0, 20),
    "MB": (20, 12, 0, 130, 120),
    "ML": (15, 10, 0, 0, 45),
}
_PAD = FUNCTIONS["PAD_DESIGN"].inputs | {
    name: FUNCTIONS["PAD_CHECK"].inputs[name] for name in LOADS
}
_SIGNS = " A positive M tips the footing as a positive H does."


@dataclass
class Basis:
    """What a sheet needs beyond the design itself."""

    design: PadDesign
    code: Step  # its place in CODES
    uniform: Mask
    layers: TypedLayers
    pushed: Mask  # some load case has a horizontal load
    needs_SDS: Mask


@dataclass
class Form(Basis):
    layers: LayersUnderOnePad
    shape: Step
    strip: Mask
    loads_at: str  # the range of the loads: a row a load, and a column a case


def ask(sheet: Calculation, page: Page, top: int, combinations: Page) -> Form:
    panel = start_form(sheet, page, top)

    panel.heading("Footing")
    code = choose_code(panel)
    tip = "A strip is for a wall, with its loads for a unit length. For a circle, use PAD_DESIGN"
    shape = panel.choose("Shape", Input("shape", tip), _SHAPES[0], _SHAPES)
    oblong, strip = (hidden_step(word, is_word(shape, word)) for word in ("rectangle", "strip"))
    kind = choose_ground(panel)
    B = panel.ask("B", 2.3, label="Width")
    L = Step("L", where(oblong, ask_length(panel, 2.5, oblong), where(strip, 1, B)), hidden=True)
    thickness, Df = panel.ask(_PAD["thickness"], 0.6), panel.ask(q.Df, 1.2)
    concrete = panel.ask(_PAD["gamma_concrete"], 25)

    loads_at, loads = _ask_loads(panel, of_the_code(code, lambda each: each.load_level), strip)
    in_force, asd = codes_in_force(code)
    needs_SDS = any_holding([on for name, on in in_force.items() if CODES[name].needs_SDS])
    needs_SDS = hidden_step("needs_SDS", needs_SDS & ~loads.is_empty("seismic"))
    tip = "for the vertical effect 0.2·SDS·D of an earthquake; 0 leaves that out"
    SDS = panel.if_needed(Input.of("SDS", tip), None, needs_SDS)
    pushed = any_holding([(each.HB != 0) | (each.HL != 0) for each in loads.cases.values()])
    pushed = hidden_step("pushed", if_error(pushed, True))

    panel.heading("Column or wall, and what is over the pad")
    column = Column(
        panel.ask(_PAD["offset_B"], 0),
        panel.if_needed(_PAD["offset_L"], 0, ~strip),
        panel.ask(_PAD["pedestal_height"], 0),
        panel.ask(_PAD["pedestal_B"], 0),
        panel.if_needed(_PAD["pedestal_L"], 0, ~strip),
    )
    boundary = "Beside a boundary, type =B/2-0.3 for a column whose centre is 0.3 from the edge."
    page.put(f"Q{panel.row - 5}:T{panel.row - 2}", boundary, "note")
    surcharge, passive = panel.ask(_PAD["surcharge"], 0), panel.ask(_PAD["passive"], 0)
    fraction = "passive is a percentage: type 50, not 0.5 or 50%"
    sheet.require(
        (passive <= 0) | (passive >= 1), fraction, if_error(passive + 0 == passive, False)
    )
    passive_top = panel.if_needed(_PAD["passive_top"], 0, passive > 0)

    site = ask_site(panel, kind, LayersUnderOnePad, asd, pushed, Df, passive)
    given = site.under(B, Plan(where(strip, "strip", "rectangle"), L))
    pad = Pad(
        given,
        thickness,
        concrete,
        site.limits,
        column,
        site.ground,
        surcharge,
        passive,
        passive_top,
    )
    factors = ask_factors(sheet, combinations) | {"SDS": SDS}
    design = PadDesign(pad, site.stiffness, loads, in_force, factors, sheet.findings())
    site.layers.caution_unless_used(design.findings)
    return Form(design, code, kind.uniform, site.layers, pushed, needs_SDS, shape, strip, loads_at)


def load_heading(sheet: Calculation, load: str, strip: Mask, gap: Text = " ") -> Text:
    return join(load, gap, "(", unit_label(sheet, QUANTITIES[load].unit, strip), ")")


def _ask_loads(panel: FormPanel, level: Text, strip: Mask) -> tuple[str, LoadCases]:
    sheet, page, first, last = panel.calculation, panel.page, _LOAD_COLUMNS[0], _LOAD_COLUMNS[-1]
    page.section(panel.row, "Unfactored loads, on top of the pad or its pedestal", "M", last)
    top = panel.row + 2
    page.headings(top - 1, ("P acts down", *map(str.title, CASES)), 13)
    for row, load in enumerate(LOADS, top):
        sheet.put(page, f"M{row}", load_heading(sheet, load, strip), "label")
    cases = {}
    for n, (case, letter) in enumerate(zip(CASES, _LOAD_COLUMNS, strict=True)):
        column = Panel(sheet, page, top, letter)
        specs = {load: Input.of(f"{load}_{case}", _PAD[load].help) for load in LOADS}
        cases[case] = Loads(*(column.ask(spec, _EXAMPLE[load][n]) for load, spec in specs.items()))
    sheet.put(
        page, f"M{column.row}:{last}{column.row + 1}", if_error(join(level, _SIGNS), ""), "remark"
    )
    panel.row = column.row + 2
    reverses = ask_if_wind_reverses(panel)
    return f"{first}{top}:{last}{column.row - 1}", LoadCases(cases, reverses)
