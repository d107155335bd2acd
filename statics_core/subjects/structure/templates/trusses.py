"""Trusses of the usual kinds, made from a few numbers. Each is stable and statically determinate."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.kit.subject import Parameter, Template

from ..editing.loading import FIRST_CASE
from ..model.naming import free_joint_names
from ..model.structure import Load, Member, Structure, Support

Bar = tuple[complex, complex]


def truss_of(
    bars: Iterable[Bar], supports: dict[complex, str], loaded: Iterable[complex], load: float
) -> Structure:
    """Joints are lettered from left to right; bars are numbered as they come."""
    ends = list(dict.fromkeys((tidy_point(start), tidy_point(end)) for start, end in bars if start != end))
    if any(start == end for start, end in ends):
        raise InputError("these lengths differ so much that two joints fall on the same point.")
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


def simply_supported(bars: Iterable[Bar], span: float, loaded: Iterable[complex], load: float) -> Structure:
    return truss_of(bars, {0j: "pin", complex(span): "roller"}, loaded, load)


def _chord(points: Sequence[complex]) -> list[Bar]:
    return list(itertools.pairwise(points))


def stations(span: float, panels: int) -> list[complex]:
    return [complex(span * index / panels) for index in range(panels)] + [complex(span)]


def posts_and_diagonals(lower: Sequence[complex], upper: Sequence[complex], falling: bool) -> list[Bar]:
    """Between chords that meet at both ends. `falling` diagonals run down towards the middle."""
    panels = len(lower) - 1
    diagonals = [
        (upper[index], lower[index + 1])
        if (2 * index < panels - 1) == falling
        else (lower[index], upper[index + 1])
        for index in range(1, panels - 1)
    ]
    return [*_chord(upper), *_chord(lower), *zip(lower, upper, strict=True), *diagonals]


def require_panels(panels: int, least: int, even: bool = False) -> None:
    if panels < least or (even and panels % 2):
        raise InputError(
            f"this truss needs {'an even number of panels, ' if even else ''}at "
            f"least {least}{'' if even else ' panels'}."
        )


def _pitch(span: float, panels: int, rise: float) -> list[complex]:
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
        raise InputError("a queen-post truss has 3 panels (a bridge) or 4 (a roof with a ridge).")
    lower, post = stations(span, 3), depth * (1 if panels == 3 else 2 / 3)
    heads = [place + 1j * post for place in lower[1:3]]
    ridge = [complex(span / 2, depth)] * (panels == 4)
    bars = posts_and_diagonals(lower, [lower[0], *heads, lower[3]], False) + _chord(
        [heads[0], *ridge, heads[1]]
    )
    return simply_supported(bars, span, [heads[0], *ridge, heads[1]], load)


def parallel_girder(falling: bool, span: float, depth: float, panels: int, load: float) -> Structure:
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
    upper, web = [place + 1j * depth for place in lower], []
    for index, foot in enumerate(lower):
        if 2 * index == panels:
            web.append((foot, upper[index]))
        else:
            inward, middle = index + (1 if 2 * index < panels else -1), foot + 0.5j * depth
            web += [(foot, middle), (middle, upper[index]), (middle, lower[inward]), (middle, upper[inward])]
    return simply_supported([*_chord(upper), *_chord(lower), *web], span, lower[1:-1], load)


def _polonceau(span: float, depth: float, panels: int, load: float, camber: float) -> Structure:
    if panels not in (4, 8):
        raise InputError("a Polonceau truss has 4 panels (simple) or 8 (compound).")
    ridge, upper = complex(span / 2, depth), _pitch(span, panels, depth)
    # The main strut stands square to the middle of the rafter.
    foot = ridge / 2 - 1j * ridge * (depth / 2 - camber) / ridge.real
    if not (0 <= camber < depth / 2 and foot.real < 0.49 * span):
        raise InputError(
            "the struts do not fit: keep the depth well below half the span, "
            "and the camber below half the depth."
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


def _tapering(wide: Sequence[complex], other: Sequence[complex]) -> list[Bar]:
    """Between two chords that meet at their last point, without the post at the open end."""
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
    """The span is the reach from the back of the mast, and the depth its height."""
    require_panels(panels, 1)
    width, tip = span / 4, complex(span, depth)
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
    """The depth is the rise of the crown hinge."""
    require_panels(panels, 2, even=True)
    lower, middle = _parabola(span, panels, depth), panels // 2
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
    title: str,
    build: Callable[..., Structure],
    span: float,
    depth: float,
    panels: int,
    *more: Parameter,
) -> Template:
    sizes = (
        Parameter("span", "length", span),
        Parameter("depth", "length", depth),
        Parameter("panels", "number", panels),
    )
    return Template(name, title, build, (*sizes, Parameter("load", "force", 10.0, positive=False), *more))


_CAMBER = Parameter("camber", "length", 0.0, positive=False)
TEMPLATES = (
    truss_template("king-post", "King-post truss", _king_post, 6, 2, 2),
    truss_template("queen-post", "Queen-post truss", _queen_post, 9, 3, 4),
    truss_template("pratt", "Pratt girder", partial(parallel_girder, True), 18, 3, 6),
    truss_template("howe", "Howe girder", partial(parallel_girder, False), 18, 3, 6),
    truss_template("warren", "Warren girder", warren, 16, 3, 4),
    truss_template("k", "K-girder", _k_truss, 18, 5, 6),
    truss_template("polonceau", "Polonceau truss", _polonceau, 12, 3, 4, _CAMBER),
    truss_template("polonceau-compound", "Compound Polonceau truss", _polonceau, 16, 4, 8, _CAMBER),
    truss_template("scissor", "Scissor truss", _scissor, 8, 4, 4),
    truss_template("bowstring", "Bowstring girder", _bowstring, 18, 4.5, 6),
    truss_template("cantilever", "Cantilever truss", _cantilever, 6, 3, 3),
    truss_template("crane", "Crane", _crane, 8, 8, 3),
    truss_template("three-hinged", "Three-hinged arch", _three_hinged, 18, 5, 6),
)
