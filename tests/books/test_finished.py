"""The quick ways to a finished workbook give what the plain ways give, and show their progress."""

import io
import re
import signal
import sys
import time
from pathlib import Path

import openpyxl
import pytest
from excel_rules import breaches
from lxml import etree
from support import ROOT
from templates import committed

from bearing_xl.books import make as making
from bearing_xl.books.kit.finished import with_results
from bearing_xl.books.kit.logo import read_logo
from bearing_xl.books.kit.look import Office
from bearing_xl.books.kit.page import Book
from bearing_xl.books.kit.units import Units
from bearing_xl.books.make import copy_of, make
from bearing_xl.cells.units import SYSTEMS
from bearing_xl.commands import progress
from bearing_xl.hosts.headless import engine
from bearing_xl.hosts.headless.calculate import calculate
from bearing_xl.hosts.headless.edit import store_results
from bearing_xl.xlsx.package import Package

FIRST_SHEET = "xl/worksheets/sheet1.xml"
ROWS = range(3, 13)
COLUMNS = {
    "B": "A@*0.1",
    "C": "A@>1",  # no truth value stays shared
    "D": 'IF(A@=1,"",IF(A@=2," <a> & é ",A@))',  # nor does the first cell here
    "F": "1/(A@-2)",
    "G": "$A$3:$A$5+A@",  # a range, where one value belongs
    "AB": "H@",
}


def small_book(idle=False):
    book = Book("Small", Office())
    page = book.page("Rows", [10])
    for row, value in zip(ROWS, (1, 2, 3), strict=False):
        page.put(f"A{row}", value)
    page.put("E4", "between")
    for column, formula in COLUMNS.items():
        page.fill_down(column, ROWS, formula.split("@"))
    page.style("B3:B7", "result")
    book.idle_rows += [("Rows", ROWS[4:-1])] * idle
    return book


@pytest.mark.parametrize("idle", [False, True])
def test_columns_written_as_text_are_as_if_each_cell_were_stored(idle):
    plain = small_book().to_package()
    store_results(plain, calculate(plain))
    assert Package.from_bytes(with_results(small_book(idle)), "").parts == plain.parts


def test_a_filled_column_has_its_values_and_its_style():
    data = with_results(small_book(idle=True))
    sheet = openpyxl.load_workbook(io.BytesIO(data), data_only=True).active
    row = [2, 0.2, True, " <a> & é ", "between", "#DIV/0!", "#VALUE!"]
    assert [cell.value for cell in sheet["A4:G4"][0]] == row
    assert [cell.value for [cell] in sheet["F5:F12"]] == [1, *[-0.5] * 7]
    assert (sheet["B7"].style, sheet["B8"].style) == ("bxl result", "Normal")
    assert openpyxl.load_workbook(io.BytesIO(data)).active["C9"].value == "=A9>1"


def test_a_filled_column_cannot_call_the_add_in():
    book = Book("Small", Office())
    book.page("Rows", [10]).fill_down("B", ROWS, ["BC_VESIC(0,30,18,A", ",2,1)"])
    with pytest.raises(ValueError, match="only worksheet functions"):
        with_results(book)


def office_in(system="SI", **choices):
    return Office(units=Units.of(SYSTEMS[system]), **choices)


def contents(data):
    """Every part as it is, with drawings and pictures under the sheets that have them."""
    package = Package.from_bytes(data, "")

    def plain(part):
        return etree.tostring(package.xml(part), method="c14n")

    found = {part: plain(part) for part in package.parts if re.search("styles|book.xml$", part)}
    found["breaches"] = breaches(package.parts)
    for name, part in package.worksheets.items():
        found[name] = re.sub(rb"<drawing .*?</drawing>", b"<drawing/>", plain(part))
        for drawing in package.linked(part, "drawing") if b"<drawing/>" in found[name] else ():
            links = {key: package.parts[to] for key, (_, to) in package.related(drawing).items()}
            found[name, "drawing"] = plain(drawing), links
    return found


@pytest.mark.parametrize(
    ("template", "system", "paper", "company", "logo"),
    [
        ("eurocode7_design", "SI", "Letter", "3 Müller & Söhne ", False),
        ("eurocode7_design", "US", "A4", "", True),
        pytest.param("pad_design", "US", "A4", "3 Müller & Söhne", True, marks=pytest.mark.slow),
    ],
)
def test_a_copy_is_what_a_build_gives(monkeypatch, template, system, paper, company, logo):
    monkeypatch.setattr(making, "PREBUILT", [template])
    logo = read_logo(ROOT / "docs" / "pad-sheet.png") if logo else None
    office = office_in(system, host="lite", company=company, logo=logo, paper=paper)
    copy, built = contents(copy_of(template, office)), contents(make(template, office))
    assert [part for part in copy | built if differs(copy.get(part), built.get(part))] == []


def differs(one, other):
    """The last digits of a stored value depend on the processor."""

    def rounded(part):
        number = rb"(?<=<v>)[-\d.e]+\d(?=</v>)"
        return re.sub(number, lambda found: b"%.7g" % float(found[0]), part)

    return one != other and not (
        type(one) is type(other) is bytes and rounded(one) == rounded(other)
    )


@pytest.mark.parametrize(
    "office",
    [office_in("tonne"), office_in("US_lb"), Office(host="libreoffice"), Office(company="=1+1")],
)
def test_what_a_copy_cannot_give_is_built(office):
    assert copy_of("pad_design", office) is None


def test_a_file_that_is_absent_or_was_saved_again_is_not_copied(monkeypatch, tmp_path):
    monkeypatch.setattr(making, "_FOLDERS", [tmp_path])
    assert copy_of("pad_design", Office()) is None
    (path := tmp_path / "pad_design.xlsx").write_bytes(committed("site_tests").read_bytes())
    assert copy_of("pad_design", Office())
    openpyxl.load_workbook(path).save(path)
    assert copy_of("pad_design", Office()) is None


def test_new_copies_the_pad_sheet(run, monkeypatch):
    monkeypatch.setattr(making, "make", None)
    run("new", "pad_design", "--company", "Ours")
    assert b"<t>Ours</t>" in Package.open(Path("pad_design.xlsx")).parts[FIRST_SHEET]


@pytest.mark.parametrize(
    "words", [("new", "eurocode7_design"), ("calc", committed("eurocode7_design"), "-o", "a.xlsx")]
)
def test_progress_moves_in_small_steps(run, monkeypatch, words):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    shares = [int(each) for each in re.findall(r"(\d+)% of eurocode7", run(*words).err)]
    assert (
        len(shares) > 30 and shares == sorted(shares) and shares[0] < 5 and 90 < shares[-1] <= 100
    )


def test_an_interruption_stops_the_work_and_spoils_no_cell(request):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job has none
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    book = Book("Small", Office())
    book.page("Rows", [10]).formula("A1", "IFERROR(SLOW(),0)")
    loaded = engine.load(book.to_package())

    def interrupted():
        signal.raise_signal(signal.SIGINT)
        time.sleep(0.3)

    loaded.register_function("SLOW", interrupted)
    with pytest.raises(KeyboardInterrupt):
        engine.evaluate_all(loaded)
