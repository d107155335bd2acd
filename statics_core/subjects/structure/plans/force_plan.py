"""The reciprocal force plan: a point for each field, and a line for each bar and external force."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Point, Vectors, to_pairs

from ..analysis.truss import Truss
from .externals import Externals
from .fields import Fields


class PlanLine(NamedTuple):
    """One line of the force plan, between the points of two fields.

    `kind` is "member", "load" or "reaction", and `name` is that of the bar or joint.
    """

    kind: str
    name: str
    start: str
    end: str


class ForcePlan:
    """The force plan of one load case, in force units. Public are `points`, `lines` and `to_dict`."""

    def __init__(self, truss: Truss, forces: Numbers, externals: Externals, fields: Fields) -> None:
        self.truss = truss
        self.externals = externals
        self.fields = fields
        self.vectors: Vectors = np.concatenate([forces * truss.directions, externals.forces])
        self.field_points = fields.dual.points(self.vectors)

    @cached_property
    def points(self) -> dict[str, Point]:
        """Each field's point, by its name in Bow's notation."""
        pairs = to_pairs(self.field_points)
        return {name: (x, y) for name, (x, y) in zip(self.fields.names, pairs, strict=True)}

    @cached_property
    def lines(self) -> list[PlanLine]:
        """External forces as one goes round, then the bars. A crossed bar has one for each piece."""
        topology = self.truss.topology
        externals = self.externals
        dual = self.fields.dual
        sources = [("member", name) for name in topology.bar_names] + [
            (externals.kind(index), name) for index, name in enumerate(topology.joint_names[externals.joints])
        ]
        names = self.fields.names
        return [
            PlanLine._make((*sources[source], start, end))
            for source, start, end in zip(
                dual.sources.tolist(), names[dual.left], names[dual.right], strict=True
            )
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            "points": {name: list(point) for name, point in self.points.items()},
            "lines": [{line.kind: line.name, "from": line.start, "to": line.end} for line in self.lines],
        }
