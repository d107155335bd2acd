"""The thrust line through three points, whose pole is found with a trial polygon and two closing lines."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.geometry import Box, Vectors, chained, dot
from statics_core.base.report import Owner
from statics_core.base.text import N_, _
from statics_core.drawing.rays import named_pole
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group, field_rows
from statics_core.kit.steps import Step

from ...figures import FEW, some
from ...joints import ThrustLine
from ..model import THROUGH_POINTS, ThroughPoint, VaultInputs
from ..results import ChosenLine, SolvedVault
from ..weights import Weights
from .leading import led_through, three_points
from .line_working import LineWorking, VaultConstruction

_POINTS = tuple(Owner("through", number) for number in "123")
# Shares of a joint's depth: those that a dragged point clings to, from how near, and how far it can go.
_CLINGS_TO = (0, 1 / 3, 1 / 2, 2 / 3, 1)
_CLINGS_WITHIN = 0.03
_DRAG_LIMITS = (-1.5, 2.5)
# How far under the vault the trial polygon hangs, as a share of the vault's size.
_TRIAL_GAP = 0.12


class TrialUnderVault(NamedTuple):
    """A funicular polygon for any pole, and its `cuts` with the verticals through the three points.

    The parallels to its two closing lines cut the load line in the `dividers`.
    """

    pole: complex
    corners: Vectors
    cuts: Vectors
    dividers: Vectors

    @staticmethod
    def of(weights: Weights, line: ThrustLine, held: Sequence[int]) -> "TrialUnderVault | None":
        """The trial for points on the `held` joints. There is one only if all loads act straight down."""
        forces = weights.forces
        sides = np.array(held)
        if forces.real.any() or (forces.imag >= 0).any() or not np.isfinite(line.usage[sides]).all():
            return None
        across = line.points[sides].real
        if (np.diff(across) <= 0).any():
            return None
        points = np.append(0.0, np.cumsum(forces))
        pole = complex(0.9 * abs(points[-1]), 0.4 * points[-1].imag)
        places = weights.origin.real + weights.moments / forces.imag
        slopes = (points - pole).imag / (points - pole).real
        heights = np.append(0.0, np.cumsum(slopes[1:-1] * np.diff(places)))
        corners = np.minimum(sides, len(places) - 1)
        cuts = across + 1j * (heights[corners] + slopes[sides] * (across - places[corners]))
        drawn = np.concatenate([cuts[:1], (places + 1j * heights)[sides[0] : sides[-1]], cuts[-1:]])
        box = Box.around(line.joints.outline)
        drop = 1j * (box.low.imag - _TRIAL_GAP * box.diagonal - drawn.imag.max())
        dividers = 1j * (pole.imag - pole.real * np.diff(cuts).imag / np.diff(across))
        return TrialUnderVault(pole, drawn + drop, cuts + drop, dividers)

    def draw(self, canvas: Canvas, line: ThrustLine, held: Sequence[int]) -> None:
        layout = canvas.layout
        plan = canvas.plan
        true_pole = -line.forces[0]
        points = line.forces + true_pole
        through = line.points[list(held)]
        layout.stage = plan.stage = "trial"
        layout.path("second-funicular", self.corners)
        plan.lines("second-ray", [(self.pole, point) for point in points[some(len(points), 2 * FEW)]])
        named_pole(plan, self.pole, 1, "O′")
        layout.stage = plan.stage = "chords"
        layout.lines("action-line", np.column_stack([through, self.cuts]))
        layout.lines("closing-line", np.concatenate([chained(self.cuts), chained(through)]))
        plan.lines(
            "closing-line", [(pole, divider) for divider in self.dividers for pole in (self.pole, true_pole)]
        )


class ThreePointLine(LineWorking):
    """The line that the user leads, by its three points or by its pole."""

    about = {
        **LineWorking.about,
        "through": N_("One of the three points of the thrust line. Drag it along its joint, or to another."),
    }
    private_kinds = ("through",)
    task = N_("Find a thrust line through three points, and check the joints.")

    @cached_property
    def _points(self) -> tuple[ThroughPoint, ...]:
        return three_points(self.results)

    @property
    def _held(self) -> list[int]:
        return [point.joint for point in self._points]

    @cached_property
    def _trial(self) -> TrialUnderVault | None:
        line = self.results.line
        return TrialUnderVault.of(self.arch.weights, line, self._held) if line and self.is_led else None

    @property
    def is_led(self) -> bool:
        return bool(self._points)

    def _place_of(self, point: ThroughPoint) -> complex:
        return complex(self.arch.joints.at(point.share)[point.joint])

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        if (line := self.results.line) is None:
            return
        canvas.layout.stage = "points"
        for owner, point in zip(_POINTS, self._points, strict=False):
            canvas.layout.dots("grip", self._place_of(point), owner)
        if canvas.layout.staged and self._trial:
            self._trial.draw(canvas, line, self._held)

    def pole_steps(self, result: str) -> Iterable[Step]:
        if self._trial is None:
            return super().pole_steps(result)
        trial = _("Take any pole O′, and draw its funicular polygon under the vault.")
        closing = _(
            "Drop each point onto the trial side of its joint, and join the three cuts. Parallels through O′ "
            "to these two closing lines divide the load line. From there, parallels to the chords between "
            "the points meet in the true pole."
        )
        return [
            Step(_("Three points"), _("Choose three points that the thrust line is to pass."), ("points",)),
            Step(_("Trial polygon"), trial, ("trial",)),
            Step(_("Closing lines"), closing, ("chords",)),
            Step(_("The pole"), result, ("pole",), erases=("trial", "chords")),
        ]

    def can_select(self, owner: Owner) -> bool | None:
        return self.is_led if owner in _POINTS else None

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [
            Group(
                _("Point {number}: 0 at the intrados, 1 at the extrados", number=index + 1),
                field_rows([self._points[index]], partial(self._change_point, index)),
            )
            for index, owner in enumerate(_POINTS)
            if owner in selection
        ]

    def _change_point(self, index: int, **values: float) -> VaultInputs:
        points = list(self._points)
        points[index] = replace(points[index], **values)
        return led_through(self.results, points)

    def drag(self, grab: Grab) -> Drag | None:
        """A point goes to the nearest joint between its neighbours, and clings to its faces and thirds."""
        if grab.owner not in _POINTS or not self.is_led:
            return super().drag(grab)
        joints = self.arch.joints
        index = _POINTS.index(grab.owner)
        fences = [-1, *self._held, len(joints.inner)]
        low, high = fences[index] + 1, fences[index + 2]

        def move(to: complex, rounded: bool) -> VaultInputs:
            shares = np.clip(dot(to - joints.inner, joints.ways) / joints.depths, *_DRAG_LIMITS)
            joint = low + int(np.abs(joints.at(shares) - to)[low:high].argmin())
            share = shares.item(joint)
            near = min(_CLINGS_TO, key=lambda mark: abs(mark - share))
            clings = rounded and abs(near - share) < _CLINGS_WITHIN
            return self._change_point(index, joint=joint, share=near if clings else round(share, 4))

        return Drag(_("Lead the thrust line"), self._place_of(self._points[index]), move)


def _choose_line(results: SolvedVault) -> ChosenLine | None:
    """The user's line is shown even in an arch that cannot stand."""
    return results.led_line if results.vault.through else None


THREE_POINTS = VaultConstruction(
    THROUGH_POINTS, N_("Thrust line through three points"), ThreePointLine, choose_line=_choose_line
)
