"""The inspector's entries and the drags that every subject has."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from statics_core.base.errors import InputError
from statics_core.base.geometry import angle_of, direction_of, dot
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, tidy
from statics_core.base.units import Quantity, counted
from statics_core.drawing.symbols import ARROW_GROWTH, arrow_ray

from .edits import Drag, Edit
from .inspector import Property

_ANGLE_STEP = 5
_LOAD_STEPS = 20


def entry(
    label: str,
    values: Iterable[Any],
    command: str,
    edit: Callable[[Any], Any],
    quantity: Quantity = "text",
    **options: Any,
) -> Property:
    """One value of several objects at once; if they differ in it, it is shown empty."""
    distinct = set(values)
    common = distinct.pop() if len(distinct) == 1 else None
    return Property(
        label, common, lambda value: Edit(command, edit(value)), quantity, varies=len(distinct) > 1, **options
    )


def point_entries(
    point: complex,
    command: str,
    move: Callable[[complex], Any],
    quantity: Quantity = "length",
    name: str = "",
) -> list[Property]:
    return [
        entry(f"{name} x".strip(), [point.real], command, lambda x: move(complex(x, point.imag)), quantity),
        entry(f"{name} y".strip(), [point.imag], command, lambda y: move(complex(point.real, y)), quantity),
    ]


def force_entries(
    forces: Sequence[complex], command: str, edit: Callable[[list[complex]], Any]
) -> list[Property]:
    def way(force: complex) -> float:
        return angle_of(force or -1j)

    def part(
        label: str,
        quantity: Quantity,
        read: Callable[[complex], float],
        changed: Callable[[complex, float], complex],
    ) -> Property:
        def change(value: float) -> Any:
            return edit([changed(force, value) for force in forces])

        return entry(label, map(read, forces), command, change, quantity)

    return [
        part("Fx", "force", lambda force: force.real, lambda force, value: complex(value, force.imag)),
        part("Fy", "force", lambda force: force.imag, lambda force, value: complex(force.real, value)),
        part("Size", "force", abs, lambda force, value: value * direction_of(way(force))),
        part("Angle", "angle", way, lambda force, value: abs(force) * direction_of(value)),
    ]


def which(noun: str, names: Sequence[str]) -> str:
    """As in "joint C" or "3 joints"."""
    return f"{noun} {names[0]}" if len(names) == 1 else counted(len(names), noun)


def on_step(value: float, scale: float, rounded: bool = True) -> float:
    """A dragged value, rounded to about half a millimetre on the screen."""
    step = round_down(0.5 / scale)
    return tidy(round(value / step) * step if rounded else value)


def on_steps(point: complex, scale: float, rounded: bool) -> complex:
    return complex(on_step(point.real, scale, rounded), on_step(point.imag, scale, rounded))


def dragged_force(force: complex, before: complex, ray: complex, reference: float, rounded: bool) -> complex:
    """The force whose arrow's outer end has moved from `before` to `ray`, in millimetres from its point."""
    step, sense = round_down(reference / _LOAD_STEPS), -1 if dot(force, before) <= 0 else 1
    size = max(abs(force) + (abs(ray) - abs(before)) / ARROW_GROWTH * reference, step)
    angle = angle_of(sense * ray)
    if rounded:
        size, angle = round(size / step) * step, round(angle / _ANGLE_STEP) * _ANGLE_STEP
    return size * direction_of(angle)


def replaced(items: tuple[Any, ...], index: int, item: Any) -> tuple[Any, ...]:
    return (*items[:index], item, *items[index + 1 :])


def numbers_of(selection: Iterable[Owner], *kinds: str) -> list[int]:
    """The indices of the selected owners that are named by counting from 1."""
    return sorted({int(name) - 1 for kind, name in selection if kind in kinds})


def without_numbered(items: tuple[Any, ...], selection: Iterable[Owner], kind: str) -> tuple[Any, ...]:
    gone = numbers_of(selection, kind)
    return tuple(item for index, item in enumerate(items) if index not in gone)


def number_entry(
    label: str, value: float | None, change: Callable[[Any], Any], quantity: Quantity, optional: bool = False
) -> Property:
    return entry(
        label, [value], f"Set {label.lower()}", change, quantity, optional=optional, hint="none" * optional
    )


def whole(value: float, what: str) -> int:
    if value % 1:
        raise InputError(f"the number of {what} must be whole.")
    return int(value)


def field_entry(
    record: Any, change: Callable[..., Any], label: str, key: str, quantity: Quantity, optional: bool = False
) -> Property:
    """`change` takes the new value under the field's name."""
    return number_entry(label, getattr(record, key), lambda value: change(**{key: value}), quantity, optional)


def drag_load_grip(force: complex, reference: float, scale: float, change: Callable[[complex], Any]) -> Drag:
    ray = arrow_ray(force, reference)
    return Drag(
        "Change load",
        0j,
        lambda to, rounded: change(dragged_force(force, ray, ray + to * scale, reference, rounded)),
    )
