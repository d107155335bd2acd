"""The point load that brings the arch down, wherever it stands, and the mechanism in which that falls."""

import math
from collections.abc import Collection
from functools import partial

import numpy as np

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.symbols import push
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group, field_rows
from statics_core.kit.layer import Chart

from ..drawing import shifting
from ..inspection import THE_FILL
from ..mechanisms import about_mechanism
from ..model import VaultInputs, changed_vault
from ..results import ChosenLine, SolvedVault
from .line_working import LineWorking, VaultConstruction

_THE_LOAD = Owner("travelling", "")
# In millimetres.
_ARROW = 14j
# The chart is cut off at this multiple of the least collapse load.
_CHART_HEIGHT = 5


class CollapseWorking(LineWorking):
    """The one line that fits under the collapse load. That load can be dragged, but not the pole."""

    about = {
        "travelling": N_("The load that brings the arch down. Drag it along."),
        "pole": N_("The pole. It follows from the load that brings the arch down."),
    }
    task = N_("Find the load P under which the arch falls, and check the joints.")
    principle = N_("P is raised until only one line fits, and its hinges make a mechanism.")

    @property
    def shows_mechanism(self) -> bool:
        return True

    def about_line(self, thrust: str) -> str:
        collapse = self.results.collapse
        limit = self.results.limit
        if collapse is None or limit is None:
            return _("No load there can bring the arch down by hinges: it goes straight into an abutment.")
        place = self.units.coordinate(collapse.at, float(np.ptp(self.arch.joints.inner.real)) / 2)
        load = self.units.stated(collapse.load, "force")
        if self.results.vault.travelling is None:
            falls = _(
                "The worst place is x = {place}: P = {load} brings the arch down.", place=place, load=load
            )
        else:
            falls = _("At x = {place}, P = {load} brings the arch down.", place=place, load=load)
        return paragraph(falls, _("Only this line then fits."), about_mechanism(limit))

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        if self.results.line is None or (collapse := self.results.collapse) is None:
            return
        layout = canvas.layout
        if layout.staged:
            text = "P"
        elif math.isfinite(collapse.load):
            text = f"P = {self.units.stated(collapse.load, 'force')}"
        else:
            text = _("no limit")
        layout.stage = ""
        push(layout, "resultant", self.drawing.surface_at(collapse.at), _ARROW, text, _THE_LOAD)

    def chart(self, selection: Collection[Owner]) -> Chart | None:
        known = self.arch.collapses if self.results.line else []
        if len(known) < 2 or all(math.isinf(one.load) for one in known):
            return None
        places = np.array([one.at for one in known])
        loads = np.array([one.load for one in known])
        collapse = self.results.collapse

        def load_at(place: float) -> float:
            found = self.arch.collapse_at(place)
            return found.load if found else math.inf

        return Chart(
            _("Collapse load"),
            _("Place x [{unit}]", unit=self.units.length),
            f"P [{self.units.force}]",
            places + 1j * np.minimum(loads, _CHART_HEIGHT * loads.min()),
            load_at,
            np.array([collapse.at] if collapse else []),
            "P",
        )

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if any(owner != THE_FILL for owner in selection):
            return []
        rows = field_rows([self.results.vault], partial(changed_vault, self.results.inputs), "travelling")
        return [Group(_("Travelling load; empty for the worst place"), rows)]

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner != _THE_LOAD or (collapse := self.results.collapse) is None:
            return None
        left, right = self.arch.weights.extent

        def move(to: float) -> VaultInputs:
            return changed_vault(self.results.inputs, travelling=tidy(min(max(to, left), right)))

        return shifting(_("Move the travelling load"), grab, collapse.at, 1, move)


def _choose_line(results: SolvedVault) -> ChosenLine | None:
    return ChosenLine.at_limit(results.collapse.limit) if results.collapse else None


COLLAPSE = VaultConstruction(
    "collapse", N_("Collapse under a travelling load"), CollapseWorking, choose_line=_choose_line
)
