"""The four systems of units. Everything is declared, and calculated, in SI."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from ..core.working.findings import USER_UNITS

FOOT, INCH = 0.3048, 0.0254  # m
TONNE = 9.80665  # kN
POUND = 0.45359237 * TONNE / 1000  # kN
KIP = 1000 * POUND


class Unit(NamedTuple):
    label: str
    size: float  # one of it, in the SI unit


# fmt: off
_TABLE: dict[str, tuple[tuple[str, float], ...]] = {
    # SI       US                             US_lb                          tonne
    "m":     (("ft", FOOT),                  ("ft", FOOT),                  ("m", 1)),
    "mm":    (("in", 1000 * INCH),           ("in", 1000 * INCH),           ("mm", 1)),
    "m²":    (("ft²", FOOT**2),              ("ft²", FOOT**2),              ("m²", 1)),
    "m³":    (("ft³", FOOT**3),              ("ft³", FOOT**3),              ("m³", 1)),
    "kN":    (("kip", KIP),                  ("lb", POUND),                 ("t", TONNE)),
    "kNm":   (("kip·ft", KIP * FOOT),        ("lb·ft", POUND * FOOT),       ("t·m", TONNE)),
    "kPa":   (("ksf", KIP / FOOT**2),        ("psf", POUND / FOOT**2),      ("t/m²", TONNE)),
    "MPa":   (("ksf", KIP / FOOT**2 / 1e3),  ("psf", POUND / FOOT**2 / 1e3), ("t/m²", TONNE / 1e3)),
    "kN/m³": (("pcf", POUND / FOOT**3),      ("pcf", POUND / FOOT**3),      ("t/m³", TONNE)),
    "kPa/m": (("ksf/ft", KIP / FOOT**3),     ("psf/ft", POUND / FOOT**3),   ("t/m³", TONNE)),
    "kN/m":  (("kip/ft", KIP / FOOT),        ("lb/ft", POUND / FOOT),       ("t/m", TONNE)),
    "kNm/m": (("kip·ft/ft", KIP),            ("lb·ft/ft", POUND),           ("t·m/m", TONNE)),
    "m²/m":  (("ft²/ft", FOOT),              ("ft²/ft", FOOT),              ("m²/m", 1)),
    "m³/m":  (("ft³/ft", FOOT**2),           ("ft³/ft", FOOT**2),           ("m³/m", 1)),
    "mm/m":  (("in/ft", 1000 / 12),          ("in/ft", 1000 / 12),          ("mm/m", 1)),
    "m²/kN": (("ft²/kip", FOOT**2 / KIP),    ("ft²/lb", FOOT**2 / POUND),   ("m²/t", 1 / TONNE)),
}
# fmt: on
PER_RUN = {"kN": "kN/m", "kNm": "kNm/m", "m²": "m²/m", "m³": "m³/m"}  # what a strip has instead
ALONG_A_STRIP = ("L", "L_eff", "face")  # lengths that are 1 for a strip, in any system
SAME_EVERYWHERE = ("", "degrees", "%", "years", "varies")
_ROUND_WITHIN = 0.025


@dataclass(frozen=True, eq=False)
class System:
    """Each method takes the SI unit as declared; `strip` makes a load or an area per unit run."""

    name: str
    units: dict[str, Unit]  # by SI unit
    gamma_w: float  # in its own unit
    paper: str
    words: dict[str, str]  # for the names of UNIT_WORDS in messages

    def unit(self, si: str, strip: bool = False) -> Unit:
        return self.units[PER_RUN.get(si, si) if strip else si]

    def label(self, si: str, strip: bool = False) -> str:
        return self.unit(si, strip).label

    def size(self, si: str, strip: bool = False) -> float:
        return self.unit(si, strip).size

    def to_si(self, value: Any, si: str, strip: bool = False) -> Any:
        return value * self.size(si, strip)

    def from_si(self, value: Any, si: str, strip: bool = False) -> Any:
        return value / self.size(si, strip)

    def rounded(self, value: float, si: str, strip: bool = False) -> float:
        """An SI value as a round figure of this system, within 2.5 %: 25 mm is 1 in."""
        exact = float(self.from_si(value, si, strip))
        if self.size(si, strip) == 1 or exact == 0:
            return value
        decade = 10 ** math.floor(math.log10(abs(exact)))
        for step in (decade, decade / 2, decade / 10, decade / 20):
            near = round(exact / step) * step
            if abs(near / exact - 1) <= _ROUND_WITHIN:
                break
        return float(f"{near:.6g}")

    @property
    def weight_by_depth(self) -> float:
        """Unit weight times depth, over this, is a pressure: 1000 for pcf, ft and ksf, else 1."""
        return round(self.size("kPa") / (self.size("kN/m³") * self.size("m")))


def _system(name: str, column: int | None, gamma_w: float, paper: str, **words: str) -> System:
    units = {si: Unit(si, 1.0) for si in (*SAME_EVERYWHERE, *_TABLE)}
    if column is not None:
        for si, row in _TABLE.items():
            units[si] = Unit(row[column][0], float(row[column][1]))
    return System(name, units, gamma_w, paper, {"weight_unit": units["kN/m³"].label, **words})


SI = _system("SI", None, 9.81, "A4")
_in_feet = partial(_system, gamma_w=62.4, paper="Letter", small_length="inches")
_OTHERS = (
    _in_feet("US", 0, small_pressure="psf or kPa", large_pressure="tsf or ksi"),
    _in_feet("US_lb", 1, small_pressure="Pa", large_pressure="ksf, tsf or psi"),
    _system("tonne", 2, 1.0, "A4", small_pressure="kPa or kg/m²", large_pressure="kg/cm² or MPa"),
)
SYSTEMS = {each.name: each for each in (SI, *_OTHERS)}


@dataclass(frozen=True)
class Scale:
    """A system as it applies to one shape. A unit that it does not know stays as it is."""

    system: System = SI
    strip: bool = False

    @property
    def is_named(self) -> bool:
        return self.system is not SI

    @property
    def words(self) -> dict[str, str]:
        return self.system.words

    def label(self, si: str) -> str:
        return self.system.label(si, self.strip) if si in self.system.units else si

    def size(self, si: str) -> float:
        return self.system.size(si, self.strip) if si in self.system.units else 1.0

    @contextmanager
    def in_messages(self) -> Iterator[None]:
        token = USER_UNITS.set(self if self.is_named else None)
        try:
            yield
        finally:
            USER_UNITS.reset(token)
