"""Drawings and tables brought into the window."""

import csv
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox
from samples import INPUTS, lines
from trusses import king_post

import statics_core as sc
from seileck import regional
from statics_core.document.document import with_subject
from statics_core.subjects.masonry.vault.model import changed_vault

KING_POST = lines(king_post().subject)


def region(monkeypatch, name):
    monkeypatch.setattr(regional, "_locale", lambda: QLocale(name))


def confirm(dialog):
    button = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
    assert button.isEnabled(), dialog.summary.text()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def in_metres(dialog):
    QTest.keyClick(dialog.unit, Qt.Key.Key_End)
    for _ in range(2):
        QTest.keyClick(dialog.unit, Qt.Key.Key_Up)
    assert dialog.unit.currentText() == "m"
    confirm(dialog)


def bring_in(user, path, *answers):
    user.will(path, *answers)
    user.choose("File", "Import")


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def test_a_frozen_layer_is_listed_unticked(user):
    def look(dialog):
        assert (dialog.layers.names(ticked=True), dialog.layers.names(ticked=False)) == (["STEEL"], ["OLD"])
        confirm(dialog)

    bring_in(user, INPUTS / "block-on-frozen-layer.dxf", look)
    assert lines(user.structure) == KING_POST and "layer OLD" in user.banners


def test_blocks_are_unticked_with_the_mouse(user):
    def untick(dialog):
        assert dialog.summary.text().startswith("14 lines")
        for row in range(2):
            box = dialog.blocks.visualItemRect(dialog.blocks.item(row))
            box.setWidth(20)
            QTest.mouseClick(dialog.blocks.viewport(), Qt.MouseButton.LeftButton, pos=box.center())
        assert dialog.summary.text().startswith("5 lines")
        confirm(dialog)

    bring_in(user, INPUTS / "symbols-as-blocks.dxf", untick)
    assert lines(user.structure) == KING_POST
    user.press("Ctrl+Z")
    assert not user.structure.joints


@pytest.mark.parametrize(
    ("name", "answer", "bars", "joints"),
    [
        ("invisible-lines.dxf", confirm, 5, 4),
        ("gap-beside-hatching.dxf", confirm, 17, 28),
        ("curved-chord.dxf", confirm, 13, 8),
        ("german-with-total.csv", in_metres, 2, 3),
        ("heading-on-two-lines.csv", confirm, 1, 2),
        ("start-end.csv", in_metres, 5, 4),
        ("nodes-and-members.csv", in_metres, 5, 4),
        ("with-stiffness.csv", in_metres, 5, 4),
    ],
)
def test_the_samples_come_in_through_the_menu(user, name, answer, bars, joints):
    bring_in(user, INPUTS / name, answer)
    assert (len(user.structure.members), len(user.structure.joints)) == (bars, joints)


def test_a_table_of_joints_asks_for_that_of_the_members(user):
    for name, text in zip(
        ("j.csv", "m.csv"), (INPUTS / "nodes-and-members.csv").read_text().split("\n\n"), strict=True
    ):
        Path(name).write_text(text)
    bring_in(user, Path("j.csv").resolve(), "Joints of a truss", Path("m.csv").resolve(), in_metres)
    assert lines(user.structure) == KING_POST and list(user.structure.joints) == list("1234")


@pytest.mark.parametrize(
    ("locale", "delimiter", "answer", "span"),
    [
        ("C", "\t", "Comma", 7),
        ("de_DE", "\t", None, 7),
        ("en_US", "\t", None, 0.007),
        ("en_US", ";", "Comma", 7),
    ],
)
def test_a_doubtful_number_is_settled_by_the_system_or_asked_about(
    user, monkeypatch, locale, delimiter, answer, span
):
    region(monkeypatch, locale)
    if answer:
        user.will(answer)
    paste(user, (INPUTS / "thousands-pasted.tsv").read_text().replace("\t", delimiter))
    assert max(x for x, _ in user.structure.joints.values()) == span
    assert bool(user.told) == bool(answer) != ("this computer’s decimal mark" in user.banners)


@pytest.mark.parametrize(
    ("locale", "delimiter", "force"), [("en_GB", ",", "7.5"), ("de_DE", ";", "7,5"), ("de_CH", ";", "7.5")]
)
def test_results_are_exported_for_this_computers_spreadsheet(user, monkeypatch, locale, delimiter, force):
    region(monkeypatch, locale)
    user.start(king_post())
    user.will(
        lambda dialog: QTest.mouseClick(dialog.export_button, Qt.MouseButton.LeftButton),
        Path("r.csv").resolve(),
    )
    user.press("Ctrl+E")
    assert (
        list(csv.DictReader(Path("r.csv").read_text().splitlines(), delimiter=delimiter))[2]["force"] == force
    )


def test_importing_into_a_vault_keeps_its_stone(user):
    document = sc.from_template("filled-arch")
    user.start(
        with_subject(document, changed_vault(document.subject, friction=27.0, width=2.5, unit_weight=17.0))
    )
    bring_in(user, INPUTS / "surveyed-arch.csv", in_metres)
    vault = user.structure.vault
    assert (vault.friction, vault.width, vault.unit_weight, vault.intrados[0]) == (27, 2.5, 17, (100, 412))
    assert vault.fill is None and "Removed the fill" in user.banners


def test_a_pasted_row_of_points_asks_for_the_thickness(user):
    def thick(dialog):
        assert not dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled()
        QTest.keyClicks(dialog.thickness, "40cm")
        confirm(dialog)

    user.start(sc.from_template("filled-arch"))
    user.will(thick)
    paste(user, "x\ty\n-4\t0\n-2\t1.5\n2\t1.5\n4\t0")
    assert user.structure.vault.joints.depths[0] == pytest.approx(0.4)


def written(name, text):
    Path(name).write_text(text)
    return Path(name).resolve()


def importing_as(title, then=confirm):
    def choose(dialog):
        dialog.use.setCurrentIndex(dialog.use.findText(title, Qt.MatchFlag.MatchStartsWith))
        then(dialog)

    return choose


def test_a_table_keeps_its_names_beside_other_bars(user):
    user.start(king_post())
    bring_in(user, INPUTS / "german-with-total.csv", in_metres)
    assert list(user.structure.members) == [*"12345", "O1", "O2"] and "in use" not in user.banners


def test_names_that_are_in_use_change_and_are_told(user):
    user.start(king_post())
    table = "node,x,y\nK1,6,0\nA,9,0\nE,9,2\n\nbar,i,j\n1,K1,A\n6,A,E\nU,E,K1"
    bring_in(user, written("t.csv", table), in_metres)
    new = {name: bar.ends for name, bar in user.structure.members.items() if name not in "12345"}
    assert new == {"7": ("B", "F"), "6": ("F", "E"), "U": ("E", "B")}
    assert "Bar 1 is now 7. Joint K1 is now B. Joint A is now F." in user.banners


def test_a_space_truss_keeps_a_tables_names_too(user):
    bring_in(user, written("a.csv", "bar,x1,y1,z1,x2,y2,z2\na,0,0,0,1,2,3"), in_metres)
    bring_in(user, written("b.csv", "bar,x1,y1,z1,x2,y2,z2\na,0,0,0,3,2,1\nb,1,2,3,3,2,1"), in_metres)
    assert list(user.structure.members) == ["a", "1", "b"] and "Bar a is now 1" in user.banners


def test_surveyed_points_become_an_arch_in_an_empty_window(user):
    bring_in(user, INPUTS / "surveyed-arch.csv", "Arch", in_metres)
    assert user.structure.vault.intrados[0] == (100, 412) and "taken to be 1 m wide" in user.banners
    assert user.window.workspace.modified


def test_points_without_headings_are_asked_about_too(user):
    bring_in(user, written("p.txt", "0 0\n4 0\n4 3\n0 3"), "Section", in_metres)
    assert sc.solve(user.window.workspace.document).to_dict()["section"]["area"] == pytest.approx(12)


@pytest.mark.parametrize("answers", [["Cancel"], ["Joints of a truss", lambda chooser: chooser.reject()]])
def test_cancelling_a_list_of_points_names_no_flag(user, answers):
    bring_in(user, INPUTS / "surveyed-arch.csv", *answers)
    assert not user.structure.joints and "--" not in " ".join(user.told)


def test_a_drawing_becomes_a_section_in_its_own_unit(user, run):
    bring_in(user, INPUTS / "two-plates.dxf", importing_as("A section, in a new drawing"))
    run(f"import {INPUTS / 'two-plates.dxf'} --section -o plates.seileck")
    assert user.structure.section == sc.load("plates.seileck").subject.section


def test_unsaved_work_is_asked_about_before_a_new_drawing(user):
    paste(user, "x1\ty1\tx2\ty2\n0\t0\t3\t2")
    bring_in(user, INPUTS / "two-plates.dxf", importing_as("A section"), "Cancel")
    assert len(user.structure.members) == 1
    bring_in(
        user, INPUTS / "two-plates.dxf", importing_as("A section"), "Save", Path("bar.seileck").resolve()
    )
    assert len(sc.load("bar.seileck").subject.members) == 1 and user.structure.section


def test_lines_that_make_no_section_leave_the_drawing_open(user):
    user.start(king_post())
    bring_in(user, INPUTS / "start-end.csv", importing_as("A section", in_metres))
    assert lines(user.structure) == KING_POST and "outline is not clear" in user.told[-1]


@pytest.mark.parametrize("template", ["filled-arch", "cable"])
def test_bars_can_be_imported_while_another_subject_is_open(user, template):
    user.start(sc.from_template(template))
    bring_in(user, INPUTS / "start-end.csv", importing_as("Bars, in a new drawing", in_metres))
    assert lines(user.structure) == KING_POST


def test_the_dialog_refuses_a_negative_thickness(user):
    def thick(dialog):
        QTest.keyClicks(dialog.thickness, "-1")
        assert "greater than zero" in dialog.summary.text()
        dialog.thickness.setText("0.5")
        confirm(dialog)

    user.will("Arch", thick)
    paste(user, "x\ty\n-4\t0\n-2\t1.5\n2\t1.5\n4\t0")
    assert user.structure.vault.joints.depths[0] == pytest.approx(0.5)
