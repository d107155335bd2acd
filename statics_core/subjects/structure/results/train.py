"""The moving load of a structure: where the train stands, its envelope, and the chosen influence line."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple, cast

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Flags, Numbers, unit
from statics_core.base.memo import Memo
from statics_core.base.polynomials import Piecewise
from statics_core.base.text import N_

from ..analysis.deck import Deck, spread_loads
from ..analysis.envelope import Envelope
from ..analysis.influence import Influence, Lines
from ..analysis.spans import ACTIONS, Action
from ..analysis.statics import Equilibrium, Statics
from ..analysis.trains import Worst
from ..model.choices import Probe, TrainChoice
from ..model.structure import Load, Moving, Structure

_envelopes: Memo[Envelope | CannotCarry] = Memo(2)
_totals: Memo[Envelope] = Memo(2)
NO_SUPERPOSITION = N_(
    "Bars that can go slack have no influence lines, so the moving load has no envelope; it is solved "
    "where it stands, together with any permanent load."
)

# Makes an object of JSON from its keys and values: `dict` at once, or `iter` while it is printed.
Collect = Callable[[Iterable[tuple[str, Any]]], Any]


class Target(NamedTuple):
    """What a probe means in this structure: a member's section or, with `bar` None, a support."""

    quantity: str
    bar: int | None
    share: float
    support: str


class Train:
    """A moving load at one position on its path, with its envelope.

    `permanent` names a load case, with its forces, that is added to the envelope to give the `total`.
    """

    def __init__(
        self,
        statics: Statics,
        structure: Structure,
        moving: Moving,
        permanent: tuple[str, Equilibrium, tuple[Load, ...]] | None,
    ) -> None:
        self.statics = statics
        self.truss = statics.truss
        self.moving = moving
        self.permanent = permanent[0] if permanent else ""
        self._standing = permanent[1] if permanent else None
        # Where bars go slack, the permanent load cannot be added afterwards.
        self.carries_permanent = bool(permanent and len(self.truss.topology.ties))
        self._besides = permanent[2] if permanent and self.carries_permanent else ()
        self._probe = structure.constructions.probe or Probe()
        choice = structure.constructions.train or TrainChoice()
        self.deck = Deck(self.truss, moving.path)
        self.reversed = choice.reversed
        offsets, self.weights = np.array(moving.axles, dtype=float).reshape(-1, 2).T
        self.offsets = -offsets if self.reversed else offsets
        self.weight = float(self.weights.sum())
        centred = self.deck.length / 2 - float(self.offsets @ self.weights) / (self.weight or 1.0)
        self.position = centred if choice.position is None else choice.position
        self.stations: Numbers = self.position + self.offsets
        self._extreme = choice.extreme
        self._cases = (structure.cases, structure.combinations, (self.permanent, structure.spacing))

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        return (
            self._besides
            + self.deck.loads(self.stations, self.weights)
            + spread_loads(self.deck, self.covered, self.moving.line or 0.0)
        )

    @property
    def extreme(self) -> str:
        """The extreme that the line load is laid out for: as chosen, or else the larger."""
        least, greatest = self.worst.values if self.worst else (0.0, 0.0)
        return self._extreme or ("least" if -least > greatest * (1 + 1e-9) else "greatest")

    @cached_property
    def covered(self) -> Numbers:
        """The stretches under the line load: its worst pattern for the target."""
        if not self.moving.line:
            return np.empty((0, 2))
        if (line := self.influence_line) is None:
            return np.array([[0.0, self.deck.length]])
        return line.stretches(-1 if self.extreme == "least" else 1)

    @cached_property
    def _envelope_or_error(self) -> Envelope | CannotCarry | None:
        """The envelope, or why there is none. Superposition fails with tension-only bars."""
        if len(self.truss.topology.ties):
            return None

        def work_out() -> Envelope | CannotCarry:
            try:
                return Envelope(Influence(self.statics, self.deck), self.moving)
            except CannotCarry as obstacle:
                return obstacle

        return _envelopes.get(work_out, self.truss.topology, self.truss.places, self.moving)

    @property
    def envelope(self) -> Envelope | None:
        return self._envelope_or_error if isinstance(self._envelope_or_error, Envelope) else None

    @property
    def refusal(self) -> str:
        return str(self._envelope_or_error) if isinstance(self._envelope_or_error, CannotCarry) else ""

    @cached_property
    def total(self) -> Envelope | None:
        if (envelope := self.envelope) is None or (standing := self._standing) is None:
            return envelope
        return _totals.get(lambda: envelope.with_standing(standing), envelope, *self._cases)

    @cached_property
    def sign_changes(self) -> Flags:
        """The bars that get both tension and compression."""
        if self.total is None:
            return np.zeros(len(self.truss.lengths), dtype=bool)
        totals = self.total.normal.worst.values
        small = 1e-9 * np.abs(totals).max(initial=0.0)
        return np.asarray((totals[:, 0] < -small) & (totals[:, 1] > small) & ~self.truss.topology.is_beam)

    @cached_property
    def target(self) -> Target:
        """What the influence line is drawn for.

        Without a choice that still applies, that is the middle of a beam, the thrust of a two-hinged arch, or
        a diagonal before the middle.
        """
        probe = self._probe
        truss = self.truss
        topology = self.truss.topology
        deck = self.deck
        if probe.support in topology.supports:
            return Target(
                probe.quantity if probe.quantity in ("Rx", "M") else "Ry", None, 0.0, probe.support or ""
            )
        bar = topology.bar_index.get(probe.member or "")
        share = 0.5 if probe.share is None else probe.share
        if bar is None and not len(truss.lengths):
            return Target("Ry", None, 0.0, next(iter(topology.supports), ""))
        pins = [joint for joint, held in topology.supports.items() if held.kind == "pin"]
        if (
            bar is None
            and len(pins) == 2 == len(topology.supports)
            and self.statics.redundants == 1
            and not topology.has_beams
        ):
            return Target("Rx", None, 0.0, pins[0])
        if bar is None and (deck.bars >= 0).any():
            bar = int(deck.bars[np.where(deck.bars >= 0, deck.lengths, 0).argmax()])
        elif bar is None:
            slopes = truss.directions / unit(deck.places[-1] - deck.places[0] or 1)
            distances = np.abs(truss.segments.mean(axis=1) - deck.point(0.4 * deck.length))
            bar = int(np.lexsort((distances, np.abs(slopes.real * slopes.imag) < 0.2))[0])
        quantity = (probe.quantity if probe.quantity in ("N", "V") else "M") if topology.is_beam[bar] else "N"
        return Target(quantity, bar, share, "")

    @cached_property
    def _lines(self) -> Lines | None:
        if self.envelope is None:
            return None
        influence = self.envelope.influence
        (quantity, bar, share, support) = self.target
        if bar is not None:
            return influence.of_sections(cast(Action, quantity), np.array([bar]), np.array([share]))
        if not support:
            return None
        row = 3 * list(self.truss.topology.supports).index(support) + ("Rx", "Ry", "M").index(quantity)
        return influence.of_reactions(np.array([row]))

    @cached_property
    def influence_line(self) -> Piecewise | None:
        return self._lines.one() if self._lines else None

    @cached_property
    def worst(self) -> Worst | None:
        """The least and greatest effect on the target, and where the train then stands."""
        return self.envelope.of_lines(self._lines).rows(0) if self.envelope and self._lines else None

    @property
    def effect(self) -> float:
        """The effect on the target of the axles and the line load where they stand."""
        if (line := self.influence_line) is None:
            return 0.0
        on = self.deck.carries(self.stations)
        area = np.diff(line.integral()(self.covered)).sum()
        return float(line(self.stations[on]) @ self.weights[on] + (self.moving.line or 0.0) * area)

    def to_dict(self, collect: Collect = dict) -> dict[str, Any]:
        if self.envelope is None:
            return {"cannot_carry": self.refusal} if self.refusal else {"withheld": str(NO_SUPERPOSITION)}
        total = (
            {"total": {"case": self.permanent, **self._plain(self.total, collect)}}
            if self.permanent and self.total
            else {}
        )
        return (
            self._plain(self.envelope, collect)
            | {"sign_changes": list(self.truss.topology.bar_names[self.sign_changes])}
            | total
        )

    def _plain(self, envelope: Envelope, collect: Collect) -> dict[str, Any]:
        topology = self.truss.topology

        def member(bar: int) -> dict[str, Any]:
            found = {
                action: envelope.of(action, bar) for action in ACTIONS[: 3 if topology.is_beam[bar] else 1]
            }
            length = float(self.truss.lengths[bar]) if topology.is_beam[bar] else None
            return {
                **{str(action): worst.values.tolist() for action, (worst, __) in found.items()},
                "governing": {action: _governing(*one, length) for action, one in found.items()},
            }

        # This works out the whole envelope now, so that nothing can fail once printing has begun.
        member(int(topology.is_beam.argmax()))
        members = collect((name, member(bar)) for bar, name in enumerate(topology.bar_names))
        reactions = envelope.reactions.values.reshape(-1, 3, 2).tolist()
        return {
            "members": members,
            "reactions": {
                joint: dict(zip(("x", "y", "moment"), ranges, strict=True))
                for joint, ranges in zip(topology.supports, reactions, strict=True)
            },
        }


def _governing(worst: Worst, shares: Numbers, length: float | None) -> list[dict[str, Any]]:
    return [
        {"position": None if math.isnan(position) else position, "reversed": backwards}
        | ({} if length is None else {"at": share * length})
        for position, backwards, share in zip(
            worst.positions.tolist(), worst.reversed.tolist(), shares.tolist(), strict=True
        )
    ]
