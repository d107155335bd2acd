"""Trusses of the usual kinds, made from a few numbers. Each is stable and statically determinate."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, Message, _, ngettext
from statics_core.kit.subject import Parameter, Template

from ..editing.loading import FIRST_CASE
from ..model.naming import free_joint_names
from ..model.structure import Load, Member, Structure, Support
from .parameters import (
    depth_of,
    load_of,
    panels_of,
    span_of,
)

BarEnds = tuple[complex, complex]


def truss_of(
    bars: Iterable[BarEnds], supports: dict[complex, str], loaded: Iterable[complex], load: float
) -> Structure:
    """Build a truss from the ends of its bars. Joints are lettered from left to right, bars as they come."""
    ends = list(dict.fromkeys((tidy_point(start), tidy_point(end)) for start, end in bars if start != end))
    if any(start == end for start, end in ends):
        raise InputError(_("These lengths differ so much that two joints fall on the same point."))
    names = dict(zip(sorted({place for pair in ends for place in pair}), free_joint_names(()), strict=False))
    return Structure(
        joints={name: place for place, name in names.items()},
        members={
            str(number): Member((names[start], names[end])) for number, (start, end) in enumerate(ends, 1)
        },
        supports={
            names[tidy_point(place)]: Support("pin" if kind == "pin" else "roller")
            for place, kind in supports.items()
        },
        cases={FIRST_CASE: tuple(Load(names[tidy_point(place)], (0.0, -load)) for place in loaded if load)},
    )


def simply_supported(
    bars: Iterable[BarEnds], span: float, loaded: Iterable[complex], load: float
) -> Structure:
    """Build a truss on a pin at the origin and a roller at the end of the span."""
    return truss_of(bars, {0j: "pin", complex(span): "roller"}, loaded, load)


def _chord(points: Sequence[complex]) -> list[BarEnds]:
    return list(itertools.pairwise(points))


def stations(span: float, panels: int) -> list[complex]:
    """The panel points along a level chord."""
    return [complex(span * index / panels) for index in range(panels)] + [complex(span)]


def posts_and_diagonals(lower: Sequence[complex], upper: Sequence[complex], falling: bool) -> list[BarEnds]:
    """Two chords that meet at both ends, and their web. `falling` diagonals run down towards the middle."""
    panels = len(lower) - 1
    diagonals = [
        (upper[index], lower[index + 1])
        if (2 * index < panels - 1) == falling
        else (lower[index], upper[index + 1])
        for index in range(1, panels - 1)
    ]
    return [*_chord(upper), *_chord(lower), *zip(lower, upper, strict=True), *diagonals]


def require_panels(panels: int, least: int, even: bool = False) -> None:
    if even and (panels < least or panels % 2):
        raise InputError(_("This truss needs an even number of panels, at least {least}.", least=least))
    if panels < least:
        raise InputError(
            ngettext(
                "This truss needs at least {count} panel.", "This truss needs at least {count} panels.", least
            )
        )


def _pitch(span: float, panels: int, rise: float) -> list[complex]:
    """The panel points along the two slopes of a roof."""
    return [
        place + 1j * rise * (1 - abs(2 * index / panels - 1))
        for index, place in enumerate(stations(span, panels))
    ]


def _king_post(span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 2, even=True)
    upper = _pitch(span, panels, depth)
    return simply_supported(posts_and_diagonals(stations(span, panels), upper, True), span, upper[1:-1], load)


def _queen_post(span: float, depth: float, panels: int, load: float) -> Structure:
    if panels not in (3, 4):
        raise InputError(_("A queen-post truss has 3 panels (a bridge) or 4 (a roof with a ridge)."))
    lower = stations(span, 3)
    post = depth * (1 if panels == 3 else 2 / 3)
    heads = [place + 1j * post for place in lower[1:3]]
    ridge = [complex(span / 2, depth)] if panels == 4 else []
    bars = posts_and_diagonals(lower, [lower[0], *heads, lower[3]], False) + _chord(
        [heads[0], *ridge, heads[1]]
    )
    return simply_supported(bars, span, [heads[0], *ridge, heads[1]], load)


def parallel_girder(falling: bool, span: float, depth: float, panels: int, load: float) -> Structure:
    """A girder with parallel chords: Pratt's if its diagonals are `falling`, or else Howe's."""
    require_panels(panels, 2)
    lower = stations(span, panels)
    upper = [lower[0], *(place + 1j * depth for place in lower[1:-1]), lower[-1]]
    return simply_supported(posts_and_diagonals(lower, upper, falling), span, lower[1:-1], load)


def warren(span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 2)
    lower = stations(span, panels)
    upper = [(left + right) / 2 + 1j * depth for left, right in _chord(lower)]
    web = _chord([*itertools.chain.from_iterable(zip(lower, upper, strict=False)), lower[-1]])
    return simply_supported([*_chord(upper), *_chord(lower), *web], span, lower[1:-1], load)


def _k_truss(span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 2, even=True)
    lower = stations(span, panels)
    upper = [place + 1j * depth for place in lower]
    web = []
    for index, foot in enumerate(lower):
        if 2 * index == panels:
            web.append((foot, upper[index]))
        else:
            inward = index + (1 if 2 * index < panels else -1)
            middle = foot + 0.5j * depth
            web += [(foot, middle), (middle, upper[index]), (middle, lower[inward]), (middle, upper[inward])]
    return simply_supported([*_chord(upper), *_chord(lower), *web], span, lower[1:-1], load)


def _polonceau(span: float, depth: float, panels: int, load: float, camber: float) -> Structure:
    if panels not in (4, 8):
        raise InputError(_("A Polonceau truss has 4 panels (simple) or 8 (compound)."))
    ridge = complex(span / 2, depth)
    upper = _pitch(span, panels, depth)
    # The main strut stands square to the middle of the rafter.
    foot = ridge / 2 - 1j * ridge * (depth / 2 - camber) / ridge.real
    if not (0 <= camber < depth / 2 and foot.real < 0.49 * span):
        raise InputError(
            _(
                "The struts do not fit. Keep the depth well below half the span, "
                "and the camber below half the depth."
            )
        )
    half = [(upper[panels // 4], foot), (0j, foot), (foot, upper[panels // 2])]
    if panels == 8:
        low, high = foot / 2, (foot + ridge) / 2
        half = [
            half[0],
            *_chord([0j, low, foot, high, upper[4]]),
            *_chord([upper[1], low, upper[2], high, upper[3]]),
        ]
    mirror = {place: span - place.conjugate() for bar in half for place in bar} | dict(
        zip(upper, upper[::-1], strict=True)
    )
    bars = [
        *_chord(upper),
        *half,
        (foot, mirror[foot]),
        *((mirror[start], mirror[end]) for start, end in half),
    ]
    return simply_supported(bars, span, upper[1:-1], load)


def _scissor(span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 4, even=True)
    upper, lower = _pitch(span, panels, depth), _pitch(span, panels, depth / 3)
    bars = posts_and_diagonals(lower, upper, True)
    if panels == 4:
        bars = [*_chord(upper), *((place, lower[2]) for place in upper)]
    return simply_supported(bars, span, upper[1:-1], load)


def _parabola(span: float, panels: int, rise: float) -> list[complex]:
    return [
        place + 4j * rise * index * (panels - index) / panels**2
        for index, place in enumerate(stations(span, panels))
    ]


def _bowstring(span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 2)
    lower = stations(span, panels)
    return simply_supported(
        posts_and_diagonals(lower, _parabola(span, panels, depth), True), span, lower[1:-1], load
    )


def _tapering(wide: Sequence[complex], other: Sequence[complex]) -> list[BarEnds]:
    """Two chords that meet at their last point, and their web without the post at the open end."""
    posts = list(zip(wide[1:], other[1:], strict=True))
    return [*_chord(wide), *_chord(other), *posts, *zip(wide[:-2], other[1:-1], strict=True)]


def _between(start: complex, end: complex, panels: int) -> list[complex]:
    return [start + (end - start) * index / panels for index in range(panels)] + [end]


def _cantilever(span: float, depth: float, panels: int, load: float) -> Structure:
    require_panels(panels, 1)
    upper = _between(1j * depth, complex(span, depth), panels)
    lower = _between(0j, complex(span, depth), panels)
    return truss_of(_tapering(upper, lower), {lower[0]: "pin", upper[0]: "pin"}, upper[1:], load)


def _crane(span: float, depth: float, panels: int, load: float) -> Structure:
    """A mast with a jib. The span is the reach from the back of the mast, and the depth its height."""
    require_panels(panels, 1)
    width = span / 4
    tip = complex(span, depth)
    back = _between(0j, 1j * depth, panels + 1)
    front = _between(complex(width), complex(width, depth), panels + 1)
    mast = [
        *_chord(back),
        *_chord(front),
        *zip(back, front, strict=True),
        *zip(back[1:], front, strict=False),
    ]
    jib = _tapering(_between(front[-1], tip, panels), _between(front[-2], tip, panels))
    return truss_of([*mast, *jib], {back[0]: "pin", front[0]: "roller"}, [tip], load)


def _three_hinged(span: float, depth: float, panels: int, load: float) -> Structure:
    """A trussed arch under a level deck. The depth is the rise of the crown hinge."""
    require_panels(panels, 2, even=True)
    lower = _parabola(span, panels, depth)
    middle = panels // 2
    upper = [
        lower[middle] if index == middle else place + 1.2j * depth
        for index, place in enumerate(stations(span, panels))
    ]
    halves = (slice(middle + 1), slice(None, middle - 1, -1))
    bars = [
        bar
        for half in halves
        for bar in [(lower[half][0], upper[half][0]), *_tapering(upper[half], lower[half])]
    ]
    return truss_of(bars, {lower[0]: "pin", lower[-1]: "pin"}, upper[1:-1], load)


def truss_template(
    name: str,
    title: Message,
    build: Callable[..., Structure],
    span: float,
    depth: float,
    panels: int,
    *more: Parameter,
) -> Template:
    """The template of a truss that takes a span, a depth, a number of panels and a load on each joint."""
    return Template(
        name, title, build, (span_of(span), depth_of(depth), panels_of(panels), load_of(10.0), *more)
    )


_CAMBER = Parameter("camber", "length", 0.0, positive=False, label=N_("Camber"))
TEMPLATES = (
    truss_template("king-post", N_("King-post truss"), _king_post, 6, 2, 2),
    truss_template("queen-post", N_("Queen-post truss"), _queen_post, 9, 3, 4),
    truss_template("pratt", N_("Pratt girder"), partial(parallel_girder, True), 18, 3, 6),
    truss_template("howe", N_("Howe girder"), partial(parallel_girder, False), 18, 3, 6),
    truss_template("warren", N_("Warren girder"), warren, 16, 3, 4),
    truss_template("k", N_("K-girder"), _k_truss, 18, 5, 6),
    truss_template("polonceau", N_("Polonceau truss"), _polonceau, 12, 3, 4, _CAMBER),
    truss_template("polonceau-compound", N_("Compound Polonceau truss"), _polonceau, 16, 4, 8, _CAMBER),
    truss_template("scissor", N_("Scissor truss"), _scissor, 8, 4, 4),
    truss_template("bowstring", N_("Bowstring girder"), _bowstring, 18, 4.5, 6),
    truss_template("cantilever", N_("Cantilever truss"), _cantilever, 6, 3, 3),
    truss_template("crane", N_("Crane"), _crane, 8, 8, 3),
    truss_template("three-hinged", N_("Three-hinged arch"), _three_hinged, 18, 5, 6),
)
