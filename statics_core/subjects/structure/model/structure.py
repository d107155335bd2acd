"""A plane structure of bars and beams as the document stores it."""

import itertools
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, TypeVar

import msgspec
from msgspec import field
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import (
    Amount,
    Input,
    Name,
    Number,
    Pair,
    Positive,
    Text,
    convert,
    place,
    shown,
    suggestion,
    to_plain,
)

from .choices import MOST_EXCHANGES, MOST_REDUNDANTS, Choices

SHORTEST_BAR = 1e-9
MOST_BARS = 200_000
MOST_AXLES = 200


class Haunch(Input, frozen=True):
    """A straight one. It runs out at this `share` of the beam's length; at the end, I is `ratio` times as
    large."""

    share: Annotated[float, msgspec.Meta(ge=1e-6, le=1e9)]
    ratio: Annotated[float, msgspec.Meta(ge=1, le=1e6)]

    @property
    def deepening(self) -> float:
        return float(self.ratio ** (1 / 3))


Haunches = tuple[Haunch | None, Haunch | None]
NO_HAUNCHES: Haunches = (None, None)


class Member(Input, frozen=True):
    """A beam carries no moment at its `hinges`. Loads on an `indirect` one reach only its ends.

    `depth` is that over which a difference of temperature acts. It and I hold between the `haunches`.
    """

    ends: tuple[Name, Name]
    kind: Literal["bar", "beam"] = "bar"
    modulus: Positive | None = field(default=None, name="E")
    area: Positive | None = field(default=None, name="A")
    second_moment: Positive | None = field(default=None, name="I")
    expansion: Number | None = field(default=None, name="alpha")
    strength: Positive | None = None
    unit_weight: Positive | None = None
    # Names for what the numbers were taken from. Only the numbers count.
    material: Text = ""
    section: Text = ""
    hinges: tuple[Name, ...] = ()
    indirect: bool = False
    depth: Positive | None = None
    haunches: Haunches = NO_HAUNCHES
    tension_only: bool = False

    def renamed(self, names: Mapping[str, str]) -> "Member":
        """With other joints in place of some of its own."""
        start, end = (names.get(joint, joint) for joint in self.ends)
        return replace(
            self, ends=(start, end), hinges=tuple(names.get(joint, joint) for joint in self.hinges)
        )


class Springs(Input, frozen=True):
    """Force per length, and moment per radian."""

    x: Amount | None = None
    y: Amount | None = None
    rotation: Amount | None = None


SupportKind = Literal["pin", "roller", "fixed", "guided", "free"]
# To the right and upwards, and perhaps a counter-clockwise turn in radians.
Settlement = Annotated[tuple[Number, ...], msgspec.Meta(min_length=2, max_length=3)]


class Support(Input, frozen=True):
    """How a joint is held. A guided support is a roller that also holds the rotation.

    `angle` is that of the reaction line of those two. On a pin or a fixed end it only turns the symbol.
    """

    kind: SupportKind
    angle: Number | None = None
    springs: Springs | None = None

    @property
    def holds(self) -> bool:
        return self.kind != "free" or bool(self.springs and any(msgspec.structs.astuple(self.springs)))

    @property
    def slides(self) -> bool:
        """Whether it holds its joint along one line only."""
        return self.kind in ("roller", "guided")

    @property
    def holds_rotation(self) -> bool:
        return self.kind in ("fixed", "guided")

    @property
    def line_angle(self) -> float:
        return 90.0 if self.angle is None else self.angle


class Load(Input, frozen=True):
    """One of the kinds in LOAD_KINDS. Stations along a member are measured from its first end.

    Snow is per plan area. Wind presses on a bar's upper side, or on the left of an upright one.
    `temperature_difference` is how much warmer the other side is. `misfit` is how much too long a member is.
    """

    joint: Name | None = None
    force: Pair | None = None
    member: Name | None = None
    temperature: Number | None = None
    support: Name | None = None
    settlement: Settlement | None = None
    at: Number | None = None
    line: Pair | None = None
    line_end: Pair | None = None
    start: Number | None = field(default=None, name="from")
    end: Number | None = field(default=None, name="to")
    snow: Number | None = None
    wind: Number | None = None
    self_weight: Number | None = None
    moment: Number | None = None
    temperature_difference: Number | None = None
    misfit: Number | None = None

    @property
    def strains(self) -> bool:
        """Whether it changes a member's shape without any force."""
        return (self.temperature, self.temperature_difference, self.misfit) != (None, None, None)

    @property
    def shift(self) -> complex:
        """How far a settlement moves its support."""
        return complex(*self.settlement[:2]) if self.settlement else 0j

    @property
    def turn(self) -> float:
        """How far a settlement turns its support, in radians and counter-clockwise."""
        return sum(self.settlement[2:], 0.0) if self.settlement else 0.0


def settlement_of(shift: complex, turn: float) -> tuple[float, ...]:
    """A settlement as it is stored: the turn is left out where there is none."""
    return (*tidy_point(shift), tidy(turn)) if turn else tidy_point(shift)


# The keys that each kind of load needs, and those that it may have besides.
LOAD_KINDS: tuple[tuple[set[str], set[str]], ...] = (
    ({"joint", "force"}, {"moment"}),
    ({"joint", "moment"}, set()),
    ({"member", "at", "force"}, {"moment"}),
    ({"member", "at", "moment"}, set()),
    ({"member", "line"}, {"line_end", "start", "end"}),
    ({"member", "snow"}, set()),
    ({"member", "wind"}, set()),
    ({"member", "temperature"}, set()),
    ({"member", "temperature_difference"}, set()),
    ({"member", "misfit"}, set()),
    ({"support", "settlement"}, set()),
    ({"self_weight"}, set()),
)
STATIONS = ("at", "start", "end")


class Moving(Input, frozen=True):
    """Downward loads that run both ways along the path. An axle is its offset and its weight."""

    path: tuple[Name, ...]
    axles: tuple[tuple[Number, Amount], ...] = ()
    line: Amount | None = None


class Framework(Input, frozen=True):
    """What a plane structure and a space truss share, so that one edit can serve both."""

    joints: dict[Name, Any] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Any] = {}
    cases: dict[Name, tuple[Any, ...]] = {}
    combinations: dict[Name, dict[Name, Number]] = {}

    def length(self, bar: str) -> float:
        start, end = self.members[bar].ends
        return math.dist(self.joints[start], self.joints[end])


Framed = TypeVar("Framed", bound=Framework)


class Structure(Framework, frozen=True):
    """`spacing` is the distance between trusses, which snow and wind are multiplied by."""

    joints: dict[Name, Pair] = {}
    supports: dict[Name, Support] = {}
    cases: dict[Name, tuple[Load, ...]] = {}
    spacing: Positive | None = None
    constructions: Choices = Choices()
    moving: Moving | None = None


def moving_case(structure: Structure) -> str | None:
    """The name under which the train is looked at like a load case."""
    names = ("moving load" + "′" * primes for primes in itertools.count())
    taken = structure.cases.keys() | structure.combinations.keys()
    return next(name for name in names if name not in taken) if structure.moving else None


def write_structure(structure: Framework) -> dict[str, Any]:
    """The four main keys always stand in the file, for other programs to rely on."""
    plain: dict[str, Any] = {"joints": {}, "members": {}, "supports": {}, "cases": {}, **to_plain(structure)}
    return {key: value for key, value in plain.items() if value or key != "constructions"}


def is_in_space(plain: dict[str, Any]) -> bool:
    """The first joint decides."""
    first = next(iter(joints.values()), None) if isinstance(joints := plain.get("joints"), dict) else None
    return "space" in plain or (isinstance(first, list | tuple) and len(first) == 3)


def read_framework(plain: dict[str, Any], kind: type[Framed]) -> Framed:
    check_size(len(members) if isinstance(members := plain.get("members"), dict) else 0)
    structure = convert(plain, kind)
    for name, member in structure.members.items():
        for end in member.ends:
            _require(end in structure.joints, f"members/{name} ends at the unknown joint {shown(end)}.")
        check_length(structure.joints, name, member)
        if member.hinges or member.indirect or member.tension_only or any(member.haunches):
            _check_kind(name, member)
    for joint in structure.supports:
        _require(joint in structure.joints, f"supports/{joint} stands at the unknown joint {shown(joint)}.")
    for name, factors in structure.combinations.items():
        _require(
            name not in structure.cases,
            f"combinations/{name} has the name of a load case; rename one of them.",
        )
        for case in factors:
            hint = suggestion(case, structure.cases)
            _require(
                case in structure.cases,
                f"combinations/{name} uses the unknown load case {shown(case)}{hint}.",
            )
    return structure


def read_structure(plain: dict[str, Any]) -> Structure:
    structure = read_framework(plain, Structure)
    _require(
        len(structure.constructions.exchanges) <= MOST_EXCHANGES,
        f"constructions/exchanges may have up to {MOST_EXCHANGES} entries.",
    )
    _require(
        len(structure.constructions.redundants) <= MOST_REDUNDANTS,
        f"constructions/redundants may have up to {MOST_REDUNDANTS} entries.",
    )
    for redundant in structure.constructions.redundants:
        _require(
            (redundant.bar is None) != (redundant.support is None),
            'each of constructions/redundants needs either "bar" or "support".',
        )
    if structure.moving:
        check_moving(structure, structure.moving)
    for case, loads in structure.cases.items():
        for index, load in enumerate(loads):
            check_load(structure, load, place(("cases", case, index)))
    return structure


def check_size(bars: int) -> None:
    _require(bars <= MOST_BARS, f"there would be more than {MOST_BARS:,} bars, which is the limit.")


def check_length(joints: Mapping[str, Sequence[float]], name: str, member: Member) -> None:
    start, end = member.ends
    if math.dist(joints[start], joints[end]) < SHORTEST_BAR:
        cause = f"both its ends are joint {start}" if start == end else f"joints {start} and {end} coincide"
        raise InputError(f"bar {name} has zero length: {cause}.")


def _check_kind(name: str, member: Member) -> None:
    for key, is_given, kind in (
        ("hinges", member.hinges, "beam"),
        ("indirect", member.indirect, "beam"),
        ("haunches", any(member.haunches), "beam"),
        ("tension_only", member.tension_only, "bar"),
    ):
        _require(
            not is_given or member.kind == kind, f'members/{name} has "{key}", which needs "kind": "{kind}".'
        )
    for joint in member.hinges:
        _require(
            joint in member.ends,
            f"members/{name} has a hinge at {shown(joint)}, which is not one of its ends.",
        )


def check_moving(structure: Structure, moving: Moving) -> None:
    for joint in moving.path:
        _require(joint in structure.joints, f"moving/path has the unknown joint {shown(joint)}.")
    _require(len(moving.path) > 1, "moving/path needs at least two joints.")
    for joint, count in Counter(moving.path).most_common(1):
        _require(count == 1, f"the path of the moving load passes joint {joint} twice.")
    places = [structure.joints[joint] for joint in moving.path]
    _require(len(set(places)) > 1, "the path of the moving load has no length.")
    _require(len(moving.axles) <= MOST_AXLES, f"a train may have up to {MOST_AXLES} axles.")


def needed_for_heat(member: Member, load: Load) -> str:
    """What the member must have for this load, if it lacks any of it."""
    if load.temperature is not None and None in (member.modulus, member.area, member.expansion):
        return "E, A and alpha"
    if getattr(load, "temperature_difference", None) is None:
        return ""
    if member.kind != "beam":
        return "to be a beam"
    lacks = None in (member.modulus, member.second_moment, member.expansion, member.depth)
    return "E, I, alpha and a depth" * lacks


def check_load(structure: Framework, load: Any, where: str) -> None:
    """A load in space has only some of the keys, and so only some of the kinds."""
    keys = load.__struct_fields__
    given = {key for key in keys if getattr(load, key) is not None}
    if not any(needed <= given <= needed | optional for needed, optional in LOAD_KINDS):
        kinds = "; ".join(
            ", ".join(sorted(needed, key=keys.index)) for needed, _ in LOAD_KINDS if needed <= set(keys)
        )
        raise InputError(f"{where} must have one of these sets of keys: {kinds}.")
    for noun, name, known in (
        ("joint", load.joint, structure.joints),
        ("member", load.member, structure.members),
        ("support", load.support, structure.supports),
    ):
        if name is not None and name not in known:
            raise InputError(f"{where} acts on the unknown {noun} {shown(name)}.")
    if load.member is None:
        return
    member, length = structure.members[load.member], structure.length(load.member)
    if needs := needed_for_heat(member, load):
        raise InputError(f"{where} heats member {load.member}, which needs {needs} for that.")
    if given & {"snow", "wind"} and isinstance(structure, Structure) and structure.spacing is None:
        raise InputError(
            f'{where} is a load per area, so the document needs "spacing", the distance between trusses.'
        )
    stations = [getattr(load, key) for key in STATIONS if key in given]
    if stations != sorted(stations) or not all(0 <= station <= length * (1 + 1e-6) for station in stations):
        raise InputError(
            f"{where} must lie on member {load.member}, from 0 to {length:g} along it, in that order."
        )


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(fault)
