"""One load case of a structure with beams: its moment area or pressure line, made when asked for."""

from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.geometry import Box, Numbers, dot
from statics_core.base.polynomials import Piecewise, derivative
from statics_core.base.rounding import round_near, zero_below
from statics_core.statics.system import IDLE

from ..analysis.buckling import Buckling, buckling
from ..analysis.spans import ACTIONS, InternalForces
from ..model.choices import Probe
from ..plans.chain import Chain
from ..plans.girder import Girder, MomentArea
from ..plans.pressure_line import PressureLine
from .case import Case


class FrameCase(Case):
    """A load case of a structure with beams."""

    @cached_property
    def chain(self) -> Chain | None:
        """The beams as one line, if they form one and there is something to draw."""
        return Chain.of(self.truss) if self.equilibrium and self.is_loaded else None

    @property
    def internal(self) -> InternalForces | None:
        return self.equilibrium.internal if self.equilibrium and self.is_loaded else None

    @cached_property
    def girder(self) -> Girder | None:
        return Girder.of(self.chain, self.loading, self.require_equilibrium()) if self.chain else None

    @cached_property
    def pressure_line(self) -> PressureLine | None:
        return (
            PressureLine(self.chain, self.loading, self.require_equilibrium())
            if self.chain and not self.girder
            else None
        )

    def waiting(self, girder: Girder) -> float:
        """The weight of the axles before the beam.

        One pole serves the whole train, and its load line starts with them.
        """
        if (train := self.train) is None:
            return 0.0
        is_before = dot(train.deck.point(train.stations), girder.across) < girder.stations.mean()
        return float(train.weights[is_before & ~train.deck.carries(train.stations)].sum())

    def pole(self, girder: Girder) -> complex:
        """The pole of the funicular polygon, in the girder's own axes."""
        chosen = complex(*(self.choice(0).pole or (0, 0))) / girder.across
        if self.train and self.train.weight:
            usual = complex(round_near(0.9 * self.train.weight), -self.train.weight / 2)
            return (chosen if abs(chosen.real) > 1e-6 * self.train.weight else usual) + 1j * self.waiting(
                girder
            )
        if abs(chosen.real) > 1e-6 * max(abs(chosen), Box.around(girder.strips.points).diagonal):
            return chosen
        return girder.usual_pole(abs(self.internal.diagrams["M"].largest[1]) if self.internal else 0.0)

    @property
    def is_bent(self) -> bool:
        """Whether it is a girder, with something to show in a moment area."""
        if not (self.girder and self.internal):
            return False
        noise = 1e-9 * np.abs(self.require_equilibrium().forces).max()
        return bool(
            np.abs(self.girder.strips.weights).max(initial=0.0) > noise or not self.internal.vanishes("M")
        )

    @cached_property
    def moment_area(self) -> MomentArea | None:
        return self.girder.closed(self.pole(self.girder)) if self.girder and self.is_bent else None

    @cached_property
    def deflection(self) -> Piecewise | None:
        moves = self.equilibrium.displacements if self.equilibrium else None
        return (
            self.internal.deflection(self.statics.rigidities, moves)
            if self.internal and moves is not None
            else None
        )

    @cached_property
    def end_rotations(self) -> Numbers | None:
        """How far both ends of each beam turn, counter-clockwise. Beams are counted among themselves."""
        state = self.equilibrium
        topology = self.truss.topology
        if state is None or state.internal is None or state.displacements is None:
            return None
        spans = state.internal.spans
        rotations = state.rotations[topology.ends[spans.beams]]
        if self.deflection is None or topology.rigid[spans.beams].all():
            return rotations
        slope = Piecewise(self.deflection.knots, derivative(self.deflection.coefficients))
        slopes = np.column_stack([slope.coefficients[spans.firsts, 0], slope.at_ends[spans.lasts]])
        slopes = zero_below(slopes, IDLE * np.abs(slopes).max())
        return np.where(topology.rigid[spans.beams], rotations, slopes)

    @cached_property
    def buckling(self) -> Buckling | None:
        """The buckling factor, if a member is compressed. Under a train, all take their least forces."""
        if self.equilibrium is None:
            return None
        envelope = self.train.total if self.train else None
        return buckling(
            self.statics, self.equilibrium, envelope.normal.worst.values[:, 0] if envelope else None
        )

    def largest(self, function: Piecewise) -> tuple[int, float, float]:
        """The bar and station at which a diagram is furthest from zero, and its value there."""
        assert self.internal is not None
        spans = self.internal.spans
        (places, values) = function.turning_points
        piece, column = np.unravel_index(
            np.argmax(np.abs(values) >= np.abs(values).max() * (1 - 1e-13)), values.shape
        )
        station = spans.stations[piece] + places[piece, column] - function.knots[piece]
        return int(spans.bars[piece]), float(station), float(values[piece, column])

    def section(self, probe: Probe | None) -> tuple[int, float] | None:
        """The beam and station that are read off: the chosen ones, or those of the largest moment."""
        topology = self.truss.topology
        lengths = self.truss.lengths
        if self.train:
            _, bar, share, _ = self.train.target
        else:
            bar = topology.bar_index.get((probe and probe.member) or "")
            share = 0.5 if not probe or probe.share is None else probe.share
        if bar is not None and topology.is_beam[bar]:
            return bar, share * float(lengths[bar])
        return self.largest(self.internal.diagrams["M"])[:2] if self.internal and not self.train else None

    def numbers(self) -> dict[str, Any]:
        result = super().numbers()
        if self.equilibrium is None or (internal := self.equilibrium.internal) is None:
            return result
        names = self.truss.topology.bar_names
        ends = {action: internal.at_ends(action).tolist() for action in ACTIONS}
        for beam, bar in enumerate(internal.spans.beams.tolist()):
            result["members"][names[bar]] = {
                **{str(action): ends[action][beam] for action in ACTIONS},
                "extremes": {
                    action: [
                        {"value": float(value), "at": float(at)}
                        for value, at in zip(values[beam], stations[beam], strict=True)
                    ]
                    for action, (values, stations) in internal.ranges.items()
                },
            }
            if self.end_rotations is not None:
                result["members"][names[bar]]["rotations"] = self.end_rotations[beam].tolist()
        if self.buckling:
            result["buckling_factor"] = self.buckling.factor
        if self.deflection:
            bar, station, value = self.largest(self.deflection)
            result["largest_deflection"] = {"member": names[bar], "at": station, "value": abs(value)}
        return result

    def to_dict(self) -> dict[str, Any]:
        drawn = {"moment_area": self.moment_area, "pressure_line": self.pressure_line}
        return self.numbers() | {
            key: construction.to_dict() for key, construction in drawn.items() if construction
        }
