"""A plane structure of bars and beams as the document stores it."""

import itertools
import math
from collections import Counter
from collections.abc import Mapping
from typing import Annotated, Any, Literal

import msgspec
from msgspec import field
from msgspec.structs import replace

from ...attempt import Attempt
from ...errors import InputError
from ...geometry import Point
from ...schema import (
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

SHORTEST_BAR = 1e-9
MOST_BARS = 200_000
MOST_AXLES = 200
MOST_EXCHANGES = 3


class Member(Input, frozen=True):
    """A beam carries no moment at its `hinges`. Loads on an `indirect` one reach only its ends."""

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


class Support(Input, frozen=True):
    """`angle` is that of a roller's reaction line. On a pin it only turns the symbol."""

    kind: Literal["pin", "roller", "fixed", "free"]
    angle: Number | None = None
    springs: Springs | None = None

    @property
    def holds(self) -> bool:
        return self.kind != "free" or bool(self.springs and any(msgspec.structs.astuple(self.springs)))

    @property
    def line_angle(self) -> float:
        return 90.0 if self.angle is None else self.angle


class Load(Input, frozen=True):
    """One of the kinds in LOAD_KINDS. Stations along a member are measured from its first end.

    Snow is per plan area. Wind presses on a bar's upper side, or on the left of an upright one.
    """

    joint: Name | None = None
    force: Pair | None = None
    member: Name | None = None
    temperature: Number | None = None
    support: Name | None = None
    settlement: Pair | None = None
    at: Number | None = None
    line: Pair | None = None
    line_end: Pair | None = None
    start: Number | None = field(default=None, name="from")
    end: Number | None = field(default=None, name="to")
    snow: Number | None = None
    wind: Number | None = None
    self_weight: Number | None = None
    moment: Number | None = None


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
    ({"support", "settlement"}, set()),
    ({"self_weight"}, set()),
)
STATIONS = ("at", "start", "end")


class FunicularChoice(Input, frozen=True):
    """The pole, measured from the start of the load line, and how far along the first reaction's
    line the polygon starts. None leaves the choice to the program."""

    pole: Pair | None = None
    start: Number | None = None


class Moving(Input, frozen=True):
    """Downward loads that run both ways along the path. An axle is its offset and its weight."""

    path: tuple[Name, ...]
    axles: tuple[tuple[Number, Amount], ...] = ()
    line: Amount | None = None


class TrainChoice(Input, frozen=True):
    """Where the train is shown, and the load case that is always there when it passes."""

    position: Number | None = None
    reversed: bool = False
    permanent: Name | None = None


class Probe(Input, frozen=True):
    """The section that is read off, at a share of its member's length, or the support; and which quantity
    its influence line is for."""

    member: Name | None = None
    share: Annotated[float, msgspec.Meta(ge=0, le=1)] | None = None
    support: Name | None = None
    quantity: Literal["N", "V", "M", "Rx", "Ry"] | None = None


class Cut(Input, frozen=True):
    """A section along a `line` or, where no straight one will do, through these `bars`."""

    line: tuple[Pair, Pair] | None = None
    bars: tuple[Name, ...] = ()
    other_part: bool = False


class Substitution(Input, frozen=True):
    """One of Henneberg's exchanges: a bar, and the joints of its substitute."""

    bar: Name
    substitute: tuple[Name, Name]


class Release(Input, frozen=True):
    """The bar that the kinematic method takes out, the one that it holds, and the largest velocity."""

    bar: Name
    held: Name | None = None
    velocity: Number | None = None


Method = Literal["ritter", "culmann", "henneberg", "kinematic", "practice"]


class Choices(Input, frozen=True):
    """For each load case, one funicular choice for each separate truss from left to right.

    `method` is shown in place of the force plan. `attempts` are a student's, by load case.
    """

    funicular: dict[Name, tuple[FunicularChoice, ...]] = {}
    train: TrainChoice | None = None
    probe: Probe | None = None
    method: Method | None = None
    cut: Cut | None = None
    exchanges: tuple[Substitution, ...] = ()
    release: Release | None = None
    attempts: dict[Name, Attempt] = {}


class Structure(Input, frozen=True):
    """`spacing` is the distance between trusses, which snow and wind are multiplied by."""

    joints: dict[Name, Pair] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Support] = {}
    cases: dict[Name, tuple[Load, ...]] = {}
    combinations: dict[Name, dict[Name, Number]] = {}
    spacing: Positive | None = None
    constructions: Choices = Choices()
    moving: Moving | None = None

    def length(self, bar: str) -> float:
        start, end = self.members[bar].ends
        return math.dist(self.joints[start], self.joints[end])


def moving_case(structure: Structure) -> str | None:
    """The name under which the train is looked at like a load case."""
    names = ("moving load" + "′" * primes for primes in itertools.count())
    taken = structure.cases.keys() | structure.combinations.keys()
    return next(name for name in names if name not in taken) if structure.moving else None


def write_structure(structure: Structure) -> dict[str, Any]:
    """The four main keys always stand in the file, for other programs to rely on."""
    plain: dict[str, Any] = {"joints": {}, "members": {}, "supports": {}, "cases": {}, **to_plain(structure)}
    return {key: value for key, value in plain.items() if value or key != "constructions"}


def read_structure(plain: dict[str, Any]) -> Structure:
    _refuse_other_kinds(plain)
    structure = convert(plain, Structure)
    for name, member in structure.members.items():
        for end in member.ends:
            _require(end in structure.joints, f"members/{name} ends at the unknown joint {shown(end)}.")
        check_length(structure.joints, name, member)
        if member.hinges or member.indirect:
            _check_beam(name, member)
    _require(
        len(structure.constructions.exchanges) <= MOST_EXCHANGES,
        f"constructions/exchanges may have up to {MOST_EXCHANGES} entries.",
    )
    if structure.moving:
        check_moving(structure, structure.moving)
    for joint in structure.supports:
        _require(joint in structure.joints, f"supports/{joint} stands at the unknown joint {shown(joint)}.")
    for case, loads in structure.cases.items():
        for index, load in enumerate(loads):
            check_load(structure, load, place(("cases", case, index)))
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


def check_size(bars: int) -> None:
    _require(bars <= MOST_BARS, f"there would be more than {MOST_BARS:,} bars, which is the limit.")


def check_length(joints: dict[str, Point], name: str, member: Member) -> None:
    start, end = member.ends
    if math.dist(joints[start], joints[end]) < SHORTEST_BAR:
        cause = f"both its ends are joint {start}" if start == end else f"joints {start} and {end} coincide"
        raise InputError(f"bar {name} has zero length: {cause}.")


def _check_beam(name: str, member: Member) -> None:
    key = "hinges" if member.hinges else "indirect"
    _require(member.kind == "beam", f'members/{name} has "{key}", which needs "kind": "beam".')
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


def check_load(structure: Structure, load: Load, where: str) -> None:
    given = {key for key in Load.__struct_fields__ if getattr(load, key) is not None}
    if not any(needed <= given <= needed | optional for needed, optional in LOAD_KINDS):
        kinds = "; ".join(
            ", ".join(sorted(needed, key=Load.__struct_fields__.index)) for needed, _ in LOAD_KINDS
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
    if "temperature" in given and None in (member.modulus, member.area, member.expansion):
        raise InputError(f"{where} heats member {load.member}, which needs E, A and alpha for that.")
    if given & {"snow", "wind"} and structure.spacing is None:
        raise InputError(
            f'{where} is a load per area, so the document needs "spacing", the distance between trusses.'
        )
    stations = [getattr(load, key) for key in STATIONS if key in given]
    if stations != sorted(stations) or not all(0 <= station <= length * (1 + 1e-6) for station in stations):
        raise InputError(
            f"{where} must lie on member {load.member}, from 0 to {length:g} along it, in that order."
        )


def _refuse_other_kinds(plain: dict[str, Any]) -> None:
    """Valid files of kinds that are not solved here deserve a better answer than "unknown key"."""

    def entries(key: str) -> list[tuple[str, Any]]:
        return list(plain[key].items()) if isinstance(plain.get(key), dict) else []

    check_size(len(entries("members")))
    limit = "this version of Seileck solves plane structures only."
    for name, position in entries("joints"):
        in_space = isinstance(position, list) and len(position) == 3
        _require(not in_space, f"joints/{name} has three coordinates, but {limit}")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(fault)
