"""The tables that set a section's drawn values beside the exact ones."""

import cmath
import math

from statics_core.base.numerals import NO_VALUE, fixed
from statics_core.base.report import Column, Table
from statics_core.base.text import _, ngettext
from statics_core.base.units import Quantity
from statics_core.kit.layer import Setting
from statics_core.kit.reports import Writer, writer

from ..drawn import MohrFunicular, NehlsFigures
from ..exact import SectionProperties
from ..results import SolvedSection

# The numbers of strips that are compared.
_FINER = (2, 4, 8, 16, 32, 64)
_DIGITS = 5


def tables_of(solution: SolvedSection, setting: Setting) -> list[Table]:
    """All three tables or, for a section without results, the first one empty."""
    if (exact := solution.exact) is None:
        return [_section_table(solution, [])]
    return [
        _section_table(solution, _section_rows(solution, exact, setting)),
        _finer_table(solution, exact, setting),
        _axes_table(exact, setting),
    ]


def _writer(setting: Setting, quantity: Quantity, like: float) -> Writer:
    """Write values in their customary unit, with the decimals that suit one `like` this."""
    return writer(setting.style, [like], setting.units.customary(quantity)[1], _DIGITS)


def _row(setting: Setting, name: str, quantity: Quantity, like: float, *values: float) -> tuple[str, ...]:
    return f"{name} [{setting.units.customary(quantity)[0]}]", *map(_writer(setting, quantity, like), values)


def _section_table(solution: SolvedSection, rows: list[tuple[str, ...]]) -> Table:
    columns = (
        Column("", key="name"),
        Column(_("Exact"), numeric=True, key="exact"),
        Column(_("Funicular"), numeric=True, key="funicular"),
        Column(_("Nehls"), numeric=True, key="nehls"),
    )
    caption = ngettext(
        "Exact, and drawn with {count} strip", "Exact, and drawn with {count} strips", solution.choices.strips
    )
    return Table.of(_("Section"), columns, rows, caption=caption, key="section")


def _section_rows(
    solution: SolvedSection, exact: SectionProperties, setting: Setting
) -> list[tuple[str, ...]]:
    mohr = {axis: solution.mohr(axis) for axis in "xy"}
    nehls = {axis: solution.nehls(axis) for axis in "xy"}
    size = exact.box.diagonal
    rows = [
        _row(setting, _("Area"), "area", exact.area, exact.area, solution.culmann.area, math.nan),
        _row(setting, "S x", "length", size, exact.centroid.real, mohr["y"].centroid, nehls["y"].centroid),
        _row(setting, "S y", "length", size, exact.centroid.imag, mohr["x"].centroid, nehls["x"].centroid),
    ]
    for axis, value in (("x", exact.about_x), ("y", exact.about_y)):
        drawn = mohr[axis].second_moment(mohr[axis].enclosed), nehls[axis].second_moment
        rows.append(_row(setting, f"I{axis}{axis}", "second moment", value, value, *drawn))
    symbol = "Ixy"  # untranslated
    least = exact.principal[1]
    return [*rows, _row(setting, symbol, "second moment", least, exact.product, math.nan, math.nan)]


def _finer_table(solution: SolvedSection, exact: SectionProperties, setting: Setting) -> Table:
    """How the error of the second moment falls as the strips are halved, down to the funicular curve."""
    axis = solution.choices.axis
    profile = solution.profile(axis)
    true = exact.about_x if axis == "x" else exact.about_y
    write = _writer(setting, "second moment", true)

    def with_error(value: float) -> tuple[str, str]:
        return write(value), f"{fixed(100 * (value / true - 1), 2)} %"

    def row(index: int) -> tuple[str, ...]:
        if index == len(_FINER):
            mohr = solution.mohr(axis)
            return _("curve"), write(mohr.second_moment(mohr.enclosed_by_curve)), *[NO_VALUE] * 3
        count = _FINER[index]
        mohr = MohrFunicular(profile, count)
        by_nehls = NehlsFigures(profile, count).second_moment
        return str(count), *with_error(mohr.second_moment(mohr.enclosed)), *with_error(by_nehls)

    columns = (
        Column(_("Strips"), key="strips"),
        Column(_("Mohr"), numeric=True, key="mohr"),
        Column(_("Error"), numeric=True, key="mohr-error"),
        Column(_("Nehls"), numeric=True, key="nehls"),
        Column(_("Error"), numeric=True, key="nehls-error"),
    )
    caption = _(
        "{symbol} as the strips get finer [{unit}]",
        symbol="I" + 2 * axis,
        unit=setting.units.customary("second moment")[0],
    )
    names = [*map(str, _FINER), "curve"]
    return Table(_("Finer strips"), columns, "value", names, row, caption, key="finer-strips")


def _axes_table(exact: SectionProperties, setting: Setting) -> Table:
    greatest, least, way = exact.principal
    rows = [
        _row(setting, "I₁", "second moment", greatest, greatest),
        _row(setting, "I₂", "second moment", least, least),
        _row(setting, _("Axis 1"), "angle", 100, math.degrees(cmath.phase(way))),
        *(
            _row(setting, name, "length", exact.box.diagonal, math.sqrt(max(moment, 0) / exact.area))
            for name, moment in (("i₁", greatest), ("i₂", least))
        ),
    ]
    columns = Column("", key="name"), Column(_("Exact"), numeric=True, key="exact")
    return Table.of(_("Axes"), columns, rows, caption=_("Principal axes"), key="axes")
