"""The elastic thrust line: the one of least strain energy, for closed joints and rigid abutments."""

from statics_core.base.text import N_, _

from ..results import ChosenLine, SolvedVault
from .line_working import LineWorking, VaultConstruction


class ElasticThrustLine(LineWorking):
    """The elastic line, with Winkler's thrust from bending alone beside it."""

    task = N_("Find the elastic thrust line, and check the joints.")
    principle = N_("The true line stores the least strain energy, so it fits the axis by least squares.")

    def about_line(self, thrust: str) -> str:
        return _(
            "With rigid abutments and uncracked joints H = {thrust}. Winkler’s line, which leaves out the "
            "shortening, has {winkler}.",
            thrust=thrust,
            winkler=self.units.stated(self.arch.elastic_thrusts[1], "force"),
        )


def _choose_line(results: SolvedVault) -> ChosenLine | None:
    family = results.arch.family
    return ChosenLine(family.line(family.elastic(with_shortening=True))) if results.stands else None


ELASTIC_LINE = VaultConstruction(
    "elastic-line", N_("Winkler’s elastic line"), ElasticThrustLine, choose_line=_choose_line
)
