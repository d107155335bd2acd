"""The tools that choose a method's cut, bar, substitute or unit load."""

from collections.abc import Callable

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.style import Style
from statics_core.kit.edits import Edit
from statics_core.kit.tools import JOINTS_ONLY, Gesture, Placed, Tool, Value, arrow_ghost

from . import proposals
from .analysis.truss import Truss
from .editing import joining
from .editing.frame import choosing
from .methods.links import Links
from .model.choices import Cut, Method, Redundant, Release, UnitLoad
from .model.structure import Structure
from .results.solution import Solution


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
    bar = _bar_at(placed)
    choices, name = structure.constructions, f"Take out bar {bar}"
    if choices.method == "henneberg":
        case = Solution(structure, Style()).load_case(placed.case or None)
        return Edit(name, proposals.taking_out(structure, case, [case.truss.topology.bar_index[bar]]))
    release = choices.release or Release(bar)
    held = None if release.held == bar else release.held
    return Edit(name, choosing(structure, release=replace(release, bar=bar, held=held), method="kinematic"))


def _substitute(placed: Placed) -> Edit:
    joints = [joining.joint_at(placed.inputs, point)[1] for point in placed.points]
    return Edit("Choose the substitute", proposals.putting_in(placed.inputs, joints))


def _unit_load(placed: Placed) -> Edit:
    """With Shift it is the second of a pair."""
    joint, before = placed.joint, placed.inputs.constructions.unit_load
    if joint is None:
        raise InputError("the unit load goes on a joint.")
    is_pair = placed.adding and before and before.joint != joint
    chosen = UnitLoad(before.joint, other=joint) if is_pair else UnitLoad(joint, placed.values[0])
    return Edit(f"Unit load at {joint}", choosing(placed.inputs, unit_load=chosen, method="unit-load"))


def _bar_at(placed: Placed) -> str:
    if not (bars := joining.bars_through(placed.inputs, placed.point)):
        raise InputError("there is no bar at that point.")
    return bars[0]


def _release(placed: Placed) -> Edit:
    """A pin is clicked once for its level reaction, and again for the other."""
    structure: Structure = placed.inputs
    case = Solution(structure, Style()).load_case(placed.case or None)
    if placed.joint is None:
        wanted = [Redundant(_bar_at(placed))]
    else:
        links = Links(case)
        wanted = [one for one in map(links.stored, range(len(links))) if one.support == placed.joint]
        wanted.sort(key=structure.constructions.redundants.__contains__)
    if not wanted:
        raise InputError(f"joint {placed.joint} has no support; click a bar or a supported joint.")
    return Edit("Release a redundant", proposals.released(structure, case, wanted[:1]))


def _under(method: Method) -> Callable[[Structure], bool]:
    return lambda structure: _is_truss(structure) and structure.constructions.method == method


METHOD_PLACEMENTS = (
    Tool(
        "unit-load",
        Gesture.AIMED,
        ("Unit load: click a joint, or drag from it to aim. Shift+click a second joint for their distance.",),
        _unit_load,
        (Value("Direction", "angle", 270.0),),
        JOINTS_ONLY,
        lambda at, values: arrow_ghost(at, (1.0, *values)),
        offered=_is_truss,
    ),
    Tool(
        "release",
        Gesture.POINT,
        ("Release: click a redundant bar, or a supported joint for its reaction.",),
        _release,
        snaps=frozenset({"on bar", "joint"}),
        offered=_under("force-method"),
    ),
    Tool(
        "cut-truss",
        Gesture.STROKE,
        ("Cut: drag a line right across the truss.", "Cut: end the line on the other side of the truss."),
        _cut,
        snaps=frozenset({"angle"}),
        offered=_is_truss,
    ),
    Tool(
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
    Tool(
        "substitute",
        Gesture.SPAN,
        ("Substitute: click its first joint.", "Substitute: click its other joint."),
        _substitute,
        snaps=JOINTS_ONLY,
        offered=_under("henneberg"),
    ),
)
