"""The yellow cells beside page one of building_design.xlsx, and the core's design from them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from ...cells.functions import FUNCTIONS
from ...cells.functions import quantities as q
from ...core.base.footing import Plan
from ...core.checks.column import Column
from ...core.checks.pad import Pad
from ...core.checks.pad_design import PadDesign
from ...core.codes.combination import LoadCases
from ...core.working.numeric import NEVER, ZERO, hidden_step
from ..kit.calculation import Calculation
from ..kit.page import Page
from ..pad.factors import ask_factors
from ..pad.form import Basis
from ..pad.site import (
    any_holding,
    ask_if_wind_reverses,
    ask_site,
    choose_code,
    choose_ground,
    codes_in_force,
    start_form,
)
from .loads import PASTED, Supports
from .pad_types import LayersUnderEachType, PadTypes

_PAD = FUNCTIONS["PAD_DESIGN"].inputs


@dataclass
class Building(Basis):
    """Its design has the loads of a row of `supports`, on the pad of a row of `types`."""

    supports: Supports
    types: PadTypes


def ask(
    sheet: Calculation, page: Page, top: int, combinations: Page, supports: Supports
) -> Building:
    panel = start_form(sheet, page, top)
    panel.heading("For every pad; the loads go on the Loads page")
    code, kind = choose_code(panel), choose_ground(panel)
    Df, concrete = panel.ask(q.Df, 1.2), panel.ask(_PAD["gamma_concrete"], 25)
    loads = LoadCases(supports.cases, ask_if_wind_reverses(panel))
    pedestal = (panel.ask(_PAD[f"pedestal_{size}"], 0) for size in ("height", "B", "L"))
    column, surcharge = Column(ZERO, ZERO, *pedestal), panel.ask(_PAD["surcharge"], 0)
    types = PadTypes(panel, supports.table.page)

    in_force, asd = codes_in_force(code)
    sideways = [load != 0 for case in PASTED for load in loads.cases[case][1:3]]
    pushed = hidden_step("pushed", supports.count_where(any_holding(sideways)) > 0)
    site = ask_site(panel, kind, partial(LayersUnderEachType, types), asd, pushed, Df)
    given = site.under(types.B, Plan("rectangle", types.L))
    pad = Pad(given, types.thickness, concrete, site.limits, column, site.ground, surcharge)
    factors = ask_factors(sheet, combinations)
    design = PadDesign(pad, site.stiffness, loads, in_force, factors, sheet.findings())
    types.caution_unless_nested(design.findings)
    site.layers.caution_unless_used(design.findings)
    return Building(design, code, kind.uniform, site.layers, pushed, NEVER, supports, types)
