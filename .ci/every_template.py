"""Makes, solves and exports every template through the command line, and shows each in the window.

It needs nothing but Seileck's own dependencies, so it can run on the oldest releases of them.
"""

import contextlib
import io
import multiprocessing
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path

from PySide6.QtWidgets import QApplication

import statics_core as sc
from seileck.application import Desk
from seileck.cli import main
from seileck.commands.terminal import BAD_INPUT
from seileck.exporting import FORMATS
from seileck.window import Window
from statics_core.document.templates import TEMPLATES

PROCESSES = 2


@cache
def window() -> Window:
    application = QApplication(["seileck", "-platform", "offscreen"])
    # Qt hands an error in a slot to this hook, and carries on.
    sys.excepthook = traceback.print_exception
    return Desk(application).open_window()


def try_template(name: str) -> None:
    shown = window()
    drawing = f"{name}.seileck"
    commands = [["new", name, "-o", drawing], ["solve", drawing], ["solve", drawing, "--json"]]
    commands += [["export", drawing, "-o", name + suffix] for suffix in FORMATS]
    for words in commands:
        assert main(words) != BAD_INPUT, f"seileck {' '.join(words)} was refused."
    for suffix in FORMATS:
        assert Path(name + suffix).stat().st_size, f"{name}{suffix} is empty."
    shown.files.new(sc.load(drawing))
    shown.grab()


def fault_of(name: str) -> str:
    """All that was printed, if the template ends in a traceback or is refused; else nothing."""
    errors = io.StringIO()
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(errors):
        try:
            try_template(name)
        except Exception:
            traceback.print_exc()
    return f"{name}:\n{errors.getvalue()}" if "Traceback" in errors.getvalue() else ""


if __name__ == "__main__":
    with ProcessPoolExecutor(PROCESSES, multiprocessing.get_context("spawn")) as pool:
        faults = [fault for fault in pool.map(fault_of, TEMPLATES) if fault]
    if faults:
        sys.exit("\n".join([*faults, f"{len(faults)} of {len(TEMPLATES)} templates failed."]))
    print(f"All {len(TEMPLATES)} templates were made, solved, shown and exported as {', '.join(FORMATS)}.")
