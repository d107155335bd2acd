"""The loads as the base feels them. Places are measured from the footing's left end."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner

from .model import Footing

# Shares of the footing's length, or of all its loads.
NEGLIGIBLE = 1e-12
_SAME_PLACE = 1e-9
_LEAST_WEIGHT = 1e-9


class BaseAction(NamedTuple):
    """An upward force and a counter-clockwise couple at one place of the base."""

    place: float
    force: float
    couple: float = 0.0
    owner: Owner | None = None


class EvenLoad(NamedTuple):
    """A downward load per length, spread evenly between two places."""

    start: float
    end: float
    load: float
    owner: Owner | None = None

    @property
    def total(self) -> BaseAction:
        return BaseAction((self.start + self.end) / 2, -self.load * (self.end - self.start), 0.0, self.owner)


@dataclass(frozen=True)
class BaseActions:
    """Forces and couples on the base, in order from left to right."""

    places: Numbers
    forces: Numbers
    couples: Numbers
    owners: tuple[Owner | None, ...]

    @staticmethod
    def of(actions: list[BaseAction]) -> "BaseActions":
        ordered = sorted(actions, key=lambda action: action.place)
        places, forces, couples = np.array([action[:3] for action in ordered], dtype=float).reshape(-1, 3).T
        return BaseActions(places, forces, couples, tuple(action.owner for action in ordered))

    def moments(self, stations: Numbers, length: float) -> Numbers:
        """The sagging moments, in one row for just before each station and one for just after it."""
        arms = stations[:, None] - self.places
        smooth = np.maximum(arms, 0.0) @ self.forces
        return np.array([smooth - (arms > side * _SAME_PLACE * length) @ self.couples for side in (1, -1)])


class FootingLoads:
    """All loads of a footing, carried down to its base, and their resultant.

    `weight` is the sum of the downward loads, `level` that of the loads to the right, and `gross` that of
    their sizes. `eccentricity` is the resultant's place in the plan, from the middle; None unless it presses.
    `on_brackets` and `cut_short` name the loads and the line loads that reach beyond the footing.
    """

    def __init__(self, footing: Footing) -> None:
        length = footing.length
        self.columns: list[BaseAction] = []
        self.spreads: list[EvenLoad] = []
        self.on_brackets: list[str] = []
        self.cut_short: list[str] = []
        for number, load in enumerate(footing.loads, 1):
            level, upward = load.force
            given = load.at[0] - footing.left
            place = min(max(given, 0.0), length)
            couple = load.moment + upward * (given - place) - level * (load.at[1] - footing.base)
            self.columns.append(BaseAction(place, upward, couple, Owner("column", str(number))))
            if abs(given - place) > _SAME_PLACE * length:
                self.on_brackets.append(str(number))
        for number, line in enumerate(footing.line_loads, 1):
            start, end = (x - footing.left for x in line.between)
            if max(-start, end - length) > _SAME_PLACE * length:
                self.cut_short.append(str(number))
            if (start := max(start, 0.0)) < (end := min(end, length)):
                self.spreads.append(EvenLoad(start, end, line.load, Owner("line-load", str(number))))
        if own := footing.unit_weight * footing.thickness * footing.width:
            self.spreads.append(EvenLoad(0.0, length, own))

        totals = [*self.columns, *(spread.total for spread in self.spreads)]
        self.weight = 0.0 - sum(action.force for action in totals)
        self.level = float(sum(load.force[0] for load in footing.loads))
        self.gross = sum(abs(action.force) + abs(action.couple) / length for action in totals)
        self.is_loaded = bool(self.gross or self.level)
        self.eccentricity: complex | None = None
        if self.weight > _LEAST_WEIGHT * self.gross:
            along = sum(action.force * (length / 2 - action.place) - action.couple for action in totals)
            across = -sum(load.force[1] * load.across for load in footing.loads)
            self.eccentricity = complex(
                *(
                    moment / self.weight if abs(moment) > NEGLIGIBLE * self.weight * side else 0.0
                    for moment, side in ((along, length), (across, footing.width))
                )
            )

    def spread_at(self, places: Numbers) -> Numbers:
        """The downward load per length at each of these places."""
        loads = np.zeros(len(places))
        for start, end, load, _owner in self.spreads:
            loads += load * ((places > start) & (places < end))
        return loads
