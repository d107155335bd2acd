import pytest
from person import CTRL, RIGHT
from PySide6.QtCore import QPoint
from trusses import king_post

from statics_core.subjects.structure.model.structure import Support


def test_typed_points_chain_until_escape(user):
    user.press("B")
    user.type("0,0", "@4,0", "@3<90", "0,0")
    user.press("Esc")
    user.type("-2,-1.5", "2<180")
    assert user.structure.joints == {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (-2, -1.5), "E": (-2, 0)}
    assert ["".join(bar.ends) for bar in user.structure.members.values()] == ["AB", "BC", "CA", "DE"]
    user.press("Esc", "Esc")
    assert user.window.toolbox.name == "select"


def test_a_typed_point_far_away_comes_into_view(user):
    user.press("B")
    user.type("0,0", "500,80")
    assert user.layout.rect().contains(user.layout.camera.to_pixel(500 + 80j).toPoint())


def test_a_mistyped_point_is_explained_and_can_be_mended(user):
    user.press("B")
    user.type("0,0", "3,x")
    assert "is not a number" in user.status and not user.structure.joints
    user.type("3,1")
    assert user.structure.joints["B"] == (3, 1)


def test_clicks_snap_to_the_grid_and_to_joints_unless_ctrl_is_held(user):
    user.press("B")
    user.type("0.123,0.456", "4,0")
    near = QPoint(3, -2)
    user.click(user.pixel(2 + 3j) + near, user.pixel("A") + near)
    assert user.structure.joints["C"] == (2, 3) and user.structure.members["3"].ends == ("C", "A")
    user.click(user.pixel(1 + 5j) + near, keys=CTRL)
    assert 0.01 < abs(complex(*user.structure.joints["D"]) - (1 + 5j)) < 0.2


def test_a_dropped_chain_and_a_double_click_leave_nothing(user):
    user.press("B")
    user.click(1 + 1j, 1 + 1j)
    user.click(2 + 2j, button=RIGHT)
    assert not user.structure.joints and not user.commands


def test_undo_in_a_chain_goes_on_from_the_joint_before(user):
    user.press("B")
    user.click(0j, 2 + 0j, 5 + 5j)
    user.press("Ctrl+Z")
    user.click(2 + 2j)
    assert user.structure.joints == {"A": (0, 0), "B": (2, 0), "C": (2, 2)}


def test_a_second_bar_between_two_joints_is_refused_by_name(user):
    user.start(king_post())
    user.press("B")
    user.click("C", "A")
    assert user.status == "Bar 1 already joins C and A." and not user.commands


def test_supports_and_loads_take_any_angle(user):
    user.start(king_post())
    user.press("R")
    user.drag("B", user.pixel("B") + QPoint(30, 30))
    assert user.structure.supports["B"] == Support("roller", 135)
    user.press("L")
    size, angle = user.window.plans.options.fields[:2]
    user.fill(size, "4")
    user.fill(angle, "200")
    user.click("D")
    user.drag("C", user.pixel("C") + QPoint(40, 0))
    loads = {load.joint: load.force for load in user.structure.cases["dead"]}
    assert loads == {"C": (4, 0), "D": pytest.approx((-3.7587705, -1.3680806))}


def test_a_support_off_a_joint_is_refused_with_the_reason(user):
    user.start(king_post())
    user.press("P")
    user.click(1 + 2j)
    assert "goes on a joint" in user.status and not user.commands


def test_the_status_line_says_what_the_next_click_does(user):
    user.press("B")
    assert "first end" in user.status
    user.click(0j)
    user.point(3 + 4j)
    assert "next joint" in user.status and "5 m   53.13°" in user.hints
