"""The suspension bridge's constructions, one for each theory, the main one first."""

from .classical import BY_CLASSICAL_THEORY
from .first_order import BY_FIRST_ORDER
from .neukirch import BY_NEUKIRCH

CONSTRUCTIONS = (BY_CLASSICAL_THEORY, BY_NEUKIRCH, BY_FIRST_ORDER)
