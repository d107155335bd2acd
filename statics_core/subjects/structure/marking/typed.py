"""Marking bar forces that are given as numbers."""

from collections.abc import Iterator, Sequence

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Finding, note, warning
from statics_core.base.text import _, ngettext, paragraph

from ..methods.joints import Stripping
from ..reports.wording import Wording
from .causes import COSTS, Cause, heading
from .given import GivenForces, WrongForce
from .joint_replay import JointOrder, JointReplay

_MOST_LISTED = 12


def wrong_forces(task: GivenForces) -> list[WrongForce]:
    """The wrong forces with the first mistake first, and then the bars that are left out."""
    off = [bar for bar in task.given if not task.is_right(bar)]
    found = (_one_factor(task, off) or _miscopied(task, off) or _by_joints(task)) if off else []
    left_out = [
        WrongForce(bar, None, force, "missing", _("No force is given."))
        for bar, force in enumerate(task.right)
        if bar not in task.given and abs(force) > task.allowed
    ]
    return [*found, *left_out]


def _one_factor(task: GivenForces, off: Sequence[int]) -> list[WrongForce]:
    """The mistakes, if one factor leads from the right forces to all of the student's."""
    given, right = np.array([(force, task.right[bar]) for bar, force in task.given.items()]).T
    if np.count_nonzero(np.abs(right) > task.allowed) < 2:
        return []
    factor = float(given @ right / (right @ right))
    if not factor or np.abs(given / factor - right).max() > task.allowed:
        return []
    if np.abs(given + right).max() <= task.allowed:
        return _one_mistake(task, off, "sign", _("Every sign is reversed: tension counts as positive here."))
    text = _(
        "Every force is {factor} times the right one: check the scale and the units.", factor=brief(factor, 3)
    )
    return _one_mistake(task, off, "scale", text)


def _miscopied(task: GivenForces, off: Sequence[int]) -> list[WrongForce]:
    """The mistakes, if right results were only written down wrongly, so that nothing follows from them."""
    has_no_signs = min(task.given.values()) >= 0 and all(task.is_near(bar, -task.right[bar]) for bar in off)
    if len(off) > 1 and has_no_signs:
        return _one_mistake(task, off, "sign", _("No force has a sign: compression counts as negative here."))
    if len(off) != 2:
        return []
    one, other = off
    are_swapped = task.is_near(one, task.right[other]) and task.is_near(other, task.right[one])
    if not are_swapped or task.is_near(one, -task.right[one]):
        return []
    if any(set(visit.bars) == set(off) for visit in Stripping(task.case.truss).visits()):
        return []
    text = _("The forces of bars {bars} have changed places.", bars=task.words.labels(off))
    return _one_mistake(task, off, "swapped", text)


def _one_mistake(task: GivenForces, off: Sequence[int], cause: Cause, text: str) -> list[WrongForce]:
    """These bars, all wrong for one reason, in the order in which the method of joints finds them."""
    turns = {
        bar: turn for turn, visit in enumerate(Stripping(task.case.truss).visits()) for bar in visit.bars
    }
    return [
        WrongForce(bar, task.given[bar], task.right[bar], cause, text, are_one_mistake=True)
        for bar in sorted(off, key=lambda bar: turns.get(bar, len(task.right)))
    ]


def _by_joints(task: GivenForces) -> list[WrongForce]:
    """The likeliest mistakes of one who worked from the left, from the right, or in the order of the list."""
    rows = {bar: row for row, bar in enumerate(task.given)}
    places = task.case.truss.places.tolist()
    orders: tuple[JointOrder, ...] = (
        lambda visit: (places[visit.joint].real, places[visit.joint].imag),
        lambda visit: (-places[visit.joint].real, places[visit.joint].imag),
        lambda visit: (max(rows.get(bar, len(rows)) for bar in visit.bars),),
    )
    return min((JointReplay(task).run(order) for order in orders), key=_cost)


def _cost(found: Sequence[WrongForce]) -> float:
    return round(sum(COSTS[one.cause] for one in found), 6)


def verdicts(words: Wording, wrong: Sequence[WrongForce]) -> Iterator[Finding]:
    """What the student is told: each new mistake, what follows from it, and what is left out."""
    new = [one for one in wrong if one.given is not None and one.origin is None]
    if new and new[0].are_one_mistake:
        new = new[:1]
    for index, one in enumerate(new):
        given = _(
            "Bar {bar} is given as {force}.", bar=words.label(one.bar), force=words.signed(one.given or 0.0)
        )
        yield warning("mistake", paragraph(heading(one.cause, not index), given, one.text))
        if following := [other.bar for other in wrong if other.origin == one.bar]:
            text = ngettext(
                "Bar {bars} is wrong only because it follows from that.",
                "Bars {bars} are wrong only because they follow from that.",
                len(following),
                bars=words.labels(following, _MOST_LISTED),
            )
            yield note("following", text)
    lacking = [one.bar for one in wrong if one.given is None]
    if not lacking:
        if not new:
            yield note("forces-right", _("All forces are right."))
        return
    if not new:
        yield note("right-so-far", _("The forces that are given are right."))
    text = ngettext(
        "No force is given for bar {bars}.",
        "No force is given for bars {bars}.",
        len(lacking),
        bars=words.labels(lacking, _MOST_LISTED),
    )
    yield note("left-out", text)
