"""Statically indeterminate structures made from a few numbers, with their stiffness."""

import itertools
from collections.abc import Sequence

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _
from statics_core.kit.subject import Parameter, Template

from ..editing.loading import FIRST_CASE
from ..editing.moving import choose_train, set_moving
from ..editing.sections import set_members
from ..model.naming import free_bar_names, letters
from ..model.structure import Load, Member, Structure, Support, SupportKind, check_size
from .beams import beam_chain, dead_loaded, uniform_on
from .parameters import (
    AREA,
    MODULUS,
    SECOND_MOMENT,
    depth_of,
    line_load_of,
    load_of,
    panels_of,
    span_of,
    wind_of,
)
from .trusses import BarEnds, require_panels, stations, truss_of

_MOST_SPANS = 1000
_EXPANSION = 12e-6


def _continuous(span: float, spans: int, line: float, modulus: float, inertia: float) -> Structure:
    """A continuous beam whose outer spans are a fifth shorter, which evens out the moments."""
    if spans > _MOST_SPANS:
        raise InputError(_("This template has up to {most} spans.", most=_MOST_SPANS))
    lengths = [span * (0.8 if spans > 2 and index in (0, spans - 1) else 1) for index in range(spans)]
    supports: dict[int, SupportKind] = {index: "roller" if index else "pin" for index in range(spans + 1)}
    beam = beam_chain(
        itertools.accumulate(lengths, initial=0.0), supports, modulus=modulus, second_moment=inertia
    )
    return dead_loaded(beam, *(uniform_on(member, line) for member in beam.members))


def _portal(span: float, depth: float, line: float, wind: float, modulus: float, inertia: float) -> Structure:
    corners = [0, 1j * depth, complex(span, depth), span]
    frame = beam_chain(corners, {0: "fixed", -1: "fixed"}, modulus=modulus, second_moment=inertia)
    return dead_loaded(frame, uniform_on("2", line), Load("B", (wind, 0.0)))


def _storeys(
    span: float, depth: float, bays: int, storeys: int, wind: float, modulus: float, inertia: float
) -> Structure:
    """A storey frame. Its beams are twice as stiff as its columns, and the roof gets half a floor's wind."""
    check_size((2 * bays + 1) * storeys)
    grid = [[f"{letters(line).upper()}{level}" for line in range(bays + 1)] for level in range(storeys + 1)]
    joints = {
        name: tidy_point(complex(span * line, depth * level))
        for level, row in enumerate(grid)
        for line, name in enumerate(row)
    }
    members = []
    for below, row in itertools.pairwise(grid):
        for pairs, factor in ((zip(below, row, strict=True), 1), (itertools.pairwise(row), 2)):
            members += [Member(ends, "beam", modulus, second_moment=factor * inertia) for ends in pairs]
    frame = Structure(
        joints, dict(zip(free_bar_names(()), members, strict=False)), dict.fromkeys(grid[0], Support("fixed"))
    )
    loads = tuple(Load(row[0], (wind / (2 if row is grid[-1] else 1), 0.0)) for row in grid[1:] if wind)
    return replace(frame, cases={"wind": loads})


def _stiffened(truss: Structure, modulus: float, area: float) -> Structure:
    """Give all bars the same E, A and expansion."""
    return set_members(truss, truss.members, modulus=modulus, area=area, expansion=_EXPANSION)


def _panels(lower: Sequence[complex], upper: Sequence[complex]) -> list[BarEnds]:
    return [*itertools.pairwise(upper), *itertools.pairwise(lower), *zip(lower, upper, strict=True)]


def _cross_braced(
    span: float, depth: float, panels: int, load: float, modulus: float, area: float
) -> Structure:
    lower = stations(span, panels)
    upper = [place + 1j * depth for place in lower]
    crosses = [*zip(upper, lower[1:], strict=False), *zip(lower, upper[1:], strict=False)]
    truss = truss_of(
        [*_panels(lower, upper), *crosses], {0j: "pin", lower[-1]: "roller"}, lower[1:-1] or upper[-1:], load
    )
    return _stiffened(truss, modulus, area)


def _spandrel_arch(
    span: float, depth: float, panels: int, load: float, modulus: float, area: float
) -> Structure:
    """A parabola under a level deck. The path along the deck is there for the thrust's influence line."""
    require_panels(panels, 2, even=True)
    lower = [
        place + 2.8j * depth * (place.real / span) * (1 - place.real / span)
        for place in stations(span, panels)
    ]
    upper = [complex(place.real, depth) for place in lower]
    diagonals = [
        (upper[index], lower[index + 1]) if 2 * index < panels else (lower[index], upper[index + 1])
        for index in range(panels)
    ]
    arch = truss_of([*_panels(lower, upper), *diagonals], {0j: "pin", lower[-1]: "pin"}, upper[1:-1], load)
    arch = choose_train(arch, permanent=FIRST_CASE)
    names = {place: name for name, place in arch.joints.items()}
    return set_moving(
        _stiffened(arch, modulus, area), [names[tidy_point(place)] for place in upper], [(0, abs(load))]
    )


def _taut(span: float, load: float, modulus: float, area: float) -> Structure:
    """Two bars in line between pins, which carry their load only by sagging."""
    ends = stations(span, 2)
    return _stiffened(
        truss_of(itertools.pairwise(ends), {0j: "pin", ends[-1]: "pin"}, ends[1:2], load), modulus, area
    )


ELASTIC_TEMPLATES = (
    Template(
        "cross-braced",
        N_("Cross-braced girder"),
        _cross_braced,
        (span_of(8), depth_of(3), panels_of(2), load_of(50), MODULUS, AREA),
        "force-method",
    ),
    Template(
        "two-hinged-arch",
        N_("Two-hinged arch"),
        _spandrel_arch,
        (span_of(24), depth_of(6), panels_of(6), load_of(50), MODULUS, AREA),
    ),
    Template(
        "exceptional-truss",
        N_("Two bars in line"),
        _taut,
        (span_of(10), load_of(10), MODULUS, AREA),
        "finite-sag",
    ),
    Template(
        "continuous-beam",
        N_("Continuous beam"),
        _continuous,
        (
            span_of(7.5),
            Parameter("spans", "number", 3, label=N_("Spans")),
            line_load_of(10),
            MODULUS,
            SECOND_MOMENT,
        ),
        "fixed-points",
    ),
    Template(
        "portal",
        N_("Portal frame"),
        _portal,
        (span_of(8), depth_of(5), line_load_of(10), wind_of(20), MODULUS, SECOND_MOMENT),
        "diagrams",
    ),
    Template(
        "storey-frame",
        N_("Storey frame under wind"),
        _storeys,
        (
            span_of(6),
            depth_of(3.5),
            Parameter("bays", "number", 3, label=N_("Bays")),
            Parameter("storeys", "number", 4, label=N_("Storeys")),
            wind_of(20),
            MODULUS,
            SECOND_MOMENT,
        ),
        "cantilever-method",
    ),
)
