"""What the mouse does in a plan, done with keys: taking an object, moving it, and panning."""

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.text import _
from statics_core.kit.edits import Edit

from .canvas.grid import grid_step
from .panels.canvas import PlanWidget
from .workspace import Workspace

# A share of the plan's width.
_PAN = 0.15


class Keyboard:
    """Works with keys in the plan that has the keyboard, or else in the layout plan."""

    def __init__(self, workspace: Workspace, layout: PlanWidget, force: PlanWidget) -> None:
        self._workspace = workspace
        self._layout = layout
        self._force = force
        # The object that was last turned to. It may be a mere grip, which cannot be selected.
        self._held: Owner | None = None
        workspace.selection_changed.connect(self._let_go)
        workspace.opened.connect(self._let_go)

    def _let_go(self) -> None:
        self._held = None

    @property
    def _canvas(self) -> PlanWidget:
        return self._force if self._force.hasFocus() else self._layout

    @property
    def _current(self) -> Owner | None:
        return self._held or next(reversed(self._workspace.selection), None)

    def change_plan(self) -> None:
        other = self._force if self._layout.hasFocus() else self._layout
        other.setFocus()
        self._workspace.remarked.emit(_("The keys now work in “{plan}”.", plan=other.accessibleName()))

    def turn(self, steps: int) -> None:
        """Take the next or the previous object. Points come first, since those can be moved."""
        batches = sorted(self._canvas.scene.figure.marks, key=lambda marks: marks.at.ndim)
        owners = list(
            dict.fromkeys(
                Owner(marks.kind, name)
                for marks in batches
                if marks.names is not None
                for name in marks.names
            )
        )
        if not owners:
            raise InputError(_("There is nothing in this plan yet."))
        before_the_first = -1 if steps > 0 else 0
        place = owners.index(self._current) if self._current in owners else before_the_first
        owner = owners[(place + steps) % len(owners)]
        self._workspace.select([owner])
        self._hold(owner)

    def _hold(self, owner: Owner) -> None:
        self._held = owner
        self._workspace.point_at(owner)

    def nudge(self, way: complex) -> None:
        """Drag the object in hand by one step of the grid."""
        workspace = self._workspace
        canvas = self._canvas
        owner = self._current
        if owner is None or not (marks := canvas.scene.figure.marks_of([owner])):
            raise InputError(_("Select something in this plan first. Ctrl+Down takes the next object."))
        viewport = canvas.camera.viewport
        point = complex(viewport.to_figure(viewport.locate(marks[-1])[0].mean()))
        drag = workspace.view.drag(owner, workspace.selection, canvas.measure, viewport.scale, point)
        to = (point if drag.grip is None else drag.grip) + way * grid_step(viewport.scale)
        moved = drag.move(to, True)
        with workspace.holding_still():
            workspace.apply(Edit(drag.name, drag.drop(to) if drag.drop else moved, remark=drag.remark()))
        if workspace.view.figures[canvas.measure].marks_of([owner]):
            self._hold(owner)

    def pan(self, way: complex) -> None:
        camera = self._canvas.camera
        camera.pan(-_PAN * camera.window.width * way)
        self._canvas.refresh()
