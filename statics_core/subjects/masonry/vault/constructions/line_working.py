"""What most of the vault's constructions share: one thrust line through ring and piers, and its checks."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Table, note, warning
from statics_core.base.text import N_, Message, _, paragraph
from statics_core.base.units import Quantity
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.reports import Report, values_table
from statics_core.kit.steps import Step

from ...figures import ground, thrust_line, visible
from ...joints import ThrustLine
from ...limits import LimitLine
from ...pier.figures import base_pressure
from ...pier.reports import about_base, base_table
from ...pier.statics import PierStatics
from ...reports import joint_table, verdict
from ..drawing import VaultDrawing
from ..model import VaultInputs
from ..piers import SPRINGING
from ..results import EXTREMES, PRESSURE_LINE, ChosenLine, SolvedVault
from .figures import NEAR, force_plan, hinges, mechanism, pressure_line, weight_lines
from .leading import ABOUT_POLE, drag_pole, reset_pole

_PIERS = {"left": N_("Left pier"), "right": N_("Right pier")}
# Two piers whose results differ by less than this share are described as one.
_ALIKE = 1e-5


@dataclass(frozen=True, eq=False, kw_only=True)
class VaultConstruction(Construction[VaultDrawing]):
    """A construction of the vault, which also chooses the thrust line that the vault's results describe.

    Where `choose_line` gives None, that is the usual line.
    """

    choose_line: Callable[[SolvedVault], ChosenLine | None]


class LineWorking(Working[VaultDrawing]):
    """The thrust line that was chosen, drawn from its pole and checked at every joint.

    With an `obstacle` it stands in for a construction that cannot be made.
    """

    about: Mapping[str, Message] = {"pole": ABOUT_POLE}
    task = N_("Find a thrust line, and check the joints.")
    # What sets this line apart from all others.
    principle: Message | None = None

    def __init__(self, drawing: VaultDrawing, obstacle: CannotConstruct | None = None) -> None:
        super().__init__(drawing)
        self.results = drawing.results
        self.arch = drawing.results.arch
        self.units = drawing.units
        self._obstacle = obstacle

    @property
    def is_led(self) -> bool:
        """Whether the pole is drawn as a handle."""
        return False

    @property
    def shows_mechanism(self) -> bool:
        """Whether the stones are drawn in motion, if the line is at a limit."""
        return not (self.results.stands or self.arch.too_much_for_piers)

    def about_line(self, thrust: str) -> str:
        """Say which line this is, of an arch that stands. Its `thrust` is written with its unit."""
        if self.results.vault.through:
            return _("This line has H = {thrust}.", thrust=thrust)
        return _("The line that the program has chosen has H = {thrust}.", thrust=thrust)

    def pole_steps(self, result: str) -> Iterable[Step]:
        """The steps that find the pole. The last of them says the `result`."""
        text = paragraph(_("The pole is computed."), str(self.principle or ""), result)
        return [Step(_("The pole"), text, ("pole", "points"))]

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)
        if line := self.results.line:
            self._draw_line(canvas.layout, line)
            self._draw_limits(canvas.layout)
            force_plan(
                canvas.plan,
                line.forces,
                self.drawing.joint_names,
                self.units,
                self.results.piers,
                self.is_led,
            )

    def _draw_line(self, layout: Sketch, line: ThrustLine) -> None:
        if layout.staged:
            layout.stage = "weights"
            weight_lines(layout, self.arch.weights)
        layout.stage = "line"
        if PRESSURE_LINE in self.drawing.setting.shown:
            pressure_line(layout, line)
        thrust_line(layout, line, self.results.vault)
        layout.stage = "piers"
        for side, pier in self.results.piers.items():
            thrust_line(layout, pier.line, pier.pier)
            if pier.line.usage[0] < NEAR and line.usage[SPRINGING[side]] < NEAR:
                layout.lines("thrust-line", [line.points[SPRINGING[side]], pier.line.points[0]])
            ground(layout, pier.joints.inner.item(-1), pier.joints.outer.item(-1))
            base_pressure(layout, pier, self.units)

    def _draw_limits(self, layout: Sketch) -> None:
        layout.stage = "check"
        if EXTREMES in self.drawing.setting.shown:
            for extreme in self.arch.extremes or ():
                if extreme.is_bounded:
                    layout.lines("second-closing-line", visible(extreme.in_ring))
        if limit := self.results.limit:
            hinges(layout, limit)
            if self.shows_mechanism:
                mechanism(layout, limit)

    def steps(self) -> Iterator[Step]:
        if (line := self.results.line) is None:
            raise CannotConstruct(_("There are no steps: the vault has neither weight nor load."))
        yield Step(_("The task"), self.task())
        text = _(
            "Weigh each voussoir with what rests on its back, and lay off the loads from left to right: "
            "{total} in all.",
            total=self.units.stated(abs(self.arch.weights.forces.sum()), "force"),
        )
        yield Step(_("Load line"), text, ("loads", "weights"))
        yield from self.pole_steps(
            paragraph(self._about_line(line), _("Each ray is the force on one joint."))
        )
        text = _(
            "Draw each side parallel to its ray, from one voussoir’s weight to the next. Where the sides cut "
            "the joints lies the thrust line."
        )
        yield Step(_("Thrust line"), text, ("line",))
        if self.results.piers:
            text = _("Add each pier’s weights to its springing force, and carry the line down to the ground.")
            yield Step(_("The piers"), text, ("piers",))
        checks = paragraph(*(finding.text for finding in self.report().findings))
        yield Step(_("The joints"), checks, ("check",), erases=("weights",))

    def report(self) -> Report:
        report = self.drawing.report()
        if (line := self.results.line) is None:
            return report
        setting = self.drawing.setting
        piers = [
            base_table(f"{side}-pier", _PIERS[side](), pier, setting)
            for side, pier in self.results.piers.items()
        ]
        return Report(
            [joint_table(line, self.drawing.joint_names, setting), self._limits_table(line), *piers],
            [*report.findings, *self._findings(line), *self._pier_notes()],
            lambda: report.json() | {"thrust": self.arch.thrust(line), "joints": line.to_dict()},
            convention=report.convention,
        )

    def _findings(self, line: ThrustLine) -> Iterator[Finding]:
        for obstacle in (self._obstacle, self.results.led):
            if isinstance(obstacle, CannotConstruct):
                yield warning("another-line", paragraph(str(obstacle), _("Another line is shown.")))
        if self.arch.extremes:
            yield note("stands", self._about_arch(self.arch.extremes))
        yield note("line", self._about_line(line))
        if self.results.limit is None:
            yield verdict(line, self.drawing.joint_names, self.results.vault, self.units)

    def _about_line(self, line: ThrustLine) -> str:
        thrust = self.units.stated(self.arch.thrust(line), "force")
        if self.results.stands:
            return self.about_line(thrust)
        if self.results.limit is None:
            return _("This line has H = {thrust}.", thrust=thrust)
        if self.arch.too_much_for_piers:
            return _("The least thrust is H = {thrust}.", thrust=thrust)
        return _("The line that fits best has H = {thrust}.", thrust=thrust)

    def _about_arch(self, extremes: tuple[LimitLine, LimitLine]) -> str:
        least, greatest = (
            None if thrust is None else self.units.stated(thrust, "force")
            for thrust in self.arch.thrusts(extremes)
        )
        if least and greatest:
            stands = _(
                "The arch stands, with a thrust from {least} to {greatest}.", least=least, greatest=greatest
            )
        elif least:
            stands = _("The arch stands, with a thrust from {least} upwards.", least=least)
        elif greatest:
            stands = _("The arch stands, with a thrust of up to {greatest}.", greatest=greatest)
        else:
            stands = _("The arch stands, with any thrust.")
        if (safety := self.arch.safety) is None:
            return paragraph(stands, _("It would stand at any thickness."))
        return paragraph(stands, _("Its geometric safety factor is {factor}.", factor=brief(safety, 3)))

    def _pier_notes(self) -> Iterator[Finding]:
        piers = self.results.piers
        titled = [(_PIERS[side](), pier) for side, pier in piers.items()]
        if len(piers) == 2 and _are_alike(*piers.values()):
            titled = [(_("Each pier"), piers["left"])]
        for title, pier in titled:
            yield note("pier-base", _("{title}: {text}", title=title, text=about_base(pier, self.units)))

    def _limits_table(self, line: ThrustLine) -> Table:
        arch = self.arch

        def thrusts(limits: tuple[LimitLine, LimitLine] | None) -> list[float | str]:
            if limits is None:
                return [_("none fits"), _("none fits")]
            return [_("no limit") if thrust is None else thrust for thrust in arch.thrusts(limits)]

        least, greatest = thrusts(arch.extremes)
        least_in_third, greatest_in_third = thrusts(arch.middle_third)
        rows: list[tuple[str, float | str | None, Quantity]] = [
            (_("Thrust of this line"), arch.thrust(line), "force"),
            (_("Least thrust"), least, "force"),
            (_("Greatest thrust"), greatest, "force"),
            (_("Least, middle third"), least_in_third, "force"),
            (_("Greatest, middle third"), greatest_in_third, "force"),
            (
                _("Geometric safety"),
                None if arch.too_much_for_piers else arch.safety or _("no limit"),
                "number",
            ),
            (_("Weight"), float(-arch.weights.forces.imag.sum()), "force"),
        ]
        return values_table("limits", _("Limits"), rows, self.units, self.drawing.setting.style)

    def drag(self, grab: Grab) -> Drag | None:
        return drag_pole(self.results, grab)

    @property
    def reset_pole(self) -> Callable[[], VaultInputs] | None:
        return reset_pole(self.results.inputs)


def _are_alike(left: PierStatics, right: PierStatics) -> bool:
    """Whether there is the same to say of both bases."""

    def stated(pier: PierStatics) -> list[float | None]:
        return [pier.line.opens[-1], pier.line.leaves[-1], pier.line.pressures[-1], *pier.needed.values()]

    first, second = (np.array(stated(pier), dtype=float) for pier in (left, right))
    return np.allclose(first, second, rtol=_ALIKE, atol=0.0, equal_nan=True)
