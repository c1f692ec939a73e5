"""BC_ALLOWABLE, LAYERED_SETTLEMENT and CPT_SETTLEMENT: the functions that settle a profile."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.bearing.profile import Strata
from ...core.quantities.ranges import ANY, NOT_NEGATIVE, POSITIVE
from ...core.settlement.layers import Settling, layered_settlement
from ...core.settlement.neighbours import Listed, Rectangle
from ...core.settlement.schmertmann import schmertmann
from ...core.site.allowable import allowable
from ...core.working.findings import Findings
from ...core.working.numeric import Real
from ...core.working.steps import Results
from ..declare import Function, Input, Result
from ..reading import check_range
from . import quantities as q
from .capacity import METHOD, OPTION, OVERBURDEN, take_inputs
from .profiles import GROUND, THICKNESS, profile_input, read_ground, read_layers
from .settlement import RIGID, SPREAD
from .site_tests import ALLOWABLE_SETTLEMENT, YEARS, Z_INFLUENCE

MOST_READINGS, MOST_NEIGHBOURS = 5000, 500
_SOUNDING = (THICKNESS, Input("qc", "", "kPa", POSITIVE), q.gamma, OPTION["gamma_sat"])
_COLUMN = Input.choice(
    "column", "what the profile's second column holds", "qc", E=("modulus", "Es")
)
_WATER = (OPTION["Dw"], OPTION["gamma_w"])
_SETTLING = (
    *_WATER,
    RIGID.but(help="TRUE: the immediate settlement is 0.93 of that of a flexible base's centre"),
    SPREAD.but(help="how the load spreads, for consolidation", default="boussinesq"),
    Input(
        "rigid_depth",
        "depth below the ground of a stratum that does not settle",
        "m",
        POSITIVE,
        otherwise="the end of the profile",
    ),
)
_OF_A_NEIGHBOUR = (
    *(Input(name, "", "m", ANY) for name in "xy"),
    *(Input(name, "", "m", POSITIVE) for name in "BL"),
    Input("q", "", "kPa", NOT_NEGATIVE),
)
_NEIGHBOURS = Input(
    "neighbours",
    "other footings at the same depth, one a row: x and y from this centre to theirs (x along B),"
    " B, L and net q",
    "",
    ANY,
    whole=True,
    columns=tuple(each.unit for each in _OF_A_NEIGHBOUR),
)
_PARTS = (
    Result("immediate", "the immediate part of the settlement", "mm"),
    Result("consolidation", "the part from primary consolidation", "mm"),
    Result("H", "thickness of ground below the base that is counted", "m"),
    Result("depth_needed", "depth below the ground that the profile must reach", "m"),
)
_EXAMPLE = "{3,0,34,18,20,30000,0.3;12,0,36,19,21,45000,0.3}"


def _neighbours(findings: Findings, cells: np.ndarray | None) -> Listed | None:
    if cells is None or not (used := np.flatnonzero(~np.isnan(cells).all(1))).size:
        return None
    layout = f"neighbours has {cells.shape[1]} columns; it needs five: x, y, B, L and net q"
    findings.reject("neighbour_columns", cells.shape[1] != 5, "neighbours", layout)
    many = f"neighbours has {len(used)} rows; the most is {MOST_NEIGHBOURS}"
    findings.refuse("many_neighbours", len(used) > MOST_NEIGHBOURS, "neighbours", many)
    for spec, values in zip(_OF_A_NEIGHBOUR, cells[used].T) if not findings.refusals else ():
        assert spec.range is not None
        for n in np.flatnonzero(np.isnan(values) | spec.range.excludes(values))[:1]:
            name = f"{spec.name} of neighbour {used[n] + 1}"
            blank = f"{name} is blank; a blank is never zero"
            findings.reject("blank", np.isnan(values[n]), "neighbours", blank)
            check_range(spec.but(name=name), values[n], findings)
    return None if findings.refusals else Listed([Rectangle(*row) for row in cells[used]])


def _settling(findings: Findings, profile: np.ndarray, given: dict[str, Any]) -> Settling | None:
    neighbours = _neighbours(findings, given["neighbours"])
    ground = read_ground(profile, findings)
    if ground and neighbours:
        neighbours.check(findings, given["B"], given["L"])
        only = "neighbours are for the Boussinesq spread, and not 2:1"
        findings.reject("neighbours_and_spread", given["spread"] == "2:1", "spread", only)
    names = ("B", "L", "Df", *(option.name for option in _SETTLING))
    footing = {name: given[name] for name in names}
    return ground and Settling(findings, *ground, **footing, neighbours=neighbours)


def _allowable(findings: Findings, profile: np.ndarray, settlement: Real, **given: Any) -> Results:
    settling = _settling(findings, profile, given)
    footing = take_inputs(given, c=None, phi=None, gamma=None)
    return allowable(footing, settling, settlement) if settling else {}


def _layered_settlement(findings: Findings, q: Real, profile: np.ndarray, **given: Any) -> Results:
    settling = _settling(findings, profile, given)
    return layered_settlement(q, settling) if settling else {}


def _cpt_settlement(findings: Findings, q: Real, profile: np.ndarray, **given: Any) -> Results:
    layers = read_layers(profile, _SOUNDING, 3, findings, MOST_READINGS)
    if findings.refusals:
        return {}
    qc = layers.pop("qc")
    return schmertmann(findings, q, Strata(**layers), qc, **given)


FUNCTIONS = (
    Function(
        "BC_ALLOWABLE",
        "The net allowable pressure on layered ground under a vertical, central load: the lesser of"
        " the net safe pressure in shear and the pressure that gives the allowable settlement.",
        (METHOD, profile_input(GROUND), q.B, q.L, q.Df),
        (
            ALLOWABLE_SETTLEMENT,
            *(OPTION[name] for name in ("FS", "water", "failure", "depth_factors")),
            *_SETTLING,
            _NEIGHBOURS,
        ),
        (
            Result.of("q_net_allow"),
            Result("governs", "shear or settlement"),
            Result.of("q_net_safe", "{} in shear, as BC_LAYERED gives it"),
            Result.of("q_settlement", "net pressure that gives the allowable settlement"),
            Result("load_net_allow", "net allowable load; per unit run of a strip", "kN"),
            Result("shear_case", "what limits the shear: founding layer, average, or layer 3"),
            OVERBURDEN,
            Result.of("settlement", "{} under the net allowable pressure"),
            *_PARTS,
        ),
        f'=BC_ALLOWABLE("vesic",{_EXAMPLE},2,"square",1)',
        _allowable,
    ),
    Function(
        "LAYERED_SETTLEMENT",
        "The immediate and consolidation settlement under the centre of a footing on layered"
        " ground. It splits the layers finely itself.",
        (q.q, profile_input(GROUND), q.B, q.L, q.Df),
        (*_SETTLING, _NEIGHBOURS),
        (q.settlement, *_PARTS),
        f'=LAYERED_SETTLEMENT(200,{_EXAMPLE},2,"square",1)',
        _layered_settlement,
    ),
    Function(
        "CPT_SETTLEMENT",
        "The settlement on sand from a profile of cone resistance or modulus, after Schmertmann"
        " (1978).",
        (q.q, profile_input(_SOUNDING), q.B, q.L, q.Df),
        (_COLUMN, YEARS.but(default=0.1), *_WATER),
        (
            q.settlement,
            Result("C1", "embedment factor"),
            Result("C2", "creep factor"),
            Result("Iz_peak", "peak strain influence factor"),
            Z_INFLUENCE,
        ),
        '=CPT_SETTLEMENT(150,{2,6000,18;8,9000,19},2,"square",1,"years",30)',
        _cpt_settlement,
    ),
)
