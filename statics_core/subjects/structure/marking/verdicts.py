"""What a student reads after Check: the findings about the drawing, and the table of their forces."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from statics_core.base.numerals import NO_VALUE
from statics_core.base.report import Column, Finding, Table, note, warning
from statics_core.base.text import _, joined, ngettext, paragraph, pgettext

from . import typed
from .causes import MARKS, Cause, heading
from .marked_attempt import MarkedAttempt
from .mistakes import drawn_mistakes


def verdicts(marked: MarkedAttempt) -> list[Finding]:
    """The findings about the drawing, and then those about the typed forces."""
    found = list(_about_drawing(marked))
    for finding in typed.verdicts(marked.words, marked.wrong_forces) if marked.typed_forces else ():
        is_beside_drawing = bool(marked.attempt.plan.points)
        text = _("Typed forces. {verdict}", verdict=finding.text) if is_beside_drawing else finding.text
        found.append(replace(finding, text=text))
    nothing = _("There is nothing to check yet. Draw the force plan, or type the forces.")
    return found or [note("nothing-to-check", nothing)]


def _about_drawing(marked: MarkedAttempt) -> Iterator[Finding]:
    if not marked.attempt.plan.points:
        return
    if marked.obstacle:
        yield warning("cannot-mark", str(marked.obstacle))
        return
    mistakes = drawn_mistakes(marked)
    for index, mistake in enumerate(mistakes):
        yield warning("mistake", paragraph(heading(mistake.cause or "unknown", not index), mistake.text))
    if following := marked.following:
        text = ngettext(
            "Point {points} is wrong only because it follows from that.",
            "Points {points} are wrong only because they follow from that.",
            len(following),
            points=joined(following),
        )
        yield note("following", text)
    if not mistakes:
        yield from _praise(marked)
    if marked.plan and (strays := marked.plan.replay.strays):
        text = ngettext(
            "{count} point of yours stands for no field of the layout plan.",
            "{count} points of yours stand for no field of the layout plan.",
            len(strays),
        )
        yield note("stray-points", text)


def _praise(marked: MarkedAttempt) -> Iterator[Finding]:
    plan = marked.plan
    if plan is not None and not plan.undrawn:
        yield note("plan-right", _("The force plan is right."))
    else:
        yield note("right-so-far", _("What you have drawn so far is right."))
    if marked.sides and all(side.ends for side in marked.sides):
        yield note("polygon-right", _("The funicular polygon is right."))
    if plan and plan.undrawn:
        left = len(plan.undrawn)
        text = ngettext("{count} point is still to be drawn.", "{count} points are still to be drawn.", left)
        yield note("still-to-draw", text)


def forces_table(marked: MarkedAttempt, with_marks: bool, with_answer: bool) -> Table:
    """The student's forces, as typed or else as measured in their drawing."""
    topology = marked.case.truss.topology
    notation = marked.words.notation
    own = marked.typed_forces
    causes: dict[int, Cause] = {}
    if with_marks and own:
        causes = {one.bar: one.cause for one in marked.wrong_forces}
    elif with_marks and not marked.obstacle and marked.plan:
        own = marked.plan.forces
        causes = marked.plan.causes

    def mark(bar: int) -> str:
        if not with_marks or bar not in own:
            return ""
        if bar not in causes:
            return pgettext("mark", "right")
        return str(MARKS[causes[bar]])

    def row(bar: int) -> tuple[str, ...]:
        yours = notation.bar_force(round(own[bar], notation.force_decimals)) if bar in own else NO_VALUE
        right = notation.bar_force(marked.case.require_equilibrium().forces[bar]) if with_answer else ""
        return (
            topology.bar_names[bar],
            "–".join(topology.joint_names[topology.ends[bar]]),
            yours,
            right,
            mark(bar),
        )

    unit = notation.units.force
    columns = (
        Column(_("Bar"), key="bar"),
        Column(_("Joints"), key="joints"),
        Column(_("Yours"), unit, numeric=True, signed=True, key="yours"),
        Column(pgettext("correct", "Right"), unit, numeric=True, signed=True, key="right"),
        Column(_("Mark"), key="mark"),
    )
    table = Table(_("Your forces"), columns, "bar", topology.bar_names, row, key="own-forces")
    return table if with_answer else table.without("right")


def wrong_as_json(marked: MarkedAttempt) -> list[dict[str, Any]]:
    """The wrong typed forces, as `seileck check --json` gives them."""
    words = marked.words
    listed = []
    for one in marked.wrong_forces:
        entry = {
            "member": words.name(one.bar),
            "given": one.given,
            "right": one.right,
            "cause": one.cause,
            "text": str(one.text),
        }
        if one.joint is not None:
            entry["joint"] = words.joint(one.joint)
        if one.origin is not None:
            entry["follows"] = words.name(one.origin)
        listed.append(entry)
    return listed
