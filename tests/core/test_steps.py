"""Constructions played in steps, printed a page to a step, and set as worksheets."""

import re

import pytest
from hypothesis import assume, given
from paper import collisions, has_line, pdf_lines, pdf_text
from pytest import approx
from trusses import TESTS, any_truss, grown_trusses, king_post

import statics_core as sc
from statics_core.base.errors import CannotConstruct
from statics_core.document.document import set_sheet, set_style
from statics_core.document.sheets import sheet_of
from statics_core.document.templates import TEMPLATES
from statics_core.document.view import View

READING = re.compile(
    r"(\w+)→(\w+) points (towards|away from) (\w+), so bar (\w+)–(\w+) is in (\w+), (\S+) kN"
)


def steps_of(document):
    return View(document).playback.steps


def drawn(figure):
    return sum(len(marks.at) for marks in figure.marks if not marks.role.startswith("lit"))


def test_a_truss_is_drawn_in_the_order_of_a_person():
    titles = [step.title for step in steps_of(king_post())]
    assert titles[:7] == [
        "The task",
        "Load line",
        "Pole and rays",
        "Side I",
        "Side II",
        "Closing line",
        "Reactions",
    ]
    assert titles[7] == "Joint A" and len(READING.findall(steps_of(king_post())[7].text)) == 2
    assert "compression, −9.01 kN" in steps_of(king_post())[7].text


def test_a_joints_step_lights_the_joint_and_its_new_bars_in_both_plans():
    view = View(king_post()).at_step(7)
    for measure, figure in view.figures.items():
        lit = [ends for marks in figure.marks if marks.role == "lit" for ends in marks.at.tolist()]
        slopes = {
            round(((end - start).imag / (end - start).real), 6)
            for start, end in lit
            if end.real != start.real
        }
        assert slopes == {0, round(2 / 3, 6)}, measure
    assert [marks.at.tolist() for marks in view.figures["length"].marks if marks.role == "lit-point"] == [[0]]


@pytest.mark.parametrize("sense", ["clockwise", "counter-clockwise"])
@given(grown_trusses())
def test_what_a_step_says_of_tension_can_be_read_off_the_figure(sense, document):
    document = set_style(document, going_round=sense)
    solution = sc.solve(document)
    try:
        points, steps = solution.force_plan().points, steps_of(document)
    except sc.SeileckError:
        assume(False)
    places = {name: complex(*place) for name, place in document.subject.joints.items()}
    for start, end, way, joint, one, other, kind, size in READING.findall(
        " ".join(step.text for step in steps)
    ):
        pull = (complex(*points[end]) - complex(*points[start])) / (
            places[other if joint == one else one] - places[joint]
        )
        assert (pull.real > 0) == (way == "away from") == (kind == "tension")
        assert pull.real * abs(places[one] - places[other]) == approx(float(size.replace("−", "-")), abs=0.51)


@pytest.mark.parametrize(
    ("name", "way_out"),
    [
        ("polonceau-compound", "Ritter"),
        ("nested-triangles", "Ritter"),
        ("hexagon-well-shaped", "Henneberg"),
        ("wall-bracket", "Henneberg"),
    ],
)
def test_where_no_joint_has_two_unknowns_the_playback_says_so_and_goes_on(name, way_out):
    steps = steps_of(sc.load(TESTS / "cases" / f"{name}.json"))
    stuck = next(index for index, step in enumerate(steps) if step.title == "No joint with two unknowns")
    assert way_out in steps[stuck].text and any(step.title.startswith("Joint") for step in steps[stuck:])


@pytest.mark.parametrize("name", [name for name in TEMPLATES if not name.startswith("moving")])
def test_every_construction_begins_with_the_task_and_ends_with_the_whole_figure(name):
    view = View(sc.from_template(name))
    constructions, own = view.constructions, TEMPLATES[name].show
    case = next(iter(view.solution.views[-1:]), None)
    for construction in (
        {"force-plan", "williot", "unit-load", own} - {""}
        if "force-plan" in constructions
        else set(constructions) - {"influence", "live-load"}
    ):
        whole = View(view.construct(construction).result, case)
        if (name == "exceptional-truss" and construction != own) or "fails" in whole.report.json():
            assert construction != own
            continue
        steps = whole.playback.steps
        first, last = whole.at_step(0).figures, whole.at_step(len(steps)).figures
        # A frame that branches has no funicular polygon, so only its reactions are left.
        assert len(steps) > 2 or (name, construction) == ("storey-frame", "funicular")
        assert all(step.text.endswith(".") for step in steps)
        assert not drawn(first["force"]) and drawn(first["length"]) < drawn(last["length"])
        assert all(drawn(last[measure]) == drawn(whole.figures[measure]) for measure in last), construction


@given(any_truss)
def test_any_drawing_has_steps_or_a_reason(document):
    view = View(document)
    try:
        steps = view.playback.steps
    except CannotConstruct as obstacle:
        assert str(obstacle).endswith(".") and View(document, step=3).step is None
        return
    assert all(view.at_step(index).figures["length"].marks for index in range(len(steps)))


def test_steps_are_printed_a_page_each_at_one_scale(run):
    status, output, errors = run("export roof.seileck --steps -o steps.pdf")
    pages, steps = pdf_text("steps.pdf"), steps_of(king_post())
    assert (status, errors) == (0, "") and len(pages) == len(steps) and " or " not in output
    assert all(step.title in page for step, page in zip(steps, pages, strict=True))
    assert not pdf_lines("steps.pdf", "tension", 6) and pdf_lines("steps.pdf", "tension", 7)
    assert not any(collisions(page.plate) for page in sheet_of(set_sheet(king_post(), pages="steps")).pages)


def test_a_worksheet_has_the_task_to_scale_and_the_answer_on_its_own_page(run):
    assert run("export roof.seileck --worksheet --scale 1:50 -o task.pdf")[::2] == (0, "")
    task, solution = pdf_text("task.pdf")
    assert "Start the load line here" in task and "9.01" not in task and "7.5" not in task
    assert "Solution" in solution and "9.01" in solution
    assert has_line(pdf_lines("task.pdf", "ink"), 60 + 40j) and not pdf_lines("task.pdf", "tension")
