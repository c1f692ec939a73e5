"""`design` against `batch`, and each on ten times the supports. docs/speed.md has what it found."""

from __future__ import annotations

import contextlib
import csv
import io
import math
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from bearing_xl import cli

SUPPORTS, COMBINATIONS, ROUNDS, TARGET = 500, 40, 7, 5
SOIL = "--method vesic --set c=0 --set phi=32 --set gamma=18 --set Df=1.2 --force"
COMPONENTS = ["FX (kN)", "FY (kN)", "FZ (kN)", "MX (kNm)", "MY (kNm)", "MZ (kNm)"]
# The range of each one's P, and the most of its H, as shares of the support's load
LOAD_CASES = {
    "Dead": (0.6, 0.7, 0.01),
    "Live": (0.25, 0.35, 0.01),
    "Snow": (0.03, 0.07, 0.002),
    "Wind": (-0.1, 0.1, 0.04),
    "Seismic": (-0.1, 0.1, 0.05),
}
PROFILE = Path(__file__).parent.parent / "examples" / "profile.csv"


def write_export(path: Path, supports: int, combinations: int) -> None:
    rng = np.random.default_rng(1)
    with path.open("w", newline="", encoding="utf-8") as file:
        out = csv.writer(file)
        out.writerow(["Joint", "OutputCase", *COMPONENTS, "X (m)", "Y (m)"])
        for support, weight in enumerate(rng.uniform(200, 4000, supports), 1):
            shares = rng.uniform(-0.06, 0.06, (combinations, 6))
            shares[:, 2] = rng.uniform(0.4, 1, combinations)
            for n, row in enumerate((weight * shares).round(2).tolist(), 1):
                out.writerow([support, f"SLS{n}", *row, *(6 * n for n in divmod(support, 50))])


def jobs_on(folder: Path, supports: int, combinations: int) -> dict[str, list[str]]:
    write_export(export := folder / f"{supports} by {combinations}.csv", supports, combinations)
    files = [str(export), "-o", str(folder / "out.csv"), *SOIL.split()]
    design = ["design", *files, "--cases", "SLS*", "--set", "thickness=0.6"]
    return {
        "`batch`": ["batch", *files, "--set", "B=2.5", "--set", "L=2.5"],
        "`design`": design,
        "`design --sizes 5`": [*design, "--sizes", "5"],
    }


def write_load_cases(path: Path, supports: int) -> None:
    """On a 6 m grid."""
    rng, across = np.random.default_rng(1), math.isqrt(supports)
    with path.open("w", newline="", encoding="utf-8") as file:
        out = csv.writer(file)
        out.writerow(["Joint", "OutputCase", *COMPONENTS, "X (m)", "Y (m)"])
        for support, weight in enumerate(rng.uniform(300, 1100, supports)):
            for case, (low, high, sway) in LOAD_CASES.items():
                FX, FY = weight * rng.uniform(-sway, sway, 2)
                row = np.round([FX, FY, weight * rng.uniform(low, high), -2 * FY, 2 * FX, 0], 2)
                out.writerow([support + 1, case, *row, *(6 * n for n in divmod(support, across))])


def job_by_code(folder: Path, supports: int, code: str) -> list[str]:
    write_load_cases(export := folder / f"{supports} cases.csv", supports)
    parts = [word for case in LOAD_CASES for word in (f"--{case.lower()}", case)]
    ground = ["--profile", str(PROFILE), "--set", "Dw=3"]
    pad = "--set Df=1.2 --set thickness=0.5 --force" + " --set SDS=1" * code.startswith("ASCE")
    files = [str(export), "-o", str(folder / "out.csv")]
    return ["design", *files, "--code", code, *parts, *ground, *pad.split()]


def least_times(jobs: Sequence[list[str]], rounds: int = ROUNDS) -> list[float]:
    """Of the CPU, with the jobs taking turns."""
    times = [math.inf] * len(jobs)
    for n, job in [*enumerate(jobs)] * rounds:
        start = time.process_time()
        with contextlib.redirect_stdout(io.StringIO()):
            assert cli.main(job) == 0
        times[n] = min(times[n], time.process_time() - start)
    return times


def report(measure: str, seconds: float, against: float, target: float) -> None:
    missed = " **missed**" * (seconds > target * against)
    print(
        f"| {measure} | {seconds / against:.3g}{missed} | at most {target} |"
        f" {seconds:.2f} and {against:.2f} s |"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        jobs = jobs_on(folder := Path(name), SUPPORTS, COMBINATIONS)
        batch, *times = least_times([*jobs.values()])
        size = f"{SUPPORTS} supports by {COMBINATIONS} combinations"
        for job, seconds in zip([*jobs][1:], times, strict=True):
            report(f"{job}, {size}: time over `batch`'s", seconds, batch, TARGET)
        for code in ("ASCE 7-22", "Eurocode DA1"):
            few, many = (job_by_code(folder, n * SUPPORTS, code) for n in (1, 10))
            batch, seconds, longer = least_times([jobs["`batch`"], few, many], 3)
            job = f"`design` to {code}, on a profile with neighbours"
            report(
                f"{job}, 500 supports by five load cases: time over `batch`'s", seconds, batch, 10
            )
            report(f"{job}, 5,000 supports: time over 500", longer, seconds, 15)
        usual, large = (jobs_on(folder, n * SUPPORTS, 10) for n in (1, 10))
        for job in usual:
            seconds, against = least_times([large[job], usual[job]])
            report(f"{job}, 5,000 supports: time over 500", seconds, against, 12)


if __name__ == "__main__":
    main()
