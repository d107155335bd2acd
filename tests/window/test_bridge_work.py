"""A suspension bridge is drawn, loaded and dragged by mouse and keys."""

import pytest
from paper import collisions, picture
from PySide6.QtCore import QPoint
from pytest import approx

import statics_core as sc
from statics_core.base.report import Owner


@pytest.fixture
def engineer(user):
    user.start(sc.from_template("suspension-bridge"))
    user.press("F")
    return user


def bridge(user):
    return user.structure.suspension_bridge


def result(user):
    return user.workspace.view.solution.to_dict()["suspension_bridge"]


def said(user):
    """The keys of the findings that the window shows."""
    return {one.key for one in user.workspace.view.findings if one.text in user.findings}


def pull(user, kind, name, right, down=0, canvas=None):
    """By so many pixels."""
    grip = user.mark(Owner(kind, name), canvas)
    user.drag(grip, grip + QPoint(right, down))


def pixels(user, length):
    return (user.pixel(complex(length)) - user.pixel(0j)).x()


def test_the_picture_in_the_manual(engineer):
    picture(engineer.window, "suspension-bridges")
    assert "orders-compared" in said(engineer)
    assert not collisions(engineer.layout.scene.plate) and not collisions(engineer.force.scene.plate)


def test_the_result_follows_a_line_load_while_it_is_dragged_and_undo_puts_it_back(engineer):
    before, grip = result(engineer), engineer.mark(Owner("line-load", "1")) + QPoint(pixels(engineer, 100), 0)
    engineer.hold(grip)
    engineer.point(grip + QPoint(pixels(engineer, 75), 0))
    assert result(engineer)["thrust"] > before["thrust"] + 1000 and not engineer.commands
    engineer.let_go(grip + QPoint(pixels(engineer, 75), 0))
    assert bridge(engineer).lines[0].over == approx((175, 325), abs=1.5)
    assert engineer.commands == ["Move line load"]
    engineer.press("Ctrl+Z")
    assert result(engineer) == before


def test_a_line_load_is_stretched_and_made_heavier(engineer):
    pull(engineer, "line-end", "1", pixels(engineer, 280))
    pull(engineer, "line-start", "1", -pixels(engineer, 50))
    pull(engineer, "line-size", "1", 0, 10)
    (line,) = bridge(engineer).lines
    assert line.over == approx((50, 500), abs=1.5) and line.line == approx(45, abs=1)


def test_loads_are_placed_dragged_inspected_and_deleted(engineer):
    start = bridge(engineer)
    engineer.press("L")
    engineer.click(325 + 0j)
    engineer.press("Q")
    engineer.click(500 + 0j, 425 + 0j)
    engineer.press("Esc")
    assert bridge(engineer).loads[0].at == 325 and bridge(engineer).lines[1].over == (425, 500)
    pull(engineer, "load-size", "1", 0, 20)
    pull(engineer, "point-load", "1", pixels(engineer, 40))
    assert bridge(engineer).loads[0].at == approx(365, abs=1.5) and bridge(engineer).loads[0].force > 700
    engineer.inspect("Load 1", "x", "350")
    assert bridge(engineer).loads[0].at == 350
    engineer.press("Del")
    engineer.click(engineer.mark(Owner("line-load", "2")) + QPoint(pixels(engineer, 50), 0))
    engineer.press("Del")
    assert bridge(engineer) == start


def test_towers_anchorages_sag_pole_and_temperature_are_dragged(engineer):
    start = engineer.workspace.document.subject
    engineer.drag(100 + 35j, 120 + 50j)
    engineer.drag(500 + 0j, 480 + 10j)
    assert list(bridge(engineer).points.values()) == approx([0, 120 + 50j, 400 + 35j, 480 + 10j], abs=1.5)
    pull(engineer, "sag", "", 0, -pixels(engineer, 10))
    assert bridge(engineer).sag == approx(20, abs=1.5)
    before = result(engineer)
    pull(engineer, "pole", "dead", -20, canvas=engineer.force)
    assert result(engineer)["dead_thrust"] < before["dead_thrust"] and bridge(engineer).sag > 21.5
    before = result(engineer)
    pull(engineer, "temperature", "", 40)
    assert bridge(engineer).temperature == approx(30, abs=1) and result(engineer)["thrust"] < before["thrust"]
    engineer.press(*["Ctrl+Z"] * 5)
    assert engineer.structure == start


def test_a_hinge_frees_the_girder_at_a_tower(engineer):
    engineer.press("H")
    engineer.click(100 + 0j)
    moments = [point["moment"] for point in result(engineer)["points"]]
    assert moments[4] == 0 and moments[16] > 0
    engineer.press("Esc")
    engineer.click(100 + 0j)
    engineer.press("Del")
    assert not bridge(engineer).hinges and engineer.commands == ["Add hinge at B", "Delete hinge at B"]


def test_a_new_bridge_is_drawn_and_cut_down_to_one_span(user):
    user.choose("File", "New drawing of", "Suspension bridge")
    user.turn_to(user.desk.windows[-1])
    assert "dead-load-only" in said(user)
    user.press("B")
    user.type("60,25", "240,25")
    user.press("Esc", "F")
    assert bridge(user).cable == ((0, 0), (60, 25), (240, 25), (300, 0)) and bridge(user).sag == 18
    user.click(300 + 0j)
    user.press("Del")
    assert bridge(user).cable == ((60, 25), (240, 25))


def test_the_study_menu_changes_the_theory_and_the_steps_play(engineer):
    classical = result(engineer)["thrust"]
    engineer.choose("Study", "Second order, after Neukirch")
    assert "Neukirch" in engineer.findings and result(engineer)["thrust"] < classical
    assert "Second order, after Neukirch" in [
        action.text() for action in engineer.window.menus.actions.values() if action.isChecked()
    ]
    engineer.press("F5", *["Right"] * 12)
    view = engineer.workspace.view
    assert view.playback.steps[view.step].draws == ("beside",)


def test_uplift_that_slackens_the_cable_is_said_and_undone(engineer):
    engineer.click(engineer.mark(Owner("line-load", "1")) + QPoint(pixels(engineer, 100), 0))
    engineer.inspect("Line load 1", "Load", "-400")
    assert said(engineer) == {"slack-cable"}
    engineer.press("Ctrl+Z")
    assert "girder" in said(engineer)
