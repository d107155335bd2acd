"""Points and lines have names in both plans, and keep them while the drawing changes."""

import pytest
from pytest import approx
from reference import cross
from trusses import king_post

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.document.templates import TEMPLATES
from statics_core.document.view import View


def test_a_bar_has_one_name_for_its_lines_in_both_plans():
    view = View(king_post())
    layout, plan = view.landmarks("length"), view.landmarks("force")
    assert layout.points[Owner("joint", "C")] == 3 + 2j
    for bar in "1234":
        owner = Owner("bar", bar)
        assert cross(layout.lines[owner].along, plan.lines[owner].along) == approx(0, abs=1e-9)
        assert abs(plan.lines[owner].along) == approx(abs(view.solution.forces()[bar]))
    assert plan.points[Owner("point", "b")] - plan.points[Owner("point", "a")] == approx(-10j)


def test_a_name_follows_its_point_when_the_drawing_changes():
    before, after = View(king_post()), View(sc.move_joint(king_post(), "C", (2, 2.5)))
    for measure in ("length", "force"):
        assert after.landmarks(measure).points.keys() == before.landmarks(measure).points.keys()
    assert after.landmarks("length").points[Owner("joint", "C")] == 2 + 2.5j


def test_a_force_in_a_list_is_followed_when_an_earlier_one_is_deleted():
    before = View(sc.from_template("resultant"))
    first, second, *_ = before.everything
    after = View(before.delete([first]).result)
    (followed,) = after.followed([first, second], before)
    assert (
        after.landmarks("length").lines[followed].through == before.landmarks("length").lines[second].through
    )


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_template_has_names_in_its_layout_plan_and_its_force_plan(name):
    view = View(sc.from_template(name))
    assert any(view.landmarks("length"))
    if view.plan_name("force").is_force_plan:
        assert any(view.landmarks("force")) == bool(view.figures["force"].marks)
