"""The moving load of a structure: where the train stands, its envelope, and the chosen influence line."""

import math
from functools import cached_property
from typing import Any, NamedTuple, cast

import numpy as np

from ...errors import CannotCarry
from ...geometry import Flags, Numbers, unit
from ...memo import Memo
from ...polynomials import Piecewise
from .analysis.deck import Deck
from .analysis.envelope import Envelope
from .analysis.influence import Influence, Lines
from .analysis.spans import ACTIONS, Action
from .analysis.statics import Statics
from .analysis.trains import Worst
from .choices import Probe, TrainChoice
from .model import Moving, Structure

_envelopes: Memo[Envelope | CannotCarry] = Memo(2)


class Target(NamedTuple):
    """What a probe means in this structure: a member's section or, with `bar` None, a support."""

    quantity: str
    bar: int | None
    share: float
    support: str


class Train:
    """`permanent` names a load case, with its bar forces, that is added before signs are compared."""

    def __init__(
        self, statics: Statics, structure: Structure, moving: Moving, permanent: tuple[str, Numbers] | None
    ) -> None:
        self.statics, self.truss, self.moving = statics, statics.truss, moving
        self.permanent, self._standing = permanent or ("", np.zeros(len(self.truss.lengths)))
        self._probe, choice = (
            structure.constructions.probe or Probe(),
            structure.constructions.train or TrainChoice(),
        )
        self.deck, self.reversed = Deck(self.truss, moving.path), choice.reversed
        offsets, self.weights = np.array(moving.axles, dtype=float).reshape(-1, 2).T
        self.offsets, self.weight = -offsets if self.reversed else offsets, float(self.weights.sum())
        centred = self.deck.length / 2 - float(self.offsets @ self.weights) / (self.weight or 1.0)
        self.position = centred if choice.position is None else choice.position
        self.stations: Numbers = self.position + self.offsets
        self.loads = self.deck.loads(self.stations, self.weights)

    @cached_property
    def _outcome(self) -> Envelope | CannotCarry:
        def work_out() -> Envelope | CannotCarry:
            try:
                return Envelope(Influence(self.statics, self.deck), self.moving)
            except CannotCarry as obstacle:
                return obstacle

        return _envelopes.get(work_out, self.truss.topology, self.truss.places, self.moving)

    @property
    def envelope(self) -> Envelope | None:
        return self._outcome if isinstance(self._outcome, Envelope) else None

    @property
    def refusal(self) -> str:
        return "" if self.envelope else str(self._outcome)

    @cached_property
    def sign_changes(self) -> Flags:
        """The bars that get both tension and compression."""
        if self.envelope is None:
            return np.zeros(len(self.truss.lengths), dtype=bool)
        totals = self.envelope.normal.worst.values + self._standing[:, None]
        small = 1e-9 * np.abs(totals).max(initial=0.0)
        return np.asarray((totals[:, 0] < -small) & (totals[:, 1] > small) & ~self.truss.topology.is_beam)

    @cached_property
    def target(self) -> Target:
        """Without a choice that still applies: the middle of a beam, or a diagonal before the middle."""
        probe, truss, topology, deck = self._probe, self.truss, self.truss.topology, self.deck
        if probe.support in topology.supports:
            return Target(
                probe.quantity if probe.quantity in ("Rx", "M") else "Ry", None, 0.0, probe.support or ""
            )
        bar, share = topology.bar_index.get(probe.member or ""), 0.5 if probe.share is None else probe.share
        if bar is None and not len(truss.lengths):
            return Target("Ry", None, 0.0, next(iter(topology.supports), ""))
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
        influence, (quantity, bar, share, support) = self.envelope.influence, self.target
        if bar is not None:
            return influence.of_sections(cast(Action, quantity), np.array([bar]), np.array([share]))
        if not support:
            return None
        row = 3 * list(self.truss.topology.supports).index(support) + ("Rx", "Ry", "M").index(quantity)
        return Lines(influence.of_reactions.knots, influence.of_reactions.coefficients[[row]])

    @cached_property
    def influence_line(self) -> Piecewise | None:
        return self._lines.one() if self._lines else None

    @cached_property
    def worst(self) -> Worst | None:
        """For the target."""
        return self.envelope.of_lines(self._lines).rows(0) if self.envelope and self._lines else None

    @property
    def effect(self) -> float:
        """On the target, of the axles where they stand."""
        on = self.deck.carries(self.stations)
        return (
            float(self.influence_line(self.stations[on]) @ self.weights[on]) if self.influence_line else 0.0
        )

    def to_dict(self) -> dict[str, Any]:
        if (envelope := self.envelope) is None:
            return {"cannot_carry": self.refusal}
        topology, members = self.truss.topology, {}
        for bar, name in enumerate(topology.bar_names):
            found = {
                action: envelope.of(action, bar) for action in ACTIONS[: 3 if topology.is_beam[bar] else 1]
            }
            length = float(self.truss.lengths[bar]) if topology.is_beam[bar] else None
            members[name] = {
                **{str(action): worst.values.tolist() for action, (worst, _) in found.items()},
                "governing": {action: _governing(*one, length) for action, one in found.items()},
            }
        reactions = envelope.reactions.values.reshape(-1, 3, 2).tolist()
        return {
            "members": members,
            "reactions": {
                joint: dict(zip(("x", "y", "moment"), ranges, strict=True))
                for joint, ranges in zip(topology.supports, reactions, strict=True)
            },
            "sign_changes": list(topology.bar_names[self.sign_changes]),
        }


def _governing(worst: Worst, shares: Numbers, length: float | None) -> list[dict[str, Any]]:
    return [
        {"position": None if math.isnan(position) else position, "reversed": backwards}
        | ({} if length is None else {"at": share * length})
        for position, backwards, share in zip(
            worst.positions.tolist(), worst.reversed.tolist(), shares.tolist(), strict=True
        )
    ]
