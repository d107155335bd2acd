"""Examples, icons and the bundled font."""

from pathlib import Path

FOLDER = Path(__file__).parent
