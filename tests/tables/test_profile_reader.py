"""`design --profile`: a table of layers, or a filled allowable_pressure workbook."""

import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from buildings import FOOT, KIP, save
from support import ROOT

from bearing_xl.cells.units import SYSTEMS
from bearing_xl.files import UserError
from bearing_xl.tables.profile.read import read_profile
from bearing_xl.tables.read.table import Choices

pytestmark = pytest.mark.usefixtures("run")  # for its empty folder
_ = np.nan
KSF, PCF = KIP / FOOT**2, KIP / 1000 / FOOT**3
TWO = [[2.5, 0, 32, 18, *[_] * 7], [3.5, 80, 0, 19, *[_] * 7]]
RELEASED = ROOT / "tests" / "released" / "format2" / "allowable_pressure.xlsx"
LOGGED = [
    [0.6, 0, 28, 17, 19, _, _, _, _, _, _],
    [6.9, 0, 33, 18, 20, 18000, 0.3, _, _, _, _],
    [4.5, 110, 0, 19.5, 19.5, 45000, 0.5, 0.2, 0.75, 0.03, 350],
    [3, 0, 38, 20, 21, 30000, 0.3, _, _, _, _],
]


def read(table, units="SI"):
    if isinstance(table, str) and "\n" in table:
        Path("in.csv").write_text(table, encoding="utf-8")
        table = "in.csv"
    return read_profile(Path(table), Choices(named_system=SYSTEMS[units]))


def refusal(table):
    with pytest.raises(UserError) as error:
        read(table)
    return str(error.value)


def layers(expected):
    return pytest.approx(np.array(expected, float), nan_ok=True)


@pytest.mark.parametrize(
    "table",
    [
        "thickness,c,phi,gamma\n2.5,0,32,18\n3.5,80,0,19",
        "Layer;Thickness (mm);c′ (kPa);φ′ (°);γ (kN/m³)\n1;2500;0;32;18,0\n2;3500;80;0;19,0",
        "BH1\nFrom (m),To (m),Soil,cu,phi,Unit weight\n0,2.5,SAND,-,32,18\n2.5,6,CLAY,80,,19",
        "Soil,Bottom,c',phi',cu,gamma\n,m,kPa,deg,kPa,kN/m3\nsand,2.5,0,32,,18\n\nclay,6,,,80,19",
        "Depth (m bgl),c/cu,Friction angle,gamma\n0 - 2.5,0,32,18\n2.5 to 6,80,0,19\nFrom a report",
        "Top,Thickness,c,phi,gamma\n0,2.5,0,32,18\n2.5,3.5,80,0,19\nTotal,6",
    ],
)
def test_the_same_layers_however_they_are_written(table):
    profile, warnings = read(table)
    assert profile.cells == layers(TWO) and profile.Dw is None and not warnings


def test_a_sheet_of_a_workbook_with_the_water():
    rows = [["Top", "c", "phi", "gamma", "E (MPa)", "ν", "Water depth"], [0, 0, 32, 18, 25, 0.3, 3]]
    rows.append([4, 0, 36, 20, 60, 0.25])
    profile, _warnings = read(save([["Joint", "FX", "FY", "FZ"]], "a.xlsx", more={"Profile": rows}))
    expected = [[4, 0, 32, 18, _, 25000, 0.3], [_, 0, 36, 20, _, 60000, 0.25]]
    assert profile.cells[:, :7] == layers(expected) and profile.Dw == 3


def test_units_are_those_of_the_headings_or_else_of_the_run():
    profile, _warnings = read("thickness,cu,gamma,E (tsf),nu\n10,2,120,150,0.5", "US")
    expected = [[10 * FOOT, 2 * KSF, 0, 120 * PCF, _, 300 * KSF, 0.5]]
    assert profile.cells[:, :7] == layers(expected)
    assert '  cu = "cu", in ksf (assumed)' in profile.account


def test_the_example():
    profile, warnings = read(ROOT / "examples" / "profile.csv")
    assert profile.cells[1] == layers([4, 110, 0, 19.5, 19.5, 45000, 0.5, 0.2, 0.75, 0.025, 400])
    assert np.isnan(profile.cells[2, 0]) and not warnings


def test_what_is_not_used_is_a_warning():
    warnings = read("Water table at 1 m\nthickness,c,phi,gamma,OCR\n5,0,32,18,2")[1]
    assert "Water table at 1 m" in warnings[0] and '"OCR"' in warnings[1]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Depth,c,phi,gamma\n2,0,32,18", "its base or its thickness"),
        ("From,To,c,phi,gamma\n0,2,0,32,18\n3,5,0,32,18", "row 3: the layer's top"),
        ("From,To,c,phi,gamma\n1,2,0,32,18", "the ground"),
        ("Base,c,phi,gamma\n3,0,32,18\n2,0,32,18", "below its top"),
        ("Base,Thickness,c,phi,gamma\n3,2,0,32,18", "not that of its depths"),
        ("Base (m AOD),c,phi,gamma\n30,0,32,18", "not levels"),
        ("Soil,thickness,c,phi,gamma\na,2,0,32,18\nPEAT\nb,2,0,32,18", "only the last layer"),
        ("thickness,c,phi,cu,gamma\n2,5,25,80,18", "both cu and a drained"),
        ("thickness (ft),c,phi,gamma\n2,5,25,120", "has no unit"),
        ("Depths in feet\nBase,c,phi,gamma\n20,5,25,18", "has no unit"),
        ("thickness,c,phi,gamma,E (kN)\n2,5,25,18,9", "not a unit"),
        ("thickness,c,phi,gamma\n2,soft,25,18", "row 2: c"),
        ("thickness,c,phi\n2,5,25", "no column for gamma"),
        ("thickness,c,phi,gamma\n", "no layers"),
        ("Borehole,thickness,c,phi,gamma\nBH1,2,0,32,18\nBH2,2,0,32,18", "several boreholes"),
        ("Support,P\nA,500", "no row of headings"),
    ],
)
def test_a_doubtful_table_is_refused(table, words):
    assert words in refusal(table)


@pytest.mark.parametrize("path", [RELEASED, ROOT / "workbooks" / "allowable_pressure.xlsx"])
def test_a_filled_workbook(path):
    profile, warnings = read(path, "US")
    assert profile.cells == layers(LOGGED) and profile.Dw == 2.5
    assert ["made up" in each for each in warnings] == [True]  # and no remark on a blow count


def changed(*changes):
    """The released workbook with other text in its parts, and not recalculated."""
    with zipfile.ZipFile(RELEASED) as old, zipfile.ZipFile("a.xlsx", "w") as new:
        for name in old.namelist():
            data = old.read(name)
            for pattern, other in changes:
                data = re.sub(pattern.encode(), other.encode(), data)
            new.writestr(name, data)
    return "a.xlsx"


def test_a_workbook_in_feet():
    profile, _warnings = read(
        changed((r"\(m\)", "(ft)"), (r"\(kPa\)", "(ksf)"), (r"\(kN/m", "(lb/ft"))
    )
    sizes = [FOOT, KSF, 1, PCF, PCF, KSF, 1, 1, 1, 1, KSF]
    assert profile.cells == layers(np.array(LOGGED) * sizes)
    assert profile.Dw == pytest.approx(2.5 * FOOT)


def test_a_workbook_that_was_not_recalculated_is_refused():
    assert "not those of the Log" in refusal(changed((r'(r="K6"[^>]*><v>)33<', r"\g<1>29<")))
    openpyxl.load_workbook(RELEASED).save("b.xlsx")
    assert "no stored results; recalculate" in refusal("b.xlsx")
    assert '"firm"' in refusal(
        changed((r'<c r="K6"[^>]*><v>33</v>', '<c r="K6" t="inlineStr"><is><t>firm</t></is>'))
    )
