"""The frame of a sheet and what stands at its foot: title block, legend, notes and check bar."""

from collections.abc import Sequence
from typing import NamedTuple

from statics_core.base.geometry import Box
from statics_core.base.report import Finding, Severity
from statics_core.base.text import _

from .font import elided, text_width, wrapped
from .keys import LegendEntry, legend
from .pens import PENS
from .plate import Plate, Text, line, rectangle, write

# Millimetres.
_WIDTH = 180.0
_ROW = 8.0
_CHECK_BAR = 100.0
_NOTE_ROW = 3.4
_MOST_NOTE_ROWS = 12
_INSET = 3.0


class Entry(NamedTuple):
    """One box of the title block."""

    caption: str
    value: str
    width: float
    role: str = "text"


class Border:
    """The frame, legend, notes and check bar that every page has. `room` is left for plans and tables."""

    def __init__(self, paper: complex, entries: Sequence[LegendEntry], notes: Sequence[Finding]) -> None:
        self._frame = frame = Box(20 + 10j, paper - (10 + 10j))
        self._foot = foot = frame.low.imag + 3 * _ROW
        left = frame.low.real + _INSET
        self._plate: Plate = [
            rectangle("frame", frame),
            line("frame", complex(frame.low.real, foot), complex(frame.high.real, foot)),
            *legend(entries, complex(left, foot - 1), frame.width - _WIDTH - 1.5 * _INSET)[0],
            *_check_bar(complex(frame.high.real - _INSET - _CHECK_BAR, foot + 1.5)),
        ]
        rows = [
            ("warning-text" if warns else "text", text)
            for warns in (True, False)
            for text in wrapped(
                " ".join(note.text for note in notes if (note.severity is not Severity.NOTE) == warns),
                PENS["text"].size,
                frame.width - _CHECK_BAR - 4 * _INSET,
            )
        ]
        if len(rows) > _MOST_NOTE_ROWS:
            rows[_MOST_NOTE_ROWS - 1 :] = [
                ("warning-text", _("… There is no room for the rest of the notes."))
            ]
        top = foot + 1 + _NOTE_ROW * max(len(rows), 2)
        for index, (role, text) in enumerate(rows):
            self._plate.append(write(role, text, complex(left, top - _NOTE_ROW * (index + 0.5))))
        self.room = Box(complex(left, top + 1.5), frame.high - _INSET * (1 + 1j))

    def draw(self, rows: Sequence[Sequence[Entry]]) -> Plate:
        """The border, with these rows of boxes as its title block."""
        plate = list(self._plate)
        for index, entries in enumerate(rows, 1):
            corner = complex(self._frame.high.real - _WIDTH, self._foot - index * _ROW)
            for caption, value, width, role in entries:
                if text_width(value, PENS[role].size) > width - 3:
                    role = "text"
                plate += [
                    rectangle("rule", Box(corner, corner + complex(width, _ROW))),
                    write("caption", caption, corner + complex(1.5, _ROW - 1.5)),
                    write(role, elided(value, PENS[role].size, width - 3), corner + complex(1.5, 2.7)),
                ]
                corner += width
        return plate


def _check_bar(start: complex) -> Plate:
    ticks = [
        line("rule", start + step, start + step + (2j if step % 50 == 0 else 1j))
        for step in range(0, 101, 10)
    ]
    advice = _("This bar is 100 mm long if printed at 100 %, not “fit to page”.")
    return [
        line("rule", start, start + _CHECK_BAR),
        *ticks,
        Text("text", advice, start + _CHECK_BAR / 2 + 4j),
    ]
