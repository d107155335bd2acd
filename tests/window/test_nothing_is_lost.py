import errno
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from person import LEFT
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton
from trusses import king_post

import statics_core as sc
from seileck import bringing_in
from seileck.storage import recovery
from statics_core.document.document import history_of, set_title
from statics_core.kit.construction import Working

CRASH = """
import os, signal, sys
from pathlib import Path
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from seileck.application import Desk
application = QApplication([])
window = Desk(application).open_window()
if sys.argv[1:]:
    window.files.open(Path(sys.argv[1]))
window.use_tool("bar")
for point in ("6,0", "6,2", "3,2", "9,9"):
    window.toolbox.send(window.toolbox.handler.enter, point)
window.workspace.jump(2)
os.kill(os.getpid(), signal.SIGKILL)
"""


def crash(*arguments):
    assert subprocess.run([sys.executable, "-c", CRASH, *arguments]).returncode == -9


@pytest.fixture
def opened(user, tmp_path):
    sc.save(king_post(), "roof.seileck")
    user.will(tmp_path / "roof.seileck")
    user.press("Ctrl+O")
    return user


def test_after_kill_9_the_file_opens_with_the_unsaved_work_and_its_history(user, tmp_path):
    sc.save(king_post(), "roof.seileck")
    crash("roof.seileck")
    user.will(tmp_path / "roof.seileck")
    user.press("Ctrl+O")
    assert len(user.structure.members) == 7 and user.topics == {"recovered"} and not user.told
    assert user.window.isWindowModified()
    user.press("Ctrl+Shift+Z")
    assert user.structure.joints["F"] == (9, 9)
    user.push("discard")
    assert user.workspace.document == king_post() and not list(recovery.folder().glob("*.journal"))


def test_an_untitled_drawing_comes_back_at_the_next_start_until_it_is_saved(user, tmp_path):
    crash()
    user.turn_to(user.desk.begin(None))
    assert len(user.structure.members) == 2 and len(user.commands) == 3
    assert list(recovery.folder().glob("*.journal")) and not recovery.orphans() and "recovered" in user.topics
    user.press("P")
    user.click("A")
    assert not user.banners, "discarding would now take new work with it"
    user.will(tmp_path / "rescued.seileck")
    user.press("Ctrl+S")
    assert not user.banners and not list(recovery.folder().glob("*.journal"))


def test_a_damaged_journal_is_set_aside_and_the_file_still_opens(user, tmp_path):
    sc.save(king_post(), "roof.seileck")
    crash("roof.seileck")
    (left,) = recovery.orphans()
    left.path.write_bytes(left.path.read_bytes()[:300])
    user.will(tmp_path / "roof.seileck")
    user.press("Ctrl+O")
    assert user.workspace.document == king_post() and "damaged" in user.topics


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EACCES])
def test_a_full_disk_or_read_only_folder_is_told_and_loses_nothing(opened, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", refuse)
        opened.drag("C", 3 + 1j)
        assert "journal" in opened.topics and os.strerror(code).lower() in opened.banners
        opened.will("Cancel")
        opened.press("Ctrl+S")
    assert os.strerror(code).lower() in opened.told[0] and sc.load("roof.seileck") == king_post()
    opened.drag("C", 3 + 1.6j)
    (journal,) = recovery.folder().glob("*.journal")
    assert not opened.banners and len(history_of(recovery.journal.replay(journal)).commands) == 2


def test_a_change_by_another_program_is_noticed_and_loading_it_can_be_undone(opened):
    opened.drag("C", 3 + 1j)
    sc.save(set_title(king_post(), "Theirs"), "roof.seileck")
    opened.qtbot.waitUntil(lambda: "changed" in opened.topics)
    opened.push("load")
    assert opened.workspace.document.title == "Theirs" and not opened.workspace.modified
    opened.press("Ctrl+Z")
    assert opened.structure.joints["C"] == (3, 1)


def test_the_same_file_in_two_windows_keeps_both_versions(opened, tmp_path):
    first = opened.window
    opened.turn_to(opened.desk.open_window())
    opened.will(tmp_path / "roof.seileck", "Replace")
    opened.press("Ctrl+O")
    assert "shared" in opened.topics
    opened.drag("C", 3 + 1j)
    opened.press("Ctrl+S")
    opened.turn_to(first)
    opened.drag("C", 3 + 1.6j)
    opened.press("Ctrl+S")
    heights = [sc.load(name).subject.joints["C"][1] for name in ("roof.seileck", "roof (replaced 1).seileck")]
    assert heights == [1.6, 1]


def test_a_copy_without_history_leaves_the_drawing_as_it_is(opened, tmp_path):
    opened.drag("C", 3 + 1j)
    opened.will(tmp_path / "copy.seileck")
    opened.choose("File", "Save a copy")
    assert (
        "history" not in Path("copy.seileck").read_text(encoding="utf-8")
        and sc.load("copy.seileck") == opened.workspace.document
    )
    assert opened.workspace.modified and opened.commands and opened.window.files.path.name == "roof.seileck"


@pytest.mark.qt_no_exception_capture
def test_an_internal_error_is_reported_and_leaves_the_document_usable(opened, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", opened.desk.report)
    opened.click(1.5 + 1j)
    with monkeypatch.context() as patch:
        patch.setattr(Working, "figures", lambda *_: 1 / 0)
        opened.press("Del")
    assert "error" in opened.topics and "ZeroDivisionError" in opened.banners
    assert opened.workspace.document == king_post()
    opened.drag("C", 3 + 1j)
    opened.press("Ctrl+S")
    assert sc.load("roof.seileck").subject.joints["C"] == (3, 1)


def test_long_work_shows_progress_and_can_be_cancelled(opened, monkeypatch, tmp_path):
    stopped = threading.Event()

    def endless(path, progress, *options):
        try:
            while not stopped.wait(0.01):
                progress(0.5)
        finally:
            stopped.set()

    monkeypatch.setattr(bringing_in, "read_lines", endless)
    opened.impatient = True
    opened.will(
        tmp_path / "roof.seileck", lambda dialog: QTest.mouseClick(dialog.findChild(QPushButton), LEFT)
    )
    opened.press("Ctrl+I")
    assert stopped.wait(5) and not opened.commands and not opened.told
