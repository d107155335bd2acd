"""TRANSITION: replace each of these by the real thing, import that in __init__.py, and delete this file."""

from functools import partial
from typing import Any

from statics_core.base.text import Message
from statics_core.kit.construction import Construction, Proposal
from statics_core.kit.interface import OldWorking
from statics_core.kit.tools import Menu

from .. import proposals
from ..drawing import is_truss
from ..lessons.exchange import HennebergLesson
from ..lessons.force_method import ForceMethodLesson
from ..lessons.sag import FiniteSagLesson
from ..lessons.sections import CulmannLesson, RitterLesson
from ..lessons.unit_load import UnitLoadLesson
from ..lessons.velocities import KinematicLesson
from ..method_placements import METHOD_PLACEMENTS
from ..model import parts
from .williot import WILLIOT


def _old(name: Any, title: str, lesson: Any, menu: Menu, tools: Any = ()) -> Construction[Any]:
    return Construction(
        name,
        Message(title),
        partial(OldWorking, present=lesson),
        is_truss,
        lambda drawing: Proposal(proposals.showing(drawing.structure, drawing.results.load_case(None), name)),
        dict.fromkeys((parts.BAR_FORCES, parts.FIELDS, parts.VALUES, parts.REACTIONS), True),
        tools,
        menu,
    )


TRUSS_METHODS = (
    _old("ritter", "Ritter’s section", RitterLesson, Menu.CONSTRUCTIONS, METHOD_PLACEMENTS),
    _old("culmann", "Culmann’s construction", CulmannLesson, Menu.CONSTRUCTIONS),
    _old("henneberg", "Henneberg’s exchange", HennebergLesson, Menu.CONSTRUCTIONS),
    _old("kinematic", "Kinematic method", KinematicLesson, Menu.CONSTRUCTIONS),
    WILLIOT,
    _old("unit-load", "Unit load (Maxwell–Mohr)", UnitLoadLesson, Menu.ELASTIC_METHODS),
    _old("force-method", "Force method", ForceMethodLesson, Menu.ELASTIC_METHODS),
    _old("finite-sag", "Finite sag of an exceptional truss", FiniteSagLesson, Menu.ELASTIC_METHODS),
)
