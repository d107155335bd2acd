"""The pier itself as a layer: its outline and bed joints, its loads, and the earth and water beside it."""

from collections.abc import Collection
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.base.text import N_, _
from statics_core.drawing.figure import Measure
from statics_core.drawing.symbols import arrow_ray, push
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import drag_load_grip, force_entries, on_step, point_entries
from statics_core.kit.inspector import Group, field_rows, own_fields
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report

from ..figures import ground, jointed, names_from, solid
from ..reports import ROLES
from ..stone import masonry_fields
from .editing import BACKFILLS, CORNERS, LISTS, LOADS, change_backfill, change_load, move_corner, points_of
from .figures import backfill_at, backfills
from .model import Backfill, Pier, PierInputs, changed_pier
from .reports import base_table
from .results import SolvedPier

_MOST_CORNERS_INSPECTED = 4
_EARTH = {"left": N_("Earth on the left"), "right": N_("Earth on the right")}
_WATER = {"left": N_("Water on the left"), "right": N_("Water on the right")}


class PierDrawing(Drawing[SolvedPier]):
    """What the user drew of a pier. Its bed joints are numbered from 1 at the top."""

    about = {
        "corner": N_("A corner of the pier. Drag it."),
        "pier-load": N_("A load. Drag it, or click it and use the inspector."),
        "load-grip": N_("Drag this to change the load’s size and direction."),
        "backfill": N_("Earth or water. Drag it up or down, or click it and use the inspector."),
    }
    roles = ROLES
    deletions = {
        "corner": N_("Delete corner {name}"),
        "pier-load": N_("Delete load {name}"),
        "backfill": N_("Delete earth or water"),
    }

    def __init__(self, results: SolvedPier, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self._inputs = results.inputs
        self._pier = results.pier
        self.joint_names = names_from(1, len(results.statics.levels))
        largest = max((abs(complex(*load.force)) for load in results.pier.loads), default=0.0)
        self._full_size = scales.held("load", lambda: round_up(largest or 1.0))

    @property
    def skeleton(self) -> Skeleton:
        count = len(self._pier.outline)
        return Skeleton.of(points_of(self._inputs), ((index, (index + 1) % count) for index in range(count)))

    def paint(self, canvas: Canvas) -> None:
        layout = canvas.layout
        statics = self.results.statics
        backfills(layout, statics, self.units)
        solid(layout, statics.corners)
        jointed(layout, statics.joints, self.joint_names)
        for index, corner in enumerate(statics.corners.tolist()):
            layout.dots("corner", corner, CORNERS.owner(index))
        for index, load in enumerate(self._pier.loads):
            owner = LOADS.owner(index)
            at, force = complex(*load.at), complex(*load.force)
            ray = arrow_ray(force, self._full_size)
            push(layout, "load", at, ray, self.units.stated(abs(force), "force"), owner)
            layout.dots("load-grip", at, Owner("load-grip", owner.name), ray)
        ground(layout, statics.joints.inner.item(-1), statics.joints.outer.item(-1))

    def report(self) -> Report:
        base = base_table("base", _("Base"), self.results.statics, self.setting)
        return Report([base], self.results.findings([]))

    def placeholder(self, measure: Measure) -> str:
        return _("The force plan appears here once the pier has a weight or a load.")

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        return backfill_at(self.results.statics, point)

    def can_select(self, owner: Owner) -> bool:
        return any(numbered.has(self._inputs, owner) for numbered in LISTS)

    def everything(self) -> list[Owner]:
        return [*LOADS.owners(self._inputs), *BACKFILLS.owners(self._inputs)]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = [
            *map(self._corner_group, CORNERS.chosen(selection)[:_MOST_CORNERS_INSPECTED]),
            *map(self._load_group, LOADS.chosen(selection)[:1]),
            *map(self._backfill_group, BACKFILLS.chosen(selection)[:1]),
        ]
        change = partial(changed_pier, self._inputs)
        return groups or [Group(_("Pier"), field_rows([self._pier], change, *masonry_fields(Pier)))]

    def _corner_group(self, index: int) -> Group:
        move = partial(move_corner, self._inputs, index)
        rows = point_entries(complex(*self._pier.outline[index]), _("Move corner"), move)
        return Group(_("Corner {number}", number=index + 1), rows)

    def _load_group(self, index: int) -> Group:
        load = self._pier.loads[index]
        change = partial(change_load, self._inputs, index)
        rows = [
            *point_entries(complex(*load.at), _("Move load"), lambda to: change(at=to)),
            *force_entries([complex(*load.force)], _("Change load"), lambda forces: change(force=forces[0])),
        ]
        return Group(_("Load {number}", number=index + 1), rows)

    def _backfill_group(self, index: int) -> Group:
        backfill = self._pier.backfills[index]
        names = [name for name in own_fields(Backfill) if backfill.is_earth or name != "saturated_weight"]
        title = (_EARTH if backfill.is_earth else _WATER)[backfill.side]
        return Group(
            str(title), field_rows([backfill], partial(change_backfill, self._inputs, index), *names)
        )

    def delete(self, selection: Collection[Owner]) -> PierInputs:
        left = self._inputs
        for numbered in LISTS:
            left = numbered.without(left, selection)
        return left

    def drag(self, grab: Grab) -> Drag:
        inputs = self._inputs
        owner = grab.owner
        if grab.measure == "force":
            raise InputError(_("The force plan follows from the pier and its loads. Drag those."))
        if (corner := CORNERS.index_of(owner)) is not None:
            grip = complex(*self._pier.outline[corner])
            return Drag(
                _("Move corner"),
                grip,
                lambda to, __: move_corner(inputs, corner, to),
                frozenset([owner.name]),
            )
        if (backfill := BACKFILLS.index_of(owner)) is not None:
            level = self._pier.backfills[backfill].level

            def raised(shift: complex, rounded: bool) -> PierInputs:
                return change_backfill(
                    inputs, backfill, level=on_step(level + shift.imag, grab.scale / 3, rounded)
                )

            return Drag(_("Change level"), 0j, raised)
        if (index := LOADS.index_of(owner)) is None:
            raise InputError(
                _("This follows from the pier and its loads. Drag a corner, a load or a surface.")
            )
        load = self._pier.loads[index]
        change = partial(change_load, inputs, index)
        if owner.kind == LOADS.kind:
            return Drag(_("Move load"), complex(*load.at), lambda to, __: change(at=to), frozenset())
        return drag_load_grip(
            complex(*load.force), self._full_size, grab.scale, lambda new: change(force=new)
        )
