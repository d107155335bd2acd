"""The footing as a beam on soil that settles: Ohde's half-space, or a bed of independent springs."""

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner

from .answer import BeamAnswer, bending_moments, borders_of, centres_of
from .contact import contact_forces
from .loading import NEGLIGIBLE, BaseAction, BaseActions, FootingLoads
from .model import Footing

# A load that covers or misses a panel but for this share of it does so wholly.
_SLIVER = 1e-11
# No panel takes more than the whole load, so this share is no bound.
_UNBOUNDED = 2.0


def half_space(footing: Footing, modulus: float) -> Numbers:
    """The settlement at each panel's centre under a unit pressure on each panel."""
    steps = np.arange(footing.panels)
    half = footing.width / 2
    reaches = (steps + 0.5) * footing.length / footing.panels
    integrals = reaches * np.arcsinh(half / reaches) + half * np.arcsinh(reaches / half)
    coefficients = 2 * np.diff(integrals, prepend=-integrals[0]) / (np.pi * modulus)
    return np.asarray(coefficients[np.abs(steps[:, None] - steps)])


def matching_bed_modulus(soil: Numbers) -> float:
    """The modulus of springs on which a rigid, centrally loaded footing settles as on this soil."""
    return float(np.linalg.solve(soil, np.ones(len(soil))).mean())


def _lumped(footing: Footing, loading: FootingLoads) -> tuple[Numbers, list[BaseAction]]:
    """Split the spread loads into an upward force on each panel that they cover, and the pieces left over."""
    borders = borders_of(footing)
    panel = footing.length / footing.panels
    covering = np.zeros(footing.panels)
    pieces: list[BaseAction] = []
    for spread in loading.spreads:
        starts, ends = np.maximum(borders[:-1], spread.start), np.minimum(borders[1:], spread.end)
        shares = (ends - starts) / panel
        covers = shares > 1 - _SLIVER
        covering -= spread.load * panel * covers
        pieces += (
            spread._replace(start=starts[index], end=ends[index]).total
            for index in np.flatnonzero((shares > _SLIVER) & ~covers)
        )
    return covering, pieces


def bedded(footing: Footing, loading: FootingLoads, eccentricity: float, soil: Numbers) -> BeamAnswer:
    """Solve the beam on a soil with these settlements per unit pressure, or raise CannotConstruct.

    A free beam bends by |x|³/12EI under each force of a set in equilibrium. The second differences of that
    are the three-moment equations, but this form also holds for loads between centres, and gives the gaps.
    """
    length = footing.length
    weight = loading.weight
    centres = centres_of(footing)
    area = length * footing.width / footing.panels
    pliancy = 1 / footing.stiffness if footing.stiffness else 0
    covering, pieces = _lumped(footing, loading)
    loads = BaseActions.of([*loading.columns, *pieces])
    beam = np.abs(centres[:, None] - centres) ** 3 / 12
    arms = centres[:, None] - loads.places
    sinking = (
        arms * np.abs(arms) / 4 @ loads.couples - np.abs(arms) ** 3 / 12 @ loads.forces - beam @ covering
    )
    most = min(footing.limit * area / weight, _UNBOUNDED) if footing.limit else _UNBOUNDED
    shares, gaps = contact_forces(
        weight * (soil / area + pliancy * beam),
        pliancy * sinking,
        centres / length - 0.5,
        eccentricity / length,
        most,
    )
    pressures = np.where(shares == most, footing.limit or 0.0, shares * weight / area)
    panels = [
        BaseAction(place, force, 0.0, Owner("panel", str(number)))
        for number, (place, force) in enumerate(zip(centres, shares * weight + covering, strict=True), 1)
        if abs(force) > NEGLIGIBLE * loading.gross
    ]
    actions = BaseActions.of([*loading.columns, *pieces, *panels])
    trough = soil @ pressures
    profile = np.repeat(borders_of(footing), 2)[1:-1] + 1j * np.repeat(pressures, 2)
    moments, sagging, hogging = bending_moments(actions, actions.places, footing, loading)
    return BeamAnswer(centres, pressures, profile, actions, moments, sagging, hogging, trough - gaps, trough)
