"""`bearing-xl new`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ..books import SI_ONLY, TEMPLATES
from ..cells.names import Vocabulary
from ..cells.units import SI
from ..files import UserError, require_free, write_bytes
from .console import DONE, add_force, add_office_flags, read_office
from .from_site import add_site_flags, chosen_hole, say_what_is_left
from .progress import progress


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "new",
        help="write a fresh template",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="templates:\n"
        + "\n".join(f"  {name:<19}{what}" for name, what in TEMPLATES.items()),
    )
    parser.add_argument("template")
    parser.add_argument("output", nargs="?", type=Path, help="default: TEMPLATE.xlsx")
    parser.add_argument(
        "--host",
        type=str.lower,
        choices=("excel", "libreoffice", "lite"),
        default="excel",
        help="lite spells the add-in's formulas as xlwings Lite does; libreoffice gives"
        " footing_schedule a print area that LibreOffice honours",
    )
    add_office_flags(parser)
    parser.add_argument(
        "--units",
        metavar="SYSTEM",
        help="SI (the default), US (ft, kip, ksf, pcf), US_lb (ft, lb, psf, pcf) or tonne",
    )
    add_force(parser)
    add_site_flags(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from ..books.make import copy_of, make
    from ..tables.answers import system_named

    names = Vocabulary.of(*TEMPLATES)
    template = names.find(arguments.template.removesuffix(".xlsx"))
    if template is None:
        raise UserError(
            f"{arguments.template} is not a template; {names.advice(arguments.template)}"
        )
    system = system_named(arguments.units) or SI
    if template in SI_ONLY and system is not SI:
        raise UserError(f"{template} is written in SI only; leave out --units")
    output = arguments.output or Path()
    if output.is_dir():
        output /= f"{template}.xlsx"
    if output.suffix.lower() != ".xlsx":
        raise UserError(f"{output} must end in .xlsx")
    office = read_office(arguments, system, arguments.host)
    holes = []
    if arguments.site or arguments.hole:
        if (hole := chosen_hole(arguments, template, office)) is None:
            return DONE
        holes.append(hole)
    require_free(output, arguments.force)
    with progress(f"of {output.name} written") as report:
        copy = None if holes else copy_of(template, office)
        data = copy or make(template, office, *holes, report=report)
    write_bytes(output, data, arguments.force)
    print(f"Wrote {output}.")
    for hole in holes:
        say_what_is_left(hole)
    return DONE
