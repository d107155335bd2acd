"""A cable as the document stores it. All its loads act downwards."""

import math
from typing import Annotated, Any

import msgspec
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Place
from statics_core.base.numerals import brief, general
from statics_core.base.rounding import tidy
from statics_core.base.schema import Amount, Input, Number, Positive, checked, convert
from statics_core.base.text import N_, _, joined, paragraph

# The fields of which exactly one is given. The others follow from it.
CONDITIONS = ("sag", "length", "thrust", "through")
MOST_LOADS = 500
# In spans. A cable that hangs deeper is two plumb lines.
DEEPEST = 1e4
# Lengths that differ by less than this share are equal.
_SAME_LENGTH = 1e-14


class CableLoad(Input, frozen=True):
    """A point load, or a load per horizontal length. Its places are measured level from the first end."""

    at: Annotated[Amount | None, Field("length", N_("At"))] = None
    force: Annotated[Positive | None, Field("force", N_("Size"))] = None
    line: Annotated[Positive | None, Field("line load", N_("Size"))] = None
    start: Annotated[Amount | None, Field("length", N_("From"))] = msgspec.field(default=None, name="from")
    end: Annotated[Amount | None, Field("length", N_("To"))] = msgspec.field(default=None, name="to")

    def reach(self, span: float) -> tuple[float, float]:
        """Where a line load begins and ends. Without limits of its own it covers the span."""
        return self.start or 0.0, span if self.end is None else self.end


class Cable(Input, frozen=True):
    """A cable between two ends, with its loads and the one of the CONDITIONS that settles its shape.

    `weight` is per length of cable, and `line` per horizontal length. With a `temperature`, the state after
    that rise is worked out too; with E and A, the cable then stretches.
    """

    ends: tuple[Place, Place]
    weight: Annotated[Amount | None, Field("line load", N_("Weight"))] = None
    line: Annotated[Amount | None, Field("line load", N_("Load"))] = None
    loads: tuple[CableLoad, ...] = ()
    sag: Annotated[Positive | None, Field("length", N_("Sag"))] = None
    length: Annotated[Positive | None, Field("length", N_("Length"))] = None
    thrust: Annotated[Positive | None, Field("force", N_("Thrust"))] = None
    through: Place | None = None
    modulus: Annotated[Positive | None, Field("stress", N_("E"))] = msgspec.field(default=None, name="E")
    area: Annotated[Positive | None, Field("area", N_("A"))] = msgspec.field(default=None, name="A")
    expansion: Annotated[Number | None, Field("number", N_("α"), N_("12e-6"))] = msgspec.field(
        default=None, name="alpha"
    )
    temperature: Annotated[Number | None, Field("number", N_("ΔT"))] = None

    @property
    def first(self) -> complex:
        return complex(*self.ends[0])

    @property
    def chord(self) -> complex:
        """The way from the first end to the second."""
        return complex(*self.ends[1]) - self.first

    @property
    def span(self) -> float:
        return abs(self.chord.real)

    @property
    def sense(self) -> float:
        """1 if the second end lies to the right of the first, and −1 if to the left."""
        return math.copysign(1, self.chord.real)

    @property
    def condition(self) -> str:
        """The one of the CONDITIONS that is given."""
        return next(key for key in CONDITIONS if getattr(self, key) is not None)

    def station(self, point: complex) -> float:
        """The level distance of a point from the first end, towards the second."""
        return (point - self.first).real * self.sense

    def depth(self, point: complex) -> float:
        """How far a point lies below the chord."""
        return (self.first + self.chord * self.station(point) / self.span - point).imag


class CableInputs(Input, frozen=True):
    """The keys that a document with a cable has."""

    cable: Cable


def read_cable(plain: dict[str, Any]) -> CableInputs:
    return valid(convert(plain, CableInputs).cable)


def valid(cable: Cable) -> CableInputs:
    """The inputs of this cable, if it can hang between its ends and its loads lie on it."""
    if cable.span <= max(1e-6 * abs(cable.chord), 1e-9):
        raise InputError(_("The cable needs a span, so one end must not lie straight above the other."))
    _check_condition(cable)
    if len(cable.loads) > MOST_LOADS:
        raise InputError(_("A cable may have up to {most} loads.", most=MOST_LOADS))
    for number, load in enumerate(cable.loads, 1):
        _check_load(load, number, cable.span)
    if cable.temperature and cable.expansion is None:
        raise InputError(
            _("A change of temperature needs the cable’s coefficient of expansion α (the key “alpha”).")
        )
    return CableInputs(cable)


def _check_condition(cable: Cable) -> None:
    given = [key for key in CONDITIONS if getattr(cable, key) is not None]
    if len(given) != 1:
        needs = _("The cable needs exactly one of the keys {keys}.", keys=joined(CONDITIONS))
        has = _("It has {given}.", given=joined(given)) if given else _("It has none of them.")
        raise InputError(paragraph(needs, has))
    chord = abs(cable.chord)
    if cable.length is not None and cable.length <= chord * (1 + _SAME_LENGTH):
        raise InputError(_too_short(cable.length, chord))
    if cable.through is not None:
        point = complex(*cable.through)
        if not 0 < cable.station(point) < cable.span or cable.depth(point) <= 1e-12 * chord:
            raise InputError(
                _("The point that the cable passes through must lie between its ends and below its chord.")
            )


def _too_short(length: float, chord: float) -> str:
    digits = 4 if length < 0.999 * chord else 9
    if length < chord * (1 - _SAME_LENGTH):
        cause = N_(
            "A cable of length {length} is shorter than its chord of {chord}, so it cannot hang between "
            "these ends."
        )
    else:
        cause = N_(
            "A cable of length {length} is no longer than its chord of {chord}, so it cannot hang between "
            "these ends."
        )
    return paragraph(
        cause(length=brief(length, digits), chord=brief(chord, digits)),
        _("Make it longer, or move the ends closer."),
    )


def _check_load(load: CableLoad, number: int, span: float) -> None:
    given = {key for key in load.__struct_fields__ if getattr(load, key) is not None}
    if given != {"at", "force"} and not {"line"} <= given <= {"line", "start", "end"}:
        raise InputError(
            _(
                "Load {number} must have the keys “at” and “force”, or else “line” and, if it covers only a "
                "part of the span, “from” and “to”.",
                number=number,
            )
        )
    start, end = load.reach(span) if load.at is None else (load.at, load.at)
    if max(start, end) > span * (1 + 1e-9):
        raise InputError(
            _(
                "Load {number} must lie between the ends of the cable: from 0 to {span}, measured level.",
                number=number,
                span=general(span),
            )
        )
    if load.at is None and start >= end:
        raise InputError(_("Load {number} must end further along the span than it begins.", number=number))


def changed_cable(inputs: CableInputs, **values: object) -> CableInputs:
    """The cable with other values. A condition among them takes the place of the one before.

    If the span changes, each load stays at the same share of it.
    """
    if values.keys() & set(CONDITIONS):
        values = dict.fromkeys(CONDITIONS) | values
    new = replace(inputs.cable, **values)
    if new.span != inputs.cable.span:
        new = replace(new, loads=tuple(_spread(load, new.span / inputs.cable.span) for load in new.loads))
    return valid(checked(new, "cable"))


def _spread(load: CableLoad, factor: float) -> CableLoad:
    places = {key: getattr(load, key) for key in ("at", "start", "end")}
    return replace(load, **{key: tidy(place * factor) for key, place in places.items() if place})
