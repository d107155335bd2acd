"""The space truss's row in the table of subjects."""

from statics_core.base.geometry import Point
from statics_core.base.units import converter
from statics_core.kit.subject import Subject
from statics_core.kit.tools import CaseEditing
from statics_core.subjects.structure.editing.loading import without_case
from statics_core.subjects.structure.editing.rescaling import MEMBER_QUANTITIES
from statics_core.subjects.structure.model.structure import is_in_space

from .drawing import views_of
from .edits import set_self_weight
from .frame import places_of
from .model import TITLES, Choices, SpaceTruss, read_truss, write_truss
from .presentation import TrussPresentation
from .results import SolvedTruss
from .spatial import blank_viewing, plan_and_elevation
from .templates import TEMPLATES
from .tools import OPERATIONS, PLACEMENTS


def _points(truss: SpaceTruss) -> dict[str, Point]:
    return plan_and_elevation(truss.joints, places_of(truss), views_of(truss, truss.constructions.view))


SPACE_TRUSS = Subject(
    name="space truss",
    inputs=SpaceTruss,
    blank=lambda units: SpaceTruss(constructions=Choices(view=blank_viewing(units))),
    read=read_truss,
    write=write_truss,
    solve=SolvedTruss,
    present=TrussPresentation,
    in_units=converter(
        **MEMBER_QUANTITIES,
        joints="length",
        settlement="length",
        at="length",
        start="length",
        end="length",
        misfit="length",
        room="length",
        line="line load",
        line_end="line load",
        x="line load",
        y="line load",
        z="line load",
        force="force",
    ),
    points=_points,
    templates=TEMPLATES,
    tools=PLACEMENTS,
    operations=OPERATIONS,
    titles=dict(TITLES.items()),
    load_cases=CaseEditing(without_case, set_self_weight),
    claims=is_in_space,
    hint=(
        "Drag a joint or a load, or the axonometric view to turn it. Press B to draw bars, J for "
        "a joint’s polygon."
    ),
)
