import os

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile(
    "quick",
    max_examples=120,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("long", settings.get_profile("quick"), max_examples=4000, derandomize=False)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def _own_folders(tmp_path, monkeypatch):
    for kind in ("CONFIG", "DATA", "STATE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(tmp_path / "home" / kind))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session", autouse=True)
def _dressed(qapp):
    from seileck.appearance import dress

    dress(qapp)


@pytest.fixture
def user(qtbot):
    from person import Person

    person = Person(qtbot)
    yield person
    person.window.hide()
    person.window.deleteLater()
