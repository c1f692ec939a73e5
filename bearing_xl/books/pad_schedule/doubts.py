"""Cautions on the schedule as a whole, which no one support's checks would raise."""

from __future__ import annotations

from ...core.working.findings import Finding, Findings
from ...core.working.numeric import Real
from .form import Building
from .loads import EXAMPLE

_NEIGHBOURS_MATTER = 0.5  # of the allowable settlement: over a clay they often double it
_HARDLY_LOADED = 0.5


def doubts(building: Building, pad_type: Real, used: Real, settles: Real) -> list[Finding]:
    """The last three are a support's: its type, its utilisation, and that in settlement."""
    supports, found = building.supports, Findings(explain=True)
    count = supports.count_where
    listed, left = count(supports.table.number > 0), supports.of_the_example()
    near = building.design.pad.ground.layered & (count(settles > _NEIGHBOURS_MATTER) > 0)
    alone = (
        "a pad settles over half its limit alone, and neighbours in an ordinary grid can double"
        " that: check with bearing-xl design"
    )
    found.caution("neighbours_matter", near & (listed > 1), alone)
    mixed = (left > 0) & ((left < listed) | (left < len(EXAMPLE)))
    found.caution("example_left", mixed, "rows of the example are still on the Loads page")
    no_live = count(supports.cases["live"].P != 0) == 0
    found.caution("no_live_load", (listed > 0) & no_live, "no support has any live load")
    light = count((pad_type == 1) & (used < _HARDLY_LOADED)) == listed
    unit = "every support is light even on the smallest type: check the unit of the loads"
    found.caution("all_light", (listed > 1) & light, unit)
    return found.cautions
