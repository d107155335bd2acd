"""Text files in whatever encoding they were saved."""

import json

from statics_core.base.errors import InputError
from statics_core.base.text import N_, _

NOT_UNICODE = N_(
    "The file is not Unicode, so its text was read as Windows-1252. If names look wrong, save it as UTF-8."
)


def decode_text(content: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """Decode a file, and say whether its encoding was certain.

    It is not for a Windows code page, since a file does not say which one it uses.
    """
    try:
        return content.decode(encoding or json.detect_encoding(content)).removeprefix("\ufeff"), True
    except UnicodeError:
        if encoding:
            raise InputError(_("This is not text in the encoding {encoding}.", encoding=encoding)) from None
        if b"\0" in content:
            raise InputError(_("This is not a text file.")) from None
    except (LookupError, ValueError):
        raise InputError(_("There is no encoding “{encoding}”.", encoding=encoding)) from None
    return content.decode("cp1252", "replace"), False


def decoded_table(content: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """Decode a CSV file as `decode_text` does, but refuse a spreadsheet's own file."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(_("This is a spreadsheet’s own file. Save it as CSV."))
    return decode_text(content, encoding)
