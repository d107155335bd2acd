"""Mohr's construction, Clapeyron's equations and the fixed points, against the books and the solver."""

import math

import numpy as np
import pytest
from frames import STEEL, case_of, chain, continuous_beams, haunched, result_of
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad
from trusses import case_file

import statics_core as sc
from statics_core.base.errors import CannotConstruct
from statics_core.base.text import places_of
from statics_core.document.document import from_state
from statics_core.subjects.structure.constructions.clapeyron import ThreeMoments
from statics_core.subjects.structure.constructions.continuous_beam import ContinuousBeam
from statics_core.subjects.structure.constructions.fixed_points import SpanClosingLine
from statics_core.subjects.structure.constructions.mohr import SecondFunicular
from statics_core.subjects.structure.constructions.sweeps import FixedPoints


def beam_of(document, case=None):
    return ContinuousBeam(document.subject, sc.solve(document).load_case(case))


@pytest.mark.parametrize("method", [SecondFunicular, ThreeMoments, SpanClosingLine])
@given(continuous_beams())
def test_each_method_gives_the_moments_of_the_matrix_method(method, document):
    beam = beam_of(document)
    allowed = 1e-7 * max(abs(beam.exact.largest[1]), 1)
    assert beam.end_moments(method(beam).closing) == approx(beam.exact_end_moments, abs=allowed)


@given(continuous_beams())
def test_mohrs_polygon_passes_through_every_support(document):
    beam = beam_of(document)
    if any(span.areas for span in beam.spans) and not any(one.sinking or one.turn for one in beam.bearings):
        corners = SecondFunicular(beam).polygon.corners
        heights = np.interp([bearing.station for bearing in beam.bearings], corners.real, corners.imag)
        assert heights == approx(0, abs=1e-8 * np.abs(corners.imag).max() + 1e-9)


@given(continuous_beams())
def test_a_fixed_point_lies_between_its_support_and_its_third_point(document):
    points = FixedPoints(beam_of(document))
    shares = (points.fixed - points.ends) / (points.thirds.real - points.ends)
    assert (shares >= -1e-12).all() and (shares <= 1 + 1e-12).all()


def test_foppls_two_spans():
    document = case_file("two-span-beam")
    beam = beam_of(document, "left")
    mohr = SecondFunicular(beam)
    assert [(at, amount / 6) for at, amount in mohr.polygon.loads] == [
        approx(load) for load in ((3, 180), (4, -81), (22 / 3, -54))
    ]
    assert mohr.points.sweeps[0].trials[0].verticals["V"] == approx(16 / 3)
    moments = [SecondFunicular(beam_of(document, case)).closing[0, 1] for case in ("left", "both", "settle")]
    assert moments == approx([-27, -35, 25])


def test_foppls_three_spans():
    beam = beam_of(case_file("three-span-beam"))
    points, clapeyron = FixedPoints(beam), ThreeMoments(beam)
    assert [trial.verticals["V"] for trial in points.sweeps[0].trials] == approx([4.666667, 9.666667])
    assert points.fixed[1, 1] == approx(8.714286)
    assert [(*one.factors.values(), one.loading) for one in clapeyron.equations] == [
        approx((20, 6, -540)),
        approx((6, 22, -540)),
    ]
    assert SecondFunicular(beam).closing[1] == approx([-21.386139, -18.712871])


def test_foppls_fixed_ends():
    mohr = SecondFunicular(beam_of(case_file("fixed-end-beam")))
    assert [(at, amount / 6) for at, amount in mohr.polygon.loads] == [
        approx(load) for load in ((8 / 3, -214.375), (3.886076, 395), (16 / 3, -180.625))
    ]
    assert mohr.closing[0] == approx([-53.59375, -45.15625])


def test_fixed_points_and_transfer_lines_on_rotational_springs():
    points = FixedPoints(beam_of(case_file("beam-rotational-springs"), "middle"))
    distances = np.abs(points.fixed - points.ends)
    assert distances.T.tolist() == [
        approx([1.2, 2.022989, 1.341903]),
        approx([1.700637, 1.945946, 0], abs=1e-6),
    ]
    assert [trial.transfer for trial in points.sweeps[0].trials] == approx([7.116279, 14.542414])


def pasternaks_frame():
    """Each column is flexible for 5.2 m and rigid for its last metre. The beam is warmed by 20 K."""
    stations, material = [0, 9, 15, 27, 33, 42], {"kind": "beam", "E": 2e6, "alpha": 1.2e-5, "A": 1e7}
    outer, inner = {"I": 0.0213, **haunched(0.2, 1.73)}, {"I": 0.0415, **haunched(0.25, 1.385)}
    joints, members = {}, {}
    for number, at in enumerate(stations):
        joints |= {f"F{number}": (at, 0), f"N{number}": (at, 5.2), f"H{number}": (at, 6.2)}
        members[f"column {number}"] = {"ends": [f"F{number}", f"N{number}"], **material, "I": 0.0072}
        members[f"head {number}"] = {"ends": [f"N{number}", f"H{number}"], **material, "I": 1e6}
        if number:
            members[str(number)] = {
                "ends": [f"H{number - 1}", f"H{number}"],
                **material,
                **(inner, outer)[number % 2],
            }
    return from_state(
        {
            "units": {"length": "m", "force": "tf"},
            "joints": joints,
            "members": members,
            "supports": {f"F{number}": {"kind": "fixed"} for number in range(6)},
            "cases": {"warm": [{"member": str(number), "temperature": 20} for number in range(1, 6)]},
        }
    )


def test_pasternaks_frame():
    beam = beam_of(pasternaks_frame())
    line, spans = SpanClosingLine(beam), beam.spans[:3]
    points = line.points
    weights, thirds = [span.weights[0] for span in spans], [span.thirds[0] - span.start for span in spans]
    assert weights == approx([41.160318, 14.595016, 54.880425])
    assert thirds == approx([3.488578, 2.243589, 4.651438])
    assert [bearing.give for bearing in beam.bearings] == approx([26.636138] * 6)
    distances = np.abs(points.fixed - points.ends)[:3].T
    assert distances.tolist() == [
        approx([2.117972, 1.253942, 4.195048]),
        approx([3.045108, 1.226617, 4.195048]),
    ]
    ordinates = [*points.thirds.imag.ravel()[4:0:-1], line.through[0, 0].imag]
    assert ordinates == approx([-3.092093, 11.626938, -23.253877, 8.245580, -8.760543])
    assert ordinates == approx([-3.07, 11.6, -23.2, 8.25, -8.74], rel=0.008)
    moments = [-14.290747, 9.209016, -3.378129, 4.901444, -0.480146]
    assert beam.end_moments(line.closing).ravel()[:5] == approx(moments, abs=1e-5)
    assert beam.exact_end_moments.ravel()[:5] == approx(moments, abs=1e-5)
    # As printed, from a slide rule and with two slips of under 1 %.
    assert [*weights, *thirds, beam.bearings[0].give] == approx(
        [41.1, 14.6, 55.2, 3.49, 2.24, 4.65, 26.8], rel=0.007
    )


@given(st.sampled_from([0.05, 0.2, 0.5]), st.sampled_from([1.05, 1.385, 2.0, 10.0]))
def test_the_solver_meets_pasternaks_closed_form_for_haunches(share, deepening):
    """A fixed beam under a uniform load has the end moments −q·l²·α/4."""
    gain = deepening - 1
    beta = 3 * (1 - share * (2 - (deepening + 1) / deepening**2))
    product = 1 - 6 * share**2 * gain / deepening
    product += 2 * share**3 * (2 + 3 * (3 - deepening) / gain**2 - 6 * math.log(deepening) / gain**3)
    member = STEEL | haunched(share, deepening)
    document = chain([0, 8], {"A": "fixed", "B": "fixed"}, [{"member": "1", "line": [0, -10]}], member=member)
    assert result_of(document)["members"]["1"]["M"] == approx([-160 * product / beta] * 2, rel=1e-9)


def test_the_deflection_of_a_haunched_cantilever_is_the_integral_of_its_curvature():
    member = STEEL | {"alpha": 1e-5, "depth": 0.3, "haunches": [{"share": 0.6, "ratio": 8}, None]}
    loads = [{"joint": "B", "force": [0, -10]}, {"member": "1", "temperature_difference": -20}]

    def curvature(at):
        depth = 1 + max(1 - at / 3, 0)
        return -10 * (5 - at) / (2e8 * 8e-5 * depth**3) - 20e-5 / (0.3 * depth)

    tip = result_of(chain([0, 5], {"A": "fixed"}, loads, member=member))["displacements"]["B"]["move"][1]
    assert tip == approx(quad(lambda at: curvature(at) * (5 - at), 0, 5, points=[3], epsabs=0)[0], rel=1e-9)


def test_a_warmer_underside_gives_a_fixed_beam_a_uniform_hogging_moment():
    member, loads = STEEL | {"alpha": 1e-5, "depth": 0.4}, [{"member": "1", "temperature_difference": 30}]
    result = result_of(chain([0, 8], {"A": "fixed", "B": "fixed"}, loads, member=member))
    assert result["members"]["1"]["M"] == approx([-2e8 * 8e-5 * 1e-5 * 30 / 0.4] * 2)


def test_the_influence_line_of_a_haunched_beam_follows_a_load_that_is_moved():
    def beam(loads=(), **more):
        supports = {"A": "pin", "B": "roller", "C": "fixed"}
        return chain([0, 8, 14], supports, loads, member=STEEL | haunched(0.3, 2), **more)

    probe = {"probe": {"member": "1", "share": 1, "quantity": "M"}}
    line = sc.solve(beam(moving={"path": ["A", "B", "C"]}, constructions=probe)).train.influence_line
    for at in np.linspace(0.1, 13.9, 24).tolist():
        load = {"member": "12"[at > 8], "at": at - 8 * (at > 8), "force": [0, -1]}
        assert line(at) == approx(case_of(beam([load])).equilibrium.internal.at_ends("M")[0, 1], abs=1e-6)


@pytest.mark.parametrize(
    ("document", "reason", "places"),
    [
        (case_file("beam-gerber-two-spans"), "has a hinge", {"joint"}),
        (
            case_file("storey-frame-comparison"),
            "no continuous beam on separate supports",
            {"first", "second"},
        ),
        (sc.from_template("cantilever-beam"), "at least two supports", set()),
        (sc.from_template("three-hinged-frame"), "level beam", set()),
    ],
)
def test_what_is_no_continuous_beam_is_refused_with_the_reason(document, reason, places):
    with pytest.raises(CannotConstruct, match=reason) as refusal:
        beam_of(document)
    named = places_of(refusal.value)
    assert set(named) == places and set(named.values()) <= set(document.subject.joints)
