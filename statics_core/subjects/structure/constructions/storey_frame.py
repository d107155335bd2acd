"""A rectangular frame of bays and storeys under level loads at its floors.

Arrays have a row for each storey, from the ground up. Columns are walked upwards and beams to the right.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Numbers, Vectors, to_point
from statics_core.base.text import N_, _, paragraph

from ..analysis.loading import Loading
from ..analysis.statics import Equilibrium
from ..methods.requirements import require_forces
from ..model.structure import Load
from ..results.frame_case import FrameCase

_SHAPE = N_("The method needs upright columns and level beams on a full grid.")
# A share of the frame's size, and the sine of an angle, by which a member may be off the grid.
_OFF_GRID = 1e-7


class FrameForces(NamedTuple):
    """The columns' normal forces, and the moments at both ends of each column and of the beam above."""

    normal: Numbers
    columns: Numbers
    beams: Numbers


def _lines(values: Numbers, tolerance: float) -> Numbers:
    """The distinct values, in rising order."""
    ordered = np.sort(values)
    return ordered[np.diff(ordered, prepend=-np.inf) > tolerance]


class StoreyFrame:
    """A frame as a grid of column `lines` and floor `levels`. Raises CannotConstruct if it is none.

    A column or beam may be in several pieces, so `columns` and `beams` have the members at both ends of each.
    `exact` is for the level loads at the joints alone; `is_whole` says that the load case has no others.
    """

    def __init__(self, case: FrameCase) -> None:
        require_forces(case)
        self._case = case
        truss = case.truss
        topology = case.truss.topology
        self._tolerance = _OFF_GRID * Box.around(truss.places).diagonal
        upright, level = (np.abs(part) < _OFF_GRID for part in (truss.directions.real, truss.directions.imag))
        if not (topology.is_beam.all() and (upright | level).all() and upright.any() and level.any()):
            raise CannotConstruct(_SHAPE())
        self.lines = _lines(truss.segments[upright, 0].real, self._tolerance)
        self.levels = _lines(
            np.append(truss.segments[level, 0].imag, truss.places.imag.min()), self._tolerance
        )
        if len(self.lines) < 2 or len(self.levels) < 2:
            raise CannotConstruct(_SHAPE())
        self.heights = np.diff(self.levels)
        self.bays = np.diff(self.lines)
        self.columns = self._ends(
            np.flatnonzero(upright), truss.segments / 1j, self.levels, -self.lines
        ).swapaxes(0, 1)
        self.beams = self._ends(np.flatnonzero(level), truss.segments, self.lines, self.levels[1:])
        self.is_fixed = self._has_fixed_feet()
        self.rigidities: Numbers = case.statics.rigidities
        self.areas: Numbers = topology.sections.area[self.columns[..., 0]]
        self.lacks_areas = bool(np.isnan(self.areas).any())

        pushes = case.loading.forces.real
        shares = np.array(
            [np.interp(truss.places.imag, self.levels, row) for row in np.eye(len(self.levels))]
        )
        self.loads: Numbers = (shares @ pushes)[1:]
        if not self.loads.any():
            raise CannotConstruct(_("This load case has no level load, such as wind."))
        given = case.loading.given
        self.is_whole = not (
            given.on_bars or given.imposes_movement or given.moments.any() or given.direct.imag.any()
        )
        self.state = case.require_equilibrium() if self.is_whole else self._under(pushes)
        self.exact = self._exact()

    def _ends(self, bars: Indices, segments: Vectors, stops: Numbers, rows: Numbers) -> Indices:
        """The first and last member in each row between each two stops.

        The `segments` are turned so that these `bars` run along the real axis.
        """
        names = self._case.truss.topology.bar_names
        pieces = defaultdict(list)
        for bar in bars.tolist():
            low, high = np.sort(segments[bar].real).tolist()
            row = np.flatnonzero(np.abs(rows - segments[bar, 0].imag) <= self._tolerance)
            gap = int(np.searchsorted(stops, (low + high) / 2)) - 1
            if not len(row) or not 0 <= gap < len(stops) - 1:
                raise CannotConstruct(
                    paragraph(_SHAPE(), _("Member {member} is off the grid.", member=names[bar]))
                )
            if low < stops[gap] - self._tolerance or high > stops[gap + 1] + self._tolerance:
                raise CannotConstruct(_("Member {member} runs past a joint of the grid.", member=names[bar]))
            pieces[row.item(0), gap].append((low, bar))
        found = np.zeros((len(rows), len(stops) - 1, 2), dtype=np.intp)
        for row, gap in np.ndindex(found.shape[:2]):
            own = [bar for __, bar in sorted(pieces[row, gap])]
            if abs(self._case.truss.lengths[own].sum() - (stops[gap + 1] - stops[gap])) > 4 * self._tolerance:
                raise CannotConstruct(paragraph(_SHAPE(), _("This grid has a gap.")))
            found[row, gap] = own[0], own[-1]
        return found

    def _has_fixed_feet(self) -> bool:
        truss = self._case.truss
        topology = self._case.truss.topology
        kinds = {held.kind for held in topology.supports.values()}
        on_ground = np.abs(truss.places[topology.supported].imag - self.levels[0]) <= self._tolerance
        if kinds not in ({"fixed"}, {"pin"}) or not on_ground.all() or len(on_ground) != len(self.lines):
            raise CannotConstruct(_("Either every column must stand on a fixed end, or every one on a pin."))
        return kinds == {"fixed"}

    def _under(self, pushes: Numbers) -> Equilibrium:
        """The forces under these level loads at the joints, without the rest of the load case."""
        case = self._case
        names = self._case.truss.topology.joint_names
        loads = tuple(
            Load(names[joint], to_point(pushes[joint])) for joint in np.flatnonzero(pushes).tolist()
        )
        state = case.statics.carry(Loading(case.truss, loads, case.spacing))
        if not isinstance(state, Equilibrium):
            raise CannotConstruct(_("The frame cannot carry its level loads alone."))
        return state

    def _exact(self) -> FrameForces:
        assert self.state.internal is not None
        ways = self._case.truss.directions
        moments = self.state.internal.at_ends("M")
        forwards = np.where((ways.real + ways.imag > 0)[:, None], moments, -moments[:, ::-1])
        columns, beams = (forwards[members, [0, 1]] for members in (self.columns, self.beams))
        return FrameForces(self.state.forces[self.columns[..., 0]], columns, beams)
