"""Values as they stand in an entry field: in their customary unit, which the caption names."""

from statics_core.base.numerals import general
from statics_core.base.units import Quantity, Units


def shown_value(value: str | float | None, quantity: Quantity = "number", units: Units | None = None) -> str:
    """The text of an entry field. It has the keyboard's minus sign, as what is typed there has."""
    if isinstance(value, str) or value is None:
        return value or ""
    size = units.customary(quantity)[1] if units else 1.0
    digits = 8 if quantity in ("length", "number") else 6
    return general(value / size, digits).replace("−", "-")


def caption(label: str, quantity: Quantity, units: Units) -> str:
    """A field's label with its unit."""
    symbol = units.customary(quantity)[0]
    return f"{label} [{symbol}]" if symbol else label
