"""What `bearing-xl design` reads: the export, and the cases that are named in it."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..cells.bulk import collector_paused
from ..cells.units import System
from ..files import UserError
from .console import MOST_LISTED, counted, print_table
from .progress import progress
from .reading import add_reading_flags, read_choices

if TYPE_CHECKING:
    from ..cells.building import Building
    from ..tables.profile.layers import ReadProfile
    from ..tables.reactions.cases import LoadCase
    from ..tables.read.source import Source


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
    column = "the column for support, case, P, HB, HL, MB, ML, X, Y or Z"
    add_reading_flags(parser, column, "where the table has none, as in force=kip or moment=kip-ft")
    vertical = parser.add_mutually_exclusive_group()
    for way in ("up", "down"):
        text = f"the axis that points {way}, if it is in doubt"
        vertical.add_argument(f"--{way}", type=str.upper, choices=list("XYZ"), help=text)
    add("--signs", choices=("reactions", "loads"), help="what the table holds, if it is in doubt")


def read_export(arguments: argparse.Namespace, settings: dict[str, str]) -> ReadExport:
    from ..tables.reactions.cases import choose_cases, list_cases
    from ..tables.reactions.columns import column_name, unit_name
    from ..tables.reactions.read import open_reactions, read_building

    choices = read_choices(arguments, column_name, unit_name)
    choices.up = "-" + arguments.down if arguments.down else arguments.up
    choices.signs, choices.settings = arguments.signs, settings
    with progress(f"of {arguments.export.name} read") as report, collector_paused():
        table = open_reactions(arguments.export, choices, report)
    cases = list_cases(table)
    if table.has_cases and not arguments.cases:
        _list(cases, table.source.label, len(set(table.supports)))
        raise UserError("name all the service combinations with --cases NAME NAME ...")
    cases = choose_cases(cases, arguments.cases or ["*"], arguments.as_service)
    building, account, warnings = read_building(table, cases)
    account += ["They are service combinations on the user's word."] * arguments.as_service
    return ReadExport(building, account, warnings, table.source, choices.system)


def _list(cases: list[LoadCase], label: str, supports: int) -> None:
    print(f"{label} has {counted(supports, 'support')} and {counted(len(cases), 'case')}:")
    rows = [[case.name, float(case.rows), case.remark] for case in cases[: 5 * MOST_LISTED]]
    print_table([["Case", "Rows", "Remark"], *rows, *[["...", "", ""]] * (len(rows) < len(cases))])
