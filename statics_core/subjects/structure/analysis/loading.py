"""A load case as forces on the joints. Loads along a bar reach its ends by the lever rule."""

import numpy as np

from ....geometry import Indices, Numbers, Vectors, sum_by
from ....memo import Memo
from ..model import Load
from .truss import Topology, Truss

# Less than this is no load in any unit, and no scale could show it.
_NOTHING = 1e-30


class LoadArrays:
    """What can be said of the loads without knowing where the joints are."""

    def __init__(self, topology: Topology, loads: tuple[Load, ...]) -> None:
        joints, bars = len(topology.joint_names), len(topology.bar_names)
        self.direct, self.settlements = np.zeros(joints, dtype=complex), np.zeros(joints, dtype=complex)
        self.strains, self.snow, self.wind = np.zeros(bars), np.zeros(bars), np.zeros(bars)
        self.self_weight = sum(load.self_weight or 0.0 for load in loads)
        loaded, points, lines = np.zeros(joints, dtype=bool), [], []
        for load in loads:
            bar = topology.bar_index.get(load.member or "", -1)
            if load.joint and load.force:
                self.direct[topology.joint_index[load.joint]] += complex(*load.force)
                loaded[topology.joint_index[load.joint]] = True
            elif load.support and load.settlement:
                self.settlements[topology.joint_index[load.support]] += complex(*load.settlement)
            elif load.force:
                points.append((bar, load.at, complex(*load.force)))
            elif load.line:
                span = load.start or 0.0, np.inf if load.end is None else load.end
                lines.append((bar, *span, complex(*load.line), complex(*(load.line_end or load.line))))
            elif load.member:
                self.strains[bar] += (topology.members[load.member].expansion or 0.0) * (
                    load.temperature or 0.0
                )
                self.snow[bar] += load.snow or 0.0
                self.wind[bar] += load.wind or 0.0
        self.points = np.array(points, dtype=[("bar", np.intp), ("at", float), ("force", complex)])
        self.lines = np.array(
            lines,
            dtype=[("bar", np.intp), ("start", float), ("end", float), ("first", complex), ("last", complex)],
        )
        self.directly_loaded = loaded
        self.on_bars = bool(points or lines or self.self_weight or self.snow.any() or self.wind.any())
        self.imposes_movement = bool(self.strains.any() or self.settlements.any())


_arrays: Memo[LoadArrays] = Memo(32)


class Loading:
    """`forces` are the totals at the joints; `loaded` lists the joints that have one."""

    def __init__(self, truss: Truss, loads: tuple[Load, ...], spacing: float) -> None:
        self.given = given = _arrays.get(lambda: LoadArrays(truss.topology, loads), truss.topology, loads)
        self.settlements, self.strains, self.imposes_movement = (
            given.settlements,
            given.strains,
            given.imposes_movement,
        )
        self.forces: Vectors = (
            given.direct + _from_bars(truss, given, spacing) if given.on_bars else given.direct
        )
        self.forces[np.abs(self.forces) < _NOTHING] = 0
        self.loaded: Indices = np.flatnonzero(given.directly_loaded | (self.forces != 0))


def bar_weights(truss: Truss) -> Numbers:
    """NaN where the area or the unit weight is not given."""
    sections = truss.topology.sections
    return truss.lengths * sections.area * sections.unit_weight


def onto_upper_side(directions: Vectors) -> Vectors:
    """The normals that press on bars from above, or on upright ones from the left."""
    normals = 1j * directions
    return np.where(normals.imag - 1e-9 * normals.real < 0, normals, -normals)


def _from_bars(truss: Truss, given: LoadArrays, spacing: float) -> Vectors:
    lengths, count = truss.lengths, len(truss.lengths)
    per_area = given.wind * onto_upper_side(truss.directions) - 1j * given.snow * np.abs(
        truss.directions.real
    )
    totals = spacing * lengths * per_area
    if given.self_weight:
        totals = totals - 1j * given.self_weight * np.nan_to_num(bar_weights(truss))
    moments = totals * lengths / 2

    points, lines = given.points, given.lines
    start, end = lines["start"], np.minimum(lines["end"], lengths[lines["bar"]])
    line_totals = (end - start) * (lines["first"] + lines["last"]) / 2
    line_moments = (
        (end - start) * (lines["first"] * (2 * start + end) + lines["last"] * (start + 2 * end)) / 6
    )
    bars = np.concatenate([points["bar"], lines["bar"]])
    totals = totals + sum_by(bars, np.concatenate([points["force"], line_totals]), count)
    moments = moments + sum_by(bars, np.concatenate([points["force"] * points["at"], line_moments]), count)

    far = moments / lengths
    forces = sum_by(
        truss.topology.ends.ravel(), np.column_stack([totals - far, far]).ravel(), len(truss.places)
    )
    parts = forces.view(float)
    parts[np.abs(parts) < 1e-13 * np.abs(parts).max(initial=0.0)] = 0.0
    return forces
