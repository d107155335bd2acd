"""The line of least thrust: the steepest that fits, as when the abutments have given way a little."""

from statics_core.base.text import N_, _, paragraph

from ..mechanisms import about_mechanism
from ..results import ChosenLine, SolvedVault
from .line_working import LineWorking, VaultConstruction


class SteepestLine(LineWorking):
    """The line of least thrust, with the hinges at which it touches the faces."""

    task = N_("Find the thrust line of least thrust, and check the joints.")
    principle = N_("The steepest line that fits touches the faces, where hinges open.")

    def about_line(self, thrust: str) -> str:
        if (limit := self.results.limit) is None:
            return _("A straight line fits, so only crushing limits the thrust. Another line is shown.")
        return paragraph(
            _("The line of least thrust has H = {thrust}.", thrust=thrust), about_mechanism(limit)
        )


def _choose_line(results: SolvedVault) -> ChosenLine | None:
    extremes = results.arch.extremes
    return ChosenLine.at_limit(extremes[0]) if extremes else None


LEAST_THRUST = VaultConstruction("least-thrust", N_("Least thrust"), SteepestLine, choose_line=_choose_line)
