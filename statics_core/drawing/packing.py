"""Blocks in rows and columns. A size is width + i·height."""

from collections.abc import Mapping
from typing import NamedTuple

from statics_core.base.geometry import Box

GUTTER = 4.0


class Stack(NamedTuple):
    """Named blocks or further stacks, from left to right or, if `upright`, from top to bottom."""

    upright: bool
    items: tuple["str | Stack", ...]


def row(*items: str | Stack) -> Stack:
    return Stack(False, items)


def column(*items: str | Stack) -> Stack:
    return Stack(True, items)


def needed(item: str | Stack, sizes: Mapping[str, complex]) -> complex:
    """The size that a block or a stack needs. A block that is not among the sizes is left out."""
    if isinstance(item, str):
        return sizes.get(item, 0j)
    parts = [size for part in item.items if (size := needed(part, sizes))]
    if not parts:
        return 0j
    widths, heights = [part.real for part in parts], [part.imag for part in parts]
    gutters = GUTTER * (len(parts) - 1)
    return (
        complex(max(widths), sum(heights) + gutters)
        if item.upright
        else complex(sum(widths) + gutters, max(heights))
    )


def fits(size: complex, room: Box) -> bool:
    return size.real <= room.width + 1e-6 and size.imag <= room.height + 1e-6


def share_out(item: str | Stack, sizes: Mapping[str, complex], room: Box, rigid: str) -> dict[str, Box]:
    """A box for each block. Spare room is shared equally, but the `rigid` block gets none of it."""
    if isinstance(item, str):
        return {item: room}
    parts = [part for part in item.items if needed(part, sizes)]
    total = needed(item, sizes)
    spare = room.height - total.imag if item.upright else room.width - total.real
    extra = spare / max(1, sum(part != rigid for part in parts))
    boxes: dict[str, Box] = {}
    left = room.low.real
    top = room.high.imag
    for part in parts:
        size = needed(part, sizes) + (0 if part == rigid else extra * (1 + 1j))
        if item.upright:
            box = Box(complex(left, top - size.imag), complex(room.high.real, top))
            top -= size.imag + GUTTER
        else:
            box = Box(complex(left, room.low.imag), complex(left + size.real, top))
            left += size.real + GUTTER
        boxes |= share_out(part, sizes, box, rigid)
    return boxes
