"""What a load case is, by its name and its type. `batch` and `design` both go by this."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from enum import Enum
from typing import Any, NamedTuple

from ...cells.names import fold
from .heading_rows import label_text, starts_as_number

MAX, MIN = "Max", "Min"
CASE_HEADINGS = (  # the likeliest first
    "output case, load case/combo, l/c, case, combination, combo, load combination, load case,"
    " load combo, load comb, comb, case name, cas, load pat, load pattern, lc/co, co, rc, lf/lk,"
    " lk"
)


class Nature(Enum):
    """Its value is what the list of cases says of it."""

    MODE = "mode shapes"
    SINGLE = "a single load case"
    FACTORED = "factored, by its name"
    UNKNOWN = "nothing shows that it is a combination"
    DEAD_ONLY = "dead load only"  # a combination, but of no use without the others
    SERVICE = ""


_BOUND = re.compile(r"(.+?)(?: (max|min)| ?\((max|min|all)\))", re.I)
# Robot's names for the limit states, in several languages
_ROBOT_BOUND = re.compile(r"((?:ULS|SLS|EL[US]|SL[UE]|SG[NU]|GZ[TG]|ACC)\S*?) ?([+-])")
# As STAAD.Pro, Robot and RFEM put first
_CASE_NUMBER = re.compile(r"^\d+[ :]+|^L[CF] ?\d+[ :|–-]+(?=[^\W\d])")
CASE_TAG = re.compile(r"(?:L[CFK]|CO|RC|DS|EK|[SU]LS|COMBO?|LCB) ?\d+(?![\w.])")
_TITLE_WORDS = re.compile(
    r"\b(\d\.\d+ (?=nodes|knoten)|table|nodes?|nodal|joints?|supports?|columns?|base|footings?"
    r"|reactions?|forces?|for|under|due to|unfactored|characteristic|only)\b|\(.*?\)|\[.*?]",
    re.IGNORECASE,
)
_NAMED_PART = re.compile(r"wind|seismic|earthquake|snow", re.IGNORECASE)

_MODAL_TYPE = re.compile(r"(lin)?mod(e|al|eigen|ritz)\b.*|.*buck.*", re.I)
_MODAL_NAME = re.compile(r"(modal|modes?|buckling)([ _-]?(\d+|ritz|eigen))?", re.I)
_SINGLE_TYPE = re.compile(r"lin|.*(spec|hist)", re.I)

_DEAD = r"(super(imposed)?[ _]?)?dead|permanent|self[ _-]?weight|s?i?dl|sw|gk|[dg]"
_DEAD += r"|finish(es)?|cladding|services|screed"
_DEAD += r"|st(ä|a|ae)ndige?( ?last(en)?)?|eigen(gewicht|last)|ausbau(last)?"
_DEAD += r"|(charges? ?|cargas? ?)?(permanentes?|muertas?)|poids ?propre|peso ?propr?io"
_LIVE = r"live|imposed|ll|qk|[lq]|nutzlast(en)?|verkehr(slast)?|exploitation|(carga ?)?viva"
_LIVE += r"|sobrecarga"
_SNOW = r"snow|schnee|neige"
_LATERAL = r"wind|seismic|earthquake|wl|eq|rs|spec|[we]"
_VARIABLE = rf"{_LIVE}|{_LATERAL}|{_SNOW}|roof|s(?! ?\d)"  # S1 may be service 1
_LOAD = r"(total[ _]?)?({})([ _]?loads?)?([ _]?\d+)?[ _-]?[+-]?[xyz]?[+-]?"
_DEAD_LOAD, _LIVE_LOAD, _VARIABLE_LOAD = (
    re.compile(_LOAD.format(words), re.I) for words in (_DEAD, _LIVE, _VARIABLE)
)
_PARTS = {
    part: re.compile(_LOAD.format(words), re.I)
    for part, words in (
        ("dead", _DEAD),
        ("live", _LIVE),
        ("snow", rf"{_SNOW}|sk|s(?! ?\d)"),
        ("wind", "wind|w[lk]?"),
        ("seismic", "seismic|(earth)?quake|eq?|rs|spec"),
    )
}
PARTS = tuple(_PARTS)
_QUALIFIER = re.compile(r"\b(unfactored|characteristic|service|working|nominal|sls|st)\b", re.I)
_SPECTRUM = re.compile(r"(?<![a-z])(rsa?|spec|spectr[a-z]*)[xyz]?(?![a-z])|respspec|srss|cqc", re.I)
_PLAIN_PART = re.compile(_LOAD.format(f"{_DEAD}|{_LIVE}|modal.*|mode|buckling.*"))
_SINGLE_NAME = re.compile(r"load ?case ?\d+|.*\((st|rs)\)", re.I)
_FACTOR = re.compile(r"^[\d.,]+ ?[*x×]? ?|[*×/] ?[\d.,]+$")
_STARTS_VARIABLE = re.compile(rf"({_VARIABLE}|crane|t|temp|thermal)[xyz]?(?![a-z])", re.I)
# A minus joins loads only as in G-W: DL-L2 is the dead load of a level, and Case-E is a name
_MINUS = re.compile(rf"[-−](?=[\d.,*× ]*({_LATERAL}|ll|live)[xyz]?(?![a-z]))", re.I)
_DIRECTION = re.compile(r"[xyz]?|ecc\w*|%", re.I)
_COMBINATION = re.compile(r"(?<!un)comb|cmb|lcb|\((c|cb)\)|(?<![a-z])(co|lk|udstld) ?\d", re.I)
_LIMIT_STATE = re.compile(r"(?<![a-z])(sls|els(?!e)|sle(?![dew])|sgu|gzg|bgt|asd)", re.I)
_SERVICE = re.compile(
    r"(?<![a-z])(serv(ice(ability)?)?|working|unfactored|characteristic|rare|frequent"
    r"|quasi.?permanent|env(elope)?)(?![a-z])",
    re.I,
)

_ULTIMATE = re.compile(
    r"(?<![a-z])((comb)?uls|elu|slu|lrfd|ult(imate)?|strength|(?<!non.)(?<!un.)factored)(?![a-z])",
    re.I,
)
# Service combinations reach 1.0 + 0.14·SDS on the dead load, which stays under about 1.2
_RAISED = re.compile(r"(?<![\d.,])1[.,][2-7]\d*\s*[*x×]?\s*[a-z(]|([*×(]| x)\s*1[.,][2-7]", re.I)
# 0.9D goes with wind or seismic load at strength level, unless that is reduced, as in E/1.4
_LIGHTENED = re.compile(r"(?<![\d.,])0?[.,]90*\s*[*x×]?\s*\(?[dg](?!.*(/ ?1[.,]4|0[.,][67]))", re.I)
_LESS_DEAD = re.compile(r"(?<![\d.,])0?[.,][4-9]\d*\s*[*x×]?\s*\(?[dg]", re.I)
# The strength combinations that ETABS, SAP2000 and SAFE make; UDStlD1 is for deflection
_AUTOMATIC = re.compile(r"u?d(conu?|stls?|wal|cmp[sc]|slbu)\d+", re.I)


class CaseLabel(NamedTuple):
    """What a row says of its case."""

    case: str
    bound: str = ""  # Max, Min or All, in an envelope
    step: str = ""
    kind: str = ""  # the program's own words for it


def read_labels(columns: Iterable[Sequence[Any]], keyed: bool) -> list[CaseLabel]:
    """From the cells of the case, the step type, the step and the case type.

    `keyed`: the case stands with its support, as in Robot's 153/ELS+.
    """
    rows = list(zip(*columns, strict=True))
    known = {cells: _read_label(cells, keyed) for cells in set(rows)}
    return [known[cells] for cells in rows]


def _read_label(cells: Sequence[Any], keyed: bool) -> CaseLabel:
    case, step_type, step, case_type = map(label_text, cells)
    case = case.partition("/")[2].strip() if keyed else case
    bound = step_type.title() if step_type.title() in (MAX, MIN) else ""
    if not bound and (found := _BOUND.fullmatch(case)):
        case, bound = found[1], (found[2] or found[3]).title()
    elif keyed and (found := _ROBOT_BOUND.fullmatch(case)):
        case, bound = found[1], MAX if found[2] == "+" else MIN
    return CaseLabel(case, bound, step, "Mode" if step_type.lower() == "mode" else case_type)


def judge_cases(labels: Collection[CaseLabel], heading: str = "") -> dict[CaseLabel, Nature]:
    """Of all the cases of a table. `heading` is that of their column."""
    natures = {label: _nature(label.case, label.kind) for label in labels}
    # Robot marks its combinations with (C), so beside those a bare number is a single case
    marked = any(label.case.endswith("(C)") for label in labels)
    headed = re.fullmatch(r"(load)?\W*comb\w*", heading, re.I)
    for label in (label for label in labels if natures[label] is Nature.UNKNOWN):
        if marked and label.case.isdigit():
            natures[label] = Nature.SINGLE
        elif headed:
            natures[label] = Nature.SERVICE
    return natures


def in_doubt(used: Collection[Nature], factored: bool = False) -> set[Nature]:
    """Those that allow no plain OK, where these are checked together, by LRFD if `factored`."""
    whole = {Nature.SERVICE, Nature.FACTORED} if factored else {Nature.SERVICE}
    if whole & set(used):
        whole.add(Nature.DEAD_ONLY)
    return set(used) - whole


def is_single_by_name(name: str) -> bool:
    name = _CASE_NUMBER.sub("", name)
    return any(each.fullmatch(name) for each in (_DEAD_LOAD, _VARIABLE_LOAD, _SINGLE_NAME))


def part_by_name(name: str) -> str | None:
    """One of PARTS, if the name says that and no more."""
    bare = re.sub(r"[(),.]", "", _QUALIFIER.sub("", _CASE_NUMBER.sub("", name)))
    bare = " ".join(bare.split())
    return next((part for part, pattern in _PARTS.items() if pattern.fullmatch(bare)), None)


def parts_spoken_of(name: str) -> set[str]:
    """Roof live speaks of one, and Wind on dead end of two. Among words, a letter says nothing."""
    if part := part_by_name(name):
        return {part}
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)
    return set(filter(None, (part_by_name(word) for word in words if len(word) > 1)))


def speaks_of_sway(name: str) -> bool:
    """Whether a combination has wind or an earthquake in it, by its name."""
    return bool(re.search(rf"(?<![a-z])({_LATERAL})[xyz]?(?![a-z])", name, re.I))


def nature_by_name(name: str) -> Nature:
    """Whatever its type: a linear case may be given several loads, and factors."""
    return Nature.SINGLE if part_by_name(name) else _nature(name, "")


def is_spectrum(label: CaseLabel) -> bool:
    """Its results are magnitudes, with no signs."""
    return bool(_SPECTRUM.search(f"{label.case}; {label.kind}"))


def are_single_cases(cells: Iterable[str]) -> bool:
    """Among other words, a letter is as likely a grid line, and Roof a level."""
    names = set(cells) - {""}
    single = {name for name in names if is_single_by_name(name)}
    plainly = any(len(name) > 1 and name.casefold() != "roof" for name in single)
    return plainly or (len(single) > 1 and single == names)


def tells_apart(cells: Sequence[Any], supports: Sequence[Any]) -> bool:
    """Whether a column differs among the rows of one support, as a column of cases does."""
    return len(set(zip(supports, cells, strict=True))) > len(set(supports))


def is_plainly_service(label: CaseLabel) -> bool:
    """G+Q or an envelope may be the name of a factored combination too; SLS1 may not."""
    words = re.sub(r"(?i)env(elope)?", "", f"{label.case}; {label.kind}")
    return bool(_LIMIT_STATE.search(words) or _SERVICE.search(words))


def is_plainly_a_part(name: str) -> bool:
    """A mode, or a dead or live load in more than one letter."""
    word = fold(name).lstrip("0123456789")
    return "+" not in name and word[1:2].isalpha() and bool(_PLAIN_PART.fullmatch(word))


def names_a_part(heading: str) -> bool:
    """Of a column: P dead is a part of the load, and Dead + live is not."""
    words = re.findall(r"(?i)self[ _-]?weight|[GQ],? ?k\b|[^\W\d_]+", heading)
    parts = [word for word in words if is_plainly_a_part(word) or _NAMED_PART.fullmatch(word)]
    beside_others = re.search(r"(?i)[+&]|\b(incl|excl|with|w/|plus)", heading)
    return (len(parts) == 1 and not beside_others) or heading in ("G", "Q")


def case_in_title(row: Sequence[Any]) -> str:
    """The case that a title names, as in "CO1 - Wind" or "Dead load reactions"; or else ""."""
    cells = [text for text in map(label_text, row) if text]
    if not 0 < len(cells) < 3 or any(map(starts_as_number, cells[1:])):
        return ""
    title = " ".join(cells)
    if not CASE_TAG.match(title):
        bare = " ".join(_TITLE_WORDS.sub(" ", title).split()).strip(" :|–-")
        bare = re.sub(r"(?i)^load ?case\W+", "", bare)
        is_part = is_plainly_a_part(bare) or (_NAMED_PART.match(bare) and is_single_by_name(bare))
        return bare if is_part and not bare.casefold().startswith("services") else ""
    return re.split(r"(?i)[ |–-]+(\d\.\d+ )?(nodes|knoten|support forces)", title)[0]


def reduces_dead_load(name: str) -> bool:
    return bool(_LESS_DEAD.search(name))


def _nature(name: str, kind: str) -> Nature:
    """The type of a case counts for more than its name."""
    combined, title = bool(_COMBINATION.search(kind)), _CASE_NUMBER.sub("", name)
    if _MODAL_TYPE.fullmatch(kind) or (not kind and _MODAL_NAME.fullmatch(title)):
        return Nature.MODE
    if not combined and (_SINGLE_TYPE.match(kind) or any(map(is_single_by_name, (kind, name)))):
        return Nature.SINGLE
    signs = (_ULTIMATE, _RAISED, _LIGHTENED)
    if any(each.search(f"{name}; {kind}") for each in signs) or _AUTOMATIC.fullmatch(name):
        return Nature.FACTORED
    if combined or _COMBINATION.search(name) or _names_service(title) or _names_service(kind):
        return Nature.SERVICE
    return _nature_of_sum(title)


def _terms(text: str) -> list[str]:
    """The loads that a name adds up, without their factors."""
    parts = re.split(r"[+&]| and ", re.sub(r"[()\[\]]", " ", text))
    terms = (_FACTOR.sub("", part.strip()).strip() or part.strip() for part in parts)
    return [term for term in terms if not _DIRECTION.fullmatch(term)]


def _nature_of_sum(name: str) -> Nature:
    dead = [bool(_DEAD_LOAD.fullmatch(term)) for term in _terms(_MINUS.sub("+", name))]
    if any(dead):
        return Nature.DEAD_ONLY if all(dead) else Nature.SERVICE
    # The loads may be named in any language; but EQX+0.3EQY has no weight in it
    is_sum = len(terms := _terms(name)) > 1 and not _STARTS_VARIABLE.match(terms[0])
    return Nature.SERVICE if is_sum else Nature.UNKNOWN


def _names_service(name: str) -> bool:
    """Service live and SLS dead are parts of the load; SLS wind is the combination with wind."""
    for words, part in ((_LIMIT_STATE, _LIVE_LOAD), (_SERVICE, _VARIABLE_LOAD)):
        if words.search(name):
            rest = words.sub("", name).strip(" _-:()[]")
            alone = rest.casefold().endswith("only")
            return not (alone or _DEAD_LOAD.fullmatch(rest) or part.fullmatch(rest))
    return False
