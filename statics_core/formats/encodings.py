"""Text files in whatever encoding they were saved."""

import json

from statics_core.base.errors import InputError

NOT_UNICODE = (
    "the file is not Unicode, so its text was read as Windows-1252; if names look wrong, save it as UTF-8."
)


def decode_text(content: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """The text, and whether its encoding was certain. A file does not say which Windows code page it uses."""
    try:
        return content.decode(encoding or json.detect_encoding(content)).removeprefix("\ufeff"), True
    except UnicodeError:
        if encoding or b"\0" in content:
            raise InputError(f"this is not {f'{encoding} ' * bool(encoding)}text.") from None
    except (LookupError, ValueError):
        raise InputError(f'there is no encoding "{encoding}".') from None
    return content.decode("cp1252", "replace"), False


def decoded_table(content: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """`decode_text` for a file that should be CSV."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a spreadsheet's own file; save it as CSV.")
    return decode_text(content, encoding)
