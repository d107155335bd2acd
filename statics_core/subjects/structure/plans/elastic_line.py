"""Mohr's second funicular: the moment area as a load, whose funicular curve is the elastic line."""

import numpy as np

from statics_core.base.geometry import Numbers, cross, unit
from statics_core.base.polynomials import Piecewise, derivative
from statics_core.base.rounding import round_near
from statics_core.statics.strips import ParallelLoads

from ..analysis.statics import Equilibrium, Statics
from .girder import MomentArea

_DEPTH = 0.1
_STRIPS = 6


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
        """`settled` and `turned` are the movements of the supports themselves, for each joint of the
        chain.
        """
        girder, stations = area.girder, area.girder.stations
        own = rigidities[girder.chain.bars]
        beams = np.searchsorted(stations[1:-1], area.ordinates.knots[:-1], "right")
        self.girder, self.rigidity, self.is_stepped = girder, float(own.max()), bool(own.min() < own.max())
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
        chain, stations, span = self.girder.chain, self.girder.stations, self.girder.span
        settled, turned = self._held
        hinges = stations[1:-1][chain.hinges[:-1, 1] | chain.hinges[1:, 0]]
        kinks, slope = np.append(stations[0], hinges), Piecewise(curve.knots, derivative(curve.coefficients))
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
        chain, topology, across = area.girder.chain, statics.truss.topology, area.girder.across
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
