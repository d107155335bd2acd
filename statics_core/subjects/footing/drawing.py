"""The footing itself as a layer: its side view with the loads, and what is given of it."""

from collections.abc import Collection

from statics_core.base.fields import declarations
from statics_core.base.report import Owner, Table
from statics_core.base.rounding import round_up
from statics_core.base.text import N_, _
from statics_core.base.units import Quantity
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report, values_table

from .dragging import drag_footing
from .editing import LIMIT, LINE_LOADS, LOADS, without
from .inspection import inspect_footing
from .model import Footing, FootingInputs, corners_of, points_of
from .results import SolvedFooting
from .side_view import side_view

Row = tuple[str, float | str | None, Quantity]
# How far a diagram may outgrow its room in a drag, before its scale gives way.
_OVERGROWTH = 1.3
_LEAST_FORCE = 1e-15


class FootingDrawing(Drawing[SolvedFooting]):
    """The bare footing with its loads, to be selected, inspected and dragged."""

    about = {
        "corner": N_("A corner of the footing. Drag it."),
        "column": N_("A load. Drag it, or click it and use the inspector."),
        "load-grip": N_("Drag this to change the load’s size and direction."),
        "line-load": N_("A line load. Drag it, or click it and use the inspector."),
        "line-start": N_("Drag this to move the start of the line load."),
        "line-end": N_("Drag this to move the end of the line load."),
        "limit": N_("The pressure at which the soil yields. Drag it, or delete it."),
        "resultant": N_("The resultant of all loads. Drag it, and the columns follow."),
        "kern": N_("The kern. While the resultant is inside it, the whole base presses on the soil."),
    }
    deletions = {
        "column": N_("Delete load {name}"),
        "line-load": N_("Delete line load {name}"),
        "limit": N_("Delete the limit"),
    }

    def __init__(self, results: SolvedFooting, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self.footing = results.footing
        largest = max((abs(complex(*load.force)) for load in self.footing.loads), default=0.0)
        self._reference = scales.held("load", lambda: round_up(max(largest, _LEAST_FORCE)))

    def diagram_scale(self, key: str, usual: float, needed: float) -> float:
        """The value per length of a diagram. In a drag it stays, until the diagram would outgrow its room."""
        return max(self.scales.held(key, lambda: usual), needed / _OVERGROWTH)

    @property
    def skeleton(self) -> Skeleton:
        count = len(corners_of(self.footing))
        edges = [(index, (index + 1) % count) for index in range(count if count > 2 else 1)]
        return Skeleton.of(points_of(self.results.inputs), edges)

    def paint(self, canvas: Canvas) -> None:
        canvas.layout.stage = "task"
        side_view(canvas.layout, self.footing, self.units, self._reference)

    def report(self) -> Report:
        return Report(
            [self.base_table()],
            self.results.findings([]),
            lambda: {"shown": self.footing.construction},
            given=[self._given_table()],
        )

    def base_table(self, *more: Row) -> Table:
        """The table of the resultant on the base, followed by a construction's own rows."""
        loading = self.results.loading
        rows: list[Row] = [(_("Load N"), loading.weight, "force")]
        if (eccentricity := loading.eccentricity) is not None:
            rows += [
                (_("e along"), eccentricity.real, "length"),
                (_("e across"), eccentricity.imag, "length"),
                (_("Mean q"), loading.weight / (self.footing.length * self.footing.width), "pressure"),
            ]
            if loading.level:
                rows += [
                    (_("Horizontal Fx"), loading.level, "force"),
                    ("Fx / N", abs(loading.level) / loading.weight, "number"),
                ]
        return values_table("base", _("Base"), [*rows, *more], self.units, self.setting.style)

    def _given_table(self) -> Table:
        """The sizes and moduli that are set. The number of panels is a choice, and no part of the task."""
        rows: list[Row] = [
            (str(one.field.label), value, one.field.measures)
            for name, one in declarations(Footing).items()
            if one.field.label and isinstance(one.field.measures, str) and name != "panels"
            if (value := getattr(self.footing, name))
        ]
        return values_table("given", _("Given"), rows, self.units, self.setting.style)

    def everything(self) -> list[Owner]:
        return [*LOADS.owners(self.results.inputs), *LINE_LOADS.owners(self.results.inputs)]

    def can_select(self, owner: Owner) -> bool:
        return self.footing.limit is not None if owner == LIMIT else owner in self.everything()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_footing(self.footing, selection)

    def delete(self, selection: Collection[Owner]) -> FootingInputs:
        return without(self.results.inputs, selection)

    def drag(self, grab: Grab) -> Drag:
        return drag_footing(self.footing, grab, self._reference)
