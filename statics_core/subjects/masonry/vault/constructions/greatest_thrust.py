"""The line of greatest thrust: the flattest that fits, as when the abutments are pushed inwards."""

from statics_core.base.text import N_, _, paragraph

from ..mechanisms import about_mechanism
from ..results import ChosenLine, SolvedVault
from .line_working import LineWorking, VaultConstruction


class FlattestLine(LineWorking):
    """The line of greatest thrust, with the hinges at which it touches the faces."""

    task = N_("Find the thrust line of greatest thrust, and check the joints.")
    principle = N_("The flattest line that fits touches the faces, where hinges open.")

    def about_line(self, thrust: str) -> str:
        if (limit := self.results.limit) is None:
            return _("A straight line fits, so only crushing limits the thrust. Another line is shown.")
        return paragraph(
            _("The line of greatest thrust has H = {thrust}.", thrust=thrust), about_mechanism(limit)
        )


def _choose_line(results: SolvedVault) -> ChosenLine | None:
    extremes = results.arch.extremes
    return ChosenLine.at_limit(extremes[1]) if extremes else None


GREATEST_THRUST = VaultConstruction(
    "greatest-thrust", N_("Greatest thrust"), FlattestLine, choose_line=_choose_line
)
