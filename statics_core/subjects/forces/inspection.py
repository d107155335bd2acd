"""The inspector's rows for forces, points to pass through and lines to resolve along."""

from collections.abc import Collection, Sequence
from functools import partial

from msgspec.structs import replace

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.text import _, ngettext
from statics_core.kit.entries import entry, force_entries, point_entries
from statics_core.kit.inspector import Group, Property, field_rows

from .editing import (
    FORCE_LIST,
    LINES,
    POINTS,
    change_force,
    move_line_end,
    move_point,
    reorder_force,
    set_vectors,
)
from .model import ForcesInputs, line_name


def selection_groups(inputs: ForcesInputs, selection: Collection[Owner]) -> list[Group]:
    groups = []
    if len(forces := FORCE_LIST.chosen(selection)) == 1:
        groups.append(_force_group(inputs, forces[0]))
    elif forces:
        command = ngettext("Change {count} force", "Change {count} forces", len(forces))
        title = ngettext("{count} force", "{count} forces", len(forces))
        groups.append(Group(title, _vector_rows(inputs, forces, command)))
    groups += [_point_group(inputs, index) for index in POINTS.chosen(selection)]
    groups += [_line_group(inputs, index) for index in LINES.chosen(selection)]
    return groups


def _vector_rows(inputs: ForcesInputs, indices: Sequence[int], command: str) -> list[Property]:
    vectors = [complex(*inputs.forces[index].force) for index in indices]
    return force_entries(
        vectors, command, lambda new: set_vectors(inputs, dict(zip(indices, new, strict=True)))
    )


def _force_group(inputs: ForcesInputs, index: int) -> Group:
    force = inputs.forces[index]
    name = inputs.name(index)
    change = partial(change_force, inputs, index)
    reorder = partial(reorder_force, inputs, index)
    rows = [
        *field_rows([replace(force, name=name)], change),
        *point_entries(complex(*force.at), _("Move {name}", name=name), lambda to: change(at=tidy_point(to))),
        *_vector_rows(inputs, [index], _("Change {name}", name=name)),
        entry(_("Order"), [index + 1], _("Reorder {name}", name=name), reorder, "number"),
    ]
    return Group(_("Force {name}", name=name), rows)


def _point_group(inputs: ForcesInputs, index: int) -> Group:
    point = complex(*inputs.constructions.through[index])
    rows = point_entries(point, _("Move point"), partial(move_point, inputs, index))
    return Group(_("Point {name}", name=inputs.point_name(index)), rows)


def _line_group(inputs: ForcesInputs, index: int) -> Group:
    rows = []
    for end, label in enumerate((_("From"), _("To"))):
        point = complex(*inputs.constructions.along[index][end])
        rows += point_entries(point, _("Turn line"), partial(move_line_end, inputs, index, end), name=label)
    return Group(_("Line {name}", name=line_name(index)), rows)
