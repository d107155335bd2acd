"""Whatever a user reads passes through here, so that it can be translated.

A message is a whole sentence or a whole title, with a named place for each thing that varies:

    _("Bar {bar} is {length} long.", bar=name, length=units.stated(length, "length"))
    ngettext("Bar {bars} is slack.", "Bars {bars} are slack.", len(names), bars=joined(names))
    TITLE = N_("Force plan")  # declared at import, and translated where it is shown
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral

from .language import language
from .numerals import brief, whole


class Filled(str):
    """A message with its places filled. It remembers what went into them, so nobody need parse it."""

    places: Mapping[str, object]


@dataclass(frozen=True)
class Message:
    """A text that is translated only when it is shown: by `str`, or by calling it with its places."""

    english: str

    def __call__(self, **places: object) -> str:
        return _filled(language().catalogue.gettext(self.english), places)

    def __str__(self) -> str:
        return self()


def _(english: str, /, **places: object) -> str:
    """The message in the language in use."""
    return _filled(language().catalogue.gettext(english), places)


def ngettext(singular: str, plural: str, count: int, /, **places: object) -> str:
    """The message in the form that suits this count, which also fills the place {count}."""
    return _filled(language().catalogue.ngettext(singular, plural, count), {"count": count, **places})


def pgettext(context: str, english: str, /, **places: object) -> str:
    """Translate a short text that has several meanings, as "Joint" has in a truss and in an arch."""
    return _filled(language().catalogue.pgettext(context, english), places)


def N_(english: str, /) -> Message:
    """Mark a text that is declared before the language is known."""
    return Message(english)


def places_of(text: object) -> Mapping[str, object]:
    """What was filled into a message, or into the message of an error."""
    if isinstance(text, BaseException):
        return places_of(text.args[0]) if text.args else {}
    return text.places if isinstance(text, Filled) else {}


def paragraph(*sentences: str) -> str:
    """Whole sentences one after the other. Empty ones are left out."""
    said = [sentence for sentence in sentences if sentence]
    if len(said) == 1:
        return said[0]
    text = Filled(" ".join(said))
    text.places = {key: value for sentence in reversed(said) for key, value in places_of(sentence).items()}
    return text if text.places else str(text)


def joined(names: Iterable[str], most: int = 12) -> str:
    """List the names, as in "A, B and C". A list of more than `most` ends in "and 40 more"."""
    items = list(names)
    if len(items) > most:
        more = len(items) - most + 1
        named = ", ".join(items[: most - 1])
        return str(ngettext("{names} and {count} more", "{names} and {count} more", more, names=named))
    if len(items) < 2:
        return "".join(items)
    return str(_("{names} and {last}", names=", ".join(items[:-1]), last=items[-1]))


def _filled(pattern: str, places: Mapping[str, object]) -> str:
    if not places:
        return pattern
    text = Filled(pattern.format_map({key: _written(value) for key, value in places.items()}))
    text.places = places
    return text


def _written(value: object) -> str:
    if isinstance(value, Integral):
        return whole(int(value))
    return brief(value) if isinstance(value, float) else str(value)
