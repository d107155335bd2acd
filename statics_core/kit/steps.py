"""A construction as the steps in which a person draws it."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from statics_core.base.report import Owner, Table
from statics_core.base.text import _, joined, paragraph
from statics_core.drawing.figure import Figure, Marks, Measure, Shape
from statics_core.drawing.rays import roman
from statics_core.drawing.sketch import STAGE

Figures = dict[Measure, Figure]
_MOST_SINGLE_SIDES = 12


class Step(NamedTuple):
    """One step of a construction, with the sentences that tell how to draw it.

    `draws` are the stages of a sketch that it adds, and `erases` those that it takes away. `lit` is what else
    it points at.
    """

    title: str
    text: str
    draws: tuple[str, ...] = ()
    lit: Collection[Owner] = ()
    erases: tuple[str, ...] = ()


class Playback(NamedTuple):
    """The steps of a construction, and the figures as they stand after each.

    The first step is the bare task. `asked` are the tables that a worksheet leaves to be filled in, and it
    keeps no room for the parts that the student may put `anywhere`.
    """

    steps: Sequence[Step]
    figures: Callable[[int], Figures]
    asked: Sequence[Table] = ()
    anywhere: frozenset[str] = frozenset()


def glow(batches: Iterable[Marks]) -> Figure:
    """A highlighter's trace, to lie under these marks. Unlike the pointer's light it is printed too."""
    return Figure.of(
        Marks(Shape.DOTS, "lit-point", marks.at, marks.offset, part=marks.part)
        if marks.shape is Shape.DOTS
        else Marks(Shape.LINES, "lit", marks.at, marks.offset, part=marks.part)
        for marks in batches
        if marks.shape is not Shape.POLYGONS and marks.role != "ground"
    )


def lighting(figure: Figure, owners: Collection[Owner]) -> Figure:
    """The figure with a highlighter's trace under the marks of these owners."""
    return figure.over(glow(figure.marks_of(owners))) if owners else figure


def revealing(steps: Sequence[Step], whole: Figures, asked: Sequence[Table] = ()) -> Playback:
    """The playback of staged sketches. A step draws a stage with all that lies under it, as "sides" does
    "sides/2". What no step names comes with the last."""
    drawn_in = {stage: index for index, step in reversed(list(enumerate(steps))) for stage in step.draws}

    def turn(stage: str) -> int:
        while stage and stage not in drawn_in:
            stage = stage.rpartition("/")[0]
        return drawn_in.get(stage, len(steps) - 1)

    turns = {
        part: turn(part.removeprefix(STAGE))
        for figure in whole.values()
        for batch in figure.batches
        for part in batch.part.split()
        if part.startswith(STAGE)
    }

    def figures(index: int) -> Figures:
        later = {part for part, at in turns.items() if at > index}
        later |= {STAGE + stage for step in steps[: index + 1] for stage in step.erases}
        now = {part for part, at in turns.items() if at == index}
        shown = {}
        for measure, figure in whole.items():
            so_far = figure.without(later)
            new = [marks for marks in so_far.marks if index and now.intersection(marks.part.split())]
            has_own_light = any(marks.role == "lit" for marks in new)
            lit = lighting(
                so_far.over(glow(marks for marks in new if marks.kind and not has_own_light)),
                steps[index].lit,
            )
            shown[measure] = replace(lit, whole=figure)
        return shown

    return Playback(steps, figures, asked)


def side_steps(
    stage: str, start: str, ends: Mapping[int, str], ray: Callable[[int], Owner], prime: str = ""
) -> list[Step]:
    """The steps that draw a funicular polygon, one for each side unless there are many.

    `start` is a sentence that says where it begins. `ends` has a sentence for each side, by the number of its
    ray, that says where it ends; that may be empty.
    """
    if len(ends) > _MOST_SINGLE_SIDES:
        text = _(
            "Draw the {count} sides one after the other, each parallel to its ray and up to the next line of "
            "action.",
            count=len(ends),
        )
        return [
            Step(_("Funicular polygon"), paragraph(start, text), (stage,), [ray(index) for index in ends])
        ]
    steps: list[Step] = []
    for index, end in ends.items():
        name = roman(index + 1) + prime
        if steps:
            text = paragraph(_("From there draw side {name} parallel to ray {name}.", name=name), end)
        else:
            text = paragraph(start, _("Draw side {name} parallel to ray {name}.", name=name), end)
        steps.append(Step(_("Side {name}", name=name), text, (f"{stage}/{index}",), [ray(index)]))
    return steps


def load_line_step(forces: Iterable[str], order: str, *draws: str, lit: Collection[Owner] = ()) -> Step:
    """The step that lays off these forces. `order` is a sentence that says in which order they are taken."""
    text = _("Lay off the loads head to tail: {forces}.", forces=joined(forces, 8))
    return Step(_("Load line"), paragraph(text, order), draws, lit)


def step_title(index: int, steps: Sequence[Step]) -> str:
    """The heading of a step, with its number. The task has none."""
    if not index:
        return steps[0].title
    return _(
        "Step {number} of {count}: {title}", number=index, count=len(steps) - 1, title=steps[index].title
    )
