"""The inspector's groups for the load case or combination that is shown, and for its funicular polygon."""

from functools import partial

from statics_core.base.text import _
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
    """What is shown while nothing is selected: the load case, or the combination with its factors."""
    structure = context.structure
    name = context.case.name
    if not name:
        return []
    rename = entry(
        _("Name"),
        [name],
        _("Rename {name}", name=name),
        partial(loading.rename_case, structure, name),
        renames=("case",),
    )
    if name in structure.combinations:
        return [
            Group(_("Combination"), [rename]),
            Group(_("Factors"), [factor_entry(structure, name, case) for case in structure.cases]),
        ]

    def weigh(choice: str) -> Structure:
        return loading.set_self_weight(structure, name, float(choice == "included"))

    weight = "included" if context.case.loading.given.self_weight else "excluded"
    self_weight = entry(
        _("Self-weight"),
        [weight],
        _("Set self-weight in {case}", case=name),
        weigh,
        choices={"excluded": _("left out"), "included": _("included")},
    )
    rows = [rename, self_weight]
    if structure.spacing:
        rows.append(spacing(context))
    return [Group(_("Load case"), rows)]


def factor_entry(structure: Framework, combination: str, case: str) -> Property:
    """The row for the factor with which a combination takes one load case."""
    factors = structure.combinations[combination]

    def change(factor: float | None) -> Framework:
        return loading.set_combination(structure, combination, {**factors, case: factor or 0.0})

    return entry(
        case,
        [factors.get(case)],
        _("Set factor of {case} in {combination}", case=case, combination=combination),
        change,
        "number",
        optional=True,
    )


def funicular(context: Context, pieces: list[str]) -> Group:
    """The pole and the start of the funicular polygon of one of the separate trusses."""
    structure = context.structure
    case = context.case
    piece = int(pieces[0])
    title = _("Pole, from the start of the load line")
    if isinstance(case, FrameCase):
        area = case.moment_area
        assert area is not None
        move = partial(place_girder_pole, structure, case)
        return Group(
            title, point_entries(area.pole * area.girder.across, _("Move pole"), move, "force", _("Pole"))
        )
    assert isinstance(case, TrussCase)
    drawn = case.funiculars[piece]
    pole = complex(drawn.pole - drawn.forces.points[0])

    def move_pole(to: complex) -> Structure:
        return place_pole(structure, case, piece, to, case.choice(piece).start)

    def move_start(start: float) -> Structure:
        return loading.choose_funicular(structure, case.name, piece, start=start)

    properties = point_entries(pole, _("Move pole"), move_pole, "force", _("Pole"))
    if drawn.forces.start_is_free:
        properties.append(entry(_("Start"), [drawn.start], _("Move funicular polygon"), move_start, "length"))
    return Group(title, properties)
