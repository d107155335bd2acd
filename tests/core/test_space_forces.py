"""Forces in space, against Föppl's examples and plain vector algebra."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import from_state
from statics_core.document.view import View
from statics_core.subjects.space.forces.constructions.components import tripod_of
from statics_core.subjects.space.forces.model import SpaceForceInputs

SKEW = [((1, 0, 0), (0, 0, -10)), ((0, 2, 0), (6, 0, 0)), ((0, 0, 3), (0, 4, 0))]
seeds = st.integers(0, 10**6).map(np.random.default_rng)


def system(forces, **choices):
    listed = [{"at": list(map(float, at)), "force": list(map(float, force))} for at, force in forces]
    return from_state(
        {
            "forces": listed,
            "constructions": {key: np.asarray(value).tolist() for key, value in choices.items()},
        }
    )


def reduced(forces, **choices):
    return sc.solve(system(forces, **choices)).to_dict()["forces"]


def wrench(forces):
    return np.sum([[force, np.cross(at, force)] for at, force in forces], axis=0)


def test_the_reduction_and_cross_of_three_skew_forces():
    result = reduced(SKEW, point=(0, 0, 3), plane=[(0, 0, 0), (1, 0, 0), (0, 1, 0)])
    assert (result["resultant"], result["moment"], result["kind"]) == ([6, 4, -10], [-12, 10, -12], "wrench")
    assert [result["pitch"], *result["at"]] == approx([0.578947, 0.342105, 1.263158, 0.710526], abs=1e-6)
    assert result["null_point"] == approx([1, 1.2, 0])
    first, second, volume = result["point_and_plane_cross"].values()
    assert first["force"] == approx([10 / 3, 4, -10]) and volume == approx(14.666667)
    assert second["force"] + second["at"] == approx([8 / 3, 0, 0, 0, 4.5, 0])


def test_the_helical_load():
    places, weights = np.polynomial.legendre.leggauss(12)
    forces = [
        ((x, 0, 0), (0, weight / 2 * math.cos(math.pi * x / 2), weight / 2 * math.sin(math.pi * x / 2)))
        for x, weight in zip((places + 1) / 2, weights, strict=True)
    ]
    result = reduced(forces, cross=[(2 / math.pi, 0, 0), (2 / math.pi, 0, 1)])
    size = np.linalg.norm(result["resultant"])
    assert [size, result["pitch"], -size * result["pitch"]] == approx(
        [0.900316, -0.136620, 0.123001], abs=1e-6
    )
    assert result["at"] == approx([0.5, 0, 0], abs=1e-12)
    first, second, _ = result["cross"].values()
    assert first["force"] + second["force"] + second["at"] == approx(
        [0, 0, 0.636620, 0, 0.636620, 0, 0.363380, 0, 0], abs=1e-6
    )
    on_a_null_line = sc.solve(system(forces, cross=[(0, 0, 0), (1, 0, 0)]))
    (obstacle,) = on_a_null_line.findings([])
    assert obstacle.key == "no-cross" and on_a_null_line.to_dict()["warnings"] == [obstacle.text]


def test_the_moment_from_three_views():
    couples = [((0, 1, 0), (0, 0, -15.0)), ((0, 0, 1), (194.4, 0, 0)), ((1, 0, 0), (0, 59.6, 0))]
    document = system([*couples, ((0, 0, 0), (-194.4, -59.6, 15.0))])
    (finding,) = View(document).report.findings
    assert (finding.key, places_of(finding.text)["moment"]) == ("couple", "203.9 kN·m")
    result = sc.solve(document).to_dict()["forces"]
    assert np.linalg.norm(result["moment"]) == approx(203.8836) and result["pitch"] is None


def test_the_shaft_bent_in_two_planes():
    loads = [((1, 0, 0), (0, 0, -500)), ((3, 0, 0), (0, 600, 0))]
    bearings = [[(x, 0, 0), np.add((x, 0, 0), way)] for x in (0, 4) for way in ((0, 1, 0), (0, 0, 1))]
    left = ((0, 0, 0), (0, *np.negative(reduced(loads, along=bearings)["components"][:2])))
    for x, moment in ((1, 403.8874), (2, 390.5125), (3, 467.0385)):
        cut = reduced([left, *(load for load in loads if load[0][0] < x)], point=(x, 0, 0))
        assert np.linalg.norm(cut["null_plane_normal"]) == approx(moment)


@given(seeds)
def test_every_cross_and_every_six_components_equal_the_system(chance):
    forces, lines = chance.normal(size=(4, 2, 3)), chance.normal(size=(6, 2, 3))
    point, plane = chance.normal(size=3), chance.normal(size=(3, 3))
    result, total = reduced(forces, cross=lines[0], point=point, plane=plane, along=lines), wrench(forces)
    for key in ("cross", "point_and_plane_cross"):
        first, second, volume = result[key].values()
        assert wrench([(one["at"], one["force"]) for one in (first, second)]) == approx(total, abs=1e-6)
        assert volume == approx(abs(total[0] @ total[1]) / 6, rel=1e-5)
    normal = np.cross(plane[1] - plane[0], plane[2] - plane[0])
    assert [normal @ second["force"], normal @ (second["at"] - plane[0])] == approx([0, 0], abs=1e-6)
    assert np.cross(total[1] - np.cross(result["null_point"], total[0]), normal) == approx(0, abs=1e-6)
    ways = [
        (start, amount * (end - start) / np.linalg.norm(end - start))
        for (start, end), amount in zip(lines, result["components"], strict=True)
    ]
    assert wrench(ways) == approx(total, abs=1e-6)


@given(seeds)
def test_culmanns_line_for_a_tripod_is_where_the_two_traces_cross(chance):
    head = chance.normal(size=3) + np.array([0, 0, 5])
    feet = chance.normal(size=(3, 3))
    load = chance.normal(size=3)
    resolution = sc.solve(system([(head, load)], along=[(head, foot) for foot in feet])).resolution
    _, _, (first, second), third, ground_point, crossing, _ = tripod_of(resolution)
    for start, end in ((feet[first], feet[second]), (feet[third], ground_point)):
        assert np.cross(end - start, crossing - start) == approx(0, abs=1e-6 * np.linalg.norm(end - start))
    legs = (feet - head) / np.linalg.norm(feet - head, axis=1, keepdims=True)
    assert resolution.amounts[0] == approx(np.linalg.det([load, *legs[1:]]) / np.linalg.det(legs))


def exceptional_lines():
    chance = np.random.default_rng(3)
    lines, turns = chance.normal(size=(6, 2, 3)), np.arange(6.0)
    points, ways = lines[:, 0], lines[:, 1] - lines[:, 0]
    ring = np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
    null = np.cross(np.cross([0, 0, 1], points) + np.array([0, 0, 0.7]), ways)

    def of(starts, directions, count=6):
        return np.concatenate([np.stack([starts, starts + directions], axis=1)[:count], lines[count:]])

    return {
        "lines 1 and 2 coincide": of(ways[0] * turns[:, None], ways[[0] * 6], 2),
        "lines 1, 2 and 3 meet in one point and lie in one plane": of(0 * points, ways * [1, 1, 0], 3)[:3],
        "lines 1, 2, 3 and 4 meet in one point": of(0 * points + 1, ways, 4),
        "lines 1, 2, 3 and 4 are parallel": of(points, ways[[0] * 6], 4),
        "lines 1, 2, 3 and 4 lie in one plane": of(points * [1, 1, 0], ways * [1, 1, 0], 4),
        "lines 1, 2, 3 and 4 belong to one ruling": of(
            ring, np.cross([0, 0, 1], ring) + np.array([0, 0, 1]), 4
        ),
        "lines 1, 2, 3, 4 and 5 belong to one linear congruence": of(
            points * [1, 0, 0], ways * [0, 1, 0] + [0, 0, 1] - points * [1, 0, 0], 5
        ),
        "one straight line meets all six": of(points * [0, 0, 1], ways),
        "all six lines are parallel to one plane": of(points, ways * [1, 1, 0]),
        "the six lines are null lines of one screw": of(points, null),
    }


@pytest.mark.parametrize(("position", "lines"), exceptional_lines().items())
def test_an_exceptional_position_is_named(position, lines):
    result = reduced(SKEW, along=lines)
    assert result["exceptional"].startswith(position) and result["components"] is None
    along_one = system([(lines[0, 0], lines[0, 1] - lines[0, 0])], along=lines, shown="components")
    finding = View(along_one).report.findings[0]
    assert finding.key == "exceptional" and "in many ways" in finding.text


@given(seeds, st.sampled_from([1e3, 1e6, 1e9]), st.integers(0, 1))
def test_components_do_not_depend_on_how_long_a_line_is_drawn(chance, stretch, end):
    lines = chance.normal(size=(6, 2, 3))
    drawn = lines.copy()
    drawn[0, end] += stretch * (lines[0, end] - lines[0, 1 - end]) / 10
    assert reduced(SKEW, along=drawn)["components"] == approx(reduced(SKEW, along=lines)["components"], 1e-6)


def test_a_distant_line_does_not_let_the_others_take_a_system_that_they_cannot():
    upright = [[(0, y, 0), (0, y, 1)] for y in (0, 1)]
    distant = [(1e9, 0, 0), (1e9, 1, 1)]
    assert reduced([((3, 0, 0), (0, 0, -10))], along=[*upright, distant])["components"] is None


def test_the_degenerate_systems():
    pair = [((0, 0, 0), (0, 0, 1)), ((1, 0, 0), (0, 0, -1))]
    assert (
        reduced(pair)["kind"] == "couple"
        and reduced([pair[0], ((0, 0, 5), (0, 0, -1))])["kind"] == "equilibrium"
    )
    assert reduced([pair[0], ((0, 0, 2), (1, 0, 0))])["pitch"] == 0
    assert reduced(SKEW, plane=[(0, 0, 0), (6, 4, -10), (1, 0, 0)])["null_point"] is None
    assert "couple" in reduced(SKEW, cross=[(0, 0, 0), (6, 4, -10)])["cross"]["second"]
    with pytest.raises(sc.InputError, match="lie in one line"):
        system(SKEW, plane=[(0, 0, 0), (1, 1, 1), (2, 2, 2)])


def test_every_number_says_what_it_measures():
    assert not list(undeclared_numbers(SpaceForceInputs))


def test_forces_and_lines_are_deleted_together_and_the_rest_keep_their_selection():
    view = View(sc.from_template("six-lines"))
    after = View(view.delete([Owner("force", "1"), Owner("line", "2"), Owner("end", "3/1")]).result)
    before, left = view.document.subject, after.document.subject
    assert left.forces == before.forces[1:]
    assert left.constructions.along == (before.constructions.along[0], *before.constructions.along[3:])
    assert after.followed([Owner("force", "2"), Owner("end", "4/0"), Owner("line", "2")], view) == [
        Owner("force", "1"),
        Owner("end", "2/0"),
    ]
