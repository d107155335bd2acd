"""A language for tests: English in capitals, with a decimal comma and spaces between thousands.

It is made as a translator's would be, from the messages that Babel finds in the source. So a word that is
still in small letters is one that no translator would get to see.
"""

import functools
import gettext
import io
import re
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo

from statics_core.base.language import Language

ROOT = Path(__file__).parent.parent
_MARKS = {"decimal mark": ",", "thousands mark": "\N{NARROW NO-BREAK SPACE}"}


def _in_capitals(message):
    return re.sub(
        r"\{\w+\}|%\(\w+\)\w|%\w|([a-z]+)", lambda hit: hit[0].upper() if hit[1] else hit[0], message
    )


@functools.cache
def catalogue():
    found = Catalog(locale="en", fuzzy=False)
    for folder in ("app", "statics_core"):
        for _, _, message, _, context in extract_from_dir(ROOT / folder):
            if isinstance(message, str):
                found.add(message, _MARKS.get(context) or _in_capitals(message), context=context)
            else:
                forms = message[:2]
                found.add(forms, tuple(map(_in_capitals, forms)), context=context)
    return found


@functools.cache
def shouting():
    compiled = io.BytesIO()
    write_mo(compiled, catalogue())
    compiled.seek(0)
    return Language(gettext.GNUTranslations(compiled))


# Units, symbols and the program's own name are the same in every language.
_UNITS = {"kgf", "kip", "ksi", "psi", "lbf", "rad", "mrad"}
_SYMBOLS = {"max", "min", "tan", "sin", "cos", "Ixx", "Iyy", "Ixy", "seileck", "Seileck"}


def english_in(text, names=()):
    """The words of a text that were not translated, and the numbers that kept their decimal point."""
    for name in sorted(names, key=len, reverse=True):
        text = re.sub(rf"(?<![a-z]){re.escape(name)}(?![a-z])", " ", text)
    words = set(re.findall(r"[A-Z]?[a-z]{3,}|[A-Z][a-z]{2}\b", text)) - _UNITS - _SYMBOLS
    return words | set(re.findall(r"\d\.\d+", text))
