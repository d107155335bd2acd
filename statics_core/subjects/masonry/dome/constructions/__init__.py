"""The dome's constructions, the main one first."""

from .cracked import CRACKED
from .hoops import HOOPS
from .least_thrust import LEAST_THRUST

CONSTRUCTIONS = (CRACKED, HOOPS, LEAST_THRUST)
