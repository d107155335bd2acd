"""Dragging a point of the force plan, with the layout following."""

import numpy as np

from statics_core.base.geometry import Vectors
from statics_core.base.text import _, paragraph
from statics_core.kit.edits import Drag
from statics_core.kit.entries import on_steps

from ..model.structure import Structure
from ..results.truss_case import TrussCase
from .equations import FormEquations
from .goals import goal_aims, upset_elsewhere
from .search import Aims, Effort, FoundForm, Search


class PointDrag:
    """The drag of one point of the force plan. The truss takes the shape nearest to that at its start."""

    def __init__(
        self, structure: Structure, case: TrussCase, name: str, points: Vectors, scale: float
    ) -> None:
        assert case.plan is not None
        equations = FormEquations(structure, case)
        fields = case.plan.fields
        externals = case.externals
        field = list(fields.names).index(name)
        bars = equations.bars
        joints = len(case.truss.places)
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
        self._search = Search(equations, Aims(rows, point))
        self._name = name
        self._upset = ""
        self._found = FoundForm(equations.start)
        self._begun = self._search.aims.values(equations.start)[-2:]
        self._grip = points.item(field)
        self._scale = scale
        self._wanted = np.append(self._goals, self._begun)
        # A chain that is a little off has no forces to show, and a goal would be reported as missed.
        is_delicate = case.statics.mechanisms or len(rows)
        self._in_a_frame = Effort(pulling=1, tries=4, trusted=0.0 if is_delicate else 3e-2)
        self.drag = Drag(
            _("Reshape by point {name}", name=name),
            self._grip,
            self._move,
            drop=self._drop,
            remark=self._remark,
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
        if not self._found.hindrance:
            return self._upset
        stop = _("Point {point} goes no further.", point=self._name)
        return paragraph(stop, self._found.hindrance, self._upset)
