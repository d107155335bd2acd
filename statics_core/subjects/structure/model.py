"""A plane truss as the document stores it."""

import math
from typing import Any, Literal

from msgspec import field

from ...errors import InputError
from ...geometry import Point
from ...schema import Input, Name, Number, Pair, Positive, Text, convert, place, shown, suggestion, to_plain

SHORTEST_BAR = 1e-9
MOST_BARS = 200_000


class Member(Input, frozen=True):
    ends: tuple[Name, Name]
    kind: Literal["bar"] = "bar"
    modulus: Positive | None = field(default=None, name="E")
    area: Positive | None = field(default=None, name="A")
    second_moment: Positive | None = field(default=None, name="I")
    expansion: Number | None = field(default=None, name="alpha")
    strength: Positive | None = None
    unit_weight: Positive | None = None
    # Names for what the numbers were taken from. Only the numbers count.
    material: Text = ""
    section: Text = ""


class Support(Input, frozen=True):
    """`angle` is that of a roller's reaction line. On a pin it only turns the symbol."""

    kind: Literal["pin", "roller", "fixed", "free"]
    angle: Number | None = None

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


# The keys that each kind of load needs, and those that it may have besides.
LOAD_KINDS: tuple[tuple[set[str], set[str]], ...] = (
    ({"joint", "force"}, set()),
    ({"member", "at", "force"}, set()),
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


class Choices(Input, frozen=True):
    """For each load case, one funicular choice for each separate truss from left to right."""

    funicular: dict[Name, tuple[FunicularChoice, ...]] = {}


class Structure(Input, frozen=True):
    """`spacing` is the distance between trusses, which snow and wind are multiplied by."""

    joints: dict[Name, Pair] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Support] = {}
    cases: dict[Name, tuple[Load, ...]] = {}
    combinations: dict[Name, dict[Name, Number]] = {}
    spacing: Positive | None = None
    constructions: Choices = Choices()

    def length(self, bar: str) -> float:
        start, end = self.members[bar].ends
        return math.dist(self.joints[start], self.joints[end])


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
    for joint in structure.supports:
        _require(joint in structure.joints, f"supports/{joint} stands at the unknown joint {shown(joint)}.")
    for case, loads in structure.cases.items():
        for index, load in enumerate(loads):
            _check_load(structure, load, place(("cases", case, index)))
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


def _check_load(structure: Structure, load: Load, where: str) -> None:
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
    limit = "this version of Seileck solves plane trusses on rigid supports only."
    for name, position in entries("joints"):
        in_space = isinstance(position, list) and len(position) == 3
        _require(not in_space, f"joints/{name} has three coordinates, but {limit}")
    for name, member in entries("members"):
        is_beam = isinstance(member, dict) and member.get("kind") == "beam"
        _require(not is_beam, f"members/{name} is a beam, but {limit}")
    for name, support in entries("supports"):
        has_springs = isinstance(support, dict) and "springs" in support
        _require(not has_springs, f"supports/{name} has springs, but {limit}")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(fault)
