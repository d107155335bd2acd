"""Lines that lie on one another are set side by side, each at its true length."""

from collections import defaultdict

import numpy as np

from statics_core.base.geometry import Box, Flags, Indices, Names, Vectors, cross, dot, unit

_PITCH = 1.05
_MOST_LINES = 400
_LANES = (0, 1, -1, 2, -2, 3, -3, 4, -4)
_ARROW_LANES = (0, 2, -2, 4, -4, 1, -1, 3, -3)
_SAME = 1e-7


def lanes(segments: Vectors, roles: Names, is_arrow: Flags, ranks: Indices) -> tuple[Vectors, Indices]:
    """Each line's offset in millimetres, and the line that it repeats and shares a lane with, or else itself.

    Low ranks and long lines get the true line. In a very large figure lanes would be a smear, so there
    are none.
    """
    twins = np.arange(len(segments))
    if not 1 < len(segments) <= _MOST_LINES:
        return np.zeros(len(segments), dtype=complex), twins
    box = Box.around(segments)
    ends = (segments - box.centre) / (box.diagonal or 1.0)
    alongs = unit(ends[:, 1] - ends[:, 0])
    alongs = np.where(dot(alongs, -1j + 1e-3) < 0, -alongs, alongs)
    # The odd shift keeps round values away from the edge between two cells.
    lines = np.floor(
        np.column_stack([np.angle(1j * alongs), cross(alongs, ends[:, 0])]) * 1e6 + 0.371
    ).tolist()
    reaches = np.sort(dot(ends, alongs[:, None]), axis=1)
    spans = reaches.tolist()
    laid: dict[tuple[float, ...], list[tuple[float, float, int, int]]] = defaultdict(list)
    chosen = [0] * len(segments)
    arrows, role_of = is_arrow.tolist(), roles.tolist()
    for index in np.lexsort((reaches[:, 0] - reaches[:, 1], ranks)).tolist():
        low, high = spans[index]
        neighbours = laid[tuple(lines[index])]
        in_use = set()
        lane = None
        inner_low, inner_high = low + _SAME, high - _SAME
        for other_low, other_high, other, other_lane in neighbours if low < inner_high else ():
            if other_high > inner_low and other_low < inner_high and other_high - other_low > _SAME:
                in_use.add(other_lane)
                if (
                    not arrows[index]
                    and role_of[other] == role_of[index]
                    and abs(low - other_low) + abs(high - other_high) < _SAME
                ):
                    lane = other_lane
                    twins[index] = other
        if lane is None:
            choices = _ARROW_LANES if arrows[index] else _LANES
            lane = next(
                (lane for lane in choices if lane not in in_use), choices[len(neighbours) % len(choices)]
            )
            neighbours.append((low, high, index, lane))
        chosen[index] = lane
    return 1j * alongs * np.array(chosen) * _PITCH, twins
