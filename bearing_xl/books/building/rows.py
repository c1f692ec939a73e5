"""Which combinations get a row of checks, and the figures of a row that stand as designed."""

from __future__ import annotations

import numpy as np

from ...cells.building_sizing import SizedBuilding
from ...core.working.findings import Findings


def most_critical(sized: SizedBuilding, each: int) -> list[np.ndarray]:
    """Up to `each` of every support's combinations: the worst in each check, then the next."""
    search, counts = sized.widths.search, sized.building.counts
    kept, loaded = [np.zeros(0, int)] * len(counts), np.flatnonzero(counts)
    for supports in (loaded[part] for part in search.parts(len(loaded))):
        with np.errstate(all="ignore"):
            table = search.shares(supports, sized.pad_at(supports))
        for n, support in enumerate(supports.tolist()):
            applies = combinations_of(sized, support)
            shares = table[:, n, applies]
            leaders = sorted((share for share in shares if share.any()), key=max)[::-1]
            ranked = np.argsort(-shares.max(0), kind="stable").tolist()
            order = dict.fromkeys([*ranked[:1], *(int(one.argmax()) for one in leaders), *ranked])
            kept[support] = applies[sorted(list(order)[:each])]
    return kept


def on_the_layers(
    sized: SizedBuilding, supports: np.ndarray, columns: np.ndarray
) -> dict[str, np.ndarray]:
    """For each support in one column: the capacity, what limits it, and the settlement."""
    found = {"q_ult_profile": np.zeros(len(supports)), "s_total": np.zeros(len(supports))}
    found["limit"] = np.full(len(supports), "", object)
    for loading, its, own in sized.widths.search.by_loading(columns):
        with np.errstate(all="ignore"):
            base, _ = loading.assess(sized.pad_at(supports[its]), supports[its], own, Findings())
        if (bearing := base.checks.get("bearing")) and bearing.required:
            found["q_ult_profile"][its] = np.nan_to_num(np.asarray(base.bearing.q_ult).ravel())
            found["limit"][its] = np.ravel(vars(base.bearing)["on_layers"]["governs"])
        if settlement := base.checks.get("settlement"):
            found["s_total"][its] = np.nan_to_num(np.asarray(settlement.applied).ravel())
    return found


def combinations_of(sized: SizedBuilding, support: int) -> np.ndarray:
    """The columns of the search that apply to it."""
    if not sized.building.counts[support]:
        return np.zeros(0, int)
    return np.flatnonzero(sized.widths.search.applies(np.array([support]))[0])
