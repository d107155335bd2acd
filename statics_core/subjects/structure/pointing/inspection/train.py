"""The inspector's groups for the moving load, where it stands, and its influence line."""

import itertools
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.numerals import NO_VALUE, general
from statics_core.base.rounding import tidy
from statics_core.base.text import _, ngettext, paragraph
from statics_core.base.units import Quantity, Units
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property, field_rows

from ...analysis.spans import ACTIONS
from ...analysis.trains import Worst
from ...editing.frame import choosing
from ...editing.moving import choose_train, set_moving, usual_axles
from ...model.choices import Probe
from ...model.structure import Structure
from ...results.train import Train
from .applied import station_entry
from .context import Context

# No load case can have this name.
_NO_CASE = " "
_ELSEWHERE = "elsewhere"
_EXTREMES = ("least", "greatest")
# The share of the path within which the train counts as standing at an extreme.
_SAME_POSITION = 1e-6


def groups(context: Context, train: Train) -> list[Group]:
    return [_train(context, train), _influence(context, train)]


def _numbers(text: str, quantity: Quantity, units: Units) -> list[float]:
    """Read numbers that are separated by spaces or semicolons; "4x100" is four of 100."""
    values: list[float] = []
    for word in re.split(r"\s*;\s*|,?\s+", text.strip()) if text.strip() else ():
        match = re.fullmatch(r"(\d{1,3})[x×](.+)", word)
        count, amount = (int(match[1]), match[2]) if match else (1, word)
        values += [parse_quantity(amount, quantity, units)] * count
    if min(values, default=0.0) < 0:
        raise InputError(_("Weights and spacings cannot be negative. The weights act downwards."))
    return values


def _listed(values: Iterable[float]) -> str:
    """Write numbers as `_numbers` reads them."""
    runs = [(text, len(list(run))) for text, run in itertools.groupby(map(general, values))]
    return " ".join(f"{count}x{text}" if count > 2 else " ".join([text] * count) for text, count in runs)


def _train(context: Context, train: Train) -> Group:
    """The axles and the line load of the train, and how it stands on its path."""
    structure = context.structure
    moving = train.moving
    units = context.notation.units
    command = _("Change moving load")
    axles = sorted(moving.axles)
    weights = [weight for __, weight in axles]
    gaps = [after[0] - before[0] for before, after in itertools.pairwise(axles)]

    def coupled(weights: list[float], gaps: list[float]) -> Structure:
        """Spacings that are missing repeat the last."""
        filled = itertools.chain(gaps, itertools.repeat(gaps[-1] if gaps else usual_axles(units)[1][0]))
        offsets = map(tidy, itertools.accumulate(filled, initial=0.0))
        return set_moving(structure, moving.path, zip(offsets, weights, strict=False), moving.line)

    def space(text: str) -> Structure:
        if len(typed := _numbers(text, "length", units)) >= max(len(weights), 1):
            needed = ngettext(
                "{count} spacing needs {axles} axles.",
                "{count} spacings need {axles} axles.",
                len(typed),
                axles=len(typed) + 1,
            )
            raise InputError(paragraph(needed, _("Give the weights first.")))
        return coupled(weights, typed)

    def cover(line: float | None) -> Structure:
        return set_moving(structure, moving.path, moving.axles, line)

    def accompany(case: str) -> Structure:
        return choose_train(structure, permanent=None if case == _NO_CASE else case)

    def turn(way: str) -> Structure:
        return choose_train(structure, reversed=way == "reversed", position=None)

    cases = {_NO_CASE: _("nothing"), **{name: name for name in (*structure.cases, *structure.combinations)}}
    return Group(
        _("Moving load from {start} to {end}", start=moving.path[0], end=moving.path[-1]),
        [
            entry(
                _("Axles [{unit}]", unit=units.force),
                [_listed(weights)],
                command,
                lambda text: coupled(_numbers(text, "force", units), gaps),
                hint=_("100 100 60, or 4x100"),
            ),
            entry(
                _("Spacings [{unit}]", unit=units.length),
                [_listed(gaps)],
                command,
                space,
                hint=_("between the axles"),
            ),
            *field_rows([moving], cover, "line"),
            entry(
                _("At"),
                [train.position],
                _("Move train"),
                lambda at: choose_train(structure, position=at),
                "length",
            ),
            entry(
                _("Facing"),
                ["reversed" if train.reversed else "forwards"],
                _("Turn train"),
                turn,
                choices={"forwards": _("ahead"), "reversed": _("back")},
            ),
            entry(_("Together with"), [train.permanent or _NO_CASE], command, accompany, choices=cases),
        ],
    )


def _influence(context: Context, train: Train) -> Group:
    """Which quantity the influence line is for, where it is read off, and its extremes."""
    quantity, bar, share, support = train.target
    topology = train.truss.topology
    is_beam = bar is not None and topology.is_beam[bar]
    quantities: Iterable[str]
    if bar is None:
        probe = Probe(support=support or None)
        quantities = ("Ry", "Rx", "M")
        heading = _("Influence line of support {name} (Y picks another)", name=support)
    elif is_beam:
        probe = Probe(topology.bar_names[bar], share)
        quantities = ACTIONS[::-1]
        heading = _("Influence line of beam {name} (Y picks another)", name=probe.member)
    else:
        probe = Probe(topology.bar_names[bar], share)
        quantities = ("N",)
        heading = _("Influence line of bar {name} (Y picks another)", name=probe.member)

    def choose(chosen: Any) -> Structure:
        return choosing(context.structure, probe=replace(probe, quantity=chosen))

    choices = {symbol: symbol for symbol in quantities}
    rows = [entry(_("Quantity"), [quantity], _("Change influence line"), choose, choices=choices)]
    if bar is not None and is_beam:
        rows.append(station_entry(context, bar, share * train.truss.lengths[bar]))
    if train.worst is not None:
        rows.append(_extremes_row(context, train, train.worst))
    return Group(heading, rows)


def _extremes_row(context: Context, train: Train, worst: Worst) -> Property:
    """The row that places the moving load for the least or the greatest value, and says if it is there."""
    structure = context.structure
    has_line_load = bool(train.moving.line)
    least, greatest = (context.notation.stated(train.target[0], value) for value in worst.values)
    choices = {
        _ELSEWHERE: NO_VALUE,
        "least": _("least: {value}", value=least),
        "greatest": _("greatest: {value}", value=greatest),
    }

    def is_placed_for(extreme: str) -> bool:
        index = _EXTREMES.index(extreme)
        is_near = abs(worst.positions[index] - train.position) < _SAME_POSITION * train.deck.length
        axles_fit = not train.weight or (is_near and worst.reversed[index] == train.reversed)
        return bool(axles_fit and (not has_line_load or extreme == train.extreme))

    def send(extreme: str) -> Structure:
        if extreme == _ELSEWHERE:
            return structure
        index = _EXTREMES.index(extreme)
        laid = choose_train(structure, extreme=extreme) if has_line_load else structure
        if not np.isnan(position := worst.positions[index]):
            return choose_train(laid, position=tidy(round(position, 9)), reversed=bool(worst.reversed[index]))
        if not has_line_load:
            raise InputError(_("For that extreme the train stays off the path."))
        return laid

    label = _("Send train to") if train.weight else _("Lay out for")
    present = next(filter(is_placed_for, _EXTREMES), _ELSEWHERE)
    return entry(label, [present], _("Move train"), send, choices=choices)
