"""The load under which an arch's axis is its thrust line.

With the pole distance H, a voussoir needs the weight H·(tan φ₁ − tan φ₂), where φ₁ and φ₂ are the slopes of
the axis at its joints. So a pointed crown needs a point load, and an upright springing an endless one.
"""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Numbers, Vectors, chained, to_point, unit
from statics_core.base.report import Column, Finding, Owner, Table, note
from statics_core.base.text import N_, _, paragraph
from statics_core.base.units import Quantity
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import push
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.reports import Report, values_table, writer
from statics_core.kit.steps import Step

from ...figures import FEW, some
from ..arch import Arch
from ..drawing import VaultDrawing
from ..model import Vault, VaultInputs
from ..results import ChosenLine, SolvedVault
from .figures import force_plan
from .leading import ABOUT_POLE, drag_pole, reset_pole
from .line_working import LineWorking, VaultConstruction

# The cosine of a slope that counts as upright.
_UPRIGHT = 1e-3
# Steeper rays are so long that the rest of the force plan would be too small to read.
_STEEPEST_RAY = math.tan(math.radians(81))
# In radians: the least kink that makes a crown pointed, and the least turning that makes an axis curved.
_LEAST_KINK, _LEAST_TURN = math.radians(0.5), 1e-4
# A voussoir with less than this share of the mean curvature is straight.
_STRAIGHT = 0.02
# How far above the crown the load is drawn, as a share of the vault's size.
_HIGHEST_DRAWN = 0.45
# Millimetres: the arrow of the crown load, and its distance from the load line in the force plan.
_CROWN_ARROW = 14j
_BESIDE_LOAD_LINE = 7.0
# For each side, the rows that give the slope, the height and the force at its point A.
_AT_LOAD_END = {
    "left": (N_("Slope at left A"), N_("z at left A"), N_("V at left A")),
    "right": (N_("Slope at right A"), N_("z at right A"), N_("V at right A")),
}


class LoadEnd(NamedTuple):
    """Where the top of the load rises through its level at the crown; what lies beyond counts as abutment.

    The load has this `height` there, and the arch gives the abutment the upright `force`.
    """

    side: str
    at: complex
    height: float
    slope: float
    force: float


class NeededLoad:
    """The `weights` that the voussoirs need, and the `crown_load` besides them if the crown is pointed.

    The `kept` voussoir, by the crown, keeps the load that it has, which fixes the `thrust`. `heights` are the
    weights as masonry over the intrados. Both are infinite where the axis is upright or overhangs.
    """

    def __init__(self, arch: Arch, vault: Vault) -> None:
        """Raises CannotConstruct, with the reason, if no load has this axis as its thrust line."""
        self._arch = arch
        axis = arch.joints.middles
        self.feet: Vectors = (arch.joints.inner[1:] + arch.joints.inner[:-1]) / 2
        self.apex = left, right = _apex(arch)
        self.is_pointed = _is_pointed(axis, left, right)
        if self.is_pointed:
            self._joints, ways, self._kink = _tangents_to_a_point(axis, left, right)
        else:
            self._joints = np.arange(len(axis))
            ways = _tangents(axis)
            self._kink = 0
        self._slopes: Numbers = ways.imag / np.where(ways.real > _UPRIGHT, ways.real, np.nan)
        steps = -np.diff(self._slopes)
        kink = 0.0
        if self.is_pointed:
            kink = float(steps[self._kink])
            steps[self._kink] = 0.0
        # Each voussoir's weight for a thrust of one.
        shares = np.bincount(self._joints[:-1], steps).astype(float)
        widths = np.diff(axis.real)
        if not math.isfinite(kink):
            raise CannotConstruct(
                _("The axis is upright beside the crown, so it would need an endless load.")
            )
        self.kept = self._kept(shares)
        own = arch.weights.spread[self.kept] or -arch.weights.forces[self.kept].imag
        if own <= 0:
            raise CannotConstruct(_("The crown carries no weight, so nothing settles the thrust."))
        self.thrust = float(own / shares[self.kept])
        self.crown_load = self.thrust * kink
        self.weights: Numbers = np.nan_to_num(self.thrust * shares, nan=np.inf)
        unit_weight = vault.unit_weight or (vault.fill.unit_weight if vault.fill else 0.0) or 1.0
        self.heights: Numbers = self.weights / (np.where(widths > 0, widths, 1.0) * unit_weight * vault.width)

    def _kept(self, shares: Numbers) -> int:
        """The voussoir nearest to the crown in which the axis is curved."""
        axis = self._arch.joints.middles
        left, right = self.apex
        lengths = np.abs(np.diff(axis))
        stones = np.arange(len(shares))
        turns = np.nan_to_num(shares * unit(np.diff(axis)).real ** 2)
        if self.is_pointed:
            turns[left:right] = 0.0
        curvatures = turns / lengths
        mean = np.abs(turns).sum() / lengths.sum()
        nearest = np.argsort(np.abs(stones + 0.5 - (left + right) / 2), kind="stable")
        if self.is_pointed:
            # The voussoirs at the point are cut to a mitre, so their weights are not typical.
            nearest = nearest[len(self.by_crown) :]
        if np.isnan(shares[nearest[0]]):
            raise CannotConstruct(
                _("Even the voussoirs at the crown reach an upright part of the axis. Use more of them.")
            )
        if np.abs(turns).sum() < _LEAST_TURN or curvatures.max() < mean / 2:
            raise CannotConstruct(_("The axis is not curved, so no spread load has it as its thrust line."))
        if curvatures[nearest[0]] > _STRAIGHT * mean:
            return int(nearest[0])
        # Past a straight crown, as of a Tudor arch, the first curved voussoir is so only in part.
        return int(nearest[curvatures[nearest] >= 0.8 * curvatures.max()][0])

    @property
    def is_endless(self) -> bool:
        return bool(np.isinf(self.weights).any())

    @property
    def by_crown(self) -> list[int]:
        """The keystone, or the two voussoirs that meet at the crown."""
        left, right = self.apex
        if left < right:
            return [left]
        return [stone for stone in (left - 1, left) if 0 <= stone < len(self.feet)]

    @cached_property
    def rays(self) -> tuple[Indices, Vectors]:
        """Joints and the forces on them, as far down as a force plan can show. The crown load has a step."""
        joints = self._joints
        slopes = self._slopes
        is_shown = (np.abs(slopes) <= _STEEPEST_RAY) | (np.isfinite(slopes) & (not self.is_endless))
        is_shown |= (joints >= min(self.kept, self.apex[0])) & (joints <= max(self.kept + 1, self.apex[1]))
        return joints[is_shown], np.asarray(self.thrust * (1 + 1j * slopes[is_shown]))

    @property
    def crown_step(self) -> int:
        """The ray after which the crown load stands on the load line."""
        return self._kink - int(self.rays[0][0])

    def force_on(self, joint: int) -> float:
        """The size of the force on a joint; NaN where the axis is upright."""
        return self.thrust * math.hypot(1, self._slopes[np.searchsorted(self._joints, joint)])

    @property
    def tops(self) -> Vectors:
        """The top of the load over each voussoir, with an infinite y where it is endless."""
        tops = self.feet.copy()
        tops.imag += self.heights
        return tops

    @property
    def level(self) -> float:
        """The y of the top of the load at the crown."""
        return float(self.tops.imag[self.by_crown].mean())

    @cached_property
    def abutments(self) -> list[LoadEnd]:
        """The point A of each side that has one."""
        tops = self.tops
        chords = np.diff(self._arch.joints.middles)
        found = []
        outwards = {
            "left": np.arange(self.by_crown[0], -1, -1),
            "right": np.arange(self.by_crown[-1], len(tops)),
        }
        for side, stones in outwards.items():
            excess = tops.imag[stones] - self.level
            is_below = excess < -1e-6 * abs(self.heights[self.kept])
            rises = np.flatnonzero(is_below[:-1] & ~is_below[1:] & np.isfinite(excess[1:]))
            if len(rises):
                pair = stones[rises[0] : rises[0] + 2]
                under, over = excess[rises[0] : rises[0] + 2]
                shares = np.array([over, -under]) / (over - under)
                slope = abs(float(shares @ np.angle(chords[pair])))
                at = complex(shares @ tops[pair])
                height = float(shares @ self.heights[pair])
                found.append(LoadEnd(side, at, height, math.degrees(slope), self.thrust * math.tan(slope)))
        return found

    def to_dict(self) -> dict[str, Any]:
        """The JSON. Here the weights include the crown load, on the voussoirs that it stands on."""

        def known(values: Numbers) -> list[float | None]:
            return [value if math.isfinite(value) else None for value in values.tolist()]

        weights = self.weights.copy()
        weights[self.by_crown] += self.crown_load / len(self.by_crown)
        return {
            "thrust": self.thrust,
            "weights": known(weights),
            "heights": known(self.heights),
            "crown_load": self.crown_load,
            "abutments": {
                end.side: {
                    "at": list(to_point(end.at)),
                    "height": end.height,
                    "slope": end.slope,
                    "V": end.force,
                }
                for end in self.abutments
            },
        }


def _apex(arch: Arch) -> tuple[int, int]:
    """The joints on either side of the keystone, or the joint at the crown twice."""
    axis = arch.joints.middles
    crown = arch.crown
    for left in (crown - 1, crown):
        if 0 <= left < len(axis) - 1 and abs(unit(axis[left + 1] - axis[left]).imag) < 1e-4:
            return left, left + 1
    return crown, crown


def _is_pointed(axis: Vectors, left: int, right: int) -> bool:
    """Whether the axis turns more at its apex than its curvature on either side would explain."""
    if left < 2 or right > len(axis) - 3:
        return False
    chords = np.diff(axis)
    turns = np.pad(-np.angle(chords[1:] / chords[:-1]), 1)
    reaches = np.pad((np.abs(chords[1:]) + np.abs(chords[:-1])) / 2, 1, constant_values=1.0)
    curvatures = turns / reaches
    apex = slice(left, right + 1)
    beside = curvatures[[left - 1, right + 1]]
    further = curvatures[[left - 2, right + 2]] if left > 2 and right < len(axis) - 3 else 0.75 * beside
    smooth = beside.max() + 2 * np.abs(beside - further).min()
    return bool(turns[apex].sum() > smooth * reaches[apex].sum() + _LEAST_KINK)


def _tangents_to_a_point(axis: Vectors, left: int, right: int) -> tuple[Indices, Vectors, int]:
    """The tangents of a pointed axis, the joint at or before each, and the index of the last rising one.

    The point has two. Within a keystone they are those of the arcs on either side, carried on to its middle.
    """
    rising, falling = _tangents(axis[: left + 1]), _tangents(axis[right:])
    if left < right:
        before, keystone, after = np.abs(np.diff(axis[left - 1 : right + 2]))
        rising = np.append(
            rising,
            rising[-1] * (rising[-1] / rising[-2]) ** (keystone / 2 / max(rising[-1].real, 0.2) / before),
        )
        falling = np.append(
            falling[0] * (falling[0] / falling[1]) ** (keystone / 2 / max(falling[0].real, 0.2) / after),
            falling,
        )
    joints = np.insert(np.arange(len(axis)), left, [left] * (1 + right - left))
    return joints, np.append(rising, falling), len(rising) - 1


def _tangents(points: Vectors) -> Vectors:
    """The tangent at each point: that of the circle through it and its neighbours."""
    chords = np.diff(points)
    if len(chords) < 2:
        return np.asarray(unit(np.repeat(chords, 2)))
    inner = unit(chords[:-1] * chords[1:] / (chords[:-1] + chords[1:]))
    return np.concatenate([unit(chords[:1]) ** 2 / inner[:1], inner, unit(chords[-1:]) ** 2 / inner[-1:]])


class NeededLoadWorking(Working[VaultDrawing]):
    """Rays parallel to the axis cut the weights off the load line, and these are drawn over the arch."""

    about = {"pole": ABOUT_POLE}

    def __init__(self, drawing: VaultDrawing) -> None:
        super().__init__(drawing)
        self._results = drawing.results
        self._stated = drawing.units.stated
        self.needed = NeededLoad(drawing.results.arch, drawing.results.vault)

    @property
    def _crown_load(self) -> str:
        return self._stated(self.needed.crown_load, "force")

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)
        canvas.layout.stage = "line"
        canvas.layout.path("thrust-line", self._results.arch.joints.middles)
        self._draw_load(canvas.layout)
        self._draw_plan(canvas.plan)

    def _draw_load(self, layout: Sketch) -> None:
        """Draw the top of the load, cut off where it soars near an upright springing, and the crown load."""
        needed = self.needed
        joints = self._results.arch.joints
        feet = needed.feet
        tops = needed.tops
        box = Box.around(joints.outline)
        above_crown = max(box.high.imag, needed.level)
        room = Box(
            box.low - 1j * box.height, complex(box.high.real, above_crown + _HIGHEST_DRAWN * box.diagonal)
        )
        is_finite = np.isfinite(tops)
        layout.stage = "heights"
        layout.lines("auxiliary", room.clip(chained(tops)[is_finite[:-1] & is_finite[1:]])[1])
        rows = np.intersect1d(some(len(feet), FEW), np.flatnonzero(is_finite))
        layout.lines("tie", room.clip(np.column_stack([feet, tops])[rows])[1])
        shown = rows[room.contains(tops[rows])]
        for row in sorted({*shown[:1].tolist(), needed.kept}):
            text = f"z = {self._stated(needed.heights[row], 'length')}"
            layout.label("warning-text", text, tops.item(row), -1 + 1j if needed.is_pointed else 1j)
        crown = complex(joints.middles[list(needed.apex)].real.mean(), needed.level)
        for end in needed.abutments:
            layout.lines("tie", [(crown, end.at), (end.at, end.at - 1j * end.height)])
            layout.dots("point", end.at)
            layout.label("joint-name", "A", end.at, -1 if end.side == "left" else 1)
        if needed.is_pointed:
            layout.stage = "crown"
            at = complex(crown.real, above_crown)
            push(layout, "resultant", at, _CROWN_ARROW, f"P = {self._crown_load}", None)

    def _draw_plan(self, plan: Sketch) -> None:
        joints, forces = self.needed.rays
        force_plan(plan, forces, self.drawing.joint_names[joints], self.drawing.units, {}, can_move=False)
        if self.needed.is_pointed:
            plan.stage = "crown"
            start, end = (forces[self.needed.crown_step :][:2] - forces[0]).tolist()
            plan.arrows("resultant", (start, end), offset=_BESIDE_LOAD_LINE)
            plan.beside(
                "resultant-text", f"P = {self._crown_load}", (start, end), 1, offset=_BESIDE_LOAD_LINE
            )

    def steps(self) -> Iterator[Step]:
        yield Step(_("The task"), _("Find the load under which the arch’s axis is its thrust line."))
        text = _("From a pole at the distance H, draw a ray parallel to the axis at each joint.")
        yield Step(_("The rays"), text, ("line", "pole"))
        text = _(
            "Neighbouring rays cut each voussoir’s weight off the load line. Choose H so that the crown "
            "keeps its own."
        )
        yield Step(_("The weights"), text, ("loads",))
        if self.needed.is_pointed:
            text = _(
                "At the pointed crown the axis has two slopes. Their rays cut a point load off the load "
                "line, P = {load}.",
                load=self._crown_load,
            )
            yield Step(_("The crown’s load"), text, ("crown",))
        how = _("Divide each weight by its width and the unit weight.")
        yield Step(_("The heights"), paragraph(how, *(one.text for one in self._notes())), ("heights",))

    def _notes(self) -> Iterator[Finding]:
        needed = self.needed
        text = _(
            "The axis is the thrust line if the weights reach up to the dash-dotted line, as masonry over "
            "the intrados. Voussoir {voussoir} keeps the load that it has, so H = {thrust}.",
            voussoir=_voussoir_name(needed.kept),
            thrust=self._stated(needed.thrust, "force"),
        )
        yield note("needed-load", text)
        if needed.is_pointed:
            text = _("The pointed crown needs a point load as well, P = {load}.", load=self._crown_load)
            yield note("crown-load", text)
        if needed.is_endless:
            first, last = needed.rays[0][[0, -1]].tolist()
            text = _(
                "Where the axis is upright the load would be endless, so the force plan goes only from joint "
                "{first} to joint {last}.",
                first=first,
                last=last,
            )
            yield note("endless-load", text)
        if needed.abutments:
            text = _(
                "Beyond A the load would rise above its level at the crown; count that part as abutment."
            )
            yield note("load-ends", text)

    def report(self) -> Report:
        report = self.drawing.report()
        return Report(
            [self._loads_table(), self._values_table()],
            [*report.findings, *self._notes()],
            lambda: report.json() | self.needed.to_dict(),
            convention=report.convention,
        )

    def _loads_table(self) -> Table:
        """For each voussoir, the weight that it has and the one that it needs."""
        needed = self.needed
        units = self.drawing.units
        style = self.drawing.setting.style
        force = writer(style, needed.weights[needed.kept])
        length = writer(style, needed.heights[needed.kept])
        own = -self._results.arch.weights.forces.imag

        def row(stone: int) -> tuple[str, ...]:
            if math.isinf(needed.weights[stone]):
                needs = height = _("endless")
            else:
                needs, height = force(needed.weights[stone]), length(needed.heights[stone])
            return _voussoir_name(stone), force(own[stone]), needs, height

        columns = (
            Column(_("Voussoir"), key="voussoir"),
            Column(_("Has"), units.force, numeric=True, key="has"),
            Column(_("Needs"), units.force, numeric=True, key="needs"),
            Column("z", units.length, numeric=True, key="height"),
        )
        caption = _("Loads, without P") if needed.is_pointed else ""
        return Table(_("Loads"), columns, "value", self.drawing.joint_names[:-1], row, caption, key="loads")

    def _values_table(self) -> Table:
        needed = self.needed
        rows: list[tuple[str, float, Quantity]] = [(_("Thrust H"), needed.thrust, "force")]
        if needed.is_pointed:
            rows.append((_("Crown load P"), needed.crown_load, "force"))
        for end in needed.abutments:
            slope, height, force = map(str, _AT_LOAD_END[end.side])
            rows += [(slope, end.slope, "angle"), (height, end.height, "length"), (force, end.force, "force")]
        return values_table(
            "needed-load", _("Needed load"), rows, self.drawing.units, self.drawing.setting.style
        )

    def describe(self, owner: Owner) -> str | None:
        if owner.kind != "joint":
            return super().describe(owner)
        if not math.isfinite(force := self.needed.force_on(int(owner.name))):
            return _(
                "Joint {name}: the axis is upright here, so the force would be endless.", name=owner.name
            )
        return _(
            "Joint {name}: under the needed load, {force} presses on its middle.",
            name=owner.name,
            force=self._stated(force, "force"),
        )

    def drag(self, grab: Grab) -> Drag | None:
        return drag_pole(self._results, grab)

    @property
    def reset_pole(self) -> Callable[[], VaultInputs] | None:
        return reset_pole(self._results.inputs)


def _voussoir_name(stone: int) -> str:
    """A voussoir is called by the joints at its two ends."""
    return f"{stone}–{stone + 1}"


def _work_out(drawing: VaultDrawing) -> Working[VaultDrawing]:
    return NeededLoadWorking(drawing) if drawing.results.line else LineWorking(drawing)


def _choose_line(results: SolvedVault) -> ChosenLine | None:
    """The results stay those of the usual line, but that is not drawn if the needed load can be."""
    try:
        NeededLoad(results.arch, results.vault)
    except CannotConstruct:
        return None
    return results.usual_line._replace(is_drawn=False)


NEEDED_LOAD = VaultConstruction(
    "needed-load",
    N_("The load that this arch needs"),
    _work_out,
    instead=LineWorking,
    choose_line=_choose_line,
)
