"""One displacement by Maxwell and Mohr: the unit load's force plan, and each bar's share."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
from msgspec.structs import astuple, replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.numerals import brief, fixed, signed
from statics_core.base.report import Column, Owner, Table
from statics_core.base.schema import to_plain
from statics_core.base.text import joined
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step

from .. import proposals
from ..editing.frame import choosing
from ..methods.links import Links
from ..methods.virtual_work import Displacement, proposed_unit_load
from ..model.choices import UnitLoad
from ..model.structure import Structure
from .elastic_lesson import ElasticLesson
from .lesson import agreement
from .state_plans import StatePlans

# Millimetres.
_ARROW = np.array([1.2, 11.0])


class UnitLoadLesson(ElasticLesson[Displacement]):
    method, title = "unit-load", "the unit load"
    leading = "force"
    convention = "δ = Σ T·Δl, with T the bar forces under the unit load; it is positive along that load."

    def _worked_out(self) -> Displacement:
        chosen, joints = self._choices.unit_load, self._structure.joints
        if chosen is None or chosen.joint not in joints or (chosen.other or chosen.joint) not in joints:
            chosen = proposed_unit_load(self._case)
        return Displacement(self._stiffened, self._case, chosen)

    def _draw(self, work: Displacement, layout: Sketch, plan: Sketch) -> None:
        self._draw_released(layout, work.links, work.primary.released, "unit")
        owner = Owner("unit-load", "")
        for joint in np.flatnonzero(work.forces).tolist():
            at, way = self._case.truss.places.item(joint), work.forces.item(joint)
            # Beside a real load, which would hide it.
            aside = (
                1.6j
                * way
                * bool(self._case.loading.forces[joint] or joint in self._case.truss.topology.supported)
            )
            layout.arrows("unknown", [at, at], owner, way * _ARROW + aside)
            layout.label("warning-text", "1", at, way + 2 * aside, owner, way * _ARROW[1] + aside)
        plans = StatePlans(self._structure.members, self._notation, self._scales)
        plans.add("forces", "N: the loads", self._force_plan())
        plans.add_unit("unit", "T: the unit load", work.state.case)
        plans.draw(plan)

    def _wanted(self, work: Displacement) -> str:
        joint, angle, other = astuple(work.chosen)
        if other is not None:
            return f"joints {joint} and {other} move apart"
        way = {0.0: "to the right", 90.0: "up", 180.0: "to the left", 270.0: "down"}
        return f"joint {joint} moves {way.get(angle % 360, f'in the direction {brief(angle)}°')}"

    def _amount(self, work: Displacement) -> float:
        return work.amount if abs(work.amount) > 1e-10 * work.largest else 0.0

    def _summary(self, work: Displacement) -> str:
        wanted = self._wanted(work)
        same = agreement(abs(work.amount - work.exact), work.largest, self._movement)
        most = int(np.abs(work.shares).argmax())
        share = (
            f" The largest share, {self._movement(work.shares[most])}, is that of "
            f"{self._link(work.links, most)}."
        )
        return (
            f"{wanted[0].upper()}{wanted[1:]} by δ = Σ T·Δl = {self._movement(self._amount(work))}. {same}"
            + share * bool(work.shares.any())
        )

    def _link(self, links: Links, link: int) -> str:
        return self._words.bar(link) if link < links.bar_count else links.name(link)

    def _steps(self, work: Displacement) -> Iterator[Step]:
        yield from self._tasks(f"how far {self._wanted(work)}")
        yield self._stretch_step(work.links)
        loads = (
            "two opposed forces of 1 at the joints"
            if work.chosen.other
            else "a force of 1 at the joint, in that direction"
        )
        released = joined((self._link(work.links, link) for link in work.primary.released), 6)
        without = f" Any determinate part of the truss will do, so leave out {released}." * bool(released)
        text = f"Take off the loads, put {loads}, and draw its force plan T.{without}"
        yield Step("The unit load", text, ("unit",), erases=("whole",))
        most = np.argsort(-np.abs(work.shares[: work.links.bar_count]))[:1].tolist()
        yield Step(
            "The sum",
            f"Multiply each T by the Δl of its bar, and add. {self._summary(work)}",
            lit=self._owners(most),
        )

    def _tables(self, work: Displacement, usual: list[Table]) -> list[Table]:
        links, notation, total = work.links, self._notation, self._amount(work)
        stretch, share = (
            notation.movements(values, True) for values in (links.stretches, np.append(work.shares, total))
        )
        columns = {
            Column("Δl", "", True, True): lambda link: stretch(links.stretches.item(link)),
            Column("T", "", True, True): lambda link: signed(work.state.forces.item(link), 3),
            Column("T·Δl", "", True): lambda link: share(work.shares.item(link)),
            Column("Share", "", True): lambda link: (
                f"{fixed(100 * work.shares.item(link) / total, 1)} %" if total else "–"
            ),
        }
        shares = self._link_table(
            "Shares", f"Shares of δ [{notation.movement_unit}]", links, self._acting(links), columns
        )
        sums = ("Σ", "", "", share(total), ""), ("Exact", "", "", share(work.exact), "")
        return [shares.followed_by(sums), self._stretches(links)]

    def _results(self, work: Displacement) -> dict[str, Any]:
        links = work.links
        return {
            "unit_load": to_plain(work.chosen),
            "displacement": work.amount,
            "exact": work.exact,
            "shares": {
                links.name(link): {
                    "T": work.state.forces.item(link),
                    "stretch": links.stretches.item(link),
                    "share": work.shares.item(link),
                }
                for link in self._acting(links)
            },
        }

    def legend(self) -> list[LegendEntry]:
        return [one._replace(text="Unit load") if one.role == "unknown" else one for one in super().legend()]

    def describe(self, owner: Owner) -> str:
        work = self._work
        if owner.kind == "unit-load":
            return "The unit load. Drag it to another joint, or press Shift+U to aim it."
        if owner.kind != "bar" or isinstance(work, CannotConstruct):
            return super().describe(owner)
        return f"{super().describe(owner)} T·Δl = {self._movement(work.shares[self._bar(owner.name)])}."

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind != "unit-load" or isinstance(work := self._work, CannotConstruct):
            return super().drag(grab)
        truss = self._case.truss

        def move(to: complex, _rounded: bool) -> Structure:
            joint = truss.topology.joint_names[np.abs(truss.places - to).argmin()]
            return choosing(self._structure, unit_load=UnitLoad(joint, work.chosen.angle))

        return Drag("Move the unit load", complex(*self._structure.joints[work.chosen.joint]), move)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection or isinstance(work := self._work, CannotConstruct):
            return super().inspect(selection)
        structure, chosen, command = self._structure, work.chosen, "Change the unit load"

        def place(text: str) -> Structure:
            first, *others = proposals.names_in(text, structure.joints, "joint")
            if len(others) > 1:
                raise InputError("name one joint, or two for the change of their distance.")
            return choosing(structure, unit_load=UnitLoad(first, chosen.angle, *others))

        def aim(angle: float) -> Structure:
            return choosing(structure, unit_load=replace(chosen, angle=angle % 360))

        entries = [entry("At", [", ".join(filter(None, (chosen.joint, chosen.other)))], command, place)]
        entries += [entry("Direction", [chosen.angle], command, aim, "angle")] * (chosen.other is None)
        return [Group("Unit load, at one joint or two", entries), *super().inspect(selection)]
