"""The two rows of pile groups in the table of subjects, and their templates."""

import dataclasses
import itertools
from collections.abc import Iterable

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy
from statics_core.base.schema import to_plain
from statics_core.base.style import Style
from statics_core.base.units import Units
from statics_core.kit.layer import Setting
from statics_core.kit.spatial import blank_viewing
from statics_core.kit.subject import Parameter, Subject, Template

from .laws import bending_law
from .model import (
    MOST_PILES,
    PLANE_TITLES,
    TITLES,
    CapLoad,
    Law,
    Pile,
    Piled,
    PileGroup,
    PlanePiles,
    SpacePiles,
    in_units,
    is_in_space,
    read_piles,
    valid,
)
from .presentation import PilesPresentation
from .results import SolvedPiles
from .tools import OPERATIONS, PLANE_PLACEMENTS, SPACE_PLACEMENTS, paste_load_test


def _plane(
    width: float,
    raked: Iterable[tuple[float, float]],
    load: CapLoad,
    axial: float | Law,
    lateral: float | Law | None = None,
) -> Piled:
    """Each pile is its place, as a share of the width, and its batter."""
    bare = (
        Pile((tidy(share * width), 0.0), (batter, -1.0), length=tidy(1.2 * width)) for share, batter in raked
    )
    return valid(
        PileGroup(
            tuple(pile.with_spring("axial", axial).with_spring("lateral", lateral) for pile in bare), (load,)
        )
    )


def _linear(width: float, load: float, thrust: float, stiffness: float) -> Piled:
    raked = (0, -0.25), (0.25, 0), (0.5, 0), (0.75, 0.25), (1, 0.25)
    return _plane(width, raked, CapLoad((width / 2, tidy(width / 3)), (thrust, -load)), stiffness)


def _three(width: float, load: float, thrust: float, stiffness: float) -> Piled:
    return _plane(
        width,
        ((0, 0), (0.75, -0.25), (1, 1 / 3)),
        CapLoad((width / 2, width / 4), (thrust, -load)),
        stiffness,
    )


def _curved(width: float, load: float, thrust: float, stiffness: float, capacity: float) -> Piled:
    laws = bending_law(stiffness, capacity, capacity / 4), bending_law(stiffness / 4, capacity / 5)
    raked = (0, -0.2), (0.25, 0), (0.5, 0.2), (0.75, 0.2), (1, 0.2)
    return _plane(width, raked, CapLoad((width / 2, tidy(width / 3)), (thrust, -load)), *laws)


def _grid(
    columns: int, rows: int, spacing: float, load: float, thrust: float, stiffness: float, capacity: float
) -> Piled:
    """The outer piles rake outwards."""
    if columns * rows > MOST_PILES:
        raise InputError(f"a group may have up to {MOST_PILES:,} piles.")
    law, piles = bending_law(stiffness, capacity, capacity / 4), []
    for row, column in itertools.product(range(rows), range(columns)):
        across, back = (
            (index == count - 1) - (index == 0) for index, count in ((column, columns), (row, rows))
        )
        head = (tidy(column * spacing), tidy(row * spacing), 0.0)
        direction = (0.2 * across, 0.2 * back * (not across), -1.0)
        piles.append(
            Pile(
                head,
                direction,
                law=law,
                lateral_law=bending_law(stiffness / 10, capacity / 10),
                length=tidy(2.5 * spacing),
            )
        )
    at = tidy((columns - 0.7) * spacing / 2), tidy((rows - 1.2) * spacing / 2), spacing / 2
    return valid(PileGroup(tuple(piles), (CapLoad(at, (thrust, thrust / 2, -load)),), space=True))


def _points(piled: Piled) -> dict[str, Point]:
    solution = SolvedPiles(piled, Style())
    shown = frozenset(part.key for part in solution.parts)
    names, images, _ = PilesPresentation(solution, Setting(Units(), Style(), None, shown), None).skeleton
    return {
        f"{name}/{index}": (image.real, image.imag)
        for index, (name, image) in enumerate(zip(names, images.tolist(), strict=True))
    }


def _loads(load: float, thrust: float) -> tuple[Parameter, ...]:
    return (
        Parameter("load", "force", load),
        Parameter("thrust", "force", thrust, False),
        Parameter("stiffness", "stiffness", 100_000),
    )


_WIDTH, _CAPACITY = Parameter("width", "length", 6), Parameter("capacity", "force", 1000)
PILES = Subject(
    name="pile group",
    inputs=PlanePiles,
    blank=lambda _: PlanePiles(PileGroup()),
    read=read_piles,
    write=to_plain,
    solve=SolvedPiles,
    present=PilesPresentation,
    in_units=in_units,
    points=_points,
    templates=(
        Template("pile-group", "Pile group", _linear, (_WIDTH, *_loads(2000, 200))),
        Template(
            "three-piles",
            "Three piles, by Culmann",
            _three,
            (Parameter("width", "length", 4), *_loads(1000, 50)),
            "culmann",
        ),
        Template(
            "gruber-piles",
            "Piles with curved laws, by Gruber",
            _curved,
            (_WIDTH, *_loads(2000, 500), _CAPACITY),
        ),
    ),
    tools=PLANE_PLACEMENTS,
    operations=OPERATIONS,
    titles=dict(PLANE_TITLES.items()),
    paste_table=paste_load_test,
    claims=lambda plain: not is_in_space(plain),
    hint="Drag a pile, its toe or a load. Press B to draw piles, L for loads; Ctrl+V pastes a load test.",
)
SPACE_PILES = dataclasses.replace(
    PILES,
    name="pile group in space",
    inputs=SpacePiles,
    blank=lambda units: SpacePiles(PileGroup(view=blank_viewing(units), space=True)),
    templates=(
        Template(
            "space-piles",
            "Pile group in space",
            _grid,
            (
                Parameter("columns", "number", 3),
                Parameter("rows", "number", 2),
                Parameter("spacing", "length", 2),
                *_loads(2000, 200),
                _CAPACITY,
            ),
        ),
    ),
    tools=SPACE_PLACEMENTS,
    titles=dict(TITLES.items()),
    claims=is_in_space,
)
