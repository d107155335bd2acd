"""Bringing in other files: line work as bars, a section or an arch, and pictures to trace over."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from statics_core.base.errors import Cancelled, InputError, about
from statics_core.base.geometry import Box
from statics_core.base.progress import Progress
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import N_, _, paragraph
from statics_core.document.annotations import Underlay
from statics_core.document.document import Document, checked_units, convert_units, set_underlay, with_picture
from statics_core.document.view import View
from statics_core.formats import arch_lines, csv_import, load_tests
from statics_core.formats.csv_import import MembersWanted
from statics_core.formats.encodings import decoded_table
from statics_core.formats.files import read_bytes
from statics_core.formats.importing import BUILDERS, SUBJECT_FOR, TABLES, builder_of, read_lines
from statics_core.formats.line_work import LineWork, Use
from statics_core.kit.edits import Edit

from .canvas.pictures import decoded, for_storing
from .dialogs import messages
from .dialogs.decimal_question import read_table
from .dialogs.import_options import Destination, ImportChoice, ImportOptions
from .dialogs.waiting import wait_for
from .storage.files import Files
from .workspace import Workspace

# The answers to what a list of points describes: the use of each, and its button.
_KINDS_OF_POINTS = {
    "arch": (Use.VAULT, N_("&Arch")),
    "section": (Use.SECTION, N_("&Section")),
    "joints": (Use.BARS, N_("&Joints of a truss")),
}
PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
_LINE_PATTERNS = "*.dxf *.DXF *.csv *.CSV *.tsv *.txt"
_TABLE_PATTERNS = "*.csv *.CSV *.tsv *.txt"
_PICTURE_PATTERNS = "*.png *.PNG *.jpg *.JPG *.jpeg *.tif *.TIF *.tiff"


def _filters(kind: str, patterns: str) -> str:
    """The filters of a file chooser: one kind of file, or any."""
    everything = _("All files")
    return f"{kind} ({patterns});;{everything} (*)"


class BringingIn:
    """The window's commands that take in other files, or tables from the clipboard."""

    def __init__(self, window: QWidget, workspace: Workspace, files: Files) -> None:
        self._window = window
        self._files = files
        self._workspace = workspace

    def choose_lines(self, folder: Path) -> Path | None:
        return messages.choose_to_open(
            self._window, _("Import lines"), folder, _filters(_("Drawings and tables"), _LINE_PATTERNS)
        )

    def choose_picture(self, folder: Path, title: str = "") -> Path | None:
        return messages.choose_to_open(
            self._window,
            title or _("Trace over a picture"),
            folder,
            _filters(_("Pictures"), _PICTURE_PATTERNS),
        )

    def lines(self, path: Path) -> None:
        """Import the lines in a drawing or a table, after asking how."""
        with messages.reporting(self._window), about(path):
            source = _LineSource(
                self._window,
                path.name,
                lambda progress, mark, use, members: read_lines(path, progress, None, mark, use, members),
                path,
            )
            use, work = source.first_reading(self._destination().use or Use.BARS)
            self._ask_and_add(str(_("Import {file}", file=path.name)), source, work, use)

    def paste_lines(self, text: str) -> None:
        """Import the lines in a pasted table.

        Numbers without a unit are in the drawing's, so only a lone face of an arch needs the dialog.
        """
        into = self._destination()
        command = _("Paste bars from a table")
        if into.use is None:
            raise InputError(
                _(
                    "Lines can be pasted into a structure, a space truss, a section or a vault. Start one "
                    "under File > New drawing of."
                )
            )
        source = _LineSource(
            self._window,
            _("The clipboard"),
            lambda progress, mark, use, __: csv_import.read_text(text, mark, progress, use),
        )
        use, work = source.first_reading(into.use)
        work.unit = work.unit or into.units.length
        if use is Use.VAULT and work.is_survey and len(work.runs) == 1:
            self._ask_and_add(command, source, work, use)
        else:
            self._add(command, ImportChoice(work, checked_units(work.unit, into.units.force), use))

    def _destination(self) -> Destination:
        subject = self._workspace.view.subject
        document = self._workspace.document
        use = BUILDERS[subject.name].use if subject.name in BUILDERS else None
        is_blank = subject is SUBJECT_FOR[Use.BARS] and not document.subject.joints
        return Destination(document.units, use, is_blank)

    def _ask_and_add(self, command: str, source: "_LineSource", work: LineWork, use: Use) -> None:
        options = ImportOptions(self._window, source.name, work, use, source.read, self._destination())
        accepted = options.exec()
        options.deleteLater()
        if accepted:
            self._add(command, options.choice)

    def _add(self, command: str, choice: ImportChoice) -> None:
        """Build the chosen lines, and add them to the open drawing as one command.

        Lines of another kind begin a new drawing. The open one stays until they prove usable.
        """
        workspace = self._workspace
        is_new = choice.use is not self._destination().use
        subject = SUBJECT_FOR[choice.use] if is_new else workspace.view.subject
        builder = builder_of(subject, choice.in_space)
        further = {"thickness": choice.thickness} if builder.use is Use.VAULT else {}
        imported, notes = wait_for(
            self._window,
            _("Joining the lines"),
            lambda progress: builder.build(
                choice.work, choice.units, "", choice.tolerance, progress, **further
            ),
        )
        if is_new:
            self._files.new(Document(subject.blank(choice.units), units=choice.units))
            if workspace.view.subject is not subject:
                return
            if choice.use is Use.VAULT:
                notes.append(arch_lines.assumptions(imported.subject, choice.units))
        document = workspace.document
        if choice.units.length != document.units.length:
            notes.append(_("Converted to {unit}.", unit=document.units.length))

        def merge(progress: Progress) -> tuple[View, list[str]]:
            part = convert_units(imported, document.units.length, document.units.force).subject
            progress(0.2)
            if is_new or choice.in_space:
                merged = part
                remarks = list[str]()
            else:
                merged, remarks = builder.merge(document.subject, part, choice.work.members)
            progress(0.4)
            return workspace.prepare(Edit(command, workspace.view.with_subject(merged))), remarks

        view, remarks = wait_for(self._window, _("Adding the lines"), merge)
        workspace.settle(view, ())
        workspace.fit_wanted.emit()
        workspace.notices.post("import", paragraph(*notes, *remarks, *choice.work.warnings))

    def table(self, text: str) -> None:
        """Give a pasted load test to the open subject."""
        workspace = self._workspace
        view = self._workspace.view
        assert view.subject.paste_table is not None
        test, notes = read_table(
            self._window, _("Reading"), lambda __, mark: load_tests.read_text(text, view.document.units, mark)
        )
        workspace.apply(view.document_edit(view.subject.paste_table(view.request(workspace.selection), test)))
        workspace.notices.tell("import", [*notes, *test.notes])

    def table_file(self, path: Path) -> None:
        with messages.reporting(self._window), about(path):
            self.table(decoded_table(read_bytes(path))[0])

    def picture(self, path: Path, room: Box) -> bool:
        """Lay a picture under the plan, and say whether that worked.

        The picture starts out filling the view; the user then gives it its true scale.
        """
        with messages.reporting(self._window), about(path):
            content = wait_for(self._window, _("Reading"), lambda __: for_storing(read_bytes(path)))
            image = decoded(content)
            width = tidy(0.9 * min(room.width, room.height * image.width() / image.height()))
            height = tidy(width * image.height() / image.width())
            document, name = with_picture(self._workspace.document, content)
            underlay = Underlay(name, tidy_point(room.centre - complex(width, height) / 2), width, height)
            self._workspace.apply(
                Edit(str(_("Trace over {file}", file=path.name)), set_underlay(document, underlay)), ()
            )
            return True
        return False

    def remove_picture(self) -> None:
        self._workspace.apply(Edit(_("Remove the picture"), set_underlay(self._workspace.document, None)))


class _LineSource:
    """A file or the clipboard, which can be read for each use, with the questions that this needs.

    The `reader` takes a progress, a decimal mark, a use and a file of members. The clipboard has no `path`.
    """

    def __init__(
        self,
        window: QWidget,
        name: str,
        reader: Callable[[Progress, str | None, Use, Path | None], LineWork],
        path: Path | None = None,
    ) -> None:
        self._window = window
        self.name = name
        self._reader = reader
        self._path = path
        self._mark: str | None = None
        self._notes: list[str] = []

    def first_reading(self, use: Use) -> tuple[Use, LineWork]:
        """The lines for this use, or for the one that the user gives to a mere list of points."""
        try:
            return use, self._read(use)
        except MembersWanted:
            may_be_joints = self._path is not None
        except InputError:
            if use is not Use.BARS or not self._has_points():
                raise
            may_be_joints = False
        answers = {
            key: str(caption)
            for key, (one, caption) in _KINDS_OF_POINTS.items()
            if may_be_joints or one is not Use.BARS
        }
        if self._path:
            question = _("{file} has a list of points. What do they describe?", file=self.name)
        else:
            question = _("The clipboard has a list of points. What do they describe?")
        if not (answer := messages.ask(self._window, question, **answers)):
            raise Cancelled(_("Cancelled."))
        use = _KINDS_OF_POINTS[answer][0]
        return use, self.read(use)

    def read(self, use: Use) -> LineWork:
        """The lines for this use. For joints without bars, it asks for a second file."""
        try:
            return self._read(use)
        except MembersWanted:
            title = _("{file} has joints. Choose the table of their members", file=self.name)
            members = self._path and messages.choose_to_open(
                self._window, title, self._path.parent, _filters(_("Tables"), _TABLE_PATTERNS)
            )
        if members is None:
            raise Cancelled(_("The table has points, but bars need a table of members as well."))
        return self._read(use, members)

    def _has_points(self) -> bool:
        """Whether it is a file of points that cannot be joints, since it lacks the headings x and y."""
        if self._path is None or self._path.suffix.lower() not in TABLES:
            return False
        return csv_import.begins_with_points(decoded_table(read_bytes(self._path))[0])

    def _read(self, use: Use, members: Path | None = None) -> LineWork:
        """Read the lines behind the progress dialog. The decimal mark is asked for only once."""

        def read(progress: Progress, mark: str | None) -> LineWork:
            self._mark = mark or self._mark
            return self._reader(progress, self._mark, use, members)

        work, notes = read_table(
            self._window, _("Reading {file}", file=self.name) if self._path else _("Reading"), read
        )
        self._notes += notes
        work.notes[:0] = self._notes
        return work
