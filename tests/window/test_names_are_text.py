"""A user's name for something is shown as it was typed, even if it looks like markup."""

import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QHelpEvent, QTextDocument
from PySide6.QtGui import Qt as GuiQt
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QMenu, QTabWidget, QToolTip, QWidget

import statics_core as sc
from statics_core.formats import document_file

MARK = "<b>x</b>&y"


def as_shown(text):
    """What Qt makes of a text whose format it has to guess."""
    if not GuiQt.mightBeRichText(text):
        return text
    document = QTextDocument()
    document.setHtml(text)
    return document.toPlainText()


def without_mnemonic(text):
    return "&".join(part.replace("&", "") for part in text.split("&&"))


def everything_shown(window):
    for menu in window.findChildren(QMenu):
        menu.aboutToShow.emit()
    for action in window.findChildren(QAction):
        yield from (without_mnemonic(action.text()), as_shown(action.statusTip()))
    for widget in window.findChildren(QWidget):
        yield as_shown(widget.toolTip())
        if isinstance(widget, QLabel):
            yield widget.text() if widget.textFormat() == Qt.TextFormat.PlainText else as_shown(widget.text())
        elif isinstance(widget, QAbstractButton):
            yield without_mnemonic(widget.text())
        elif isinstance(widget, QTabWidget):
            for tab in range(widget.count()):
                yield from (without_mnemonic(widget.tabText(tab)), as_shown(widget.tabToolTip(tab)))


def marked_up(template):
    """The template, with the mark in its title and in the name of every joint, bar and load case."""
    stored = json.loads(document_file.encode(sc.from_template(template)))
    names = {name for key in ("joints", "members", "cases") for name in stored.get(key, ())}
    text = json.dumps(stored | {"title": MARK})
    for name in names:
        text = text.replace(f'"{name}"', f'"{MARK}{name}"') if name not in ("E", "I", "A") else text
    return document_file.decode(text.encode())[0]


@pytest.mark.parametrize("template", ["pratt", "moving-truss", "cross-braced", "continuous-beam", "tripod"])
def test_no_part_of_the_window_takes_a_name_for_markup(user, template):
    user.start(marked_up(template))
    seen = set()
    for construction in user.workspace.view.constructions:
        user.workspace.attempt(lambda name=construction: user.window.editing.construct(name))
        for owner in {owner.kind: owner for owner in user.workspace.view.everything}.values():
            user.workspace.select([owner])
            user.workspace.point_at(owner)
            seen |= set(everything_shown(user.window))
    assert any(MARK in text for text in seen)
    spoilt = [text for text in seen if any(rest in text.replace(MARK, "") for rest in ("x&y", "xy", "</b>"))]
    assert not spoilt


def test_a_tabs_tooltip_shows_the_bars_name(user):
    user.start(marked_up("moving-truss"))
    tabs = user.window.results
    report = user.workspace.view.report
    table = next(table for table in (*report.tables, *report.summaries) if MARK in table.caption)
    tab = tabs.indexOf(tabs.pages[table.key])
    bar = tabs.tabBar()
    at = bar.tabRect(tab).center()
    QApplication.sendEvent(bar, QHelpEvent(QHelpEvent.Type.ToolTip, at, bar.mapToGlobal(at)))
    tip = as_shown(QToolTip.text())
    QToolTip.hideText()
    assert tip == table.caption
