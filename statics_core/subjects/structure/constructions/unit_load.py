"""One displacement of a truss by Maxwell and Mohr's equation of work: δ = Σ T·Δl.

T are the bar forces under a load of 1 at the joint, in the direction that is asked for.
"""

import contextlib
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Numbers, direction_of, dot, unit
from statics_core.base.numerals import NO_VALUE, fixed, signed
from statics_core.base.report import Column, Owner, Table
from statics_core.base.schema import to_plain
from statics_core.base.text import N_, Message, _, joined, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import (
    JOINTS_ONLY,
    Bar,
    Button,
    FinishedGesture,
    Gesture,
    Menu,
    Tool,
    Value,
    arrow_ghost,
)

from ..drawing import TrussDrawing
from ..editing.frame import choosing
from ..methods.links import Links
from ..methods.primary import Primary, releasing
from ..methods.requirements import require_displacements
from ..model.choices import UnitLoad
from ..model.structure import Structure
from ..results.case import Case
from .method import agreement
from .picking import has_only_bars, typed_joints
from .state_plans import UNIT_DECIMALS, StatePlans
from .truss_method import METHOD_ROLES, TrussMethod, truss_construction
from .truss_task import WHOLE, ElasticTask, LinkWriter, link_table, signed_column

_NAME = "unit-load"
_OWNER = Owner("unit-load", "")
# Shares of the largest displacement: one that is this near to it ties, and a smaller one is rounding error.
_TIE = 1e-9
_NO_MOVEMENT = 1e-10
# Millimetres: where the arrow begins and ends, and how far it stands aside from a real load.
_ARROW = np.array([1.2, 11.0])
_ASIDE = 1.6


class _Question(NamedTuple):
    """What a unit load asks, and the answer."""

    task: Message
    answer: Message


_BY_ANGLE = {
    0.0: _Question(
        N_("Find how far joint {joint} moves to the right."),
        N_("Joint {joint} moves to the right by {result}."),
    ),
    90.0: _Question(N_("Find how far joint {joint} moves up."), N_("Joint {joint} moves up by {result}.")),
    180.0: _Question(
        N_("Find how far joint {joint} moves to the left."),
        N_("Joint {joint} moves to the left by {result}."),
    ),
    270.0: _Question(
        N_("Find how far joint {joint} moves down."), N_("Joint {joint} moves down by {result}.")
    ),
}
_AT_ANY_ANGLE = _Question(
    N_("Find how far joint {joint} moves in the direction {angle}°."),
    N_("Joint {joint} moves in the direction {angle}° by {result}."),
)
_APART = _Question(
    N_("Find how far joints {joint} and {other} move apart."),
    N_("Joints {joint} and {other} move apart by {result}."),
)


def proposed_unit_load(case: Case) -> UnitLoad:
    """A level or upright unit load, where the truss moves most."""
    components = np.abs(require_displacements(case).view(float))
    joint, is_upright = divmod(int(np.argmax(components >= components.max() * (1 - _TIE))), 2)
    return UnitLoad(case.truss.topology.joint_names[joint], 270.0 if is_upright else 0.0)


class Displacement:
    """The equation of work for one unit load, whose `forces` act at the joints.

    `shares` are T·Δl for each link, and their sum is the `amount`. `exact` is that by the matrix method.
    """

    def __init__(self, structure: Structure, case: Case, chosen: UnitLoad) -> None:
        moves = require_displacements(case)
        joints = case.truss.topology.joint_index
        self.links = Links(case)
        self.forces = np.zeros_like(moves)
        if chosen.other is None:
            self.forces[joints[chosen.joint]] = direction_of(chosen.angle)
        else:
            pair = [joints[chosen.joint], joints[chosen.other]]
            if not (apart := unit(np.subtract(*case.truss.places[pair]))):
                raise CannotConstruct(_("A distance needs two different joints."))
            self.forces[pair] = apart, -apart
        released = []
        # Any forces that are in equilibrium with the unit load will do, those of the whole truss too.
        with contextlib.suppress(CannotConstruct):
            released = releasing(self.links, structure.constructions.redundants)
        self.primary = Primary(structure, self.links, released)
        self.state = self.primary.under(self.forces)
        self.shares: Numbers = self.state.forces * self.links.stretches
        self.amount = float(self.shares.sum())
        self.exact = float(dot(self.forces, moves).sum())
        self.largest = float(np.abs(moves).max())


class UnitLoadWorking(TrussMethod):
    """The force plans of the loads and of the unit load, and each bar's share of the displacement."""

    task: ElasticTask
    task_type = ElasticTask
    plans = PlanShares(leading="force")
    reading = N_("δ = Σ T·Δl, with T the bar forces under the unit load; it is positive along that load.")
    roles = METHOD_ROLES | {"unknown": N_("Unit load")}
    about = {_OWNER.kind: N_("The unit load. Drag it to another joint, or press Shift+U to aim it.")}

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        chosen = self.task.choices.unit_load
        joints = self.task.structure.joints
        if chosen is None or chosen.joint not in joints or (chosen.other or chosen.joint) not in joints:
            chosen = proposed_unit_load(self.case)
        self._chosen = chosen
        self._work = Displacement(self.task.stiffened, self.case, chosen)
        self._links = self._work.links
        is_rounding = abs(self._work.amount) <= _NO_MOVEMENT * self._work.largest
        self._amount = 0.0 if is_rounding else self._work.amount

    def draw(self, canvas: Canvas) -> None:
        self.task.draw_released(canvas.layout, self._links, self._work.primary.released, "unit")
        for joint in np.flatnonzero(self._work.forces).tolist():
            self._draw_unit_load(canvas.layout, joint)
        plans = StatePlans(self.task)
        plans.add("forces", _("N: the loads"), self.task.force_plan())
        plans.add_unit("unit", _("T: the unit load"), self._work.state.case)
        plans.draw(canvas.plan)

    def _draw_unit_load(self, layout: Sketch, joint: int) -> None:
        truss = self.case.truss
        at, way = truss.places.item(joint), self._work.forces.item(joint)
        could_be_hidden = self.case.loading.forces[joint] or joint in truss.topology.supported
        aside = 1j * _ASIDE * way if could_be_hidden else 0j
        layout.arrows("unknown", [at, at], _OWNER, way * _ARROW + aside)
        layout.label("warning-text", "1", at, way + 2 * aside, _OWNER, way * _ARROW[1] + aside)

    @property
    def _question(self) -> _Question:
        if self._chosen.other is not None:
            return _APART
        return _BY_ANGLE.get(self._chosen.angle % 360, _AT_ANY_ANGLE)

    def _filled(self, message: Message, **places: object) -> str:
        chosen = self._chosen
        return message(joint=chosen.joint, other=chosen.other, angle=float(chosen.angle), **places)

    def steps(self) -> Iterator[Step]:
        yield self.task.first_step(self._filled(self._question.task))
        yield self.task.stretch_step(self._links)
        yield Step(_("The unit load"), self._about_unit_load(), ("unit",), erases=(WHOLE,))
        most = np.argsort(-np.abs(self._work.shares[: self._links.bar_count]))[:1].tolist()
        text = paragraph(_("Multiply each T by the Δl of its bar, and add."), self.summary())
        yield Step(_("The sum"), text, lit=self.words.owners(most))

    def _about_unit_load(self) -> str:
        if self._chosen.other:
            text = _(
                "Take off the loads, put two opposed forces of 1 at the joints, and draw their force plan T."
            )
        else:
            text = _(
                "Take off the loads, put a force of 1 at the joint, in that direction, and draw its force "
                "plan T."
            )
        if not (
            released := [self.task.link_label(self._links, link) for link in self._work.primary.released]
        ):
            return text
        return paragraph(
            text,
            _("Any determinate part of the truss will do. Left out: {links}.", links=joined(released, 6)),
        )

    def summary(self) -> str:
        work = self._work
        movement = self.task.movement
        return paragraph(
            self._filled(self._question.answer, result=f"δ = Σ T·Δl = {movement(self._amount)}"),
            agreement(abs(work.amount - work.exact), work.largest, movement),
            self._about_largest_share(),
        )

    def _about_largest_share(self) -> str:
        shares = self._work.shares
        if not shares.any():
            return ""
        link = int(np.abs(shares).argmax())
        share = self.task.movement(shares[link])
        name = self._links.name(link)
        if self._links.is_bar(link):
            return _("The largest share, {share}, is that of bar {bar}.", share=share, bar=name)
        return _(
            "The largest share, {share}, is that of the reaction {reaction}.", share=share, reaction=name
        )

    def tables(self) -> list[Table]:
        work = self._work
        links = self._links
        total = self._amount
        stretch = self.notation.movements(links.stretches, True)
        share = self.notation.movements(np.append(work.shares, total), True)

        def percentage(link: int) -> str:
            return f"{fixed(100 * work.shares.item(link) / total, 1)} %" if total else NO_VALUE

        columns: dict[Column, LinkWriter] = {
            signed_column("Δl", "stretch"): lambda link: stretch(links.stretches.item(link)),
            signed_column("T", "unit-force"): lambda link: signed(
                work.state.forces.item(link), UNIT_DECIMALS
            ),
            Column("T·Δl", numeric=True, key="share"): lambda link: share(work.shares.item(link)),
            Column(_("Share"), numeric=True, key="percentage"): percentage,
        }
        caption = _("Shares of δ [{unit}]", unit=self.notation.movement_unit)
        shares = link_table("shares", _("Shares"), caption, links, links.yielding, columns)
        sums = ("Σ", "", "", share(total), ""), (_("Exact"), "", "", share(work.exact), "")
        return [shares.followed_by(sums), self.task.stretch_table(links)]

    def json(self) -> dict[str, Any]:
        work = self._work
        links = self._links
        return {
            "unit_load": to_plain(self._chosen),
            "displacement": work.amount,
            "exact": work.exact,
            "shares": {
                links.name(link): {
                    "T": work.state.forces.item(link),
                    "stretch": links.stretches.item(link),
                    "share": work.shares.item(link),
                }
                for link in links.yielding
            },
            **self.task.json(),
        }

    def describe(self, owner: Owner) -> str:
        if owner.kind != "bar":
            return super().describe(owner)
        share = self.task.movement(self._work.shares[self.task.bar(owner.name)])
        return paragraph(super().describe(owner), _("Its share is T·Δl = {share}.", share=share))

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind != _OWNER.kind:
            return super().drag(grab)
        structure = self.task.structure
        truss = self.case.truss

        def move(to: complex, _rounded: bool) -> Structure:
            joint = truss.topology.joint_names[np.abs(truss.places - to).argmin()]
            return choosing(structure, unit_load=UnitLoad(joint, self._chosen.angle))

        return Drag(_("Move the unit load"), complex(*structure.joints[self._chosen.joint]), move)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return []
        structure = self.task.structure
        chosen = self._chosen

        def place(text: str) -> Structure:
            first, *others = typed_joints(structure, text)
            if len(others) > 1:
                raise InputError(_("Name one joint, or two for the change of their distance."))
            return choosing(structure, unit_load=UnitLoad(first, chosen.angle, *others))

        def aim(angle: float) -> Structure:
            return choosing(structure, unit_load=replace(chosen, angle=angle % 360))

        command = _("Change the unit load")
        rows = [entry(_("At"), [", ".join(filter(None, (chosen.joint, chosen.other)))], command, place)]
        if chosen.other is None:
            rows.append(entry(_("Direction"), [chosen.angle], command, aim, "angle"))
        return [Group(_("Unit load, at one joint or two"), rows)]


def _place_unit_load(placed: FinishedGesture) -> Edit:
    """Put the unit load on a joint. With Shift it is the second of a pair."""
    joint = placed.joint
    before = placed.inputs.constructions.unit_load
    if joint is None:
        raise InputError(_("The unit load goes on a joint."))
    is_pair = placed.adding and before and before.joint != joint
    chosen = UnitLoad(before.joint, other=joint) if is_pair else UnitLoad(joint, placed.values[0])
    return Edit(
        _("Unit load at {joint}", joint=joint), choosing(placed.inputs, unit_load=chosen, method=_NAME)
    )


_UNIT_LOAD_TOOL = Tool(
    Button("unit-load", N_("Place the &unit load"), "Shift+U", Menu.ELASTIC_TOOLS, Bar.SIDE_METHODS),
    Gesture.AIMED,
    (N_("Unit load: click a joint, or drag from it to aim. Shift+click a second joint for their distance."),),
    _place_unit_load,
    (Value(N_("Direction"), "angle", 270.0),),
    JOINTS_ONLY,
    lambda at, values: arrow_ghost(at, (1.0, *values)),
    offered=has_only_bars,
)

UNIT_LOAD = truss_construction(
    _NAME, N_("Unit load (Maxwell–Mohr)"), UnitLoadWorking, Menu.ELASTIC_METHODS, tools=(_UNIT_LOAD_TOOL,)
)
