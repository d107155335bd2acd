import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable


def timed_ms(
    *tasks: Callable[[], object], rounds: int, average: Callable = statistics.median, warm_up: int = 3
) -> list[float]:
    """The tasks take turns, so that a busy moment on the machine slows all of them alike."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(rounds + warm_up):
        for task, spent in zip(tasks, times, strict=True):
            start = time.perf_counter()
            task()
            spent.append(1000 * (time.perf_counter() - start))
    return [average(spent[warm_up:]) for spent in times]


def measured(*words: str) -> str:
    """The time and the peak memory of one command, in a process of its own."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "seileck", *words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return f"{time.perf_counter() - start:.1f} s, {megabytes:.0f} MB"
