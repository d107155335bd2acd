"""Paper sizes, drawing scales, and the sheet settings that a document stores."""

import math
import re
from typing import Annotated, Literal

import msgspec

from statics_core.base.errors import InputError
from statics_core.base.fields import Field
from statics_core.base.language import language
from statics_core.base.numerals import brief
from statics_core.base.rounding import round_up
from statics_core.base.schema import Input, Name, Pair, Text
from statics_core.base.text import N_, _
from statics_core.base.units import Units

from .pens import PENS

PaperName = Literal["A4", "A3", "A2", "A1", "A0", "Letter", "Tabloid"]
Scale = Annotated[float, msgspec.Meta(ge=1e-15, le=1e18), Field("number")]
# Millimetres on paper, which stay as they are whatever the document's units.
_ON_PAPER = Field("number")
_DEFAULT_KIND = N_("Graphic statics")

# Landscape, as width + i·height.
PAPERS: dict[str, complex] = {
    "A4": 297 + 210j,
    "A3": 420 + 297j,
    "A2": 594 + 420j,
    "A1": 841 + 594j,
    "A0": 1189 + 841j,
    "Letter": 279.4 + 215.9j,  # untranslated
    "Tabloid": 431.8 + 279.4j,  # untranslated
}
CENTIMETRES_PER_INCH = 2.54
IMPERIAL_SCALES = (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 120, 192, 240, 360, 480, 600, 1200)


class SheetSettings(Input, frozen=True):
    """How a document is printed: its paper, scales, pens and title block.

    `scale` is the n of 1:n and `force_scale` the force per centimetre; None takes the largest that fits.
    `per_inch` states scales the imperial way; None follows the length unit.
    `shifts` moves plans on the paper.
    `pen_width` is that of a tension bar and `text_height` that of a value; all others keep their proportion.
    `pages` asks for a page for each step, or for the task and then its solution.
    `parts` shows or hides parts of the figures, on the screen too, where that differs from their default.
    """

    paper: PaperName = "A4"
    scale: Scale | None = None
    force_scale: Scale | None = None
    per_inch: bool | None = None
    plans: Literal["both", "length", "force"] = "both"
    tables: bool = True
    every_case: bool = True
    shifts: Annotated[dict[Literal["length", "force"], Pair], _ON_PAPER] = {}
    black_and_white: bool = False
    pen_width: Annotated[float, msgspec.Meta(ge=0.1, le=1.0), _ON_PAPER] = 0.35
    text_height: Annotated[float, msgspec.Meta(ge=1.2, le=5.0), _ON_PAPER] = 1.8
    owner: Text = ""
    author: Text = ""
    approver: Text = ""
    kind: Text = _DEFAULT_KIND.english
    number: Text = ""
    date: Text = ""
    parts: dict[Name, bool] = {}
    pages: Literal["results", "steps", "worksheet"] = "results"

    @property
    def printed_kind(self) -> str:
        """The kind of document. The default is stored in English, and printed in the language in use."""
        return str(_DEFAULT_KIND) if self.kind == _DEFAULT_KIND.english else self.kind

    @property
    def pen_factor(self) -> float:
        """How much wider than usual every line is printed."""
        return self.pen_width / PENS["tension"].width

    def states_per_inch(self, units: Units) -> bool:
        return units.imperial if self.per_inch is None else self.per_inch


def round_scale(least: float, per_inch: bool) -> float:
    """The n of the first customary scale 1:n that is no larger than 1:least."""
    if per_inch and 1 <= least <= IMPERIAL_SCALES[-1]:
        return next(scale for scale in IMPERIAL_SCALES if scale >= least * (1 - 1e-9))
    return round_up(least)


def scale_text(scale: float, per_inch: bool = False) -> str:
    """A length scale as it is printed, such as "1:50" or "1:48 (1 in = 4 ft)"."""
    ratio = f"1:{brief(scale, 6)}" if scale >= 1 else f"{brief(1 / scale, 6)}:1"
    if per_inch and scale % 12 == 0:
        return f"{ratio} (1 in = {brief(scale / 12)} ft)"  # untranslated
    return ratio


def parse_scale(text: str) -> float:
    """The n of "1:n". A bare "50" and an enlargement such as "2:1" are understood too."""
    parts = re.split(r"[:/]", text.partition("(")[0].replace(",", "."))
    try:
        paper, real = map(float, parts if len(parts) > 1 else ["1", *parts])
    except ValueError:
        paper = real = math.nan
    may_be_thousands = language().decimal_mark != "," and re.search(r",\d{3}\b", text)
    if may_be_thousands or not (0 < paper < math.inf and 0 < real < math.inf):
        raise InputError(_("“{text}” is not a scale. Write it like 1:50.", text=text))
    return real / paper
