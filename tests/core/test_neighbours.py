"""Settlement with neighbours, against an integration of the point load."""

import random

import numpy as np
import pytest
from integration import settlement
from support import cell

from bearing_xl.core.bearing.profile import Strata
from bearing_xl.core.settlement.layers import Compressibility
from bearing_xl.core.settlement.many_neighbours import added_under_each
from bearing_xl.core.settlement.neighbours import Rectangle

FOOT, KSF, PCF = 0.3048, 47.880258980336, 0.157087463846
CLAY_AT_4_M = [
    [4, 0, 32, 18, 18, 40000, 0.3, None, None, None, None],
    [4, 40, 0, 18, 18, None, None, 0.3, 0.9, None, None],
]
GRID = [(x, y) for x in (0, 5, 10) for y in (0, 5, 10)]
NINE = {"profile": CLAY_AT_4_M, "B": 2.5, "L": 2.5, "Df": 1, "Dw": 4, "rigid": True}


def around(x, y, q=150):
    return [[a - x, b - y, 2.5, 2.5, q] for a, b in GRID if (a, b) != (x, y)]


def settled(**given):
    return cell("LAYERED_SETTLEMENT", **{"q": 150, **NINE, **given})


@pytest.mark.parametrize(("at", "expected"), [((5, 5), 93.7), ((5, 0), 83.3), ((0, 0), 74.5)])
def test_nine_pads_over_a_clay(at, expected):
    others = [(*row, 1) for row in around(*at)]
    _, integrated = settlement(CLAY_AT_4_M, (0, 0, 2.5, 2.5, 150, 1), others, 4)
    assert integrated == pytest.approx(expected, abs=0.05)
    assert settled(neighbours=around(*at), result="consolidation") == pytest.approx(
        expected, abs=0.06
    )


@pytest.mark.parametrize("seed", range(12))
def test_seeded_groups(seed):
    u = random.Random(seed).uniform
    layers = [
        [u(2, 4), 0, 33, 18, 20, u(2e4, 5e4), u(0.2, 0.35), None, None, None, None],
        [u(2, 6), 60, 0, 19, 19, u(8e3, 2e4), 0.5, u(0.1, 0.3), 0.9, 0.03, u(60, 250)],
        [None if seed % 2 else 30, 0, 36, 20, 21, u(3e4, 9e4), 0.3, None, None, None, None],
    ]
    B, L, q, Df, Dw = u(1, 3), u(3, 4), u(80, 250), u(0.5, 1.8), u(1, 6)
    places = [(x + u(-0.4, 0.4), y) for x in (-5, 0, 5) for y in (-6, 0, 6) if x or y]
    others = [[x, y, u(1, 4), u(1, 4), u(50, 300)] for x, y in places]
    others[0][:4] = 3, 6.5, 6, 3  # its edge is in line with the centre
    widest = max(B, *(min(row[2:4]) for row in others))
    bottom = layers[0][0] + layers[1][0] + 10 * widest
    expected = settlement(layers, (0, 0, B, L, q, Df), [(*o, Df) for o in others], Dw, bottom)
    given = {"q": q, "profile": layers, "B": B, "L": L, "Df": Df, "Dw": Dw, "neighbours": others}
    assert settled(**given, result="immediate") == pytest.approx(expected[0], rel=1e-4)
    assert settled(**given, result="consolidation") == pytest.approx(expected[1], rel=2e-3)


def test_the_allowable_pressure_gives_the_settlement_beside_them():
    given = {"method": "vesic", **NINE, "settlement": 80, "neighbours": around(5, 5)}
    q = cell("BC_ALLOWABLE", **given, result="q_settlement")
    others = [(*row, 1) for row in around(5, 5)]
    assert sum(settlement(CLAY_AT_4_M, (0, 0, 2.5, 2.5, q, 1), others, 4)) == pytest.approx(
        80, 1e-3
    )
    assert "neighbours alone" in cell("BC_ALLOWABLE", **given | {"settlement": 25}, result="status")


def test_in_feet_and_over_a_range():
    sizes = FOOT, KSF, 1, PCF, PCF, KSF, 1, 1, 1, 1, KSF
    layers = [[v and v / s for v, s in zip(row, sizes, strict=True)] for row in CLAY_AT_4_M]
    us = {name: NINE[name] / FOOT for name in ("B", "L", "Df", "Dw")} | {"profile": layers}
    us |= {"neighbours": (np.array(around(5, 5)) / [*[FOOT] * 4, KSF]).tolist(), "units": "US"}
    found = settled(**us, q=[[150 / KSF], [0]], gamma_w=9.81 / PCF)
    in_si = [settled(q=q, neighbours=around(5, 5)) / 25.4 for q in (150, 0)]
    assert [row[0] for row in found] == pytest.approx(in_si)


def test_a_neighbour_never_lessens_the_settlement():
    thin = {"profile": [[6, 60, 0, 18, 18, 9000, 0.5]], "rigid_depth": 3}
    assert settled(**thin, neighbours=around(5, 5)) == pytest.approx(settled(**thin))
    assert settled(neighbours=[[None] * 5]) == settled(neighbours=around(5, 5, 0)) == settled()


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"neighbours": [[5, 0, 2, 150]]}, "needs five"),
        ({"neighbours": [[None] * 5, [5, None, 2, 2, 150]]}, "y of neighbour 2 is blank"),
        ({"neighbours": [[5, 0, 2, 2, -150]]}, "q of neighbour 1"),
        ({"neighbours": [[5, 0, 2500, 2500, 150]]}, "millimetres"),
        ({"neighbours": [[5000, 0, 2, 2, 150]]}, "5000 m away"),
        ({"neighbours": [[5, 0, 2, 2, 0.15]]}, "MPa"),
        ({"neighbours": [[0, 0, 2.5, 2.5, 150]]}, "neighbour 1 overlaps"),
        ({"neighbours": around(5, 5), "spread": "2:1"}, "not 2:1"),
        ({"neighbours": around(5, 5, 300)}, "its neighbours still add"),
    ],
)
def test_what_is_refused_or_doubted(given, said):
    assert said in settled(**given, result="status")


def test_known_rock_needs_no_deeper_layers():
    assert "still add" not in settled(neighbours=around(5, 5, 300), rigid_depth=8, result="status")


def test_distant_groups_count_as_their_pads_do():
    rng = np.random.default_rng(1)
    x, y = (6.0 * each.ravel() for each in np.mgrid[:20, :20])
    x, y = (each[x + y < 190] for each in (x + rng.uniform(-1, 1, 400), y))
    pads = Rectangle(x, y, *rng.uniform([1, 1, 50, 1], [4, 4, 300, 2.5], (len(x), 4)).T)
    strata = Strata(np.array([5.0, 10, 25]), np.full(3, 18.0), np.full(3, 18.0))
    E, nu = np.array([3e4, 1e4, 6e4]), np.array([0.3, 0.45, 0.3])
    added = added_under_each(
        pads, strata, Compressibility(E, nu, *[nu] * 4), 4, np.full(len(x), 40)
    )
    for n in range(0, len(x), 17):
        rest = Rectangle(*(np.delete(each, n) for each in pads))
        rest = rest._replace(x=rest.x - x[n], y=rest.y - y[n], deeper=rest.deeper - pads.deeper[n])
        z, levels = np.array([[4.0], [11], [33]]), np.array([[0.0], [5], [15], [40]])
        own = added.of(np.array([n]))
        assert own.stress(z)[:, 0] == pytest.approx(rest.stress(z).sum(1), rel=2e-3)
        shortened = rest.shortening(np.maximum(levels - pads.deeper[n], 0), E, nu).sum()
        assert own.shortening[0] == pytest.approx(shortened, abs=0.05)
