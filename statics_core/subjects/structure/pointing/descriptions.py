"""One line for the status bar about the thing that is pointed at, or about why there is no force plan."""

from collections.abc import Callable

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief, coordinates, percent
from statics_core.base.report import Owner
from statics_core.base.text import N_, _, paragraph

from ..analysis.spans import ACTIONS, InternalForces
from ..analysis.statics import Equilibrium
from ..figures.bar_loads import describe_load
from ..figures.funicular import closing_index, ray_label
from ..figures.notation import Notation
from ..reports.tables import bow_name
from ..results.case import Case
from ..results.truss_case import TrussCase

_SUPPORTS = {
    "pin": N_("Pin at {joint}."),
    "roller": N_("Roller at {joint}."),
    "fixed": N_("Fixed end at {joint}."),
    "guided": N_("Guided support at {joint}."),
    "free": N_("Spring at {joint}."),
}
# For the kinds of owner of which there is always the same to say.
_ABOUT = {
    "train": N_("The train. Drag it along its path."),
    "path": N_("The path of the moving load. Click it to edit the train; Delete takes it away."),
    "point": N_(
        "Point {name} stands for the space {name} of the layout plan. "
        "Drag it, and the truss takes the nearest shape that fits."
    ),
    "pole": N_("The pole O. Drag it to reshape the funicular polygon; the reactions stay."),
    "start": N_("The start of the funicular polygon. Drag it along the reaction’s line."),
}
_FIELD = N_("Field {name}: a space between bars or forces in the layout plan, and a point in the force plan.")


def describe(case: Case, notation: Notation, owner: Owner) -> str:
    """Say what a part of either plan is, and what it carries in this load case."""
    if describer := _DESCRIBERS.get(owner.kind):
        return describer(case, notation, owner.name)
    return _ABOUT.get(owner.kind, _FIELD)(name=owner.name)


def why_no_force_plan(case: TrussCase) -> str:
    """The sentence that stands in place of a force plan that is not drawn."""
    if case.equilibrium is None:
        return _("No force plan: the truss cannot carry these loads.")
    if isinstance(case.plan_or_obstacle, CannotConstruct):
        return paragraph(_("There is no force plan."), str(case.plan_or_obstacle))
    if case.train:
        return _("No axle stands on the truss. Drag the train onto it.")
    if case.is_loaded:
        return _("This load case causes no forces.")
    return _("The force plan appears here once the truss has supports and a load.")


def _joint(case: Case, notation: Notation, name: str) -> str:
    place = case.truss.places[case.truss.topology.joint_index[name]]
    point = coordinates(brief(place.real, 6), brief(place.imag, 6))
    where = _("Joint {joint} at {point} {unit}.", joint=name, point=point, unit=notation.units.length)
    if isinstance(case, TrussCase) and case.drawn_plan:
        return paragraph(where, _("Its forces close head to tail in the force plan."))
    return where


def _joint_load(case: Case, notation: Notation, name: str) -> str:
    topology = case.truss.topology
    forces = case.loading.given.direct if topology.has_beams else case.loading.forces
    force = notation.force_at_angle(forces[topology.joint_index[name]])
    return _("Load at {joint}: {force}.", joint=name, force=force)


def _applied_load(case: Case, notation: Notation, name: str) -> str:
    load = case.loads[int(name.partition("/")[0]) - 1]
    size = describe_load(load, notation.units)
    if load.joint:
        what = _("On joint {joint}: {load}.", joint=load.joint, load=size)
    else:
        what = _("On member {member}: {load}.", member=load.member, load=size)
    return paragraph(what, _("Drag it or its grips, or click it and use the inspector."))


def _member_loads(case: Case, notation: Notation, name: str) -> str:
    topology = case.truss.topology
    loads = "; ".join(describe_load(load, notation.units) for load in case.loads if load.member == name)
    if not topology.is_beam[topology.bar_index[name]]:
        return _("On bar {bar}: {loads}. It reaches the joints by the lever rule.", bar=name, loads=loads)
    if not loads:
        return _("On beam {beam}: its own weight.", beam=name)
    return _("On beam {beam}: {loads}.", beam=name, loads=loads)


def _support(case: Case, notation: Notation, name: str) -> str:
    supports = case.truss.topology.supports
    what = _SUPPORTS[supports[name].kind](joint=name)
    if case.equilibrium is None:
        return what
    reaction = notation.force_at_angle(case.equilibrium.reactions[list(supports).index(name)])
    return paragraph(what, _("Reaction: {force}.", force=reaction))


def _ray(case: Case, _notation: Notation, name: str) -> str:
    if not isinstance(case, TrussCase):
        return _("A side of the funicular polygon and its ray are parallel.")
    piece, index = map(int, name.split("/"))
    drawn = case.funiculars[piece]
    if index != closing_index(drawn):
        return _("Side {side} of the funicular polygon is parallel to its ray.", side=ray_label(drawn, index))
    if drawn.has_closing_line:
        return _("The closing line s. Its parallel through the pole divides the reactions.")
    return _("The closing line s. Here the reactions are computed, and that the polygon closes is a check.")


def _member(case: Case, notation: Notation, name: str) -> str:
    topology = case.truss.topology
    index = topology.bar_index[name]
    start, end = topology.joint_names[topology.ends[index]]
    length = f"{notation.length(case.truss.lengths[index])} {notation.units.length}"
    places = {"name": name, "start": start, "end": end, "length": length}
    if topology.is_beam[index]:
        what = _("Beam {name} from {start} to {end}, {length} long.", **places)
    else:
        what = _("Bar {name} from {start} to {end}, {length} long.", **places)
    if case.equilibrium is None:
        return what
    if topology.is_beam[index] and (internal := case.equilibrium.internal):
        return paragraph(what, *_ranges(internal, notation, index))
    said = [what, _bar_force(case.equilibrium, notation, index, topology.members[name].tension_only)]
    if isinstance(case, TrussCase) and case.drawn_plan and not notation.numbered:
        said.append(_("Fields on either side: {fields}.", fields=bow_name(case, index)))
    if not np.isnan(used := case.checks.utilisation[index]):
        said.append(_("Sketch check: {utilisation}.", utilisation=percent(used)))
    return paragraph(*said)


def _ranges(internal: InternalForces, notation: Notation, bar: int) -> list[str]:
    """A sentence each for the range of M, V and N along a beam."""
    beam = int(np.searchsorted(internal.spans.beams, bar))
    said = []
    for action in ACTIONS[::-1]:
        low, high = internal.ranges[action].values[beam]
        said.append(
            _(
                "{symbol} from {low} to {high}.",
                symbol=action,
                low=notation.action(action, low),
                high=notation.stated(action, high),
            )
        )
    return said


def _bar_force(equilibrium: Equilibrium, notation: Notation, bar: int, is_tension_only: bool) -> str:
    force = equilibrium.forces[bar]
    amount = f"{notation.bar_force(force)} {notation.units.force}"
    if is_tension_only and bar in equilibrium.slack:
        return _("N = {force}, slack.", force=amount)
    if force > 0:
        carried = _("N = {force}, tension.", force=amount)
    elif force < 0:
        carried = _("N = {force}, compression.", force=amount)
    else:
        carried = _("N = {force}, no force.", force=amount)
    return paragraph(carried, _("It can only pull.")) if is_tension_only else carried


_DESCRIBERS: dict[str, Callable[[Case, Notation, str], str]] = {
    "bar": _member,
    "joint": _joint,
    "load": _joint_load,
    "applied-load": _applied_load,
    "load-grip": _applied_load,
    "bar-load": _member_loads,
    "support": _support,
    "ray": _ray,
}
