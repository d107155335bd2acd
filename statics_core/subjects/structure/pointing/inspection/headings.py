"""The headings of the inspector's groups, for one object by its name or for several by their number."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from statics_core.base.text import _, ngettext
from statics_core.kit.edits import Edit
from statics_core.kit.inspector import Group, Property

from ...model.structure import Framework


def group_naming_its_edits(heading: str, rows: Iterable[Property]) -> Group:
    """A group whose edits stand in the undo list under their row and this heading, whatever their names."""

    def named(row: Property) -> Property:
        if (change := row.change) is None:
            return row

        def edit(value: Any) -> Edit:
            command = _("Change “{field}” in “{group}”", field=row.label, group=heading)
            return change(value)._replace(name=command)

        return replace(row, change=edit)

    return Group(heading, [named(row) for row in rows])


def shared_kind(structure: Framework, names: Iterable[str]) -> str | None:
    """Whether these members are all of the kind "bar" or all of the kind "beam"; None if they are mixed."""
    kinds = {structure.members[name].kind for name in names}
    return kinds.pop() if len(kinds) == 1 else None


def of_sections(structure: Framework, names: Sequence[str]) -> str:
    kind = shared_kind(structure, names)
    if len(names) == 1 and kind == "bar":
        return _("Section of bar {name}", name=names[0])
    if len(names) == 1:
        return _("Section of beam {name}", name=names[0])
    if kind == "bar":
        return ngettext("Section of {count} bar", "Section of {count} bars", len(names))
    if kind == "beam":
        return ngettext("Section of {count} beam", "Section of {count} beams", len(names))
    return ngettext("Section of {count} member", "Section of {count} members", len(names))


def of_kinds(structure: Framework, names: Sequence[str]) -> str:
    kind = shared_kind(structure, names)
    if len(names) == 1 and kind == "bar":
        return _("Kind of bar {name}", name=names[0])
    if len(names) == 1:
        return _("Kind of beam {name}", name=names[0])
    if kind == "bar":
        return ngettext("Kind of {count} bar", "Kind of {count} bars", len(names))
    if kind == "beam":
        return ngettext("Kind of {count} beam", "Kind of {count} beams", len(names))
    return ngettext("Kind of {count} member", "Kind of {count} members", len(names))


def of_member_loads(structure: Framework, names: Sequence[str]) -> str:
    kind = shared_kind(structure, names)
    if len(names) == 1 and kind == "bar":
        return _("Load along bar {name}", name=names[0])
    if len(names) == 1:
        return _("Load along beam {name}", name=names[0])
    if kind == "bar":
        return ngettext("Load along {count} bar", "Load along {count} bars", len(names))
    if kind == "beam":
        return ngettext("Load along {count} beam", "Load along {count} beams", len(names))
    return ngettext("Load along {count} member", "Load along {count} members", len(names))


def of_strains(structure: Framework, names: Sequence[str]) -> str:
    kind = shared_kind(structure, names)
    if len(names) == 1 and kind == "bar":
        return _("Imposed on bar {name}", name=names[0])
    if len(names) == 1:
        return _("Imposed on beam {name}", name=names[0])
    if kind == "bar":
        return ngettext("Imposed on {count} bar", "Imposed on {count} bars", len(names))
    if kind == "beam":
        return ngettext("Imposed on {count} beam", "Imposed on {count} beams", len(names))
    return ngettext("Imposed on {count} member", "Imposed on {count} members", len(names))


def of_haunches(beams: Sequence[str]) -> str:
    if len(beams) == 1:
        return _("Haunches of beam {name}", name=beams[0])
    return ngettext("Haunches of {count} beam", "Haunches of {count} beams", len(beams))


def of_supports(joints: Sequence[str]) -> str:
    if len(joints) == 1:
        return _("Support at {joint}", joint=joints[0])
    return ngettext("Support at {count} joint", "Support at {count} joints", len(joints))


def of_joint_loads(joints: Sequence[str]) -> str:
    if len(joints) == 1:
        return _("Load at {joint}", joint=joints[0])
    return ngettext("Load at {count} joint", "Load at {count} joints", len(joints))


def of_springs(joints: Sequence[str]) -> str:
    if len(joints) == 1:
        return _("Springs at {joint}", joint=joints[0])
    return ngettext("Springs at {count} joint", "Springs at {count} joints", len(joints))


def of_settlements(joints: Sequence[str]) -> str:
    if len(joints) == 1:
        return _("Settlement at {joint}", joint=joints[0])
    return ngettext("Settlement at {count} joint", "Settlement at {count} joints", len(joints))
