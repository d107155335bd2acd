"""Drawing piles and their loads, and giving piles their laws."""

import math
from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.screws import SpacePoint
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.base.units import rounded_default
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.spatial import FORCE_COMPONENTS, force_in_space
from statics_core.kit.tools import (
    FORCE_VALUES,
    Bar,
    Button,
    FinishedGesture,
    Gesture,
    LoadTest,
    Menu,
    Operation,
    Request,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from .editing import LOAD_LIST, PILE_LIST, are_all, chosen_piles, law_command, pile_numbers, with_toe
from .laws import bending_law, tested_law
from .model import CapLoad, Pile, PileGroup, Way, as_space_point, changed_group, with_piles, with_springs

# In kilonewtons and metres.
USUAL_STIFFNESS = 100_000


def paste_load_test(request: Request, test: LoadTest) -> Edit:
    """Take the law that the chart shows from a load test, for the selected piles or for all."""
    group: PileGroup = request.inputs.pile_group
    way = group.chart
    if not (indices := chosen_piles(group, request.selection)):
        raise InputError(_("Draw the piles before you paste their load test."))
    remarks = []

    def tested(_index: int, pile: Pile) -> Pile:
        old = pile.spring(way)
        law, remark = tested_law(test, old if isinstance(old, tuple) else (), request.units, way == "lateral")
        if way == "axial" and law[0][1] == 0:
            remark = paragraph(remark, _("Without a test in tension, a pile takes no tension."))
        remarks.append(remark)
        return pile.with_spring(way, law)

    pasted = with_piles(request.inputs, indices, tested)
    if are_all(indices, group):
        command = _("Paste a load test for all piles")
    else:
        command = ngettext(
            "Paste a load test for pile {piles}",
            "Paste a load test for piles {piles}",
            len(indices),
            piles=pile_numbers(indices),
        )
    return Edit(command, pasted, remark=remarks[0])


def _give_law(way: Way, request: Request) -> Edit:
    group = request.inputs.pile_group
    if not (indices := chosen_piles(group, request.selection)):
        raise InputError(_("Draw the piles before you give them a law."))
    given = with_springs(request.inputs, indices, way, bending_law(*request.values))
    return Edit(law_command(indices, group), changed_group(given, chart=way))


def _spots(placed: FinishedGesture) -> Sequence[SpacePoint]:
    return placed.space_points or [as_space_point(tidy_point(point)) for point in placed.points]


def _add_pile(placed: FinishedGesture) -> Edit:
    """The new pile gets the laws of the last one, unless a stiffness is given."""
    group = placed.inputs.pile_group
    head, toe = _spots(placed)
    (stiffness,) = placed.values
    if group.piles:
        pile = group.piles[-1]
    else:
        pile = Pile((), (), rounded_default(USUAL_STIFFNESS, "stiffness", placed.units))
    if not math.isnan(stiffness):
        pile = pile.with_spring("axial", stiffness)
    pile = with_toe(group, replace(pile, head=group.stored(head)), toe)
    return Edit(_("Add pile {number}", number=len(group.piles) + 1), PILE_LIST.adding(placed.inputs, pile))


def _add_load(placed: FinishedGesture) -> Edit:
    group = placed.inputs.pile_group
    force = force_in_space(placed) if group.space else tidy_point(force_of(placed))
    return Edit(
        _("Add load"), LOAD_LIST.adding(placed.inputs, CapLoad(group.stored(_spots(placed)[0]), force))
    )


_PILE = Button("pile", N_("P&ile"), "B", Menu.DRAW, Bar.TOP, N_("Pile"))
_PILE_VALUES = (Value(N_("Stiffness"), "stiffness", math.nan),)
PLANE_TOOLS = (
    Tool(
        _PILE,
        Gesture.SPAN,
        (N_("Pile: click its head. It gets the law of the last pile."), N_("Pile: click its toe.")),
        _add_pile,
        _PILE_VALUES,
    ),
    Tool(
        buttons.LOAD,
        Gesture.AIMED,
        (N_("Load: click where it acts, or drag from there to aim it."),),
        _add_load,
        (FORCE_VALUES[0]._replace(default=1000.0), FORCE_VALUES[1]),
        ghost=arrow_ghost,
        turn=180,
    ),
)
SPACE_TOOLS = (
    Tool(
        _PILE,
        Gesture.SPAN,
        (
            N_("Pile: click its head in the plan and then in the elevation, or type x,y,z."),
            N_("Pile: now click its toe, or type the way to it, as in @1,0,-8."),
        ),
        _add_pile,
        _PILE_VALUES,
        in_space=True,
    ),
    Tool(
        buttons.LOAD,
        Gesture.POINT,
        (N_("Load: click in the plan and then in the elevation, or type x,y,z."),),
        _add_load,
        (*FORCE_COMPONENTS[:2], FORCE_COMPONENTS[2]._replace(default=-1000.0)),
        in_space=True,
    ),
)
_ADVICE = N_(
    "This is for the selected piles, or for all. The law starts at this stiffness and bends over to the "
    "capacity. Afterwards you can drag its points in the chart."
)
OPERATIONS = (
    Operation(
        "axial-law",
        N_("Give the piles a curved law"),
        partial(_give_law, "axial"),
        (
            Value(N_("Stiffness"), "stiffness", 100),
            Value(N_("Capacity"), "force", 1000),
            Value(N_("In tension"), "force", 250),
        ),
        advice=_ADVICE,
    ),
    Operation(
        "lateral-law",
        N_("Give the piles a curved lateral law"),
        partial(_give_law, "lateral"),
        (Value(N_("Stiffness"), "stiffness", 5), Value(N_("Capacity"), "force", 100)),
        advice=_ADVICE,
    ),
)
