"""The yellow cells for the code, the ground and the limits, which one pad and many ask alike."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from ...cells.declare import Input
from ...cells.functions import FUNCTIONS
from ...cells.functions import quantities as q
from ...cells.functions.capacity import take_inputs
from ...core.base.footing import Plan
from ...core.bearing.inputs import Inputs
from ...core.checks.ground import BY_PRESSURE, GROUNDS, LAYERS, UNIFORM, Ground, clay_strengths
from ...core.checks.pad_design import SAFETY
from ...core.checks.requirements import Limits, Stiffness
from ...core.codes import CODES
from ...core.working.numeric import (
    NEVER,
    ZERO,
    Mask,
    Real,
    hidden_step,
    if_error,
    is_number,
    is_word,
    where,
)
from ...core.working.terms import Step
from ..kit.calculation import Calculation
from ..kit.footing import WATER
from ..kit.inputs import Panel
from ..kit.page import Page
from .layers import TypedLayers

_WIDTHS = dict(zip("LMNOPQRSTUVWX", (3, 29, 9, 17, *[9] * 9), strict=True))
AnyLayers = TypeVar("AnyLayers", bound=TypedLayers)
_PANEL = "MNOP"
_PAD = FUNCTIONS["PAD_DESIGN"].inputs
_RIGID = 1e9  # a modulus for ground that has none, so that it never governs a size


class FormPanel(Panel):
    def if_needed(self, spec: Input | str, example: Any, when: Mask, otherwise: float = 0) -> Real:
        """Whatever a grey cell holds has no effect."""
        step = self.ask(spec, example, when)
        return hidden_step(step.name, where(when & is_number(step), step, otherwise))

    def grey_unless(self, when: Mask) -> None:
        """The last input."""
        at, sheet = f"{_PANEL[2]}{self.row - 1}", self.calculation
        sheet.later(lambda: self.page.grey_unless(at, sheet.condition(when, self.page)))


class KindOfGround(NamedTuple):
    by_pressure: Mask
    uniform: Mask
    layered: Mask
    row: int  # where it is asked


class Site(NamedTuple, Generic[AnyLayers]):
    under: Callable[[Real, Plan], Inputs]  # a footing of this width and plan, on the uniform soil
    ground: Ground
    stiffness: Stiffness
    limits: Limits
    layers: AnyLayers


def start_form(sheet: Calculation, page: Page, top: int) -> FormPanel:
    """Beside the printed page."""
    for letter, width in _WIDTHS.items():
        page.sheet.column_dimensions[letter].width = width
    page.put("M1", "Type here", "title")
    advice = "Fill in the yellow cells; a grey one is not needed. Only the page on the left prints."
    page.put("M3:R4", advice, "remark")
    return FormPanel(sheet, page, top, _PANEL)


def choose_code(panel: Panel) -> Step:
    """Its place in CODES."""
    tip = "Its rule and source are on the Combinations page"
    return panel.choose_number("Design code", Input("code", tip), next(iter(CODES)), list(CODES))


def codes_in_force(code: Step) -> tuple[dict[str, Mask], Mask]:
    """Whether each is the one, and whether that is by allowable stress."""
    in_force = {name: code == n for n, name in enumerate(CODES, 1)}
    asd = hidden_step(
        "asd", any_holding([on for n, on in in_force.items() if CODES[n].by_allowable_stress])
    )
    return in_force, asd


def choose_ground(panel: Panel) -> KindOfGround:
    tip = "allowable pressure: from a site report. uniform: one soil. layers: the table below"
    kind = panel.choose("Ground", Input("ground", tip), UNIFORM, GROUNDS)
    by_pressure, uniform, layered = (
        hidden_step(name, is_word(kind, word))
        for name, word in (("by_pressure", BY_PRESSURE), ("uniform", UNIFORM), ("layered", LAYERS))
    )
    return KindOfGround(by_pressure, uniform, layered, panel.row - 1)


def ask_if_wind_reverses(panel: Panel) -> Mask:
    tip = "yes if P comes from the frame's overturning; no if it is suction on the roof"
    return panel.yes_or_no("Does the wind's P reverse too?", "wind_reverses", tip)


def ask_site(
    panel: FormPanel,
    kind: KindOfGround,
    ask_layers: Callable[[Calculation, Page, int, Mask], AnyLayers],
    asd: Mask,
    pushed: Mask,
    Df: Real,
    passive: Real = ZERO,
) -> Site[AnyLayers]:
    """`pushed` says that some load is horizontal. The table of layers comes last."""
    sheet, page = panel.calculation, panel.page
    by_pressure, uniform, layered, kind_row = kind
    panel.heading("Soil (characteristic values)")
    c = panel.if_needed(q.c.but(help="drained cohesion; or cu, if phi is 0"), 0, uniform)
    phi = panel.if_needed(q.phi, 32, uniform | (by_pressure & (passive > 0)))
    tip = "for a clay whose c and phi are drained: the short term is then checked too"
    c, cu = clay_strengths(c, phi, panel.if_needed(Input.of("cu", tip), 0, uniform))
    gamma = panel.if_needed(q.gamma, 18, ~layered)
    gamma_sat = panel.if_needed(_PAD["gamma_sat"], 20, ~layered)
    Dw, delta_row = panel.ask(WATER, 2.5), panel.row
    panel.row += 1
    E = panel.if_needed("E", 30000, uniform, _RIGID)
    nu, H = panel.if_needed("nu", 0.3, uniform), panel.if_needed("H_elastic", 8, uniform, 1)

    panel.heading("Limits in service")
    tip = "yes if a site report gives an allowable pressure"
    limited = panel.yes_or_no("Limit the contact pressure?", "limit_pressure", tip)
    panel.grey_unless(~by_pressure)
    limited = hidden_step("limited", by_pressure | limited)
    q_allow = panel.if_needed(_PAD["q_allow"], 300, limited, 1)
    tip = _PAD["q_allow_basis"].help
    basis = panel.choose(
        "Gross or net?", Input("q_allow_basis", tip), "gross", ("gross", "net"), limited
    )
    s_allow = panel.if_needed("s_allow", 25, ~by_pressure, 1)
    kern = panel.yes_or_no(
        "Check the middle third (kern)?", "kern", "no lets part of the base lift"
    )

    panel.heading("Allowable stress design only")
    method = panel.choose_method()
    panel.grey_unless(asd & ~by_pressure)
    FS = panel.if_needed("FS", 3, asd & ~by_pressure, 3)
    safety: dict[str, Any] = {name: panel.if_needed(name, 1.5, asd, 1.5) for name in SAFETY}

    below = where(layered, f"Fill in the layers, from row {panel.row + 2}", "")
    sheet.put(page, f"P{kind_row}:R{kind_row}", if_error(below, ""), "unit")
    layers = ask_layers(sheet, page, panel.row, layered)
    founding = layers.profile.soil(layers.profile.layer_at(Df))["phi"]
    rough = pushed & (by_pressure | (where(layered, founding, phi) > 0))
    tip = "for sliding; for a coefficient of friction of 0.35, type =DEGREES(ATAN(0.35))"
    panel.row = delta_row
    page.put(f"Q{delta_row}:T{delta_row + 2}", tip.replace("for sliding; f", "F"), "note")
    delta = panel.if_needed(q.delta.but(help=tip), 22, hidden_step("rough", if_error(rough, False)))

    limits = Limits(delta, **safety, kern=kern, q_allow=q_allow, limits_pressure=limited)
    limits.net_pressure, limits.s_allow = is_word(basis, "net"), s_allow
    soil = {"c": c, "phi": phi, "gamma": gamma, "gamma_sat": gamma_sat, "Dw": Dw}

    def under(B: Real, plan: Plan) -> Inputs:
        return take_inputs(soil, method=method, B=B, L=plan, Df=Df, FS=FS)

    ground = Ground(by_pressure, cu, layers.for_the_core, layered)
    return Site(under, ground, Stiffness(E, nu, H), limits, layers)


def any_holding(masks: Sequence[Mask]) -> Mask:
    found = NEVER
    for each in masks:
        found = found | each
    return found
