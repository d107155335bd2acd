"""Speed and memory on Pratt girders. Run: python benchmarks/speed.py"""

import itertools
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import numpy as np
from girders import DEPTH, PANEL, BareSolve, pratt

import statics_core as sc

SIZES = (100, 1_000, 10_000)


def timed_ms(*tasks: Callable[[], object], rounds: int, average: Callable = statistics.median) -> list[float]:
    """The tasks take turns, so that a busy moment on the machine slows all of them alike."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(rounds + 3):
        for task, spent in zip(tasks, times, strict=True):
            start = time.perf_counter()
            task()
            spent.append(1000 * (time.perf_counter() - start))
    return [average(spent[3:]) for spent in times]


def move_and_solve(size: int) -> str:
    document = pratt(size)
    bare, heights = BareSolve(document), itertools.cycle(np.linspace(DEPTH, DEPTH + 1, 17))
    assert np.allclose(bare(), list(sc.solve(document).forces().values()), rtol=1e-9, atol=1e-6)

    def ours() -> None:
        solution = sc.solve(sc.move_joint(document, "U5", (5 * PANEL, next(heights))))
        solution.forces()
        solution.force_plan()

    bare_ms, our_ms = timed_ms(bare, ours, rounds=100)
    return f"{len(document.subject.members):,} | {bare_ms:.2f} ms | {our_ms:.2f} ms | {our_ms / bare_ms:.1f}"


def drag_frame(size: int, zoomed: bool) -> float:
    """From a mouse move to the end of painting, in the whole window at 1366 × 768."""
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
    window.files.new(pratt(size))
    application.processEvents()
    canvas, joint = window.plans.layout, complex(5 * PANEL, DEPTH)
    if zoomed:
        canvas.camera.scale, canvas.camera.focus = canvas.camera.window.width / (8 * PANEL), joint
        canvas.refresh()
        application.processEvents()
    grip, shifts = canvas.camera.to_pixel(joint).toPoint(), itertools.cycle(range(16, 48))
    QTest.mousePress(canvas, Qt.MouseButton.LeftButton, pos=grip)

    def frame() -> None:
        before = window.workspace.view
        QTest.mouseMove(canvas, grip - QPoint(0, next(shifts)))
        application.processEvents()
        assert window.workspace.view is not before

    # The mean, because the panels are brought up to date only in some frames.
    (milliseconds,) = timed_ms(frame, rounds=100, average=statistics.mean)
    QTest.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=grip)
    assert window.workspace.history.commands[-1].name.startswith("Move joint")
    window.files.close()
    window.hide()
    return milliseconds


def diagnose() -> None:
    document = pratt(10_000, without_diagonal=True)
    start = time.perf_counter()
    result = sc.solve(document).to_dict()
    seconds = time.perf_counter() - start
    assert result["mechanisms"] == 1 and "cannot_carry" in result["cases"]["dead"]
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )
    print(f"10,000 bars less a diagonal: diagnosed in {seconds:.2f} s, process peak {megabytes:.0f} MB.")


def main() -> None:
    # Qt would print an error in painting and carry on, and the time would then mean nothing.
    sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
    os.environ["SEILECK_HOME"] = (home := tempfile.TemporaryDirectory()).name
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    subprocess.run([sys.executable, __file__, "diagnose"], check=True)
    solving = [move_and_solve(size) for size in SIZES]
    print("\n| Bars | Bare LU | Move, forces, force plan | Ratio | Drag frame | Zoomed to 8 panels |")
    print("|---:" * 6 + "|")
    for size, row in zip(SIZES, solving, strict=True):
        print(f"| {row} | {drag_frame(size, False):.1f} ms | {drag_frame(size, True):.1f} ms |")
    home.cleanup()


if __name__ == "__main__":
    diagnose() if sys.argv[1:] == ["diagnose"] else main()
