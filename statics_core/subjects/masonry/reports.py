"""What vaults, piers and domes say of a thrust line, in tables and in words."""

import numpy as np

from statics_core.base.geometry import Names
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Finding, Table, note, warning
from statics_core.base.text import N_, _, joined, ngettext, paragraph, pgettext
from statics_core.base.units import Units
from statics_core.kit.layer import Setting
from statics_core.kit.reports import writer

from .joints import ThrustLine
from .stone import Stone

ROLES = {
    "thrust-line": N_("Thrust line"),
    "third": N_("Middle third"),
    "gaping": N_("Joint opens"),
    "failing": N_("Joint fails"),
    "tangent": N_("Pressure line"),
    "second-closing-line": N_("Least and greatest thrust"),
    "ghost": N_("Mechanism"),
    "wrong-point": N_("Hinge"),
    "grip": N_("Grip of the thrust line"),
    "fill": N_("Fill"),
    "water": N_("Water"),
    "load": N_("Load"),
    "line-load": N_("Line load or pressure"),
    "reaction": N_("Reaction"),
    "diagram": N_("Compression"),
    "opposite-diagram": N_("Tension"),
}


def joint_table(line: ThrustLine, names: Names, setting: Setting) -> Table:
    """The force on each joint: its size, its distance from the middle, its edge pressure and its angle."""
    units = setting.units
    style = setting.style
    pressure_unit, pressure_size = units.customary("pressure")
    force = writer(style, line.normal)
    length = writer(style, line.joints.depths / 10, digits=2)
    pressure = writer(style, line.pressures, pressure_size)

    def row(joint: int) -> tuple[str, ...]:
        return (
            names[joint],
            force(line.normal[joint]),
            length(line.eccentricities[joint]),
            _state(line, joint),
            pressure(line.pressures[joint]),
            fixed(line.angles[joint], 1),
        )

    columns = (
        Column(pgettext("masonry", "Joint"), key="joint"),
        Column("N", units.force, numeric=True, key="normal"),
        Column("e", units.length, numeric=True, key="eccentricity"),
        Column(_("Third"), numeric=True, key="third"),
        Column("σ", pressure_unit, numeric=True, key="pressure"),
        Column(_("Angle"), "°", numeric=True, key="angle"),
    )
    return Table(pgettext("masonry", "Joints"), columns, "joint", names, row, key="joints")


def _state(line: ThrustLine, joint: int) -> str:
    if line.leaves[joint]:
        return pgettext("the middle third", "out")
    return pgettext("the middle third", "opens") if line.opens[joint] else pgettext("the middle third", "in")


def about_joint(line: ThrustLine, joint: int, name: str, units: Units) -> str:
    """Describe the force on one joint, which is called by this `name`, such as "Joint 3"."""
    if not np.isfinite(line.usage[joint]):
        return _("{joint}: the force does not press on it.", joint=name)
    force = _(
        "{joint}: N = {force} acts {distance} from its middle, and leans by {angle}°.",
        joint=name,
        force=units.stated(line.normal[joint], "force"),
        distance=units.stated(abs(line.eccentricities[joint]), "length"),
        angle=brief(round(line.angles[joint], 1)),
    )
    if line.leaves[joint]:
        where = _("That is outside the masonry.")
    elif line.opens[joint]:
        where = _("That is outside the middle third.")
    else:
        where = _("That is in the middle third.")
    if not np.isfinite(pressure := line.pressures[joint]):
        return paragraph(force, where)
    return paragraph(
        force, where, _("The edge pressure is {pressure}.", pressure=units.stated(pressure, "pressure"))
    )


def verdict(line: ThrustLine, names: Names, stone: Stone, units: Units) -> Finding:
    """Whether the masonry can follow this one thrust line. Another line may fit where this one does not."""
    if faults := _faults(line, names, stone):
        return warning("line-fails", faults)
    if len(opening := names[line.opens]):
        third = ngettext(
            "The thrust line leaves the middle third at joint {joints}.",
            "The thrust line leaves the middle third at joints {joints}.",
            len(opening),
            joints=joined(opening, 4),
        )
    else:
        third = _("This line keeps to the middle third.")
    if not np.isfinite(line.pressures).all():
        return note("line-fits", third)
    greatest = units.stated(float(line.pressures.max()), "pressure")
    return note(
        "line-fits", paragraph(third, _("The greatest edge pressure is {pressure}.", pressure=greatest))
    )


def _faults(line: ThrustLine, names: Names, stone: Stone) -> str:
    said = []
    if len(left := names[line.leaves]):
        said.append(
            ngettext(
                "This thrust line leaves the masonry at joint {joints}.",
                "This thrust line leaves the masonry at joints {joints}.",
                len(left),
                joints=joined(left, 5),
            )
        )
    if len(sliding := names[line.slides(stone)]):
        said.append(
            ngettext(
                "Under this thrust line joint {joints} would slide.",
                "Under this thrust line joints {joints} would slide.",
                len(sliding),
                joints=joined(sliding, 5),
            )
        )
    if len(crushed := names[line.is_crushed(stone)]):
        said.append(
            ngettext(
                "This thrust line crushes joint {joints}.",
                "This thrust line crushes joints {joints}.",
                len(crushed),
                joints=joined(crushed, 5),
            )
        )
    return paragraph(*said)
