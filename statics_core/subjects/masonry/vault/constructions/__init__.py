"""The vault's constructions, the main one first."""

from .collapse import COLLAPSE
from .elastic_line import ELASTIC_LINE
from .greatest_thrust import GREATEST_THRUST
from .least_thrust import LEAST_THRUST
from .needed_load import NEEDED_LOAD
from .three_points import THREE_POINTS

CONSTRUCTIONS = (THREE_POINTS, LEAST_THRUST, GREATEST_THRUST, ELASTIC_LINE, COLLAPSE, NEEDED_LOAD)
