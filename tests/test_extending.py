"""The examples on the page about the architecture work, and each touches as few files as it says."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from trusses import TESTS

ROOT = TESTS.parent
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")


def changed(source, hunk):
    lines = hunk.splitlines(keepends=True)
    old = "".join(line[1:] for line in lines if not line.startswith("+"))
    assert source.count(old) == 1, old
    return source.replace(old, "".join(line[1:] for line in lines))


def follow(heading):
    """Make the changes under a heading in the copy of the source, and return the files that they touch."""
    section = PAGE.partition(f"### {heading}\n")[2].partition("\n##")[0]
    touched = []
    for language, name, body in re.findall(r"```(\w+)\n\S+ (\S+)\n(.*?)```", section, re.DOTALL):
        if language == "diff":
            hunks, body = body.split("@@\n"), Path(name).read_text(encoding="utf-8")
            for hunk in hunks:
                body = changed(body, hunk)
        Path(name).write_text(body, encoding="utf-8")
        touched.append(name)
    return touched


@pytest.mark.slow
def test_a_field_a_construction_a_tool_and_a_subject_are_added_as_the_page_says():
    shutil.copytree(ROOT / "statics_core", "statics_core")
    counts = [len(follow(heading)) for heading in ("A field", "A construction", "A tool", "A subject")]
    assert counts == [1, 2, 1, 2]
    paths = [str(Path.cwd()), *filter(None, [os.environ.get("PYTHONPATH")])]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", TESTS / "extended.py"],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "4 passed" in done.stdout, done.stdout
