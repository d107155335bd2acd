"""The structure's row in the table of subjects."""

from collections.abc import Collection, Sequence

from statics_core.base.geometry import Similarity
from statics_core.base.report import Owner
from statics_core.base.units import Units, counted
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.subject import Subject
from statics_core.kit.tools import CaseEditing, Changed, Modifying

from .analysis.truss import Truss
from .editing import copying, loading
from .editing.moving import remove_moving
from .editing.operations import EDITING_OPERATIONS
from .editing.rescaling import in_units
from .forming.operations import OPERATIONS
from .frame_presentation import FramePresentation
from .lessons.displacement_plan import WilliotLesson
from .lessons.equal_strength import EqualStrengthLesson
from .lessons.exchange import HennebergLesson
from .lessons.fixed_point_lesson import FixedPointLesson
from .lessons.force_method import ForceMethodLesson
from .lessons.mohr_lesson import MohrLesson
from .lessons.sag import FiniteSagLesson
from .lessons.sections import CulmannLesson, RitterLesson
from .lessons.three_moments import ClapeyronLesson
from .lessons.unit_load import UnitLoadLesson
from .lessons.velocities import KinematicLesson
from .lessons.wind_lesson import WindLesson
from .method_placements import METHOD_PLACEMENTS
from .methods.wind import APPROXIMATIONS
from .model.choices import Method
from .model.structure import Structure, is_in_space, moving_case, read_structure, write_structure
from .pointing.tools import PLACEMENTS
from .practice_presentation import PracticePresentation
from .presentation import StructurePresentation
from .results.solution import Solution
from .templates.beams import BEAM_TEMPLATES
from .templates.elastic import ELASTIC_TEMPLATES
from .templates.forms import FORM_TEMPLATES
from .templates.trusses import TEMPLATES
from .truss_presentation import TrussPresentation

_TRUSS_METHODS: dict[Method | None, type[StructurePresentation]] = {
    "ritter": RitterLesson,
    "culmann": CulmannLesson,
    "henneberg": HennebergLesson,
    "kinematic": KinematicLesson,
    "practice": PracticePresentation,
    "williot": WilliotLesson,
    "unit-load": UnitLoadLesson,
    "force-method": ForceMethodLesson,
    "finite-sag": FiniteSagLesson,
}
_FRAME_METHODS: dict[Method | None, type[StructurePresentation]] = {
    "mohr": MohrLesson,
    "equal-strength": EqualStrengthLesson,
    "clapeyron": ClapeyronLesson,
    "fixed-points": FixedPointLesson,
    **dict.fromkeys(APPROXIMATIONS, WindLesson),
}


def _present(solution: Solution, setting: Setting, before: Presentation | None) -> Presentation:
    method = solution.structure.constructions.method
    if Truss.topology_of(solution.structure).has_beams:
        return _FRAME_METHODS.get(method, FramePresentation)(solution, setting, before)
    return _TRUSS_METHODS.get(method, TrussPresentation)(solution, setting, before)


def _extract(structure: Structure, selection: Collection[Owner]) -> Structure | None:
    return copying.extract(structure, selection) if copying.joints_of(structure, selection) else None


def _insert(structure: Structure, part: Structure, mappings: Sequence[Similarity], units: Units) -> Changed:
    grown, new = copying.insert(structure, part, mappings)
    if part.spacing in (None, grown.spacing) or not any(
        load.snow or load.wind for loads in part.cases.values() for load in loads
    ):
        return Changed(grown, new)
    here, there = (units.stated(spacing or 0.0, "length") for spacing in (grown.spacing, part.spacing))
    return Changed(
        grown, new, f"The pasted snow and wind now act on this drawing’s spacing of {here}, not on {there}."
    )


def _transform(structure: Structure, selection: Collection[Owner], mapping: Similarity) -> Structure:
    return copying.transform(structure, copying.joints_of(structure, selection), mapping)


def _remove_case(structure: Structure, case: str) -> Structure:
    return (
        remove_moving(structure) if case == moving_case(structure) else loading.remove_case(structure, case)
    )


def _describe(part: Structure) -> str:
    return (
        counted(len(part.members), Truss.topology_of(part).member_noun)
        if part.members
        else counted(len(part.joints), "object")
    )


STRUCTURE = Subject(
    name="structure",
    inputs=Structure,
    blank=lambda _: Structure(),
    read=read_structure,
    write=write_structure,
    solve=Solution,
    present=_present,
    in_units=in_units,
    points=lambda structure: structure.joints,
    templates=(*TEMPLATES, *BEAM_TEMPLATES, *ELASTIC_TEMPLATES, *FORM_TEMPLATES),
    tools=(*PLACEMENTS, *METHOD_PLACEMENTS),
    operations=(*EDITING_OPERATIONS, *OPERATIONS),
    load_cases=CaseEditing(_remove_case, loading.set_self_weight),
    claims=lambda plain: not is_in_space(plain),
    hint="Drag a joint, a load, the pole or a point of the force plan. Press B to draw bars, E for beams.",
    modifying=Modifying(_extract, _insert, _transform, lambda part: Truss.of(part).segments, _describe),
)
