from pathlib import Path

import pytest
from trusses import king_post

import statics_core as sc
from seileck import examples


@pytest.fixture
def edited(user, tmp_path):
    sc.save(king_post(), "roof.seileck")
    user.will(tmp_path / "roof.seileck")
    user.press("Ctrl+O")
    user.drag("C", 3 + 1j)
    assert user.window.isWindowModified()
    return user


@pytest.mark.parametrize(
    ("answer", "stays_open", "height"), [("Cancel", True, 2), ("Discard", False, 2), ("Save", False, 1)]
)
def test_closing_with_unsaved_work_asks(edited, answer, stays_open, height):
    edited.will(answer)
    edited.press("Ctrl+Q")
    assert edited.told == ["Save the changes to roof.seileck?"]
    assert edited.is_open == stays_open
    assert sc.load("roof.seileck").subject.joints["C"] == (3, height)


def test_undoing_back_to_the_saved_state_leaves_nothing_to_ask(edited):
    edited.press("Ctrl+Z", "Ctrl+Q")
    assert not edited.told and not edited.is_open


def test_a_save_that_fails_on_closing_keeps_the_window_and_the_work(edited):
    Path("roof.seileck").chmod(0o444)
    edited.will("Save", "Cancel")
    edited.press("Ctrl+Q")
    assert "read-only" in edited.told[-1]
    assert edited.is_open and edited.workspace.modified


def test_a_bad_file_leaves_the_open_drawing_untouched(edited, tmp_path):
    Path("bad.seileck").write_text(Path("roof.seileck").read_text(encoding="utf-8")[:150], encoding="utf-8")
    before = edited.workspace.document
    edited.will(tmp_path / "bad.seileck")
    edited.press("Ctrl+O")
    assert len(edited.told) == 1 and "cut off" in edited.told[0]
    assert edited.workspace.document is before and edited.window.files.path.name == "roof.seileck"


def test_saving_takes_a_value_that_is_still_being_typed(edited):
    edited.click(edited.middle(edited.window.inspector.editors["Joint C", "y"]))
    edited.press("Ctrl+A", "4", "Ctrl+S")
    assert sc.load("roof.seileck").subject.joints["C"] == (3, 4)


def test_the_first_window_shows_a_copy_of_the_example(user):
    user.turn_to(user.desk.begin(None))
    assert user.workspace.document == sc.load(examples.FIRST) and user.window.files.path is None
