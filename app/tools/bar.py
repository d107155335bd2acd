"""Drawing a chain of bars, and putting joints into bars."""

from statics_core.errors import InputError
from statics_core.subjects.structure.edits.joining import draw_bar, joint_at
from statics_core.units import listed

from ..canvas.snapping import Snap, exact
from .placing import PlacingTool


class BarTool(PlacingTool):
    """A chain's first point becomes a joint only with its first bar, so a dropped chain leaves nothing."""

    @property
    def prompt(self) -> str:
        if not self.points:
            return "Bar: click its first end, or type x,y and Enter. Esc leaves the tool."
        return (
            "Bar: click the next joint, or type a point or a length. Shift holds "
            "it level or upright; Esc ends the chain."
        )

    def place(self, target: Snap) -> None:
        start = self.origin
        if start != target.point:
            # A bar that exists is refused below; the chain then goes on from its far end.
            self.points.append(target.point)
        if start is not None:
            structure, bars = draw_bar(self.structure, start, target.point)
            self.workspace.edit_subject(f"Draw {listed('bar', bars, 3)}", structure)

    def document_changed(self) -> None:
        """After an undo the chain goes on from its last joint that still exists."""
        skeleton = self.workspace.view.presentation.skeleton
        while len(self.points) > 1 and exact(skeleton, self.points[-1]).joint is None:
            self.points.pop()
        if self.points:
            self.last_point = self.points[-1]


class SplitTool(PlacingTool):
    @property
    def prompt(self) -> str:
        return "Split: click where a bar is to get a joint, or on a crossing to join the bars there."

    def place(self, target: Snap) -> None:
        structure, joint = joint_at(self.structure, target.point)
        if len(structure.members) == len(self.structure.members):
            raise InputError(
                "there is a joint there already." if target.joint else "there is no bar at that point."
            )
        self.workspace.edit_subject(f"Split at {joint}", structure)
