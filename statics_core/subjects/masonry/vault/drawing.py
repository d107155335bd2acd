"""The vault itself as a layer: its ring, its fill, its loads and its piers."""

from collections.abc import Callable, Collection
from functools import partial

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import chained, dot
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up, tidy, tidy_point
from statics_core.base.text import N_, _, pgettext
from statics_core.drawing.figure import Marks, Measure, Shape
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import arrow_ray, band, push
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import drag_load_grip, on_step
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report, values_table

from ..figures import FEW, jointed, names_from, solid
from ..reports import ROLES, about_joint
from .editing import (
    LOADS,
    change_load,
    change_pier,
    fill_up_to,
    move_corner,
    points_of,
    without_joints,
)
from .inspection import MOVE_CORNER, THE_FILL, vault_groups
from .model import FACES, SIDES, Abutment, Fill, VaultInputs, changed_vault
from .piers import BEDS, OUTWARD, side_of
from .results import SolvedVault

# Millimetres: under the first line load, and between two of them.
_ABOVE_SURFACE = 0.5
_BETWEEN_BANDS = 0.8
# One drag leaves a pier at least this share of its thickness.
_THINNEST_PIER = 1 / 20


class VaultDrawing(Drawing[SolvedVault]):
    """What the user drew of a vault. The corners of its voussoirs go by their face and their joint."""

    about = {
        "fill": N_("The top of the fill. Drag it up or down."),
        "pier": N_("A pier. Drag it sideways to thicken it, or click it and use the inspector."),
        "vault-load": N_("A load. Drag it along, or click it and use the inspector."),
        "load-grip": N_("Drag this to change the load’s size and direction."),
        **dict.fromkeys(FACES, N_("A corner of two voussoirs. Drag it.")),
    }
    roles = ROLES
    deletions = {
        "fill": N_("Delete the fill"),
        "pier": N_("Delete pier"),
        "vault-load": N_("Delete load {name}"),
        **dict.fromkeys(FACES, N_("Delete joint {name} of the ring")),
    }

    def __init__(self, results: SolvedVault, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self._inputs = results.inputs
        self._vault = vault = results.vault
        self._weights = results.arch.weights
        self._piers: dict[str, Abutment] = {
            side: pier for side, pier in zip(SIDES, vault.piers, strict=True) if pier
        }
        self.joint_names = names_from(0, len(vault.intrados))
        force = max((abs(complex(*load.force)) for load in vault.loads if load.force), default=0.0)
        line = max((abs(load.line or 0.0) for load in vault.loads), default=0.0)
        # The loads that are drawn at full size.
        self._full_force = scales.held("force", lambda: round_up(force or 1.0))
        self._full_line = scales.held("line", lambda: line or 1.0)

    @property
    def skeleton(self) -> Skeleton:
        return Skeleton.of(points_of(self._inputs))

    def surface_at(self, place: float) -> complex:
        """The top of the fill at this x or, where there is none, the extrados."""
        back = complex(self._weights.back_at(place))
        if (fill := self._vault.fill) is None:
            return back
        return complex(place, max(back.imag, float(np.interp(place, *np.array(fill.top).T))))

    def paint(self, canvas: Canvas) -> None:
        layout = canvas.layout
        joints = self.results.arch.joints
        if self._vault.fill:
            self._paint_fill(layout, self._vault.fill)
        self._paint_loads(layout)
        for side, pier in self.results.piers.items():
            solid(layout, pier.corners, Owner("pier", side))
            jointed(layout, pier.joints, names_from(1, len(pier.levels)), BEDS[side], numbered=False)
        solid(layout, joints.outline)
        jointed(layout, joints, self.joint_names)
        if len(self.joint_names) <= 2 * FEW + 1:
            layout.add(
                Marks(Shape.DOTS, "corner", points, kind=face, names=self.joint_names)
                for face, points in zip(FACES, (joints.inner, joints.outer), strict=True)
            )

    def _paint_fill(self, layout: Sketch, fill: Fill) -> None:
        under, heights = self._weights.fill_heights(fill)
        solid(layout, np.append(under, (under + 1j * heights)[::-1]), role="fill")
        left, right = self._weights.extent
        across, up = np.array(fill.top).T
        knots = np.union1d([left, right], across[(across > left) & (across < right)])
        layout.lines("surface", chained(knots + 1j * np.interp(knots, across, up)), THE_FILL)

    def _paint_loads(self, layout: Sketch) -> None:
        weights = self._weights
        stated = self.units.stated
        left, right = weights.extent
        lift = _ABOVE_SURFACE
        for index, load in enumerate(self._vault.loads):
            owner = LOADS.owner(index)
            start, end = weights.reach(load)
            if load.line is not None and start < end:
                level = 1j * self._highest_between(start, end)
                ends = start + level, end + level
                share = (end - start) / (right - left)
                edge = band(layout, ends, (-1j * load.line,) * 2, self._full_line, share, owner, 1j * lift)
                at = 0.7 * ends[0] + 0.3 * ends[1]
                layout.label("load-text", stated(load.line, "line load"), at, 1j, owner, edge[0])
                lift = max(edge[0].imag, lift) + _BETWEEN_BANDS
            elif load.force and load.at is not None:
                force = complex(*load.force)
                # Only an upright force may be drawn further up its line, on the fill.
                at = complex(weights.back_at(load.at)) if force.real else self.surface_at(load.at)
                ray = arrow_ray(force, self._full_force)
                push(layout, "load", at, ray, stated(abs(force), "force"), owner)
                layout.dots("load-grip", at, Owner("load-grip", owner.name), ray)

    def _highest_between(self, start: float, end: float) -> float:
        """The greatest y of the surface over the joints between two places."""
        across = self._weights.backs.real
        places = np.append([start, end], across[(across > start) & (across < end)])
        heights = self._weights.back_at(places).imag
        if fill := self._vault.fill:
            heights = np.maximum(heights, np.interp(places, *np.array(fill.top).T))
        return float(heights.max())

    def report(self) -> Report:
        return Report(
            [values_table("limits", _("Limits"), [], self.units, self.setting.style)],
            self.results.findings([]),
            lambda: {"shown": self._vault.shown},
            convention=_(
                "Compression is positive. The eccentricity e is towards the extrados; σ is the edge pressure "
                "without tension."
            ),
        )

    def placeholder(self, measure: Measure) -> str:
        return _("The force plan appears here once the vault has a weight or a load.")

    def describe(self, owner: Owner) -> str | None:
        if side := side_of(owner):
            name = _("Bed joint {name}", name=owner.name)
            return about_joint(self.results.piers[side].line, int(owner.name) - 1, name, self.units)
        if owner.kind != "joint":
            return super().describe(owner)
        name = pgettext("masonry", "Joint {name}", name=owner.name)
        line = self.results.line
        return about_joint(line, int(owner.name), name, self.units) if line else name

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        piers = self.results.piers.items()
        return next((Owner("pier", side) for side, pier in piers if pier.box.contains(np.array(point))), None)

    def can_select(self, owner: Owner) -> bool:
        if owner.kind in FACES:
            return int(owner.name) < len(self.joint_names)
        if owner.kind == "pier":
            return owner.name in self._piers
        return bool(self._vault.fill) if owner == THE_FILL else LOADS.has(self._inputs, owner)

    def everything(self) -> list[Owner]:
        return LOADS.owners(self._inputs)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return vault_groups(self._inputs, selection)

    def delete(self, selection: Collection[Owner]) -> VaultInputs:
        """A corner takes its joint with it."""
        left = changed_vault(
            LOADS.without(self._inputs, selection),
            fill=None if THE_FILL in selection else self._vault.fill,
            piers=tuple(
                None if Owner("pier", side) in selection else self._piers.get(side) for side in SIDES
            ),
        )
        if joints := {int(name) for kind, name in selection if kind in FACES}:
            left = without_joints(left, joints)
        return left

    def drag(self, grab: Grab) -> Drag:
        inputs = self._inputs
        (kind, name) = grab.owner
        if kind in FACES:
            return Drag(
                MOVE_CORNER[kind](name=name),
                complex(*getattr(self._vault, kind)[int(name)]),
                lambda to, __: move_corner(inputs, kind, int(name), to),
                frozenset([f"{kind} {name}"]),
            )
        if grab.owner == THE_FILL and self._vault.fill:
            return shifting(
                _("Change the fill"), grab, self._vault.fill.level, 1j, partial(fill_up_to, inputs)
            )
        if kind == "pier":
            before = self._piers[name].thickness

            def thicken(thickness: float) -> VaultInputs:
                return change_pier(inputs, name, thickness=max(thickness, _THINNEST_PIER * before))

            return shifting(_("Change the pier"), grab, before, OUTWARD[name], thicken)
        if (index := LOADS.index_of(grab.owner)) is not None:
            return self._drag_load(index, grab)
        raise InputError(
            _("Drag one of the thrust line’s three points, the pole, a load, or a corner of a voussoir.")
        )

    def _drag_load(self, index: int, grab: Grab) -> Drag:
        load = self._vault.loads[index]
        change = partial(change_load, self._inputs, index)
        if load.force and grab.owner.kind == "load-grip":
            force = complex(*load.force)
            return drag_load_grip(
                force, self._full_force, grab.scale, lambda new: change(force=tidy_point(new))
            )
        left, right = self._weights.extent
        start, end = self._weights.reach(load) if load.at is None else (load.at, load.at)

        def slide(to: float) -> VaultInputs:
            to = min(max(to, left), right - (end - start))
            return (
                change(start=tidy(to), end=tidy(to + end - start)) if load.at is None else change(at=tidy(to))
            )

        return shifting(_("Move load"), grab, start, 1, slide)


def shifting(
    name: str, grab: Grab, start: float, way: complex, change: Callable[[float], VaultInputs]
) -> Drag:
    """The drag of one length, which grows from its `start` as the pointer moves this `way`."""
    return Drag(name, 0j, lambda to, rounded: change(on_step(start + dot(to, way), grab.scale / 3, rounded)))
