"""In a made-up language, no English is left in the window or its dialogs."""

import re

import pytest
from person import Person
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QDialogButtonBox,
    QGraphicsScene,
    QGroupBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QMenu,
    QTabWidget,
    QWidget,
)
from shouting import english_in, shouting

import statics_core as sc
from seileck import examples
from statics_core.base.language import speaking
from statics_core.subjects import SUBJECTS

# Qt translates the names of keys, and the buttons of its own dialogs, by its own catalogues.
_KEYS = [
    "Ctrl",
    "Shift",
    "Alt",
    "Esc",
    "Del",
    "Backspace",
    "Space",
    "Left",
    "Right",
    "PgUp",
    "PgDown",
    "Down",
]


# The titles of the examples are part of those files.
_EXAMPLES = [sc.load(path).title for path in examples.all_examples()]


@pytest.fixture
def user(qtbot, qapp):
    with speaking(shouting()):
        person = Person(qtbot, qapp)
        yield person
        person.go_home()


def is_qts_own(widget):
    box = widget.parent()
    if isinstance(box, QDialogButtonBox) and isinstance(widget, QAbstractButton):
        return box.standardButton(widget) != QDialogButtonBox.StandardButton.NoButton
    return widget.objectName().startswith(("qt_", "Scroll"))


def everything_shown(top):
    for menu in top.findChildren(QMenu):
        menu.aboutToShow.emit()
    for action in top.findChildren(QAction):
        # A chart has a menu of pyqtgraph's own, which is switched off.
        if not isinstance(action.parent(), QGraphicsScene):
            yield from (action.text().replace("&", ""), action.statusTip(), action.toolTip())
    for widget in (top, *top.findChildren(QWidget)):
        if is_qts_own(widget):
            continue
        yield from (widget.windowTitle(), widget.toolTip(), widget.accessibleName())
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text().replace("&", "")
        elif isinstance(widget, QLineEdit):
            yield widget.placeholderText()
        elif isinstance(widget, QGroupBox):
            yield widget.title()
        elif isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QTabWidget):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QListWidget):
            yield from (widget.item(row).text() for row in range(widget.count()))


def untranslated(top, names=()):
    plain = (re.sub(r"<[^>]*>|&\w+;", " ", text) for text in everything_shown(top))
    return {text: words for text in plain if (words := english_in(text, [*_KEYS, *names]))}


@pytest.mark.parametrize("subject", SUBJECTS, ids=lambda subject: subject.name)
def test_no_english_is_left_in_the_window_with_any_tool(user, subject):
    user.start(sc.from_template(subject.templates[0].name))
    view = user.workspace.view
    user.workspace.select(view.everything[:1])
    found = untranslated(user.window, view.solution.views)
    for button in (tool.button for tool in subject.tools):
        if user.window.menus.actions[button.name].isEnabled():
            user.window.menus.actions[button.name].trigger()
            found |= untranslated(user.window.plans.widget, view.solution.views)
            found |= untranslated(user.window.status, view.solution.views)
    assert not found


def test_no_english_is_left_in_steps_practice_and_history(user):
    user.start(sc.from_template("king-post"))
    user.drag("C", 3 + 1j)
    found = {}
    for keys in (["F5", "Right"], ["F5", "F6"], ["H"], ["C"]):
        user.press(*keys)
        found |= untranslated(user.window, ["dead"])
    assert not found


@pytest.mark.parametrize("action", ["gallery", "export", "print", "about", "type-forces"])
def test_no_english_is_left_in_a_dialog(user, action):
    found = []

    def read(dialog):
        found.append(untranslated(dialog, ["dead", "Letter", "Tabloid", *_EXAMPLES]))
        dialog.reject()

    user.start(sc.from_template("king-post"))
    user.will(read)
    user.window.menus.actions[action].trigger()
    told = [english_in(text) - {".".join(re.findall(r"\d+", text)[:2])} for text in user.told]
    assert (found or told) and not any(found) and not any(told)
