"""A thin sector of a dome. All its forces are per radian, and its weights lie on the middle surface."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.polynomials import gauss_points

from ..joints import Joints, ThrustLine
from ..limits import Family, Limit
from .model import Dome

_SAMPLES = 2000


class Membrane(NamedTuple):
    """Forces per length at these stations, by the theory of thin shells."""

    stations: Numbers
    meridian: Numbers
    hoop: Numbers
    thrusts: Numbers


class Lune:
    """`weights` are those of the pieces, acting at `centres`; the hoops push level through those too."""

    def __init__(self, dome: Dome) -> None:
        self.dome, self.meridian = dome, dome.meridian
        self.stations = self.meridian.divided(dome.pieces)
        middles, across = self.meridian.points(self.stations), self.meridian.across(self.stations)
        if not dome.profile[0][0]:
            across[0] = 1j / max(across[0].imag, 0.2)
        halves = across * self._thickness(self.stations) / 2
        self.joints = Joints(middles - halves, middles + halves, np.maximum(middles.real, 0.0))
        self.weights, self.centres = self._weigh(self.stations)
        self.lantern = dome.lantern / math.tau
        self.carried: Numbers = self.lantern + np.append(0.0, np.cumsum(self.weights))

    def _thickness(self, stations: Any) -> Any:
        dome = self.dome
        return (
            dome.thickness
            + ((dome.base_thickness or dome.thickness) - dome.thickness) * stations / self.meridian.length
        )

    def _intensity(self, stations: Any) -> Any:
        return self.dome.unit_weight * self._thickness(stations) + self.dome.load

    def _weigh(self, edges: Numbers) -> tuple[Numbers, Vectors]:
        stations, lengths = gauss_points(np.union1d(edges, np.minimum(self.meridian.knots, edges[-1])))
        points, pieces = self.meridian.points(stations), np.searchsorted(edges[1:-1], stations)
        loads = lengths * points.real * self._intensity(stations)
        weights, moments, spans, heights = (
            np.bincount(pieces, part, len(edges) - 1).astype(float)
            for part in (loads, loads * points.real, lengths, lengths * points.imag)
        )
        middles = self.meridian.points((edges[1:] + edges[:-1]) / 2).real
        return weights, np.where(
            weights > 0, moments / np.where(weights > 0, weights, 1.0), middles
        ) + 1j * heights / spans

    @cached_property
    def family(self) -> Family:
        """The unknowns: each piece's hoop force, the force of the top ring, and the couple of that."""
        middles, size, count = self.joints.middles, float(self.carried[-1]) or 1.0, len(self.weights)
        follows = np.arange(count + 1)[:, None] > np.arange(count)
        arms = self.centres - middles[:, None]
        hoops, ring = size * follows, np.full(count + 1, size)
        weighing = -(follows * arms.real) @ self.weights - self.lantern * (middles[0] - middles).real
        forces = np.column_stack([hoops, ring, 0 * ring, -1j * self.carried])
        couples = np.column_stack(
            [-hoops * arms.imag, -ring * (middles[0] - middles).imag, ring * self.dome.thickness, weighing]
        )
        return Family(self.joints, forces, couples, self.dome.friction)

    @cached_property
    def _in_the_middle(self) -> Numbers:
        """The unknowns that keep the line on the middle of every joint. A lantern needs a ring at the top."""
        couples, count = self.family.couples, len(self.weights)
        heading, unknowns = complex(self.meridian.headings(0.0)), np.zeros(count + 2)
        if self.lantern and heading.imag < -1e-6:
            unknowns[count] = self.lantern * heading.real / -heading.imag / self.carried[-1]
        unknowns[:count] = np.linalg.solve(couples[1:, :count], -couples[1:] @ np.append(unknowns, 1.0))
        return unknowns

    @cached_property
    def hooped(self) -> ThrustLine:
        return self.family.line(self._in_the_middle)

    @cached_property
    def first_crack(self) -> int | None:
        """The first piece whose hoops would have to pull."""
        pulls = np.flatnonzero(self._in_the_middle[: len(self.weights)] < -1e-9)
        return int(pulls[0]) if len(pulls) else None

    @cached_property
    def cracked(self) -> ThrustLine:
        unknowns = self._in_the_middle.copy()
        if self.first_crack is not None:
            unknowns[self.first_crack : len(self.weights)] = 0.0
        return self.family.line(unknowns)

    @cached_property
    def least(self) -> Limit | None:
        """The least thrust at the base with no hoop in tension; None if the dome cannot stand so."""
        count = len(self.weights) + 1
        return self.family.least(np.append(np.ones(count), 0.0), positive=count)

    def membrane(self, stations: Numbers) -> Membrane:
        """At stations below the top, in order."""
        edges = np.append(0.0, stations)
        carried = self.lantern + np.cumsum(self._weigh(edges)[0])
        radii, headings = self.meridian.points(stations).real, self.meridian.headings(stations, "left")
        sines = np.maximum(-headings.imag, 1e-12)
        hoop = (
            self._intensity(stations) * radii * headings.real / sines
            + carried * self.meridian.curvatures(stations * (1 - 1e-12)) / sines**2
        )
        return Membrane(stations, carried / (radii * sines), hoop, carried * headings.real / sines)

    @cached_property
    def at_joints(self) -> Membrane:
        """The top is approached very closely, since a crown has no radius to divide by."""
        return self.membrane(np.maximum(self.stations, 1e-6 * self.meridian.length))

    @property
    def outline(self) -> Vectors:
        """Smooth, however few the pieces."""
        stations = np.union1d(self.stations, self.meridian.divided(60))
        middles = self.meridian.points(stations)
        halves = self.meridian.across(stations) * self._thickness(stations) / 2
        halves[0] = self.joints.outer[0] - middles[0]
        return np.append(middles - halves, (middles + halves)[::-1])

    @cached_property
    def exact(self) -> Membrane:
        return self.membrane(np.linspace(0, self.meridian.length, _SAMPLES + 1)[1:])

    @cached_property
    def tension_begins(self) -> float | None:
        """The station at which the thrust of the membrane stops growing, along an arc or at a kink."""
        stations, _, hoop, thrusts = self.exact
        falls = np.flatnonzero(np.diff(thrusts) < -1e-12 * np.abs(thrusts).max())
        if not len(falls):
            return None
        near = slice(max(falls[0] - 1, 0), falls[0] + 2)
        if hoop[near][0] > 0 > hoop[near][-1] and (np.diff(hoop[near]) < 0).all():
            return float(np.interp(0.0, hoop[near][::-1], stations[near][::-1]))
        return float(stations[falls[0]])

    def slope(self, station: float) -> float:
        """Of the meridian, in degrees; on a sphere that is the angle from the crown."""
        return float(-np.angle(self.meridian.headings(station), deg=True))
