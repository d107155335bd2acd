"""The running program: its windows, what they share, and what happens after a crash or an internal error."""

import signal
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, QSize
from PySide6.QtWidgets import QApplication

from statics_core.base.errors import SeileckError
from statics_core.base.memory import OutOfMemory, is_shortage
from statics_core.base.text import _, ngettext, paragraph
from statics_core.formats import document_file

from . import clipboard, examples
from .appearance import dress
from .dialogs import messages
from .notices import NoticeButton
from .preferences import Preferences
from .storage.recovery import orphans
from .window import Window

_PREFERRED_SIZE = QSize(1500, 900)


class Desk(QObject):
    """All the windows of one running program, and the preferences that they share."""

    def __init__(self, application: QApplication) -> None:
        super().__init__()
        self._application = application
        self.preferences = Preferences()
        self.windows: list[Window] = []
        self._reporting = False
        self.preferences.changed.connect(self._dress)
        self._dress()

    def _dress(self) -> None:
        dress(self._application, self.preferences.values.dark)

    def open_window(self) -> Window:
        window = Window(self.preferences)
        self.windows.append(window)
        window.window_wanted.connect(self.open_window)
        window.quit_wanted.connect(self.quit)
        window.closed.connect(lambda: self._forget(window))
        window.resize(_PREFERRED_SIZE.boundedTo(self._application.primaryScreen().availableSize()))
        if window.size() == _PREFERRED_SIZE:
            window.show()
        else:
            window.showMaximized()
        return window

    def _forget(self, window: Window) -> None:
        if window in self.windows:
            self.windows.remove(window)
            window.deleteLater()

    def quit(self) -> None:
        for window in list(self.windows):
            if not window.close():
                return

    def begin(self, path: Path | None) -> Window:
        """Open the first window: on the file that is named, or else unsaved work, or else the example."""
        window = self.open_window()
        if path is not None:
            window.take_file(path)
        elif not any(map(window.files.recover, orphans())):
            window.files.new(document_file.load(examples.FIRST))
        if waiting := orphans():
            text = ngettext(
                "Unsaved work on {count} other drawing was kept when Seileck last stopped.",
                "Unsaved work on {count} other drawings was kept when Seileck last stopped.",
                len(waiting),
            )
            window.workspace.notices.post(
                "waiting", text, [NoticeButton("open", _("Open"), self._recover_all)]
            )
        return window

    def _recover_all(self) -> None:
        for orphan in orphans():
            self.open_window().files.recover(orphan)

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """Tell the user of an error that nothing has caught.

        An edit takes effect only once it is complete, so the document is as it was.
        """
        window = next(
            (window for window in self.windows if window.isActiveWindow()), next(iter(self.windows), None)
        )
        if window is not None and isinstance(error, SeileckError):
            window.workspace.refused.emit(str(error))
            return
        unharmed = _("The drawing is unharmed, and can be edited and saved.")
        if window is not None and is_shortage(error):
            traceback.clear_frames(trace)
            self._post(window, paragraph(str(OutOfMemory()), unharmed))
            return
        details = "".join(traceback.format_exception(kind, error, trace))
        print(details, file=sys.stderr)
        if window is not None:
            text = paragraph(_("Seileck ran into an internal error ({kind}).", kind=kind.__name__), unharmed)
            explain = NoticeButton(
                "details", _("Details"), lambda: messages.tell(window, text, details=details)
            )
            self._post(window, text, [explain])

    def _post(self, window: Window, text: str, responses: Sequence[NoticeButton] = ()) -> None:
        """Show a banner, and drop the drag that the error may have cut short."""
        if self._reporting:
            return
        self._reporting = True
        try:
            window.workspace.notices.post("error", text, responses)
            window.toolbox.cancel_drag()
        finally:
            self._reporting = False


def run(path: Path | None) -> int:
    """Run the program with its windows, and give its exit status."""
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Seileck")  # untranslated
    application.setDesktopFileName("seileck")
    # Python would see Ctrl+C only on the next event, and then inside some slot. The journal keeps the work.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    desk = Desk(application)
    sys.excepthook = desk.report
    desk.begin(path)
    status = application.exec()
    clipboard.hand_over()
    return status
