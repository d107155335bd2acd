"""Starts the real window on an X server, draws a bar with the keyboard, saves and quits."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import statics_core as sc
from seileck import examples


def xdotool(*words: str) -> str:
    return subprocess.run(["xdotool", *words], check=True, capture_output=True, text=True, timeout=60).stdout


assert examples.FIRST.is_relative_to(Path.cwd().resolve()), "this must run on the installed copy"
drawing = Path(shutil.copy(examples.FIRST, "trial.seileck"))
before = sc.load(drawing).subject
environment = {**os.environ, "SEILECK_HOME": str(Path.cwd() / "home"), "QT_QPA_PLATFORM": "xcb"}
with subprocess.Popen(
    [sys.executable, "-m", "seileck", drawing], env=environment, stderr=subprocess.PIPE
) as program:
    try:
        window = xdotool("search", "--sync", "--onlyvisible", "--name", "trial.seileck").split()[0]
        xdotool("windowfocus", "--sync", window)
        time.sleep(1)
        for typed in ("b6,4", "@2<90"):
            xdotool("type", "--delay", "60", typed)
            xdotool("key", "Return")
        xdotool("key", "--delay", "300", "ctrl+s", "ctrl+q")
        complaints = program.communicate(timeout=60)[1].decode()
    finally:
        program.kill()
assert program.returncode == 0 and "Traceback" not in complaints, complaints
after = sc.load(drawing).subject
assert len(after.members) == len(before.members) + 1 and (6, 6) in after.joints.values()
print("The window opened, drew a bar, saved and quit.")
