"""A cable as the document stores it. All its loads act downwards."""

import math
from typing import Any

import msgspec
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.numerals import brief
from statics_core.base.schema import Amount, Input, Number, Pair, Positive, checked, convert, place
from statics_core.base.units import rescaled

CONDITIONS = ("sag", "length", "thrust", "through")
MOST_LOADS = 500
# In spans. A cable that hangs deeper is two plumb lines.
DEEPEST = 1e4


class CableLoad(Input, frozen=True):
    """A `force`, or a `line` load per horizontal length. Places are measured level from the first end."""

    at: Amount | None = None
    force: Positive | None = None
    line: Positive | None = None
    start: Amount | None = msgspec.field(default=None, name="from")
    end: Amount | None = msgspec.field(default=None, name="to")


class Cable(Input, frozen=True):
    """`weight` is per length of cable and `line` per horizontal length. One of CONDITIONS fixes its shape.

    With a `temperature`, the state after that rise is worked out too; with E and A, the cable then stretches.
    """

    ends: tuple[Pair, Pair]
    weight: Amount | None = None
    line: Amount | None = None
    loads: tuple[CableLoad, ...] = ()
    sag: Positive | None = None
    length: Positive | None = None
    thrust: Positive | None = None
    through: Pair | None = None
    modulus: Positive | None = msgspec.field(default=None, name="E")
    area: Positive | None = msgspec.field(default=None, name="A")
    expansion: Number | None = msgspec.field(default=None, name="alpha")
    temperature: Number | None = None

    @property
    def first(self) -> complex:
        return complex(*self.ends[0])

    @property
    def chord(self) -> complex:
        return complex(*self.ends[1]) - self.first

    @property
    def span(self) -> float:
        return abs(self.chord.real)

    @property
    def condition(self) -> str:
        return next(key for key in CONDITIONS if getattr(self, key) is not None)

    def station(self, point: complex) -> float:
        """Level, from the first end towards the second."""
        return (point - self.first).real * math.copysign(1, self.chord.real)

    def depth(self, point: complex) -> float:
        """Below the chord."""
        return (self.first + self.chord * self.station(point) / self.span - point).imag


class Hanging(Input, frozen=True):
    cable: Cable


def read_cable(plain: dict[str, Any]) -> Hanging:
    return valid(convert(plain, Hanging).cable)


def valid(cable: Cable) -> Hanging:
    chord, given = abs(cable.chord), [key for key in CONDITIONS if getattr(cable, key) is not None]
    if cable.span <= max(1e-6 * chord, 1e-9):
        raise InputError("the cable’s ends must not be plumb above each other: it needs a span.")
    if len(given) != 1:
        has = f"it has {' and '.join(given)}" if given else "it has none"
        raise InputError(f"the cable needs exactly one of sag, length, thrust and through; {has}.")
    if cable.length is not None and cable.length <= chord * (1 + 1e-14):
        verdict = "shorter than" if cable.length < chord * (1 - 1e-14) else "no longer than"
        digits = 4 if cable.length < 0.999 * chord else 9
        raise InputError(
            f"a cable of length {brief(cable.length, digits)} is {verdict} "
            f"its chord of {brief(chord, digits)}, "
            "so it cannot hang between these ends. Make it longer, or move the ends closer."
        )
    if cable.through is not None:
        point = complex(*cable.through)
        if not 0 < cable.station(point) < cable.span or cable.depth(point) <= 1e-12 * chord:
            raise InputError(
                "the point that the cable passes through must lie between its ends and below its chord."
            )
    if len(cable.loads) > MOST_LOADS:
        raise InputError(f"a cable may have up to {MOST_LOADS} loads.")
    for index, load in enumerate(cable.loads):
        _check_load(load, cable.span, place(("cable", "loads", index)))
    if cable.temperature and cable.expansion is None:
        raise InputError("a change of temperature needs the cable’s alpha.")
    return Hanging(cable)


def _check_load(load: CableLoad, span: float, where: str) -> None:
    given = {key for key in load.__struct_fields__ if getattr(load, key) is not None}
    if given != {"at", "force"} and not {"line"} <= given <= {"line", "start", "end"}:
        raise InputError(f"{where} must have the keys at and force, or line with optional from and to.")
    stations = (
        [load.at] if load.at is not None else [load.start or 0.0, span if load.end is None else load.end]
    )
    if max(stations) > span * (1 + 1e-9) or (stations[0] >= stations[-1] and len(stations) > 1):
        raise InputError(
            f"{where} must lie between the ends, from 0 to {span:g} measured level, in that order."
        )


def changed_cable(hanging: Hanging, **values: Any) -> Hanging:
    """A condition that is given takes the place of the one before.

    If the span changes, loads keep their shares.
    """
    cable = hanging.cable
    new = replace(cable, **(dict.fromkeys(CONDITIONS) if values.keys() & set(CONDITIONS) else {}) | values)
    if new.span != cable.span:
        new = replace(
            new, loads=rescaled(new.loads, dict.fromkeys(("at", "start", "end"), new.span / cable.span))
        )
    return valid(checked(new, "cable"))
