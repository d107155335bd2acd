"""The lines that a CAD program shows of a drawing, with its blocks expanded, and a count of the rest."""

import itertools
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

import numpy as np
import shapely
from ezdxf.xclip import XClip

from statics_core.base.errors import InputError
from statics_core.base.geometry import Indices, Numbers
from statics_core.base.text import _
from statics_core.subjects.structure.model.structure import MOST_BARS

from .dxf_shapes import runs_of
from .line_work import STRAIGHT, LineOrigin

DEEPEST_NESTING = 32
_MOST_CURVE_PIECES = 2_000_000
# What lies on this layer in a block takes the layer of the block's reference.
_INHERITS = "0"
_DYNAMIC_BLOCK, _HANDLE = "AcDbBlockRepBTag", 1005


class Fate(Enum):
    """What became of an entity."""

    READ = auto()
    SKIPPED = auto()
    INVISIBLE = auto()


@dataclass
class Contents:
    """What a block, or model space, holds once the blocks in it are expanded.

    `segments` are (n, 2, 3), with `origins` and `curves` as in a LineWork. `census` counts the entities by
    their fate and their DXF type. `depth` is how deep blocks are nested in it.
    """

    segments: Numbers = field(default_factory=lambda: np.empty((0, 2, 3)))
    origins: list[LineOrigin] = field(default_factory=list)
    curves: Indices = field(default_factory=lambda: np.empty(0, dtype=np.intp))
    census: Counter[tuple[Fate, str]] = field(default_factory=Counter)
    depth: int = 0


def check_line_count(lines: int) -> None:
    """Refuse a drawing that has more lines than a structure may have bars."""
    if lines > MOST_BARS:
        raise InputError(
            _(
                "With its blocks expanded, the drawing has more than {limit} lines, which is the limit.",
                limit=MOST_BARS,
            )
        )


class Expansion:
    """Reads each block once, however often it is used, and knows its size before it is copied.

    Afterwards `external_files` and `missing_blocks` name what the drawing refers to but does not hold.
    """

    def __init__(self, drawing: Any, tick: Callable[[], None], for_outline: bool) -> None:
        self._drawing = drawing
        self._tick = tick
        self._for_outline = for_outline
        self._blocks: dict[str, Contents] = {}
        self._frozen = {layer.dxf.name.casefold() for layer in drawing.layers if layer.is_frozen()}
        self.hidden_layers = self._frozen | {
            layer.dxf.name.casefold() for layer in drawing.layers if layer.is_off()
        }
        self.external_files: set[str] = set()
        self.missing_blocks: set[str] = set()

    def contents_of(self, entities: Iterable[Any], within: tuple[str, ...] = ()) -> Contents:
        """Gather the lines of these entities. `within` names the blocks that they stand in."""
        own, inserted = _Collector(self._for_outline), _Collector(self._for_outline)
        census = Counter[tuple[Fate, str]]()
        depth = 0
        for index, entity in enumerate(entities):
            if index % 5000 == 0:
                self._tick()
            kind = entity.dxftype()
            if _is_invisible(entity):
                census[Fate.INVISIBLE, kind] += 1
            elif kind != "INSERT":
                census[Fate.READ if own.add_entity(entity) else Fate.SKIPPED, kind] += 1
            elif (block := self._block(entity.dxf.name, within)) is None:
                census[Fate.SKIPPED, kind] += 1
            else:
                census[Fate.READ, kind] += 1
                census.update((Fate.SKIPPED, "ATTRIB") for __ in entity.attribs)
                census.update({key: count * entity.mcount for key, count in block.census.items()})
                depth = max(depth, block.depth + 1)
                self._insert(entity, _clipped(block, entity), inserted)
            check_line_count(own.lines + inserted.lines)
        return Contents(*own.followed_by(inserted), census, depth)

    def _insert(self, reference: Any, block: Contents, into: "_Collector") -> None:
        if not block.origins:
            return
        into.make_room(block.curves, reference.mcount)
        name = self._name_of(reference.dxf.name)
        layer = reference.dxf.layer
        placed = {origin: self._placed(origin, name, layer) for origin in set(block.origins)}
        origins = list(map(placed.__getitem__, block.origins))
        for copy in reference.multi_insert() if reference.mcount > 1 else [reference]:
            matrix = np.array(list(copy.matrix44().rows()))
            into.add_copy(block.segments @ matrix[:3, :3] + matrix[3, :3], origins, block.curves)

    def _placed(self, origin: LineOrigin, block: str, layer: str) -> LineOrigin:
        """The origin of a line once its block is inserted on a layer.

        A frozen layer hides the whole of a block that is inserted on it. One that is only switched off hides
        just the lines that take their layer from it.
        """
        layers = [layer if own == _INHERITS else own for own in origin.layers]
        if layer.casefold() in self._frozen:
            layers = [layer, *(own for own in layers if own.casefold() in self.hidden_layers)]
        return LineOrigin(tuple(dict.fromkeys(layers)), origin.blocks | {block})

    def _name_of(self, block: str) -> str:
        """The name by which the user knows a block.

        A dynamic block that was changed is stored as a nameless copy, which points to the original.
        """
        record = self._drawing.blocks.get(block).block_record
        if not record.has_xdata(_DYNAMIC_BLOCK):
            return str(record.dxf.name)
        handle = record.get_xdata(_DYNAMIC_BLOCK).get_first_value(_HANDLE, "")
        original = self._drawing.entitydb.get(handle)
        return str((original if original and original.dxftype() == "BLOCK_RECORD" else record).dxf.name)

    def _block(self, name: str, within: tuple[str, ...]) -> Contents | None:
        """The contents of a block, or None if the file does not hold them."""
        if name in within:
            raise InputError(_("The block “{block}” contains itself.", block=name))
        if name not in self._blocks and len(within) < DEEPEST_NESTING:
            if (definition := self._drawing.blocks.get(name)) is None:
                self.missing_blocks.add(name)
                return None
            if (definition.block.is_xref or definition.block.is_xref_overlay) and not len(definition):
                self.external_files.add(definition.block.dxf.xref_path or name)
                return None
            self._blocks[name] = self.contents_of(definition, (*within, name))
        if name not in self._blocks or len(within) + self._blocks[name].depth >= DEEPEST_NESTING:
            raise InputError(
                _("Blocks are nested more than {limit} deep, which is the limit.", limit=DEEPEST_NESTING)
            )
        return self._blocks[name]


def _is_invisible(entity: Any) -> bool:
    """Whether an entity is marked invisible. One of a kind unknown to the library has no such mark."""
    return bool(entity.dxf.is_supported("invisible") and entity.dxf.invisible)


def _clipped(block: Contents, reference: Any) -> Contents:
    """The part of a block that shows within the clipping frame of its reference, if that has one."""
    if not reference.has_extension_dict or not (clip := XClip(reference)).is_clipping_enabled:
        return block
    path = clip.get_block_clipping_path()
    frame = shapely.make_valid(shapely.Polygon([(corner.x, corner.y) for corner in path.inner_polygon()]))
    cut = shapely.difference if path.is_inverted_clip else shapely.intersection
    parts, rows = shapely.get_parts(cut(shapely.linestrings(block.segments), frame), return_index=True)
    is_line = shapely.length(parts) > 0
    parts = parts[is_line]
    rows = rows[is_line]
    ends = [shapely.get_coordinates(shapely.get_point(parts, end), include_z=True) for end in (0, -1)]
    return Contents(np.stack(ends, axis=1), [block.origins[row] for row in rows], block.curves[rows])


class _Collector:
    """Gathers segments, and counts them against the limits. Among bars, a whole curve counts as one line."""

    def __init__(self, for_outline: bool) -> None:
        self._for_outline = for_outline
        self._batches: list[Numbers] = []
        self._loose: list[Any] = []
        self._origins: list[LineOrigin] = []
        self._curves: list[int] = []
        self._on_layer: dict[str, LineOrigin] = {}
        self._curve_count = self._pieces = self.lines = 0

    def add_entity(self, entity: Any) -> bool:
        """Take an entity's lines, and say whether it has any. A closed curve among bars is a mere symbol."""
        runs = runs_of(entity, self._for_outline)
        if not self._for_outline:
            runs = [run for run in runs if len(run) == 2 or not _is_closed(run)]
        if not runs:
            return False
        if (layer := entity.dxf.layer) not in self._on_layer:
            self._on_layer[layer] = LineOrigin((layer,))
        for run in runs:
            pieces = len(run) - 1
            self._loose += itertools.pairwise(run)
            self._origins += [self._on_layer[layer]] * pieces
            self._curves += [STRAIGHT] if pieces == 1 else [self._curve_count] * pieces
            self._curve_count += pieces > 1
            self._count(1, pieces)
        return True

    def make_room(self, curves: Indices, copies: int) -> None:
        """Count the copies of a block before they are made."""
        is_curved = curves != STRAIGHT
        self._count(copies * (int((~is_curved).sum()) + len(set(curves[is_curved]))), copies * len(curves))

    def add_copy(self, segments: Numbers, origins: list[LineOrigin], curves: Indices) -> None:
        self._batches.append(segments)
        self._origins += origins
        self._curves += _renumbered(curves, self._curve_count).tolist()
        self._curve_count += int(curves.max()) + 1

    def followed_by(self, other: "_Collector") -> tuple[Numbers, list[LineOrigin], Indices]:
        """The segments of this one's entities and the other's copies, with their origins and curves."""
        later = _renumbered(np.array(other._curves, dtype=np.intp), self._curve_count)
        return (
            np.concatenate([np.array(self._loose, dtype=float).reshape(-1, 2, 3), *other._batches]),
            self._origins + other._origins,
            np.concatenate([np.array(self._curves, dtype=np.intp), later]),
        )

    def _count(self, lines: int, pieces: int) -> None:
        self.lines += pieces if self._for_outline else lines
        self._pieces += pieces
        check_line_count(self.lines)
        if self._pieces > _MOST_CURVE_PIECES:
            raise InputError(
                _(
                    "The drawing’s curves would need more than {limit} straight pieces, which is the limit.",
                    limit=_MOST_CURVE_PIECES,
                )
            )


def _renumbered(curves: Indices, first: int) -> Indices:
    return np.where(curves == STRAIGHT, STRAIGHT, curves + first)


def _is_closed(run: Any) -> bool:
    points = np.array(run)
    return bool(np.abs(points[-1] - points[0]).max() <= 1e-6 * np.ptp(points, axis=0).max())
