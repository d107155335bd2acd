"""`seileck desktop`: the menu entry, icon and file type, for one user of a Linux desktop."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from seileck_resources import FOLDER
from statics_core.base.errors import FileError, InputError
from statics_core.base.text import _
from statics_core.formats.files import cause_of, write_atomically

from .terminal import DONE

_ENTRY = """\
[Desktop Entry]
Type=Application
Name=Seileck
GenericName=Graphic statics
Comment=Draw structures with their force plans and funicular polygons
Exec={python} -m seileck open %f
Icon=seileck
Terminal=false
StartupWMClass=Seileck
Categories=Science;Engineering;
Keywords=statics;truss;Cremona;funicular;
MimeType=application/x-seileck;
"""  # untranslated
_FILE_TYPE = """\
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-seileck">
    <comment>Seileck drawing</comment>
    <sub-class-of type="application/json"/>
    <icon name="seileck"/>
    <glob pattern="*.seileck"/>
  </mime-type>
</mime-info>
"""  # untranslated


def _quoted(path: str) -> str:
    """A path as an argument of Exec. It is escaped twice: within its quotes, and as a value of the file."""
    return '"' + re.sub(r'(["`$\\])', r"\\\1", path).replace("\\", "\\\\").replace("%", "%%") + '"'


def desktop(options: argparse.Namespace) -> int:
    if sys.platform in ("win32", "darwin"):
        raise InputError(_("This command is for Linux desktops."))
    home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    files = {
        home / "applications" / "seileck.desktop": _ENTRY.format(python=_quoted(sys.executable)).encode(),
        home / "icons" / "hicolor" / "scalable" / "apps" / "seileck.svg": (
            FOLDER / "icons" / "seileck.svg"
        ).read_bytes(),
        home / "mime" / "packages" / "seileck.xml": _FILE_TYPE.encode(),
    }
    try:
        for path, content in files.items():
            if options.remove:
                path.unlink(missing_ok=True)
                print(_("Removed {file}.", file=path))
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, content)
                print(_("Wrote {file}.", file=path))
    except OSError as error:
        raise FileError(
            _("{file} cannot be changed: {cause}.", file=error.filename, cause=cause_of(error))
        ) from None
    for program, folder in (
        ("update-mime-database", home / "mime"),
        ("update-desktop-database", home / "applications"),
    ):
        if shutil.which(program) and folder.is_dir():
            subprocess.run([program, folder], check=False, capture_output=True)
    return DONE
