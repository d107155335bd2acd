import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from reference import assert_sound, dense_statics
from trusses import RAFTER, any_truss, build, girder, grid_points, grown_trusses, king_post

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.document.document import set_style


def test_king_post_has_its_closed_form():
    solution = sc.solve(king_post())
    assert solution.forces() == pytest.approx(
        {"1": RAFTER, "2": RAFTER, "3": 7.5, "4": 7.5, "5": 0}, abs=1e-12
    )
    assert solution.forces()["5"] == 0
    assert solution.reactions() == {"A": pytest.approx((0, 5)), "B": pytest.approx((0, 5))}


@given(any_truss, st.sampled_from(["clockwise", "counter-clockwise"]))
@example(build({"A": (0, 0), "B": (2, 1)}, "AB BA AB", {}, {"A": (0, 0)}), "clockwise")
def test_any_drawing_agrees_with_dense_algebra(document, going_round):
    document = set_style(document, going_round=going_round)
    solution = sc.solve(document)
    case = next(iter(solution.cases), None)
    redundants, mechanisms, forces = dense_statics(document, case)
    assert (solution.redundants, solution.mechanisms) == (redundants, mechanisms)
    assert bool(solution.moving_joints) == bool(mechanisms)
    if case and forces is None:
        assert list(solution.to_dict()["cases"][case]) == ["cannot_carry"]
    elif case:
        assert list(solution.forces().values()) == pytest.approx(list(forces), rel=1e-5, abs=1e-5)
        assert_sound(document, case, solution.to_dict()["cases"][case])


@given(grown_trusses(), grid_points)
def test_what_is_remembered_never_shows(document, place):
    sc.solve(document).to_dict()
    moved = sc.move_joint(document, "C", (place[0] + 0.5, place[1]))
    remembered = sc.solve(moved).to_dict()
    forget_all()
    assert sc.solve(moved).to_dict() == remembered


def test_a_long_girder_is_exact_and_raises_no_alarm():
    panels = 2500
    solution = sc.solve(girder(panels))
    midspan_moment = 10 * 3 * panels**2 / 8
    assert min(solution.forces().values()) == pytest.approx(-midspan_moment / 4, rel=1e-11)
    assert solution.to_dict()["warnings"] == []


@pytest.mark.parametrize(("length", "force"), [(1e-3, 1e6), (1e4, 1e-6), (1e6, 1e9)])
def test_the_size_of_the_units_does_not_matter(length, force):
    forces = sc.solve(girder(6, 3 * length, 4 * length, 10 * force)).forces()
    assert np.array(list(forces.values())) / force == pytest.approx(
        list(sc.solve(girder(6)).forces().values())
    )


def test_an_inclined_roller_takes_a_load_on_its_own_joint():
    document = build({"A": (0, 0), "B": (4, 0)}, "AB", {"A": "pin", "B": 135}, {"B": (0, -10)})
    solution = sc.solve(document)
    assert solution.reactions() == {"A": pytest.approx((10, 0)), "B": pytest.approx((-10, 10))}
    along_the_bar = sc.solve(sc.set_load(document, "dead", "B", (10, 0)))
    assert along_the_bar.reactions() == {"A": pytest.approx((-10, 0)), "B": (0, 0)}
    assert along_the_bar.forces() == pytest.approx({"1": 10})


def test_displacements_come_only_with_stiffness_and_follow_virtual_work():
    document = king_post()
    assert "displacements" not in sc.solve(document).to_dict()["cases"]["dead"]
    for bar in "12345":
        document = sc.set_stiffness(document, bar, 2e8, 1e-3)
    sag = (2 * RAFTER**2 * math.sqrt(13) + 2 * 7.5**2 * 3) / (10 * 2e5)
    moves = sc.solve(document).to_dict()["cases"]["dead"]["displacements"]
    assert moves["C"]["move"][1] == pytest.approx(-sag)


def test_an_unloaded_corner_changes_nothing_else():
    plain = king_post()
    cornered = sc.add_bar(sc.add_bar(sc.add_joint(plain, "E", (6, 2)), "C", "E"), "E", "B")
    assert sc.solve(cornered).forces() == pytest.approx({**sc.solve(plain).forces(), "6": 0, "7": 0})
    assert sc.remove(cornered, joints=["E"]) == plain
