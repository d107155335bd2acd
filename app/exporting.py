"""Exporting in the format that a file's name asks for. Qt and the DXF library are loaded only when needed."""

from collections.abc import Sequence
from pathlib import Path

from statics_core.base.errors import InputError
from statics_core.base.progress import Progress
from statics_core.base.text import N_, _
from statics_core.document.view import View
from statics_core.drawing.sheet import Sheet
from statics_core.formats import csv_export, svg
from statics_core.formats.files import write_atomically
from statics_core.formats.tables import INTERNATIONAL, CsvNotation

from . import system

SHEET_FORMATS = {".pdf": N_("PDF"), ".svg": N_("SVG"), ".png": N_("PNG")}
FORMATS = {**SHEET_FORMATS, ".dxf": N_("DXF, the load case shown"), ".csv": N_("CSV, the results")}


def check_format(path: Path) -> str:
    """The ending of a file's name, if it is that of a format that can be exported."""
    suffix = path.suffix.lower()
    if suffix not in FORMATS:
        raise InputError(
            _("{file}: The name must end in one of {endings}.", file=path, endings=", ".join(FORMATS))
        )
    return suffix


def render(
    view: View,
    cases: Sequence[str],
    path: Path,
    progress: Progress,
    sheet: Sheet | None,
    notation: CsvNotation = INTERNATIONAL,
) -> dict[Path, bytes]:
    """The files to write. In a format without pages, the second page of roof.svg is roof-2.svg."""
    suffix = check_format(path)
    if suffix == ".csv":
        return {path: csv_export.encode(view.document, view.solution, cases, notation)}
    if suffix == ".dxf" or sheet is None:
        from statics_core.formats import dxf_export

        return {path: dxf_export.encode(view)}
    if suffix != ".svg":
        system.require(system.DRAWING_LIBRARIES)
        from . import printing
    if suffix == ".pdf":
        return {path: printing.pdf(sheet, progress)}
    files = {}
    for index, page in enumerate(sheet.pages):
        progress(index / len(sheet.pages))
        name = path.with_stem(f"{path.stem}-{index + 1}") if index else path
        if suffix == ".svg":
            files[name] = svg.encode(page.plate, sheet.size, sheet.palette, sheet.title, sheet.pen_factor)
        else:
            files[name] = printing.png(sheet, index)
    return files


def write(files: dict[Path, bytes]) -> None:
    for path, content in files.items():
        write_atomically(path, content)
