"""The usual trapezoid or triangle of pressure, and the exact moments that follow from it."""

import numpy as np

from statics_core.base.geometry import Numbers

from .answer import BeamAnswer, bending_moments, borders_of, centres_of
from .loading import NEGLIGIBLE, BaseAction, BaseActions, FootingLoads
from .model import Footing


def straight_line(footing: Footing, loading: FootingLoads, eccentricity: float) -> BeamAnswer:
    """Solve the beam under a pressure that is taken to vary in a straight line."""
    length, width = footing.length, footing.width
    centres = centres_of(footing)
    knots, heights = _diagram(length, loading.weight / width, eccentricity)

    def net(cuts: Numbers) -> tuple[Numbers, Numbers]:
        """Pressure less spread load, per length, at the start and the end of each strip."""
        upward = width * np.interp(cuts, knots, heights)
        downward = loading.spread_at(_middles(cuts))
        return upward[:-1] - downward, upward[1:] - downward

    def strips(cuts: Numbers) -> BaseActions:
        """The columns, and the resultant of each strip between these cuts."""
        first, last = net(cuts)
        widths = np.diff(cuts)
        forces = (first + last) / 2 * widths
        acts = np.abs(forces) > NEGLIGIBLE * loading.gross
        shares = np.clip((first + 2 * last)[acts] / (3 * (first + last)[acts]), 0.0, 1.0)
        places = cuts[:-1][acts] + shares * widths[acts]
        return BaseActions.of([*loading.columns, *map(BaseAction, places.tolist(), forces[acts].tolist())])

    # A strip whose load keeps its sign has its centroid inside, and at most one place without shear.
    kinks = [*knots, *(column.place for column in loading.columns)]
    cuts = np.union1d(borders_of(footing), [*kinks, *(end for one in loading.spreads for end in one[:2])])
    first, last = net(cuts)
    turns = first * last < 0
    cuts = np.union1d(cuts, cuts[:-1][turns] + np.diff(cuts)[turns] * first[turns] / (first - last)[turns])

    stations = np.unique(np.concatenate([cuts, centres, _without_shear(cuts, *net(cuts), loading)]))
    moments, sagging, hogging = bending_moments(strips(stations), stations, footing, loading)
    drawn = strips(np.union1d(cuts, [sagging.place, hogging.place]))
    return BeamAnswer(
        centres, np.interp(centres, knots, heights), knots + 1j * heights, drawn, moments, sagging, hogging
    )


def _middles(cuts: Numbers) -> Numbers:
    return (cuts[:-1] + cuts[1:]) / 2


def _diagram(length: float, weight_per_width: float, eccentricity: float) -> tuple[Numbers, Numbers]:
    """The places and the pressures of the corners of the pressure diagram."""
    pressed = 3 * (length / 2 - abs(eccentricity))
    if pressed >= length:
        shares = 1 + np.array([-6, 6]) * eccentricity / length
        return np.array([0.0, length]), weight_per_width / length * np.maximum(shares, 0.0)
    knots = np.array([0.0, pressed, length])
    heights = np.array([2 * weight_per_width / pressed, 0.0, 0.0])
    return (knots, heights) if eccentricity < 0 else (length - knots[::-1], heights[::-1])


def _without_shear(cuts: Numbers, first: Numbers, last: Numbers, loading: FootingLoads) -> Numbers:
    """The places within strips at which the shear force is zero, and so the moment has a peak."""
    starts = cuts[:-1]
    widths = np.diff(cuts)
    columns = BaseActions.of(loading.columns)
    forces = (first + last) / 2 * widths
    shear = np.cumsum(forces) - forces + (columns.places <= starts[:, None]) @ columns.forces
    turns = (shear * (shear + forces) < 0) & (np.abs(forces) > NEGLIGIBLE * loading.gross)
    shear, first, last, widths = (values[turns] for values in (shear, first, last, widths))
    there = np.sqrt(np.maximum(first**2 - 2 * shear * (last - first) / widths, 0.0))
    mean_load = np.maximum((np.abs(first) + there) / 2, np.abs(shear) / widths)
    return np.asarray(starts[turns] + np.abs(shear) / mean_load)
