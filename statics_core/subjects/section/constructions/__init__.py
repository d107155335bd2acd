"""The section's constructions, the main one first. Their parts can be shown in any mix."""

from .area import CULMANNS_AREA
from .funicular import FUNICULAR
from .kern import AXES_AND_KERN
from .nehls import NEHLS_SECOND_MOMENT
from .overlay import overlaid

CONSTRUCTIONS = overlaid(FUNICULAR, NEHLS_SECOND_MOMENT, CULMANNS_AREA, AXES_AND_KERN)
