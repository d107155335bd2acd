"""The moving load: its path, its train, where that is shown, and what the influence line is for."""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.schema import checked, shown
from statics_core.base.text import _
from statics_core.base.units import Units
from statics_core.kit.edits import Edit

from ..analysis.deck import route, usual_path
from ..analysis.truss import Truss
from ..model.choices import TrainChoice
from ..model.structure import Moving, Structure, check_moving, moving_case
from .frame import as_pair, choosing
from .loading import reset_funicular

# Kilonewtons and metres: only something to start from.
_AXLES = ((0.0, 100.0), (2.0, 60.0))
_LIVE_LOAD = 10.0
# The least cosine of the slope of a beam that counts as part of a floor.
_FLAT = 0.3


def set_moving(
    structure: Structure,
    path: Sequence[str],
    axles: Iterable[Sequence[float]] = (),
    line: float | None = None,
) -> Structure:
    """Let a train of (offset, weight) axles and a line load run along these joints."""
    moving = checked(Moving(tuple(path), tuple(map(_axle, axles)), line or None), "moving")
    check_moving(structure, moving)
    return replace(structure, moving=moving)


def _axle(values: Sequence[float]) -> Point:
    if (pair := as_pair(values)) is None:
        raise InputError(
            _("An axle needs two numbers, its offset and its weight, not {values}.", values=shown(values))
        )
    return pair


def _one_digit(value: float) -> float:
    return float(f"{value:.1g}")  # untranslated


def usual_axles(units: Units) -> list[Point]:
    """A train to start from, in round numbers of these units."""
    length, force = (Units().factor_to(units, quantity) for quantity in ("length", "force"))
    return [(_one_digit(offset * length), _one_digit(weight * force)) for offset, weight in _AXLES]


def set_path(structure: Structure, stops: Sequence[str], units: Units) -> Structure:
    """Lead the moving load from each of these joints to the next, by the shortest way through the members."""
    truss = Truss.of(structure)
    path = list(stops[:1])
    for start, end in itertools.pairwise(truss.topology.joint_index[stop] for stop in stops):
        way = route(truss, start, end, truss.topology.is_beam) or route(truss, start, end) or [start, end]
        path += list(truss.topology.joint_names[way[1:]])
    moving = structure.moving
    return set_moving(
        structure, path, moving.axles if moving else usual_axles(units), moving.line if moving else None
    )


def with_influence(structure: Structure, _units: Units) -> Edit:
    """Show the influence line. It needs a path; where none is given, the lowest chord serves."""
    if structure.moving is None:
        structure = set_moving(structure, usual_path(Truss.of(structure)))
    return Edit(_("Show influence line"), structure, moving_case(structure) or "")


def with_live_load(structure: Structure, units: Units) -> Edit:
    """Show a line load that may stand anywhere along the beams, on top of the first load case."""
    if structure.moving is None:
        structure = choose_train(structure, permanent=next(iter(structure.cases), None))
    moving = structure.moving or Moving(tuple(_along_beams(Truss.of(structure))))
    if not (moving.line or moving.axles):
        usual = _one_digit(_LIVE_LOAD * Units().factor_to(units, "line load"))
        structure = set_moving(structure, moving.path, (), usual)
    return Edit(_("Show live load"), structure, moving_case(structure) or "")


def _along_beams(truss: Truss) -> list[str]:
    """A path from end to end of the lowest floor, not down its columns."""
    is_flat = truss.topology.is_beam & (np.abs(truss.directions.real) > _FLAT)
    joints = np.unique(truss.topology.ends[is_flat])
    places = truss.places[joints]
    ends = [int(joints[np.lexsort((places.imag, way * places.real))[0]]) for way in (1, -1) if len(joints)]
    way = route(truss, ends[0], ends[1], is_flat) if ends else None
    return list(truss.topology.joint_names[way]) if way else usual_path(truss)


def remove_moving(structure: Structure) -> Structure:
    cleared = choosing(reset_funicular(structure, moving_case(structure) or ""), train=None)
    return replace(cleared, moving=None)


def choose_train(structure: Structure, **choice: object) -> Structure:
    """The structure with other values for these fields of its `TrainChoice`."""
    return choosing(structure, train=replace(structure.constructions.train or TrainChoice(), **choice))
