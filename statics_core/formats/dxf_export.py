"""Both plans as DXF, on named layers.

The layout keeps its true coordinates; the force plan stands to its right. A drawing in space is written as
its lines in three dimensions.
"""

import io
import re
from dataclasses import replace
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.math import BoundingBox

from statics_core.base.geometry import Box, Numbers, Vectors, angle_of
from statics_core.base.numerals import brief
from statics_core.base.rounding import round_up, tidy_point
from statics_core.base.text import _
from statics_core.document.view import View
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.font import text_width
from statics_core.drawing.pens import LIGHT, PENS, with_tension
from statics_core.drawing.plate import Discs, Plate, Polygons, Strokes, Text, write
from statics_core.drawing.projection import project
from statics_core.drawing.viewport import Extent, Viewport
from statics_core.drawing.views import AXONOMETRIC
from statics_core.kit.layer import Space

from .dxf_import import INSUNITS
from .line_work import BAR_LAYERS

# Symbols and lettering are sized as if each plan were printed about this many millimetres across.
_AS_IF_PRINTED = 260 + 260j
_BETWEEN_PLANS = 25.0
_PREFIXES: dict[Measure, str] = {"length": "LAYOUT", "force": "FORCES"}
_BAR_ROLES = ("bar", "beam", "tension", "compression", "idle", "slack")
_LINE_WEIGHTS = (13, 18, 25, 35, 50, 70, 100, 140, 200)
# The default style's stroke font has neither − nor Σ. A system without Arial has a stand-in for it.
_TEXT_STYLE, _FONT_FILE, _FONT_FAMILY = "SEILECK", "arial.ttf", "Arial"  # untranslated
# The opening view is this much larger than the drawing, in a window of at least this width to its height.
_VIEW_MARGIN = 1.1
_NARROWEST_WINDOW = 4 / 3


def encode(view: View) -> bytes:
    """The content of the DXF file for what this view shows."""
    document = view.document
    drawing = new(
        "R2010", units=next(code for code, unit in INSUNITS.items() if unit == document.units.length)
    )
    layout, forces = (Extent(view.figures[measure]) for measure in _PREFIXES)
    scale = 1 / round_up(1 / (layout.largest_scale(_AS_IF_PRINTED) or 10.0))
    drawing.linetypes.add("DASHED", [3 / scale, 2 / scale, -1 / scale])
    drawing.styles.add(_TEXT_STYLE, font=_FONT_FILE).set_extended_font_data(_FONT_FAMILY)
    drawing.header["$TEXTSTYLE"] = _TEXT_STYLE
    drawing.header["$LWDISPLAY"] = 1
    writer = _DxfWriter(drawing, scale, with_tension(LIGHT, document.style.tension))
    if space := view.space:
        writer.solid(view.solid, space)
    else:
        _both_plans(writer, view, forces, scale)
    if writer.extents.has_data:
        _open_on(drawing, writer.extents, space)
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().encode()


def _open_on(drawing: Drawing, extents: BoundingBox, space: Space | None) -> None:
    """State the extents, and a view of all of them. A drawing in space is seen as in its axonometric."""
    model = drawing.modelspace()
    model.reset_extents(extents.extmin, extents.extmax)
    model.reset_limits(extents.extmin.vec2, extents.extmax.vec2)
    # ezdxf copies the extents into the header only if neither corner is the origin.
    drawing.header["$EXTMIN"] = extents.extmin
    drawing.header["$EXTMAX"] = extents.extmax
    if space is None:
        height = max(extents.size.y, extents.size.x / _NARROWEST_WINDOW)
        drawing.set_modelspace_vport(_VIEW_MARGIN * height, extents.center.vec2)
        return
    axes = next(eye.axes for eye in space.views.eyes if eye.name == AXONOMETRIC)
    camera = {"target": extents.center, "direction": np.cross(axes.real, axes.imag).tolist()}
    # The view's centre is measured from its target. The box's diagonal fits from whichever side it is seen.
    drawing.set_modelspace_vport(_VIEW_MARGIN * extents.size.magnitude, (0, 0), dxfattribs=camera)


def _both_plans(writer: "_DxfWriter", view: View, forces: Extent, scale: float) -> None:
    """Write the layout, and the force plan to its right at a round scale."""
    document = view.document
    layout = view.plan_name("length").title
    heading = _("{plan}: {title}", plan=layout, title=document.title) if document.title else str(layout)
    frame = writer.plan(view.figures["length"], Viewport(scale), "length", heading)
    if largest := forces.largest_scale(_AS_IF_PRINTED):
        per_length = round_up(scale / largest)
        size = forces.size(scale / per_length)
        centre = complex(frame.high.real + _BETWEEN_PLANS + size.real / 2, frame.centre.imag)
        plan = view.plan_name("force")
        stated = f"1 {document.units.length} = {brief(per_length, 6)} {plan.unit}"
        if view.case:
            heading = _("{plan}, {case}: {scale}", plan=plan.title, case=view.case, scale=stated)
        else:
            heading = _("{plan}: {scale}", plan=plan.title, scale=stated)
        # In CAD one zooms in and snaps to points, so lines on one line stay on it.
        figure = view.figures["force"]
        exact = tuple(
            replace(marks, offset=0j) if marks.kind else marks
            for marks in figure.marks
            if marks.role != "tie"
        )
        writer.plan(
            Figure(exact, figure.labels), forces.centred(scale / per_length, centre), "force", heading
        )


def as_text(text: str) -> str:
    """Escape a text for DXF, since CAD programs read %%, ^ and \\U+ as codes."""
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")
    return text.replace("%", "%%%") if "%%" in text or "%<" in text else text


class _DxfWriter:
    """Adds entities to a drawing, and keeps their `extents`; ezdxf would load fonts to find them."""

    def __init__(self, drawing: Any, scale: float, palette: dict[str, str]) -> None:
        self._drawing = drawing
        self._space = drawing.modelspace()
        self._scale = scale
        self._palette = palette
        self.extents = BoundingBox()

    def plan(self, figure: Figure, viewport: Viewport, measure: Measure, heading: str) -> Box:
        """Write one plan under its heading, and give the frame that it takes up on paper."""
        extent = Extent(figure)
        frame = extent.at_scale(viewport.scale).moved(viewport.to_paper(extent.bounds.centre)).grown(5)
        plate: Plate = project(figure, viewport, frame)
        for item in (*plate, write("heading", heading, complex(frame.low.real, frame.high.imag + 3))):
            self._add(item, {"layer": self._layer(_PREFIXES[measure], item.role)})
        return frame

    def solid(self, batches: list[tuple[str, Numbers]], space: Space) -> None:
        """Write the lines and the joints' names of a drawing in space."""
        for role, segments in batches:
            attributes = {"layer": self._layer("SPACE", role)} if len(segments) else {}
            for start, end in segments.tolist():
                self._space.add_line(start, end, attributes)
            self.extents.extend(segments.reshape(-1, 3).tolist())
        height = PENS["joint-name"].size / self._scale
        for name, point in zip(space.names, space.points.tolist(), strict=True):
            attributes = {"layer": self._layer("SPACE", "joint-name"), "insert": point, "style": _TEXT_STYLE}
            self._space.add_text(as_text(name), height=height, dxfattribs=attributes)
            x, y, z = point
            self.extents.extend([point, (x + text_width(name, height), y + height, z)])

    def _add(self, item: Any, attributes: dict[str, Any]) -> None:
        space = self._space
        scale = self._scale
        match item:
            case Strokes(_, segments):
                for start, end in (segments / scale).tolist():
                    space.add_line(tidy_point(start), tidy_point(end), attributes)
                self._cover(segments)
            case Polygons(role, corners) if role != "note-box":
                for polygon in (corners / scale).tolist():
                    space.add_lwpolyline(map(tidy_point, polygon), close=True, dxfattribs=attributes)
                self._cover(corners)
            case Discs(role, centres):
                for centre in (centres / scale).tolist():
                    space.add_circle(tidy_point(centre), PENS[role].size / scale, attributes)
                self._cover(np.add.outer(centres, PENS[role].size * np.array([-1 - 1j, 1 + 1j])))
            case Text():
                text = space.add_text(
                    as_text(item.text),
                    height=item.height / scale,
                    rotation=angle_of(item.along),
                    dxfattribs={**attributes, "style": _TEXT_STYLE},
                )
                text.set_placement(tidy_point(item.centre / scale), align=TextEntityAlignment.MIDDLE_CENTER)
                self._cover(item.corners())

    def _cover(self, on_paper: Vectors) -> None:
        """Grow the extents to hold these points."""
        if on_paper.size:
            box = Box.around(on_paper.ravel() / self._scale)
            self.extents.extend([(corner.real, corner.imag) for corner in (box.low, box.high)])

    def _layer(self, prefix: str, role: str) -> str:
        """The name of the layer for a role, added at its first use. It is the same in every language."""
        name = f"{BAR_LAYERS.replace('LAYOUT', prefix)}-{role}" if role in _BAR_ROLES else f"{prefix}-{role}"
        name = name.upper().removesuffix("-BAR")
        pen = PENS[role]
        if name not in self._drawing.layers:
            weight = min(_LINE_WEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))
            linetype = "DASHED" if pen.dashes else "Continuous"  # untranslated
            layer = self._drawing.layers.add(name, lineweight=weight, linetype=linetype)
            # Colour 7, the default, is black or white to suit the background.
            if (ink := pen.ink or pen.fill or "ink") != "ink":
                layer.rgb = tuple(bytes.fromhex(self._palette[ink][1:7]))
        return name
