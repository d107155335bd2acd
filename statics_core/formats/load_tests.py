"""A pile's load test, as it comes from a spreadsheet or a logger."""

from statics_core.base.units import Units
from statics_core.kit.tools import LoadTest

from .table_headings import KnownColumn, Layout
from .table_reader import UNIT_COLUMNS, TableReader

_SETTLEMENT = KnownColumn(
    "settlement",
    (".*(settl|setz|tassement).*", ".*(displ|deplacement|mov|heave|hebung|verschiebung|weg).*", "[swu]"),
    "movement",
)
_LOAD = KnownColumn(
    "load", ("(?!.*(step|stage|stufe|cycle)).*(load|force|last|kraft|charge).*", "[pqfr]"), "force"
)
_LOAD_TEST = Layout((_SETTLEMENT, _LOAD), UNIT_COLUMNS, may_lack_headings=True)


def read_text(text: str, units: Units, decimal: str | None = None) -> LoadTest:
    """Read the settlements and loads of a load test.

    Without a unit, settlements are in millimetres or inches, and loads in the drawing's unit.
    """
    reading = TableReader(text, [_LOAD_TEST]).read(decimal)
    amounts = reading.tables[_LOAD_TEST].amounts
    return LoadTest(
        amounts[_SETTLEMENT].in_units(units, bare=units.customary("movement")[1]),
        amounts[_LOAD].in_units(units),
        reading.notes,
    )
