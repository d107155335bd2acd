"""The Loads menu: cases and combinations, and the weather on a roof."""

import itertools
from collections import defaultdict
from collections.abc import Callable
from typing import Any, cast

from PySide6.QtWidgets import QWidget

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.units import Units, listed
from statics_core.kit.tools import CaseEditing
from statics_core.subjects.structure.editing import loading, roofs
from statics_core.subjects.structure.model.structure import Structure

from .dialogs.form import Field, Form
from .workspace import Workspace

# Kilonewtons per square metre: only something to start from.
_SNOW = 0.75
_WIND = {
    roofs.Face.WINDWARD_WALL: ("Windward wall", 0.5),
    roofs.Face.WINDWARD_SLOPE: ("Windward slope", 0.4),
    roofs.Face.FLAT_ROOF: ("Flat roof", -0.4),
    roofs.Face.LEEWARD_SLOPE: ("Leeward slope", -0.3),
    roofs.Face.LEEWARD_WALL: ("Leeward wall", -0.3),
}


class LoadCases:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    @property
    def _structure(self) -> Structure:
        return cast(Structure, self._workspace.document.subject)

    def _free_name(self, stem: str, first: int) -> str:
        names = (f"{stem} {number}" for number in itertools.count(first))
        return next(name for name in names if name not in self._workspace.view.solution.views)

    def turn(self, steps: int) -> None:
        if views := self._workspace.view.solution.views:
            self._workspace.show_case(views[(views.index(self._workspace.case) + steps) % len(views)])

    def add_case(self) -> None:
        name = self._free_name("case", len(self._structure.cases) + 1)
        self._workspace.edit_subject(f"Add load {name}", loading.add_case(self._structure, name), (), name)
        self._workspace.remarked.emit("Name the load case in the inspector, and press L to place its loads.")

    def add_combination(self) -> None:
        structure = self._structure
        if not structure.cases:
            raise InputError("a combination needs load cases; place a load first.")

        def add(*values: Any) -> None:
            *factors, name = values
            if name in structure.combinations:
                raise InputError(f"there is already a combination named {name}.")
            combined = loading.set_combination(
                structure, name, dict(zip(structure.cases, factors, strict=True))
            )
            self._workspace.edit_subject(f"Add combination {name}", combined, (), name)

        fields = [
            *(Field(f"{case} ×", 1.0, "number") for case in structure.cases),
            Field("Name", self._free_name("ULS", 1)),
        ]
        self._ask("New combination", "Give each load case its factor; 0 leaves it out.", fields, add)

    @property
    def _editing(self) -> CaseEditing:
        return cast(CaseEditing, self._workspace.view.subject.load_cases)

    def remove_case(self) -> None:
        case = self._workspace.case
        self._workspace.edit_subject(f"Delete {case}", self._editing.remove(self._structure, case))

    @property
    def has_self_weight(self) -> bool:
        return any(load.self_weight for load in self._structure.cases.get(self._workspace.case, ()))

    def switch_self_weight(self) -> None:
        case = self._workspace.case or loading.FIRST_CASE
        weighed = self._editing.weigh(self._structure, case, float(not self.has_self_weight))
        self._workspace.edit_subject(f"Set self-weight in {case}", weighed, case=case)

    def snow(self) -> None:
        chosen = self._workspace.selected("bar")
        advice = (
            "Snow per plan area, on "
            f"{'the selected bars' if chosen else 'the bars that are open to the sky'}."
        )
        bars = dict.fromkeys(chosen or roofs.roof_bars(self._structure), 1.0)
        self._weather("Snow", "snow", advice, {Field("Snow", self._pressure(_SNOW), "pressure"): bars})

    def wind(self, side: str) -> None:
        faces = roofs.wind_faces(self._structure, side == "left", set(self._workspace.selected("bar")))
        fields, advice = {}, ["Wind acts square to each member. Pressure is positive, suction negative."]
        for face, members in faces.items():
            label, usual = _WIND[face]
            fields[Field(label, self._pressure(usual), "pressure")] = members
            advice.append(f"{label}: {listed('member', members, 6)}.")
        self._weather(f"Wind from the {side}", f"wind {side}", "\n".join(advice), fields)

    def _pressure(self, kilonewtons: float) -> float:
        units = self._workspace.document.units
        size = units.customary("pressure")[1]
        return float(f"{kilonewtons * Units().factor_to(units, 'pressure') / size:.2g}") * size

    def _weather(self, title: str, case: str, advice: str, bars: dict[Field, dict[str, float]]) -> None:
        """Ask for a pressure for each group of bars. Each bar comes with the sign of its load."""
        structure, units, kind = self._structure, self._workspace.document.units, case.split()[0]
        if not any(bars.values()):
            raise InputError(f"there are no members that {kind} could reach; draw some first.")

        def add(*values: Any) -> None:
            *pressures, spacing, name = values
            loaded = loading.set_spacing(structure, spacing)
            totals, alike = defaultdict[str, float](float), defaultdict[float, list[str]](list)
            for signs, pressure in zip(bars.values(), pressures, strict=True):
                for bar, sign in signs.items():
                    totals[bar] += sign * pressure
            for bar, total in totals.items():
                alike[tidy(total)].append(bar)
            for total, names in alike.items():
                loaded = loading.set_bar_loads(loaded, name, names, kind, total or None)
            self._workspace.edit_subject(title, loaded, (), name)

        spacing = Field("Spacing of the trusses", structure.spacing or loading.usual_spacing(units), "length")
        self._ask(title, advice, [*bars, spacing, Field("Load case", case)], add)

    def _ask(self, title: str, advice: str, fields: list[Field], use: Callable[..., object]) -> None:
        Form(self._window, title, advice, fields, self._workspace.document.units, use).exec()
