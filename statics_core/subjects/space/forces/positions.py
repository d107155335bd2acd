"""The exceptional positions, in which lines cannot take every system that as many others could."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from statics_core.base.text import N_, _, joined, paragraph

_MET = N_("One straight line meets all six lines.")


class LineRelation(Enum):
    """How some lines stand to one another. Each has a clause for the JSON, and a sentence for the user."""

    COINCIDING = "{lines} coincide", N_("Lines {lines} coincide.")  # untranslated
    PARALLEL = "{lines} are parallel", N_("Lines {lines} are parallel.")  # untranslated
    CONCURRENT = "{lines} meet in one point", N_("Lines {lines} meet in one point.")  # untranslated
    COPLANAR = "{lines} lie in one plane", N_("Lines {lines} lie in one plane.")  # untranslated
    PARALLEL_IN_PLANE = (
        "{lines} are parallel and lie in one plane",  # untranslated
        N_("Lines {lines} are parallel and lie in one plane."),
    )
    CONCURRENT_IN_PLANE = (
        "{lines} meet in one point and lie in one plane",  # untranslated
        N_("Lines {lines} meet in one point and lie in one plane."),
    )
    RULING = (
        "{lines} belong to one ruling of a hyperboloid or a saddle",  # untranslated
        N_("Lines {lines} belong to one ruling of a hyperboloid or a saddle."),
    )
    TWO_PENCILS = (
        "{lines} lie in two flat pencils that share a line",  # untranslated
        N_("Lines {lines} lie in two flat pencils that share a line."),
    )
    CONGRUENCE = (
        "{lines} belong to one linear congruence, as do lines that meet the same two others",  # untranslated
        N_("Lines {lines} belong to one linear congruence, as do lines that meet the same two others."),
    )
    MET_BY_A_LINE = "one straight line meets all six", _MET  # untranslated
    PARALLEL_TO_A_PLANE = (
        "all six lines are parallel to one plane",  # untranslated
        N_("All six lines are parallel to one plane."),
    )
    NULL_LINES = (
        "the six lines are null lines of one screw",  # untranslated
        N_("The six lines are null lines of one screw."),
    )


class ExceptionalPosition(NamedTuple):
    """The fewest `lines` that depend on one another, by their indices, and how they do.

    If they are not all of six, `is_also_met` says whether one straight line meets all six as well.
    """

    relation: LineRelation
    lines: Sequence[int]
    is_also_met: bool = False

    @property
    def _numbers(self) -> list[str]:
        return [str(index + 1) for index in self.lines]

    def explained(self) -> str:
        """The position in sentences for the user."""
        _clause, sentence = self.relation.value
        return paragraph(
            _("The lines are in an exceptional position."),
            sentence(lines=joined(self._numbers)),
            _MET() if self.is_also_met else "",
        )

    def to_json(self) -> str:
        """The position as programs read it, which is English in every language."""
        clause, _sentence = self.relation.value
        *first, last = self._numbers
        text: str = clause.format(lines=f"lines {', '.join(first)} and {last}")  # untranslated
        return f"{text}, and one straight line meets all six" if self.is_also_met else text  # untranslated
