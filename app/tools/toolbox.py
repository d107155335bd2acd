"""The tools, and which of them is in use."""

import contextlib
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from statics_core.drawing.figure import Measure

from ..workspace import Workspace
from .attaching import LoadTool, SupportTool
from .bar import BarTool
from .select import SelectTool
from .tool import Pointer, Tool

Given = TypeVar("Given", Pointer, str)
_STARTS_A_POINT = "0123456789@+-.,("


class Toolbox(QObject):
    changed = Signal()
    switched = Signal()
    typing_began = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._acting = workspace, False
        self.tools: dict[str, Tool] = {
            "select": SelectTool(workspace),
            "bar": BarTool(workspace),
            "pin": SupportTool(workspace, "pin"),
            "roller": SupportTool(workspace, "roller"),
            "load": LoadTool(workspace),
        }
        self.name = "select"
        workspace.opened.connect(lambda: self.use("select"))
        workspace.committed.connect(self._document_changed)

    @property
    def tool(self) -> Tool:
        return self.tools[self.name]

    def for_plan(self, measure: Measure) -> Tool:
        """Nothing is drawn in the force plan, so there the pointer always selects."""
        return self.tool if measure == "length" else self.tools["select"]

    def use(self, name: str) -> None:
        for tool in self.tools.values():
            tool.cancel()
            tool.leave()
        self.name = name
        if self.tool.draws:
            self._workspace.select(())
            self._workspace.point_at(None)
        self.switched.emit()
        self.changed.emit()

    def escape(self) -> None:
        """Drop the step in progress; failing that, leave the tool; failing that, deselect."""
        if not (self.tools["select"].cancel() or self.tool.cancel()):
            if self.tool.draws:
                self.use("select")
            else:
                self._workspace.select(())
        self.changed.emit()

    def send(self, receiver: Callable[[Given], None], given: Given) -> bool:
        by_mouse = isinstance(given, Pointer) and given.measure == "length"
        self._acting = True
        try:
            with self._workspace.holding_still() if by_mouse else contextlib.nullcontext():
                return self._workspace.attempt(lambda: receiver(given))
        finally:
            self._acting = False
            self.changed.emit()

    def offer_key(self, text: str) -> bool:
        starts = self.tool.draws and len(text) == 1 and text in _STARTS_A_POINT
        if starts:
            self.typing_began.emit(text)
        return starts

    def _document_changed(self) -> None:
        if not self._acting:
            for tool in self.tools.values():
                tool.document_changed()
            self.changed.emit()
