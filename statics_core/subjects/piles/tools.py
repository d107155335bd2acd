"""Drawing piles and their loads, and giving piles their laws."""

import math
from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.screws import Spot
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.spatial import FORCE_COMPONENTS, force_in_space
from statics_core.kit.tools import (
    FORCE_VALUES,
    Gesture,
    LoadTest,
    Operation,
    Placed,
    Request,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from .editing import aimed, called, chosen_piles
from .laws import bending_law, tested_law
from .model import CapLoad, Pile, Way, changed_group, lifted, with_piles, with_springs


def paste_load_test(request: Request, test: LoadTest) -> Edit:
    group, way = request.inputs.pile_group, request.inputs.pile_group.chart
    if not (indices := chosen_piles(group, request.selection)):
        raise InputError("draw the piles before you paste their load test.")
    remarks = []

    def tested(_: int, pile: Pile) -> Pile:
        law, remark = tested_law(
            test,
            spring if isinstance(spring := pile.spring(way), tuple) else (),
            request.units,
            way == "lateral",
        )
        remarks.append(
            remark + " Without a test in tension, it takes none." * (way == "axial" and law[0][1] == 0)
        )
        return pile.with_spring(way, law)

    pasted = with_piles(request.inputs, indices, tested)
    return Edit(f"Paste the {way} law of {called(indices, group)}", pasted, remark=remarks[0])


def _give_law(way: Way, request: Request) -> Edit:
    group = request.inputs.pile_group
    if not (indices := chosen_piles(group, request.selection)):
        raise InputError("draw the piles first.")
    given = with_springs(request.inputs, indices, way, bending_law(*request.values))
    return Edit(f"Set the {way} law of {called(indices, group)}", changed_group(given, chart=way))


def _spots(placed: Placed) -> Sequence[Spot]:
    return placed.spots or [lifted(tidy_point(point)) for point in placed.points]


def _pile(placed: Placed) -> Edit:
    group, (head, toe), (stiffness,) = placed.inputs.pile_group, _spots(placed), placed.values
    usual = Units().factor_to(placed.units, "stiffness") * 100_000
    pile = group.piles[-1] if group.piles else Pile((), (), float(f"{usual:.2g}"))
    if not math.isnan(stiffness):
        pile = pile.with_spring("axial", stiffness)
    return Edit(
        f"Add pile {len(group.piles) + 1}",
        changed_group(
            placed.inputs, piles=(*group.piles, aimed(group, replace(pile, head=group.stored(head)), toe))
        ),
    )


def _load(placed: Placed) -> Edit:
    group = placed.inputs.pile_group
    load = CapLoad(
        group.stored(_spots(placed)[0]),
        force_in_space(placed) if group.space else tidy_point(force_of(placed)),
    )
    return Edit("Add load", changed_group(placed.inputs, loads=(*group.loads, load)))


_STIFFNESS = (Value("Stiffness", "stiffness", math.nan),)
PLANE_PLACEMENTS = (
    Tool(
        "pile",
        Gesture.SPAN,
        ("Pile: click its head. It gets the law of the last pile.", "Pile: click its toe."),
        _pile,
        _STIFFNESS,
    ),
    Tool(
        "load",
        Gesture.AIMED,
        ("Load: click where it acts, or drag from there to aim it.",),
        _load,
        (FORCE_VALUES[0]._replace(default=1000.0), FORCE_VALUES[1]),
        ghost=arrow_ghost,
        turn=180,
    ),
)
SPACE_PLACEMENTS = (
    Tool(
        "pile",
        Gesture.SPAN,
        (
            "Pile: click its head in the plan and then in the elevation, or type x,y,z.",
            "Pile: now its toe, as in @1,0,-8.",
        ),
        _pile,
        _STIFFNESS,
        in_space=True,
    ),
    Tool(
        "load",
        Gesture.POINT,
        ("Load: click in the plan and then in the elevation, or type x,y,z.",),
        _load,
        (*FORCE_COMPONENTS[:2], Value("Fz", "force", -1000.0)),
        in_space=True,
    ),
)
_ADVICE = (
    "For the selected piles, or all. The law starts at this stiffness and bends over to the capacity; drag "
    "its points in the chart."
)
OPERATIONS = (
    Operation(
        "axial-law",
        "Give the piles a curved law",
        partial(_give_law, "axial"),
        (
            Value("Stiffness", "stiffness", 100),
            Value("Capacity", "force", 1000),
            Value("In tension", "force", 250),
        ),
        advice=_ADVICE,
    ),
    Operation(
        "lateral-law",
        "Give the piles a curved lateral law",
        partial(_give_law, "lateral"),
        (Value("Stiffness", "stiffness", 5), Value("Capacity", "force", 100)),
        advice=_ADVICE,
    ),
)
