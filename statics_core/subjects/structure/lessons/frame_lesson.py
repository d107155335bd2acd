"""What the methods for beams and frames have in common."""

from statics_core.base.errors import InputError
from statics_core.base.report import Finding, Owner, Severity, Table
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting

from ..figures.states import faults
from ..figures.supports import seats, supports
from ..frame_presentation import FramePresentation
from ..reports.tables import given_stiffness
from ..results.assumptions import assumed_bending
from ..results.frame_case import FrameCase
from ..results.solution import Solution
from .lesson import Lesson, Work


class FrameLesson(Lesson[Work], FramePresentation):
    _case: FrameCase
    failing = "cannot be used"

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self.needs_width = False

    def _draw_unworked(self, layout: Sketch) -> None:
        ways = seats(self._case.truss)
        layout.add([*faults(self._case), *supports(self._case.truss, ways)], under=True)
        self._draw_structure(layout, ways, with_reactions=False)

    @property
    def _needs_stiffness(self) -> bool:
        return True

    @property
    def _faults(self) -> list[Finding]:
        assumed = assumed_bending(self._case.truss.topology, bool(self._case.truss.directions.imag.any()))
        return [
            *[Finding(Severity.NOTE, assumed)] * bool(assumed and self._needs_stiffness),
            *super()._faults,
        ]

    def _given(self) -> list[Table]:
        return [given_stiffness(self._structure, self._notation.units)]

    def legend(self) -> list[LegendEntry]:
        own = {
            "closing-line": "Closing line",
            "fixed-point": "Fixed point",
            "trial": "Trial line",
            "transfer-line": "Transfer line",
            "crossing-line": "Crossing line",
            "second-funicular": "Second funicular",
            "area-load": "Simple-beam area",
            "triangle-load": "Triangle of an end moment",
            "funicular": "Funicular polygon",
            "unknown": "Column force",
            "idle-grip": "Assumed hinge",
        }
        return [
            *(one for one in super().legend() if one.role not in own),
            *(LegendEntry(*one) for one in own.items()),
        ]

    def can_select(self, owner: Owner) -> bool:
        return owner.kind != "section" and super().can_select(owner)

    @property
    def reset_pole(self) -> None:
        return None

    def describe(self, owner: Owner) -> str:
        return "The program chooses this pole." if owner.kind == "pole" else super().describe(owner)

    def drag(self, grab: Grab) -> Drag:
        if grab.measure == "force" or grab.owner.kind in ("pole", "ray"):
            raise InputError("this follows from the structure and its loads; drag those.")
        return super().drag(grab)
