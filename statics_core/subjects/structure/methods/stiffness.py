"""A truss whose displacements are asked for, with a stated stand-in for each E and A that is missing."""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.geometry import Flags, Names
from statics_core.base.memo import Memo
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.units import Units

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.structure import Member, Structure
from ..results.truss_case import TrussCase

# Steel and a light section, in kilonewtons and metres.
_MODULUS = 210e6
_AREA = 20e-4

_filled: Memo[dict[str, Member]] = Memo(1)


class Elastic(NamedTuple):
    """A truss in which every bar has an E and an A, its load case, and sentences on what was assumed."""

    structure: Structure
    case: TrussCase
    assumption: str


def elastic(structure: Structure, case: TrussCase, units: Units) -> Elastic:
    """Fill in each missing E and A with the mean of the other bars or, if none has one, steel of 20 cm²."""
    topology = case.truss.topology
    if topology.stiffness_known or not structure.members:
        return Elastic(structure, case, "")
    missing = topology.stiffness_missing
    usual = _MODULUS * Units().factor_to(units, "stress"), _AREA * Units().factor_to(units, "area")
    modulus, area = np.where(missing.all(axis=0), usual, topology.assumed_stiffness).tolist()

    def fill() -> dict[str, Member]:
        return {
            name: replace(member, modulus=member.modulus or modulus, area=member.area or area)
            for name, member in structure.members.items()
        }

    whole = replace(structure, members=_filled.get(fill, structure.members, (modulus, area)))
    solved = TrussCase(case.name, Statics(Truss.of(whole)), whole, case.clockwise, case.train)
    values = f"E = {units.stated(modulus, 'stress')}", f"A = {units.stated(area, 'area')}"
    return Elastic(whole, solved, _assumption(values, missing, topology.bar_names))


def _assumption(values: tuple[str, str], missing: Flags, names: Names) -> str:
    """Say which bars got which value. `missing` has a row for each bar and a column for each value."""
    modulus, area = values
    if np.array_equal(missing[:, 0], missing[:, 1]):
        groups = [([modulus, area], missing[:, 0])]
    else:
        groups = [([modulus], missing[:, 0]), ([area], missing[:, 1])]
    sentences = []
    for assumed, is_missing in groups:
        if is_missing.all():
            sentences.append(_("Assumed for every bar: {values}.", values=joined(assumed)))
        elif is_missing.any():
            sentences.append(
                ngettext(
                    "Assumed for bar {bars}: {values}.",
                    "Assumed for bars {bars}: {values}.",
                    int(is_missing.sum()),
                    bars=joined(names[is_missing], 6),
                    values=joined(assumed),
                )
            )
    return paragraph(*sentences, _("Give the bars a material and a section to replace that."))
