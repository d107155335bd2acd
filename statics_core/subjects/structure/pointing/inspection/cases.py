"""The load case or combination that is shown, and its funicular polygon."""

from functools import partial

from statics_core.kit.entries import entry, point_entries
from statics_core.kit.inspector import Group, Property

from ...editing import loading
from ...model.structure import Framework, Structure
from ...results.frame_case import FrameCase
from ...results.truss_case import TrussCase
from ..beam_dragging import place_girder_pole
from ..dragging import place_pole
from .bars import spacing
from .context import Context


def groups(context: Context) -> list[Group]:
    structure, name = context.structure, context.case.name
    if not name:
        return []
    rename = entry(
        "Name", [name], f"Rename {name}", partial(loading.rename_case, structure, name), renames=("case",)
    )
    if name in structure.combinations:
        return [
            Group("Combination", [rename]),
            Group("Factors", [factor_entry(structure, name, case) for case in structure.cases]),
        ]

    def weigh(choice: str) -> Structure:
        return loading.set_self_weight(structure, name, float(choice == "included"))

    weight = "included" if context.case.loading.given.self_weight else "left out"
    self_weight = entry(
        "Self-weight", [weight], f"Set self-weight in {name}", weigh, choices=("left out", "included")
    )
    return [Group("Load case", [rename, self_weight, *([spacing(context)] if structure.spacing else [])])]


def factor_entry(structure: Framework, combination: str, case: str) -> Property:
    factors = structure.combinations[combination]

    def change(factor: float | None) -> Framework:
        return loading.set_combination(structure, combination, {**factors, case: factor or 0.0})

    return entry(
        case, [factors.get(case)], f"Set factor of {case} in {combination}", change, "number", optional=True
    )


def funicular(context: Context, pieces: list[str]) -> Group:
    structure, case, piece = context.structure, context.case, int(pieces[0])
    title = "Pole, from the start of the load line"
    if isinstance(case, FrameCase):
        area = case.moment_area
        assert area is not None
        move = partial(place_girder_pole, structure, case)
        return Group(title, point_entries(area.pole * area.girder.across, "Move pole", move, "force", "Pole"))
    assert isinstance(case, TrussCase)
    drawn = case.funiculars[piece]
    pole = complex(drawn.pole - drawn.forces.points[0])

    def move_pole(to: complex) -> Structure:
        return place_pole(structure, case, piece, to, case.choice(piece).start)

    def move_start(start: float) -> Structure:
        return loading.choose_funicular(structure, case.name, piece, start=start)

    properties = point_entries(pole, "Move pole", move_pole, "force", "Pole")
    if drawn.forces.start_is_free:
        properties.append(entry("Start", [drawn.start], "Move funicular polygon", move_start, "length"))
    return Group(title, properties)
