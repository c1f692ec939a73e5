"""Load cases, the factors of the codes, and the design values that they give."""

from __future__ import annotations

from collections.abc import Iterator

from . import footing
from .quantity import Quantity
from .ranges import NOT_NEGATIVE, POSITIVE, Range

_LOADS = [each for each in footing.QUANTITIES if each.name in ("P", "HB", "HL", "MB", "ML")]
_CASES = {"dead": "D", "live": "L", "snow": "S", "wind": "W", "seismic": "E"}
_FACTOR = Range(0.5, 5)
_USED = "that sets the resistance; characteristic in DA2*"
# The sets that have a partial factor, and by name its symbol and what it is on
_PARTIAL_FACTORS = {
    ("A1", "A2", "EQU"): {
        "G": ("γG", "unfavourable permanent actions"),
        "Q": ("γQ", "unfavourable variable actions"),
        "G_fav": ("γG_fav", "favourable permanent actions"),
        "Q_fav": ("γQ_fav", "favourable variable actions"),
    },
    ("M1", "M2", "seismic"): {
        "phi": ("γφ", "tan(phi)"),
        "c": ("γc", "effective cohesion"),
        "cu": ("γcu", "undrained strength"),
        "gamma": ("γγ", "unit weight"),
    },
    ("R1", "R2", "R3", "seismic"): {
        "Rv": ("γRv", "bearing resistance"),
        "Rh": ("γRh", "sliding resistance"),
    },
}


def _partial_factors() -> Iterator[Quantity]:
    """Each as it is typed for a set, such as gamma_G_A1, and as a combination applies it."""
    for sets, factors in _PARTIAL_FACTORS.items():
        for on, (symbol, what) in factors.items():
            meaning, allowed = f"factor on {what}", Range(0, 1) if on == "Q_fav" else _FACTOR
            for name in sets:
                yield Quantity(f"gamma_{on}_{name}", f"{symbol}_{name}", meaning, "", allowed)
            yield Quantity(f"on_{on}", symbol, meaning)


def _load_cases() -> Iterator[Quantity]:
    for case, letter in _CASES.items():
        yield Quantity(f"f_{case}", f"f{letter}", f"factor on the {case} load")
        for name, symbol, _, unit, allowed, _ in _LOADS:
            yield Quantity(f"{name}_{case}", f"{symbol}_{letter}", f"{case} load", unit, allowed)
    for case in ("live", "snow", "wind"):
        for kind, when in (("0", "accompanying"), ("2", "with an earthquake")):
            name = f"psi{kind}_{case}"
            yield Quantity(name, f"ψ{kind} {case}", f"{case}, {when}", "", Range(0, 1))
    yield from (load._replace(name=f"{load.name}_top") for load in _LOADS)


def _lateral_actions() -> Iterator[Quantity]:
    for name, symbol, meaning, unit, allowed, _ in _LOADS[1:]:
        what = f"{'horizontal' if unit == 'kN' else 'moment'} along {name[1]}"
        yield Quantity(f"{name}_G", f"{symbol}_G", f"{what}, permanent", unit, allowed)
        yield Quantity(f"{name}_Q", f"{symbol}_Q", f"{what}, variable", unit, allowed)
        yield Quantity(f"{name}_d", f"{symbol}_d", f"design {meaning}", unit)
        yield Quantity(f"{name}_used", f"{symbol}_R", f"{symbol} {_USED}", unit)


QUANTITIES = (
    *_load_cases(),
    Quantity("f_dead_adverse", "fD′", "factor on its H and M, and on a P that pulls up"),
    Quantity("f_weight", "f_pad", "factor on the pad and the fill"),
    Quantity("f_water", "fU", "factor on the water's uplift"),
    *_partial_factors(),
    Quantity("xi_UK", "ξ", "on an unfavourable G in 6.10b", "", Range(0.85, 1)),
    Quantity("psi0_wind_UK", "ψ0 wind", "wind, accompanying, in the UK", "", Range(0, 1)),
    Quantity("SDS", "SDS", "short-period acceleration, in g", "", Range(0, 3)),
    Quantity("gamma_G_dst", "γG_dst", "factor on the water's uplift", "", _FACTOR),
    Quantity("gamma_G_stb", "γG_stb", "factor on the weight that holds it down", "", _FACTOR),
    # Actions
    Quantity("G", "G", "permanent vertical load", "kN", POSITIVE),
    Quantity("Q", "Q", "variable vertical load", "kN", NOT_NEGATIVE),
    Quantity("G_net", "G′", "permanent load, less the uplift if drained", "kN"),
    *_lateral_actions(),
    Quantity("V_d", "V_d", "design vertical load", "kN"),
    Quantity("V_used", "V_R", f"V {_USED}", "kN"),
    Quantity("H_d", "H_d", "design horizontal load", "kN"),
    Quantity("U_d", "U_d", "factored uplift of the water", "kN"),
    Quantity("W_d", "W", "factored weight, less the uplift", "kN"),
    Quantity("G_stb", "G_stb", "design weight that holds it down", "kN"),
    # The soil and its resistance
    Quantity("c_d", "c_d", "design cohesion, or cu", "kPa"),
    Quantity("phi_d", "φ′d", "design friction angle", "degrees"),
    *(Quantity(f"c_d_{n}", f"c_d{n}", f"design c or cu of layer {n}", "kPa") for n in "1234"),
    *(Quantity(f"phi_d_{n}", f"φ′d{n}", f"design φ′ of layer {n}", "degrees") for n in "1234"),
    Quantity("phi_used", "φ′d", "design friction angle", "degrees"),
    Quantity("gamma_d", "γd", "design unit weight", "kN/m³"),
    Quantity("gamma_above_d", "γabove,d", "design unit weight above the base", "kN/m³"),
    Quantity("gamma_sat_above_d", "γsat,ab,d", "design saturated weight above base", "kN/m³"),
    Quantity("gamma_sat_d", "γsat,d", "design saturated unit weight", "kN/m³"),
    Quantity("delta_d", "δd", "design friction angle on the base", "degrees"),
    Quantity("q_Rd", "q_Rd", "design resistance on A_eff", "kPa"),
    Quantity("R_d", "R_d", "design bearing resistance", "kN"),
    Quantity("R_hd", "R_hd", "design sliding resistance", "kN"),
)
