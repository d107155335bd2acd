import itertools

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from reference import assert_sound, cross
from trusses import build, girder, grown_trusses, king_post, on_subject

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.document.document import set_style
from statics_core.document.view import View
from statics_core.subjects.structure.editing.loading import choose_funicular

choose = on_subject(choose_funicular)


def polygon_of(document, joint):
    marks = View(document).spotlight(Owner("joint", joint)).marks.get("force")
    return marks[-1].at if marks else np.empty((0, 2))


def funicular_of(document):
    return sc.solve(document).load_case(None).funiculars[0]


def test_king_post_has_the_textbook_force_plan():
    points = {name: complex(*xy) for name, xy in sc.solve(king_post()).force_plan("dead").points.items()}
    assert points == pytest.approx({"a": 0, "b": -10j, "c": -5j, "1": -7.5 - 5j, "2": -7.5 - 5j})


@pytest.mark.parametrize("bars", ["AC CB AD DB CD", "CA CB AD DB CD"])
def test_the_forces_on_a_joint_close_head_to_tail_whichever_way_a_bar_is_drawn(bars):
    polygon = polygon_of(
        build(king_post().subject.joints, bars, {"A": "pin", "B": "roller"}, {"C": (0, -10)}), "C"
    )
    forces = [force for force in polygon[:, 1] - polygon[:, 0] if abs(force) > 1e-9]
    load = next(index for index, force in enumerate(forces) if abs(force + 10j) < 1e-9)
    assert forces[load:] + forces[:load] == pytest.approx([-10j, -7.5 + 5j, 7.5 + 5j])


def test_going_round_the_other_way_turns_the_plan_and_the_letters():
    document = set_style(king_post(), going_round="counter-clockwise")
    points = {name: complex(*xy) for name, xy in sc.solve(document).force_plan().points.items()}
    assert points == pytest.approx({"a": 0, "b": 5j, "c": -5j, "1": 7.5, "2": 7.5})
    view = View(document)
    assert [view.owner_at(point, 1).name for point in (2 - 0.3j, 5 + 1j, 1 + 1j)] == ["a", "b", "c"]


@given(grown_trusses(), st.sampled_from(["clockwise", "counter-clockwise"]))
@example(
    build(
        {"A": (0, 0), "B": (0, 1), "C": (1, 0)},
        "AC BC AC",
        {"A": "pin", "C": "pin"},
        {"A": (0, 0), "C": (0, 1)},
    ),
    "clockwise",
)
def test_every_joint_lights_a_closed_polygon(document, going_round):
    document = set_style(document, going_round=going_round)
    for joint in document.subject.joints:
        polygon = polygon_of(document, joint)
        assert np.roll(polygon[:, 1], 1) == pytest.approx(polygon[:, 0], abs=1e-7)


@pytest.mark.parametrize(
    "bars",
    [
        [((2, 1), (3, 1)), ((3, 1), (2, 1)), ((2, 1), (4, 1))],
        [((1, 2), (0, 1)), ((3, 3), (0, 1)), ((0, 1), (1, 2)), ((1, 2), (0, 1))],
        [
            ((2, 1), (2, 2)),
            ((2, 1), (2, 3)),
            ((2, 0), (4, 2)),
            ((4, 2), (0, 0)),
            ((2, 2), (4, 2)),
            ((2, 2), (2, 0)),
        ],
    ],
)
def test_bars_on_top_of_each_other_still_have_a_force_plan(bars):
    places = sorted({end for bar in bars for end in bar})
    for order in itertools.islice(itertools.permutations(places), 120):
        names = dict(zip(order, "ABCDEFG", strict=False))
        joints = {name: place for place, name in names.items()}
        document = build(
            joints,
            [[names[end] for end in bar] for bar in bars],
            dict.fromkeys(joints, "pin"),
            {"A": (0, -1)},
        )
        assert_sound(document, "dead", sc.solve(document).to_dict()["cases"]["dead"])


def test_a_force_passes_through_zero_without_a_jump():
    def plan_at(height):
        document = sc.move_joint(king_post(), "D", (3, height))
        solution = sc.solve(document)
        return solution.forces()["5"], np.array(list(solution.force_plan().points.values()))

    (above, upper), (level, middle), (below, lower) = map(plan_at, (1e-3, 0, -1e-3))
    assert above == pytest.approx(10 * 1e-3 / (2 - 1e-3)) and level == 0 and below < 0
    assert np.abs(upper - middle).max() < 0.01 and np.abs(lower - middle).max() < 0.01


@given(st.floats(2, 50), st.floats(-40, 40), st.sampled_from([90, 60, 120]), st.integers(-5, 5))
def test_the_closing_line_gives_the_reactions_for_any_pole(across, down, roller, sideways):
    document = sc.set_load(sc.set_support(girder(4), "L4", "roller", roller), "dead", "L1", (sideways, -7))
    drawn = funicular_of(choose(document, "dead", 0, pole=(across + 30, down)))
    assert drawn.has_closing_line
    read_off = sorted(np.diff(drawn.forces.points)[-2:], key=lambda force: force.imag)
    solved = sorted(
        (complex(*force) for force in sc.solve(document).reactions().values()), key=lambda force: force.imag
    )
    assert read_off == pytest.approx(solved, abs=1e-8)


def test_the_depth_of_the_polygon_times_the_pole_distance_is_the_moment():
    load, roller, pin = funicular_of(choose(king_post(), "dead", 0, pole=(8, -3))).corners
    assert abs(load.imag - (roller.imag + pin.imag) / 2) * 8 == pytest.approx(10 * 6 / 4)


def test_the_default_closing_line_is_level_whichever_end_is_pinned():
    swapped = sc.set_support(sc.set_support(girder(4), "L0", "roller"), "L4", "pin")
    for document in (girder(4), swapped):
        assert np.ptp(funicular_of(document).corners[-2:].imag) == pytest.approx(0, abs=1e-9)


def test_oblique_loads_tie_the_start_to_the_pin():
    drawn = funicular_of(choose(sc.set_load(king_post(), "dead", "C", (3, -10)), "dead", 0, start=2.0))
    assert not drawn.forces.start_is_free
    assert drawn.corners[drawn.forces.first] == 0


def test_loads_on_both_chords_get_a_load_line_of_their_own():
    assert not funicular_of(girder(4)).forces.own_line
    drawn = funicular_of(sc.set_load(girder(4), "dead", "U2", (0, -4)))
    assert drawn.forces.own_line and drawn.has_closing_line


def test_on_two_pins_the_polygon_closes_as_a_check():
    document = sc.set_load(sc.set_support(king_post(), "B", "pin"), "dead", "C", (4, -10))
    drawn = funicular_of(document)
    assert not drawn.has_closing_line
    assert cross(drawn.corners[-1] - drawn.corners[-2], drawn.forces.points[2] - drawn.pole) == pytest.approx(
        0, abs=1e-9
    )
    assert "Closing line (a check)" in [entry.text for entry in View(document).legend]


def test_a_stored_pole_on_the_load_line_is_replaced_with_a_warning():
    result = sc.solve(choose(king_post(), "dead", 0, pole=(0, -3))).to_dict()
    assert "pole lies on the line of a force" in result["warnings"][0]
    assert_sound(king_post(), "dead", result["cases"]["dead"])


def test_separate_trusses_each_get_their_polygon_and_their_own_place():
    joints = {"A": (0, 0), "B": (4, 0), "C": (2, 2), "D": (6, 0), "E": (10, 0), "F": (8, 2)}
    held = {"A": "pin", "B": "roller", "D": "pin", "E": "roller"}
    document = build(joints, "AB BC CA DE EF FD", held, {"C": (0, -10), "F": (0, -10)})
    assert_sound(document, "dead", sc.solve(document).to_dict()["cases"]["dead"])
    figure = View(document).figures["force"]
    (first_pole,) = figure.marks_of([Owner("pole", "0")])
    second_truss, *_ = figure.marks_of([Owner("bar", "4")])
    assert first_pole.at.real.max() < second_truss.at.real.min()
    assert figure.marks_of([Owner("pole", "1")])
