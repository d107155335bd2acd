"""A DXF file as line work, with an account of every entity in it."""

import io
import json
import logging
import re
from collections import Counter
from typing import Any

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader
from shapely.errors import ShapelyError

from statics_core.base.errors import InputError, SeileckError
from statics_core.base.progress import Progress, part_of, unwatched
from statics_core.base.text import joined
from statics_core.base.units import LengthUnit, counted

from .dxf_blocks import Contents, Expansion, Fate, check_line_count
from .line_work import BAR_LAYERS, SPACE_BAR_LAYERS, LineWork

INSUNITS: dict[int, LengthUnit] = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_NOUNS = {
    "3DFACE": "face",
    "3DSOLID": "solid",
    "ACAD_PROXY_ENTITY": "add-on object",
    "ACAD_TABLE": "table",
    "ATTDEF": "text",
    "ATTRIB": "text",
    "HATCH": "hatching",
    "INSERT": "block reference",
    "LWPOLYLINE": "polyline",
    "MESH": "mesh object",
    "MLINE": "multiline",
    "MTEXT": "text",
    "SOLID": "filled area",
    "XLINE": "construction line",
}

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


class _Watched(io.BytesIO):
    def __init__(self, content: bytes, progress: Progress) -> None:
        super().__init__(content)
        self._size, self._progress, self._next_report = len(content), progress, 0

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
        raise InputError("the drawing is damaged: it has a curve whose numbers describe no line.") from None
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
        raise InputError(f"the drawing is damaged: {str(error).rstrip('.')}.") from None
    notes = _account(found, drawing)
    code = drawing.header.get("$INSUNITS", 0)
    if code and code not in INSUNITS:
        notes.append(f"The drawing's unit ($INSUNITS {code}) is none of mm, cm, m, in and ft.")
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


def _account(found: Contents, drawing: Any) -> list[str]:
    """Sentences in which each entity is counted once."""
    kinds = {fate: Counter[str]() for fate in Fate}
    for (fate, kind), count in found.census.items():
        kinds[fate][_NOUNS.get(kind, kind.lower().replace("_", " "))] += count
    notes = [
        sentence.format(
            things=joined((counted(count, noun) for noun, count in kinds[fate].most_common()), 99)
        )
        for fate, sentence in (
            (Fate.READ, "Read {things}."),
            (Fate.SKIPPED, "Skipped {things}."),
            (Fate.INVISIBLE, "Left out what is invisible: {things}."),
        )
        if kinds[fate]
    ]
    sheets = (layout for layout in drawing.layouts if not layout.is_modelspace)
    if on_paper := sum(entity.dxftype() != "VIEWPORT" for sheet in sheets for entity in sheet):
        notes.append(f"Left out {counted(on_paper, 'object')} in paper space.")
    return notes


def _absences(expansion: Expansion) -> list[str]:
    """Warnings of what the drawing shows in its CAD program, but the file does not hold."""
    return [
        *(
            f'the drawing refers to the external file "{name}", whose lines are not in it. '
            "To import them, bind that reference in the CAD program."
            for name in sorted(expansion.external_files)
        ),
        *(
            f'the drawing uses the block "{name}", which is missing from the file.'
            for name in sorted(expansion.missing_blocks)
        ),
    ]


def _load(content: bytes, progress: Progress) -> Any:
    if content.startswith(b"AC10"):
        raise InputError("this is a DWG file; save it as DXF in the CAD program.")
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(content))
        content = _as_plain_lines(content)
        if b"SECTION" not in content[:100_000]:
            raise InputError("this is not a DXF file.")
        if b"EOF" not in content[-4096:].upper():
            raise InputError("the file is cut off: it does not end with EOF.")
        check_line_count(max(content.count(b"\nLINE\n"), content.count(b"\nLINE\r")))
        return recover.read(_Watched(content, progress), errors="replace")[0]
    except (SeileckError, MemoryError):
        raise
    # On damaged files the library fails in many ways besides its own errors.
    except Exception as error:
        raise InputError(
            f"this DXF file cannot be read: {' '.join(str(error).split())[:200].rstrip('.')}."
        ) from None


def _as_plain_lines(content: bytes) -> bytes:
    """Undo what a text editor may have done to the file."""
    encoding = json.detect_encoding(content)
    if encoding != "utf-8":
        content = content.decode(encoding).encode()
    content = (content if b"\n" in content else content.replace(b"\r", b"\n")).strip(b"\r\n\x1a") + b"\n"
    is_padded = re.search(rb"SECTION[ \t]", content[:100_000])
    return b"\n".join(line.rstrip() for line in content.split(b"\n")) if is_padded else content
