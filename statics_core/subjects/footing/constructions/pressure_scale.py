"""The scale of the pressure diagram under the base, and the soil's limit that is drawn and dragged in it."""

import numpy as np

from statics_core.base.rounding import round_down
from statics_core.base.text import _
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step

from ..drawing import FootingDrawing
from ..editing import LIMIT
from ..model import FootingInputs, changed_footing

# The diagram leaves room for a limit of up to so many times the greatest pressure.
_NEAR_LIMIT = 2
# A limit that would lie deeper than so many times the diagram's room is not drawn.
_DEEPEST_LIMIT = 1.6


class PressureScale:
    """Fits the `greatest` pressure into a depth of `room`. A unit of depth stands for `per_depth`."""

    def __init__(self, drawing: FootingDrawing, greatest: float | None, room: float) -> None:
        self._drawing = drawing
        self.room = room
        self.per_depth = 1.0
        if greatest is not None:
            limit = drawing.footing.limit or 0.0
            deepest = max(greatest, limit) if limit <= _NEAR_LIMIT * greatest else greatest
            self.per_depth = drawing.diagram_scale("pressure", deepest / room, greatest / room)

    def draw_limit(self, sketch: Sketch, left: float) -> None:
        """Draw the limit as a line. It is named in the widest bay, clear of the columns' lines of action."""
        footing = self._drawing.footing
        if not footing.limit or (depth := footing.limit / self.per_depth) > _DEEPEST_LIMIT * self.room:
            return
        start = complex(left, -depth)
        columns = [one.place for one in self._drawing.results.loading.columns]
        places = np.sort([0.0, *columns, footing.length])
        bay = int(np.diff(places).argmax())
        text = _("limit {pressure}", pressure=self._drawing.units.stated(footing.limit, "pressure"))
        sketch.lines("cut", [start, start + footing.length], LIMIT, np.array([-2.0, 2.0]))
        sketch.beside("warning-text", text, (start + places[bay], start + places[bay + 1]), -1j, LIMIT)

    def drag_limit(self, grab: Grab) -> Drag | None:
        """The drag of the limit, if that is what was grabbed."""
        footing = self._drawing.footing
        if grab.owner != LIMIT or not (limit := footing.limit):
            return None

        def move(to: complex, rounded: bool) -> FootingInputs:
            pressure = on_step(limit - to.imag * self.per_depth, grab.scale / self.per_depth, rounded)
            least = round_down(0.5 * self.per_depth / grab.scale)
            return changed_footing(footing, limit=max(pressure, least))

        return Drag(_("Change the limit"), 0j, move)
