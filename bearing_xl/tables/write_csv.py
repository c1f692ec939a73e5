"""CSV output: a checked schedule, a building's pads or a sweep."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from ..cells.units import System
from ..cells.values import quoted
from .answers import Answers, heading_in, result_heading
from .read.source import Source

if TYPE_CHECKING:  # each command loads only its own
    from ..cells.building import SizedPad
    from .schedule.check import Checked
    from .sweep import Sweep

NEW_LINE = "\r\n"
FIGURES = "%.8g"
_FORMULA = re.compile(r"\s*(=|[+@-](?![\d.,\s]*([eE][+-]?\d+)?[\s°%]*$))")
_MAY_BE_FORMULA = re.compile(r"\0\s*(?:[=+@]|-[\d.,]*[^\d.,\0])")
_PAD_HEADINGS = ("support", "B", "L", "utilisation", "governs", "case", "verdict")
_SETTLEMENT_UNITS = {
    "q_net": "kPa", "settlement": "mm", "settlement_alone": "mm", "subgrade_modulus": "kPa/m",
    "q_full_gravity": "kPa", "s_full_gravity": "mm",
    "q_least_gravity": "kPa", "s_least_gravity": "mm",
}  # fmt: skip


def as_fields(values: Sequence[Any], decimal: str = ".") -> list[str]:
    """Results, to eight figures."""
    try:
        text = f"{FIGURES}\0" * len(values) % tuple(values) if type(values[0]) is float else None
    except TypeError:
        text = None
    if text is not None:
        return text.replace(".", decimal).split("\0")[:-1]
    return [f"{v:.8g}".replace(".", decimal) if type(v) is float else as_typed(v) for v in values]


def as_typed(cell: Any) -> str:
    if type(cell) is float:
        return format(cell, ".15g")
    return quoted(cell) if isinstance(cell, bool) else str(cell)


def in_quotes(texts: Sequence[str], delimiter: str) -> Sequence[str]:
    """Most columns need no quotes, and finding that out at once is quicker than `csv` is."""
    special = re.compile(f'[{delimiter}"\r\n]')
    whole = "".join(texts)
    if not any(char in whole for char in f'{delimiter}"\r\n'):
        return texts
    fields = {
        text: '"' + text.replace('"', '""') + '"' for text in filter(special.search, set(texts))
    }
    return list(map(fields.get, texts, texts))


def csv_lines(columns: Iterable[Sequence[str]], delimiter: str = ",") -> list[str]:
    fields = (in_quotes(column, delimiter) for column in columns)
    return list(map(delimiter.join, zip(*fields, strict=True)))


def own_lines(rows: list[list[str]], delimiter: str) -> list[str]:
    lines = list(map(delimiter.join, rows))
    whole = delimiter + delimiter.join(lines)
    plain = whole.count(delimiter) == sum(map(len, rows)) and not any(c in whole for c in '"\r\n')
    # A spreadsheet that opens the file would run a formula
    if any(c in whole for c in "=+@-") and _MAY_BE_FORMULA.search("\0".join(["", *chain(*rows)])):
        rows = [["'" + cell if _FORMULA.match(cell) else cell for cell in row] for row in rows]
    elif plain:
        return lines
    return csv_lines(zip(*rows, strict=True), delimiter)


def _result_lines(answers: Answers, decimal: str, delimiter: str) -> Iterable[str]:
    """A column of nothing but numbers is formatted with its line, which is far quicker."""
    formats, columns = [], []
    for values in answers.results.values():
        numbers = decimal == "." and set(map(type, values)) == {float}
        formats.append(FIGURES if numbers else "%s")
        columns.append(values if numbers else in_quotes(as_fields(values, decimal), delimiter))
    line = delimiter.join([*formats, "%s"])
    return map(line.__mod__, zip(*columns, in_quotes(answers.statuses(), delimiter), strict=True))


def _can_hold(encoding: str, text: str) -> bool:
    return text.encode(encoding, "replace").decode(encoding) == text


def schedule_as_csv(checked: Checked) -> bytes:
    """In the dialect and the encoding that it came in, so that its own text is as it was."""
    source, answers = checked.layout.source, checked.answers
    rows, delimiter = source.rows, source.delimiter
    decimal = checked.decimal or ("," if delimiter == ";" else ".")
    if source.sheet is not None:
        rows, decimal = [list(map(as_typed, row)) for row in rows], "."
    added = [delimiter * (len(checked.added) - 1)] * len(rows)
    headings = delimiter.join(checked.added)
    if not _can_hold(source.encoding, headings):  # t/m² in a code page that has no ²
        headings = unicodedata.normalize("NFKC", headings).replace("·", "-")
    added[checked.layout.heading_row] = headings
    lines = _result_lines(answers, decimal, delimiter)
    for place, line in zip(checked.places, lines, strict=True):
        added[place] = line
    pairs = zip(own_lines(rows, delimiter), added, strict=True)
    return _encoded(map(delimiter.join, pairs), source.encoding)


def pads_as_csv(pads: list[SizedPad], system: System, typed: bool, source: Source) -> bytes:
    """With semicolons and decimal commas if the export has semicolons, as its Excel expects."""
    delimiter, decimal = ";," if source.delimiter == ";" else ",."
    unit, length = system.unit("m")
    rows = [[*_PAD_HEADINGS, *["type"] * typed, *["unit"] * (unit != "m")]]
    settles = any(pad.settlement for pad in pads)
    rows[0] += _settlement_headings(system) * settles
    for pad in pads:
        figures = (pad.B / length, pad.L / length, pad.utilisation) if pad.B and pad.L else [""] * 3
        more = *[pad.type] * typed, *[unit] * (unit != "m")
        words = pad.governs, pad.case, pad.verdict.text, *more
        rows.append([pad.support, *as_fields(figures, decimal), *words])
        rows[-1] += as_fields(_settlement_of(pad, system), decimal) if settles else []
    return _encoded(own_lines(rows, delimiter))


def _settlement_headings(system: System) -> list[str]:
    headings = [f"{name} ({system.label(unit)})" for name, unit in _SETTLEMENT_UNITS.items()]
    return [*headings, "distortion (1 in)", "distortion_to"]


def _settlement_of(pad: SizedPad, system: System) -> list[Any]:
    fields: list[Any] = [""] * (len(_SETTLEMENT_UNITS) + 2)
    if s := pad.settlement:
        figures = s.q_net, s.total, s.alone, s.modulus, *s.by_gravity
        for n, (value, unit) in enumerate(zip(figures, _SETTLEMENT_UNITS.values(), strict=False)):
            fields[n] = system.from_si(value, unit) if value == value else ""
        if s.distortion:
            fields[-2:] = 1 / s.distortion, s.beside
    return fields


def sweep_as_csv(sweep: Sweep, parts: Iterable[tuple[list[list[Any]], Answers]]) -> Iterator[str]:
    """A case a row, with the fixed inputs too, so that each row can be checked alone."""
    headings = [heading_in(sweep.system, spec) for spec in sweep.inputs]
    headings += [*(result_heading(name, sweep.system) for name in sweep.results), "status"]
    yield ",".join(headings) + NEW_LINE
    fixed = [as_fields([value]) for value in sweep.settings.values()]
    for varied, answers in parts:
        same = (field * len(answers) for field in fixed)
        columns = [*map(as_fields, varied), *same, *map(as_fields, answers.results.values())]
        yield NEW_LINE.join(csv_lines([*columns, answers.statuses()])) + NEW_LINE


def _encoded(lines: Iterable[str], encoding: str = "utf-8") -> bytes:
    text = NEW_LINE.join(lines) + NEW_LINE
    # Without the mark, Excel takes UTF-8 for a code page
    marked = encoding == "utf-8" and not text.isascii()
    return text.encode("utf-8-sig" if marked else encoding, "replace")
