"""A drag frame of each subject at textbook size, and the envelope of a long truss.

Run: python benchmarks/subjects.py
"""

import itertools
import os
import statistics
import sys
import tempfile
from collections.abc import Callable
from typing import Any

from girders import BareSolve, pratt
from speed import timed_ms

import statics_core as sc
from statics_core.memo import forget_all
from statics_core.report import Owner

# Template, and the mark that is dragged.
DRAGS = (
    ("king-post", "joint", "C"),
    ("resultant", "force", "2"),
    ("culmann", "force", "1"),
    ("three-points", "through", "2"),
    ("simple-beam", "applied-load", "1"),
    ("gerber-beam", "joint", "C"),
    ("elastic-line", "applied-load", "1"),
    ("three-hinged-arch", "joint", "B"),
    ("three-hinged-frame", "joint", "B"),
    ("cable", "sag", ""),
    ("cableway", "length", ""),
    ("t-section", "corner", "0/3"),
    ("moving-beam", "train", ""),
    ("moving-truss", "train", ""),
    ("cross-braced", "joint", "D"),
    ("continuous-beam", "joint", "B"),
    ("portal", "joint", "C"),
    ("arch-on-piers", "through", "2"),
    ("retaining-wall", "corner", "3"),
    ("dome", "profile", "3"),
    ("schwedler-dome", "joint", "B1"),
    ("wrench", "force", "1"),
    ("gruber-piles", "cap-load", "1"),
    ("strip-footing", "column", "2"),
    ("suspension-bridge", "line-load", "1"),
)
AXLES = [(1.7 * number + 0.9 * (number // 4), 80 + 7 * (number % 5)) for number in range(20)]


def envelope() -> str:
    document = pratt(1_000)
    path = [joint for joint in document.subject.joints if joint.startswith("L")]
    document, bare = sc.set_moving(document, path, AXLES, 30), BareSolve(document)

    def ours() -> None:
        forget_all()
        assert len(sc.solve(document).train.to_dict()["members"]) == len(document.subject.members)

    bare_ms, our_ms = timed_ms(bare, ours, rounds=7)
    bars = len(document.subject.members)
    return (
        f"Envelope of {bars:,} bars under {len(AXLES)} axles: {our_ms:.0f} "
        f"ms, {our_ms / bare_ms:.0f} times a bare LU."
    )


def larger() -> list[tuple[str, sc.Document, str, str]]:
    return [
        ("Pratt girder of 101 bars", pratt(100), "joint", "U5"),
        ("Pratt girder of 101 bars", pratt(100), "point", "25"),
        ("Vault of 200 voussoirs", sc.from_template("segmental-arch", voussoirs=200), "through", "2"),
    ]


def dragging(document: sc.Document, kind: str, mark: str) -> tuple[Any, Any, Callable[[], None]]:
    """A window of 1366 × 768, its canvas, and one frame: from a mouse move to the end of painting."""
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from seileck.appearance import dress
    from seileck.preferences import Preferences
    from seileck.window import Window

    application = QApplication.instance() or QApplication([])
    dress(application)
    window = Window(Preferences())
    window.resize(1366, 768)
    window.show()
    window.files.new(document)
    application.processEvents()
    application.processEvents()
    canvas = window.plans.force if kind == "point" else window.plans.layout
    viewport = canvas.camera.viewport
    if kind == "orbit":
        box = window.workspace.view.presentation.space.views.eyes[-1].box
        point = box.low + 0.3 * box.width
    else:
        point = viewport.to_figure(
            viewport.locate(canvas.scene.figure.marks_of([Owner(kind, mark)])[-1])[0].mean()
        )
    grip = canvas.camera.to_pixel(point).toPoint()
    shifts, rise = itertools.cycle(range(6, 30)), int(kind in ("sag", "through", "corner"))
    QTest.mousePress(canvas, Qt.MouseButton.LeftButton, pos=grip)

    def frame() -> None:
        before, shift = window.workspace.view, next(shifts)
        QTest.mouseMove(canvas, grip + QPoint(shift, shift * rise))
        application.processEvents()
        assert window.workspace.view is not before, kind

    return window, canvas, frame


def drag_frame(document: sc.Document, kind: str, mark: str) -> float:
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    window, canvas, frame = dragging(document, kind, mark)
    (milliseconds,) = timed_ms(frame, rounds=100, average=statistics.mean)
    QTest.mouseRelease(canvas, Qt.MouseButton.LeftButton)
    assert window.workspace.history.commands, kind
    window.files.close()
    window.hide()
    return milliseconds


def main() -> None:
    # Qt would print an error in painting and carry on, and the time would then mean nothing.
    sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
    os.environ["SEILECK_HOME"] = (home := tempfile.TemporaryDirectory()).name
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    print(envelope(), "\n\n| Drawing | Dragged | Frame | Against the king post |\n|---|---|---:|---:|")
    drags = [*((f"`{name}`", sc.from_template(name), *grip) for name, *grip in DRAGS), *larger()]
    frames = [drag_frame(*drag[1:]) for drag in drags]
    for (title, _, kind, _), spent in zip(drags, frames, strict=True):
        print(f"| {title} | {kind.replace('-', ' ')} | {spent:.1f} ms | {spent / frames[0]:.1f} |")
    home.cleanup()


if __name__ == "__main__":
    main()
