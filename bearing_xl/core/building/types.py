"""A few standard widths for many pads, chosen for the minimum concrete. Widths are in steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

Passes = Callable[[np.ndarray, np.ndarray], np.ndarray]  # of supports, each at its own width
_State = tuple[int, frozenset[int]]  # the widest type so far, and the narrower pads that fail at it


WORTH_A_TYPE = 0.01  # of the concrete


def fewest_worthwhile(
    given: np.ndarray, needed: np.ndarray, last: int, passes: Passes, thickness: np.ndarray
) -> tuple[np.ndarray, float | None]:
    """Without each type that saves too little concrete, and the share that the last one does."""
    saving = None
    while (count := len(np.unique(given))) > 1:
        if (fewer := standard_widths(needed, count - 1, last, passes, thickness)) is None:
            break
        if (share := 1 - (thickness @ given**2) / (thickness @ fewer**2)) >= WORTH_A_TYPE:
            break
        given, saving = fewer, float(share)
    return given, saving


def standard_widths(
    needed: np.ndarray, most: int, last: int, passes: Passes, thickness: np.ndarray | None = None
) -> np.ndarray | None:
    """Each support's width, out of at most `most`; None if so few cannot serve them all.

    Rules step, so a pad may fail at more than the width it needs. The choice assumes that it does
    not, is checked, and is made again with all the widths known at which such a pad fails.
    """
    fails: dict[int, set[int]] = {}  # by width
    everyone = np.arange(len(needed))
    # In whole numbers, so that equal costs are equal
    weights = (
        np.ones(len(needed), int) if thickness is None else np.rint(1e4 * thickness).astype(int)
    )
    while types := _cheapest(needed, weights, most, last, fails):
        given = np.zeros(len(needed), int)
        for width in reversed(types):
            fits = needed <= width
            fits[list(fails.get(width, ()))] = False
            given[fits] = width
        failing = everyone[~passes(everyone, given)]
        if not len(failing):
            return given
        for support in failing.tolist():
            wider = np.arange(needed[support], last + 1)
            for width in wider[~passes(np.full(len(wider), support), wider)].tolist():
                fails.setdefault(width, set()).add(support)
    return None


def _cheapest(
    needed: np.ndarray, weights: np.ndarray, most: int, last: int, fails: dict[int, set[int]]
) -> list[int]:
    """By dynamic programming, from the narrowest type up. Concrete goes as the width squared."""
    # A type is worth its width only if some pad fails one step below it
    recovered = (w + 1 for w, some in fails.items() if w < last and some - fails.get(w + 1, set()))
    widths = sorted({*needed.tolist(), *recovered})
    if not fails and len(widths) <= most:
        return widths
    within = {width: int(weights[needed <= width].sum()) for width in (0, *widths)}

    def weight(pads: frozenset[int]) -> int:
        return sum(int(weights[n]) for n in pads)

    done: _State = (0, frozenset())
    best: dict[_State, tuple[int, list[int]]] = {done: (0, [])}
    changed: Iterable[_State] = [done]
    for _ in range(most):
        before, better = dict(best), set()
        for below, waiting in changed:
            cost, types = before[below, waiting]
            for width in (each for each in widths if each > below):
                left = frozenset(
                    n for n in fails.get(width, ()) if needed[n] > below or n in waiting
                )
                count = within[width] - within[below] + weight(waiting) - weight(left)
                total = cost + count * width**2
                if (width, left) not in best or total < best[width, left][0]:
                    best[width, left] = total, [*types, width]
                    better.add((width, left))
        changed = sorted(better, key=lambda state: (state[0], sorted(state[1])))
    whole = (each for (top, left), each in best.items() if top >= needed.max() and not left)
    return min(whole, default=(0, []))[1]
