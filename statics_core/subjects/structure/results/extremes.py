"""Each bar's greatest tension and compression over several load cases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..analysis.spans import Action
from .case import Case
from .coverage import greatest_utilisation


class Extremes:
    """The extremes of every member. Cases without equilibrium take no part.

    A force of zero means that the bar never has that sign.
    """

    def __init__(self, cases: Sequence[Case], bars: int) -> None:
        carried = [case for case in cases if case.equilibrium]
        self.names = [case.name for case in carried]
        least, greatest = np.array([*(case.normal_range for case in carried), np.zeros((bars, 2))]).transpose(
            2, 0, 1
        )
        self.tension, self.tension_case = greatest.max(axis=0), greatest.argmax(axis=0)
        self.compression, self.compression_case = least.min(axis=0), least.argmin(axis=0)
        self._bent = [
            (case.name, state.internal) for case in carried if (state := case.require_equilibrium()).internal
        ]
        self.utilisation = greatest_utilisation(carried, bars)

    def of_bar(self, bar: int) -> dict[str, Any]:
        return {
            key: {"N": float(forces[bar]), "case": self.names[cases[bar]]} if forces[bar] else None
            for key, forces, cases in (
                ("tension", self.tension, self.tension_case),
                ("compression", self.compression, self.compression_case),
            )
        }

    def of_beam(self, beam: int, action: Action) -> list[tuple[float, str]]:
        """The least and the greatest value, each with its case. Beams are counted among themselves."""
        found = [
            (internal.ranges[action].values[beam].tolist(), name) for name, internal in self._bent if internal
        ]
        if not found:
            return []
        low, high = min(found, key=lambda one: one[0][0]), max(found, key=lambda one: one[0][1])
        return [(low[0][0], low[1]), (high[0][1], high[1])]
