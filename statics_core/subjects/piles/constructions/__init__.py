"""The constructions of a pile group, the main one first."""

from .culmann import CULMANN
from .elastic_centre import ELASTIC_CENTRE
from .load_settlement import LOAD_SETTLEMENT
from .pile_forces import PILE_FORCES
from .pole import POLE

SPACE_CONSTRUCTIONS = (PILE_FORCES, LOAD_SETTLEMENT)
PLANE_CONSTRUCTIONS = (*SPACE_CONSTRUCTIONS, CULMANN, ELASTIC_CENTRE, POLE)
