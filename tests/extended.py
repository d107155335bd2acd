"""A user tries the examples from the page about the architecture. `test_extending.py` adds them first."""

import json

from paper import pdf_text
from pytest import approx
from trusses import king_post

import statics_core as sc


def test_the_field_is_edited_converted_saved_and_undone(user):
    user.start(king_post())
    user.click(1.5 + 1j)
    (group,) = (group for group, label in user.window.inspector.editors if label == "Free length")
    user.inspect(group, "Free length", "2.5")
    sc.save(sc.convert_units(user.workspace.document, "mm", "N"), "roof.seileck")
    assert sc.load("roof.seileck").subject.members["1"].buckling_length == 2500
    user.press("Esc", "Ctrl+Z")
    assert user.structure.members["1"].buckling_length is None


def test_the_construction_is_chosen_stepped_through_and_printed(user, run):
    def is_lit():
        return any(marks.role == "lit" for marks in user.layout.scene.figure.marks)

    user.start(king_post())
    user.choose("Study", "Bars without force")
    assert user.finding("idle-bars") and is_lit()
    user.press("F5")
    assert not is_lit()
    user.press("Right")
    assert is_lit()
    assert run("export roof.seileck -o roof.pdf --show idle-bars")[0] == 0
    assert "1 bar carries no force." in pdf_text("roof.pdf")[0]


def test_the_tool_is_chosen_and_used(user):
    user.start(king_post())
    user.choose("Draw", "Unload a joint")
    user.click("C")
    assert user.commands == ["Unload joint C"] and not user.structure.cases["dead"]


def test_the_subject_is_begun_edited_saved_solved_and_printed(user, run):
    user.choose("File", "New drawing of", "Block on a slope")
    user.inspect("Slope", "Weight", "40")
    sc.save(user.workspace.document, "slope.seileck")
    assert json.loads(run("solve slope.seileck --json")[1])["slope"]["pull"] == approx(20)
    assert run("export slope.seileck -o slope.pdf")[0] == 0
    assert "Pull down the slope" in pdf_text("slope.pdf")[0]
