"""Reading a table in the window, where a number that could mean two things can be asked about."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from statics_core.base.errors import Cancelled
from statics_core.base.progress import Progress
from statics_core.base.text import _
from statics_core.formats.decimal_marks import MARKS, AmbiguousMark

from .. import regional
from . import messages
from .waiting import wait_for

Read = TypeVar("Read")
_NAMES = {mark: name for name, mark in MARKS.items()}


def read_table(
    parent: QWidget, title: str, reader: Callable[[Progress, str | None], Read], is_typed: bool = False
) -> tuple[Read, list[str]]:
    """What the reader gives, and a sentence if this computer's decimal mark had to settle a number.

    That mark counts unless the table's delimiter shows that it was written elsewhere. A table that
    `is_typed` was begun by Seileck, so its mark is known.
    """
    try:
        return wait_for(parent, title, lambda progress: reader(progress, None)), []
    except AmbiguousMark as doubt:
        mark = regional.decimal_mark() if is_typed else regional.stated_decimal_mark()
        if mark and doubt.suits(mark):
            decimal, notes = _NAMES[mark], [doubt.settled_by(mark)]
        elif answer := messages.ask(parent, doubt.question, point=_("&Point"), comma=_("&Comma")):
            decimal, notes = answer, []
        else:
            raise Cancelled(_("Cancelled.")) from None
    return wait_for(parent, title, lambda progress: reader(progress, decimal)), notes
