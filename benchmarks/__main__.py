"""Prints the tables of docs/speed.md. Run: python benchmarks [SECTION...]

The section `peers` needs `pip install ".[peers]"` and, on Debian, the package liblapack3.
"""

import importlib
import os
import subprocess
import sys
import tempfile

SECTIONS = (
    "peers",
    "window",
    "large",
    "history",
    "subjects",
    "sections",
    "trains",
    "space",
    "indeterminate",
    "imports",
)


def main(sections: list[str]) -> None:
    """Each section has a process of its own, so that none is slowed by what another has loaded."""
    if unknown := set(sections) - set(SECTIONS):
        sys.exit(f"There is no section {unknown.pop()}; choose from {', '.join(SECTIONS)}.")
    if len(sections) != 1:
        for name in sections or SECTIONS:
            subprocess.run([sys.executable, __file__, name], check=True)
        return
    # Qt would print an error in painting and carry on, and the time would then mean nothing.
    sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home:
        os.environ["SEILECK_HOME"] = home
        print(f"\n## {sections[0]}\n", flush=True)
        importlib.import_module(sections[0]).main()


main(sys.argv[1:])
