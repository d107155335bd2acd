"""Rows that sum a table up, known by their labels or by their numbers."""

import re
from collections.abc import Sequence

import numpy as np

from statics_core.base.geometry import Numbers

from .table_headings import folded

_TOTAL = re.compile(
    r"(grand|sub|sous|overall)?(totals?|totaux)|sums?|somme|(zwischen|gesamt|end|teil)?(summen?|ergebnis)"
    r"|(ins)?gesamt|[σ∑]|average|avg|mean(value)?|median|mittelwerte?|durchschnitt|moyenne"
)
# As a remark, these may well stand beside the greatest bar. As part of a name, they may mean anything.
_STATISTIC = re.compile(r"(min|max)(imum)?|count|anzahl")
# A spreadsheet adds up the decimals that it does not show, so its sums may be off by this share.
_ROUNDING = 2e-3


def is_total_word(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(folded(cell)))


def mentions_total(cell: str) -> bool:
    """Whether a cell speaks of a total, as `Summe Obergurt` does, but not the name `Sum 1`."""
    if not cell or cell[-1].isdigit():
        return False
    words = re.split(r"[\s\[(]+", cell)
    return is_total_word(words[0]) or (len(words) > 1 and any(map(is_total_word, (cell, words[-1]))))


def labels_total(cell: str) -> bool:
    """Whether a row that begins with this cell sums up others."""
    if not cell or cell[-1].isdigit():
        return False
    return mentions_total(cell) or bool(_STATISTIC.fullmatch(folded(cell)))


def rows_of_sums(values: Numbers, suspects: Sequence[int]) -> list[int]:
    """The suspects that hold the sums of all the rows above, or of those since the last such row."""
    sums = np.cumsum(values, axis=0) - values
    found: list[int] = []
    of_found, before_part = np.zeros((2, values.shape[1]))
    for row in suspects:
        whole = sums[row] - of_found
        part_begins = found[-1] + 1 if found else 0
        is_whole = row - len(found) > 1 and _agree(values[row], whole)
        if is_whole or (row - part_begins > 1 and _agree(values[row], whole - before_part)):
            found.append(row)
            of_found = of_found + values[row]
            before_part = whole
    return found


def _agree(row: Numbers, sums: Numbers) -> bool:
    return bool(np.abs(row - sums).max() <= _ROUNDING * np.abs(sums).max())
