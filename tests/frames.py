"""Made-up frames with load cases, and `design --code` run on them."""

import random

from buildings import LOADS, pads, save
from enumeration import CODES
from enumeration.seeded import GROUNDS, footing

PARTS = ("dead", "live", "snow", "wind", "seismic")
UNITS = {"P": "kN", "HB": "kN", "HL": "kN", "MB": "kNm", "ML": "kNm"}
LAYER_HEADINGS = ["thickness (m)", "c (kPa)", "phi", "gamma (kN/m3)", "gamma_sat (kN/m3)"]
LAYER_HEADINGS += ["E (kPa)", "nu", "Cc", "e0", "Cr", "sigma_p (kPa)"]
OVER_CLAY = [
    [4, 0, 34, 18, 20, 40000, 0.3, None, None, None, None],
    [5, 90, 0, 19, 19, 30000, 0.45, 0.2, 0.8, 0.03, 300],
    [25, 0, 38, 20, 21, 90000, 0.3, None, None, None, None],
]
ON_CLAY = {"code": "Working loads", "profile": OVER_CLAY, "Df": 1.2, "thickness": 0.5, "Dw": 3}


def seeded(code, ground, seed=0, shares=(1, 0.55, 1.6)):
    """The settings, and by support the loads, as PAD_DESIGN's keywords."""
    made = footing(random.Random(f"{code}{ground}{seed}"), code, "square", ground)
    loads = {name: made.pop(name) for name in list(made) if name.endswith(PARTS)}
    del made["B"], made["L"]
    each = ({name: round(share * v, 2) for name, v in loads.items()} for share in shares)
    return made, {f"C{n}": own for n, own in enumerate(each, 1)}


def every_code_and_ground():
    return [(code, ground) for code in CODES for ground in GROUNDS]


def designed(run, settings, supports, *more, columns=None, output="out.csv", status=(0, 1)):
    """A load such as P_wind2 is of a second wind case. `columns` has others, by heading."""
    settings, columns = dict(settings), columns or {}
    cases = list(dict.fromkeys(n.partition("_")[2] for own in supports.values() for n in own))
    rows = [["support", "case", *(f"{load} ({UNITS[load]})" for load in LOADS), *columns]]
    for n, (support, own) in enumerate(supports.items()):
        beside = [values[n] for values in columns.values()]
        rows += [[support, c, *(own.get(f"{k}_{c}", 0) for k in LOADS), *beside] for c in cases]
    flags = ["--code", settings.pop("code"), "--signs", "loads"]
    flags += [w for case in cases for w in (f"--{case.rstrip('23')}", case)]
    if profile := settings.pop("profile", None):
        flags += ["--profile", save([LAYER_HEADINGS, *profile], "layers.csv")]
    flags += [word for name, value in settings.items() for word in ("--set", f"{name}={value}")]
    ran = run("design", save(rows), *flags, "-o", output, "--force", *more)
    assert ran.status in status, ran
    return ran if ran.status == 2 or output != "out.csv" else (pads(), ran.out)


def on_a_grid(loads, across, spacing):
    """Dead loads alone: the supports, and their columns of coordinates."""
    places = [divmod(n, across) for n in range(len(loads))]
    columns = {f"{axis} (m)": [spacing * each[n] for each in places] for n, axis in enumerate("XY")}
    return {f"C{n}": {"P_dead": P} for n, P in enumerate(loads, 1)}, columns
