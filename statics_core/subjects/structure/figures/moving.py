"""The train on its path, the influence line, and the envelope along the beams."""

import itertools
from collections.abc import Set
from typing import Any

import numpy as np

from statics_core.base.geometry import Box, chained, unit
from statics_core.base.numerals import brief, trimmed
from statics_core.base.polynomials import Piecewise
from statics_core.base.report import Owner
from statics_core.drawing.figure import Figure, Marks, Shape, names_of
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import band
from statics_core.kit.layer import Chart, Scales

from ..analysis.envelope import Envelope, in_order
from ..analysis.spans import Action, InternalForces
from ..model import parts
from ..results.train import Train
from .applied import STRINGER
from .diagrams import Panel, draw_panel, fill, heading, per_length, sides_of, write_values
from .notation import Notation

# Millimetres.
_WHEEL, _AXLE, _ABOVE_TRUSS = 1.7, 6.0, 9.0
_HEIGHT, _CURVE_STEP = 0.09, 0.015
_MOST_LABELLED = 8


def path_marks(train: Train) -> list[Marks]:
    truss, count = train.truss, len(train.deck.lengths)
    return [
        Marks(Shape.LINES, "path", chained(train.deck.places), kind="path", names=names_of(*[""] * count))
    ] * (not truss.topology.has_beams)


def axles(sketch: Sketch, train: Train, notation: Notation) -> None:
    """An axle that is far off the path is not drawn, unless none is nearer."""
    deck, owner = train.deck, Owner("train", "")
    lift = 1j * (_WHEEL + STRINGER * train.truss.topology.indirect[deck.bars[deck.bars >= 0]].any())
    beyond = np.abs(train.stations - deck.length / 2)
    near = beyond <= max(0.75 * deck.length, beyond.min(initial=np.inf))
    places, weights = deck.point(train.stations[near]), train.weights[near]
    heights = 1j * (_AXLE + 4 * weights / (train.weights.max(initial=0.0) or 1.0))
    sketch.arrows(
        "axle",
        np.column_stack([places, places]),
        owner,
        lift + np.column_stack([heights, np.full(len(places), 1.1j)]),
    )
    sketch.lines("coupling", chained(places[np.argsort(train.stations[near])]), owner, lift)
    sketch.dots("wheel", places, owner, lift)
    sketch.stage = "pattern"
    _line_load(sketch, train, notation)
    for place, weight, height in zip(places.tolist()[:_MOST_LABELLED], weights, heights, strict=False):
        sketch.label("ordinate-text", notation.amount(weight), place, 1j, None, lift + height)


def _line_load(sketch: Sketch, train: Train, notation: Notation) -> None:
    deck, line, size = train.deck, train.moving.line or 0.0, Box.around(train.truss.places).diagonal
    for index, (start, end) in enumerate(train.covered.tolist()):
        stations = np.union1d([start, end], deck.stations[(deck.stations > start) & (deck.stations < end)])
        for ends in itertools.pairwise(deck.point(stations).tolist()):
            edge = band(
                sketch,
                ends,
                (-1j * line, -1j * line),
                1.5 * line,
                abs(ends[1] - ends[0]) / size,
                Owner("path", ""),
                0.5j,
            )
        if not index:
            sketch.label(
                "load-text",
                notation.units.stated(line, "line load"),
                complex(deck.point((start + end) / 2)),
                1j,
                None,
                edge[0],
            )


def target_name(train: Train, notation: Notation) -> str:
    quantity, bar, share, support = train.target
    topology = train.truss.topology
    if bar is None:
        return f"{quantity} at support {support}"
    if not topology.is_beam[bar]:
        return f"N in bar {topology.bar_names[bar]}"
    return (
        f"{quantity} in beam {topology.bar_names[bar]} at "
        f"{notation.units.stated(share * train.truss.lengths[bar], 'length')}"
    )


def _unit(train: Train, notation: Notation) -> str:
    return f" [{notation.units.length}]" if train.target.quantity == "M" else ""


def _cleaned(line: Piecewise, values: Any) -> Any:
    return np.where(np.abs(values) > 1e-6 * max(abs(line.largest[1]), 1e-2), values, 0.0)


def influence_chart(train: Train, notation: Notation) -> Chart | None:
    if (line := train.influence_line) is None:
        return None
    _, places, values = line.samples(train.deck.length / 300)
    return Chart(
        f"Influence line of {target_name(train, notation)}",
        f"Place of the unit load from {train.moving.path[0]} [{notation.units.length}]",
        f"{train.target.quantity} per unit load{_unit(train, notation)}",
        places + 1j * _cleaned(line, values),
        lambda place: float(_cleaned(line, line(place))),
        train.stations[train.deck.carries(train.stations)],
    )


def influence_panel(train: Train, notation: Notation, scales: Scales) -> Panel | None:
    """Under or over the path; one that turns back on itself is unrolled."""
    if (line := train.influence_line) is None:
        return None
    deck, size = train.deck, Box.around(train.truss.places).diagonal
    steps = np.diff(deck.places.real)
    across = (
        deck.places.real if (steps > 0).all() or (steps < 0).all() else deck.places.real.min() + deck.stations
    )
    rise = scales.held("influence", lambda: _HEIGHT * size / (abs(_cleaned(line, line.largest[1])) or 1.0))

    def graph(places: Any, values: Any) -> Any:
        return np.interp(places, deck.stations, across) + 1j * rise * _cleaned(line, values)

    outline = graph(*line.samples(_CURVE_STEP * deck.length)[1:])
    base, on = across[[0, -1]] + 0j, train.stations[deck.carries(train.stations)]

    def draw(sketch: Sketch) -> None:
        sketch.area("diagram", np.concatenate([base[:1], outline, base[1:]]))
        sketch.lines("axis", base)
        sketch.lines("ordinate", np.column_stack([graph(on, 0.0), graph(on, line(on))]), Owner("train", ""))
        places, values = (part.ravel() for part in line.turning_points)
        peaks = np.array([values.argmax(), values.argmin()])
        texts = [brief(float(value), 3) for value in _cleaned(line, values[peaks])]
        write_values(sketch, graph(places[peaks], values[peaks]), 1j * np.sign(values[peaks]), texts, size)

    effect = notation.stated(train.target.quantity, train.effect)
    title = f"Influence line of {target_name(train, notation)}{_unit(train, notation)}"
    terms = " + ".join(["Σ P·η"] * bool(len(on)) + ["q·A"] * bool(len(train.covered)))
    return Panel(
        f"{title}; {terms} = {effect}" if terms else title, np.append(outline, base), draw, "influence"
    )


def envelope_panel(
    envelope: Envelope,
    action: Action,
    notation: Notation,
    scales: Scales,
    now: InternalForces | None,
    permanent: str,
) -> Panel | None:
    """With the diagram of the train where it stands."""
    truss, (bars, shares), values = envelope.truss, envelope.sections, envelope.curve(action).values
    if np.abs(values).max() <= 1e-6 * np.abs(envelope.curve("V").values).max() * (
        truss.typical_length if action == "M" else 1
    ):
        return None
    amount = scales.held(f"{action} envelope", lambda: per_length(truss, np.abs(values).max()))
    sides, spans = sides_of(truss, action) / amount, truss.segments[:, 1] - truss.segments[:, 0]
    tips = (truss.segments[bars, 0] + shares * spans[bars])[:, None] + sides[bars, None] * values

    def draw(sketch: Sketch) -> None:
        for column, role in enumerate(("opposite-diagram", "diagram")):
            fill(sketch, role, truss, bars, tips[:, column])
        sketch.lines("axis", truss.segments[envelope.beams])
        if now:
            owners, at = in_order(envelope.sections, now.landmarks(action))
            acting = [now, *([standing] if (standing := envelope.permanent) else [])]
            traced = (
                truss.segments[owners, 0]
                + at * spans[owners]
                + sides[owners] * sum(one.along(action, owners, at) for one in acting)
            )
            sketch.lines("now", chained(traced)[np.diff(owners) == 0])
        found = envelope.over_beams(action)
        beams, peaks = np.repeat(envelope.beams, 2), found.worst.values.ravel()
        order = np.argsort(-np.abs(peaks), kind="stable")[:100]
        at = truss.segments[beams, 0] + found.shares.ravel() * spans[beams] + sides[beams] * peaks
        texts = [trimmed(notation.action(action, peak)) for peak in peaks[order]]
        write_values(
            sketch, at[order], unit(sides[beams] * peaks)[order], texts, Box.around(truss.places).diagonal
        )

    return Panel(
        heading(f"Envelope of {action}" + f" with {permanent}" * bool(permanent), action, amount, notation),
        np.append(tips, truss.segments[envelope.beams]),
        draw,
    )


def highlights(train: Train, shown: Set[str]) -> list[Marks]:
    segments, bar = train.truss.segments, train.target.bar
    marks = [
        *path_marks(train),
        Marks(Shape.LINES, "reversal", segments[train.sign_changes & (parts.ENVELOPE in shown)]),
    ]
    if bar is not None and not train.truss.topology.is_beam[bar] and parts.INFLUENCE in shown:
        marks.append(Marks(Shape.DOTS, "target", segments[[bar]].mean(axis=1)))
    return marks


def with_train(layout: Figure, train: Train, notation: Notation, shown: Set[str], scales: Scales) -> Figure:
    """A truss's layout plan with the train on it, and the influence line above."""
    sketch = Sketch()
    axles(sketch, train, notation)
    if parts.INFLUENCE in shown and (panel := influence_panel(train, notation, scales)):
        sketch.shift = 1j * (train.truss.places.imag.max() - panel.points.imag.min())
        sketch.offset = 1j * (
            _ABOVE_TRUSS + _AXLE * (train.deck.places.imag.max() >= train.truss.places.imag.max()) * 2
        )
        draw_panel(sketch, panel)
    drawn = sketch.figure()
    return Figure.of(
        [*highlights(train, shown), *layout.marks, *drawn.marks, *drawn.labels, *layout.label_sources]
    )
