"""A remark to a student, and how it names and lights up the points and forces that it is about."""

from collections.abc import Iterator
from typing import NamedTuple

from statics_core.base.report import Owner
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.kit.attempt import POINTS

from .causes import Cause
from .marked_attempt import MarkedAttempt
from .reference import Link

_MOST_BARS_NAMED = 4


class Remark(NamedTuple):
    """Whole sentences, with what is `lit` in the plans beside them, and the `cause` if it is a mistake."""

    text: str
    lit: tuple[Owner, ...] = ()
    cause: Cause | None = None


class Pointing:
    """Names the things of one marked attempt, in the student's own words where they have any."""

    def __init__(self, marked: MarkedAttempt) -> None:
        self._marked = marked
        self._words = marked.words

    def point(self, field: int) -> str:
        """What follows the word "point". The student's own name is quoted, since a field may have it too."""
        if own := self._marked.own_name(field):
            return _("“{name}”", name=own)
        return str(self._marked.reference.names[field])

    def explained(self, text: str, *fields: int) -> str:
        """A text about the points of these fields, and after it what those stand for that have no name."""
        unnamed = [field for field in dict.fromkeys(fields) if not self._marked.own_name(field)]
        return paragraph(text, *self._explanations(unnamed))

    def _explanations(self, fields: list[int]) -> Iterator[str]:
        if fields and not self._words.notation.numbered:
            yield ngettext(
                "Point {points} stands for the field (the area) with that name in the layout plan.",
                "Points {points} stand for the fields (the areas) with those names in the layout plan.",
                len(fields),
                points=joined(map(self.point, fields)),
            )
            return
        for field in fields:
            bars = [link.source for link in self._marked.reference.into[field] if link.kind == "bar"]
            yield ngettext(
                "Point {point} stands for the field (the area) beside bar {bars}.",
                "Point {point} stands for the field (the area) beside bars {bars}.",
                len(bars),
                point=self.point(field),
                bars=self._words.labels(bars, _MOST_BARS_NAMED),
            )

    def force(self, link: Link) -> str:
        """The label of a link's bar, or the name of the joint at which its load or reaction acts."""
        if link.kind == "bar":
            return self._words.label(link.source)
        return self._words.joint_of(link.source - self._marked.reference.bar_count)

    def action(self, force: int) -> str:
        """The name of the joint at which one force of the funicular polygon acts."""
        assert self._marked.funicular is not None
        return self._words.joint_of(self._marked.funicular.forces.externals[force])

    def owner(self, link: Link) -> Owner:
        """The bar, load or support in the layout plan that a link stands for."""
        if link.kind == "bar":
            return Owner("bar", self._words.name(link.source))
        return Owner("load" if link.kind == "load" else "support", self.force(link))

    def own_points(self, *fields: int) -> tuple[Owner, ...]:
        """The student's points for those of these fields that have one."""
        indices = map(self._marked.own_point, fields)
        return tuple(plan_point(index) for index in indices if index is not None)


def plan_point(index: int) -> Owner:
    """One of the student's points in the force plan."""
    return Owner(POINTS["force"], str(index + 1))
