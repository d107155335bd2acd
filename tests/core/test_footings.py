"""Footings against closed forms, Ohde's worked example, beam elements and equilibrium."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st
from paper import collisions
from pytest import approx
from sampling import usually
from scipy.integrate import dblquad

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.geometry import cross
from statics_core.base.report import Owner, Severity
from statics_core.base.text import places_of
from statics_core.document.document import from_state, to_state
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.formats.document_file import decode
from statics_core.subjects.footing.bedding import half_space
from statics_core.subjects.footing.constructions import CONSTRUCTIONS
from statics_core.subjects.footing.constructions.bending_line import elastic_weights
from statics_core.subjects.footing.model import FootingInputs

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
NAMES = [construction.name for construction in CONSTRUCTIONS]


def column(x, load, y=0, level=0, **more):
    return {"at": [x, y], "force": [level, -load], **more}


OHDE = {
    "length": 6,
    "width": 2,
    "panels": 6,
    "stiffness": 200_000,
    "soil_modulus": 20_000,
    "loads": [column(1.5, 700), column(4.5, 500)],
}


def document(footing, **changes):
    return from_state({"footing": footing | changes})


def solved(footing, **changes):
    return sc.solve(document(footing, **changes)).to_dict()["footing"]


def pad(along, across=0, **more):
    return {"length": 3, "width": 2, "loads": [column(1.5 + along, 600, across=across)], **more}


def said(footing, **changes):
    """The text of each finding, by its key."""
    return {finding.key: finding.text for finding in View(document(footing, **changes)).report.findings}


def marks(view, measure, role):
    return np.concatenate([batch.at for batch in view.figures[measure].marks if batch.role == role])


def test_the_half_space_coefficients_are_boussinesqs():
    soil = half_space(document(OHDE).subject.footing, 20_000)
    assert 1e6 * soil[0] == approx([76.587241, 29.585355, 15.592045, 10.512896, 7.916467, 6.345027], abs=1e-6)
    integral = dblquad(lambda y, x: 1 / math.hypot(x, y), 1.5, 2.5, -1, 1)[0]
    assert soil[3, 1] == approx(integral / (math.pi * 20_000))


def test_the_worked_example():
    ohde = solved(OHDE)["ohde"]
    assert ohde["pressures"] == approx(
        [137.711554, 103.763454, 95.579897, 88.224336, 83.200048, 91.520711], abs=1e-6
    )
    assert 1000 * np.array(ohde["settlements"]) == approx(
        [17.273958, 17.823759, 17.406839, 16.538753, 15.361212, 13.546465], abs=1e-6
    )
    assert ohde["moments"] == approx([0, 275.423109, 58.373127, 32.482938, 183.041421, 0], abs=1e-6)
    assert ohde["tilt"] == approx((13.546465 - 17.273958) / 5000)


def test_the_worked_example_rigid_and_with_a_limit():
    rigid = solved(OHDE, stiffness=None)["ohde"]
    assert rigid["pressures"] == approx([153.8619, 95.3171, 86.6206, 80.8573, 77.8458, 105.4973], abs=1e-4)
    assert np.diff(rigid["settlements"], 2) == approx(0, abs=1e-14)
    assert solved(OHDE, limit=130)["ohde"]["pressures"] == approx(
        [130, 112.261494, 97.110186, 88.490505, 82.642456, 89.495358], abs=1e-6
    )


@pytest.mark.parametrize(
    ("panels", "moment", "edge"), [(18, 315.8, 194), (54, 324.8, 311), (162, 327.2, 524)]
)
def test_the_moment_converges_and_the_edge_pressure_does_not(panels, moment, edge):
    ohde = solved(OHDE, panels=panels)["ohde"]
    assert ohde["max_moment"] == approx(moment, abs=0.05) and ohde["pressures"][0] == approx(edge, abs=0.5)


def test_the_edge_pressure_is_never_called_a_maximum():
    def greatest(**changes):
        tables = {table.key: table for table in View(document(OHDE, **changes)).report.tables}
        return tables["compared"].row(0)[-1]

    assert (greatest(), greatest(limit=300), greatest(limit=130)) == ("∞", "≤ 300", "130.0")
    assert "without bound" in said(OHDE)["ohde"] and places_of(said(OHDE, limit=130)["ohde"])["yielded"] == 1


def test_a_limp_beam_hands_its_loads_straight_down_and_two_panels_are_determinate():
    limp = solved(OHDE, stiffness=1e-3, thickness=1, unit_weight=20)["ohde"]
    assert limp["pressures"] == approx([20, 370, 20, 20, 270, 20], abs=1e-3)
    assert solved(OHDE, panels=2)["ohde"]["pressures"] == approx([700 / 6, 500 / 6])


def beam_elements(places, stiffness):
    matrix = np.zeros((2 * len(places),) * 2)
    for index, span in enumerate(np.diff(places)):
        terms = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        arms = np.array([1, span, 1, span])
        block = slice(2 * index, 2 * index + 4)
        matrix[block, block] += stiffness / span**3 * terms * np.outer(arms, arms)
    return matrix


def test_beam_elements_agree_for_loads_and_couples_between_the_centres():
    loads = [column(0.1, 300), column(2.2, 700, y=2, level=40), column(4.9, 500, moment=120)]
    made = document(OHDE, panels=12, loads=loads)
    result = sc.solve(made).to_dict()["footing"]
    places = np.union1d(result["x"], [0.1, 2.2, 4.9])
    matrix, forces = beam_elements(places, 200_000), np.zeros(2 * len(places))
    centres = 2 * np.searchsorted(places, result["x"])
    matrix[np.ix_(centres, centres)] += 0.5 * 2 * np.linalg.inv(half_space(made.subject.footing, 20_000))
    # With deflections downwards, a positive slope turns clockwise.
    for x, load, clockwise in ((0.1, 300, 0), (2.2, 700, 80), (4.9, 500, -120)):
        node = 2 * np.searchsorted(places, x)
        forces[node : node + 2] = load, clockwise
    assert result["ohde"]["settlements"] == approx(np.linalg.solve(matrix, forces)[centres], rel=1e-8)


def test_the_spring_bed_is_hetenyis_beam():
    # Short enough for the ends to stay down, since Hetényi's springs can pull.
    length, width, bed, stiffness, load = 5, 2, 30_000, 200_000, 1000
    footing = {"length": length, "width": width, "bed_modulus": bed, "stiffness": stiffness, "panels": 199}
    springs = solved(footing, loads=[column(length / 2, load)])["springs"]
    decay = (bed * width / (4 * stiffness)) ** 0.25
    span = decay * length
    below = math.sinh(span) + math.sin(span)
    middle = load * decay / (2 * bed * width) * (math.cosh(span) + math.cos(span) + 2) / below
    assert springs["settlements"][99] == approx(middle, rel=1e-4)
    assert springs["max_moment"] == approx(
        load / (4 * decay) * (math.cosh(span) - math.cos(span)) / below, rel=1e-4
    )


def test_a_long_weightless_beam_keeps_contact_over_pi_characteristic_lengths():
    footing = {"length": 20, "width": 1, "bed_modulus": 40_000, "stiffness": 160_000, "panels": 199}
    pressures = np.array(solved(footing, loads=[column(10, 500)])["springs"]["pressures"])
    decay = (40_000 / (4 * 160_000)) ** 0.25
    assert (pressures > 0).sum() * 20 / 199 == approx(math.pi / decay, abs=20 / 199)


def test_the_matching_springs_settle_a_rigid_footing_as_the_half_space_does():
    result = solved(pad(0), soil_modulus=15_000)
    assert result["springs"]["settlements"] == approx(result["ohde"]["settlements"])
    assert result["ohde"]["tilt"] == 0


def test_a_rigid_footing_on_springs_has_the_straight_line():
    result = solved(pad(0.9), bed_modulus=10_000, panels=200)
    assert result["springs"]["pressures"] == approx(result["straight_line"]["pressures"], abs=0.05)


def test_inside_the_kern_the_pressure_is_naviers():
    rigid = solved(pad(0.2, -0.1))["rigid"]
    assert rigid["in_kern"] and rigid["neutral_line"] is None and rigid["contact_share"] == 1
    expected = [
        100 * (1 + x * 6 * 0.2 / 3 - y * 6 * 0.1 / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    assert rigid["corner_pressures"] == approx(expected)
    assert solved(pad(0.25, 1 / 6))["rigid"]["corner_pressures"] == approx([0, 100, 200, 100])
    assert "on-edge-of-kern" in said(pad(0.5)) and "outside-kern" in said(pad(0.501))


@pytest.mark.parametrize("gap", [0.9, 0.5, 1e-5])
def test_a_gaping_joint_is_pressed_over_three_times_the_distance_to_the_edge(gap):
    result = solved(pad(gap - 1.5))
    rigid, peak = result["rigid"], 2 * 600 / (3 * gap * 2)
    assert rigid["corner_pressures"] == approx([peak, 0, 0, peak]) and rigid["contact_share"] == approx(gap)
    assert [x for x, _ in rigid["neutral_line"]] == approx([3 * gap - 1.5] * 2)
    # The part of the triangle beyond the load: 4/9 of it, at 2/3 of the gap.
    assert result["straight_line"]["max_moment"] == approx(600 * 4 / 9 * 2 / 3 * gap)


def test_near_a_corner_the_pressure_is_a_tetrahedron():
    rigid = solved(pad(1.1, -0.7))["rigid"]
    assert rigid["corner_pressures"] == approx([0, 6 * 600 / (1.6 * 1.2), 0, 0])
    assert np.array(sorted(rigid["neutral_line"])) == approx(np.array([[-0.1, -1], [1.5, 0.2]]))


@given(st.floats(-0.9999, 0.9999), st.floats(-0.9999, 0.9999))
def test_the_wedge_of_pressure_balances_any_load_on_the_base(along, across):
    rigid = sc.solve(document(pad(1.5 * along, across))).rigid
    outline = rigid.part()
    assert rigid.plane(outline).min() >= -1e-9 * rigid.greatest
    gaping = rigid.part(-1)
    gap = shapely.Polygon(np.column_stack([gaping.real, gaping.imag])).area if len(gaping) else 0
    assert 6 * rigid.contact_share + gap == approx(6)
    volume = moment = 0
    for index in range(1, len(outline) - 1):
        corners = outline[[0, index, index + 1]]
        area, heights = cross(*(corners[1:] - corners[0])) / 2, rigid.plane(corners)
        volume += area * heights.mean()
        moment += area * (heights @ corners + heights.sum() * corners.sum()) / 12
    assert volume == approx(600) and moment / 600 == approx(complex(1.5 * along, across), abs=1e-7)


def test_level_forces_moments_and_weight_move_the_resultant():
    loads = [column(11, 400, y=7, level=50, moment=30, across=0.2)]
    lines = [{"between": [12, 13], "load": 50}]
    result = solved(pad(0), start=[10, 5], thickness=1, unit_weight=25, loads=loads, line_loads=lines)
    assert result["load"] == approx(600)
    assert result["eccentricity"] == approx([(-400 * 0.5 + 50 * 2 - 30 + 50 * 1) / 600, 80 / 600])


def test_the_straight_lines_moments_are_exact_however_few_the_panels():
    ends = solved(OHDE, panels=3, loads=[column(0.6, 600), column(5.4, 600)])["straight_line"]
    assert (ends["max_moment"], ends["min_moment"]) == approx((200 * 0.6**2 / 2, 200 * 9 / 2 - 600 * 2.4))
    x = np.linspace(0, 6, 600_001)
    # The resultant is 0.5 left of the middle, so the soil's line load falls from 300 to 100.
    moments = 300 * x**2 / 2 - (200 / 6) * x**3 / 6 - 700 * x
    skewed = solved(OHDE, panels=2, loads=[column(0, 700), column(6, 500)])["straight_line"]
    assert skewed["min_moment"] == approx(moments.min())


@pytest.mark.parametrize(
    ("footing", "key", "places"),
    [
        (pad(1.5), "overturns", {"along": "0.5"}),
        (pad(0, -1.2), "overturns", {"across": "0.6"}),
        (pad(0, loads=[column(1, -10)]), "not-pressed", {}),
        (pad(0.25, limit=120), "overloaded", {"corners": "B and C", "usage": "125 %"}),
        (OHDE | {"limit": 100}, "sinks", {"usage": "110 %"}),
    ],
)
def test_a_footing_that_fails_says_why(run, footing, key, places):
    sc.save(document(footing), "footing.seileck")
    status, output, errors = run("solve footing.seileck --json")
    result, reason = json.loads(output)["footing"], said(footing)[key]
    assert places.items() <= places_of(reason).items()
    assert status == 1 and reason in errors and not result["stands"] and result["cannot_carry"] == reason
    for name in NAMES:
        assert sheet_of(View(document(footing)).construct(name).result).pages


@pytest.mark.parametrize(
    ("footing", "edge"),
    [
        (pad(1.5), "right end"),
        (pad(0, loads=[column(1.5, 100, y=2, level=-80)]), "left end"),
        (pad(0, -1.2), "near side"),
        (pad(0, 1.2), "far side"),
    ],
)
def test_the_edge_that_a_footing_overturns_about_is_named(run, footing, edge):
    sc.save(document(footing), "footing.seileck")
    status, _, errors = run("solve footing.seileck --json")
    assert status == 1 and edge in errors and edge in solved(footing)["cannot_carry"]


def test_warnings():
    def warnings(footing, **changes):
        solution = sc.solve(document(footing, **changes))
        result, found = solution.to_dict(), solution.findings([])
        assert result["footing"]["stands"] and result["warnings"] == [one.text for one in found]
        return {one.key: one.text for one in found}

    assert not warnings(pad(1.0)) and "gapes-beyond-middle" in warnings(pad(1.01))
    assert "relies-on-yielding" in warnings(OHDE, limit=120)
    assert "more panels" in warnings(OHDE, loads=[column(0.4, 100)])["no-answer"]
    assert places_of(warnings(pad(0), loads=[column(1, 600), column(4, 10)])["on-bracket"])["loads"] == "2"
    hanging = [{"between": [2, 9], "load": 10}]
    assert places_of(warnings(pad(0), line_loads=hanging)["cut-short"])["loads"] == "1"
    assert solved(pad(0), line_loads=hanging)["load"] == approx(610)


def test_the_construction_follows_the_soil_until_another_is_chosen():
    soils = {"kern": {}, "springs": {"bed_modulus": 9000}, "ohde": {"soil_modulus": 9000}}
    for name, soil in soils.items():
        view = View(document(pad(0), **soil))
        assert view.construction.name == name and view.construct(name).result == view.document
    assert View(View(document(OHDE)).construct("kern").result).construction.name == "kern"


def test_every_number_says_what_it_measures():
    assert not list(undeclared_numbers(FootingInputs))


def test_a_method_without_its_data_is_refused_and_no_soil_is_made_up(run):
    run("new pad-footing -o pad.seileck")
    status, output, errors = run("solve pad.seileck --json --show ohde")
    assert (
        status == 2
        and said(pad(0), shown="ohde")["no-soil"] in errors
        and "ohde" not in json.loads(output)["footing"]
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"panels": 1}, "panels.* from 2 to 200"),
        ({"width": 0}, "width"),
        ({"start": [1e12, 0]}, "distance from the origin"),
        ({"shown": "winkler"}, "shown.*winkler"),
    ],
)
def test_bad_input_is_named(changes, words):
    with pytest.raises(sc.InputError, match=f"(?i){words}"):
        document(OHDE, **changes)


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({"width": 1e-6}, {"ratio": 10_000}),
        ({"loads": [column(1, 1, y=-1)]}, {"load": 1}),
        ({"loads": [column(1, 1)] * 51}, {"most": 50}),
        ({"line_loads": [{"between": [2, 2], "load": 1}]}, {"line": 1}),
    ],
)
def test_a_refusal_gives_the_load_or_the_limit(changes, places):
    with pytest.raises(sc.InputError) as refusal:
        document(OHDE, **changes)
    assert places_of(refusal.value) == places


def test_keys_at_their_default_are_not_stored():
    made = document(pad(0), start=[0, 0], thickness=0, panels=20)
    for one in (made, sc.convert_units(made, "mm", "N")):
        stored = to_state(one)["footing"]
        assert list(stored) == ["length", "width", "loads"] and list(stored["loads"][0]) == ["at", "force"]


PLACES = st.integers(0, 60).map(lambda tenths: tenths / 10)
BEAMS = st.fixed_dictionaries(
    {
        "length": st.just(6),
        "width": st.sampled_from([0.5, 2, 8]),
        "thickness": st.just(0.5),
        "unit_weight": st.sampled_from([0, 25]),
        "panels": st.integers(2, 40),
        "stiffness": st.sampled_from([2e5, 5e3, 1e8, None]),
        "soil_modulus": st.just(20_000),
        "limit": st.sampled_from([None, 150, 400, 1000]),
        "loads": st.lists(
            st.builds(column, PLACES, st.integers(-50, 800), moment=st.sampled_from([0, 0, -90, 200])),
            min_size=1,
            max_size=4,
        ),
        "line_loads": st.lists(
            st.builds(
                lambda x, load: {"between": [x / 2, x / 2 + 2.9], "load": load}, PLACES, st.integers(1, 90)
            ),
            max_size=2,
        ),
    }
)


@given(BEAMS)
def test_panels_balance_the_loads_and_fit_the_soil_unless_they_lift_or_yield(footing):
    solution = sc.solve(document(footing))
    assume("ohde" in solution.answers)
    result, panel, limit = solution.to_dict()["footing"], 6 / footing["panels"], footing["limit"] or math.inf
    for name in ("springs", "ohde"):
        pressures, settlements = (np.array(result[name][key]) for key in ("pressures", "settlements"))
        forces = pressures * panel * footing["width"]
        assert forces.sum() == approx(result["load"]) and 0 <= pressures.min() <= pressures.max() <= limit
        assert forces @ result["x"] / result["load"] == approx(3 + result["eccentricity"][0])
        soil = (
            half_space(solution.footing, 20_000) @ pressures
            if name == "ohde"
            else pressures / result[name]["bed_modulus"]
        )
        gaps, dust = soil - settlements, 1e-7 * np.abs(settlements).max()
        assert (gaps[pressures > 0] <= dust).all() and (gaps[pressures < limit] >= -dust).all()
        bends = panel * elastic_weights(solution.answers[name], 6) / (footing["stiffness"] or math.inf)
        assert -np.diff(settlements, 2) == approx(bends, abs=dust)


@usually(40)
@given(BEAMS, st.sampled_from(["straight-line", "springs", "ohde"]))
def test_the_drawn_polygon_is_parallel_to_its_rays_closes_and_gives_the_moments(footing, shown):
    view = View(document(footing, shown=shown))
    assume(shown in view.solution.answers and not view.figures["force"].is_empty)
    answer, rays = view.solution.answers[shown], marks(view, "force", "ray")
    (sides,) = (
        one.at for one in view.figures["length"].marks if (one.role, one.kind) == ("funicular", "ray")
    )
    distance, level, size = rays[0, 0].real, sides[0, 0].imag, np.abs(np.diff(rays)).max()
    assert cross(np.diff(sides), np.diff(rays)) == approx(0, abs=1e-8 * size)
    assert rays[-1, 1] == approx(rays[0, 1], abs=1e-8 * size) and sides[-1, 1] == approx(6 + 1j * level)
    for place, moment in (answer.sagging, answer.hogging):
        there = (sides.real[:, 0] <= place + 1e-9) & (sides.real[:, 1] >= place - 1e-9)
        read = [distance * (level - np.interp(place, side.real, side.imag)) for side in sides[there]]
        assert min(abs(value - moment) for value in read) <= 1e-7 * size


def test_the_drawn_bending_line_passes_through_the_settlements():
    view = View(document(OHDE, shown="bending-line"))
    sides, dots = marks(view, "length", "second-funicular"), marks(view, "length", "point")
    assert np.append(sides[:, 0], sides[-1, 1]) == approx(dots)
    enlarged = 200_000 / marks(view, "force", "second-ray")[0, 0].real
    sag = 17.406839 - (0.6 * 17.273958 + 0.4 * 13.546465)
    assert 1000 * (dots[0] - dots[2]).imag / enlarged == approx(sag, abs=1e-5)
    assert "line-meets" in said(OHDE, shown="bending-line")


def test_results_do_not_depend_on_the_units():
    loads = [column(1, 900, y=2, level=-60, moment=50, across=0.2), column(3, 100)]
    lines = [{"between": [0.3, 2.2], "load": 30}]
    more = {"thickness": 0.4, "unit_weight": 5, "limit": 330, "bed_modulus": 9000, "start": [-0.5, -0.4]}
    metric = document(OHDE, panels=20, loads=loads, line_loads=lines, **more)
    metres, millimetres = (
        sc.solve(one).to_dict()["footing"] for one in (metric, sc.convert_units(metric, "mm", "N"))
    )
    assert {0, 330} <= set(metres["ohde"]["pressures"])
    for name in ("straight_line", "springs", "ohde"):
        for key, factor in (("pressures", 1e-3), ("moments", 1e6), ("settlements", 1e3), ("tilt", 1)):
            if key in metres[name]:
                assert millimetres[name][key] == approx(factor * np.array(metres[name][key]), rel=1e-8)
    assert millimetres["rigid"]["corner_pressures"] == approx(
        1e-3 * np.array(metres["rigid"]["corner_pressures"])
    )


SIZES = st.sampled_from([1e-15, 1e-6, 1, 37, 1e6, 1e15])


@usually(80)
@given(st.data())
def test_any_valid_file_is_solved_and_drawn(data):
    length = data.draw(st.sampled_from([1e-9, 1, 6, 1e9]))
    places = st.sampled_from([0.5, 0.25, 0, 0.9, 1, 1.5]).map(lambda share: share * length)
    signed = st.one_of(SIZES, st.sampled_from([0, -1]))
    loads = st.builds(column, places, signed, moment=st.sampled_from([0, 0, 1e-15, length]))
    footing = {
        "length": length,
        "width": length * data.draw(st.sampled_from([0.3, 1e-3, 1e3])),
        "thickness": length * data.draw(st.sampled_from([0.1, 0])),
        "panels": data.draw(st.sampled_from([6, 2, 3, 25])),
        "loads": data.draw(st.lists(loads, max_size=3)),
        "unit_weight": data.draw(st.just(0) | SIZES),
        "shown": data.draw(st.sampled_from(NAMES)),
    }
    for key in ("stiffness", "soil_modulus", "bed_modulus", "limit", "pole_distance"):
        footing[key] = data.draw(st.none() | SIZES)
    view = View(document(footing))
    assert json.dumps(view.solution.to_dict(), allow_nan=False)
    assert all(np.isfinite(figure.anchors()).all() for figure in view.figures.values())
    assert "nan" not in repr([table.rows() for table in view.report.tables])
    assert view.has_steps or any(one.severity >= Severity.WARNING for one in view.report.findings)


@pytest.mark.parametrize("shown", NAMES)
def test_the_steps_begin_with_the_task_and_end_with_the_whole_figure(shown):
    def count(one):
        return sum(
            len(batch.at)
            for figure in one.figures.values()
            for batch in figure.marks
            if not batch.role.startswith("lit")
        )

    view = View(document(OHDE, shown=shown))
    counts = [count(view.at_step(index)) for index in range(len(view.playback.steps))]
    assert (np.diff(counts) > 0).all() and counts[-1] == count(view)
    assert not view.at_step(0).figures["force"].marks
    assert view.at_step(0).figures["length"].marks_of([Owner("column", "1")])
    assert not collisions(sheet_of(view.document).pages[0].plate)


def test_the_file_in_the_manual_is_the_worked_example():
    page = (Path(__file__).parents[2] / "docs" / "footings.md").read_text(encoding="utf-8")
    example, _ = decode(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1].encode())
    assert example.subject == document(OHDE).subject
