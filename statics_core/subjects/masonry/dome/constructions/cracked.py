"""The dome as plain masonry: its hoops push where they can, and it cracks where they would have to pull."""

from statics_core.base.text import N_
from statics_core.kit.construction import Construction

from .lune import LuneWorking

CRACKED = Construction("cracked", N_("Cracked where the hoops would pull"), LuneWorking)
