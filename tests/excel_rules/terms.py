"""Rules for what stands inside one formula."""

import re

from bearing_xl.cells.functions import FUNCTIONS

from .book import length
from .syntax import COMPARISONS, nesting

# The functions that we may use: Excel 2016 and every LibreOffice have them, and none reads its text
# in the user's language, as TEXT, VALUE, CELL and INDIRECT do. Each is name:fewest:most:kinds;
# the last kind repeats. V takes one value, R a range, A forces an array, and P is passed on.
_TABLE = """
ABS:1:1:V ACOS:1:1:V AND:1:255:R ASIN:1:1:V ASINH:1:1:V ATAN:1:1:V CHOOSE:2:255:VP COLUMN:0:1:V
COS:1:1:V COUNT:1:255:R COUNTA:1:255:R COUNTIF:2:2:RV COUNTIFS:4:4:RVRV DEGREES:1:1:V EXACT:2:2:V
EXP:1:1:V FIND:2:3:V FIXED:1:3:V IF:2:3:VP IFERROR:2:2:VP INDEX:2:4:AV INT:1:1:V ISERROR:1:1:V
ISNUMBER:1:1:V ISTEXT:1:1:V LEFT:1:2:V LEN:1:1:V LN:1:1:V LOG10:1:1:V LOWER:1:1:V MATCH:2:3:VRV
MAX:1:255:R MID:3:3:V MIN:1:255:R NA:0:0:V NOT:1:1:V NOW:0:0:V OFFSET:3:5:RV OR:1:255:R PI:0:0:V
RADIANS:1:1:V ROUND:2:2:V ROW:0:1:V SIN:1:1:V SMALL:2:2:RV SUMIF:2:3:RVR
COLUMNS:1:1:R LARGE:2:2:RV ROWS:1:1:R SQRT:1:1:V SUBSTITUTE:3:4:V SUM:1:255:R
SUMPRODUCT:1:255:A TAN:1:1:V TRIM:1:1:V CHAR:1:1:V
"""
_KNOWN = {n: (int(a), int(b), k) for n, a, b, k in (each.split(":") for each in _TABLE.split())}
_KNOWN |= {prefix + name: (0, 255, "R") for name in FUNCTIONS for prefix in ("", "_XLDUDF_")}
_GIVE_BOOLEANS = {"AND", "OR", "NOT", "EXACT", "ISERROR", "ISNUMBER", "ISTEXT"}
_PASS_OVER_BOOLEANS = {"SUM", "MAX", "MIN", "SUMPRODUCT", "ISNUMBER"}
_CHOICES = ("IF", "CHOOSE", "IFERROR")
_LITERALS = {"number": "n", "sign": "n", "boolean": "b", "text": "text"}
# R and C in French and Portuguese, German, Spanish, Dutch, Polish, Finnish and Hungarian
_ROW_AND_COLUMN = ("LC", "ZS", "FC", "RK", "WK", "RS", "SO")
_LOCAL_R1C1 = re.compile("|".join(rf"({r}\d*)?({c}\d*)?" for r, c in _ROW_AND_COLUMN), re.I)


def is_reference_in_some_language(name):
    return bool(_LOCAL_R1C1.fullmatch(name))


def check_formula(book, text, sheet, where, is_array):
    """Gives its tree."""
    tree = book.tree(text, where)
    book.require(length(text) <= 8192, "formula-length", where)
    book.require(nesting(tree) <= 64, "formula-nesting", where)
    for node in tree.walk():
        check = {"op": _check_operator, "call": _check_call}.get(node.kind, _check_operand)
        check(book, node, sheet, where)
    if not is_array:
        _check_intersections(book, tree, "V", False, sheet, where)
    return tree


def _kinds(book, node, sheet):
    """What a value may be, judging cells by their stored results."""
    if area := book.area(node, sheet):
        return {kind for kind, _ in book.stored_in(area)}
    if node.kind == "op":
        return {"b" if node.text in COMPARISONS else "text" if node.text == "&" else "n"}
    if node.kind == "call" and node.text in _GIVE_BOOLEANS:
        return {"b"}
    if node.kind == "call" and node.text in ("TRIM", "LOWER", "SUBSTITUTE"):
        return {"text"}
    if node.kind == "group" or node.kind == "call" and node.text in _CHOICES:
        branches = node.args[node.text in ("IF", "CHOOSE") :]
        return set().union(*(_kinds(book, each, sheet) for each in branches))
    return {_LITERALS.get(node.kind, "?")}


def _check_operand(book, node, sheet, where):
    text = node.text
    if node.kind == "text":
        book.require(length(text[1:-1].replace('""', '"')) <= 255, "text-length", where)
    elif node.kind == "name":
        book.require(text.lower() in book.names, "unknown-name", f"{where} {text}")
        book.require(not is_reference_in_some_language(text), "uses-reserved-name", where)
    elif node.kind == "ref":
        book.require(book.area(node, sheet)[0] in book.sheets, "unknown-sheet", f"{where} {text}")
    elif node.kind == "number":
        book.require(float(text) == 0 or 2.3e-308 < float(text) < 1e308, "number-range", where)
    elif node.kind == "array":
        book.require(all(each.kind in _LITERALS for each in node.args), "array-constant", where)


def _check_operator(book, node, sheet, where):
    sign, operands = node.text, node.args
    if sign in COMPARISONS:  # in Excel, TRUE is more than every number
        kinds = [_kinds(book, each, sheet) for each in operands]
        book.require({"b"} not in kinds or {"n"} not in kinds, "boolean-compared", where)
    elif sign == "&":  # it would be spelt in Excel's language
        joined = (_kinds(book, each, sheet) for each in operands)
        book.require({"b"} not in joined, "locale-boolean", where)
    else:
        book.require(all(each.kind != "text" for each in operands), "locale-text-as-number", where)
    book.require(sign != "^" or operands[0].kind != "sign", "minus-before-power", where)


def _check_call(book, node, sheet, where):
    name, args = node.text, node.args
    book.require(name in _KNOWN, "function", f"{where} {name}")
    fewest, most, _ = _KNOWN.get(name, (0, 255, ""))
    book.require(fewest <= len(args) <= most, "argument-count", f"{where} {name}")
    if name == "MATCH" and args[-1].text == "0" and args[0].kind != "text":  # * ? ~ are wildcards
        book.require("text" not in _kinds(book, args[0], sheet), "wildcard-lookup", where)
    if name == "LOWER":  # in Turkish, I lowers to ı
        book.require(any(each.text == '"I"' for each in node.walk()), "locale-case", where)
    if name in ("COUNTIF", "COUNTIFS"):
        decimals = (re.fullmatch(r'"[<>=]*-?\d*\.\d+"', each.text) for each in args)
        book.require(not any(decimals), "locale-criterion", where)
    for each in args if name in _PASS_OVER_BOOLEANS else ():
        if name in ("SUMPRODUCT", "ISNUMBER") or book.area(each, sheet):
            book.require("b" not in _kinds(book, each, sheet), "boolean-counted", where)


def _check_intersections(book, node, wanted, forced, sheet, where):
    """Where Excel, without Ctrl+Shift+Enter, takes one cell of a range."""
    if area := book.area(node, sheet):
        whole = wanted != "V" or forced or area[1:3] == area[3:]
        book.require(whole, "implicit-intersection", f"{where} {node.text}")
        return
    kinds = "P" if node.kind == "group" else "R" if node.text == ":" else "V"
    if node.kind == "call":
        kinds = _KNOWN.get(node.text, (0, 0, "R"))[2]
        forced = forced and node.text not in (*_CHOICES, "INDEX")  # SUMPRODUCT does not force these
    for place, each in enumerate(node.args):
        kind = kinds[min(place, len(kinds) - 1)]
        passed = wanted if kind == "P" else kind
        _check_intersections(book, each, passed, forced or kind == "A", sheet, where)
