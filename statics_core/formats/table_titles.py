"""The units that a table's title or footnote states for all its numbers."""

import re
from collections.abc import Iterable, Iterator

from statics_core.base.unit_symbols import Unit, unit_named
from statics_core.base.units import Quantity

# What is measured must be the table itself: "sections in mm" says nothing of its coordinates.
_SUBJECT = (
    r"(?:^|[(\[,;:.–-]\s*|\b(?:all|alle|les|node|joint|bar|member)\s+)"
    r"(?:ma(?:ß|ss)(?:e|angaben)|abmessungen|l(?:ä|ae)ngen|(?:knoten)?koordinaten|angaben|werte|\w*liste"
    r"|(?:stab)?kr(?:ä|ae)fte|lasten|knoten|punkte|stäbe|dimensions|measurements|lengths|coordinates|values"
    r"|forces|loads|nodes|joints|points|bars|members|list|cotes|coordonnées)"
)
_WORD = r"[^\s,;()\[\]]+"
_STATEMENTS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_SUBJECT}(?:\s+(?:are|sind))?[\s(\[:]+(?:in|en)\s+[(\[]?({_WORD})",
        rf"{_SUBJECT}\s*[(\[](?!N\b)({_WORD})[)\]]",
        rf"\b(?:units?|(?:ma(?:ß|ss)|längen)?einheit(?:en)?|unités?)[\s:=]+(?:in\s+(?=\S))?({_WORD}(?:[,\s]+{_WORD})?)",
    )
]
_LONGEST_TITLE = 300


def stated_unit(titles: Iterable[tuple[int, str]], quantity: Quantity) -> tuple[int, str, Unit] | None:
    """Find the unit that titles state for a quantity, and give its line, its spelling and the unit.

    Titles that state several different units for it count as stating none.
    """
    stated = [
        (line, word, unit)
        for line, title in titles
        for word in _words_stated(title[:_LONGEST_TITLE].strip("#* "))
        if (unit := unit_named(word)) and unit.measures(quantity)
    ]
    return stated[0] if len({unit for _, _, unit in stated}) == 1 else None


def _words_stated(title: str) -> Iterator[str]:
    for pattern in _STATEMENTS:
        for words in pattern.findall(title):
            yield from re.split(r"[,\s]+", words.rstrip("."))
