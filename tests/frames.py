"""Beams and frames for the tests, and a dense stiffness method that shares nothing with the program's."""

import itertools
import math
import string

import msgspec
import numpy as np
from hypothesis import assume
from hypothesis import strategies as st
from msgspec.structs import replace
from scipy.linalg import null_space
from trusses import grown_trusses

import statics_core as sc
from statics_core.document.document import from_state, with_subject
from statics_core.subjects.structure.model.structure import Load, Springs

STEEL = {"E": 2e8, "A": 5e-3, "I": 8e-5}


def chain(places, supports, loads=(), hinges="", member=None, **more):
    """Joints A, B, … joined by beams 1, 2, …; a place is x or (x, y)."""
    joints = {
        name: place if isinstance(place, tuple) else (place, 0)
        for name, place in zip(string.ascii_uppercase, places, strict=False)
    }
    members = {
        str(number): {
            "ends": list(ends),
            "kind": "beam",
            "hinges": [end for end in ends if end in hinges],
            **(member or {}),
        }
        for number, ends in enumerate(itertools.pairwise(joints), 1)
    }
    held = {joint: {"kind": kind} if isinstance(kind, str) else kind for joint, kind in supports.items()}
    return from_state(
        {
            "joints": joints,
            "members": members,
            "supports": held,
            "cases": {"dead": list(loads)} if loads else {},
            **more,
        }
    )


def simple_beam(span, loads=(), **more):
    return chain([0, span], {"A": "pin", "B": "roller"}, loads, **more)


def down(member, at, weight):
    return {"member": member, "at": at, "force": [0, -weight]}


def result_of(document):
    return sc.solve(document).to_dict()["cases"]["dead"]


def case_of(document):
    return sc.solve(document).load_case("dead")


def member_loads(load, length):
    """As point forces and couples: three Gauss points give a ramp's work on a cubic exactly."""
    if load.at is not None:
        return [(load.at, complex(*(load.force or (0, 0))), load.moment or 0)]
    start, end = load.start or 0, length if load.end is None else load.end
    first, last = complex(*load.line), complex(*(load.line_end or load.line))
    return [
        (start + (end - start) * share, (first + (last - first) * share) * (end - start) * weight / 2, 0)
        for node, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True)
        for share in [(node + 1) / 2]
    ]


def by_stiffness(document, loads=None):
    """Each member's N, V and M at both ends, the reactions and the moves; None for a mechanism."""
    structure = document.subject
    loads = structure.cases["dead"] if loads is None else loads
    at = {name: complex(*place) for name, place in structure.joints.items()}
    first, size, elements = {name: 3 * index for index, name in enumerate(at)}, 3 * len(at), {}
    for name, member in structure.members.items():
        rows = [first[end] + offset for end in member.ends for offset in range(3)]
        for side, end in enumerate(member.ends):
            if end in member.hinges:
                rows[3 * side + 2], size = size, size + 1
        elements[name] = rows
    stiffness, forces, parts = np.zeros((size, size)), np.zeros(size), {}
    for name, member in structure.members.items():
        span = at[member.ends[1]] - at[member.ends[0]]
        length, way, rows = abs(span), span / abs(span), elements[name]
        local, nodal, bends = np.zeros((6, 6)), np.zeros(6), [1, 2, 4, 5]
        local[np.ix_([0, 3], [0, 3])] = member.modulus * member.area / length * np.array([[1, -1], [-1, 1]])
        if member.kind == "beam":
            pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
            arms = [1, length] * 2
            local[np.ix_(bends, bends)] = (
                member.modulus * member.second_moment / length**3 * pattern * np.outer(arms, arms)
            )
        for station, force, moment in (
            part for load in loads if load.member == name for part in member_loads(load, length)
        ):
            share, force = station / length, force / way
            shapes = [
                np.polynomial.Polynomial(terms)
                for terms in (
                    [1, 0, -3, 2],
                    [0, length, -2 * length, length],
                    [0, 0, 3, -2],
                    [0, 0, -length, length],
                )
            ]
            nodal[[0, 3]] += force.real * np.array([1 - share, share])
            nodal[bends] += [
                force.imag * shape(share) + moment * shape.deriv()(share) / length for shape in shapes
            ]
        turn = np.kron(np.eye(2), [[way.real, way.imag, 0], [-way.imag, way.real, 0], [0, 0, 1]])
        stiffness[np.ix_(rows, rows)] += turn.T @ local @ turn
        forces[rows] += turn.T @ nodal
        parts[name] = local @ turn, nodal
    for load in (load for load in loads if load.joint):
        forces[first[load.joint] : first[load.joint] + 3] += *(load.force or (0, 0)), load.moment or 0
    held, sprung = [np.zeros(size)], stiffness.copy()
    for joint, support in structure.supports.items():
        angle, rows = math.radians(support.line_angle), np.eye(size)[first[joint] : first[joint] + 3]
        roller = math.cos(angle) * rows[0] + math.sin(angle) * rows[1]
        held += {
            "free": [],
            "roller": [roller],
            "guided": [roller, rows[2]],
            "pin": list(rows[:2]),
            "fixed": list(rows),
        }[support.kind]
        for row, spring in zip(
            rows, msgspec.structs.astuple(support.springs) if support.springs else (), strict=False
        ):
            sprung += (spring or 0) * np.outer(row, row)
    spinning = [row for row in range(2, 3 * len(at), 3) if not sprung[row].any()]
    free = null_space(np.array([*held, *np.eye(size)[spinning]]))
    reduced = free.T @ sprung @ free
    if reduced.size and np.linalg.svd(reduced)[1][-1] < 1e-9 * np.abs(sprung).max():
        return None
    settled = np.zeros(size)
    for load in (load for load in loads if load.support):
        settled[first[load.support] :][: len(load.settlement)] += load.settlement
    moves = settled + free @ np.linalg.solve(reduced, free.T @ (forces - stiffness @ settled))
    ends = {name: matrix @ moves[elements[name]] - nodal for name, (matrix, nodal) in parts.items()}
    return (
        {
            name: {"N": [-one[0], one[3]], "V": [one[1], -one[4]], "M": [-one[2], one[5]]}
            | {"rotations": list(moves[elements[name][2::3]])}
            for name, one in ends.items()
        },
        {
            joint: (stiffness @ moves - forces)[first[joint] : first[joint] + 3]
            for joint in structure.supports
        },
        {joint: moves[row : row + 3] for joint, row in first.items()},
    )


sizes = st.integers(-20, 20).filter(bool)
shares = st.integers(1, 19).map(lambda twentieths: twentieths / 20)


@st.composite
def loads_on(draw, lengths, upright=False):
    loads = []
    for _ in range(draw(st.integers(1, 4))):
        member = draw(st.sampled_from(list(lengths)))
        kind = draw(st.sampled_from(["force", "moment", "line", "part"]))
        vector = [0 if upright else draw(sizes), draw(sizes)]
        low, high = sorted(draw(st.lists(shares, min_size=2, max_size=2, unique=True)))
        other = [0 if upright else draw(sizes), draw(sizes)]
        loads.append(
            {"member": member}
            | {
                "force": {"at": low * lengths[member], "force": vector},
                "moment": {"at": low * lengths[member], "moment": vector[1]},
                "line": {"line": vector},
                "part": {
                    "line": vector,
                    "line_end": other,
                    "from": low * lengths[member],
                    "to": high * lengths[member],
                },
            }[kind]
        )
    return loads


@st.composite
def any_frames(draw):
    """Bars and beams between a few joints, on any supports. Some are mechanisms."""
    places = draw(
        st.lists(st.tuples(st.integers(0, 6), st.integers(0, 4)), min_size=2, max_size=6, unique=True)
    )
    joints = dict(zip("ABCDEF", places, strict=False))
    names = list(joints)
    pairs = {(draw(st.sampled_from(names[:index])), name) for index, name in enumerate(names) if index}
    pairs |= set(draw(st.lists(st.sampled_from(list(itertools.combinations(names, 2))), max_size=3)))
    members = {}
    for number, pair in enumerate(sorted(pairs), 1):
        member = {
            "ends": list(pair[:: draw(st.sampled_from([1, -1]))]),
            **STEEL,
            "I": draw(st.sampled_from([8e-5, 3e-4])),
        }
        if number == 1 or draw(st.integers(0, 4)):
            member |= {"kind": "beam", "hinges": [end for end in pair if not draw(st.integers(0, 5))]}
        members[str(number)] = member
    springs = st.fixed_dictionaries(
        {}, optional=dict.fromkeys(("x", "y", "rotation"), st.sampled_from([2e3, 5e4]))
    )
    supports = {
        joint: {
            "kind": draw(st.sampled_from(["fixed", "fixed", "pin", "roller", "guided", "free"])),
            "angle": draw(st.sampled_from([90, 60])),
            "springs": draw(springs),
        }
        for joint in draw(st.lists(st.sampled_from(names), min_size=1, max_size=3, unique=True))
    }
    lengths = {
        name: math.dist(*map(joints.get, member["ends"]))
        for name, member in members.items()
        if "kind" in member
    }
    loads = [
        *draw(loads_on(lengths)),
        {"joint": draw(st.sampled_from(names)), "force": [draw(sizes), draw(sizes)]},
    ]
    return from_state({"joints": joints, "members": members, "supports": supports, "cases": {"dead": loads}})


_SCHEMES = [
    ({"A": "pin", "E": "roller"}, ""),
    ({"B": "pin", "D": "roller"}, ""),
    ({"A": "fixed"}, ""),
    ({"E": "fixed"}, ""),
    ({"A": "pin", "B": "roller", "E": "roller"}, "C"),
    ({"A": "fixed", "D": "roller"}, "B"),
    ({"A": "fixed", "C": "roller", "E": "roller"}, "BD"),
]
_CONTINUOUS = [
    ({"A": "pin", "C": "roller", "E": "roller"}, ""),
    ({"A": "fixed", "D": "roller"}, ""),
    ({"A": "fixed", "E": "fixed"}, "C"),
]


def with_members(document, change):
    members = {name: change(member) for name, member in document.subject.members.items()}
    return with_subject(document, replace(document.subject, members=members))


@st.composite
def girders(draw, continuous=False):
    """Level beams of stepped stiffness, some drawn backwards; determinate unless `continuous` is allowed."""
    steps = draw(st.lists(st.integers(1, 6), min_size=4, max_size=4))
    supports, hinges = draw(st.sampled_from(_SCHEMES + _CONTINUOUS * continuous))
    loads = draw(loads_on({str(number): step for number, step in enumerate(steps, 1)}, upright=True))
    loads.append({"joint": draw(st.sampled_from("ABCDE")), "force": [0, draw(sizes)]})
    document = chain(list(itertools.accumulate(steps, initial=-3)), supports, loads, hinges, STEEL)
    return with_members(
        document,
        lambda member: replace(
            member,
            ends=member.ends[:: draw(st.sampled_from([1, 1, -1]))],
            second_moment=draw(st.sampled_from([8e-5, 2e-4])),
        ),
    )


@st.composite
def elastic_trusses(draw, imposing=True):
    """Stable ones, with unequal bars, and at times a spring, heat, a misfit and a settlement."""
    areas = st.sampled_from([1e-3, 2e-3, 5e-3])
    document = with_members(
        draw(grown_trusses()), lambda bar: replace(bar, modulus=2e8, area=draw(areas), expansion=1e-5)
    )
    structure = document.subject
    bars, held = (st.sampled_from(list(names)) for names in (structure.members, structure.supports))
    supports, loads = dict(structure.supports), structure.cases["dead"]
    if (last := supports[joint := draw(held)]).kind == "roller" and draw(st.booleans()):
        supports[joint] = replace(last, springs=Springs(x=5e4))
    if imposing and draw(st.booleans()):
        loads += (
            Load(member=draw(bars), temperature=30.0),
            Load(member=draw(bars), misfit=-1e-4),
            Load(support=draw(held), settlement=(1e-4, -3e-4)),
        )
    document = with_subject(document, replace(structure, supports=supports, cases={"dead": loads}))
    assume(not sc.solve(document).mechanisms and sc.solve(document).load_case(None).is_loaded)
    return document


def haunched(share, deepening):
    return {"haunches": [{"share": share, "ratio": deepening**3}] * 2}


haunches = st.none() | st.fixed_dictionaries(
    {"share": st.sampled_from([0.1, 0.25, 0.5, 0.8]), "ratio": st.sampled_from([1.5, 4, 30])}
)


@st.composite
def continuous_beams(draw):
    """With overhangs, fixed ends, springs, haunches, joints in a span, settlement and uneven warming."""
    steps = draw(st.lists(st.integers(1, 8), min_size=2, max_size=6))
    joints = {f"J{index}": (at, 2) for index, at in enumerate(itertools.accumulate(steps, initial=-3))}
    members = {
        str(number): {
            "ends": list(ends[:: draw(st.sampled_from([1, 1, -1]))]),
            "kind": "beam",
            **STEEL,
            "I": draw(st.sampled_from([8e-5, 3e-4])),
            "alpha": 1e-5,
            "depth": 0.3,
            "haunches": [draw(haunches), draw(haunches)] if draw(st.integers(0, 3)) == 0 else [None, None],
        }
        for number, ends in enumerate(itertools.pairwise(joints), 1)
    }
    kinds = st.sampled_from(
        [*[{"kind": "pin"}] * 3, {"kind": "fixed"}, {"kind": "pin", "springs": {"rotation": 9e3}}]
    )
    supports = {
        joint: draw(kinds) for joint in draw(st.lists(st.sampled_from(list(joints)), min_size=2, unique=True))
    }
    loads = draw(loads_on({str(number): step for number, step in enumerate(steps, 1)}, upright=True))
    extras = [
        {"joint": draw(st.sampled_from(list(joints))), "force": [0, draw(sizes)]},
        {"joint": draw(st.sampled_from(list(joints))), "moment": draw(sizes)},
        {"support": draw(st.sampled_from(list(supports))), "settlement": [0, -0.002]},
        {"member": draw(st.sampled_from(list(members))), "temperature_difference": 25},
    ]
    loads = loads[: draw(st.integers(1, 4))] + [load for load in extras if draw(st.integers(0, 3)) == 0]
    return from_state({"joints": joints, "members": members, "supports": supports, "cases": {"dead": loads}})


def frame_of(bays, heights, winds, feet="fixed", column=lambda: 1e-4, beam=lambda: 2e-4, area=0.01):
    lines, levels = np.cumsum([0, *bays]).tolist(), np.cumsum([0, *heights]).tolist()
    joints = {f"{line}/{level}": (x, y) for line, x in enumerate(lines) for level, y in enumerate(levels)}
    members = {}
    for line, level in np.ndindex(len(lines), len(heights)):
        head, alike = f"{line}/{level + 1}", {"kind": "beam", "E": 2e8, "A": area}
        members[f"c{head}"] = {"ends": [f"{line}/{level}", head][:: (-1) ** line], **alike, "I": column()}
        if line:
            members[f"b{head}"] = {
                "ends": [f"{line - 1}/{level + 1}", head][:: (-1) ** level],
                **alike,
                "I": beam(),
            }
    return from_state(
        {
            "joints": joints,
            "members": members,
            "supports": {f"{line}/0": {"kind": feet} for line in range(len(lines))},
            "cases": {
                "wind": [{"joint": f"0/{level}", "force": [wind, 0]} for level, wind in enumerate(winds, 1)]
            },
        }
    )


@st.composite
def storey_frames(draw):
    heights = draw(st.lists(st.integers(3, 6), min_size=1, max_size=5))
    inertias = st.sampled_from([1e-4, 3e-4])
    return frame_of(
        draw(st.lists(st.integers(3, 9), min_size=1, max_size=4)),
        heights,
        [draw(st.integers(1, 9)) for _ in heights],
        draw(st.sampled_from(["fixed", "pin"])),
        lambda: draw(inertias),
        lambda: draw(inertias),
    )
