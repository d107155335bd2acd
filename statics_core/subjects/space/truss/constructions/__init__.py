"""The constructions of a space truss, the main one first."""

from .all_polygons import ALL_POLYGONS
from .joint_polygon import JOINT_POLYGON

CONSTRUCTIONS = (JOINT_POLYGON, ALL_POLYGONS)
