import json
import math
import tracemalloc

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import statics_core as sc
from statics_core.document import from_state
from statics_core.geometry import direction_of, dot, to_pairs, to_point
from statics_core.subjects.section.drawn import Nehls
from statics_core.view import View

TEE = [(-1, 0), (1, 0), (1, 10), (6, 10), (6, 12), (-6, 12), (-6, 10), (-1, 10)]


def section(outline, holes=(), **choices):
    return from_state({"section": {"outline": outline, "holes": holes}, "constructions": choices})


def result_of(outline, holes=(), **choices):
    return sc.solve(section(outline, holes, **choices)).to_dict()["section"]


@st.composite
def stars(draw):
    """Outlines that can be seen whole from their middle, some with a hole there."""
    radii = draw(st.lists(st.integers(3, 12), min_size=4, max_size=9))
    centre, turn = draw(st.sampled_from([0, 40 - 7j, 3e4j])), draw(st.sampled_from([0, 17]))
    corners = [
        to_point(centre + radius * direction_of(turn + 360 * index / len(radii)))
        for index, radius in enumerate(radii)
    ]
    holes = [[to_point(centre + corner) for corner in (-1 - 1j, 1.5 - 0.5j, 1j)]] * draw(st.booleans())
    return corners[:: draw(st.sampled_from([1, -1]))], holes


def by_triangles(outline, holes):
    """The rule of the edge midpoints is exact for quadratics."""
    triangles = shapely.constrained_delaunay_triangles(shapely.Polygon(outline, holes)).geoms
    corners = np.array([[complex(*corner) for corner in triangle.exterior.coords] for triangle in triangles])
    points = (corners[:, 1:] + corners[:, :-1]).ravel() / 2
    weights = np.repeat([triangle.area / 3 for triangle in triangles], 3)
    centroid = weights @ points / weights.sum()
    return points - centroid, weights, centroid


def test_the_worked_t_section():
    solution, result = sc.solve(section(TEE, strips=2)), result_of(TEE, strips=2)
    assert (result["area"], result["centroid"][1], result["Ixx"]) == approx(
        (44, 8.272727, 567.393939), abs=1e-6
    )
    mohr = solution.mohr("x")
    assert mohr.pole.real == approx(22) and mohr.enclosed_by_curve == approx(12.895317, abs=1e-6)
    assert result["drawn"]["mohr"]["Ixx"] == approx(392.727273, abs=1e-6)
    nehls = Nehls(solution.profile("x"), 500)
    assert (nehls.reach, nehls.once, nehls.twice) == approx((12, 30.333333, 24.851852), abs=5e-5)


def test_the_quadrant_in_three_arcs():
    quadrant = [(0, 0), *(to_point(6 * direction_of(step / 10)) for step in range(901))]
    result = result_of(quadrant, strips=3)
    assert result["drawn"]["area"] == approx(27.952457, abs=1e-6) and result["area"] == approx(
        28.274334, abs=2e-5
    )


@given(stars(), st.integers(1, 12), st.none() | st.tuples(st.sampled_from([-2, 0.3]), st.floats(-1, 1)))
def test_exact_and_drawn_values_agree_with_triangulation(star, strips, pole):
    (points, weights, centroid), result = by_triangles(*star), result_of(*star, strips=strips, pole=pole)
    exact = {
        "Ixx": weights @ points.imag**2,
        "Iyy": weights @ points.real**2,
        "Ixy": weights @ (points.real * points.imag),
    }
    assert {key: result[key] for key in exact} == approx(exact, abs=1e-6)
    assert (result["area"], *result["centroid"]) == approx((weights.sum(), *to_point(centroid)), abs=1e-8)
    assert result["drawn"]["centroid"] == approx(to_point(centroid), abs=1e-8)
    assert result_of(*star, strips=9)["drawn"]["area"] == approx(weights.sum())
    for axis in "xy":
        mohr = sc.solve(section(*star, strips=strips, pole=pole)).mohr(axis)
        assert mohr.second_moment(mohr.enclosed_by_curve) == approx(exact[f"I{axis}{axis}"])
    for method in ("mohr", "nehls"):
        coarse, fine = (
            abs(result_of(*star, strips=count)["drawn"][method]["Ixx"] / exact["Ixx"] - 1)
            for count in (24, 192)
        )
        assert fine < min(coarse / 8, 1e-3)


@given(stars())
def test_principal_axes_ellipse_and_kern_have_their_defining_properties(star):
    (points, weights, centroid), result = by_triangles(*star), result_of(*star)
    turned = points / direction_of(result["principal"]["angle"])
    assert weights @ (turned.real * turned.imag) == approx(0, abs=1e-5)
    assert [weights @ turned.imag**2, weights @ turned.real**2] == approx(
        [result["principal"][key] for key in ("I1", "I2")]
    )
    ellipse, normal = sc.solve(section(*star)).exact.ellipse(4000) - centroid, direction_of(33)
    assert dot(ellipse, normal).max() == approx(
        math.sqrt(weights @ dot(points, normal) ** 2 / weights.sum()), rel=1e-5
    )
    plane = np.array([points.real, points.imag])
    corners = np.array(star[0]) - to_point(centroid)
    for load in np.array(result["kern"]) - to_point(centroid):
        stresses = 1 + weights.sum() * corners @ np.linalg.solve(plane * weights @ plane.T, load)
        assert np.sort(stresses)[:2] == approx([0, 0], abs=1e-6)


def test_a_rectangles_kern_is_the_middle_third():
    assert sorted(map(tuple, np.round(result_of([(0, 0), (6, 0), (6, 12), (0, 12), (0, 0)])["kern"], 9))) == [
        (2, 6),
        (3, 4),
        (3, 8),
        (4, 6),
    ]


SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


@pytest.mark.parametrize(
    ("outline", "holes", "fault"),
    [
        ([(0, 0), (4, 4), (4, 0), (0, 4)], [], "The outline crosses or touches itself, at (2, 2)"),
        ([(0, 0), (1, 1), (3, 3)], [], "has no area"),
        (SQUARE, [[(3, 1), (6, 1), (3, 2)]], "Hole 1 reaches outside"),
        (SQUARE, [[(1, 1), (3, 1), (1, 3)], [(1, 1.5), (3, 2), (2, 3)]], "Holes 1 and 2 overlap"),
        (SQUARE, [SQUARE], "leave nothing"),
    ],
)
def test_a_faulty_outline_is_pointed_out_and_gives_no_results(run, outline, holes, fault):
    sc.save(section(outline, holes), "faulty.seileck")
    status, output, errors = run("solve faulty.seileck --json")
    assert status == 2 and fault in errors and "area" not in json.loads(output)["section"]
    assert "fault" in {marks.role for marks in View(section(outline, holes)).figures["length"].marks}


def imported(run, draw):
    drawing = ezdxf.new(units=4)
    draw(drawing.modelspace())
    drawing.saveas("shape.dxf")
    status, output, errors = run("import shape.dxf --section -o shape.seileck")
    return status, output + errors


def test_an_outline_with_arcs_and_round_holes_comes_in_from_dxf(run):
    def slotted(space):
        space.add_lwpolyline([(0, 0, 0), (100, 0, 1), (100, 60, 0), (0, 60, 0)], "xyb", close=True)
        space.add_circle((100, 30), 10)
        space.add_ellipse((30, 30), (20, 0), 0.5)
        space.add_line((0, -20), (50, -20))

    status, said = imported(run, slotted)
    assert status == 0 and "2 holes, in mm" in said and "1 line had to be left out" in said
    assert sc.solve(sc.load("shape.seileck")).to_dict()["section"]["area"] == approx(
        6000 + math.pi * (450 - 100 - 200), rel=1e-4
    )


def test_an_open_or_crossing_outline_from_dxf_is_pointed_out(run):
    status, said = imported(run, lambda space: space.add_lwpolyline(SQUARE))
    assert status == 2 and "no closed outline; one ends at (0.0, " in said
    status, said = imported(
        run, lambda space: space.add_lwpolyline([(0, 0), (4, 4), (4, 0), (0, 4)], close=True)
    )
    assert status == 2 and "crosses or touches itself, at (2, 2)" in said and sc.load("shape.seileck")


def star_of(corners):
    steps = np.arange(corners)
    return to_pairs(np.where(steps % 2, 0.5, 1.0) * np.exp(1j * (0.1 + 2 * np.pi * steps / corners)))


def test_the_widths_of_a_star_take_little_memory_and_add_up_to_its_area():
    solution = sc.solve(section(star_of(20_000)))
    tracemalloc.start()
    try:
        mohr = solution.mohr("x")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 30e6
    assert mohr.area == approx(20_000 * 0.25 * math.sin(2 * math.pi / 20_000), rel=1e-10)
    assert mohr.second_moment(mohr.enclosed_by_curve) == approx(solution.exact.about_x, rel=1e-9)
