"""The look of the window: its colours, font and icons."""

from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QLabel

from seileck_resources import FOLDER
from statics_core.drawing.pens import LIGHT

from .canvas.painter import load_font

_ICON_SIZES = (16, 22, 32, 44, 66, 128)
_STYLE = """
QToolBar { border: none; border-bottom: 1px solid palette(mid); spacing: 2px; padding: 2px 4px; }
QStatusBar { border-top: 1px solid palette(mid); }
QStatusBar::item { border: none; }
QSplitter::handle { background: palette(mid); }
QTabWidget::pane { border: none; border-top: 1px solid palette(mid); }
QTabBar::tab { padding: 4px 11px; border: none; border-bottom: 2px solid transparent; }
QTabBar::tab:selected { border-bottom-color: palette(highlight); }
QHeaderView::section { background: palette(base); color: palette(placeholder-text); padding: 2px 3px;
                       border: none; border-bottom: 1px solid palette(mid); }
QListWidget#findings { background: palette(window); padding: 1px 5px;
                       border: none; border-top: 1px solid palette(mid); }
QLabel[heading="true"] { font-weight: bold; }
QLabel#planTitle { padding: 4px 8px; border-bottom: 1px solid palette(mid); }
"""


def dress(application: QApplication) -> None:
    application.setStyle("Fusion")
    font = QFont(load_font().family())
    font.setPixelSize(14)
    application.setFont(font)
    palette = QPalette(QColor("#f4f5f7"), QColor("#f4f5f7"))
    for role, code in (
        (QPalette.ColorRole.Base, LIGHT["paper"]),
        (QPalette.ColorRole.Mid, LIGHT["shade"]),
        (QPalette.ColorRole.PlaceholderText, LIGHT["faint"]),
        (QPalette.ColorRole.Highlight, "#2f7fe0"),
        (QPalette.ColorRole.HighlightedText, "#ffffff"),
    ):
        palette.setColor(role, QColor(code))
    application.setPalette(palette)
    application.setStyleSheet(_STYLE)
    application.setWindowIcon(icon("seileck"))


@cache
def icon(name: str) -> QIcon:
    source = (FOLDER / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    result = QIcon()
    for mode, ink in ((QIcon.Mode.Normal, "#303842"), (QIcon.Mode.Disabled, "#b4bac3")):
        renderer = QSvgRenderer(QByteArray(source.replace("currentColor", ink).encode()))
        for size in _ICON_SIZES:
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            result.addPixmap(pixmap, mode)
    return result


def plain_label(text: str = "", heading: bool = False) -> QLabel:
    """A label that never takes its text for markup: names come from users."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setProperty("heading", heading)
    return label
