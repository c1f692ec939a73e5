"""A table of layers, one a row from the ground down."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np


class ReadProfile(NamedTuple):
    cells: np.ndarray  # in SI, in the columns of GROUND; NaN for a blank
    Dw: float | None  # None: the file does not say, or there is no water
    account: list[str]
