"""Which line is likely to be the worst for a check, by rough figures. No verdict rests on them."""

from __future__ import annotations

from typing import Any

from ...core.codes.combination import GROUND, Combination, LoadCases
from ...core.codes.en1990 import characteristic_twin
from ...core.working.numeric import Measure, Real, hidden_step, if_error, maximum, minimum, where
from ..kit.operations import call, simplification
from ..kit.whole_columns import greatest_of
from .limit_states import LimitState
from .loads import PASTED
from .pools import in_rows, table_under_the_rest

_SOME_LOAD = Measure(100, "kN")
# What is left of the capacity where H = V, on a clay and on a sand. These and the share that the
# eccentricity takes were fitted to the core's own ranking of seeded supports
_ON_CLAY, _ON_SAND = 0.6, 0.055


class Ranking:
    def __init__(self, state: LimitState) -> None:
        self._state, lines, f = state, state.lines, state.combination
        # Whole columns take no idle rows, so the last line is repeated
        table = table_under_the_rest(lines.calculation, lines.page, len(lines.rows))
        line = hidden_step("line", minimum(table.number, maximum(state.count, 1)))
        of_line = in_rows({lines: line})

        def column(value: Any) -> Any:
            is_listed = lines.varies(value)
            return table.column(hidden_step("factor", of_line(value) + 0.0)) if is_listed else value

        self._numbers = table.column(table.number)
        self._f = self._setting = Combination("", *map(column, f[1:]))
        self._FS = column(state.base.limits.FS_overturning)
        if state.name == GROUND:
            self._soil_set = column(state.base.soil_set)
            # In DA2* the characteristic loads set the capacity
            twin = characteristic_twin(f, state.building.design.factors)
            each = (
                where(f.state == "DA2*", a, b) if lines.varies(b) else 0
                for a, b in zip(twin[1:], f[1:], strict=True)
            )
            self._setting = Combination("", *map(column, each))

    def worst_lines(self, pad_type: Real) -> dict[str, Real]:
        """For each support on that type. Only those that are read get cells."""
        state, building = self._state, self._state.building
        design, types = building.design, building.types
        of_type = in_rows({types.table: pad_type})
        weight, uplift = map(of_type, (design.weighed.W_gross, design.weighed.U))
        arm = of_type(types.thickness) + design.pad.column.pedestal_height
        # Each moment as the load at the centre that would just balance it
        cases = dict(design.loads.cases)
        for case in PASTED:
            _, HB, HL, MB, ML = cases[case]
            cases[case] = cases[case]._replace(
                MB=hidden_step("tips", 2 * (MB + HB * arm) / of_type(types.B)),
                ML=hidden_step("tips", 2 * (ML + HL * arm) / of_type(types.L)),
            )
        loads = LoadCases(cases, design.loads.wind_reverses)

        def on_base(f: Combination) -> tuple[Real, ...]:
            P, HB, HL, MB, ML = loads.combined(f)
            V = P + f.weight * weight - f.water * uplift
            return P, V, (HB * HB + HL * HL) ** 0.5, abs(MB), abs(ML)

        P, V, H, across, along = on_base(self._f)
        _, V_k, H_k, across_k, along_k = on_base(self._setting)
        share = (1 - across_k / V_k) * (1 - along_k / V_k)  # of the base, that bears
        narrowed = 1 - (across_k + along_k) / V_k / 4
        pull, kern = maximum(-P, 0), 3 * (across + along)
        on_layers, on_one_soil = (
            self._capacity(pad_type, form) for form in (state.with_layers, state.without_layers)
        )
        figures = {
            "heavy": -on_layers * share * narrowed * _ON_CLAY ** (H_k / V_k) / V,
            "leaning": -on_one_soil * share * _ON_SAND ** (H_k / V_k) / V,
            "sliding": H / V,
            "overturning": self._FS * (maximum(across, along) + pull) - V - pull,
            "kern": kern - V,
            "pressure": where(kern <= V, V + kern, 4 * V / (3 * share)),
            "settlement": V,
        }
        return {name: self._first_with_most(figure) for name, figure in figures.items()}

    def _first_with_most(self, figure: Real) -> Real:
        most, after = hidden_step("most", greatest_of(figure)), 1000
        nearly = most - 1e-12 * abs(most)
        first = after - greatest_of(
            (figure >= hidden_step("most", nearly)) * (after - self._numbers)
        )
        return hidden_step("line", if_error(call("MIN", first, maximum(self._state.count, 1)), 1))

    def _capacity(self, pad_type: Real, form: Any) -> Real:
        """Under an upright load, to compare lines that have different factors on the soil."""
        state, types = self._state, self._state.building.types
        if state.name != GROUND:
            return 1
        f, cases = state.combination, state.building.supports.cases
        constants: dict[Any, Any] = {load: 0 for case in PASTED for load in cases[case]}
        constants |= {f.state: "DA1-1", **dict.fromkeys((*f[1:6], f.wind), 1)}
        constants[cases["dead"].P] = _SOME_LOAD
        allowed = simplification(constants)(form(state.base.checks["bearing"].allowed))
        first, second = (
            hidden_step("capacity", if_error(in_rows({types.table: row})(allowed) + 0.0, 1))
            for row in (types.row_of(pad_type, 1), types.row_of(pad_type, 2))
        )
        return where(self._soil_set == 1, first, second)
