"""The thrust line of a pier: the forces are added up course by course, from the top down to the ground."""

from collections.abc import Iterator

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import NO_VALUE, brief
from statics_core.base.report import Column, Finding, Owner, Table, note
from statics_core.base.text import N_, _, paragraph, pgettext
from statics_core.drawing.rays import named_pole
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Working
from statics_core.kit.reports import Report, writer
from statics_core.kit.steps import Step

from ...figures import FEW, RAYS, rays, thrust_line
from ...reports import about_joint, joint_table
from ..drawing import PierDrawing
from ..editing import BACKFILLS, LOADS
from ..figures import base_pressure
from ..reports import about_base
from ..statics import OWN_WEIGHT

_MOST_SINGLE_COURSES = 10
# Millimetres between the last ray and the reaction that lies on it.
_BESIDE_RAY = 1.2
_EARTH = {"left": N_("Earth, left"), "right": N_("Earth, right")}
_WATER = {"left": N_("Water, left"), "right": N_("Water, right")}


class PierThrustLine(Working[PierDrawing]):
    """Each ray from O is the force on one bed joint, and the thrust line joins the points where these act."""

    def __init__(self, drawing: PierDrawing) -> None:
        super().__init__(drawing)
        self._statics = drawing.results.statics
        self._line = drawing.results.statics.line
        self._names = drawing.joint_names
        self._units = drawing.units

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)
        if not self._line.forces.any():
            return
        stages = [f"course/{index}" for index in range(len(self._names))]
        thrust_line(canvas.layout, self._line, self._statics.pier, stages)
        canvas.layout.stage = "base"
        base_pressure(canvas.layout, self._statics, self._units)
        self._draw_courses(canvas.plan)
        self._draw_reaction(canvas.plan)
        canvas.plan.stage = stages[0]
        named_pole(canvas.plan, 0j, 1j)

    def _draw_courses(self, plan: Sketch) -> None:
        """For each course lay off what presses on it and then its weight, and draw the ray of its joint."""
        head = 0j
        laid_off: dict[Owner, complex] = {}
        has_few_courses = len(self._names) <= FEW // 2
        for index, above in enumerate(self._statics.above):
            plan.stage = f"course/{index}"
            for owner, push in above.items():
                if added := push.force - laid_off.get(owner, 0j):
                    ends = head, head + added
                    plan.arrows("load", ends, None if owner == OWN_WEIGHT else owner)
                    if owner.kind == LOADS.kind or (owner == OWN_WEIGHT and has_few_courses):
                        plan.numeral(brief(abs(added)), ends, None, role="load-text")
                    head += added
                laid_off[owner] = push.force
            rays(plan, 0j, self._line.forces[[index]], self._names[[index]])

    def _draw_reaction(self, plan: Sketch) -> None:
        total = self._line.forces.item(-1)
        side = -1 if total.real >= 0 else 1
        plan.stage = "base"
        plan.arrows("reaction", [total, 0j], offset=side * _BESIDE_RAY)
        plan.beside("reaction-text", f"R = {self._units.stated(abs(total), 'force')}", (0j, total), side)

    def steps(self) -> Iterator[Step]:
        if not self._line.forces.any():
            raise CannotConstruct(_("There are no steps: the pier has neither weight nor load."))
        yield Step(_("The task"), _("Carry the forces down to the ground, and check every bed joint."))
        how = _(
            "Add what acts on this course, and its weight, in the force plan. The ray from O is the force on "
            "the joint; its line of action cuts the joint here."
        )
        for index, name in enumerate(self._names[:_MOST_SINGLE_COURSES]):
            title = pgettext("masonry", "Joint {name}", name=name)
            text = paragraph(how, about_joint(self._line, index, title, self._units))
            yield Step(title, text, (f"course/{index}",), [Owner("joint", name)])
        if len(self._names) > _MOST_SINGLE_COURSES:
            yield Step(_("The other courses"), _("Go on in the same way down to the ground."), ("course",))
        yield Step(_("The base"), paragraph(*(finding.text for finding in self._findings())), ("base",))

    def _findings(self) -> list[Finding]:
        found = [note("base", about_base(self._statics, self._units)), *self.drawing.results.findings([])]
        return sorted(found, key=lambda finding: -finding.severity)

    def report(self) -> Report:
        tables = [joint_table(self._line, self._names, self.drawing.setting), *self.drawing.report().tables]
        if self._statics.strata:
            tables.append(self._backfill_table())
        convention = _(
            "Compression is positive. The eccentricity e is to the right of the joint’s middle; σ is the "
            "edge pressure without tension."
        )
        return Report(tables, self._findings(), lambda: {"shown": THRUST_LINE.name}, convention=convention)

    def _backfill_table(self) -> Table:
        """What each earth and water weighs, and its level thrust on the whole wall."""
        on_base = self._statics.above[-1]
        owners = BACKFILLS.owners(self.drawing.results.inputs)
        thrusts = [abs(on_base[owner].force.real) if owner in on_base else 0.0 for owner in owners]
        write = writer(self.drawing.setting.style, thrusts)
        unit, size = self._units.customary("unit weight")
        rows = [
            (
                str((_EARTH if stratum.backfill.is_earth else _WATER)[stratum.backfill.side]),
                brief(stratum.backfill.unit_weight / size),
                brief(stratum.saturated_weight / size) if stratum.is_submerged else NO_VALUE,
                write(thrust),
            )
            for stratum, thrust in zip(self._statics.strata, thrusts, strict=True)
        ]
        columns = (
            Column("", key="name"),
            Column(_("Weight"), unit, numeric=True, key="weight"),
            Column(_("Wet"), unit, numeric=True, key="saturated"),
            Column(_("Thrust"), self._units.force, numeric=True, key="thrust"),
        )
        names = [owner.name for owner in owners]
        return Table.of(
            _("Backfill"), columns, rows, BACKFILLS.kind, names, _("Earth and water"), key="backfill"
        )

    def describe(self, owner: Owner) -> str | None:
        if owner.kind != "joint":
            return None
        name = pgettext("masonry", "Joint {name}", name=owner.name)
        return about_joint(self._line, int(owner.name) - 1, name, self._units)


THRUST_LINE: Construction[PierDrawing] = Construction(
    "thrust-line", N_("Thrust line"), PierThrustLine, parts={RAYS: True}, menu=None, is_stored=False
)
