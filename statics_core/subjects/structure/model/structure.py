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
from statics_core.base.fields import Angle, Factor, Field, Force, Length, Place, Size
from statics_core.base.numerals import general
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
    did_you_mean,
    to_plain,
)
from statics_core.base.text import N_, _, paragraph

from .choices import MOST_EXCHANGES, MOST_REDUNDANTS, Choices

SHORTEST_BAR = 1e-9
MOST_BARS = 200_000
MOST_AXLES = 200
MOST_HAUNCH_RATIO = 1e6
# The share of its length by which a load may overshoot a member, since a typed length is rounded.
_OVERSHOOT = 1e-6


class Haunch(Input, frozen=True):
    """A straight deepening of a beam towards one of its ends.

    It runs out at this `share` of the beam's length. At the end, I is `ratio` times that of the beam.
    """

    share: Annotated[float, msgspec.Meta(ge=1e-6, le=1e9), Field("number")]
    ratio: Annotated[float, msgspec.Meta(ge=1, le=MOST_HAUNCH_RATIO), Field("number")]

    @property
    def deepening(self) -> float:
        """How many times deeper a rectangular section is at the end."""
        return float(self.ratio ** (1 / 3))


Haunches = tuple[Haunch | None, Haunch | None]
NO_HAUNCHES: Haunches = (None, None)
MemberKind = Literal["bar", "beam"]

_KIND = Field(label=N_("Kind"), choices={"bar": N_("bar"), "beam": N_("beam")})
_LOADING = Field(label=N_("Loading"), choices={False: N_("direct"), True: N_("indirect")})
_CARRIES = Field(label=N_("Carries"), choices={False: N_("push and pull"), True: N_("tension only")})


class Member(Input, frozen=True):
    """A bar or a beam between two joints, with its section and its material.

    A beam carries no moment at its `hinges`, and loads on an `indirect` one reach only its ends. `depth` is
    that over which a difference of temperature acts. It and I hold between the `haunches`.

    A new field with a label gets its row in the inspector, in the plane and in space. It goes at the end.
    """

    ends: tuple[Name, Name]
    kind: Annotated[MemberKind, _KIND] = "bar"
    modulus: Annotated[Positive | None, Field("stress", N_("E"))] = field(default=None, name="E")
    area: Annotated[Positive | None, Field("area", N_("A"))] = field(default=None, name="A")
    second_moment: Annotated[Positive | None, Field("second moment", N_("I"))] = field(default=None, name="I")
    expansion: Factor | None = field(default=None, name="alpha")
    strength: Annotated[Positive | None, Field("stress", N_("Strength"))] = None
    unit_weight: Annotated[Positive | None, Field("unit weight", N_("Weight"))] = None
    # Names for what the numbers were taken from. Only the numbers count.
    material: Text = ""
    section: Text = ""
    hinges: tuple[Name, ...] = ()
    indirect: Annotated[bool, _LOADING] = False
    depth: Annotated[Positive | None, Field("length", N_("Depth"))] = None
    haunches: Haunches = NO_HAUNCHES
    tension_only: Annotated[bool, _CARRIES] = False

    def renamed(self, names: Mapping[str, str]) -> "Member":
        """The member with other joints in place of some of its own."""
        start, end = (names.get(joint, joint) for joint in self.ends)
        return replace(
            self, ends=(start, end), hinges=tuple(names.get(joint, joint) for joint in self.hinges)
        )


# The fields of a member that mean something for one kind only. The inspector hides them for the other.
ONLY_FOR: dict[str, MemberKind] = {
    "hinges": "beam",
    "indirect": "beam",
    "depth": "beam",
    "haunches": "beam",
    "tension_only": "bar",
}


class Springs(Input, frozen=True):
    """The stiffnesses of a yielding support: force per length, and moment per radian."""

    x: Annotated[Amount | None, Field("line load", N_("x"))] = None
    y: Annotated[Amount | None, Field("line load", N_("y"))] = None
    rotation: Annotated[Amount | None, Field("moment", N_("Per rad"))] = None


SupportKind = Literal["pin", "roller", "fixed", "guided", "free"]
# To the right and upwards, and perhaps a counter-clockwise turn in radians.
Settlement = Annotated[
    tuple[Number, ...], msgspec.Meta(min_length=2, max_length=3), Field(("length", "length", "number"))
]


class Support(Input, frozen=True):
    """How a joint is held. A guided support is a roller that also holds the rotation.

    `angle` is that of the reaction line of those two. On a pin or a fixed end it only turns the symbol.
    """

    kind: SupportKind
    angle: Angle | None = None
    springs: Springs | None = None

    @property
    def holds(self) -> bool:
        """Whether it holds its joint at all, rigidly or by a spring."""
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
        """The direction of the reaction line in degrees."""
        return 90.0 if self.angle is None else self.angle


class Load(Input, frozen=True):
    """One load of a load case. Which fields it has decides its kind; see LOAD_KINDS.

    Stations along a member are measured from its first end. Snow is per plan area. Wind presses on a bar's
    upper side, or on the left of an upright one. `temperature_difference` is how much warmer the other side
    is. `misfit` is how much too long a member is.
    """

    joint: Name | None = None
    force: Force | None = None
    member: Name | None = None
    temperature: Annotated[Number | None, Field("temperature")] = None
    support: Name | None = None
    settlement: Settlement | None = None
    at: Length | None = None
    line: Annotated[Pair | None, Field("line load")] = None
    line_end: Annotated[Pair | None, Field("line load")] = None
    start: Length | None = field(default=None, name="from")
    end: Length | None = field(default=None, name="to")
    snow: Annotated[Number | None, Field("pressure")] = None
    wind: Annotated[Number | None, Field("pressure")] = None
    self_weight: Factor | None = None
    moment: Annotated[Number | None, Field("moment")] = None
    temperature_difference: Annotated[Number | None, Field("temperature")] = None
    misfit: Annotated[Number | None, Field("movement")] = None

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
# The fields of a load that are distances along its member.
STATIONS = ("at", "start", "end")
# Its offset along the train, and its weight.
Axle = Annotated[tuple[Number, Amount], Field(("length", "force"))]


class Moving(Input, frozen=True):
    """A train of axles and a line load, which act downwards and run both ways along the path."""

    path: tuple[Name, ...]
    axles: tuple[Axle, ...] = ()
    line: Annotated[Amount | None, Field("line load", N_("Line load"))] = None


class Framework(Input, frozen=True):
    """What a plane structure and a space truss share, so that one edit can serve both."""

    joints: dict[Name, Any] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Any] = {}
    cases: dict[Name, tuple[Any, ...]] = {}
    combinations: dict[Name, dict[Name, Factor]] = {}

    def length(self, bar: str) -> float:
        start, end = self.members[bar].ends
        return math.dist(self.joints[start], self.joints[end])


Framed = TypeVar("Framed", bound=Framework)


class Structure(Framework, frozen=True):
    """A plane truss, beam or frame with its loads.

    `spacing` is the distance between trusses, which snow and wind are multiplied by.
    """

    joints: dict[Name, Place] = {}
    supports: dict[Name, Support] = {}
    cases: dict[Name, tuple[Load, ...]] = {}
    spacing: Size | None = None
    constructions: Choices = Choices()
    moving: Moving | None = None


def moving_case(structure: Structure) -> str | None:
    """The name under which the train is looked at like a load case."""
    names = ("moving load" + "′" * primes for primes in itertools.count())  # untranslated
    taken = structure.cases.keys() | structure.combinations.keys()
    return next(name for name in names if name not in taken) if structure.moving else None


def write_structure(structure: Framework) -> dict[str, Any]:
    """The structure as JSON values. The four main keys are always there, for other programs to rely on."""
    plain: dict[str, Any] = {"joints": {}, "members": {}, "supports": {}, "cases": {}, **to_plain(structure)}
    return {key: value for key, value in plain.items() if value or key != "constructions"}


def is_in_space(plain: dict[str, Any]) -> bool:
    """Whether a file holds a space truss: it says so, or its first joint has three coordinates."""
    joints = plain.get("joints")
    first = next(iter(joints.values()), None) if isinstance(joints, dict) else None
    return "space" in plain or (isinstance(first, list | tuple) and len(first) == 3)


def read_framework(plain: dict[str, Any], kind: type[Framed]) -> Framed:
    """Read a plane structure or a space truss, and check its members, supports and combinations."""
    if isinstance(members := plain.get("members"), dict):
        check_size(len(members))
    structure = convert(plain, kind)
    for name, member in structure.members.items():
        _check_member(structure, name, member)
    for joint in structure.supports:
        if joint not in structure.joints:
            raise InputError(_("A support stands at the unknown joint “{joint}”.", joint=joint))
    for name in structure.combinations:
        _check_combination(structure, name)
    return structure


def read_structure(plain: dict[str, Any]) -> Structure:
    structure = read_framework(plain, Structure)
    _check_choices(structure.constructions)
    if structure.moving:
        check_moving(structure, structure.moving)
    check_loads(structure)
    return structure


def check_size(bars: int) -> None:
    """Refuse a structure with too many members, before it is built."""
    if bars > MOST_BARS:
        raise InputError(_("There would be more than {most} members, which is the limit.", most=MOST_BARS))


def check_length(joints: Mapping[str, Sequence[float]], name: str, member: Member) -> None:
    """Refuse a member whose ends coincide."""
    start, end = member.ends
    if start == end:
        raise InputError(
            _("Member {member} has zero length: both its ends are joint {joint}.", member=name, joint=start)
        )
    if math.dist(joints[start], joints[end]) < SHORTEST_BAR:
        raise InputError(
            _(
                "Member {member} has zero length: joints {start} and {end} coincide.",
                member=name,
                start=start,
                end=end,
            )
        )


def _check_member(structure: Framework, name: str, member: Member) -> None:
    for end in member.ends:
        if end not in structure.joints:
            raise InputError(
                _("Member {member} ends at the unknown joint “{joint}”.", member=name, joint=end)
            )
    check_length(structure.joints, name, member)
    for key, is_given in (
        ("hinges", member.hinges),
        ("indirect", member.indirect),
        ("haunches", member.haunches != NO_HAUNCHES),
        ("tension_only", member.tension_only),
    ):
        if is_given and member.kind != ONLY_FOR[key]:
            needed = f'"kind": "{ONLY_FOR[key]}"'
            raise InputError(
                _('Member {member} has "{key}", which needs {needed}.', member=name, key=key, needed=needed)
            )
    for joint in member.hinges:
        if joint not in member.ends:
            raise InputError(
                _(
                    "Member {member} has a hinge at “{joint}”, which is not one of its ends.",
                    member=name,
                    joint=joint,
                )
            )


def _check_combination(structure: Framework, name: str) -> None:
    if name in structure.cases:
        raise InputError(
            _("Combination {combination} has the name of a load case. Rename one of them.", combination=name)
        )
    for case in structure.combinations[name]:
        if case not in structure.cases:
            unknown = _(
                "Combination {combination} uses the unknown load case “{case}”.", combination=name, case=case
            )
            raise InputError(paragraph(unknown, did_you_mean(case, structure.cases)))


def _check_choices(choices: Choices) -> None:
    for place, entries, most in (
        ("constructions/exchanges", choices.exchanges, MOST_EXCHANGES),
        ("constructions/redundants", choices.redundants, MOST_REDUNDANTS),
    ):
        if len(entries) > most:
            raise InputError(_("The list {place} may have up to {most} entries.", place=place, most=most))
    if any((one.bar is None) == (one.support is None) for one in choices.redundants):
        raise InputError(_('Each entry of constructions/redundants needs either "bar" or "support".'))


def check_moving(structure: Structure, moving: Moving) -> None:
    """Refuse a moving load that has no proper path, or too many axles."""
    for joint in moving.path:
        if joint not in structure.joints:
            raise InputError(_("The path of the moving load has the unknown joint “{joint}”.", joint=joint))
    if len(moving.path) < 2:
        raise InputError(_("The path of the moving load needs at least two joints."))
    joint, visits = Counter(moving.path).most_common(1)[0]
    if visits > 1:
        raise InputError(_("The path of the moving load passes joint {joint} twice.", joint=joint))
    if len({structure.joints[joint] for joint in moving.path}) < 2:
        raise InputError(_("The path of the moving load has no length."))
    if len(moving.axles) > MOST_AXLES:
        raise InputError(_("A train may have up to {most} axles.", most=MOST_AXLES))


def check_loads(structure: Framework) -> None:
    """Refuse the first load that does not fit the structure, and say which one it is."""
    for case, loads in structure.cases.items():
        for number, load in enumerate(loads, 1):
            if fault := _load_fault(structure, load):
                culprit = _("Load {number} of case {case} has a mistake.", number=number, case=case)
                raise InputError(paragraph(culprit, fault))


def check_load(structure: Framework, load: Any) -> None:
    """Refuse a load, in the plane or in space, that does not fit the structure."""
    if fault := _load_fault(structure, load):
        raise InputError(fault)


def _load_fault(structure: Framework, load: Any) -> str:
    """What is wrong with a load, if anything. One in space has only some of the fields of `Load`."""
    given = {key for key in load.__struct_fields__ if getattr(load, key) is not None}
    if not any(needed <= given <= needed | optional for needed, optional in LOAD_KINDS):
        return _kind_fault(load, given)
    if load.joint is not None and load.joint not in structure.joints:
        return _("The load acts on the unknown joint “{joint}”.", joint=load.joint)
    if load.support is not None and load.support not in structure.supports:
        return _("The load acts on the unknown support “{support}”.", support=load.support)
    if load.member is None:
        return ""
    if load.member not in structure.members:
        return _("The load acts on the unknown member “{member}”.", member=load.member)
    if fault := heating_fault(load.member, structure.members[load.member], load):
        return fault
    if given & {"snow", "wind"} and isinstance(structure, Structure) and structure.spacing is None:
        return _('A load per area needs "spacing" in the document, the distance between the trusses.')
    length = structure.length(load.member)
    stations = [getattr(load, key) for key in STATIONS if key in given]
    if stations != sorted(stations) or not all(0 <= at <= length * (1 + _OVERSHOOT) for at in stations):
        return _(
            "The load must lie on member {member}, from 0 to {length} along it, and start before it ends.",
            member=load.member,
            length=general(length),
        )
    return ""


def _kind_fault(load: Any, given: set[str]) -> str:
    """Say why these keys make none of the kinds of load."""
    keys = load.__struct_fields__
    if given == {"joint"} and "moment" in keys:
        return _("The load names joint {joint} but has no force or moment.", joint=load.joint)
    if given == {"joint"}:
        return _("The load names joint {joint} but has no force.", joint=load.joint)
    if given == {"support"}:
        return _("The load names support {support} but has no settlement.", support=load.support)
    if given and not given & {"joint", "member", "support", "self_weight"}:
        return _('The load does not say where it acts. Give it a "joint", a "member" or a "support".')
    possible = [needed for needed, __ in LOAD_KINDS if needed <= set(keys)]
    kinds = "; ".join(", ".join(sorted(needed, key=keys.index)) for needed in possible)
    return _("A load must have one of these sets of keys: {kinds}.", kinds=kinds)


def heating_fault(name: str, member: Member, load: Load) -> str:
    """Say what a member lacks to be warmed by this load; nothing if it lacks nothing."""
    if load.temperature is not None and None in (member.modulus, member.area, member.expansion):
        return _(
            "To be warmed, member {member} needs E, A and alpha. A material and a section give those.",
            member=name,
        )
    if getattr(load, "temperature_difference", None) is None:
        return ""
    if member.kind != "beam":
        return _("A temperature difference needs a beam, but member {member} is a bar.", member=name)
    if None in (member.modulus, member.second_moment, member.expansion, member.depth):
        return _(
            "For a temperature difference, member {member} needs E, I, alpha and a depth. "
            "A material and a section give those.",
            member=name,
        )
    return ""
