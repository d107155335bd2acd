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
from statics_core.base.units import ForceUnit, LengthUnit
from statics_core.document.document import Document, checked_units
from statics_core.document.templates import TEMPLATES, default_of, from_template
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
from ..titles import parameter_label
from ..values import caption, shown_value
from ..workspace import Workspace, sentence

_THUMBNAIL = QSize(132, 74)
_THUMBNAIL_RESOLUTION = 0.9
_MOST_PREVIEWED = 2000
_KEY, _KIND = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_EVERYTHING, _EXAMPLES = "Everything", "Examples"


def _paint_fitted(
    painter: QPainter, figure: Figure, box: Box, resolution: float, palette: Palette, pens: float = 1.0
) -> None:
    """The box is in millimetres, and reaches down to the bottom of the painter's device."""
    extent = Extent(figure)
    viewport = extent.centred(extent.largest_scale(box.high - box.low) or 1.0, box.centre)
    plate = project(figure, viewport, box, (), FOR_SCREEN)
    PlatePainter(painter, palette, 1j * box.height * resolution, resolution, pen_factor=pens).paint(plate)


class _Preview(QWidget):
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
                layout, forces = Box(0j, complex(0.56 * size.real, size.imag)), Box(0.56 * size.real, size)
                _paint_fitted(painter, self.view.figures["length"], layout, PIXELS_PER_MM, self._palette)
                _paint_fitted(painter, self.view.figures["force"], forces, PIXELS_PER_MM, self._palette)


class Gallery(QDialog):
    """After it is accepted, `document` is the chosen drawing."""

    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent)
        self.setWindowTitle("Start from a template or an example")
        self._palette, self._style = workspace.palette, workspace.preferences.values.style
        self._examples = {path.name: document_file.load(path) for path in examples.all_examples()}
        self.document: Document | None = None
        self.editors: dict[str, QLineEdit] = {}
        self.choices = QListWidget()
        self.search = QLineEdit(placeholderText="Search")
        self.kinds = QComboBox()
        self.kinds.addItems([_EVERYTHING, *(subject.name.capitalize() for subject in SUBJECTS), _EXAMPLES])
        self.kinds.setAccessibleName("Kind of drawing")
        self.preview, self.fault, self._form = _Preview(self._palette), warning_label(), QWidget()
        self._grid = QGridLayout(self._form)
        self.length, self.force = QComboBox(), QComboBox()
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
            self._offer(name, f"Example: {document.title}", _EXAMPLES)
        self._bare = [self.choices.item(row) for row in range(self.choices.count())]
        self._painting = QTimer(self, interval=0)
        self._painting.timeout.connect(self._paint_next)
        self._painting.start()
        self.search.textChanged.connect(self._filter)
        self.kinds.currentTextChanged.connect(self._filter)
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
        foot, right, whole = QHBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        for widget in (plain_label("Units"), self.length, self.force):
            foot.addWidget(widget)
        foot.addWidget(self.fault, 1)
        foot.addWidget(self.buttons)
        right.addWidget(self.preview, 1)
        right.addWidget(self._form)
        right.addLayout(foot)
        left, head = QVBoxLayout(), QHBoxLayout()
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
        item.setData(_KIND, kind.capitalize())
        item.setSizeHint(self.choices.gridSize() - QSize(2, 2))

    def _filter(self) -> None:
        words, shown = self.search.text().casefold().split(), []
        for item in map(self.choices.item, range(self.choices.count())):
            text = f"{item.text()} {item.data(_KEY)} {item.data(_KIND)}".casefold()
            fits = self.kinds.currentText() in (_EVERYTHING, item.data(_KIND)) and all(
                word in text for word in words
            )
            item.setHidden(not fits)
            shown += [item] * fits
        if shown and self.choices.currentItem() not in shown:
            self.choices.setCurrentItem(shown[0])
        self._build()

    def _paint_next(self) -> None:
        """One picture at a time, those in view first, so that the gallery can be used at once."""
        seen = self.choices.viewport().rect()
        self._bare.sort(key=lambda item: not self.choices.visualItemRect(item).intersects(seen))
        item, picture = self._bare.pop(0), self._paper()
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
        """A cross-section is not drawn in metres or feet."""
        template, usual = TEMPLATES.get(self._key), self._usual_length
        with QSignalBlocker(self.length):
            self.length.setCurrentText(
                {"m": "cm", "ft": "in"}.get(usual, usual) if template and template.small else usual
            )
        self._choose()

    def _choose(self) -> None:
        for child in self._form.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            self._grid.removeWidget(child)
            child.hide()
            child.deleteLater()
        template, self.editors = TEMPLATES.get(self._key), {}
        units = checked_units(self.length.currentText(), self.force.currentText())
        previous: QWidget = self.choices
        for column, parameter in enumerate(template.parameters if template else ()):
            editor = self.editors[parameter.name] = QLineEdit(shown_value(default_of(parameter, units)))
            editor.textChanged.connect(self._build)
            name = str(parameter_label(parameter))
            editor.setAccessibleName(name)
            self._grid.addWidget(plain_label(caption(name, parameter.quantity, units)), 0, column)
            self._grid.addWidget(editor, 1, column)
            self.setTabOrder(previous, previous := editor)
        for box in (self.length, self.force):
            box.setEnabled(template is not None)
        self._build()

    def _build(self) -> None:
        values = {name: editor.text() for name, editor in self.editors.items()}
        try:
            if self.choices.currentItem().isHidden():
                self.preview.view = None
                raise InputError("nothing has these words in its title.")
            document = self._examples.get(self._key) or from_template(
                self._key, self.length.currentText(), self.force.currentText(), **values
            )
        except SeileckError as error:
            self.document = None
            self.fault.setText(sentence(str(error)))
        else:
            self.document = document
            is_small = len(subject_of(document.subject).points(document.subject)) <= _MOST_PREVIEWED
            self.preview.view = View(replace(document, style=self._style)) if is_small else None
            self.fault.setText("" if is_small else "Too large to preview.")
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.document is not None)
        self.preview.update()
