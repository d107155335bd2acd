"""One line about the thing that is pointed at."""

import numpy as np

from statics_core.base.numerals import brief, percent
from statics_core.base.report import Owner

from ..analysis.spans import ACTIONS
from ..figures.bar_loads import describe_load
from ..figures.funicular import closing_index, ray_label
from ..figures.notation import Notation
from ..reports.tables import bow_name
from ..results.case import Case
from ..results.truss_case import TrussCase

_SUPPORTS = {
    "pin": "Pin",
    "roller": "Roller",
    "fixed": "Fixed end",
    "guided": "Guided support",
    "free": "Spring",
}


def describe(case: Case, notation: Notation, owner: Owner) -> str:
    topology, units, (kind, name) = case.truss.topology, notation.units, owner
    if kind == "bar":
        return _bar(case, notation, name)
    if kind == "joint":
        place = case.truss.places[topology.joint_index[name]]
        closes = (
            " Its forces close head to tail in the force plan."
            if isinstance(case, TrussCase) and case.drawn_plan
            else ""
        )
        return f"Joint {name} at ({brief(place.real, 6)}, {brief(place.imag, 6)}) {units.length}.{closes}"
    if kind == "load":
        forces = case.loading.given.direct if topology.has_beams else case.loading.forces
        return f"Load at {name}: {notation.force_at_angle(forces[topology.joint_index[name]])}."
    if kind in ("applied-load", "load-grip"):
        load = case.loads[int(name.partition("/")[0]) - 1]
        where = f"joint {load.joint}" if load.joint else f"member {load.member}"
        return (
            f"On {where}: {describe_load(load, units)}. Drag it or its grips, "
            "or click it and use the inspector."
        )

    if kind == "bar-load":
        loads = "; ".join(describe_load(load, units) for load in case.loads if load.member == name)
        if topology.is_beam[topology.bar_index[name]]:
            return f"On beam {name}: {loads or 'its own weight'}."
        return f"On bar {name}: {loads}. It reaches the joints by the lever rule."
    if kind == "support":
        title = f"{_SUPPORTS[topology.supports[name].kind]} at {name}"
        if case.equilibrium is None:
            return f"{title}."
        return (
            f"{title}: reaction "
            f"{notation.force_at_angle(case.equilibrium.reactions[list(topology.supports).index(name)])}."
        )
    if kind == "ray" and isinstance(case, TrussCase):
        piece, index = map(int, name.split("/"))
        drawn = case.funiculars[piece]
        if index != closing_index(drawn):
            return f"Side {ray_label(drawn, index)} of the funicular polygon is parallel to its ray."
        if drawn.has_closing_line:
            return "The closing line s. Its parallel through the pole divides the reactions."
        return "The closing line s. Here the reactions are computed, and that the polygon closes is a check."
    return {
        "ray": "A side of the funicular polygon and its ray are parallel.",
        "train": "The train. Drag it along its path.",
        "path": "The path of the moving load. Click it to edit the train; Delete takes it away.",
        "section": "The section that is read off. Drag it along the beams.",
        "thrust": "The pole of the pressure line. The reactions lead to it, so it cannot be moved.",
        "point": f"The point of field {name}. Drag it, and the truss takes the nearest shape that fits.",
        "pole": "The pole O. Drag it to reshape the funicular polygon; the reactions stay.",
        "start": "The start of the funicular polygon. Drag it along the reaction’s line.",
    }.get(kind, f"Field {name}: a space in the layout plan and a point in the force plan.")


def _bar(case: Case, notation: Notation, name: str) -> str:
    index, topology = case.truss.topology.bar_index[name], case.truss.topology
    start, end = topology.joint_names[topology.ends[index]]
    text = (
        f"{topology.members[name].kind.capitalize()} {name} from {start} to {end}, "
        f"{notation.length(case.truss.lengths[index])} "
        f"{notation.units.length}"
    )
    if case.equilibrium is None:
        return f"{text}."
    if topology.is_beam[index] and (internal := case.equilibrium.internal):
        beam = int(np.searchsorted(internal.spans.beams, index))
        ranges = ((action, internal.ranges[action].values[beam]) for action in ACTIONS[::-1])
        said = (
            f"{action} {notation.action(action, low)} to {notation.stated(action, high)}"
            for action, (low, high) in ranges
        )
        return f"{text}: {', '.join(said)}."
    force = case.equilibrium.forces[index]
    sense = ("no force", "tension", "compression")[int(np.sign(force))]
    if topology.members[name].tension_only:
        sense = "slack" if index in case.equilibrium.slack else f"{sense} (it can only pull)"
    amount = f"{notation.bar_force(force)} {notation.units.force}"
    fields = "" if notation.numbered or topology.has_beams else f", fields {bow_name(case, index)}"
    used = case.checks.utilisation[index]
    check = "" if np.isnan(used) else f"; sketch check {percent(used)}"
    return f"{text}{fields}: {amount}, {sense}{check}."
