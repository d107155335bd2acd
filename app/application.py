"""Starting the window."""

import signal
import sys
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

from . import examples
from .appearance import dress
from .window import Window

_PREFERRED_SIZE = QSize(1500, 900)


def run(path: Path | None) -> int:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Seileck")
    dress(application)
    # Python would see Ctrl+C only on the next event, and then inside some slot.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = Window()
    window.files.open(examples.FIRST, as_copy=True)
    room = application.primaryScreen().availableSize()
    window.resize(_PREFERRED_SIZE.boundedTo(room))
    window.show() if window.size() == _PREFERRED_SIZE else window.showMaximized()
    if path is not None:
        window.files.open(path)
    return application.exec()
