"""A thin sector of a dome. All its forces are per radian, and its weights lie on the middle surface."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.polynomials import gauss_points

from ..joints import Joints, ThrustLine
from ..limits import LimitLine, LineFamily
from .model import Dome

# So many stations along the meridian stand for the exact membrane, and so many give a smooth outline.
_SAMPLES = 2000
_OUTLINE_PIECES = 60
# A hoop pulls only if its force is below this share of the whole load.
_LEAST_PULL = -1e-9


class Membrane(NamedTuple):
    """The forces at some stations of the meridian, by the theory of thin shells.

    The `meridian` and `hoop` forces are per length, and the level `thrusts` per radian.
    """

    stations: Numbers
    meridian: Numbers
    hoop: Numbers
    thrusts: Numbers


class Lune:
    """A lune cut into pieces, and the thrust lines that can run down it.

    The `weights` of the pieces act at their `centres`, and the hoops push level through those too.
    `carried` is the weight above each joint.
    """

    def __init__(self, dome: Dome) -> None:
        self.dome = dome
        self.meridian = dome.meridian
        self.stations = self.meridian.divided(dome.pieces)
        middles = self.meridian.points(self.stations)
        across = self.meridian.across(self.stations)
        if not dome.profile[0][0]:
            # A closed crown is cut along the axis.
            across[0] = 1j / max(across[0].imag, 0.2)
        halves = across * self._thickness(self.stations) / 2
        self.joints = Joints(middles - halves, middles + halves, np.maximum(middles.real, 0.0))
        self.weights, self.centres = self._weigh(self.stations)
        self.lantern = dome.lantern / math.tau
        self.carried: Numbers = self.lantern + np.append(0.0, np.cumsum(self.weights))

    def _thickness(self, stations: Numbers) -> Numbers:
        top = self.dome.thickness
        base = self.dome.base_thickness or top
        return top + (base - top) * stations / self.meridian.length

    def _intensity(self, stations: Numbers) -> Numbers:
        """Weight and load per area of the middle surface."""
        return self.dome.unit_weight * self._thickness(stations) + self.dome.load

    def _weigh(self, edges: Numbers) -> tuple[Numbers, Vectors]:
        """The weights of the pieces between these stations, and the points at which they act."""
        stations, lengths = gauss_points(np.union1d(edges, np.minimum(self.meridian.knots, edges[-1])))
        points = self.meridian.points(stations)
        pieces = np.searchsorted(edges[1:-1], stations)
        loads = lengths * points.real * self._intensity(stations)
        weights, moments, spans, heights = (
            np.bincount(pieces, part, len(edges) - 1).astype(float)
            for part in (loads, loads * points.real, lengths, lengths * points.imag)
        )
        middles = self.meridian.points((edges[1:] + edges[:-1]) / 2).real
        radii = np.where(weights > 0, moments / np.where(weights > 0, weights, 1.0), middles)
        return weights, radii + 1j * heights / spans

    @cached_property
    def family(self) -> LineFamily:
        """All thrust lines of the lune.

        The unknowns are each piece's hoop force, the force of the top ring, and the couple of that ring.
        """
        middles = self.joints.middles
        size = float(self.carried[-1]) or 1.0
        count = len(self.weights)
        # For each joint, which pieces lie above it.
        is_above = np.arange(count + 1)[:, None] > np.arange(count)
        arms = self.centres - middles[:, None]
        hoops = np.where(is_above, size, 0.0)
        ring = np.full(count + 1, size)
        weighing = -(is_above * arms.real) @ self.weights - self.lantern * (middles[0] - middles).real
        forces = np.column_stack([hoops, ring, 0 * ring, -1j * self.carried])
        couples = np.column_stack(
            [-hoops * arms.imag, -ring * (middles[0] - middles).imag, ring * self.dome.thickness, weighing]
        )
        return LineFamily(self.joints, forces, couples, self.dome.friction)

    @cached_property
    def _in_the_middle(self) -> Numbers:
        """The unknowns that keep the line on the middle of every joint. A lantern needs a ring at the top."""
        couples = self.family.couples
        count = len(self.weights)
        heading = complex(self.meridian.headings(0.0))
        unknowns = np.zeros(count + 2)
        if self.lantern and heading.imag < -1e-6:
            unknowns[count] = self.lantern * heading.real / -heading.imag / self.carried[-1]
        unknowns[:count] = np.linalg.solve(couples[1:, :count], -couples[1:] @ np.append(unknowns, 1.0))
        return unknowns

    @cached_property
    def hooped(self) -> ThrustLine:
        """The thrust line if the hoops can pull. It follows the middle line."""
        return self.family.line(self._in_the_middle)

    @cached_property
    def first_crack(self) -> int | None:
        """The first piece whose hoops would have to pull."""
        pulls = np.flatnonzero(self._in_the_middle[: len(self.weights)] < _LEAST_PULL)
        return int(pulls[0]) if len(pulls) else None

    @cached_property
    def cracked(self) -> ThrustLine:
        """The thrust line if the hoops cannot pull. From the first crack down it goes on as in an arch."""
        unknowns = self._in_the_middle.copy()
        if self.first_crack is not None:
            unknowns[self.first_crack : len(self.weights)] = 0.0
        return self.family.line(unknowns)

    @cached_property
    def least(self) -> LimitLine | None:
        """The line of least thrust at the base with no hoop in tension; None if the dome cannot stand so."""
        count = len(self.weights) + 1
        return self.family.least(np.append(np.ones(count), 0.0), positive=count)

    def membrane(self, stations: Numbers) -> Membrane:
        """Work out the membrane forces at these stations, which lie below the top and in order."""
        edges = np.append(0.0, stations)
        carried = self.lantern + np.cumsum(self._weigh(edges)[0])
        radii = self.meridian.points(stations).real
        headings = self.meridian.headings(stations, "left")
        sines = np.maximum(-headings.imag, 1e-12)
        hoop = (
            self._intensity(stations) * radii * headings.real / sines
            + carried * self.meridian.curvatures(stations * (1 - 1e-12)) / sines**2
        )
        return Membrane(stations, carried / (radii * sines), hoop, carried * headings.real / sines)

    @cached_property
    def at_joints(self) -> Membrane:
        """The membrane forces at the joints; at the top, just beside it, since a crown has no radius."""
        return self.membrane(np.maximum(self.stations, 1e-6 * self.meridian.length))

    @property
    def outline(self) -> Vectors:
        """The outline of the section, which is smooth however few the pieces are."""
        stations = np.union1d(self.stations, self.meridian.divided(_OUTLINE_PIECES))
        middles = self.meridian.points(stations)
        halves = self.meridian.across(stations) * self._thickness(stations) / 2
        halves[0] = self.joints.outer[0] - middles[0]
        return np.append(middles - halves, (middles + halves)[::-1])

    @cached_property
    def exact(self) -> Membrane:
        """The membrane forces at many stations all along the meridian."""
        return self.membrane(np.linspace(0, self.meridian.length, _SAMPLES + 1)[1:])

    @cached_property
    def tension_begins(self) -> float | None:
        """The station from which the hoops pull: there the thrust stops growing, on an arc or at a kink."""
        stations, _meridian, hoop, thrusts = self.exact
        falls = np.flatnonzero(np.diff(thrusts) < -1e-12 * np.abs(thrusts).max())
        if not len(falls):
            return None
        near = slice(max(falls[0] - 1, 0), falls[0] + 2)
        if hoop[near][0] > 0 > hoop[near][-1] and (np.diff(hoop[near]) < 0).all():
            return float(np.interp(0.0, hoop[near][::-1], stations[near][::-1]))
        return float(stations[falls[0]])

    def slope(self, station: float) -> float:
        """The slope of the meridian in degrees; on a sphere that is the angle from the crown."""
        return float(-np.angle(self.meridian.headings(station), deg=True))
