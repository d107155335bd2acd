"""Pile groups to start from."""

import itertools
from collections.abc import Iterable

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _
from statics_core.kit.subject import Parameter, Template

from .laws import bending_law
from .model import MOST_PILES, CapLoad, Pile, PileGroup, PileInputs, Spring, valid
from .tools import USUAL_STIFFNESS

_OUTER_BATTER = 0.2


def _row(
    width: float,
    raked: Iterable[tuple[float, float]],
    load: CapLoad,
    axial: Spring,
    lateral: Spring | None = None,
) -> PileInputs:
    """A plane group. Each pile is given by its place, as a share of the width, and by its batter."""
    bare = (
        Pile((tidy(share * width), 0.0), (batter, -1.0), length=tidy(1.2 * width)) for share, batter in raked
    )
    piles = tuple(pile.with_spring("axial", axial).with_spring("lateral", lateral) for pile in bare)
    return valid(PileGroup(piles, (load,)))


def _five_linear(width: float, load: float, thrust: float, stiffness: float) -> PileInputs:
    raked = (0, -0.25), (0.25, 0), (0.5, 0), (0.75, 0.25), (1, 0.25)
    return _row(width, raked, CapLoad((width / 2, tidy(width / 3)), (thrust, -load)), stiffness)


def _three_linear(width: float, load: float, thrust: float, stiffness: float) -> PileInputs:
    raked = (0, 0), (0.75, -0.25), (1, 1 / 3)
    return _row(width, raked, CapLoad((width / 2, width / 4), (thrust, -load)), stiffness)


def _five_curved(width: float, load: float, thrust: float, stiffness: float, capacity: float) -> PileInputs:
    axial = bending_law(stiffness, capacity, capacity / 4)
    lateral = bending_law(stiffness / 4, capacity / 5)
    raked = (0, -0.2), (0.25, 0), (0.5, 0.2), (0.75, 0.2), (1, 0.2)
    return _row(width, raked, CapLoad((width / 2, tidy(width / 3)), (thrust, -load)), axial, lateral)


def _outwards(index: int, count: int) -> int:
    """−1 for the first of a row, 1 for the last, and 0 between them or for one that stands alone."""
    return (index == count - 1) - (index == 0)


def _grid(
    columns: int, rows: int, spacing: float, load: float, thrust: float, stiffness: float, capacity: float
) -> PileInputs:
    """A group in space whose outer piles rake outwards."""
    if columns * rows > MOST_PILES:
        raise InputError(_("A group may have up to {most} piles.", most=MOST_PILES))
    axial = bending_law(stiffness, capacity, capacity / 4)
    lateral = bending_law(stiffness / 10, capacity / 10)
    piles = []
    for row, column in itertools.product(range(rows), range(columns)):
        across = _outwards(column, columns)
        # The piles at the corners rake along x alone.
        back = _OUTER_BATTER * _outwards(row, rows) * (1 - abs(across))
        head = (tidy(column * spacing), tidy(row * spacing), 0.0)
        direction = (_OUTER_BATTER * across, back, -1.0)
        piles.append(Pile(head, direction, law=axial, lateral_law=lateral, length=tidy(2.5 * spacing)))
    at = tidy((columns - 0.7) * spacing / 2), tidy((rows - 1.2) * spacing / 2), spacing / 2
    return valid(PileGroup(tuple(piles), (CapLoad(at, (thrust, thrust / 2, -load)),), space=True))


def _width(default: float) -> Parameter:
    return Parameter("width", "length", default, label=N_("Width"))


def _loads_and_stiffness(load: float, thrust: float) -> tuple[Parameter, ...]:
    return (
        Parameter("load", "force", load, label=N_("Load")),
        Parameter("thrust", "force", thrust, positive=False, label=N_("Thrust")),
        Parameter("stiffness", "stiffness", USUAL_STIFFNESS, label=N_("Stiffness")),
    )


_CAPACITY = Parameter("capacity", "force", 1000, label=N_("Capacity"))
PLANE_TEMPLATES = (
    Template("pile-group", N_("Pile group"), _five_linear, (_width(6), *_loads_and_stiffness(2000, 200))),
    Template(
        "three-piles",
        N_("Three piles, by Culmann"),
        _three_linear,
        (_width(4), *_loads_and_stiffness(1000, 50)),
        show="culmann",
    ),
    Template(
        "gruber-piles",
        N_("Piles with curved laws, by Gruber"),
        _five_curved,
        (_width(6), *_loads_and_stiffness(2000, 500), _CAPACITY),
    ),
)
SPACE_TEMPLATES = (
    Template(
        "space-piles",
        N_("Pile group in space"),
        _grid,
        (
            Parameter("columns", "number", 3, label=N_("Columns")),
            Parameter("rows", "number", 2, label=N_("Rows")),
            Parameter("spacing", "length", 2, label=N_("Spacing")),
            *_loads_and_stiffness(2000, 200),
            _CAPACITY,
        ),
    ),
)
