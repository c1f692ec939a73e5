"""`bearing-xl design`."""

from __future__ import annotations

import argparse
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..cells.units import SYSTEMS, Scale, System
from ..cells.verdict import ERROR, PLAIN_OK
from ..files import UserError, require_free, write_bytes
from .console import (
    DONE,
    DONE_WITH_ERRORS,
    add_force,
    add_office_flags,
    assignments,
    counted,
    output_kind,
    print_table,
    read_office,
)
from .design_input import add_export_flags, read_export
from .progress import progress

if TYPE_CHECKING:
    from ..cells.building import SizedPad

_MOST_REMARKS = 20


def add_to(commands: Any) -> None:
    parser = commands.add_parser("design", help="size a building's pads from its support reactions")
    add = parser.add_argument
    add_export_flags(parser)
    add("-o", "--output", type=Path, help="a .csv file, or an .xlsx workbook to issue")
    for name, text in (
        ("method", "such as vesic, meyerhof or is6403"),
        ("step", "widths are multiples of this: 0.05 m, or 0.25 ft"),
    ):
        as_setting: Any = f"{name}={{}}".format
        add(
            f"--{name}",
            dest="set",
            action="append",
            type=as_setting,
            metavar=name.upper(),
            help=text,
        )
    add("--sizes", type=int, metavar="N", help="at most N types, with the minimum concrete")
    add("--units", help=f"of the settings and the results: {', '.join(SYSTEMS)}")
    setting = "c, phi, gamma, Df, thickness, or an option of PAD_SIZE"
    add("--set", action="append", metavar="NAME=VALUE", help=setting)
    add_office_flags(parser)
    add_force(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from ..cells.building import TooFewTypes, size_building
    from ..tables.reactions.settings import describe_settings, read_settings, setting_name
    from ..tables.write_csv import pads_as_csv

    given = assignments(arguments.set or (), "--set", setting_name)
    building, account, warnings, source, system = read_export(arguments, given)
    output, sizes = arguments.output, arguments.sizes
    inputs = read_settings(given, system)
    if sizes is not None and sizes < 1:
        raise UserError(f"--sizes is {sizes}; it must be at least 1")
    if output is None:
        raise UserError("name the output, as in -o pads.xlsx or -o pads.csv")
    as_book = output_kind(output) == ".xlsx"
    require_free(output, arguments.force)
    if output.exists() and output.samefile(arguments.export):
        raise UserError(f"{output} is the export itself; choose another name")
    office = _office(arguments, system, len(building.supports)) if as_book else None

    with progress("of the supports sized") as report, Scale(system).in_messages():
        try:
            pads = size_building(building, inputs, sizes, report)
        except TooFewTypes:
            raise UserError(
                f"{counted(sizes, 'size')} cannot serve every support, for some fail at a greater"
                " width than they need; raise --sizes"
            ) from None
    if all(pad.verdict.level == ERROR for pad in pads):
        raise UserError(pads[0].verdict.reason)
    settings = describe_settings(inputs, given, system)
    if office:
        from ..books.building.workbook import Design, make_workbook

        with progress(f"of {output.name} written") as report:
            design = Design(building, inputs, pads, account, warnings, settings, sizes)
            data, notes = make_workbook(design, office, report)
    else:
        data, notes = pads_as_csv(pads, system, bool(sizes), source), []
    write_bytes(output, data, arguments.force)

    print(*account, *warnings, *settings, *notes, "", sep="\n")
    return _summarise(pads, inputs["thickness"], system, output)


def _office(arguments: argparse.Namespace, system: System, supports: int) -> Any:
    from ..books.building.workbook import MOST_SUPPORTS

    if supports > MOST_SUPPORTS:
        raise UserError(
            f"a workbook holds at most {MOST_SUPPORTS:,} supports, and there are {supports:,};"
            " write a .csv file, or split the table"
        )
    return read_office(arguments, system)


def _summarise(pads: list[SizedPad], thickness: float, system: System, output: Path) -> int:
    types = Counter((pad.B, pad.L, pad.type) for pad in pads if pad.B and pad.L)
    length, volume = system.label("m"), system.label("m³")
    rows: list[list[Any]] = [
        ["Type", f"B ({length})", f"L ({length})", "Pads", f"Concrete ({volume})"]
    ]
    total = 0.0
    for (B, L, name), count in sorted(types.items()):
        concrete = float(system.from_si(count * B * L * thickness, "m³"))
        sides = (float(system.from_si(side, "m")) for side in (B, L))
        rows.append([name, *sides, float(count), round(concrete, 2)])
        total += concrete
    if types:
        print_table(rows)
    remarked = sorted((pad for pad in pads if pad.verdict != PLAIN_OK), key=lambda pad: bool(pad.B))
    for pad in remarked[:_MOST_REMARKS]:
        print(f"Support {pad.support}: {pad.verdict.text}")
    unserved = len(pads) - types.total()
    tally = [f"{counted(types.total(), 'pad')} of {counted(len(types), 'type')}"]
    tally.append(f"{total:,.1f} {volume} of concrete")
    if cautioned := len(remarked) - unserved:
        tally.append(f"{cautioned:,} with a caution")
    if unserved:
        tally.append(f"{counted(unserved, 'support')} with NO PAD")
    print(f"Wrote {output}: {', '.join(tally)}.")
    return DONE_WITH_ERRORS if unserved else DONE
