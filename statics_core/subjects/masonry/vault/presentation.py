"""A vault as the window, the sheet and the terminal see it."""

import math
from collections.abc import Callable, Collection, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Point
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Marks, Measure, Shape
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import push
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import without_numbered
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Chart, Setting, Skeleton
from statics_core.kit.steps import Step

from ..figures import FEW, ground, jointed, names_from, solid, thrust_line, visible
from ..joints import ThrustLine
from ..pier.figures import base_pressure
from ..pier.presentation import pier_rows, pier_summary
from ..presentation import MasonryPresentation
from .dragging import drag_vault
from .editing import FACES
from .figures import (
    Trial,
    fill_and_loads,
    mechanism,
    needed_load,
    needed_plan,
    pressure_line,
    surface,
    vault_plan,
    weight_lines,
)
from .inspection import inspect_vault
from .model import Vaulting, changed_vault, with_joints
from .needed import NeededLoad
from .piers import SIDES
from .results import EXTREMES, PRESSURE_LINE, SolvedVault
from .wording import about_arch, about_line, about_needed_load, line_steps, needed_load_steps

# In millimetres.
_TRAVELLING = 14j
# In least collapse loads.
_CHART_HEIGHT = 5


def points_of(vaulting: Vaulting) -> dict[str, Point]:
    return {
        f"{face} {joint}": point
        for face in FACES
        for joint, point in enumerate(getattr(vaulting.vault, face))
    }


class VaultPresentation(MasonryPresentation):
    convention = (
        "Compression is positive. The eccentricity e is towards the extrados; σ is the edge pressure "
        "without tension."
    )
    about = {
        "through": "One of the three points of the thrust line. Drag it along its joint, or to another.",
        "pole": "The pole. Drag it, and the thrust line swings about its middle point.",
        "fill": "The top of the fill. Drag it up or down.",
        "pier": "A pier. Drag it sideways to thicken it, or click it and use the inspector.",
        "travelling": "The load that brings the arch down. Drag it along.",
        "vault-load": "A load. Drag it along, or click it and use the inspector.",
        "load-grip": "Drag this to change the load’s size and direction.",
        **dict.fromkeys(FACES, "A corner of two voussoirs. Drag it."),
    }

    def __init__(self, solution: SolvedVault, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self.construction = solution.vault.shown
        self._solution = solution
        self._vault = solution.vault
        self._arch = solution.arch
        self._line = solution.line
        self._names = names_from(0, len(self._vault.intrados))
        self._needed = solution.needed if isinstance(solution.needed, NeededLoad) else None

    @property
    def _is_led(self) -> bool:
        return self._vault.shown == "thrust-line" and len(self._solution.through) == 3

    @cached_property
    def _trial(self) -> Trial | None:
        held = [point.joint for point in self._solution.through]
        return Trial.of(self._arch.weights, self._line, held) if self._line and self._is_led else None

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        solution, joints, line, units = self._solution, self._arch.joints, self._line, self._units
        fill_and_loads(layout, self._vault, self._arch.weights, units, self._scales)
        for side, pier in solution.piers.items():
            solid(layout, pier.corners, Owner("pier", side))
            jointed(layout, pier.joints, names_from(1, len(pier.levels)), f"{side}-bed", numbered=False)
        solid(layout, joints.outline)
        jointed(layout, joints, self._names)
        if len(self._names) <= 2 * FEW + 1:
            layout.add(
                Marks(Shape.DOTS, "corner", points, kind=face, names=self._names)
                for face, points in zip(FACES, joints[:2], strict=True)
            )
        if needed := self._needed:
            layout.stage = "line"
            layout.path("thrust-line", joints.middles)
            needed_load(layout, needed, joints, units)
            needed_plan(plan, needed, self._names, units)
        elif line:
            self._draw_line(layout, line)
            vault_plan(plan, line.forces, self._names, units, self._is_led, solution.piers)
            if layout.staged and self._trial:
                self._trial.draw(layout, plan, line, [point.joint for point in solution.through])

    def _draw_line(self, layout: Sketch, line: ThrustLine) -> None:
        solution, shown, extremes = self._solution, self._setting.shown, self._arch.extremes
        if layout.staged:
            layout.stage = "weights"
            weight_lines(layout, self._arch.weights)
        layout.stage = "line"
        if PRESSURE_LINE in shown:
            pressure_line(layout, line)
        thrust_line(layout, line, self._vault)
        layout.stage = "piers"
        for side, pier in solution.piers.items():
            thrust_line(layout, pier.line, pier.pier)
            if pier.line.usage[0] < 3 and line.usage[end := -(side == "right")] < 3:
                layout.lines("thrust-line", [line.points[end], pier.line.points[0]])
            ground(layout, pier.joints.inner.item(-1), pier.joints.outer.item(-1))
            base_pressure(layout, pier, self._units)
        layout.stage = "check"
        for limit in extremes if extremes and EXTREMES in shown else ():
            layout.lines("second-closing-line", visible(limit.in_ring)[: None if limit.is_bounded else 0])
        if limit_shown := solution.limit:
            mechanism(
                layout,
                limit_shown,
                self._vault.shown == "collapse" or not (solution.stands or self._arch.too_much),
            )
        layout.stage = ""
        if self._vault.shown == "collapse" and (collapse := solution.collapse):
            size = (
                f"P = {self._units.stated(collapse.load, 'force')}"
                if math.isfinite(collapse.load)
                else "no limit"
            )
            at = complex(surface(self._vault, self._arch.weights, collapse.at))
            push(
                layout,
                "resultant",
                at,
                _TRAVELLING,
                size if not layout.staged else "P",
                Owner("travelling", ""),
            )
        layout.stage = "points"
        for number, point in enumerate(solution.through * self._is_led, 1):
            layout.dots("grip", line.joints.at(point.share)[point.joint], Owner("through", str(number)))

    @cached_property
    def findings(self) -> list[Finding]:
        found, line = self._solution.findings([]), self._line
        if line is None:
            return found
        if self._needed:
            return [
                *found,
                *(Finding(Severity.NOTE, text) for text in about_needed_load(self._needed, self._units)),
            ]
        for obstacle in (self._solution.needed, self._solution.led):
            if isinstance(obstacle, CannotConstruct):
                found.append(Finding(Severity.WARNING, f"Another line is shown: {obstacle}."))
        said = about_arch(self._arch, self._units), about_line(self._solution, self._units)
        notes = [Finding(Severity.NOTE, text) for text in said if text]
        is_limit = self._solution.limit is not None
        piers = [
            Finding(Severity.NOTE, f"{side.capitalize()} pier: {pier_summary(pier, self._units)}")
            for side, pier in self._solution.piers.items()
        ]
        if len(piers) == 2 and piers[0].text.removeprefix("Left") == piers[1].text.removeprefix("Right"):
            piers = [Finding(Severity.NOTE, "Each" + piers[0].text.removeprefix("Left"))]
        return [*found, *notes, *([] if is_limit else self._verdict(line, self._names, self._vault)), *piers]

    def _steps(self) -> Iterator[Step]:
        if self._line is None:
            raise CannotConstruct("there are no steps: the vault has neither weight nor load.")
        if self._needed:
            return needed_load_steps(self._needed, self._units)
        result = about_line(self._solution, self._units)
        return line_steps(self._solution, self._trial is not None, result, self.findings, self._units)

    @cached_property
    def tables(self) -> list[Table]:
        arch, line, solution = self._arch, self._line, self._solution
        if line is None:
            return [self._values("Limits", [])]
        if self._needed:
            return [self._needed_table(self._needed), self._needed_values(self._needed)]
        rows: list[tuple[str, float | str | None, Quantity]] = [
            ("Thrust of this line", arch.thrust(line), "force")
        ]
        for name, limits in (("", arch.extremes), (", middle third", arch.middle_third)):
            thrusts = arch.thrusts(limits) if limits else ["none fits"] * 2
            rows += [
                (f"{word}{name or ' thrust'}", "no limit" if one is None else one, "force")
                for word, one in zip(("Least", "Greatest"), thrusts, strict=True)
            ]
        rows += [
            ("Geometric safety", None if arch.too_much else arch.safety or "no limit", "number"),
            ("Weight", float(-arch.weights.forces.imag.sum()), "force"),
        ]
        piers = [
            self._values(f"{side.capitalize()} pier", pier_rows(pier))
            for side, pier in solution.piers.items()
        ]
        return [self._joint_table(line, self._names), self._values("Limits", rows), *piers]

    def _needed_values(self, needed: NeededLoad) -> Table:
        rows: list[tuple[str, float | str | None, Quantity]] = [("Thrust H", needed.thrust, "force")]
        if needed.is_pointed:
            rows.append(("Crown load P", needed.crown_load, "force"))
        for end in needed.abutments:
            rows += [
                (f"Slope at {end.side} A", end.slope, "angle"),
                (f"z at {end.side} A", end.height, "length"),
                (f"V at {end.side} A", end.force, "force"),
            ]
        return self._values("Needed load", rows)

    def _needed_table(self, needed: NeededLoad) -> Table:
        force = self._writer(needed.weights[needed.kept])
        length = self._writer(needed.heights[needed.kept])
        own = -self._arch.weights.forces.imag

        def row(stone: int) -> tuple[str, ...]:
            name = f"{stone}–{stone + 1}"
            if math.isinf(needed.weights[stone]):
                return name, force(own[stone]), "endless", "endless"
            return name, force(own[stone]), force(needed.weights[stone]), length(needed.heights[stone])

        columns = (
            Column("Voussoir"),
            *(Column(title, self._units.force, True) for title in ("Has", "Needs")),
            Column("z", self._units.length, True),
        )
        caption = "Loads, without P" if needed.is_pointed else ""
        return Table("Loads", columns, "value", self._names[:-1], row, caption)

    @property
    def results(self) -> dict[str, Any]:
        result: dict[str, Any] = {"shown": self._vault.shown}
        if needed := self._needed:
            return result | needed.to_dict()
        return result | (
            {"thrust": self._arch.thrust(self._line), "joints": self._line.to_dict()} if self._line else {}
        )

    @property
    def chart(self) -> Chart | None:
        known = self._arch.collapses if self._vault.shown == "collapse" and self._line else []
        if len(known) < 2 or all(math.isinf(one.load) for one in known):
            return None
        places, loads = np.array([one[:2] for one in known]).T
        collapse, units = self._solution.collapse, self._units

        def value(place: float) -> float:
            found = self._arch.collapse_at(place)
            return found.load if found else math.inf

        curve = places + 1j * np.minimum(loads, _CHART_HEIGHT * loads.min())
        return Chart(
            "Collapse load",
            f"Place x [{units.length}]",
            f"P [{units.force}]",
            curve,
            value,
            np.array([collapse.at] if collapse else []),
            "P",
        )

    @property
    def skeleton(self) -> Skeleton:
        return Skeleton.of(points_of(self._solution.vaulting))

    @property
    def everything(self) -> list[Owner]:
        return [Owner("vault-load", str(index + 1)) for index in range(len(self._vault.loads))]

    def placeholder(self, measure: Measure) -> str:
        return "The force plan appears here once the vault has a weight or a load."

    def describe(self, owner: Owner) -> str:
        kind, name = owner
        if kind == "joint" and self._needed:
            if not math.isfinite(force := self._needed.force_on(int(name))):
                return f"Joint {name}: the axis is upright here, so the force would be endless."
            size = self._units.stated(force, "force")
            return f"Joint {name}: under the needed load, {size} presses on its middle."
        if kind == "joint":
            return (
                self._about_joint(self._line, int(name), f"Joint {name}") if self._line else f"Joint {name}."
            )
        if kind.endswith("-bed"):
            return self._about_joint(
                self._solution.piers[kind.removesuffix("-bed")].line, int(name) - 1, f"Bed joint {name}"
            )
        return super().describe(owner)

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        piers = self._solution.piers.items()
        return next((Owner("pier", side) for side, pier in piers if pier.box.contains(np.array(point))), None)

    def can_select(self, owner: Owner) -> bool:
        kind, name = owner
        counts = {
            "vault-load": len(self._vault.loads),
            "through": 3 * self._is_led,
            **dict.fromkeys(FACES, len(self._names) - 1),
        }
        if kind in counts:
            return int(name) <= counts[kind]
        return (
            bool(self._vault.fill)
            if kind == "fill"
            else kind == "pier" and bool(self._vault.piers[SIDES.index(name)])
        )

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_vault(self._solution, selection)

    def delete(self, selection: Collection[Owner]) -> Vaulting:
        """A corner takes its joint with it."""
        vault, joints = self._vault, self._arch.joints
        kept = np.setdiff1d(
            np.arange(len(self._names)), [int(name) for kind, name in selection if kind in FACES]
        ).astype(np.intp)
        changed = changed_vault(
            self._solution.vaulting,
            loads=without_numbered(vault.loads, selection, "vault-load"),
            fill=None if Owner("fill", "") in selection else vault.fill,
            piers=tuple(
                None if Owner("pier", side) in selection else pier
                for side, pier in zip(SIDES, vault.piers, strict=True)
            ),
        )
        return (
            with_joints(changed, joints.inner[kept], joints.outer[kept])
            if len(kept) < len(self._names)
            else changed
        )

    @property
    def reset_pole(self) -> Callable[[], Vaulting] | None:
        return partial(changed_vault, self._solution.vaulting, through=None) if self._vault.through else None

    def drag(self, grab: Grab) -> Drag:
        return drag_vault(self._solution, grab.owner, grab.measure, grab.scale, self._scales)
