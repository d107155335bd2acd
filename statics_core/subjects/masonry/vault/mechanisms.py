"""The hinges and sliding joints of a limiting thrust line, in words and in the JSON."""

from collections.abc import Iterable, Iterator
from typing import Any

from statics_core.base.text import N_, joined, ngettext, paragraph

from ..limits import LimitLine
from .model import SIDES
from .piers import owner_of, side_of

_MOST_NAMED = 5
# By the side of the pier, and by whether it is its outer face.
_TOUCHES_PIER = {
    ("left", True): N_("It touches the outer face of the left pier."),
    ("left", False): N_("It touches the inner face of the left pier."),
    ("right", True): N_("It touches the outer face of the right pier."),
    ("right", False): N_("It touches the inner face of the right pier."),
}
_PIER_SLIDES = {"left": N_("The left pier slides."), "right": N_("The right pier slides.")}


def _joints_and_piers(limit: LimitLine, rows: Iterable[int]) -> tuple[list[str], list[str]]:
    """Sort joints of the whole chain into the names of those in the ring, and the sides of their piers."""
    owners = [owner_of(limit, row) for row in rows]
    sides = set(map(side_of, owners))
    return [name for kind, name in owners if kind == "joint"], [side for side in SIDES if side in sides]


def about_mechanism(limit: LimitLine) -> str:
    """Say where a line touches the faces and what slides, after a sentence that has named the line."""
    return paragraph(*_touches(limit, is_outer=True), *_touches(limit, is_outer=False), *_slides(limit))


def _touches(limit: LimitLine, is_outer: bool) -> Iterator[str]:
    joints, piers = _joints_and_piers(limit, (one.joint for one in limit.hinges if one.is_outer == is_outer))
    names = joined(joints, _MOST_NAMED)
    if joints and is_outer:
        yield ngettext(
            "It touches the extrados at joint {joints}.",
            "It touches the extrados at joints {joints}.",
            len(joints),
            joints=names,
        )
    elif joints:
        yield ngettext(
            "It touches the intrados at joint {joints}.",
            "It touches the intrados at joints {joints}.",
            len(joints),
            joints=names,
        )
    yield from (_TOUCHES_PIER[side, is_outer]() for side in piers)


def _slides(limit: LimitLine) -> Iterator[str]:
    joints, piers = _joints_and_piers(limit, limit.sliding)
    if joints:
        names = joined(joints, _MOST_NAMED)
        yield ngettext("Joint {joints} slides.", "Joints {joints} slide.", len(joints), joints=names)
    yield from (_PIER_SLIDES[side]() for side in piers)


def hinges_to_dict(limit: LimitLine) -> list[dict[str, Any]]:
    found = []
    for hinge in limit.hinges:
        owner = owner_of(limit, hinge.joint)
        entry = {"joint": int(owner.name), "face": "extrados" if hinge.is_outer else "intrados"}
        if side := side_of(owner):
            entry["pier"] = side
        found.append(entry)
    return found
