"""How this computer writes numbers and lists, and so what its spreadsheets copy and expect."""

import contextlib
import sys

from PySide6.QtCore import QLocale

from statics_core.formats.tables import CsvNotation

# Their spreadsheets part columns by semicolons, though they have a decimal point.
_SEMICOLON_COUNTRIES = (QLocale.Country.Switzerland, QLocale.Country.Liechtenstein)
_REGISTRY_KEY = r"Control Panel\International"  # untranslated


def _locale() -> QLocale:
    return QLocale.system()


def decimal_mark() -> str:
    return "," if _locale().decimalPoint() == "," else "."


def stated_decimal_mark() -> str | None:
    """The decimal mark of this computer's region; None if it has not been told its region."""
    return None if _locale().language() == QLocale.Language.C else decimal_mark()


def notation() -> CsvNotation:
    """The notation of a CSV file that this computer's spreadsheet opens in columns."""
    mark = decimal_mark()
    usual = ";" if mark == "," or _locale().territory() in _SEMICOLON_COUNTRIES else ","
    chosen = _list_separator()
    return CsvNotation(chosen if chosen in (",", ";", "\t", "|") and chosen != mark else usual, mark)


def _list_separator() -> str:
    """The separator that is set in Windows, which Qt does not pass on. Other systems have none."""
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            import winreg

            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, _REGISTRY_KEY) as key:
                return str(winreg.QueryValueEx(key, "sList")[0])
    return ""
