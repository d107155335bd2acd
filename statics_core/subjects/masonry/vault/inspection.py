"""The inspector's entries for a vault."""

from collections.abc import Collection
from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.report import Owner
from statics_core.base.rounding import round_near, tidy_point
from statics_core.kit.entries import (
    entry,
    field_entry,
    force_entries,
    number_entry,
    numbers_of,
    point_entries,
    replaced,
    whole,
)
from statics_core.kit.inspector import Group

from ..editing import stone_entries
from .editing import FACES, led_through, with_fill, with_load, with_pier, with_point
from .model import Abutment, Vaulting, changed_vault
from .piers import SIDES
from .results import SolvedVault
from .shapes import recut, stretched, thickened

_PIERS = {"none": (False, False), "left": (True, False), "right": (False, True), "both": (True, True)}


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
    field = partial(field_entry, load, change)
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
    field = partial(field_entry, vaulting.vault.piers[side], partial(with_pier, vaulting, side))
    return Group(
        f"{SIDES[side].capitalize()} pier, measured from the springing",
        [field(key.capitalize(), key, "length") for key in ("thickness", "height", "above")],
    )


def _ring_group(vaulting: Vaulting) -> Group:
    joints = vaulting.vault.joints
    span = joints.inner[-1].real - joints.inner[0].real
    rise = joints.inner.imag.max() - joints.inner[[0, -1]].imag.mean()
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
    level = max(y for _, y in vault.fill.top) if vault.fill else None
    span = vault.extrados[-1][0] - vault.extrados[0][0]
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
