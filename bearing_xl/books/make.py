"""A template as a finished file, with cached values so that it shows numbers in a preview."""

from __future__ import annotations

from collections.abc import Callable

from ..cells.bulk import collector_paused
from ..cells.units import Scale
from . import parametric_tables
from .eurocode import workbook as eurocode
from .footing import workbook as footing
from .kit.finished import with_results
from .kit.look import Office
from .kit.page import Book
from .lectures import workbook as lectures
from .pad import workbook as pad
from .schedule import workbook as schedule
from .site import allowable_pressure, site_tests

BUILDERS: dict[str, Callable[..., Book]] = {
    "pad_design": pad.build,
    "footing_design": footing.build,
    "eurocode7_design": eurocode.build,
    "footing_schedule": schedule.build,
    "parametric_tables": parametric_tables.build,
    "allowable_pressure": allowable_pressure.build,
    "site_tests": site_tests.build,
    "lecture_examples": lectures.build,
}


@collector_paused()
def make(template: str, office: Office, *content: object) -> bytes:
    with Scale(office.units.system).in_messages():  # so that the core knows the sheet's units
        book = BUILDERS[template](office, *content)
    return with_results(book)
