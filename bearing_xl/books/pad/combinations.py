"""The Combinations page of pad_design.xlsx: the code's rule, and the user's own lines."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import zip_longest
from typing import Any

from openpyxl.styles import Alignment

from ...cells.declare import Input
from ...core.checks.pad_design import STATES, PadDesign, caution_on_own_line, own_line
from ...core.codes import CODES
from ...core.codes.combination import (
    BY_ALLOWABLE_STRESS,
    CASES,
    Code,
    Combination,
    Factors,
    LoadCases,
)
from ...core.codes.en1990_uk import EUROCODE_UK, IN_PLACE_OF
from ...core.codes.en1997 import SEISMIC
from ...core.quantities.ranges import Range
from ...core.working.numeric import NEVER, Mask, hidden_step, if_error, is_number, join, where
from ...core.working.terms import Step, Term
from ..kit.calculation import Calculation, cell
from ..kit.operations import Text, call, with_plain_i
from ..kit.page import Page
from ..kit.title import later_page, print_at_full_size
from ..kit.validation import input_cells, within
from .factors import NEW_LINE, factors_in_words

OWN_LINES = range(6, 10)  # their rows
_FACTOR = Input("factor", "factor on this load; blank leaves it out", "", Range(0, 3))
_STATE = Input("state", "in Eurocode, the factors on the ground that go with this line")
_STATES = [state for states in STATES.values() for state in states if state != BY_ALLOWABLE_STRESS]
_Row = Sequence[Combination | None]  # a line of each code, if it has one
_NOTE = (
    "Type the factors in full, with one for the pad and one for the dead load; a blank leaves any"
    " other load out. A line with wind or seismic load is checked both ways, beside the code's own."
    " The water's uplift is never reduced. Leave the last column blank in allowable stress design."
)


def of_the_code(code: Step, value: Callable[[Code], Any]) -> Any:
    """`code` is the chosen one's place in CODES."""
    return chosen(code, [value(each) for each in CODES.values()])


def chosen(code: Step, each: Sequence[Any]) -> Any:
    """One of several values, which stand in the order of CODES."""
    alike = len({id(one) if isinstance(one, Term) else (one,) for one in each}) == 1
    return each[0] if alike else Term("variants", code, *each)


def letters_of(code: Step) -> list[Any]:
    """That the chosen code has for the load cases."""
    each = zip(*(one.letters for one in CODES.values()), strict=True)
    return [chosen(code, letters) for letters in each]


def start_combinations(sheet: Calculation) -> Page:
    """What prints is in columns A and B. The inputs stand beside it."""
    page = sheet.book.page("Combinations", (44, 44), one_page=True)
    later_page(page, "Load combinations")
    page.sheet.freeze_panes = None
    print_at_full_size(page)
    for column, width in zip("CDEFGHIJK", (2, 5, *[9.5] * 6, 16), strict=True):
        page.sheet.column_dimensions[column].width = width
    page.put("D3", "Type here. This side does not print; what is in use shows on the left.", "unit")
    return page


def every_combination(
    sheet: Calculation, page: Page, code: Step, design: PadDesign
) -> dict[str, list[Combination]]:
    """By limit state. One whose state is empty is not in the chosen code, or not in use."""
    own = _ask_own_lines(sheet, page, design)
    describe_code(sheet, page, code, design, own[::2])
    of_code = lines_of_the_code(code, design.factors, design.loads)
    return {
        limit_state: [
            *of_code[limit_state],
            *(
                line._replace(state=where(_is_one_of(line.state, states), line.state, ""))
                for line in own
            ),
        ]
        for limit_state, states in STATES.items()
    }


def lines_of_the_code(
    code: Step,
    given: Factors,
    loads: LoadCases,
    wanted: Callable[[Combination], bool] = lambda line: True,
) -> dict[str, list[Combination]]:
    """As `every_combination`, without the user's own."""
    # One cell for a factor that an annex replaces, so that the codes' lines read alike
    factors = dict(given)
    for usual, annex in IN_PLACE_OF.items():
        each = [factors[annex if one is EUROCODE_UK else usual] for one in CODES.values()]
        factors[usual] = factors[annex] = hidden_step(usual, chosen(code, each))
    rules, merge = [one.rule(factors) for one in CODES.values()], _merger(code, loads)
    return {
        limit_state: [
            merge(row)
            for row in _side_by_side([[*filter(wanted, e.get(limit_state, []))] for e in rules])
        ]
        for limit_state in STATES
    }


def _side_by_side(lists: Sequence[Sequence[Combination]]) -> Iterator[_Row]:
    """Each code's lines in their order, with like lines on one row as far as may be."""
    later = ("DA1-2", SEISMIC)
    yield from zip_longest(*([f for f in lines if f.state not in later] for lines in lists))
    for state in later:
        yield from zip_longest(*([f for f in lines if f.state == state] for lines in lists))


def _merger(code: Step, loads: LoadCases) -> Callable[[_Row], Combination]:
    """Gives the chosen code's line of a row. What many rows ask is worked out in one cell."""

    @cache
    def state_among(states: tuple[str, ...]) -> Any:
        return hidden_step("state", chosen(code, states))

    @cache
    def applies_with(present: tuple[bool, ...]) -> Mask:
        return hidden_step("applies", loads.applies(Combination("", 1, 1, 1, 1, *present)))

    def applies(line: Combination) -> Mask:
        # A live factor may be 0, but the line is then the same as an earlier one
        factors = (getattr(line, case) for case in CASES[1:])
        return applies_with(tuple(isinstance(f, Term) or f != 0 for f in factors))

    def merge(row: _Row) -> Combination:
        # A code that has no line here may have any factors, and the last one's cost no text
        spare = next(line for line in reversed(row) if line)
        lines = [line or spare for line in row]
        state = state_among(tuple(line.state if line else "" for line in row))
        _, *factors = zip(*lines, strict=True)
        in_use = where(chosen(code, list(map(applies, lines))), state, "")
        return Combination(in_use, *(chosen(code, each) for each in factors))

    return merge


def describe_code(
    sheet: Calculation, page: Page, code: Step, design: PadDesign, own: Sequence[Combination]
) -> None:
    """The printed part: the chosen code, the factors that it uses, and the own lines in use."""

    def words(field: str) -> Text:
        # In cells, since ten codes' words are too long for one formula
        in_a_cell = cache(lambda text: Step(field, text, hidden=True))
        return of_the_code(code, lambda each: in_a_cell(getattr(each, field)))

    factors = factors_in_words(sheet, page, code, design, [line.state for line in own])
    letters = [hidden_step("letter", each) for each in letters_of(code)]
    listed = (
        where(line.state == "", "", join(f"Line {number}: ", line.name(letters), NEW_LINE))
        for number, line in enumerate(own, 1)
    )
    lines = hidden_step("own_lines", join(*listed))
    title = where(lines == "", "", "Your own lines, with wind and seismic both ways")
    none, row = factors == "", 4
    for heading, text, rows in (
        (join("The rule: ", of_the_code(code, lambda each: each.name)), words("in_words"), 8),
        ("The loads that it expects", words("load_level"), 2),
        ("Source", words("source"), 6),
        (where(none, title, "Factors"), where(none, lines, factors), 15),
        (where(none, "", title), where(none, "", lines), 5),
    ):
        sheet.put(page, f"A{row}:B{row}", if_error(heading, ""), "section")
        page.grey_unless(f"A{row}:B{row}", f'$A${row}<>""')
        sheet.put(page, f"A{row + 1}:B{row + rows}", if_error(text, ""), "label")
        page.sheet[f"A{row + 1}"].alignment = Alignment("left", "top", wrap_text=True)
        row += rows + 1
    for each in range(4, row):
        page.height(each, 15)
    page.print_to(row - 1)


def _is_one_of(word: Any, words: Any) -> Mask:
    listed = NEVER
    for each in words:
        listed = listed | (word == each)
    return listed


def _ask_own_lines(sheet: Calculation, page: Page, design: PadDesign) -> list[Combination]:
    first, end, allowable = OWN_LINES[0], OWN_LINES.stop, design.by_allowable_stress
    page.section(first - 2, "Your own lines", "D", "K")
    page.headings(first - 1, ("Line", "Pad, fill", *map(str.title, CASES), "Eurocode: check in"), 4)
    for column in "EFGHIJ":
        input_cells(page, f"{column}{first}:{column}{end - 1}", _FACTOR, ())
    input_cells(page, f"K{first}:K{end - 1}", _STATE, (), _STATES)
    lines = []
    for number, row in enumerate(OWN_LINES, 1):
        page.put(f"D{row}", number, "unit")
        # By their place: a direct reference would follow a cell that is moved
        block = cell(page, f"D{first - 1}:L{end}")
        *typed, word = (call("INDEX", block, number + 1, n) for n in range(2, 9))
        used = hidden_step("used", if_error(join(*typed, word) != "", True))
        sound = is_number(typed[0]) & is_number(typed[1]) & (typed[0] > 0)
        for each in typed:
            sound = sound & where(is_number(each), within(each, _FACTOR.range), each == "")
        needs = f"each factor must be {_FACTOR.range}, and those on the pad and dead load given"
        sheet.require(sound, f"your line {number} of the combinations is incomplete: {needs}", used)
        state: Any = hidden_step("state", call("TRIM", with_plain_i(word)))
        fits = where(allowable, state == "", _is_one_of(state, _STATES))
        why = where(allowable, "is for Eurocode", "needs its last column")
        sheet.require(fits, join(f"your line {number} of the combinations ", why), used)
        idle = (NEVER, NEVER, *map(design.loads.is_empty, CASES[1:]))
        weight, dead, *variable = (
            hidden_step("factor", where(is_number(each) & ~empty, each, 0))
            for each, empty in zip(typed, idle, strict=True)
        )
        state = hidden_step("state", where(used, where(allowable, BY_ALLOWABLE_STRESS, state), ""))
        lines += own_line(state, weight, dead, **dict(zip(CASES[1:], variable, strict=True)))
        caution_on_own_line(lines[-1], number, used, design.findings)
    beyond = call("COUNTA", cell(page, f"E{end}:K{end}")) > 0
    sheet.require(~beyond, "your own combinations have a line past their end")
    page.put(f"D{end + 1}:K{end + 4}", _NOTE, "note")
    return lines
