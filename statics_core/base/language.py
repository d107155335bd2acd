"""The language in which Seileck speaks. One is in use at a time, for the window and its workers alike."""

import contextlib
import gettext
from collections.abc import Iterator


class Language:
    """A catalogue of translations, and the way of writing numbers that its translator chose."""

    def __init__(self, catalogue: gettext.NullTranslations) -> None:
        self.catalogue = catalogue
        self.decimal_mark = catalogue.pgettext("decimal mark", ".")
        self.thousands_mark = catalogue.pgettext("thousands mark", ",")


ENGLISH = Language(gettext.NullTranslations())
_in_use = ENGLISH


def language() -> Language:
    return _in_use


@contextlib.contextmanager
def speaking(chosen: Language) -> Iterator[None]:
    """Use another language for a while. JSON, for one, is English whatever the user speaks."""
    global _in_use
    before = _in_use
    _in_use = chosen
    try:
        yield
    finally:
        _in_use = before
