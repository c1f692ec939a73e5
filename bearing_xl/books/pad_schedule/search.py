"""The smallest pad type that may pass, by halving the list. `proof` then checks it in full.

To try every line at each halving would treble the workbook, so each check is made in the lines that
are ranked worst for it. A type is turned down only by a check that it really fails, so a poor
ranking costs a FAIL, and never a wrong OK.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...core.checks.check import highest, passes
from ...core.codes.combination import EQUILIBRIUM, GROUND
from ...core.working.numeric import Mask, Real, hidden_step, minimum, where
from ..kit.operations import call
from .form import Building
from .limit_states import LimitState
from .pad_types import HALVINGS
from .pools import Pool
from .ranking import Ranking


class _Trial(NamedTuple):
    """A score, in the lines that are worst by these of the rough figures."""

    pool: Pool
    score: Real
    ranked_by: Sequence[str]


def _trials(state: LimitState) -> list[_Trial]:
    base, queue, plain = state.base, state.building.supports.queue, state.without_layers
    ground, listed = base.ground, state.count > 0

    def trial(when: Mask, form: Callable[[Any], Any], checks: str, ranked_by: str) -> _Trial:
        lines, score = ranked_by.split(), highest(base.checks[e].score for e in checks.split())
        pool = Pool(queue, len(queue.table.rows) * len(lines), len(lines), when)
        return _Trial(pool, form(score), lines)

    if state.name == EQUILIBRIUM:
        return [trial(listed, plain, "overturning uplift", "overturning")]
    on_layers = trial(state.bears & ground.layered, state.with_layers, "bearing", "heavy")
    if state.name == GROUND:
        return [on_layers, trial(listed, plain, "bearing sliding", "heavy leaning sliding")]
    stability = "sliding overturning uplift kern", "sliding overturning kern"
    return [
        on_layers,
        trial(state.bears, plain, "bearing", "heavy leaning"),
        trial(listed, state.by_one_method, *stability),
        trial(base.checks["pressure"].required, plain, "pressure", "pressure"),
        trial(~ground.by_pressure, state.as_traced, "settlement", "settlement"),
    ]


def smallest_type(building: Building, states: Sequence[LimitState]) -> Real:
    """Its number, for each support; the last, if no other passes."""
    count, supports = building.types.count, building.supports.table
    every = [(state, Ranking(state), _trials(state)) for state in states]
    failed: Real = 0  # the largest type that is known to fail
    for half in (2**n for n in reversed(range(HALVINGS))):
        tried, scores = supports.keep(hidden_step("tried", minimum(failed + half, count))), []
        for state, ranking, trials in every:
            worst = ranking.worst_lines(tried)
            for pool, score, ranked_by in trials:
                lines = (pool.of_support(worst[name]) for name in ranked_by)
                line = pool.table.keep(hidden_step("line", call("CHOOSE", pool.turn, *lines)))
                scores.append(pool.greatest(state.in_pool(pool, tried, line)(score)).value)
        may_pass = (tried == count) | passes(highest(scores))
        failed = hidden_step("failed", where(may_pass, failed, tried))
    return hidden_step("type", failed + 1)
