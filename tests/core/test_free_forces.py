import re

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.geometry import cross, intersect, to_point, unit
from statics_core.base.report import Owner
from statics_core.document.document import from_state
from statics_core.document.view import View
from statics_core.subjects.forces.model import ForcesInputs

points = st.tuples(st.integers(-9, 9), st.integers(-9, 9))
systems = st.lists(st.tuples(points, points.filter(any)), min_size=1, max_size=6)
WORKED = [((2, 0), (0, -20)), ((5, 0), (0, -30)), ((8, 0), (0, -10))]


def composed(forces, **choices):
    return from_state(
        {"forces": [{"at": at, "force": force} for at, force in forces], "constructions": choices}
    )


def result_of(forces, **choices):
    return sc.solve(composed(forces, **choices)).to_dict()


def finding_keys(forces, **choices):
    return [finding.key for finding in sc.solve(composed(forces, **choices)).findings([])]


def moment(forces, about=0j):
    return sum(cross(complex(*at) - about, complex(*force)) for at, force in forces)


def sides(forces, polygon):
    """A point and the direction of each side, after checking the corners against the lines of action."""
    corners = np.array([complex(*corner["at"]) for corner in polygon["corners"]])
    places, vectors = np.array([(complex(*at), complex(*force)) for at, force in forces]).T
    rays = unit(np.append(0, np.cumsum(vectors)) - complex(*polygon["pole"]))
    small = 1e-8 * (1 + np.abs(corners).max())
    assert cross(corners - places, unit(vectors)) == approx(0, abs=small)
    assert cross(np.diff(corners), rays[1:-1]) == approx(0, abs=small)
    return np.append(corners[0], corners), rays


@given(systems, st.none() | st.tuples(st.floats(-30, 30), st.floats(-30, 30)))
def test_the_end_sides_meet_on_the_resultant_whatever_the_pole(forces, pole):
    result = result_of(forces, pole=pole)["forces"]
    total = sum(complex(*force) for _, force in forces)
    assert complex(*result["resultant"]) == approx(total) and result["moment"] == approx(
        moment(forces), abs=1e-5
    )
    assert result["kind"] == ("force" if total else "couple" if moment(forces) else "equilibrium")
    starts, _ = sides(forces, result["funicular"])
    if total:
        at = complex(*result["at"])
        assert moment(forces, at) == approx(0, abs=1e-6 * (1 + abs(at) + np.abs(starts).max()))


@given(systems, points)
def test_a_closed_force_polygon_is_a_couple_or_equilibrium(forces, at):
    total = sum(complex(*force) for _, force in forces)
    assume(total)
    closed = [*forces, (at, to_point(-total))]
    result = result_of(closed)["forces"]
    assert result["kind"] == ("couple" if moment(closed) else "equilibrium") and result["moment"] == approx(
        moment(closed)
    )
    on_line = -1j * total * moment(forces) / abs(total) ** 2
    assert result_of([*forces, (to_point(on_line), to_point(-total))])["forces"]["kind"] == "equilibrium"


@given(systems, points)
def test_sides_that_belong_together_meet_on_the_polar_axis(forces, start):
    result = result_of(forces, second_pole=(31.3, -7.7), through=[start])["forces"]
    axis, way = (complex(*result["polar_axis"][key]) for key in ("at", "direction"))
    assert cross(way, complex(31.3, -7.7) - complex(*result["funicular"]["pole"])) == approx(0, abs=1e-9)
    for first, ray, second, other in zip(
        *sides(forces, result["funicular"]), *sides(forces, result["second_funicular"]), strict=True
    ):
        if abs(cross(ray, other)) > 1e-3:
            assert cross(intersect(first, ray, second, other) - axis, way) == approx(0, abs=1e-5)


@given(systems, st.lists(points, min_size=2, max_size=3, unique=True))
def test_the_polygon_passes_the_given_points_or_says_why_not(forces, through):
    result, given_points = result_of(forces, through=through), [complex(*point) for point in through]
    if "second_funicular" not in result["forces"]:
        assert finding_keys(forces, through=through) == ["no-second-polygon"]
        assert re.search("in one line|on the line of a force", result["warnings"][0])
        return
    starts, rays = sides(forces, result["forces"]["second_funicular"])
    misses = [np.abs(cross(point - starts, rays)) for point in given_points]
    assert max(misses[0][0], misses[-1][-1], misses[1].min()) < 1e-6 * (1 + np.abs(starts).max())


def test_the_worked_change_of_pole():
    result = result_of(WORKED, pole=(25, -20), start=(0, 0), through=[(0, 0), (5, -3), (10, 1)])["forces"]
    assert [corner["at"][1] for corner in result["funicular"]["corners"]] == approx([-1.6, -1.6, 2])
    assert result["second_funicular"]["pole"] == approx([30, -30])
    assert [corner["at"][1] for corner in result["second_funicular"]["corners"]] == approx([-2, -3, -1])
    for x, y in result["polar_axis"].values():
        assert y == approx(-2 * x, abs=1e-9)
    two = sc.solve(composed(WORKED, pole=(25, -20), start=(0, 0), through=[(0, 0), (10, 1)])).second
    assert two.closings[0].cuts == approx((0, 10 + 5.2j)) and two.closings[0].poles.point == approx(-33j)


lines = st.tuples(points, points).filter(lambda line: line[0] != line[1])


@given(systems, st.lists(lines, min_size=2, max_size=3))
def test_components_lie_on_their_lines_and_replace_the_resultant(forces, along):
    result = result_of(forces, along=along)
    starts, ends = np.array([(complex(*start), complex(*end)) for start, end in along]).T
    matrix = np.array([(ends - starts).real, (ends - starts).imag, cross(starts, ends - starts)])
    if "components" not in result["forces"]:
        assert finding_keys(forces, along=along) == ["no-components"] and result["warnings"]
        assert np.linalg.matrix_rank(matrix[: len(along)]) < len(along)
        return
    parts = np.array([complex(*part) for part in result["forces"]["components"]])
    small = 1e-7 * (1 + np.abs(parts).max())
    assert cross(parts, ends - starts) == approx(0, abs=small)
    assert parts.sum() == approx(sum(complex(*force) for _, force in forces), abs=small)
    assert cross(starts, parts).sum() + result["forces"]["couple_left"] == approx(moment(forces), abs=small)
    assert bool(result["forces"]["couple_left"]) == bool(result["warnings"])


def test_culmanns_line_joins_the_two_meetings_and_is_parallel_to_parallel_chords():
    force, bottom, top, web = [((0, 0), (0, 10))], ((3, 0), (6, 0)), ((3, 2), (6, 2)), ((3, 2), (6, 0))
    solution = sc.solve(composed(force, along=[top, web, bottom]))
    assert solution.components.forces == approx((30, -15 + 10j, -15))
    start, far = solution.components.meetings
    assert start.real == approx(0) and far in (approx(3 + 2j), approx(6))


@pytest.mark.parametrize(
    ("forces", "cause"),
    [
        ([{"at": [0, 0, 0], "force": [0, 1]}], "forces/1/force must be a list of 3 numbers"),
        ([{"at": [0, 0]}], 'forces/1 lacks the key "force"'),
        ({}, "must be a list"),
    ],
)
def test_bad_forces_name_their_cause(forces, cause):
    with pytest.raises(sc.InputError, match=cause):
        from_state({"forces": forces})


def test_no_forces_and_forces_of_zero_are_equilibrium():
    for forces in ([], [((1, 1), (0, 0))]):
        assert result_of(forces)["forces"] == {"resultant": [0, 0], "moment": 0, "kind": "equilibrium"}


def test_every_number_of_the_forces_says_what_it_measures():
    assert not list(undeclared_numbers(ForcesInputs))


def test_the_pole_that_the_program_chose_stays_put_during_a_drag():
    before = View(composed(WORKED))
    moved = before.drag(Owner("force", "2"), (), "force", 10.0).move(-90j, True)
    poles = [view.landmarks("force").points["pole", "1"] for view in (before, View(moved, before=before))]
    assert poles[0] == poles[1] != View(moved).landmarks("force").points["pole", "1"]


def test_the_second_pole_is_deleted_with_its_points_and_whatever_else_is_selected():
    view = View(composed(WORKED, second_pole=(9, -9), through=[(0, 0), (10, 1)]))
    left = view.delete([Owner("pole", "2"), Owner("force", "1")]).result.subject
    assert (len(left.forces), left.constructions.through, left.constructions.second_pole) == (2, (), None)
