"""One line about the thing that is pointed at."""

import numpy as np

from ...report import Owner
from ...units import brief, percent
from .case import Case
from .figures.bar_loads import describe_load
from .figures.funicular import closing_index, ray_label
from .figures.notation import Notation
from .tables import bow_name


def describe(case: Case, notation: Notation, owner: Owner) -> str:
    topology, units, (kind, name) = case.truss.topology, notation.units, owner
    if kind == "bar":
        return _bar(case, notation, name)
    if kind == "joint":
        place = case.truss.places[topology.joint_index[name]]
        closes = " Its forces close head to tail in the force plan." if case.plan and case.is_loaded else ""
        return f"Joint {name} at ({brief(place.real, 6)}, {brief(place.imag, 6)}) {units.length}.{closes}"
    if kind == "load":
        return f"Load at {name}: {notation.force_at_angle(case.loading.forces[topology.joint_index[name]])}."
    if kind == "bar-load":
        loads = "; ".join(describe_load(load, units) for load in case.loads if load.member == name)
        return f"On bar {name}: {loads}. It reaches the joints by the lever rule."
    if kind == "support":
        title = f"{topology.supports[name].kind.capitalize()} at {name}"
        if case.equilibrium is None:
            return f"{title}."
        return (
            f"{title}: reaction "
            f"{notation.force_at_angle(case.equilibrium.reactions[list(topology.supports).index(name)])}."
        )
    if kind == "ray":
        piece, index = map(int, name.split("/"))
        drawn = case.funiculars[piece]
        if index != closing_index(drawn):
            return f"Side {ray_label(drawn, index)} of the funicular polygon is parallel to its ray."
        if drawn.has_closing_line:
            return "The closing line s. Its parallel through the pole divides the reactions."
        return "The closing line s. Here the reactions are computed, and that the polygon closes is a check."
    return {
        "pole": "The pole O. Drag it to reshape the funicular polygon; the reactions stay.",
        "start": "The start of the funicular polygon. Drag it along the reaction’s line.",
    }.get(kind, f"Field {name}: a space in the layout plan and a point in the force plan.")


def _bar(case: Case, notation: Notation, name: str) -> str:
    index, topology = case.truss.topology.bar_index[name], case.truss.topology
    start, end = topology.joint_names[topology.ends[index]]
    text = (
        f"Bar {name} from {start} to {end}, {notation.length(case.truss.lengths[index])} "
        f"{notation.units.length}"
    )
    if case.equilibrium is None:
        return f"{text}."
    force = case.equilibrium.forces[index]
    sense = ("no force", "tension", "compression")[int(np.sign(force))]
    amount = f"{notation.bar_force(force)} {notation.units.force}"
    fields = "" if notation.numbered else f", fields {bow_name(case, index)}"
    used = case.checks.utilisation[index]
    return f"{text}{fields}: {amount}, {sense}{'' if np.isnan(used) else f', {percent(used)} used'}."
