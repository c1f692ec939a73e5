"""The minimum width at which a pad passes under every one of its load combinations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, NamedTuple

from numpy import ndarray

from ..base.footing import plan
from ..codes.combination import Loads
from ..working.findings import Finding, Findings, worst_cautions
from ..working.numeric import BLOCK, INFINITY, ROUNDING, Real, np
from ..working.steps import Results
from .check import NOT_CALCULABLE, governing
from .ground import Layers
from .loading import Combined, Loading
from .pad import EVERY_CHECK, Pad, scores
from .width import cases_in, length_on_step, of_cases, scan_for_width, steps_up_to, width_of

NO_WIDTH = (
    "no width up to {B_max:m} (B_max) passes; at that width {check} fails in combination"
    " {number}, at a utilisation of {utilisation:.4g}"
)


class Under(Enum):
    """Which of a pad's net pressures."""

    ANY = "the greatest of all"
    FULL_GRAVITY = "the greatest with no wind or earthquake"
    LEAST_GRAVITY = "the least with neither"


class Governing(NamedTuple):
    """For each pad."""

    column: ndarray
    utilisation: ndarray
    check: ndarray
    V: ndarray
    settlement: ndarray  # the greatest; NaN if it is not checked


@dataclass
class Search:
    """Many pads. An input has one value for each, or for all, and widths are in steps.

    The columns of the loadings are numbered on from one to the next.
    """

    pad: Pad  # its L is the shape
    loadings: Sequence[Loading]
    L_over_B: Real | None
    step: Real
    L_on_step: bool = False

    def __post_init__(self) -> None:
        self._ends = np.cumsum([0, *(each.count for each in self.loadings)])
        self.combinations = int(self._ends[-1])

    def at(self, pads: ndarray, steps: ndarray) -> Pad:
        """`steps` has a row for each of these pads."""
        own, step = of_cases(self.pad, pads), of_cases(self.step, pads)
        B, L = width_of(steps, step), own.given.L
        if self.L_over_B is not None:
            length = B * of_cases(self.L_over_B, pads)
            L = length_on_step(length, step) if self.L_on_step else length
        return replace(own, given=replace(own.given, B=B, L=L))

    def sides(self, pads: ndarray, steps: ndarray) -> tuple[ndarray, ndarray]:
        given = self.at(pads, steps[:, None]).given
        B, L = np.broadcast_arrays(given.B, plan(given.B, given.L).length)
        return B[:, 0], L[:, 0]

    def locate(self, column: int) -> tuple[Loading, int]:
        n = int(np.searchsorted(self._ends, column, "right")) - 1
        return self.loadings[n], int(column - self._ends[n])

    def parts(self, count: int, combinations: int = 0) -> Iterator[slice]:
        """Of so many pads, few enough to work at once."""
        at_once = max(2 * BLOCK // (combinations or max(e.count for e in self.loadings)), 1)
        return (slice(start, start + at_once) for start in range(0, count, at_once))

    def name(self, pad: int, column: int) -> str:
        loading, own = self.locate(column)
        return loading.name(pad, own)

    def by_loading(self, columns: ndarray) -> Iterator[tuple[Loading, ndarray, ndarray]]:
        """With a mask of the pads whose column is its own, and those columns as it numbers them."""
        for loading, start, end in zip(self.loadings, self._ends, self._ends[1:]):
            if (its := (columns >= start) & (columns < end)).any():
                yield loading, its, columns[its, None] - start

    def on_top(self, pads: ndarray, columns: ndarray) -> Loads:
        """Of each pad in one column."""
        found = np.zeros((len(Loads._fields), len(pads)))
        for loading, its, own in self.by_loading(columns):
            found[:, its] = np.array(loading.on_top(pads[its], own))[..., 0]
        return Loads(*found)

    def applies(self, pads: ndarray) -> ndarray:
        """By pad and column."""
        each = ((one.applies(pads, np.arange(one.count)), one.count) for one in self.loadings)
        return np.hstack([np.broadcast_to(mask, (len(pads), count)) for mask, count in each])

    def net_pressure(self, pads: ndarray, steps: ndarray, under: Under = Under.ANY) -> ndarray:
        """In service. A pad that has no combination of gravity load alone takes its greatest."""
        [loading], found = (each for each in self.loadings if each.in_service), np.zeros(len(pads))
        pick = np.fmin if under is Under.LEAST_GRAVITY else np.fmax
        for n in self.parts(len(pads), loading.count):
            each = loading.net_pressure(self.at(pads[n], steps[n, None]), pads[n])
            found[n] = np.max(each, axis=1)
            if under is not Under.ANY:
                calm = pick.reduce(np.where(loading.by_gravity(pads[n]), each, np.nan), axis=1)
                found[n] = np.where(np.isnan(calm), found[n], calm)
        return found

    def _worst(self, loading: Loading, pads: ndarray, steps: ndarray, columns: ndarray) -> ndarray:
        base, applies = loading.assess(self.at(pads, steps), pads, columns, Findings())
        worst = np.where(applies, np.where(base.faulty, NOT_CALCULABLE, base.worst), 0.0)
        return np.broadcast_to(worst, np.broadcast_shapes(steps.shape, columns.shape))

    def score(self, pads: ndarray, steps: ndarray, columns: ndarray) -> ndarray:
        """Of each pad at many widths in a column of its own, or at one width in every column."""
        found = np.empty(np.broadcast_shapes(steps.shape, columns.shape))
        if columns.ndim > 1:
            for loading, its, own in self.by_loading(columns[:, 0]):
                found[its] = self._worst(loading, pads[its], steps[its], own)
            return found
        for loading, start, end in zip(self.loadings, self._ends, self._ends[1:]):
            for n in self.parts(len(pads), loading.count):
                own = np.arange(loading.count)
                found[n, start:end] = self._worst(loading, pads[n], steps[n], own)
        return found

    def scan(self, pads: ndarray, first: ndarray, last: ndarray) -> ndarray:
        """The least steps from `first` at which each passes, or more than `last`."""
        at_once = BLOCK
        if (layers := self.pad.ground.layers) and layers.q_ult is None:
            # No width can pass that fails on the founding layer alone, which is far quicker to try
            ground = replace(self.pad.ground, layers=Layers(layers.profile, q_ult=INFINITY))
            first = replace(self, pad=replace(self.pad, ground=ground)).scan(pads, first, last)
            at_once //= 6
        loads = [abs(each.on_top(pads, np.arange(each.count)).P) for each in self.loadings]
        heaviest = np.hstack(loads).argmax(1)
        return scan_for_width(
            lambda n, *trial: self.score(pads[n], *trial),
            first,
            last,
            heaviest,
            self.combinations,
            at_once,
        )

    def judge(self, pads: ndarray, pad: Pad, findings: Findings) -> Governing:
        """`pad` is from `at`, with one width each. A finding quotes its worst combination."""
        tables, found = [], []
        for loading in self.loadings:
            shape, own, kept = (len(pads), loading.count), findings.apart(), findings.apart()
            base, applies = loading.assess(pad, pads, np.arange(shape[1]), findings.apart())
            base.report(own)
            kept.adopt(own, applies)
            found.append([_by_pad(each, shape) for each in kept])
            most, place = governing(scores(base, EVERY_CHECK))
            each = np.where(applies, np.nan_to_num(most, nan=np.inf), -1.0), place, base.w.V
            check = base.checks.get("settlement")
            settled = np.where(applies, check.applied, np.nan) if check else np.nan
            tables.append([np.broadcast_to(one, shape) for one in (*each, settled)])
        findings.adopt(Findings.of(_once_each(found)), np.True_)
        most, place, V, settlement = (np.hstack(each) for each in zip(*tables))
        worst = np.arange(len(pads)), most.argmax(1)
        names, greatest = np.array(EVERY_CHECK, object)[place[worst]], np.fmax.reduce(settlement, 1)
        return Governing(worst[1], most[worst], names, V[worst], greatest)

    def shares(self, pads: ndarray, pad: Pad) -> ndarray:
        """The scores by check, pad and column."""
        tables = []
        for loading in self.loadings:
            base, _ = loading.assess(pad, pads, np.arange(loading.count), Findings())
            each = scores(base, EVERY_CHECK)
            tables.append([np.broadcast_to(one, (len(pads), loading.count)) for one in each])
        return np.concatenate(tables, axis=2)


def _by_pad(finding: Finding, shape: tuple[int, int]) -> Finding:
    """A finding on any combination, with the figures of the worst one that has it."""
    when: Any = np.broadcast_to(finding.when, shape)
    severity = np.where(when, finding.values.get("severity", 0), -np.inf)
    worst = np.arange(shape[0]), severity.argmax(1)
    values = {
        name: np.broadcast_to(value, shape)[worst] if np.ndim(value) else value
        for name, value in finding.values.items()
    }
    return finding._replace(when=when.any(1), values=values)


def _once_each(by_loading: list[list[Finding]]) -> list[Finding]:
    """What several loadings find is quoted from the one where it is worst."""
    if len(by_loading) == 1:
        return by_loading[0]
    found = Findings.of(each for some in by_loading for each in some)
    return [*found.refusals, *worst_cautions([(found, 0)])]


def steps_to_try(
    findings: Findings, shape: object, L_over_B: Real | None, step: Real, B_min: Real, B_max: Real
) -> tuple[Real, Real]:
    """The first and the last."""
    last = steps_up_to(findings, shape, L_over_B, step, B_max)
    too_wide = B_min > last * step * (1 + ROUNDING)
    findings.refuse("B_min_over_max", too_wide, "B_min", "B_min is more than B_max allows")
    return np.maximum(np.ceil(B_min / step - ROUNDING), 1), last


def pad_size(
    findings: Findings,
    pad: Pad,
    loads: Loads,
    L_over_B: Real | None,
    step: Real,
    B_min: Real,
    B_max: Real,
) -> Results:
    """Each load has a row a case, or one row for all, and a column a combination.

    All else has one value a case, or one for all. `pad.given.L` is the shape.
    """
    ends = steps_to_try(findings, pad.given.L, L_over_B, step, B_min, B_max)
    if np.all(findings.refused()):
        return {}
    loads = Loads(*np.broadcast_arrays(*loads))
    cases = np.broadcast_shapes(np.shape(loads.P)[:-1], cases_in(pad, L_over_B, step, B_min, B_max))
    count, combinations = int(np.prod(cases)), np.shape(loads.P)[-1]
    loads = Loads(*(np.broadcast_to(each, (count, combinations)).ravel() for each in loads))
    search = Search(pad, [Combined(loads, np.full(count, combinations))], L_over_B, step)
    pads, (first, last) = np.arange(count), (np.broadcast_to(each, count) for each in ends)
    steps = search.scan(pads, first, np.where(findings.refused(), 0, last))
    tried, at_B = np.minimum(steps, last), findings.apart()
    worst = search.judge(pads, search.at(pads, tried[:, None]), at_B)

    def as_given(values: Any) -> Any:
        return values.reshape(cases)[()] if np.ndim(values) else values

    findings.adopt(Findings.of(each.rearranged(as_given) for each in at_B), True)
    number, utilisation, check, V = map(as_given, (worst.column + 1.0, *worst[1:4]))
    figures = {"B_max": B_max, "check": check, "number": number, "utilisation": utilisation}
    findings.refuse("no_width", as_given(steps > last), "P", NO_WIDTH, **figures)
    B, L = map(as_given, search.sides(pads, tried))
    found = {"combination": number, "utilisation": utilisation, "governs": check, "V": V}
    return {"B": B, "L": L, **found}
