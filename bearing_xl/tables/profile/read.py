"""From a file to a profile, whichever kind of file it is."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...cells.units import System
from ...files import UserError, read_bytes
from ..read.table import WORKBOOK_STARTS, Choices
from .layers import LayerTable, ReadProfile, read_layers


def read_profile(path: Path, choices: Choices) -> tuple[ReadProfile, list[str]]:
    """With the warnings. Of `choices` only the units and the settings are meant for it."""
    choices = Choices(settings=choices.settings, named_system=choices.named_system)
    profile, warnings = _from_site_book(path) or _from_table(path, choices)
    first, *rest = profile.account
    account = [f"The profile is from {first}", *rest, _extent(profile, choices.system)]
    return profile._replace(account=account), warnings


def _from_site_book(path: Path) -> tuple[ReadProfile, list[str]] | None:
    if not (data := read_bytes(path)).startswith(WORKBOOK_STARTS):
        return None
    from ...xlsx.package import Package  # a CSV file need not wait for their libraries
    from .site_book import is_site_book, read_site_book

    package = Package.from_bytes(data, str(path))
    return read_site_book(data, package) if is_site_book(package) else None


def _from_table(path: Path, choices: Choices) -> tuple[ReadProfile, list[str]]:
    try:
        source = LayerTable.read_source(path, choices, lambda share: None)
    except UserError as error:  # that flag is the export's
        advice = "name the sheet of the layers Profile"
        raise UserError(str(error).replace("choose with --sheet", advice)) from None
    return read_layers(source, choices)


def _extent(profile: ReadProfile, system: System) -> str:
    def shown(depth: float) -> str:
        return f"{system.from_si(depth, 'm'):.4g} {system.label('m')}"

    count, depth = len(profile.cells), profile.cells[:, 0].sum()
    end = "the last goes on downward" if np.isnan(depth) else f"it ends at {shown(depth)}"
    water = "no depth of water" if profile.Dw is None else f"water at {shown(profile.Dw)}"
    return f"It has {count} layer{'s' * (count > 1)}, and {end}. It gives {water}."
