"""A document: one subject, its units and its sheet settings. It holds inputs only."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Concatenate, ParamSpec

import msgspec

from .drawing.paper import SheetSettings
from .errors import InputError
from .history import History, State
from .schema import Input, Text, checked, convert, shown, suggestion, to_plain
from .subjects import SUBJECTS, Solution, Subject, SubjectInputs, subject_of
from .units import Units

Arguments = ParamSpec("Arguments")


class _Heading(Input, frozen=True):
    title: Text = ""
    units: Units = Units()
    sheet: SheetSettings = SheetSettings()


@dataclass(frozen=True)
class Document:
    """An immutable drawing. Every edit returns a new one."""

    subject: SubjectInputs = field(default_factory=SUBJECTS[0].inputs)
    title: str = ""
    units: Units = field(default_factory=Units)
    sheet: SheetSettings = field(default_factory=SheetSettings)
    # The log as of the last recorded command. Edits carry it along, so saving never drops it.
    history: History | None = field(default=None, compare=False, repr=False)


def new_document(title: str = "", length: str = "m", force: str = "kN") -> Document:
    """An empty drawing in the given units."""
    return set_title(Document(units=convert({"length": length, "force": force}, Units, ("units",))), title)


def solve(document: Document) -> Solution:
    """Everything that follows from the document. An unstable structure is a result, not an error."""
    return subject_of(document.subject).solve(document.subject)


def set_title(document: Document, title: str) -> Document:
    return replace(document, title=checked(_Heading(title)).title)


def set_sheet(document: Document, **settings: Any) -> Document:
    return replace(document, sheet=checked(msgspec.structs.replace(document.sheet, **settings), "sheet"))


def on_subject(
    edit: Callable[Concatenate[SubjectInputs, Arguments], SubjectInputs],
) -> Callable[Concatenate[Document, Arguments], Document]:
    """An edit of a subject as an edit of the document that holds it."""

    @functools.wraps(edit)
    def edit_document(document: Document, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Document:
        return replace(document, subject=edit(document.subject, *args, **kwargs))

    return edit_document


def to_state(document: Document) -> State:
    heading = {"title": document.title, "units": document.units}
    sheet = {"sheet": document.sheet} if document.sheet != SheetSettings() else {}
    return {**to_plain(heading), **to_plain(document.subject), **to_plain(sheet)}


def from_state(state: State) -> Document:
    heading_keys = _Heading.__struct_encode_fields__
    heading = convert({key: state[key] for key in heading_keys if key in state}, _Heading)
    body = {key: value for key, value in state.items() if key not in heading_keys}
    return Document(_subject_in(body).read(body), heading.title, heading.units, heading.sheet)


def _subject_in(body: State) -> Subject:
    for subject in SUBJECTS:
        if body.keys() <= set(subject.keys):
            return subject
    known = [*_Heading.__struct_encode_fields__, *(key for subject in SUBJECTS for key in subject.keys)]
    stranger = next(key for key in body if key not in known)
    raise InputError(f"the document has the unknown key {shown(stranger)}{suggestion(stranger, known)}.")


def history_of(document: Document) -> History:
    return document.history or History(to_state(document))


def record(before: Document, after: Document, name: str) -> Document:
    """The edited document, with the edit as one command in its log."""
    return replace(after, history=history_of(before).record(name, to_state(after)))


def jump(document: Document, position: int) -> Document:
    """The document as it was, or will be, with this many commands in effect."""
    history = history_of(document).jump(position)
    return replace(from_state(history.state), history=history)
