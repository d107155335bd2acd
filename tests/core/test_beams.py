"""Beams and frames: the solver, the moment area, the pressure line and the elastic line."""

import math

import numpy as np
import pytest
from frames import (
    STEEL,
    any_frames,
    by_stiffness,
    case_of,
    chain,
    down,
    girders,
    result_of,
    simple_beam,
    with_members,
)
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from reference import assert_sound
from trusses import TESTS, king_post, on_subject

import statics_core as sc
from statics_core.base.geometry import cross, nearest_on_segment, unit
from statics_core.base.text import places_of
from statics_core.document.document import from_state, to_state, with_subject
from statics_core.document.view import View
from statics_core.formats.document_file import decode, encode
from statics_core.subjects.structure.constructions.elastic_line import ElasticLine
from statics_core.subjects.structure.editing import beams, joining, sections
from statics_core.subjects.structure.editing.loading import choose_funicular

POINTS = [down("1", 2, 20), down("1", 5, 30), down("1", 8, 10)]
TRIANGLE = [{"member": "1", "line": [0, 0], "line_end": [0, -6]}]


def with_pole(document, pole):
    return on_subject(choose_funicular)(document, "dead", 0, pole=pole)


@given(any_frames())
def test_any_mix_of_bars_beams_and_springs_agrees_with_the_stiffness_method(document):
    solution, expected = sc.solve(document), by_stiffness(document)
    assert (solution.mechanisms > 0) == (expected is None)
    if expected is None:
        return
    (members, reactions, moves), result = expected, solution.to_dict()["cases"]["dead"]
    small = 1e-6 * max(
        1, *(abs(value) for one in members.values() for pair in one.values() for value in pair)
    )
    for name, forces in result["members"].items():
        for action in "NVM" if "M" in forces else "N":
            assert np.broadcast_to(forces[action], 2) == approx(members[name][action], abs=small)
    for joint, reaction in result["reactions"].items():
        assert [*reaction["force"], reaction["moment"]] == approx(reactions[joint], abs=small)
    tiny = 1e-6 * max(np.abs(list(moves.values())).max(), 1e-9)
    for joint, move in result["displacements"].items():
        assert [*move["move"], move["rotation"] or 0] == approx(moves[joint], abs=tiny)
    for name, member in document.subject.members.items():
        if member.kind == "beam":
            turned = members[name]["rotations"]
            assert result["members"][name]["rotations"] == approx(turned, abs=tiny, rel=1e-6)


@given(any_frames())
def test_every_frame_can_be_drawn_and_its_pressure_line_is_the_line_of_its_forces(document):
    view = View(View(document).construct("elastic-line").result)
    assert all(np.isfinite(marks.at).all() for figure in view.figures.values() for marks in figure.marks)
    assert view.report.findings
    case = view.solution.load_case("dead")
    if (line := case.pressure_line) is None:
        return
    chain = line.chain
    for beam, bar in enumerate(chain.bars):
        length = case.truss.lengths[bar]
        (offset,) = line.offsets(np.array([line.stations[beam] + 0.37 * length]))
        moment = case.internal.at("M", bar, length * (0.37 if chain.senses[beam] > 0 else 0.63))
        if offset:
            assert offset.force * abs(offset.foot - offset.section) == approx(abs(moment), abs=1e-6)


@given(girders(continuous=True), st.sampled_from([(25, -20), (-7, 3), (300, 100)]))
def test_what_is_measured_off_the_moment_area_agrees_with_the_stiffness_method(document, pole):
    case, (members, reactions, _) = case_of(with_pole(document, pole)), by_stiffness(document)
    area, joints = case.moment_area, document.subject.joints
    if area is None:
        assert max(abs(moment) for one in members.values() for moment in one["M"]) < 1e-6
        return
    assert area.is_constructed == (sc.solve(document).redundants == 0)
    for support, force, moment in zip(
        area.girder.supports, area.reactions, area.reaction_moments, strict=True
    ):
        assert (force, moment) == approx(tuple(reactions[support.owner.name][1:]), abs=1e-6)
    for name, member in document.subject.members.items():
        start, end = (joints[joint][0] for joint in member.ends)
        read = [
            area.ordinates(start, "right" if start < end else "left"),
            area.ordinates(end, "left" if start < end else "right"),
        ]
        assert np.sign(end - start) * pole[0] * np.array(read) == approx(members[name]["M"], abs=1e-6)
    strips = area.girder.strips
    for side, edge in enumerate(strips.extents.T):
        rays = (strips.points[side : len(edge) + side] - area.pole)[strips.is_spread]
        touching = edge + 1j * area.curve(edge, ("right", "left")[side])
        assert cross((touching - area.corners)[strips.is_spread], unit(rays)) == approx(0, abs=1e-8)


@given(girders(continuous=True))
def test_mohrs_second_funicular_gives_the_deflections_of_the_stiffness_method(document):
    case, moves = case_of(document), by_stiffness(document)[2]
    assume(case.moment_area and not case.internal.vanishes("M"))
    line = ElasticLine.of(case.moment_area, case.statics, case.equilibrium, None)
    places = np.array([place[0] for place in document.subject.joints.values()], dtype=float)
    read = (line.curve(places) - line.closing(places)) / line.magnification
    assert read == approx(
        [move[1] for move in moves.values()], abs=1e-8 * abs(line.deflection.largest[1]) + 1e-14
    )
    assert abs(line.deflection.largest[1]) == approx(
        result_of(document)["largest_deflection"]["value"], rel=1e-7
    )


def test_the_worked_beam():
    area = case_of(with_pole(simple_beam(10, POINTS), (25, -20))).moment_area
    assert area.curve(np.array([2.0, 5, 8, 10])) == approx([-1.6, -1.6, 2, 5.2])
    assert area.corners == approx([2 - 1.6j, 5 - 1.6j, 8 + 2j])
    assert area.dividers[1] == approx(-33j) and area.reactions == approx([33, 27])
    assert 25 * area.ordinates(np.array([2.0, 5, 8])) == approx([66, 105, 54])


def test_the_worked_beam_with_cross_girders():
    loads = [down("1", 2, 20), down("2", 1, 30), down("3", 1, 10)]
    case = case_of(chain([0, 4, 7, 10], {"A": "pin", "D": "roller"}, loads, member={"indirect": True}))
    assert case.moment_area.pole.real * case.moment_area.ordinates(np.array([4.0, 5, 7])) == approx(
        [92, 85, 71]
    )
    assert [case.internal.at("M", 1, at) for at in (0, 1, 3)] == approx([92, 85, 71])


def test_the_triangular_load_of_exercise_17():
    document = simple_beam(10, TRIANGLE)
    area = case_of(document).moment_area
    strips = area.girder.loads.strips(np.linspace(0, 10, 5))
    assert strips.weights == approx([1.875, 5.625, 9.375, 13.125])
    assert strips.places == approx([1.666667, 3.888889, 6.333333, 8.809524], abs=1e-6)
    corners, edges = area.girder.loads.polygon(strips, area.pole), np.array([2.5, 5, 7.5])
    under_polygon = area.closing(edges) - np.interp(edges, corners.real, corners.imag)
    assert area.pole.real * under_polygon == approx([23.4375, 37.5, 32.8125])
    assert result_of(document)["members"]["1"]["extremes"]["M"][1] == approx(
        {"value": 38.490018, "at": 5.773503}, abs=1e-6
    )


def test_the_elastic_line_of_exercise_20():
    case = sc.solve(
        with_subject(
            beam := sc.load(TESTS / "cases" / "beam-deflection.json"),
            choose_funicular(beam.subject, "load", 0, pole=(2000, -2000)),
        )
    ).load_case("load")
    line = ElasticLine.of(case.moment_area, case.statics, case.equilibrium, None)
    assert line.loads.strips(np.array([0.0, 300, 600])).weights == approx([45_000, 45_000])
    assert line.true_distance == approx(9_888_000)
    assert line.deflection.largest == approx((300, -0.910194), abs=1e-6)


def test_the_largest_deflection_of_an_eccentric_load_has_its_closed_form():
    found = result_of(simple_beam(10, [down("1", 7, 12)], member={"E": 2e8, "I": 1e-4}))["largest_deflection"]
    assert found["at"] == approx(math.sqrt((100 - 9) / 3))
    assert found["value"] == approx(12 * 3 * (100 - 9) ** 1.5 / (9 * math.sqrt(3) * 10 * 2e4))


@pytest.mark.parametrize(("ends", "midspan"), [(["A", "B"], 45), (["B", "A"], -45)])
def test_signs_follow_the_convention_and_the_diagram_lies_on_the_stretched_side(ends, midspan):
    document = with_members(
        simple_beam(6, [{"member": "1", "line": [0, -10]}]), lambda member: replace(member, ends=tuple(ends))
    )
    case, left = case_of(document), ends.index("A")
    assert result_of(document)["members"]["1"]["V"][left] == approx(30) and case.internal.at(
        "M", 0, 3
    ) == approx(midspan)
    assert sc.solve(document).reactions() == {"A": approx((0, 30)), "B": approx((0, 30))}
    only_moments = View(View(document).with_parts({"shear": False, "funicular": False})).figures["length"]
    (outline,) = (marks.at[0] for marks in only_moments.marks if marks.role == "diagram")
    assert outline.imag.max() == approx(outline[0].imag) and outline.imag.min() < outline[0].imag - 0.2
    assert f"{midspan}".replace("-", "−") in {
        labels.text(row) for labels in only_moments.labels for row in range(len(labels.at))
    }


def test_a_beam_on_one_pin_swings_and_shows_no_forces():
    result = sc.solve(chain([0, 10], {"A": "pin"}, [{"joint": "B", "force": [0, -10]}])).to_dict()
    assert result["mechanisms"] == 1 and list(result["cases"]["dead"]) == ["cannot_carry"]
    assert "move joint B" in result["cases"]["dead"]["cannot_carry"]


def test_a_truss_of_hinged_beams_is_sound_but_takes_no_moment_at_a_joint():
    truss = sc.set_support(king_post(), "B", "pin")
    hinged = with_members(truss, lambda member: replace(member, kind="beam", hinges=member.ends))
    solution = sc.solve(hinged)
    assert (solution.mechanisms, solution.redundants) == (0, 1) and solution.forces() == approx(
        sc.solve(truss).forces()
    )
    twisted = on_subject(beams.add_moment)(hinged, "dead", "C", 5)
    assert "moment acts on joint C" in result_of(twisted)["cannot_carry"]


def test_an_inclined_roller_balances_a_line_load():
    document = chain(
        [0, 5], {"A": "pin", "B": {"kind": "roller", "angle": 135}}, [{"member": "1", "line": [0, -2]}]
    )
    assert sc.solve(document).reactions() == {"A": approx((5, 5)), "B": approx((-5, 5))}
    assert result_of(document)["members"]["1"]["N"] == approx([-5, -5])
    area = case_of(document).moment_area
    assert area.reactions == approx([5, 5]) and area.is_constructed and not area.girder.is_whole


@pytest.mark.parametrize(("scale", "origin"), [(1, 0), (1000, 3e7)])
def test_without_stiffness_a_portal_has_the_values_of_the_hand_methods(scale, origin):
    places = [(origin + x * scale, y * scale) for x, y in ((0, 0), (0, 4), (6, 4), (6, 0))]
    document = chain(places, {"A": "pin", "D": "pin"}, [{"member": "2", "line": [0, -10 / scale]}])
    assert sc.solve(document).reactions()["A"] == approx((10 * 36 / (4 * 4 * (2 * 4 / 6 + 3)), 30), rel=1e-6)
    assert "equally stiff in bending" in sc.solve(document).to_dict()["notes"][0]


def test_a_truss_on_a_spring_keeps_its_force_plan():
    plain = to_state(king_post())
    plain["supports"]["D"] = {"kind": "free", "springs": {"y": 3000}}
    for member in plain["members"].values():
        member |= {"E": 2e8, "A": 1e-4}
    document = from_state(plain)
    result = result_of(document)
    assert result["reactions"]["D"]["force"][1] == approx(by_stiffness(document)[1]["D"][1])
    assert result["reactions"]["D"]["force"][1] == approx(-3000 * result["displacements"]["D"]["move"][1])
    assert_sound(document, "dead", result)


@given(
    st.lists(st.integers(1, 30), min_size=3, max_size=3), st.integers(2, 7), st.integers(-3, 3), st.booleans()
)
def test_the_pressure_line_passes_the_three_hinges(weights, rise, step, spread):
    places = [(0, 0), (3, 0.8 * rise), (8, rise + 2), (13, 0.8 * rise + 1), (16, step)]
    loads = [{"joint": joint, "force": [0, -weight]} for joint, weight in zip("BCD", weights, strict=True)]
    document = chain(
        places, {"A": "pin", "E": "pin"}, loads + [{"member": "2", "line": [0, -3]}] * spread, "C", STEEL
    )
    line, reactions = case_of(document).pressure_line, by_stiffness(document)[1]
    assert line.is_constructed and line.forces[0].force == approx(complex(*reactions["A"][:2]))
    starts, ends = np.array([side[1:] for side in line.sides]).T
    assert starts[1:] == approx(ends[:-1])
    for hinge in (0j, complex(8, rise + 2), complex(16, step)):
        assert np.abs(nearest_on_segment(hinge, starts, ends) - hinge).min() < 1e-9
    if not spread:
        rays = np.cumsum([laid.force for laid in line.forces])
        assert [cross(unit(rays[ray]), end - start) for ray, start, end in line.sides] == approx(
            [0] * len(starts), abs=1e-9
        )
        height = np.interp(3, np.append(starts.real, 16), np.append(starts.imag, step))
        assert reactions["A"][0] * (height - 0.8 * rise) == approx(
            by_stiffness(document)[0]["1"]["M"][1], abs=1e-6
        )


@given(girders(continuous=True), st.integers(2, 3))
def test_dividing_renaming_and_converting_change_no_reaction(document, pieces):
    def reactions(document, force=1):
        return np.array(
            [(one["force"][1] / force, one["moment"]) for one in result_of(document)["reactions"].values()]
        )

    divided = on_subject(joining.divide_bars)(document, document.subject.members, pieces)
    renamed = sc.rename_bar(sc.rename_joint(sc.rename_joint(divided, "B", "hinge"), "C", "B"), "2", "girder")
    assert reactions(decode(encode(renamed))[0]) == approx(reactions(document), abs=1e-6)
    assert reactions(sc.convert_units(document, "mm", "N"), 1000) / [1, 1e6] == approx(
        reactions(document), abs=1e-6
    )


def test_a_beam_bends_in_its_depth_and_a_bar_buckles_about_its_weak_axis():
    beam = simple_beam(4)
    timber = sections.set_section(beam.subject, ["1"], "100x200", beam.units)
    assert timber.members["1"].second_moment == approx(0.1 * 0.2**3 / 12)
    assert beams.set_kind(timber, ["1"], "bar", beam.units).members["1"].second_moment == approx(
        0.2 * 0.1**3 / 12
    )


@pytest.mark.parametrize(
    ("member", "places"),
    [
        ({"hinges": ["Z"]}, {"member": "1", "joint": "Z"}),
        ({"kind": "bar", "indirect": True}, {"member": "1", "key": "indirect", "needed": '"kind": "beam"'}),
        ({"kind": "rope"}, {"what": "members/1/kind", "known": '"bar", "beam"'}),
    ],
)
def test_a_bad_beam_is_refused_with_its_place(member, places):
    with pytest.raises(sc.InputError) as refusal:
        simple_beam(4, member=member)
    assert places.items() <= places_of(refusal.value).items()


def test_the_side_that_a_positive_moment_stretches_is_shown_unless_beams_run_left_to_right():
    def fibres(document):
        return [marks for marks in View(document).figures["length"].marks if marks.role == "fibre"]

    state = to_state(simple_beam(10, POINTS))
    assert not fibres(from_state(state))
    state["members"]["1"]["ends"] = state["members"]["1"]["ends"][::-1]
    (marks,) = fibres(backwards := from_state(state))
    assert (marks.offset.imag > 0).all() and result_of(backwards)["members"]["1"]["extremes"]["M"][0][
        "value"
    ] < 0


def test_a_strip_ends_exactly_at_a_couple():
    loads = [{"member": "1", "at": 0.44999999999999996, "moment": 1}, {"member": "1", "line": [0, 1]}]
    state = to_state(chain([-3, 0, 3], {"A": "pin", "C": "roller"}, loads))
    state["members"]["1"]["ends"] = ["B", "A"]
    girder = case_of(from_state(state)).girder
    assert set(girder.loads.knots[:3]) <= set(girder.strips.extents.ravel())
