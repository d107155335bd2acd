"""The tools, and which of them is in use."""

import contextlib
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from statics_core.drawing.figure import Measure

from ..workspace import Workspace
from .annotating import DimensionTool, NoteTool, PictureScaleTool
from .gestures import TOOLS
from .in_space import SpaceTool
from .photo import PHOTO_TOOLS
from .select import SelectTool
from .set_squares import SET_SQUARES
from .tool import CanvasTool, Pointer
from .transforming import ArrayTool, MirrorTool, MoveTool, PasteTool, RotateTool, ScaleTool

Given = TypeVar("Given", Pointer, str)
_STARTS_A_POINT = "0123456789@+-.,("


class Toolbox(QObject):
    changed = Signal()
    switched = Signal()
    typing_began = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._acting = workspace, False
        self._history = workspace.history
        self.paste = PasteTool(workspace, copies=None)
        self._common: dict[str, CanvasTool] = {
            "select": SelectTool(workspace),
            "move": MoveTool(workspace, "Move", copies=False),
            "duplicate": MoveTool(workspace, "Copy", copies=None),
            "mirror": MirrorTool(workspace, copies=True),
            "rotate": RotateTool(workspace, copies=False),
            "scale": ScaleTool(workspace, copies=False),
            "array": ArrayTool(workspace),
            "paste": self.paste,
            "dimension": DimensionTool(workspace),
            "note": NoteTool(workspace),
            "scale-picture": PictureScaleTool(workspace),
            **{name: tool(workspace) for name, tool in (SET_SQUARES | PHOTO_TOOLS).items()},
        }
        self._own: dict[str, dict[str, CanvasTool]] = {}
        self.name, self.tools = "select", self._common
        self._equip()
        workspace.opened.connect(self._equip)
        workspace.committed.connect(self._document_changed)

    def _equip(self) -> None:
        """The subject's own tools keep their options from one of its drawings to the next."""
        subject = self._equipped_for = self._workspace.view.subject
        if subject.name not in self._own:
            self._own[subject.name] = {
                one.button.name: (SpaceTool if one.in_space else TOOLS[one.gesture])(self._workspace, one)
                for one in subject.all_tools
            }
        for tool in self.tools.values():
            tool.cancel()
        self.name, self.tools = "select", self._common | self._own[subject.name]
        self.use("select")

    @property
    def tool(self) -> CanvasTool:
        return self.tools[self.name]

    def for_plan(self, measure: Measure) -> CanvasTool:
        """Where the tool does not draw, the pointer selects."""
        return self.tool if measure in self.tool.plans else self.tools["select"]

    def offers(self, name: str) -> bool:
        return name in self.tools and self.tools[name].is_offered

    def use(self, name: str) -> None:
        if self.name in self.tools and name != self.name:
            self.tool.finish()
        self.tools[name].begin()
        for tool in self.tools.values():
            tool.cancel()
            tool.leave()
            tool.finished = False
        self.name = name
        if self.tool.draws:
            self._workspace.select(self._workspace.selection if self.tool.keeps_selection else ())
            self._workspace.point_at(None)
        self.switched.emit()
        self.changed.emit()

    @property
    def is_idle(self) -> bool:
        return not self.tool.draws and not self._workspace.dragging

    def escape(self) -> None:
        """Drop the gesture in progress; failing that, leave the tool, deselect, or end the steps."""
        if not (self.tools["select"].cancel() or self.tool.finish() or self.tool.cancel()):
            if self.tool.draws:
                self.use("select")
            elif self._workspace.selection or self._workspace.view.step is None:
                self._workspace.select(())
            else:
                self._workspace.show_step(None)
        self.changed.emit()

    def take_back(self) -> bool:
        taken = self.tool.take_back()
        self.changed.emit()
        return taken

    def send(self, receiver: Callable[[Given], None], given: Given) -> bool:
        in_layout = isinstance(given, Pointer) and given.measure == "length"
        self._acting = True
        try:
            with self._workspace.holding_still() if in_layout else contextlib.nullcontext():
                return self._workspace.attempt(lambda: receiver(given))
        finally:
            self._acting = False
            self._after_acting()

    def offer_key(self, text: str) -> bool:
        starts = self.tool.draws and len(text) == 1 and text in _STARTS_A_POINT
        if starts:
            self.typing_began.emit(text)
        return starts

    def _document_changed(self) -> None:
        known, self._history = self._history, self._workspace.history
        if self._workspace.view.subject is not self._equipped_for:
            self._equip()
        elif not self.tool.is_offered:
            self.use("select")
        elif not self._acting and known is not self._history:
            for tool in self.tools.values():
                tool.document_changed()
            self._after_acting()

    def _after_acting(self) -> None:
        if self.tool.finished:
            self.use(self.tool.then)
        self.changed.emit()
