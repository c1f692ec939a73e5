"""A workbook opens with its stored results, and must then follow each edit."""

import json
import shutil
import subprocess
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from engines import is_a_building, shortened
from pads import ON_LAYERS, layers
from support import ROOT, close
from templates import committed

from bearing_xl.books import TEMPLATES
from bearing_xl.hosts.libreoffice import program
from bearing_xl.xlsx.package import Package

ROW = ["X", "Wind", "Dense sand", 1, "square", 1, 9000, 0, 0, 0, 0]
NEW_FOOTING = {f"{column}60": value for column, value in zip("ABCDEFGHIJK", ROW, strict=True)}
NEW_TEST = {"Log!A30": 5.5, "Log!B30": 4, "Log!C30": 60}
CHARTS, CELLS = "and its charts", "only its cells"  # what the edit must change
PARTS = 4  # LibreOffice starts once for each
EDITS = [
    ("allowable_pressure", {"Parameters!K6": 30}, CHARTS),
    ("allowable_pressure", {"Log!B20": None}, CHARTS),
    ("allowable_pressure", NEW_TEST, CHARTS),
    ("allowable_pressure", {"widths": 90, "Dw": 0}, CHARTS),
    ("parametric_tables", {"phi": 62}, CHARTS),
    ("parametric_tables", {"Width and phi!B6": 62, "Factors!A7": 7}, CHARTS),
    ("site_tests", {"C13": 5, "SPT and CPT!B6": -3, "Housel!C5": 50}, CHARTS),
    ("lecture_examples", {"B10": 2.5, "Installation!B16": 10}, CELLS),
    ("pad_design", {"code": "Eurocode DA1"}, CHARTS),
    ("pad_design", {"kern": "no", "limit_pressure": "no", "MB_wind": 250}, CHARTS),
    ("pad_design", {"ground": "layers", "offset_B": 0.3} | layers(ON_LAYERS["profile"]), CHARTS),
    ("us/pad_design", {"B": 9, "L": 9.5}, CHARTS),
    ("building_design", {"code": "Eurocode DA1", "Loads!A13": "C1", "Loads!B13": 300}, CELLS),
    ("us/building_design", {"Loads!B7": 150, "Supports!J8": "F6"}, CELLS),
    ("footing_design", {"B": 1}, CHARTS),
    ("us/footing_design", {"shape": "strip"}, CHARTS),
    ("eurocode7_design", {"B": 1.2, "phi": None}, CHARTS),
    ("us/eurocode7_design", {"L": 12}, CHARTS),
    ("footing_schedule", NEW_FOOTING, CELLS),
    ("us/footing_schedule", {"Soils!C11": 22}, CELLS),
    ("new", {"Df": 2}, CHARTS),
    ("new in US units", {"Log!B21": 5, "FS": 2}, CHARTS),
    ("new for LibreOffice", {"F12": 9}, CELLS),
    ("new from a log", {"energy": 60, "spt_N": 5}, CHARTS),
    ("design", {"B_F1": 0.6}, CHARTS),
    ("design on one soil", {"phi": 25}, CHARTS),
    ("calc", {"Log!B21": 5, "Parameters!K6": 30}, CHARTS),
    ("calc of the pad", {"code": "Allowable stress"}, CHARTS),
    ("batch of the template", {"F12": 9}, CELLS),
]


def quick_copy(path, to):
    if not is_a_building(package := Package.open(path)):
        return shutil.copy(path, to)
    to.write_bytes(shortened(package).to_bytes(False))
    return to


@pytest.fixture(scope="module")
def typed_into(need, soffice, profile, tmp_path_factory):
    """Opens each workbook afresh, types, and reads. The jobs are as typist.py takes them."""
    need("/usr/lib/libreoffice/program/soffice")  # Debian's, which the system's Python can drive

    def type_each(*jobs):
        folder, pipe = tmp_path_factory.mktemp("typing"), uuid.uuid4().hex
        copies = [
            [str(quick_copy(path, folder / f"{n}.xlsx")), *rest]
            for n, (path, *rest) in enumerate(jobs)
        ]
        with ThreadPoolExecutor() as pool:
            pool.submit(program.run, soffice, profile, f"--accept=pipe,name={pipe};urp;")
            command = ["/usr/bin/python3", ROOT / "tests" / "typist.py", pipe, json.dumps(copies)]
            ran = subprocess.run(command, capture_output=True, text=True, timeout=600)
        assert ran.returncode == 0, ran.stderr
        return json.loads(ran.stdout)

    return type_each


def test_a_blow_count_is_corrected_at_once(typed_into, soffice, profile, tmp_path):
    """Also once LibreOffice has saved the workbook. The released one shows the fault."""
    now = committed("allowable_pressure")
    program.run(soffice, profile, "--convert-to", "xlsx", "--outdir", tmp_path, now)
    books = now, tmp_path / now.name, ROOT / "tests/released/format2" / now.name
    *cured, released = typed_into(*((path, {"Log!B21": 5}, ["Log!E21"]) for path in books))
    for each in cured:
        assert each["read"] == close([5 * 68 / 60]) and each["stale"] == []
    assert released["read"] == close([18 * 68 / 60])
    assert {"Log R21C5"} < set(released["stale"])
    assert any("$Tests.$M$2" in place for place in released["stale"])  # the chart of N60


def test_every_template_is_typed_into():
    files = (ROOT / "workbooks").rglob("*.xlsx")
    ready = {path.relative_to(ROOT / "workbooks").with_suffix("").as_posix() for path in files}
    assert set(TEMPLATES) <= ready <= {name for name, _, _ in EDITS}


@pytest.mark.slow
@pytest.mark.parametrize("part", range(PARTS))
def test_no_cell_or_chart_is_left_stale(part, typed_into, workbook_of):
    edits = EDITS[part::PARTS]
    found = typed_into(*((workbook_of(file), typed, []) for file, typed, _ in edits))
    for (name, typed, changes), after in zip(edits, found, strict=True):
        assert after["stale"][:6] == [], (name, typed)
        assert after["changed"]["cells"] > 0, (name, typed)
        assert (after["changed"]["charts"] > 0) == (changes == CHARTS), (name, typed)
