"""Long work runs beside the window, which shows its progress and can cancel it."""

import gc
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from statics_core.base.errors import Cancelled
from statics_core.base.memory import shortage_reported
from statics_core.base.progress import Progress, TakesLong, at_once, watching
from statics_core.base.text import _

from ..appearance import plain_label

Result = TypeVar("Result")
# Seconds before the progress is shown.
_PATIENCE = 0.4
_STEPS = 1000


def wait_for(parent: QWidget, title: str, work: Callable[[Progress], Result]) -> Result:
    """Run work on another thread, and give its result.

    It must change nothing that the window uses: once cancelled, it is left to run out unseen.
    """
    outcome = Future[Result]()
    stop = threading.Event()
    share_done = 0.0

    def progress(share: float) -> None:
        nonlocal share_done
        share_done = share
        if stop.is_set():
            raise Cancelled(_("Cancelled."))

    def run() -> None:
        try:
            with shortage_reported(), watching(progress):
                outcome.set_result(work(progress))
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            gc.enable()

    # A collection that began in the worker could destroy Qt objects there, which Qt does not survive.
    gc.disable()
    worker = threading.Thread(target=run, daemon=True)
    worker.start()
    worker.join(_PATIENCE)
    if not outcome.done():
        _show_until(outcome.done, parent, title, lambda: share_done)
    if not outcome.done():
        stop.set()
        raise Cancelled(_("Cancelled."))
    return outcome.result()


def wait_if_long(parent: QWidget, title: str, work: Callable[[], Result]) -> Result:
    """Run work that is nearly always quick, and so is not worth a thread until it proves to be long."""
    try:
        return at_once(work)
    except TakesLong:
        return wait_for(parent, title, lambda _progress: work())


def _show_until(
    finished: Callable[[], bool], parent: QWidget, title: str, share: Callable[[], float]
) -> None:
    dialog = QProgressDialog(parent, minimum=0, maximum=0, autoReset=False, autoClose=False)
    dialog.setWindowTitle(_("Seileck"))
    dialog.setLabel(plain_label(_("{title}…", title=title)))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.canceled.connect(dialog.reject)
    bar = QProgressBar(maximum=0)
    dialog.setBar(bar)

    def look() -> None:
        if finished():
            dialog.accept()
        elif share():
            bar.setMaximum(_STEPS)
            bar.setValue(round(share() * _STEPS))

    timer = QTimer(dialog, interval=50)
    timer.timeout.connect(look)
    timer.start()
    dialog.exec()
