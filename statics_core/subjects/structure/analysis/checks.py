"""A sketch check of the bars: stress, and Euler buckling over the bar's length.

No code, no safety factors.
"""

import numpy as np

from ....geometry import Flags, Numbers
from .truss import Truss


class BarChecks:
    """NaN wherever section or material lacks what is needed, and for beams."""

    def __init__(self, truss: Truss, forces: Numbers) -> None:
        sections = truss.topology.sections
        self.stress: Numbers = np.where(truss.topology.is_beam, np.nan, forces / sections.area)
        self.euler_load: Numbers = np.pi**2 * sections.modulus * sections.second_moment / truss.lengths**2
        self.euler_load[truss.topology.is_beam] = np.nan
        of_strength = np.abs(self.stress) / sections.strength
        of_buckling = np.maximum(-forces, 0.0) / self.euler_load
        self.utilisation: Numbers = np.where(np.isnan(of_strength), np.nan, np.fmax(of_strength, of_buckling))
        self.buckling_unknown: Flags = (forces < 0) & np.isnan(of_buckling) & ~np.isnan(of_strength)
