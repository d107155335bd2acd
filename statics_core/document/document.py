"""A document: one subject with its annotations, units and settings. It holds inputs only."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import msgspec

from statics_core.base.errors import InputError
from statics_core.base.fields import converted
from statics_core.base.rounding import tidy
from statics_core.base.schema import (
    Input,
    Text,
    changed,
    checked,
    convert,
    did_you_mean,
    flushed,
    shown,
    to_plain,
)
from statics_core.base.style import Style
from statics_core.base.text import _, joined, paragraph
from statics_core.base.units import Units
from statics_core.drawing.paper import SheetSettings
from statics_core.kit.subject import Solved, Subject
from statics_core.subjects import SUBJECTS, subject_of

from .annotations import Annotations, Underlay
from .history import History, StoredForm


class _Heading(Input, frozen=True):
    """The top-level keys of a file that every document has, whatever its subject."""

    title: Text = ""
    units: Units = Units()
    style: Style = Style()
    sheet: SheetSettings = SheetSettings()


@dataclass(frozen=True)
class Document:
    """An immutable drawing. Every edit returns a new one."""

    subject: Any = field(default_factory=SUBJECTS[0].inputs)
    title: str = ""
    units: Units = field(default_factory=Units)
    style: Style = field(default_factory=Style)
    sheet: SheetSettings = field(default_factory=SheetSettings)
    annotations: Annotations = field(default_factory=Annotations)
    # Image files by their hash. They stay outside the log, which would otherwise hold each several times.
    pictures: Mapping[str, bytes] = field(default_factory=dict, compare=False, repr=False)
    # The log as of the last recorded command. Edits carry it along, so saving never drops it.
    history: History | None = field(default=None, compare=False, repr=False)


def checked_units(length: str, force: str) -> Units:
    """The units with these symbols, or an InputError that names those that there are."""
    return convert({"length": length, "force": force}, Units, ("units",))


def new_document(title: str = "", length: str = "m", force: str = "kN") -> Document:
    """An empty drawing in the given units."""
    return set_title(Document(units=checked_units(length, force)), title)


def solved(document: Document) -> Solved:
    """Everything that follows from the document."""
    return subject_of(document.subject).solve(document.subject, document.style)


def set_title(document: Document, title: str) -> Document:
    return replace(document, title=checked(_Heading(title)).title)


def set_sheet(document: Document, **settings: Any) -> Document:
    return replace(document, sheet=changed(document.sheet, "sheet", **settings))


def set_style(document: Document, **settings: Any) -> Document:
    return replace(document, style=changed(document.style, "style", **settings))


def set_underlay(document: Document, underlay: Underlay | None) -> Document:
    annotations = checked(msgspec.structs.replace(document.annotations, underlay=underlay))
    return replace(document, annotations=annotations)


def with_picture(document: Document, content: bytes) -> tuple[Document, str]:
    """The document with this image file in it, and the hash by which that is known."""
    name = hashlib.sha256(content).hexdigest()
    return replace(document, pictures={**document.pictures, name: content}), name


def convert_units(document: Document, length: str, force: str) -> Document:
    """The same drawing in other units; every number in it is converted."""
    old, new = document.units, checked_units(length, force)
    if new == old:
        return document
    force_scale = document.sheet.force_scale
    quantity = subject_of(document.subject).plan_quantity
    factor = old.customary(quantity)[1] * old.factor_to(new, quantity) / new.customary(quantity)[1]
    return replace(
        set_sheet(document, force_scale=force_scale and tidy(force_scale * factor)),
        units=new,
        subject=converted(document.subject, old, new),
        annotations=converted(document.annotations, old, new),
    )


def with_subject(document: Document, subject: Any) -> Document:
    """The document with its subject changed. Dimensions follow the points that they end on."""
    if not document.annotations.dimensions:
        return replace(document, subject=subject)
    points = subject_of(subject).points
    annotations = document.annotations.following(points(document.subject), points(subject))
    return replace(document, subject=subject, annotations=annotations)


def to_state(document: Document) -> StoredForm:
    """The document in its JSON form, without its history and its pictures.

    Keys that hold their default are left out. Stored commands count on that, and on this order.
    """
    settings = to_plain({"style": document.style, "sheet": document.sheet})
    return {
        **to_plain({"title": document.title, "units": document.units}),
        **subject_of(document.subject).write(document.subject),
        **to_plain(document.annotations),
        **{key: value for key, value in settings.items() if value},
    }


def from_state(state: StoredForm) -> Document:
    """The document that a JSON form describes, or an InputError that says what is wrong with it."""
    body = flushed(state)

    def taken(kind: type[Input]) -> dict[str, Any]:
        return {key: body.pop(key) for key in kind.__struct_encode_fields__ if key in body}

    heading = convert(taken(_Heading), _Heading)
    annotations = convert(taken(Annotations), Annotations)
    style, sheet = changed(heading.style, "style"), changed(heading.sheet, "sheet")
    return Document(_subject_in(body).checked(body), heading.title, heading.units, style, sheet, annotations)


def _subject_in(body: StoredForm) -> Subject:
    """The subject that these top-level keys belong to."""
    for subject in SUBJECTS:
        if body.keys() <= set(subject.keys) and subject.claims(body):
            return subject
    kinds: tuple[type[Input], ...] = (_Heading, Annotations, *(subject.inputs for subject in SUBJECTS))
    known = [key for kind in kinds for key in kind.__struct_encode_fields__]
    if (stranger := next((key for key in body if key not in known), None)) is None:
        keys = dict.fromkeys(next((key for key in subject.keys if key in body), "") for subject in SUBJECTS)
        clashing = [shown(key) for key in keys if key not in ("", "constructions", "space")]
        raise InputError(
            _(
                "A document holds one subject, but this one has keys of several: {keys}.",
                keys=joined(clashing),
            )
        )
    unknown = _("The document has the unknown key {key}.", key=shown(stranger))
    raise InputError(paragraph(unknown, did_you_mean(stranger, known)))


def history_of(document: Document) -> History:
    """The document's log, which is empty if nothing has been recorded yet."""
    return document.history or History(to_state(document))


def record(before: Document, after: Document, name: str) -> Document:
    """The edited document, with the edit as one command in its log."""
    history = history_of(before).record(name, to_state(after))
    return replace(after, history=history, pictures={**before.pictures, **after.pictures})


def jump(document: Document, position: int) -> Document:
    """The document as it was, or will be, with this many commands in effect."""
    history = history_of(document).jump(position)
    return replace(from_state(history.state), history=history, pictures=document.pictures)
