import pytest
from paper import texts
from person import LEFT, RIGHT, SHIFT, filling
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from trusses import RAFTER, build, king_post

import statics_core as sc
from seileck import examples
from statics_core.base.report import Owner
from statics_core.document.sheets import sheet_of


@pytest.fixture(autouse=True)
def _king_post(user):
    user.start(king_post())
    user.wheel(3 + 0j, -4)


def test_a_box_to_the_right_takes_what_it_encloses_and_to_the_left_what_it_touches(user):
    user.drag(-1.5 + 1j, 4 - 0.3j)
    assert (user.workspace.selected("bar"), user.workspace.selected("joint")) == (["3"], ["A", "D"])
    user.drag(5.5 + 2.5j, 2.5 + 1j)
    assert (sorted(user.workspace.selected("bar")), user.workspace.selected("joint")) == (
        ["1", "2", "5"],
        ["C"],
    )


@pytest.mark.parametrize(
    ("key", "clicks", "typed", "ridge", "bars"),
    [
        ("M", ["A", 1 + 1j], [], (4, 3), 5),
        ("M", [], ["@1,-500mm"], (4, 1.5), 5),
        ("O", ["A"], ["90"], (-2, 3), 5),
        ("O", ["A", "B", -3j], [], (2, -3), 5),
        ("K", ["A"], ["3/2"], (4.5, 3), 5),
        ("K", ["A", "B"], ["12"], (6, 4), 5),
        ("C", ["A", "B"], [], (9, 2), 10),
        ("I", ["A", "B"], [], (3, -2), 8),
        ("A", ["A", "B"], [], (21, 2), 20),
    ],
)
def test_each_transformation_is_one_command_on_the_selection(user, key, clicks, typed, ridge, bars):
    user.press("Ctrl+A", key)
    user.click(*clicks)
    user.type(*typed)
    assert ridge in user.structure.joints.values() and len(user.structure.members) == bars
    assert user.window.toolbox.name == "select" and len(user.commands) == 1
    user.press("Ctrl+Z")
    assert user.workspace.document == king_post()


def test_a_transformation_without_a_selection_says_so_and_escape_drops_one(user):
    user.press("M")
    assert "Select something first" in user.status and user.window.toolbox.name == "select"
    user.press("Ctrl+A", "I")
    user.click(user.middle(user.window.plans.options.switch), "A")
    user.press("Esc")
    assert not user.commands
    user.click("A", "B")
    assert user.structure.joints["C"] == (3, -2) and len(user.structure.members) == 5


def test_split_divide_join_and_merge(user):
    user.press("X")
    user.click(1.5 + 1j)
    user.press("Esc")
    user.click(4 + 0j)
    user.will(filling(pieces="3"))
    user.press("V")
    assert [user.structure.joints[name] for name in "EFG"] == [(1.5, 1), (4, 0), (5, 0)]
    user.click("F")
    user.click("G", keys=SHIFT)
    user.press("G", "B")
    user.click("E", "F")
    user.press("Esc", "Esc", "Ctrl+A", "J")
    assert "G" in user.structure.joints and user.structure.joints["G"] == pytest.approx((3, 0.4))


def test_a_joint_dropped_on_another_merges_with_it(user):
    user.drag("D", "B")
    assert list(user.structure.joints) == ["A", "B", "C"] and len(user.structure.members) == 3


def test_a_slip_is_cured_with_one_click(user):
    user.start(
        build(king_post().subject.joints, "AC CB AD DB CD CA", {"A": "pin", "B": "roller"}, {"C": (0, -10)})
    )
    assert user.finding("doubled")
    user.push("keep-one")
    assert user.forces["1"] == pytest.approx(RAFTER) and not user.finding("doubled")


def test_the_context_menu_acts_on_what_was_clicked(user):
    user.click(1.5 + 1j, button=RIGHT)
    menu = QApplication.activePopupWidget()
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(user.window.menus.actions["delete"]).center())
    assert user.commands == ["Delete bar 1"]


def test_a_part_is_pasted_into_another_window_in_that_windows_units(user):
    user.press("Ctrl+A", "Ctrl+C")
    assert QApplication.clipboard().text().splitlines()[1] == "1\t0\t0\t3\t2"
    QTest.keySequence(user.layout, "Ctrl+Shift+N")
    user.turn_to(user.desk.windows[1])
    user.start(sc.new_document(length="mm", force="N"))
    user.press("Ctrl+V")
    user.type("1000,0")
    assert user.structure.joints["C"] == (4000, 2000) and user.forces["1"] == pytest.approx(1000 * RAFTER)


def test_pasting_snow_into_a_drawing_with_another_spacing_says_so(user):
    user.start(sc.load(examples.FIRST.with_name("timber-roof.seileck")))
    user.press("Ctrl+A", "Ctrl+C")
    user.start(king_post(spacing=1))
    user.press("Ctrl+V")
    user.type("10,0")
    assert "spacing of 1 m, not on 4 m" in user.banners


def test_many_bars_are_edited_at_once(user):
    user.press("Ctrl+A")
    user.inspect("Section of 5 bars", "Section", "100x100")
    user.inspect("Section of 5 bars", "Strength", "10")
    assert {(bar.area, bar.strength) for bar in user.structure.members.values()} == {(0.01, 10_000)}
    assert len(user.commands) == 2 and "10 %" in [text.text for text in texts(user.layout.scene.plate)]


def test_a_dimension_follows_its_joint_and_both_it_and_a_note_reach_the_sheet(user):
    user.press("D")
    user.click("A", "B", 3 - 1j)
    user.press("T")
    user.type("-2,4", "<b>Eaves & ridge")
    user.press("Esc")
    user.drag("B", 7 + 0j)
    user.drag(user.pixel(-2 + 4j) + QPoint(20, 0), user.pixel(-1 + 4j) + QPoint(20, 0))
    assert user.workspace.document.annotations.notes["1"].at == pytest.approx((-1, 4), abs=0.05)
    sc.save(user.workspace.document, "noted.seileck")
    assert {"7 m", "<b>Eaves & ridge"} <= {
        text.text for text in texts(sheet_of(sc.load("noted.seileck")).pages[0].plate)
    }
    user.press("Ctrl+A", "M")
    user.type("@0,1")
    annotations = user.workspace.document.annotations
    assert annotations.notes["1"].at == pytest.approx((-1, 5), abs=0.05) and annotations.dimensions[
        "1"
    ].line == (0j, 7)
    user.click(user.pixel(-1 + 5j) + QPoint(20, 0))
    user.press("Del")
    assert not user.workspace.document.annotations.notes and user.workspace.view.can_select(
        Owner("dimension", "1")
    )


@pytest.mark.parametrize("suffix", ["png", "jpg"])
def test_a_picture_is_scaled_from_a_known_length_and_saved_with_the_drawing(user, tmp_path, suffix):
    image = QImage(400, 200, QImage.Format.Format_RGB32)
    image.fill(QColor("red"))
    image.save(f"plan.{suffix}")
    user.start(sc.new_document())
    user.will(tmp_path / f"plan.{suffix}", tmp_path / "traced.seileck", tmp_path / "traced.seileck")
    user.press("Ctrl+U")
    left, right, *_ = user.workspace.document.annotations.underlay.corners
    user.click(left + (right - left) / 4, left + (right - left) * 3 / 4)
    user.type("6m")
    user.press("Ctrl+S", "Ctrl+N")
    (tmp_path / f"plan.{suffix}").unlink()
    user.press("Ctrl+O")
    underlay = user.workspace.document.annotations.underlay
    assert (*underlay.at, underlay.width, underlay.height) == pytest.approx((-3, 0, 12, 6), abs=0.08)
    seen = user.window.grab().toImage().pixelColor(user.pixel(3.2 + 3.2j))
    assert seen.red() > 200 > seen.green()


def test_the_context_menu_offers_the_subjects_own_changes_to_a_selection(user):
    user.click(1.5 + 1j, button=RIGHT)
    menu = QApplication.activePopupWidget()
    assert [action.objectName() for action in menu.actions()[-3:]] == ["divide", "join", "merge"]
    menu.close()
