"""building_design.xlsx: a pad type for each support of a building. It needs no add-in."""

from __future__ import annotations

from ...core.working.findings import Finding
from ...core.working.numeric import hidden_step, where
from ..kit.calculation import Calculation
from ..kit.look import Office
from ..kit.messages import first_message
from ..kit.page import Book
from ..pad.combinations import describe_code, start_combinations
from .doubts import doubts
from .form import Building, ask
from .limit_states import METHOD_ON_LAYERS, ON_LAYERS, ROOM, Room, limit_states
from .loads import Supports, start_loads
from .page_one import FORM_ROW, finish_page_one, start_page_one
from .pools import next_free_row
from .proof import prove
from .results import SPARE, ask_own_type, start_results, write_results
from .search import smallest_type


def build(office: Office, room: Room = ROOM) -> Book:
    sheet = Calculation("Building design", office, folds=True)
    page, loads = start_page_one(sheet), start_loads(sheet, room.supports)
    pages, combinations = start_results(sheet, room.supports), start_combinations(sheet)
    supports = Supports(sheet, loads, sheet.book.hidden_page("Rows", 1), room.supports, SPARE)
    building = ask(sheet, page, FORM_ROW, combinations, supports)
    describe_code(sheet, combinations, building.code, building.design, ())
    _require_sound_ground(sheet, building)

    states = limit_states(sheet, building, room)
    found = smallest_type(building, states)
    own = ask_own_type(pages.supports, building)
    number = building.types.number_of(own)
    pad_type = supports.table.keep(hidden_step("type", where(number > 0, number, found)))
    outcome = prove(sheet, building, states, pad_type, room)

    def is_its_own(each: Finding) -> bool:
        return any(map(supports.table.varies, (each.when, *each.values.values())))

    cautions = [each for each in outcome.cautions if is_its_own(each)]
    told = write_results(pages, building, outcome, pad_type, own, cautions)
    general = [each for each in outcome.cautions if not is_its_own(each)]
    general += doubts(building, pad_type, outcome.utilisation, outcome.scores["settlement"])
    finish_page_one(sheet, page, building, told, general)

    hidden = supports.table.page  # a reference on the same page is shorter
    sheet.spare_cells(hidden, "A", "B", next_free_row(sheet, hidden))
    return sheet.finish()


def _require_sound_ground(sheet: Calculation, building: Building) -> None:
    """What is refused whatever the support and its type."""
    design, tables = building.design, (building.supports.table, building.types.table)
    refusals = [
        each
        for each in design.findings.refusals
        if not any(t.varies(part) for t in tables for part in (each.when, *each.values.values()))
    ]
    refusal, layered = first_message(sheet, refusals), design.pad.ground.layered
    sheet.require(refusal == "", refusal, ~layered | building.layers.present[0])
    only = f"on layers this workbook has only the method {METHOD_ON_LAYERS.title}"
    method = design.pad.given.method == ON_LAYERS
    others = "pad_design.xlsx and bearing-xl design have the others"
    sheet.require(method, f"{only}: {others}", layered & design.by_allowable_stress)
