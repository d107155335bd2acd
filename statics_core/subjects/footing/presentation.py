"""What all looks at a footing have in common."""

from collections.abc import Collection

from statics_core.base.report import Owner, Table
from statics_core.base.rounding import round_up
from statics_core.base.units import Quantity
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting, Skeleton
from statics_core.kit.sketched import SketchedPresentation

from .dragging import drag_footing, drag_limit
from .editing import without
from .inspection import inspect_footing
from .model import Founded, corners_of, points_of
from .results import SolvedFooting
from .side_view import limit_line, side_view

Row = tuple[str, float | str | None, Quantity]
_OVERGROWTH = 1.3


class FootingPresentation(SketchedPresentation):
    """`_per_depth` is the pressure that a unit of length stands for in the diagram under the base."""

    leading = "length"
    about = {
        "corner": "A corner of the footing. Drag it.",
        "plan-corner": "A corner of the base. Drag it to change length and width.",
        "column": "A load. Drag it, or click it and use the inspector.",
        "load-grip": "Drag this to change the load’s size and direction.",
        "line-load": "A line load. Drag it, or click it and use the inspector.",
        "line-start": "Drag this to move the start of the line load.",
        "line-end": "Drag this to move the end of the line load.",
        "limit": "The pressure at which the soil yields. Drag it, or delete it.",
        "resultant": "The resultant of all loads. Drag it, and the columns follow.",
        "kern": "The kern. While the resultant is inside, the whole base is pressed.",
        "neutral-line": "The neutral line. Beyond it the joint gapes.",
        "ray": "A ray, and the side of the funicular polygon that is parallel to it.",
    }
    _per_depth = 1.0

    def __init__(self, solution: SolvedFooting, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._footing, self._loading = solution, solution.footing, solution.loading
        self.construction = self._footing.construction
        largest = max((abs(complex(*load.force)) for load in self._footing.loads), default=0.0)
        self._reference = self._scales.held("load", lambda: round_up(max(largest, 1e-15)))

    def _draw_footing(self, layout: Sketch) -> None:
        layout.stage = "task"
        side_view(layout, self._footing, self._units, self._reference)

    def _held(self, key: str, usual: float, needed: float) -> float:
        """A value per length of a diagram. In a drag it stays, until the diagram would outgrow its room."""
        return max(self._scales.held(key, lambda: usual), needed / _OVERGROWTH)

    def _pressure_scale(self, greatest: float, room: float) -> float:
        """It leaves room for a limit that is not far above the pressures."""
        limit = self._footing.limit or 0.0
        return self._held("pressure", max(greatest, limit * (limit <= 2 * greatest)) / room, greatest / room)

    def _draw_limit(self, layout: Sketch, left: float, room: float) -> None:
        if (limit := self._footing.limit) and (depth := limit / self._per_depth) <= 1.6 * room:
            columns = [one.place for one in self._loading.columns]
            text = self._units.stated(limit, "pressure")
            limit_line(layout, complex(left, -depth), self._footing.length, columns, text)

    def _resultant_rows(self) -> list[Row]:
        loading, eccentricity = self._loading, self._loading.eccentricity
        rows: list[Row] = [("Load N", loading.weight, "force")]
        if eccentricity is not None:
            rows += [
                ("e along", eccentricity.real, "length"),
                ("e across", eccentricity.imag, "length"),
                ("Mean q", loading.weight / (self._footing.length * self._footing.width), "pressure"),
            ]
            if loading.level:
                rows += [
                    ("Level Fx", loading.level, "force"),
                    ("Fx / N", abs(loading.level) / loading.weight, "number"),
                ]
        return rows

    @property
    def given(self) -> list[Table]:
        footing = self._footing
        rows: list[tuple[str, float | None, Quantity]] = [
            ("Length", footing.length, "length"),
            ("Width", footing.width, "length"),
            ("Thickness", footing.thickness, "length"),
            ("Weight", footing.unit_weight, "unit weight"),
            ("EI", footing.stiffness, "bending stiffness"),
            ("E*", footing.soil_modulus, "pressure"),
            ("Bed k", footing.bed_modulus, "bed modulus"),
            ("Limit", footing.limit, "pressure"),
        ]
        return [self._values("Given", [row for row in rows if row[1]])]

    @property
    def results(self) -> dict[str, str]:
        return {"shown": self.construction}

    @property
    def skeleton(self) -> Skeleton:
        count = len(corners_of(self._footing))
        edges = [(index, (index + 1) % count) for index in range(count if count > 2 else 1)]
        return Skeleton.of(points_of(self._solution.founded), edges)

    @property
    def everything(self) -> list[Owner]:
        counts = {"column": len(self._footing.loads), "line-load": len(self._footing.line_loads)}
        return [Owner(kind, str(index + 1)) for kind, count in counts.items() for index in range(count)]

    def can_select(self, owner: Owner) -> bool:
        return self._footing.limit is not None if owner.kind == "limit" else owner in self.everything

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_footing(self._footing, selection)

    def delete(self, selection: Collection[Owner]) -> Founded:
        return without(self._footing, selection)

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind == "limit" and self._footing.limit:
            return drag_limit(self._footing, self._footing.limit, self._per_depth, grab.scale)
        return drag_footing(self._footing, grab, self._reference)
