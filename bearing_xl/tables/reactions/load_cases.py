"""Rows into load cases, each with a value for every support, for a code to combine."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np

from ...cells.building import Building, CaseLoads, Remark
from ...cells.values import quoted
from ...core.codes.combination import LOADS, Loads
from ...files import UserError
from ..read.case_names import MAX, MIN, PARTS, CaseLabel, is_spectrum
from ..read.numbers import read_column
from ..read.table import listed
from .columns import ReactionTable
from .doubts import SUMS_AGREE, Doubt, doubt_that, doubts_on_table, some
from .loads import RowLoads
from .parts import ALTERNATIVES, FLAGS, VOUCH, Parts, contradiction, may_be_forgotten
from .side_by_side import doubts_side_by_side

MOST_ALTERNATIVES = 200
_NEGLIGIBLE = 0.5  # kN or kNm: the sign of less says nothing of a table's convention
_LIKE_WEIGHT = 0.5  # of the dead load: no wind or earthquake presses a building down by so much
Figures = dict[CaseLabel, np.ndarray]  # a row for each support, and a column for each of LOADS


def gather_cases(
    table: ReactionTable, rows: list[int], read: RowLoads, parts: Parts
) -> tuple[Building, list[str], list[str]]:
    """With the account of the cases, and the warnings. The masks of these doubts are by support."""
    number = {name: n for n, name in enumerate(dict.fromkeys(table.supports))}
    whose = np.array([number[name] for name in table.supports])
    labels = [table.labels[n]._replace(kind="") for n in rows]
    spectra = {label.case for label in set(table.labels) if is_spectrum(label)}
    figures, faults = _by_label(labels, whose[rows], read.loads, len(number))
    if table.beside:
        faults = {n: [Remark("has several rows, which are not added up")] for n in faults}
    counts = np.ones(len(number), int)
    counts[list(faults)] = 0

    cases: list[CaseLoads] = []
    unsigned, doubts = [], []
    for case, part in parts.of_case.items():
        own = _without_twins({label: each for label, each in figures.items() if label.case == case})
        bounds = {label.bound for label in own} - {""}
        if part not in ALTERNATIVES:
            _require_one_load(case, part, own, bool(bounds) or case in spectra)
        elif bounds or case in spectra:
            unsigned.append(case)
            if case not in spectra and bounds in ({MAX}, {MIN}):
                words = f"has only its {bounds.pop()} rows, so only part of it is checked"
                doubts.append(doubt_that(quoted(case), words, counts))
        cases += _alternatives(case, part, own, case in spectra and part in ALTERNATIVES)
        if len(cases) > MOST_ALTERNATIVES:
            raise _too_many(case)
    if not parts.vouched:
        _refuse_sums(cases)

    def by_support(doubt: Doubt) -> Doubt:
        return doubt._replace(rows=np.bincount(whose[rows], doubt.rows, len(number)) > 0)

    # Magnitudes have no signs to doubt
    signed = np.array([label.case not in unsigned for label in labels])
    telling = {n: v * (signed & (abs(v) >= _NEGLIGIBLE)) for n, v in read.loads.items()}
    doubts += [
        *_on_parts(cases, parts, counts, table),
        *_on_halves([case for case in cases if case.name.partition(" (")[0] not in unsigned]),
        *_on_left_out(table, read, parts, whose),
        *map(
            by_support, doubts_on_table(read.table, telling | {"P": read.loads["P"]}, read.absent)
        ),
        *doubts_side_by_side(table, cases, whose),
    ]
    doubts = [doubt for doubt in doubts if doubt.rows.any()]
    cautions = dict(faults)
    for doubt in doubts:
        for n in np.flatnonzero(doubt.rows & (counts > 0)).tolist():
            cautions.setdefault(n, []).append(doubt.remark)
    building = Building(list(number), counts, [], {}, cautions=cautions, load_cases=cases)
    return building, _account(parts, figures, unsigned), [doubt.warning for doubt in doubts]


def _on_halves(cases: list[CaseLoads]) -> Iterator[Doubt]:
    """Two alternatives that look like the parts of one case, which would never act together."""
    alternatives = [case for case in cases if case.part in ALTERNATIVES]
    acting = [{n for n, v in case.loads._asdict().items() if np.any(v)} for case in alternatives]
    for (one, first), (other, second) in combinations(zip(alternatives, acting, strict=True), 2):
        one_side = {name[1:] for name in first} & {name[1:] for name in second}
        apart = one.part == other.part and first and second and not first & second
        if apart and (one_side or {"P"} in (first, second)):
            words = "never act together: if they are one case, give them one name"
            loaded = np.any(np.array(one.loads), axis=0) & np.any(np.array(other.loads), axis=0)
            yield doubt_that(f"{quoted(one.name)} and {quoted(other.name)}", words, loaded)


def _by_label(
    labels: list[CaseLabel], whose: np.ndarray, loads: dict[str, np.ndarray], supports: int
) -> tuple[Figures, dict[int, list[Remark]]]:
    """And why a support cannot be checked."""
    numbers = {label: n for n, label in enumerate(dict.fromkeys(labels))}
    for label in list(numbers)[3 * MOST_ALTERNATIVES :]:
        raise _too_many(label.case)
    at = np.array([numbers[label] for label in labels]), whose
    rows = np.zeros((len(numbers), supports), int)
    np.add.at(rows, at, 1)
    figures = np.zeros((*rows.shape, len(LOADS)))
    figures[at] = np.column_stack([loads[name] for name in LOADS])
    names = [" ".join(filter(None, [_name(label), label.bound])) for label in numbers]
    faults: dict[int, list[Remark]] = {}
    for wrong, has in ((rows == 0, "no row"), (rows > 1, "several rows")):
        for n in np.flatnonzero(wrong.any(0)).tolist():
            which = some([names[each] for each in np.flatnonzero(wrong[:, n])])
            faults.setdefault(n, []).append(Remark(f"has {has} for {which}"))
    figures[:, list(faults)] = 0
    return dict(zip(numbers, figures + 0.0, strict=True)), faults


def _too_many(case: str) -> UserError:
    return UserError(
        f"with {quoted(case)} there are more than {MOST_ALTERNATIVES} load cases, steps and"
        " pairings of signs; name fewer, or export an envelope in their place"
    )


def _name(label: CaseLabel) -> str:
    return f"{label.case}, step {label.step}" if label.step else label.case


def _without_twins(own: Figures) -> Figures:
    """A nonlinear case in one step is saved as a Max and a Min that are the same."""
    if sorted(label.bound for label in own) != [MAX, MIN]:
        return own
    (label, one), (_, other) = own.items()
    return {label._replace(bound=""): one} if np.array_equal(one, other) else own


def _require_one_load(case: str, part: str, own: Figures, unsigned: bool) -> None:
    if unsigned or len(own) > 1:
        what = "an envelope or a spectrum" if unsigned else f"in {len(own)} steps"
        raise UserError(
            f"--{part}: {quoted(case)} is {what}, and {part} cases are added up, so each must have"
            " one row a support. Export the one step or arrangement of it that is to count"
        )


def _alternatives(case: str, part: str, own: Figures, spectrum: bool) -> Iterator[CaseLoads]:
    """Each will be reversed as a whole, so the first load of a pairing keeps its sign."""
    magnitudes: dict[str, np.ndarray] = {}
    several = len({label.step for label in own}) > 1
    for label, figures in own.items():
        name = _name(label) if several else case
        if label.bound or spectrum:
            magnitudes[name] = np.maximum(abs(figures), magnitudes.get(name, 0))
        else:
            yield CaseLoads(part, name, Loads(**dict(zip(LOADS, figures.T, strict=True))))
    for name, figures in magnitudes.items():
        acting = [load for load, each in zip(LOADS, figures.T, strict=True) if each.any()] or ["P"]
        for others in product("+-", repeat=len(acting) - 1):
            signs = dict(zip(acting, ("+", *others), strict=True))
            loads = {
                load: 0.0 - each if signs.get(load) == "-" else each
                for load, each in zip(LOADS, figures.T, strict=True)
            }
            pairing = " ".join(sign + load for load, sign in signs.items())
            yield CaseLoads(part, f"{name} ({pairing})", Loads(**loads))


def _refuse_sums(cases: list[CaseLoads]) -> None:
    for part in (part for part in PARTS if part not in ALTERNATIVES):
        own = {case.name: np.asarray(case.loads.P) for case in cases if case.part == part}
        own = {name: P for name, P in own.items() if P.any()}
        for name, P in own.items() if len(own) > 2 else ():
            if np.allclose(sum(own.values()) - P, P, SUMS_AGREE):
                raise UserError(
                    f"{quoted(name)} is the sum of the other {part} cases at every support, so they"
                    f" would count twice. Leave it out; or if it is a load of its own, add {VOUCH}"
                )


def _on_parts(
    cases: list[CaseLoads], parts: Parts, checked: np.ndarray, table: ReactionTable
) -> Iterator[Doubt]:
    dead = np.sum([np.asarray(case.loads.P) for case in cases if case.part == "dead"], axis=0)
    yield doubt_that("the dead load", "lifts the pad: check its sign", dead < 0)
    if not dead.any():
        yield doubt_that("the dead load", "is 0 at every support", checked)
    for name, part in parts.of_case.items() if not parts.vouched else ():
        if other := contradiction(name, part):
            yield doubt_that(quoted(name), f"is {other} load by its name, not {part}", checked)
    # A table that is typed may hold the greatest load of each support
    balanced = table.export and not table.beside and not parts.vouched and len(dead) > 1
    for case in cases:
        P = np.asarray(case.loads.P)
        if case.part not in ALTERNATIVES:
            if P.sum() < -SUMS_AGREE * abs(P).sum() and dead.sum() > 0:
                words = f"lifts the building, though it is {case.part} load: check its sign"
                yield doubt_that(quoted(case.name), words, P != 0)
        elif balanced and case.name in parts.of_case and P.sum() > _LIKE_WEIGHT * dead.sum() > 0:
            words = f"presses the building down as a weight does, and may not be {case.part} alone"
            yield doubt_that(quoted(case.name), words, P > 0)


def _on_left_out(
    table: ReactionTable, read: RowLoads, parts: Parts, whose: np.ndarray
) -> Iterator[Doubt]:
    forgotten = {case.name for case in parts.left_out if may_be_forgotten(case, parts.vouched)}
    rows = np.flatnonzero([label.case in forgotten for label in table.labels])
    if not len(rows):
        return
    left, loaded = (
        table.with_rows([table.places[n] for n in rows.tolist()]),
        np.zeros(len(rows), bool),
    )
    for name, column in read.columns.items():
        values, _ = read_column(column, left.cells(table.named[name]), table.decimal)
        loaded |= np.array(values, float) != 0  # so is a figure that cannot be read
    if names := list(dict.fromkeys(table.labels[n].case for n in rows[loaded])):
        yield Doubt(
            f"these load cases have no part, so their loads are left out:"
            f" {listed(map(quoted, names))} Name each with {FLAGS}",
            Remark("is left out, and may be a load that acts", some(names)),
            np.bincount(whose[rows], loaded, whose.max() + 1) > 0,
        )


def _account(parts: Parts, figures: Figures, unsigned: list[str]) -> list[str]:
    def named(case: str) -> str:
        steps = len({label.step for label in figures if label.case == case})
        return case + f" (in {steps} steps)" * (steps > 1)

    lines = []
    for part in PARTS:
        names = list(map(named, parts.cases(part)))
        if names and part in ALTERNATIVES:
            said = f"{', '.join(names)}; each is an alternative, and acts both ways"
        else:
            said = " + ".join(names) + ", added up" * (len(names) > 1) or "none"
        lines.append(f"{part.title()} load: {said}.")
    if unsigned:
        lines.append(
            f"Envelopes and spectra ({', '.join(unsigned)}) have no signs: each load's greatest"
            " magnitude is paired, both ways, with that of every other load."
        )
    if parts.left_out:
        lines.append(f"Cases given no part: {listed(case.name for case in parts.left_out)}")
    return lines + ["They are single, unfactored cases on the user's word."] * parts.vouched
