"""The handler of each tool, and which of them is in use."""

import contextlib
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from statics_core.drawing.figure import Measure

from ..workspace import Workspace
from .annotating import DimensionHandler, NoteHandler, PictureScaleHandler
from .gestures import HANDLERS
from .handler import Handler, Pointer
from .in_space import SpaceHandler
from .photo import PHOTO_HANDLERS
from .select import SelectHandler
from .set_squares import SET_SQUARES
from .transforming import (
    ArrayHandler,
    CopyHandler,
    MirrorHandler,
    MoveHandler,
    PasteHandler,
    RotateHandler,
    ScaleHandler,
)

Given = TypeVar("Given", Pointer, str)
_STARTS_A_POINT = "0123456789@+-.,("


class Toolbox(QObject):
    """The `handlers` of the common tools and the subject's, by name. `name` is the tool in use."""

    changed = Signal()
    switched = Signal()
    typing_began = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._acting = False
        self._history = workspace.history
        self.paste = PasteHandler(workspace, copies=None)
        self._common: dict[str, Handler] = {
            "select": SelectHandler(workspace),
            "move": MoveHandler(workspace, copies=False),
            "duplicate": CopyHandler(workspace, copies=None),
            "mirror": MirrorHandler(workspace, copies=True),
            "rotate": RotateHandler(workspace, copies=False),
            "scale": ScaleHandler(workspace, copies=False),
            "array": ArrayHandler(workspace),
            "paste": self.paste,
            "dimension": DimensionHandler(workspace),
            "note": NoteHandler(workspace),
            "scale-picture": PictureScaleHandler(workspace),
            **{name: handler(workspace) for name, handler in (SET_SQUARES | PHOTO_HANDLERS).items()},
        }
        self._own: dict[str, dict[str, Handler]] = {}
        self.name = "select"
        self.handlers = self._common
        self._equip()
        workspace.opened.connect(self._equip)
        workspace.committed.connect(self._document_changed)

    def _equip(self) -> None:
        """Take up the subject's own tools, which keep their options from one of its drawings to the next."""
        subject = self._equipped_for = self._workspace.view.subject
        if subject.name not in self._own:
            self._own[subject.name] = {
                one.button.name: (SpaceHandler if one.in_space else HANDLERS[one.gesture])(
                    self._workspace, one
                )
                for one in subject.all_tools
            }
        for handler in self.handlers.values():
            handler.cancel()
        self.name = "select"
        self.handlers = self._common | self._own[subject.name]
        self.use("select")

    @property
    def handler(self) -> Handler:
        return self.handlers[self.name]

    def for_plan(self, measure: Measure) -> Handler:
        """The handler that gets the pointer in a plan. Where the tool does not draw, the pointer selects."""
        return self.handler if measure in self.handler.plans else self.handlers["select"]

    def offers(self, name: str) -> bool:
        return name in self.handlers and self.handlers[name].is_offered

    def use(self, name: str) -> None:
        if self.name in self.handlers and name != self.name:
            self.handler.finish()
        self.handlers[name].begin()
        for handler in self.handlers.values():
            handler.cancel()
            handler.leave()
            handler.finished = False
        self.name = name
        if self.handler.draws:
            self._workspace.select(self._workspace.selection if self.handler.keeps_selection else ())
            self._workspace.point_at(None)
        self.switched.emit()
        self.changed.emit()

    @property
    def is_idle(self) -> bool:
        return not self.handler.draws and not self._workspace.dragging

    def escape(self) -> None:
        """Drop the gesture in progress; failing that, leave the tool, deselect, or end the steps."""
        if not (self.cancel_drag() or self.handler.finish() or self.handler.cancel()):
            if self.handler.draws:
                self.use("select")
            elif self._workspace.selection or self._workspace.view.step is None:
                self._workspace.select(())
            else:
                self._workspace.show_step(None)
        self.changed.emit()

    def cancel_drag(self) -> bool:
        """Put back what is being dragged; False if nothing was pressed."""
        return self.handlers["select"].cancel()

    def take_back(self) -> bool:
        taken = self.handler.take_back()
        self.changed.emit()
        return taken

    def send(self, receiver: Callable[[Given], None], given: Given) -> bool:
        """Give the pointer or a typed text to a handler's method; False if it refuses."""
        in_layout = isinstance(given, Pointer) and given.measure == "length"
        self._acting = True
        try:
            with self._workspace.holding_still() if in_layout else contextlib.nullcontext():
                return self._workspace.attempt(lambda: receiver(given))
        finally:
            self._acting = False
            self._after_acting()

    def offer_key(self, text: str) -> bool:
        """Begin a typed point with this key, if it can begin one."""
        starts = self.handler.draws and len(text) == 1 and text in _STARTS_A_POINT
        if starts:
            self.typing_began.emit(text)
        return starts

    def _document_changed(self) -> None:
        known = self._history
        self._history = self._workspace.history
        if self._workspace.view.subject is not self._equipped_for:
            self._equip()
        elif not self.handler.is_offered:
            self.use("select")
        elif not self._acting and known is not self._history:
            for handler in self.handlers.values():
                handler.document_changed()
            self._after_acting()

    def _after_acting(self) -> None:
        if self.handler.finished:
            self.use(self.handler.then)
        self.changed.emit()
