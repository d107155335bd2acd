"""Replacing a force by components along two lines, or along three by Culmann's line."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Vectors, cross, dot, intersect, unit
from statics_core.base.text import _

_PARALLEL = 1e-9
# A moment below this share of all the forces times the drawing's size is rounding error.
_NO_MOMENT = 1e-9


class LineOfAction(NamedTuple):
    """An endless line through a point."""

    point: complex
    along: complex


class Resolvable(Protocol):
    """The forces that are to be resolved, in a drawing of this `size`."""

    @property
    def forces(self) -> Vectors: ...
    @property
    def size(self) -> float: ...
    @property
    def resultant(self) -> complex: ...
    def moment_about(self, point: complex) -> float: ...


@dataclass(frozen=True)
class Components:
    """The forces along the given lines that replace a resultant.

    `order` is that in which they are laid off, and `couple` is what two lines cannot take. Culmann's
    `auxiliary` line joins the force's meeting with the first line to that of the other two.
    """

    forces: tuple[complex, ...]
    order: tuple[int, ...]
    couple: float = 0.0
    auxiliary: LineOfAction | None = None
    meetings: tuple[complex, ...] = ()


def _parallelogram(force: complex, first: complex, second: complex) -> tuple[complex, complex]:
    part = first * cross(force, second) / cross(first, second)
    return part, force - part


def _are_parallel(first: complex, second: complex) -> bool:
    return bool(abs(cross(unit(first), unit(second))) <= _PARALLEL)


def along_two(system: Resolvable, lines: Sequence[LineOfAction]) -> Components:
    """Resolve the resultant along two lines: by a parallelogram or, for parallel ones, by moments."""
    force = system.resultant
    first, second = lines
    if (meeting := intersect(*first, *second)) is not None:
        couple = system.moment_about(meeting)
        is_negligible = abs(couple) <= _NO_MOMENT * np.abs(system.forces).sum() * system.size
        return Components(
            _parallelogram(force, first.along, second.along),
            (0, 1),
            0.0 if is_negligible else couple,
            meetings=(meeting,),
        )
    if not _are_parallel(force, first.along):
        raise CannotConstruct(_("Two parallel lines can take only a force that is parallel to them."))
    lever = cross(first.point - second.point, first.along)
    if abs(lever) <= _PARALLEL * abs(first.along) * system.size:
        raise CannotConstruct(_("The two lines are one and the same."))
    part = first.along * system.moment_about(second.point) / lever
    return Components((part, force - part), (0, 1))


def along_three(system: Resolvable, action: LineOfAction | None, lines: Sequence[LineOfAction]) -> Components:
    """Resolve the resultant along three lines, by the Culmann's line that is most compact to draw.

    `action` is the resultant's line; a couple has none, and is resolved by moments.
    """
    ways = [unit(line.along) for line in lines]
    centre = sum(line.point for line in lines) / 3
    size = max([system.size, *(abs(line.point - centre) for line in lines)])
    matrix = np.array(
        [
            (way.real, way.imag, cross(line.point - centre, way) / size)
            for line, way in zip(lines, ways, strict=True)
        ]
    ).T
    if abs(np.linalg.det(matrix)) <= _PARALLEL:
        raise CannotConstruct(
            _("The three lines meet in one point or are parallel, so they cannot take every force.")
        )
    drawn = [found for first in range(3) if action and (found := _culmann(action, lines, first))]
    if drawn:
        return min(
            drawn, key=lambda found: round(max(abs(meeting - centre) for meeting in found.meetings) / size, 6)
        )
    force = system.resultant
    amounts = np.linalg.solve(matrix, [force.real, force.imag, system.moment_about(centre) / size])
    return Components(
        tuple(complex(amount * way) for amount, way in zip(amounts, ways, strict=True)), (0, 1, 2)
    )


def _culmann(action: LineOfAction, lines: Sequence[LineOfAction], first: int) -> Components | None:
    """Culmann's construction from the force's meeting with the `first` line; None if that leads nowhere."""
    second, third = (index for index in range(3) if index != first)
    start, far = intersect(*action, *lines[first]), intersect(*lines[second], *lines[third])
    if start is None:
        return None
    auxiliary = LineOfAction(start, lines[second].along if far is None else far - start)
    if _are_parallel(auxiliary.along, lines[first].along):
        return None
    forces = dict.fromkeys(range(3), 0j)
    forces[first], rest = _parallelogram(action.along, lines[first].along, auxiliary.along)
    if far is None:
        way = lines[second].along
        levers = [
            cross(point - lines[third].point, lines[second].along) for point in (start, lines[second].point)
        ]
        forces[second] = way * dot(rest, way) / abs(way) ** 2 * levers[0] / levers[1]
        forces[third] = rest - forces[second]
    else:
        forces[second], forces[third] = _parallelogram(rest, lines[second].along, lines[third].along)
    return Components(
        tuple(forces.values()),
        (first, second, third),
        0.0,
        auxiliary,
        (start,) if far is None else (start, far),
    )
