"""A plane truss as the document stores it."""

import math
from typing import Any, Literal

from msgspec import field

from ...errors import InputError
from ...geometry import Point
from ...schema import Input, Name, Number, Pair, Positive, convert, place, shown

SHORTEST_BAR = 1e-9


class Member(Input, frozen=True):
    ends: tuple[Name, Name]
    kind: Literal["bar"] = "bar"
    modulus: Positive | None = field(default=None, name="E")
    area: Positive | None = field(default=None, name="A")
    second_moment: Positive | None = field(default=None, name="I")
    expansion: Number | None = field(default=None, name="alpha")


class Support(Input, frozen=True):
    """`angle` is that of a roller's reaction line. On a pin it only turns the symbol."""

    kind: Literal["pin", "roller", "fixed", "free"]
    angle: Number | None = None

    @property
    def line_angle(self) -> float:
        return 90.0 if self.angle is None else self.angle


class Load(Input, frozen=True):
    """A force at a joint, a temperature rise of a member, or the settlement of a support."""

    joint: Name | None = None
    force: Pair | None = None
    member: Name | None = None
    temperature: Number | None = None
    support: Name | None = None
    settlement: Pair | None = None


class FunicularChoice(Input, frozen=True):
    """The pole, measured from the start of the load line, and how far along the first reaction's
    line the polygon starts. None leaves the choice to the program."""

    pole: Pair | None = None
    start: Number | None = None


class Choices(Input, frozen=True):
    """For each load case, one funicular choice for each separate truss from left to right."""

    funicular: dict[Name, tuple[FunicularChoice, ...]] = {}


class Structure(Input, frozen=True, omit_defaults=False):
    joints: dict[Name, Pair] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Support] = {}
    cases: dict[Name, tuple[Load, ...]] = {}
    constructions: Choices = field(default_factory=Choices)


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
    return structure


def check_length(joints: dict[str, Point], name: str, member: Member) -> None:
    start, end = member.ends
    if math.dist(joints[start], joints[end]) < SHORTEST_BAR:
        cause = f"both its ends are joint {start}" if start == end else f"joints {start} and {end} coincide"
        raise InputError(f"bar {name} has zero length: {cause}.")


def _check_load(structure: Structure, load: Load, where: str) -> None:
    given = {key for key in Load.__struct_fields__ if getattr(load, key) is not None}
    if given == {"joint", "force"}:
        _require(load.joint in structure.joints, f"{where} acts at the unknown joint {shown(load.joint)}.")
    elif given == {"member", "temperature"}:
        member = structure.members.get(load.member or "")
        _require(member is not None, f"{where} acts on the unknown member {shown(load.member)}.")
        lacking = member is None or None in (member.modulus, member.area, member.expansion)
        _require(not lacking, f"{where} heats member {load.member}, which needs E, A and alpha for that.")
    elif given == {"support", "settlement"}:
        _require(
            load.support in structure.supports, f"{where} moves the unknown support {shown(load.support)}."
        )
    else:
        raise InputError(
            f'{where} must have "joint" and "force", "member" and "temperature", '
            'or "support" and "settlement".'
        )


def _refuse_other_kinds(plain: dict[str, Any]) -> None:
    """Valid files of kinds that are not solved here deserve a better answer than "unknown key"."""

    def entries(key: str) -> list[tuple[str, Any]]:
        return list(plain[key].items()) if isinstance(plain.get(key), dict) else []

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
