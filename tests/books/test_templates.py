"""What holds for every template."""

import json
import re
import zipfile
from functools import partial

import openpyxl
import PIL.Image
import pytest
from conftest import without_cached_values
from engines import by_calc, filled, is_a_building, shortened, stored_results, without_results
from openpyxl.utils.cell import coordinate_to_tuple
from support import ROOT, close
from templates import Filled, committed

from bearing_xl.books import STANDALONE, TEMPLATES
from bearing_xl.books.kit.add_in import reason
from bearing_xl.books.kit.look import Office
from bearing_xl.books.kit.page import Book
from bearing_xl.books.make import BUILDERS
from bearing_xl.books.schedule import workbook as footing_schedule
from bearing_xl.cells.functions import FUNCTIONS
from bearing_xl.hosts.headless.calculate import calculate
from bearing_xl.hosts.headless.edit import store_results
from bearing_xl.hosts.libreoffice import program
from bearing_xl.xlsx.package import Package
from bearing_xl.xlsx.sheet import Sheet

CHANGED = [
    ("footing_design", {"HB": None}),
    ("eurocode7_design", {"approach": "DA2*", "cohesion": 80, "phi": 0, "gap": "no"}),
    ("footing_schedule", {"method": "Meyerhof", "G12": 9000, "C13": "Peat", "H14": None, "D15": 0}),
    ("parametric_tables", {"shape": "rectangle", "'Width and phi'!B6": 62}),
    ("site_tests", {"soil": "clay", "q_work": 900, "'SPT and CPT'!B6": -3}),
]


def formulas(book):
    for cell in (cell for sheet in book for cell in sheet._cells.values()):
        if cell.data_type == "f":
            yield getattr(cell.value, "text", cell.value) or "="


CASES = [(name, {}) for name in TEMPLATES] + CHANGED


def as_calc_saves_it(template, changes):
    if not changes:
        package = Package.open(committed(template))
        return shortened(package) if is_a_building(package) else package
    if template not in STANDALONE:
        package = Filled(template, changes).package
    else:
        package = filled(template, changes)
    store_results(package, calculate(package))
    return package


@pytest.fixture(scope="module")
def both_ways(soffice, profile, tmp_path_factory):
    """A folder with each case as we calculate it, and as LibreOffice does, in one run."""
    folder = tmp_path_factory.mktemp("both")
    for n, case in enumerate(CASES):
        package = as_calc_saves_it(*case)
        (folder / f"ours{n}.xlsx").write_bytes(package.to_bytes(False))
        package.parts = {name: without_cached_values(name, v) for name, v in package.parts.items()}
        (folder / f"bare{n}.xlsx").write_bytes(package.to_bytes(False))
    bare = sorted(folder.glob("bare*"))
    program.run(soffice, profile, "--convert-to", "xlsx", "--outdir", folder / "lo", *bare)
    return folder


def every_value(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return {(s.title, c.coordinate): c.value for s in book for row in s for c in row}


@pytest.mark.parametrize("n", range(len(CASES)), ids=lambda n: str(CASES[n]))
@pytest.mark.slow
def test_libreoffice_agrees_on_every_cell(n, both_ways):
    read = stored_results if CASES[n][0] in STANDALONE else every_value  # with its arrays' cells
    here, there = (
        {at: value for at, value in read(both_ways / name).items() if value not in (None, "")}
        for name in (f"ours{n}.xlsx", f"lo/bare{n}.xlsx")
    )
    assert here and here.keys() == there.keys()
    unlike = {at: value for at, value in here.items() if value != there[at]}
    assert {at: there[at] for at in unlike} == close(unlike)


@pytest.mark.parametrize("template", TEMPLATES)
@pytest.mark.slow
def test_an_offices_own_copy(template, run, tmp_path, monkeypatch):
    monkeypatch.setitem(BUILDERS, "footing_schedule", partial(footing_schedule.build, count=12))
    PIL.Image.new("RGB", (900, 200), "navy").save(tmp_path / "logo.jpg")
    company = "=Müller & Söhne"
    flags = ["--company", company, "--logo", "logo.jpg", "--paper", "letter", "--host", "lite"]
    assert run("new", template, "mine.xlsx", *flags).status == 0
    if is_cut := is_a_building(package := Package.open(tmp_path / "mine.xlsx")):
        (tmp_path / "mine.xlsx").write_bytes(shortened(package, 1).to_bytes())
    book = openpyxl.load_workbook(tmp_path / "mine.xlsx")
    pages = [sheet for sheet in book if sheet.sheet_state == "visible"]
    for sheet in pages:
        assert (sheet["A2"].value, sheet["A2"].data_type) == (company, "s")
        assert sheet.page_setup.paperSize == 1 and "&P" in sheet.oddFooter.right.text
    with zipfile.ZipFile(tmp_path / "mine.xlsx") as archive:
        assert sum(name.startswith("xl/media/") for name in archive.namelist()) == len(pages)
    text = re.sub(r'"[^"]*"', "", " ".join(formulas(book)))
    prefixes = re.findall(rf"(\w*?)(?:{'|'.join(FUNCTIONS)})\(", text)
    assert set(prefixes) == (set() if template in STANDALONE else {"_xldudf_"})
    if not is_cut:  # its stored results would need the rows that are gone
        assert run("calc", "mine.xlsx").status == 0


def test_a_failing_status_stands_out():
    page = Book("", Office()).page("Page", [10])
    reason(page, "A1", '"FAIL: the base slides"')
    [[rule]] = (each.rules for each in page.sheet.conditional_formatting)
    page.formula("A2", rule.formula[0])
    sheet = by_calc(without_results(page.book.to_bytes()))
    assert sheet.rows("Page!A1:A2") == [["FAIL: the base slides"], [True]]


def test_a_logo_that_is_no_picture(run, tmp_path):
    (tmp_path / "logo.png").write_text("not one")
    run("new", "footing_design", "--logo", "logo.png").assert_refused("not a picture")
    run("new", "footing_design", "--logo", "none.png").assert_refused("does not exist")
    assert not (tmp_path / "footing_design.xlsx").exists()


RELEASED = json.loads((ROOT / "tests/released/format1/names.json").read_text(encoding="utf-8"))
REWORDED = ("verdict_reason", "program")
CORRECTED = ("utilisation_settlement", "s_consol")  # the clay is now in slices


@pytest.mark.parametrize("template", RELEASED)
def test_released_names_keep_their_example_values(template):
    package, found = shortened(Package.open(committed(template))), {}
    sheets = {name: Sheet(package, name) for name in package.worksheets}
    for name, target in package.defined_names():
        if name.startswith("_xlnm."):  # the page setup
            continue
        sheet, _, at = re.sub("[$']", "", target).partition("!")
        found[name] = "a range" if ":" in at else sheets[sheet].value(coordinate_to_tuple(at))
    assert set(RELEASED[template]) <= set(found)
    kept = {
        name: value
        for name, value in RELEASED[template].items()
        if name not in REWORDED + CORRECTED
    }
    assert {name: found[name] if found[name] != "" else None for name in kept} == close(kept, 1e-6)
