"""Everything that follows from a pile group."""

import contextlib
import math
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Numbers, to_point
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.screws import Screw, along, length, without_dust
from statics_core.base.style import Style
from statics_core.base.text import joined
from statics_core.base.units import Units, counted, listed
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.spatial import VIEW_PARTS, in_brackets
from statics_core.kit.subject import Part, Solved

from .cap import Cap, State
from .failure import Limit, limit_of, load_path
from .model import PLANE_TITLES, TITLES, Piled, changed_group
from .plane import PlaneGroup

MOVED, VALUES = "moved", "values"
# A share of the group's size, and a multiple of the largest settlement.
_SMALL_MOVEMENT, _WEAK = 0.02, 10


def piles_where(which: Flags) -> str:
    return listed("pile", map(str, np.flatnonzero(which) + 1), 8)


def _showing(name: str, piled: Piled, _units: Units) -> Edit:
    return Edit("", changed_group(piled, shown=name))


class SolvedPiles(Solved):
    """The result of `solve` for a pile group. It has a `state` only if that is in equilibrium."""

    def __init__(self, piled: Piled, _style: Style) -> None:
        self.piled, self.group, self.cap = piled, piled.pile_group, Cap(piled.pile_group)

    @cached_property
    def limit(self) -> Limit:
        return limit_of(self.cap) if self.cap.unresisted is None else Limit(0.0, self.cap.unresisted)

    @cached_property
    def passes(self) -> list[State] | None:
        return self.cap.passes() if self.limit.factor > 1 + 1e-9 else None

    @property
    def state(self) -> State | None:
        return self.passes[-1] if self.passes else None

    @cached_property
    def plane(self) -> PlaneGroup:
        return PlaneGroup(self.cap)

    def compression(self, state: State) -> Numbers:
        return without_dust(state.forces, 1e3 * length(self.cap.load))

    def at_limit(self, state: State) -> tuple[Flags, Flags]:
        """The piles that are pushed in at their capacity, and those that are pulled out at it."""
        laws, moves = self.cap.laws, np.abs(state.settlements) > 1e-9 * length(state.movement)
        return moves & (state.forces >= laws.greatest) & (state.settlements > 0), moves & (
            state.forces <= laws.least
        ) & (state.settlements < 0)

    @cached_property
    def curve(self) -> Numbers:
        """Rows of a factor on the load, and how far the load's point has gone its way, or a couple turned."""
        cap = self.cap
        if not cap.load.any() or not self.limit.factor:
            return np.zeros((1, 2))
        path, load = load_path(cap, self.limit.factor), cap.as_load(cap.load)
        return np.column_stack(
            [path[:, 0], path[:, 1:] @ cap.load / (length(load.vector) or length(load.moment))]
        )

    def in_words(self, motion: Screw) -> str:
        """As in "turn about (3, 2)"."""
        if motion.pitch is None:
            return f"shift along {in_brackets(self.group.stored(along(motion.moment).tolist()))}"
        point = in_brackets(
            self.group.stored(without_dust(motion.axis_near(self.cap.centre), 1e3 * self.cap.size).tolist())
        )
        return (
            f"turn about the axis through {point} along {in_brackets(along(motion.vector))}"
            if self.group.space
            else f"turn about {point}"
        )

    @cached_property
    def refusal(self) -> str:
        cap, (factor, motion) = self.cap, self.limit
        if self.state:
            return ""
        if not self.group.piles:
            return "There are no piles."
        if cap.unresisted is not None:
            return (
                f"The cap can {self.in_words(cap.as_motion(motion))}, which no pile resists. Rake a pile, "
                "add one, or give them lateral resistance."
            )
        if factor > 1 + 1e-9:
            return (
                "The iteration did not reach equilibrium, so there is no result; the group is too close to "
                "a mechanism or to failure."
            )
        settlements, sways = (
            without_dust(moves, 1e5 * length(motion))
            for moves in (cap.rows @ motion, length(cap.lateral_rows @ motion))
        )
        pulled, loose = settlements < 0, cap.laws.least == 0
        causes = [
            f"{verb} {piles_where(which)}{why}"
            for verb, which, why in (
                ("push in", settlements > 0, ""),
                ("pull out", pulled & ~loose, ""),
                ("lift off", pulled & loose, ", for want of a law in tension"),
                (
                    "overcome the lateral resistance of",
                    np.isin(np.arange(len(pulled)), cap.held[sways > 0]),
                    "",
                ),
            )
            if which.any()
        ]
        share = f"only {brief(math.floor(1000 * factor + 1e-6) / 10)} %" if factor >= 1e-3 else "none"
        return (
            f"It takes {share} of it. Then the cap would {self.in_words(cap.as_motion(motion))}, and "
            f"{joined(causes)}."
        )

    @property
    def parts(self) -> tuple[Part, ...]:
        return (
            *VIEW_PARTS * self.group.space,
            Part(VALUES, "Values of the pile forces"),
            Part(MOVED, "Movement of the cap"),
        )

    @property
    def constructions(self) -> dict[str, Construction]:
        titles = TITLES if self.group.space else PLANE_TITLES
        return {name: Construction(title, {}, partial(_showing, name)) for name, title in titles.items()}

    def findings(self, cases: list[str]) -> list[Finding]:
        if (state := self.state) is None:
            if self.group.piles and self.limit.factor > 1 + 1e-9:
                return [Finding(Severity.FAILURE, f"The piles’ forces could not be found. {self.refusal}")]
            return [Finding(Severity.FAILURE, f"The group cannot carry its load. {self.refusal}")]
        pushed, pulled = self.at_limit(state)
        warnings = [f"At the end of their law: {piles_where(pushed | pulled)}."] * bool(
            (pushed | pulled).any()
        )
        if length(state.movement) > _SMALL_MOVEMENT * self.cap.size and self._is_weak(state):
            warnings.append(
                "The group is close to a mechanism: the cap moves too far for the theory of small movements. "
                "Rake a pile differently, or give the piles lateral resistance."
            )
        notes = []
        if self.cap.mechanisms and self.cap.load.any():
            notes.append(
                f"The piles leave the cap {counted(self.cap.mechanisms, 'motion')} free. This load does "
                "no work on that, but another may."
            )
        if (in_tension := self.compression(state) < 0).any():
            notes.append(f"In tension: {piles_where(in_tension)}.")
        if math.isfinite(self.limit.factor):
            notes.append(f"The group fails at {brief(self.limit.factor)} times this load.")
        return [
            *(Finding(Severity.WARNING, text) for text in warnings),
            *(Finding(Severity.NOTE, text) for text in notes),
        ]

    def _is_weak(self, state: State) -> bool:
        """Whether the cap moves far more than any pile shortens."""
        return bool(length(state.movement) > _WEAK * np.abs(state.settlements).max())

    def _movement(self, state: State) -> dict[str, Any]:
        motion, stored = self.cap.as_motion(state.movement), self.group.stored
        turn = (motion.vector + 0.0).tolist() if self.group.space else 0.0 - float(motion.vector[1])
        result = {"move": list(stored((motion.about(np.zeros(3)) + 0.0).tolist())), "rotation": turn}
        if motion.pitch is not None:
            result["pole"] = list(stored(motion.axis_near(np.zeros(3)).tolist()))
        return result

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        cap, result = self.cap, dict[str, Any]()
        if self.passes and (state := self.state):
            result = {
                "compression": (self.compression(state) + 0.0).tolist(),
                "lateral": length(cap.shears_in_space(state)).tolist(),
                "settlement": (state.settlements + 0.0).tolist(),
                "cap": self._movement(state),
                "residuals": [float(length(one.residual[:3])) for one in self.passes[1:]],
            }
        else:
            result["cannot_carry"] = self.refusal
        result |= {
            "redundants": cap.redundants,
            "mechanisms": cap.mechanisms,
            "limit_factor": self.limit.factor if math.isfinite(self.limit.factor) else None,
        }
        if not self.group.space:
            with contextlib.suppress(CannotConstruct):
                result["elastic_centre"] = (
                    list(to_point(self.plane.elastic_centre)) if self.group.piles else None
                )
        return {"pile_group": result, **sentences(self.findings([]))}
