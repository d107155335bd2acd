"""Bringing other files into the open drawing: line work as bars, and pictures to trace over."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from statics_core.annotations import Underlay
from statics_core.document import convert_units, set_underlay, with_picture
from statics_core.errors import Cancelled, InputError, about
from statics_core.formats import number_table
from statics_core.formats.csv_import import decoded_table
from statics_core.formats.decimal_marks import AmbiguousMark
from statics_core.formats.files import read_bytes
from statics_core.formats.line_work import LineWork
from statics_core.geometry import Box
from statics_core.progress import Progress, part_of
from statics_core.subjects.interface import Edit
from statics_core.subjects.space.truss.edits import with_copies
from statics_core.subjects.space.truss.subject import SPACE_TRUSS
from statics_core.subjects.structure.edits.copying import place_part
from statics_core.subjects.structure.subject import STRUCTURE
from statics_core.units import Units, tidy, tidy_point
from statics_core.view import View

from .canvas.pictures import decoded, for_storing
from .dialogs import messages
from .dialogs.import_options import ImportOptions
from .dialogs.waiting import wait_for
from .importing import BUILDERS, read_lines
from .workspace import Workspace, sentence

Read = TypeVar("Read")
PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
_LINE_FILTERS = "Drawings and tables (*.dxf *.DXF *.csv *.CSV *.tsv *.txt);;All files (*)"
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
            work = self.read(
                f"Reading {path.name}",
                lambda progress, mark: read_lines(
                    path, progress, decimal=mark, curves=not self._workspace.view.subject.load_cases
                ),
            )
            document = self._workspace.document
            is_blank = self._workspace.view.subject is STRUCTURE and not document.subject.joints
            options = ImportOptions(self._window, path.name, work, document.units, is_blank)
            accepted = options.exec()
            options.deleteLater()
            if accepted:
                self.add(
                    f"Import {path.name}",
                    options.work,
                    options.units,
                    options.tolerance,
                    options.in_space.isChecked(),
                )

    def read(self, title: str, reader: Callable[[Progress, str | None], Read]) -> Read:
        try:
            return wait_for(self._window, title, lambda progress: reader(progress, None))
        except AmbiguousMark as doubt:
            question = f"{str(doubt).partition(';')[0].capitalize()}. Which is the decimal mark?"
            if not (mark := messages.ask(self._window, question, "Point", "Comma")):
                raise Cancelled("Cancelled.") from None
            return wait_for(self._window, title, lambda progress: reader(progress, mark.lower()))

    def add(
        self,
        command: str,
        work: LineWork,
        units: Units,
        tolerance: float | None = None,
        in_space: bool = False,
    ) -> None:
        workspace, document = self._workspace, self._workspace.document
        subject = SPACE_TRUSS if in_space else workspace.view.subject
        if subject.name not in BUILDERS:
            raise InputError(
                "lines can be brought into a structure, a space truss, a section or a vault; start one "
                "under File > New "
                "drawing of."
            )

        def build(progress: Progress) -> tuple[View, list[str]]:
            imported, notes = BUILDERS[subject.name](work, units, "", tolerance, part_of(progress, 0.0, 0.4))
            part = convert_units(imported, document.units.length, document.units.force).subject
            progress(0.5)
            if subject is STRUCTURE:
                part = place_part(document.subject, part)
            elif workspace.view.subject is SPACE_TRUSS and document.subject.joints:
                part = with_copies(document.subject, part, list(part.members))
            edit = Edit(command, workspace.view.with_subject(part))
            progress(0.6)
            return workspace.prepare(edit), notes + [f"Converted to {document.units.length}."] * (
                units.length != document.units.length
            )

        view, notes = wait_for(self._window, "Joining the lines", build)
        workspace.settle(view, ())
        workspace.fit_wanted.emit()
        workspace.notices.post("import", " ".join([*notes, *map(sentence, work.warnings)]))

    def table(self, text: str) -> None:
        workspace, view = self._workspace, self._workspace.view
        assert view.subject.paste_table is not None
        table = self.read("Reading", lambda _, mark: number_table.read_text(text, mark))
        workspace.apply(view.lifted(view.subject.paste_table(view.request(workspace.selection), table)))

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
