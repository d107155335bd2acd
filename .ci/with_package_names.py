"""Runs a checker in a folder where the source has the names that it is installed under."""

import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

root = Path(__file__).resolve().parent.parent
settings = root / "pyproject.toml"
folders = tomllib.loads(settings.read_text(encoding="utf-8"))["tool"]["setuptools"]["package-dir"]
with tempfile.TemporaryDirectory() as scratch:
    for name, folder in {**folders, settings.name: settings.name}.items():
        Path(scratch, name).symlink_to(root / folder)
    status = subprocess.run(sys.argv[1:], cwd=scratch, check=False).returncode
sys.exit(status)
