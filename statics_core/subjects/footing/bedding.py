"""The footing as a beam on soil that settles: Ohde's half-space, or a bed of independent springs."""

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner

from .answer import Answer, bending, borders_of, centres_of
from .contact import contact_forces
from .loading import DUST, Action, Actions, Loading
from .model import Footing


def half_space(footing: Footing, modulus: float) -> Numbers:
    """The settlement at each panel's centre under a unit pressure on each panel."""
    steps, half = np.arange(footing.panels), footing.width / 2
    reaches = (steps + 0.5) * footing.length / footing.panels
    integrals = reaches * np.arcsinh(half / reaches) + half * np.arcsinh(reaches / half)
    coefficients = 2 * np.diff(integrals, prepend=-integrals[0]) / (np.pi * modulus)
    return np.asarray(coefficients[np.abs(steps[:, None] - steps)])


def matching_bed_modulus(soil: Numbers) -> float:
    """Of springs on which the footing, if rigid and loaded at its middle, settles as on this soil."""
    return float(np.linalg.solve(soil, np.ones(len(soil))).mean())


def _lumped(footing: Footing, loading: Loading) -> tuple[Numbers, list[Action]]:
    """The spread loads: upward forces of those that cover a panel, and the pieces that cover part of one."""
    borders, panel = borders_of(footing), footing.length / footing.panels
    covering, pieces = np.zeros(footing.panels), list[Action]()
    for spread in loading.spreads:
        starts, ends = np.maximum(borders[:-1], spread.start), np.minimum(borders[1:], spread.end)
        shares = (ends - starts) / panel
        covers = shares > 1 - 1e-11
        covering -= spread.load * panel * covers
        pieces += (
            spread._replace(start=starts[index], end=ends[index]).total
            for index in np.flatnonzero((shares > 1e-11) & ~covers)
        )
    return covering, pieces


def bedded(footing: Footing, loading: Loading, eccentricity: float, soil: Numbers) -> Answer:
    """Raises CannotConstruct if the panels cannot carry the load.

    A free beam bends by |x|³/12EI under each force of a set in equilibrium. The second differences of that
    are the three-moment equations, but this form also holds for loads between centres, and gives the gaps.
    """
    length, weight, centres = footing.length, loading.weight, centres_of(footing)
    area, pliancy = length * footing.width / footing.panels, 1 / footing.stiffness if footing.stiffness else 0
    covering, pieces = _lumped(footing, loading)
    loads = Actions.of([*loading.columns, *pieces])
    beam, arms = np.abs(centres[:, None] - centres) ** 3 / 12, centres[:, None] - loads.places
    sinking = (
        arms * np.abs(arms) / 4 @ loads.couples - np.abs(arms) ** 3 / 12 @ loads.forces - beam @ covering
    )
    # No share can exceed 1, so 2 is no bound.
    most = min(footing.limit * area / weight, 2.0) if footing.limit else 2.0
    shares, gaps = contact_forces(
        weight * (soil / area + pliancy * beam),
        pliancy * sinking,
        centres / length - 0.5,
        eccentricity / length,
        most,
    )
    pressures = np.where(shares == most, footing.limit or 0.0, shares * weight / area)
    panels = [
        Action(place, force, 0.0, Owner("panel", str(number)))
        for number, (place, force) in enumerate(zip(centres, shares * weight + covering, strict=True), 1)
        if abs(force) > DUST * loading.gross
    ]
    actions, trough = Actions.of([*loading.columns, *pieces, *panels]), soil @ pressures
    profile = np.repeat(borders_of(footing), 2)[1:-1] + 1j * np.repeat(pressures, 2)
    moments, sagging, hogging = bending(actions, actions.places, footing, loading)
    return Answer(centres, pressures, profile, actions, moments, sagging, hogging, trough - gaps, trough)


def elastic_weights(answer: Answer, length: float) -> Numbers:
    """The moment area, shared out to the inner centres by the lever rule.

    With loads at centres only, that is a·(M₋₁ + 4M + M₊₁)/6.
    """
    centres, actions = answer.centres, answer.actions
    cuts = np.union1d(centres, np.clip(actions.places, centres[0], centres[-1]))
    halves = np.tile(np.diff(cuts) / 2, 2)
    gauss = np.tile(cuts[:-1], 2) + halves * (1 + np.repeat([-1, 1], len(cuts) - 1) / np.sqrt(3))
    levers = np.maximum(1 - np.abs(gauss - centres[1:-1, None]) / (centres[1] - centres[0]), 0.0)
    return np.asarray(levers @ (halves * actions.moments(gauss, length)[0]))
