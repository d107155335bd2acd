"""Trusses for the tests: a few by name, and any number at random."""

import itertools
from pathlib import Path

from hypothesis import strategies as st

from statics_core import load
from statics_core.document.document import from_state, with_subject

TESTS = Path(__file__).parent
CASES = sorted(path for path in (TESTS / "cases").glob("*.json") if ".expected" not in path.name)
RAFTER = -2.5 * 13**0.5


def case_file(name):
    return load(TESTS / "cases" / f"{name}.json")


def build(joints, bars, supports, loads=None, **more):
    """Bars are pairs of joint names; a support is "pin", "roller" or a roller's angle."""
    held = {
        joint: {"kind": kind} if isinstance(kind, str) else {"kind": "roller", "angle": kind}
        for joint, kind in supports.items()
    }
    bars = bars.split() if isinstance(bars, str) else bars
    return from_state(
        {
            "joints": joints,
            "members": {str(number): {"ends": list(ends)} for number, ends in enumerate(bars, 1)},
            "supports": held,
            "cases": {"dead": [{"joint": joint, "force": force} for joint, force in loads.items()]}
            if loads
            else {},
            **more,
        }
    )


def king_post(**more):
    joints = {"A": (0, 0), "B": (6, 0), "C": (3, 2), "D": (3, 0)}
    return build(
        joints, "AC CB AD DB CD", {"A": "pin", "B": "roller"}, {"C": (0, -10)}, title="King post", **more
    )


def girder(panels, panel=3.0, depth=4.0, load=10.0):
    """A Pratt girder, loaded at its lower joints."""
    joints = {f"L{index}": (panel * index, 0) for index in range(panels + 1)}
    joints |= {f"U{index}": (panel * index, depth) for index in range(1, panels)}
    bars = [(f"L{index}", f"L{index + 1}") for index in range(panels)]
    bars += [("L0", "U1"), (f"U{panels - 1}", f"L{panels}")]
    for index in range(1, panels):
        bars.append((f"L{index}", f"U{index}"))
        if index < panels - 1:
            bars.append((f"U{index}", f"U{index + 1}"))
            bars.append(
                (f"U{index}", f"L{index + 1}") if 2 * index < panels else (f"L{index}", f"U{index + 1}")
            )
    loads = {f"L{index}": (0, -load) for index in range(1, panels)}
    return build(joints, bars, {"L0": "pin", f"L{panels}": "roller"}, loads)


# A coarse grid makes bars cross in one point, overlap and run through joints, as hand-drawn ones do.
grid_points = st.tuples(st.integers(0, 6), st.integers(0, 4))
forces = st.one_of(
    st.tuples(st.just(0), st.integers(-9, 9)), st.tuples(st.integers(-9, 9), st.integers(-9, 9))
)
support_kinds = st.sampled_from(["pin", "roller", 0, 30, 135])


@st.composite
def grown_trusses(draw):
    """Each new joint hangs on two old ones, so most are stable; some bars are added or dropped."""
    places = draw(st.lists(grid_points, min_size=3, max_size=9, unique=True))
    names = "ABCDEFGHI"[: len(places)]
    bars = [("A", "B")]
    for count, name in enumerate(names[2:], 2):
        bars += [(old, name) for old in draw(st.permutations(names[:count]))[:2]]
    bars += draw(st.lists(st.sampled_from(list(itertools.combinations(names, 2))), max_size=2))
    if draw(st.integers(0, 5)) == 0:
        bars.pop(draw(st.integers(0, len(bars) - 1)))
    pinned, other = draw(st.permutations(names))[:2]
    loads = draw(st.dictionaries(st.sampled_from(names), forces, min_size=1, max_size=4))
    return build(
        dict(zip(names, places, strict=True)), bars, {pinned: "pin", other: draw(support_kinds)}, loads
    )


@st.composite
def scribbles(draw):
    """Anything that the editor can make: loose joints, separate pieces, any number of supports."""
    places = draw(st.lists(grid_points, min_size=2, max_size=8, unique=True))
    names = "ABCDEFGH"[: len(places)]
    bars = draw(st.lists(st.sampled_from(list(itertools.permutations(names, 2))), max_size=12))
    supports = draw(st.dictionaries(st.sampled_from(names), st.just("pin") | support_kinds))
    loads = draw(st.dictionaries(st.sampled_from(names), forces, max_size=3))
    return build(dict(zip(names, places, strict=True)), bars, supports, loads)


any_truss = grown_trusses() | scribbles()


def on_subject(edit):
    """An edit of a subject's inputs as an edit of the document that holds them."""
    return lambda document, *given, **named: with_subject(document, edit(document.subject, *given, **named))
