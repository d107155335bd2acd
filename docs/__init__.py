"""The manual, which is installed with the program so that F1 can show it."""

from pathlib import Path

FOLDER = Path(__file__).parent
