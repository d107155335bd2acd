"""How the section's constructions are laid over one another.

Choosing one only switches the parts of the figures, and the user may switch on those of any other. So all of
them are always worked out together, and each draws and says what belongs to its parts that are shown.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from statics_core.base.errors import CannotConstruct
from statics_core.base.text import N_, _
from statics_core.drawing.keys import LegendEntry
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step

from ..drawing import SectionDrawing
from ..model import SectionInputs, choosing
from ..results import FIGURE_PARTS, STRIPS
from .strips import draw_strips
from .tables import tables_of


def only(*keys: str) -> dict[str, bool]:
    """The switches that show these parts of the figures, and hide all others."""
    return {part.key: part.key in keys for part in FIGURE_PARTS}


class SectionWorking(Working[SectionDrawing]):
    """One construction's share of the overlay, for a sound section. The overlay draws the section."""

    def __init__(self, drawing: SectionDrawing) -> None:
        super().__init__(drawing)
        assert drawing.results.exact is not None
        self._results = drawing.results
        self._exact = drawing.results.exact
        self._axis = drawing.results.choices.axis
        self._units = drawing.units
        self._shown = drawing.setting.shown

    def task(self) -> str:
        """What it is asked to find; nothing while its parts are hidden."""
        return ""

    def report(self) -> Report:
        return Report([], [])


class SectionOverlay(Working[SectionDrawing]):
    """The section with all its constructions, and the tables that compare them."""

    about = {
        "pole": N_("A pole. Its distance H is an area."),
        "ray": N_("A side of the funicular polygon and its ray are parallel."),
    }

    def __init__(
        self, drawing: SectionDrawing, constructions: Sequence[Construction[SectionDrawing]]
    ) -> None:
        super().__init__(drawing)
        workings = (one.work_out(drawing) for one in constructions) if drawing.results.exact else ()
        self._workings = [cast(SectionWorking, working) for working in workings]

    def draw(self, canvas: Canvas) -> None:
        results = self.drawing.results
        self.drawing.paint(canvas)
        if results.exact and STRIPS in self.drawing.setting.shown:
            canvas.layout.stage = "strips"
            draw_strips(canvas.layout, results.mohr(results.choices.axis), results.exact)
        for working in self._workings:
            working.draw(canvas)

    def steps(self) -> Iterator[Step]:
        if not self._workings:
            raise CannotConstruct(_("There are no steps yet: the section needs a sound outline."))
        yield Step(_("The task"), next(task for working in self._workings if (task := working.task())))
        for working in self._workings:
            yield from working.steps()

    def report(self) -> Report:
        notes = [finding for working in self._workings for finding in working.report().findings]
        convention = _(
            "Second moments are about the centroid S: Ixx = ∫y² dA, Ixy = ∫xy dA. Axis 1 has the greatest."
        )
        return Report(
            tables_of(self.drawing.results, self.drawing.setting),
            [*notes, *self.drawing.report().findings],
            convention=convention,
        )

    def legend(self) -> list[LegendEntry]:
        """The legends of all the constructions. Where two use one role, the later says what it means."""
        return list({entry.role: entry for working in self._workings for entry in working.legend()}.values())

    @property
    def reset_pole(self) -> Callable[[], SectionInputs] | None:
        section = self.drawing.results.inputs
        return partial(choosing, section, pole=None) if section.constructions.pole else None

    def drag(self, grab: Grab) -> Drag | None:
        return next((drag for working in self._workings if (drag := working.drag(grab))), None)


def overlaid(*constructions: Construction[SectionDrawing]) -> tuple[Construction[SectionDrawing], ...]:
    """These constructions, each of which is then worked out together with all the others."""
    work_out = partial(SectionOverlay, constructions=constructions)
    return tuple(replace(one, work_out=work_out, is_stored=False) for one in constructions)
