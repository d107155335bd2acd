"""What one method says about the footing as a beam. Pressures are means across its width."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.rounding import zero_below

from .loading import BaseActions, FootingLoads
from .model import Footing

# Below these shares of the greatest settlement, and of all loads times the length, there is only rounding.
_LEVEL = 1e-7
_NO_MOMENT = 1e-10


class PeakMoment(NamedTuple):
    """The greatest bending moment of one sense, and its distance from the left end."""

    place: float
    moment: float


@dataclass(frozen=True)
class BeamAnswer:
    """The pressures, moments and settlements that one method finds.

    The arrays are for the panels' centres. `profile` is the pressure diagram, as points x + iq.
    `actions` are the loads with the soil's forces, less the spread loads on each strip.
    `settlements` are the footing's; the `trough` of the soil differs where it has lifted off or yielded.
    """

    centres: Numbers
    pressures: Numbers
    profile: Vectors
    actions: BaseActions
    moments: Numbers
    sagging: PeakMoment
    hogging: PeakMoment
    settlements: Numbers | None = None
    trough: Numbers | None = None

    @property
    def tilt(self) -> float | None:
        """The slope of the chord between the end panels; positive if the right end sinks more."""
        if self.settlements is None:
            return None
        drop = self.settlements[-1] - self.settlements[0]
        is_level = abs(drop) <= _LEVEL * np.abs(self.settlements).max()
        return 0.0 if is_level else float(drop / (self.centres[-1] - self.centres[0]))

    def to_dict(self) -> dict[str, Any]:
        result = {
            "pressures": self.pressures.tolist(),
            "moments": self.moments.tolist(),
            "max_moment": self.sagging.moment,
            "min_moment": self.hogging.moment,
        }
        if self.settlements is not None:
            result |= {"settlements": self.settlements.tolist(), "tilt": self.tilt}
        return result


def centres_of(footing: Footing) -> Numbers:
    """The distances of the panels' centres from the left end."""
    return (np.arange(footing.panels) + 0.5) * footing.length / footing.panels


def borders_of(footing: Footing) -> Numbers:
    """The distances of the panels' ends from the left end."""
    return np.linspace(0.0, footing.length, footing.panels + 1)


def bending_moments(
    actions: BaseActions, stations: Numbers, footing: Footing, loading: FootingLoads
) -> tuple[Numbers, PeakMoment, PeakMoment]:
    """The moments at the centres, on the greater side of a couple, and the extremes among the stations."""
    tolerance = _NO_MOMENT * loading.gross * footing.length
    stations = np.sort(np.append(stations, 0.0))
    central, moments = (
        zero_below(values, tolerance)
        for values in (actions.moments(places, footing.length) for places in (centres_of(footing), stations))
    )

    def extreme(sense: int) -> PeakMoment:
        sizes = (sense * moments).max(axis=0)
        leftmost = int((sizes >= sizes.max() - tolerance).argmax())
        return PeakMoment(float(stations[leftmost]), sense * float(sizes.max()) + 0.0)

    before, after = central
    return np.where(np.abs(before) >= np.abs(after), before, after), extreme(1), extreme(-1)
