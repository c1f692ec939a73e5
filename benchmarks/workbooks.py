"""Writing a workbook, against openpyxl's loading and saving it. docs/speed.md has what it found."""

from __future__ import annotations

import contextlib
import io
import sys
import tempfile
import warnings
from pathlib import Path

import openpyxl
from batch_xlsx import cpu_seconds, peak_megabytes
from design import SOIL, report, write_export

from bearing_xl import cli

SUPPORTS, COMBINATIONS, ROUNDS, MOST_MB = 200, 10, 3, 400
LOGO = Path(__file__).resolve().parent.parent / "docs" / "pad-sheet.png"


def against_openpyxl(measure: str, words: list[str], output: Path, target: float) -> None:
    def ours() -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            assert cli.main(words) == 0

    def library() -> None:
        with warnings.catch_warnings(action="ignore"):  # of a print area that is a formula
            openpyxl.load_workbook(output).save(io.BytesIO())

    turns = [(cpu_seconds(ours), cpu_seconds(library)) for _ in range(ROUNDS)]
    seconds, against = map(min, zip(*turns, strict=True))
    report(f"{measure}: CPU time over openpyxl's to load and save it", seconds, against, target)


def measure(folder: Path) -> None:
    write_export(export := folder / "export.csv", SUPPORTS, COMBINATIONS)
    output = folder / "out.xlsx"
    design = ["design", str(export), "-o", str(output), *SOIL.split(), "--cases", "SLS*"]
    design += ["--set", "thickness=0.6"]
    size = f"{SUPPORTS} supports by {COMBINATIONS} combinations"
    against_openpyxl(f"`design` to xlsx, {size}", design, output, 2)
    if sys.platform == "linux":
        peak = peak_megabytes(design)
        found = f"{peak:.0f}{' **missed**' * (peak > MOST_MB)}"
        print(f"| The same: peak memory in MB | {found} | at most {MOST_MB} | Python included |")
    new = ["new", "pad_design", str(output), "--company", "Office", "--logo", str(LOGO), "--force"]
    against_openpyxl("`new pad_design`, with a name and a logo", new, output, 1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        measure(Path(name))
