"""A cable's tables: its main results beside those of the textbook formulas, its reactions and its corners."""

from statics_core.base.numerals import NO_VALUE
from statics_core.base.report import Column, Table
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, Message, _
from statics_core.base.units import Quantity
from statics_core.kit.layer import Setting
from statics_core.kit.reports import writer

from .results import SolvedCable
from .shape import CableCurve

# The key of each main result, its name, its quantity and its significant digits.
_ROWS: tuple[tuple[str, Message, Quantity, int], ...] = (
    ("thrust", N_("Thrust H"), "force", 6),
    ("max_tension", N_("Max. tension"), "force", 6),
    ("sag", N_("Sag f"), "length", 6),
    ("length", N_("Length L"), "length", 8),
)


def cable_tables(results: SolvedCable, setting: Setting) -> list[Table]:
    if (shape := results.shape) is None:
        return [_main_results("cable", _("Cable"), {}, {}, setting)]
    main = _main_results("cable", _("Cable"), results.values(shape), results.flat_values(), setting)
    about_formulas = _(
        "“Textbook” is by the usual formulas for a small sag, which spread the cable’s weight evenly over "
        "the span."
    )
    tables = [main.with_note(about_formulas, "formulas")]
    if results.after:
        tables.append(_after_temperature(results, shape, results.after, setting))
    tables.append(_reactions(results, shape, setting))
    if any(load.at is not None for load in results.cable.loads):
        tables.append(_corners(results, shape, setting))
    return tables


def _written(value: float | None, digits: int, setting: Setting) -> str:
    return NO_VALUE if value is None else writer(setting.style, [value], digits=digits)(value)


def _main_results(
    key: str, title: str, exact: dict[str, float], flat: dict[str, float], setting: Setting, caption: str = ""
) -> Table:
    columns = (
        Column("", key="name"),
        Column(_("True shape"), numeric=True, key="exact"),
        Column(_("Textbook"), numeric=True, key="flat"),
        Column(_("Unit"), key="unit"),
    )
    rows = [
        (
            str(name),
            _written(exact.get(result), digits, setting),
            _written(flat.get(result), digits, setting),
            setting.units.customary(quantity)[0],
        )
        for result, name, quantity, digits in _ROWS
    ]
    return Table.of(title, columns, rows, caption=caption, key=key)


def _after_temperature(
    results: SolvedCable, before: CableCurve, after: CableCurve, setting: Setting
) -> Table:
    unit, size = setting.units.customary("movement")
    exact = results.values(after)
    flat = results.flat_values(after=True)

    def added_sag(old: dict[str, float], new: dict[str, float]) -> str:
        return _written((new["sag"] - old["sag"]) / size if new else None, 4, setting)

    caption = _("After ΔT = {change}°", change=float(results.cable.temperature or 0.0))
    added = added_sag(results.values(before), exact), added_sag(results.flat_values(), flat)
    table = _main_results("after-temperature", _("After ΔT"), exact, flat, setting, caption)
    return table.followed_by([(_("Added sag"), *added, unit)])


def _reactions(results: SolvedCable, shape: CableCurve, setting: Setting) -> Table:
    unit = setting.units.force
    columns = (
        Column(_("End"), key="end"),
        Column("Rx", unit, numeric=True, key="x"),
        Column("Ry", unit, numeric=True, key="y"),
        Column("R", unit, numeric=True, key="size"),
    )
    rows = [
        (str(number), *(_written(part, 5, setting) for part in (force.real, force.imag, abs(force))))
        for number, force in enumerate(results.reactions(shape), 1)
    ]
    return Table.of(_("Reactions"), columns, rows, "end", key="reactions")


def _corners(results: SolvedCable, shape: CableCurve, setting: Setting) -> Table:
    """Where each point load hangs."""
    units = setting.units
    columns = (
        Column(_("Load"), key="load"),
        Column(_("Size"), units.force, numeric=True, key="size"),
        Column("x", units.length, numeric=True, key="x"),
        Column("y", units.length, numeric=True, key="y"),
    )
    rows = []
    for number, load in enumerate(results.cable.loads, 1):
        if load.at is not None:
            x, y = tidy_point(results.point(shape, min(load.at, shape.span)))
            rows.append((str(number), *(_written(value, 5, setting) for value in (load.force, x, y))))
    return Table.of(_("Corners"), columns, rows, "cable-load", key="corners")
