"""The font of plates. For a character that it lacks, Qt takes any font of the system that has it."""

from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF, QTextLayout

from statics_core.drawing.font import EM_PER_CAPITAL, FAMILY, FONT_FILE, is_bundled, text_width

# Text is set at one size and scaled, so that its widths are those of the core's table on every device.
FONT_SIZE = 48
# In every font, the first glyph is the box that stands for a missing character.
_MISSING_GLYPH = 0


@cache
def load_font() -> QFont:
    QFontDatabase.addApplicationFont(str(FONT_FILE))
    font = QFont(FAMILY)
    font.setPixelSize(FONT_SIZE)
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    font.setFeature(QFont.Tag("liga"), 0)
    return font


@lru_cache(maxsize=8192)
def squeeze_of(text: str) -> float:
    """The factor on a text's width that keeps a system font within the room that the layout has left."""
    if is_bundled(text):
        return 1.0
    room = text_width(text, FONT_SIZE / EM_PER_CAPITAL)
    needed = QFontMetricsF(load_font()).horizontalAdvance(text)
    return room / needed if needed > room > 0 else 1.0


@cache
def has_glyph(character: str) -> bool:
    """Whether any font on this computer can show the character."""
    if is_bundled(character):
        return True
    layout = QTextLayout(character, load_font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(_MISSING_GLYPH not in run.glyphIndexes() for run in layout.glyphRuns())
