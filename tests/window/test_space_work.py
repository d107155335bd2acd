"""Space trusses, forces in space and pile groups with the mouse."""

from functools import partial

import numpy as np
import pytest
from person import CTRL, LEFT, PLAIN, RIGHT, filling
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.subjects.space.truss.subject import SPACE_TRUSS

PLAN, ELEVATION, AXONOMETRIC = range(3)


def image(user, view, point):
    spot = user.structure.joints[point] if isinstance(point, str) else point
    return complex(user.workspace.view.space.views.eyes[view].of(np.array(spot, dtype=float)))


def place(user, *spots):
    for spot in spots:
        user.click(image(user, PLAN, spot))
        user.click(image(user, ELEVATION, spot))


def result(user):
    return next(iter(user.workspace.view.solution.to_dict().values()))


def finding_keys(user):
    return [finding.key for finding in user.workspace.view.findings]


def test_a_tripod_is_drawn_in_plan_and_elevation_held_loaded_and_undone(user):
    user.choose("File", "New drawing of", "Space truss")
    user.press("B")
    place(user, (1, 1, 0), (4, 3, 4), (7, 1, 0))
    user.press("Esc")
    user.click(image(user, AXONOMETRIC, "B"))
    user.type("@0,3,-4")
    user.press("Esc", "P")
    assert user.structure.joints == {"A": (1, 1, 0), "B": (4, 3, 4), "C": (7, 1, 0), "D": (4, 6, 0)}
    user.click(image(user, PLAN, "A"), image(user, ELEVATION, "C"), image(user, AXONOMETRIC, "D"))
    user.press("L")
    user.click(image(user, PLAN, "B"))
    assert list(user.forces.values()) == approx([-0.75 * 29**0.5, -0.75 * 29**0.5, -5])
    assert "Stable and statically determinate" in user.findings and not user.force.scene.figure.is_empty
    user.press(*["Ctrl+Z"] * 7)
    assert not user.structure.joints and user.workspace.view.subject.name == "space truss"


def test_ctrl_starts_a_new_joint_over_an_old_one(user):
    user.choose("File", "New drawing of", "Space truss")
    user.press("B")
    user.type("2,2,0", "5,2,0")
    user.click(image(user, PLAN, "B"), keys=CTRL)
    user.click(image(user, ELEVATION, (5, 2, 3)))
    assert user.structure.joints["C"] == (5, 2, 3)


def test_a_joint_is_dragged_in_each_view_and_keeps_its_third_coordinate(user):
    user.start(sc.from_template("tripod"))
    for view, to in ((PLAN, (3, 2.5, 4)), (ELEVATION, (1, 2.5, 3))):
        user.drag(image(user, view, "D"), image(user, view, to))
        assert user.structure.joints["D"] == to
    user.drag(image(user, AXONOMETRIC, "D"), image(user, AXONOMETRIC, (2, 1.5, 3)))
    assert user.structure.joints["D"] == approx((2, 1.5, 3), abs=0.11) and user.structure.joints["D"][2] == 3
    assert user.commands == ["Move joint D"] * 3


def test_the_axonometric_orbits_as_one_command_and_changes_no_force(user):
    user.start(sc.from_template("schwedler-dome"))
    before, plan = user.forces, image(user, PLAN, "A1")
    start = user.pixel(image(user, AXONOMETRIC, (0, 0, -5)))
    user.drag(start, start + QPoint(-44, 22))
    view = user.structure.constructions.view
    assert (view.turn, view.tilt, user.commands) == (50, 35, ["Turn the view"])
    assert user.forces == before and image(user, PLAN, "A1") == plan
    user.press("J")
    user.click(image(user, PLAN, "C3"))
    assert "Joint C3, elevation" in [getattr(item, "text", "") for item in user.force.scene.plate]


def test_one_sector_is_repeated_into_a_dome(user):
    user.choose("File", "New drawing of", "Space truss")
    user.press("B")
    user.type("0,2,3", "2,0,3", "5,0,0")
    user.press("Esc")
    user.type("2,0,3", "0,5,0")
    user.press("Esc", "P")
    user.type("5,0,0", "0,5,0")
    user.will(filling(sides="4"))
    user.choose("Design", "Repeat round")
    assert (len(user.structure.members), len(user.structure.supports)) == (
        12,
        4,
    ) and "determinate" in user.findings


def test_lines_in_space_are_imported_into_a_new_drawing_and_undone(user, run):
    run("new tower -o tower.seileck")
    run("export tower.seileck -o tower.dxf")
    user.will("tower.dxf", lambda dialog: dialog.accept())
    user.press("Ctrl+I")
    assert user.workspace.view.subject.name == "space truss" and len(user.structure.members) == 36
    user.press("B")
    user.type("9,9,9")
    user.press("Ctrl+Z")
    assert user.workspace.view.subject.name == "structure"


def test_forces_are_placed_aimed_and_crossed(user):
    user.choose("File", "New drawing of", "System of forces in space")
    user.press("L")
    place(user, (2, 1, 1))
    user.type("5,4,2")
    user.press("Esc")
    assert result(user)["resultant"] == [0, 0, -20] and finding_keys(user) == ["force"]
    tail = user.mark(Owner("load-grip", "2"), end=ELEVATION)
    user.drag(tail, tail + QPoint(-40, 0))
    assert result(user)["resultant"][0] > 0 and finding_keys(user) == ["wrench"]
    user.press("X")
    user.type("1,0,0", "1,5,4")
    first, second, _ = result(user)["cross"].values()
    assert np.add(first["force"], second["force"]) == approx(result(user)["resultant"])


def test_piles_are_drawn_raked_and_loaded(user):
    user.choose("File", "New drawing of", "Pile group")
    user.press("B")
    user.type("0,0", "0,-4", "3,0", "3,-4", "6,0", "6,-4")
    user.press("L")
    user.type("3,1")
    user.press("Esc", "F")
    assert result(user)["compression"] == approx([1000 / 3] * 3)
    user.click(3 + 1j)
    user.inspect("Load 1", "Fx", "100")
    assert finding_keys(user) == ["cannot-carry"] and "No pile resists" in user.findings
    user.wheel(3 - 2j, -2)
    user.drag(6 - 4j, 7 - 4j)
    assert result(user)["compression"][2] == approx(100 * 17**0.5)


@pytest.fixture
def curved(user):
    user.start(sc.from_template("gruber-piles"))
    QApplication.processEvents()
    return user


def in_chart(user, point):
    chart = user.window.plans.chart
    return chart.plot.viewport().mapTo(user.window, chart.editor.pixel(point).toPoint())


def test_a_law_is_edited_in_the_chart(curved):
    user, limit, law = curved, result(curved)["limit_factor"], curved.structure.pile_group.piles[0].law
    user.drag(in_chart(user, 50 + 1000j), in_chart(user, 55 + 900j))
    assert user.commands == ["Change the law of all piles"] and result(user)["limit_factor"] < limit
    assert user.structure.pile_group.piles[4].law[-1] == approx((0.055, 900), rel=0.03)
    user.press("Ctrl+Z")
    user.click(user.mark(Owner("toe", "2")))
    user.click(in_chart(user, 50 + 1000j), button=RIGHT)
    assert [pile.law for pile in user.structure.pile_group.piles[:2]] == [law, law[:-1]]
    QTest.mouseDClick(user.window.windowHandle(), LEFT, PLAIN, in_chart(user, 24 + 800j))
    assert len(user.structure.pile_group.piles[1].law) == len(law)


def test_a_load_test_is_pasted_and_the_iteration_stepped_through(curved):
    QApplication.clipboard().setText("Settlement [mm]\tLoad [kN]\n3\t250\n12\t500\n30\t600\n25\t0\n")
    curved.press("Ctrl+V")
    assert (
        curved.structure.pile_group.piles[3].law[-2:] == ((0.012, 500), (0.03, 600))
        and "Left out 1" in curved.status
    )
    curved.press("F5", "Right", "Right")
    titles = [step.title for step in curved.workspace.view.playback.steps]
    assert titles[1:3] == ["The loads", "Pass 1, not yet the result"] and "not yet" not in titles[-1]
    assert "resultant" in {marks.role for marks in curved.force.scene.figure.marks}


def test_a_dimension_follows_its_joints_in_the_elevation_and_is_refused_in_the_axonometric(user):
    user.start(sc.from_template("tripod"))

    seen = partial(image, user)
    user.press("D")
    user.click(seen(AXONOMETRIC, "D"))
    assert "to scale" in user.status
    user.click(seen(ELEVATION, "D"), seen(ELEVATION, "B"), seen(ELEVATION, "B") + 0.5 + 2j)
    user.press("Esc")
    user.drag(seen(PLAN, "C"), seen(PLAN, "C") + 2j)
    (dimension,) = user.workspace.document.annotations.dimensions.values()
    assert user.commands[-1] == "Move joint C"
    assert [complex(*dimension.start), complex(*dimension.end)] == approx(
        [seen(ELEVATION, "D"), seen(ELEVATION, "B")]
    )
    assert user.layout.camera.frames(user.layout.scene.figure, closely=False)


def test_the_line_under_the_elevation_is_the_ground(user):
    user.start(sc.Document(SPACE_TRUSS.blank(Units())))
    level = next(marks.at[0, 0].imag for marks in user.layout.scene.figure.marks if marks.role == "tie")
    user.press("B")
    user.click(1 + 1j, 1 + level * 1j, 4 + 2j, 4 + level * 1j)
    assert list(user.structure.joints.values()) == [(1, 1, 0), (4, 2, 0)]


def test_the_second_click_of_a_point_takes_the_ground_however_far_to_the_side(user):
    user.start(sc.Document(SPACE_TRUSS.blank(Units())))
    user.press("B")
    user.type("4,3,4")
    for aside in (0.3, -0.2, 0.7):
        user.click(
            image(user, PLAN, (6, 1 + 10 * aside // 2, 0)), image(user, ELEVATION, (6 + aside, 0, 0.04))
        )
    assert [place[::2] for place in user.structure.joints.values()][1:] == [(6, 0)] * 3


def test_a_support_tool_asks_which_of_two_joints_in_line_is_meant(user):
    user.start(sc.Document(SPACE_TRUSS.blank(Units())))
    user.press("B")
    user.type("1,1,0", "1,4,0")
    user.press("Esc", "R")
    user.click(image(user, ELEVATION, "B"))
    assert not user.structure.supports
    user.click(image(user, PLAN, "B"))
    assert list(user.structure.supports) == ["B"]
