"""The gallery: templates, whose picture follows their parameters, and examples."""

from dataclasses import replace
from typing import get_args

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QIcon, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from statics_core.base.errors import InputError, SeileckError
from statics_core.base.geometry import Box
from statics_core.base.text import _
from statics_core.base.units import ForceUnit, LengthUnit
from statics_core.document.document import Document, checked_units
from statics_core.document.templates import TEMPLATES, default_of, from_template, from_values
from statics_core.document.view import View
from statics_core.drawing.figure import Figure
from statics_core.drawing.labels import FOR_SCREEN
from statics_core.drawing.pens import Palette
from statics_core.drawing.projection import project
from statics_core.drawing.viewport import Extent
from statics_core.formats import document_file
from statics_core.subjects import SUBJECTS, subject_of

from .. import examples
from ..appearance import plain_label, warning_label
from ..canvas.camera import PIXELS_PER_MM
from ..canvas.painter import PlatePainter, colour
from ..values import caption, shown_value
from ..workspace import Workspace

_THUMBNAIL = QSize(132, 74)
_THUMBNAIL_RESOLUTION = 0.9
_MOST_PREVIEWED = 2000
# What an item holds: the name of its template or file, and the key of its kind.
_KEY = Qt.ItemDataRole.UserRole
_KIND = Qt.ItemDataRole.UserRole + 1
# The kinds other than the subjects' names.
_EVERYTHING = "everything"
_EXAMPLES = "examples"
# The layout plan's share of the preview's width.
_LAYOUT_SHARE = 0.56


def _paint_fitted(
    painter: QPainter, figure: Figure, box: Box, resolution: float, palette: Palette, pens: float = 1.0
) -> None:
    """Paint a figure as large as fits a box, which is in millimetres and reaches the device's bottom."""
    extent = Extent(figure)
    viewport = extent.centred(extent.largest_scale(box.high - box.low) or 1.0, box.centre)
    plate = project(figure, viewport, box, (), FOR_SCREEN)
    PlatePainter(painter, palette, 1j * box.height * resolution, resolution, pen_factor=pens).paint(plate)


class _Preview(QWidget):
    """Both plans of the chosen drawing, side by side."""

    def __init__(self, palette: Palette) -> None:
        super().__init__()
        self._palette = palette
        self.view: View | None = None
        self.setMinimumSize(420, 260)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(self._palette["paper"]))
            if self.view is not None:
                size = complex(self.width(), self.height()) / PIXELS_PER_MM
                border = _LAYOUT_SHARE * size.real
                layout = Box(0j, complex(border, size.imag))
                forces = Box(border, size)
                _paint_fitted(painter, self.view.figures["length"], layout, PIXELS_PER_MM, self._palette)
                _paint_fitted(painter, self.view.figures["force"], forces, PIXELS_PER_MM, self._palette)


class Gallery(QDialog):
    """Lets the user choose a drawing to start from. After it is accepted, that is `document`."""

    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Start from a template or an example"))
        self._palette = workspace.palette
        self._style = workspace.preferences.values.style
        self._examples = {path.name: document_file.load(path) for path in examples.all_examples()}
        self.document: Document | None = None
        self.editors: dict[str, QLineEdit] = {}
        self.choices = QListWidget()
        self.search = QLineEdit(placeholderText=_("Search"))
        self.kinds = QComboBox()
        self._kind_titles = {
            _EVERYTHING: _("Everything"),
            **{subject.name: str(subject.title) for subject in SUBJECTS},
            _EXAMPLES: _("Examples"),
        }
        for key, title in self._kind_titles.items():
            self.kinds.addItem(title, key)
        self.kinds.setAccessibleName(_("Kind of drawing"))
        self.preview = _Preview(self._palette)
        self.fault = warning_label()
        self._form = QWidget()
        self._grid = QGridLayout(self._form)
        self.length = QComboBox()
        self.force = QComboBox()
        units = workspace.preferences.values.units
        for box, kind, current in (
            (self.length, LengthUnit, units.length),
            (self.force, ForceUnit, units.force),
        ):
            box.addItems(get_args(kind))
            box.setCurrentText(current)
            box.currentTextChanged.connect(self._choose)
        self._usual_length: str = units.length
        self.length.currentTextChanged.connect(lambda unit: setattr(self, "_usual_length", unit))
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._lay_out(parent)
        for subject in SUBJECTS:
            for template in subject.templates:
                self._offer(template.name, str(template.title), subject.name)
        for name, document in self._examples.items():
            self._offer(name, _("Example: {title}", title=document.title), _EXAMPLES)
        # The items whose pictures are still to be painted.
        self._bare = [self.choices.item(row) for row in range(self.choices.count())]
        self._painting = QTimer(self, interval=0)
        self._painting.timeout.connect(self._paint_next)
        self._painting.start()
        self.search.textChanged.connect(self._filter)
        self.kinds.currentIndexChanged.connect(self._filter)
        self.choices.currentRowChanged.connect(self._turn_to)
        self.choices.itemDoubleClicked.connect(self.buttons.button(QDialogButtonBox.StandardButton.Ok).click)
        self.choices.setCurrentRow(0)
        self.finished.connect(self._painting.stop)
        self.choices.setFocus()

    def _lay_out(self, parent: QWidget) -> None:
        self.choices.setViewMode(QListWidget.ViewMode.IconMode)
        self.choices.setMovement(QListWidget.Movement.Static)
        self.choices.setWordWrap(True)
        self.choices.setIconSize(_THUMBNAIL)
        self.choices.setGridSize(_THUMBNAIL + QSize(8, 46))
        self.choices.setFixedWidth(3 * self.choices.gridSize().width() + 24)
        self.choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._form.setFixedHeight(66)
        self._grid.setContentsMargins(0, 0, 0, 0)
        foot = QHBoxLayout()
        right = QVBoxLayout()
        whole = QHBoxLayout(self)
        for widget in (plain_label(_("Units")), self.length, self.force):
            foot.addWidget(widget)
        foot.addWidget(self.fault, 1)
        foot.addWidget(self.buttons)
        right.addWidget(self.preview, 1)
        right.addWidget(self._form)
        right.addLayout(foot)
        left = QVBoxLayout()
        head = QHBoxLayout()
        head.addWidget(self.search, 1)
        head.addWidget(self.kinds)
        left.addLayout(head)
        left.addWidget(self.choices)
        whole.addLayout(left)
        whole.addLayout(right, 1)
        self.resize(parent.size() * 0.94)

    def _paper(self) -> QPixmap:
        picture = QPixmap(_THUMBNAIL * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(colour(self._palette["paper"]))
        return picture

    def _offer(self, key: str, title: str, kind: str) -> None:
        item = QListWidgetItem(QIcon(self._paper()), title, self.choices)
        item.setData(_KEY, key)
        item.setData(_KIND, kind)
        item.setSizeHint(self.choices.gridSize() - QSize(2, 2))

    def _fits_search(self, item: QListWidgetItem) -> bool:
        kind = item.data(_KIND)
        text = f"{item.text()} {item.data(_KEY)} {self._kind_titles[kind]}".casefold()
        words = self.search.text().casefold().split()
        return self.kinds.currentData() in (_EVERYTHING, kind) and all(word in text for word in words)

    def _filter(self) -> None:
        items = [self.choices.item(row) for row in range(self.choices.count())]
        for item in items:
            item.setHidden(not self._fits_search(item))
        shown = [item for item in items if not item.isHidden()]
        if shown and self.choices.currentItem() not in shown:
            self.choices.setCurrentItem(shown[0])
        self._build()

    def _paint_next(self) -> None:
        """Paint one more picture, those in view first, so that the gallery can be used at once."""
        seen = self.choices.viewport().rect()
        self._bare.sort(key=lambda item: not self.choices.visualItemRect(item).intersects(seen))
        item = self._bare.pop(0)
        picture = self._paper()
        if not self._bare:
            self._painting.stop()
        view = View(self._examples.get(item.data(_KEY)) or from_template(item.data(_KEY)))
        bare = View(view.with_parts(dict.fromkeys(view.shown, False)), solution=view.solution)
        figure = Figure(bare.figures["length"].marks)
        with QPainter(picture) as painter:
            box = Box(0j, complex(_THUMBNAIL.width(), _THUMBNAIL.height()) / _THUMBNAIL_RESOLUTION)
            _paint_fitted(painter, figure, box, _THUMBNAIL_RESOLUTION, self._palette, pens=2.8)
        item.setIcon(QIcon(picture))

    @property
    def _key(self) -> str:
        return str(self.choices.currentItem().data(_KEY))

    def _turn_to(self) -> None:
        """Take up the chosen item, in a smaller unit of length if it is a small thing such as a section."""
        template = TEMPLATES.get(self._key)
        usual = self._usual_length
        with QSignalBlocker(self.length):
            self.length.setCurrentText(
                {"m": "cm", "ft": "in"}.get(usual, usual) if template and template.small else usual
            )
        self._choose()

    def _choose(self) -> None:
        """Make a field for each parameter of the chosen template."""
        for child in self._form.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            self._grid.removeWidget(child)
            child.hide()
            child.deleteLater()
        template = TEMPLATES.get(self._key)
        self.editors = {}
        units = checked_units(self.length.currentText(), self.force.currentText())
        previous: QWidget = self.choices
        for column, parameter in enumerate(template.parameters if template else ()):
            editor = self.editors[parameter.name] = QLineEdit(shown_value(default_of(parameter, units)))
            editor.textChanged.connect(self._build)
            name = str(parameter.label)
            editor.setAccessibleName(name)
            self._grid.addWidget(plain_label(caption(name, parameter.quantity, units)), 0, column)
            self._grid.addWidget(editor, 1, column)
            self.setTabOrder(previous, editor)
            previous = editor
        for box in (self.length, self.force):
            box.setEnabled(template is not None)
        self._build()

    def _build(self) -> None:
        """Make and preview the drawing that is chosen, or say why it cannot be made."""
        values = {name: editor.text() for name, editor in self.editors.items()}
        try:
            if self.choices.currentItem().isHidden():
                self.preview.view = None
                raise InputError(_("Nothing has these words in its title."))
            units = checked_units(self.length.currentText(), self.force.currentText())
            document = self._examples.get(self._key) or from_values(self._key, units, values)
        except SeileckError as error:
            self.document = None
            self.fault.setText(str(error))
        else:
            self.document = document
            is_small = len(subject_of(document.subject).points(document.subject)) <= _MOST_PREVIEWED
            self.preview.view = View(replace(document, style=self._style)) if is_small else None
            self.fault.setText("" if is_small else _("This is too large to preview."))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.document is not None)
        self.preview.update()
