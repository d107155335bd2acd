"""A dome as the window, the sheet and the terminal see it."""

import itertools
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from ....drawing.figure import Measure
from ....drawing.keys import LegendEntry
from ....drawing.sketch import Sketch
from ....drawing.symbols import push
from ....errors import CannotConstruct
from ....geometry import Box
from ....report import Column, Finding, Owner, Severity, Table
from ....units import brief, fixed
from ...entries import without_numbered
from ...interface import Drag, Grab, Group, Presentation, Setting, Skeleton
from ...steps import Step
from ..figures import FEW, jointed, load_line, names_from, rays, solid, thrust_line
from ..joints import ThrustLine
from ..presentation import MasonryPresentation
from .editing import drag_dome, inspect_dome, points_of
from .model import Domed, changed_dome
from .solution import HOOPS, SolvedDome

# A share of the dome's size.
_DIAGRAM = 0.16


class DomePresentation(MasonryPresentation):
    convention = (
        "Compression is positive. The forces of the plan are for a lune of one radian; those of the "
        "membrane are per length."
    )
    about = {
        "profile": "A point of the middle line; three make an arc. Drag the crown off the axis for an oculus."
    }

    def __init__(self, solution: SolvedDome, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self.construction = solution.dome.shown
        self._solution, self._dome, self._lune = solution, solution.dome, solution.lune
        self._names = names_from(0, self._dome.pieces + 1)

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        lune, dome, outline = self._lune, self._dome, self._lune.outline
        box = Box.around(outline)
        solid(layout, outline)
        jointed(layout, lune.joints, self._names)
        layout.lines("action-line", 1j * np.array([box.low.imag, box.high.imag]), offset=np.array([-3j, 4j]))
        for name, point in points_of(self._solution.domed).items():
            layout.dots("line-grip", complex(*point), Owner("profile", name))
        if dome.lantern:
            text = f"Lantern {self._units.stated(dome.lantern, 'force')}"
            push(layout, "load", lune.joints.outer.item(0), 10j, text, None)
        if not self._solution.is_loaded:
            return
        line = self._solution.line
        thrust_line(layout, line, dome, [f"piece/{max(joint - 1, 0)}" for joint in range(len(self._names))])
        layout.stage = "check"
        if dome.shown == "least-thrust" and lune.least:
            layout.dots("wrong-point", [hinge.at for hinge in lune.least.hinges])
        if HOOPS in self._setting.shown:
            self._draw_hoops(layout, box)
        self._draw_plan(plan, line)

    def _draw_hoops(self, layout: Sketch, box: Box) -> None:
        """On the other half, level from its middle line."""
        lune, stated = self._lune, self._units.stated
        stations, _, hoop, _ = (
            values[np.linspace(0, len(values) - 1, 81).astype(int)] for values in lune.exact
        )
        feet, largest = -lune.meridian.points(stations).conjugate(), float(np.quantile(np.abs(hoop), 0.97))
        amount = self._scales.held("hoop", lambda: largest / (_DIAGRAM * box.diagonal) or 1.0)
        hoop = np.clip(hoop, -1.5 * largest, 1.5 * largest)
        outward = -(1j * lune.meridian.headings(stations)).conjugate()
        layout.stage = "membrane"
        for role, part in (("diagram", np.maximum(hoop, 0.0)), ("opposite-diagram", np.minimum(hoop, 0.0))):
            if part.any():
                layout.area(role, np.append(feet, (feet + outward * part / amount)[::-1]))
        layout.path("axis", feet)
        for row in dict.fromkeys((int(hoop.argmax()), int(hoop.argmin()))):
            if abs(hoop[row]) < 1.5 * largest:
                layout.label(
                    "diagram-text",
                    stated(float(hoop[row]), "line load"),
                    feet[row] + outward[row] * hoop[row] / amount,
                    outward[row] * np.sign(hoop[row]),
                )
        if (start := lune.tension_begins) is not None:
            at = complex(lune.meridian.points(start))
            layout.lines("auxiliary", [-at.conjugate(), at])
            layout.label("warning-text", f"{brief(lune.slope(start))}°", 1j * at.imag - at.real / 2, -1j)

    def _draw_plan(self, plan: Sketch, line: ThrustLine) -> None:
        points, stated = line.forces, self._units.stated
        plan.stage = "weights"
        load_line(plan, np.append(0.0, 1j * points.imag), "")
        plan.beside(
            "load-text", f"Σ = {stated(-points[-1].imag, 'force')} per radian", (0j, 1j * points[-1].imag), -1
        )
        plan.dots("point", 0j)
        plan.label("pole-name", "O", 0j, -1 + 1j)
        for index, (before, point) in enumerate(itertools.pairwise([0j, *points.tolist()])):
            plan.stage = f"piece/{max(index - 1, 0)}"
            owner = Owner("joint", str(index))
            step = (point - before).real
            if len(points) <= 2 * FEW + 1:
                plan.lines("tie", [(1j * point.imag, point), (before, point - step)])
                rays(plan, 0j, points[[index]], self._names[[index]])
            if abs(step) > 1e-9 * abs(points[-1]):
                plan.lines("compression" if step > 0 else "tension", [point - step, point], owner)
        plan.stage = "check"
        if len(points) > 2 * FEW + 1:
            rays(plan, 0j, points, self._names)
        if points[-1].real > 0.02 * abs(points[-1]):
            plan.dimension(
                f"H = {stated(points[-1].real, 'force')}",
                (1j * points[-1].imag, points.item(-1)),
                -5j,
                "funicular-text",
            )

    def _about_hoops(self) -> str:
        lune, stated = self._lune, self._units.stated
        ring = lune.hooped.forces[0].real
        top = f" The lantern presses the top ring with {stated(ring, 'force')}." * bool(ring)
        if (start := lune.tension_begins) is None:
            return f"All hoops are in compression.{top}"
        height = lune.meridian.points(start).imag - lune.joints.middles[-1].imag
        return (
            f"Hoop tension begins where the meridian slopes by {brief(lune.slope(start))}°, "
            f"{stated(height, 'length')} above the base.{top}"
        )

    def _about_line(self) -> str:
        lune, line, stated = self._lune, self._solution.line, self._units.stated
        thrust = float(line.forces[-1].real)
        ring = (
            f"a tie ring at the base takes {stated(thrust, 'force')}, or else the drum "
            f"{stated(thrust / line.joints.widths[-1], 'line load')}"
        )
        if self._dome.shown == "hoops":
            pulls = -np.minimum(np.diff(line.forces.real), 0.0).sum()
            return (
                f"To keep the line on the middle, the hoops must pull with {stated(pulls, 'force')} in all; "
                f"{ring}."
            )
        if self._dome.shown == "least-thrust" and lune.least:
            return f"With the least thrust that fits, {ring}."
        state = "Uncracked" if lune.first_crack is None else f"Cracked from joint {lune.first_crack}"
        return f"{state}, {ring}."

    @cached_property
    def findings(self) -> list[Finding]:
        found, solution = self._solution.findings([]), self._solution
        if not solution.is_loaded:
            return found
        verdict = (
            self._verdict(solution.line, self._names, self._dome)
            if self._dome.shown != "least-thrust"
            else []
        )
        if verdict and verdict[0].severity and self._lune.least:
            verdict = [
                Finding(
                    Severity.WARNING,
                    f"{verdict[0].text} Another line fits, so the dome stands; see its least thrust.",
                )
            ]
        return [
            *found,
            *(Finding(Severity.NOTE, text) for text in (self._about_hoops(), self._about_line())),
            *verdict,
        ]

    def _steps(self) -> Iterator[Step]:
        if not self._solution.is_loaded:
            raise CannotConstruct("there are no steps: the dome has neither weight nor load.")
        line, stated = self._solution.line, self._units.stated
        yield Step(
            "The task", "Find the meridian and hoop forces of a thin lune, and its thrust at the base."
        )
        text = (
            "Each piece weighs its thickness times its length times its distance from the axis, per "
            "radian. Stack the weights from O downwards."
        )
        yield Step("The weights", text, ("weights",))
        for index, step in enumerate(np.diff(line.forces.real).tolist()[: FEW // 2]):
            if abs(step) <= 1e-9 * abs(line.forces[-1]):
                text = (
                    "No hoop acts here, so the thrust stays as it is. Add the weight, and go on as in an "
                    "arch."
                )
            else:
                aim = (
                    "so that the line keeps within the masonry"
                    if self._dome.shown == "least-thrust"
                    else "so that the line passes the middle of the next joint"
                )
                text = (
                    f"Add the piece’s weight to the force from above, and a level force {aim}. That is the "
                    f"hoop force: {stated(abs(step), 'force')} of {'compression' if step > 0 else 'tension'}."
                )
            yield Step(f"Piece {index + 1}", text, (f"piece/{index}",), [Owner("joint", str(index + 1))])
        yield Step(
            "The other pieces",
            "Go on in the same way down to the base." * (self._dome.pieces > FEW // 2),
            ("piece",),
        )
        yield Step("The base", self._about_line(), ("check",))
        yield Step(
            "The membrane",
            f"With ever smaller pieces the hoop forces become those of a thin shell. {self._about_hoops()}",
            ("membrane",),
        )

    @cached_property
    def tables(self) -> list[Table]:
        if not self._solution.is_loaded:
            return [self._values("Lune", [])]
        lune, line, units = self._lune, self._solution.line, self._units
        (unit, size), membrane = units.customary("line load"), lune.at_joints
        force = self._writer(np.abs(line.forces))
        spread = self._writer([membrane.meridian, membrane.hoop], size)
        hoops = np.diff(line.forces.real, prepend=0.0)

        def of_lune(joint: int) -> tuple[str, ...]:
            return str(joint), *map(
                force, (lune.carried[joint], line.forces[joint].real, hoops[joint], abs(line.forces[joint]))
            )

        def of_membrane(joint: int) -> tuple[str, ...]:
            return (
                str(joint),
                fixed(lune.slope(lune.stations[joint]), 1),
                spread(membrane.meridian[joint]),
                spread(membrane.hoop[joint]),
            )

        def columns(unit: str, *titles: str) -> list[Column]:
            return [Column(title, unit, numeric=True) for title in titles]

        joint, names = Column("Joint"), self._names
        lune_columns = joint, *columns(units.force, "Weight", "H", "Hoop", "Meridian")
        membrane_columns = joint, *columns("°", "Slope"), *columns(unit, "Meridian", "Hoop")
        return [
            Table("Lune", lune_columns, "joint", names, of_lune, "Lune of one radian"),
            self._joint_table(line, names),
            Table("Membrane", membrane_columns, "joint", names, of_membrane),
        ]

    @property
    def results(self) -> dict[str, Any]:
        return {"shown": self._dome.shown} | (
            {"joints": self._solution.line.to_dict()} if self._solution.is_loaded else {}
        )

    @property
    def skeleton(self) -> Skeleton:
        return Skeleton.of(points_of(self._solution.domed))

    @property
    def everything(self) -> list[Owner]:
        return [Owner("profile", name) for name in points_of(self._solution.domed)]

    def placeholder(self, measure: Measure) -> str:
        return "The force plan appears here once the dome has a weight or a load."

    def legend(self) -> list[LegendEntry]:
        own = {
            "compression": "Hoop pushes",
            "tension": "Hoop pulls",
            "diagram": "Hoop compression",
            "opposite-diagram": "Hoop tension",
        }
        return [
            *(one for one in super().legend() if one.role not in own),
            *(LegendEntry(*one) for one in own.items()),
        ]

    def describe(self, owner: Owner) -> str:
        if owner.kind == "joint" and self._solution.is_loaded:
            return self._about_joint(self._solution.line, int(owner.name), f"Joint {owner.name}")
        return super().describe(owner)

    def can_select(self, owner: Owner) -> bool:
        return owner.kind == "profile" and int(owner.name) <= len(self._dome.profile)

    def delete(self, selection: Collection[Owner]) -> Domed:
        return changed_dome(
            self._solution.domed, profile=without_numbered(self._dome.profile, selection, "profile")
        )

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_dome(self._solution.domed, selection)

    def drag(self, grab: Grab) -> Drag:
        return drag_dome(self._solution.domed, grab.owner)
