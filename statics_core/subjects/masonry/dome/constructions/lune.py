"""What the dome's constructions share: a thrust line down a thin lune, with the hoops that turn it."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Finding, Owner, Table, note
from statics_core.base.text import N_, _, paragraph, pgettext
from statics_core.drawing.rays import named_pole
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Working
from statics_core.kit.reports import Report, writer
from statics_core.kit.steps import Step

from ...figures import FEW, load_line, rays, thrust_line
from ...joints import ThrustLine
from ...reports import about_joint, joint_table, verdict
from ..drawing import DomeDrawing
from ..results import HOOP_FORCES

# A share of the dome's size.
_DIAGRAM = 0.16


class LuneWorking(Working[DomeDrawing]):
    """One thrust `line` of the lune, drawn piece by piece from the crown."""

    roles = {
        "compression": N_("Hoop pushes"),
        "tension": N_("Hoop pulls"),
        "diagram": N_("Hoop compression"),
        "opposite-diagram": N_("Hoop tension"),
    }
    # How a piece's hoop force is found.
    aim = N_(
        "Add the piece’s weight to the force from above, and a level force so that the line passes the "
        "middle of the next joint."
    )

    def __init__(self, drawing: DomeDrawing) -> None:
        super().__init__(drawing)
        self._lune = drawing.results.lune
        self._units = drawing.units

    @property
    def line(self) -> ThrustLine:
        return self._lune.cracked

    def about_line(self) -> str:
        """Where the dome has cracked."""
        if (joint := self._lune.first_crack) is None:
            return _("The dome is uncracked.")
        return _("The dome is cracked from joint {joint} downwards.", joint=joint)

    def draw_check(self, layout: Sketch) -> None:
        """What shows in the last step that the line is the right one."""

    def verdicts(self) -> list[Finding]:
        found = verdict(self.line, self.drawing.joint_names, self.drawing.results.dome, self._units)
        if not (found.severity and self._lune.least):
            return [found]
        comfort = _("Another line fits, so the dome stands; see its least thrust.")
        return [replace(found, text=paragraph(found.text, comfort))]

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)
        if not self.drawing.results.is_loaded:
            return
        stages = [f"piece/{max(joint - 1, 0)}" for joint in range(len(self.drawing.joint_names))]
        thrust_line(canvas.layout, self.line, self.drawing.results.dome, stages)
        canvas.layout.stage = "check"
        self.draw_check(canvas.layout)
        if HOOP_FORCES in self.drawing.setting.shown:
            self._draw_hoops(canvas.layout, Box.around(self._lune.outline))
        self._draw_plan(canvas.plan)

    def _draw_hoops(self, layout: Sketch, box: Box) -> None:
        """The membrane's hoop forces, on the other half of the dome and square to its middle line."""
        lune = self._lune
        stated = self._units.stated
        stations, __, hoop, __ = (
            values[np.linspace(0, len(values) - 1, 81).astype(int)] for values in lune.exact
        )
        feet = -lune.meridian.points(stations).conjugate()
        largest = float(np.quantile(np.abs(hoop), 0.97))
        amount = self.drawing.scales.held("hoop", lambda: largest / (_DIAGRAM * box.diagonal) or 1.0)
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

    def _draw_plan(self, plan: Sketch) -> None:
        points = self.line.forces
        stated = self._units.stated
        plan.stage = "weights"
        load_line(plan, np.append(0.0, 1j * points.imag), "")
        plan.beside(
            "load-text",
            _("Σ = {weight} per radian", weight=stated(-points[-1].imag, "force")),
            (0j, 1j * points[-1].imag),
            -1,
        )
        named_pole(plan, 0j, -1 + 1j)
        for index, (before, point) in enumerate(itertools.pairwise([0j, *points.tolist()])):
            plan.stage = f"piece/{max(index - 1, 0)}"
            owner = Owner("joint", str(index))
            step = (point - before).real
            if len(points) <= 2 * FEW + 1:
                plan.lines("tie", [(1j * point.imag, point), (before, point - step)])
                rays(plan, 0j, points[[index]], self.drawing.joint_names[[index]])
            if abs(step) > 1e-9 * abs(points[-1]):
                plan.lines("compression" if step > 0 else "tension", [point - step, point], owner)
        plan.stage = "check"
        if len(points) > 2 * FEW + 1:
            rays(plan, 0j, points, self.drawing.joint_names)
        if points[-1].real > 0.02 * abs(points[-1]):
            plan.dimension(
                f"H = {stated(points[-1].real, 'force')}",
                (1j * points[-1].imag, points.item(-1)),
                -5j,
                "funicular-text",
            )

    def _about_hoops(self) -> str:
        lune = self._lune
        stated = self._units.stated
        ring = lune.hooped.forces[0].real
        top = _("The lantern presses the top ring with {force}.", force=stated(ring, "force")) if ring else ""
        if (start := lune.tension_begins) is None:
            return paragraph(_("All hoops are in compression."), top)
        tension = _(
            "Hoop tension begins where the meridian slopes by {angle}°, {height} above the base.",
            angle=lune.slope(start),
            height=stated(lune.meridian.points(start).imag - lune.joints.middles[-1].imag, "length"),
        )
        return paragraph(tension, top)

    def _about_base(self) -> str:
        thrust = float(self.line.forces[-1].real)
        stated = self._units.stated
        ring = _(
            "A tie ring at the base takes {force}, or else the drum takes {line_load}.",
            force=stated(thrust, "force"),
            line_load=stated(thrust / self._lune.joints.middles[-1].real, "line load"),
        )
        return paragraph(self.about_line(), ring)

    def steps(self) -> Iterator[Step]:
        if not self.drawing.results.is_loaded:
            raise CannotConstruct(_("There are no steps: the dome has neither weight nor load."))
        yield Step(
            _("The task"), _("Find the meridian and hoop forces of a thin lune, and its thrust at the base.")
        )
        weights = _(
            "Each piece weighs its thickness times its length times its distance from the axis, per "
            "radian. Stack the weights from O downwards."
        )
        yield Step(_("The weights"), weights, ("weights",))
        hoops = np.diff(self.line.forces.real).tolist()
        for index, hoop in enumerate(hoops[: FEW // 2]):
            title = _("Piece {number}", number=index + 1)
            joint = Owner("joint", str(index + 1))
            yield Step(title, self._about_piece(hoop), (f"piece/{index}",), [joint])
        if len(hoops) > FEW // 2:
            yield Step(_("The other pieces"), _("Go on in the same way down to the base."), ("piece",))
        yield Step(_("The base"), self._about_base(), ("check",))
        limit = _("With ever smaller pieces the hoop forces become those of a thin shell.")
        yield Step(_("The membrane"), paragraph(limit, self._about_hoops()), ("membrane",))

    def _about_piece(self, hoop: float) -> str:
        if abs(hoop) <= 1e-9 * abs(self.line.forces[-1]):
            return _(
                "No hoop acts here, so the thrust stays as it is. Add the weight, and go on as in an arch."
            )
        force = self._units.stated(abs(hoop), "force")
        if hoop > 0:
            return paragraph(self.aim(), _("That is the hoop force: {force} of compression.", force=force))
        return paragraph(self.aim(), _("That is the hoop force: {force} of tension.", force=force))

    def report(self) -> Report:
        results = self.drawing.results
        report = self.drawing.report()
        convention = _(
            "Compression is positive. The forces of the plan are for a lune of one radian; those of the "
            "membrane are per length."
        )
        if not results.is_loaded:
            return replace(report, json=lambda: {"shown": results.dome.shown}, convention=convention)
        joints = joint_table(self.line, self.drawing.joint_names, self.drawing.setting)
        return Report(
            [self._lune_table(), joints, self._membrane_table()],
            [
                *report.findings,
                note("hoops", self._about_hoops()),
                note("base", self._about_base()),
                *self.verdicts(),
            ],
            lambda: {"shown": results.dome.shown, "joints": self.line.to_dict()},
            convention=convention,
        )

    def _lune_table(self) -> Table:
        forces = self.line.forces
        unit = self._units.force
        write = writer(self.drawing.setting.style, np.abs(forces))
        hoops = np.diff(forces.real, prepend=0.0)

        def row(joint: int) -> tuple[str, ...]:
            values = self._lune.carried[joint], forces[joint].real, hoops[joint], abs(forces[joint])
            return str(joint), *map(write, values)

        columns = (
            Column(pgettext("masonry", "Joint"), key="joint"),
            Column(_("Weight"), unit, numeric=True, key="weight"),
            Column("H", unit, numeric=True, key="thrust"),
            Column(_("Hoop"), unit, numeric=True, key="hoop"),
            Column(_("Meridian"), unit, numeric=True, key="meridian"),
        )
        return Table(
            _("Lune"), columns, "joint", self.drawing.joint_names, row, _("Lune of one radian"), key="lune"
        )

    def _membrane_table(self) -> Table:
        lune = self._lune
        (unit, size) = self._units.customary("line load")
        meridian = lune.at_joints.meridian
        hoop = lune.at_joints.hoop
        write = writer(self.drawing.setting.style, [meridian, hoop], size)

        def row(joint: int) -> tuple[str, ...]:
            return (
                str(joint),
                fixed(lune.slope(lune.stations[joint]), 1),
                write(meridian[joint]),
                write(hoop[joint]),
            )

        columns = (
            Column(pgettext("masonry", "Joint"), key="joint"),
            Column(_("Slope"), "°", numeric=True, key="slope"),
            Column(_("Meridian"), unit, numeric=True, key="meridian"),
            Column(_("Hoop"), unit, numeric=True, key="hoop"),
        )
        return Table(_("Membrane"), columns, "joint", self.drawing.joint_names, row, key="membrane")

    def describe(self, owner: Owner) -> str | None:
        if owner.kind != "joint" or not self.drawing.results.is_loaded:
            return None
        name = pgettext("masonry", "Joint {name}", name=owner.name)
        return about_joint(self.line, int(owner.name), name, self._units)
