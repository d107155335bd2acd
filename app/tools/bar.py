"""Drawing a chain of bars."""

import numpy as np

from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Discs, Plate, Strokes
from statics_core.drawing.viewport import Viewport
from statics_core.errors import InputError
from statics_core.geometry import Box, angle_of, to_point
from statics_core.subjects.structure import edits
from statics_core.subjects.structure.model import Structure
from statics_core.subjects.structure.naming import free_joint_names
from statics_core.units import brief

from ..canvas.snapping import Snap, exact
from ..workspace import Workspace
from .placing import PlacingTool


class BarTool(PlacingTool):
    """A chain's first point becomes a joint only with its first bar, so a dropped chain leaves nothing."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._chain: list[complex] = []

    @property
    def prompt(self) -> str:
        if not self._chain:
            return "Bar: click its first end, or type x,y and Enter. Esc leaves the tool."
        return "Bar: click the next joint, or type x,y or @dx,dy or @length<angle. Esc ends the chain."

    @property
    def readout(self) -> str:
        if not self._chain or self.aimed is None:
            return super().readout
        span = self.aimed.point - self._chain[-1]
        return f"{super().readout}   length {brief(abs(span))} at {brief(angle_of(span))}°"

    def place(self, target: Snap) -> None:
        if not self._chain:
            self._chain = [target.point]
            return
        if target.point == self._chain[-1]:
            raise InputError("a bar needs two different ends.")
        structure, start = _with_joint(
            self.structure, exact(self.workspace.view.presentation.skeleton, self._chain[-1])
        )
        structure, end = _with_joint(structure, target)
        self._chain.append(target.point)
        # Refused where there is a bar already; the chain then goes on from that bar's far end.
        structure = edits.add_bar(structure, start, end)
        self.workspace.edit_subject(
            f"Draw bar {next(reversed(structure.members))} from {start} to {end}", structure
        )

    def cancel(self) -> bool:
        chain, self._chain = self._chain, []
        return bool(chain)

    def document_changed(self) -> None:
        """After an undo the chain goes on from its last joint that still exists."""
        skeleton = self.workspace.view.presentation.skeleton
        while len(self._chain) > 1 and exact(skeleton, self._chain[-1]).joint is None:
            self._chain.pop()
        if self._chain:
            self.last_point = self._chain[-1]

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        plate = super().overlay(measure, viewport, window)
        if self._chain:
            start = viewport.to_paper(self._chain[-1])
            end = viewport.to_paper(self.aimed.point) if self.aimed else start
            band, visible = window.clip(np.array([[start, end]]))
            plate += [Strokes("preview", band[visible]), Discs("preview-joint", np.array([start]))]
        return plate


def _with_joint(structure: Structure, target: Snap) -> tuple[Structure, str]:
    if target.joint is not None:
        return structure, target.joint
    name = next(free_joint_names(structure.joints))
    return edits.add_joint(structure, name, to_point(target.point)), name
