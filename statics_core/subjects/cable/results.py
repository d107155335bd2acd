"""Everything that follows from a cable."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from statics_core.base.geometry import to_point
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.style import Style
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved

from .flat import FlatCable
from .model import DEEPEST, Hanging
from .shape import SLACKEST, Curve, root, stretches

RAYS, TANGENTS, DIMENSIONS, AFTER = "rays", "tangents", "dimensions", "after"
_PARTS = (
    Part(TANGENTS, "Tangents of the strips"),
    Part(RAYS, "Rays"),
    Part(DIMENSIONS, "Chord, sag and length"),
    Part(AFTER, "After the change of temperature"),
)
_TAUTEST = 1e9


class HungCable(Solved):
    """The result of `solve` for a cable. Without a `shape`, `refusal` says why."""

    def __init__(self, hanging: Hanging, _style: Style) -> None:
        self.hanging, self.cable = hanging, hanging.cable
        self.pieces, self.weight = stretches(self.cable), self.cable.weight or 0.0
        self.total = sum(one.force + (one.line + self.weight) * one.run for one in self.pieces)
        self.flat = FlatCable(self.pieces, self.weight, self.cable.chord)
        self.shape = self._find() if self.total else None
        self.refusal = (
            ""
            if self.shape
            else (
                f"With this {self.cable.condition} it would hang thousands of "
                "spans deep, or be too taut to work out."
            )
            if self.total
            else "It has no load between its ends, so nothing gives it a shape. Give it a weight or a load."
        )

    def _with(self, thrust: float) -> Curve:
        return Curve(self.pieces, self.weight, self.cable.chord.imag, thrust)

    def _search(self, misfit: Callable[[Curve], float], guess: float) -> Curve | None:
        """The misfit rises with the thrust."""
        least = max(self.weight * self.cable.span / SLACKEST, self.total / (8 * DEEPEST))
        found = root(
            lambda logarithm: misfit(self._with(math.exp(logarithm))), math.log(guess), 0.05, math.log(least)
        )
        return (
            self._with(math.exp(found))
            if found is not None and math.exp(found) < _TAUTEST * self.total
            else None
        )

    def _find(self) -> Curve | None:
        cable, guess = self.cable, self.flat.thrust(self.cable)
        if cable.thrust is not None:
            is_sound = max(self.weight * cable.span / SLACKEST, self.total / (8 * DEEPEST)) <= cable.thrust
            return self._with(cable.thrust) if is_sound else None
        if (length := cable.length) is not None:
            return self._search(lambda shape: length - shape.length, guess)
        point = (
            complex(*cable.through)
            if cable.through
            else cable.first + cable.chord / 2 - 1j * (cable.sag or 0.0)
        )
        station, height = cable.station(point), (point - cable.first).imag
        return self._search(lambda shape: shape.at(station)[0] - height, guess) if guess > 0 else None

    def point(self, shape: Curve, station: float) -> complex:
        return self.cable.first + complex(math.copysign(station, self.cable.chord.real), shape.at(station)[0])

    def sag(self, shape: Curve) -> float:
        return self.cable.chord.imag / 2 - shape.at(shape.span / 2)[0]

    def reactions(self, shape: Curve) -> list[complex]:
        """With the loads that stand on the ends."""
        cable, way = self.cable, math.copysign(1, self.cable.chord.real)
        hung = [(load.at, load.force or 0.0) for load in cable.loads if load.at is not None]
        on_first = sum(force for at, force in hung if at <= 0)
        on_last = sum(force for at, force in hung if at >= cable.span)
        return [
            -shape.thrust * complex(way, shape.first_slope) + 1j * on_first,
            shape.thrust * complex(way, shape.last_slope) + 1j * on_last,
        ]

    @property
    def _stiffness(self) -> float:
        return (self.cable.modulus or math.inf) * (self.cable.area or math.inf)

    @property
    def _strain(self) -> float:
        return (self.cable.expansion or 0.0) * (self.cable.temperature or 0.0)

    @cached_property
    def after(self) -> Curve | None:
        """After the change of temperature, with the same loads per length."""
        if (before := self.shape) is None or not self.cable.temperature:
            return None
        slack = before.length * (1 + self._strain) - before.stretching / self._stiffness
        if self._stiffness == math.inf and slack <= abs(self.cable.chord):
            return None
        return self._search(
            lambda shape: slack + shape.stretching / self._stiffness - shape.length, before.thrust
        )

    def values(self, shape: Curve) -> dict[str, float]:
        tension = shape.thrust * math.hypot(1, max(abs(shape.first_slope), abs(shape.last_slope)))
        return {
            "thrust": shape.thrust,
            "length": shape.length,
            "sag": self.sag(shape),
            "max_tension": tension,
        }

    def flat_values(self, after: bool = False) -> dict[str, float]:
        thrust: float | None = self.flat.thrust(self.cable)
        if after and thrust:
            thrust = self.flat.thrust_after(thrust, self._strain, self._stiffness)
        return (
            {"thrust": thrust, "length": self.flat.length(thrust), "sag": self.flat.sag(thrust)}
            if thrust
            else {}
        )

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        return {"funicular": Construction("The cable as a funicular", {RAYS: True, TANGENTS: True})}

    def findings(self, cases: list[str]) -> list[Finding]:
        if self.shape is None:
            return [Finding(Severity.FAILURE, f"The cable has no equilibrium. {self.refusal}")]
        if self.cable.temperature and self.after is None:
            cure = " Give it E and A, so that it can stretch." * (self._stiffness == math.inf)
            return [
                Finding(
                    Severity.WARNING,
                    "After the change of temperature the cable would be shorter "
                    f"than its chord, or too slack.{cure}",
                )
            ]
        is_rigid = self.cable.temperature and self._stiffness == math.inf
        return [
            Finding(Severity.NOTE, "Without E and A the cable does not stretch as its tension changes.")
        ] * bool(is_rigid)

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
