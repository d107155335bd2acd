"""Drawing, dragging and inspecting a vault, its loads and its thrust line."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any, cast

import numpy as np
from msgspec.structs import replace

from ....drawing.figure import Measure
from ....drawing.symbols import arrow_ray
from ....errors import CannotConstruct, InputError
from ....geometry import dot
from ....report import Owner
from ....units import Quantity, round_near, tidy, tidy_point
from ...drafting import (
    FORCE_VALUES,
    Gesture,
    Operation,
    Placed,
    Placement,
    Request,
    Value,
    arrow_ghost,
    force_of,
)
from ...entries import (
    dragged_force,
    entry,
    force_entries,
    numbers_of,
    on_step,
    on_steps,
    point_entries,
    replaced,
)
from ...interface import Drag, Edit, Group, Property, Scales
from ..joints import ThrustLine
from ..presentation import number_entry, stone_entries, whole
from .model import Abutment, Fill, Through, Vaulting, VaultLoad, changed_vault, with_joints
from .piers import SIDES
from .shapes import fitted_to_load, recut, ring_on, stretched, thickened
from .solution import SolvedVault
from .weights import Weights

_PIERS = {"none": (False, False), "left": (True, False), "right": (False, True), "both": (True, True)}
FACES = "intrados", "extrados"


def with_point(vaulting: Vaulting, face: str, joint: int, point: complex) -> Vaulting:
    return changed_vault(
        vaulting, **{face: replaced(getattr(vaulting.vault, face), joint, tidy_point(point))}
    )


def with_load(vaulting: Vaulting, index: int, **values: Any) -> Vaulting:
    loads = vaulting.vault.loads
    return changed_vault(vaulting, loads=replaced(loads, index, replace(loads[index], **values)))


def with_pier(vaulting: Vaulting, side: int, **values: float) -> Vaulting:
    piers = vaulting.vault.piers
    return changed_vault(
        vaulting, piers=replaced(piers, side, replace(cast(Abutment, piers[side]), **values))
    )


def with_fill(vaulting: Vaulting, level: float | None, unit_weight: float | None = None) -> Vaulting:
    """A top that slopes keeps its shape."""
    vault = vaulting.vault
    if level is None:
        return changed_vault(vaulting, fill=None)
    old = vault.fill or Fill(((0.0, level),), vault.unit_weight)
    rise = level - max(y for _, y in old.top)
    top = tuple((x, tidy(y + rise)) for x, y in old.top)
    return changed_vault(vaulting, fill=Fill(top, old.unit_weight if unit_weight is None else unit_weight))


def led_through(solution: SolvedVault, points: Sequence[Through]) -> Vaulting:
    led = changed_vault(solution.vaulting, through=tuple(points), shown="thrust-line")
    try:
        solution.arch.family.through([point.joint for point in points], [point.share for point in points])
    except CannotConstruct as obstacle:
        raise InputError(f"{obstacle}.") from None
    return led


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
        ray = arrow_ray(force, reference)
        return Drag(
            "Change load",
            0j,
            lambda to, rounded: change(
                force=tidy_point(dragged_force(force, ray, ray + to * scale, reference, rounded))
            ),
        )
    if load.at is not None:
        return shifting("Move load", load.at, 1, lambda at: change(at=tidy(min(max(at, left), right))))
    start, end = solution.arch.weights.reach(load)

    def slide(to: float) -> Vaulting:
        to = min(max(to, left), right - (end - start))
        return change(start=tidy(to), end=tidy(to + end - start))

    return shifting("Move load", start, 1, slide)


def inspect_vault(solution: SolvedVault, selection: Collection[Owner]) -> list[Group]:
    vaulting, vault, groups = solution.vaulting, solution.vault, []
    for kind, name in [owner for owner in selection if owner.kind in FACES][:4]:
        move = partial(with_point, vaulting, kind, int(name))
        groups.append(
            Group(
                f"{kind.capitalize()} at joint {name}",
                point_entries(complex(*getattr(vault, kind)[int(name)]), f"Move {kind}", move),
            )
        )
    groups += (_through_group(solution, index) for index in numbers_of(selection, "through"))
    groups += (_load_group(solution, index) for index in numbers_of(selection, "vault-load")[:1])
    groups += (_pier_group(vaulting, SIDES.index(name)) for kind, name in selection if kind == "pier")
    if groups:
        return groups
    if vault.shown == "collapse":
        place = number_entry(
            "At x", vault.travelling, lambda at: changed_vault(vaulting, travelling=at), "length", True
        )
        groups.append(Group("Travelling load; empty for the worst place", [place]))
    groups += (
        _ring_group(vaulting),
        Group("Masonry", stone_entries(vault, partial(changed_vault, vaulting))),
        _fill_group(vaulting),
    )
    return groups[::-1] if Owner("fill", "") in selection else groups


def _through_group(solution: SolvedVault, index: int) -> Group:
    points = solution.through

    def change(**values: Any) -> Vaulting:
        return led_through(solution, replaced(points, index, replace(points[index], **values)))

    return Group(
        f"Point {index + 1}: 0 at the intrados, 1 at the extrados",
        [
            number_entry(
                "Joint", points[index].joint, lambda joint: change(joint=whole(joint, "the joint")), "number"
            ),
            number_entry("Share", points[index].share, lambda share: change(share=share), "number"),
        ],
    )


def _load_group(solution: SolvedVault, index: int) -> Group:
    load, change = solution.vault.loads[index], partial(with_load, solution.vaulting, index)

    def field(label: str, key: str, quantity: Quantity, optional: bool = False) -> Property:
        return number_entry(
            label, getattr(load, key), lambda value: change(**{key: value}), quantity, optional
        )

    if load.force is None:
        return Group(
            "Line load, per level length",
            [
                field("From x", "start", "length", True),
                field("To x", "end", "length", True),
                field("Line", "line", "line load"),
            ],
        )
    forces = force_entries(
        [complex(*load.force)], "Change load", lambda forces: change(force=tidy_point(forces[0]))
    )
    return Group(f"Load {index + 1}", [*forces, field("At x", "at", "length")])


def _pier_group(vaulting: Vaulting, side: int) -> Group:
    def field(key: str) -> Property:
        return number_entry(
            key.capitalize(),
            getattr(vaulting.vault.piers[side], key),
            lambda value: with_pier(vaulting, side, **{key: value}),
            "length",
        )

    return Group(
        f"{SIDES[side].capitalize()} pier, measured from the springing",
        list(map(field, ("thickness", "height", "above"))),
    )


def _ring_group(vaulting: Vaulting) -> Group:
    joints = vaulting.vault.joints
    span, rise = (
        joints.inner[-1].real - joints.inner[0].real,
        joints.inner.imag.max() - joints.inner[[0, -1]].imag.mean(),
    )
    thickness = float(np.median(joints.depths))
    entries = [
        number_entry(
            "Thickness",
            float(f"{thickness:.5g}"),
            lambda value: thickened(vaulting, value / thickness),
            "length",
        ),
        number_entry("Voussoirs", len(joints.inner) - 1, partial(recut, vaulting), "number"),
    ]
    if span > 0:
        entries.append(
            number_entry(
                "Span", float(f"{span:.5g}"), lambda value: stretched(vaulting, value / span, 1.0), "length"
            )
        )
    if rise > 1e-9 * abs(span):
        entries.append(
            number_entry(
                "Rise", float(f"{rise:.5g}"), lambda value: stretched(vaulting, 1.0, value / rise), "length"
            )
        )
    return Group("Ring", entries)


def _fill_group(vaulting: Vaulting) -> Group:
    vault = vaulting.vault
    level, span = (
        max(y for _, y in vault.fill.top) if vault.fill else None,
        vault.extrados[-1][0] - vault.extrados[0][0],
    )
    entries = [number_entry("Fill up to", level, partial(with_fill, vaulting), "length", True)]
    if vault.fill:
        entries.append(
            number_entry("Fill", vault.fill.unit_weight, partial(with_fill, vaulting, level), "unit weight")
        )

    def stand(choice: str) -> Vaulting:
        other = next(
            filter(None, vault.piers), Abutment(round_near(abs(span) / 4), round_near(abs(span) / 3))
        )
        return changed_vault(
            vaulting,
            piers=tuple(
                (own or other) if wanted else None
                for own, wanted in zip(vault.piers, _PIERS[choice], strict=True)
            ),
        )

    chosen = next(name for name, sides in _PIERS.items() if sides == tuple(map(bool, vault.piers)))
    return Group(
        "Fill and piers",
        [*entries, entry("Piers", [chosen], "Change the piers", stand, choices=tuple(_PIERS))],
    )


def _draw(placed: Placed) -> Edit:
    return Edit(
        "Draw the arch",
        with_joints(changed_vault(placed.inputs, through=None), *ring_on(placed.points, *placed.values)),
    )


def _adding(placed: Placed, load: VaultLoad) -> Edit:
    return Edit("Add load", changed_vault(placed.inputs, loads=(*placed.inputs.vault.loads, load)))


def _load(placed: Placed) -> Edit:
    if not Weights(placed.inputs.vault).carries(placed.point.real):
        raise InputError("that is beside the vault; click over it.")
    return _adding(placed, VaultLoad(tidy(placed.point.real), tidy_point(force_of(placed))))


def _line_load(placed: Placed) -> Edit:
    start, end = sorted(tidy(point.real) for point in placed.points)
    return _adding(placed, VaultLoad(line=placed.values[0], start=start, end=end))


def _fit(request: Request) -> Edit:
    return Edit("Fit the arch to its load", fitted_to_load(request.inputs, request.progress))


PLACEMENTS = (
    Placement(
        "arcs",
        Gesture.CHAIN,
        (
            "Arch: click one springing of the intrados. It takes the place of the old one.",
            "Arch: click on; every two more points make an arc. Esc ends it.",
        ),
        _draw,
        (Value("Thickness", "length", 0.6), Value("Voussoirs", "number", 16.0)),
    ),
    Placement(
        "load",
        Gesture.AIMED,
        ("Load: click over the vault, or drag from there to aim it.",),
        _load,
        FORCE_VALUES,
        ghost=arrow_ghost,
        turn=180,
    ),
    Placement(
        "line-load",
        Gesture.SPAN,
        ("Line load, per level length: click where it starts.", "Line load: click where it ends."),
        _line_load,
        (Value("Load", "line load", 5.0),),
    ),
    Placement(
        "fill",
        Gesture.POINT,
        ("Fill: click at the level of its top.",),
        lambda placed: Edit(
            "Fill the haunches", with_fill(placed.inputs, tidy(placed.point.imag), placed.values[0])
        ),
        (Value("Weight", "unit weight", 18.0),),
    ),
)
OPERATIONS = (Operation("fit-to-load", "Fit the arch to its load", _fit),)
