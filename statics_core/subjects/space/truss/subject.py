"""The space truss's row in the table of subjects."""

from statics_core.base.geometry import Point
from statics_core.base.text import N_
from statics_core.kit.spatial import blank_viewing, plan_and_elevation
from statics_core.kit.subject import Subject
from statics_core.kit.tools import CaseEditing
from statics_core.subjects.structure.editing.loading import add_case, set_combination, without_case
from statics_core.subjects.structure.model.structure import is_in_space

from .arrays import places_of
from .constructions import CONSTRUCTIONS
from .drawing import SpaceTrussDrawing, views_of
from .editing import set_self_weight
from .model import SpaceTruss, SpaceTrussChoices, read_truss, write_truss
from .results import SolvedTruss
from .templates import TEMPLATES
from .tools import OPERATIONS, TOOLS


def _points(truss: SpaceTruss) -> dict[str, Point]:
    return plan_and_elevation(truss.joints, places_of(truss), views_of(truss))


SPACE_TRUSS = Subject(
    name="space truss",  # untranslated
    title=N_("Space truss"),
    page="space-trusses.md",
    inputs=SpaceTruss,
    blank=lambda units: SpaceTruss(constructions=SpaceTrussChoices(view=blank_viewing(units))),
    read=read_truss,
    write=write_truss,
    solve=SolvedTruss,
    drawing=SpaceTrussDrawing,
    constructions=CONSTRUCTIONS,
    shown_at=("constructions", "shown"),
    points=_points,
    templates=TEMPLATES,
    tools=TOOLS,
    operations=OPERATIONS,
    load_cases=CaseEditing(remove=without_case, weigh=set_self_weight, add=add_case, combine=set_combination),
    claims=is_in_space,
    hint=N_(
        "Drag a joint or a load, or the axonometric view to turn it. Press B to draw bars, J for a joint’s "
        "polygon."
    ),
)
