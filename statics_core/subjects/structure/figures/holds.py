"""What form finding must keep to: locked joints, lines, and the bars that have a goal."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import chained, direction_of
from statics_core.drawing.figure import Marks, Shape

from ..model import parts
from ..model.choices import Choices
from ..results.case import Case

# Millimetres.
_LOCK = chained(1.7 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j]))
_RAILS = np.array([[-3.2 + 1.3j, 3.2 + 1.3j], [-3.2 - 1.3j, 3.2 - 1.3j]])


def holds_and_goals(choices: Choices, case: Case) -> Iterator[Marks]:
    truss = case.truss
    topology = case.truss.topology
    bars = [
        topology.bar_index[bar]
        for goal in choices.goals
        if goal.case == case.name
        for bar in goal.bars
        if bar in topology.bar_index
    ]
    yield Marks(Shape.LINES, "goal", truss.segments[bars], part=parts.HOLDS)
    symbols = {
        topology.joint_index[name]: _LOCK if hold.angle is None else _RAILS * direction_of(hold.angle)
        for name, hold in choices.holds.items()
        if name in topology.joint_index
    }
    if symbols:
        places = np.concatenate(
            [np.full(strokes.shape, truss.places[joint]) for joint, strokes in symbols.items()]
        )
        yield Marks(Shape.LINES, "hold", places, np.concatenate(list(symbols.values())), part=parts.HOLDS)
