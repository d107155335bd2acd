"""Time and memory for a star-shaped section with as many corners as a section may have.

Every level crosses thousands of its edges, which is the worst case for finding its widths.
"""

import tempfile
from pathlib import Path

import numpy as np
from timing import measured

import statics_core as sc
from statics_core.base.geometry import to_pairs
from statics_core.document.document import from_state
from statics_core.subjects.section.constructions import CONSTRUCTIONS
from statics_core.subjects.section.model import MOST_CORNERS


def star(corners: int) -> sc.Document:
    """A section whose corners lie in turn on two circles."""
    steps = np.arange(corners)
    outline = np.where(steps % 2, 0.5, 1.0) * np.exp(1j * (0.1 + 2 * np.pi * steps / corners))
    return from_state({"section": {"outline": to_pairs(outline)}})


def main() -> None:
    print(f"| A star of {MOST_CORNERS:,} corners | `solve --json` | `export` as PDF |\n|---|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        drawing, sheet = (str(Path(folder, name)) for name in ("star.seileck", "star.pdf"))
        sc.save(star(MOST_CORNERS), drawing)
        for name in (construction.name for construction in CONSTRUCTIONS):
            solving = measured("solve", drawing, "--show", name, "--json")
            exporting = measured("export", drawing, "--show", name, "-o", sheet)
            print(f"| `{name}` | {solving} | {exporting} |", flush=True)
