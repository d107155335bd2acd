"""Placing, dragging and inspecting a cable's ends, loads and the condition that fixes it."""

import math
from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, round_near, tidy, tidy_point
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure
from statics_core.drawing.symbols import ARROW_GROWTH, BAND_HEIGHT
from statics_core.kit.edits import Drag, Edit
from statics_core.kit.entries import entry, numbers_of, on_step, point_entries, replaced
from statics_core.kit.inspector import Group, Property
from statics_core.kit.tools import FORCE_VALUES, Gesture, Placed, Tool, Value

from .model import CONDITIONS, Cable, CableLoad, Hanging, changed_cable
from .results import HungCable

_QUANTITIES: dict[str, Quantity] = {"sag": "length", "length": "length", "thrust": "force"}
_LOAD_STEPS = 20


def _with_end(hanging: Hanging, index: int, point: complex) -> Hanging:
    return changed_cable(hanging, ends=replaced(hanging.cable.ends, index, tidy_point(point)))


def _with_load(hanging: Hanging, index: int, **values: float | None) -> Hanging:
    if any((values.get(key) or 0.0) <= 0 for key in values.keys() & {"force", "line"}):
        raise InputError("a cable’s loads act downwards, and must be more than zero.")
    loads = hanging.cable.loads
    return changed_cable(hanging, loads=replaced(loads, index, replace(loads[index], **values)))


def fixed_by(hanging: Hanging, condition: str, value: float) -> Hanging:
    if value <= 0:
        raise InputError(f"the {condition} must be more than zero: a loaded cable hangs below its chord.")
    return changed_cable(hanging, **{condition: value})


def drag_cable(
    solution: HungCable, owner: Owner, measure: Measure, scale: float, reference: tuple[float, float]
) -> Drag:
    """Dragging the sag, the length, the pole or the cable itself makes that the condition that fixes it."""
    hanging, cable, shape, (kind, name) = solution.hanging, solution.cable, solution.shape, owner
    way = math.copysign(1, cable.chord.real)

    def setting(condition: str, read: Callable[[complex], float], start: float) -> Drag:
        return Drag(
            f"Change {condition}",
            0j,
            lambda to, rounded: fixed_by(hanging, condition, on_step(start + read(to), scale, rounded)),
        )

    if kind == "pole" and shape:
        return setting("thrust", lambda to: way * to.real, shape.thrust)
    if measure == "force":
        raise InputError("the force plan follows from the cable. Drag the pole to change the thrust.")
    if kind == "end":
        return Drag(
            "Move end",
            complex(*cable.ends[int(name) - 1]),
            lambda to, _: _with_end(hanging, int(name) - 1, to),
            frozenset([name]),
        )
    if kind == "sag" and shape:
        return setting("sag", lambda to: -to.imag, solution.sag(shape))
    if kind == "length" and shape:
        return Drag(
            "Change length",
            0j,
            lambda to, rounded: fixed_by(
                hanging, "length", on_step(shape.length + to.real, 2.5 * scale, rounded)
            ),
        )
    if kind in ("through", "cable", "ray"):
        grip = complex(*cable.through) if kind == "through" and cable.through else None
        return Drag(
            "Lead the cable through a point",
            grip,
            lambda to, _: changed_cable(hanging, through=tidy_point(to)),
            frozenset(["through"]),
        )
    if kind == "line":
        return Drag(
            "Change line load",
            0j,
            lambda to, rounded: changed_cable(
                hanging, line=_resized(cable.line, to.imag * scale / BAND_HEIGHT, reference[1], rounded)
            ),
        )
    index = int(name) - 1
    load = cable.loads[index]

    def move(to: complex, rounded: bool) -> Hanging:
        if kind == "load-grip":
            return _with_load(
                hanging,
                index,
                force=_resized(load.force, -to.imag * scale / ARROW_GROWTH, reference[0], rounded),
            )
        start = (load.start or 0.0) if load.at is None else load.at
        run = 0.0 if load.at is not None else (cable.span if load.end is None else load.end) - start
        start = tidy(min(max(on_step(start + way * to.real, scale / 3, rounded), 0.0), cable.span - run))
        if load.at is not None:
            return _with_load(hanging, index, at=start)
        return _with_load(
            hanging,
            index,
            start=start or None,
            end=tidy(start + run),
            line=_resized(load.line, to.imag * scale / BAND_HEIGHT, reference[1], rounded),
        )

    return Drag("Change load", 0j, move)


def _resized(size: float | None, share: float, reference: float, rounded: bool) -> float:
    step = round_down(reference / _LOAD_STEPS)
    growth = round(share * reference / step) * step if rounded else share * reference
    return tidy(max((size or 0.0) + growth, min(step, size or step)))


def inspect_cable(solution: HungCable, selection: Collection[Owner]) -> list[Group]:
    hanging, cable, groups = solution.hanging, solution.cable, []
    for index in numbers_of(selection, "end"):
        groups.append(
            Group(
                f"End {index + 1}",
                point_entries(complex(*cable.ends[index]), "Move end", partial(_with_end, hanging, index)),
            )
        )
    for index in numbers_of(selection, "cable-load")[:1]:
        load = cable.loads[index]

        def number(
            label: str, key: str, value: float | None, quantity: Quantity, index: int = index
        ) -> Property:
            return entry(
                label,
                [value],
                "Change load",
                lambda typed: _with_load(hanging, index, **{key: typed}),
                quantity,
            )

        if load.at is not None:
            entries = [number("At", "at", load.at, "length"), number("Size", "force", load.force, "force")]
        else:
            entries = [
                number("From", "start", load.start or 0.0, "length"),
                number("To", "end", cable.span if load.end is None else load.end, "length"),
                number("Size", "line", load.line, "line load"),
            ]
        groups.append(Group("Load, measured level from end 1", entries))
    return groups or [_condition(solution), *_properties(hanging)]


def _condition(solution: HungCable) -> Group:
    hanging, cable, shape = solution.hanging, solution.cable, solution.shape
    now: dict[str, Any] = solution.values(shape) if shape else {}
    now[cable.condition] = getattr(cable, cable.condition)

    def switch(condition: str) -> Hanging:
        if shape is None:
            raise InputError(f"the cable has no shape to keep; type its {condition} instead.")
        if condition != "through":
            return fixed_by(hanging, condition, tidy(now[condition]))
        return changed_cable(
            hanging, through=cable.through or tidy_point(solution.point(shape, shape.span / 4))
        )

    entries = [
        entry("Fixed by", [cable.condition], "Change what fixes the cable", switch, choices=CONDITIONS)
    ]
    entries += [
        entry(key.capitalize(), [now.get(key)], f"Change {key}", partial(fixed_by, hanging, key), quantity)
        for key, quantity in _QUANTITIES.items()
    ]
    if cable.through:
        entries += point_entries(
            complex(*cable.through),
            "Move point",
            lambda to: changed_cable(hanging, through=tidy_point(to)),
            name="Point",
        )
    return Group("Shape", entries)


def _properties(hanging: Hanging) -> list[Group]:
    def number(label: str, key: str, quantity: Quantity, hint: str = "") -> Property:
        def change(value: float | None) -> Hanging:
            if (value or 0.0) < 0 and quantity != "number":
                raise InputError(f"{label} cannot be negative; a cable’s loads act downwards.")
            return changed_cable(hanging, **{key: value or None})

        return entry(
            label,
            [getattr(hanging.cable, key)],
            f"Set {label} of the cable",
            change,
            quantity,
            optional=True,
            hint=hint,
        )

    return [
        Group(
            "Weight per cable length, line load per level length",
            [number("Weight", "weight", "line load"), number("Line", "line", "line load")],
        ),
        Group(
            "Change of temperature",
            [
                number("α", "expansion", "number", "12e-6"),
                number("ΔT", "temperature", "number"),
                number("E", "modulus", "stress"),
                number("A", "area", "area"),
            ],
        ),
    ]


def _station(cable: Cable, point: complex) -> float:
    if not 0 <= (station := tidy(cable.station(point))) <= cable.span * (1 + 1e-12):
        raise InputError("a load must lie between the cable’s ends.")
    return min(station, cable.span)


def _size(placed: Placed) -> float:
    if placed.values[0] <= 0:
        raise InputError(
            "a cable’s loads act downwards, and must be more than zero; set the size above the plan."
        )
    return placed.values[0]


def _place_load(placed: Placed) -> Edit:
    cable = placed.inputs.cable
    load = CableLoad(_station(cable, placed.point), _size(placed))
    return Edit(
        "Place load",
        changed_cable(placed.inputs, loads=(*(other for other in cable.loads if other.at != load.at), load)),
    )


def _place_line(placed: Placed) -> Edit:
    cable = placed.inputs.cable
    start, end = sorted(_station(cable, point) for point in placed.points)
    if start == end:
        raise InputError("a line load needs two points that are not plumb above each other.")
    load = CableLoad(line=tidy(_size(placed)), start=start or None, end=None if end == cable.span else end)
    return Edit("Place line load", changed_cable(placed.inputs, loads=(*cable.loads, load)))


def _span(placed: Placed) -> Edit:
    """It gets a sag of an eighth of its span, since its length or point would hardly suit the new ends."""
    start, end = placed.points
    sag = round_near(abs((end - start).real) / 8 or 1.0)
    return Edit(
        "Span the cable", changed_cable(placed.inputs, ends=(tidy_point(start), tidy_point(end)), sag=sag)
    )


def _through(placed: Placed) -> Edit:
    return Edit(
        "Lead the cable through a point", changed_cable(placed.inputs, through=tidy_point(placed.point))
    )


PLACEMENTS = (
    Tool(
        "cable",
        Gesture.SPAN,
        ("Cable: click its first end. It keeps its loads.", "Cable: click its other end."),
        _span,
    ),
    Tool(
        "load",
        Gesture.POINT,
        ("Load: click on, above or below the place where it hangs.",),
        _place_load,
        FORCE_VALUES[:1],
    ),
    Tool(
        "line-load",
        Gesture.SPAN,
        ("Line load, per level length: click where it starts.", "Line load: click where it ends."),
        _place_line,
        (Value("Load", "line load", 5.0),),
    ),
    Tool(
        "through",
        Gesture.POINT,
        ("Through: click a point below the chord that the cable is to pass.",),
        _through,
    ),
)
