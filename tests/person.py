"""Someone at the window.

Everything goes in as mouse and key events, through the window system's interface.
"""

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox, QProgressDialog

from seileck.application import Desk
from seileck.workspace import worked_out

LEFT, MIDDLE, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton, Qt.MouseButton.RightButton
PLAIN = Qt.KeyboardModifier.NoModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
CTRL = Qt.KeyboardModifier.ControlModifier


def filling(**values):
    """An answer for a form: type into the fields with these labels, then press Enter."""

    def fill_in(dialog):
        editors = dialog.findChildren(QLineEdit)
        for label, text in values.items():
            editor = next(editor for editor in editors if editor.accessibleName().lower().startswith(label))
            editor.selectAll()
            QTest.keyClicks(editor, text)
        QTest.keyClick(dialog, Qt.Key.Key_Return)
        assert not dialog.isVisible(), dialog.fault.text()

    return fill_in


class Person:
    def __init__(self, qtbot, application):
        self.qtbot, self.desk = qtbot, Desk(application)
        self.told, self._answers, self._seen = [], [], []
        self.impatient = False
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(self._answer)
        self._watch.start()
        self.turn_to(self.desk.open_window())

    def turn_to(self, window):
        self.window = window
        self.workspace = window.workspace
        self.layout = window.plans.layout
        self.force = window.plans.force
        window.showNormal()
        window.resize(1366, 768)
        self.look()

    def go_home(self):
        self._watch.stop()
        QApplication.clipboard().clear()
        for window in self.desk.windows:
            window.files.close()
            window.hide()
            window.deleteLater()

    @property
    def is_open(self):
        return self.window in self.desk.windows

    @property
    def banners(self):
        return " ".join(row.label.text() for row in self.window.banners.rows)

    @property
    def topics(self):
        """The keys of the banners that are shown."""
        notices = self.workspace.notices.open
        return {topic for topic, notice in notices.items() if notice.text in self.banners}

    def finding(self, key):
        """The finding with this key, if it stands under the plans."""
        found = (one for one in self.workspace.view.findings if one.key == key)
        return next((one for one in found if one.text in self.findings), None)

    @property
    def findings(self):
        return " ".join(row.label.text() for row in self.window.plans.findings.list.rows)

    @property
    def hints(self):
        """The texts that the tool in use shows by the pointer."""
        camera = self.layout.camera
        return [
            item.text
            for item in self.window.toolbox.handler.overlay("length", camera.viewport, camera.window)
            if hasattr(item, "text")
        ]

    def push(self, wanted):
        """A button of a banner or a finding, by its key or its caption."""
        QApplication.processEvents()
        rows = (*self.window.banners.rows, *self.window.plans.findings.list.rows)
        buttons = (one for row in rows for key, one in row.buttons.items() if wanted in (key, one.text()))
        self.click(self.middle(next(buttons)))
        self.look()

    def look(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        QApplication.processEvents()

    def start(self, document):
        self.window.files.start(worked_out(document))
        QApplication.processEvents()

    @property
    def structure(self):
        return self.workspace.document.subject

    @property
    def forces(self):
        return self.workspace.view.solution.forces(self.workspace.case)

    @property
    def commands(self):
        return [command.name for command in self.workspace.history.commands]

    @property
    def status(self):
        return self.window.status.prompt.text()

    def pixel(self, place, canvas=None):
        """A place is a pixel of the window, a joint's name or a point of the plan."""
        if isinstance(place, QPoint):
            return place
        canvas = canvas or self.layout
        point = (
            complex(*self.workspace.view.document.subject.joints[place]) if isinstance(place, str) else place
        )
        pixel = canvas.camera.to_pixel(point).toPoint()
        assert canvas.rect().contains(pixel), f"{place} is out of view"
        return canvas.mapTo(self.window, pixel)

    def mark(self, owner, canvas=None, end=0):
        """The pixel of one end of an owner's mark."""
        canvas = canvas or self.layout
        (marks, *_) = canvas.scene.figure.marks_of([owner])
        paper = canvas.camera.viewport.locate(marks).ravel()[end]
        return self.pixel(canvas.camera.viewport.to_figure(paper), canvas)

    def middle(self, widget, rectangle=None):
        return widget.mapTo(self.window, (rectangle or widget.rect()).center())

    def point(self, place, canvas=None):
        QTest.mouseMove(self.window.windowHandle(), self.pixel(place, canvas))
        QApplication.processEvents()

    def hold(self, place, canvas=None, button=LEFT, keys=PLAIN):
        self.point(place, canvas)
        QTest.mousePress(self.window.windowHandle(), button, keys, self.pixel(place, canvas))

    def let_go(self, place, canvas=None, button=LEFT, keys=PLAIN):
        QTest.mouseRelease(self.window.windowHandle(), button, keys, self.pixel(place, canvas))
        QApplication.processEvents()

    def click(self, *places, canvas=None, button=LEFT, keys=PLAIN):
        for place in places:
            pixel = self.pixel(place, canvas)
            self.hold(pixel, button=button, keys=keys)
            self.let_go(pixel, button=button, keys=keys)

    def drag(self, start, end, canvas=None, button=LEFT):
        start, end = self.pixel(start, canvas), self.pixel(end, canvas)
        self.hold(start, button=button)
        for share in (0.3, 0.7, 1.0):
            self.point(start + (end - start) * share)
        self.let_go(end, button=button)

    def wheel(self, place, notches, canvas=None):
        canvas = canvas or self.layout
        at = QPointF(canvas.mapFrom(self.window, self.pixel(place, canvas)))
        event = QWheelEvent(
            at,
            canvas.mapToGlobal(at),
            QPoint(),
            QPoint(0, 120 * notches),
            Qt.MouseButton.NoButton,
            PLAIN,
            Qt.ScrollPhase.NoScrollPhase,
            False,
        )
        QApplication.sendEvent(canvas, event)

    def press(self, *shortcuts):
        for shortcut in shortcuts:
            keys = QKeySequence(shortcut)[0]
            QTest.keyClick(QApplication.focusWidget() or self.window, keys.key(), keys.keyboardModifiers())
            QApplication.processEvents()
            if self.is_open and not QApplication.activePopupWidget():
                self.look()

    def type(self, *lines):
        for line in lines:
            for character in line:
                QTest.keyClicks(QApplication.focusWidget() or self.window, character)
            self.press("Return")

    def fill(self, editor, text):
        self.click(self.middle(editor))
        self.press("Ctrl+A", "Backspace")
        self.type(text)

    def inspect(self, group, label, text):
        editor = self.window.inspector.editors[group, label]
        QApplication.processEvents()
        self.window.inspector.ensureWidgetVisible(editor)
        self.fill(editor, text)

    def choose(self, menu_title, *titles):
        """An item of the menu bar, by the beginnings of its titles."""
        menu = self.window.menuBar()
        for title in (menu_title, *titles):
            action = next(
                action for action in menu.actions() if action.text().replace("&", "").startswith(title)
            )
            assert action.isEnabled(), f"{title} is disabled"
            QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
            menu = action.menu()
            if menu is not None:
                self.qtbot.waitUntil(menu.isVisible)
        self.look()

    def will(self, *answers):
        """What to do with the next dialogs: a path for a chooser, a button's text, or a function."""
        self._answers += answers

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if (
            dialog is None
            or (isinstance(dialog, QProgressDialog) and not self.impatient)
            or any(dialog is seen for seen in self._seen)
        ):
            return
        self._seen.append(dialog)
        if isinstance(dialog, QMessageBox):
            self.told.append(dialog.text())
        is_notice = isinstance(dialog, QMessageBox) and bool(
            dialog.standardButtons() & QMessageBox.StandardButton.Ok
        )
        answer = "OK" if is_notice else self._answers.pop(0) if self._answers else None
        QTimer.singleShot(0, lambda: self._act(dialog, answer))

    @staticmethod
    def _act(dialog, answer):
        try:
            assert answer is not None, f"unexpected dialog: {dialog.windowTitle()}"
            if callable(answer):
                answer(dialog)
            elif isinstance(dialog, QFileDialog):
                entry = dialog.findChild(QLineEdit, "fileNameEdit")
                entry.setText(str(answer))
                QTest.keyClick(entry, Qt.Key.Key_Return)
            else:
                button = next(
                    button for button in dialog.buttons() if answer in button.text().replace("&", "")
                )
                QTest.mouseClick(button, LEFT)
        except BaseException:
            dialog.reject()
            raise
