"""The printed sheet: plans at stated scales, tables, legend and title block, on as many pages as it takes."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..geometry import Box
from ..report import Finding, Table
from ..units import Units
from .arrangement import (
    HEADING_HEIGHT,
    TABLES,
    TILE_OVERLAP,
    Arrangement,
    Plan,
    PlanOnSheet,
    arrange,
    tile_step,
)
from .figure import Measure
from .keys import SCALE_BAR_HEIGHT, LegendEntry, scale_bar
from .paper import PAPERS, SheetSettings
from .plate import Plate, line, write
from .projection import project
from .tables import TableOnPaper, flow, possible_sizes
from .title_block import Border, Entry

_LONGEST_SCALE_BAR = 50.0
_REGISTER_MARK = 3.0


@dataclass(frozen=True)
class SheetContent:
    title: str
    case: str
    units: Units
    plans: Sequence[Plan]
    tables: Sequence[Table]
    legend: Sequence[LegendEntry]
    notes: Sequence[Finding]


@dataclass(frozen=True)
class Sheet:
    """`scales` has the stated scale of each plan, by what it measures."""

    title: str
    size: complex
    pages: list[Plate]
    scales: dict[Measure, str]
    warnings: list[str]


def compose(content: SheetContent, settings: SheetSettings, date: str) -> Sheet:
    border = Border(PAPERS[settings.paper], content.legend, content.notes)
    locks = {"length": settings.scale, "force": settings.force_scale}
    plans = [
        PlanOnSheet(plan, content.units, locks[plan.measure]) for plan in content.plans if plan.figure.marks
    ]
    tables = [TableOnPaper(table) for table in content.tables if len(table.names)]
    arrangement = arrange(plans, possible_sizes(tables, border.room.height), border.room)
    scales = {plan.plan.measure: plan.stated(arrangement.numbers[plan.plan.measure]) for plan in plans}

    pages = list(_plan_pages(plans, arrangement, border.room))
    warnings = []
    if len(pages) > 1:
        warnings.append(
            f"The drawing does not fit on {settings.paper} at "
            f"{' and '.join(scales.values())}, so it is tiled "
            f"over {len(pages)} pages. Choose larger paper or a smaller scale to get one page."
        )
    if TABLES in arrangement.boxes:
        pages[0] += itertools.chain.from_iterable(flow(tables, arrangement.boxes[TABLES]))
    else:
        pages += flow(tables, border.room)
    heading = [
        Entry("Title", content.title or "Untitled", 128, "title"),
        Entry("Load case", content.case, 52, "heading"),
    ]
    details = [
        Entry("Author", settings.author, 48),
        Entry("Date", date, 24),
        Entry("Units", f"{content.units.length}, {content.units.force}", 20),
        Entry("Length scale", scales.get("length", "–"), 36),
        Entry("Force scale", scales.get("force", "–"), 34),
    ]
    framed = [
        page + border.draw((heading, [*details, Entry("Sheet", f"{number} / {len(pages)}", 18)]))
        for number, page in enumerate(pages, 1)
    ]
    return Sheet(content.title, PAPERS[settings.paper], framed, scales, warnings)


def _plan_pages(plans: list[PlanOnSheet], arrangement: Arrangement, room: Box) -> Iterator[Plate]:
    step = tile_step(room)
    for row, column in itertools.product(range(arrangement.rows), range(arrangement.columns)):
        shift = complex(-column * step.real, row * step.imag)
        plate, reserved = _register_marks(arrangement, row, column, room)
        for plan in plans:
            box = arrangement.boxes[plan.plan.measure].moved(shift)
            plate += _plan_plate(plan, arrangement.numbers[plan.plan.measure], box, room, reserved)
        yield plate


def _plan_plate(plan: PlanOnSheet, number: float, box: Box, room: Box, reserved: list[Box]) -> Plate:
    scale, plate = plan.scale(number), []
    area = Box(box.low + 1j * SCALE_BAR_HEIGHT, box.high - 1j * HEADING_HEIGHT)
    if window := area.within(room):
        plate += project(plan.plan.figure, plan.extent.centred(scale, area.centre), window, reserved)
    heading = write(
        "heading", f"{plan.plan.title}   {plan.stated(number)}", complex(box.low.real, box.high.imag - 3)
    )
    if room.grown(1).contains(heading.corners()).all():
        plate.append(heading)
    bar, bar_box = scale_bar(box.low, scale, plan.unit, _LONGEST_SCALE_BAR)
    if room.grown(1).contains(bar_box.corners()).all():
        plate += bar
    return plate


def _register_marks(arrangement: Arrangement, row: int, column: int, room: Box) -> tuple[Plate, list[Box]]:
    """Crosses in the middle of the overlap, which coincide when neighbouring tiles are laid together."""
    if arrangement.rows == arrangement.columns == 1:
        return [], []
    crosses = room.grown(-TILE_OVERLAP / 2).corners().tolist()
    name = write(
        "faint-text", f"Row {row + 1}, column {column + 1}", crosses[1] - _REGISTER_MARK - 1, "right"
    )
    plate: Plate = [
        line("rule", cross - arm, cross + arm)
        for cross in crosses
        for arm in (_REGISTER_MARK, _REGISTER_MARK * 1j)
    ]
    return [*plate, name._replace(masked=True)], [Box.around(name.corners())]
