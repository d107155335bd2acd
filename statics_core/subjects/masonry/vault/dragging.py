"""Dragging a vault's corners, loads, fill and piers, and its thrust line."""

from collections.abc import Callable
from functools import partial
from typing import cast

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import dot
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.drawing.figure import Measure
from statics_core.kit.edits import Drag
from statics_core.kit.entries import drag_load_grip, on_step, on_steps, replaced
from statics_core.kit.layer import Scales

from ..joints import ThrustLine
from .editing import FACES, led_through, with_fill, with_load, with_pier, with_point
from .model import Abutment, Through, Vaulting, changed_vault
from .piers import SIDES
from .results import SolvedVault


def _drag_through(solution: SolvedVault, index: int, grip: complex | None) -> Drag:
    """The point goes to the nearest joint between its neighbours, and clings to its faces and thirds."""
    points, joints = solution.through, solution.arch.joints
    low = points[index - 1].joint + 1 if index else 0
    high = points[index + 1].joint if index < 2 else len(joints.inner)

    def move(to: complex, rounded: bool) -> Vaulting:
        shares = np.clip(dot(to - joints.inner, joints.ways) / joints.depths, -1.5, 2.5)
        joint = low + int(np.abs(joints.at(shares) - to)[low:high].argmin())
        share = shares.item(joint)
        near = min((0, 1 / 3, 1 / 2, 2 / 3, 1), key=lambda mark: abs(mark - share))
        share = near if rounded and abs(near - share) < 0.03 else round(share, 4)
        return led_through(solution, replaced(points, index, Through(joint, share)))

    return Drag("Lead the thrust line", grip, move)


def _drag_pole(solution: SolvedVault, line: ThrustLine, scale: float) -> Drag:
    """The line swings about its middle point."""
    points, family, size = solution.through, solution.arch.family, solution.arch.weights.total
    middle = points[1].joint

    def move(to: complex, rounded: bool) -> Vaulting:
        force = on_steps(-to, scale, rounded) / size
        trials = [family.line(np.array([force.real, force.imag, couple])) for couple in (0.0, 1.0)]
        wanted = -(points[1].share - 0.5) * line.joints.depths[middle] * trials[0].normal[middle]
        couple = (wanted - trials[0].couples[middle]) / (
            trials[1].couples[middle] - trials[0].couples[middle]
        )
        led = family.line(np.array([force.real, force.imag, couple]))
        shares = 0.5 + led.eccentricities / led.joints.depths
        if not (np.abs(shares[[point.joint for point in points]]) < 10).all():
            raise InputError("with the pole there, the line would miss the springings by far.")
        return led_through(solution, [Through(point.joint, tidy(shares[point.joint])) for point in points])

    return Drag("Move pole", complex(-line.forces[0]), move)


def drag_vault(solution: SolvedVault, owner: Owner, measure: Measure, scale: float, scales: Scales) -> Drag:
    vaulting, vault, (kind, name), line = solution.vaulting, solution.vault, owner, solution.line
    if line and len(points := solution.through) == 3 and vault.shown != "collapse":
        if kind == "pole":
            return _drag_pole(solution, line, scale)
        if kind == "through":
            return _drag_through(
                solution,
                int(name) - 1,
                line.joints.at(points[int(name) - 1].share).item(points[int(name) - 1].joint),
            )
    if measure == "force" or kind not in (*FACES, "fill", "pier", "travelling", "vault-load", "load-grip"):
        raise InputError(
            "drag one of the thrust line’s three points, the pole, a load, or a corner of a voussoir."
        )
    if kind in FACES:
        return Drag(
            f"Move {kind} at joint {name}",
            complex(*getattr(vault, kind)[int(name)]),
            lambda to, _: with_point(vaulting, kind, int(name), to),
            frozenset([f"{kind} {name}"]),
        )

    def shifting(title: str, start: float, way: complex, change: Callable[[float], Vaulting]) -> Drag:
        return Drag(title, 0j, lambda to, rounded: change(on_step(start + dot(to, way), scale / 3, rounded)))

    left, right = solution.arch.weights.backs.real[[0, -1]].tolist()
    if kind == "fill" and vault.fill:
        return shifting(
            "Change the fill", max(y for _, y in vault.fill.top), 1j, partial(with_fill, vaulting)
        )
    if kind == "pier":
        side = SIDES.index(name)
        start = cast(Abutment, vault.piers[side]).thickness
        return shifting(
            "Change the pier",
            start,
            2 * side - 1,
            lambda value: with_pier(vaulting, side, thickness=max(value, start / 20)),
        )
    if kind == "travelling":
        start = solution.collapse.at if solution.collapse else left
        return shifting(
            "Move the travelling load",
            start,
            1,
            lambda at: changed_vault(vaulting, travelling=tidy(min(max(at, left), right))),
        )
    load, change = vault.loads[int(name) - 1], partial(with_load, vaulting, int(name) - 1)
    if kind == "load-grip":
        force, reference = complex(*(load.force or (0, 0))), scales.known("force")
        return drag_load_grip(force, reference, scale, lambda new: change(force=tidy_point(new)))
    if load.at is not None:
        return shifting("Move load", load.at, 1, lambda at: change(at=tidy(min(max(at, left), right))))
    start, end = solution.arch.weights.reach(load)

    def slide(to: float) -> Vaulting:
        to = min(max(to, left), right - (end - start))
        return change(start=tidy(to), end=tidy(to + end - start))

    return shifting("Move load", start, 1, slide)
