"""The structure's commands in the Modify and Loads menus: dividing, joining and merging, snow and wind."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, Message, _, joined, ngettext
from statics_core.base.units import Units, rounded_default
from statics_core.kit.edits import Edit
from statics_core.kit.tools import Bar, Menu, Operation, Question, Request, Value

from ..model.structure import Structure
from . import joining, loading, roofs

# The members that one pressure acts on, each with the sign that turns the pressure into its load.
Exposed = Mapping[str, float]

_MOST_NAMED = 6
_PIECES = Value(N_("Pieces"), "number", 2)
# The pressures are in kilonewtons per square metre, and only something to start from.
_SNOW = N_("Snow"), 0.75
_WIND = {
    roofs.Face.WINDWARD_WALL: (N_("Windward wall"), 0.5),
    roofs.Face.WINDWARD_SLOPE: (N_("Windward slope"), 0.4),
    roofs.Face.FLAT_ROOF: (N_("Flat roof"), -0.4),
    roofs.Face.LEEWARD_SLOPE: (N_("Leeward slope"), -0.3),
    roofs.Face.LEEWARD_WALL: (N_("Leeward wall"), -0.3),
}


def _members_to_divide(request: Request) -> list[str]:
    if not (members := request.selected("bar")):
        raise InputError(_("Select the members to divide first."))
    return members


def _ask_for_pieces(request: Request) -> Question:
    members = _members_to_divide(request)
    advice = ngettext(
        "Divide member {members} into equal pieces.",
        "Divide members {members} into equal pieces.",
        len(members),
        members=joined(members, _MOST_NAMED),
    )
    return Question(advice, (_PIECES,))


def _divide(request: Request) -> Edit:
    members = _members_to_divide(request)
    (pieces,) = request.values
    if pieces % 1 or pieces < 2:
        raise InputError(_("The number of pieces must be a whole number, and at least 2."))
    name = ngettext("Divide {count} member", "Divide {count} members", len(members))
    return Edit(name, joining.divide_bars(request.inputs, members, int(pieces)))


def _join(request: Request) -> Edit:
    return Edit(_("Join at crossings"), joining.join_crossings(request.inputs, request.selected("bar")))


def _merge(request: Request) -> Edit:
    joints = request.selected("joint")
    if len(joints) < 2:
        raise InputError(_("Select two or more joints. They are merged into the one that is selected first."))
    merged = joining.merge_joints(request.inputs, dict.fromkeys(joints[1:], joints[0]))
    return Edit(_("Merge joints {joints}", joints=joined(joints, _MOST_NAMED)), merged)


def _pressure(label: Message, kilonewtons_per_square_metre: float, units: Units) -> Value:
    """A pressure to ask for, with a default that is round in the unit that the form shows."""
    size = units.customary("pressure")[1]
    return Value(label, "pressure", rounded_default(kilonewtons_per_square_metre / size, "pressure", units))


def _spacing(request: Request) -> Value:
    spacing = request.inputs.spacing or loading.usual_spacing(request.units)
    return Value(N_("Spacing of the trusses"), "length", spacing)


def _with_weather(request: Request, kind: str, surfaces: Sequence[Exposed]) -> Structure:
    """The structure under "snow" or "wind". The values are a pressure for each surface, then the spacing."""
    if len(request.values) != len(surfaces) + 1:
        raise InputError(
            ngettext(
                "Give {count} pressure, and then the spacing of the trusses.",
                "Give {count} pressures, and then the spacing of the trusses.",
                len(surfaces),
            )
        )
    *pressures, spacing = request.values
    totals = defaultdict[str, float](float)
    for surface, pressure in zip(surfaces, pressures, strict=True):
        for member, sign in surface.items():
            totals[member] += sign * pressure
    equally_loaded = defaultdict[float, list[str]](list)
    for member, total in totals.items():
        equally_loaded[tidy(total)].append(member)
    loaded = loading.set_spacing(request.inputs, spacing)
    for total, members in equally_loaded.items():
        loaded = loading.set_bar_loads(loaded, request.case, members, kind, total or None)
    return loaded


def _snowed_on(request: Request) -> Exposed:
    if not (members := request.selected("bar") or roofs.roof_bars(request.inputs)):
        raise InputError(_("There are no members that snow could reach. Draw some first."))
    return dict.fromkeys(members, 1.0)


def _ask_for_snow(request: Request) -> Question:
    _snowed_on(request)
    if request.selected("bar"):
        advice = _("Snow per plan area, on the selected members.")
    else:
        advice = _("Snow per plan area, on the members that are open to the sky.")
    return Question(advice, (_pressure(*_SNOW, request.units), _spacing(request)), case="snow")


def _snow(request: Request) -> Edit:
    loaded = _with_weather(request, "snow", [_snowed_on(request)])
    return Edit(_("Snow"), loaded, request.case, selection=())


def _faces(request: Request, from_left: bool) -> Mapping[roofs.Face, Exposed]:
    faces = roofs.wind_faces(request.inputs, from_left, set(request.selected("bar")))
    if not any(faces.values()):
        raise InputError(_("There are no members that wind could reach. Draw some first."))
    return faces


def _ask_for_wind(request: Request, from_left: bool) -> Question:
    lines = [_("Wind acts at right angles to each member. Pressure is positive, and suction negative.")]
    pressures = []
    for face, members in _faces(request, from_left).items():
        label, usual = _WIND[face]
        pressures.append(_pressure(label, usual, request.units))
        lines.append(
            ngettext(
                "{face}: member {members}.",
                "{face}: members {members}.",
                len(members),
                face=label,
                members=joined(members, _MOST_NAMED),
            )
        )
    case = "wind left" if from_left else "wind right"  # untranslated
    return Question("\n".join(lines), (*pressures, _spacing(request)), case)


def _wind(request: Request, from_left: bool) -> Edit:
    loaded = _with_weather(request, "wind", list(_faces(request, from_left).values()))
    name = _("Wind from the left") if from_left else _("Wind from the right")
    return Edit(name, loaded, request.case, selection=())


def _wind_operation(name: str, title: Message, from_left: bool) -> Operation:
    ask = partial(_ask_for_wind, from_left=from_left)
    return Operation(name, title, partial(_wind, from_left=from_left), ask=ask, menu=Menu.LOADS)


EDITING_OPERATIONS = (
    Operation("divide", N_("Di&vide bars"), _divide, (_PIECES,), "V", ask=_ask_for_pieces, menu=Menu.MODIFY),
    Operation(
        "join", N_("&Join bars at their crossings"), _join, keys="J", menu=Menu.MODIFY, bar=Bar.SIDE_MODIFY
    ),
    Operation("merge", N_("Mer&ge joints"), _merge, keys="G", menu=Menu.MODIFY, bar=Bar.SIDE_MODIFY),
    Operation("snow", N_("&Snow"), _snow, ask=_ask_for_snow, menu=Menu.LOADS),
    _wind_operation("wind-left", N_("Wind from the &left"), from_left=True),
    _wind_operation("wind-right", N_("Wind from the &right"), from_left=False),
)
