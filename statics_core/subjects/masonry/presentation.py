"""What vaults, piers and domes have in common as they are looked at."""

import numpy as np

from statics_core.base.geometry import Names
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Finding, Severity, Table
from statics_core.base.text import joined
from statics_core.base.units import listed
from statics_core.kit.sketched import SketchedPresentation

from .joints import ThrustLine
from .stone import Stone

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


class MasonryPresentation(SketchedPresentation):
    keys = _LEGEND

    def _joint_table(self, line: ThrustLine, names: Names) -> Table:
        units, (unit, size) = self._units, self._units.customary("pressure")
        force = self._writer(line.normal)
        length = self._writer(line.joints.depths / 10, digits=2)
        pressure = self._writer(line.pressures, size)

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
