"""The command line and scripts in poor surroundings: odd locales, closed folders, and too little memory."""

import errno
import os
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
from trusses import king_post

import statics_core as sc
from seileck.commands import solving
from statics_core.formats import dxf_import
from statics_core.statics import solvers

pytestmark = pytest.mark.slow
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's devices and limits")


def seileck(words, stdout=subprocess.PIPE, **environment):
    command = [sys.executable, "-m", "seileck", *words.split()]
    return subprocess.run(command, env=os.environ | environment, stdout=stdout, stderr=subprocess.PIPE)


@pytest.mark.parametrize(
    "environment",
    [{"PYTHONIOENCODING": "cp1252"}, {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}],
)
def test_piped_output_is_utf_8(environment):
    sc.save(sc.set_load(sc.rename_bar(king_post(), "1", "Größe Σ"), "雪", "C", (0, -1)), "roof.seileck")
    assert "Größe Σ".encode() in seileck("solve roof.seileck", **environment).stdout
    assert "雪".encode() in seileck("solve roof.seileck --case wind", **environment).stderr


@on_linux
def test_a_full_disk_behind_the_output_is_a_sentence():
    sc.save(king_post(), "roof.seileck")
    with Path("/dev/full").open("wb") as full:
        done = seileck("solve roof.seileck", stdout=full)
    assert (done.returncode, done.stderr) == (2, b"seileck: The command stopped: no space left on device.\n")


@pytest.mark.parametrize("name", ["roof.pdf", "roof.DXF", "roof.svg", "roof.png", "roof.csv"])
def test_saving_under_another_formats_name_warns_and_writes(name):
    with pytest.warns(UserWarning, match=f"{name} was written as a Seileck document") as caught:
        sc.save(king_post(), name)
    assert caught[0].filename == __file__ and sc.load(name) == king_post()


@pytest.mark.parametrize("name", ["roof.seileck", "roof.json", "roof", "roof.v2"])
def test_saving_under_an_ordinary_name_is_silent(name):
    with warnings.catch_warnings(action="error"):
        sc.save(king_post(), name)


def test_a_refused_save_leaves_no_copy(run):
    sc.save(sc.move_joint(sc.load("roof.seileck"), "C", (3, 3)), "roof.seileck")
    before = Path("roof.seileck").read_bytes()
    Path("roof.seileck").chmod(0o444)
    status, _, errors = run("new howe -o roof.seileck")
    assert status == 2 and "read-only" in errors
    assert [path.name for path in Path().iterdir()] == ["roof.seileck"]
    assert Path("roof.seileck").read_bytes() == before


@pytest.fixture
def closed_folder(monkeypatch):
    """A folder that may not be entered. Its mode would not stop a test that runs as root."""

    def guarded(function):
        def call(path, *arguments, **options):
            if not isinstance(path, int) and "closed" in Path(os.fsdecode(path)).parts[:-1]:
                raise PermissionError(errno.EACCES, "Permission denied", str(path))
            return function(path, *arguments, **options)

        return call

    Path("closed").mkdir()
    for owner, name in ((os, "stat"), (os, "lstat"), (Path, "open")):
        monkeypatch.setattr(owner, name, guarded(getattr(owner, name)))


@pytest.mark.parametrize(
    ("place", "cause"), [("closed/x", "permission denied"), ("x" * 300, "too long")], ids=["closed", "long"]
)
@pytest.mark.parametrize(
    ("words", "verb"),
    [
        ("new pratt -o {}.seileck", "written"),
        ("import bars.csv -o {}.seileck", "written"),
        ("design roof.seileck lock --joints D -o {}.seileck", "written"),
        ("export roof.seileck -o {}.svg", "written"),
        ("check roof.seileck mine.csv -o {}.svg", "written"),
        ("solve {}.seileck", "read"),
        ("import {}.csv -o new.seileck", "read"),
        ("check roof.seileck {}.csv", "read"),
    ],
)
@on_linux
def test_a_file_that_cannot_be_reached_is_a_sentence(run, closed_folder, words, verb, place, cause):
    Path("bars.csv").write_text("x1,y1,x2,y2\n0,0,3,2\n")
    Path("mine.csv").write_text("bar,force\n2,-9\n")
    status, _, errors = run(words.format(place))
    assert status == 2 and place in errors and f"cannot be {verb}" in errors and cause in errors


def with_little_memory(statement):
    """Runs it in a Seileck that has started, and then has only 5 MB left."""
    script = f"""
import resource, sys
from pathlib import Path
import numpy, scipy.linalg
from seileck.cli import main
main(["new", "--list"])
in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 5 * 2**20, resource.getrlimit(resource.RLIMIT_AS)[1]))
{statement}
"""
    # The timeout only ends a process that hangs.
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300)


@on_linux
def test_really_running_out_of_memory_is_a_sentence(run):
    run("new pratt panels=10000 span=20000 -o long.seileck")
    done = with_little_memory('sys.exit(main(["solve", "long.seileck"]))')
    assert done.returncode == 2 and done.stderr.startswith("seileck: There is not enough memory")
    assert len(done.stderr.splitlines()) == 1


@on_linux
def test_linear_algebra_neither_hangs_nor_aborts_when_memory_is_short():
    done = with_little_memory("numpy.linalg.inv(numpy.eye(3)); scipy.linalg.lu_factor(numpy.eye(3))")
    assert (done.returncode, done.stderr) == (0, "")


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    ("module", "function", "error", "words"),
    [
        (solving, "solved", OSError(errno.ENOMEM, "Cannot allocate memory"), "solve roof.seileck"),
        (
            solving,
            "solved",
            ImportError("x.so: failed to map segment from shared object"),
            "solve roof.seileck",
        ),
        (solvers, "splu", RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()"), "solve long.seileck"),
        (dxf_import.recover, "read", MemoryError(), "import roof.dxf -o x.seileck"),
    ],
)
def test_a_librarys_lack_of_memory_is_not_taken_for_a_fault_of_the_drawing(
    run, monkeypatch, module, function, error, words
):
    run("export roof.seileck -o roof.dxf")
    run("new pratt panels=200 span=400 -o long.seileck")
    monkeypatch.setattr(module, function, failing(error))
    status, _, errors = run(words)
    assert status == 2 and "not enough memory" in errors


def test_another_error_is_not_taken_for_a_lack_of_memory(run, monkeypatch):
    monkeypatch.setattr(solving, "solved", failing(RuntimeError("a bug")))
    with pytest.raises(RuntimeError, match="a bug"):
        run("solve roof.seileck")
