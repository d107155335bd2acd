"""The look of the window: its colours, font and icons."""

import html
from functools import cache
from string import Template

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QLabel

from seileck_resources import FOLDER
from statics_core.base.text import Message
from statics_core.drawing.pens import DARK, LIGHT

from .canvas.lettering import load_font

_INK = "ink"
_DISABLED = "#8a929c"
# In menus and in toolbars; the window's own icon is wanted larger too.
_ICON_SIZES = (16, 22)
_WINDOW_ICON_SIZES = (16, 22, 32, 64, 128)
_PLAIN_PARAGRAPH = '<p style="white-space: pre-wrap">{}</p>'  # untranslated
_STYLE = """
QToolBar { border: none; border-bottom: 1px solid palette(mid); spacing: 2px; padding: 2px 4px; }
QStatusBar { border-top: 1px solid palette(mid); }
QStatusBar::item { border: none; }
QSplitter::handle { background: palette(mid); }
QTabWidget::pane { border: none; border-top: 1px solid palette(mid); }
QTabBar::tab { padding: 4px 4px; border: none; border-bottom: 2px solid transparent; }
QTabBar::tab:selected { border-bottom-color: palette(highlight); }
QHeaderView::section { background: palette(base); color: palette(placeholder-text); padding: 2px 3px;
                       border: none; border-bottom: 1px solid palette(mid); }
QToolBar:left { border-bottom: none; border-right: 1px solid palette(mid); padding: 3px 1px; }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
#findings { border: none; border-top: 1px solid palette(mid); }
#warning, #warning QLabel { color: $warning; }
#failure QLabel, #fault QLabel { color: $tension; }
#banner { background: $banner; }
QLabel[heading="true"] { font-weight: bold; }
#planTitle { border: none; border-bottom: 1px solid palette(mid); }
"""  # untranslated
# The standard style derives outlines by darkening, which leaves none on a dark ground.
_DARK_STYLE = """
QLineEdit { border: 1px solid $shade; border-radius: 2px; padding: 1px; }
QLineEdit:focus { border-color: palette(highlight); }
QCheckBox::indicator:unchecked, QListView::indicator:unchecked { border: 1px solid $faint; }
"""  # untranslated


def dress(application: QApplication, dark: bool = False) -> None:
    """Give the whole program the light or the dark theme."""
    inks, window = (DARK, "#252a31") if dark else (LIGHT, "#f4f5f7")
    if application.property(_INK) == inks["ink"]:
        return
    application.setProperty(_INK, inks["ink"])
    application.setStyleSheet("")
    application.setStyle("Fusion")  # untranslated
    font = QFont(load_font().family())
    font.setPixelSize(14)
    application.setFont(font)
    palette = QPalette(QColor("#343b45" if dark else window), QColor(window))
    roles = QPalette.ColorRole
    for role, code in (
        *((role, inks["ink"]) for role in (roles.WindowText, roles.Text, roles.ButtonText)),
        (roles.Base, inks["paper"]),
        (roles.Mid, inks["shade"]),
        (roles.PlaceholderText, inks["faint"]),
        (roles.Link, "#7db4ff" if dark else "#1557c0"),
        (roles.Highlight, "#2f7fe0"),
        (roles.HighlightedText, "#ffffff"),
    ):
        palette.setColor(role, QColor(code))
    for role in (roles.WindowText, roles.Text, roles.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(_DISABLED))
    application.setPalette(palette)
    style = Template(_STYLE + _DARK_STYLE if dark else _STYLE)
    application.setStyleSheet(style.substitute(inks, banner="#4a3d14" if dark else "#fff3c9"))
    application.setWindowIcon(icon("seileck", _WINDOW_ICON_SIZES))


def has_icon(name: str) -> bool:
    return (FOLDER / "icons" / f"{name}.svg").is_file()


def icon(name: str, sizes: tuple[int, ...] = _ICON_SIZES) -> QIcon:
    """The icon of this name in the theme's ink, drawn only at the sizes that the screens need."""
    application = QApplication.instance()
    ratios = {screen.devicePixelRatio() for screen in QApplication.screens()}
    pixels = frozenset(round(size * ratio) for size in sizes for ratio in ratios)
    return _icon(name, application.property(_INK) if application else LIGHT["ink"], pixels)


@cache
def _icon(name: str, ink: str, sizes: frozenset[int]) -> QIcon:
    source = (FOLDER / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    result = QIcon()
    for mode, opacity in ((QIcon.Mode.Normal, 0.9), (QIcon.Mode.Disabled, 0.3)):
        renderer = QSvgRenderer(QByteArray(source.replace("currentColor", ink).encode()))
        for size in sizes:
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
                painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationIn)
                painter.fillRect(pixmap.rect(), QColor.fromRgbF(0, 0, 0, opacity))
            result.addPixmap(pixmap, mode)
    return result


def plain_label(text: str = "", heading: bool = False) -> QLabel:
    """A label that never takes its text for markup: names come from users."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setProperty("heading", heading)
    return label


def plain_tooltip(text: str) -> str:
    """A tooltip that shows this text as it is. Qt would take a name such as <b>x</b> for markup."""
    return _PLAIN_PARAGRAPH.format(html.escape(text, quote=False)) if text else ""


def literal(text: str) -> str:
    """Text for a menu, a tab or a button, which would take a single & for the mark of a shortcut letter."""
    return text.replace("&", "&&")


def plain_title(title: Message | str) -> str:
    """A menu item's title without the mark of its shortcut letter, and without an ellipsis."""
    return str(title).replace("&", "").removesuffix("…")


def warning_label() -> QLabel:
    label = plain_label()
    label.setObjectName("warning")
    label.setWordWrap(True)
    return label
