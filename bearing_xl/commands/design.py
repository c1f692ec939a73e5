"""`bearing-xl design`."""

from __future__ import annotations

import argparse
import math
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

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
    from ..cells.building_sizing import SizedBuilding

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
    setting = "c, phi, gamma, Df, thickness, distortion, or an option of PAD_SIZE or PAD_DESIGN"
    add("--set", action="append", metavar="NAME=VALUE", help=setting)
    add_office_flags(parser)
    add_force(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from ..cells.building_sizing import Refused
    from ..core.building.widths import TooFewTypes

    try:
        return _design(arguments)
    except Refused as why:
        raise UserError(str(why)) from None
    except TooFewTypes:
        raise UserError(
            f"{counted(arguments.sizes, 'size')} cannot serve every support, for some fail at a"
            " greater width than they need; raise --sizes"
        ) from None


def _design(arguments: argparse.Namespace) -> int:
    from ..cells.building_sizing import SizedBuilding
    from ..tables.reactions.settings import describe_settings, read_settings, setting_name
    from ..tables.write_csv import pads_as_csv

    given = assignments(arguments.set or (), "--set", setting_name)
    building, account, warnings, source, system, code, profile = read_export(arguments, given)
    output, sizes = arguments.output, arguments.sizes
    inputs = read_settings(given, system, building, code, profile)
    account += profile.account if profile else []
    if sizes is not None and sizes < 1:
        raise UserError(f"--sizes is {sizes}; it must be at least 1")
    if output is None:
        raise UserError("name the output, as in -o pads.xlsx or -o pads.csv")
    as_book = output_kind(output) == ".xlsx"
    require_free(output, arguments.force)
    for path, what in ((arguments.export, "export"), (profile and arguments.profile, "profile")):
        if path and output.exists() and output.samefile(path):
            raise UserError(f"{output} is the {what} itself; choose another name")
    office = _office(arguments, system, len(building.supports)) if as_book else None

    with progress("of the supports sized") as report, Scale(system).in_messages():
        sized = SizedBuilding(building, inputs, sizes, report)
    if all(pad.verdict.level == ERROR for pad in sized.pads):
        raise UserError(sized.pads[0].verdict.reason)
    settings = describe_settings(sized, given, system)
    if (saving := sized.widths.saving) is not None:
        settings.append(
            f"There are fewer types than the {sizes} allowed: one more would save only"
            f" {math.floor(1000 * saving) / 10} % of the concrete."
        )
    if office:
        from ..books.building.workbook import Design, make_workbook

        with progress(f"of {output.name} written") as report:
            design = Design(sized, account, warnings, settings, sizes)
            data, notes = make_workbook(design, office, report)
    else:
        data, notes = pads_as_csv(sized.pads, system, bool(sizes), source), []
    write_bytes(output, data, arguments.force)

    print(*account, *warnings, *settings, *notes, "", sep="\n")
    return _summarise(sized, system, output)


def _office(arguments: argparse.Namespace, system: System, supports: int) -> Any:
    from ..books.building.workbook import MOST_SUPPORTS

    if supports > MOST_SUPPORTS:
        raise UserError(
            f"a workbook holds at most {MOST_SUPPORTS:,} supports, and there are {supports:,};"
            " write a .csv file, or split the table"
        )
    return read_office(arguments, system)


def _summarise(sized: SizedBuilding, system: System, output: Path) -> int:
    pads, thickness = sized.pads, sized.of_each("thickness")
    types = Counter((pad.B, pad.L, pad.type) for pad in pads if pad.B and pad.L)
    length, volume = system.label("m"), system.label("m³")
    rows: list[list[Any]] = [
        ["Type", f"B ({length})", f"L ({length})", "Pads", f"Concrete ({volume})"]
    ]
    total, of_pads = 0.0, np.array([pad.type for pad in pads])
    for (B, L, name), count in sorted(types.items()):
        depth = thickness[of_pads == name].sum()
        concrete = float(system.from_si(B * L * depth, "m³"))
        sides = (float(system.from_si(side, "m")) for side in (B, L))
        rows.append([name, *sides, float(count), round(concrete, 2)])
        total += concrete
    if types:
        print_table(rows)
        _print_settlements(pads, system)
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


def _print_settlements(pads: list[SizedPad], system: System) -> None:
    settled = [(pad.settlement, pad.support) for pad in pads if pad.settlement]
    if settled:
        most, name = max(settled, key=lambda each: each[0].total)
        figure = f"{system.from_si(most.total, 'mm'):.3g} {system.label('mm')}"
        print(f"The maximum settlement is {figure}, at {name}.")
    if slopes := [
        (each.distortion, name, each.beside) for each, name in settled if each.distortion
    ]:
        slope, name, other = max(slopes)
        print(f"The maximum angular distortion is 1/{1 / slope:.0f}, between {name} and {other}.")
