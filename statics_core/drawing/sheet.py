"""The printed sheet: plans at stated scales, tables, legend and title block, on as many pages as it takes."""

import dataclasses
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from statics_core.base.geometry import Box
from statics_core.base.numerals import NO_VALUE
from statics_core.base.progress import Progress
from statics_core.base.report import Finding, Table, warning
from statics_core.base.text import _, joined, ngettext, paragraph, pgettext
from statics_core.base.units import Units

from .arrangement import TABLES, TILE_OVERLAP, Arrangement, arrange, tile_step
from .figure import Measure
from .font import elided, wrapped
from .keys import LegendEntry, legend
from .paper import PAPERS, SheetSettings
from .pens import PENS, Palette
from .plan import PlanOnSheet, PlanToPrint
from .plate import Plate, line, write
from .tables import TableOnPaper, flow, possible_sizes
from .title_block import Border, Entry

# Millimetres.
_REGISTER_MARK = 3.0
_HEADING_ROW = 4.4
_REPORT = Box(0j, 155 + 170j)


class Heading(NamedTuple):
    """What stands above the plans on the page of a step or a worksheet."""

    title: str
    text: str


@dataclass(frozen=True)
class CaseContent:
    """What is to be printed of one load case or one step. It may take several pages.

    With `keeps_tables`, the plans give up more room to have the tables beside them.
    """

    name: str
    plans: Sequence[PlanToPrint]
    tables: Sequence[Table]
    legend: Sequence[LegendEntry]
    notes: Sequence[Finding]
    heading: Heading | None = None
    keeps_tables: bool = False


@dataclass(frozen=True)
class SheetContent:
    """All that is to be printed, before it is laid out. `summaries` are about all load cases together."""

    title: str
    units: Units
    cases: Sequence[CaseContent]
    summaries: Sequence[Table]
    palette: Palette
    today: str


@dataclass
class Page:
    """One page, laid out. Its `case` is None if it is about all load cases together.

    `scales` are those stated for each plan, and `blocks` is where each lies, if it can be moved.
    `second_title` names the second plan if that is no force plan.
    """

    plate: Plate
    room: Box
    case: str | None
    scales: dict[Measure, str] = field(default_factory=dict)
    blocks: dict[Measure, Box] = field(default_factory=dict)
    second_title: str = ""


@dataclass(frozen=True)
class Sheet:
    """The finished pages, ready for any format. Every pen's width is multiplied by `pen_factor`."""

    title: str
    size: complex
    palette: Palette
    pen_factor: float
    pages: list[Page]
    warnings: list[Finding]


class _Warnings:
    """The warnings of a sheet. Each is given once, with the load cases whose pages it is about."""

    def __init__(self) -> None:
        self._found: dict[tuple[object, ...], tuple[Finding, list[str]]] = {}

    def add(self, case: str, finding: Finding, *particulars: object) -> None:
        """Note a warning. It is the same as an earlier one if its key and its particulars are."""
        self._found.setdefault((finding.key, *particulars), (finding, []))[1].append(case)

    def findings(self, count: int) -> list[Finding]:
        """The warnings. One that is not true of all `count` contents of the sheet names its load cases."""
        return [
            finding if len(cases) == count else _naming(finding, list(dict.fromkeys(filter(None, cases))))
            for finding, cases in self._found.values()
        ]


def _naming(finding: Finding, cases: list[str]) -> Finding:
    if not cases:
        return finding
    which = ngettext(
        "This is so in load case {cases}.",
        "This is so in load cases {cases}.",
        len(cases),
        cases=joined(cases),
    )
    return dataclasses.replace(finding, text=paragraph(finding.text, which))


def compose(content: SheetContent, settings: SheetSettings, progress: Progress) -> Sheet:
    """Lay out the content on pages, each with its frame and title block."""
    paper = PAPERS[settings.paper]
    framed = list[tuple[Page, Border]]()
    warnings = _Warnings()
    # All steps leave the same room, so that the plans keep their scale and place from page to page.
    width = Border(paper, (), ()).room.width
    rows = max(len(_heading_rows(case.heading, width)) for case in content.cases)
    for index, case in enumerate(content.cases):
        border = Border(paper, case.legend, case.notes)
        heading = _heading_rows(case.heading, width)
        depth = _HEADING_ROW * (rows if len(heading) > 1 else len(heading)) + bool(heading)
        room = Box(border.room.low, border.room.high - 1j * depth)
        for page in _case_pages(case, content.units, settings, room, warnings):
            progress(index / len(content.cases))
            for plan in case.plans:
                if plan.measure == "force" and not plan.is_force_plan:
                    page.second_title = plan.title
            page.plate += (
                write(role, text, complex(room.low.real, border.room.high.imag - _HEADING_ROW * (row + 0.4)))
                for row, (role, text) in enumerate(heading)
            )
            framed.append((page, border))
    border = Border(paper, (), ())
    framed += (
        (Page(plate, border.room, None), border) for plate in flow(_on_paper(content.summaries), border.room)
    )
    for number, (page, border) in enumerate(framed, 1):
        page.plate += border.draw(_title_block(content, settings, page, f"{number} / {len(framed)}"))
    pages = [page for page, __ in framed]
    findings = warnings.findings(len(content.cases))
    return Sheet(content.title, paper, content.palette, settings.pen_factor, pages, findings)


def _heading_rows(heading: Heading | None, width: float) -> list[tuple[str, str]]:
    """The role and the text of each line of a heading."""
    if heading is None:
        return []
    lines = wrapped(heading.text, PENS["note"].size, width)
    return [("title", elided(heading.title, PENS["title"].size, width)), *(("note", text) for text in lines)]


def figure_sheet(
    plan: PlanToPrint, entries: Sequence[LegendEntry], units: Units, settings: SheetSettings, palette: Palette
) -> Sheet:
    """A plan on a sheet of its own size, no larger than the text of an A4 page."""
    placed = PlanOnSheet(plan, units, replace(settings, scale=None, force_scale=None))
    number = placed.numbers(_REPORT)[0]
    drawn = {marks.role for marks in plan.figure.marks}
    size = placed.size(number) + 8 + 8j
    entries = [entry for entry in entries if entry.role in drawn]
    height = legend(entries, 0j, size.real)[1]
    key = legend(entries, complex(3, height + 1), size.real)[0]
    box = Box(0j, size).moved(complex(2, height + 2))
    page = Page([*placed.plate(number, box, box, []), *key], box, "")
    return Sheet(plan.title, box.high + 2 + 1j, palette, settings.pen_factor, [page], [])


def _on_paper(tables: Sequence[Table]) -> list[TableOnPaper]:
    return [TableOnPaper(table) for table in tables if len(table.names)]


def _title_block(
    content: SheetContent, settings: SheetSettings, page: Page, number: str
) -> list[list[Entry]]:
    return [
        [
            Entry(_("Title"), content.title, 128, "title"),
            Entry(
                _("Load case"),
                pgettext("load cases", "all") if page.case is None else page.case,
                52,
                "heading",
            ),
        ],
        [
            Entry(_("Owner"), settings.owner, 48),
            Entry(_("Author"), settings.author, 40),
            Entry(_("Approved by"), settings.approver, 40),
            Entry(_("Document type"), settings.printed_kind, 52),
        ],
        [
            Entry(_("Drawing number"), settings.number, 48),
            Entry(_("Date"), settings.date or content.today, 24),
            Entry(_("Units"), f"{content.units.length}, {content.units.force}", 16),
            Entry(_("Length scale"), page.scales.get("length", NO_VALUE), 40),
            Entry(page.second_title or _("Force scale"), page.scales.get("force", NO_VALUE), 34),
            Entry(pgettext("page number in the title block", "Sheet"), number, 18),
        ],
    ]


def _case_pages(
    case: CaseContent, units: Units, settings: SheetSettings, room: Box, warnings: _Warnings
) -> Iterator[Page]:
    """Lay out one load case: on one page if it fits, else with a page for each plan, else in tiles."""
    tables = _on_paper(case.tables)
    plans = [PlanOnSheet(plan, units, settings) for plan in case.plans]
    arrangement = arrange(plans, possible_sizes(tables, room.height), room, case.keeps_tables)
    scales = {plan.measure: plan.stated(arrangement.numbers[plan.measure]) for plan in plans}
    tiles = arrangement.tiles
    squeezes = any(plan.locked for plan in plans) and any(
        plan.is_squeezed(arrangement.numbers[plan.measure], room) for plan in plans
    )
    if (tiles > 1 or squeezes) and len(plans) > 1:
        text = _(
            "At the chosen scale the two plans do not fit on one {paper} page, so each has its own.",
            paper=settings.paper,
        )
        warnings.add(case.name, warning("plans-parted", text))
        first, second = case.plans
        for part in (
            dataclasses.replace(case, plans=[first], tables=()),
            dataclasses.replace(case, plans=[second]),
        ):
            yield from _case_pages(part, units, settings, room, warnings)
        return
    if tiles > 1:
        (plan,) = case.plans
        text = _(
            "“{plan}” does not fit on {paper} at {scale}, so it is tiled over several pages. "
            "Hiding a part of it, such as a funicular polygon, may avoid that.",
            plan=plan.title,
            paper=settings.paper,
            scale=scales[plan.measure],
        )
        warnings.add(case.name, warning("tiled", text), plan.measure, arrangement.numbers[plan.measure])
    boxes = [box.grown(-2) for box in arrangement.boxes.values()]
    if any(first.within(second) for first, second in itertools.combinations(boxes, 2)):
        text = _("A plan has been moved over something else on the sheet.")
        warnings.add(case.name, warning("overlap", text))
    for plate in _tiles(plans, arrangement, room):
        if TABLES in arrangement.boxes:
            plate += itertools.chain.from_iterable(flow(tables, arrangement.boxes[TABLES]))
        blocks = {plan.measure: arrangement.boxes[plan.measure] for plan in plans if tiles == 1}
        yield Page(plate, room, case.name, scales, blocks)
    if TABLES not in arrangement.boxes:
        yield from (Page(plate, room, case.name, scales) for plate in flow(tables, room))


def _tiles(plans: list[PlanOnSheet], arrangement: Arrangement, room: Box) -> Iterator[Plate]:
    step = tile_step(room)
    for row, column in itertools.product(range(arrangement.rows), range(arrangement.columns)):
        shift = complex(-column * step.real, row * step.imag)
        plate, reserved = _register_marks(arrangement, row, column, room)
        for plan in plans:
            plate += plan.plate(
                arrangement.numbers[plan.measure],
                arrangement.boxes[plan.measure].moved(shift),
                room,
                reserved,
            )
        yield plate


def _register_marks(arrangement: Arrangement, row: int, column: int, room: Box) -> tuple[Plate, list[Box]]:
    """Crosses in the middle of the overlap, which coincide when neighbouring tiles are laid together."""
    if arrangement.tiles == 1:
        return [], []
    crosses = room.grown(-TILE_OVERLAP / 2).corners().tolist()
    arm = _REGISTER_MARK
    place = _("Row {row}, column {column}", row=row + 1, column=column + 1)
    name = write("faint-text", place, crosses[1] - arm - 1, "right")
    plate: Plate = [line("rule", cross - way, cross + way) for cross in crosses for way in (arm, arm * 1j)]
    return [*plate, name], [Box.around(name.corners()), *(Box(cross, cross).grown(arm) for cross in crosses)]
