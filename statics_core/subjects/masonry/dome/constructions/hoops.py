"""The dome with hoops that can pull, such as chains, which keep the thrust line on the middle throughout."""

import numpy as np

from statics_core.base.text import N_, _
from statics_core.kit.construction import Construction

from ...joints import ThrustLine
from ..results import WITH_HOOPS
from .lune import LuneWorking


class Hooped(LuneWorking):
    """The thrust line along the middle of the lune, where hoops that can pull keep it."""

    @property
    def line(self) -> ThrustLine:
        return self.drawing.results.lune.hooped

    def about_line(self) -> str:
        pull = -np.minimum(np.diff(self.line.forces.real), 0.0).sum()
        return _(
            "To keep the line on the middle, the hoops must pull with {force} in all.",
            force=self.drawing.units.stated(pull, "force"),
        )


HOOPS = Construction(WITH_HOOPS, N_("With hoops that can pull"), Hooped)
