"""How long a document with a long history takes to open."""

import statistics
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import statics_core as sc
from statics_core.document.document import Document, from_state, history_of, record
from statics_core.document.history import Command, History
from statics_core.document.view import View

COMMANDS = 100_000
HEADING = "| Commands | File | Open | Save | Undo all |\n|---:|---:|---:|---:|---:|"


def worked_on(commands: int) -> Document:
    """A Pratt girder whose joints and loads are changed by turns, in rounds that end where they began."""
    first = document = sc.from_template("pratt")
    for step in range(1, 1000):
        joint = list(first.subject.joints)[step % len(first.subject.joints)]
        x, y = first.subject.joints[joint]
        if step % 4:
            edited, name = sc.move_joint(document, joint, (x + step / 7001, y - step / 9001)), "Move joint"
        else:
            edited, name = sc.set_load(document, "dead", joint, (0, -step / 7)), "Set the load at"
        document = record(document, edited, f"{name} {joint}")
    round_trip = history_of(record(document, first, "Start again"))
    log: tuple[Command, ...] = round_trip.commands * (commands // len(round_trip.commands))
    assert len(log) == commands
    return replace(from_state(round_trip.state), history=History(round_trip.state, log, commands))


def history_row(commands: int = COMMANDS) -> str:
    """Opening is reading, solving and making the figures; the median of five."""
    with tempfile.TemporaryDirectory() as folder:
        path, document, openings = Path(folder, "long.seileck"), worked_on(commands), []
        start = time.perf_counter()
        sc.save(document, path)
        saving = time.perf_counter() - start
        for _ in range(5):
            del document
            start = time.perf_counter()
            document = sc.load(path)
            assert View(document).figures
            openings.append(time.perf_counter() - start)
        start = time.perf_counter()
        assert len(history_of(document).jump(0).commands) == commands
        undoing = time.perf_counter() - start
        times = " | ".join(f"{seconds:.2f} s" for seconds in (statistics.median(openings), saving, undoing))
        return f"| {commands:,} | {path.stat().st_size / 2**20:.0f} MB | {times} |"


def main() -> None:
    print(HEADING, history_row(), sep="\n")
