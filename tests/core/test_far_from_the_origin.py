"""Survey coordinates are rounded more coarsely. That must neither hide a mechanism nor make one."""

import cmath

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from samples import INPUTS

import statics_core as sc
from statics_core.base.rounding import tidy, tidy_point
from statics_core.document.document import from_state, with_subject

origins = st.builds(complex, st.floats(3e5, 4e7), st.floats(1e6, 9e6))


def test_two_bars_in_line_are_a_mechanism():
    result = sc.solve(sc.load(INPUTS / "in-line-far-away.seileck")).to_dict()
    assert result["mechanisms"] == 1 and "cannot_carry" in result["cases"]["dead"]


@given(origins, st.floats(0.1, 1.4), st.floats(0.3, 9), st.floats(0.3, 9), st.sampled_from(["bar", "beam"]))
def test_three_hinges_in_line_are_a_mechanism_wherever_they_lie(origin, angle, first, second, kind):
    def solved(kink, force):
        way, hinged = cmath.rect(1, angle), {"kind": "beam", "hinges": ["B"]} if kind == "beam" else {}
        places = zip("ABC", (-first, 1j * kink, second), strict=True)
        state = {
            "joints": {name: tidy_point(origin + way * place) for name, place in places},
            "members": {"1": {"ends": ["A", "B"], **hinged}, "2": {"ends": ["B", "C"], **hinged}},
            "supports": {"A": {"kind": "pin"}, "C": {"kind": "pin"}},
            "cases": {"dead": [{"joint": "B", "force": tidy_point(force * way)}]},
        }
        return sc.solve(from_state(state))

    assert solved(0, 10j).mechanisms == 1 and "cannot_carry" in solved(0, 10j).to_dict()["cases"]["dead"]
    assert solved(0.01, 10j).mechanisms == 0
    if kind == "bar":
        assert solved(0, 10).forces()["1"] == approx(10 * second / (first + second), abs=0.02)


@given(origins)
def test_three_bars_in_one_plane_are_a_mechanism_in_space(origin):
    places = {"A": (1.1, 0), "B": (-0.7, 1.3), "C": (-0.4, -1.7), "D": (0, 0)}
    joints = {
        name: [tidy(origin.real + x), tidy(origin.imag + y), tidy(400 + x / 3 + y / 7)]
        for name, (x, y) in ((name, (x / 0.9, y / 0.7)) for name, (x, y) in places.items())
    }
    members, supports = {one: {"ends": [one, "D"]} for one in "ABC"}, {one: {"kind": "pin"} for one in "ABC"}
    assert sc.solve(from_state({"joints": joints, "members": members, "supports": supports})).mechanisms == 1


@pytest.mark.parametrize(
    ("template", "sizes"),
    [("pratt", {"panels": 1000, "span": 3000}), ("storey-frame", {}), ("network-dome", {})],
)
def test_a_sound_structure_stays_sound(template, sizes):
    near = sc.from_template(template, **sizes)
    joints = {
        name: (tidy(x + 32.5e6), tidy(y + 5.7e6), *rest)
        for name, (x, y, *rest) in near.subject.joints.items()
    }
    far = sc.solve(with_subject(near, replace(near.subject, joints=joints)))
    assert far.mechanisms == 0
    assert far.forces() == approx(sc.solve(near).forces(), rel=1e-3, abs=1e-2)
