"""The diagrams under the bridge. Sagging moments and deflections are drawn downward."""

import itertools
from collections.abc import Callable

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.numerals import brief
from statics_core.base.text import _
from statics_core.base.units import Quantity, Units
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales

from ..marks import numbered
from ..response import BridgeResponse

# Shares of the cable's reach.
_STRIP_HEIGHT = 0.12
_CURVE_HEIGHT = 0.085
# Millimetres on the paper.
_HEADING = 8.0
_LABEL_ROOM = 4.5
# A peak of less than this share of the largest gets no label.
_SMALL_PEAK = 0.2

# Turns values at the bridge's points into points of one diagram.
Plot = Callable[[Numbers], Vectors]


class BridgeDiagrams:
    """Draws the diagrams one under the other, from `depth` millimetres under the girder."""

    def __init__(
        self, sketch: Sketch, response: BridgeResponse, scales: Scales, units: Units, depth: float
    ) -> None:
        self._sketch = sketch
        self._response = response
        self._scales = scales
        self._units = units
        panels = response.panels
        self._deck = panels.deck
        self._x = panels.x[panels.deck]
        self._reach = scales.held("reach", lambda: float(np.ptp(panels.x)))
        self._top = min(float(panels.heights.min()), 0.0)
        sketch.offset = -1j * (depth - _LABEL_ROOM)

    def _row(self, key: str, heading: str, share: float, *curves: Numbers) -> Plot:
        """Begin the next diagram, with room for these curves. In a drag its scale stays while they fit."""
        sketch = self._sketch
        values = np.concatenate([[0.0], *curves])
        held = self._scales.held(key, lambda: (float(values.min()), float(values.max())))
        low, high = min(held[0], float(values.min())), max(held[1], float(values.max()))
        top = self._top
        height = share * self._reach
        self._top -= height
        sketch.offset -= 1j * (_HEADING + _LABEL_ROOM)
        sketch.caption(heading, complex(self._response.panels.x[0], top), 1j * (_HEADING - 2.2))

        def plot(curve: Numbers) -> Vectors:
            shares = (curve[self._deck] - low) / (high - low) if high > low else 0.5
            return np.asarray(self._x + 1j * (top - height * shares))

        axis = plot(np.zeros_like(curves[0]))
        sketch.lines("axis", axis[[0, -1]])
        sketch.dots("corner", axis[np.array(self._response.panels.bearings) - self._deck[0]])
        return plot

    def strip(self) -> None:
        """Draw M₀ and R, with the girder's moment as the strip between them."""
        sketch = self._sketch
        response = self._response
        panels = response.panels
        closing = panels.chords(response.moments)
        hung = closing + panels.simple_moments
        sketch.stage = "simple"
        heading = _("M₀ from its closing line, and R = {formula}", formula=response.theory.relief)
        plot = self._row("strip", heading, _STRIP_HEIGHT, hung, response.relief, closing)
        sketch.stage = "strip"
        self._fill(plot(response.relief), plot(hung), response.moments)
        sketch.path("second-funicular", plot(response.relief))
        sketch.stage = "simple"
        sketch.path("closing-line", plot(closing))
        sketch.path("strip-outline", plot(hung))
        for stage, name, role, curve, other in (
            ("simple", "M₀", "text", hung, response.relief),
            ("strip", "R", "diagram-text", response.relief, hung),
        ):
            if curve.any():
                sketch.stage = stage
                point = int(np.abs(curve).argmax())
                side = -1j if curve[point] > other[point] else 1j
                sketch.label(role, name, plot(curve).item(point - self._deck[0]), side)

    def moments(self, beside: BridgeResponse | None) -> None:
        sketch = self._sketch
        moments = self._response.moments
        others = [beside.moments] if beside else []
        sketch.stage = "moments"
        plot = self._row(
            "moments",
            _("Girder moment M [{unit}]", unit=self._unit("moment")),
            _CURVE_HEIGHT,
            moments,
            *others,
        )
        axis = plot(np.zeros_like(moments))
        self._fill(axis, plot(moments), moments)
        self._finish(plot, moments, others, "moment")

    def deflections(self, beside: BridgeResponse | None) -> None:
        sketch = self._sketch
        own = self._response.deflections
        others = [beside.deflections] if beside else []
        sketch.stage = "deflections"
        plot = self._row(
            "deflections",
            _("Deflection η [{unit}]", unit=self._unit("movement")),
            _CURVE_HEIGHT,
            own,
            *others,
        )
        sketch.path("second-funicular", plot(own))
        self._finish(plot, own, others, "movement")

    def _unit(self, quantity: Quantity) -> str:
        return self._units.customary(quantity)[0]

    def _finish(self, plot: Plot, own: Numbers, others: list[Numbers], quantity: Quantity) -> None:
        """Draw the ordinates, the other order's curve, and the extremes of both."""
        sketch = self._sketch
        size = self._units.customary(quantity)[1]
        axis = plot(np.zeros_like(own))
        sketch.add([numbered("tie", axis, plot(own), "hanger", self._deck, offset=sketch.offset)], under=True)
        for curve, other in [(own, others[0] if others else 0 * own), *((one, own) for one in others)]:
            points = plot(curve)
            is_own = curve is own
            if not is_own:
                sketch.stage = "beside"
                sketch.path("slack", points)
            for point in {int(curve.argmax()), int(curve.argmin())}:
                if abs(curve[point]) > _SMALL_PEAK * np.abs(curve).max():
                    # There is no room between the curves, so the inner one's value goes across the axis.
                    outward = -1j * np.sign(curve[point])
                    is_inner = other[point] / curve[point] > 1
                    at = (axis if is_inner else points).item(point - self._deck[0])
                    role = "diagram-text" if is_own else "faint-text"
                    sketch.label(role, brief(curve[point] / size), at, -outward if is_inner else outward)

    def _fill(self, base: Vectors, edge: Vectors, moments: Numbers) -> None:
        """Shade between two curves, with an area for each stretch in which the moment keeps its sign."""
        values = moments[self._deck]
        places = np.arange(len(base), dtype=float)
        signs = np.sign(values)
        changes = np.flatnonzero(signs[:-1] * signs[1:] < 0)
        zeros = changes + values[changes] / (values[changes] - values[changes + 1])
        cuts = sorted({0.0, places[-1], *zeros.tolist(), *places[signs == 0].tolist()})
        for start, end in itertools.pairwise(cuts):
            if sign := np.interp((start + end) / 2, places, values):
                along = np.concatenate([[start], places[(places > start) & (places < end)], [end]])
                corners = np.append(np.interp(along, places, base), np.interp(along[::-1], places, edge))
                self._sketch.area("diagram" if sign > 0 else "opposite-diagram", corners)
