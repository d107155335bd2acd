"""What lights up in both plans and the tables when one thing is pointed at."""

import numpy as np

from statics_core.base.geometry import Indices, Vectors
from statics_core.base.report import Owner
from statics_core.drawing.figure import Marks, Measure, Shape
from statics_core.kit.layer import Spotlight

from ..plans.fields import Fields
from ..results.truss_case import TrussCase
from .field_labels import face_corners
from .reciprocal import Reciprocal

# Where the arrows that show a bar's sense stand from their joint, in millimetres.
_SENSE_ARROW = np.array([2.0, 7.5])


def spotlight(case: TrussCase, reciprocal: Reciprocal | None, owner: Owner) -> Spotlight:
    topology = case.truss.topology
    if case.plan is None or reciprocal is None:
        return Spotlight(frozenset([owner]), {})
    fields = case.plan.fields
    if owner.kind in ("field", "point"):
        named = np.flatnonzero(fields.names == owner.name)
        if owner.kind == "point":
            named = np.flatnonzero(np.isin(reciprocal.spokesmen, named))
        return Spotlight(_field_owners(fields, reciprocal, named), {"length": _areas(fields, named)})
    if owner.kind == "bar" and owner.name in topology.bar_index:
        sides = fields_beside(fields, topology.bar_index[owner.name]).ravel()
        return Spotlight(_field_owners(fields, reciprocal, sides) | {owner}, {})
    if owner.kind == "joint" and owner.name in topology.joint_index:
        return _joint(case, fields, reciprocal, owner)
    return Spotlight(frozenset([owner]), {})


def fields_beside(fields: Fields, bar: int) -> Indices:
    """The two fields of each piece of a bar."""
    lines = fields.dual.sources == bar
    return np.column_stack([fields.dual.left[lines], fields.dual.right[lines]])


def fields_round(fields: Fields, joint: int, bar: int) -> tuple[int, ...]:
    """The fields before and after a bar, going round one of its joints. Empty if another bar covers it."""
    embedding = fields.embedding
    dual = fields.dual
    leaving = np.flatnonzero(embedding.faces.origin == joint)
    edges = leaving[embedding.split.segments[leaving // 2] == bar].tolist()
    return tuple(dual.half_edge_field[[edges[0], edges[0] ^ 1]].tolist())[:: dual.sense] if edges else ()


def _field_owners(fields: Fields, reciprocal: Reciprocal, which: Indices) -> frozenset[Owner]:
    areas = (Owner("field", name) for name in fields.names[which])
    return frozenset([*areas, *(Owner("point", name) for name in fields.names[reciprocal.spokesmen[which]])])


def _areas(fields: Fields, which: Indices) -> list[Marks]:
    """An inner field is filled; an outer one gets a band along its stretch of the outline."""
    embedding = fields.embedding
    dual = fields.dual
    inner = dual.inner_faces[which[which >= dual.outer_count] - dual.outer_count]
    marks = [Marks(Shape.POLYGONS, "area", face_corners(embedding, face)[None]) for face in inner.tolist()]
    edges = embedding.outline.half_edges[np.isin(dual.half_edge_field[embedding.outline.half_edges], which)]
    starts, ends = embedding.half_edge_starts[edges], embedding.half_edge_ends[edges]
    band = np.outer(1j * np.exp(1j * embedding.angles[edges]), [0, 0, 4.0, 4.0])
    return [*marks, Marks(Shape.POLYGONS, "area", np.column_stack([starts, ends, ends, starts]), band)]


def joint_polygon(case: TrussCase, fields: Fields, points: Vectors, joint: int) -> Vectors:
    """The forces on a joint, going round it and head to tail in the force plan."""
    embedding = fields.embedding
    dual = fields.dual
    leaving = np.flatnonzero(embedding.faces.origin == joint)
    outward = np.flatnonzero(fields.leads.exits == joint)
    behind, ahead = (leaving, leaving ^ 1)[:: dual.sense]
    tails = np.concatenate([dual.half_edge_field[behind], dual.before[outward]])
    heads = np.concatenate([dual.half_edge_field[ahead], dual.after[outward]])
    angles = np.concatenate([embedding.angles[leaving], case.aims.dividers[outward]])
    waiting = np.argsort(-dual.sense * angles % (2 * np.pi)).tolist()
    order = _circuit(waiting, tails.tolist(), heads.tolist())
    return np.column_stack([points[tails], points[heads]])[order]


def _circuit(waiting: list[int], tails: list[int], heads: list[int]) -> list[int]:
    """Hierholzer's walk. Angles alone leave the order open where forces leave in the same direction."""
    path = waiting[:1]
    waiting = waiting[1:]
    circuit = []
    while path:
        following = next((force for force in waiting if tails[force] == heads[path[-1]]), None)
        if following is None:
            circuit.append(path.pop())
        else:
            waiting.remove(following)
            path.append(following)
    return circuit[::-1]


def _joint(case: TrussCase, fields: Fields, reciprocal: Reciprocal, owner: Owner) -> Spotlight:
    truss = case.truss
    joint = case.truss.topology.joint_index[owner.name]
    bars, at_far_end = np.nonzero(truss.topology.ends == joint)
    owners = {owner, Owner("load", owner.name), Owner("support", owner.name)}
    owners.update(Owner("bar", name) for name in truss.topology.bar_names[bars])

    forces = case.require_equilibrium().forces[bars]
    senses = np.outer(truss.directions[bars] * np.where(at_far_end, -1, 1), _SENSE_ARROW)
    senses[forces < 0] = senses[forces < 0, ::-1]
    on_joint = Marks(Shape.ARROWS, "joint-force", np.full(senses.shape, truss.places[joint]), senses)
    polygon = joint_polygon(case, fields, reciprocal.points, joint)
    marks: dict[Measure, list[Marks]] = {"length": [on_joint.rows(forces != 0)]}
    if len(polygon):
        marks["force"] = [
            Marks(Shape.POLYGONS, "area", polygon[None, :, 0]),
            Marks(Shape.ARROWS, "joint-force", polygon),
        ]
    return Spotlight(frozenset(owners), marks)
