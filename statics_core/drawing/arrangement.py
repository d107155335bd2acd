"""Choosing round scales and a place on the sheet for each plan and for the tables."""

import itertools
import math
from dataclasses import dataclass

from ..errors import InputError
from ..geometry import Box
from ..units import MILLIMETRES, Units, brief, round_up
from .figure import Figure, Measure
from .keys import SCALE_BAR_HEIGHT
from .packing import Stack, column, fits, needed, row, share_out
from .paper import round_scale, scale_text
from .viewport import Extent

TABLES = "tables"
HEADING_HEIGHT = 6.0
TILE_OVERLAP = 10.0
MOST_TILES = 100

_NARROWEST_PLAN = 62.0
_SMALLER_SCALES_TRIED = 5
# Tables go to a page of their own only where that makes the plans much easier to read.
_WORTH_WITHOUT_TABLES = 0.55
# Millimetres, times the root of the number of marks.
_AMPLE_SPAN = 14.0
_PATTERNS = (
    row("length", "force", TABLES),
    row("length", column("force", TABLES)),
    row(column("length", TABLES), "force"),
    row(column("length", "force"), TABLES),
    column("length", row("force", TABLES)),
)


@dataclass(frozen=True)
class Plan:
    title: str
    figure: Figure
    measure: Measure


class PlanOnSheet:
    """A plan with its heading and scale bar. Its `number` is the n of 1:n, or the force per centimetre."""

    def __init__(self, plan: Plan, units: Units, locked: float | None) -> None:
        self.plan, self.locked, self._units = plan, locked, units
        self.extent = Extent(plan.figure)
        self.unit: str = units.length if plan.measure == "length" else units.force
        self._millimetres = MILLIMETRES[units.length] if plan.measure == "length" else 10.0

    def scale(self, number: float) -> float:
        return self._millimetres / number

    def stated(self, number: float) -> str:
        return (
            scale_text(number) if self.plan.measure == "length" else f"1 cm = {brief(number, 6)} {self.unit}"
        )

    def size(self, number: float) -> complex:
        size = self.extent.size(self.scale(number))
        return complex(max(size.real, _NARROWEST_PLAN), size.imag + HEADING_HEIGHT + SCALE_BAR_HEIGHT)

    def worth(self, number: float) -> float:
        """How well the plan reads at this scale: the larger the better, with diminishing returns."""
        lines = sum(len(marks.at) for marks in self.plan.figure.marks if marks.kind)
        ample = _AMPLE_SPAN * math.sqrt(max(lines, 1))
        span = (self.extent.bounds.diagonal * self.scale(number) or 1.0) / ample
        return float((span / math.hypot(1, span)) ** 2.5 * span**0.1)

    def numbers(self, room: Box) -> list[float]:
        """The locked scale, or round ones from the largest that could fit downwards."""
        if self.locked is not None:
            return [self.locked]
        largest = self.extent.largest_scale(room.high - room.low - 1j * (HEADING_HEIGHT + SCALE_BAR_HEIGHT))
        if largest is None:
            return [self._rounded(self._millimetres / 10)]
        numbers = [self._rounded(self._millimetres / largest / 1.01)]
        for _ in range(_SMALLER_SCALES_TRIED):
            numbers.append(self._rounded(numbers[-1] * 1.01))
        return numbers

    def _rounded(self, least: float) -> float:
        return round_scale(least, self._units) if self.plan.measure == "length" else round_up(least)


@dataclass(frozen=True)
class Arrangement:
    """With more than one tile, the boxes lie on a large plane whose top left tile is the page's room."""

    numbers: dict[str, float]
    boxes: dict[str, Box]
    columns: int = 1
    rows: int = 1


def arrange(plans: list[PlanOnSheet], tables: list[complex], room: Box) -> Arrangement:
    best: tuple[float, dict[str, float], dict[str, complex], Stack] | None = None
    for numbers, sizes in _choices(plans, room):
        worth = math.prod(plan.worth(numbers[plan.plan.measure]) for plan in plans)
        with_tables = [(1.0, {**sizes, TABLES: size}) for size in tables]
        for factor, blocks in [*with_tables, (_WORTH_WITHOUT_TABLES, sizes)]:
            pattern = next((pattern for pattern in _PATTERNS if fits(needed(pattern, blocks), room)), None)
            if pattern and (best is None or worth * factor > best[0]):
                best = worth * factor, numbers, blocks, pattern
    if best is None:
        return _tiled(plans, room)
    _, numbers, blocks, pattern = best
    return Arrangement(numbers, share_out(pattern, blocks, room, TABLES))


def _choices(plans: list[PlanOnSheet], room: Box) -> list[tuple[dict[str, float], dict[str, complex]]]:
    """Every combination of scales, with the sizes that the plans then have; the largest come first."""
    options = [[(number, plan.size(number)) for number in plan.numbers(room)] for plan in plans]
    measures = [plan.plan.measure for plan in plans]
    return [
        (
            {measure: number for measure, (number, _) in zip(measures, choice, strict=True)},
            {measure: size for measure, (_, size) in zip(measures, choice, strict=True)},
        )
        for choice in itertools.product(*options)
    ]


def tile_step(room: Box) -> complex:
    return room.high - room.low - TILE_OVERLAP * (1 + 1j)


def _tiled(plans: list[PlanOnSheet], room: Box) -> Arrangement:
    step = tile_step(room)

    def grid(size: complex) -> tuple[int, int]:
        return math.ceil((size.real - TILE_OVERLAP) / step.real), math.ceil(
            (size.imag - TILE_OVERLAP) / step.imag
        )

    # A free plan may shrink a little to save a page, but not to a speck.
    choices = _choices(plans, room)[:3]
    numbers, sizes, pattern = min(
        ((numbers, sizes, pattern) for numbers, sizes in choices for pattern in _PATTERNS),
        key=lambda option: math.prod(grid(needed(option[2], option[1]))),
    )
    columns, rows = grid(needed(pattern, sizes))
    if columns * rows > MOST_TILES:
        raise InputError(
            f"at the chosen scale the drawing would take more than {MOST_TILES} pages; "
            "choose a smaller scale or larger paper."
        )
    plane = Box(room.low - 1j * step.imag * (rows - 1), room.high + step.real * (columns - 1))
    return Arrangement(numbers, share_out(pattern, sizes, plane, TABLES), columns, rows)
