"""What the methods draw into the layout plan, whether by themselves or as a way out for the force plan."""

import numpy as np

from statics_core.base.geometry import Box, Vectors, chained, dot, intersect, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.text import joined
from statics_core.drawing.sketch import Sketch

from .methods.cuts import straight_cut
from .methods.henneberg import STATES, Exchange
from .methods.ritter import FreeBody, Lever
from .reports.wording import SENSES, Wording

# Multiples of the truss's size. A point further out is only named, or it would dwarf the truss.
_REACH = 0.8
CUT = Owner("cut", "")


def is_near(places: Vectors, point: complex | None) -> bool:
    box = Box.around(places)
    return point is not None and bool(box.grown(_REACH * box.diagonal).contains(point))


def sense(force: float) -> str:
    return SENSES[int(np.sign(force))]


def cut_points(body: FreeBody, line: tuple[complex, complex] | None) -> dict[int, complex]:
    middles = body.case.truss.segments.mean(axis=1)
    meetings = {
        bar: intersect(line[0], line[1] - line[0], *body.line(bar)) if line else None for bar in body.bars
    }
    return {bar: middles.item(bar) if at is None else at for bar, at in meetings.items()}


def cut_line(sketch: Sketch, body: FreeBody, line: tuple[complex, complex] | None) -> None:
    """Where no straight cut will do, each bar is struck through."""
    if line:
        sketch.lines("cut", line, CUT)
        return
    for bar, at in cut_points(body, None).items():
        sketch.symbol("cut", at, 1j * body.line(bar).along * np.array([[-3.5, 3.5]]), CUT)


def lever_arm(sketch: Sketch, words: Wording, body: FreeBody, lever: Lever) -> None:
    """The moment point, the lines that lead to it, and the wanted bar's distance from it."""
    truss, point = body.case.truss, lever.point
    if point is None or not is_near(truss.places, point):
        return
    at, way = body.line(lever.bar)
    foot, owner = at + way * dot(point - at, way), Owner("bar", words.name(lever.bar))
    for bar in body.unknown:
        ends, target = truss.segments[bar], foot if bar == lever.bar else point
        if dot(ends[0] - target, ends[1] - target) > 0:
            sketch.lines("lead", (ends[np.abs(ends - target).argmin()], target))
    sketch.arrows("lever", [(point, foot), (foot, point)])
    text = f"{words.symbol(lever.bar, 'r')} = {words.notation.units.stated(abs(lever.arm), 'length')}"
    sketch.beside("funicular-text", text, (point, foot), owner=owner)
    sketch.dots("handle", point)
    sketch.label("funicular-text", words.symbol(lever.bar, "O"), point, complex(unit(point - foot)))


def section(words: Wording, body: FreeBody, lever: Lever, sketch: Sketch) -> None:
    cut_line(sketch, body, straight_cut(body.case.truss, body.bars))
    lever_arm(sketch, words, body, lever)


def substitutes(exchange: Exchange, sketch: Sketch) -> None:
    places = exchange.case.truss.places
    for number, (name, swap) in enumerate(zip(exchange.substitutes, exchange.swaps, strict=True)):
        substitute(sketch, chained(places[list(swap.substitute)])[0], name, number)


def substitute(sketch: Sketch, ends: Vectors, name: str, number: int) -> None:
    owner = Owner("substitute", str(number))
    sketch.lines("substitute", ends, owner)
    sketch.beside("resultant-text", name, tuple(ends.tolist()), owner=owner)


def swap_sentence(words: Wording, exchange: Exchange) -> str:
    added = (
        f"{name} from {words.joint(swap.substitute[0])} to {words.joint(swap.substitute[1])}"
        for name, swap in zip(exchange.substitutes, exchange.swaps, strict=True)
    )
    removed = words.bars(swap.bar for swap in exchange.swaps)
    return f"Take out {removed} and put in {joined(added)}; then the truss can be drawn joint by joint."


def conditions(words: Wording, exchange: Exchange) -> list[str]:
    """For each substitute, that it carries nothing."""
    said = []
    for name, (loaded, *pulled) in zip(
        exchange.substitutes, exchange.table[-len(exchange.swaps) :], strict=True
    ):
        terms = (
            f"{'−' if value < 0 else '+'} {brief(abs(value))}·{words.symbol(swap.bar)}"
            for value, swap in zip(pulled, exchange.swaps, strict=True)
        )
        said.append(f"In {name}: {brief(loaded)} {' '.join(terms)} = 0")
    return said


def unknowns_sentence(words: Wording, exchange: Exchange) -> str:
    count = len(exchange.swaps)
    states = " + ".join(
        [
            "T",
            *(
                f"{state}·{words.symbol(swap.bar)}"
                for state, swap in zip(STATES, exchange.swaps, strict=False)
            ),
        ]
    )
    lead = f"A substitute must carry nothing, {states} = 0. {'. '.join(conditions(words, exchange))}"
    if exchange.unknowns is None:
        cause = (
            "tension in the missing bar does not reach the substitute"
            if count == 1
            else "these equations are not independent"
        )
        return (
            f"{lead}. But {cause}: this is the exceptional case, "
            "in which the truss can move and its forces are not settled."
        )
    found = (
        f"{words.symbol(swap.bar)} = {words.signed(force)}"
        for swap, force in zip(exchange.swaps, exchange.unknowns, strict=True)
    )
    return f"{lead}, so {joined(found)}."
