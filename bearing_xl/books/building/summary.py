"""The first page: the verdict, the inputs that every pad shares, and the types."""

from __future__ import annotations

import math
from typing import Any

from ...cells.building_sizing import SizedBuilding
from ...cells.functions import quantities as q
from ...cells.functions.pad_inputs import kind_of_ground
from ...core.bearing.methods import METHODS
from ...core.checks.ground import BY_PRESSURE
from ...core.codes import CODES
from ...core.quantities.ranges import POSITIVE
from ...core.working.numeric import Mask, hidden_step, join, where
from ...core.working.terms import Step, Term
from ...tables.reactions.settings import SETTINGS, unused_settings
from ..kit.calculation import Calculation, cell
from ..kit.inputs import LEFT, NO_VALUE, RIGHT, TWO_PANELS, Panel, show_number
from ..kit.operations import Text, call, is_not_blank, place_of
from ..kit.title import title_block
from ..kit.validation import validate, within
from ..kit.verdict import show_verdict
from ..kit.whole_columns import greatest_of
from .trace import length_for

_SOIL = "c phi cu gamma gamma_sat Dw gamma_w gamma_above gamma_sat_above Dr delta ca slope"
_ELASTIC = "E nu H_elastic"
_PADS = "Df thickness gamma_concrete FS FS_sliding FS_overturning FS_uplift q_allow q_settlement"
_ADDED = "offset_B offset_L pedestal_height pedestal_B pedestal_L surcharge passive passive_top"
_NO_WATER = 99  # in any unit of length, unless the pads may be wider than that
_SPARE_TYPES = 2
PART_ONLY = "PART ONLY"


class Summary:
    """`inputs` are PAD_SIZE's, with a step in place of each that has a cell."""

    def __init__(self, sheet: Calculation, sized: SizedBuilding) -> None:
        inputs, pads, self._sized = sized.inputs, sized.pads, sized
        # The layers and the neighbours are too much for a sheet, so nothing may change under them
        self.style = "number" if sized.is_on_layers else "input"
        self.sheet, self.page = sheet, sheet.book.page("Summary", TWO_PANELS)
        self._top = title_block(self.page, "Pad footings", "")
        self.page.sheet["B3"] = None
        self.inputs, self._pads = dict(inputs), pads
        self._same: list[Term] = []
        self._first = self._ask(inputs) + 3
        self._types = sorted({(pad.B, pad.type) for pad in pads if pad.B})
        self._last = (
            self._first + max(len(self._types) + _SPARE_TYPES * (not sized.is_on_layers), 1) - 1
        )
        self.type_names = [f"F{n}" for n in range(1, self._last - self._first + 2)]
        self.as_issued: Mask = Step("as_issued", call("AND", *self._same), hidden=True)

    def size_of(self, name: Term, column: int) -> Term:
        """A type's width or length, by the number of its column."""
        names, sizes = (cell(self.page, f"A{self._first}:{end}{self._last}") for end in "AC")
        return call("INDEX", sizes, place_of(name, names), column)

    def _ask(self, inputs: dict[str, Any]) -> int:
        left, right = (Panel(self.sheet, self.page, self._top + 3, side) for side in (LEFT, RIGHT))
        left.heading("Soil")
        right.heading("Pads and limits")
        units, sized, code = self.sheet.units, self._sized, inputs["code"]
        unused = {*unused_settings(inputs), *sized.own}
        soil = f"{_SOIL} {_ELASTIC}" if inputs.get("E") is not None else _SOIL
        limits = _PADS + " s_allow" * sized.checks_settlement
        usual = {"gamma_sat": inputs["gamma"], "Dw": _NO_WATER / units.number(1, "m")}
        for panel, names in ((left, soil), (right, f"{limits} {_ADDED}")):
            for name in (each for each in names.split() if each not in unused):
                value = usual.get(name) if inputs.get(name) is None else inputs[name]
                if value is not None and (value or name not in f"slope cu {_ADDED}".split()):
                    self.inputs[name] = self._input(panel, name, value)
        if (
            inputs["gamma_sat"] is None and not sized.is_on_layers
        ):  # it follows gamma, as in the functions
            self.page.sheet[self.sheet.address_of(self.inputs["gamma_sat"]).at] = "=gamma"
        method = METHODS[
            "ec7" if code and not CODES[code].by_allowable_stress else inputs["method"] or "ec7"
        ]
        fixed = {"Code": code} if code else {}
        fixed |= {
            "Method": "not checked" if kind_of_ground(inputs) == BY_PRESSURE else method.title,
            "Middle-third (kern) check": "on" if inputs["kern"] else "off",
        }
        if inputs["q_allow"] is not None:
            fixed["Allowable pressure is"] = inputs["q_allow_basis"]
        if sized.is_on_layers:
            fixed["Ground"] = "see the page Layers"
        if sized.own:
            fixed["Sizes by support"] = "see the page Loads"
        fixed["Settlement"] = "checked alone" if sized.checks_settlement else "not checked"
        if sized.widths.counts_neighbours:
            fixed["Settlement"] = "checked, with neighbours"
            fixed["Angular distortion"] = f"at most 1/{1 / inputs['distortion']:.0f}"
        for row, (label, word) in enumerate(fixed.items(), left.row):
            left.page.put(f"A{row}", label + " (fixed)")
            left.page.put(f"B{row}:D{row}", word, "check")
        return max(left.row + len(fixed), right.row)

    def _input(self, panel: Panel, name: str, value: float) -> Step:
        typed = exact(self.sheet, value, SETTINGS[name].unit)  # an example would be rounded
        step = panel.ask(SETTINGS[name], typed, in_si=False)
        self._same.append(cell(self.page, at := self.sheet.address_of(step).at) == typed)
        if self._sized.is_on_layers:
            self.page.style(at, self.style, "General")
        return step

    def list_types(self, types: Term, verdicts: Term, utilisations: Term, thickness: Term) -> None:
        """Each argument is a column of the supports."""
        sheet, page, first, sign = self.sheet, self.page, self._first, self.sheet.units.sign
        page.height(first - 3, 6)
        change = ": change a width here, or a support's type on the next page"
        page.section(first - 2, "Types" + change * (not self._sized.is_on_layers))
        length, volume = sign("m"), sign("m³")
        headings = f"B ({length})", f"L ({length})", "Pads", "", f"Concrete ({volume})"
        page.headings(first - 1, ("Type", *headings, "Utilisation", "Verdict", ""))
        for row, name in enumerate(self.type_names, first):
            issued = self._types[row - first][0] if row - first < len(self._types) else None
            B, L, count = (cell(page, f"{column}{row}") for column in "BCD")
            page.put(f"A{row}", name, "check")
            page.put(f"B{row}", issued and exact(sheet, issued, "m"), self.style, "0.00#")
            page.name(f"B_{name}", f"B{row}")
            longer = where(within(B, POSITIVE), length_for(B, self.inputs), "")
            sheet.put(page, f"C{row}", longer)
            page.sheet[f"C{row}"].number_format = "0.00#"
            sheet.put(page, f"D{row}", call("COUNTIF", types, name))
            if "thickness" in self._sized.own:
                concrete = B * L * call("SUMIF", types, name, thickness)
            else:
                concrete = count * B * L * self.inputs["thickness"]
            show_number(sheet, page, f"F{row}", concrete, count == 0, "number", "m³")
            most = greatest_of((types == name) * utilisations)
            show_number(sheet, page, f"G{row}", most, most == 0, "number", "")
            verdict = _worst(lambda word, n=name: call("COUNTIFS", types, n, verdicts, word), count)
            sheet.put(page, f"H{row}:I{row}", where(count == 0, "", verdict), "check")
            page.rule_under(f"A{row}:I{row}")
        validate(page, f"B{first}:B{self._last}", q.B)
        page.flag_unless(f"H{first}:H{self._last}", "OK")
        row = self._last + 1
        page.put(f"A{row}", "Total", "check")
        for column, name, unit in (("D", "pads", None), ("F", "concrete", "m³")):
            total = call("SUM", cell(page, f"{column}{first}:{column}{self._last}"))
            shown = where(is_not_blank(sheet.bad_inputs), NO_VALUE, total) if unit else total
            sheet.put(page, f"{column}{row}", shown, "result", unit)
            page.name(name, f"{column}{row}")
        page.name("types", f"A{first}:H{self._last}")

    def conclude(
        self, verdicts: Term, utilisations: Term, remarks: Term, cautions: Text, scope: str
    ) -> None:
        sheet, page, count = self.sheet, self.page, len(self._pads)

        def having(word: str) -> Term:
            return call("COUNTIF", verdicts, word)

        others = count - having("OK") - having("FAIL") - having(PART_ONLY)
        troubles = (
            where(number > 0, join(words, number, f" of {count} supports. "), "")
            for words, number in (
                ("Failing: ", having("FAIL")),
                ("Not checked: ", others),
                (
                    "Changed, and rechecked in part only, so run the design again: ",
                    having(PART_ONLY),
                ),
            )
        )
        concrete = cell(page, f"F{self._last + 1}")
        passing = sheet.say(
            f"All {count} supports pass. The maximum utilisation is {{most:.2f}}. Concrete:"
            " {concrete:.1f m³}.",
            most=call("MAX", utilisations),
            concrete=concrete,
        )
        reason = where(having("OK") == count, passing, join(*troubles))
        remarked = call("SUMPRODUCT", (verdicts == "OK") * is_not_blank(remarks))
        see = where(remarked > 0, join("See the remarks on ", remarked, " of the supports."), "")
        cautions = hidden_step("cautions", join(cautions, see))
        show_verdict(sheet, page, self._top, _worst(having, count), reason, cautions)
        row = self._last + 3
        page.put(f"A{row}:I{row}", scope, "note")
        page.height(row, 13 * math.ceil(len(scope) / 120) + 4)
        page.print_to(row)


def exact(sheet: Calculation, value: float, unit: str) -> float:
    """An SI value in the workbook's units, without the last digits that converting put there."""
    return float(f"{sheet.units.number(value, unit):.12g}")


def _worst(having: Any, count: Any) -> Text:
    partly = where(having("OK") + having(PART_ONLY) == count, PART_ONLY, "ERROR")
    return where(having("FAIL") > 0, "FAIL", where(having("OK") == count, "OK", partly))
