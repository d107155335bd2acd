"""Everything that follows from a pile group."""

import contextlib
import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Numbers, to_point
from statics_core.base.report import Finding, failure, note, sentences, warning
from statics_core.base.rounding import zero_below
from statics_core.base.screws import Screw, along, length
from statics_core.base.style import Style
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.kit.spatial import VIEW_PARTS, in_brackets
from statics_core.kit.subject import Part, Solved

from .cap import NEGLIGIBLE, Cap, CapState
from .editing import pile_numbers
from .failure import FailureLimit, limit_of
from .model import PileInputs
from .plane import PlaneGroup

MOVED = "moved"
VALUES = "values"
_PARTS = (Part(VALUES, N_("Values of the pile forces")), Part(MOVED, N_("Movement of the cap")))
# A group is near a mechanism if its cap moves by more than this share of the group's size, and by more than
# this multiple of the largest settlement.
_SMALL_MOVEMENT = 0.02
_WEAK = 10
# The share of the motion at failure below which a pile stands still.
_STILL = 1e-7


def _numbers_where(which: Flags) -> str:
    return pile_numbers(np.flatnonzero(which).tolist(), 8)


class SolvedPiles(Solved):
    """The result of `solve` for a pile group."""

    def __init__(self, inputs: PileInputs, _style: Style) -> None:
        self.inputs = inputs
        self.group = inputs.pile_group
        self.cap = Cap(inputs.pile_group)
        self.is_loaded = bool(self.cap.load.any())

    @cached_property
    def limit(self) -> FailureLimit:
        return limit_of(self.cap) if self.cap.unresisted is None else FailureLimit(0.0, self.cap.unresisted)

    @property
    def _is_below_failure(self) -> bool:
        return self.limit.factor > 1 + NEGLIGIBLE

    @cached_property
    def passes(self) -> list[CapState] | None:
        """The states of the iteration from the unloaded one on, if it reaches equilibrium."""
        return self.cap.passes() if self._is_below_failure else None

    @property
    def state(self) -> CapState | None:
        """The state of equilibrium, if there is one."""
        return self.passes[-1] if self.passes else None

    @cached_property
    def plane(self) -> PlaneGroup:
        return PlaneGroup(self.cap)

    def compression(self, state: CapState) -> Numbers:
        return zero_below(state.forces, NEGLIGIBLE * length(self.cap.load))

    def at_limit(self, state: CapState) -> Flags:
        """Which piles are pushed in or pulled out at their capacity."""
        laws = self.cap.laws
        settlements = zero_below(state.settlements, NEGLIGIBLE * length(state.movement))
        pushed = (settlements > 0) & (state.forces >= laws.greatest)
        pulled = (settlements < 0) & (state.forces <= laws.least)
        return pushed | pulled

    def about_motion(self, motion: Screw) -> str:
        """A sentence that says how the cap moves."""
        stored = self.group.stored
        if motion.pitch is None:
            direction = in_brackets(stored(along(motion.moment).tolist()))
            return _("The cap shifts along {direction}.", direction=direction)
        on_axis = zero_below(motion.axis_near(self.cap.centre), NEGLIGIBLE * self.cap.size)
        point = in_brackets(stored(on_axis.tolist()))
        if not self.group.space:
            return _("The cap turns about the point {point}.", point=point)
        return _(
            "The cap turns about the axis through {point} along {direction}.",
            point=point,
            direction=in_brackets(along(motion.vector)),
        )

    @cached_property
    def refusal(self) -> str:
        """Why there are no pile forces; empty if there are."""
        if self.state:
            return ""
        if not self.group.piles:
            return _("There are no piles.")
        if self._is_below_failure:
            return _(
                "The iteration did not reach equilibrium, so there is no result. The group is too close to "
                "a mechanism or to failure."
            )
        motion = self.about_motion(self.cap.as_motion(self.limit.motion))
        if self.cap.unresisted is not None:
            remedy = _("No pile resists that. Rake a pile, add one, or give the piles lateral resistance.")
            return paragraph(motion, remedy)
        # Rounded down, so that a group that fails never reads 100 %.
        if share := math.floor(1000 * self.limit.factor + 1e-6) / 10:
            taken = _("The piles take only {share} % of the load, and then give way.", share=share)
        else:
            taken = _("The piles give way under the least part of the load.")
        return paragraph(taken, motion, *self._about_giving_way())

    def _about_giving_way(self) -> Iterator[str]:
        cap = self.cap
        motion = self.limit.motion
        settlements = zero_below(cap.rows @ motion, _STILL * length(motion))
        sways = zero_below(length(cap.lateral_rows @ motion), _STILL * length(motion))
        takes_tension = cap.laws.least != 0
        if (pushed := settlements > 0).any():
            yield ngettext(
                "Pile {piles} is pushed in.",
                "Piles {piles} are pushed in.",
                int(pushed.sum()),
                piles=_numbers_where(pushed),
            )
        if (pulled := (settlements < 0) & takes_tension).any():
            yield ngettext(
                "Pile {piles} is pulled out.",
                "Piles {piles} are pulled out.",
                int(pulled.sum()),
                piles=_numbers_where(pulled),
            )
        if (left := (settlements < 0) & ~takes_tension).any():
            yield ngettext(
                "The cap lifts off pile {piles}, whose law takes no tension.",
                "The cap lifts off piles {piles}, whose laws take no tension.",
                int(left.sum()),
                piles=_numbers_where(left),
            )
        if swaying := cap.held[sways > 0].tolist():
            yield ngettext(
                "Pile {piles} is pushed sideways.",
                "Piles {piles} are pushed sideways.",
                len(swaying),
                piles=pile_numbers(swaying, 8),
            )

    @property
    def parts(self) -> tuple[Part, ...]:
        return (*VIEW_PARTS, *_PARTS) if self.group.space else _PARTS

    def findings(self, cases: list[str]) -> list[Finding]:
        if state := self.state:
            return [*self._warnings(state), *self._notes(state)]
        if self.group.piles and self._is_below_failure:
            return [
                failure("not-converged", paragraph(_("The piles’ forces could not be found."), self.refusal))
            ]
        return [failure("cannot-carry", paragraph(_("The group cannot carry its load."), self.refusal))]

    def _warnings(self, state: CapState) -> Iterator[Finding]:
        if (spent := self.at_limit(state)).any():
            text = ngettext(
                "Pile {piles} has reached the end of its law, and can take no more.",
                "Piles {piles} have reached the end of their laws, and can take no more.",
                int(spent.sum()),
                piles=_numbers_where(spent),
            )
            yield warning("at-limit", text)
        largest_settlement = np.abs(state.settlements).max(initial=0.0)
        if length(state.movement) > max(_SMALL_MOVEMENT * self.cap.size, _WEAK * largest_settlement):
            text = _(
                "The group is close to a mechanism: the cap moves too far for the theory of small movements. "
                "Rake a pile differently, or give the piles lateral resistance."
            )
            yield warning("near-mechanism", text)

    def _notes(self, state: CapState) -> Iterator[Finding]:
        if self.cap.mechanisms and self.is_loaded:
            text = ngettext(
                "The piles leave the cap free to move in {count} way. This load does not move it so, but "
                "another may.",
                "The piles leave the cap free to move in {count} ways. This load does not move it so, but "
                "another may.",
                self.cap.mechanisms,
            )
            yield note("free-motions", text)
        if (pulled := self.compression(state) < 0).any():
            text = ngettext(
                "Pile {piles} is in tension.",
                "Piles {piles} are in tension.",
                int(pulled.sum()),
                piles=_numbers_where(pulled),
            )
            yield note("tension", text)
        if math.isfinite(factor := self.limit.factor):
            yield note("failure-load", _("The group fails at {factor} times this load.", factor=factor))

    def _movement(self, state: CapState) -> dict[str, Any]:
        motion = self.cap.as_motion(state.movement)
        stored = self.group.stored
        turn = (motion.vector + 0.0).tolist() if self.group.space else 0.0 - float(motion.vector[1])
        result = {"move": list(stored((motion.about(np.zeros(3)) + 0.0).tolist())), "rotation": turn}
        if motion.pitch is not None:
            result["pole"] = list(stored(motion.axis_near(np.zeros(3)).tolist()))
        return result

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        cap = self.cap
        result: dict[str, Any]
        if self.passes and (state := self.state):
            result = {
                "compression": (self.compression(state) + 0.0).tolist(),
                "lateral": length(cap.shears_in_space(state)).tolist(),
                "settlement": (state.settlements + 0.0).tolist(),
                "cap": self._movement(state),
                "residuals": [float(length(one.residual[:3])) for one in self.passes[1:]],
            }
        else:
            result = {"cannot_carry": self.refusal}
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
