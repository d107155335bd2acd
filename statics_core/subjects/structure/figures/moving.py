"""The train on its path, the influence line, and the envelope along the beams."""

import itertools
from collections.abc import Set

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Box, Numbers, Vectors, chained, unit
from statics_core.base.numerals import brief, trimmed
from statics_core.base.polynomials import Piecewise
from statics_core.base.report import Owner
from statics_core.base.rounding import zero_below
from statics_core.base.text import _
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
_WHEEL = 1.7
_AXLE = 6.0
_ABOVE_TRUSS = 9.0
# Shares of the structure's size.
_HEIGHT = 0.09
_CURVE_STEP = 0.015
# A share of the largest value. What is less than this is rounding error.
_NEGLIGIBLE = 1e-6
_MOST_LABELLED = 8
_CHART_POINTS = 300


def _path_marks(train: Train) -> list[Marks]:
    """Mark the moving load's path on a truss. On beams the wheels show it."""
    if train.truss.topology.has_beams:
        return []
    names = names_of(*[""] * len(train.deck.lengths))
    return [Marks(Shape.LINES, "path", chained(train.deck.places), kind="path", names=names)]


def axles(sketch: Sketch, train: Train, notation: Notation) -> None:
    """Draw the train and its line load. An axle far off the path is left out, unless none is nearer."""
    deck = train.deck
    owner = Owner("train", "")
    on_stringers = train.truss.topology.indirect[deck.bars[deck.bars >= 0]].any()
    lift = 1j * (_WHEEL + STRINGER if on_stringers else _WHEEL)
    beyond = np.abs(train.stations - deck.length / 2)
    near = beyond <= max(0.75 * deck.length, beyond.min(initial=np.inf))
    places = deck.point(train.stations[near])
    weights = train.weights[near]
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
    deck = train.deck
    line = train.moving.line or 0.0
    size = Box.around(train.truss.places).diagonal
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
    """What the influence line is drawn for, as in "N in bar 3". It begins with the quantity's symbol."""
    quantity, bar, share, support = train.target
    topology = train.truss.topology
    if bar is None:
        return _("{symbol} at support {support}", symbol=quantity, support=support)
    if not topology.is_beam[bar]:
        return _("N in bar {bar}", bar=topology.bar_names[bar])
    return _(
        "{symbol} in beam {beam} at {distance}",
        symbol=quantity,
        beam=topology.bar_names[bar],
        distance=notation.units.stated(share * train.truss.lengths[bar], "length"),
    )


def _influence_title(train: Train, notation: Notation) -> str:
    return _("Influence line of {quantity}", quantity=target_name(train, notation))


def _with_unit(title: str, train: Train, notation: Notation) -> str:
    """The ordinates are lengths for a moment, and plain numbers for a force."""
    return f"{title} [{notation.units.length}]" if train.target.quantity == "M" else title


def _cleaned(line: Piecewise, values: ArrayLike) -> Numbers:
    """Ordinates of an influence line, with zero for those that are only rounding error."""
    return zero_below(np.asarray(values, dtype=float), _NEGLIGIBLE * max(abs(line.largest[1]), 1e-2))


def influence_chart(train: Train, notation: Notation) -> Chart | None:
    """The influence line as a chart, whose cursor reads its exact ordinates."""
    if (line := train.influence_line) is None:
        return None
    __, places, values = line.samples(train.deck.length / _CHART_POINTS)
    return Chart(
        _influence_title(train, notation),
        _(
            "Place of the unit load from {joint} [{unit}]",
            joint=train.moving.path[0],
            unit=notation.units.length,
        ),
        _with_unit(_("{symbol} per unit load", symbol=train.target.quantity), train, notation),
        places + 1j * _cleaned(line, values),
        lambda place: float(_cleaned(line, line(place))),
        train.stations[train.deck.carries(train.stations)],
    )


def influence_panel(train: Train, notation: Notation, scales: Scales) -> Panel | None:
    """The influence line, to stand under or over the path. A path that turns back on itself is unrolled."""
    if (line := train.influence_line) is None:
        return None
    deck = train.deck
    size = Box.around(train.truss.places).diagonal
    steps = np.diff(deck.places.real)
    across = (
        deck.places.real if (steps > 0).all() or (steps < 0).all() else deck.places.real.min() + deck.stations
    )
    largest = abs(float(_cleaned(line, line.largest[1])))
    rise = scales.held("influence", lambda: _HEIGHT * size / (largest or 1.0))

    def graph(places: Numbers, values: ArrayLike) -> Vectors:
        return np.asarray(np.interp(places, deck.stations, across) + 1j * rise * _cleaned(line, values))

    outline = graph(*line.samples(_CURVE_STEP * deck.length)[1:])
    base = across[[0, -1]] + 0j
    on_path = train.stations[deck.carries(train.stations)]

    def draw(sketch: Sketch) -> None:
        sketch.area("diagram", np.concatenate([base[:1], outline, base[1:]]))
        sketch.lines("axis", base)
        under_axles = np.column_stack([graph(on_path, 0.0), graph(on_path, line(on_path))])
        sketch.lines("ordinate", under_axles, Owner("train", ""))
        places, values = (part.ravel() for part in line.turning_points)
        peaks = np.array([values.argmax(), values.argmin()])
        texts = [brief(float(value), 3) for value in _cleaned(line, values[peaks])]
        write_values(sketch, graph(places[peaks], values[peaks]), 1j * np.sign(values[peaks]), texts, size)

    title = _with_unit(_influence_title(train, notation), train, notation)
    terms = [term for term, loads in (("Σ P·η", on_path), ("q·A", train.covered)) if len(loads)]
    if terms:
        title = f"{title}; {' + '.join(terms)} = {notation.stated(train.target.quantity, train.effect)}"
    return Panel(title, np.append(outline, base), draw, "influence")


def envelope_panel(
    envelope: Envelope,
    action: Action,
    notation: Notation,
    scales: Scales,
    now: InternalForces | None,
    permanent: str,
) -> Panel | None:
    """The envelope of N, V or M, unless it vanishes, with the diagram of the train where it stands `now`.

    `permanent` names the load case that it includes.
    """
    truss = envelope.truss
    values = envelope.curve(action).values
    bars, shares = envelope.sections
    lever = truss.typical_length if action == "M" else 1.0
    if np.abs(values).max() <= _NEGLIGIBLE * np.abs(envelope.curve("V").values).max() * lever:
        return None
    amount = scales.held(f"envelope/{action}", lambda: per_length(truss, np.abs(values).max()))
    sides = sides_of(truss, action) / amount
    spans = truss.segments[:, 1] - truss.segments[:, 0]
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
        beams = np.repeat(envelope.beams, 2)
        peaks = found.worst.values.ravel()
        order = np.argsort(-np.abs(peaks), kind="stable")[:100]
        at = truss.segments[beams, 0] + found.shares.ravel() * spans[beams] + sides[beams] * peaks
        texts = [trimmed(notation.action(action, peak)) for peak in peaks[order]]
        write_values(
            sketch, at[order], unit(sides[beams] * peaks)[order], texts, Box.around(truss.places).diagonal
        )

    if permanent:
        title = _("Envelope of {symbol} with “{case}”", symbol=action, case=permanent)
    else:
        title = _("Envelope of {symbol}", symbol=action)
    return Panel(
        heading(title, action, amount, notation), np.append(tips, truss.segments[envelope.beams]), draw
    )


def highlights(train: Train, shown: Set[str]) -> list[Marks]:
    """What lies under the members: the path, the bars that change sign, and that of the influence line."""
    segments = train.truss.segments
    bar = train.target.bar
    marks = [
        *_path_marks(train),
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
        runs_on_top = train.deck.places.imag.max() >= train.truss.places.imag.max()
        sketch.offset = 1j * (_ABOVE_TRUSS + 2 * _AXLE if runs_on_top else _ABOVE_TRUSS)
        draw_panel(sketch, panel)
    drawn = sketch.figure()
    return Figure.of(
        [*highlights(train, shown), *layout.marks, *drawn.marks, *drawn.labels, *layout.label_sources]
    )
