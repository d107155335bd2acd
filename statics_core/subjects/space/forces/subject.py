"""The row of forces in space in the table of subjects."""

from statics_core.base.geometry import Point
from statics_core.base.text import N_
from statics_core.kit.layer import Scales, Setting
from statics_core.kit.spatial import blank_viewing, plan_and_elevation
from statics_core.kit.subject import Subject

from .constructions import CONSTRUCTIONS
from .drawing import SpaceForcesDrawing, anchors_of, views_round
from .editing import FORCE_LIST, LINE_LIST, PLACE_FORCE, Handles, force_handles
from .model import SpaceForceChoices, SpaceForceInputs, read_forces, write_forces
from .results import SolvedSpaceForces
from .templates import TEMPLATES

_BY_NAME = {construction.name: construction for construction in CONSTRUCTIONS}


def _handles(inputs: SpaceForceInputs) -> Handles:
    """The points that can be moved: those of the forces, and those of the construction that is shown."""
    return force_handles(inputs) | _BY_NAME[inputs.constructions.shown].handles(inputs)


def _drawing(results: SolvedSpaceForces, setting: Setting, scales: Scales) -> SpaceForcesDrawing:
    return SpaceForcesDrawing(results, setting, scales, _handles(results.inputs))


def _points(inputs: SpaceForceInputs) -> dict[str, Point]:
    handles = _handles(inputs)
    anchors = anchors_of(handles)
    return plan_and_elevation(anchors.names, anchors.points, views_round(inputs, handles))


SPACE_FORCES = Subject(
    name="system of forces in space",  # untranslated
    title=N_("System of forces in space"),
    page="space-forces.md",
    inputs=SpaceForceInputs,
    blank=lambda units: SpaceForceInputs(constructions=SpaceForceChoices(view=blank_viewing(units))),
    read=read_forces,
    write=write_forces,
    solve=SolvedSpaceForces,
    drawing=_drawing,
    constructions=CONSTRUCTIONS,
    shown_at=("constructions", "shown"),
    points=_points,
    lists=(FORCE_LIST, LINE_LIST),
    templates=TEMPLATES,
    tools=(PLACE_FORCE,),
    hint=N_(
        "Drag a force or a grip in plan or elevation, or the axonometric view to turn it. Press L to place "
        "forces."
    ),
)
