"""Each bar's greatest tension and compression over several load cases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .case import Case


class Extremes:
    """Cases without equilibrium take no part. A force of zero means that the bar never has that sign."""

    def __init__(self, cases: Sequence[Case], bars: int) -> None:
        carried = [case for case in cases if case.equilibrium]
        self.names = [case.name for case in carried]
        forces = np.array([*(case.require_equilibrium().forces for case in carried), np.zeros(bars)])
        self.tension, self.tension_case = forces.max(axis=0), forces.argmax(axis=0)
        self.compression, self.compression_case = forces.min(axis=0), forces.argmin(axis=0)
        self.utilisation = np.fmax.reduce(
            [np.full(bars, np.nan), *(case.checks.utilisation for case in carried)]
        )

    def of_bar(self, bar: int) -> dict[str, Any]:
        return {
            key: {"N": float(forces[bar]), "case": self.names[cases[bar]]} if forces[bar] else None
            for key, forces, cases in (
                ("tension", self.tension, self.tension_case),
                ("compression", self.compression, self.compression_case),
            )
        }
