"""The whole window at 1366 × 768: drags, edits and the start. Each is timed to the end of painting."""

import contextlib
import itertools
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from girders import DEPTH, PANEL, pratt
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from timing import timed_ms

import statics_core as sc
from seileck.appearance import dress
from seileck.preferences import Preferences
from seileck.window import Window
from statics_core.base.report import Owner

LEFT = Qt.MouseButton.LeftButton
# Pixels. A drag ends on the largest, so that it cannot snap back to its start.
_SHIFTS = range(6, 30)
_ZOOM = {False: "", True: ", zoomed in"}
_JOINT = complex(5 * PANEL, DEPTH)
# The program's own entry, ended as soon as the first window has been painted and waits for events.
_START = """
import os, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
def painted(application):
    application.processEvents()
    os._exit(not any(widget.isVisible() for widget in application.topLevelWidgets()))
QApplication.exec = painted
from seileck.__main__ import start
start()
"""
_BARE_START = (
    "import os, scipy.sparse.linalg; from PySide6.QtWidgets import *; a = QApplication(); w = QLabel('x'); "
    "w.show(); a.processEvents(); os._exit(0)"
)


@contextlib.contextmanager
def showing(document: sc.Document, zoomed: bool = False) -> Iterator[Window]:
    dress(QApplication.instance() or QApplication([]))
    window = Window(Preferences())
    window.resize(1366, 768)
    window.show()
    window.files.new(document)
    QApplication.processEvents()
    if zoomed:
        camera = window.plans.layout.camera
        camera.scale, camera.focus, camera.follows = camera.window.width / (8 * PANEL), _JOINT, False
        window.plans.layout.refresh()
    QApplication.processEvents()
    yield window
    window.files.close()
    window.hide()


def dragging(window: Window, kind: str, mark: str, way: complex) -> Callable[[], None]:
    """Presses on a mark, and gives one frame of moving it this way across the screen."""
    canvas = window.plans.force if kind == "point" else window.plans.layout
    viewport = canvas.camera.viewport
    if kind == "orbit":
        box = window.workspace.view.space.views.eyes[-1].box
        point = box.low + 0.3 * box.width
    else:
        point = viewport.to_figure(
            viewport.locate(canvas.scene.figure.marks_of([Owner(kind, mark)])[-1])[0].mean()
        )
    grip, shifts = canvas.camera.to_pixel(point).toPoint(), itertools.cycle(_SHIFTS)
    QTest.mousePress(canvas, LEFT, pos=grip)

    def frame() -> None:
        before, shift = window.workspace.view, next(shifts) * way
        QTest.mouseMove(canvas, grip + QPoint(round(shift.real), -round(shift.imag)))
        QApplication.processEvents()
        assert window.workspace.view is not before, kind

    return frame


def drag_frame(document: sc.Document, kind: str, mark: str, way: complex = 1, zoomed: bool = False) -> float:
    """The mean, because the panels are brought up to date only in some frames."""
    with showing(document, zoomed) as window:
        (milliseconds,) = timed_ms(
            dragging(window, kind, mark, way),
            rounds=4 * len(_SHIFTS),
            average=statistics.mean,
            warm_up=len(_SHIFTS),
        )
        QTest.mouseRelease(window.plans.force if kind == "point" else window.plans.layout, LEFT)
        assert window.workspace.history.commands, kind
    return milliseconds


def delete_and_add(size: int, zoomed: bool) -> list[float]:
    """A diagonal is deleted, which leaves a mechanism to diagnose, and drawn again."""
    with showing(pratt(size), zoomed) as window:
        workspace, times = window.workspace, []
        count = len(workspace.document.subject.members)

        def act(action: Callable[[], object], bars: int) -> float:
            (spent,) = timed_ms(lambda: (action(), QApplication.processEvents()), rounds=1, warm_up=0)
            assert len(workspace.document.subject.members) == bars
            return spent

        for _ in range(15):
            members = workspace.document.subject.members
            workspace.select(
                [Owner("bar", next(name for name in members if members[name].ends == ("U5", "L6")))]
            )
            QApplication.processEvents()
            deleting = act(window.menus.actions["delete"].trigger, count - 1)
            window.use_tool("bar")
            window.toolbox.send(window.toolbox.handler.enter, f"{5 * PANEL:g},{DEPTH:g}")
            QApplication.processEvents()
            times.append(
                (
                    deleting,
                    act(lambda: window.toolbox.send(window.toolbox.handler.enter, f"{6 * PANEL:g},0"), count),
                )
            )
            window.use_tool("select")
    return [statistics.median(column) for column in zip(*times, strict=True)]


def start() -> list[float]:
    """With compiled modules at hand, as after an installation."""
    with tempfile.TemporaryDirectory() as folder:
        environment = {
            **os.environ,
            "PYTHONPYCACHEPREFIX": folder,
            "PYTHONDONTWRITEBYTECODE": "",
            "SEILECK_HOME": str(Path(folder, "home")),
        }

        def run(script: str) -> None:
            subprocess.run([sys.executable, "-c", script], env=environment, check=True, capture_output=True)

        return timed_ms(lambda: run(_START), lambda: run(_BARE_START), rounds=7, warm_up=1)


def main() -> None:
    print("| Task | Time | Against a king post's frame |\n|---|---:|---:|")
    small = drag_frame(sc.from_template("king-post"), "joint", "C")

    def row(task: str, spent: float) -> None:
        print(f"| {task} | {spent:.1f} ms | {spent / small:.1f} |", flush=True)

    row("Drag frame, king post", small)
    for size, zoomed in itertools.product((1_000, 10_000), (False, True)):
        row(f"Drag frame, {size:,} bars{_ZOOM[zoomed]}", drag_frame(pratt(size), "joint", "U5", 1j, zoomed))
    for zoomed in (False, True):
        for verb, spent in zip(("Deleting", "Adding"), delete_and_add(1_000, zoomed), strict=True):
            row(f"{verb} a bar, 1,000 bars{_ZOOM[zoomed]}", spent)
    ours, bare = start()
    print(
        f"\nThe window is usable after {ours / 1000:.2f} s, "
        f"{ours / bare:.1f} times as long as an empty Qt window with SciPy takes."
    )
