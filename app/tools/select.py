"""Pointing, selecting by click or box, and dragging."""

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.report import Owner
from statics_core.base.text import _, paragraph
from statics_core.document.document import Document
from statics_core.drawing.figure import Measure
from statics_core.drawing.picking import pick_box
from statics_core.drawing.plate import Plate, rectangle
from statics_core.drawing.viewport import Viewport
from statics_core.kit.edits import Drag, Edit
from statics_core.kit.layer import Skeleton

from ..canvas.snapping import Snap, Snapper, is_crowded, without_joints
from ..workspace import Workspace
from .handler import DRAG_THRESHOLD, Handler, Pointer
from .markers import marker

_DRAG_SNAPS = frozenset({"joint", "intersection", "midpoint", "aligned", "grid"})
# The kinds of owner that a box leaves out: they belong to a construction, not to the drawing.
_NOT_BOXED = ("pole", "start", "section", "train", "path")


class SelectHandler(Handler):
    """Lights up what is pointed at. A press becomes a click, a drag of what it is on, or else a box."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._pressed: Pointer | None = None
        self._grabbed: Owner | None = None
        self._drag: Drag | None = None
        self._draft: Document | None = None
        self._box_to: complex | None = None
        self._aimed = Snap(0j)
        self._targets: Skeleton | None = None

    @property
    def prompt(self) -> str:
        if self._drag:
            return self._drag.remark() or _(
                "{command}: release to keep it, Esc to put it back. Ctrl switches snapping off.",
                command=self._drag.name,
            )
        if self._box_to is not None:
            return _("A box to the right selects what it encloses, and one to the left also what it touches.")
        if self.workspace.selection:
            return _("Edit the selection in the inspector, drag it, or press Delete. Shift+click adds to it.")
        if self.workspace.view.practice:
            return _("Click one of your points or lines to name or delete it, or a bar to type its force.")
        return paragraph(_("Click to select."), str(self.workspace.view.subject.hint))

    def press(self, pointer: Pointer) -> None:
        self._pressed = pointer
        self._grabbed = pointer.owner()

    def move(self, pointer: Pointer) -> None:
        pressed = self._pressed
        if pressed is None:
            self.workspace.point_at(pointer.owner())
        elif self._drag:
            self._follow(self._drag, pressed, pointer)
        elif self._box_to is not None or abs(pointer.paper - pressed.paper) >= DRAG_THRESHOLD:
            self._begin(pressed, pointer)

    def _begin(self, pressed: Pointer, pointer: Pointer) -> None:
        if self._grabbed is None or self._grabbed.kind == "field":
            self._box_to = pointer.paper
            self.workspace.point_at(None)
            return
        view = self.workspace.view
        scale = pressed.viewport.scale
        try:
            self._drag = view.drag(
                self._grabbed, self.workspace.selection, pressed.measure, scale, pressed.point
            )
        except InputError:
            self._pressed = None
            raise
        self._targets = (
            without_joints(view.skeleton, self._drag.carried) if self._drag.carried is not None else None
        )
        if self._grabbed not in self.workspace.selection and view.can_select(self._grabbed):
            self.workspace.select([self._grabbed])
        self._follow(self._drag, pressed, pointer)

    def _follow(self, drag: Drag, pressed: Pointer, pointer: Pointer) -> None:
        grip = pressed.point if drag.grip is None else drag.grip
        aimed = Snap(grip + pointer.point - pressed.point)
        if self._targets is not None:
            is_free = pointer.free or is_crowded(self._targets, aimed.point, pointer.viewport.scale)
            kinds = frozenset() if is_free else _DRAG_SNAPS - self.workspace.preferences.values.snaps_off
            aimed = Snapper(self._targets, pointer.viewport.scale, kinds, grip).snap(
                aimed.point, pointer.shift
            )
        draft = drag.move(aimed.point, not pointer.free)
        self.workspace.preview(draft)
        self._draft = draft
        self._aimed = aimed

    def release(self, pointer: Pointer) -> None:
        pressed = self._pressed
        drag = self._drag
        draft = self._draft
        box_to = self._box_to
        workspace = self.workspace
        self._reset()
        if pressed is None:
            return
        if drag:
            try:
                if draft is not None:
                    result = drag.drop(self._aimed.point) if drag.drop else draft
                    workspace.apply(Edit(drag.name, result, remark=drag.remark()))
            finally:
                workspace.cancel_preview()
            return
        kept = workspace.selection if pointer.shift else ()
        if box_to is not None:
            figure = workspace.view.figures[pressed.measure]
            box = Box.around(np.array([pressed.paper, box_to]))
            boxed = pick_box(figure, pointer.viewport, box, touching=box_to.real < pressed.paper.real)
            workspace.select([*kept, *(owner for owner in boxed if owner.kind not in _NOT_BOXED)])
        elif self._grabbed in kept:
            workspace.select(owner for owner in kept if owner != self._grabbed)
        else:
            workspace.select([*kept, *filter(None, [self._grabbed])])

    def cancel(self) -> bool:
        busy = self._pressed is not None
        self._reset()
        self.workspace.cancel_preview()
        return busy

    def _reset(self) -> None:
        self._pressed = self._drag = self._draft = self._box_to = None

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        if self._draft is not None and measure == "length":
            return marker(self._aimed, viewport, window)
        if self._pressed is None or self._box_to is None or measure != self._pressed.measure:
            return []
        role = "crossing-box" if self._box_to.real < self._pressed.paper.real else "window-box"
        return [rectangle(role, Box.around(np.array([self._pressed.paper, self._box_to])))]
