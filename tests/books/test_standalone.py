"""What holds for every workbook that needs no add-in, and the kit that they are built on."""

import io
import re
from dataclasses import replace

import openpyxl
import pytest
from engines import by_calc, loaded, without_results
from templates import committed, pad_is_slow

from bearing_xl.books import STANDALONE
from bearing_xl.books.kit.calculation import Calculation
from bearing_xl.books.kit.look import Office
from bearing_xl.books.kit.messages import first_message
from bearing_xl.books.kit.operations import call
from bearing_xl.books.kit.table import Table
from bearing_xl.books.kit.units import Units
from bearing_xl.cells.functions import FUNCTIONS
from bearing_xl.cells.units import SYSTEMS
from bearing_xl.cells.values import CellError
from bearing_xl.core.checks.check import Check, fails, passes, verdict
from bearing_xl.core.working.numeric import hidden_step
from bearing_xl.core.working.steps import Working

FOOT = 1 / 0.3048
# With the water and the step of SI, so that a case has the very same answer
FEET = Units(replace(SYSTEMS["US"], gamma_w=SYSTEMS["US"].from_si(9.81, "kN/m³")))


def cells(book):
    """Only those that the file has: iter_rows would make millions of empty ones."""
    return [each for sheet in book for each in sheet._cells.values()]


def inputs(book):
    """Those that have a name, with their cells."""
    for name, defined in book.defined_names.items():
        ((sheet, at),) = defined.destinations
        if ":" not in at and book[sheet][at].style == "bxl input":
            yield name, book[sheet][at]


@pytest.fixture(params=pad_is_slow(STANDALONE), scope="module")
def template(request):
    return request.param


@pytest.fixture(scope="module")
def book(template):
    return loaded(template)


def test_it_needs_nothing_but_the_spreadsheet(template, book):
    typed = (each.value for each in cells(book) if each.data_type == "f")
    formulas = " ".join(getattr(value, "text", value) for value in typed)
    assert not set(re.findall(r"(\w+)\(", re.sub(r'"[^"]*"', "", formulas))) & set(FUNCTIONS)
    sheet = by_calc(template)
    assert sheet["verdict"] == "OK" and not sheet.errors()


def test_only_inputs_are_open(book):
    assert all(sheet.protection.sheet and not sheet.protection.password for sheet in book)
    unlocked = [each for each in cells(book) if not each.protection.locked]
    assert unlocked and not [each for each in unlocked if each.data_type == "f"]
    assert not [name for name, at in inputs(book) if at.protection.locked]


def test_only_a_list_turns_typing_away(book):
    rules = [rule for sheet in book for rule in sheet.data_validations.dataValidation]
    assert {rule.type for rule in rules if rule.showErrorMessage} == {"list"}


def test_the_job_is_on_every_page(template, book):
    sheet = by_calc(template, {"job_number": "J-4711", "by": "AB", "checked": "CD"})
    for page in book.worksheets[1:]:
        if page.sheet_state == "visible":
            assert re.search("J-4711.*AB.*CD", sheet.texts(page.title)), page.title
            assert page.print_title_rows or page.page_setup.fitToHeight == 1


@pytest.mark.slow
def test_no_verdict_is_ok_without_a_sound_input(template, book):
    """Numbers are spoilt a third at a time, and each must be named."""
    numbers = [name for name, at in inputs(book) if not isinstance(at.value, str)]
    if template in ("pad_design", "building_design"):
        # The first two are grey, and delta is needed only beside a phi
        numbers = [name for name in numbers if name not in ("SDS", "passive_top", "delta")]
    words = [[name] for name, at in inputs(book) if isinstance(at.value, str)]
    for n, names in enumerate(filter(None, [*(numbers[n::3] for n in range(3)), *words])):
        value = ("tbc", None, CellError("#N/A"))[n % 3]
        sheet = by_calc(template, dict.fromkeys(names, value))
        named = re.findall("must be (?:a number|one from)", sheet["bad_inputs"])
        assert sheet["verdict"] == "ERROR" and len(named) == len(names), (names, value)
        assert "OK" not in sheet.texts(book.sheetnames[0]).split(" | "), (names, value)


@pytest.mark.parametrize("to", ["$K$20", "#REF!"])
def test_a_moved_input_is_an_error(to):
    """As a program does it: each reference to the cell follows it, or is lost if pasted over."""
    book = openpyxl.load_workbook(committed("footing_design"))
    page, at = book["Design"], dict(inputs(book))["V"].coordinate
    book.defined_names["V"].attr_text = to if "#" in to else f"'Design'!{to}"
    for each in cells(book):
        if each.data_type == "f":
            each.value = re.sub(rf"'Design'!{at}\b", book.defined_names["V"].attr_text, each.value)
    if "#" not in to:
        page[to.replace("$", "")] = 1350
    page[at] = 2500
    book.save(data := io.BytesIO())
    sheet = by_calc(without_results(data.getvalue()))
    assert sheet["verdict"] == "ERROR" and "V has been cut" in sheet["verdict_reason"]


def test_steps_along_a_row(recalculated):
    sheet = Calculation("Rows", Office())
    page = sheet.book.page("Rows", [10] * 4)
    rows, findings = Table(sheet, page, first=2, count=4, spare="F"), sheet.findings()
    V, B = rows.given("V", "A"), rows.given("B", "B")
    for row, typed in enumerate(((100, 2), (900, 2), (5, 300)), 2):
        page.put(f"A{row}", typed[0])
        page.put(f"B{row}", typed[1])
    rows.used = hidden_step("used", call("COUNTA", rows.cell("A", "B")) > 0)
    w = Working(findings)
    w.q = V / B**2
    findings.refuse("too_long", B > 200, "B", "B is {B:.3g m}", B=B)
    score = Check(w.q, 100, w.q / 100, findings.refusals).score
    rows.put("C", verdict(passes(score), fails(score)))
    rows.put("D", first_message(sheet, findings.refusals))
    [found] = recalculated(without_results(sheet.finish().to_bytes()), [{}])
    expected = [["OK", ""], ["FAIL", ""], ["ERROR", "B is 300 m"], ["", ""]]
    assert found.rows("Rows!C2:D5") == expected
