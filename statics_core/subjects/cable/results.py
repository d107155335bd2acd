"""Everything that follows from a cable."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from statics_core.base.geometry import to_point
from statics_core.base.report import Finding, failure, note, sentences, warning
from statics_core.base.style import Style
from statics_core.base.text import N_, _, paragraph
from statics_core.kit.subject import Part, Solved

from .flat import FlatCable
from .model import DEEPEST, CableInputs
from .shape import SLACKEST, CableCurve, root, stretches

RAYS = "rays"
TANGENTS = "tangents"
DIMENSIONS = "dimensions"
AFTER = "after"
_PARTS = (
    Part(TANGENTS, N_("Tangents of the strips")),
    Part(RAYS, N_("Rays")),
    Part(DIMENSIONS, N_("Chord, sag and length")),
    Part(AFTER, N_("After the change of temperature")),
)
# The greatest thrust that is looked for, in whole loads.
_TAUTEST = 1e9


class SolvedCable(Solved):
    """The result of `solve` for a cable. If it has no `shape`, `refusal` says why."""

    def __init__(self, inputs: CableInputs, _style: Style) -> None:
        self.inputs = inputs
        self.cable = inputs.cable
        self.pieces = stretches(self.cable)
        self.weight = self.cable.weight or 0.0
        self.total_load = sum(one.force + (one.line + self.weight) * one.run for one in self.pieces)
        self.flat = FlatCable(self.pieces, self.weight, self.cable.chord)
        self.shape = self._find_shape() if self.total_load else None

    @property
    def refusal(self) -> str:
        if self.shape:
            return ""
        if not self.total_load:
            return _(
                "The cable has no load between its ends, so nothing gives it a shape. Give it a weight or a "
                "load."
            )
        return _(
            "The cable would hang thousands of spans deep, or be too taut to work out. Give it another sag, "
            "length or thrust."
        )

    @property
    def _least_thrust(self) -> float:
        """Below this thrust the cable hangs too deep to be worked out."""
        return max(self.weight * self.cable.span / SLACKEST, self.total_load / (8 * DEEPEST))

    def _with_thrust(self, thrust: float) -> CableCurve:
        return CableCurve(self.pieces, self.weight, self.cable.chord.imag, thrust)

    def _search(self, misfit: Callable[[CableCurve], float], guess: float) -> CableCurve | None:
        """Find the shape whose misfit is zero, from a guess of its thrust. The misfit must rise with that."""

        def misfit_at(logarithm: float) -> float:
            return misfit(self._with_thrust(math.exp(logarithm)))

        found = root(misfit_at, math.log(guess), 0.05, math.log(self._least_thrust))
        if found is None or math.exp(found) >= _TAUTEST * self.total_load:
            return None
        return self._with_thrust(math.exp(found))

    def _find_shape(self) -> CableCurve | None:
        cable = self.cable
        if cable.thrust is not None:
            return self._with_thrust(cable.thrust) if cable.thrust >= self._least_thrust else None
        guess = self.flat.thrust(cable)
        if (length := cable.length) is not None:
            return self._search(lambda shape: length - shape.length, guess)
        if cable.through:
            point = complex(*cable.through)
        else:
            point = cable.first + cable.chord / 2 - 1j * (cable.sag or 0.0)
        station = cable.station(point)
        height = (point - cable.first).imag
        return self._search(lambda shape: shape.at(station)[0] - height, guess) if guess > 0 else None

    def point(self, shape: CableCurve, station: float) -> complex:
        """The point of the cable at this level distance from its first end."""
        return self.cable.first + complex(self.cable.sense * station, shape.at(station)[0])

    def sag(self, shape: CableCurve) -> float:
        """How far the cable hangs below its chord at midspan."""
        return self.cable.chord.imag / 2 - shape.at(shape.span / 2)[0]

    def reactions(self, shape: CableCurve) -> list[complex]:
        """The forces of the two supports, which also carry any loads that hang right on the ends."""
        cable = self.cable
        hung = [(load.at, load.force or 0.0) for load in cable.loads if load.at is not None]
        on_first = sum(force for at, force in hung if at <= 0)
        on_last = sum(force for at, force in hung if at >= cable.span)
        return [
            -shape.thrust * complex(cable.sense, shape.first_slope) + 1j * on_first,
            shape.thrust * complex(cable.sense, shape.last_slope) + 1j * on_last,
        ]

    @property
    def _stiffness(self) -> float:
        """EA, which is infinite unless both are given."""
        return (self.cable.modulus or math.inf) * (self.cable.area or math.inf)

    @property
    def _thermal_strain(self) -> float:
        return (self.cable.expansion or 0.0) * (self.cable.temperature or 0.0)

    @cached_property
    def after(self) -> CableCurve | None:
        """The shape after the change of temperature, under the same loads per length."""
        if (before := self.shape) is None or not self.cable.temperature:
            return None
        unstretched = before.length * (1 + self._thermal_strain) - before.stretching / self._stiffness
        if self._stiffness == math.inf and unstretched <= abs(self.cable.chord):
            return None
        return self._search(
            lambda shape: unstretched + shape.stretching / self._stiffness - shape.length, before.thrust
        )

    def values(self, shape: CableCurve) -> dict[str, float]:
        """The main results for a shape, under their keys in the JSON."""
        steepest = max(abs(shape.first_slope), abs(shape.last_slope))
        return {
            "thrust": shape.thrust,
            "length": shape.length,
            "sag": self.sag(shape),
            "max_tension": shape.thrust * math.hypot(1, steepest),
        }

    def flat_values(self, after: bool = False) -> dict[str, float]:
        """The main results by the formulas for a small sag, before or `after` the change of temperature."""
        thrust: float | None = self.flat.thrust(self.cable)
        if after and thrust:
            thrust = self.flat.thrust_after(thrust, self._thermal_strain, self._stiffness)
        if not thrust:
            return {}
        return {"thrust": thrust, "length": self.flat.length(thrust), "sag": self.flat.sag(thrust)}

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    def findings(self, cases: list[str]) -> list[Finding]:
        if self.shape is None:
            return [failure("no-shape", paragraph(_("There is no equilibrium."), self.refusal))]
        if not self.cable.temperature:
            return []
        can_stretch = self._stiffness != math.inf
        if self.after is None:
            cause = _(
                "After the change of temperature the cable would be shorter than its chord, or too slack."
            )
            remedy = "" if can_stretch else _("Give it E and A, so that it can stretch.")
            return [warning("no-shape-after", paragraph(cause, remedy))]
        if can_stretch:
            return []
        return [note("no-stretch", _("Without E and A the cable does not stretch as its tension changes."))]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        if (shape := self.shape) is None:
            return {"cable": {"cannot_carry": self.refusal}, **sentences(self.findings([]))}
        result: dict[str, Any] = {
            **self.values(shape),
            "reactions": [list(to_point(force)) for force in self.reactions(shape)],
            "lowest": list(to_point(self.point(shape, shape.lowest))),
            "corners": [
                list(to_point(self.point(shape, piece.start))) for piece in self.pieces if piece.force
            ],
            "flat": self.flat_values(),
        }
        if self.after:
            result["after_temperature"] = {**self.values(self.after), "flat": self.flat_values(after=True)}
        return {"cable": result, **sentences(self.findings([]))}
