import json
import math
import shutil
import tracemalloc
from dataclasses import replace
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.geometry import Similarity, direction_of, dot, to_pairs, to_point
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.annotations import Dimension
from statics_core.document.document import from_state, to_state, with_subject
from statics_core.document.view import View
from statics_core.subjects.section.drawn import NehlsFigures
from statics_core.subjects.section.model import SectionInputs
from statics_core.subjects.section.modifying import MODIFYING, remove

TEE = [(-1, 0), (1, 0), (1, 10), (6, 10), (6, 12), (-6, 12), (-6, 10), (-1, 10)]


def section(outline, holes=(), **choices):
    return from_state({"section": {"outline": outline, "holes": holes}, "constructions": choices})


def result_of(outline, holes=(), **choices):
    return sc.solve(section(outline, holes, **choices)).to_dict()["section"]


def finding_of(document):
    (finding,) = sc.solve(document).findings([])
    return finding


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
    nehls = NehlsFigures(solution.profile("x"), 500)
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
    ("outline", "holes", "key", "places"),
    [
        ([(0, 0), (4, 4), (4, 0), (0, 4)], [], "crosses-itself", {"point": "(2, 2)"}),
        ([(0, 0), (1, 1), (3, 3)], [], "no-area", {}),
        (SQUARE, [[(3, 1), (6, 1), (3, 2)]], "hole-outside", {"hole": 1}),
        (
            SQUARE,
            [[(1, 1), (3, 1), (1, 3)], [(1, 1.5), (3, 2), (2, 3)]],
            "holes-overlap",
            {"first": 1, "second": 2},
        ),
        (SQUARE, [SQUARE], "nothing-left", {}),
    ],
)
def test_a_faulty_outline_is_pointed_out_and_gives_no_results(run, outline, holes, key, places):
    sc.save(section(outline, holes), "faulty.seileck")
    status, output, errors = run("solve faulty.seileck --json")
    fault = finding_of(section(outline, holes))
    assert fault.key == key and places.items() <= places_of(fault.text).items()
    assert status == 2 and fault.text in errors and "area" not in json.loads(output)["section"]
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
    assert status == 2 and "One ends at (0, 0)" in said
    status, said = imported(
        run, lambda space: space.add_lwpolyline([(0, 0), (4, 4), (4, 0), (0, 4)], close=True)
    )
    fault = finding_of(sc.load("shape.seileck"))
    assert status == 2 and fault.text in said
    assert (fault.key, places_of(fault.text)["point"]) == ("crosses-itself", "(2, 2)")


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


def plate(left, foot, right, top):
    return [(left, foot), (right, foot), (right, top), (left, top)]


def built_up(*parts, **choices):
    """Each part is a list of its outline and its holes."""
    first, *others = ({"outline": outline, "holes": holes} for outline, *holes in parts)
    return from_state({"section": first | {"other_parts": others}, "constructions": choices})


def test_two_plates_come_in_as_one_section(run):
    shutil.copy(Path(__file__).parents[1] / "inputs" / "two-plates.dxf", ".")
    status, output, errors = run("import two-plates.dxf --section -o plates.seileck")
    assert (status, errors) == (0, "") and "2 separate parts" in output
    solved = json.loads(run("solve plates.seileck --json")[1])
    result = solved["section"]
    assert (result["area"], result["centroid"][0], result["Ixx"]) == approx((5000, 49, 416.666667e4))
    several = finding_of(sc.load("plates.seileck"))
    assert several.key == "several-parts" and solved["notes"] == [several.text]
    in_metres = sc.solve(sc.convert_units(sc.load("plates.seileck"), "m", "kN")).to_dict()["section"]
    assert (in_metres["area"], in_metres["centroid"][0]) == approx((50e-4, 0.049))


def test_rings_within_rings_are_holes_and_parts_in_turn(run):
    def tubes(space):
        for half in (20, 50, 10, 40, 30):
            space.add_lwpolyline(plate(-half, -half, half, half), close=True)

    status, said = imported(run, tubes)
    assert status == 0 and "3 separate parts with 2 holes" in said
    document = sc.load("shape.seileck")
    assert sc.solve(document).exact.about_x == approx((100**4 - 80**4 + 60**4 - 40**4 + 20**4) / 12)
    painted = [marks for marks in View(document).figures["length"].marks if marks.kind == "ring"]
    assert [(marks.role, marks.at.real.max()) for marks in painted] == [
        ("material", 50),
        ("hole", 40),
        ("material", 30),
        ("hole", 20),
        ("material", 10),
    ]


def test_a_plate_in_the_corner_of_an_angle_is_no_hole_and_one_across_it_is_a_fault(run):
    def beside_angle(corners):
        def draw(space):
            space.add_lwpolyline([(0, 0), (9, 0), (9, 1), (1, 1), (1, 9), (0, 9)], close=True)
            space.add_lwpolyline(corners, close=True)

        return imported(run, draw)

    assert beside_angle(plate(1, 3, 4, 5))[0] == 0
    assert sc.solve(sc.load("shape.seileck")).exact.area == approx(17 + 6)
    status, said = beside_angle(plate(0.5, 3, 4, 5))
    fault = finding_of(sc.load("shape.seileck"))
    assert status == 2 and fault.key == "parts-overlap" and fault.text in said


@given(stars(), stars(), st.sampled_from([30, 40j, -25 + 31j]), st.integers(1, 12))
def test_two_parts_add_up_by_steiners_rule_in_every_construction(first, second, apart, strips):
    shift = by_triangles(*first)[2] + apart - by_triangles(*second)[2]
    outline, *holes = ([to_point(complex(*at) + shift) for at in ring] for ring in (second[0], *second[1]))
    arms, areas, centres = zip(by_triangles(*first), by_triangles(outline, holes), strict=True)
    weights, points = np.concatenate(areas), np.append(arms[0] + centres[0], arms[1] + centres[1])
    centroid = weights @ points / weights.sum()
    points, parts = points - centroid, ([first[0], *first[1]], [outline, *holes])
    solution, fine = (sc.solve(built_up(*parts, strips=count)) for count in (strips, 400))
    result, drawn = solution.to_dict()["section"], fine.to_dict()["section"]["drawn"]
    assert (result["area"], drawn["area"]) == approx([weights.sum()] * 2)
    assert [*result["centroid"], *result["drawn"]["centroid"]] == approx(2 * to_point(centroid), abs=1e-7)
    for axis, levers in (("x", points.imag), ("y", points.real)):
        key, mohr = f"I{axis}{axis}", solution.mohr(axis)
        assert (result[key], mohr.second_moment(mohr.enclosed_by_curve)) == approx([weights @ levers**2] * 2)
        assert (drawn["mohr"][key], drawn["nehls"][key]) == approx([result[key]] * 2, rel=2e-3)
        assert len(mohr.corners) == strips
    plane, corners = (
        np.array([points.real, points.imag]),
        np.array([*first[0], *outline]) - to_point(centroid),
    )
    for load in np.array(result["kern"]) - to_point(centroid):
        stresses = 1 + weights.sum() * corners @ np.linalg.solve(plane * weights @ plane.T, load)
        assert np.sort(stresses)[:2] == approx([0, 0], abs=1e-6)


@pytest.mark.parametrize(
    ("second", "key", "places"),
    [
        ([plate(1, 1, 2, 2)], "parts-overlap", {"first": 1, "second": 2}),
        ([[(5, 0), (9, 4), (9, 0), (5, 4)]], "crosses-itself", {"part": 2, "point": "(7, 2)"}),
        ([plate(5, 0, 9, 4), plate(1, 1, 2, 2)], "hole-outside", {"hole": 1, "part": 2}),
        (
            [plate(5, 0, 9, 4), plate(6, 1, 8, 2), plate(7, 1, 8, 3)],
            "holes-overlap",
            {"first": 1, "second": 2, "part": 2},
        ),
    ],
)
def test_a_fault_names_its_part(run, second, key, places):
    sc.save(built_up([SQUARE], second), "faulty.seileck")
    status, _, errors = run("solve faulty.seileck")
    fault = finding_of(built_up([SQUARE], second))
    assert status == 2 and fault.text in errors
    assert fault.key == key and places.items() <= places_of(fault.text).items()


def test_a_section_of_one_part_is_stored_without_the_key_for_others():
    assert list(to_state(built_up([SQUARE]))["section"]) == ["outline"]
    with pytest.raises(sc.InputError) as refusal:
        built_up([[]], [SQUARE])
    assert places_of(refusal.value) == {"part": 1}


def test_every_number_says_what_it_measures():
    assert not list(undeclared_numbers(SectionInputs))


def test_the_parts_of_all_constructions_can_be_shown_together():
    view = View(View(section(TEE)).with_parts({"nehls": True, "area": True}))
    assert [finding.key for finding in view.findings] == ["mohr", "nehls", "culmann"]
    drawn = {stage for step in view.playback.steps for stage in step.draws}
    assert {"enclosed", "nehls/2", "area", "kern"} <= drawn


def test_a_copied_part_and_a_hole_of_another_each_find_their_place():
    before = built_up([SQUARE, plate(1, 1, 2, 2)], [plate(10, 0, 11, 1)], [plate(0, 10, 4, 14)])
    copied = MODIFYING.extract(before.subject, [Owner("ring", "1"), Owner("ring", "1:0")])
    after = MODIFYING.insert(before.subject, copied, [Similarity(0j, 10j)], before.units).inputs
    assert (
        after
        == built_up(
            [SQUARE, plate(1, 1, 2, 2)],
            [plate(10, 0, 11, 1)],
            [plate(0, 10, 4, 14), plate(1, 11, 2, 12)],
            [plate(10, 10, 11, 11)],
        ).subject
    )


def test_dimensions_stay_where_they_are_when_a_part_is_deleted():
    document = built_up([SQUARE], [plate(5, 0, 6, 4)], [plate(7, 0, 9, 4)])
    notes = document.annotations.add(Dimension((0, 0), (4, 0), 1)).add(Dimension((5, 0), (6, 0), 1))
    document = replace(document, annotations=notes)
    assert with_subject(document, remove(document.subject, [Owner("ring", "0")])).annotations == notes
