"""What the methods that are shown in place of the main construction have in common."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, Generic, TypeVar

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box
from statics_core.base.report import Finding, Owner, Severity, Table
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Chart, Setting, Spotlight
from statics_core.kit.steps import Figures, Playback, Step, revealing

from ..model.choices import Method
from ..presentation import StructurePresentation
from ..results.solution import Solution

Work = TypeVar("Work")
_TEXT_WIDTH = 82.0


class Lesson(StructurePresentation, Generic[Work]):
    """A method's work, or the reason why it fails, as figures, steps, findings and tables."""

    method: Method
    title: str
    leading: Measure | None = "length"
    failing = "fails"

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._choices = solution.structure.constructions

    @abstractmethod
    def _worked_out(self) -> Work:
        """Raises CannotConstruct with the reason."""

    @abstractmethod
    def _draw(self, work: Work, layout: Sketch, plan: Sketch) -> None: ...

    @abstractmethod
    def _steps(self, work: Work) -> Iterator[Step]: ...

    @abstractmethod
    def _draw_unworked(self, layout: Sketch) -> None: ...

    @abstractmethod
    def _summary(self, work: Work) -> str: ...

    @abstractmethod
    def _tables(self, work: Work, usual: list[Table]) -> list[Table]: ...

    @abstractmethod
    def _results(self, work: Work) -> dict[str, Any]: ...

    def _remarks(self, work: Work) -> list[Finding]:
        return []

    @cached_property
    def _work(self) -> Work | CannotConstruct:
        try:
            return self._worked_out()
        except CannotConstruct as obstacle:
            return obstacle

    def _drawn(self, staged: bool) -> Figures:
        layout, plan = Sketch(staged), Sketch(staged)
        if isinstance(self._work, CannotConstruct):
            self._draw_unworked(layout)
        else:
            self._draw(self._work, layout, plan)
        return {"length": layout.figure(), "force": plan.figure()}

    @staticmethod
    def _write(sketch: Sketch, paragraphs: Mapping[str, str], over: Box, above: float = 0.0) -> None:
        """Equations above a figure, each in its own stage."""
        sketch.offset += 1j * above
        sketch.paragraphs(paragraphs, complex(over.centre.real, over.high.imag), _TEXT_WIDTH)
        sketch.offset -= 1j * above

    @cached_property
    def figures(self) -> Figures:
        return self._drawn(staged=False)

    @cached_property
    def playback(self) -> Playback:
        if isinstance(self._work, CannotConstruct):
            raise CannotConstruct(f"there are no steps: {self._work}.")
        return revealing(
            [step for step in self._steps(self._work) if step.text],
            self._drawn(staged=True),
            [*self._given(), *self._asked()],
        )

    def _given(self) -> list[Table]:
        return []

    def _asked(self) -> list[Table]:
        """What a worksheet leaves to be filled in."""
        table = self.tables[0]
        return [
            table.without(*(column.title for column in table.columns if column.title.startswith("Exact")))
        ]

    @property
    def _faults(self) -> list[Finding]:
        return [one for one in self._solution.findings([self.case] if self.case else []) if one.severity]

    @cached_property
    def findings(self) -> list[Finding]:
        if isinstance(work := self._work, CannotConstruct):
            text = f"{self.title[0].upper()}{self.title[1:]} {self.failing}: {work}."
            return [Finding(Severity.FAULT, text), *self._faults]
        summary = self._summary(work)
        return [*self._remarks(work), *[Finding(Severity.NOTE, summary)] * bool(summary), *self._faults]

    @cached_property
    def tables(self) -> list[Table]:
        usual = super().tables
        return usual if isinstance(self._work, CannotConstruct) else self._tables(self._work, usual)

    @property
    def results(self) -> dict[str, Any]:
        if isinstance(work := self._work, CannotConstruct):
            return {"method": self.method, "fails": f"{work}."}
        return {"method": self.method, **self._results(work)}

    @property
    def chart(self) -> Chart | None:
        return None

    @property
    def summaries(self) -> list[Table]:
        return []

    def placeholder(self, measure: Measure) -> str:
        if measure == "force" and isinstance(self._work, CannotConstruct):
            return f"Nothing to draw: {self._work}."
        if measure == "force" and self._case.equilibrium is None:
            return "No force plan: the truss cannot carry these loads."
        return super().placeholder(measure)

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        return None

    def spotlight(self, owner: Owner) -> Spotlight:
        return Spotlight(frozenset([owner]), {})

    def can_select(self, owner: Owner) -> bool:
        return owner.kind not in ("pole", "start") and super().can_select(owner)


def agreement(gap: float, largest: float, stated: Callable[[float], str]) -> str:
    return (
        "The matrix method gives the same."
        if gap <= 1e-6 * largest
        else f"The matrix method differs by up to {stated(gap)}."
    )
