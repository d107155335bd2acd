"""Load–settlement laws: many evaluated at once, and one made from a formula or a load test."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.rounding import tidy
from statics_core.base.units import Units, counted
from statics_core.kit.tools import LoadTest

from .model import Law, through_origin

_SHARES = (0.2, 0.4, 0.6, 0.75, 0.88, 1.0)


class Reading(NamedTuple):
    forces: Numbers
    tangents: Numbers
    energy: float


class Laws:
    """One for each spring: a stiffness, or straight pieces between points. At a point the next piece
    counts."""

    def __init__(self, springs: Sequence[float | Law]) -> None:
        distinct = {spring: row for row, spring in enumerate(dict.fromkeys(springs))}
        curves = [through_origin(one) if isinstance(one, tuple) else ((0.0, 0.0),) for one in distinct]
        most = max(map(len, curves), default=1)
        points = np.array([curve + curve[-1:] * (most - len(curve)) for curve in curves]).reshape(-1, most, 2)
        rows = np.array([distinct[spring] for spring in springs], dtype=np.intp)
        self._knots, forces = points[rows, :, 0], points[rows, :, 1]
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
        self.least, self.greatest = (
            np.where(outer[:, 0] > 0, sign * np.inf, forces[:, end]) for sign, end in ((-1, 0), (1, -1))
        )
        self.steepest: Numbers = self._pieces[:, :, 3].max(axis=1)

    def __len__(self) -> int:
        return len(self._each)

    def at(self, settlements: Numbers) -> Reading:
        anchor, force, energy, slope = self._pieces[
            self._each, (self._knots <= settlements[:, None]).sum(axis=1)
        ].T
        beyond = settlements - anchor
        return Reading(
            force + slope * beyond, slope, float((energy + beyond * (force + slope * beyond / 2)).sum())
        )


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def bending_law(stiffness: float, capacity: float, tension: float = 0.0) -> Law:
    """A hyperbola that starts at this stiffness and is cut off at the capacity, four fifths of its
    asymptote."""
    if not (stiffness > 0 and capacity > 0 and tension >= 0):
        raise InputError(
            "stiffness and capacity must be more than zero, and the capacity in tension not less."
        )
    return through_origin(
        tuple(
            (_rounded(limit * share / stiffness / (1 - 0.8 * share)), tidy(limit * share))
            for limit, shares in ((-tension, _SHARES[1::2]), (capacity, _SHARES))
            for share in shares
            if limit
        )
    )


def tested_law(test: LoadTest, old: Law, units: Units, is_lateral: bool = False) -> tuple[Law, str]:
    """The envelope of a load test, and what there is to say of it. A branch that the test lacks stays."""
    settlements, loads = test.settlements, test.loads
    if (settlements * loads <= 0).all():
        settlements = -settlements
    points, kept, tested = list[tuple[float, float]](), list(old), []
    for sign, name in ((1, "compression"), (-1, "tension")):
        branch = [(0.0, 0.0)]
        for settlement, load in zip(sign * settlements, sign * loads, strict=True):
            if settlement > branch[-1][0] and load >= branch[-1][1] and load > 0:
                branch[len(branch) - (load == branch[-1][1]) :] = [(settlement, load)]
        if len(branch) > 1:
            points += [(tidy(sign * settlement), tidy(sign * load)) for settlement, load in branch[1:]]
            kept = [point for point in kept if sign * point[0] <= 0]
            tested.append(name)
    if not points:
        raise InputError("the table holds no load that grows with the settlement.")
    dropped = int(np.count_nonzero(np.abs(settlements) + np.abs(loads))) - len(points)
    move, load = max(points, key=lambda point: abs(point[1]))
    remark = (
        f"Took {counted(len(points), 'point')} {'sideways' if is_lateral else 'in ' + ' and '.join(tested)}, "
        f"up to {units.stated(load, 'force')} at {units.stated(move, 'movement')}."
    )
    return through_origin(
        (*kept, *points)
    ), remark + f" Left out {dropped} of unloading, creep or a falling load." * bool(dropped)
