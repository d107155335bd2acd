"""Writing a sheet in the format that a file's name asks for. Qt is loaded only where it is needed."""

from pathlib import Path

from statics_core.drawing.pens import LIGHT
from statics_core.drawing.sheet import Sheet
from statics_core.errors import InputError
from statics_core.formats import svg
from statics_core.formats.files import write_atomically

from . import system

FORMATS = {".pdf": "PDF", ".svg": "SVG", ".png": "PNG"}


def check_format(path: Path) -> str:
    suffix = path.suffix.lower()
    if suffix not in FORMATS:
        raise InputError(f"{path}: the name must end in one of {', '.join(FORMATS)}.")
    return suffix


def export(sheet: Sheet, path: Path) -> list[Path]:
    """The files written. In a format without pages, the second page of roof.svg is roof-2.svg."""
    suffix, pages = check_format(path), range(len(sheet.pages))
    if suffix == ".svg":
        contents = [svg.encode(page, sheet.size, LIGHT, sheet.title) for page in sheet.pages]
    else:
        system.require(system.DRAWING_LIBRARIES)
        from . import printing

        contents = (
            [printing.pdf(sheet)] if suffix == ".pdf" else [printing.png(sheet, page) for page in pages]
        )
    paths = [path, *(path.with_stem(f"{path.stem}-{page + 1}") for page in range(1, len(contents)))]
    for target, content in zip(paths, contents, strict=True):
        write_atomically(target, content)
    return paths
