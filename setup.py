"""Lists the packages to install. pyproject.toml has the rest, but cannot search folders that it renames."""

import tomllib
from pathlib import Path

from setuptools import find_packages, setup

settings = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))
folders = settings["tool"]["setuptools"]["package-dir"]
inner = [f"{name}.{package}" for name, folder in folders.items() for package in find_packages(folder)]
setup(packages=[*folders, *inner])
