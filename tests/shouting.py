"""A language for tests: English in capitals, with a decimal comma and spaces between thousands."""

import gettext
import re

from statics_core.base.language import Language

_MARKS = {"decimal mark": ",", "thousands mark": "\N{NARROW NO-BREAK SPACE}"}


class _Capitals(gettext.NullTranslations):
    def gettext(self, message):
        return re.sub(r"\{\w+\}|([a-z]+)", lambda found: found[0].upper() if found[1] else found[0], message)

    def ngettext(self, singular, plural, count):
        return self.gettext(singular if count == 1 else plural)

    def pgettext(self, context, message):
        return _MARKS.get(context) or self.gettext(message)


SHOUTING = Language(_Capitals())
