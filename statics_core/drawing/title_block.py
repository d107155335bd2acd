"""The frame of a sheet and what stands at its foot: title block, legend and notes."""

from collections.abc import Sequence
from typing import NamedTuple

from ..geometry import Box
from ..report import Finding, Severity
from .font import elided, text_width, wrapped
from .keys import LegendEntry, legend
from .pens import PENS
from .plate import Plate, line, rectangle, write

_WIDTH = 180.0
_ROW = 10.5
_NOTE_ROW = 3.4
_MOST_NOTE_ROWS = 12
_INSET = 3.0


class Entry(NamedTuple):
    """One box of the title block. `share` is its part of the row's width."""

    caption: str
    value: str
    share: float
    role: str = "text"


class Border:
    """What every page of a sheet has. `room` is left for plans and tables."""

    def __init__(self, paper: complex, entries: Sequence[LegendEntry], notes: Sequence[Finding]) -> None:
        self._frame = frame = Box(20 + 10j, paper - (10 + 10j))
        foot = frame.low.imag + 2 * _ROW
        left = frame.low.real + _INSET
        self._plate: Plate = [
            rectangle("frame", frame),
            line("frame", complex(frame.low.real, foot), complex(frame.high.real, foot)),
            *legend(entries, complex(left, foot - 1.5), frame.width - _WIDTH - 1.5 * _INSET)[0],
        ]
        rows = [
            ("text" if note.severity is Severity.NOTE else "warning-text", text)
            for note in notes
            for text in wrapped(note.text, PENS["text"].size, frame.width - 2 * _INSET)
        ][:_MOST_NOTE_ROWS]
        top = foot + 1 + _NOTE_ROW * len(rows)
        for index, (role, text) in enumerate(rows):
            self._plate.append(write(role, text, complex(left, top - _NOTE_ROW * (index + 0.5))))
        self.room = Box(complex(left, top + 2.5), frame.high - _INSET * (1 + 1j))

    def draw(self, rows: tuple[Sequence[Entry], Sequence[Entry]]) -> Plate:
        plate = list(self._plate)
        for height, entries in zip((_ROW, 0.0), rows, strict=True):
            corner = complex(self._frame.high.real - _WIDTH, self._frame.low.imag + height)
            total = sum(entry.share for entry in entries)
            for caption, value, share, role in entries:
                width = _WIDTH * share / total
                if text_width(value, PENS[role].size) > width - 3:
                    role = "text"
                plate += [
                    rectangle("rule", Box(corner, corner + complex(width, _ROW))),
                    write("faint-text", caption, corner + complex(1.5, _ROW - 2.2)),
                    write(role, elided(value, PENS[role].size, width - 3), corner + complex(1.5, 3.7)),
                ]
                corner += width
        return plate
