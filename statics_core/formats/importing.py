"""Reading line work in the format that a file's name says, and making a drawing of it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.progress import Progress
from statics_core.document.document import Document
from statics_core.subjects.space.truss.edits import with_copies
from statics_core.subjects.structure.editing.copying import place_part

from . import arch_lines, bar_net, csv_import, outlines
from .files import read_bytes
from .line_work import SPACE_BAR_LAYERS, LineWork, Use

DRAWINGS, TABLES = (".dxf", ".dwg"), (".csv", ".tsv", ".txt")


def read_lines(
    path: Path,
    progress: Progress,
    encoding: str | None = None,
    decimal: str | None = None,
    use: Use = Use.BARS,
    members: Path | None = None,
) -> LineWork:
    """`members` is a second table, with the bars between the joints of the first."""
    suffix = path.suffix.lower()
    if suffix in TABLES:
        second = read_bytes(members) if members else None
        return csv_import.read(read_bytes(path), encoding, decimal, progress, use, second)
    if suffix not in DRAWINGS:
        raise InputError("only DXF drawings (.dxf) and tables (.csv, .tsv, .txt) can be imported.")
    if members:
        raise InputError("--members goes with a table of joints, but this is a drawing.")
    content = read_bytes(path)
    from . import dxf_import

    return dxf_import.read(content, progress, for_outline=use is not Use.BARS)


def is_own_space_truss(work: LineWork) -> bool:
    """Whether Seileck wrote these lines as the bars of a space truss."""
    return any(layer.startswith(SPACE_BAR_LAYERS) for layer in work.usual_layers)


class Builder(NamedTuple):
    """How a subject is made of lines.

    `build` takes the line work, its units, a title, a tolerance and a progress, and gives a document with
    notes. `merge` brings what was built into the open drawing of the same subject, also with notes.
    """

    use: Use
    build: Callable[..., tuple[Document, list[str]]]
    merge: Callable[[Any, Any], tuple[Any, list[str]]]


BUILDERS = {
    "structure": Builder(Use.BARS, bar_net.to_document, lambda old, new: (place_part(old, new), [])),
    "space truss": Builder(
        Use.BARS,
        bar_net.to_space_truss,
        lambda old, new: (with_copies(old, new, list(new.members)) if old.joints else new, []),
    ),
    "section": Builder(
        Use.SECTION, outlines.to_document, lambda old, new: (replace(old, section=new.section), [])
    ),
    "vault": Builder(Use.VAULT, arch_lines.to_document, arch_lines.in_place_of),
}
