"""Mohr's second funicular: the moment area as a load, whose funicular curve is the elastic line."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Box, Numbers, Vectors, cross, unit
from statics_core.base.numerals import brief
from statics_core.base.polynomials import Piecewise, derivative
from statics_core.base.rounding import round_near
from statics_core.base.text import _, ngettext, paragraph
from statics_core.drawing.rays import LoadLine, Pencil, named_pole, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales
from statics_core.kit.steps import Step
from statics_core.statics.strips import ParallelLoads

from ..analysis.statics import Equilibrium, Statics
from ..figures.diagrams import Panel
from ..figures.notation import Notation
from ..plans.girder import MomentArea
from .girder_curves import between, draw_tangents, graph

_PENCIL = Pencil("1", side_role="second-funicular", ray_role="second-ray")
# The share of the span at which the largest deflection is drawn.
_DEPTH = 0.1
_STRIPS = 6
# Millimetres.
_UNDER_FORCE_PLAN = 22.0


class ElasticLine:
    """The funicular curve of a moment area.

    Its loads are areas, in true length². Where EI steps, the ordinates are multiplied by EI₀/EI.

    The pole distance is EI₀/H₁ divided by the `magnification`, which the deflections then have.
    """

    def __init__(
        self,
        area: MomentArea,
        rigidities: Numbers,
        settled: Numbers,
        turned: Numbers,
        magnification: float | None,
    ) -> None:
        """Find the elastic line from the moment area.

        `settled` and `turned` are the movements of the supports themselves, for each joint of the chain.
        """
        girder = area.girder
        stations = area.girder.stations
        own = rigidities[girder.chain.bars]
        beams = np.searchsorted(stations[1:-1], area.ordinates.knots[:-1], "right")
        self.girder = girder
        self.rigidity = float(own.max())
        self.is_stepped = bool(own.min() < own.max())
        self.loads = ParallelLoads(area.ordinates.times(np.sign(area.pole.real) * self.rigidity / own[beams]))
        self.strips = self.loads.strips(self.loads.cuts(_STRIPS))
        self.true_distance = self.rigidity / abs(area.pole.real)
        level = -self.loads.moments.at_ends[-1] / girder.span
        self._held = settled, turned
        true_curve = self.loads.curve(complex(self.true_distance, level))
        self.deflection = self._intercepts(true_curve, self._closing(true_curve, 1.0))
        largest = abs(self.deflection.largest[1])
        self.magnification = magnification or (round_near(_DEPTH * girder.span / largest) if largest else 1.0)
        self.pole = complex(self.true_distance / self.magnification, level)
        self.curve = self.loads.curve(self.pole)
        self.closing = self._closing(self.curve, self.magnification)

    @staticmethod
    def _intercepts(curve: Piecewise, closing: Piecewise) -> Piecewise:
        return curve.plus_line(*-closing.coefficients.T)

    def _closing(self, curve: Piecewise, magnification: float) -> Piecewise:
        """The closing line. It passes through the curve under every support, is tangent to it at a fixed
        end, and is kinked under every hinge.
        """
        chain = self.girder.chain
        stations = self.girder.stations
        span = self.girder.span
        settled, turned = self._held
        hinges = stations[1:-1][chain.hinges[:-1, 1] | chain.hinges[1:, 0]]
        kinks = np.append(stations[0], hinges)
        slope = Piecewise(curve.knots, derivative(curve.coefficients))
        rows, heights = [], []
        for joint in np.flatnonzero(~np.isnan(settled)).tolist():
            rows.append(np.append(1.0, np.maximum(stations[joint] - kinks, 0) / span))
            heights.append(curve(stations[joint]) - magnification * settled[joint])
        for beam, leaves in zip(*np.nonzero(~chain.hinges), strict=True):
            if not np.isnan(turned[beam + leaves]):
                rows.append(np.append(0.0, kinks <= stations[beam]))
                heights.append(
                    span * (slope(stations[beam + leaves]) - magnification * turned[beam + leaves])
                )
        height, *bends = np.linalg.lstsq(np.array(rows), np.array(heights), rcond=None)[0]
        slopes = np.cumsum(bends)[np.searchsorted(kinks, curve.knots[:-1], "right") - 1] / span
        return Piecewise(curve.knots, slopes[:, None]).integral().plus_line(height, 0.0)

    @staticmethod
    def of(
        area: MomentArea, statics: Statics, state: Equilibrium, magnification: float | None
    ) -> "ElasticLine | None":
        """The elastic line of a straight beam without haunches, with its forces taken square to it."""
        chain = area.girder.chain
        topology = statics.truss.topology
        across = area.girder.across
        if (
            state.displacements is None
            or topology.haunches
            or not chain.is_straight
            or abs(cross(across, unit(np.diff(chain.places)[0]))) > 1e-6
        ):
            return None
        is_held = np.isin(chain.joints, np.append(topology.supported, topology.ends[~topology.is_beam]))
        sprung = topology.springs["joint"][topology.springs["direction"] == 0]
        resists = topology.clamped[chain.joints] | np.isin(chain.joints, sprung)
        settled = np.where(is_held, cross(across, state.displacements[chain.joints]), np.nan)
        turned = np.where(resists, state.rotations[chain.joints], np.nan)
        return ElasticLine(area, statics.rigidities, settled, turned, magnification)


def elastic_line_panel(line: ElasticLine, notation: Notation) -> Panel:
    """The second funicular with its closing line, and the largest deflection between the two."""
    girder = line.girder
    across = line.girder.across
    curve = graph(line.curve, girder)[1]
    closing = graph(line.closing, girder)[1]
    corners = line.loads.polygon(line.strips, line.pole)
    place, largest = line.deflection.largest

    def draw(sketch: Sketch) -> None:
        centroids = line.strips.places
        sketch.lines(
            "action-line", np.column_stack([centroids + 1j * line.closing(centroids), corners]) * across
        )
        draw_tangents(sketch, "second-ray", girder, line.strips, corners, line.curve)
        sketch.path("second-funicular", curve)
        sketch.stage = "deflection"
        sketch.path("second-closing-line", closing)
        (ordinate,) = between(girder, np.array([place]), line.closing, line.curve)
        sketch.lines("ordinate", ordinate)
        text = f"w = {notation.units.stated(abs(largest), 'length')}"
        sketch.label("ordinate-text", text, ordinate[1], complex(unit(ordinate[1] - ordinate[0])))

    title = _("Elastic line, deflections × {times}", times=line.magnification)
    return Panel(title, np.concatenate([curve, closing, corners * across]), draw, "elastic")


def draw_area_plan(
    sketch: Sketch, line: ElasticLine, force_plan: Vectors, notation: Notation, scales: Scales
) -> None:
    """Lay off the moment areas under the points of the force plan, to a scale of their own."""
    units = notation.units
    across = line.girder.across
    above = Box.around(force_plan)
    extent = Box.around(np.append(line.strips.points, line.pole)).diagonal
    per_force = scales.held("areas", lambda: round_near(extent / above.diagonal))
    points, pole = line.strips.points * across / per_force, line.pole * across / per_force
    box = Box.around(np.append(points, pole))
    sketch.shift = complex(above.low.real - box.low.real, above.low.imag - box.high.imag)
    sketch.offset = -1j * _UNDER_FORCE_PLAN
    sketch.stage = "second-rays"
    _PENCIL.rays(sketch, pole, points, numbered=False)
    sketch.stage = "second-forces"
    scale = f"1 {units.force} = {brief(per_force)} {units.length}²"
    sketch.caption(_("Moment areas as loads, {scale}", scale=scale), complex(box.low.real, box.high.imag), 4j)
    LoadLine(points).draw(sketch)
    sketch.stage = "second-rays"
    named_pole(sketch, pole, across, "O₂")
    text = f"H₂/{brief(line.magnification)} = {brief(line.pole.real)} {units.length}²"
    pole_distance(sketch, pole, points, -1j * across, text)


def second_pole(line: ElasticLine, notation: Notation) -> str:
    """Say which pole distance gives the true deflections."""
    units = notation.units
    distance = f"{brief(line.true_distance)} {units.length}²"
    rigidity = f"{brief(line.rigidity)} {units.force}·{units.length}²"
    if line.is_stepped:
        return _(
            "Mohr’s pole distance is H₂ = EI₀/H = {distance}, for EI₀ = {rigidity}. The moment areas of the "
            "weaker parts are multiplied by EI₀/EI.",
            distance=distance,
            rigidity=rigidity,
        )
    return _(
        "Mohr’s pole distance is H₂ = EI/H = {distance}, for EI = {rigidity}.",
        distance=distance,
        rigidity=rigidity,
    )


def elastic_line_steps(line: ElasticLine, notation: Notation) -> Iterator[Step]:
    text = ngettext(
        "Take the moment area as {count} strip, and lay off its area as a load.",
        "Cut the moment area into {count} strips, and lay off their areas as loads.",
        len(line.strips.weights),
    )
    yield Step(_("Moment areas as loads"), text, ("second-forces",))
    text = _(
        "Divide H₂ by {times}, and the deflections are drawn that many times too large.",
        times=line.magnification,
    )
    yield Step(_("Second pole"), paragraph(second_pole(line, notation), text), ("second-rays",))
    text = _("Draw the funicular polygon of these loads. The elastic line touches its sides.")
    yield Step(_("Second funicular"), text, ("elastic",))
    text = _(
        "Close it through the supports. The depth under this line is the deflection, at most {largest}.",
        largest=notation.units.stated(abs(line.deflection.largest[1]), "length"),
    )
    yield Step(_("Deflection"), text, ("deflection",))
