"""What follows from a suspension bridge: its response by the chosen theory, and by the other order."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from statics_core.base.report import Finding, failure, note, sentences, warning
from statics_core.base.style import Style
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.kit.subject import Part, Solved

from .model import BridgeInputs
from .panels import BridgePanels
from .response import BridgeRefusal, BridgeResponse, respond
from .theories import CLASSICAL, FIRST_ORDER, BridgeTheory, theory_for

# The parts of the figures.
NUMBERS = "hanger-numbers"
DEAD_RAYS = "dead-rays"
DEFLECTED = "deflected-cable"
STRIP = "moment-strip"
BESIDE = "other-order"
# Beyond these the cable's geometry is no longer linear in its movements.
_STEEPEST_TURN = 0.1
_LARGEST_STRAIN = 0.02


class SolvedBridge(Solved):
    """The result of `solve` for a suspension bridge.

    The `response` is by the chosen `theory`. `beside` it stands that by the `other` order: first-order theory
    beside second-order, and the classical one beside first-order. Either is None if it is among the
    `refusals`.
    """

    def __init__(self, inputs: BridgeInputs, _style: Style) -> None:
        self.inputs = inputs
        self.bridge = inputs.suspension_bridge
        self.panels = BridgePanels(self.bridge)
        self.refusals: dict[BridgeTheory, BridgeRefusal] = {}
        self.theory = theory_for(self.bridge.theory)
        self.other = FIRST_ORDER if self.theory.is_second_order else CLASSICAL
        self.response = self._by(self.theory)
        self.beside = self._by(self.other) if self.response else None

    def _by(self, theory: BridgeTheory) -> BridgeResponse | None:
        try:
            return respond(self.panels, theory)
        except BridgeRefusal as refusal:
            self.refusals[theory] = refusal
            return None

    @property
    def orders(self) -> tuple[BridgeResponse | None, BridgeResponse | None]:
        """The responses by the second order and by the first."""
        return (self.response, self.beside) if self.theory.is_second_order else (self.beside, self.response)

    @property
    def parts(self) -> tuple[Part, ...]:
        return (
            Part(NUMBERS, N_("Numbers of the hangers")),
            Part(DEAD_RAYS, N_("Rays of the dead load")),
            Part(DEFLECTED, N_("Deflected cable")),
            Part(STRIP, N_("Strip between M₀ and R")),
            Part(BESIDE, N_("The other order, for comparison")),
        )

    def findings(self, cases: list[str]) -> list[Finding]:
        return [*self._about_refusals(), *self._about_stray_loads(), *self._about_large_movements()]

    def _about_refusals(self) -> Iterator[Finding]:
        for theory, refusal in self.refusals.items():
            if theory == self.theory:
                yield failure(refusal.key, paragraph(_("There is no result."), refusal.reason))
            elif theory.is_second_order:
                yield warning(
                    "no-second-order", paragraph(_("Second-order theory gives no result."), refusal.reason)
                )
            else:
                yield note(
                    "no-first-order", paragraph(_("First-order theory gives no result."), refusal.reason)
                )

    def _about_stray_loads(self) -> Iterator[Finding]:
        is_on_deck = self.panels.is_on_deck
        loads = enumerate(self.bridge.loads, 1)
        if names := [str(number) for number, load in loads if not is_on_deck(load.at)]:
            text = ngettext(
                "Load {loads} lies beyond the end of the girder, and is left out.",
                "Loads {loads} lie beyond the ends of the girder, and are left out.",
                len(names),
                loads=joined(names, 6),
            )
            yield warning("left-out", text)
        lines = enumerate(self.bridge.lines, 1)
        if names := [str(number) for number, line in lines if not all(map(is_on_deck, line.over))]:
            text = ngettext(
                "Line load {loads} reaches beyond the girder. Only the part on the girder counts.",
                "Line loads {loads} reach beyond the girder. Only the parts on the girder count.",
                len(names),
                loads=joined(names, 6),
            )
            yield warning("cut-short", text)

    def _about_large_movements(self) -> Iterator[Finding]:
        if (response := self.response) is None:
            return
        if np.abs(np.diff(response.deflections) / self.panels.lengths).max() > _STEEPEST_TURN:
            text = _(
                "The girder slopes by more than 1 in {run}, but the theory holds for small movements only.",
                run=1 / _STEEPEST_TURN,
            )
            yield warning("steep-girder", text)
        if response.tensions.max() > _LARGEST_STRAIN * self.bridge.EA:
            text = _(
                "The cable stretches by more than {strain} %. Check its EA.", strain=100 * _LARGEST_STRAIN
            )
            yield warning("large-strain", text)

    def values(self) -> dict[str, Any]:
        """The results as they stand in the JSON, under the subject's key."""
        given = {
            "theory": self.theory.name,
            "stands": self.response is not None,
            "dead_thrust": self.bridge.dead_pull,
        }
        if self.response is None:
            return given | {"cannot_carry": str(self.refusals[self.theory])}
        _second, first = self.orders
        return given | self.response.to_dict() | {"first_order": first and first.to_dict()}

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        return {"suspension_bridge": self.values(), **sentences(self.findings([]))}
