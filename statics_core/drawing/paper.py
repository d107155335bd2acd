"""Paper sizes, drawing scales, and the sheet settings that a document stores."""

import math
import re
from typing import Annotated, Literal

import msgspec

from ..errors import InputError
from ..schema import Input, Name, Text
from ..units import Units, brief, round_up

PaperName = Literal["A4", "A3", "A2", "A1", "A0", "Letter", "Tabloid"]
Scale = Annotated[float, msgspec.Meta(ge=1e-15, le=1e18)]

# Landscape, as width + i·height.
PAPERS: dict[str, complex] = {
    "A4": 297 + 210j,
    "A3": 420 + 297j,
    "A2": 594 + 420j,
    "A1": 841 + 594j,
    "A0": 1189 + 841j,
    "Letter": 279.4 + 215.9j,
    "Tabloid": 431.8 + 279.4j,
}
_IMPERIAL_SCALES = (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 120, 192, 240, 360, 480, 600, 1200)


class SheetSettings(Input, frozen=True):
    """`scale` is the n of 1:n and `force_scale` the force per centimetre. None takes the largest that fits.

    `parts` shows or hides parts of the figures, on the screen too, where that differs from their default.
    """

    paper: PaperName = "A4"
    scale: Scale | None = None
    force_scale: Scale | None = None
    author: Text = ""
    parts: dict[Name, bool] = {}


def round_scale(least: float, units: Units) -> float:
    """The n of the first customary scale 1:n that is no larger than 1:least."""
    if units.imperial and 1 <= least <= _IMPERIAL_SCALES[-1]:
        return next(scale for scale in _IMPERIAL_SCALES if scale >= least * (1 - 1e-9))
    return round_up(least)


def scale_text(scale: float) -> str:
    return f"1:{brief(scale, 6)}" if scale >= 1 else f"{brief(1 / scale, 6)}:1"


def parse_scale(text: str) -> float:
    """The n of "1:n". A bare "50" and an enlargement such as "2:1" are understood too."""
    parts = re.split(r"[:/]", text)
    try:
        paper, real = map(float, parts if len(parts) > 1 else ["1", *parts])
    except ValueError:
        paper = real = math.nan
    if not (0 < paper < math.inf and 0 < real < math.inf):
        raise InputError(f'"{text}" is not a scale; write it like 1:50.')
    return real / paper
