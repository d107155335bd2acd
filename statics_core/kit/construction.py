"""A construction is one value: its name, when it is offered, how it is worked out, and its tools."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from statics_core.base.errors import CannotConstruct
from statics_core.base.report import Table, fault
from statics_core.base.text import Message
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure

from .canvas import Canvas
from .layer import Drawing, Layer
from .practice import Practice
from .reports import Report
from .steps import Figures, Playback, Step, revealing
from .tools import Menu, Tool

Drawn = TypeVar("Drawn", bound=Drawing[Any])


class SecondPlan(NamedTuple):
    """What stands in place of the force plan. It is drawn in its quantity's customary unit."""

    title: Message
    quantity: Quantity


class PlanShares(NamedTuple):
    """How the two plans share the room.

    The `leading` one gets more of the sheet, and a force plan more of the window too; so does a layout plan
    that `needs_width`.
    """

    leading: Measure | None = None
    needs_width: bool = False
    second: SecondPlan | None = None


class Working(Layer, ABC, Generic[Drawn]):
    """A construction, worked out for one drawing. It draws both plans in stages that its steps reveal."""

    plans = PlanShares()

    def __init__(self, drawing: Drawn) -> None:
        """Raises CannotConstruct, with the reason, if this construction cannot be made of the drawing."""
        self.drawing = drawing

    @abstractmethod
    def draw(self, canvas: Canvas) -> None:
        """Draw the subject and the construction."""

    @abstractmethod
    def steps(self) -> Iterable[Step]:
        """The task, and then each step. Raises CannotConstruct if there is nothing to draw."""

    @abstractmethod
    def report(self) -> Report: ...

    def asked(self) -> Sequence[Table]:
        """The tables that a worksheet leaves to be filled in."""
        return self.report().tables[:1]

    @property
    def practice(self) -> Practice | None:
        """Given while the answer is hidden and a student draws it."""
        return None

    @property
    def reset_pole(self) -> Callable[[], Any] | None:
        """The edit that leaves the pole to the program again, if the user has moved it."""
        return None

    @cached_property
    def finished(self) -> Canvas:
        canvas = Canvas()
        self.draw(canvas)
        return canvas

    @cached_property
    def playback(self) -> Playback:
        steps = [step for step in self.steps() if step.text]
        canvas = Canvas(staged=True)
        self.draw(canvas)
        return revealing(steps, canvas.figures(), self.asked())

    @cached_property
    def _finished_figures(self) -> Figures:
        return self.finished.figures()

    def figures(self, step: int | None) -> Figures:
        return self._finished_figures if step is None else self.playback.figures(step)


class Unworked(Working[Drawn]):
    """What is shown in place of a construction that cannot be made: the bare subject, and the reason."""

    def __init__(self, drawing: Drawn, obstacle: CannotConstruct) -> None:
        super().__init__(drawing)
        self.obstacle = obstacle

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)

    def steps(self) -> Iterable[Step]:
        raise self.obstacle

    def report(self) -> Report:
        report = self.drawing.report()
        return replace(report, findings=[fault("cannot-construct", str(self.obstacle)), *report.findings])

    def placeholder(self, measure: Measure) -> str | None:
        return str(self.obstacle) if measure == "force" else None


class Proposal(NamedTuple):
    """The inputs with the choices that a construction still lacked, and the load case that suits it."""

    inputs: Any
    case: str = ""


@dataclass(frozen=True, eq=False)
class Construction(Generic[Drawn]):
    """One way of working a subject out on paper. `name` is what `--show` takes.

    Choosing it stores its name in the inputs, lets `propose` make the choices that it lacks, and switches
    these `parts` of the figures. One that `is_stored` false differs from the main one in those alone.
    If `work_out` raises CannotConstruct, `instead` is shown. One that `is_listed` false is reached by a
    command of its own, and not by `--show`.
    """

    name: str
    title: Message
    work_out: Callable[[Drawn], Working[Drawn]]
    offered: Callable[[Drawn], bool] = lambda _drawing: True
    propose: Callable[[Drawn], Proposal] | None = None
    parts: Mapping[str, bool] = field(default_factory=dict)
    tools: tuple[Tool, ...] = ()
    menu: Menu | None = Menu.CONSTRUCTIONS
    instead: Callable[[Drawn, CannotConstruct], Working[Drawn]] = Unworked
    is_stored: bool = True
    is_listed: bool = True

    @property
    def stored_name(self) -> str | None:
        return self.name if self.is_stored else None

    def working(self, drawing: Drawn) -> Working[Drawn]:
        try:
            return self.work_out(drawing)
        except CannotConstruct as obstacle:
            return self.instead(drawing, obstacle)
