"""The straight lines of a DXF drawing's model space, with blocks expanded."""

import io
import itertools
import json
import logging
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.path import make_path

from ..errors import InputError, SeileckError
from ..geometry import Numbers
from ..progress import Progress, part_of, unwatched
from ..subjects.structure.model import MOST_BARS
from ..units import LengthUnit, counted
from .line_work import BAR_LAYERS, SPACE_BAR_LAYERS, LineWork

DEEPEST_NESTING = 32
INSUNITS: dict[int, LengthUnit] = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_INHERITS = "0"
_NOUNS = {"MTEXT": "text", "ATTRIB": "text", "ATTDEF": "text", "HATCH": "hatching", "3DFACE": "face"}
# The flags of a polyline that has been smoothed into a curve.
_FITTED = 2 | 4
# How far a chord may lie from its curve, as a share of the curve's size.
_SAGITTA = 2e-5
_MOST_PIECES = 10_000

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


@dataclass
class _Block:
    """Segments as (n, 2, 3), and the layer of each."""

    segments: Numbers
    layers: list[str]
    skipped: Counter[str] = field(default_factory=Counter)
    depth: int = 0


def read(content: bytes, progress: Progress = unwatched, curves: bool = False) -> LineWork:
    """With `curves`, arcs, circles, ellipses and splines become short straight pieces."""
    drawing = _load(content, part_of(progress, 0.0, 0.85))
    try:
        with np.errstate(over="raise", invalid="raise"):
            found = _Expansion(drawing, lambda: progress(0.9), curves).of(drawing.modelspace(), ())
    except RecursionError:
        raise InputError("the drawing is damaged: it has a curve whose numbers describe no line.") from None
    except SeileckError:
        raise
    except (ArithmeticError, AttributeError, TypeError, ValueError) as error:
        raise InputError(f"the drawing is damaged: {str(error).rstrip('.')}.") from None
    notes = []
    if found.skipped:
        notes.append(
            f"Skipped {', '.join(counted(count, noun) for noun, count in found.skipped.most_common())}."
        )
    code = drawing.header.get("$INSUNITS", 0)
    if code and code not in INSUNITS:
        notes.append(f"The drawing's unit ($INSUNITS {code}) is none of mm, cm, m, in and ft.")
    hidden = {layer.dxf.name.casefold() for layer in drawing.layers if layer.is_off() or layer.is_frozen()}
    visible = [layer for layer in dict.fromkeys(found.layers) if layer.casefold() not in hidden]
    usual = [layer for layer in visible if layer.startswith((BAR_LAYERS, SPACE_BAR_LAYERS))] or visible
    return LineWork.of(
        found.segments, INSUNITS.get(code), layers=found.layers, usual_layers=usual, notes=notes
    )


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
        _check_count(max(content.count(b"\nLINE\n"), content.count(b"\nLINE\r")))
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


class _Expansion:
    """Each block is read once, however often it is used, and its size is known before it is copied."""

    def __init__(self, drawing: Any, tick: Callable[[], None], curves: bool) -> None:
        self._drawing, self._tick, self._curves = drawing, tick, curves
        self._blocks: dict[str, _Block] = {}

    def of(self, entities: Iterable[Any], within: tuple[str, ...]) -> _Block:
        own: list[Any] = []
        block, inserted, layers = _Block(np.empty(0), []), [], list[str]()
        for index, entity in enumerate(entities):
            if index % 5000 == 0:
                self._tick()
            if entity.dxftype() != "INSERT":
                pieces = list((_all_pieces if self._curves else _straight_pieces)(entity, block.skipped))
                own += pieces
                block.layers += [entity.dxf.layer] * len(pieces) if pieces else []
            elif (inner := self._block(entity.dxf.name, within)) is None:
                block.skipped["missing block"] += 1
            else:
                _check_count(len(own) + len(layers) + entity.mcount * len(inner.layers))
                block.skipped.update({noun: count * entity.mcount for noun, count in inner.skipped.items()})
                block.depth = max(block.depth, inner.depth + 1)
                for copy in (
                    (entity.multi_insert() if entity.mcount > 1 else [entity]) if inner.layers else ()
                ):
                    matrix = np.array(list(copy.matrix44().rows()))
                    inserted.append(inner.segments @ matrix[:3, :3] + matrix[3, :3])
                    layers += [entity.dxf.layer if layer == _INHERITS else layer for layer in inner.layers]
            _check_count(len(own) + len(layers))
        block.segments = np.concatenate([np.array(own, dtype=float).reshape(-1, 2, 3), *inserted])
        block.layers += layers
        return block

    def _block(self, name: str, within: tuple[str, ...]) -> _Block | None:
        if name in within:
            raise InputError(f'the block "{name}" contains itself.')
        if name not in self._blocks and len(within) < DEEPEST_NESTING:
            if (definition := self._drawing.blocks.get(name)) is None:
                return None
            self._blocks[name] = self.of(definition, (*within, name))
        if name not in self._blocks or len(within) + self._blocks[name].depth >= DEEPEST_NESTING:
            raise InputError(f"blocks are nested more than {DEEPEST_NESTING} deep, which is the limit.")
        return self._blocks[name]


def _check_count(lines: int) -> None:
    if lines > MOST_BARS:
        raise InputError(
            f"with its blocks expanded the drawing has more than {MOST_BARS:,} lines, which is the limit."
        )


def _straight_pieces(entity: Any, skipped: Counter[str]) -> Iterator[Any]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield entity.dxf.start.xyz, entity.dxf.end.xyz
        return
    if kind == "LWPOLYLINE":
        points = list(entity.vertices_in_wcs())
        bulges = [bulge for (bulge,) in entity.get_points("b")]
        closed = entity.closed
    elif (
        kind == "POLYLINE"
        and (entity.is_2d_polyline or entity.is_3d_polyline)
        and not entity.dxf.flags & _FITTED
    ):
        points = list(entity.points_in_wcs())
        bulges = [vertex.dxf.bulge for vertex in entity.vertices]
        closed = entity.is_closed
    else:
        skipped["curved or meshed polyline" if kind == "POLYLINE" else _NOUNS.get(kind, kind.lower())] += 1
        return
    for start, end, bulge in zip(points, points[1:] + points[: int(closed)], bulges, strict=False):
        if bulge:
            skipped["curved polyline piece"] += 1
        else:
            yield start.xyz, end.xyz


def _all_pieces(entity: Any, skipped: Counter[str]) -> Iterator[Any]:
    kind = entity.dxftype()
    if kind in ("LWPOLYLINE", "POLYLINE") and entity.has_arc:
        for part in entity.virtual_entities():
            yield from _all_pieces(part, skipped)
        return
    if kind in ("ARC", "CIRCLE"):
        points = entity.flattening(2 * _SAGITTA * abs(entity.dxf.radius)) if entity.dxf.radius else ()
    elif kind in ("ELLIPSE", "SPLINE"):
        size = np.ptp([point.xyz for point in make_path(entity).control_vertices()] or [[0.0]], axis=0).max()
        points = entity.flattening(_SAGITTA * size) if size else ()
    else:
        yield from _straight_pieces(entity, skipped)
        return
    points = [point.xyz for point in itertools.islice(points, _MOST_PIECES + 1)]
    if len(points) > _MOST_PIECES:
        raise InputError(f"a curve would need more than {_MOST_PIECES:,} straight pieces.")
    yield from itertools.pairwise(points)
