"""Dragging a point of the force plan, with the layout following."""

import numpy as np

from statics_core.base.geometry import Vectors
from statics_core.kit.edits import Drag
from statics_core.kit.entries import on_steps

from ..model.structure import Structure
from ..results.truss_case import TrussCase
from .equations import Equations
from .goals import goal_aims, upset_elsewhere
from .search import Aims, Effort, Found, Search


class PointDrag:
    """The shape is always the one nearest to that at the start of the drag."""

    def __init__(
        self, structure: Structure, case: TrussCase, name: str, points: Vectors, scale: float
    ) -> None:
        assert case.plan is not None
        equations, fields, externals = Equations(structure, case), case.plan.fields, case.externals
        field, bars, joints = list(fields.names).index(name), equations.bars, len(case.truss.places)
        way = fields.dual.way_to(field, bars + len(externals.joints))
        loads, reactions = (
            np.bincount(externals.joints[part], way[bars:][part], joints).astype(float)
            for part in (slice(externals.load_count), slice(externals.load_count, None))
        )
        # A reaction is what the loads and the bars leave over at its joint.
        point = (
            way[:bars] + reactions[equations.ends[:, 1]] - reactions[equations.ends[:, 0]],
            loads - reactions,
        )
        rows, self._goals = goal_aims(equations)
        self._search, self._name, self._upset = Search(equations, Aims(rows, point)), name, ""
        self._found, self._begun = Found(equations.start), self._search.aims.values(equations.start)[-2:]
        self._grip, self._scale, self._wanted = points.item(field), scale, np.append(self._goals, self._begun)
        # A chain that is a little off has no forces to show, and a goal would be reported as missed.
        is_delicate = case.statics.mechanisms or len(rows)
        self._in_a_frame = Effort(pulling=1, tries=4, trusted=0.0 if is_delicate else 3e-2)
        self.drag = Drag(
            f"Reshape by point {name}", self._grip, self._move, drop=self._drop, remark=self._remark
        )

    def _move(self, to: complex, rounded: bool) -> Structure:
        equations = self._search.equations
        shift = on_steps(to - self._grip, self._scale, rounded) / equations.force
        self._wanted = np.append(self._goals, self._begun + np.array([shift.real, shift.imag]))
        self._found = self._search.towards(self._found.state, self._wanted, self._in_a_frame)
        return equations.structure_at(self._found.state.unknowns)

    def _drop(self, _to: complex) -> Structure:
        self._found = self._search.towards(self._found.state, self._wanted)
        shaped = self._search.equations.structure_at(self._found.state.unknowns)
        self._upset = upset_elsewhere(shaped, self._search.equations.case.name)
        return shaped

    def _remark(self) -> str:
        stop = f"Point {self._name} goes no further: {self._found.hindrance}." * bool(self._found.hindrance)
        return f"{stop} {self._upset}".strip()
