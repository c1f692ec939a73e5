"""`design --code`: each support has the size that a pad alone is given."""

import numpy as np
import pytest
from engines import by_calc
from enumeration import CODES, expected, tolerance
from frames import ON_CLAY, designed, every_code_and_ground, seeded
from pads import typed
from support import cell, close

SAND = {"code": "ASCE 7-22", "c": 0, "phi": 32, "gamma": 18, "Df": 1.2, "thickness": 0.5}
WIDTHS = np.round(0.05 * np.arange(1, 241), 2).tolist()


def least_width(settings, loads):
    verdicts = cell("PAD_DESIGN", **settings, **loads, B=[[B] for B in WIDTHS], L="square")
    return next((B for B, [verdict] in zip(WIDTHS, verdicts, strict=True) if verdict == "OK"), None)


def passes_by_brute_force(footing, margin):
    found = expected(footing).items()
    return all(used is None or used <= 1 + margin * tolerance(footing, c) for c, used in found)


@pytest.mark.parametrize(("code", "ground"), every_code_and_ground())
def test_each_support_has_the_least_width_that_passes(run, code, ground):
    settings, supports = seeded(code, ground)
    pads, _ = designed(run, settings | {"B_max": 12}, supports)
    for name, loads in supports.items():
        B = pads[name]["B"]
        assert B == least_width(settings, loads), pads[name]
        if B is None:
            assert not pads[name]["verdict"].startswith("OK")
            continue
        footing = settings | loads | {"B": B, "L": "square"}
        [[used, check]] = cell("PAD_DESIGN", **footing, result=["utilisation", "governs"])
        assert (pads[name]["utilisation"], pads[name]["governs"]) == (close(used, 1e-6), check)
        assert passes_by_brute_force(footing, 1)


def test_most_of_those_supports_have_a_pad():
    """Or the test above would compare nothing."""
    some = [seeded(code, ground) for code, ground in every_code_and_ground()[::4]]
    assert sum(bool(least_width(s, loads["C1"])) for s, loads in some) >= 6


@pytest.mark.slow
@pytest.mark.parametrize("code", CODES)
def test_the_pad_sheet_offers_the_same_size(run, code):
    loads = {"P_dead": 520, "P_live": 260, "P_snow": 40, "P_wind": -60, "HB_wind": 45}
    loads |= {"MB_wind": 110, "ML_dead": 12, "P_seismic": 40, "HL_seismic": 50, "ML_seismic": 100}
    settings = SAND | {"code": code, "delta": 22, "E": 35000, "H_elastic": 8, "Dw": 2}
    settings |= {"SDS": 0.8} if "ASCE" in code else {}
    supports = {"A": loads, "B": {n: v * (2 if n[0] == "P" else 0.5) for n, v in loads.items()}}
    pads, _ = designed(run, settings | {"L_over_B": 1.3}, supports)
    for name, own in supports.items():
        sheet = by_calc("pad_design", typed(settings | own | {"B": 2, "L": 2.6, "nu": 0.3}))
        assert [pads[name][side] for side in "BL"] == close([sheet["B_passes"], sheet["L_passes"]])


def test_dead_and_live_cases_add_and_winds_take_turns(run):
    gravity = {"P_dead": 300, "P_dead2": 150, "P_live": 100, "P_live2": 80}
    winds = [{"HB": 40, "MB": 200, "P": 30}, {"HL": -50, "ML": -260, "P": 60}]
    loads = {f"{n}_wind{'2' * k}": v for k, wind in enumerate(winds) for n, v in wind.items()}
    pads, _ = designed(run, SAND, {"A": gravity | loads})
    each = ({"P_dead": 450, "P_live": 180} | {f"{n}_wind": v for n, v in w.items()} for w in winds)
    first, second = (least_width(SAND, own) for own in each)
    assert first < second == pads["A"]["B"] and pads["A"]["case"] == "0.6D − 0.6W (wind2)"


def test_each_support_may_have_its_own_depth_thickness_offset_and_pedestal(run):
    own = {"Df": [1, 4.5, ""], "thickness": [0.4, 0.9, 0.6], "offset_B": [0, 0.2, -0.15]}
    own |= {
        "pedestal_height": [0, 3, 0.5],
        "pedestal_B": [0, 0.5, 0.4],
        "pedestal_L": [0, 0.5, 0.4],
    }
    loads = {"P_dead": 600, "P_live": 250, "HB_wind": 20, "MB_wind": 30}
    columns = {f"{name} (m)": values for name, values in own.items()}
    pads, _ = designed(run, ON_CLAY, dict.fromkeys("ABC", loads), columns=columns)
    for n, pad in enumerate(pads.values()):
        given = {name: values[n] for name, values in own.items() if values[n] != ""}
        assert pad["B"] == least_width(ON_CLAY | given, loads)
    assert len({pad["B"] for pad in pads.values()}) == 3
    settings = {name: value for name, value in ON_CLAY.items() if name != "Df"}
    ran = designed(run, settings, dict.fromkeys("ABC", loads), columns=columns, status=[2])
    ran.assert_refused("support C has no Df")


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"code": "Eurocode DA1", "FS": 2}, "FS has no part in Eurocode DA1"),
        ({"gamma_G_A1": 1.2}, "has no part in ASCE 7-22"),
        ({"Nq": 20}, "only without --code"),
        ({"s_allow": 25}, "cannot be checked"),
        ({"distortion": "1/300"}, "only with coordinates"),
        ({"distortion": 500}, "1/5000 to 1/50"),
        ({"ground": "layers"}, "--profile"),
        ({"thickness": 500}, "millimetres"),
    ],
)
def test_a_setting_that_would_do_nothing_is_refused(run, more, said):
    designed(run, SAND | more, {"A": {"P_dead": 500}}, status=[2]).assert_refused(said)


def test_an_earthquake_needs_SDS(run):
    designed(run, SAND, {"A": {"P_dead": 500, "HB_seismic": 9}}, status=[2]).assert_refused("SDS")


def test_what_is_not_checked_is_said(run):
    pads, out = designed(run, SAND, {"A": {"P_dead": 500}})
    assert "settlement is not checked" in pads["A"]["verdict"] and "NOT checked" in out
    pads, out = designed(run, ON_CLAY, dict.fromkeys("AB", {"P_dead": 500}))
    assert (
        "Neighbours are NOT counted" in out and "neighbours are not counted" in pads["A"]["verdict"]
    )


def test_a_profile_that_ends_too_soon_for_the_width_needed(run):
    shallow = ON_CLAY | {"profile": [[5.2, 0, 30, 18, 20, 8000, 0.3]]}
    pads, _ = designed(run, shallow, {"A": {"P_dead": 80}, "B": {"P_dead": 1500}})
    assert (
        pads["A"]["B"] and "no width up to 2 m (the profile is too shallow" in pads["B"]["verdict"]
    )


def test_a_type_that_saves_next_to_nothing_is_left_out(run):
    supports = {
        f"C{n}": {"P_dead": P} for n, P in enumerate([500] * 12 + [2300, 2400] + [2400] * 3)
    }
    each, _ = designed(run, SAND, supports)
    small, middle, large = sorted({pad["B"] for pad in each.values()})
    assert (large**2 - middle**2) / (12 * small**2 + 5 * large**2) < 0.01
    pads, out = designed(run, SAND, supports, "--sizes", 3)
    assert {pad["B"] for pad in pads.values()} == {
        small,
        large,
    } and "one more would save only" in out
    assert "would save" not in designed(run, SAND, supports, "--sizes", 2)[1]
