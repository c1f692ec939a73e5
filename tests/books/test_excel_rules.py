"""Every workbook that we write keeps Excel's rules, and each rule can be broken."""

import re
from functools import cache

import pytest
from engines import is_a_building, shortened
from excel_rules import breaches
from support import ROOT
from written import COMMANDS

from bearing_xl.books import STANDALONE, TEMPLATES
from bearing_xl.books.kit.charts import Lines, Place
from bearing_xl.books.kit.look import Office
from bearing_xl.books.kit.page import Book
from bearing_xl.books.kit.validation import validate
from bearing_xl.cells.declare import Input
from bearing_xl.xlsx.package import Package

# The name was released in these, so it stays. No formula uses it, and no other workbook may have it
HAVE_L = {"pad_design", "footing_design", "eurocode7_design", "new", "calc of the pad"}
QUICK = [name for name in TEMPLATES if name not in STANDALONE] + ["eurocode7_design"]
SLOW = [*sorted({*TEMPLATES} - {*QUICK}), *(f"us/{name}" for name in STANDALONE), *COMMANDS]


@pytest.mark.parametrize("name", QUICK + [pytest.param(n, marks=pytest.mark.slow) for n in SLOW])
def test_a_workbook_keeps_the_rules(name, workbook_of):
    package = Package.open(workbook_of(name))
    is_long = "Soils" in package.worksheets or is_a_building(package)
    found = breaches((shortened(package) if is_long else package).parts)
    allowed = {"name-reserved-abroad": ["L"]} if name.removeprefix("us/") in HAVE_L else {}
    assert {rule: places[:5] for rule, places in found.items()} == allowed


@cache
def sound():
    book = Book("Sound", Office())
    page = book.page("Page", [10, 11])
    for at, value in {"A1": 1, "A2": 2, "B1": True, "B2": "word", "A3:B3": None}.items():
        page.put(at, value, "number", "0.0000")
    page.formula("A5", "7+7")
    page.name("width", "A1")
    page.flag("A1", "A1>8")
    validate(page, "B2", Input("word", "a tip"), ["word", "other"])
    chart = Lines(Place(page, "A7", 5, 5), "Chart", "x", "y")
    for name in "ab":
        chart.add(page, "A1:A2", "A1:A2", name)
    chart.logarithmic("y")
    return {name: data.decode() for name, data in book.to_package().parts.items()}


FORMULAS = {
    "formula-syntax": "1+",
    "formula-length": "MAX(" + ",".join(["1." + "0" * 40] * 200) + ")",
    "formula-nesting": "ABS(" * 65 + "1" + ")" * 65,
    "text-length": f'"{"x" * 256}"',
    "unknown-name": "depth",
    "uses-reserved-name": "2*L",
    "unknown-sheet": "Other!A1",
    "number-range": "1E+308",
    "array-constant": "MAX({1,A1})",
    "boolean-compared": "B1>0",
    "boolean-counted": "SUM(B1:B2)",
    "locale-boolean": 'B1&amp;""',
    "locale-text-as-number": '"1.5"*2',
    "locale-case": "LOWER(B2)",
    "locale-criterion": 'COUNTIF(A1:A2,">1.5")',
    "minus-before-power": "-A1^2",
    "function": 'TEXT(A1,"0.0")',
    "argument-count": "ROUND(A1)",
    "wildcard-lookup": "MATCH(B2,B2:B3,0)",
    "implicit-intersection": "SUMPRODUCT(IF(A1:A2>1,1,0))",
    "circular": "IF(TRUE,1,SUM(A4:A6))",
}
_PLAIN = "<f>7\\+7</f>"
_MASTER = '<f t="shared" si="0" ref="{0}5">1</f>'
# A pattern in any part, and what replaces it
DAMAGE = {
    **{rule: (_PLAIN, f"<f>{formula}</f>") for rule, formula in FORMULAS.items()},
    "part-type": ('Extension="rels"', 'Extension="other"'),
    "part-missing": ("/xl/charts/chart1", "/xl/charts/chart2"),
    "sheet-name": ('name="Page"', 'name="Page?"'),
    "number-format": ('"0.0000"', '"0.0 kPa"'),
    "format-font": ("<dxf><font>", '<dxf><font><sz val="9"/>'),
    "style-missing": ('dxfId="0"', 'dxfId="1"'),
    "cell-order": ('<c r="A1"', '<c r="C1"'),
    "empty-number": ('<c r="A3"', '<c t="n" r="A3"'),
    "lost-space": ("<t>word", "<t> word"),
    "cell-value": ("<v>2</v>", "<v>inf</v>"),
    "columns-overlap": ('min="2"', 'min="1"'),
    "column-width": ('width="11"', 'width="256"'),
    "row-height": ('<row r="1"', '<row r="1" ht="410"'),
    "merges-overlap": ("</mergeCells>", '<mergeCell ref="B3:B4"/></mergeCells>'),
    "empty-list": ("<mergeCell ref[^>]*>", ""),
    "header-length": ("Sound: ", "x" * 255),
    "chart-default": ("<(c:)?roundedCorners[^>]*>", ""),
    "chart-series": ('idx val="1"', 'idx val="0"'),
    "chart-smooth": ("<(c:)?smooth[^>]*>", ""),
    "chart-text": (r"\$A\$1:\$A\$2", "$B$2:$B$3"),
    "chart-log-of-zero": ("<v>2</v>", "<v>0</v>"),
    "name-twice": ("</definedNames>", '<definedName name="WIDTH">1</definedName></definedNames>'),
    "name-invalid": ('name="width"', 'name="FS1"'),
    "name-reserved-abroad": ('name="width"', 'name="Z"'),
    "shared-formula-outside": (_PLAIN, '<f t="shared" si="0"/>'),
    "shared-formula-twice": (_PLAIN, f'{_MASTER.format("A")}</c><c r="B5">{_MASTER.format("B")}'),
    "formula-not-first-in-range": (_PLAIN, '<f t="array" ref="A4:A5">1</f>'),
    "array-merged": ('(<c r="A3"[^>]*?)(/>|></c>)', r'\1><f t="array" ref="A3">1</f></c>'),
    "condition-has-array": ("A1&gt;8", "OR(A1={1,2})"),
    "condition-names-a-sheet": ("A1&gt;8", "Page!A1=8"),
    "locale-list": ("word,other", "0.5,1.5"),
    "validation-length": ("a tip", "x" * 256),
    "validations-overlap": ('sqref="B2"', 'sqref="B2 B1:B2"'),
}


@pytest.mark.parametrize("rule", DAMAGE)
def test_a_rule_can_be_broken(rule):
    damaged = {name: re.sub(*DAMAGE[rule], text).encode() for name, text in sound().items()}
    assert rule in breaches(damaged)


def test_every_rule_is_broken_above_and_none_without_damage():
    assert breaches({name: text.encode() for name, text in sound().items()}) == {}
    source = "".join(path.read_text("utf-8") for path in (ROOT / "tests/excel_rules").glob("*.py"))
    assert set(re.findall(r'require\(.*, "([a-z]{3,}(?:-[a-z]+)*)", ', source)) == set(DAMAGE)
