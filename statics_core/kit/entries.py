"""The inspector's entries and the drags that every subject has."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from statics_core.base.geometry import angle_of, direction_of, dot
from statics_core.base.rounding import round_down, tidy
from statics_core.base.text import _, pgettext
from statics_core.base.units import Quantity
from statics_core.drawing.symbols import ARROW_GROWTH, arrow_ray

from .edits import Drag, Edit
from .inspector import Property

# A dragged load is rounded to this many degrees, and to about this many steps up to the largest load.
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
    """A row of the inspector for one value of several objects; if they differ in it, it is shown empty.

    `edit` gives the new inputs for a typed value, and `command` names that change in the undo list.
    """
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
    """The two rows for a point's x and y. `name` tells it from other points in the same group."""
    label_x, label_y = (_("{name} x", name=name), _("{name} y", name=name)) if name else ("x", "y")
    return [
        entry(label_x, [point.real], command, lambda x: move(complex(x, point.imag)), quantity),
        entry(label_y, [point.imag], command, lambda y: move(complex(point.real, y)), quantity),
    ]


def force_entries(
    forces: Sequence[complex], command: str, edit: Callable[[list[complex]], Any]
) -> list[Property]:
    """The four rows for forces that are edited together: both components, the size and the angle."""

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
        part(
            pgettext("of a force", "Size"),
            "force",
            abs,
            lambda force, value: value * direction_of(way(force)),
        ),
        part(_("Angle"), "angle", way, lambda force, value: abs(force) * direction_of(value)),
    ]


def on_step(value: float, scale: float, rounded: bool = True) -> float:
    """A dragged value, rounded to about half a millimetre on the screen."""
    step = round_down(0.5 / scale)
    return tidy(round(value / step) * step if rounded else value)


def on_steps(point: complex, scale: float, rounded: bool) -> complex:
    """A dragged point, with both coordinates rounded as by `on_step`."""
    return complex(on_step(point.real, scale, rounded), on_step(point.imag, scale, rounded))


def dragged_force(force: complex, before: complex, ray: complex, reference: float, rounded: bool) -> complex:
    """The force whose arrow's outer end has moved from `before` to `ray`, in millimetres from its point."""
    step = round_down(reference / _LOAD_STEPS)
    sense = -1 if dot(force, before) <= 0 else 1
    size = max(abs(force) + (abs(ray) - abs(before)) / ARROW_GROWTH * reference, step)
    angle = angle_of(sense * ray)
    if rounded:
        size = round(size / step) * step
        angle = round(angle / _ANGLE_STEP) * _ANGLE_STEP
    return size * direction_of(angle)


def drag_load_grip(force: complex, reference: float, scale: float, change: Callable[[complex], Any]) -> Drag:
    """The drag of the outer end of a load's arrow, which changes its size and direction."""
    ray = arrow_ray(force, reference)
    return Drag(
        _("Change load"),
        0j,
        lambda to, rounded: change(dragged_force(force, ray, ray + to * scale, reference, rounded)),
    )
