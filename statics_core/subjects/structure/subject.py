"""The structure's row in the table of subjects."""

from collections.abc import Collection, Sequence

from statics_core.base.geometry import Similarity
from statics_core.base.report import Owner
from statics_core.base.text import N_, _, ngettext
from statics_core.base.units import Units
from statics_core.kit.subject import Subject
from statics_core.kit.tools import CaseEditing, Changed, Modifying

from .analysis.truss import Truss
from .constructions import CONSTRUCTIONS
from .drawing import drawing_of
from .editing import copying, loading
from .editing.moving import remove_moving
from .editing.operations import EDITING_OPERATIONS
from .forming.operations import OPERATIONS
from .model.structure import Structure, is_in_space, moving_case, read_structure, write_structure
from .pointing.tools import TOOLS
from .results.solution import Solution
from .templates.beams import BEAM_TEMPLATES
from .templates.elastic import ELASTIC_TEMPLATES
from .templates.forms import FORM_TEMPLATES
from .templates.trusses import TEMPLATES


def _extract(structure: Structure, selection: Collection[Owner]) -> Structure | None:
    return copying.extract(structure, selection) if copying.joints_of(structure, selection) else None


def _insert(structure: Structure, part: Structure, mappings: Sequence[Similarity], units: Units) -> Changed:
    grown, new = copying.insert(structure, part, mappings)
    if part.spacing in (None, grown.spacing) or not any(
        load.snow or load.wind for loads in part.cases.values() for load in loads
    ):
        return Changed(grown, new)
    here, there = (units.stated(spacing or 0.0, "length") for spacing in (grown.spacing, part.spacing))
    warning = _(
        "The pasted snow and wind now act on this drawing’s spacing of {here}, not on {there}.",
        here=here,
        there=there,
    )
    return Changed(grown, new, warning)


def _transform(structure: Structure, selection: Collection[Owner], mapping: Similarity) -> Structure:
    return copying.transform(structure, copying.joints_of(structure, selection), mapping)


def _remove_case(structure: Structure, case: str) -> Structure:
    return (
        remove_moving(structure) if case == moving_case(structure) else loading.remove_case(structure, case)
    )


def _describe(part: Structure) -> str:
    if part.members:
        return ngettext("{count} member", "{count} members", len(part.members))
    return ngettext("{count} joint", "{count} joints", len(part.joints))


STRUCTURE = Subject(
    name="structure",
    title=N_("Structure"),
    page="drafting.md",
    inputs=Structure,
    blank=lambda _units: Structure(),
    read=read_structure,
    write=write_structure,
    solve=Solution,
    drawing=drawing_of,
    constructions=CONSTRUCTIONS,
    shown_at=("constructions", "method"),
    points=lambda structure: structure.joints,
    templates=(*TEMPLATES, *BEAM_TEMPLATES, *ELASTIC_TEMPLATES, *FORM_TEMPLATES),
    tools=TOOLS,
    operations=(*EDITING_OPERATIONS, *OPERATIONS),
    load_cases=CaseEditing(_remove_case, loading.set_self_weight, loading.add_case, loading.set_combination),
    claims=lambda plain: not is_in_space(plain),
    hint=N_(
        "Drag a joint, a load, the pole or a point of the force plan. Press B to draw bars, E for beams."
    ),
    modifying=Modifying(_extract, _insert, _transform, lambda part: Truss.of(part).segments, _describe),
)
