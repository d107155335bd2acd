"""Reading line work in the format that a file's name says."""

from pathlib import Path

from statics_core.errors import InputError
from statics_core.formats import arch_lines, csv_import, line_work, outlines
from statics_core.formats.files import read_bytes
from statics_core.formats.line_work import SPACE_BAR_LAYERS, LineWork
from statics_core.progress import Progress

DRAWINGS, TABLES = (".dxf", ".dwg"), (".csv", ".tsv", ".txt")


def read_lines(
    path: Path,
    progress: Progress,
    encoding: str | None = None,
    decimal: str | None = None,
    curves: bool = False,
) -> LineWork:
    suffix = path.suffix.lower()
    if suffix in TABLES:
        return csv_import.read(read_bytes(path), encoding, decimal, progress)
    if suffix not in DRAWINGS:
        raise InputError("only DXF drawings (.dxf) and tables (.csv, .tsv, .txt) can be imported.")
    content = read_bytes(path)
    from statics_core.formats import dxf_import

    return dxf_import.read(content, progress, curves)


def is_own_space_truss(work: LineWork) -> bool:
    """Whether Seileck wrote these lines as the bars of a space truss."""
    return any(layer.startswith(SPACE_BAR_LAYERS) for layer in work.usual_layers)


# For each subject that can be made of lines: what makes a document of them.
BUILDERS = {
    "structure": line_work.to_document,
    "space truss": line_work.to_space_truss,
    "section": outlines.to_document,
    "vault": arch_lines.to_document,
}
