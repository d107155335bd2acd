"""The inspector's rows for a vault: its ring, its masonry, its fill, its loads and its piers."""

from collections.abc import Callable, Collection
from functools import partial

import numpy as np
from msgspec.structs import replace

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _, pgettext
from statics_core.kit.entries import entry, force_entries, point_entries
from statics_core.kit.inspector import Group, Property, field_rows

from ..stone import masonry_fields
from .editing import LOADS, change_load, change_pier, fill_up_to, move_corner, stand_on_piers
from .model import FACES, SIDES, Vault, VaultInputs, changed_vault
from .shapes import recut, stretched, thickened

THE_FILL = Owner("fill", "")
MOVE_CORNER = {
    "intrados": N_("Move intrados at joint {name}"),
    "extrados": N_("Move extrados at joint {name}"),
}
_CORNERS = {"intrados": N_("Intrados at joint {name}"), "extrados": N_("Extrados at joint {name}")}
_PIERS = {
    "left": N_("Left pier, measured from the springing"),
    "right": N_("Right pier, measured from the springing"),
}
# For each choice in the inspector, the sides that have a pier.
_WITH_PIERS = {"none": (), "left": ("left",), "right": ("right",), "both": SIDES}
_MOST_CORNERS_INSPECTED = 4


def vault_groups(inputs: VaultInputs, selection: Collection[Owner]) -> list[Group]:
    """The groups for what is selected. For the fill or for nothing, those of the whole vault."""
    vault = inputs.vault
    corners = [owner for owner in selection if owner.kind in FACES]
    groups = [_corner_group(inputs, corner) for corner in corners[:_MOST_CORNERS_INSPECTED]]
    groups += [_load_group(inputs, index) for index in LOADS.chosen(selection)[:1]]
    for side, pier in zip(SIDES, vault.piers, strict=True):
        if pier and Owner("pier", side) in selection:
            groups.append(Group(_PIERS[side](), field_rows([pier], partial(change_pier, inputs, side))))
    if groups:
        return groups
    # The place of the travelling load is shown with its construction.
    names = [name for name in masonry_fields(Vault) if name != "travelling"]
    masonry = Group(_("Masonry"), field_rows([vault], partial(changed_vault, inputs), *names))
    groups = [_ring_group(inputs), masonry, _fill_group(inputs)]
    return groups[::-1] if THE_FILL in selection else groups


def _corner_group(inputs: VaultInputs, corner: Owner) -> Group:
    face, name = corner
    point = complex(*getattr(inputs.vault, face)[int(name)])
    rows = point_entries(point, MOVE_CORNER[face](name=name), partial(move_corner, inputs, face, int(name)))
    return Group(_CORNERS[face](name=name), rows)


def _load_group(inputs: VaultInputs, index: int) -> Group:
    load = inputs.vault.loads[index]
    change = partial(change_load, inputs, index)

    def required(name: str) -> Property:
        """The row of a field that only the other kind of load may leave out."""
        return field_rows([load], change, name, required=True)[0]

    if load.force is None:
        rows = [*field_rows([load], change, "start", "end"), required("line")]
        return Group(_("Line load, per horizontal length"), rows)
    rows = force_entries(
        [complex(*load.force)], _("Change load"), lambda new: change(force=tidy_point(new[0]))
    )
    return Group(_("Load {number}", number=index + 1), [*rows, required("at")])


def _ring_group(inputs: VaultInputs) -> Group:
    """The sizes of the ring. They are not stored, but measured, and a new one scales the ring."""
    joints = inputs.vault.joints
    span = joints.inner[-1].real - joints.inner[0].real
    rise = joints.inner.imag.max() - joints.inner[[0, -1]].imag.mean()

    def size(label: str, now: float, scaled: Callable[[float], VaultInputs]) -> Property:
        shown = float(f"{now:.5g}")  # untranslated
        return entry(
            label, [shown], _("Change “{field}”", field=label), lambda new: scaled(new / now), "length"
        )

    rows = [
        size(_("Thickness"), float(np.median(joints.depths)), partial(thickened, inputs)),
        entry(
            _("Voussoirs"), [len(joints.inner) - 1], _("Divide the ring"), partial(recut, inputs), "number"
        ),
    ]
    if span > 0:
        rows.append(size(_("Span"), span, lambda factor: stretched(inputs, factor, 1.0)))
    if rise > 1e-9 * abs(span):
        rows.append(size(_("Rise"), rise, lambda factor: stretched(inputs, 1.0, factor)))
    return Group(_("Ring"), rows)


def _fill_group(inputs: VaultInputs) -> Group:
    fill = inputs.vault.fill
    level = fill.level if fill else None
    raise_fill = partial(fill_up_to, inputs)
    rows = [
        entry(
            _("Fill up to"),
            [level],
            _("Change the fill"),
            raise_fill,
            "length",
            optional=True,
            hint=_("none"),
        )
    ]
    if fill:
        rows += field_rows([fill], lambda **values: changed_vault(inputs, fill=replace(fill, **values)))
    return Group(_("Fill and piers"), [*rows, _piers_row(inputs)])


def _piers_row(inputs: VaultInputs) -> Property:
    sides = tuple(side for side, pier in zip(SIDES, inputs.vault.piers, strict=True) if pier)
    choices = {
        "none": pgettext("piers", "none"),
        "left": pgettext("piers", "left"),
        "right": pgettext("piers", "right"),
        "both": pgettext("piers", "both"),
    }
    return entry(
        _("Piers"),
        [choice for choice in choices if _WITH_PIERS[choice] == sides],
        _("Change the piers"),
        lambda choice: stand_on_piers(inputs, _WITH_PIERS[choice]),
        choices=choices,
    )
