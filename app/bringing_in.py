"""Bringing other files into the open drawing: line work as bars, and pictures to trace over."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from statics_core.base.errors import InputError, about
from statics_core.base.geometry import Box
from statics_core.base.progress import Progress, part_of
from statics_core.base.rounding import tidy, tidy_point
from statics_core.document.annotations import Underlay
from statics_core.document.document import checked_units, convert_units, set_underlay, with_picture
from statics_core.document.view import View
from statics_core.formats import csv_import, load_tests
from statics_core.formats.csv_import import MembersWanted
from statics_core.formats.encodings import decoded_table
from statics_core.formats.files import read_bytes
from statics_core.formats.importing import BUILDERS, Builder, read_lines
from statics_core.formats.line_work import LineWork, Use
from statics_core.kit.edits import Edit
from statics_core.subjects.space.truss.subject import SPACE_TRUSS
from statics_core.subjects.structure.subject import STRUCTURE

from .canvas.pictures import decoded, for_storing
from .dialogs import messages
from .dialogs.decimal_question import read_table
from .dialogs.import_options import ImportChoice, ImportOptions
from .dialogs.waiting import wait_for
from .workspace import Workspace, sentence

PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
_LINE_FILTERS = "Drawings and tables (*.dxf *.DXF *.csv *.CSV *.tsv *.txt);;All files (*)"
_TABLE_FILTERS = "Tables (*.csv *.CSV *.tsv *.txt);;All files (*)"
_PICTURE_FILTERS = "Pictures (*.png *.PNG *.jpg *.JPG *.jpeg *.tif *.TIF *.tiff);;All files (*)"


class BringingIn:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    def choose_lines(self, folder: Path) -> Path | None:
        return messages.choose_to_open(self._window, "Import lines", folder, _LINE_FILTERS)

    def choose_picture(self, folder: Path, title: str = "Trace over a picture") -> Path | None:
        return messages.choose_to_open(self._window, title, folder, _PICTURE_FILTERS)

    def lines(self, path: Path) -> None:
        with messages.reporting(self._window), about(path):
            use, document = self._builder().use, self._workspace.document
            try:
                work = self._read_file(path, use)
            except MembersWanted:
                title = f"{path.name} has joints; choose the table of their members"
                if (
                    members := messages.choose_to_open(self._window, title, path.parent, _TABLE_FILTERS)
                ) is None:
                    raise
                work = self._read_file(path, use, members)
            is_blank = self._workspace.view.subject is STRUCTURE and not document.subject.joints
            options = ImportOptions(self._window, path.name, work, document.units, use, is_blank)
            self._ask_and_add(f"Import {path.name}", options)

    def paste_lines(self, text: str) -> None:
        """Numbers without a unit are in the drawing's, so only a lone face of an arch needs a question."""
        use, units, command = self._builder().use, self._workspace.document.units, "Paste bars from a table"
        work = self._read("Reading", lambda progress, mark: csv_import.read_text(text, mark, progress, use))
        work.unit = work.unit or units.length
        if use is Use.VAULT and work.is_survey and len(work.runs) == 1:
            self._ask_and_add(command, ImportOptions(self._window, "The clipboard", work, units, use))
        else:
            self._add(command, ImportChoice(work, checked_units(work.unit, units.force)))

    def _builder(self) -> Builder:
        if (name := self._workspace.view.subject.name) not in BUILDERS:
            raise InputError(
                "lines can be brought into a structure, a space truss, a section or a vault; start one "
                "under File > New drawing of."
            )
        return BUILDERS[name]

    def _read_file(self, path: Path, use: Use, members: Path | None = None) -> LineWork:
        return self._read(
            f"Reading {path.name}",
            lambda progress, mark: read_lines(path, progress, None, mark, use, members),
        )

    def _read(self, title: str, reader: Callable[[Progress, str | None], LineWork]) -> LineWork:
        work, notes = read_table(self._window, title, reader)
        work.notes[:0] = notes
        return work

    def _ask_and_add(self, command: str, options: ImportOptions) -> None:
        accepted = options.exec()
        options.deleteLater()
        if accepted:
            self._add(command, options.choice)

    def _add(self, command: str, choice: ImportChoice) -> None:
        workspace, document = self._workspace, self._workspace.document
        builder = BUILDERS[SPACE_TRUSS.name] if choice.in_space else self._builder()
        further = {"thickness": choice.thickness} if builder.use is Use.VAULT else {}

        def build(progress: Progress) -> tuple[View, list[str]]:
            imported, notes = builder.build(
                choice.work, choice.units, "", choice.tolerance, part_of(progress, 0.0, 0.4), **further
            )
            part = convert_units(imported, document.units.length, document.units.force).subject
            if choice.units.length != document.units.length:
                notes.append(f"Converted to {document.units.length}.")
            progress(0.5)
            merged, remarks = (part, []) if choice.in_space else builder.merge(document.subject, part)
            progress(0.6)
            return workspace.prepare(Edit(command, workspace.view.with_subject(merged))), notes + remarks

        view, notes = wait_for(self._window, "Joining the lines", build)
        workspace.settle(view, ())
        workspace.fit_wanted.emit()
        workspace.notices.post("import", " ".join([*notes, *map(sentence, choice.work.warnings)]))

    def table(self, text: str) -> None:
        workspace, view = self._workspace, self._workspace.view
        assert view.subject.paste_table is not None
        test, notes = read_table(
            self._window, "Reading", lambda _, mark: load_tests.read_text(text, view.document.units, mark)
        )
        workspace.apply(view.lifted(view.subject.paste_table(view.request(workspace.selection), test)))
        workspace.notices.tell("import", [*notes, *test.notes])

    def table_file(self, path: Path) -> None:
        with messages.reporting(self._window), about(path):
            self.table(decoded_table(read_bytes(path))[0])

    def picture(self, path: Path, room: Box) -> bool:
        """The picture starts out filling the view; the user then gives it its true scale."""
        with messages.reporting(self._window), about(path):
            content = wait_for(self._window, "Reading", lambda _: for_storing(read_bytes(path)))
            image = decoded(content)
            width = tidy(0.9 * min(room.width, room.height * image.width() / image.height()))
            height = tidy(width * image.height() / image.width())
            document, name = with_picture(self._workspace.document, content)
            underlay = Underlay(name, tidy_point(room.centre - complex(width, height) / 2), width, height)
            self._workspace.apply(Edit(f"Trace over {path.name}", set_underlay(document, underlay)), ())
            return True
        return False

    def remove_picture(self) -> None:
        self._workspace.apply(Edit("Remove the picture", set_underlay(self._workspace.document, None)))
