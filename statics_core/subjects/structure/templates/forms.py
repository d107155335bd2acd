"""Girders whose form is computed from their load, and the other open systems."""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit.subject import Parameter, Template

from ..editing.loading import FIRST_CASE
from ..editing.moving import choose_train, set_moving
from ..model.structure import MOST_AXLES, Member, Structure
from .parameters import (
    load_of,
    panels_of,
    span_of,
)
from .trusses import (
    BarEnds,
    posts_and_diagonals,
    require_panels,
    simply_supported,
    stations,
    truss_of,
    truss_template,
    warren,
)

_HALVINGS = 100
_MOST_FOLDS = 20
_MOST_TRUSSED_PANELS = 256


def _funicular(panels: int, depth: float) -> list[float]:
    """The depths of a funicular polygon, H·h = M, for equal loads on the inner joints."""
    moments = [index * (panels - index) for index in range(panels + 1)]
    return [depth * moment / max(moments) for moment in moments]


def _girder(span: float, depths: Sequence[float], lower_share: float, load: float, on_top: bool) -> Structure:
    """A girder with these depths. The height of its lower chord is `lower_share` times the depth."""
    lower = [
        place + 1j * lower_share * depth
        for place, depth in zip(stations(span, len(depths) - 1), depths, strict=True)
    ]
    upper = [place + 1j * depth for place, depth in zip(lower, depths, strict=True)]
    return simply_supported(
        posts_and_diagonals(lower, upper, True), span, (upper if on_top else lower)[1:-1], load
    )


def _polygonal(lower_share: float, span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 2)
    return _girder(span, _funicular(panels, depth), lower_share, load, lower_share != 0)


def _pauli(span: float, depth: float, panels: int, load: float) -> Structure:
    """A lens girder whose chord force is constant.

    h·N = M/cos α from the support to the middle; N is found by halving until the depth there is right.
    """
    require_panels(panels, 2, even=True)
    step = 2 * span / panels

    def depths(force: float) -> list[float]:
        found = [0.0]
        for moment in _funicular(panels, 1.0)[1 : panels // 2 + 1]:
            ratio = (moment / (force * step)) ** 2
            before = found[-1]
            found.append(
                (math.sqrt(ratio * (before**2 + step**2 * (1 - ratio))) - ratio * before) / (1 - ratio)
                if ratio < 1
                else math.inf
            )
        return found

    low, high = 1 / step, 1 / step + 10 / depth
    for __ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if depths(middle)[-1] <= depth else (middle, high)
    if not math.isclose((half := depths(high))[-1], depth, rel_tol=1e-9):
        raise InputError(
            _("A Pauli girder with so many panels cannot be so deep. Take fewer, or less depth.")
        )
    return _girder(span, [*half, *half[-2::-1]], -0.5, load, True)


def _schwedler(span: float, depth: float, panels: int, load: float, live: float) -> Structure:
    """A girder whose diagonals never push under a moving load.

    h ∝ m·(n − m)/(G·n + P·m), level between its peaks. Panels whose diagonal could push get counters.
    """
    require_panels(panels, 4, even=True)
    if load <= 0:
        raise InputError(_("A Schwedler girder takes its form from a dead load that is more than zero."))
    half = np.maximum.accumulate(
        [index * (panels - index) / (load * panels + live * index) for index in range(panels // 2 + 1)]
    )
    depths = (depth * np.append(half, half[-2::-1]) / half[-1]).tolist()
    girder = _girder(span, depths, 0.0, load, False)
    lower = stations(span, panels)
    names = {place: name for name, place in girder.joints.items()}
    members = dict(girder.members)
    feet, heads = (
        [names[tidy_point(place + 1j * rise)] for place, rise in zip(lower, rises, strict=True)]
        for rises in ([0.0] * len(lower), depths)
    )
    for index in (index for index in range(1, panels - 1) if depths[index] == depths[index + 1]):
        for ends in ((heads[index], feet[index + 1]), (feet[index], heads[index + 1])):
            name = next((name for name, bar in members.items() if bar.ends == ends), str(len(members) + 1))
            members[name] = Member(ends, tension_only=True)
    train = [(tidy(index * span / panels), live) for index in range(min(panels - 1, MOST_AXLES))]
    loaded = set_moving(replace(girder, members=members), feet, train)
    return choose_train(loaded, permanent=FIRST_CASE, position=tidy(span / 2))


def _stiffened(way: int, span: float, depth: float, panels: int, load: float) -> Structure:
    """A chain over (1) or an arch under (−1) a girder with a hinge in its middle.

    Under the full load the polygon carries all of it.
    """
    require_panels(panels, 2, even=True)
    deck = stations(span, panels)
    step = span / panels
    polygon = [
        place + 1j * way * (1.5 * depth - sag)
        for place, sag in zip(deck, _funicular(panels, depth), strict=True)
    ]
    other = [place + complex(step / 2, -way * step / 2) for place in deck[:-1]]
    chords = [pair for index, pair in enumerate(itertools.pairwise(other), 1) if 2 * index != panels]
    web = [*zip(deck, other, strict=False), *zip(other, deck[1:], strict=True)]
    bars = [
        *itertools.pairwise(polygon),
        *list(zip(polygon, deck, strict=True))[1:-1],
        *itertools.pairwise(deck),
        *chords,
        *web,
    ]
    ends = polygon[0], polygon[-1]
    if way > 0:
        anchors = complex(-span / 4), complex(1.25 * span)
        bars = [*bars, *zip(anchors, ends, strict=True), *zip(ends, deck[::panels], strict=True)]
        ends = anchors
    return truss_of(bars, {0j: "pin", deck[-1]: "roller", **dict.fromkeys(ends, "pin")}, deck[1:-1], load)


def _polygon(way: int, span: float, depth: float, panels: int, load: float) -> Structure:
    """A chain (−1) or an arch (1) in the form that its loads ask for."""
    require_panels(panels, 2)
    joints = [
        place + 1j * way * rise
        for place, rise in zip(stations(span, panels), _funicular(panels, depth), strict=True)
    ]
    return truss_of(itertools.pairwise(joints), {0j: "pin", joints[-1]: "pin"}, joints[1:-1], load)


def _neville(span: float, panels: int, load: float) -> Structure:
    """A Warren girder of equilateral triangles."""
    return warren(span, span / panels * math.sqrt(3) / 2, panels, load)


def _lattice(span: float, panels: int, fold: int, load: float) -> Structure:
    """A girder in which every section cuts `fold` diagonals at 45°. They cross without joints."""
    if fold % 2 or not fold <= min(panels, _MOST_FOLDS):
        raise InputError(
            _(
                "The fold must be an even number, at most {most} and at most the number of panels.",
                most=_MOST_FOLDS,
            )
        )
    rows = fold // 2
    step = span / panels
    around = [*((index, 0) for index in range(panels)), *((panels, row) for row in range(rows))]
    around += [(panels - across, rows - up) for across, up in around]
    pairs = list(itertools.pairwise([*around, around[0]]))
    for slope in (1, -1):
        lines = defaultdict(list)
        for across, up in around:
            lines[across - slope * up].append((across, up))
        pairs += [(ends[0], ends[1]) for ends in lines.values() if len(ends) == 2]
    bars = [(step * complex(*start), step * complex(*end)) for start, end in pairs]
    return truss_of(
        bars,
        {0j: "pin", step * complex(panels): "roller"},
        [step * complex(index) for index in range(1, panels)],
        load,
    )


def _trussed(is_nested: bool, span: float, depth: float, panels: int, load: float) -> Structure:
    """A deck with a triangle under each load: Fink's reach the next larger one, Bollman's the supports."""
    most = _MOST_TRUSSED_PANELS
    if is_nested and (not 2 <= panels <= most or panels & (panels - 1)):
        raise InputError(
            _("This truss needs 2, 4, 8 or another power of two panels, up to {most}.", most=most)
        )
    if not 2 <= panels <= most:
        raise InputError(_("This truss needs from 2 to {most} panels.", most=most))
    deck = stations(span, panels)
    bars: list[BarEnds] = []
    for index in range(1, panels):
        reach = index & -index
        foot = deck[index] - 1j * depth * (min(1.0, 3 * reach / panels) if is_nested else 1.0)
        left, right = (deck[index - reach], deck[index + reach]) if is_nested else (deck[0], deck[-1])
        bars += [(deck[index], foot), (left, foot), (foot, right)]
    return simply_supported([*itertools.pairwise(deck), *bars], span, deck[1:-1], load)


_LIVE = Parameter("live", "force", 20, label=N_("Live load"))
_FOLD = Parameter("fold", "number", 2, label=N_("Fold"))
FORM_TEMPLATES = (
    truss_template("parabolic", N_("Parabolic girder"), partial(_polygonal, 0.0), 24, 4, 6),
    truss_template("fish-belly", N_("Fish-belly girder"), partial(_polygonal, -1.0), 24, 4, 6),
    truss_template("lens", N_("Lens girder"), partial(_polygonal, -0.5), 24, 5, 6),
    truss_template("sickle", N_("Sickle girder"), partial(_polygonal, 0.6), 24, 4, 6),
    truss_template("pauli", N_("Pauli girder"), _pauli, 24, 5, 6),
    truss_template("schwedler", N_("Schwedler girder"), _schwedler, 18, 3.5, 6, _LIVE),
    truss_template("chain", N_("Chain for its loads"), partial(_polygon, -1), 18, 5, 6),
    truss_template("polygonal-arch", N_("Arch for its loads"), partial(_polygon, 1), 18, 5, 6),
    truss_template("stiffened-chain", N_("Stiffened chain"), partial(_stiffened, 1), 14, 3, 4),
    truss_template("stiffened-arch", N_("Stiffened arch"), partial(_stiffened, -1), 20, 4, 4),
    Template("neville", N_("Neville girder"), _neville, (span_of(18), panels_of(5), load_of(10))),
    Template(
        "lattice",
        N_("Lattice girder"),
        _lattice,
        (span_of(18), panels_of(6), _FOLD, load_of(10)),
    ),
    truss_template("fink", N_("Fink girder"), partial(_trussed, True), 16, 3, 4),
    truss_template("bollman", N_("Bollman girder"), partial(_trussed, False), 16, 3, 4),
)
