"""A truss whose displacements are asked for, with a stated stand-in for each E and A that is missing."""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.memo import Memo
from statics_core.base.units import Units, listed

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.structure import Member, Structure
from ..results.truss_case import TrussCase

# Steel and a light section, in kilonewtons and metres.
_MODULUS, _AREA = 210e6, 20e-4

_filled: Memo[dict[str, Member]] = Memo(1)


class Elastic(NamedTuple):
    structure: Structure
    case: TrussCase
    assumption: str


def elastic(structure: Structure, case: TrussCase, units: Units) -> Elastic:
    """The mean of the other bars stands in or, if none has a value, steel of 20 cm²."""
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

    values = f"E = {units.stated(modulus, 'stress')}", f"A = {units.stated(area, 'area')}"
    said: dict[str, list[str]] = {}
    for value, lacking in zip(values, missing.T, strict=True):
        if lacking.any():
            said.setdefault(
                "every bar" if lacking.all() else listed("bar", topology.bar_names[lacking], 6), []
            ).append(value)
    assumed = "; ".join(f"{' and '.join(own)} for {bars}" for bars, own in said.items())
    whole = replace(structure, members=_filled.get(fill, structure.members, (modulus, area)))
    solved = TrussCase(case.name, Statics(Truss.of(whole)), whole, case.clockwise, case.train)
    return Elastic(whole, solved, f"Assumed: {assumed}. A material and a section replace that.")
