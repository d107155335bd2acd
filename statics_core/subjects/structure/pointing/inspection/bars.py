"""The inspector's groups for members: their geometry, kind, section and material, and their loads."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.fields import declarations
from statics_core.base.geometry import angle_of, direction_of
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import _
from statics_core.base.units import Quantity, Units
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property, field_rows

from ...editing import frame, loading
from ...editing.beams import set_hinges, set_kind
from ...editing.sections import MATERIAL_LABELS, SECTION_EXAMPLES, set_material, set_members, set_section
from ...figures.bar_loads import describe_load
from ...model.structure import ONLY_FOR, Framework, Member, Structure
from . import headings
from .context import Context
from .headings import group_naming_its_edits, shared_kind
from .joints import hinge_choices

_NO_MATERIAL, _OWN_MATERIAL = "none", "own"
_PER_MILLION = 1e-6
_MOST_LOADS_LISTED = 5
# The fields of a member that stand in the group for its kind, and those that open the one for its section.
# Every other field that has a label follows those.
_KIND_FIELDS = ("kind", "indirect", "tension_only")
_FIRST_FIELDS = ("area", "second_moment", "modulus", "strength", "unit_weight")


def one_bar(context: Context, names: list[str]) -> Group:
    """The name of one member, and its length and angle, which move its second joint."""
    (name,) = names
    structure = context.structure
    member = structure.members[name]
    start, end = member.ends
    origin = complex(*structure.joints[start])
    span = complex(*structure.joints[end]) - origin
    command = _("Move joint {joint}", joint=end)

    def stretch(length: float, angle: float) -> Structure:
        if length <= 0:
            raise InputError(_("The length of a member must be more than zero."))
        return frame.move_joint(structure, end, tidy_point(origin + length * direction_of(angle)))

    return Group(
        _("Bar {name}", name=name) if member.kind == "bar" else _("Beam {name}", name=name),
        [
            entry(
                _("Name"),
                names,
                _("Rename member {name}", name=name),
                partial(frame.rename_bar, structure, name),
                renames=("bar", "bar-load"),
            ),
            entry(
                _("Length"), [abs(span)], command, lambda length: stretch(length, angle_of(span)), "length"
            ),
            entry(_("Angle"), [angle_of(span)], command, partial(stretch, abs(span)), "angle"),
        ],
    )


def _member_rows(structure: Framework, names: Sequence[str], *fields: str) -> list[Property]:
    """The rows for these fields of the members, less those that mean nothing for some of them."""
    kind = shared_kind(structure, names)
    fitting = [field for field in fields if ONLY_FOR.get(field, kind) == kind]
    members = [structure.members[name] for name in names]
    return field_rows(members, partial(set_members, structure, names), *fitting) if fitting else []


def kinds(context: Context, names: list[str]) -> Group:
    """Whether members are bars or beams, and what only one of those kinds can have."""
    structure = context.structure
    members = [structure.members[name] for name in names]

    def hinge(label: str, end: int) -> Property:
        def edit(choice: str) -> Structure:
            ends = ((name, structure.members[name].ends[end]) for name in names)
            return set_hinges(structure, ends, choice == "hinged")

        states = ("hinged" if member.ends[end] in member.hinges else "rigid" for member in members)
        return entry(label, states, "", edit, choices=hinge_choices())

    rows = [
        *field_rows(members, partial(set_kind, structure, names, units=context.notation.units), "kind"),
        *_member_rows(structure, names, "indirect", "tension_only"),
    ]
    if shared_kind(structure, names) == "beam":
        if len(names) == 1:
            labels = [_("At {joint}", joint=joint) for joint in members[0].ends]
        else:
            labels = [_("Start"), _("End")]
        rows += [hinge(label, end) for end, label in enumerate(labels)]
    return group_naming_its_edits(headings.of_kinds(structure, names), rows)


def carrying(structure: Framework, names: list[str]) -> Property:
    """The row that says whether these bars can push as well as pull."""
    (row,) = _member_rows(structure, names, "tension_only")
    return row


def sections(context: Context, names: list[str]) -> Group:
    return section_group(context.structure, names, context.notation.units)


def section_group(structure: Framework, names: list[str], units: Units) -> Group:
    """The material and the section of members, in the plane or in space, and each of their numbers."""
    members = [structure.members[name] for name in names]

    def choose_material(name: str) -> Framework:
        if name == _OWN_MATERIAL:
            return set_members(structure, names, material="")
        return set_material(structure, names, name, units)

    def set_expansion(millionths: float | None) -> Framework:
        return set_members(structure, names, expansion=millionths and tidy(millionths * _PER_MILLION))

    materials = {
        _NO_MATERIAL: _("none"),
        **{name: str(label) for name, label in MATERIAL_LABELS.items()},
        _OWN_MATERIAL: _("own values"),
    }
    expansions = (member.expansion and tidy(member.expansion / _PER_MILLION) for member in members)
    other_fields = (
        name
        for name, declared in declarations(Member).items()
        if declared.field.label and name not in (*_KIND_FIELDS, *_FIRST_FIELDS)
    )
    rows = [
        entry(_("Material"), map(_material_of, members), "", choose_material, choices=materials),
        entry(
            _("Section"),
            (member.section for member in members),
            "",
            lambda text: set_section(structure, names, text, units),
            hint=SECTION_EXAMPLES,
        ),
        *_member_rows(structure, names, *_FIRST_FIELDS),
        entry("α × 1e6", expansions, "", set_expansion, "number", optional=True, hint=_("none")),
        *_member_rows(structure, names, *other_fields),
    ]
    return group_naming_its_edits(headings.of_sections(structure, names), rows)


def _material_of(member: Member) -> str:
    """The key of a member's material among the inspector's choices."""
    if member.material in MATERIAL_LABELS:
        return member.material
    return _OWN_MATERIAL if member.modulus or member.strength else _NO_MATERIAL


def loads(context: Context, names: list[str]) -> Group:
    """Snow, wind and a uniform downward line load on members. Any other load on them is only listed."""
    structure = context.structure
    case = context.case_name
    given = context.case.loading.given
    units = context.notation.units
    indices = [context.case.truss.topology.bar_index[name] for name in names]
    downward = dict.fromkeys(names, 0.0)
    others = []
    for load in context.case.loads:
        if load.member is None or load.member not in downward:
            continue
        if load.line and loading.is_uniform(load) and not load.line[0]:
            downward[load.member] -= load.line[1]
        elif load.snow is None and load.wind is None and not load.strains:
            others.append(load)

    def per_area(kind: str, value: float | None) -> Structure:
        spaced = (
            structure if structure.spacing else loading.set_spacing(structure, loading.usual_spacing(units))
        )
        return loading.set_bar_loads(spaced, case, names, kind, value or None)

    def per_length(value: float | None) -> Structure:
        return loading.set_bar_loads(structure, case, names, "line", (0.0, -value) if value else None)

    def load_row(
        label: str, values: Iterable[float], edit: Callable[[float | None], Structure], quantity: Quantity
    ) -> Property:
        return entry(label, (float(value) or None for value in values), "", edit, quantity, optional=True)

    rows = [
        load_row(_("Snow"), given.snow[indices], partial(per_area, "snow"), "pressure"),
        load_row(_("Wind"), given.wind[indices], partial(per_area, "wind"), "pressure"),
        load_row(_("Line load"), downward.values(), per_length, "line load"),
    ]
    if given.snow[indices].any() or given.wind[indices].any():
        rows.append(spacing(context))
    if others:
        described = (describe_load(load, units) for load in others[:_MOST_LOADS_LISTED])
        rows.append(Property(_("Other loads"), "; ".join(described)))
    return group_naming_its_edits(headings.of_member_loads(structure, names), rows)


def spacing(context: Context) -> Property:
    """The row for the distance between the trusses."""
    change = partial(loading.set_spacing, context.structure)
    return entry(_("Spacing"), [context.structure.spacing], _("Set spacing of the trusses"), change, "length")
