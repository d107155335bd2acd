"""Text measured from the bundled font's table of widths, so that sheets are alike on every machine."""

import json
import unicodedata
from functools import lru_cache

from seileck_resources import FOLDER

FONT_FILE = FOLDER / "fonts" / "SourceSans3-Regular.ttf"
_METRICS = json.loads((FOLDER / "fonts" / "widths.json").read_text(encoding="utf-8"))
FAMILY: str = _METRICS["family"]
EM_PER_CAPITAL: float = _METRICS["em"] / _METRICS["capital_height"]
_WIDTHS: dict[str, float] = {
    character: width / _METRICS["capital_height"] for character, width in _METRICS["widths"].items()
}


def is_bundled(text: str) -> bool:
    """Whether the bundled font has every character of the text."""
    return all(character in _WIDTHS for character in text)


@lru_cache(maxsize=8192)
def text_width(text: str, capital_height: float) -> float:
    """The width of a text whose capitals have this height."""
    return capital_height * sum(map(_width_of, text))


def _width_of(character: str) -> float:
    """A character's width in capital heights.

    One that the font lacks counts as one em, like a Chinese one. An accent takes no room.
    """
    if character in _WIDTHS:
        return _WIDTHS[character]
    return 0.0 if unicodedata.combining(character) else EM_PER_CAPITAL


def elided(text: str, capital_height: float, width: float) -> str:
    """The text, cut short with "…" if it is wider than this."""
    if len(text) * capital_height * 2 <= width or text_width(text, capital_height) <= width:
        return text
    while text and text_width(text + "…", capital_height) > width:
        text = text[:-1]
    return text + "…"


def wrapped(text: str, capital_height: float, width: float) -> list[str]:
    """The text broken into lines that are no wider than this."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", capital_height) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(elided(word, capital_height, width))
    return lines
