"""What `bearing-xl design` reads: the export, the cases that are named in it, and a profile."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..cells.bulk import collector_paused
from ..cells.units import System
from ..cells.values import quoted
from ..files import UserError
from .console import MOST_LISTED, counted, print_table
from .progress import progress
from .reading import add_reading_flags, read_choices

if TYPE_CHECKING:
    from ..cells.building import Building
    from ..tables.profile.layers import ReadProfile
    from ..tables.reactions.cases import LoadCase
    from ..tables.reactions.columns import ReactionTable
    from ..tables.reactions.parts import Wanted
    from ..tables.reactions.read import Read
    from ..tables.read.source import Source

_PARTS = {
    "dead": "they are added up",
    "live": "they are added up",
    "snow": "they are added up",
    "wind": "each is an alternative, and acts both ways",
    "seismic": "each is an alternative, and acts both ways",
}


class ReadExport(NamedTuple):
    building: Building
    account: list[str]  # of how it was understood
    warnings: list[str]
    source: Source
    system: System  # of the settings and the results
    code: str | None = None  # with it, the building has load cases
    profile: ReadProfile | None = None


def add_export_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "export",
        type=Path,
        help="a table, or from ETABS, SAP2000, SAFE, STAAD.Pro, RFEM, Midas or Robot",
    )
    add(
        "--cases",
        nargs="+",
        action="extend",
        metavar="NAME",
        help="the service combinations; * stands for any letters. Without it they are listed",
    )
    add("--as-service", action="store_true", help="they are so, whatever their names and types")
    add("--code", metavar="NAME", help='combine load cases to it, as in DA1 or "ASCE 7-22"')
    for part, how in _PARTS.items():
        text = f"with --code, the cases of {part} load; {how}"
        add(f"--{part}", nargs="+", action="extend", metavar="CASE", help=text)
    add("--as-single", action="store_true", help="they are so, and unfactored, whatever they seem")
    text = "a table of layers, or a filled allowable_pressure workbook"
    add("--profile", type=Path, metavar="FILE", help=text)
    column = "the column for support, case, P, HB, HL, MB, ML, X, Y, Z, Df, thickness, offset_B,"
    column += " offset_L, pedestal_height, pedestal_B or pedestal_L"
    add_reading_flags(parser, column, "where the table has none, as in force=kip or moment=kip-ft")
    vertical = parser.add_mutually_exclusive_group()
    for way in ("up", "down"):
        text = f"the axis that points {way}, if it is in doubt"
        vertical.add_argument(f"--{way}", type=str.upper, choices=list("XYZ"), help=text)
    add("--signs", choices=("reactions", "loads"), help="what the table holds, if it is in doubt")


def read_export(arguments: argparse.Namespace, settings: dict[str, str]) -> ReadExport:
    from ..tables.reactions.columns import column_name, unit_name
    from ..tables.reactions.read import open_reactions

    wanted = {part: getattr(arguments, part) for part in _PARTS if getattr(arguments, part)}
    code = _code(arguments, wanted)
    choices = read_choices(arguments, column_name, unit_name)
    choices.up = "-" + arguments.down if arguments.down else arguments.up
    choices.signs, choices.settings = arguments.signs, settings
    profile, on_profile = None, list[str]()
    if arguments.profile:
        from ..tables.profile.read import read_profile

        profile, on_profile = read_profile(arguments.profile, choices)
        if profile.Dw is not None:  # a note on water is then no doubt
            choices.settings = {"Dw": str(profile.Dw), **settings}
    with progress(f"of {arguments.export.name} read") as report, collector_paused():
        table = open_reactions(arguments.export, choices, report, wanted if code else None)
    building, account, doubts = (
        _load_cases(table, wanted, arguments.as_single) if code else _combinations(table, arguments)
    )
    if on_profile:
        from ..cells.building import Remark

        for n in building.counts.nonzero()[0].tolist():
            building.cautions.setdefault(n, []).append(
                Remark("has a warning: read it", "the profile")
            )
    warnings = [f"Warning: {each}" + "." * (each[-1] not in ".?") for each in doubts + on_profile]
    return ReadExport(building, account, warnings, table.source, choices.system, code, profile)


def _code(arguments: argparse.Namespace, wanted: Wanted) -> str | None:
    from ..cells.functions.pad_design import CODE_NAMES

    codes = ", ".join(f'"{name}"' for name in CODE_NAMES.listed())
    if arguments.code is None:
        for flag in (*wanted, *["as-single"] * arguments.as_single):
            raise UserError(f"--{flag} is for load cases, which need --code NAME: one of {codes}")
        return None
    if arguments.cases or arguments.as_service:
        raise UserError(
            "--code combines load cases, but --cases and --as-service are for combinations that are"
            " made already. Leave out one or the other; with --code, name the cases with --dead,"
            " --live, --snow, --wind and --seismic"
        )
    if (code := CODE_NAMES.find(arguments.code)) is None:
        raise UserError(f"--code: {quoted(arguments.code)} is not a code; the choices are {codes}")
    return str(code)


def _combinations(table: ReactionTable, arguments: argparse.Namespace) -> Read:
    from ..tables.reactions.cases import choose_cases, list_cases
    from ..tables.reactions.read import read_building

    cases = list_cases(table)
    if table.has_cases and not arguments.cases:
        _list(cases, table.source.label, len(set(table.supports)))
        raise UserError(
            "name all the service combinations with --cases NAME NAME ... Or have load cases"
            " combined, with --code NAME"
        )
    cases = choose_cases(cases, arguments.cases or ["*"], arguments.as_service)
    building, account, warnings = read_building(table, cases, bool(arguments.profile))
    account += ["They are service combinations on the user's word."] * arguments.as_service
    return building, account, warnings


def _load_cases(table: ReactionTable, wanted: Wanted, vouched: bool) -> Read:
    from ..tables.reactions.cases import list_cases
    from ..tables.reactions.parts import choose_parts, suggest_flags
    from ..tables.reactions.read import read_load_cases

    cases = list_cases(table)
    if not wanted and not table.beside and cases[0].name:
        _list(cases, table.source.label, len(set(table.supports)))
        raise UserError(suggest_flags(cases))
    return read_load_cases(table, choose_parts(cases, wanted, table.beside, vouched))


def _list(cases: list[LoadCase], label: str, supports: int) -> None:
    print(f"{label} has {counted(supports, 'support')} and {counted(len(cases), 'case')}:")
    rows = [[case.name, float(case.rows), case.remark] for case in cases[: 5 * MOST_LISTED]]
    print_table([["Case", "Rows", "Remark"], *rows, *[["...", "", ""]] * (len(rows) < len(cases))])
