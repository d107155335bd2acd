"""What the classical methods have in common, which are shown in place of a structure's main construction."""

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from statics_core.base.geometry import Box
from statics_core.base.report import Finding, Remedy, Table, fault, note
from statics_core.base.text import _, paragraph
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import PlanShares, Unworked, Working
from statics_core.kit.reports import Report

from ..drawing import StructureDrawing

Drawn = TypeVar("Drawn", bound=StructureDrawing)
# The keys of the columns that set the matrix method's result beside a method's own begin with this.
EXACT = "exact"
# Millimetres.
_TEXT_WIDTH = 82.0


def _warnings(drawing: StructureDrawing) -> list[Finding]:
    return [finding for finding in drawing.findings if finding.severity]


def _stored_name(drawing: StructureDrawing) -> str | None:
    return drawing.structure.constructions.method


class Method(Working[Drawn]):
    """A method that has been worked out. Its report leaves out the structure's usual notes."""

    plans = PlanShares(leading="length")

    @abstractmethod
    def summary(self) -> str:
        """What it has found, and whether the matrix method agrees."""

    @abstractmethod
    def tables(self) -> list[Table]: ...

    @abstractmethod
    def json(self) -> dict[str, Any]: ...

    def remarks(self) -> list[Finding]:
        """What must be said before the summary."""
        return []

    def faults(self) -> list[Finding]:
        """What must be said of the structure itself."""
        return _warnings(self.drawing)

    def convention(self) -> str:
        return self.drawing.convention

    def given(self) -> list[Table]:
        """What a worksheet must state besides the drawing."""
        return []

    def asked(self) -> Sequence[Table]:
        table = self.tables()[0]
        return [
            *self.given(),
            table.without(*(one.key for one in table.columns if one.key.startswith(EXACT))),
        ]

    def report(self) -> Report:
        summary = [note("summary", text)] if (text := self.summary()) else []
        return Report(
            self.tables(),
            [*self.remarks(), *summary, *self.faults()],
            lambda: {"method": _stored_name(self.drawing), **self.json()},
            convention=self.convention(),
        )


class FailedMethod(Unworked[Drawn]):
    """A method that cannot be used here. A subclass may show the user's choice, so that it can be mended."""

    plans = PlanShares(leading="length")

    def remedy(self) -> Remedy | None:
        """A button that has the program make another choice, if that could help."""
        return None

    def faults(self) -> list[Finding]:
        return _warnings(self.drawing)

    def convention(self) -> str:
        return self.drawing.convention

    def report(self) -> Report:
        text = paragraph(_("This method cannot be used here."), self.obstacle.args[0])
        return Report(
            self.drawing.tables,
            [fault("method-fails", text, self.remedy()), *self.faults()],
            lambda: {"method": _stored_name(self.drawing), "fails": str(self.obstacle)},
            convention=self.convention(),
        )

    def placeholder(self, measure: Measure) -> str | None:
        return paragraph(_("There is nothing to draw."), str(self.obstacle)) if measure == "force" else None


def write_equations(sketch: Sketch, paragraphs: Mapping[str, str], over: Box, above: float = 0.0) -> None:
    """Write paragraphs above a figure, each in the stage that is its key. `above` is in millimetres."""
    sketch.offset += 1j * above
    sketch.paragraphs(paragraphs, complex(over.centre.real, over.high.imag), _TEXT_WIDTH)
    sketch.offset -= 1j * above


def agreement(gap: float, largest: float, stated: Callable[[float], str]) -> str:
    """Say whether a method's result, which is out by this `gap` at most, is that of the matrix method."""
    if gap <= 1e-6 * largest:
        return _("The matrix method gives the same.")
    return _("The matrix method differs by up to {gap}.", gap=stated(gap))
