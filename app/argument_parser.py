"""Python's argument parser, made to speak the language in use."""

import argparse
import contextlib
from collections.abc import Iterator

from statics_core.base.text import N_, Message

# untranslated: the keys are what argparse asks gettext for. Each has our message for it, and the
# placeholder that argparse expects in each of that message's places.
_PHRASES: dict[str, tuple[Message, dict[str, str]]] = {
    "usage: ": (N_("Usage: {usage}"), {"usage": ""}),
    "options": (N_("Options"), {}),
    "positional arguments": (N_("Arguments"), {}),
    "show this help message and exit": (N_("Show this help."), {}),
    "%(prog)s: error: %(message)s\n": (
        N_("{command}: {message}"),
        {"command": "%(prog)s", "message": "%(message)s\n"},
    ),
    "argument %(argument_name)s: %(message)s": (
        N_("{argument}: {message}"),
        {"argument": "%(argument_name)s", "message": "%(message)s"},
    ),
    "the following arguments are required: %s": (
        N_("These arguments are required: {names}."),
        {"names": "%s"},
    ),
    "not allowed with argument %s": (N_("This cannot be used together with {option}."), {"option": "%s"}),
    "expected one argument": (N_("A value must follow."), {}),
    "expected at least one argument": (N_("One or more values must follow."), {}),
    "ignored explicit argument %r": (N_("This takes no value, but was given “{value}”."), {"value": "%s"}),
    "invalid choice: %(value)r (choose from %(choices)s)": (
        N_("“{value}” is not known. Choose from {choices}."),
        {"value": "%(value)s", "choices": "%(choices)s"},
    ),
    "invalid %(type)s value: %(value)r": (N_("“{value}” is not a valid value."), {"value": "%(value)s"}),
    "ambiguous option: %(option)s could match %(matches)s": (
        N_("{option} could mean any of {matches}."),
        {"option": "%(option)s", "matches": "%(matches)s"},
    ),
}


class PlainHelp(argparse.HelpFormatter):
    """Prints each help text as it stands, where argparse would take a per cent sign for a placeholder."""

    def _get_help_string(self, action: argparse.Action) -> str:
        return (action.help or "").replace("%", "%%")


@contextlib.contextmanager
def translated_phrases() -> Iterator[None]:
    """Have argparse take its own headings and complaints from our catalogue. It offers no hook for that."""
    names = vars(argparse)
    before = names["_"]
    names["_"] = _phrase
    try:
        yield
    finally:
        names["_"] = before


def _phrase(english: str) -> str:
    if english not in _PHRASES:
        return english
    message, placeholders = _PHRASES[english]
    pattern = str(message).replace("%", "%%") if "%" in english else str(message)
    return pattern.format_map(placeholders)
