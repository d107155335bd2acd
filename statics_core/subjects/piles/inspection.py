"""The inspector's entries for piles and their loads, and the chart of a pile's law."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any, get_args

import numpy as np
from msgspec.structs import replace

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up, tidy
from statics_core.base.screws import length
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.entries import entry, numbers_of
from statics_core.kit.inspector import Group, Property
from statics_core.kit.layer import Chart
from statics_core.kit.spatial import component_entries

from .editing import PILE_KINDS, called, chosen_piles, with_load
from .laws import Laws, bending_law
from .model import Law, Pile, Piled, Way, changed_group, through_origin, with_piles, with_springs
from .results import SolvedPiles

_MOST_TYPED = 40
_NONE, _LINEAR, _CURVED = "none", "linear", "curved"


def law_chart(solution: SolvedPiles, selection: Collection[Owner], units: Units) -> Chart | None:
    """It edits those of the chosen piles that have the same law as the first."""
    group, way = solution.group, solution.group.chart
    curved = {
        index: law
        for index in chosen_piles(group, selection)
        if isinstance(law := group.piles[index].spring(way), tuple)
    }
    if not curved:
        return None
    law, (unit, size) = next(iter(curved.values())), units.customary("movement")
    alike = [index for index, own in curved.items() if own == law]
    points = np.array([complex(at / size, force) for at, force in through_origin(law)])

    def redraw(drawn: Vectors) -> Edit:
        new = tuple((tidy(point.real * size), tidy(point.imag)) for point in drawn.tolist())
        return Edit(
            f"Change the law of {called(alike, group)}", with_springs(solution.piled, alike, way, new)
        )

    marked, cap, beyond = np.empty(0), solution.cap, 0.12 * np.ptp(points.real)
    if state := solution.state:
        marked = (
            state.settlements[alike]
            if way == "axial"
            else length(cap.lateral_rows @ state.movement)[np.isin(cap.held, alike)]
        )
    curve = np.array([points[0] - beyond * (way == "axial"), *points, points[-1] + beyond])
    return Chart(
        f"{way.capitalize()} law of {called(alike, group)}",
        f"{'Settlement' if way == 'axial' else 'Sway'} [{unit}]",
        f"Force [{units.force}]",
        curve,
        lambda at: float(np.interp(at, points.real, points.imag)),
        marked[:_MOST_TYPED] / size,
        "P" if way == "axial" else "Q",
        points,
        redraw,
    )


def _law_entries(solution: SolvedPiles, indices: list[int], way: Way, units: Units) -> list[Property]:
    piled, piles = solution.piled, solution.group.piles
    springs = [piles[index].spring(way) for index in indices]
    command = f"Change the law of {called(indices, solution.group)}"
    usual = float(solution.cap.laws.steepest[indices[0]]) / (1 if way == "axial" else 20)

    def choose(kind: str) -> Piled:
        def convert(_: int, pile: Pile) -> Pile:
            spring = pile.spring(way)
            stiffness = tidy(float(Laws([spring]).steepest[0]) if spring else usual)
            if kind != _CURVED:
                return pile.with_spring(way, stiffness if kind == _LINEAR else None)
            capacity = round_up(
                3 * float(length(solution.cap.load)) / len(piles)
                or stiffness * units.customary("movement")[1]
            ) / (1 if way == "axial" else 5)
            return (
                pile
                if isinstance(spring, tuple)
                else pile.with_spring(way, bending_law(stiffness, capacity, capacity / 4 * (way == "axial")))
            )

        return changed_group(
            with_piles(piled, indices, convert), chart=way if kind == _CURVED else solution.group.chart
        )

    def type_in(text: str) -> Piled:
        points = [point.split() for point in text.split(";") if point.strip()]
        if not points or any(len(point) != 2 for point in points):
            raise InputError(
                "write each point as its settlement and its force, with a semicolon after it: 5 400; 20 900."
            )
        return with_springs(
            piled,
            indices,
            way,
            tuple(
                (parse_quantity(at, "movement", units), parse_quantity(force, "force", units))
                for at, force in points
            ),
        )

    kinds = [_CURVED if isinstance(spring, tuple) else _LINEAR if spring else _NONE for spring in springs]
    name, size = way.capitalize(), units.customary("movement")[1]
    entries = [entry(name, kinds, command, choose, choices=(*[_NONE] * (way == "lateral"), _LINEAR, _CURVED))]
    if set(kinds) == {_LINEAR}:
        entries.append(
            entry(
                "k" if way == "axial" else "k lat.",
                springs,
                command,
                partial(with_springs, piled, indices, way),
                "stiffness",
            )
        )
    laws: set[Law] = {spring for spring in springs if isinstance(spring, tuple)}
    if set(kinds) == {_CURVED} and max(map(len, laws)) <= _MOST_TYPED:
        texts = ("; ".join(f"{at / size:.6g} {force:.6g}" for at, force in law) for law in laws)
        entries.append(entry(f"{name} points", texts, command, type_in))
    return entries


def _pile_group(solution: SolvedPiles, indices: list[int], lengths: Numbers) -> Group:
    piled, group, name = solution.piled, solution.group, called(indices, solution.group)
    axes = "xyz" if group.space else "xy"

    def change(key: str, values: Sequence[Any]) -> Piled:
        own = dict(zip(indices, values, strict=True))
        return with_piles(piled, own, lambda index, pile: replace(pile, **{key: own[index]}))

    heads = component_entries(
        axes,
        [group.piles[index].head for index in indices],
        "length",
        f"Move {name}",
        partial(change, "head"),
    )
    ways = [group.piles[index].direction for index in indices]
    batters = component_entries(
        [f"Batter {axis}" for axis in axes[:-1]] if group.space else ["Batter"],
        [[tidy(part / -way[-1]) for part in way] for way in ways if way[-1] < 0],
        "number",
        f"Rake {name}",
        partial(change, "direction"),
    )
    drawn = entry(
        "Length",
        map(tidy, lengths[indices].tolist()),
        f"Set length of {name}",
        lambda value: change("length", [value] * len(indices)),
        "length",
    )
    return Group(name.capitalize(), [*heads, *batters * all(way[-1] < 0 for way in ways), drawn])


def _load_group(piled: Piled, index: int) -> Group:
    group, load = piled.pile_group, piled.pile_group.loads[index]
    axes, change = "xyz" if group.space else "xy", partial(with_load, piled, index)
    moment = (
        load.moment if isinstance(load.moment, tuple) else (load.moment or 0.0,) * (3 if group.space else 1)
    )

    def turn(moments: list[tuple[float, ...]]) -> Piled:
        return change(moment=(moments[0] if group.space else moments[0][0]) if any(moments[0]) else None)

    return Group(
        f"Load {index + 1}",
        [
            *component_entries(axes, [load.at], "length", "Move load", lambda spots: change(at=spots[0])),
            *component_entries(
                [f"F{axis}" for axis in axes],
                [load.force],
                "force",
                "Change load",
                lambda forces: change(force=forces[0]),
            ),
            *component_entries(
                [f"M{axis}" for axis in axes] if group.space else ["M"],
                [moment],
                "moment",
                "Change load",
                turn,
            ),
        ],
    )


def inspect_piles(
    solution: SolvedPiles, selection: Collection[Owner], lengths: Numbers, units: Units
) -> list[Group]:
    piled, group = solution.piled, solution.group
    groups = [_load_group(piled, index) for index in numbers_of(selection, "cap-load")[:1]]
    picked = numbers_of(selection, *PILE_KINDS)
    if picked:
        groups.append(_pile_group(solution, picked, lengths))
    if (picked or not groups) and (indices := chosen_piles(group, selection)):
        laws = [one for way in get_args(Way) for one in _law_entries(solution, indices, way, units)]
        if any(pile.lateral_law for pile in group.piles) or group.chart == "lateral":
            laws.append(
                entry(
                    "Chart",
                    [group.chart],
                    "Switch the chart",
                    lambda way: changed_group(piled, chart=way),
                    choices=get_args(Way),
                )
            )
        groups.append(Group(f"Law of {called(indices, group)}", laws))
    return groups
