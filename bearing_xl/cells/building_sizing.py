"""Every support of a building sized, typed and judged, as a pad alone is. All in SI."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..core.building.layout import NOBODY, Layout, least_of_each
from ..core.building.settlement import OnTheProfile, subgrade_modulus
from ..core.building.widths import GRAVITY, Widths
from ..core.checks.ground import Layers
from ..core.checks.loading import Combined, FrameLoads, Loading, by_code
from ..core.checks.pad import Pad
from ..core.checks.pad_sizing import Search, Under, steps_to_try
from ..core.codes import CODES
from ..core.codes.combination import Loads
from ..core.working.findings import Finding, Findings
from .building import NO_ROWS, Building, Report, Settlement, SizedPad
from .building_cautions import add_cautions, refuse_far_apart
from .engine import Outcome
from .functions.pad import take_loads
from .functions.pad_design import take_design
from .functions.pad_inputs import take_pad
from .verdict import ERROR, FAIL, OK, UNCHECKED, Verdict

_NO_WIDTH = (
    "no width up to {B:m} ({limit}) passes; at that width {check} fails under {case}, at a"
    " utilisation of {utilisation:.4g}"
)
_SINKS = "its settlement among its neighbours, {s:.3g mm} at a width of {B:m} against {most:.3g mm}"
_TILTS = (
    "the angular distortion to {lower}, 1/{one_in:.0f} at a width of {B:m} against 1/{limit:.0f}"
)
_LEVEL = 1e-6  # a distortion that is none
_ON_UNITS = ("too_low", "too_high", "too_soft", "settlement_unit", "thick_layer")


class Refused(Exception):
    """The settings can serve no pad. Its argument says why."""


class SizedBuilding:
    """`inputs` are those of PAD_SIZE, or with a `code` of PAD_DESIGN, but for the loads."""

    def __init__(
        self, building: Building, inputs: dict[str, Any], most_types: int | None, report: Report
    ) -> None:
        self.building, self.inputs = building, inputs
        self.own = {n: np.where(np.isnan(v), inputs.get(n, 0), v) for n, v in building.own.items()}
        with np.errstate(all="ignore"):
            self.widths = widths = self._widths(
                {**inputs, **self.own}, lambda done: report(0.8 * done)
            )
            while len(failing := self._type_and_judge(most_types, report)):
                before = widths.steps.copy()
                widths.widen(failing)
                if np.array_equal(before, widths.steps):
                    break
            if widths.added:
                self._find_distortion()
        self._name_types()
        add_cautions(self.pads, building, widths, inputs)

    def _type_and_judge(self, most_types: int | None, report: Report) -> np.ndarray:
        """Returns the supports that fail after all, at the widths which they were given."""
        building, widths = self.building, self.widths
        if most_types:
            widths.group_into_types(most_types)
        self.pads = [SizedPad(name, self._unchecked(n)) for n, name in enumerate(building.supports)]
        loaded = np.flatnonzero(building.counts)
        for part in widths.search.parts(len(loaded)):
            self._judge(loaded[part])
            report(0.8 + 0.2 * min(part.stop / len(loaded), 1))
        return np.flatnonzero(widths.sized & [pad.verdict.level != OK for pad in self.pads])

    @property
    def checks_settlement(self) -> bool:
        return bool(self.widths.settling) or self.inputs.get("E") is not None

    @property
    def is_on_layers(self) -> bool:
        return self.widths.search.pad.ground.layers is not None

    def of_each(self, name: str) -> np.ndarray:
        """An input that may differ by support."""
        return np.broadcast_to(
            self.own.get(name, self.inputs.get(name, 0)), len(self.building.counts)
        )

    @property
    def centres(self) -> np.ndarray:
        """Of the pads. The table has the columns', which will do if they share one offset."""
        assert self.building.positions is not None
        offsets = np.column_stack([self.of_each("offset_B"), self.of_each("offset_L")])
        return self.building.positions - offsets * np.ptp(offsets, axis=0).any()

    def _widths(self, given: dict[str, Any], report: Report) -> Widths:
        building, findings = self.building, Findings()
        pad, loadings = self._take(given, findings)
        sizing = (given[name] for name in ("L_over_B", "step", "B_min", "B_max"))
        first, last = steps_to_try(findings, "square", *sizing)
        if findings.refusals:
            raise Refused(findings.refusals[0].words())
        layers = pad.ground.layers
        if layers:  # the search settles each pad once, and not under every combination
            pad = replace(pad, ground=replace(pad.ground, layers=Layers(layers.profile)))
        search = Search(pad, loadings, given["L_over_B"], given["step"], bool(given["code"]))
        settling = (
            OnTheProfile(search, layers.profile, layers.soil) if layers and layers.soil else None
        )
        layout = None if building.positions is None else Layout(self.centres)
        if layout and settling:
            refuse_far_apart(layout, building.axes, findings)
        if findings.refusals:
            raise Refused(findings.refusals[0].words())
        ends = np.full(len(building.counts), first), (building.counts > 0) * np.asarray(last)
        return Widths(search, *ends, settling, layout, given["distortion"], report)

    def _take(self, given: dict[str, Any], findings: Findings) -> tuple[Pad, list[Loading]]:
        building, shape = self.building, {"B": None, "L": "square"}
        if not (code := given["code"]):
            loading = Combined(
                take_loads(building.loads), building.counts, building.cases, building.by_gravity
            )
            return take_pad(findings, given, **shape), [loading]
        frame = FrameLoads.of(building.load_cases)
        shaken = np.any(frame.tables["seismic"])
        pad, stiffness, factors = take_design(findings, code, {**given, **shape}, shaken)
        reverses = np.bool_(given["wind_reverses"])
        return pad, list(by_code(frame, CODES[code], factors, stiffness, reverses))

    def _unchecked(self, support: int) -> Verdict:
        remarks = self.building.cautions.get(support) or [NO_ROWS]
        return Verdict(UNCHECKED, tuple(each.clause for each in remarks))

    def steps_of(self, supports: np.ndarray) -> np.ndarray:
        """For one that has no pad, the last that was tried."""
        return np.minimum(self.widths.steps, self.widths.last)[supports]

    def pad_at(self, supports: np.ndarray) -> Pad:
        widths, steps = self.widths, self.steps_of(supports)
        if widths.settling is None:
            return widths.search.at(supports, steps[:, None])
        return widths.settling.pad_at(supports, steps, widths.added.get(Under.ANY))

    def _judge(self, supports: np.ndarray) -> None:
        widths, search, findings = self.widths, self.widths.search, Findings(explain=True)
        worst = search.judge(supports, self.pad_at(supports), findings)
        findings.drop("opposed")  # the reader judges the signs, over the whole table
        refused, sized = dict(Outcome(supports.shape, findings).reasons(())), widths.sized
        verdicts = _verdicts(findings.cautions, len(supports))
        on_units = _verdicts([e for e in findings.cautions if e.id in _ON_UNITS], len(supports))
        B, L = (each.tolist() for each in search.sides(supports, self.steps_of(supports)))
        loads = np.array(search.on_top(supports, worst.column)).T.tolist()
        settlements = self._settlements(supports, worst.settlement)
        for n, support in enumerate(supports.tolist()):
            pad = self.pads[support]
            if n in refused:
                pad.verdict = Verdict(ERROR, (refused[n].words(),))
                continue
            pad.case, pad.governs = search.name(support, worst.column[n]), worst.check[n]
            if sized[support] and verdicts[n].level != OK:
                pad.verdict = verdicts[n]
            elif sized[support]:
                pad.verdict, pad.utilisation = verdicts[n], float(worst.utilisation[n])
                pad.B, pad.L, pad.loads, pad.settlement = (
                    B[n],
                    L[n],
                    Loads(*loads[n]),
                    settlements[n],
                )
            elif support in widths.uncured:
                pad.verdict = Verdict(FAIL, (self._why_uncured(support),))
                tilts = widths.uncured[support].tilts_from != NOBODY
                pad.case, pad.governs = "", "distortion" if tilts else "settlement"
            else:
                short = widths.ends_with_profile[support]
                limit = "the profile is too shallow for more" if short else "B_max"
                figures = {
                    "check": pad.governs,
                    "case": pad.case,
                    "utilisation": worst.utilisation[n],
                }
                pad.verdict = Verdict(FAIL, (_in_words(_NO_WIDTH, B=B[n], limit=limit, **figures),))
            if not sized[support]:  # a wrong unit may be the reason
                pad.verdict = Verdict(FAIL, (*pad.verdict.remarks, *on_units[n].remarks))

    def _settlements(self, supports: np.ndarray, checked: np.ndarray) -> list[Settlement | None]:
        """`checked` is what the checks found, or NaN if they have none."""
        widths, steps = self.widths, self.steps_of(supports)
        if widths.settling:
            found = widths.settled(supports, steps, Under.ANY)
            alone = widths.settling.settle(supports, steps, None) if widths.added else found
            columns = *found, alone.total, subgrade_modulus(found.q_net, found.total)
        elif np.isnan(checked).all():
            return [None] * len(supports)
        else:
            q = widths.search.net_pressure(supports, steps)
            columns = q, checked, 0 * q, checked, subgrade_modulus(q, checked)
        each = (widths.settled(supports, steps, under) for under in GRAVITY if widths.added)
        by_gravity = [values for one in each for values in (one.q_net, one.total)]
        rows = np.array([*columns, *by_gravity]).T.tolist()
        return [Settlement._make([*row[:5], tuple(row[5:]), None, ""]) for row in rows]

    def _why_uncured(self, support: int) -> str:
        widths, names = self.widths, self.building.supports
        found, limit = widths.uncured[support], "up to B_max"
        [B], _ = widths.search.sides(np.array([support]), np.array([found.steps]))
        if found.meets != NOBODY:
            limit = f"short of the pad of {names[found.meets]}"
        elif widths.ends_with_profile[support]:
            limit = "for which the profile is deep enough"
        if found.tilts_from == NOBODY:
            what = _in_words(_SINKS, s=found.settlement, B=B, most=widths.s_allow)
        else:
            figures = {"one_in": 1 / found.distortion, "limit": 1 / widths.distortion}
            what = _in_words(_TILTS, lower=names[found.tilts_from], B=B, **figures)
        return f"no width {limit} cures {what}: it wants a combined footing, a raft or piles"

    def _find_distortion(self) -> None:
        pads, (one, other, _) = self.pads, self.widths.pairs
        settled = [
            pad.settlement.by_gravity[1::2] if pad.settlement else [np.nan] * 2 for pad in pads
        ]
        each = self.widths.distortions(np.array(settled))
        slopes, whose = least_of_each(len(pads), one, other, -each)
        for pad, slope, n in zip(pads, (-slopes).tolist(), whose.tolist()):
            if pad.settlement and slope > _LEVEL:
                pad.settlement = pad.settlement._replace(distortion=slope, beside=pads[n].support)

    def _name_types(self) -> None:
        widths = sorted({pad.B for pad in self.pads if pad.B is not None})
        names = {width: f"F{n}" for n, width in enumerate(widths, 1)}
        for pad in self.pads:
            pad.type = "" if pad.B is None else names[pad.B]


def _verdicts(cautions: list[Finding], count: int) -> list[Verdict]:
    outcome = Outcome((count,), Findings())
    outcome.cautions.add(cautions, slice(0, count), outcome.shape)
    return outcome.verdicts()


def _in_words(message: str, **values: Any) -> str:
    (findings := Findings()).fail("", True, message, **values)
    [finding] = findings.cautions
    return finding.words()
