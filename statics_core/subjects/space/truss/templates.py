"""The classical space trusses. Rings are lettered from the top, and their joints numbered round."""

import cmath
import itertools
import math
from collections.abc import Iterable, Mapping, Sequence

from statics_core.base.errors import InputError
from statics_core.base.screws import SpacePoint, tidy_space_point
from statics_core.base.text import N_, _
from statics_core.kit.subject import Parameter, Template
from statics_core.subjects.structure.model.naming import letters
from statics_core.subjects.structure.model.structure import Member, check_size

from .model import SpaceLoad, SpaceSupport, SpaceTruss

_PIN = SpaceSupport("pin")
Bars = Iterable[tuple[str, str]]


def _truss(
    joints: Mapping[str, Sequence[float]],
    bars: Bars,
    supports: dict[str, SpaceSupport],
    **cases: Mapping[str, SpacePoint],
) -> SpaceTruss:
    size = max(abs(value) for spot in joints.values() for value in spot)
    return SpaceTruss(
        {name: tidy_space_point(spot, size) for name, spot in joints.items()},
        {str(number): Member(ends) for number, ends in enumerate(bars, 1)},
        supports,
        {case: tuple(SpaceLoad(*load) for load in loads.items()) for case, loads in cases.items()},
    )


def _at_least(name: str, value: int, least: int) -> None:
    if value < least:
        raise InputError(_("“{parameter}” must be at least {least}.", parameter=name, least=least))


class _Rings:
    """The joints of regular polygons about the z axis, from the top down. The lowest is pinned.

    Each ring is given by its radius, its height and the share of a side that it is turned by.
    """

    def __init__(self, sides: int, rings: Sequence[tuple[float, float, float]]) -> None:
        _at_least("sides", sides, 3)
        check_size(3 * sides * (len(rings) - 1))
        self._sides = sides
        self.storeys = len(rings) - 1
        self.free = list(itertools.product(range(self.storeys), range(sides)))
        self.joints: dict[str, SpacePoint] = {}
        for (ring, (radius, height, turn)), side in itertools.product(enumerate(rings), range(sides)):
            point = cmath.rect(radius, 2 * math.pi * (side + turn) / sides)
            self.joints[self(ring, side)] = point.real, point.imag, height
        self.pins = {self(self.storeys, side): _PIN for side in range(sides)}

    def __call__(self, ring: int, side: int) -> str:
        """The name of a joint."""
        return f"{letters(ring).upper()}{side % self._sides + 1}"

    def bars(self, *steps: tuple[int, int]) -> Bars:
        """The bars from every free joint to those that lie so many rings down and sides on."""
        return (
            (self(ring, side), self(ring + down, side + on)) for ring, side in self.free for down, on in steps
        )

    def loads(self, load: float, single: str) -> dict[str, dict[str, SpacePoint]]:
        """Two load cases: one with a load on every free joint, and one on the `single` joint alone."""
        return {
            "dead": {self(*joint): (0.0, 0.0, -load) for joint in self.free},
            "single": {single: (0.0, 0.0, -load)},
        }


def _arc(span: float, rise: float) -> tuple[float, float]:
    """The radius of a circular arc, and the angle from its crown to its foot."""
    return (span**2 / 4 + rise**2) / (2 * rise), 2 * math.atan2(rise, span / 2)


def _cap(
    span: float, rise: float, storeys: int, twist: float, opening: float
) -> list[tuple[float, float, float]]:
    """Rings on a sphere, evenly spaced from an open crown down."""
    radius, foot = _arc(span, rise)
    angles = [foot * (opening + (1 - opening) * ring / storeys) for ring in range(storeys + 1)]
    # cos(angle) − cos(foot) as a product, since in a very flat cap both cosines round to 1.
    heights = [2 * math.sin((foot + angle) / 2) * math.sin((foot - angle) / 2) for angle in angles]
    return [
        (radius * math.sin(angle), rise * heights[ring] / heights[0], twist * ring)
        for ring, angle in enumerate(angles)
    ]


def _tripod(span: float, height: float, load: float) -> SpaceTruss:
    feet = {"A": (0.0, 0.1 * span, 0.0), "B": (span, 0.0, 0.0), "C": (0.6 * span, 0.8 * span, 0.0)}
    joints = {**feet, "D": (0.4 * span, 0.3 * span, height)}
    return _truss(
        joints,
        (("D", foot) for foot in feet),
        dict.fromkeys(feet, _PIN),
        dead={"D": tidy_space_point((0.3 * load, 0.1 * load, -load))},
    )


def _tower(width: float, top: float, height: float, storeys: int, load: float, wind: float) -> SpaceTruss:
    shares = [ring / storeys for ring in range(storeys + 1)]
    rings = _Rings(
        4, [((top + (width - top) * share) / math.sqrt(2), height * (1 - share), 0.5) for share in shares]
    )
    return _truss(
        rings.joints,
        rings.bars((0, 1), (1, 0), (1, 1)),
        rings.pins,
        wind={rings(ring, side): (wind, 0.0, 0.0) for ring in range(storeys) for side in (1, 2)},
        dead={rings(0, side): (0.0, 0.0, -load) for side in range(4)},
    )


def _schwedler(span: float, rise: float, sides: int, storeys: int, load: float) -> SpaceTruss:
    rings = _Rings(sides, _cap(span, rise, storeys, 0.0, 0.2))
    return _truss(
        rings.joints,
        rings.bars((0, 1), (1, 0), (1, 1)),
        rings.pins,
        **rings.loads(load, rings(min(1, storeys - 1), 0)),
    )


def _network(span: float, rise: float, sides: int, storeys: int, load: float) -> SpaceTruss:
    rings = _Rings(sides, _cap(span, rise, storeys, 0.5, 0.25))
    cases = rings.loads(load, rings(0, 0))
    return _truss(
        rings.joints,
        rings.bars((0, 1), (1, -1), (1, 0)),
        rings.pins,
        single=cases["single"],
        dead=cases["dead"],
    )


def _leipzig(span: float, rise: float, sides: int, load: float) -> SpaceTruss:
    _at_least("sides", sides, 3)
    corner = span / 2 / math.cos(math.pi / sides)
    rings = _Rings(sides, [(corner / 3, rise, 0.5), (corner * 7 / 9, rise * 4 / 7, 0.5), (corner, 0.0, 0.5)])
    joints = dict(rings.joints)
    bars: list[tuple[str, str]] = []
    for side in range(sides):
        middle = f"M{side + 1}"
        ends = (rings.joints[rings(1, side + on)] for on in (0, 1))
        joints[middle] = tidy_space_point([sum(pair) / 2 for pair in zip(*ends, strict=True)])
        bars += [
            (rings(0, side), rings(0, side + 1)),
            (rings(0, side), rings(1, side)),
            (rings(1, side), rings(2, side)),
        ]
        bars += [(middle, rings(ring, side + on)) for ring in range(3) for on in (0, 1)]
    cases = rings.loads(load, rings(0, 0))
    return _truss(joints, bars, rings.pins, single=cases["single"], dead=cases["dead"])


def _barrel(span: float, rise: float, bay: float, faces: int, bays: int, load: float) -> SpaceTruss:
    _at_least("faces", faces, 4)
    _at_least("bays", bays, 2)
    check_size(3 * faces * bays)
    radius, half = _arc(span, rise)

    def name(point: int, station: int) -> str:
        return f"{letters(point).upper()}{station}"

    inner = range(1, bays)
    joints = {}
    supports = {}
    for point, station in itertools.product(range(faces + 1), range(bays + 1)):
        angle = half * (2 * point / faces - 1)
        is_eave = point in (0, faces)
        if not is_eave or station in inner:
            joints[name(point, station)] = (
                bay * station,
                radius * math.sin(angle),
                radius * (math.cos(angle) - math.cos(half)),
            )
            if is_eave or station not in inner:
                supports[name(point, station)] = (
                    _PIN if is_eave else SpaceSupport("roller", ((0.0, 1.0, 0.0), (0.0, 0.0, 1.0)))
                )
    supports[name(faces // 2, 0)] = _PIN
    bars = [(name(point, station), name(point + 1, station)) for point in range(faces) for station in inner]
    bars += [
        (name(point, station), name(point, station + 1))
        for point in range(1, faces)
        for station in range(bays)
    ]
    bars += [
        (name(point, station), name(point + 1, station + 1))
        for point in range(1, faces - 1)
        for station in range(bays)
    ]
    dead = {name(point, station): (0.0, 0.0, -load) for point in range(1, faces) for station in inner}
    return _truss(joints, bars, supports, single={name(faces // 2, bays // 2): (0.0, 0.0, -load)}, dead=dead)


def _zimmermann(span: float, width: float, rise: float, wall: float, load: float) -> SpaceTruss:
    """A rectangular crown on an octagon, with the proportions that Föppl gives for the Reichstag's."""
    crown = ["I", "II", "III", "IV"]
    octagon = ["V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]
    near_x = 0.2 * span
    near_y = width * 3.8 / 17.5
    far_x, far_y = span / 2, width / 2
    half = [(far_x, near_y), (far_x, -near_y), (near_x, -far_y), (-near_x, -far_y)]
    outline = [*half, *((-x, -y) for x, y in half)]
    corners = [(near_x, -near_y), (-near_x, -near_y), (-near_x, near_y), (near_x, near_y)]
    joints = {name: (x, y, wall + rise) for name, (x, y) in zip(crown, corners, strict=True)}
    for suffix, height in (("", wall), ("f", 0.0)):
        joints |= {name + suffix: (x, y, height) for name, (x, y) in zip(octagon, outline, strict=True)}
    bars = [(name, crown[(index + 1) % 4]) for index, name in enumerate(crown)]
    bars += [(crown[index % 4], octagon[(2 * index + on) % 8]) for index in range(1, 5) for on in range(3)]
    bars += [(octagon[index % 8], octagon[(index + 1) % 8]) for index in range(2, 10)]
    for index in (2, 4, 6, 0):
        first, second = octagon[index : index + 2]
        bars += [(first, f"{first}f"), (first, f"{second}f"), (second, f"{second}f")]
    down = (0.0, 0.0, -load)
    return _truss(
        joints,
        bars,
        {f"{name}f": _PIN for name in octagon},
        single={"I": down},
        dead=dict.fromkeys(crown, down),
    )


_LENGTHS = {
    "span": N_("Span"),
    "width": N_("Width"),
    "top": N_("Width at the top"),
    "height": N_("Height"),
    "rise": N_("Rise"),
    "bay": N_("Length of a bay"),
    "wall": N_("Height of the wall"),
}
_COUNTS = {"storeys": N_("Storeys"), "sides": N_("Sides"), "faces": N_("Faces"), "bays": N_("Bays")}


def _parameters(**defaults: float) -> tuple[Parameter, ...]:
    """These lengths and counts, and then the load on a joint."""
    labels = _LENGTHS | _COUNTS
    own = (
        Parameter(name, "number" if name in _COUNTS else "length", default, label=labels[name])
        for name, default in defaults.items()
    )
    return (*own, Parameter("load", "force", 10, label=N_("Load")))


_WIND = Parameter("wind", "force", 2, positive=False, label=N_("Wind"))
TEMPLATES = (
    Template("tripod", N_("Tripod"), _tripod, _parameters(span=5, height=4)),
    Template(
        "tower", N_("Lattice tower"), _tower, (*_parameters(width=5, top=2.5, height=9, storeys=3), _WIND)
    ),
    Template(
        "schwedler-dome", N_("Schwedler dome"), _schwedler, _parameters(span=20, rise=7, sides=8, storeys=3)
    ),
    Template("network-dome", N_("Network dome"), _network, _parameters(span=20, rise=8, sides=5, storeys=2)),
    Template(
        "barrel-lattice", N_("Barrel lattice"), _barrel, _parameters(span=12, rise=5, bay=3, faces=6, bays=4)
    ),
    Template(
        "zimmermann-dome",
        N_("Zimmermann dome"),
        _zimmermann,
        _parameters(span=25, width=17.5, rise=10, wall=4),
    ),
    Template("leipzig-dome", N_("Leipzig dome"), _leipzig, _parameters(span=18, rise=7, sides=4)),
)
