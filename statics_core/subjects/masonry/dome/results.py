"""What follows from a dome."""

import math
from typing import Any

import numpy as np

from statics_core.base.geometry import to_point
from statics_core.base.report import Finding, failure, note, sentences, warning
from statics_core.base.style import Style
from statics_core.base.text import N_, _
from statics_core.kit.subject import Part, Solved

from ..figures import COMMON_PARTS
from .lune import Lune
from .model import DomeInputs

HOOP_FORCES = "hoop-forces"
# The construction in which the dome need not stand as plain masonry.
WITH_HOOPS = "hoops"


class SolvedDome(Solved):
    """The result of `solve` for a dome."""

    def __init__(self, inputs: DomeInputs, _style: Style) -> None:
        self.inputs = inputs
        self.dome = inputs.dome
        self.lune = Lune(inputs.dome)
        self.is_loaded = bool(self.lune.carried[-1])

    @property
    def parts(self) -> tuple[Part, ...]:
        return (*COMMON_PARTS, Part(HOOP_FORCES, N_("Hoop forces of the membrane")))

    def findings(self, cases: list[str]) -> list[Finding]:
        if not self.is_loaded:
            return [warning("unloaded", _("The dome has neither weight nor load."))]
        if self.lune.least:
            return []
        text = _(
            "As plain masonry the dome cannot stand: once it has cracked along its meridians, no thrust "
            "line fits without sliding or leaving it."
        )
        return [(note if self.dome.shown == WITH_HOOPS else failure)("no-line-fits", text)]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        lune = self.lune
        result: dict[str, Any] = {
            "stands": lune.least is not None,
            "weight": math.tau * float(lune.carried[-1]),
        }
        if self.is_loaded:
            start = lune.tension_begins
            membrane = lune.at_joints
            cracked = lune.cracked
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
