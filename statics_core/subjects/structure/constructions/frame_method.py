"""What the classical methods for beams and frames have in common, whether they work out or fail."""

from collections.abc import Callable
from functools import partial

from statics_core.base.errors import CannotConstruct
from statics_core.base.report import Finding, Table, note
from statics_core.base.text import Message
from statics_core.kit.construction import Construction
from statics_core.kit.tools import Menu

from ..drawing import FrameDrawing, is_frame
from ..model import parts
from ..reports.tables import given_stiffness
from ..results.assumptions import assumed_bending
from .method import FailedMethod, Method


class FrameMethod(Method[FrameDrawing]):
    """A method that has been worked out for a structure with beams."""

    # How its figures and tables are to be read, for the printed sheet.
    reading: Message

    def __init__(self, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        self.case = drawing.loaded
        self.notation = drawing.notation

    @staticmethod
    def needs_stiffness(drawing: FrameDrawing) -> bool:
        """Whether its results depend on the members' stiffness."""
        return True

    def faults(self) -> list[Finding]:
        return [*_assumed_stiffness(type(self), self.drawing), *super().faults()]

    def given(self) -> list[Table]:
        return [given_stiffness(self.drawing.structure, self.drawing.units)]

    def convention(self) -> str:
        return str(self.reading)


class FailedFrameMethod(FailedMethod[FrameDrawing]):
    """The bare frame in place of a `method` that cannot be used, laid out as that would have been."""

    def __init__(self, method: type[FrameMethod], drawing: FrameDrawing, obstacle: CannotConstruct) -> None:
        super().__init__(drawing, obstacle)
        self._method = method
        self.plans = method.plans

    def faults(self) -> list[Finding]:
        return [*_assumed_stiffness(self._method, self.drawing), *super().faults()]

    def convention(self) -> str:
        return str(self._method.reading)


def _assumed_stiffness(method: type[FrameMethod], drawing: FrameDrawing) -> list[Finding]:
    """Say what is assumed in place of an E, I or A that the method needs."""
    truss = drawing.loaded.truss
    text = assumed_bending(truss.topology, with_stretching=bool(truss.directions.imag.any()))
    return [note("assumed-stiffness", text)] if text and method.needs_stiffness(drawing) else []


def frame_construction(
    name: str,
    title: Message,
    method: type[FrameMethod],
    menu: Menu,
    *,
    work_out: Callable[[FrameDrawing], FrameMethod] | None = None,
    shows: tuple[str, ...] = (parts.REACTIONS,),
) -> Construction[FrameDrawing]:
    """The construction that offers a method for every structure with beams, and `shows` these parts.

    `work_out` is for a method that must be told more than the drawing.
    """
    return Construction(
        name,
        title,
        work_out or method,
        offered=is_frame,
        parts=dict.fromkeys(shows, True),
        menu=menu,
        instead=partial(FailedFrameMethod, method),
    )
