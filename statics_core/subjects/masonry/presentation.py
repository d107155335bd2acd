"""What vaults, piers and domes have in common as they are looked at."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ...drawing.keys import LegendEntry
from ...drawing.sketch import Sketch
from ...geometry import Names
from ...report import Column, Finding, Owner, Severity, Table
from ...units import Quantity, brief, decimals_for, fixed, joined, listed
from ..interface import Presentation, Scales, Setting
from ..steps import Figures, Playback, Step, revealing
from .joints import ThrustLine
from .stone import Stone

_NONE = "–"
_LEGEND = {
    "thrust-line": "Thrust line",
    "third": "Middle third",
    "gaping": "Joint opens",
    "failing": "Joint fails",
    "tangent": "Pressure line",
    "second-closing-line": "Least and greatest thrust",
    "ghost": "Mechanism",
    "wrong-point": "Hinge",
    "grip": "Leads the line",
    "fill": "Fill",
    "water": "Water",
    "load": "Load",
    "line-load": "Line load or pressure",
    "reaction": "Reaction",
    "diagram": "Compression",
    "opposite-diagram": "Tension",
}


class MasonryPresentation(Presentation):
    about: Mapping[str, str] = {}

    def __init__(self, setting: Setting, before: Presentation | None) -> None:
        self._setting, self._units = setting, setting.units
        self._scales: Scales = Scales(before._scales if isinstance(before, MasonryPresentation) else None)

    @abstractmethod
    def _draw(self, layout: Sketch, plan: Sketch) -> None: ...

    @abstractmethod
    def _steps(self) -> Iterator[Step]:
        """Raises CannotConstruct if there is nothing to draw."""

    def _drawn(self, staged: bool) -> Figures:
        layout, plan = Sketch(staged), Sketch(staged)
        self._draw(layout, plan)
        return {"length": layout.figure(), "force": plan.figure()}

    @cached_property
    def figures(self) -> Figures:
        return self._drawn(staged=False)

    @cached_property
    def playback(self) -> Playback:
        return revealing(
            [step for step in self._steps() if step.text], self._drawn(staged=True), self.tables[:1]
        )

    def _writer(self, among: Any, size: float = 1.0, digits: int = 4) -> Callable[[float], str]:
        known, chosen = np.asarray(among, dtype=float), self._setting.style.decimals
        decimals = decimals_for(float(np.abs(known[np.isfinite(known)]).max(initial=0.0)) / size, digits)
        return lambda value: (
            fixed(value / size, decimals if chosen is None else chosen) if math.isfinite(value) else _NONE
        )

    def _joint_table(self, line: ThrustLine, names: Names) -> Table:
        units, (unit, size) = self._units, self._units.customary("pressure")
        force, length, pressure = (
            self._writer(line.normal),
            self._writer(line.joints.depths / 10, digits=2),
            self._writer(line.pressures, size),
        )

        def row(index: int) -> tuple[str, ...]:
            state = "out" if line.leaves[index] else "opens" if line.opens[index] else "in"
            values = (
                force(line.normal[index]),
                length(line.eccentricities[index]),
                state,
                pressure(line.pressures[index]),
            )
            return names[index], *values, fixed(line.angles[index], 1)

        heads = {"N": units.force, "e": units.length, "Third": "", "σ": unit, "Angle": "°"}
        columns = Column("Joint"), *(Column(*head, numeric=True) for head in heads.items())
        return Table("Joints", columns, "joint", names, row)

    def _values(self, title: str, rows: Iterable[tuple[str, float | str | None, Quantity]]) -> Table:
        def cells(name: str, value: float | str | None, quantity: Quantity) -> tuple[str, ...]:
            unit, size = self._units.customary(quantity)
            if value is None or isinstance(value, str):
                return name, value or _NONE, ""
            return name, self._writer([value], size)(value), unit

        return Table.of(
            title,
            [Column(""), Column("Value", numeric=True), Column("Unit")],
            [cells(*row) for row in rows],
            caption=title,
        )

    def _about_joint(self, line: ThrustLine, index: int, name: str) -> str:
        stated = self._units.stated
        if not np.isfinite(line.usage[index]):
            return f"{name}: the force does not press on it."
        where = (
            "outside the masonry"
            if line.leaves[index]
            else "outside the middle third"
            if line.opens[index]
            else "in the middle third"
        )
        pressure = (
            f", edge pressure {stated(line.pressures[index], 'pressure')}"
            if np.isfinite(line.pressures[index])
            else ""
        )
        return (
            f"{name}: N = {stated(line.normal[index], 'force')} at "
            f"{stated(abs(line.eccentricities[index]), 'length')} from its "
            f"middle, {where}{pressure}; the force leans by {brief(round(line.angles[index], 1))}°."
        )

    def _verdict(self, line: ThrustLine, names: Names, stone: Stone) -> list[Finding]:
        """Of this one line."""
        faults = [
            f"{verb} {listed('joint', names[which], 5)}"
            for verb, which in (
                ("leaves the masonry at", line.leaves),
                ("would slide in", line.slides(stone)),
                ("crushes", line.is_crushed(stone)),
            )
            if which.any()
        ]
        if faults:
            return [Finding(Severity.WARNING, f"This thrust line {joined(faults)}.")]
        third = (
            f"leaves the middle third at {listed('joint', names[line.opens], 4)}"
            if line.opens.any()
            else "keeps to the middle third"
        )
        known = line.pressures[np.isfinite(line.pressures)]
        edge = (
            f" The greatest edge pressure is {self._units.stated(float(known.max()), 'pressure')}."
            if len(known) == len(names)
            else ""
        )
        return [Finding(Severity.NOTE, f"This line {third}.{edge}")]

    def legend(self) -> list[LegendEntry]:
        return [LegendEntry(*entry) for entry in _LEGEND.items()]

    def describe(self, owner: Owner) -> str:
        return self.about.get(owner.kind, "")
