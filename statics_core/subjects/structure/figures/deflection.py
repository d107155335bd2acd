"""A truss's deflected shape, and the deflection line of one of its chords."""

import numpy as np

from statics_core.base.geometry import Box, Indices, Vectors, cross, dot, unit
from statics_core.base.numerals import brief, trimmed
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, round_near
from statics_core.base.text import _
from statics_core.drawing.figure import Marks, Shape
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales

from ..analysis.truss import Truss
from ..results.case import Case
from .diagrams import Panel, write_values
from .notation import Notation, in_words

# The largest movement is drawn about this share of the structure's size.
_SHARE = 0.045


def magnification(truss: Truss, largest: float, chosen: float | None, scales: Scales) -> float:
    """By how much displacements are magnified. What the program chose stays as it is during a drag."""
    size = Box.around(truss.places).diagonal
    if chosen:
        return min(chosen, round_down(1e3 * size / largest)) if largest else chosen
    return scales.held("shape", lambda: round_near(_SHARE * size / largest) if largest else 1.0)


def deflected(sketch: Sketch, case: Case, moves: Vectors, times: float, title: str = "") -> Vectors:
    """Draw the deflected shape under this title, and give the moved joints."""
    truss = case.truss
    moved = truss.places + times * moves
    box = Box.around(np.append(truss.places, moved))
    sketch.add([Marks(Shape.LINES, "deflected", moved[truss.topology.ends])], under=True)
    title = title or _("Deflected shape")
    caption = (
        _("{title}, true to scale", title=title)
        if times == 1
        else _("{title}, movements × {times}", title=title, times=brief(times))
    )
    sketch.caption(caption, complex(box.low.real, box.high.imag), 1j * headroom(case), "diagram-text")
    return moved


def headroom(case: Case) -> float:
    """The millimetres that names and the loads' arrows take above the truss."""
    heights = case.truss.places.imag
    is_loaded_above = case.train or (heights[case.loading.loaded] >= heights.mean()).any()
    return 26.0 if is_loaded_above else 12.0


def chord_panel(truss: Truss, joints: Indices, moves: Vectors, times: float, notation: Notation) -> Panel:
    """Each joint's movement square to the line between the chord's ends."""
    places = truss.places[joints]
    names = truss.topology.joint_names[joints]
    along = complex(unit(places[-1] - places[0])) or 1
    along = -along if dot(along, 1 + 1e-9j) < 0 else along
    feet = places[0] + along * dot(places - places[0], along)
    amounts = cross(along, moves[joints])
    tips = feet + 1j * along * times * amounts

    def draw(sketch: Sketch) -> None:
        sketch.area("diagram", np.concatenate([feet[:1], tips, feet[-1:]]))
        sketch.lines("axis", feet[[0, -1]])
        for name, foot, tip in zip(names, feet.tolist(), tips.tolist(), strict=True):
            sketch.lines("trial", [foot, tip], Owner("joint", name))
        order = np.argsort(-np.abs(amounts), kind="stable")
        write = notation.movements(moves)
        size = Box.around(truss.places).diagonal
        texts = [trimmed(write(abs(amount))) for amount in amounts[order].tolist()]
        write_values(sketch, tips[order], (1j * along * np.sign(amounts))[order], texts, size)

    title = _(
        "Deflection line of {first}–{last} [{unit}], × {times}",
        first=names[0],
        last=names[-1],
        unit=notation.movement_unit,
        times=brief(times),
    )
    return Panel(title, np.append(feet, tips), draw, "chord")


def largest_movement(truss: Truss, moves: Vectors, notation: Notation) -> str:
    joint = int(np.argmax(np.abs(moves) >= np.abs(moves).max() * (1 - 1e-9)))
    if not (move := moves.item(joint)):
        return _("No joint moves.")
    return _(
        "Joint {joint} moves most: {move}.",
        joint=truss.topology.joint_names[joint],
        move=in_words(move, notation.units),
    )
