"""What follows from a dome, and the thrust line that is shown."""

import math
from functools import partial
from typing import Any

import numpy as np

from ....geometry import to_point
from ....report import Finding, Severity, sentences
from ....style import Style
from ....units import Units
from ...interface import Construction, Edit, Part, Solved
from ..figures import COMMON_PARTS
from ..joints import ThrustLine
from .lune import Lune
from .model import Domed, Shown, changed_dome

HOOPS = "hoop-forces"
DOME_TITLES: dict[Shown, str] = {
    "cracked": "Cracked where the hoops would pull",
    "hoops": "With hoops that can pull",
    "least-thrust": "Least thrust",
}


class SolvedDome(Solved):
    """The result of `solve` for a dome."""

    def __init__(self, domed: Domed, _style: Style) -> None:
        self.domed, self.dome, self.lune = domed, domed.dome, Lune(domed.dome)
        self.is_loaded = bool(self.lune.carried[-1])

    @property
    def line(self) -> ThrustLine:
        lune, shown = self.lune, self.dome.shown
        if shown == "least-thrust" and lune.least:
            return lune.least.line
        return lune.hooped if shown == "hoops" else lune.cracked

    @property
    def parts(self) -> tuple[Part, ...]:
        return (*COMMON_PARTS, Part(HOOPS, "Hoop forces of the membrane"))

    @property
    def constructions(self) -> dict[str, Construction]:
        def showing(shown: Shown, domed: Domed, _units: Units) -> Edit:
            return Edit("", changed_dome(domed, shown=shown))

        return {name: Construction(title, {}, partial(showing, name)) for name, title in DOME_TITLES.items()}

    def findings(self, cases: list[str]) -> list[Finding]:
        if not self.is_loaded:
            return [Finding(Severity.WARNING, "The dome has neither weight nor load.")]
        if self.lune.least:
            return []
        text = (
            "As plain masonry the dome cannot stand: once it has cracked along its meridians, no thrust "
            "line fits without sliding or leaving it."
        )
        return [Finding(Severity.NOTE if self.dome.shown == "hoops" else Severity.FAILURE, text)]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        lune = self.lune
        result: dict[str, Any] = {
            "stands": lune.least is not None,
            "weight": math.tau * float(lune.carried[-1]),
        }
        if self.is_loaded:
            start, membrane, cracked = lune.tension_begins, lune.at_joints, lune.cracked
            result |= {
                "hoop_tension_from": None
                if start is None
                else {"at": list(to_point(lune.meridian.points(start))), "angle": lune.slope(start)},
                "membrane": {"meridian": membrane.meridian.tolist(), "hoop": membrane.hoop.tolist()},
                "thrusts": lune.hooped.forces.real.tolist(),
                "hoop_forces": np.diff(lune.hooped.forces.real).tolist(),
                "top_ring": float(lune.hooped.forces[0].real),
                "tie_ring": float(cracked.forces[-1].real),
                "least_thrust": lune.least and float(lune.least.line.forces[-1].real),
                "cracked": cracked.to_dict(),
            }
        return {"dome": result, **sentences(self.findings([]))}
