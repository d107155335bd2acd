"""Several force plans of one truss side by side, those of unit forces enlarged to suit."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from statics_core.base.geometry import Box
from statics_core.base.report import Owner
from statics_core.base.rounding import round_near
from statics_core.base.text import _
from statics_core.drawing.figure import Figure, Labels, Marks
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import glow

from ..figures.notation import Notation
from ..figures.reciprocal import Reciprocal
from ..results.truss_case import TrussCase
from .truss_task import TrussTask

# The decimals of the forces under a load of 1.
UNIT_DECIMALS = 3
# A unit plan is drawn about this share of the size of the first plan.
_UNIT_SHARE = 0.8
_MOST_COLUMNS = 3
# Millimetres between the plans, and from a plan's top left corner to its caption.
_GAP = complex(22, 20)
_CAPTION = complex(-3, 7)


def _box(figure: Figure) -> Box:
    return Box.around(figure.anchors()[0])


class StatePlans:
    """Collects force plans, each with the stage in which it is drawn and a caption, and lays them out.

    Only the truss's own bars can be pointed at in them. Any others are substitutes, and are lit.
    """

    def __init__(self, task: TrussTask, notation: Notation | None = None) -> None:
        self._own_bars = task.structure.members
        self._notation = notation or task.notation
        self._scales = task.drawing.scales
        self._panels: dict[str, tuple[str, Figure]] = {}
        self._size = 0.0

    def enlarge_to(self, figure: Figure) -> None:
        """Let this figure set the size of the unit plans, unless an earlier one has."""
        self._size = self._size or _box(figure).diagonal

    def add(self, stage: str, caption: str, figure: Figure) -> None:
        if not figure.is_empty:
            self._panels[stage] = caption, figure
            self.enlarge_to(figure)

    def add_loaded(self, stage: str, caption: str, state: TrussCase) -> None:
        """Add the force plan of a state under real loads."""
        self.add(stage, caption, self._figure(state, self._notation.force_decimals))

    def add_unit(self, stage: str, caption: str, state: TrussCase) -> None:
        """Add the force plan of a state under a force of 1, enlarged by a round factor."""
        figure = self._figure(state, UNIT_DECIMALS)
        own_size = _box(figure).diagonal
        wanted = _UNIT_SHARE * self._size / own_size if self._size and own_size else 1.0
        factor = self._scales.held(f"enlargement/{stage}", partial(round_near, wanted))
        if factor != 1:
            caption = _("{caption}, drawn × {factor}", caption=caption, factor=factor)
        self.add(stage, caption, figure.placed(factor, 0j, 0j))

    def _figure(self, state: TrussCase, decimals: int) -> Figure:
        if state.drawn_plan is None:
            return Figure()
        figure = Reciprocal(state, state.drawn_plan, replace(self._notation, force_decimals=decimals)).plain()
        substitutes = {
            Owner("bar", name) for name in state.truss.topology.bar_names if name not in self._own_bars
        }

        def without_owner(batch: Marks | Labels) -> Marks | Labels:
            return replace(batch, kind="", names=None)

        own = (batch for batch in figure.without_owners(substitutes).batches if batch.kind == "bar")
        others = figure.without_owners({Owner("bar", name) for name in self._own_bars}).batches
        return Figure.of([*glow(figure.marks_of(substitutes)).marks, *own, *map(without_owner, others)])

    def draw(self, plan: Sketch) -> None:
        boxes = [_box(figure) for __, figure in self._panels.values()]
        if not boxes:
            return
        columns = self._scales.held(f"columns/{len(boxes)}", partial(_best_columns, boxes))
        for (stage, (caption, figure)), box, (shift, offset) in zip(
            self._panels.items(), boxes, _grid(boxes, columns), strict=True
        ):
            plan.stage = stage
            plan.add(figure.placed(1.0, shift, offset).batches)
            plan.caption(caption, shift + complex(box.low.real, box.high.imag), offset + _CAPTION)


def _grid(boxes: Sequence[Box], columns: int) -> list[tuple[complex, complex]]:
    """Where each box goes: its shift in the plan's units, and its offset in millimetres."""
    widths = [max(box.width for box in boxes[column::columns]) for column in range(columns)]
    heights = [
        max(box.height for box in boxes[start : start + columns]) for start in range(0, len(boxes), columns)
    ]
    places = []
    for index, box in enumerate(boxes):
        row, column = divmod(index, columns)
        shift = complex(sum(widths[:column]) - box.low.real, -sum(heights[:row]) - box.high.imag)
        places.append((shift, complex(column * _GAP.real, -row * _GAP.imag)))
    return places


def _best_columns(boxes: Sequence[Box]) -> int:
    """The number of columns with which the plans can be drawn largest."""

    def room_needed(columns: int) -> float:
        shifts = (shift for shift, __ in _grid(boxes, columns))
        corners = [box.moved(shift).corners() for box, shift in zip(boxes, shifts, strict=True)]
        whole = Box.around(np.concatenate(corners))
        # The gap of each column and each row takes about a fifth of the room.
        free_width = 1.05 - 0.2 * columns
        free_height = max(1.3 - 0.2 * math.ceil(len(boxes) / columns), 0.3)
        return max(whole.width / free_width, whole.height / free_height)

    return min(range(1, min(len(boxes), _MOST_COLUMNS) + 1), key=room_needed)
