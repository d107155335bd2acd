from pathlib import Path

import ezdxf
import pytest
from paper import has_line, pdf_lines, pdf_text
from person import LEFT, Person, filling
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from trusses import king_post

import statics_core as sc
from statics_core.base.style import Style
from statics_core.document.templates import TEMPLATES


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(Path(path).absolute()))])
    held = Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(user.window, QDragEnterEvent(QPoint(200, 200), *held))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(200, 200), *held))
    QApplication.processEvents()
    user.look()


def test_from_the_gallery_to_the_governing_case(user):
    previewed = []

    def choose_king_post(gallery):
        gallery.editors["span"].selectAll()
        QTest.keyClicks(gallery.editors["span"], "8")
        previewed.append(gallery.preview.view.solution.forces()["3"])
        filling(depth="3")(gallery)

    user.will(
        choose_king_post,
        filling(snow="1", spacing="5"),
        filling(windward="0", leeward="-2"),
        filling(name="ULS", dead="1,35", snow="1.5", wind="0"),
    )
    user.press("Ctrl+G")
    user.choose("Loads", "Snow")
    user.choose("Loads", "Wind from the left")
    assert sum(
        complex(*force) for force in user.workspace.view.solution.reactions("wind left").values()
    ) == pytest.approx(-30 - 40j)
    user.choose("Loads", "New combination")
    assert previewed == [pytest.approx(10)] and user.workspace.case == "ULS"
    tabs = user.window.results.tabBar()
    user.click(user.middle(tabs, tabs.tabRect(2)))
    assert user.window.results.tables["extremes"].results.cells(2)[1:3] == (
        f"+{(13.5 + 1.5 * 20) / 2 * 4 / 3:.2f}",
        "ULS",
    )
    user.press("L")
    user.click("C")
    assert "is a combination" in user.status


def test_a_load_on_a_bar_goes_to_its_joints_and_a_replaced_load_is_mentioned(user):
    user.start(king_post())
    user.press("L")
    user.click(1 + 0j)
    assert user.forces["5"] == pytest.approx(10 / 3)
    user.drag("C", user.pixel("C") + QPoint(40, 0))
    assert "replaced the load at C" in user.status


def test_units_convert_and_decimals_change(user):
    user.start(king_post())
    for label, key in (("Length", "Home"), ("Decimals", "End")):
        user.window.inspector.editors["Drawing", label].setFocus()
        user.press(key)
    assert user.window.results.tables["bars"].results.cells(2)[-2:] == ("3000.000000000", "+7.500000000")
    assert user.layout.camera.frames(user.layout.scene.figure, closely=True)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.workspace.document == king_post()


def test_settings_are_remembered_for_the_next_start(user, qtbot, qapp):
    for title in ("Numbered bars", "Go round counter", "Tension blue", "Dark theme"):
        user.choose("Settings", title)
    later = Person(qtbot, qapp)
    assert later.workspace.document.style == Style("numbered", "counter-clockwise", "blue")
    assert (
        later.force.grab().toImage().pixelColor(5, 5).lightness() < 60
        and qapp.palette().window().color().lightness() < 60
    )
    later.go_home()


def test_tables_and_plans_go_to_the_clipboard_and_a_table_comes_from_it(user):
    user.start(sc.rename_bar(king_post(), "1", "=A1"))
    user.choose("Edit", "Copy the table")
    assert QApplication.clipboard().text().splitlines()[1].split("\t") == [
        "'=A1",
        "A–C",
        "a–1",
        "3.606",
        "-9.01",
    ]
    user.choose("Edit", "Copy the force plan")
    assert QApplication.clipboard().image().width() > 1000
    QApplication.clipboard().setText("X1\tY1\tX2\tY2\r\n3\t2\t6\t2,5\r\n6\t2,5\t6\t0\r\n")
    user.press("Ctrl+V")
    assert [user.structure.members[bar].ends for bar in "16"] == [("C", "E"), ("E", "B")]


@pytest.mark.parametrize("code", [1, 0])
def test_a_dropped_dxf_is_converted_and_a_missing_unit_is_asked_for(user, code):
    def confirm(dialog):
        accept = dialog.buttons.buttons()[0]
        assert (dialog.unit.currentText(), accept.isEnabled()) == (("in", True) if code else ("", False))
        QTest.keyClicks(dialog.unit, "i")
        QTest.mouseClick(accept, LEFT)

    dxf = ezdxf.new(units=code)
    dxf.modelspace().add_line((0, 0), (10, 0))
    dxf.modelspace().add_circle((0, 0), 1)
    dxf.saveas("base.dxf")
    user.will(confirm)
    drop(user, "base.dxf")
    assert user.structure.joints["B"] == (0.254, 0) and "1 circle" in user.banners and len(user.commands) == 1


def test_a_dropped_document_opens_and_is_then_among_the_recent_files(user):
    sc.save(king_post(), "R&D.seileck")
    drop(user, "R&D.seileck")
    user.press("Ctrl+N")
    user.choose("File", "Open recent", "RD.seileck")
    assert user.workspace.document == king_post()


def test_a_plan_moved_on_the_sheet_prints_where_it_was_put_with_the_title_block(user, tmp_path):
    def export(dialog):
        QTest.mouseClick(dialog.export_button, LEFT)

    def move_and_export(dialog):
        QTest.keyClicks(dialog.options.texts["number"], "S-104")
        preview = dialog.preview
        origin, resolution = preview.placing(preview.sheet)
        grip = origin + preview.sheet.pages[0].blocks["length"].centre.conjugate() * resolution
        start = QPoint(round(grip.real), round(grip.imag))
        QTest.mousePress(preview, LEFT, pos=start)
        QTest.mouseMove(preview, start + QPoint(0, round(15 * resolution)))
        QTest.mouseRelease(preview, LEFT, pos=start + QPoint(0, round(15 * resolution)))
        export(dialog)

    user.start(king_post(sheet={"scale": 50, "force_scale": 2, "paper": "A3"}))
    user.will(
        export, tmp_path / "before.pdf", move_and_export, tmp_path / "after.pdf", tmp_path / "roof.seileck"
    )
    user.press("Ctrl+E", "Ctrl+E", "Ctrl+S")
    (before, *_), (after, *_) = pdf_lines("before.pdf", "compression"), pdf_lines("after.pdf", "compression")
    assert after[0] - before[0] == pytest.approx(-15j, abs=0.3) and has_line([after], 60 + 40j)
    assert "S-104" in pdf_text("after.pdf")[0] and sc.load("roof.seileck").sheet.shifts["length"][
        1
    ] == pytest.approx(-15, abs=0.3)


def test_every_template_is_previewed_in_the_gallery(user):
    previewed = []

    def go_through(gallery):
        for row in range(gallery.choices.count()):
            gallery.choices.setCurrentRow(row)
            qtbot.waitUntil(lambda: gallery.document.title in gallery.choices.currentItem().text())
            previewed.append(gallery.document.title)
        gallery.reject()

    qtbot = user.qtbot
    user.will(go_through)
    user.press("Ctrl+G")
    assert {str(template.title) for template in TEMPLATES.values()} <= set(previewed)
