"""Every template and example, on screen and on its sheet: no label collides or is clipped."""

import pytest
from paper import collisions, texts
from PySide6.QtWidgets import QApplication

import statics_core as sc
from seileck import examples
from seileck.dialogs.manual import page_for
from seileck_manual import FOLDER
from statics_core.base.geometry import Box
from statics_core.document.sheets import sheet_of
from statics_core.document.templates import TEMPLATES

EXAMPLES = {path.name: path for path in examples.all_examples()}


def faults(plate, room):
    clipped = [
        text.text
        for text in texts(plate)
        if text.text.endswith("…") or not room.contains(text.corners()).all()
    ]
    return collisions(plate) + clipped


def cut_cells(view):
    """A crossed bar's list of fields may be too long for any table."""
    columns, width = view.results.table.columns, view.fontMetrics().horizontalAdvance
    cut = [
        cell
        for row in view.results.table.rows()[:12]
        for index, cell in enumerate(row)
        if width(cell) + 6 > view.columnWidth(index) and columns[index].key != "fields"
    ]
    if view.horizontalHeader().length() > view.viewport().width():
        cut.append(view.accessibleName())
    return cut


@pytest.mark.parametrize("names", [[*TEMPLATES, *EXAMPLES][start::6] for start in range(6)])
def test_no_label_collides_or_is_clipped(user, names):
    for name in names:
        document = sc.load(EXAMPLES[name]) if name in EXAMPLES else sc.from_template(name)
        user.start(document)
        QApplication.processEvents()
        for case in user.workspace.view.solution.views or [""]:
            if case:
                user.workspace.show_case(case)
            user.press("F")
            assert texts(user.layout.scene.plate), name
            for canvas in (user.layout, user.force):
                assert not faults(canvas.scene.plate, canvas.camera.window), (name, case, canvas.measure)
        report = user.workspace.view.report
        assert user.window.results.count() == len([*report.tables, *report.summaries, *report.given]), name
        for index in range(user.window.results.count()):
            user.window.results.setCurrentIndex(index)
            QApplication.processEvents()
            assert not cut_cells(user.window.results.page.table), name
        sheet = sheet_of(document)
        for page in sheet.pages:
            assert not faults(page.plate, Box(20 + 10j, sheet.size - 10 - 10j)), name
        assert (FOLDER / page_for(user.workspace.view)).is_file()
