"""`bearing-xl calc`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..files import UserError, require_free, write_bytes
from .console import (
    DONE,
    DONE_WITH_ERRORS,
    MOST_LISTED,
    add_force,
    assignment,
    counted,
    print_table,
    shown,
)
from .progress import progress

if TYPE_CHECKING:
    from ..hosts.headless.calculate import Calculation
    from ..xlsx.package import Package

MOST_NAMES = 40
MOST_DIFFERENCES = 40


def add_to(commands: Any) -> None:
    parser = commands.add_parser("calc", help="recalculate a workbook without Excel")
    parser.add_argument("book", type=Path, help="an .xlsx or .xlsm file")
    parser.add_argument("-o", "--output", type=Path, help="save a copy that holds the results")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="first fill a named cell, or an address such as Design!D12; no value clears it",
    )
    parser.add_argument(
        "--values",
        action="store_true",
        help="make the copy frozen and locked, with values only, for a checker",
    )
    add_force(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from ..hosts.headless.calculate import calculate
    from ..hosts.headless.edit import set_cells, store_results, typed_value
    from ..hosts.headless.freeze import freeze
    from ..xlsx.package import Package
    from ..xlsx.shares import stage

    book, output = arguments.book, arguments.output
    if arguments.values and output is None:
        raise UserError("--values writes a copy, so it needs -o OUT")
    package = Package.open(book)
    if output is not None:
        require_free(output, arguments.force)
        kind = book.suffix.lower()
        if kind in (".xlsx", ".xlsm") and output.suffix.lower() != kind:
            raise UserError(f"{output} must end in {book.suffix}, or Excel will not open it")
    settings = [assignment(text, "--set") for text in arguments.set]
    set_cells(package, [(name, typed_value(name, text)) for name, text in settings])
    with progress(f"of {book.name} calculated") as report:
        calculated = 1 if output is None else 0.7
        calculation = calculate(package, report=stage(report, 0, calculated))
        if output is not None:
            store_results(package, calculation, stage(report, calculated, 1))
            if arguments.values:
                freeze(package)
            write_bytes(output, package.to_bytes(), arguments.force)

    _summarise(package, calculation)
    if output is not None:
        frozen = " It is frozen and locked: it holds values, and no formulas."
        print(f"Wrote {output}.{frozen if arguments.values else ''}")
    disputed = any(not difference.uses_add_in for difference in calculation.differences)
    return DONE_WITH_ERRORS if disputed or calculation.unknown or calculation.errors() else DONE


def _summarise(package: Package, calculation: Calculation) -> None:
    from ..hosts.headless.edit import named_cells
    from ..xlsx.sheet import address

    formulas = [formula for sheet in calculation.sheets.values() for formula in sheet]
    values, errors = calculation.values(), calculation.errors()
    counts = [counted(len(errors), "error cell")]
    if calculation.unknown:
        not_calculated = set().union(*calculation.unknown.values())
        counts.append(counted(len(not_calculated), "formula") + " not calculated")
    if calculation.differences:
        counts.append(counted(len(calculation.differences), "stored result") + " not reproduced")
    print(
        f"{package.label}: {counted(len(formulas), 'formula')},"
        f" {sum(formula.uses_add_in for formula in formulas):,} of them with bearing_xl functions;"
        f" {'; '.join(counts)}."
    )
    cells = sorted(named_cells(package), key=lambda named: (named[1], named[2]))
    results = [(name, values.get((sheet, address(spot)), "")) for name, sheet, spot in cells]
    if named := [["", name, value] for name, value in results if value != ""][:MOST_NAMES]:
        print_table(named)
    for (sheet, cell), error in errors.items():
        print(f"{sheet}!{cell}: {error} {error.reason}")
    _list_unknown(calculation)
    _list_differences(calculation)
    for note in calculation.notes:
        print(f"Note: {note}")


def _list_unknown(calculation: Calculation) -> None:
    for function, cells in list(calculation.unknown.items())[:MOST_LISTED]:
        more = f" and {len(cells) - 3:,} more" if len(cells) > 3 else ""
        print(f"{function} cannot be calculated here. It is in {', '.join(cells[:3])}{more}.")
    if calculation.unknown:
        print(
            "Such a cell keeps its stored value while its inputs are unchanged."
            " Otherwise it is #NAME?, and so is every cell that rests on it."
        )


def _list_differences(calculation: Calculation) -> None:
    differences = sorted(calculation.differences, key=lambda each: each.uses_add_in)
    for where, stored, calculated, more, _ in differences[:MOST_DIFFERENCES]:
        was, now = (f'"{v}"' if type(v) is str else shown(v) for v in (stored, calculated))
        if was == now:
            was, now = repr(stored), repr(calculated)
        others = f" (and {counted(more, 'more cell')} of its array)" if more else ""
        print(f"{where}: the file stored {was}, but it calculates to {now}{others}")
    if len(differences) > MOST_DIFFERENCES:
        print(f"... and {len(differences) - MOST_DIFFERENCES:,} more")
    if any(not difference.uses_add_in for difference in differences):
        print(
            "The inputs of these cells have not changed. Either the file was saved without"
            " recalculating, or calc differs from your spreadsheet: check them there."
        )
    elif differences:
        print("These use bearing_xl functions: another version may have stored their results.")
