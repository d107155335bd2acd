"""One plan on a sheet: its scale, the room it needs, and its plate."""

import math
from dataclasses import dataclass

from statics_core.base.geometry import Box
from statics_core.base.numerals import brief
from statics_core.base.rounding import round_up
from statics_core.base.units import MILLIMETRES, Units

from .figure import Figure, Measure
from .keys import SCALE_BAR_HEIGHT, scale_bar
from .paper import CENTIMETRES_PER_INCH, SheetSettings, round_scale, scale_text
from .pens import PENS
from .plate import Plate, magnified, write
from .projection import project
from .viewport import Extent

_HEADING_HEIGHT = 6.0
# Labels may reach this far into the gutter on either side.
_OVERHANG = 1.8
_NARROWEST_PLAN = 68.0
_LONGEST_SCALE_BAR = 50.0
_SMALLER_SCALES_TRIED = 5
# The other scales of an architect's and an engineer's rule. They are less usual than 1, 2 and 5, and are
# taken only where the next of those would waste much of the sheet.
_ON_THE_RULE = (25, 75, 125, 250, 300, 400, 750, 1250, 2500)
_LIKING_FOR_THOSE = 0.6
# Millimetres, times the root of the number of marks. The force plan is the one that is measured.
_AMPLE_SPANS = {"length": 16.0, "force": 19.0}
_CRAMPED = 0.75


@dataclass(frozen=True)
class PlanToPrint:
    """A figure that is to be printed, with its title and its unit.

    One that `leads` is given more of the page. The sheet's force scale is only for one that `is_force_plan`.
    """

    title: str
    figure: Figure
    measure: Measure
    unit: str
    leads: bool = False
    is_force_plan: bool = False


class PlanOnSheet:
    """A plan with its heading and scale bar. Its `number` is the n of 1:n, or the force per centimetre.

    For larger lettering the plan is laid out on a smaller sheet and then magnified.
    """

    def __init__(self, plan: PlanToPrint, units: Units, settings: SheetSettings) -> None:
        self.plan = plan
        self.measure = plan.measure
        self._units = units
        self.shift = complex(*settings.shifts.get(plan.measure, (0, 0)))
        self._extent = Extent(plan.figure)
        self._zoom = settings.text_height / PENS["text"].size
        self._is_length = plan.measure == "length"
        self._per_inch = settings.states_per_inch(units)
        force_scale = settings.force_scale if plan.is_force_plan else None
        self.locked = settings.scale if self._is_length else force_scale
        self._unit = plan.unit
        self._millimetres = MILLIMETRES[units.length] if self._is_length else 10.0

    def stated(self, number: float) -> str:
        """The scale as it is printed."""
        if self._is_length:
            return scale_text(number, self._per_inch)
        per, amount = ("in", number * CENTIMETRES_PER_INCH) if self._per_inch else ("cm", number)
        return f"1 {per} = {brief(amount, 6)} {self._unit}"

    def size(self, number: float) -> complex:
        """The millimetres that the plan needs at this scale, with its heading and scale bar."""
        size = self._extent.size(self._millimetres / number / self._zoom) * self._zoom
        return complex(max(size.real, _NARROWEST_PLAN), size.imag + _HEADING_HEIGHT + SCALE_BAR_HEIGHT)

    def is_squeezed(self, number: float, room: Box) -> bool:
        """Whether a scale that was left open has become too small to read, where a page would allow more."""
        return self._span(number) < _CRAMPED and number >= 2 * self.numbers(room)[0]

    def _span(self, number: float) -> float:
        """The plan's size as a share of an ample one."""
        lines = sum(
            len(marks.at) for marks in (self.plan.figure.whole or self.plan.figure).marks if marks.kind
        )
        ample = _AMPLE_SPANS[self.measure] * math.sqrt(max(lines, 1)) * (2 if self.plan.leads else 1)
        return (self._extent.bounds.diagonal * self._millimetres / number or 1.0) / ample

    def worth(self, number: float) -> float:
        """How well the plan reads at this scale: the larger the better, with diminishing returns."""
        span = self._span(number)
        liking = _LIKING_FOR_THOSE if self._is_length and number in _ON_THE_RULE else 1.0
        return float(liking * (span / math.hypot(1, span)) ** (5 if self.plan.leads else 2.5) * span**0.1)

    def numbers(self, room: Box) -> list[float]:
        """The scales to try: the locked one, or round ones from the largest that could fit downwards."""
        if self.locked is not None:
            return [self.locked]
        largest = self._extent.largest_scale(
            (room.high - room.low - 1j * (_HEADING_HEIGHT + SCALE_BAR_HEIGHT)) / self._zoom
        )
        if largest is None:
            return [self._rounded(self._millimetres / 10)]
        numbers = [self._rounded(self._millimetres / (largest * self._zoom) / 1.01)]
        for _ in range(_SMALLER_SCALES_TRIED):
            numbers.append(self._rounded(numbers[-1] * 1.01))
        if self._is_length and not self._per_inch:
            least = self._millimetres / (largest * self._zoom) / 1.01
            numbers = sorted({*numbers, *(one for one in _ON_THE_RULE if least <= one < numbers[-1])})
        return numbers

    def _rounded(self, least: float) -> float:
        if self._is_length:
            return round_scale(least, self._per_inch)
        return (
            round_up(least * CENTIMETRES_PER_INCH) / CENTIMETRES_PER_INCH
            if self._per_inch
            else round_up(least)
        )

    def plate(self, number: float, box: Box, room: Box, reserved: list[Box]) -> Plate:
        """Draw the plan in its `box`, as far as that lies within the page's `room`."""
        scale = self._millimetres / number
        zoom = self._zoom
        area = Box(box.low + 1j * SCALE_BAR_HEIGHT - _OVERHANG, box.high - 1j * _HEADING_HEIGHT + _OVERHANG)
        plate = Plate()
        if window := area.within(room):
            viewport = self._extent.centred(scale / zoom, area.centre / zoom)
            reduced = [Box(part.low / zoom, part.high / zoom) for part in (window, *reserved)]
            plate += magnified(project(self.plan.figure, viewport, reduced[0], reduced[1:]), zoom)
        heading = write(
            "heading", f"{self.plan.title}   {self.stated(number)}", complex(box.low.real, box.high.imag - 3)
        )
        bar, bar_box = scale_bar(box.low, scale, self._unit, _LONGEST_SCALE_BAR)
        for items, claim in (([heading], Box.around(heading.corners())), (bar, bar_box)):
            if room.grown(1).contains(claim.corners()).all() and not any(map(claim.within, reserved)):
                plate += items
        return plate
