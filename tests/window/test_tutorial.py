"""The tutorial, step by step. With SEILECK_PICTURES set to a folder, its pictures are taken on the way."""

import pytest
from paper import has_line, pdf_lines, picture, texts
from person import LEFT, SHIFT, filling
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

import statics_core as sc
from seileck import examples


def test_the_tutorial(user, tmp_path):
    user.start(sc.load(examples.FIRST))
    picture(user.window, "window")
    user.press("Ctrl+N", "B")
    user.type("0,0", "6,3", "4,0", "0,0")
    user.press("Esc")
    user.click(4 + 0j)
    user.point(3 + 1.5j)
    assert "midpoint" in user.hints
    picture(user.window, "snap")
    user.click(3 + 1.5j)
    user.press("Esc", "Esc", "Ctrl+A", "I")
    user.type("6,0", "6,3")
    user.press("B")
    user.click(4 + 0j, 8 + 0j)
    user.press("Esc", "Esc")
    for tool, places in (("P", [0j]), ("R", [12 + 0j]), ("L", [3 + 1.5j, 6 + 3j, 9 + 1.5j])):
        user.press(tool)
        user.click(*places)
    user.press("Esc", "F")
    user.point(4 + 0j)
    picture(user.window, "force-plan")
    assert user.window.results.tables["bars"].results.cells(0)[2::2] == ("a–1", "−33.54")

    user.will(filling(spacing="4"), filling(), filling(dead="1.35", snow="1.5", wind="0.9"))
    for title in ("Snow", "Wind from the left", "New combination"):
        user.choose("Loads", title)
    user.press("Ctrl+A")
    user.window.inspector.editors["Section of 11 bars", "Material"].setFocus()
    user.press("Down")
    user.inspect("Section of 11 bars", "Section", "tube 60x4")
    user.press("Esc")
    tabs, table = user.window.results.tabBar(), user.window.results.tables["extremes"]
    user.click(user.middle(tabs, tabs.tabRect(tabs.count() - 1)))
    header = table.horizontalHeader()
    for _ in range(2):
        user.qtbot.wait(450)
        user.click(header.mapTo(user.window, QPoint(header.width() - 20, 10)))
    picture(user.window, "extremes")
    assert {"185 %", "177 %", "155 %", "149 %"} <= {text.text for text in texts(user.layout.scene.plate)}
    assert user.finding("overloaded") and table.results.cells(0)[3].startswith("−")

    user.click(*(complex(x, 3 - abs(x - 6) / 2) for x in (1.5, 4.5, 7.5, 10.5)), keys=SHIFT)
    user.inspect("Section of 4 bars", "Section", "tube 76x4")
    assert not user.finding("overloaded") and not user.finding("overloaded-elsewhere")

    def print_on_a3(dialog):
        QTest.keyClicks(dialog.options.choices["paper"], "A3")
        dialog.options.scale.lineEdit().selectAll()
        QTest.keyClicks(dialog.options.scale, "1:50")
        QTest.keyClick(dialog.options.scale, Qt.Key.Key_Return)
        picture(dialog, "sheet")
        assert not dialog.remark.text()
        QTest.mouseClick(dialog.export_button, LEFT)

    user.choose("View", "Show", "Funicular polygon")
    user.will(tmp_path / "roof.seileck", print_on_a3, tmp_path / "roof.pdf")
    user.press("Ctrl+S", "Ctrl+P")
    assert has_line(pdf_lines("roof.pdf", "tension"), 80)
    assert sc.solve(sc.load("roof.seileck")).forces("dead")["1"] == pytest.approx(-15 * 5**0.5)
