import gettext
from dataclasses import replace

import numpy as np
import pytest
from paper import collisions
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QLabel
from trusses import king_post

import statics_core as sc
from seileck import examples
from seileck.actions.offers import offers_of
from seileck.actions.table import MENUS, actions_in
from statics_core.base.language import Language, speaking
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.plate import Strokes
from statics_core.subjects import SUBJECTS


@pytest.fixture(autouse=True)
def _king_post(user):
    user.start(king_post())


def row_pixel(user, row):
    table = user.window.results.tables["bars"]
    return user.middle(table.viewport(), table.visualRect(table.results.index(row, 1)))


def lit_rows(user):
    model = user.window.results.tables["bars"].results
    return [
        row for row in range(model.rowCount()) if model.index(row, 0).data(Qt.ItemDataRole.BackgroundRole)
    ]


def lit_lengths(canvas):
    plate = canvas.scene.lit(canvas.workspace.spotlight.owners)
    lines = [item.segments for item in plate if isinstance(item, Strokes)]
    return sorted(np.abs(np.diff(np.concatenate(lines))).ravel() / canvas.camera.scale)


def test_a_bar_lights_up_everywhere_wherever_it_is_pointed_at(user):
    unlit = user.force.grab().toImage()
    for place in (user.pixel(1.5 + 1j), user.pixel(-3.75 - 2.5j, user.force), row_pixel(user, 0)):
        user.point(place)
        assert lit_rows(user) == [0] and user.force.grab().toImage() != unlit
        assert lit_lengths(user.layout) == pytest.approx([13**0.5])
        assert lit_lengths(user.force) == pytest.approx([9.0138782])
        assert "−9.01 kN, compression" in user.status
    user.point(user.middle(user.window.inspector))
    assert lit_rows(user) == [] and user.force.grab().toImage() == unlit


def test_a_joint_lights_its_polygon_and_a_field_its_point(user):
    user.point("C")
    assert lit_rows(user) == [0, 1, 4]
    assert lit_lengths(user.force) == pytest.approx([9.0138782, 9.0138782, 10])
    for place, lit in (
        (user.pixel(2.4 + 0.6j), "1"),
        (user.pixel(4.6 + 1.3j), "b"),
        (user.pixel(-7.5 - 5j, user.force), "12"),
    ):
        user.point(place)
        assert {
            Owner("point", lit[0]),
            *(Owner("field", name) for name in lit),
        } == user.workspace.spotlight.owners


def test_the_inspector_edits_exact_values_and_names(user):
    user.click("C")
    user.inspect("Joint C", "y", "2.5")
    user.inspect("Load at C", "Size", "20")
    assert user.forces["3"] == pytest.approx(12)
    user.inspect("Joint C", "Name", "Ridge")
    assert user.workspace.selection == (Owner("joint", "Ridge"),)
    assert user.structure.members["1"].ends == ("A", "Ridge")
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert user.workspace.document == king_post()


@pytest.mark.parametrize(
    ("label", "text", "cause"),
    [("Name", "A", "already"), ("y", "0", "zero length"), ("x", "nan", "not a number")],
)
def test_a_refused_value_is_explained_and_stays_to_be_mended_or_dropped(user, label, text, cause):
    user.click("C")
    editor = user.window.inspector.editors["Joint C", label]
    before = editor.text()
    user.fill(editor, text)
    assert cause in user.status
    user.press("Backspace")
    assert editor.text() == text[:-1] and not user.commands
    user.press("Esc")
    assert editor.text() == before and not user.commands


def test_a_value_that_is_typed_but_not_entered_goes_to_the_object_it_was_typed_for(user):
    user.click("C")
    user.click(user.middle(user.window.inspector.editors["Joint C", "y"]))
    user.press("Ctrl+A", "1")
    user.click("B")
    assert user.structure.joints == {**king_post().subject.joints, "C": (3, 1)}


def test_deleting_and_undoing_keeps_every_other_name(user):
    user.click(row_pixel(user, 0))
    user.press("Del")
    assert list(user.structure.members) == ["2", "3", "4", "5"]
    user.press("Ctrl+Z", "Ctrl+A", "Del")
    assert not user.structure.joints
    user.press("Ctrl+Z")
    assert list(user.structure.members.items()) == list(king_post().subject.members.items())


def test_an_unstable_truss_swings_and_shows_no_forces(user):
    user.click(1.5 + 1j)
    user.press("Del")
    assert user.finding("cannot-carry")
    assert (
        user.window.results.tables["bars"].results.cells(0)[-1] == "–" and not user.force.scene.figure.marks
    )
    first = user.layout.grab().toImage()
    user.qtbot.waitUntil(lambda: user.layout.grab().toImage() != first)


def test_the_history_panel_jumps_both_ways(user):
    user.drag("C", 3 + 1.6j)
    user.drag("C", 3 + 1j)
    tabs, history = user.window.details.tabBar(), user.window.history
    user.click(user.middle(tabs, tabs.tabRect(1)))
    for row, height in ((0, 2), (2, 1), (1, 1.6)):
        user.click(user.middle(history.viewport(), history.visualRect(history.model().index(row))))
        assert user.structure.joints["C"] == (3, height)
    assert len(user.commands) == 2


def test_a_hidden_part_leaves_both_plans_and_comes_back_with_undo(user):
    user.choose("View", "Show", "Closing line")
    assert not any(
        canvas.scene.figure.marks_of([Owner("ray", "0/2")]) for canvas in (user.layout, user.force)
    )
    user.press("Ctrl+Z")
    assert all(canvas.scene.figure.marks_of([Owner("ray", "0/2")]) for canvas in (user.layout, user.force))


def test_load_cases_are_added_renamed_chosen_and_deleted(user):
    user.choose("Loads", "New load case")
    user.inspect("Load case", "Name", "crane")
    user.press("L")
    user.click("D")
    assert user.workspace.case == "crane" and user.forces["5"] == pytest.approx(10)
    user.window.toolbar.cases.setFocus()
    user.press("Up")
    assert user.forces["5"] == 0
    user.choose("Loads", "Delete this case")
    assert list(user.structure.cases) == ["crane"]


def test_a_click_on_a_heading_sorts_by_value(user):
    header = user.window.results.tables["bars"].horizontalHeader()
    user.click(header.mapTo(user.window, QPoint(header.width() - 25, 10)))
    model = user.window.results.tables["bars"].results
    assert [model.cells(row)[-1] for row in range(5)] == ["−9.01", "−9.01", "0", "+7.50", "+7.50"]


def test_names_stay_text_in_every_label(user):
    user.start(sc.rename_joint(king_post(), "C", "<b>x"))
    user.click("<b>x")
    user.point(3 + 2.01j)
    showing = [label for label in user.window.findChildren(QLabel) if "<b>x" in label.text()]
    assert showing and all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)


@pytest.mark.parametrize("path", examples.all_examples(), ids=lambda path: path.stem)
def test_each_example_fits_the_window_without_collisions(user, path):
    user.start(sc.load(path))
    for canvas in (user.layout, user.force):
        assert collisions(canvas.scene.plate) == []
        assert not canvas.scene.figure.marks or canvas.camera.frames(canvas.scene.figure, closely=True)
    assert user.window.size().toTuple() == (1366, 768)
    assert not user.window.results.tables["bars"].horizontalScrollBar().isVisible()


@pytest.mark.parametrize("subject", SUBJECTS, ids=lambda subject: subject.name)
def test_no_two_actions_share_a_key_or_a_name_and_every_icon_is_drawn(user, subject):
    user.start(sc.Document(subject.blank(Units())))
    actions = list(actions_in(MENUS, offers_of(subject)))
    keys = [key for action in actions if action.offered(user.window) for key in action.keys.split()]
    names = [action.name for action in actions]
    # Two constructions may have one name, if no drawing is offered both.
    others = [name for name in names if not name.startswith("show-")]
    assert len(keys) == len(set(keys)) and len(others) == len(set(others))
    assert {one.button.name for one in subject.all_tools} <= set(names)
    assert {one.name for one in subject.operations} <= set(names)
    assert {f"show-{one.name}" for one in subject.constructions if one.menu} <= set(names)
    for action in actions:
        if action.icon:
            assert any(user.window.menus.actions[action.name].icon().pixmap(22).toImage().constBits())
    for toolbar in (user.window.toolbar, user.window.side_toolbar):
        assert toolbar.sizeHint().boundedTo(toolbar.size()) == toolbar.sizeHint()


def test_a_tab_goes_by_its_key_when_its_title_or_place_changes(user):
    tabs, view = user.window.results, user.workspace.view
    bars, reactions = (tabs.tables[key].results.table for key in ("bars", "reactions"))
    page = tabs.page
    view.report = replace(view.report, tables=[reactions, replace(bars, title="R&D")], summaries=[], given=[])
    user.workspace.changed.emit()
    assert list(tabs.pages) == ["reactions", "bars"] and tabs.tabText(1) == "R&&D"
    assert tabs.page is page is tabs.currentWidget()


def test_a_column_is_sorted_by_value_where_the_decimal_mark_is_a_comma(user):
    class WithCommas(gettext.NullTranslations):
        def pgettext(self, context, message):
            return "," if context == "decimal mark" else message

    with speaking(Language(WithCommas())):
        user.start(king_post())
        model = user.window.results.tables["bars"].results
        model.sort(model.columnCount() - 1)
        assert [model.cells(row)[-1] for row in range(5)] == ["−9,01", "−9,01", "0", "+7,50", "+7,50"]
