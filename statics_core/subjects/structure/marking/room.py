"""How much of each plan is shown in practice mode: enough to draw in, without giving the answer away."""

import numpy as np

from statics_core.base.geometry import Box, Vectors, dot, intersect, unit

from .marked_attempt import MarkedAttempt

# In diagonals of the right figure: how far away a meeting of two lines is still brought into view.
_FURTHEST = 3.0
# A meeting nearer than this share of the diagonal is the line's own start.
_AT_START = 1e-6
_PLAN_MARGIN = 0.08
_LAYOUT_MARGIN = 0.05


def action_lines(marked: MarkedAttempt) -> Vectors:
    """The lines of action that are known beforehand, as segments. There are none until there is a pole."""
    case = marked.case
    lines = []
    for drawn in case.drawn_funiculars.values() if marked.pole is not None else ():
        forces = drawn.forces
        for index, (at, way) in enumerate(zip(forces.lines.points, forces.lines.directions, strict=True)):
            support = forces.externals[index] - case.externals.load_count
            if index < forces.load_count or forces.parallel or case.truss.topology.reaction_lines[support]:
                lines.append((at, at + way * case.truss.typical_length))
    return np.array(lines, dtype=complex).reshape(-1, 2)


def plan_room(marked: MarkedAttempt) -> Box:
    """What the force plan needs from the student's first point on, and what their parallels lead to."""
    work = marked.attempt.plan
    photo = marked.attempt.photo
    if photo:
        return Box.around(np.append(photo.frame, work.places))
    if marked.obstacle:
        return Box.around(np.append(work.places, [-1 - 1j, 1 + 1j]))
    reference = marked.reference
    first = reference.points[reference.round[0].start]
    needed = reference.points - first + (work.places[0] if work.points else 0j)
    box = Box.around(needed)
    meetings = [at for at in work.meetings if abs(at - box.centre) < _FURTHEST * box.diagonal]
    box = Box.around(np.concatenate([needed, work.places, meetings]))
    return box.grown(_PLAN_MARGIN * box.diagonal)


def layout_room(marked: MarkedAttempt) -> Box:
    """What the layout plan needs for the truss and, once there is a pole, for the funicular polygon."""
    room = Box.around(np.append(marked.case.truss.places, marked.attempt.layout.places))
    if marked.pole is not None:
        corners = [drawn.corners for drawn in marked.case.drawn_funiculars.values()]
        room = Box.around(np.concatenate([room.corners(), *corners, _next_corners(marked, room)]))
    return room.grown(_LAYOUT_MARGIN * room.diagonal)


def _next_corners(marked: MarkedAttempt, room: Box) -> list[complex]:
    """Where the latest parallel in the layout plan meets the lines of action on either side."""
    lines = marked.attempt.layout.lines
    if not lines or lines[-1].kind != "parallel":
        return []
    start, end = lines[-1].ends
    way = complex(unit(end - start))
    meetings = (intersect(start, way, at, ahead - at) for at, ahead in action_lines(marked).tolist())
    reaches = [dot(at - start, way) for at in meetings if at is not None]
    sides = (
        [reach for reach in reaches if _AT_START < sense * reach / room.diagonal < _FURTHEST]
        for sense in (1, -1)
    )
    return [complex(start + way * min(side, key=abs)) for side in sides if side]
