"""The combinations that each of many pads must pass: as given, or as a code makes them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple, Protocol

from numpy import ndarray

from ..codes.combination import (
    CASES,
    REVERSING,
    SERVICE,
    Code,
    Combination,
    Factors,
    LoadCases,
    Loads,
)
from ..working.findings import Findings
from ..working.numeric import ALWAYS, Mask, Real, np
from ..working.steps import Working
from .base import LoadedBase, write_net_pressure
from .pad import Pad, assess_pad, carry_to_base, weigh
from .pad_design import PadDesign
from .requirements import Stiffness


class Loading(Protocol):
    """Combinations that are checked alike. `pads` is a list of pads, and `columns` of those.

    The columns are the same for every pad, or a column of one for each.
    """

    @property
    def count(self) -> int: ...

    @property
    def in_service(self) -> bool: ...

    def on_top(self, pads: ndarray, columns: ndarray) -> Loads: ...

    def applies(self, pads: ndarray, columns: ndarray) -> Mask: ...

    def by_gravity(self, pads: ndarray) -> Mask:
        """Of each combination: it has the whole dead load, and no wind or earthquake."""

    def name(self, pad: int, column: int) -> str: ...

    def assess(
        self, pad: Pad, pads: ndarray, columns: ndarray, findings: Findings
    ) -> tuple[LoadedBase, Mask]:
        """With where the combination applies."""

    def net_pressure(self, pad: Pad, pads: ndarray) -> Real:
        """Under each combination, or 0 where it does not apply."""


def _net_pressure(pad: Pad, loads: Loads, on_weight: Real, on_water: Real) -> Real:
    w = Working(Findings())
    V = carry_to_base(w, pad, weigh(pad, w.findings), loads, on_weight, on_water).V
    write_net_pressure(w, pad.soil, pad.ground, V)
    return w.q_net


@dataclass
class Combined:
    """Working loads, which stand pad after pad. A pad with fewer than the rest repeats its last."""

    loads: Loads
    counts: ndarray
    names: Sequence[str] = ()
    calm: ndarray | None = None  # which of them have no wind or earthquake; else all
    in_service = True

    def __post_init__(self) -> None:
        self._starts, self.count = np.cumsum(self.counts) - self.counts, int(self.counts.max())

    def _places(self, pads: Any, columns: Any) -> Any:
        return self._starts[pads] + np.minimum(columns, self.counts[pads] - 1)

    def on_top(self, pads: ndarray, columns: ndarray) -> Loads:
        places = self._places(pads[:, None], columns)
        return Loads(*(np.asarray(each)[places] for each in self.loads))

    def applies(self, pads: ndarray, columns: ndarray) -> Mask:
        return columns < self.counts[pads, None]

    def by_gravity(self, pads: ndarray) -> Mask:
        places = self._places(pads[:, None], np.arange(self.count))
        return ALWAYS if self.calm is None else self.calm[places]

    def name(self, pad: int, column: int) -> str:
        return str(self.names[self._places(pad, column)])

    def assess(
        self, pad: Pad, pads: ndarray, columns: ndarray, findings: Findings
    ) -> tuple[LoadedBase, Mask]:
        return assess_pad(pad, self.on_top(pads, columns), findings), ALWAYS

    def net_pressure(self, pad: Pad, pads: ndarray) -> Real:
        return _net_pressure(pad, self.on_top(pads, np.arange(self.count)), 1, 1)


class CaseLoads(NamedTuple):
    """One unfactored load case of the frame."""

    part: str  # dead, live, snow, wind or seismic
    name: str
    loads: Loads  # each has a value for every support


@dataclass
class FrameLoads:
    """By part, its alternatives. Dead cases add, as live and snow do; wind and seismic do not."""

    names: dict[str, list[str]]
    tables: dict[str, ndarray]  # by load, pad and alternative

    @classmethod
    def of(cls, cases: Sequence[CaseLoads]) -> FrameLoads:
        found, nothing = cls({}, {}), np.zeros(np.shape(cases[0].loads))
        for part in CASES:
            own = [(each.name, np.array(each.loads)) for each in cases if each.part == part]
            if part not in REVERSING or not own:
                own = [(" + ".join(name for name, _ in own), sum((e for _, e in own), nothing))]
            found.names[part] = [name for name, _ in own]
            found.tables[part] = np.stack([loads for _, loads in own], axis=-1)
        return found


@dataclass
class ByCode:
    """A code's lines of one state, each with one of the alternatives of every part."""

    frame: FrameLoads
    code: Code
    factors: Factors
    stiffness: Stiffness | None
    wind_reverses: Mask
    limit_state: str
    lines: Combination  # an array of each factor
    alternatives: Mapping[str, ndarray]

    @property
    def count(self) -> int:
        return len(self.alternatives["dead"])

    @property
    def in_service(self) -> bool:
        return self.limit_state == SERVICE

    def line(self, columns: Any) -> Combination:
        return Combination(
            self.lines.state, *(np.asarray(each)[columns] for each in self.lines[1:])
        )

    def cases(self, pads: ndarray, columns: ndarray) -> LoadCases:
        def of_part(part: str) -> Loads:
            table = self.frame.tables[part]
            chosen = self.alternatives[part][columns] if table.shape[-1] > 1 else 0
            return Loads(*table[:, pads[:, None], chosen])

        return LoadCases({part: of_part(part) for part in CASES}, self.wind_reverses)

    def on_top(self, pads: ndarray, columns: ndarray) -> Loads:
        return self.cases(pads, columns).combined(self.line(columns))

    def applies(self, pads: ndarray, columns: ndarray) -> Mask:
        return self.cases(pads, columns).applies(self.line(columns))

    def by_gravity(self, pads: ndarray) -> Mask:
        f = self.lines
        calm = (f.wind == 0) & (f.seismic == 0) & (f.dead >= 1)
        return calm & self.applies(pads, np.arange(self.count))

    def name(self, pad: int, column: int) -> str:
        return self._names[column]

    @cached_property
    def _names(self) -> list[str]:
        return list(map(self._name, range(self.count)))

    def _name(self, column: int) -> str:
        letters = [
            f"{letter} ({names[self.alternatives[part][column]]})" if len(names) > 1 else letter
            for letter, (part, names) in zip(self.code.letters, self.frame.names.items())
        ]
        return str(self.line(column).name(letters))

    def assess(
        self, pad: Pad, pads: ndarray, columns: ndarray, findings: Findings
    ) -> tuple[LoadedBase, Mask]:
        loads, f = self.cases(pads, columns), self.line(columns)
        in_force = {self.code.name: ALWAYS}
        design = PadDesign(pad, self.stiffness, loads, in_force, self.factors, findings)
        return design.assess(self.limit_state, f, findings), loads.applies(f)

    def net_pressure(self, pad: Pad, pads: ndarray) -> Real:
        loads, f = self.cases(pads, np.arange(self.count)), self.lines
        return np.where(
            loads.applies(f), _net_pressure(pad, loads.combined(f), f.weight, f.water), 0
        )


def by_code(
    frame: FrameLoads, code: Code, factors: Factors, stiffness: Stiffness | None, reverses: Mask
) -> Iterator[ByCode]:
    """One for each state. It has no line that applies to no pad, or repeats another for all."""
    states: dict[tuple[str, str], list[tuple[Any, ...]]] = {}
    for limit_state, lines in code.rule(factors).items():
        for f in lines:
            each = (range(len(frame.names[p]) if getattr(f, p) else 1) for p in CASES)
            own = [(*f[1:], *chosen) for chosen in product(*each)]
            states.setdefault((limit_state, f.state), []).extend(own)
    for (limit_state, state), rows in states.items():
        table = np.array(rows, float).T
        lines_ = Combination(state, *table[: -len(CASES)])
        chosen = dict(zip(CASES, table[-len(CASES) :].astype(int)))
        every = ByCode(frame, code, factors, stiffness, reverses, limit_state, lines_, chosen)
        if len(kept := _distinct(every)):
            chosen = {part: each[kept] for part, each in chosen.items()}
            yield replace(every, lines=every.line(kept), alternatives=chosen)


def _distinct(loading: ByCode) -> ndarray:
    pads, columns = np.arange(loading.frame.tables["dead"].shape[1]), np.arange(loading.count)
    loads, f = loading.cases(pads, columns), loading.lines
    applies, *effects = np.broadcast_arrays(loads.applies(f), *loads.effect_of(f)[1:])
    firsts: dict[bytes, int] = {}
    for n in np.flatnonzero(applies.any(0)).tolist():
        firsts.setdefault(b"".join(each[:, n].tobytes() for each in (applies, *effects)), n)
    return np.array(list(firsts.values()), int)
