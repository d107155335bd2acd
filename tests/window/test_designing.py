"""Form finding with the mouse."""

import threading

import pytest
from person import LEFT, SHIFT, filling
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton
from pytest import approx
from trusses import king_post

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.document.sheets import sheet_of
from statics_core.subjects.structure.forming import operations


def pull(user, point, shift):
    grip = user.mark(Owner("point", point), user.force)
    user.drag(grip, grip + shift)


def middle_of(user, bar):
    return sum(complex(*user.structure.joints[end]) for end in user.structure.members[bar].ends) / 2


def lower_chord(user):
    joints, members = user.structure.joints, user.structure.members
    return [name for name, bar in members.items() if not any(joints[end][1] for end in bar.ends)]


def select(user, bars):
    user.click(middle_of(user, bars[0]))
    user.click(*(middle_of(user, bar) for bar in bars[1:]), keys=SHIFT)


def test_the_layout_follows_a_point_of_the_force_plan_as_one_command(user):
    user.start(king_post())
    before, grip = user.structure, user.mark(Owner("point", "1"), user.force)
    user.hold(grip)
    user.point(grip - QPoint(15, 0))
    user.point(grip - QPoint(30, 0))
    shown = user.workspace.view.document.subject
    assert shown.joints["C"][1] < before.joints["C"][1] and not user.commands
    user.let_go(grip - QPoint(30, 0))
    joints = user.structure.joints
    assert user.commands == ["Reshape by point 1"]
    assert (joints["A"], joints["B"], joints["C"][0]) == (before.joints["A"], before.joints["B"], 3)
    user.press("Ctrl+Z")
    assert user.structure == before


def test_escape_puts_the_point_back(user):
    user.start(king_post())
    grip = user.mark(Owner("point", "1"), user.force)
    user.hold(grip)
    user.point(grip - QPoint(30, 0))
    user.press("Esc")
    user.let_go(grip - QPoint(30, 0))
    assert not user.commands and user.workspace.view.document.subject == king_post().subject


def test_locked_joints_hold_the_point_and_are_named(user):
    user.start(king_post())
    user.click("C")
    user.click("D", keys=SHIFT)
    user.press("Shift+L", "Esc")
    pull(user, "1", QPoint(-30, 0))
    assert "C and D are locked" in user.status and user.commands == ["Lock joints"]
    user.choose("Design", "Free the joints")
    user.click("D")
    user.will(filling(angle="0"))
    user.choose("Design", "Hold the joints")
    pull(user, "1", QPoint(-30, 0))
    assert user.structure.joints["D"][1] == 0 and user.commands[-1] == "Reshape by point 1"


def test_a_constant_chord_force_is_a_selection_and_one_key(user, tmp_path):
    user.start(sc.from_template("pratt", span=12, panels=6))
    chord = lower_chord(user)
    select(user, chord)
    user.press("Shift+E")
    assert [user.forces[bar] for bar in chord] == approx([user.forces[chord[0]]] * 6)
    assert user.commands == ["Make forces equal"]
    user.will(filling(force="40"))
    user.choose("Design", "Give the bars a force")
    assert [user.forces[bar] for bar in chord] == approx([40] * 6)
    sc.save(user.workspace.document, tmp_path / "shaped.seileck")
    again = sc.load(tmp_path / "shaped.seileck")
    assert again.subject == user.structure and not sheet_of(again).warnings


def test_a_goal_that_a_later_edit_breaks_is_met_again_by_a_button(user):
    user.start(sc.from_template("pratt", span=12, panels=6))
    chord = lower_chord(user)
    select(user, chord)
    user.press("Shift+E", "Esc")
    top = max(user.structure.joints, key=lambda joint: user.structure.joints[joint][1])
    user.drag(top, user.pixel(top) + QPoint(0, -25))
    assert [user.forces[bar] for bar in chord] != approx([user.forces[chord[0]]] * 6)
    user.push("Meet the goals")
    assert [user.forces[bar] for bar in chord] == approx([user.forces[chord[0]]] * 6)


def test_a_goal_holds_in_every_frame_of_a_drag(user):
    user.start(sc.from_template("pratt", span=12, panels=6))
    select(user, lower_chord(user)[:3])
    user.press("Shift+E", "Esc")
    grip = user.mark(Owner("point", "1"), user.force)
    user.hold(grip)
    for shift in range(6, 30, 3):
        user.point(grip - QPoint(shift, 0))
        assert not any(finding.remedy for finding in user.workspace.view.report.findings)
    user.let_go(grip - QPoint(30, 0))
    assert user.commands[-1].startswith("Reshape")


def test_a_goal_without_a_selection_is_answered_with_what_to_do(user):
    user.start(king_post())
    user.press("Shift+E")
    assert "elect two or more bars" in user.status + " ".join(user.told) and not user.commands


def test_the_load_path_is_shown_and_minimised(user):
    user.start(sc.from_template("pratt", span=12, panels=4))

    def path():
        joints = {name: complex(*place) for name, place in user.structure.joints.items()}
        return sum(
            abs(user.forces[name] * (joints[bar.ends[0]] - joints[bar.ends[1]]))
            for name, bar in user.structure.members.items()
        )

    before = path()
    assert f"{before:.4g} kN·m" in user.findings
    user.choose("Design", "Minimise")
    assert path() < 0.9 * before and f"{path():.4g} kN·m" in user.findings
    assert user.commands == ["Least load path"]


def test_minimising_can_be_cancelled(user, monkeypatch):
    stopped = threading.Event()

    def endless(search, state, wanted, progress):
        try:
            while not stopped.wait(0.01):
                progress(0.5)
        finally:
            stopped.set()

    monkeypatch.setattr(operations, "least_load_path", endless)
    user.start(king_post())
    user.impatient = True
    user.will(lambda dialog: QTest.mouseClick(dialog.findChild(QPushButton), LEFT))
    user.choose("Design", "Minimise")
    assert stopped.wait(5) and not user.commands and not user.told


@pytest.mark.parametrize("item", ["Find the form", "Find the loads"])
def test_a_chain_that_was_dragged_out_of_shape_is_balanced_again(user, item):
    user.start(sc.from_template("chain"))
    user.drag("C", user.pixel("C") + QPoint(0, 8))
    assert user.workspace.view.solution.load_case("dead").equilibrium is None
    user.choose("Design", item)
    assert all(force > 0 for force in user.forces.values())
