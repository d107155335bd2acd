"""The footing's constructions, from the simplest model of the soil to the fullest."""

from .bending_line import BENDING_LINE
from .kern import RIGID_FOOTING
from .ohde import OHDE
from .springs import SPRINGS
from .straight_line import STRAIGHT_LINE

CONSTRUCTIONS = (RIGID_FOOTING, STRAIGHT_LINE, SPRINGS, OHDE, BENDING_LINE)
