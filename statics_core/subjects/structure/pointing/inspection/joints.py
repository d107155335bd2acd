"""The inspector's groups for joints, and for the supports, springs and loads on them."""

from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _, ngettext
from statics_core.kit.entries import entry, force_entries
from statics_core.kit.inspector import Group, Property, field_rows

from ...editing import frame, loading
from ...editing.beams import beams_at, is_hinge, set_hinge, set_springs
from ...model.structure import Springs, Structure
from . import headings
from .context import Context
from .headings import group_naming_its_edits

_NO_SUPPORT = "none"
_SUPPORT_KINDS = {
    _NO_SUPPORT: N_("none"),
    "pin": N_("pin"),
    "roller": N_("roller"),
    "fixed": N_("fixed"),
    "guided": N_("guided"),
    "free": N_("springs"),
}


def hinge_choices() -> dict[str, str]:
    """How a beam can be joined to its joint."""
    return {"rigid": _("rigid"), "hinged": _("hinged")}


def joints(context: Context, names: list[str]) -> Group:
    """The coordinates of joints. A single one also shows its name, and how its beams are joined."""
    structure = context.structure
    places = structure.joints
    first = names[0]
    if len(names) == 1:
        command = _("Move joint {joint}", joint=first)
    else:
        command = ngettext("Move {count} joint", "Move {count} joints", len(names))

    def set_x(x: float) -> Structure:
        return frame.move_joints(structure, {name: (x, places[name][1]) for name in names})

    def set_y(y: float) -> Structure:
        return frame.move_joints(structure, {name: (places[name][0], y) for name in names})

    def join(choice: str) -> Structure:
        return set_hinge(structure, first, choice == "hinged")

    rows = [
        entry("x", (places[name][0] for name in names), command, set_x, "length"),
        entry("y", (places[name][1] for name in names), command, set_y, "length"),
    ]
    if len(names) > 1:
        return Group(ngettext("{count} joint", "{count} joints", len(names)), rows)
    name = entry(
        _("Name"),
        names,
        _("Rename joint {joint}", joint=first),
        partial(frame.rename_joint, structure, first),
        renames=("joint", "support", "load"),
    )
    if beams_at(structure, first):
        state = "hinged" if is_hinge(structure, first) else "rigid"
        rows.append(
            entry(
                _("Beams"), [state], _("Change hinge at {joint}", joint=first), join, choices=hinge_choices()
            )
        )
    return Group(_("Joint {joint}", joint=first), [name, *rows])


def supports(context: Context, names: list[str]) -> Group:
    """The kind of support at these joints, and its angle."""
    structure = context.structure
    held = context.case.truss.topology.supports
    if len(names) == 1:
        command = _("Change support at {joint}", joint=names[0])
    else:
        command = ngettext("Change support at {count} joint", "Change support at {count} joints", len(names))

    def set_kind(kind: str) -> Structure:
        if kind == _NO_SUPPORT:
            return frame.remove(structure, supports=[name for name in names if name in structure.supports])
        if kind == "free" and not all(name in held and held[name].springs for name in names):
            raise InputError(_("Give the joint a spring first. It can then stand on springs alone."))
        return frame.set_supports(
            structure, {name: (kind, held[name].angle if name in held else None) for name in names}
        )

    def set_angle(angle: float) -> Structure:
        return frame.set_supports(structure, {name: (held[name].kind, angle) for name in names})

    kinds = (held[name].kind if name in held else _NO_SUPPORT for name in names)
    choices = {kind: str(label) for kind, label in _SUPPORT_KINDS.items()}
    rows = [entry(_("Kind"), kinds, command, set_kind, choices=choices)]
    if all(name in held for name in names):
        rows.append(entry(_("Angle"), (held[name].line_angle for name in names), command, set_angle, "angle"))
    return Group(headings.of_supports(names), rows)


def loads(context: Context, names: list[str]) -> Group:
    """The force on these joints themselves, without what the bars hand on to them."""
    structure = context.structure
    case = context.case
    index = case.truss.topology.joint_index
    forces = [complex(case.loading.given.direct[index[name]]) for name in names]
    if len(names) == 1:
        command = _("Change load at {joint}", joint=names[0])
    else:
        command = ngettext("Change load at {count} joint", "Change load at {count} joints", len(names))

    def edit(wanted: list[complex]) -> Structure:
        loaded = loading.set_loads(
            structure, context.case_name, dict(zip(names, map(tidy_point, wanted), strict=True))
        )
        return loading.remove_forces(
            loaded, context.case_name, [name for name, force in zip(names, wanted, strict=True) if not force]
        )

    rows = force_entries(forces, command, edit)
    from_bars = case.loading.forces[index[names[0]]] - forces[0]
    if len(names) == 1 and from_bars and not case.truss.topology.has_beams:
        rows.append(Property(_("From the bars"), context.notation.force_at_angle(from_bars)))
    return Group(headings.of_joint_loads(names), rows)


def springs(context: Context, names: list[str]) -> Group:
    """The springs at these joints. Only a structure with beams has a use for one against turning."""
    structure = context.structure
    given = [(name in structure.supports and structure.supports[name].springs) or Springs() for name in names]
    fields = ("x", "y", "rotation") if context.case.truss.topology.has_beams else ("x", "y")
    rows = field_rows(given, partial(set_springs, structure, names), *fields)
    return group_naming_its_edits(headings.of_springs(names), rows)
