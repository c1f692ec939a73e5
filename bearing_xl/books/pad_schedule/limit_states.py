"""The code's lines for dead, live and wind loads, and the core's checks traced on them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, cast

from ...core.bearing.methods import METHODS
from ...core.checks.pad_design import STATES
from ...core.codes.combination import (
    CASES,
    EQUILIBRIUM,
    GROUND,
    SERVICE,
    Combination,
    LoadCases,
    Loads,
)
from ...core.working.numeric import Mask, Real, hidden_step, where
from ...core.working.terms import Step, Term
from ..kit.calculation import Calculation
from ..kit.operations import simplification
from ..kit.table import Table
from ..pad.checks import distinct_lines
from ..pad.combinations import letters_of, lines_of_the_code
from .form import Building
from .loads import PASTED
from .pools import Pool, in_rows, looked_up, next_free_row

# The most that a code has, with its recommended factors
LINES = {SERVICE: 12, GROUND: 42, EQUILIBRIUM: 24}
# Layers take a dozen capacities in each row, and every method's formulas would treble those
METHOD_ON_LAYERS = METHODS["vesic"]
ON_LAYERS = list(METHODS).index(METHOD_ON_LAYERS.name) + 1
_LEFT_OUT = [case for case in CASES if case not in PASTED]


class Room(NamedTuple):
    supports: int = 60
    lifted_corners: int = 4  # on average, where the contact pressure is limited


ROOM = Room()


class LimitState:
    """`base` has the checks of a support, on a pad type, in a line: one of each table's rows."""

    def __init__(
        self,
        sheet: Calculation,
        building: Building,
        name: str,
        lines: Sequence[Combination],
        room: Room,
    ) -> None:
        self.name, self.building = name, building
        design, queue = building.design, building.supports.queue
        page, pad = queue.table.page, design.pad
        top = next_free_row(sheet, page)
        self.lines, self.count, f = distinct_lines(sheet, page, top, lines, tuple, LINES[name])
        self.combination = f = f._replace(**dict.fromkeys(_LEFT_OUT, 0))
        self.title = hidden_step("combination", f.name(letters_of(building.code)))
        self.applies: Mask = hidden_step("applies", design.loads.applies(f))
        self.base = design.assess(name, f, sheet.findings())
        self.pool = Pool(queue, room.supports * LINES[name], self.count)

        # A type has a row for each set of factors on the soil
        sets = {self.base.soil_set: building.types.soil_set} if name == GROUND else {}
        layers = pad.ground.checks_layers
        self.as_traced = simplification(sets)
        self.without_layers = simplification({**sets, layers: False})
        one_method = {pad.given.method: ON_LAYERS}
        self.by_one_method = simplification({**sets, layers: False, **one_method})
        layered = {layers: True, pad.ground.layered: True, pad.ground.by_pressure: False}
        self.with_layers = simplification({**sets, **layered, pad.ground.cu: 0, **one_method})

        # Where this limit state has the bearing capacity to check
        self.bears: Mask = self.base.strength & ~pad.ground.by_pressure & (self.count > 0)
        self.pool_on_layers: Pool | None = None
        if "bearing" in self.base.checks:
            rows = room.supports * LINES[name]
            self.pool_on_layers = Pool(queue, rows, self.count, self.bears & pad.ground.layered)

    def if_it_applies(self, score: Real) -> Real:
        return hidden_step("score", where(self.applies, score, 0))

    def at(self, pad_type: Real, line: Real, support: Real | None = None) -> Callable[[Any], Any]:
        """Gives a formula of `base` for these; with no support, in the supports' table."""
        supports, types = self.building.supports.table, self.building.types
        if self.name == GROUND:
            pad_type = types.row_of(pad_type, looked_up(self.lines, self.base.soil_set, line))
        for table in supports.calculation.tables if isinstance(pad_type, Step) else ():
            cast(Table, table).keep(pad_type)
        return in_rows({supports: support, types.table: pad_type, self.lines: line})

    def in_pool(self, pool: Pool, pad_type: Real, line: Real | None = None) -> Callable[[Any], Any]:
        """As `at`, in each row. It has the lines in their order, unless it is told which."""
        return self.at(pool.of_support(pad_type), pool.turn if line is None else line, pool.support)


def limit_states(sheet: Calculation, building: Building, room: Room) -> list[LimitState]:
    def is_wanted(line: Combination) -> bool:
        factors = (getattr(line, case) for case in _LEFT_OUT)
        return not any(isinstance(each, Term) or each for each in factors)

    # Whether a line applies to a support is asked in its row
    every_case = LoadCases(dict.fromkeys(CASES, Loads(1, 0, 0, 0, 0)))
    lines = lines_of_the_code(building.code, building.design.factors, every_case, is_wanted)
    return [LimitState(sheet, building, name, lines[name], room) for name in STATES]
