"""The funicular polygon of a truss's external forces, and the reactions that its closing line gives."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Vectors, cross, direction_of, dot, downward, unit
from statics_core.statics.funicular import ActionLines, close_on_roller, closed_polygon, load_line

from ..model.choices import FunicularChoice
from .force_plan import ForcePlan

# Shares of the truss's size: the default polygon's depth, and its distance from the truss.
_DEPTH = 0.16
_DISTANCE = 0.24
_COMPACT = 1.5
_CLOSING_TILTS = (10, 25)
_POLE_TURNS = (-15, 15, -40, 40, 165, 195, 140, 220, -65, 65)


@dataclass(frozen=True)
class ForcePolygon:
    """External forces in the order they are laid off: loads first, then reactions.

    `sense` is the side for the pole that makes the polygon hang: 1 for the right of a downward load line.
    """

    externals: Indices
    load_count: int
    lines: ActionLines
    points: Vectors
    own_line: bool
    parallel: bool
    first: int
    first_is_pin: bool
    roller: int | None
    layout: Box
    sense: int

    @property
    def start_is_free(self) -> bool:
        """Whether the polygon may start anywhere. Of an oblique pin reaction only the pin is known."""
        return self.parallel or not self.first_is_pin


@dataclass(frozen=True)
class TrussFunicular:
    """The funicular polygon of a truss's external forces.

    `start` is how far the first corner lies from its joint. Without a closing line, closing is a check.
    """

    forces: ForcePolygon
    pole: complex
    start: float
    corners: Vectors
    has_closing_line: bool


def force_polygon(
    plan: ForcePlan, going_round: Indices, layout: Box, shared_line: bool = True
) -> ForcePolygon | None:
    """Lay off the external forces; None if none acts.

    Where Bow's order parts the reactions, the loads get a line of their own.
    """
    externals = plan.externals
    truss = plan.truss
    dual = plan.fields.dual
    acting = going_round[(externals.forces[going_round] != 0) | (going_round >= externals.load_count)]
    if not externals.forces[acting].any():
        return None
    is_load = acting < externals.load_count
    load_count = int(is_load.sum())
    forces = externals.forces[acting]
    main = downward(forces[np.abs(forces * (is_load if load_count else 1)).argmax()])

    runs = np.flatnonzero(is_load & ~np.roll(is_load, 1))
    own_line = len(runs) > 1 or not shared_line
    if own_line:
        across = cross(main, truss.places[externals.joints[acting]])
        acting = acting[np.lexsort((np.where(is_load, across, -across), ~is_load))]
        plan_box = Box.around(plan.field_points[dual.piece == dual.piece[dual.after[acting[0]]]])
        origin = complex(plan_box.high.real + 0.3 * plan_box.diagonal, plan_box.high.imag)
    else:
        acting = np.roll(acting, -int(runs[0]) if len(runs) else 0)
        origin = plan.field_points[dual.before[acting[0]]]
    forces = externals.forces[acting]
    points = load_line(forces, origin)
    if own_line:
        points += origin.real - points.real.min()

    roller_lines = np.zeros(len(acting), dtype=complex)
    roller_lines[load_count:] = truss.topology.reaction_lines[acting[load_count:] - externals.load_count]
    directions = np.where(roller_lines != 0, roller_lines, np.where(forces != 0, unit(forces), main))
    parallel = bool((np.abs(cross(directions, main)) < 1e-9).all())
    if parallel:
        directions = np.full(len(acting), main)
    pins = load_count + np.flatnonzero(roller_lines[load_count:] == 0)
    rollers = np.flatnonzero(roller_lines)
    return ForcePolygon(
        externals=acting,
        load_count=load_count,
        lines=ActionLines(truss.places[externals.joints[acting]], directions),
        points=points,
        own_line=own_line,
        parallel=parallel,
        first=int(pins[-1]) if len(pins) else len(acting) - 1,
        first_is_pin=bool(len(pins)),
        roller=int(rollers[0]) if len(pins) == len(rollers) == 1 and load_count else None,
        layout=layout,
        sense=1 if own_line else dual.sense,
    )


def construct(forces: ForcePolygon, choice: FunicularChoice) -> TrussFunicular:
    pole = _default_pole(forces) if choice.pole is None else forces.points[0] + complex(*choice.pole)
    if not forces.start_is_free:
        return _draw(forces, pole, 0.0)
    return _draw(forces, pole, _default_start(forces, pole) if choice.start is None else choice.start)


def _draw(forces: ForcePolygon, pole: complex, start: float) -> TrussFunicular:
    lines = forces.lines
    first = forces.first
    count = forces.load_count
    corner = lines.points[first] + start * lines.directions[first]
    if forces.roller is not None and _has_lever(forces, forces.roller):
        # Bow's order may put the pin after the loads; the sides are then drawn from the last to the first.
        sense = slice(None, None, 1 if first > forces.roller else -1)
        roller = lines[forces.roller : forces.roller + 1]
        traced, divider = close_on_roller(
            lines[:count][sense], forces.points[: count + 1][sense], pole, corner, roller
        )
        corners = np.concatenate([traced[:-1][sense], np.array([traced[-1], corner])[sense]])
        points = np.concatenate([forces.points[: count + 1], [divider, forces.points[0]]])
        return TrussFunicular(replace(forces, points=points), pole, start, corners, True)
    return TrussFunicular(
        forces, pole, start, closed_polygon(lines, forces.points, pole, first, corner), False
    )


def _has_lever(forces: ForcePolygon, roller: int) -> bool:
    lines = forces.lines
    lever = cross(lines.points[roller] - lines.points[forces.first], lines.directions[roller])
    return bool(abs(lever) > 1e-6 * forces.layout.diagonal)


def _default_pole(forces: ForcePolygon) -> complex:
    """A pole beside the load line, such that the polygon is about as large as the truss."""
    points = forces.points
    size = forces.layout.diagonal or 1.0
    extent = Box.around(points).diagonal
    level = points[min(forces.load_count + 1, len(points) - 1)]
    if forces.parallel:
        sideways = forces.sense * 1j * forces.lines.directions[0]
        corners = _draw(forces, level + extent * sideways, 0.0).corners
        depth = np.ptp(dot(corners, forces.lines.directions[0]))
        return complex(level + extent * sideways * np.clip(depth / (_DEPTH * size), 0.45, 1.3))

    tried = []
    for way, inward in _pole_ways(forces, extent):
        for distance in (0.7, 1.4):
            pole = complex(level + distance * extent * way)
            try:
                corners = _draw(forces, pole, 0.0).corners
            except CannotConstruct:
                continue
            spread = Box.around(np.append(corners, forces.layout.corners())).diagonal
            clear = dot(corners - forces.lines.points[forces.first], inward).max() <= 1e-6 * size
            if clear and spread <= _COMPACT * size:
                return pole
            over_truss = forces.layout.contains((corners + np.roll(corners, 1)) / 2).mean()
            tried.append((spread + over_truss * size, pole))
    return min(tried, key=lambda attempt: attempt[0])[1]


def _pole_ways(forces: ForcePolygon, extent: float) -> Iterator[tuple[complex, complex]]:
    """Directions to try for the pole, each with a direction in which the polygon must not stray, or zero.

    The first ones tilt the closing line away from the truss, so that the polygon does not run through it.
    """
    supports = forces.lines.points[forces.load_count :]
    if len(supports) == 2 and (base := unit(supports.sum() - 2 * forces.lines.points[forces.first])):
        side = 1 if cross(base, forces.layout.centre - supports[0]) >= 0 else -1
        for tilt, sense in itertools.product(_CLOSING_TILTS, (1, -1)):
            yield sense * base * direction_of(-side * tilt), 1j * side * base
    resultant = forces.points[forces.load_count] - forces.points[0]
    sideways = 1j * downward(resultant if abs(resultant) > 1e-6 * extent else forces.lines.directions[0])
    for turn in _POLE_TURNS:
        yield sideways * direction_of(turn), 0j


def _default_start(forces: ForcePolygon, pole: complex) -> float:
    """Where the polygon starts. Parallel forces let it slide clear of the truss."""
    if not forces.parallel:
        return 0.0
    down = forces.lines.directions[0]
    lowest = dot(forces.layout.corners(), down).max() + _DISTANCE * (forces.layout.diagonal or 1.0)
    return float(lowest - dot(_draw(forces, pole, 0.0).corners, down).min())
