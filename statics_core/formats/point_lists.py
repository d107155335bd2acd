"""From a list of surveyed points to lines: the faces of an arch, or the outlines of a section."""

from collections.abc import Sequence

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, Vectors, as_vectors, chained
from statics_core.base.numerals import brief
from statics_core.base.text import _, joined, ngettext

from .bar_columns import ROW
from .line_work import LineWork, Use

# Points lie in the plan if their heights differ by less than this share of the plan's narrower side.
_LEVEL = 0.05
# Degrees. The face of an arch bends one way only, but for this much that a survey may be off.
_COUNTERBEND = 8.0


def runs_of(places: Numbers, codes: Sequence[str] | None, use: Use) -> LineWork:
    """Lines from each point (n, 3) to the next that has the same code. A section's are closed."""
    points, notes = _in_their_plane(places)
    labels = np.array(codes or [""] * len(points))
    runs = [points[labels == code] for code in dict.fromkeys(labels.tolist())]
    if any(len(run) < 2 for run in runs) and len(runs) > 1:
        runs = [points]
        notes.append(
            _("Left out the column {column}, since it does not sort the points into rows.", column=ROW.name)
        )
    if len(points) < 3:
        raise InputError(
            ngettext(
                "The table has {count} point, but an outline needs at least three.",
                "The table has {count} points, but an outline needs at least three.",
                len(points),
            )
        )
    if use is Use.SECTION:
        runs = [np.append(run, run[0]) for run in runs]
    elif len(runs) > 2:
        raise InputError(
            _(
                "The points have the codes {codes}, but an arch has only two faces. Keep the points of its "
                "intrados and its extrados.",
                codes=joined(dict.fromkeys(labels.tolist())),
            )
        )
    elif len(runs) == 1 and (face := _as_one_face(runs[0])) is not None:
        if not (np.array_equal(face, runs[0]) or np.array_equal(face, runs[0][::-1])):
            notes.append(_("Sorted the points from left to right."))
        runs = [face]
    else:
        runs = [_from_the_left(face) for face in (runs if len(runs) == 2 else _faces(runs[0]))]
    segments = np.concatenate([chained(run) for run in runs])
    solid = np.stack([segments.real, segments.imag, np.zeros(segments.shape)], axis=-1)
    return LineWork(solid, is_survey=True, notes=notes)


def _in_their_plane(places: Numbers) -> tuple[Vectors, list[str]]:
    """The points in two dimensions, with a note on how they were brought there.

    Points with heights are laid into the upright plane that fits them best, which may run any way.
    """
    plan = as_vectors(places[:, :2])
    if not len(places) or not np.ptp(places[:, 2]):
        return plan, []
    offsets = plan - plan.mean()
    way = np.exp(0.5j * np.angle((offsets**2).sum()))
    along, aside = (offsets / way).real, (offsets / way).imag
    if np.ptp(places[:, 2]) < _LEVEL * np.ptp(aside):
        return plan, [_("Left out z, since the points lie nearly level.")]
    start = plan.mean().real if abs(way.real) >= abs(way.imag) else plan.mean().imag * np.sign(way.imag)
    if (furthest := float(np.abs(aside).max())) <= 1e-9 * np.ptp(along):
        note = _("Took z as up.")
    else:
        note = _(
            "Took z as up, in an upright plane from which the points lie up to {distance} away.",
            distance=brief(furthest, 2),
        )
    return start + along + 1j * places[:, 2], [note]


def _as_one_face(points: Vectors) -> Vectors | None:
    """The points from left to right, if they then make one arch. Those of two faces would zigzag."""
    face = np.unique(points)
    steps = np.diff(face)
    if len(face) < 3 or not steps.real.all():
        return None
    return face if np.angle(steps[1:] / steps[:-1], deg=True).max() < _COUNTERBEND else None


def _faces(points: Vectors) -> list[Vectors]:
    """Sort points that have no codes into the faces of an arch.

    Points without codes are one face, two faces one after the other, or pairs across the ring.

    Two faces show themselves by the turn back along the span, and pairs by their zigzag.
    """
    if len(points) >= 6 and len(points) % 2 == 0:
        steps = np.diff(points)
        bends = np.angle(steps[1:] / np.where(steps[:-1] == 0, 1, steps[:-1]), deg=True)
        if (bends[1:] * bends[:-1] < 0).all() and np.abs(bends).min() > 20:
            return [points[::2], points[1::2]]
    onward = (points.real - points[0].real) * np.sign(points.real.mean() - points[0].real)
    reached = np.maximum.accumulate(onward)
    span = np.ptp(onward)
    if (reached - onward).max() <= span / 2:
        return [points]
    if (jumps := np.flatnonzero(np.diff(onward) < -0.75 * span)).size and jumps[0] < len(points) - 2:
        return np.split(points, jumps[:1] + 1)
    # The list goes round the ring. It steps from one face to the other at the far springing.
    far = np.flatnonzero(onward[:-1] + onward[1:] > onward.max() + onward.min() + span / 2)
    if not len(far):
        raise InputError(
            _(
                "The points do not follow the faces of an arch. Add a column “{column}” that tells the two "
                "faces apart.",
                column=ROW.name,
            )
        )
    return np.split(points, [far[np.argmin((points[far] + points[far + 1]).imag)] + 1])


def _from_the_left(face: Vectors) -> Vectors:
    """A face's points from left to right: in the order of the list, unless that runs to and fro."""
    in_order = face[np.argsort(face.real, kind="stable")]
    if np.abs(np.diff(face.real)).sum() > 1.5 * np.ptp(face.real):
        return in_order
    return face if face[0].real <= face[-1].real else face[::-1]
