"""A workbook from each command that writes one."""

from support import ROOT
from templates import committed

from bearing_xl.cli import main

EXAMPLES = ROOT / "examples"
_SOIL = ("--method", "vesic", "--set", "c=0", "--set", "phi=32", "--set", "gamma=18")
_DESIGN = ("design", EXAMPLES / "reactions.csv", "--cases", "G+Q", *_SOIL, "--set", "Df=1.2")
_DESIGN += ("--set", "thickness=0.5")
_BY_CODE = ("design", EXAMPLES / "load_cases.csv", "--code", "DA2", "--dead", "Dead", "SDL")
_BY_CODE += ("--live", "Live", "--wind", "Wind*", "--set", "Df=1.2", "--set", "thickness=0.5")
_OFFICE = ("--company", "Müller & Söhne", "--logo", ROOT / "docs" / "pad-sheet.png")
_SITE, _OUT = ("new", "allowable_pressure"), "the output"
COMMANDS = {
    "new": ("new", "footing_design", _OUT, "--units", "tonne", *_OFFICE),
    "new in US units": (*_SITE, _OUT, "--units", "US", *_OFFICE),
    "new in pounds": ("new", "parametric_tables", _OUT, "--units", "US_lb"),
    "new for Lite": (*_SITE, _OUT, "--host", "lite"),
    "new for LibreOffice": ("new", "footing_schedule", _OUT, "--host", "libreoffice"),
    "new from a log": (*_SITE, _OUT, "--from", EXAMPLES / "site.ags", "--hole", "BH1"),
    "design": (*_DESIGN, "--set", "q_allow=400", *_OFFICE, "-o", _OUT),
    "design by a code": (*_BY_CODE, "--profile", EXAMPLES / "profile.csv", "-o", _OUT),
    "design on one soil": (*_BY_CODE, "--code", "ASCE 7-22", *_SOIL, "--set", "E=3e4", "-o", _OUT),
    "batch": ("batch", EXAMPLES / "footings.csv", "--method", "vesic", "-o", _OUT),
    "batch of the template": ("batch", committed("footing_schedule"), "-o", _OUT),
    "table": (
        "table",
        *_SOIL,
        "--set",
        "L=square",
        "--vary",
        "B=1,2",
        "--vary",
        "Df=1,2",
        "-o",
        _OUT,
    ),
    "calc": ("calc", committed("allowable_pressure"), "--set", "Dw=1", "-o", _OUT),
    "calc of the pad": ("calc", committed("pad_design"), "--set", "code=Eurocode DA2", "-o", _OUT),
    "calc, frozen": ("calc", committed("site_tests"), "--values", "-o", _OUT),
}


def written(name, folder):
    """By one of the commands, once in a folder; any other name is a committed template's."""
    if name not in COMMANDS:
        return committed(name)
    if not (path := folder / f"{name}.xlsx").exists():
        assert main([str(path if word == _OUT else word) for word in COMMANDS[name]]) in (0, 1)
    return path
