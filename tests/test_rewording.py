"""No code reads a message's English: with every one reworded, nothing but the words changes."""

import re
import zipfile
from functools import partial
from hashlib import sha1
from pathlib import Path

import pytest
from openpyxl import load_workbook
from support import ROOT, random_cases

from bearing_xl import InputError, capacity, pad_check
from bearing_xl.books import STANDALONE
from bearing_xl.books.kit import folding
from bearing_xl.books.kit.look import Office
from bearing_xl.books.make import BUILDERS
from bearing_xl.books.pad_schedule.limit_states import Room
from bearing_xl.core.working.findings import Findings


def in_other_words(message):
    """Its figures stay, and no two messages become one."""
    fields = " x ".join(re.findall(r"\{[^}]*\}", message))
    return f"w{sha1(message.encode()).hexdigest()[:8]} {fields} x"


def reword(monkeypatch, change):
    def reworded(method, place):
        def add(self, *parts, **values):
            parts = [*parts[:place], change(parts[place]), *parts[place + 1 :]]
            return method(self, *parts, **values)

        return add

    for name, place in (("refuse", 3), ("reject", 3), ("caution", 2), ("fail", 2)):
        monkeypatch.setattr(Findings, name, reworded(getattr(Findings, name), place))


def worksheets(file):
    with zipfile.ZipFile(file) as archive:
        names = sorted(name for name in archive.namelist() if "worksheets/sheet" in name)
        return b"".join(map(archive.read, names)).decode()


def formulas(file):
    """Without their texts."""
    found = re.findall(r"<f[^>/]*>([^<]+)</f>", worksheets(file))
    return [re.sub(r'"[^"]*"(&amp;)?|&amp;"[^"]*"', "", each) for each in found]


@pytest.mark.parametrize("template", STANDALONE)
@pytest.mark.slow
def test_a_sheet_keeps_every_formula(template, monkeypatch, tmp_path):
    before = ROOT / "workbooks" / f"{template}.xlsx"
    if template == "building_design":
        monkeypatch.setitem(BUILDERS, template, partial(BUILDERS[template], room=Room(2)))
    if template in ("pad_design", "building_design"):
        # It folds by length, so a longer message would move cells
        own_length = folding._own_length
        monkeypatch.setattr(
            folding,
            "_own_length",
            lambda each, way: own_length("x" * 10 if type(each) is str and each else each, way),
        )
        (before := tmp_path / "old.xlsx").write_bytes(BUILDERS[template](Office()).to_bytes())
    reword(monkeypatch, in_other_words)
    (tmp_path / "new.xlsx").write_bytes(BUILDERS[template](Office()).to_bytes())
    assert "is it in" not in worksheets(tmp_path / "new.xlsx")
    new, old = formulas(tmp_path / "new.xlsx"), formulas(before)
    assert len(new) > 500 and set(new) <= set(old)  # the file also spells out some shared formulas


def levels(run):
    """Of many statuses: OK, FAIL or an error, and how many remarks each has."""
    statuses = []
    for case in random_cases("vesic", 60):
        soil = {name: case[name] for name in ("c", "phi", "gamma", "Df")}
        loads = {"thickness": 0.5, "P": case["V"], "HB": 40, "MB": 200, "q_allow": 1200}
        for function, given in (
            (capacity, case),
            (pad_check, soil | loads | {"B": case["B"], "L": 2}),
        ):
            try:
                statuses.append(function("vesic", **given).status)
            except InputError as error:
                statuses.append(error.argument)
    rows = "".join(f"F{V},2,2,1,{V},{V / 2},150\n" for V in (5, 200, 700, 1500, 9000))
    Path("footings.csv").write_text("Footing,B,L,Df,V,MB,c\n" + rows)
    Path("supports.csv").write_text("support,case,P (kN),MB (kNm)\nA,SLS,300,90\nB,SLS,9e6,0\n")
    soil = "--method", "vesic", "--set", "phi=0", "--set", "gamma=18", "--force"
    run("batch", "footings.csv", *soil, "-o", "a.xlsx")
    run(
        "design",
        "supports.csv",
        "--cases",
        "SLS",
        *soil,
        "--set",
        "c=150",
        "--set",
        "Df=1",
        "--set",
        "thickness=0.5",
        "-o",
        "b.csv",
    )
    statuses += [
        row[-1]
        for row in load_workbook("a.xlsx").worksheets[0].values
        if row[0] and row[0][1:].isdigit()
    ]
    statuses += re.findall(r"(?:OK|FAIL|ERROR).*", Path("b.csv").read_text(encoding="utf-8-sig"))
    assert len(statuses) == 127
    judged = (re.match("OK|FAIL", each) for each in statuses)
    return [
        level and (level[0], each.count(";"), each == "OK")
        for level, each in zip(judged, statuses, strict=True)
    ]


def test_functions_and_commands_keep_their_verdicts_and_cautions(run, monkeypatch):
    with monkeypatch.context() as patch:
        reword(patch, lambda message: message.replace(";", ","))  # which parts the remarks
        before = levels(run)
    reword(monkeypatch, in_other_words)
    assert levels(run) == before and len(set(before)) > 5
