"""A rectangular frame of bays and storeys under level loads at its floors.

Arrays have a row for each storey, from the ground up. Columns are walked upwards and beams to the right.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Numbers, Vectors, to_point

from ..analysis.loading import Loading
from ..analysis.statics import Equilibrium
from ..model.structure import Load
from ..results.frame_case import FrameCase
from .virtual_work import require_forces

_SHAPE = "it needs upright columns and level beams on a full grid"


class FrameForces(NamedTuple):
    """The columns' normal forces, and the moments at both ends of each column and of the beam above."""

    normal: Numbers
    columns: Numbers
    beams: Numbers


def _lines(values: Numbers, tolerance: float) -> Numbers:
    ordered = np.sort(values)
    return ordered[np.diff(ordered, prepend=-np.inf) > tolerance]


class StoreyFrame:
    """`columns` and `beams` have the members at the two ends of each, which may be in several pieces.

    `exact` is for the level loads at the joints alone; `is_whole` says that the load case has no others.
    """

    def __init__(self, case: FrameCase) -> None:
        require_forces(case)
        self._case, truss, topology = case, case.truss, case.truss.topology
        self._tolerance = 1e-7 * Box.around(truss.places).diagonal
        upright, level = (np.abs(part) < 1e-7 for part in (truss.directions.real, truss.directions.imag))
        if not (topology.is_beam.all() and (upright | level).all() and upright.any() and level.any()):
            raise CannotConstruct(_SHAPE)
        self.lines = _lines(truss.segments[upright, 0].real, self._tolerance)
        self.levels = _lines(
            np.append(truss.segments[level, 0].imag, truss.places.imag.min()), self._tolerance
        )
        if len(self.lines) < 2 or len(self.levels) < 2:
            raise CannotConstruct(_SHAPE)
        self.heights, self.bays = np.diff(self.levels), np.diff(self.lines)
        self.columns = self._ends(
            np.flatnonzero(upright), truss.segments / 1j, self.levels, -self.lines
        ).swapaxes(0, 1)
        self.beams = self._ends(np.flatnonzero(level), truss.segments, self.lines, self.levels[1:])
        self.is_fixed = self._feet()
        self.rigidities: Numbers = case.statics.rigidities
        self.areas: Numbers = topology.sections.area[self.columns[..., 0]]

        pushes = case.loading.forces.real
        shares = np.array(
            [np.interp(truss.places.imag, self.levels, row) for row in np.eye(len(self.levels))]
        )
        self.loads: Numbers = (shares @ pushes)[1:]
        if not self.loads.any():
            raise CannotConstruct("this load case has no level load, such as wind")
        given = case.loading.given
        self.is_whole = not (
            given.on_bars or given.imposes_movement or given.moments.any() or given.direct.imag.any()
        )
        self.state = case.require_equilibrium() if self.is_whole else self._under(pushes)
        self.exact = self._exact()

    def _ends(self, bars: Indices, segments: Vectors, stops: Numbers, rows: Numbers) -> Indices:
        """For members that run along the real axis of `segments`, in these rows and between these stops."""
        pieces = defaultdict(list)
        for bar in bars.tolist():
            low, high = np.sort(segments[bar].real).tolist()
            row = np.flatnonzero(np.abs(rows - segments[bar, 0].imag) <= self._tolerance)
            gap = int(np.searchsorted(stops, (low + high) / 2)) - 1
            if not len(row) or not 0 <= gap < len(stops) - 1:
                raise CannotConstruct(
                    f"{_SHAPE}, and member {self._case.truss.topology.bar_names[bar]} is off it"
                )
            if low < stops[gap] - self._tolerance or high > stops[gap + 1] + self._tolerance:
                raise CannotConstruct(
                    f"member {self._case.truss.topology.bar_names[bar]} runs past a joint of the grid"
                )
            pieces[row.item(0), gap].append((low, bar))
        found = np.zeros((len(rows), len(stops) - 1, 2), dtype=np.intp)
        for row, gap in np.ndindex(found.shape[:2]):
            own = [bar for _, bar in sorted(pieces[row, gap])]
            if abs(self._case.truss.lengths[own].sum() - (stops[gap + 1] - stops[gap])) > 4 * self._tolerance:
                raise CannotConstruct(f"{_SHAPE}, and this one has a gap")
            found[row, gap] = own[0], own[-1]
        return found

    def _feet(self) -> bool:
        truss, topology = self._case.truss, self._case.truss.topology
        kinds = {held.kind for held in topology.supports.values()}
        on_ground = np.abs(truss.places[topology.supported].imag - self.levels[0]) <= self._tolerance
        if kinds not in ({"fixed"}, {"pin"}) or not on_ground.all() or len(on_ground) != len(self.lines):
            raise CannotConstruct("every column must stand on a fixed end, or every one on a pin")
        return kinds == {"fixed"}

    def _under(self, pushes: Numbers) -> Equilibrium:
        case, names = self._case, self._case.truss.topology.joint_names
        loads = tuple(
            Load(names[joint], to_point(pushes[joint])) for joint in np.flatnonzero(pushes).tolist()
        )
        state = case.statics.carry(Loading(case.truss, loads, case.spacing))
        if not isinstance(state, Equilibrium):
            raise CannotConstruct("the frame cannot carry its level loads alone")
        return state

    def _exact(self) -> FrameForces:
        assert self.state.internal is not None
        ways, moments = self._case.truss.directions, self.state.internal.at_ends("M")
        forwards = np.where((ways.real + ways.imag > 0)[:, None], moments, -moments[:, ::-1])
        columns, beams = (forwards[members, [0, 1]] for members in (self.columns, self.beams))
        return FrameForces(self.state.forces[self.columns[..., 0]], columns, beams)
