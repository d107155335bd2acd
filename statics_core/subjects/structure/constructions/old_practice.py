"""TRANSITION: replace each of these by the real thing, import that in __init__.py, and delete this file."""

from functools import partial
from typing import Any

from statics_core.base.text import Message
from statics_core.kit.construction import Construction
from statics_core.kit.interface import OldWorking

from ..drawing import is_truss
from ..practice_presentation import PracticePresentation

PRACTICE: Construction[Any] = Construction(
    "practice",
    Message("Practice"),
    partial(OldWorking, present=PracticePresentation),
    is_truss,
    menu=None,
    is_listed=False,
)
