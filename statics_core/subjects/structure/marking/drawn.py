"""Marking a drawn force plan. Only its points count: labels, place, scale and sense are the student's own."""

import math
from typing import NamedTuple

from statics_core.base.geometry import Vectors, cross, dot

from .causes import Cause
from .load_lines import Fit, refitted
from .reference import RightPlan
from .replay import Misstep, Replay, off_line
from .stories import cheapest_story

# In tolerances: what measuring a known length may add to the error of the scale.
_SCALE_SLACK = 2.5
# In degrees: a line that is further off than this is no slip of the hand.
_MOST_SLIP = 8.0


class MarkedPlan(NamedTuple):
    """A student's force plan, as the likeliest story explains it.

    `faults` are the new mistakes, the first one first. The `following` fields are wrong through them.
    """

    fit: Fit
    replay: Replay
    faults: list[Misstep]
    following: list[int]

    @property
    def undrawn(self) -> list[int]:
        """The fields that have no point yet."""
        placings = self.replay.placings
        return [
            field
            for field in sorted(self.replay.reference.into)
            if field not in placings or placings[field].point is None
        ]

    @property
    def forces(self) -> dict[int, float]:
        """The bar forces as they are drawn, to the scale of the load line."""
        placings = self.replay.placings
        drawn = (
            link
            for link in self.replay.reference.inner
            if link.kind == "bar" and link.start in placings and link.end in placings
        )
        return {
            link.source: float(dot(placings[link.end].place - placings[link.start].place, link.way))
            for link in drawn
        }

    @property
    def causes(self) -> dict[int, Cause]:
        """The cause for each bar that is drawn wrongly."""
        reference = self.replay.reference
        right = reference.case.require_equilibrium().forces
        off: dict[int, Cause] = {
            bar: "follows"
            for bar, force in self.forces.items()
            if self.faults and abs(force - right[bar]) > reference.allowed
        }
        return off | {
            link.source: fault.cause for fault in self.faults for link in fault.links if link.kind == "bar"
        }

    def misses_scale(self, tolerance: float) -> bool:
        return abs(abs(self.fit.factor) - 1) > _SCALE_SLACK * tolerance


def degrees_off(line: complex, way: complex) -> float:
    """The smaller angle between two directions."""
    return math.degrees(math.atan2(abs(cross(line, way)), abs(dot(line, way))))


def _named(replay: Replay, fault: Misstep) -> Misstep:
    """A line that is far off is no slip of the hand, even if it is parallel to no other bar."""
    for link in fault.links if fault.cause == "inexact" else ():
        if (
            degrees_off(replay.placings[fault.field].place - replay.placings[link.start].place, link.way)
            > _MOST_SLIP
        ):
            return fault._replace(cause="parallel")
    return fault


def mark_plan(reference: RightPlan, points: Vectors, may_turn: bool = False) -> MarkedPlan | None:
    """Find the mistakes among these points; None if no load is found. A photo `may_turn` a little."""
    if (story := cheapest_story(reference, points, may_turn)) is None:
        return None
    fit, replay = story
    sound = {
        field: placing.point
        for field, placing in replay.placings.items()
        if placing.point is not None and placing.origin is None
    }
    refit = refitted(reference.points[list(sound)], points[list(sound.values())], may_turn) or fit
    faults = sorted(
        (_named(replay, fault) for fault in replay.faults),
        key=lambda fault: (
            fault.field >= reference.outer_count,
            fault.field >= reference.outer_count and (replay.placings[fault.field].point or 0),
        ),
    )
    if not faults:
        places = refit.to_true(points)
        drifted = [
            (point, field)
            for field, point in sound.items()
            if any(
                off_line(places.item(point), reference.points.item(field), link.way) > reference.allowed
                for link in reference.into[field]
                if link.way
            )
        ]
        faults = [Misstep(field, "inexact") for _, field in sorted(drifted)[:1]]
    blamed = {fault.field for fault in faults}
    following = [
        field
        for field, placing in replay.placings.items()
        if placing.origin is not None
        and placing.point is not None
        and field not in blamed
        and abs(placing.place - reference.points[field]) > reference.allowed
    ]
    return MarkedPlan(fit, replay, faults, following)
