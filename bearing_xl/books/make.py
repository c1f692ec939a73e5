"""A template as a finished file, with cached values so that it shows numbers in a preview."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from ..cells.bulk import collector_paused
from ..cells.units import Scale
from ..files import UserError
from ..xlsx.package import Package
from ..xlsx.shares import Report, stage, unreported
from . import parametric_tables
from .eurocode import workbook as eurocode
from .footing import workbook as footing
from .kit.finished import with_results
from .kit.letterhead import put_letterhead
from .kit.look import Office
from .kit.page import MADE, Book, looks_calculated, watched
from .lectures import workbook as lectures
from .pad import workbook as pad
from .pad_schedule import workbook as pad_schedule
from .schedule import workbook as schedule
from .site import allowable_pressure, site_tests

BUILDERS: dict[str, Callable[..., Book]] = {
    "pad_design": pad.build,
    "building_design": pad_schedule.build,
    "footing_design": footing.build,
    "eurocode7_design": eurocode.build,
    "footing_schedule": schedule.build,
    "parametric_tables": parametric_tables.build,
    "allowable_pressure": allowable_pressure.build,
    "site_tests": site_tests.build,
    "lecture_examples": lectures.build,
}
# Too slow to build for each user. pyproject.toml puts their generated files into the wheel
PREBUILT = ("pad_design", "building_design")
_PACKAGE = Path(__file__).resolve().parent.parent
_FOLDERS = (_PACKAGE / "workbooks", _PACKAGE.parent / "workbooks")  # installed, and in a clone
_EDITIONS = {"SI": "", "US": "us"}


@collector_paused()
def make(template: str, office: Office, *content: object, report: Report = unreported) -> bytes:
    # In messages, so that the core knows the sheet's units
    with Scale(office.units.system).in_messages(), watched(stage(report, 0, 0.75)):
        book = BUILDERS[template](office, *content)
    return with_results(book, stage(report, 0.75, 1))


def copy_of(template: str, office: Office) -> bytes | None:
    """What `make` would give, from the generated file; None if that cannot serve."""
    edition = _EDITIONS.get(office.units.name)
    # For LibreOffice some formulas differ; a name that looks like a formula needs its own style
    is_special = office.host == "libreoffice" or looks_calculated(office.company)
    if template not in PREBUILT or edition is None or is_special:
        return None
    for folder in _FOLDERS:
        if package := _as_generated(folder / edition / f"{template}.xlsx"):
            put_letterhead(package, office)
            return package.to_bytes()
    return None


def _as_generated(path: Path) -> Package | None:
    """A user may have filled it in, and saved it where it was."""
    try:
        package = Package.open(path)
        saved = package.xml("docProps/core.xml").findtext("{*}modified")
    except UserError:
        return None
    return package if saved == f"{MADE.isoformat()}Z" else None
