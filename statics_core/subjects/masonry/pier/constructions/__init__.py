"""The pier's constructions, the main one first."""

from .thrust_line import THRUST_LINE

CONSTRUCTIONS = (THRUST_LINE,)
