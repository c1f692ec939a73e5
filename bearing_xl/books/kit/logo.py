"""An office's logo, at the top right of a page."""

from __future__ import annotations

import io
from collections.abc import Sequence
from pathlib import Path

import PIL.Image
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils.units import pixels_to_EMU

from ...files import UserError, read_bytes

_ROOM = (220, 50)  # pixels on the page
_PIXELS_A_LETTER = 7


def read_logo(path: Path) -> bytes:
    """As a PNG, no finer than a printer needs."""
    data, out = read_bytes(path), io.BytesIO()
    try:
        picture = PIL.Image.open(io.BytesIO(data)).convert("RGBA")
    except (OSError, ValueError, SyntaxError, PIL.Image.DecompressionBombError):
        raise UserError(
            f"{path} is not a picture that can be read; give a PNG or JPEG file"
        ) from None
    picture.thumbnail((4 * _ROOM[0], 4 * _ROOM[1]))
    picture.save(out, "PNG")
    return out.getvalue()


def placed_logo(logo: bytes, widths: Sequence[float]) -> Image:
    image = Image(io.BytesIO(logo))
    scale = min(_ROOM[0] / image.width, _ROOM[1] / image.height)
    left, column = (sum(widths) - 1) * _PIXELS_A_LETTER - image.width * scale, 0
    while left > widths[column] * _PIXELS_A_LETTER:
        left, column = left - widths[column] * _PIXELS_A_LETTER, column + 1
    size = XDRPositiveSize2D(
        pixels_to_EMU(image.width * scale), pixels_to_EMU(image.height * scale)
    )
    image.anchor = OneCellAnchor(AnchorMarker(column, pixels_to_EMU(left), 0, 0), size)
    return image
