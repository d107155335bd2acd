"""The moving load, where it stands, and its influence line."""

import itertools
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.units import Quantity, Units, counted
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group

from ...analysis.spans import ACTIONS
from ...editing.frame import choosing
from ...editing.moving import choose_train, set_moving, usual_axles
from ...model.choices import Probe
from ...model.structure import Structure
from ...results.train import Train
from .applied import station_entry
from .context import Context

_NOTHING, _ELSEWHERE = "nothing", "–"
_WAYS, _EXTREMES = ("forwards", "reversed"), ("least", "greatest")


def groups(context: Context, train: Train) -> list[Group]:
    return [_train(context, train), _influence(context, train)]


def _numbers(text: str, quantity: Quantity, units: Units) -> list[float]:
    """Separated by spaces or semicolons; "4x100" is four of 100."""
    values: list[float] = []
    for word in re.split(r"\s*;\s*|,?\s+", text.strip()) if text.strip() else ():
        count, amount = (
            (int(match[1]), match[2]) if (match := re.fullmatch(r"(\d{1,3})[x×](.+)", word)) else (1, word)
        )
        values += [parse_quantity(amount, quantity, units)] * count
    if min(values, default=0.0) < 0:
        raise InputError("weights and spacings cannot be negative; the weights act downwards.")
    return values


def _listed(values: Iterable[float]) -> str:
    runs = [(text, len(list(run))) for text, run in itertools.groupby(f"{value:.6g}" for value in values)]
    return " ".join(f"{count}x{text}" if count > 2 else " ".join([text] * count) for text, count in runs)


def _train(context: Context, train: Train) -> Group:
    structure = context.structure
    moving = train.moving
    units = context.notation.units
    command = "Change moving load"
    axles = sorted(moving.axles)
    weights = [weight for _, weight in axles]
    gaps = [after[0] - before[0] for before, after in itertools.pairwise(axles)]

    def coupled(weights: list[float], gaps: list[float]) -> Structure:
        """Spacings that are missing repeat the last."""
        filled = itertools.chain(gaps, itertools.repeat(gaps[-1] if gaps else usual_axles(units)[1][0]))
        offsets = map(tidy, itertools.accumulate(filled, initial=0.0))
        return set_moving(structure, moving.path, zip(offsets, weights, strict=False), moving.line)

    def space(text: str) -> Structure:
        if len(typed := _numbers(text, "length", units)) >= max(len(weights), 1):
            raise InputError(
                f"{counted(len(weights), 'axle')} cannot have {counted(len(typed), 'spacing')}; "
                "give the weights first."
            )
        return coupled(weights, typed)

    def cover(line: float | None) -> Structure:
        return set_moving(structure, moving.path, moving.axles, line)

    def accompany(case: str) -> Structure:
        return choose_train(structure, permanent=None if case == _NOTHING else case)

    return Group(
        f"Moving load from {moving.path[0]} to {moving.path[-1]}",
        [
            entry(
                f"Axles [{units.force}]",
                [_listed(weights)],
                command,
                lambda text: coupled(_numbers(text, "force", units), gaps),
                hint="100 100 60, or 4x100",
            ),
            entry(f"Spacings [{units.length}]", [_listed(gaps)], command, space, hint="between the axles"),
            entry("Line", [moving.line], command, cover, "line load", optional=True),
            entry(
                "At",
                [train.position],
                "Move train",
                lambda at: choose_train(structure, position=at),
                "length",
            ),
            entry(
                "Facing",
                [_WAYS[train.reversed]],
                "Turn train",
                lambda way: choose_train(structure, reversed=way == _WAYS[1], position=None),
                choices=_WAYS,
            ),
            entry(
                "Together with",
                [train.permanent or _NOTHING],
                command,
                accompany,
                choices=(_NOTHING, *structure.cases, *structure.combinations),
            ),
        ],
    )


def _influence(context: Context, train: Train) -> Group:
    structure, notation, (quantity, bar, share, support) = context.structure, context.notation, train.target
    topology, worst = train.truss.topology, train.worst
    probe = Probe(support=support or None) if bar is None else Probe(topology.bar_names[bar], share)
    choices = ("Ry", "Rx", "M") if bar is None else ACTIONS[::-1] if topology.is_beam[bar] else ("N",)

    def choose(chosen: Any) -> Structure:
        return choosing(structure, probe=replace(probe, quantity=chosen))

    properties = [entry("Quantity", [quantity], "Change influence line", choose, choices=choices)]
    if bar is not None and topology.is_beam[bar]:
        properties.append(station_entry(context, bar, share * train.truss.lengths[bar]))
    if worst is not None:
        names = [
            f"{word}: {notation.stated(quantity, value)}"
            for word, value in zip(_EXTREMES, worst.values, strict=True)
        ]
        there = [
            name
            for name, at, way in zip(names, worst.positions, worst.reversed, strict=True)
            if (
                not train.weight
                or (abs(at - train.position) < 1e-6 * train.deck.length and way == train.reversed)
            )
            and (not train.moving.line or name.startswith(train.extreme))
        ]

        def send(name: str) -> Structure:
            if name == _ELSEWHERE:
                return structure
            index = names.index(name)
            laid = choose_train(structure, extreme=_EXTREMES[index]) if train.moving.line else structure
            if not np.isnan(position := worst.positions[index]):
                return choose_train(
                    laid, position=tidy(round(position, 9)), reversed=bool(worst.reversed[index])
                )
            if not train.moving.line:
                raise InputError("for that extreme the train stays off the path.")
            return laid

        properties.append(
            entry(
                "Send train to" if train.weight else "Lay out for",
                there[:1] or [_ELSEWHERE],
                "Move train",
                send,
                choices=(_ELSEWHERE, *names),
            )
        )
    of = (
        f"support {support}"
        if bar is None
        else f"{topology.members[topology.bar_names[bar]].kind} {topology.bar_names[bar]}"
    )
    return Group(f"Influence line of {of} (Y picks another)", properties)
