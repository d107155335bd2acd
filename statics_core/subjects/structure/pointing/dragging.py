"""What happens to a structure when something in either plan is dragged."""

from collections.abc import Collection

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Similarity, dot, unit
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import _, joined, ngettext
from statics_core.kit.edits import Drag
from statics_core.kit.entries import dragged_force, on_steps

from ..editing import frame, loading
from ..editing.copying import joints_of, transform
from ..figures.symbols import Arrows
from ..model.structure import Structure
from ..results.truss_case import TrussCase

# A pole that is nearer to the line of a force than this share of the longest ray lies on it.
_ON_LINE = 1e-6


def drag_joints(structure: Structure, owner: Owner, selection: Collection[Owner]) -> Drag:
    """Drag the selected joints. One that is dropped on another merges with it, and one on a bar splits it."""
    joints = joints_of(structure, selection if owner in selection else [owner])
    grip = complex(*structure.joints[joints_of(structure, [owner])[0]])

    def move(to: complex, _rounded: bool) -> Structure:
        places = {name: tidy_point(complex(*structure.joints[name]) - grip + to) for name in joints}
        try:
            return structure if to == grip else frame.move_joints(structure, places)
        except InputError:
            return drop(to)

    def drop(to: complex) -> Structure:
        return structure if to == grip else transform(structure, joints, Similarity(grip, to))

    command = ngettext("Move joint {joints}", "Move joints {joints}", len(joints), joints=joined(joints, 4))
    return Drag(command, grip, move, frozenset(joints), drop)


def drag_load(
    structure: Structure, case: TrussCase, joint: str, arrows: Arrows, reference: float, scale: float
) -> Drag:
    """Drag the load at a joint of a truss. Its arrow's outer end sets both direction and size."""
    at = complex(*structure.joints[joint])
    index = int(np.searchsorted(case.loading.loaded, case.truss.topology.joint_index[joint]))
    base, far = arrows.base[index], arrows.far[index]
    loading.require_editable(structure, case.name)
    force, direct = (
        forces[case.loading.loaded[index]] for forces in (case.loading.forces, case.loading.given.direct)
    )
    if force != direct:
        raise InputError(
            _(
                "The load at {joint} comes from loads along the bars. Change those, or use the inspector.",
                joint=joint,
            )
        )

    def move(to: complex, rounded: bool) -> Structure:
        dragged = dragged_force(force, far - base, (to - at) * scale - base, reference, rounded)
        return loading.set_load(structure, case.name, joint, tidy_point(dragged))

    return Drag(_("Change load at {joint}", joint=joint), complex(at + far / scale), move)


def drag_pole(structure: Structure, case: TrussCase, piece: int, shift: complex, scale: float) -> Drag:
    """Drag the pole. The polygon's start is pinned, so that it swings about that instead of sliding."""
    drawn = case.funiculars[piece]
    origin = drawn.forces.points[0] + shift
    start = drawn.start if drawn.forces.start_is_free else case.choice(piece).start

    def move(to: complex, rounded: bool) -> Structure:
        return place_pole(structure, case, piece, on_steps(to - origin, scale, rounded), start)

    return Drag(_("Move pole"), complex(drawn.pole + shift), move)


def place_pole(
    structure: Structure, case: TrussCase, piece: int, pole: complex, start: float | None
) -> Structure:
    """Put the pole here, measured from the start of the load line, unless no polygon could be drawn."""
    drawn = case.funiculars[piece]
    rays = drawn.forces.points[:-1] - drawn.forces.points[0] - pole
    slants = dot(rays, 1j * unit(drawn.forces.lines.directions))
    if np.abs(slants).min() <= _ON_LINE * np.abs(rays).max():
        raise InputError(_("The pole cannot lie on the line of a force: a side would never meet that force."))
    return loading.choose_funicular(structure, case.name, piece, pole=tidy_point(pole), start=start)


def drag_start(structure: Structure, case: TrussCase, piece: int) -> Drag:
    """Drag the start of the funicular polygon along the line of the first reaction."""
    drawn = case.funiculars[piece]
    lines = drawn.forces.lines
    first = drawn.forces.first
    if not drawn.forces.start_is_free:
        raise InputError(
            _("With oblique loads the polygon must start at the pin, the one known point of its reaction.")
        )
    grip = complex(drawn.corners[first])

    def move(to: complex, _rounded: bool) -> Structure:
        start = tidy(drawn.start + dot(to - grip, lines.directions[first]))
        return loading.choose_funicular(structure, case.name, piece, start=start)

    return Drag(_("Move funicular polygon"), grip, move)
