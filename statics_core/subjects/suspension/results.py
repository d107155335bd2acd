"""What follows from a suspension bridge: its response by the chosen theory, and by the other order."""

from functools import partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.style import Style
from statics_core.base.text import joined
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved

from .checks import changed_bridge
from .model import Suspended, Theory
from .panels import Panels
from .response import Response, respond

STRIP, BESIDE, DEFLECTED, DEAD_RAYS = "moment-strip", "other-order", "deflected-cable", "dead-rays"
NUMBERS = "hanger-numbers"
THEORIES: dict[Theory, str] = {
    "classical": "Second order, classical",
    "neukirch": "Second order, after Neukirch",
    "first-order": "First order",
}
# Beyond these the cable's geometry is no longer linear in its movements.
_STEEPEST_TURN, _LARGEST_STRAIN = 0.1, 0.02


class SolvedBridge(Solved):
    """The result of `solve` for a suspension bridge. First-order theory stands `beside` second-order
    theory, and the classical one beside first-order theory. Either is None if it has a refusal."""

    def __init__(self, suspended: Suspended, _style: Style) -> None:
        self.bridge = suspended.suspension_bridge
        self.panels, self.refusals = Panels(self.bridge), dict[Theory, str]()
        self.other: Theory = "classical" if self.bridge.theory == "first-order" else "first-order"
        self.response = self._by(self.bridge.theory)
        self.beside = self._by(self.other) if self.response else None

    def _by(self, theory: Theory) -> Response | None:
        try:
            return respond(self.panels, theory)
        except CannotCarry as refusal:
            self.refusals[theory] = str(refusal)
            return None

    @property
    def orders(self) -> tuple[Response | None, Response | None]:
        """The second order and the first."""
        return (self.response, self.beside) if self.other == "first-order" else (self.beside, self.response)

    @property
    def parts(self) -> tuple[Part, ...]:
        return (
            Part(NUMBERS, "Numbers of the hangers"),
            Part(DEAD_RAYS, "Rays of the dead load"),
            Part(DEFLECTED, "Deflected cable"),
            Part(STRIP, "Strip between M₀ and R"),
            Part(BESIDE, "The other order, for comparison"),
        )

    @property
    def constructions(self) -> dict[str, Construction]:
        def showing(theory: Theory, suspended: Suspended, _units: Units) -> Edit:
            return Edit("", changed_bridge(suspended.suspension_bridge, theory=theory))

        return {name: Construction(title, {}, partial(showing, name)) for name, title in THEORIES.items()}

    def findings(self, cases: list[str]) -> list[Finding]:
        found = []
        if self.response is None:
            found.append(Finding(Severity.FAILURE, f"No result: {self.refusals[self.bridge.theory]}."))
        elif self.beside is None:
            order, severity = (
                ("first", Severity.NOTE) if self.other == "first-order" else ("second", Severity.WARNING)
            )
            found.append(Finding(severity, f"By {order}-order theory {self.refusals[self.other]}."))
        return [*found, *(Finding(Severity.WARNING, text) for text in self._warnings())]

    def _warnings(self) -> list[str]:
        bridge, panels, warnings = self.bridge, self.panels, []
        places = {f"load {number}": [load.at] for number, load in enumerate(bridge.loads, 1)}
        places |= {f"line load {number}": list(line.over) for number, line in enumerate(bridge.lines, 1)}
        if strays := [name for name, ends in places.items() if not all(map(panels.is_on_deck, ends))]:
            warnings.append(f"What lies beyond the girder’s ends is left out, of {joined(strays, 6)}.")
        if response := self.response:
            if np.abs(np.diff(response.deflections) / panels.lengths).max() > _STEEPEST_TURN:
                warnings.append(
                    f"The girder slopes by more than 1 in {1 / _STEEPEST_TURN:g}; the theory holds for "
                    "small movements only."
                )
            if response.tensions.max() > _LARGEST_STRAIN * bridge.EA:
                warnings.append(
                    f"The cable is strained by more than {100 * _LARGEST_STRAIN:g} %; check its EA."
                )
        return warnings

    @property
    def results(self) -> dict[str, Any]:
        bridge, first = self.bridge, self.orders[1]
        given = {
            "theory": bridge.theory,
            "stands": self.response is not None,
            "dead_thrust": bridge.dead_pull,
        }
        if self.response is None:
            return given | {"cannot_carry": self.refusals[bridge.theory]}
        return given | self.response.to_dict() | {"first_order": first and first.to_dict()}

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        return {"suspension_bridge": self.results, **sentences(self.findings([]))}
