"""The values that drawing gives for a section: by Mohr's strips, Nehls's widths and Culmann's rises."""

import itertools
import math
from functools import cached_property

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, cross, dot, intersect
from statics_core.base.polynomials import Piecewise
from statics_core.base.rounding import round_near
from statics_core.statics.funicular import ActionLines, load_line, trace
from statics_core.statics.strips import ParallelLoads

from .exact import SectionProperties

# Where the boundary turns by more than this, it has a corner and is no smooth arc.
_SHARP = math.radians(20)
# Shares of the section's height, within which two levels are one and an edge has no rise.
_SAME_LEVEL = 1e-9
_NO_RISE = 1e-12


class WidthProfile:
    """A section's width at each level. Levels run along `across`, and the strips lie along −i·across."""

    def __init__(self, exact: SectionProperties, axis: str) -> None:
        self.axis = axis
        self.across = 1j if axis == "x" else 1 + 0j
        local = (exact.edges - exact.box.centre) / self.across
        size = np.ptp(local.real)
        levels = np.unique(local.real)
        levels = levels[np.diff(levels, prepend=-np.inf) > _SAME_LEVEL * size]
        ends = levels[np.searchsorted(levels, local.real, "right") - 1]
        order = np.argsort(ends, axis=1)
        senses = np.where(ends[:, 0] < ends[:, 1], -1, 1)
        (low, high), (first, last) = (
            np.take_along_axis(part, order, axis=1).T for part in (ends, local.imag)
        )
        self.origin = float(dot(exact.box.centre, self.across))
        self.loads = ParallelLoads(Piecewise.of_ramps(levels, low, high, senses * first, senses * last))
        self.low, self.high = levels[[0, -1]].tolist()

    def cuts(self, count: int) -> Numbers:
        """The levels at which the section is cut into so many strips.

        They include those of the corners if there are strips enough for that, and are otherwise even.
        A gap between two parts is no strip, and takes none of the `count`.
        """
        levels = self.loads.knots
        is_solid = self.loads.spread.coefficients.any(axis=1)
        if is_solid.sum() > count:
            # Too few for every corner: keep only the levels at which material begins or ends.
            firsts = np.flatnonzero(np.diff(is_solid, prepend=not is_solid[0]))
            levels = np.append(levels[firsts], self.high)
            is_solid = is_solid[firsts]
        if (spare := count - int(is_solid.sum())) < 0:
            return np.linspace(self.low, self.high, count + 1)
        heights = np.where(is_solid, np.diff(levels), 0.0)
        shares = np.floor(heights / heights.sum() * spare).astype(np.intp) + 1
        for _ in range(count - int(shares[is_solid].sum())):
            shares[(heights / shares).argmax()] += 1
        return np.interp(np.arange(shares.sum() + 1), np.append(0, np.cumsum(shares)), levels)


def _area(corners: Vectors) -> float:
    return float(abs(cross(corners - corners[0], np.roll(corners, -1) - corners[0]).sum()) / 2)


class MohrFunicular:
    """The funicular polygon of the strips' areas, taken as forces.

    Its end sides meet on the centroidal axis, and I = 2·H·F₁, where F₁ is the area between them and the
    polygon. Points are in the profile's own axes. The `pole` is given in shares of the area, from the middle
    of the load line.
    """

    def __init__(self, profile: WidthProfile, count: int, pole: complex | None = None) -> None:
        self.profile = profile
        self.cuts = profile.cuts(count)
        self.strips = profile.loads.strips(self.cuts)
        self.area = float(self.strips.weights.sum())
        self.pole = ((pole or 0.5 + 0j) - 0.5j) * self.area
        self.corners = profile.loads.polygon(self.strips, self.pole)
        rays = self.strips.points[[0, -1]] - self.pole
        self.meeting = (
            intersect(self.corners.item(0), rays.item(0), self.corners.item(-1), rays.item(1)) or 0j
        )

    @property
    def centroid(self) -> float:
        return self.meeting.real + self.profile.origin

    @property
    def enclosed(self) -> float:
        """F₁ of the polygon, which leaves out each strip's own second moment."""
        return _area(np.append(self.corners, self.meeting))

    @cached_property
    def curve(self) -> Piecewise:
        """The funicular curve, which the polygon approaches as the strips get finer."""
        return self.profile.loads.curve(self.pole)

    @property
    def enclosed_by_curve(self) -> float:
        """F₁ of the curve, which gives the exact second moment."""
        meeting = self.meeting
        under_first = meeting.imag / 2 * (meeting.real - self.profile.low)
        under_last = (meeting.imag + self.curve.at_ends[-1]) / 2 * (self.profile.high - meeting.real)
        return float(abs(self.curve.integral().at_ends[-1] - (under_first + under_last)))

    def second_moment(self, enclosed: float) -> float:
        return 2 * abs(self.pole.real) * enclosed


class NehlsFigures:
    """Nehls's three figures: the strips' widths, those shrunk by y/a, and those shrunk once more.

    y is measured from the lowest level, and a is the `reach` from there to the highest.
    """

    def __init__(self, profile: WidthProfile, count: int) -> None:
        self.profile = profile
        cuts = profile.cuts(count)
        self.reach = profile.high - profile.low
        self.levels = np.repeat(cuts, 2)[1:-1]
        widths = np.repeat(np.diff(profile.loads.summed(cuts)) / np.diff(cuts), 2)
        shrinks = (self.levels - profile.low) / self.reach
        self.widths = [widths, widths * shrinks, widths * shrinks**2]
        self.area, self.once, self.twice = (_area(self.outline(index)) for index in range(3))

    def outline(self, index: int) -> Vectors:
        """The figure that is shrunk `index` times, with all widths laid off from one straight edge."""
        return np.concatenate([self.levels[:1], self.levels - 1j * self.widths[index], self.levels[-1:]])

    @property
    def centroid(self) -> float:
        return float(self.profile.origin + self.profile.low + self.reach * self.once / self.area)

    @property
    def second_moment(self) -> float:
        return float(self.reach**2 * (self.twice - self.once**2 / self.area))


class CulmannArea:
    """Culmann's construction of the area, from the rises of the boundary.

    At the middle of each arc of the boundary acts a vertical force equal to its rise. These forces make a
    couple, and the area is the pole distance times the gap between the end sides of their funicular.
    """

    def __init__(self, exact: SectionProperties, count: int) -> None:
        arcs = [_arcs(ring, count) for ring in exact.rings]
        self.divisions, self.middles = (np.concatenate(part) for part in zip(*arcs, strict=True))
        rises = np.concatenate([np.roll(divisions.imag, -1) - divisions.imag for divisions, _ in arcs])
        box = exact.box
        acts = np.abs(rises) > _NO_RISE * box.height
        self.distance = round_near(box.width)
        self.middles = self.middles[acts]
        self.points = load_line(1j * rises[acts], complex(box.low.real, self.divisions[0].imag))
        self.pole = complex(box.low.real - self.distance, self.divisions[0].imag)
        lines = ActionLines(self.middles, np.full(len(self.middles), 1j))
        self.corners = trace(lines, self.points - self.pole, 0j)
        self.gap = float(abs((self.corners[-1] - self.corners[0]).imag))
        self.area = self.distance * self.gap


def _arcs(ring: Vectors, count: int) -> tuple[Vectors, Vectors]:
    """The division points and the middles. A smooth run of many edges is cut into `count` equal arcs."""
    edges = np.roll(ring, -1) - ring
    sharp = np.flatnonzero(np.abs(np.angle(edges / np.roll(edges, 1))) > _SHARP)
    first = int(sharp[0]) if len(sharp) else 0
    closed = np.append(np.roll(ring, -first), ring[first])
    sharp = np.union1d(sharp - first, [0, len(ring)])
    passed = np.append(0.0, np.cumsum(np.abs(np.diff(closed))))
    least = count if len(sharp) > 2 else max(count, 3)
    runs = (
        passed[low:high] if high - low <= least else np.linspace(passed[low], passed[high], least + 1)[:-1]
        for low, high in itertools.pairwise(sharp.tolist())
    )
    stations = np.append(np.concatenate(list(runs)), passed[-1])
    return np.interp(stations[:-1], passed, closed), np.interp(
        (stations[:-1] + stations[1:]) / 2, passed, closed
    )
