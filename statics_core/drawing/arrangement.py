"""Choosing round scales and a place on the sheet for each plan and for the tables."""

import itertools
import math
from dataclasses import dataclass

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.text import _

from .packing import Stack, column, fits, needed, row, share_out
from .plan import PlanOnSheet

TABLES = "tables"
TILE_OVERLAP = 10.0
MOST_TILES = 100

# Tables go to a page of their own only where that makes the plans much easier to read.
_WORTH_WITHOUT_TABLES = 0.55
# A further factor on that, where the tables are to be filled in beside the plans.
_RELUCTANCE = 0.4
_PATTERNS = (
    row("length", "force", TABLES),
    row("length", column("force", TABLES)),
    row(column("length", TABLES), "force"),
    row(column("length", "force"), TABLES),
    column("length", row("force", TABLES)),
)


@dataclass(frozen=True)
class Arrangement:
    """The scale of each plan, and the box of each plan and of the tables.

    With more than one tile, the boxes lie on a large plane whose top left tile is the page's room.
    """

    numbers: dict[str, float]
    boxes: dict[str, Box]
    columns: int = 1
    rows: int = 1

    @property
    def tiles(self) -> int:
        return self.rows * self.columns


def arrange(plans: list[PlanOnSheet], tables: list[complex], room: Box, keeps_tables: bool) -> Arrangement:
    """Choose the scales and the pattern at which the plans read best. `tables` are their possible sizes."""
    best: tuple[float, dict[str, float], dict[str, complex], Stack] | None = None
    for numbers, sizes in _choices(plans, room):
        worth = math.prod(plan.worth(numbers[plan.measure]) for plan in plans)
        with_tables = [(1.0, {**sizes, TABLES: size}) for size in tables]
        for factor, blocks in [
            *with_tables,
            (_WORTH_WITHOUT_TABLES * (_RELUCTANCE if keeps_tables else 1), sizes),
        ]:
            pattern = next((pattern for pattern in _PATTERNS if fits(needed(pattern, blocks), room)), None)
            if pattern and (best is None or worth * factor > best[0]):
                best = worth * factor, numbers, blocks, pattern
    if best is None:
        return _tiled(plans, room)
    __, numbers, blocks, pattern = best
    boxes = share_out(pattern, blocks, room, TABLES)
    for plan in plans:
        half = blocks[plan.measure] / 2
        boxes[plan.measure] = (
            Box(-half, half).moved(boxes[plan.measure].centre + plan.shift).pushed_into(room)
        )
    return Arrangement(numbers, boxes)


def _choices(plans: list[PlanOnSheet], room: Box) -> list[tuple[dict[str, float], dict[str, complex]]]:
    """Every combination of scales, with the sizes that the plans then have; the largest come first."""
    options = [[(number, plan.size(number)) for number in plan.numbers(room)] for plan in plans]
    measures = [plan.measure for plan in plans]
    return [
        (
            {measure: number for measure, (number, __) in zip(measures, choice, strict=True)},
            {measure: size for measure, (__, size) in zip(measures, choice, strict=True)},
        )
        for choice in itertools.product(*options)
    ]


def tile_step(room: Box) -> complex:
    """How far one tile lies from the next, across and down."""
    return room.high - room.low - TILE_OVERLAP * (1 + 1j)


def _tiled(plans: list[PlanOnSheet], room: Box) -> Arrangement:
    """Spread plans that fit no page over as many as they need."""
    numbers, sizes = _choices(plans, room)[0]
    step = tile_step(room)
    size = needed(_PATTERNS[0], sizes) + TILE_OVERLAP * (1 + 1j)
    columns, rows = math.ceil(size.real / step.real), math.ceil(size.imag / step.imag)
    if columns * rows > MOST_TILES and len(plans) == 1:
        raise InputError(
            _(
                "At the chosen scale a plan would take more than {most} pages. "
                "Choose a smaller scale or larger paper.",
                most=MOST_TILES,
            )
        )
    plane = Box(room.low - 1j * step.imag * (rows - 1), room.high + step.real * (columns - 1))
    return Arrangement(
        numbers, share_out(_PATTERNS[0], sizes, plane.grown(-TILE_OVERLAP), TABLES), columns, rows
    )
