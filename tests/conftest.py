import os

import pytest
from hypothesis import HealthCheck, settings
from trusses import king_post

import statics_core as sc
from seileck.cli import main

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile(
    "quick",
    max_examples=120,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("long", settings.get_profile("quick"), max_examples=1200, derandomize=False)
settings.load_profile("quick")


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
