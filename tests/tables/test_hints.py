"""Each hint of `design` and `batch`, run as it is printed, and then with the truth filled in.

Every file here is a muddled form of one that is plain, and whose answer is the right one.
"""

import ast
import csv
import io
import re
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

import pytest
from buildings import KIP, flags, pads, save
from support import ROOT

from bearing_xl.cli import main

FLAG = r"--(?:units?|column|ignore|signs|up|down|decimal|sheet|set|cases|method|as-service)\b"
HINT = re.compile(rf"(--as-service)|({FLAG}) ([^\s,;:)]*[^\s,;:).])")
GROUND = ["--method=vesic", "--set=c=0", "--set=phi=32", "--set=gamma=18"]
PAD = "--set=B=2 --set=L=2 --set=Df=1"
XYZ = "Node,Case,FX kN,FZ kN,MY kNm\n"
ALL = "--cases *"
TIPPED = "Support,P,HB,MB\n1,400,60,120"


class Muddle(NamedTuple):
    text: str | dict  # a CSV file, or sheets
    plain: str | None  # the same loads, plainly; None if no flag can put it right
    truth: str = ""  # the flags that put it right
    given: str = ""
    untrue: str = ""  # a hint whose own "if" is plainly false here, so that it is not followed


DESIGN = [
    Muddle(XYZ.replace("F", "P") + "1,CO1,60,400,-120", TIPPED, "--signs loads", ALL),
    Muddle(XYZ + "1,CO1,60,400,-120", TIPPED, "--down Z", ALL),
    Muddle(XYZ.replace("F", "R") + "1,CO1,-60,400,-120", TIPPED, "--up Z", ALL),
    Muddle(XYZ + "1,CO1,60,-400,120", TIPPED, "--signs loads", "--cases CO1 --up Z"),
    Muddle(
        XYZ.replace("F", "P") + "1,CO1,-60,-400,120", TIPPED, "--down Z",
        "--cases CO1 --signs reactions",
    ),
    Muddle(XYZ.replace("Case", "L/C,FY kN") + "1,CO1,0,-60,400,-120", TIPPED, "--up Z", ALL),
    Muddle(XYZ + "1,CO1,-60,400,-120", None, given="--cases CO1 --up Y"),
    Muddle("Support,P,HB,MB\n1,-400,-60,-120", TIPPED, "--signs reactions"),
    Muddle("Support,P,HB,My\n1,400,60,-120", TIPPED, "--column MB=-D"),
    Muddle("Pos,P,HB,MB\nA,400,60,120", TIPPED, "--column support=Pos"),
    Muddle("Support,P,N (kN),Load\n1,100,100,400", None),
    Muddle("Column,Dead (kN),Live (kN)\n1,400,200", None),
    Muddle("Column,Dead (kN),Live (kN)\n1,400,200", None, given="--column P=B"),
    Muddle("Column,DL,LL,Sum\n1,400,200,600", "Support,P\n1,600", "--column P=Sum"),
    Muddle("Support,P,Hyotykuorma\n1,400,200", None, untrue="--ignore C"),
    Muddle("Support,Type,P\n1,Dead,400\n1,Live,200", None),
    Muddle("Support,Lastfall,P\n1,Omapaino,400\n1,Hyotykuorma,200", None, untrue="--as-service"),
    Muddle("Support,Case,P\n1,Dead,400\n1,Live,200", None, given=ALL),
    Muddle("Support,Case,P\n1,LC1,400\n1,LC2,200", None, "", ALL, untrue="--as-service"),
    Muddle(
        "Support,Case,Case type,P\n1,All,LinStatic,600", "Support,P\n1,600", "--as-service",
        "--cases All",
    ),
    Muddle("Support,Case,P\n1,SLS2,400\n1,SLS1,600", "Support,P\n1,600", "--cases SLS1 SLS2"),
    Muddle("Support,Case,P\n1,SLS2,400\n1,SLS1,600", None, given="--cases SLS3"),
    Muddle("Support,Zustand,P\n1,SLS1,600", "Support,P\n1,600", "--column case=B", "--cases SLS1"),
    Muddle("Support,P,Df\n1,600,0.9\n2,600,", None),
    Muddle("Support,P,Dw\n1,600,0.3", None),
    Muddle(
        "Support,P,Depth\n1,600,0.9", "Support,P,Df\n1,600,0.9", "--column Df=C",
        untrue="--ignore C",
    ),
    Muddle("Support,P\n1,600", None, given="--code DA1"),
    Muddle("Support,Dead,Crane\n1,600,200", None, given="--code DA1", untrue="--ignore C"),
    Muddle("Node,Load,FZ max kN,FZ min kN\n1,SLS,600,200", None),
    Muddle("Node,LC,FY\n1,SLS,200", f"Support,P\n1,{200 * KIP}", "--unit force=kip", ALL),
    Muddle("Loads in tons\nSupport,P\n1,90", f"Support,P\n1,{180 * KIP}", "--unit P=short-ton"),
    Muddle("Support,P (ton)\n1,90", f"Support,P\n1,{180 * KIP}", "--unit P=short-ton"),
    Muddle("Support,P,MB (ton-m)\n1,400,12", None),
    Muddle("Support,P (kip)\n,kN\n1,200", f"Support,P\n1,{200 * KIP}", "--unit P=kip"),
    Muddle("Support;P\n1;1.500", "Support,P\n1,1500", "--decimal comma", untrue="--decimal point"),
    Muddle({"Dead": "Support,P\n1,400", "Live": "Support,P\n1,200"}, None),
    Muddle("Support,P\n1,600", None, given="--set gamma=115"),
]  # fmt: skip
IN_M, FOOTING = "V,B (m),L (m),Df (m)\n", "V,B,L,Df\n3000,2,2,1"
BATCH = [
    Muddle(f"Loads in tons\n{IN_M}300,2,2,1", f"{IN_M}{600 * KIP},2,2,1", "--unit V=short-ton"),
    Muddle(f"Roof loads in lb\n{IN_M}3000,2,2,1", FOOTING, "--unit V=kN"),
    Muddle("V,B,L,Df,MB (ton-m)\n1500,2,2,1,90", None),
    Muddle("V (kip),B (m),L (m),Df (m),MB\n300,2,2,1,900", None),
    Muddle("V,B (ft),L (ft),Df (ft)\n600,6,6,3", None),
    Muddle("V (kN),B,L,Df\n3000,2,2,1\nBlock B loads in tonnes\n300,2,2,1", None),
    Muddle("V (kN),B,L,Df,Remark\n300,2,2,1,load in tonnes", None),
    Muddle("V,B,L,Df\n3000,150,150,1", "V,B,L,Df\n3000,1.5,1.5,1", "--unit B=cm --unit L=cm"),
    Muddle("V,B,L (mm),Df\n3000,90,2000,1", "V,B,L,Df\n3000,0.9,2,1", "--unit B=cm"),
    Muddle("V,B (cm),L,Df\n3000,40,40,1", "V,B,L,Df\n3000,0.4,0.4,1", "--unit L=cm"),
    Muddle("All dimensions in mm\nV,B,L,Df\n3000,2000,2000,1", FOOTING, "--unit Df=m"),
    Muddle("V,B,Df\n1500,2,1", "V,B,L,Df\n1500,2,strip,1", "--set L=strip"),
    Muddle("V,B,L,Df,Units\n600,6,6,3,US", None),
    Muddle("V (kN),B,L,Df,MB\n1500,2,2,1,90", None, given="--units tonne"),
    Muddle("V (kN),B,L,Df,c\n3000,2,2,1,30", None, given="--units tonne"),
    Muddle("V (kN),B (ft),L (ft)\n1500,6,6", None, given="--set Df=3"),
    Muddle("V,B,L,Df,Mx\n1500,2,2,1,600", "V,B,L,Df,MB\n1500,2,2,1,600", "--column MB=E"),
    Muddle("Dead (kN),Live (kN),B,L,Df\n1000,2000,2,2,1", None),
    Muddle("Node,L/C,Fx kN,Fy kN,Fz kN\n1,SLS,0,3000,9", None, given=f"--column V=E {PAD}"),
    Muddle("Node,Case,Rx kN,Ry kN,Rz kN,B\n1,SLS,0,0,3000,2", None, given=PAD),
    Muddle("Service load,B,L,Df\n2000,2,2,1", None, given="--set resistance_factor=0.5"),
    Muddle("Last,Breite\n3000,2", None),
    Muddle("Last,B,L,Df\n3000,2,2,1", None),
    Muddle("Mark,V\nF1,3000", None, given=f"--ignore V {PAD}"),
    Muddle({"A": FOOTING, "B": FOOTING}, FOOTING, "--sheet A"),
]  # fmt: skip
MUDDLES = [*(("design", each) for each in DESIGN), *(("batch", each) for each in BATCH)]


def run(command, text, more):
    """What it printed, and for each footing how safe it is said to be, and its verdict."""
    if isinstance(text, dict):
        sheets = {name: list(csv.reader(own.splitlines())) for name, own in text.items()}
        name = save([], "in.xlsx", more=sheets)
    else:
        Path(name := "in.csv").write_text(text, encoding="utf-8")
    Path("out.csv").unlink(missing_ok=True)
    usual = GROUND[1:] if "Last" in text else GROUND  # with no method
    if command == "design":
        usual = flags(thickness=0.8, **({"gamma": 115} if "gamma=115" in more else {}))
        if ",Df\n" in text:  # the table is to give it
            at = usual.index("Df=1.2")
            del usual[at - 1 : at + 1]
    printed = io.StringIO()
    with redirect_stdout(printed), redirect_stderr(printed):
        status = main([command, name, "-o", "out.csv", *usual, *more])
    if status == 2:
        return printed.getvalue(), []
    if command == "design":
        found = [(pad["B"], pad["verdict"]) for pad in pads().values()]
    else:
        rows = csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines())
        found = [(row[-2], row[-1]) for row in rows if row[-1] not in ("", "status")]
    return "\n".join([printed.getvalue(), *(verdict for _, verdict in found)]), found


def followed(command, muddle, more, depth=3):
    """Every run that copying the hints leads to."""
    printed, found = run(command, muddle.text, more)
    yield more, printed, found
    for hint in dict.fromkeys(each[0] for each in HINT.finditer(printed)) if depth else ():
        if hint != muddle.untrue and hint not in " ".join(more):
            other = "--up" in hint or "--down" in hint
            if not (other and {"--up", "--down"} & set(more)):
                yield from followed(command, muddle, [*more, *hint.split()], depth - 1)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    with chdir(tmp_path_factory.mktemp("hints")):
        return [[*followed(command, each, each.given.split())] for command, each in MUDDLES]


def test_a_hint_that_is_copied_gives_no_wrong_ok(runs, tmp_path):
    for (command, muddle), tried in zip(MUDDLES, runs, strict=True):
        with chdir(tmp_path):
            right = run(command, muddle.plain, [])[1] if muddle.plain else None
        for more, _, found in tried:
            assert all(verdict != "OK" for _, verdict in found) or found == right, (muddle, more)


@pytest.mark.parametrize(("command", "muddle"), [each for each in MUDDLES if each[1].plain])
def test_a_hint_with_the_truth_in_it_gives_the_right_answer(command, muddle, tmp_path):
    with chdir(tmp_path):
        given, truth = muddle.given.split(), muddle.truth.split()
        assert truth[0] in run(command, muddle.text, given)[0]
        [(figure, verdict)] = run(command, muddle.text, [*given, *truth])[1]
        [(right, right_verdict)] = run(command, muddle.plain, [])[1]
    assert float(figure) == pytest.approx(float(right), rel=1e-6)
    assert verdict.partition(":")[0] == right_verdict.partition(":")[0]


def test_every_hint_is_run(runs):
    printed = "\n".join(text for tried in runs for _, text, _ in tried)
    rooms = (ROOT / "bearing_xl" / "tables" / room for room in ("read", "reactions", "schedule"))
    unseen = []
    for path in (path for room in rooms for path in room.glob("*.py")):
        tree = ast.parse(path.read_text("utf-8"))
        notes = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        texts = (n.value for n in ast.walk(tree) if isinstance(n, ast.Constant) and n not in notes)
        # One that starts with its flag is a complaint about that flag
        hints = (text for text in texts if re.search(f"(?s).{FLAG}", str(text)))
        unseen += [text for text in hints if text not in printed]
    assert unseen == []
