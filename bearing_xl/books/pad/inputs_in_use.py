"""The inputs as page one prints them: only those that apply to the footing."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from openpyxl.styles import Alignment

from ...core.codes.combination import CASES, LOADS
from ...core.working.numeric import NEVER, Mask, Real, hidden_step, if_error, is_number, join, where
from ..kit.calculation import Calculation, cell
from ..kit.inputs import METHOD_TITLES
from ..kit.operations import Text, call, is_not_blank
from ..kit.page import Page
from ..kit.units import NO_WATER
from .combinations import of_the_code
from .factors import NEW_LINE
from .form import Basis, Form, load_heading

_LOAD_COLUMNS = ("B", "C", "D:E", "F", "G")
_SAFETY = (
    "{FS_sliding:.4g} on sliding, {FS_overturning:.4g} on overturning, {FS_uplift:.4g} on uplift"
)
_OF_A_LAYER = {
    "E": "E = {x:kPa}",
    "nu": "nu = {x:.4g}",
    "Cc": "Cc = {x:.4g}",
    "e0": "e0 = {x:.4g}",
    "Cr": "Cr = {x:.4g}",
    "sigma_p": "sigma_p = {x:kPa}",
}


def part_of_line(sheet: Calculation, words: str, value: Any = 0, when: Mask = True) -> Text:
    return where(when, join("; ", sheet.say(words, x=value)), "")


def line_of(title: Text, *parts: Text, when: Mask = True) -> Text:
    """Nothing, if it has no parts."""
    words = hidden_step("words", call("MID", join(*parts), 3, 999))
    return hidden_step("words", where(when & is_not_blank(words), join(title, words, NEW_LINE), ""))


def write_inputs(sheet: Calculation, page: Page, span: str, form: Form) -> None:
    write_basis(sheet, page, span, form, _footing(sheet, form))


def write_basis(
    sheet: Calculation, page: Page, span: str, form: Basis, footing: Sequence[Text]
) -> None:
    """The ground, the limits and the code, after the lines on the footing."""
    lines = join(*footing, *_ground(sheet, form), *_limits(sheet, form))
    sheet.put(page, span, if_error(where(is_not_blank(sheet.bad_inputs), "", lines), ""), "remark")
    first = span.partition(":")[0]
    page.sheet[first].alignment = Alignment("left", "top", wrap_text=True)
    page.name("inputs_in_use", first)


def _footing(sheet: Calculation, form: Form) -> list[Text]:
    part, pad, strip = partial(part_of_line, sheet), form.design.pad, form.strip
    given, column = pad.given, pad.column
    length: Any = given.L
    return [
        line_of(
            where(strip, "Wall footing: ", "Pad: "),
            part("width B = {x:m}", given.B),
            part("length L = {x:m}", length.length, ~strip),
            part("thickness t = {x:m}", pad.thickness),
            part("depth Df = {x:m}", given.Df),
            part("concrete {x:kN/m³}", pad.gamma_concrete),
            part("permanent surcharge {x:kPa}", pad.surcharge, pad.surcharge > 0),
        ),
        line_of(
            where(strip, "Wall: ", "Column: "),
            part("offset {x:m} along B", column.offset_B, column.offset_B != 0),
            part("offset {x:m} along L", column.offset_L, column.offset_L != 0),
            part("pedestal {x:m} high", column.pedestal_height, column.pedestal_height > 0),
            part("size {x:m} along B", column.pedestal_B, column.pedestal_B > 0),
            part("size {x:m} along L", column.pedestal_L, column.pedestal_L > 0),
        ),
    ]


def _ground(sheet: Calculation, form: Basis) -> list[Text]:
    part, pad, uniform = partial(part_of_line, sheet), form.design.pad, form.uniform
    given, ground, stiffness = pad.given, pad.ground, form.design.stiffness
    assert stiffness is not None and pad.limits.delta is not None
    drained = given.phi > 0
    lines = [
        line_of(
            where(uniform, "Soil: ", "Fill: "),
            part("c′ = {x:kPa}", given.c, uniform & drained),
            part("cu = {x:kPa}", given.c, uniform & ~drained),
            part("phi = {x:.4g}°", given.phi, drained),
            part("cu = {x:kPa}", ground.cu, ground.cu > 0),
            part("gamma = {x:kN/m³}", given.gamma),
            part("gamma_sat = {x:kN/m³}", given.gamma_sat),
            part("E = {x:kPa}", stiffness.E, uniform),
            part("nu = {x:.4g}", stiffness.nu, uniform),
            part("compressible for {x:m} below the base", stiffness.H, uniform),
            when=~ground.layered,
        )
    ]
    layers = form.layers
    for n, (row, present) in enumerate(zip(layers.rows, layers.present, strict=True)):
        thick = is_number(row["thickness"])
        line = line_of(
            f"Layer {n + 1}: ",
            part("from {x:|m}", layers.profile.tops[n]) if n else "; from 0",
            where(
                thick,
                sheet.say(" to {x:m} deep", x=layers.profile.bottoms[n]),
                join(" ", sheet.units.sign("m"), " down"),
            ),
            part("c′ = {x:kPa}", row["c"], row["phi"] > 0),
            where(
                row["phi"] > 0, part("phi = {x:.4g}°", row["phi"]), part("cu = {x:kPa}", row["c"])
            ),
            part("gamma = {x:|kN/m³}", row["gamma"]),
            part("gamma_sat = {x:kN/m³}", layers.profile.gamma_sat[n]),
            *(part(words, row[name], is_number(row[name])) for name, words in _OF_A_LAYER.items()),
            when=ground.layered & present,
        )
        lines.append(line)
    passive = sheet.say(
        "; {x:.4g} % of the passive force below {z:m}", x=pad.passive, z=pad.passive_top
    )
    water = line_of(
        "",
        where(given.Dw == NO_WATER, "; No water table", part("Water at Dw = {x:m}", given.Dw)),
        part("friction on the base delta = {x:.4g}°", pad.limits.delta, pad.limits.delta > 0),
        where(pad.passive > 0, passive, where(form.pushed, "; no passive force", "")),
    )
    return [*lines, water]


def _limits(sheet: Calculation, form: Basis) -> list[Text]:
    part, design = partial(part_of_line, sheet), form.design
    limits, given, asd = design.pad.limits, design.pad.given, design.by_allowable_stress
    bears, limited = ~design.pad.ground.by_pressure, limits.limits_pressure
    return [
        line_of(
            "Allowable ",
            part("pressure {x:kPa}", limits.q_allow, limited),
            where(limited, where(limits.net_pressure, ", net", ", gross"), ""),
            part("settlement {x:mm}", limits.s_allow, bears),
        ),
        line_of(
            "Code: ",
            join("; ", of_the_code(form.code, lambda each: each.name)),
            part("SDS = {x:.4g}", design.factors["SDS"], form.needs_SDS),
            where(
                asd & bears,
                join("; ", call("CHOOSE", given.method, *METHOD_TITLES), ", general shear"),
                "",
            ),
            where(asd, "; FS = ", ""),
            where(asd & bears, sheet.say("{x:.4g} on bearing, ", x=given.FS), ""),
            where(asd, sheet.say(_SAFETY, vars(limits)), ""),
            where(asd, of_the_code(form.code, lambda each: each.safety_in_words), ""),
        ),
    ]


def write_loads(sheet: Calculation, page: Page, top: int, form: Form) -> None:
    """A row for each case and a column for each load that is not 0 throughout."""
    loads, pedestal = form.design.loads, form.design.pad.column.pedestal_height > 0
    title = where(pedestal, "on top of the pedestal", "on top of the pad")
    title = if_error(join("Unfactored loads ", title, "; P acts down"), "Unfactored loads")
    sheet.put(page, f"A{top}:G{top}", title, "section")
    acts = []
    for load in LOADS:
        acting = NEVER
        for each in loads.cases.values():
            acting = acting | (getattr(each, load) != 0)
        acts.append(acting)
    columns, cases = _places(acts), _places([~loads.is_empty(case) for case in CASES])
    headings = [
        hidden_step("heading", load_heading(sheet, load, form.strip, NEW_LINE)) for load in LOADS
    ]
    page.put(f"A{top + 1}", "Load case", "subject")

    def at(letters: str, row: int) -> str:
        return ":".join(f"{letter}{row}" for letter in letters.split(":"))

    for letters, place in zip(_LOAD_COLUMNS, columns, strict=True):
        heading = if_error(call("CHOOSE", place, *headings), "")
        sheet.put(page, at(letters, top + 1), heading, "heading")
    for row, case in enumerate(cases, top + 2):
        sheet.put(
            page, f"A{row}", if_error(call("CHOOSE", case, *map(str.title, CASES)), ""), "label"
        )
        for letters, place in zip(_LOAD_COLUMNS, columns, strict=True):
            shown = (place <= len(LOADS)) & (case <= len(CASES))
            value = where(shown, call("INDEX", cell(page, form.loads_at), place, case), "")
            sheet.put(page, at(letters, row), if_error(value, ""), "number")
            page.sheet[f"{letters[0]}{row}"].alignment = Alignment("center", "center")


def _places(wanted: Sequence[Mask]) -> list[Real]:
    """Of the first that is wanted, the second and so on, from 1; past the end if there is none."""
    counts: list[Real] = []
    for each in wanted:
        counts.append(hidden_step("count", sum(counts[-1:]) + where(if_error(each, True), 1, 0)))
    return [
        hidden_step("place", 1 + sum(where(count < n, 1, 0) for count in counts))
        for n in range(1, len(wanted) + 1)
    ]


def unchecked_on_this_ground(form: Basis) -> tuple[Text, Text]:
    """The start of a list of what is not checked, and a sentence to follow that list."""
    ground = form.design.pad.ground
    undrained = form.uniform & (form.design.pad.soil.phi == 0)
    own = where(form.uniform, "a weaker layer, consolidation, ", "")
    own = where(ground.by_pressure, "bearing capacity, settlement, ", own)
    clay = where(undrained | ground.layered, " With cu alone, the long term is only estimated.", "")
    return own, clay
