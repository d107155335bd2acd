"""The two rows of pile groups in the table of subjects: in the plane, and in space."""

import dataclasses

from statics_core.base.geometry import Point
from statics_core.base.schema import to_plain
from statics_core.base.style import Style
from statics_core.base.text import N_
from statics_core.base.units import Units
from statics_core.kit.layer import Scales, Setting
from statics_core.kit.spatial import blank_viewing
from statics_core.kit.subject import Subject

from .constructions import PLANE_CONSTRUCTIONS, SPACE_CONSTRUCTIONS
from .drawing import PileDrawing
from .editing import LOAD_LIST, PILE_LIST
from .model import PileGroup, PileInputs, PlanePileInputs, SpacePileInputs, is_in_space, read_piles
from .results import SolvedPiles
from .templates import PLANE_TEMPLATES, SPACE_TEMPLATES
from .tools import OPERATIONS, PLANE_TOOLS, SPACE_TOOLS, paste_load_test


def _points(inputs: PileInputs) -> dict[str, Point]:
    """The images of the heads, the toes and the loads' points in every view."""
    results = SolvedPiles(inputs, Style())
    setting = Setting(Units(), Style(), None, frozenset(part.key for part in results.parts))
    skeleton = PileDrawing(results, setting, Scales(None)).skeleton
    return {
        f"{name}/{index}": (image.real, image.imag)
        for index, (name, image) in enumerate(zip(skeleton.names, skeleton.points.tolist(), strict=True))
    }


PILES = Subject(
    name="pile group",  # untranslated
    title=N_("Pile group"),
    page="pile-groups.md",
    inputs=PlanePileInputs,
    blank=lambda _units: PlanePileInputs(PileGroup()),
    read=read_piles,
    write=to_plain,
    solve=SolvedPiles,
    drawing=PileDrawing,
    constructions=PLANE_CONSTRUCTIONS,
    shown_at=("pile_group", "shown"),
    points=_points,
    lists=(PILE_LIST, LOAD_LIST),
    templates=PLANE_TEMPLATES,
    tools=PLANE_TOOLS,
    operations=OPERATIONS,
    paste_table=paste_load_test,
    claims=lambda plain: not is_in_space(plain),
    hint=N_("Drag a pile, its toe or a load. Press B to draw piles, L for loads; Ctrl+V pastes a load test."),
)
SPACE_PILES = dataclasses.replace(
    PILES,
    name="pile group in space",  # untranslated
    title=N_("Pile group in space"),
    inputs=SpacePileInputs,
    blank=lambda units: SpacePileInputs(PileGroup(view=blank_viewing(units), space=True)),
    constructions=SPACE_CONSTRUCTIONS,
    templates=SPACE_TEMPLATES,
    tools=SPACE_TOOLS,
    claims=is_in_space,
)
