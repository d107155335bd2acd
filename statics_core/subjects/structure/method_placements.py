"""The tools that choose a method's cut, bar or substitute."""

from msgspec.structs import replace

from ...errors import InputError
from ...style import Style
from ...units import tidy_point
from ..drafting import JOINTS_ONLY, Gesture, Placed, Placement
from ..interface import Edit
from . import proposals
from .analysis.truss import Truss
from .choices import Cut, Release
from .edits import joining
from .edits.frame import choosing
from .model import Structure
from .solution import Solution


def _is_truss(structure: Structure) -> bool:
    return not Truss.topology_of(structure).has_beams


def _cut(placed: Placed) -> Edit:
    method, (start, end) = placed.inputs.constructions.method, map(tidy_point, placed.points)
    return Edit(
        "Cut the truss",
        choosing(placed.inputs, cut=Cut((start, end)), method="culmann" if method == "culmann" else "ritter"),
    )


def _take_out(placed: Placed) -> Edit:
    structure: Structure = placed.inputs
    if not (bars := joining.bars_through(structure, placed.point)):
        raise InputError("there is no bar at that point.")
    choices, name = structure.constructions, f"Take out bar {bars[0]}"
    if choices.method == "henneberg":
        case = Solution(structure, Style()).load_case(placed.case or None)
        return Edit(name, proposals.taking_out(structure, case, [case.truss.topology.bar_index[bars[0]]]))
    release = choices.release or Release(bars[0])
    held = None if release.held == bars[0] else release.held
    return Edit(
        name, choosing(structure, release=replace(release, bar=bars[0], held=held), method="kinematic")
    )


def _substitute(placed: Placed) -> Edit:
    joints = [joining.joint_at(placed.inputs, point)[1] for point in placed.points]
    return Edit("Choose the substitute", proposals.putting_in(placed.inputs, joints))


METHOD_PLACEMENTS = (
    Placement(
        "cut-truss",
        Gesture.STROKE,
        ("Cut: drag a line right across the truss.", "Cut: end the line on the other side of the truss."),
        _cut,
        snaps=frozenset({"angle"}),
        offered=_is_truss,
    ),
    Placement(
        "take-out",
        Gesture.POINT,
        (
            "Take out a bar: click it. In Henneberg’s exchange it gets a "
            "substitute; otherwise the kinematic method finds its force.",
        ),
        _take_out,
        snaps=frozenset({"on bar"}),
        offered=_is_truss,
    ),
    Placement(
        "substitute",
        Gesture.SPAN,
        ("Substitute: click its first joint.", "Substitute: click its other joint."),
        _substitute,
        snaps=JOINTS_ONLY,
        offered=lambda structure: _is_truss(structure) and structure.constructions.method == "henneberg",
    ),
)
