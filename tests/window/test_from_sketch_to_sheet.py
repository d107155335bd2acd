import pytest
from paper import has_line, pdf_lines, pdf_text
from person import LEFT, RIGHT
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from trusses import RAFTER, king_post

import statics_core as sc


def export_at(scale, force_scale):
    def fill_in(dialog):
        for box, text in ((dialog.options.scale, scale), (dialog.options.force_scale, force_scale)):
            if text:
                box.lineEdit().selectAll()
                QTest.keyClicks(box, text)
        QTest.mouseClick(dialog.export_button, LEFT)

    return fill_in


def test_draw_drag_undo_save_reopen_redo_export_and_measure(user, tmp_path):
    user.press("B")
    user.click(0j, 3 + 2j, 6 + 0j, 3 + 0j, 0j)
    user.click(0j, button=RIGHT)
    user.click(3 + 2j, 3 + 0j)
    for tool, joint in (("P", "A"), ("R", "C"), ("L", "B")):
        user.press(tool)
        user.click(joint)
    user.press("Esc")
    assert user.forces == pytest.approx({"1": RAFTER, "2": RAFTER, "3": 7.5, "4": 7.5, "5": 0})

    user.drag("B", 3 + 4j)
    assert user.structure.joints["B"] == (3, 4) and user.forces["1"] == pytest.approx(-6.25)
    user.press("Ctrl+Z")
    assert user.structure.joints["B"] == (3, 2)

    user.will(tmp_path / "roof", tmp_path / "roof.seileck")
    user.press("Ctrl+S", "Ctrl+N")
    assert not user.structure.joints
    user.press("Ctrl+O", "Ctrl+Shift+Z")
    assert user.structure.joints["B"] == (3, 4)

    user.will(export_at("1:100", "2"), tmp_path / "roof.pdf")
    user.press("Ctrl+E")
    tension, compression = pdf_lines("roof.pdf", "tension"), pdf_lines("roof.pdf", "compression")
    assert has_line(tension, 30) and has_line(compression, 30 + 40j) and has_line(compression, 30 - 40j)
    assert has_line(tension, 3.75 * 5) and has_line(compression, (3.75 + 5j) * 5)
    assert has_line(pdf_lines("roof.pdf", "ink"), 50j)
    assert not user.told


def test_the_chosen_scales_survive_saving_and_zooming(user, tmp_path):
    user.start(king_post())
    user.will(
        export_at("1:50", "2"), tmp_path / "first.pdf", tmp_path / "roof.seileck", tmp_path / "roof.seileck"
    )
    user.press("Ctrl+E", "Ctrl+S", "Ctrl+N", "Ctrl+O")
    user.wheel("C", 3)
    user.will(export_at("", ""), tmp_path / "second.pdf")
    user.press("Ctrl+E")
    assert sc.load("roof.seileck").sheet.scale == 50
    assert pdf_lines("first.pdf", "compression") == pdf_lines("second.pdf", "compression")
    assert has_line(pdf_lines("second.pdf", "compression"), 37.5 + 25j)


def test_printing_is_true_to_scale(user, tmp_path):
    def print_to_file(dialog):
        assert isinstance(dialog, QPrintDialog)
        dialog.accept()

    sc.save(king_post(sheet={"scale": 50, "force_scale": 2}), "roof.seileck")
    user.will(
        tmp_path / "roof.seileck", lambda dialog: QTest.mouseClick(dialog.print_button, LEFT), print_to_file
    )
    user.press("Ctrl+O", "Ctrl+P")
    assert not user.told
    assert has_line(pdf_lines("roof.pdf", "compression"), 60 + 40j) and "−9.01" in pdf_text("roof.pdf")[0]


def test_a_scale_that_makes_no_sense_is_explained_and_cannot_be_exported(user):
    seen = []

    def mistype(dialog):
        export_at("1:x", "")(dialog)
        seen.extend([dialog.remark.text(), dialog.export_button.isEnabled()])
        dialog.reject()

    user.start(king_post())
    user.will(mistype)
    user.press("Ctrl+E")
    assert "not a scale" in seen[0] and not seen[1]
    assert not user.commands
