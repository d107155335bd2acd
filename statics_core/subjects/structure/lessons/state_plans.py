"""Several force plans of one truss side by side, those of unit forces enlarged to suit."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from statics_core.base.geometry import Box
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_near
from statics_core.drawing.figure import Figure, Labels, Marks
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales
from statics_core.kit.steps import glow

from ..analysis.truss import Truss
from ..figures.notation import Notation
from ..figures.reciprocal import Reciprocal
from ..results.truss_case import TrussCase

# Millimetres.
_GAP = complex(22, 20)
_PULL = np.array([1.5, 9.0])


class StatePlans:
    """Only the `real` bars can be pointed at; any others are lit."""

    def __init__(self, real: Collection[str], notation: Notation, scales: Scales) -> None:
        self._real, self._notation, self._scales = real, notation, scales
        self._panels: dict[str, tuple[str, Figure]] = {}
        self._size = 0.0

    def enlarge_to(self, figure: Figure) -> None:
        """The first figure that is given or added sets the size of the unit plans."""
        self._size = self._size or Box.around(figure.anchors()[0]).diagonal

    def add(self, stage: str, caption: str, figure: Figure) -> None:
        if not figure.is_empty:
            self._panels[stage] = caption, figure
            self.enlarge_to(figure)

    def add_loaded(self, stage: str, caption: str, state: TrussCase) -> None:
        self.add(stage, caption, self._figure(state, self._notation.force_decimals))

    def add_unit(self, stage: str, caption: str, state: TrussCase) -> None:
        figure = self._figure(state, 3)
        size, own = self._size, Box.around(figure.anchors()[0]).diagonal
        factor = self._scales.held(caption, partial(round_near, 0.8 * size / own if size and own else 1.0))
        self.add(stage, caption + f", drawn × {brief(factor)}" * (factor != 1), figure.placed(factor, 0j, 0j))

    def _figure(self, state: TrussCase, decimals: int) -> Figure:
        if state.drawn_plan is None:
            return Figure()
        figure = Reciprocal(state, state.drawn_plan, replace(self._notation, force_decimals=decimals)).plain()
        substitutes = {
            Owner("bar", name) for name in state.truss.topology.bar_names if name not in self._real
        }

        def anonymous(batch: Marks | Labels) -> Marks | Labels:
            return replace(batch, kind="", names=None)

        real = figure.without_owners(substitutes).batches
        others = figure.without_owners({Owner("bar", name) for name in self._real})
        lit = glow(figure.marks_of(substitutes)).marks
        return Figure.of([*lit, *(one for one in real if one.kind == "bar"), *map(anonymous, others.batches)])

    def draw(self, plan: Sketch) -> None:
        if not (boxes := [Box.around(figure.anchors()[0]) for _, figure in self._panels.values()]):
            return
        places = _grid(boxes, self._scales.held(f"columns {len(boxes)}", partial(_columns, boxes)))
        for (plan.stage, (caption, figure)), box, (shift, offset) in zip(
            self._panels.items(), boxes, places, strict=True
        ):
            plan.add(figure.placed(1.0, shift, offset).batches)
            plan.caption(caption, shift + complex(box.low.real, box.high.imag), offset + 7j - 3)


def pulling(layout: Sketch, truss: Truss, bar: int, owner: Owner) -> None:
    """The pair of forces that stands for a bar that is taken out."""
    for at, way in zip(truss.segments[bar].tolist(), truss.directions[bar] * np.array([1, -1]), strict=True):
        layout.arrows("unknown", [at, at], owner, way * _PULL)


def _grid(boxes: Sequence[Box], columns: int) -> list[tuple[complex, complex]]:
    """The shift and the offset of each box."""
    widths = [max(box.width for box in boxes[column::columns]) for column in range(columns)]
    heights = [
        max(box.height for box in boxes[start : start + columns]) for start in range(0, len(boxes), columns)
    ]
    places = []
    for index, box in enumerate(boxes):
        row, column = divmod(index, columns)
        corner = complex(sum(widths[:column]) - box.low.real, -sum(heights[:row]) - box.high.imag)
        places.append((corner, complex(column * _GAP.real, -row * _GAP.imag)))
    return places


def _columns(boxes: Sequence[Box]) -> int:
    def side(columns: int) -> float:
        moved = [
            box.moved(shift).corners() for box, (shift, _) in zip(boxes, _grid(boxes, columns), strict=True)
        ]
        whole = Box.around(np.concatenate(moved))
        return max(
            whole.width / (1.05 - 0.2 * columns),
            whole.height / max(1.3 - 0.2 * math.ceil(len(boxes) / columns), 0.3),
        )

    return min(range(1, min(len(boxes), 3) + 1), key=side)
