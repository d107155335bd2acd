"""The buckling factor of posts and frames, against Euler's cases and a fine mesh of beam elements."""

import itertools
import math

import msgspec
import numpy as np
import pytest
from frames import STEEL, any_frames, by_stiffness, chain, result_of, with_members
from hypothesis import assume, given
from msgspec.structs import replace
from pytest import approx
from samples import INPUTS
from sampling import usually
from scipy.linalg import eigh, null_space
from scipy.optimize import brentq
from scipy.sparse.linalg import ArpackNoConvergence

import statics_core as sc
from statics_core.document.document import from_state, with_subject
from statics_core.document.view import View
from statics_core.subjects.structure.analysis import buckling
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.model.choices import TrainChoice

EULER = math.pi**2 * STEEL["E"] * STEEL["I"] / 4**2
SIDEWAYS = {"kind": "roller", "angle": 0}


def post(supports, pieces=1, loads=None, member=STEEL):
    top = chr(ord("A") + pieces)
    held = {joint: kind for joint, kind in zip(("A", top), supports, strict=True) if kind}
    places = [(0, 4 * index / pieces) for index in range(pieces + 1)]
    return chain(places, held, loads or [{"joint": top, "force": [0, -100]}], member=member)


def factor_of(document):
    return result_of(document)["buckling_factor"]


@pytest.mark.parametrize("pieces", [1, 3, 24])
@pytest.mark.parametrize(
    ("supports", "times"),
    [
        (("fixed", None), 0.25),
        (("pin", SIDEWAYS), 1),
        (("fixed", SIDEWAYS), (4.493409457909064 / math.pi) ** 2),
        (("fixed", {"kind": "guided", "angle": 0}), 4),
    ],
)
def test_eulers_four_cases(supports, times, pieces):
    assert factor_of(post(supports, pieces)) == approx(times * EULER / 100, rel=1e-7)


def test_a_post_that_buckles_is_warned_of():
    result = sc.solve(sc.load(INPUTS / "post-that-buckles.seileck")).to_dict()
    assert result["cases"]["P"]["buckling_factor"] == approx(0.616850, rel=1e-6)
    assert len(result["warnings"]) == 1 and "0.617" in result["warnings"][0]


@pytest.mark.parametrize(("factor", "warns"), [(9.9, True), (10.1, False)])
def test_a_factor_under_ten_is_low(factor, warns):
    loads = [{"joint": "B", "force": [0, -EULER / 4 / factor]}]
    assert bool(sc.solve(post(("fixed", None), loads=loads)).to_dict()["warnings"]) == warns


def test_greenhills_mast_buckles_under_its_own_weight():
    mast = post(("fixed", None), loads=[{"member": "1", "line": [0, -1]}])
    assert factor_of(mast) == approx(7.837347 * STEEL["E"] * STEEL["I"] / 4**3, rel=1e-6)


def test_a_leaning_column_lowers_the_factor_and_may_buckle_by_itself():
    def frame(second_moment):
        return from_state(
            {
                "joints": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 0]},
                "members": {
                    "1": {"ends": ["A", "B"], "kind": "beam", **STEEL},
                    "2": {"ends": ["B", "C"], **STEEL, "A": 1e3},
                    "3": {"ends": ["C", "D"], **STEEL, "I": second_moment},
                },
                "supports": {"A": {"kind": "fixed"}, "D": {"kind": "pin"}},
                "cases": {"dead": [{"joint": joint, "force": [0, -100]} for joint in "BC"]},
            }
        )

    root = brentq(lambda kl: math.tan(kl) - 2 * kl, 1, 1.5)
    assert factor_of(frame(1)) == approx((root / math.pi) ** 2 * EULER / 100, rel=1e-6)
    assert factor_of(frame(STEEL["I"] / 100)) == approx(EULER / 100 / 100)
    assert "Bar 3 has no I" in " ".join(sc.solve(frame(None)).to_dict()["notes"])


def test_a_tapered_post_agrees_with_one_of_many_steps():
    tapered = post(("fixed", None), member=STEEL | {"haunches": [{"share": 0.5, "ratio": 8}, None]})

    def stepped(member):
        middle = (ord(member.ends[0]) - ord("A") + 0.5) / 24
        return replace(member, second_moment=STEEL["I"] * (1 + max(1 - 2 * middle, 0)) ** 3)

    assert factor_of(tapered) == approx(factor_of(with_members(post(("fixed", None), 24), stepped)), rel=3e-3)


def test_a_slack_tie_does_not_brace():
    def portal(**tie):
        places, loads = [(0, 0), (0, 4), (5, 4), (5, 0)], [{"joint": one, "force": [0, -100]} for one in "BC"]
        document = chain(places, {"A": "pin", "D": "pin"}, loads, member=STEEL)
        members = document.subject.members
        if tie:
            members = members | {
                name: replace(members["1"], ends=ends, kind="bar", second_moment=None, **tie)
                for name, ends in (("4", ("A", "C")), ("5", ("B", "D")))
            }
        return with_subject(document, replace(document.subject, members=members))

    assert factor_of(portal(tension_only=True)) == approx(factor_of(portal()), rel=1e-6)
    assert factor_of(portal(tension_only=False)) > 4 * factor_of(portal())


def test_without_compression_there_is_no_factor_and_without_stiffness_it_is_null():
    assert "buckling_factor" not in result_of(post(("fixed", None), loads=[{"joint": "B", "force": [3, 9]}]))
    result = sc.solve(post(("fixed", None), member={})).to_dict()
    assert result["cases"]["dead"]["buckling_factor"] is None
    assert any("Buckling is not checked" in note for note in result["notes"])


def test_a_search_that_fails_is_no_answer(monkeypatch):
    def fail(*_, **__):
        raise ArpackNoConvergence("", [], [])

    monkeypatch.setattr(buckling, "eigsh", fail)
    result = sc.solve(post(("fixed", None), 24)).to_dict()
    assert result["cases"]["dead"]["buckling_factor"] is None and len(result["warnings"]) == 1


def test_a_combination_that_is_not_shown_is_warned_of():
    document = post(("fixed", None), loads=[{"joint": "B", "force": [0, -EULER / 4 / 12]}])
    assert not [one for one in View(document).findings if one.severity]
    (warning,) = [
        one for one in View(sc.set_combination(document, "ULS", {"dead": 1.5})).findings if one.severity
    ]
    assert "ULS (8)" in warning.text


def by_elements(document, normal_forces, pieces=12):
    """One over the factor, from cubic elements with their geometric stiffness."""
    structure = document.subject
    first = {name: 3 * index for index, name in enumerate(structure.joints)}
    fresh, elements, of_bars = itertools.count(3 * len(first)), [], [0.0]
    for name, member in structure.members.items():
        ends = [
            [first[end], first[end] + 1, next(fresh) if end in member.hinges else first[end] + 2]
            for end in member.ends
        ]
        inner = [[next(fresh) for _ in range(3)] for _ in range(pieces - 1 if member.kind == "beam" else 0)]
        elements += [
            (name, one + other, len(inner) + 1)
            for one, other in itertools.pairwise([ends[0], *inner, ends[1]])
        ]
    size = next(fresh)
    elastic, geometric = np.zeros((size, size)), np.zeros((size, size))
    for name, rows, count in elements:
        member, force = structure.members[name], normal_forces[name]
        span = complex(*structure.joints[member.ends[1]]) - complex(*structure.joints[member.ends[0]])
        length, way, bends = abs(span) / count, span / abs(span), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
        own, pushed, arms = np.zeros((6, 6)), np.zeros((6, 6)), np.outer([1, length] * 2, [1, length] * 2)
        own[np.ix_([0, 3], [0, 3])] = member.modulus * member.area / length * np.array([[1, -1], [-1, 1]])
        rigidity = member.modulus * member.second_moment
        if member.kind == "beam":
            own[bends] = (
                rigidity
                / length**3
                * arms
                * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
            )
            pushed[bends] = arms / 30 * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
        else:
            pushed[np.ix_([1, 4], [1, 4])] = [[1, -1], [-1, 1]]
            of_bars.append(-force * length**2 / (math.pi**2 * rigidity))
        turn = np.kron(np.eye(2), [[way.real, way.imag, 0], [-way.imag, way.real, 0], [0, 0, 1]])
        elastic[np.ix_(rows, rows)] += turn.T @ own @ turn
        geometric[np.ix_(rows, rows)] -= force / length * turn.T @ pushed @ turn
    held = [np.zeros(size)]
    for joint, support in structure.supports.items():
        rows, angle = np.eye(size)[first[joint] : first[joint] + 3], math.radians(support.line_angle)
        line = math.cos(angle) * rows[0] + math.sin(angle) * rows[1]
        held += {"roller": [line], "guided": [line, rows[2]], "pin": [*rows[:2]], "fixed": [*rows]}.get(
            support.kind, []
        )
        for row, spring in zip(rows, msgspec.structs.astuple(support.springs), strict=True):
            elastic += (spring or 0) * np.outer(row, row)
    free = null_space(np.array([*held, *np.eye(size)[~elastic.any(axis=1)]]))
    return max(*of_bars, eigh(free.T @ geometric @ free, free.T @ elastic @ free, eigvals_only=True)[-1])


@usually(60)
@given(any_frames())
def test_any_frame_agrees_with_a_fine_mesh(document):
    at_joints = tuple(load for load in document.subject.cases["dead"] if load.joint)
    document = with_subject(document, replace(document.subject, cases={"dead": at_joints}))
    assume(expected := by_stiffness(document))
    forces = {name: one["N"][0] for name, one in expected[0].items()}
    least = min(forces[name] for name, one in document.subject.members.items() if one.kind == "beam")
    assume(least < -0.2 * max(1, *forces.values()))
    assert factor_of(document) == approx(1 / by_elements(document, forces), rel=1e-3)


@pytest.mark.parametrize("at", [0.01, 0.1, 0.4, 1, 3.9])
def test_a_post_is_as_long_as_its_load_stands_high(at):
    loaded = post(("fixed", None), loads=[{"member": "1", "at": at, "force": [0, -100]}])
    assert factor_of(loaded) == approx(EULER / 4 * (4 / at) ** 2 / 100, rel=1e-6)


def test_a_post_that_only_braces_a_column_buckles_too():
    state = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 0]},
        "members": {
            "1": {"ends": ["A", "B"], "kind": "beam", **STEEL},
            "2": {"ends": ["B", "C"], "E": 2e8, "A": 1e3},
            "3": {"ends": ["C", "D"], "E": 2e8, "A": 1e3},
        },
        "supports": {"A": {"kind": "fixed"}, "D": {"kind": "pin"}},
        "cases": {"dead": [{"joint": "C", "force": [0, -1000]}]},
    }
    assert factor_of(from_state(state)) == approx(3 * STEEL["E"] * STEEL["I"] / 4**2 / 1000, rel=1e-6)


def test_a_train_is_checked_where_it_is_worst_wherever_it_stands():
    deck = chain([(-6, 4), (0, 4), (0, 0)], {"A": "pin", "C": "pin"}, hinges="B", member=STEEL)
    away = {"train": TrainChoice(position=0.0)}
    bridge = sc.set_moving(with_subject(deck, choosing(deck.subject, **away)), "AB", [(0, 2 * EULER)])
    assert sc.solve(bridge).load_case("moving load").buckling.factor == approx(0.5)
