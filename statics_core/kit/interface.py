"""TRANSITION: the old way of showing a subject, and an adapter to the new one."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any, NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.report import Finding, Owner, Remedy, Table
from statics_core.base.text import Message
from statics_core.base.units import Units
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.keys import LegendEntry

from . import construction as new
from .canvas import Canvas
from .construction import SecondPlan
from .edits import Drag, Edit, Grab
from .inspector import Group
from .layer import Chart, Drawing, Scales, Setting, Skeleton, Space, Spotlight
from .practice import Practice
from .reports import Report
from .steps import Playback


class Construction(NamedTuple):
    """A name for `--show`: the parts that it switches, and the edit that makes any choice it still lacks."""

    title: str
    parts: dict[str, bool]
    prepare: Callable[[Any, Units], "Edit"] | None = None


class Presentation(ABC):
    """One look at a solved subject. `convention` is a sentence for the printed sheet, and `construction`
    the name of the one that is shown, among the subject's `titles`.

    The `leading` plan, if there is one, gets more of the sheet, and a force plan more of the window too;
    so does a layout plan that `needs_width`.
    """

    case = ""
    construction = ""
    convention = ""
    leading: Measure | None = None
    second_plan: SecondPlan | None = None
    needs_width = False

    @property
    @abstractmethod
    def figures(self) -> dict[Measure, Figure]: ...

    @property
    @abstractmethod
    def tables(self) -> list[Table]: ...

    @property
    def given(self) -> list[Table]:
        """Inputs that the figures do not show, and that a worksheet or a checker needs."""
        return []

    @property
    def summaries(self) -> list[Table]:
        """Tables about all load cases together."""
        return []

    @property
    @abstractmethod
    def playback(self) -> Playback:
        """Raises CannotConstruct, with the reason, if there is nothing to draw."""

    @property
    def results(self) -> dict[str, Any]:
        """What the construction that is shown adds to the JSON."""
        return {}

    @property
    def answers_failure(self) -> bool:
        """Whether the construction shows how loads are carried that the drawing, as it is, cannot carry."""
        return False

    @property
    def practice(self) -> Practice | None:
        """Given while the answer is hidden and a student draws it."""
        return None

    @property
    def chart(self) -> Chart | None:
        return None

    def chart_of(self, selection: Collection[Owner]) -> Chart | None:
        return self.chart

    @property
    def space(self) -> Space | None:
        return None

    @property
    def solid(self) -> list[tuple[str, Numbers]]:
        """The lines of a drawing in space, as batches of a role and segments (n, 2, 3)."""
        return []

    @property
    @abstractmethod
    def findings(self) -> list[Finding]: ...

    @property
    @abstractmethod
    def skeleton(self) -> Skeleton: ...

    @property
    @abstractmethod
    def everything(self) -> Iterable[Owner]:
        """What Select all takes."""

    @abstractmethod
    def placeholder(self, measure: Measure) -> str:
        """What to say in a plan that is empty."""

    @abstractmethod
    def legend(self) -> list[LegendEntry]:
        """Everything that a legend may have to explain; only the roles that are drawn are shown."""

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        """The area of the layout, as opposed to a mark, that a point lies in."""
        return None

    def spotlight(self, owner: Owner) -> Spotlight:
        return Spotlight(frozenset([owner]), {})

    @abstractmethod
    def describe(self, owner: Owner) -> str: ...

    @abstractmethod
    def can_select(self, owner: Owner) -> bool: ...

    @abstractmethod
    def inspect(self, selection: Collection[Owner]) -> list[Group]: ...

    @abstractmethod
    def delete(self, selection: Collection[Owner]) -> Any: ...

    def cure(self, name: str) -> Edit:
        raise InputError(f'there is nothing for "{name}" to put right.')

    @property
    def reset_pole(self) -> Callable[[], Any] | None:
        """The edit that leaves the pole to the program again, if the user has moved it."""
        return None

    @abstractmethod
    def drag(self, grab: Grab) -> Drag:
        """Raises InputError, with the reason, for what cannot be dragged."""


class _Before(NamedTuple):
    scales: Scales

    @property
    def _solution(self) -> Any:
        return SimpleNamespace(polygon=None)


class OldDrawing(Drawing[Any]):
    def __init__(self, present: Any, results: Any, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self.old = present(results, setting, _Before(scales))
        self.case = self.old.case

    @property
    def skeleton(self) -> Any:
        return self.old.skeleton

    @property
    def space(self) -> Any:
        return self.old.space

    def paint(self, canvas: Canvas) -> None:
        pass

    def report(self) -> Report:
        return Report([], [])


class OldWorking(new.Working[Any]):
    covers = True

    def __init__(self, drawing: Any, present: Any = None) -> None:
        super().__init__(drawing)
        self.old = old = (
            present(drawing.results, drawing.setting, _Before(drawing.scales)) if present else drawing.old
        )
        self.plans = new.PlanShares(old.leading, old.needs_width, old.second_plan)
        for name in "legend placeholder owner_at describe spotlight can_select inspect drag delete".split():  # noqa: SIM905
            setattr(self, name, getattr(old, name))

    def draw(self, canvas: Canvas) -> None:
        for measure, figure in self.old.figures.items():
            canvas.put(measure, figure)
        canvas.solid = self.old.solid

    def steps(self) -> Any:
        return ()

    @cached_property
    def playback(self) -> Any:
        return self.old.playback

    @property
    def practice(self) -> Any:
        return self.old.practice

    @property
    def reset_pole(self) -> Any:
        return self.old.reset_pole

    def everything(self) -> Any:
        return self.old.everything

    def chart(self, selection: Collection[Owner]) -> Any:
        return self.old.chart_of(selection)

    def report(self) -> Report:
        old = self.old
        found = [
            replace(one, remedy=Remedy(one.cure, one.cure, partial(old.cure, one.cure))) if one.cure else one
            for one in old.findings
        ]
        return Report(
            old.tables,
            found,
            lambda: old.results,
            old.given,
            old.summaries,
            old.convention,
            old.answers_failure,
        )


def old_constructions(drawing: Any, inputs: Any) -> list[new.Construction[Any]]:
    def propose(one: Construction, _drawing: Any) -> new.Proposal:
        edit = one.prepare(inputs, drawing.units) if one.prepare else Edit("", inputs)
        return new.Proposal(edit.result, edit.case)

    return [
        new.Construction(
            name,
            Message(one.title),
            OldWorking,
            propose=partial(propose, one),
            parts=one.parts,
            is_stored=False,
        )
        for name, one in drawing.results.constructions.items()
    ]
