"""Everything without the mouse; the manual, the gallery's search, and menus that fit the subject."""

import configparser
import re
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pytest
from person import LEFT
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx
from trusses import king_post

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.subjects import SUBJECTS


def turn_to(user, owner):
    for _ in range(60):
        user.press("Ctrl+Down")
        if user.workspace.pointed_at == owner:
            return
    raise AssertionError(f"{owner} cannot be reached")


def shared_letters(menu):
    """Items that have the same underlined letter as another in their menu."""
    items = [item for item in menu.actions() if item.isVisible()]
    letters = {item.text(): found[1].lower() for item in items if (found := re.search("&(\\w)", item.text()))}
    shared = [title for title, letter in letters.items() if list(letters.values()).count(letter) > 1]
    return shared + [title for item in items if item.menu() for title in shared_letters(item.menu())]


def test_practice_offers_nothing_that_shows_the_answer(user):
    user.start(king_post())
    user.press("F6")
    actions = user.window.menus.actions
    assert not [name for name in actions if name.startswith("show-") and actions[name].isVisible()]
    assert not shared_letters(user.window.menuBar())


def test_a_joint_is_selected_nudged_and_typed_into_place(user):
    user.start(king_post())
    turn_to(user, Owner("joint", "C"))
    user.press("Shift+Up", "Shift+Up")
    assert user.commands == ["Move joint C"] * 2 and user.structure.joints["C"][1] > 2
    user.press("F2", "Tab", "Tab")
    user.type("3")
    assert user.structure.joints["C"] == (3, 3) and user.forces["3"] == approx(5)
    focus = user.layout.camera.focus
    user.press("Alt+Right")
    assert user.layout.camera.focus.real > focus.real


def test_the_pole_and_a_tools_options_are_reached_by_keys(user):
    user.start(king_post())
    user.press("F3")
    turn_to(user, Owner("pole", "0"))
    user.press("Shift+Right")
    assert user.commands == ["Move pole"]
    user.press("L", "F2")
    user.type("25")
    user.type("3,2")
    assert user.forces["3"] == approx(18.75)


def test_load_cases_are_turned_through(user):
    user.start(sc.from_template("tower"))
    user.press("Ctrl+PgDown")
    assert user.workspace.case == "dead"
    user.press("Ctrl+PgDown")
    assert user.workspace.case == "wind"


@pytest.mark.parametrize("subject", SUBJECTS, ids=lambda subject: subject.name)
def test_in_each_subject_the_menus_fit_and_every_object_can_be_nudged_or_says_why(user, subject):
    start = sc.from_template(subject.templates[0].name)
    user.start(start)
    offered = [action for action in user.window.findChildren(QAction) if action.isVisible()]
    assert (
        Counter(key.toString() for action in offered for key in action.shortcuts()).most_common(1)[0][1] == 1
    )
    assert not shared_letters(user.window.menuBar())
    names = {action.objectName() for action in offered}
    assert ("mirror" in names) == bool(subject.modifying) and ("add-case" in names) == bool(
        subject.load_cases
    )
    assert {one.button.name for one in subject.all_tools if one.offered(start.subject)} <= names
    for _ in range(14):
        count = len(user.commands)
        user.press("Ctrl+Down", "Shift+Right", "Shift+Up")
        assert len(user.commands) > count or user.status
    assert user.commands
    user.workspace.jump(0)
    assert user.workspace.document == start


def test_f1_opens_the_manual_at_the_subject_with_its_picture_links_and_search(user):
    user.start(sc.from_template("gruber-piles"))
    QTest.keyClick(user.layout, Qt.Key.Key_F1)
    manual = user.window.manual
    user.qtbot.waitUntil(manual.isActiveWindow)
    assert manual.isVisible() and manual.page.toPlainText().startswith("Pile groups")
    assert manual.page.document().resource(2, QUrl("pictures/pile-groups.png")).width() == 760
    manual.open_page("README.md")
    follow(manual, "Space trusses")
    assert manual.page.toPlainText().startswith("Space trusses")
    manual.open_page("space-trusses.md", "the-three-views")
    assert (
        manual.page.toPlainText().startswith("Space trusses")
        and manual.page.verticalScrollBar().value() > 300
    )
    QTest.keyClicks(manual.search, "neukirch")
    assert manual.contents.item(1).isHidden() and "neukirch" in manual.page.toPlainText().lower()
    places = set()
    for _ in range(3):
        assert manual.page.textCursor().selectedText().lower() == "neukirch"
        places.add((manual.contents.currentRow(), manual.page.textCursor().position()))
        QTest.keyClick(manual.search, Qt.Key.Key_Return)
    QTest.keyClicks(manual.search, "zz")
    assert len(places) == 3 and manual.no_match.isVisible()
    manual.open_page("vaults.md")
    assert not manual.search.text() and not manual.page.horizontalScrollBar().maximum()
    QTest.keyClick(manual, Qt.Key.Key_Escape)
    assert not manual.isVisible()


def follow(manual, words):
    manual.page.seek(words, from_the_top=True)
    cursor = manual.page.textCursor()
    cursor.setPosition(cursor.position() - 3)
    QApplication.processEvents()
    QTest.mouseClick(manual.page.viewport(), LEFT, pos=manual.page.cursorRect(cursor).center())


def test_shift_and_an_arrow_take_more_rows_of_a_table_and_move_nothing(user):
    user.start(king_post())
    user.press("F4", "Down", "Shift+Down", "Shift+Down")
    assert len(user.workspace.selected("bar")) == 3 and not user.commands


def test_letters_search_a_list_in_the_inspector_and_choose_no_tool(user):
    user.start(king_post())
    user.press("Ctrl+A")
    (material,) = (one for (_, label), one in user.window.inspector.editors.items() if label == "Material")
    material.setFocus()
    user.press("S")
    QTest.keyClicks(material.view(), "te")
    QTest.keyClick(material.view(), Qt.Key.Key_Return)
    assert user.window.toolbox.name == "select" and user.workspace.selection
    assert {member.modulus for member in user.structure.members.values()} == {210e6}


def test_the_gallery_is_searched(user):
    def search(gallery):
        QTest.keyClicks(gallery.search, "dome leipx")
        assert gallery.document is None and gallery.fault.text()
        QTest.keyClick(gallery.search, Qt.Key.Key_Backspace)
        QApplication.processEvents()
        QTest.keyClick(gallery.search, Qt.Key.Key_Return)

    user.will(search)
    user.press("Ctrl+G")
    assert user.workspace.document.title == "Leipzig dome"


def test_the_desktop_entry_names_an_icon_and_a_file_type_that_are_there(run, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(Path("share").absolute()))
    assert run("desktop")[::2] == (0, "")
    entry = configparser.ConfigParser(interpolation=None)
    entry.read("share/applications/seileck.desktop")
    entry = entry["Desktop Entry"]
    assert Path(re.match('"(.*)" -m seileck', entry["Exec"])[1]).is_file()
    assert Path(f"share/icons/hicolor/scalable/apps/{entry['Icon']}.svg").is_file()
    assert (
        ElementTree.parse("share/mime/packages/seileck.xml").getroot()[0].get("type") + ";"
        == entry["MimeType"]
    )
    assert run("desktop --remove")[0] == 0 and not list(Path("share").rglob("seileck.*"))


def test_shift_f1_opens_the_manual_at_the_keys_and_closing_the_window_closes_it(user):
    QTest.keyClick(user.layout, Qt.Key.Key_F1, Qt.KeyboardModifier.ShiftModifier)
    manual = user.window.manual
    QApplication.processEvents()
    assert manual.page.cursorForPosition(QPoint(30, 12)).block().text() == "Keys and mouse"
    user.window.close()
    assert not manual.isVisible()
