import pytest
from paper import collisions, texts
from person import MIDDLE, SHIFT
from PySide6.QtCore import QPoint
from reference import assert_sound
from trusses import girder, king_post

import statics_core as sc
from statics_core.base.report import Owner

POLE, START = Owner("pole", "0"), Owner("start", "0")


@pytest.fixture(autouse=True)
def _king_post(user):
    user.start(king_post())


def funicular(user):
    return user.workspace.view.solution.to_dict()["cases"]["dead"]["funicular"]


def test_everything_follows_a_drag_while_the_force_plan_holds_still(user):
    viewport, before = user.force.camera.viewport, user.force.grab().toImage()
    table = user.window.results.tables["bars"]
    user.hold("C")
    for height, tie in ((1.6, 9.375), (0.6, 25)):
        user.point(complex(3, height))
        assert user.forces["3"] == pytest.approx(tie)
        user.qtbot.waitUntil(lambda shown=f"+{tie:.2f}": table.results.cells(2)[-1] == shown)
        assert user.force.camera.viewport == viewport and user.force.grab().toImage() != before
    assert not user.commands
    user.let_go(3 + 0.6j)
    assert user.commands == ["Move joint C"]
    assert user.force.camera.frames(user.force.scene.figure, closely=True)


def test_escape_puts_a_drag_back_and_undo_waits_for_its_end(user):
    user.drag("D", 3 + 0.6j)
    user.hold("C")
    user.point(2 + 1.6j)
    user.press("Ctrl+Z", "Del", "Esc")
    user.let_go(2 + 1.6j)
    assert user.workspace.view.document == sc.move_joint(king_post(), "D", (3, 0.6))


def test_a_press_without_a_move_changes_nothing(user):
    for owner in (Owner("joint", "C"), Owner("load", "C"), START):
        user.click(user.mark(owner))
        assert user.workspace.selection == (owner,)
    user.click(user.mark(POLE, user.force), user.mark(Owner("point", "1"), user.force))
    assert not user.commands


def test_a_load_follows_its_arrow(user):
    tail, joint = user.mark(Owner("load", "C")), user.pixel("C")
    reach = joint.y() - tail.y()
    user.drag(tail, joint - QPoint(reach, 0))
    assert user.structure.cases["dead"][0].force == (10, 0)
    tail = user.mark(Owner("load", "C"))
    user.drag(tail, tail + QPoint(20, 0))
    assert user.structure.cases["dead"][0].force == (5, 0)
    assert user.commands == ["Change load at C"] * 2


def test_the_pole_reshapes_the_polygon_but_not_the_forces(user):
    forces, start = user.forces, funicular(user)["corners"][-1]
    user.drag(user.mark(POLE, user.force), 3 - 2j, user.force)
    assert funicular(user)["pole"] == pytest.approx([3, -2], abs=0.06)
    assert user.forces == forces and user.commands == ["Move pole"]
    assert funicular(user)["corners"][-1] == start
    assert_sound(king_post(), "dead", user.workspace.view.solution.to_dict()["cases"]["dead"])
    user.choose("View", "Reset pole")
    assert user.workspace.document == king_post()


def test_the_start_slides_along_the_reaction_unless_loads_are_oblique(user):
    user.drag(user.mark(START), 0.5 - 0.8j)
    assert funicular(user)["corners"][-1]["at"] == pytest.approx([0, -0.8], abs=0.03)
    user.start(sc.set_load(king_post(), "dead", "C", (4, -10)))
    assert not user.layout.scene.figure.marks_of([START])
    side = (user.mark(Owner("ray", "0/1")) + user.mark(Owner("ray", "0/1"), end=1)) / 2
    user.drag(side, side + QPoint(0, 30))
    assert "must start at the pin" in user.status and not user.commands


def test_a_point_of_the_load_line_cannot_be_dragged(user):
    grip = user.mark(Owner("point", "b"), user.force)
    user.drag(grip, grip + QPoint(25, 25))
    assert "loads alone settle" in user.status and not user.commands


def test_a_selection_moves_together(user):
    user.click("C")
    user.click("D", keys=SHIFT)
    user.drag("C", 2 + 2j)
    assert (user.structure.joints["C"], user.structure.joints["D"]) == ((2, 2), (2, 0))


def test_the_wheel_zooms_at_the_pointer_the_middle_button_pans_and_f_fits(user):
    fitted, pixel = user.layout.camera.viewport, user.pixel("C")
    user.wheel("C", 4)
    assert user.layout.camera.scale == pytest.approx(fitted.scale * 1.2**4)
    assert (user.pixel("C") - pixel).manhattanLength() <= 2
    pixel = user.pixel("C")
    user.drag(pixel, pixel + QPoint(40, 25), button=MIDDLE)
    assert user.pixel("C") == pixel + QPoint(40, 25)
    user.press("F")
    assert user.layout.camera.viewport == fitted and not user.commands


def test_a_large_girder_can_be_dragged_and_labelled_afterwards(user):
    user.start(girder(250))
    user.wheel("U100", 18)
    user.hold("U100")
    user.point(300 + 5j)
    user.point(300 + 6j)
    assert collisions(user.layout.scene.plate) == []
    shown = {
        text.owner: text.text
        for text in texts(user.layout.scene.plate)
        if text.role.startswith(("tension", "compr"))
    }
    assert shown and all(
        float(text.replace("−", "-")) == round(round(user.forces[bar.name], 8)) for bar, text in shown.items()
    )
    user.qtbot.waitUntil(lambda: user.window.inspector.editors["Joint U100", "y"].text() == "6")
    user.let_go(300 + 6j)
    assert user.structure.joints["U100"] == (300, 6)
    assert "U100" in [getattr(item, "text", "") for item in user.layout.scene.plate]


def test_a_joint_is_not_merged_with_one_of_a_crowd_by_chance(user):
    user.start(girder(250))
    count, start = len(user.structure.joints), user.pixel(complex(*user.structure.joints["U7"]))
    user.drag(start, start + QPoint(0, -7))
    assert user.commands[0].startswith("Move joint") and len(user.structure.joints) == count
