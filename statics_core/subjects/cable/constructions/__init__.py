"""The cable's constructions, the main one first."""

from .funicular import FUNICULAR

CONSTRUCTIONS = (FUNICULAR,)
