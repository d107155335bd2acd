"""A DXF file as line work, with an account of every entity in it."""

import io
import json
import logging
import re
from collections import Counter
from collections.abc import Callable
from typing import get_args

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader
from shapely.errors import ShapelyError

from statics_core.base.errors import InputError, SeileckError
from statics_core.base.progress import Progress, part_of, unwatched
from statics_core.base.text import N_, _, joined, ngettext
from statics_core.base.units import LengthUnit

from .dxf_blocks import Contents, Expansion, Fate, check_line_count
from .line_work import BAR_LAYERS, SPACE_BAR_LAYERS, LineWork

INSUNITS: dict[int, LengthUnit] = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# Types of entity that a user knows as one kind of thing.
_COUNTED_AS = {"ATTDEF": "TEXT", "ATTRIB": "TEXT", "MTEXT": "TEXT", "LWPOLYLINE": "POLYLINE"}
_COUNTS: dict[str, Callable[[int], str]] = {
    "3DFACE": lambda count: ngettext("{count} face", "{count} faces", count),
    "3DSOLID": lambda count: ngettext("{count} solid", "{count} solids", count),
    "ACAD_PROXY_ENTITY": lambda count: ngettext("{count} add-on object", "{count} add-on objects", count),
    "ACAD_TABLE": lambda count: ngettext("{count} table", "{count} tables", count),
    "ARC": lambda count: ngettext("{count} arc", "{count} arcs", count),
    "CIRCLE": lambda count: ngettext("{count} circle", "{count} circles", count),
    "DIMENSION": lambda count: ngettext("{count} dimension", "{count} dimensions", count),
    "ELLIPSE": lambda count: ngettext("{count} ellipse", "{count} ellipses", count),
    "HATCH": lambda count: ngettext("{count} hatching", "{count} hatchings", count),
    "IMAGE": lambda count: ngettext("{count} image", "{count} images", count),
    "INSERT": lambda count: ngettext("{count} block reference", "{count} block references", count),
    "LEADER": lambda count: ngettext("{count} leader", "{count} leaders", count),
    "LINE": lambda count: ngettext("{count} line", "{count} lines", count),
    "MESH": lambda count: ngettext("{count} mesh object", "{count} mesh objects", count),
    "MLINE": lambda count: ngettext("{count} multiline", "{count} multilines", count),
    "POINT": lambda count: ngettext("{count} point", "{count} points", count),
    "POLYLINE": lambda count: ngettext("{count} polyline", "{count} polylines", count),
    "SOLID": lambda count: ngettext("{count} filled area", "{count} filled areas", count),
    "SPLINE": lambda count: ngettext("{count} spline", "{count} splines", count),
    "TEXT": lambda count: ngettext("{count} text", "{count} texts", count),
    "XLINE": lambda count: ngettext("{count} construction line", "{count} construction lines", count),
}
_FATES = {
    Fate.READ: N_("Read: {things}."),
    Fate.SKIPPED: N_("Skipped: {things}."),
    Fate.INVISIBLE: N_("Left out what is invisible: {things}."),
}
_LONGEST_CAUSE = 200

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


class _Watched(io.BytesIO):
    """A file in memory that reports the progress of whoever reads its lines."""

    def __init__(self, content: bytes, progress: Progress) -> None:
        super().__init__(content)
        self._size = len(content)
        self._progress = progress
        self._next_report = 0

    def readline(self, size: int | None = -1, /) -> bytes:
        if self.tell() >= self._next_report:
            self._next_report += 1 << 17
            self._progress(self.tell() / self._size)
        return super().readline(size)


def read(content: bytes, progress: Progress = unwatched, for_outline: bool = False) -> LineWork:
    """The lines of model space. For an outline, curves are followed more closely, and circles count too."""
    drawing = _load(content, part_of(progress, 0.0, 0.85))
    try:
        with np.errstate(over="raise", invalid="raise"):
            expansion = Expansion(drawing, lambda: progress(0.9), for_outline)
            found = expansion.contents_of(drawing.modelspace())
    except RecursionError:
        raise InputError(
            _("The drawing is damaged: it has a curve whose numbers describe no line.")
        ) from None
    except SeileckError:
        raise
    except (
        ArithmeticError,
        AttributeError,
        DXFError,
        LookupError,
        ShapelyError,
        TypeError,
        ValueError,
    ) as error:
        raise InputError(_("The drawing is damaged: {cause}.", cause=str(error).rstrip("."))) from None
    notes = _account(found, drawing)
    code = drawing.header.get("$INSUNITS", 0)
    if code and code not in INSUNITS:
        notes.append(
            _(
                "The drawing’s unit ($INSUNITS {code}) is none of {units}.",
                code=str(code),
                units=joined(get_args(LengthUnit)),
            )
        )
    layers = dict.fromkeys(layer for origin in dict.fromkeys(found.origins) for layer in origin.layers)
    visible = [layer for layer in layers if layer.casefold() not in expansion.hidden_layers]
    return LineWork(
        found.segments,
        INSUNITS.get(code),
        origins=found.origins,
        curves=found.curves,
        usual_layers=[layer for layer in visible if layer.startswith((BAR_LAYERS, SPACE_BAR_LAYERS))]
        or visible,
        notes=notes,
        warnings=_absences(expansion),
    )


def _account(found: Contents, drawing: Drawing) -> list[str]:
    """Sentences in which each entity is counted once."""
    kinds = {fate: Counter[str]() for fate in Fate}
    for (fate, kind), count in found.census.items():
        kinds[fate][_COUNTED_AS.get(kind, kind)] += count
    notes = [
        sentence(things=joined((_counted(kind, count) for kind, count in kinds[fate].most_common()), 99))
        for fate, sentence in _FATES.items()
        if kinds[fate]
    ]
    sheets = (layout for layout in drawing.layouts if not layout.is_modelspace)
    if on_paper := sum(entity.dxftype() != "VIEWPORT" for sheet in sheets for entity in sheet):
        notes.append(
            ngettext(
                "Left out {count} object in paper space.",
                "Left out {count} objects in paper space.",
                on_paper,
            )
        )
    return notes


def _counted(kind: str, count: int) -> str:
    """Name a number of entities, as in "3 circles". A rare kind goes by its type in DXF."""
    if kind in _COUNTS:
        return _COUNTS[kind](count)
    return ngettext("{count} object of type {kind}", "{count} objects of type {kind}", count, kind=kind)


def _absences(expansion: Expansion) -> list[str]:
    """Warnings of what the drawing shows in its CAD program, but the file does not hold."""
    return [
        *(
            _(
                "The drawing refers to the external file “{file}”, whose lines are not in it. To import "
                "them, bind that reference in the CAD program.",
                file=name,
            )
            for name in sorted(expansion.external_files)
        ),
        *(
            _("The drawing uses the block “{block}”, which is missing from the file.", block=name)
            for name in sorted(expansion.missing_blocks)
        ),
    ]


def _load(content: bytes, progress: Progress) -> Drawing:
    """Parse a text or binary DXF file, or raise an InputError that says why it cannot be."""
    if content.startswith(b"AC10"):
        raise InputError(_("This is a DWG file. Save it as DXF in the CAD program."))
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(content))
        content = _as_plain_lines(content)
        if b"SECTION" not in content[:100_000]:
            raise InputError(_("This is not a DXF file."))
        if b"EOF" not in content[-4096:].upper():
            raise InputError(_("The file is cut off: it does not end with EOF."))
        check_line_count(max(content.count(b"\nLINE\n"), content.count(b"\nLINE\r")))
        return recover.read(_Watched(content, progress), errors="replace")[0]
    except (SeileckError, MemoryError):
        raise
    # On damaged files the library fails in many ways besides its own errors.
    except Exception as error:
        cause = " ".join(str(error).split())[:_LONGEST_CAUSE].rstrip(".")
        raise InputError(_("This DXF file cannot be read: {cause}.", cause=cause)) from None


def _as_plain_lines(content: bytes) -> bytes:
    """Undo what a text editor may have done to the file."""
    encoding = json.detect_encoding(content)
    if encoding != "utf-8":
        content = content.decode(encoding).encode()
    content = (content if b"\n" in content else content.replace(b"\r", b"\n")).strip(b"\r\n\x1a") + b"\n"
    is_padded = re.search(rb"SECTION[ \t]", content[:100_000])
    return b"\n".join(line.rstrip() for line in content.split(b"\n")) if is_padded else content
