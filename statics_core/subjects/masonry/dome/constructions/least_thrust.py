"""The line of least thrust that fits the dome's masonry, and the hinges at which it touches the faces."""

from statics_core.base.report import Finding
from statics_core.base.text import N_, _
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import Construction

from ...joints import ThrustLine
from .lune import LuneWorking


class LeastThrust(LuneWorking):
    """The line of least thrust within the lune.

    Where no line fits, the cracked dome's is shown, so that one sees where it leaves the masonry.
    """

    aim = N_(
        "Add the piece’s weight to the force from above, and a level force so that the line keeps within the "
        "masonry."
    )

    @property
    def line(self) -> ThrustLine:
        least = self.drawing.results.lune.least
        return least.line if least else super().line

    def about_line(self) -> str:
        return (
            _("This is the least thrust that fits.")
            if self.drawing.results.lune.least
            else super().about_line()
        )

    def draw_check(self, layout: Sketch) -> None:
        if least := self.drawing.results.lune.least:
            layout.dots("wrong-point", [hinge.at for hinge in least.hinges])

    def verdicts(self) -> list[Finding]:
        return []


LEAST_THRUST = Construction("least-thrust", N_("Least thrust"), LeastThrust)
