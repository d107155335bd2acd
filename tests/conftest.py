import os

import pytest
import sampling  # noqa: F401
from hypothesis import settings
from trusses import king_post

import statics_core as sc
from seileck.cli import main

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run a sample of the tests, in under a minute")


def pytest_configure(config):
    if config.getoption("quick"):
        settings.load_profile("quick")


def pytest_collection_modifyitems(config, items):
    """A quick run takes the first case of each test that is not slow; in the window, only the tutorial."""
    if not config.getoption("quick"):
        return
    sample = {}
    for item in items:
        is_slow = item.get_closest_marker("slow") or item.path.parent.name == "window"
        if item.path.stem == "test_tutorial" or not is_slow:
            sample.setdefault(item.nodeid.partition("[")[0], item)
    kept = set(sample.values())
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = sample.values()


@pytest.fixture(autouse=True)
def _own_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("SEILECK_HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session", autouse=True)
def _dressed(qapp):
    from seileck.appearance import dress

    dress(qapp)


@pytest.fixture
def user(qtbot, qapp):
    from person import Person

    person = Person(qtbot, qapp)
    yield person
    person.go_home()


@pytest.fixture
def run(capsys):
    """The command line, in a folder that holds the king post as roof.seileck."""
    sc.save(king_post(), "roof.seileck")

    def run(words):
        try:
            status = main(words.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
