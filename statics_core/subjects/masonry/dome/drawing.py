"""The dome itself as a layer: its section, and the points of its profile."""

from collections.abc import Collection
from functools import partial

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Names
from statics_core.base.report import Owner
from statics_core.base.text import N_, _
from statics_core.drawing.figure import Measure
from statics_core.drawing.symbols import push
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import point_entries
from statics_core.kit.inspector import Group, field_rows, own_fields
from statics_core.kit.layer import Drawing, Skeleton
from statics_core.kit.reports import Report, values_table

from ..figures import jointed, names_from, solid
from ..reports import ROLES
from ..stone import Stone
from .editing import PROFILE, move_point, points_of
from .model import Dome, DomeInputs, changed_dome
from .results import SolvedDome

_MOST_POINTS_INSPECTED = 4


class DomeDrawing(Drawing[SolvedDome]):
    """The bare dome in section, to be selected, inspected and dragged."""

    about = {
        "profile": N_(
            "A point of the middle line; three make an arc. Drag the crown off the axis for an oculus."
        )
    }
    roles = ROLES
    deletions = {"profile": N_("Delete point {name}")}

    @property
    def joint_names(self) -> Names:
        return names_from(0, self.results.dome.pieces + 1)

    @property
    def skeleton(self) -> Skeleton:
        return Skeleton.of(points_of(self.results.inputs))

    def paint(self, canvas: Canvas) -> None:
        layout = canvas.layout
        lune = self.results.lune
        dome = self.results.dome
        box = Box.around(lune.outline)
        solid(layout, lune.outline)
        jointed(layout, lune.joints, self.joint_names)
        layout.lines("action-line", 1j * np.array([box.low.imag, box.high.imag]), offset=np.array([-3j, 4j]))
        for index, point in enumerate(dome.profile):
            layout.dots("line-grip", complex(*point), PROFILE.owner(index))
        if dome.lantern:
            text = _("Lantern {weight}", weight=self.units.stated(dome.lantern, "force"))
            push(layout, "load", lune.joints.outer.item(0), 10j, text, None)

    def report(self) -> Report:
        empty = values_table("lune", _("Lune"), [], self.units, self.setting.style)
        return Report([empty], self.results.findings([]))

    def placeholder(self, measure: Measure) -> str:
        return _("The force plan appears here once the dome has a weight or a load.")

    def can_select(self, owner: Owner) -> bool:
        return PROFILE.has(self.results.inputs, owner)

    def everything(self) -> list[Owner]:
        return PROFILE.owners(self.results.inputs)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        inputs = self.results.inputs
        dome = self.results.dome
        if chosen := PROFILE.chosen(selection):
            return [
                Group(
                    _("Point {number}", number=index + 1),
                    point_entries(
                        complex(*dome.profile[index]), _("Move point"), partial(move_point, inputs, index)
                    ),
                )
                for index in chosen[:_MOST_POINTS_INSPECTED]
            ]
        change = partial(changed_dome, inputs)
        return [
            Group(_("Dome"), field_rows([dome], change, *own_fields(Dome))),
            Group(_("Masonry"), field_rows([dome], change, *own_fields(Stone))),
        ]

    def drag(self, grab: Grab) -> Drag:
        inputs = self.results.inputs
        if (index := PROFILE.index_of(grab.owner)) is None:
            raise InputError(_("This follows from the profile of the dome. Drag the points of that."))
        grip = complex(*inputs.dome.profile[index])
        return Drag(
            _("Move point"), grip, lambda to, __: move_point(inputs, index, to), frozenset([grab.owner.name])
        )

    def delete(self, selection: Collection[Owner]) -> DomeInputs:
        return PROFILE.without(self.results.inputs, selection)
