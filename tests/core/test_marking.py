"""Marking drawings and typed forces."""

import json
import random
from pathlib import Path

import pytest
import students
from hypothesis import given
from hypothesis import strategies as st
from paper import pdf_text
from pytest import approx
from students import Task
from trusses import RAFTER, TESTS, any_truss, build, king_post

import statics_core as sc
from statics_core.base.geometry import intersect
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.base.units import Units
from statics_core.document import exercises
from statics_core.document.document import set_style
from statics_core.document.view import View
from statics_core.formats import typed_forces
from statics_core.kit.attempt import Attempt, Pencilled, PencilPoint
from statics_core.subjects.structure.marking.causes import MARKS
from statics_core.subjects.structure.marking.hints import hint
from statics_core.subjects.structure.marking.mistakes import drawn_mistakes

MEMBERS = {name: member.ends for name, member in king_post().subject.members.items()}


def spots(points):
    return Pencilled(
        tuple(PencilPoint((point.real, point.imag)) for point in dict.fromkeys(map(complex, points)))
    )


def marked(document, **attempt):
    view = View(exercises.practising(View(document)))
    return View(view.with_subject(view.practice.storing(Attempt(**{"shows": "marks", **attempt}))))


def verdicts(view):
    return [finding.key for finding in view.findings]


def causes(view):
    """Those of the new mistakes that the student is told of."""
    marks = [places_of(finding.text)["cause"] for finding in view.findings if finding.key == "mistake"]
    return [cause for mark in marks for cause in MARKS if MARKS[cause] is mark]


def wrong(view):
    return view.report.json()["wrong"]


def hinted(document, **attempt):
    return hint(marked(document, **attempt).working.marked)


# In how many of 40 attempts the planted step, and the cause, must be named. Each floor is the highest that
# the rate in the manual would reach with 99 of 100 sets of seeds.
FLOORS = {
    ("drawn", "sign"): (33, 33),
    ("drawn", "scale"): (40, 40),
    ("drawn", "reaction"): (38, 38),
    ("drawn", "order"): (40, 40),
    ("drawn", "parallel"): (36, 32),
    ("drawn", "swapped"): (36, 25),
    ("drawn", "missing"): (37, 36),
    ("typed", "sign"): (34, 40),
    ("typed", "scale"): (40, 40),
    ("typed", "reaction"): (40, 40),
    ("typed", "parallel"): (37, 32),
    ("typed", "swapped"): (40, 38),
    ("typed", "missing"): (37, 35),
}


def test_every_kind_of_mistake_that_is_planted_has_a_floor():
    planted = [("drawn", one) for one in students.DRAWN] + [("typed", one) for one in students.TYPED]
    assert sorted(FLOORS) == sorted(planted)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "mistake"), FLOORS)
def test_each_kind_of_mistake_is_found_on_generated_trusses(kind, mistake):
    steps, named_causes = zip(*(students.trial(kind, mistake, seed) for seed in range(40)), strict=True)
    least_steps, least_causes = FLOORS[kind, mistake]
    assert sum(steps) >= least_steps and sum(named_causes) >= least_causes


@pytest.mark.parametrize("kind", ["drawn", "shuffled", "typed"])
def test_no_right_attempt_is_marked_wrong(kind):
    assert all(students.trial(kind, None, seed)[0] for seed in range(40))


@pytest.mark.parametrize("seed", range(12))
def test_a_right_drawing_is_right_at_every_stage(seed):
    dice = random.Random(seed)
    task = Task(students.random_truss(dice))
    while (work := students.draw(task, dice)) is None:
        task = Task(students.random_truss(dice))
    points = students.handed_in(task, work, dice).plan.points
    for count in range(2, len(points) + 1):
        assert not drawn_mistakes(task.marked(Attempt(Pencilled(points[:count])))), count


@pytest.mark.parametrize(
    "name",
    [
        "polonceau-compound",
        "wall-bracket",
        "crossing-bars",
        "loaded-interior-joint",
        "crane",
        "three-hinged-truss-arch",
        "zero-force-bars",
        "load-at-support",
        "nested-triangles",
        "inclined-roller",
    ],
)
@pytest.mark.parametrize("factor", [3, -0.2])
def test_the_programs_own_plan_is_accepted_anywhere_and_either_way_round(name, factor):
    document = sc.load(TESTS / "cases" / f"{name}.json")
    points = sc.solve(document).force_plan(sc.solve(document).cases[0]).points.values()
    moved = [5 + 7j + factor * complex(round(x, 6), round(y, 6)) for x, y in points]
    assert verdicts(marked(document, plan=spots(moved))) == ["plan-right"]


def test_what_follows_from_a_mistake_is_told_from_a_new_one():
    """A Warren girder, in which the third point is drawn with the wrong diagonal and the sixth far off."""
    task = Task(sc.from_template("warren"))
    for seed in range(99):
        work = students.draw(task, random.Random(seed), "parallel", noise=0)
        if work and work.step == "3" and list(work.points)[-1] == "7" and students.is_visible(task, work):
            break
    attempt = task.marked(Attempt(spots(work.points.values())))
    assert [one.cause for one in drawn_mistakes(attempt)] == ["parallel"] and "4" in attempt.following
    points = {**work.points, "7": work.points["7"] + 4 + 9j}
    attempt = task.marked(Attempt(spots(points.values())))
    assert [attempt.reference.names[fault.field] for fault in attempt.plan.faults] == ["3", "7"]


@pytest.mark.parametrize("pole", [8 - 2j, -5 - 13j])
@pytest.mark.parametrize("is_right", [True, False])
def test_a_funicular_polygon_is_marked_for_the_students_own_pole(pole, is_right):
    joints = {"A": (0, 0), "B": (3, 2), "C": (6, 0), "D": (9, 2), "E": (12, 0)}
    document = build(
        joints, "AB BC AC BD CD DE CE", {"A": "pin", "E": "roller"}, {"B": (0, -4), "D": (0, -12)}
    )
    ends, corners = [0, -4j, -16j], [-3j]
    for end, station in zip(ends if is_right else [0, -16j, -16j], (3, 9, 12), strict=True):
        corners.append(intersect(corners[-1], pole - end, station, 1j))
    divider = intersect(pole, corners[-1] - corners[0], 0, 1j)
    assert (divider == approx(-6j)) == is_right
    plan = spots(ends).with_point(pole, "O").with_point(divider)
    view = marked(document, plan=plan, layout=spots(corners))
    if is_right:
        assert verdicts(view) == ["right-so-far", "polygon-right", "still-to-draw"]
    else:
        assert causes(view) == ["parallel"]
        assert {"used": "III", "ray": "II"}.items() <= places_of(view.findings[0].text).items()


def test_hints_lead_through_the_plan_one_step_at_a_time():
    points = [0, -10j, -5j, -7.5 - 5j]
    load, reaction, parallels, end = (
        hinted(king_post(), plan=spots(points[:count])) for count in (0, 2, 3, 4)
    )
    assert load.lit == (Owner("load", "C"),) and places_of(load.text)["force"] == "10 kN"
    assert reaction.lit[0] == Owner("support", "B")
    named = places_of(parallels.text)
    assert ("A–C", "a") in [(named["bar"], named["through"]), (named["other_bar"], named["other_through"])]
    assert "complete" in end.text and not end.lit
    assert not any("9.01" in one.text or "5 kN" in one.text for one in (load, reaction, parallels, end))


@pytest.mark.parametrize(("notation", "explained_by"), [("bow", "points"), ("numbered", "bars")])
def test_a_point_that_the_student_has_not_named_is_explained(notation, explained_by):
    document = set_style(king_post(), notation=notation)
    assert explained_by in places_of(hinted(document, plan=spots([0, -10j, -5j])).text)


def test_the_tolerance_can_be_set():
    forces = {"1": RAFTER, "2": RAFTER, "3": 7.9, "4": 7.5, "5": 0}
    assert wrong(marked(king_post(), forces=forces))[0]["member"] == "3"
    assert wrong(marked(king_post(), forces=forces, tolerance=0.05)) == []
    plan = spots([0, -10j, -5j, -7.5 - 5.45j])
    assert "mistake" in verdicts(marked(king_post(), plan=plan))
    assert verdicts(marked(king_post(), plan=plan, tolerance=0.06)) == ["plan-right"]


def test_practice_mode_shows_no_force_and_no_reaction():
    view = marked(king_post(), shows="nothing")
    roles = {marks.role for figure in view.figures.values() for marks in figure.marks}
    assert not roles & {"tension", "compression", "zero", "reaction", "funicular"}
    assert all(table.row(row)[2:] == ("–", "") for table in view.report.tables for row in range(5))
    assert not any("5" in view.describe(Owner(kind, name)) for kind, name in (("support", "A"), ("bar", "3")))


@given(
    any_truss,
    st.lists(st.complex_numbers(max_magnitude=20, width=64), max_size=6),
    st.dictionaries(st.sampled_from("1234567"), st.integers(-9, 9)),
    st.sampled_from(["hint", "answer"]),
)
def test_any_scribble_on_any_drawing_gets_an_answer(document, points, forces, shows):
    if document.subject.cases:
        view = marked(
            document,
            plan=spots(complex(round(point.real), round(point.imag)) for point in points),
            forces=forces,
            shows=shows,
        )
        assert view.findings and view.figures and view.report.tables[0].columns


@pytest.mark.parametrize(
    "text",
    [
        "member,force\n1,-9.01\n3,7.5\n",
        "\ufeffMy forces\r\n\r\nStab;Kraft\r\n1;−9,01\r\n3;+7,5\r\n;\r\n",
        "Bar\tJoints\tForce [N]\n1\tA–C\t-9010\n3\tA–D\t7500\n5\tC–D\t\n",
        "```\nmember,force\n-,kN\n1.0,-9.01\n3.0,7.5\n```",
        "1,-9.01 kN\n3,7500N",
        "C-A -9.01\nAD: 7.5",
    ],
)
def test_typed_forces_are_read_as_people_write_them(text):
    assert typed_forces.read(text.encode(), MEMBERS, Units()).forces == approx({"1": -9.01, "3": 7.5})


@pytest.mark.parametrize(
    ("text", "cause", "places"),
    [
        ("", "empty", {}),
        ("member,force\n9,1", "unknown bar", {"line": 2, "bar": '"9"'}),
        ("member,force\n1,2\nA-C,3", "again", {"line": 3, "bar": "1", "earlier": 2}),
        ("member,force\n1,-9,01", "more cells", {"line": 2}),
        ("member,force\n1,much", "not a number", {"line": 2, "column": "force", "text": '"much"'}),
        ("member,force\n1,nan", "not a number", {"line": 2, "column": "force", "text": '"nan"'}),
        ("member,force [stone]\n1,2", "not known", {"column": "force", "unit": '"stone"'}),
    ],
)
def test_a_faulty_table_is_refused_with_its_line(text, cause, places):
    with pytest.raises(sc.InputError, match=cause) as refusal:
        typed_forces.read_text(text, MEMBERS, Units())
    assert places_of(refusal.value) == places


def test_check_from_the_command_line(run):
    def check(*forces, options="--json"):
        Path("mine.csv").write_text(
            "member,force\n" + "".join(f"{bar},{force}\n" for bar, force in enumerate(forces, 1)),
            encoding="utf-8",
        )
        return run(f"check roof.seileck mine.csv {options}")

    assert check(-9, -9, 7.5, 7.5, 0) == (0, '{"case": "dead", "wrong": []}\n', "")
    status, output, _ = check(-9, 9, 7.5, 7.5, 0)
    (turned,) = json.loads(output)["wrong"]
    assert (
        status == 1
        and {"member": "2", "given": 9, "right": approx(RAFTER), "cause": "sign"}.items() <= turned.items()
    )
    assert {one["cause"] for one in json.loads(check(-18, -18, 15, 15, 0)[1])["wrong"]} == {"scale"}
    (lacking,) = json.loads(check(-9, -9, 7.5)[1])["wrong"]
    assert (lacking["member"], lacking["cause"]) == ("4", "missing"), "a bar without force need not be given"
    assert check(-9, -9, 7.9, 7.5, 0, options="--tolerance 5")[0] == 0
    assert check(-9, 9, 7.5, 7.5, 0, options="-o marked.pdf")[0] == 1
    assert "First mistake: wrong sign." in pdf_text("marked.pdf")[0]
    status, _, errors = check(-9, "x")
    assert status == 2 and "mine.csv" in errors and "line 3" in errors
    run("new simple-beam -o roof.seileck")
    assert check(1)[0] == 2


def test_results_that_are_only_written_down_wrongly():
    document = sc.from_template("pratt")
    right = sc.solve(document).forces()
    unsigned = marked(document, forces={bar: abs(force) for bar, force in right.items()})
    assert causes(unsigned) == ["sign"] and len(wrong(unsigned)) == sum(
        force < -1 for force in right.values()
    )
    swapped = wrong(marked(document, forces=right | {"2": right["3"], "3": right["2"]}))
    assert [(one["member"], one["cause"]) for one in swapped] == [("2", "swapped"), ("3", "swapped")]


def test_hints_lead_through_a_funicular_polygon_with_its_own_load_line():
    loads = sc.set_load(king_post(), "dead", "D", (0, -6))
    document = sc.move_joint(loads, "C", (2, 2))
    line = Pencilled().with_line("force", 0j, -10j).with_line("force", -10j, -16j)
    corners = [-3j]
    for end, station in zip((0, -10j, -16j), (2, 3, 6), strict=True):
        corners.append(intersect(corners[-1], 8 - end, station, 1j))
    with_pole = line.with_point(8 + 0j, "O")
    divided = with_pole.with_point(intersect(8, corners[-1] - corners[0], 0, 1j))
    for plan, count, words in (
        (line, 0, "set a point named O"),
        (with_pole, 2, "Ray II "),
        (with_pole, 4, "closing line"),
        (divided, 4, "lay off the loads and reactions again"),
    ):
        assert words in hinted(document, plan=plan, layout=spots(corners[:count])).text


def test_a_reaction_from_the_closing_line_is_not_blamed_for_a_later_mistake():
    """Going round the other way, a parallel through the wrong end looks like mixed-up reactions."""
    document = sc.move_joint(king_post(), "C", (2, 2))
    corners = [-3j, 2 - 3j, 6 + 2j]
    plan = spots([0, -10j]).with_point(8 + 0j, "O").with_point(-20j / 3).with_point(10 / 3 - 20j / 3)
    assert causes(marked(document, plan=plan))[0] == "reaction"
    first = drawn_mistakes(marked(document, plan=plan, layout=spots(corners)).working.marked)[0]
    assert first.cause != "reaction" and Owner("own-point", "5") in first.lit
