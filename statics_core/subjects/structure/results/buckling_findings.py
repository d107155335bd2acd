"""What the user is told of a frame's buckling factor."""

from collections.abc import Iterable

import numpy as np

from statics_core.base.numerals import brief, percent
from statics_core.base.report import Finding, note, warning
from statics_core.base.text import _, joined, ngettext, paragraph

from ..analysis.buckling import Obstacle
from .assumptions import lacking_stiffness
from .case import Case
from .frame_case import FrameCase

# Below this, EN 1993-1-1 (5.2.1) no longer lets the effect of the deflections be neglected.
_LOW_FACTOR = 10
_MOST_NAMED = 6


def about_buckling(case: Case) -> list[Finding]:
    """State the factor of one load case, and warn if it is low or cannot be found."""
    if not isinstance(case, FrameCase) or case.buckling is None:
        return []
    factor, obstacle = case.buckling
    if factor is None:
        return [_without_factor(case, obstacle)]
    written = brief(factor, 3)
    if factor <= 1:
        text = _(
            "In load case {case} the structure buckles in its plane at {factor} times these loads, so it "
            "does not reach the forces that are shown.",
            case=case.name,
            factor=written,
        )
    elif factor < _LOW_FACTOR:
        text = _(
            "In load case {case} the buckling factor in the plane is only {factor}. Bending and sway may be "
            "about {share} greater than is shown, since they grow with the deflection.",
            case=case.name,
            factor=written,
            share=percent(1 / (factor - 1)),
        )
    else:
        text = _(
            "In load case {case} the buckling factor in the plane is {factor}.",
            case=case.name,
            factor=written,
        )
    text = paragraph(text, _about_train(case), _unchecked_bars(case))
    return [warning("low-buckling-factor", text) if factor < _LOW_FACTOR else note("buckling-factor", text)]


def _without_factor(case: FrameCase, obstacle: Obstacle | None) -> Finding:
    name = case.name
    if obstacle is Obstacle.STIFFNESS_UNKNOWN:
        text = _("Buckling is not checked in load case {case}.", case=name)
        return note("buckling-unchecked", paragraph(text, lacking_stiffness(case.truss.topology)))
    if obstacle is Obstacle.TENSION_PREVAILS:
        text = _(
            "In load case {case} tension outweighs the compression, and no buckling was found.", case=name
        )
        return note("no-buckling", text)
    if obstacle is Obstacle.CAN_MOVE:
        text = _("In load case {case} there is no buckling factor: the structure can move freely.", case=name)
    else:
        text = _("In load case {case} there is no buckling factor: the search for it failed.", case=name)
    return warning("no-buckling-factor", text)


def _about_train(case: FrameCase) -> str:
    if case.train is None:
        return ""
    if case.train.total:
        return _("That is with every member at its greatest compression under the moving load.")
    return _("That is only for the train where it stands.")


def _unchecked_bars(case: FrameCase) -> str:
    topology = case.truss.topology
    envelope = case.train.total if case.train else None
    least = envelope.normal.worst.values[:, 0] if envelope else case.require_equilibrium().forces
    bars = topology.bar_names[~topology.is_beam & (least < 0) & np.isnan(topology.sections.second_moment)]
    if not len(bars):
        return ""
    return ngettext(
        "Bar {bars} has no I, so this leaves out that it could buckle between its pins.",
        "Bars {bars} have no I, so this leaves out that they could buckle between their pins.",
        len(bars),
        bars=joined(bars, _MOST_NAMED),
    )


def buckling_cases(cases: Iterable[Case]) -> list[Finding]:
    """Warn in one sentence of all these cases whose buckling factor is low."""
    factors = {
        case.name: case.buckling.factor for case in cases if isinstance(case, FrameCase) and case.buckling
    }
    low = [
        f"{name} ({brief(factor, 3)})"
        for name, factor in factors.items()
        if factor is not None and factor < _LOW_FACTOR
    ]
    if not low:
        return []
    return [
        warning(
            "buckling-elsewhere", _("The buckling factor is low in {cases}.", cases=joined(low, _MOST_NAMED))
        )
    ]
