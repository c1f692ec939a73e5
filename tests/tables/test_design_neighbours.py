"""`design` on a profile with coordinates, against an integration of the point load."""

import random
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from buildings import pads as read_pads
from buildings import save
from frames import ON_CLAY, OVER_CLAY, designed, on_a_grid
from integration import settlement
from support import cell

from bearing_xl.core.building.layout import Layout

SETTLED, ALONE, Q = "settlement (mm)", "settlement_alone (mm)", "q_net (kPa)"


def footings(pads, supports, columns):
    """x, y, B, L, net q and Df. The fill is the soil, so only the concrete's excess is net."""
    found = []
    for n, (name, pad) in enumerate(pads.items()):
        x = columns["X (m)"][n] - columns.get("offset_B (m)", [0] * len(pads))[n]
        q = supports[name]["P_dead"] / pad["B"] / pad["L"] + (25 - 18) * ON_CLAY["thickness"]
        Df = columns.get("Df (m)", [ON_CLAY["Df"]] * len(pads))[n]
        found.append((x, columns["Y (m)"][n], pad["B"], pad["L"], q, Df))
    return found


def integrated(every, n):
    return sum(settlement(OVER_CLAY, every[n], every[:n] + every[n + 1 :], ON_CLAY["Dw"]))


@pytest.mark.parametrize("sizes", [(), ("--sizes", 2)])
def test_settlement_among_neighbours(run, sizes):
    u = random.Random(2).uniform
    supports, columns = on_a_grid([round(u(500, 1300)) for _ in range(9)], 3, 6)
    columns |= {"Df (m)": [1.2, 2.5, 0.8] * 3, "offset_B (m)": [0.1, 0, 0, 0, 0, 0, 0, 0, -0.1]}
    pads, out = designed(
        run, ON_CLAY | {"L_over_B": 1.2}, supports, *sizes, columns=columns, status=[0]
    )
    every = footings(pads, supports, columns)
    for n, pad in enumerate(pads.values()):
        expected = integrated(every, n)
        assert float(pad[Q]) == pytest.approx(every[n][4], 1e-6)
        assert float(pad[SETTLED]) == pytest.approx(expected, 1e-3) and float(pad[SETTLED]) <= 25
        assert float(pad[ALONE]) == pytest.approx(integrated([every[n]], 0), 1e-3)
        modulus = float(pad["subgrade_modulus (kPa/m)"])
        assert modulus == pytest.approx(every[n][4] / (expected / 1000), 1e-3)
    alone, _ = designed(
        run, ON_CLAY | {"L_over_B": 1.2}, supports, columns={"Df (m)": columns["Df (m)"]}
    )
    assert pads["C5"]["B"] > alone["C5"]["B"] and "checked with the neighbours" in out


def test_a_large_building_agrees_with_the_function_and_the_integration(run):
    u = random.Random(3).uniform
    supports, columns = on_a_grid([round(u(300, 1000)) for _ in range(156)], 12, 7)
    pads, _ = designed(run, ON_CLAY, supports, columns=columns, status=[0])
    every, found = footings(pads, supports, columns), [float(p[SETTLED]) for p in pads.values()]
    for n in range(0, len(every), 13):
        x, y, B, L, q, Df = every[n]
        others = [[e[0] - x, e[1] - y, *e[2:5]] for e in every if e is not every[n]]
        given = {"q": q, "profile": OVER_CLAY, "B": B, "L": L, "Df": Df, "Dw": 3, "rigid": True}
        assert found[n] == pytest.approx(
            cell("LAYERED_SETTLEMENT", **given, neighbours=others), 1e-3
        )
    assert found[77] == pytest.approx(integrated(every, 77), 1e-3) and max(found) <= 25


def test_the_pad_that_settles_more_grows_until_the_distortion_passes(run):
    supports, columns = on_a_grid([250, 1200, 300], 3, 7)
    loose = ON_CLAY | {"s_allow": 50, "B_min": 1.2}
    before, _ = designed(run, loose | {"distortion": "1/100"}, supports, columns=columns)
    pads, out = designed(run, loose, supports, columns=columns, status=[0])
    assert pads["C2"]["B"] > before["C2"]["B"] and pads["C1"]["B"] == before["C1"]["B"]

    def one_in(pads):
        every = footings(pads, supports, columns)
        return 7000 / (integrated(every, 1) - integrated(every, 0))

    narrower = pads | {"C2": dict.fromkeys("BL", pads["C2"]["B"] - 0.05)}
    assert one_in(narrower) < 500 <= one_in(pads)
    assert float(pads["C2"]["distortion (1 in)"]) == pytest.approx(one_in(pads), 2e-3)
    assert pads["C2"]["distortion_to"] == "C1" and "maximum angular distortion is 1/5" in out


def test_when_no_width_cures_it(run):
    supports, columns = on_a_grid([60, 3000], 2, 2.8)
    pads, _ = designed(run, ON_CLAY | {"s_allow": 80}, supports, columns=columns, status=[1])
    assert pads["C2"]["B"] is None and pads["C2"]["governs"] == "distortion"
    assert pads["C2"]["verdict"].startswith(
        "FAIL: no width short of the pad of C1 cures the angular"
    )
    assert "C2 has no pad, so the distortion to it is not checked" in pads["C1"]["verdict"]

    supports, columns = on_a_grid([1200] * 9, 3, 4)
    pads, _ = designed(run, ON_CLAY, supports, columns=columns, status=[1])
    assert (
        "settlement among its neighbours" in pads["C5"]["verdict"]
        and "raft" in pads["C5"]["verdict"]
    )


def test_a_support_with_no_pad_still_loads_its_neighbours(run):
    supports, columns = on_a_grid([500, 500], 2, 5)
    supports["C2"] |= {"HB_dead": 900}
    pads, _ = designed(run, ON_CLAY | {"B_max": 5}, supports, columns=columns, status=[1])
    assert pads["C2"]["B"] is None and float(pads["C1"][SETTLED]) > float(pads["C1"][ALONE]) + 0.5


def test_adjacent_pads_have_none_between_them():
    grid = np.mgrid[:3, :4].reshape(2, -1).T * [6.0, 7.5]
    assert sorted(set(Layout(grid).adjacent()[2])) == [6, 7.5]
    points = np.random.default_rng(1).uniform(0, 100, (260, 2))
    one, other, _ = Layout(points).adjacent()
    inner = {n for n, point in enumerate(points) if (abs(point - 50) < 40).all()}
    expected = set()
    for a, b in combinations(sorted(inner), 2):
        within = (
            np.hypot(*(points - (points[a] + points[b]) / 2).T)
            < np.hypot(*(points[a] - points[b])) / 2 - 1e-9
        )
        expected |= set() if within.any() else {(a, b), (b, a)}
    assert {pair for pair in zip(one, other, strict=True) if set(pair) <= inner} == expected


@pytest.mark.parametrize("by_code", [True, False])
def test_wind_does_not_hide_a_distortion_under_gravity(run, by_code):
    supports, columns = on_a_grid([300, 800, 300], 3, 4)
    settings = ON_CLAY | {"s_allow": 50, "distortion": "1/1000"}
    calm, _ = designed(run, settings, supports, columns=columns)
    if by_code:
        windy = {n: own | {"P_wind": 200 * (n != "C2")} for n, own in supports.items()}
        pads, _ = designed(run, settings, windy, columns=columns)
    else:
        rows = [["support", "case", "P (kN)", "X (m)", "Y (m)"]]
        for (name, own), y, way in zip(supports.items(), (0, 4, 8), (1, 0, -1), strict=True):
            cases = {"G+Q": 0, "G+Q+W": 200 * way, "G+Q-W": -200 * way}
            rows += [[name, case, own["P_dead"] + more, 0, y] for case, more in cases.items()]
        given = [
            w
            for n in settings
            if n not in ("code", "profile")
            for w in ("--set", f"{n}={settings[n]}")
        ]
        flags = "--method", "vesic", "--profile", "layers.csv", "-o", "out.csv", "--force"
        assert run("design", save(rows), "--cases", "G*", *given, *flags).status == 0
        pads = read_pads()
    every = footings(pads, supports, columns)
    one_in = 4000 / (integrated(every, 1) - integrated(every, 0))
    assert one_in >= 1000 and pads["C2"]["B"] >= calm["C2"]["B"]
    assert float(pads["C2"]["distortion (1 in)"]) == pytest.approx(one_in, 5e-3)


def test_the_distortion_under_dead_load_alone(run):
    _, columns = on_a_grid([0, 0], 2, 5)
    supports = {"C1": {"P_dead": 900, "P_live": 0}, "C2": {"P_dead": 150, "P_live": 750}}
    pads, _ = designed(run, ON_CLAY | {"s_allow": 50}, supports, columns=columns, status=[0])
    every = footings(pads, supports, columns)
    one_in = 5000 / (integrated(every, 0) - integrated(every, 1))
    assert pads["C1"]["B"] > pads["C2"]["B"] and one_in >= 500
    assert float(pads["C1"]["distortion (1 in)"]) == pytest.approx(one_in, 5e-3)


def test_coordinates_that_cannot_be_meant(run):
    supports, columns = on_a_grid([500] * 4, 2, 6)
    in_mm = columns | {"X (m)": [1000 * x for x in columns["X (m)"]]}
    designed(run, ON_CLAY, supports, columns=in_mm, status=[2]).assert_refused("millimetres")
    pads, out = designed(run, ON_CLAY, supports, columns=columns | {"Y (m)": [0, 0, 0, 6]})
    assert "same coordinates as C2" in pads["C1"]["verdict"] and "span 6 by 6 m" in out


def test_a_load_that_is_not_known_is_said_to_be_left_out(run):
    supports, columns = on_a_grid([500] * 4, 2, 6)
    designed(run, ON_CLAY, supports, columns=columns)
    with Path("in.csv").open("a") as table:
        table.write("C4,dead,500,0,0,0,0,6,6\n")
    flags = "--set", "Df=1", "--set", "thickness=0.5", "-o", "out.csv", "--force"
    run("design", "in.csv", "--code", "DA1", "--dead", "dead", "--profile", "layers.csv", *flags)
    diagonal = read_pads()["C1"]["verdict"]
    assert "C4 is not checked, so its load is left out" in diagonal and "no water table" in diagonal


def test_a_failure_says_what_unit_may_be_wrong(run):
    in_MPa = ON_CLAY | {"profile": [[None, 0, 34, 18, 20, 40, 0.3]]}
    pads, _ = designed(run, in_MPa, {"A": {"P_dead": 500}}, status=[1])
    assert pads["A"]["verdict"].startswith("FAIL") and "is it in MPa?" in pads["A"]["verdict"]
