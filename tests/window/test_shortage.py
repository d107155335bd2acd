"""When memory runs out or a save is refused, the window says so and nothing is lost."""

import sys
from pathlib import Path

import pytest
from trusses import king_post

import statics_core as sc
from seileck import printing, workspace
from seileck.storage.recovery import orphans
from statics_core.document.sheets import sheet_of
from statics_core.formats import document_file, journal


def no_memory(*_, **__):
    raise MemoryError


@pytest.fixture
def worker(user):
    """Someone with unsaved work on roof.seileck."""
    sc.save(king_post(), "roof.seileck")
    user.will("roof.seileck")
    user.press("Ctrl+O")
    user.drag("C", 3 + 2.5j)
    assert user.workspace.modified
    return user


def test_an_edit_without_memory_leaves_the_drawing_as_it_was(worker, monkeypatch):
    before = worker.workspace.document
    with monkeypatch.context() as patch:
        patch.setattr(sys, "excepthook", worker.desk.report)
        patch.setattr(workspace, "worked_out", no_memory)
        worker.click("D")
        worker.press("Del")
    assert "not enough memory" in worker.banners and "internal error" not in worker.banners
    assert worker.workspace.document is before
    worker.press("Ctrl+S")
    assert sc.load("roof.seileck") == before


def test_opening_without_memory_keeps_the_open_drawing(worker, monkeypatch):
    before = worker.workspace.document
    sc.save(sc.from_template("pratt"), "other.seileck")
    monkeypatch.setattr(document_file, "decode", no_memory)
    worker.will("other.seileck")
    worker.press("Ctrl+O")
    assert "not enough memory" in worker.told[0] and worker.workspace.document is before


def test_the_window_stays_open_if_the_last_save_finds_no_memory(worker, monkeypatch):
    monkeypatch.setattr(document_file, "encode", no_memory)
    worker.will("Save", "Cancel")
    worker.press("Ctrl+W")
    assert "not enough memory" in worker.told[1] and "still in the window" in worker.told[1]
    assert worker.window.isVisible() and worker.workspace.modified and sc.load("roof.seileck") == king_post()


def test_the_window_stays_open_if_anything_else_fails_as_it_closes(worker, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "excepthook", worker.desk.report)
        patch.setattr(worker.window.files, "may_close", no_memory)
        worker.press("Ctrl+W")
    assert worker.window.isVisible() and "not enough memory" in worker.banners


def test_unsaved_work_is_kept_if_there_is_no_memory_to_bring_it_back(worker, monkeypatch):
    (written,) = Path("home/unsaved").glob("*.journal")
    written.with_stem("left").write_bytes(written.read_bytes())
    monkeypatch.setattr(journal, "replay", no_memory)
    worker.turn_to(worker.desk.begin(None))
    assert "not enough memory" in worker.banners and [one.path.stem for one in orphans()] == ["left"]


def test_a_picture_that_qt_finds_no_room_for_is_not_written_empty():
    with pytest.raises(MemoryError):
        printing.picture(sheet_of(king_post()), 0, 1e7)


def test_a_refused_save_leaves_no_copy(worker):
    sc.save(sc.move_joint(king_post(), "C", (3, 4)), "roof.seileck")
    Path("roof.seileck").chmod(0o444)
    worker.will("Replace", "Cancel")
    worker.press("Ctrl+S")
    assert "read-only" in worker.told[1] and worker.workspace.modified
    assert [path.name for path in Path().glob("*.seileck")] == ["roof.seileck"]
