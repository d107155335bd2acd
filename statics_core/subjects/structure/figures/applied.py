"""The loads and reactions of a frame, each drawn where it acts."""

from collections import defaultdict
from functools import partial

import numpy as np

from statics_core.base.geometry import Box, Vectors, cross, dot, unit
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import OFF_POINT, arrow_ray, band, couple, push
from statics_core.kit.layer import Scales

from ..analysis.loading import onto_upper_side
from ..analysis.truss import Truss
from ..model.structure import Load
from ..results.case import Case
from .notation import Notation
from .supports import is_clamp, leaving

# Millimetres.
STRINGER = 2.6
_ON_BEAM = 0.5
_REACTION = 9.0
_MOST_LABELLED = 14
# A share of the largest reaction. What is less than this is rounding error.
_NEGLIGIBLE = 1e-6


def is_applied(load: Load) -> bool:
    """Whether a load is drawn, picked and dragged by itself, and not summed with others at a joint."""
    return load.at is not None or load.line is not None or load.moment is not None


def references(case: Case, scales: Scales) -> tuple[float, float]:
    """The force whose arrow has the full length, and the line load whose band has the full height."""
    loads = case.loading.on_members
    forces = np.abs(np.append(case.loading.given.direct, loads.points["force"])).max(initial=0.0)
    lines = np.abs(np.append(loads.lines["first"], loads.lines["last"])).max(initial=0.0)
    force = scales.held("force", lambda: round_up(float(forces) or 1.0))
    return force, scales.held("line", lambda: float(lines) or 1.0)


def upper_side(truss: Truss, bar: int) -> complex:
    """The direction that leads square from a member to the side on which its loads are drawn."""
    return complex(-onto_upper_side(truss.directions[[bar]])[0])


def point_on(truss: Truss, bar: int, station: float) -> complex:
    """The point of a member at this distance from its first end."""
    return complex(truss.segments[bar, 0] + truss.directions[bar] * station)


def _lift(truss: Truss, bar: int) -> complex:
    """How far the loads stand off a beam: on its stringer, if it has cross girders."""
    return upper_side(truss, bar) * STRINGER if truss.topology.indirect[bar] else 0j


def applied_moments(sketch: Sketch, case: Case, notation: Notation) -> None:
    """Draw the couples among the loads."""
    truss = case.truss
    topology = case.truss.topology
    for number, load in enumerate(case.loads, 1):
        if load.moment:
            at = (
                truss.places[topology.joint_index[load.joint]]
                if load.joint
                else point_on(truss, topology.bar_index[load.member or ""], load.at or 0.0)
            )
            couple(
                sketch,
                "load",
                at,
                load.moment,
                notation.stated("M", abs(load.moment)),
                Owner("applied-load", str(number)),
            )


def applied_loads(sketch: Sketch, case: Case, notation: Notation, scales: Scales) -> None:
    """Draw all loads of a frame, with the grips that set their sizes."""
    truss = case.truss
    given = case.loading.given
    reference, line_reference = references(case, scales)
    _line_loads(sketch, case, notation, line_reference)
    for joint in np.flatnonzero(given.direct).tolist():
        force = given.direct[joint]
        owner = Owner("load", truss.topology.joint_names[joint])
        ray = joint_ray(truss, joint, force, reference)
        if dot(ray, force) < 0:
            push(sketch, "load", truss.places[joint], ray, notation.amount(force), owner)
        else:
            sketch.arrows("load", truss.places[[joint, joint]], owner, np.array([OFF_POINT * unit(ray), ray]))
            sketch.label(
                "load-text", notation.amount(force), truss.places[joint], complex(unit(ray)), owner, ray
            )
    for bar, station, force, _moment, number in case.loading.on_members.points.tolist():
        if force:
            at = point_on(truss, bar, station)
            ray = arrow_ray(force, reference)
            lift = _lift(truss, bar)
            push(
                sketch,
                "load",
                at,
                ray,
                notation.amount(force),
                Owner("applied-load", str(number)),
                lift - 0.8 * unit(ray),
            )
            sketch.dots("load-grip", at, Owner("load-grip", f"{number}/size"), ray + lift - 0.8 * unit(ray))
    applied_moments(sketch, case, notation)


def joint_ray(truss: Truss, joint: int, force: complex, reference: float) -> complex:
    """The way from a joint to the far end of its load's arrow, which pushes unless a member is there."""
    ray = arrow_ray(force, reference)
    return -ray if dot(leaving(truss, joint), unit(ray)).max(initial=0.0) > 0.97 else ray


def _line_loads(sketch: Sketch, case: Case, notation: Notation, reference: float) -> None:
    """Draw each line load as a band. Bands that overlap along a beam are piled up."""
    truss = case.truss
    lines = case.loading.on_members.lines.tolist()
    size = Box.around(truss.places).diagonal
    laid = defaultdict[int, list[tuple[float, float, float]]](list)
    last_text = ""
    for index, (bar, start, end, first, last, number) in enumerate(lines):
        if not (first or last):
            continue
        owner = (
            Owner("applied-load", str(number)) if number else Owner("bar-load", truss.topology.bar_names[bar])
        )
        ends = (point_on(truss, bar, start), point_on(truss, bar, end))
        away = complex(-unit(max(first, last, key=abs)))
        below = max(
            (height + 0.8 for low, high, height in laid[bar] if low < end and start < high), default=_ON_BEAM
        )
        is_axial = abs(cross(away, truss.directions[bar])) < 0.2
        lift = _lift(truss, bar) + (upper_side(truss, bar) * (below + 1) if is_axial else away * below)
        edge = band(sketch, ends, (first, last), reference, (end - start) / size, owner, lift)
        laid[bar].append((start, end, below + float(np.abs(edge - lift).max())))
        for side, at, offset in zip(("start", "end"), ends, edge.tolist(), strict=True):
            if number:
                sketch.dots("load-grip", at, Owner("load-grip", f"{number}/{side}"), offset)
        texts = [notation.units.stated(abs(load), "line load") for load in (first, last)]
        if index >= _MOST_LABELLED:
            continue
        if texts[0] != texts[1]:
            for text, at, offset, load in zip(texts, ends, edge.tolist(), (first, last), strict=True):
                if load and text != last_text:
                    sketch.label("load-text", text, at, away, owner, offset)
        elif texts[0] != last_text:
            sketch.label("load-text", texts[0], 0.7 * ends[0] + 0.3 * ends[1], away, owner, edge[0])
        last_text = texts[1]


def reactions(sketch: Sketch, case: Case, notation: Notation, ways: Vectors) -> None:
    """Draw the reactions clear of members and supports. `ways` lead from each joint to its symbol."""
    truss = case.truss
    state = case.require_equilibrium()
    small = _NEGLIGIBLE * np.abs(state.reactions).max(initial=0.0)
    rows = zip(
        truss.topology.supported.tolist(),
        state.reactions.tolist(),
        state.reaction_moments.tolist(),
        ways.tolist(),
        is_clamp(truss),
        strict=True,
    )
    for joint, force, moment, way, clamps in rows:
        wall = clamps and not truss.topology.supports[truss.topology.joint_names[joint]].slides
        at = truss.places[joint]
        owner = Owner("support", truss.topology.joint_names[joint])
        members = leaving(truss, joint)
        if abs(force) > small:
            rays = [-force / abs(force), force / abs(force)]
            ray = max(rays, key=partial(_room_for_reaction, way, members))
            gap = 6.8 if dot(ray, way) > 0.6 and not wall else 4.6 if wall or dot(ray, way) > 0.3 else 2.0
            ends = ray * np.array([gap + _REACTION, gap])
            sketch.arrows("reaction", [at, at], owner, ends if ray == rays[0] else ends[::-1])
            sketch.label(
                "reaction-text", notation.amount(force), at, ray, owner, complex(ends.mean() + 2 * ray)
            )
        if abs(moment) > small * truss.typical_length:
            couple(
                sketch, "reaction", at, moment, notation.stated("M", abs(moment)), owner, way if wall else 1j
            )


def _room_for_reaction(to_support: complex, members: Vectors, ray: complex) -> float:
    """How well an arrow lies on this ray from its joint: best beyond the support, worst along a member."""
    towards_support = float(dot(ray, to_support))
    lies_on_member = dot(members, ray).max(initial=0.0) > 0.9
    return round(towards_support - 3 if lies_on_member else towards_support, 3)
