"""What is said of a pier's base and of its faults, whether it stands alone or under a vault."""

from dataclasses import replace

import numpy as np

from statics_core.base.report import Table
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.base.units import Quantity, Units
from statics_core.kit.layer import Setting
from statics_core.kit.reports import values_table

from .statics import PierFault, PierStatics

# For each criterion: its row in the table, the width that meets it, and that none does.
_CRITERIA = {
    "overturning": (
        N_("Base for overturning"),
        N_("Against overturning the base needs a width of {width}."),
        N_("No width will keep it from overturning."),
    ),
    "middle_third": (
        N_("Base for the middle third"),
        N_("To keep the force in the middle third the base needs {width}."),
        N_("No width will keep the force in the middle third."),
    ),
    "sliding": (
        N_("Base for sliding"),
        N_("Against sliding the base needs {width}."),
        N_("No width will keep it from sliding."),
    ),
    "bearing": (
        N_("Base for the ground"),
        N_("For the ground to bear it, it needs {width}."),
        N_("No width will let the ground bear it."),
    ),
}
_AT_BASE = {
    "overturns": N_("It overturns at its base."),
    "slides": N_("It slides on its base."),
    "crushed": N_("It is crushed at its base."),
    "sinks": N_("It presses harder on the ground than the ground may bear."),
}


def base_table(key: str, title: str, pier: PierStatics, setting: Setting) -> Table:
    """The safety of the base, its pressure, and the widths that it has and needs."""
    rows: list[tuple[str, float | None, Quantity]] = [
        (_("Safety, overturning"), pier.overturning, "number"),
        (_("Safety, sliding"), pier.sliding, "number"),
        (_("Base pressure"), float(pier.line.pressures[-1]), "pressure"),
        (_("Base as drawn"), float(pier.joints.depths[-1]), "length"),
    ]
    rows += [(str(_CRITERIA[criterion][0]), width, "length") for criterion, width in pier.needed.items()]
    table = values_table(key, title, rows, setting.units, setting.style)
    return replace(table, caption=_("Base, with no uplift")) if pier.stands_in_water else table


def about_base(pier: PierStatics, units: Units) -> str:
    """Say how the base is pressed, and how wide it must be."""
    said = [_about_pressure(pier, units)]
    for criterion, width in pier.needed.items():
        _row, enough, never = _CRITERIA[criterion]
        if width is None:
            said.append(never())
        elif width:
            said.append(enough(width=units.stated(width, "length")))
    return paragraph(*said)


def _about_pressure(pier: PierStatics, units: Units) -> str:
    line = pier.line
    if line.leaves[-1]:
        return _("The force misses the base.")
    if not np.isfinite(line.pressures[-1]):
        return _("The force passes through the edge of the base.")
    pressure = units.stated(line.pressures[-1], "pressure")
    if line.opens[-1]:
        return _("The base lifts off at one edge, and presses with up to {pressure}.", pressure=pressure)
    return _("The base is pressed all over, with up to {pressure}.", pressure=pressure)


def about_fault(fault: PierFault) -> str:
    """Say how and where a pier fails, after a sentence that has named the pier."""
    return paragraph(
        _at_joints(fault) if fault.joints else "", _AT_BASE[fault.key]() if fault.at_base else ""
    )


def _at_joints(fault: PierFault) -> str:
    count = len(fault.joints)
    names = joined(fault.joints, 5)
    if fault.key == "overturns":
        return ngettext(
            "It overturns at joint {joints}.", "It overturns at joints {joints}.", count, joints=names
        )
    if fault.key == "slides":
        return ngettext("It slides at joint {joints}.", "It slides at joints {joints}.", count, joints=names)
    return ngettext(
        "It is crushed at joint {joints}.", "It is crushed at joints {joints}.", count, joints=names
    )
