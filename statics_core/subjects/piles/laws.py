"""Load–settlement laws: many evaluated at once, and one made from a formula or a load test."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, Point
from statics_core.base.rounding import tidy
from statics_core.base.text import _, ngettext, paragraph
from statics_core.base.units import Units
from statics_core.kit.tools import LoadTest

from .model import Law, Spring, through_origin

# The shares of its capacity at which a bending law has its points.
_SHARES = (0.2, 0.4, 0.6, 0.75, 0.88, 1.0)
# The capacity as a share of the hyperbola's asymptote.
_CUT_OFF = 0.8


class LawReading(NamedTuple):
    """What the laws give at some settlements: each force and slope, and the work stored in them all."""

    forces: Numbers
    tangents: Numbers
    energy: float


class Laws:
    """The laws of many springs as one table of straight pieces. At a corner the next piece counts.

    For each spring, `least` and `greatest` bound its force, and `steepest` is its greatest stiffness.
    """

    def __init__(self, springs: Sequence[Spring]) -> None:
        distinct = {spring: row for row, spring in enumerate(dict.fromkeys(springs))}
        curves = [through_origin(one) if isinstance(one, tuple) else ((0.0, 0.0),) for one in distinct]
        most = max(map(len, curves), default=1)
        points = np.array([curve + curve[-1:] * (most - len(curve)) for curve in curves]).reshape(-1, most, 2)
        rows = np.array([distinct[spring] for spring in springs], dtype=np.intp)
        self._knots = points[rows, :, 0]
        forces = points[rows, :, 1]
        # The slopes beyond the ends, and between the points.
        outer = np.array([0.0 if isinstance(one, tuple) else one for one in distinct])[rows, None]
        widths = np.diff(self._knots)
        inner = np.where(widths > 0, np.diff(forces) / np.where(widths > 0, widths, 1.0), outer)
        energies = np.cumsum(
            np.hstack([np.zeros_like(outer), widths * (forces[:, 1:] + forces[:, :-1]) / 2]), axis=1
        )
        self._each = np.arange(len(rows))
        energies -= energies[self._each, np.abs(self._knots).argmin(axis=1), None]
        # For each piece: where it is anchored, the force and energy there, and its slope.
        anchors = (np.hstack([values[:, :1], values]) for values in (self._knots, forces, energies))
        self._pieces = np.stack([*anchors, np.hstack([outer, inner, outer])], axis=-1)
        is_linear = outer[:, 0] > 0
        self.least = np.where(is_linear, -np.inf, forces[:, 0])
        self.greatest = np.where(is_linear, np.inf, forces[:, -1])
        self.steepest: Numbers = self._pieces[:, :, 3].max(axis=1)

    def __len__(self) -> int:
        return len(self._each)

    def at(self, settlements: Numbers) -> LawReading:
        pieces = (self._knots <= settlements[:, None]).sum(axis=1)
        anchor, force, energy, slope = self._pieces[self._each, pieces].T
        beyond = settlements - anchor
        return LawReading(
            force + slope * beyond, slope, float((energy + beyond * (force + slope * beyond / 2)).sum())
        )


def _three_digits(value: float) -> float:
    return round(value, 2 - math.floor(math.log10(abs(value)))) if 0 < abs(value) < math.inf else value


def bending_law(stiffness: float, capacity: float, tension: float = 0.0) -> Law:
    """A law that starts at this stiffness and bends over to the capacity, and to `tension` when pulled.

    It is a hyperbola, cut off below its asymptote.
    """
    if not (stiffness > 0 and capacity > 0 and tension >= 0):
        raise InputError(
            _("Stiffness and capacity must be greater than zero, and the capacity in tension not negative.")
        )
    return through_origin(
        tuple(
            (_three_digits(limit * share / stiffness / (1 - _CUT_OFF * share)), tidy(limit * share))
            for limit, shares in ((-tension, _SHARES[1::2]), (capacity, _SHARES))
            for share in shares
            if limit
        )
    )


def _envelope(settlements: Numbers, loads: Numbers) -> list[Point]:
    """The positive readings at which the settlement grows and the load does not fall.

    Of a load that is held, the last reading counts.
    """
    points = [(0.0, 0.0)]
    for settlement, load in zip(settlements, loads, strict=True):
        last_settlement, last_load = points[-1]
        if settlement > last_settlement and load >= last_load and load > 0:
            if load == last_load:
                points.pop()
            points.append((settlement, load))
    return points[1:]


def tested_law(test: LoadTest, old: Law, units: Units, is_lateral: bool = False) -> tuple[Law, str]:
    """The law that a load test shows, and what there is to say of it.

    Where the test has no branch in compression or none in tension, that of the `old` law stays.
    """
    settlements = test.settlements
    loads = test.loads
    if (settlements * loads <= 0).all():
        settlements = -settlements
    points: list[Point] = []
    kept = list(old)
    for sign in (1, -1):
        if branch := _envelope(sign * settlements, sign * loads):
            points += [(tidy(sign * settlement), tidy(sign * load)) for settlement, load in branch]
            kept = [point for point in kept if sign * point[0] <= 0]
    if not points:
        raise InputError(_("The table holds no load that grows with the settlement."))
    readings = int(np.count_nonzero(np.abs(settlements) + np.abs(loads)))
    return through_origin((*kept, *points)), _about_test(points, readings, units, is_lateral)


def _about_test(points: Sequence[Point], readings: int, units: Units, is_lateral: bool) -> str:
    movement, load = max(points, key=lambda point: abs(point[1]))
    taken = ngettext(
        "Took {count} point, up to {force} at {movement}.",
        "Took {count} points, up to {force} at {movement}.",
        len(points),
        force=units.stated(load, "force"),
        movement=units.stated(movement, "movement"),
    )
    if is_lateral:
        branches = _("The test gives the lateral law.")
    elif all(force > 0 for _settlement, force in points):
        branches = _("The test is in compression.")
    elif all(force < 0 for _settlement, force in points):
        branches = _("The test is in tension.")
    else:
        branches = _("The test is in compression and tension.")
    if readings == len(points):
        return paragraph(taken, branches)
    left_out = ngettext(
        "Left out {count} reading of unloading, creep or a falling load.",
        "Left out {count} readings of unloading, creep or a falling load.",
        readings - len(points),
    )
    return paragraph(taken, branches, left_out)
