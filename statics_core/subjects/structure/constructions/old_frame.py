"""TRANSITION: replace each of these by the real thing, import that in __init__.py, and delete this file."""

from functools import partial
from typing import Any

from statics_core.base.text import Message
from statics_core.kit.construction import Construction, Proposal
from statics_core.kit.interface import OldWorking
from statics_core.kit.tools import Menu

from ..drawing import is_frame
from ..editing.moving import with_live_load
from ..frame_presentation import FramePresentation
from ..lessons.equal_strength import EqualStrengthLesson
from ..lessons.fixed_point_lesson import FixedPointLesson
from ..lessons.mohr_lesson import MohrLesson
from ..lessons.three_moments import ClapeyronLesson
from ..lessons.wind_lesson import WindLesson
from ..model import parts
from .force_plan import propose_path


def _view(
    name: str, title: str, on: Any, off: Any, menu: Menu | None, propose: Any = None
) -> Construction[Any]:
    switched = dict.fromkeys(on, True) | dict.fromkeys(off, False)
    work_out = partial(OldWorking, present=FramePresentation)
    return Construction(
        name, Message(title), work_out, is_frame, propose, switched, menu=menu, is_stored=False
    )


def _old(name: str, title: str, lesson: Any, menu: Menu, on: Any = (parts.REACTIONS,)) -> Construction[Any]:
    return Construction(
        name,
        Message(title),
        partial(OldWorking, present=lesson),
        is_frame,
        parts=dict.fromkeys(on, True),
        menu=menu,
    )


def _live(drawing: Any) -> Proposal:
    edit = with_live_load(drawing.structure, drawing.units)
    return Proposal(edit.result, edit.case)


_DIAGRAMS, _POLYGON = (parts.SHEAR, parts.MOMENT, parts.NORMAL), (parts.FUNICULAR, parts.RAYS)
FRAME_CONSTRUCTIONS = (
    _view(
        "moments", "Moment area and diagrams", (*_POLYGON, *_DIAGRAMS), (parts.ELASTIC_LINE,), Menu.DIAGRAMS
    ),
    _view("funicular", "Funicular polygon alone", _POLYGON, (*_DIAGRAMS, parts.ELASTIC_LINE), None),
    _view("elastic-line", "Mohr’s elastic line", (*_POLYGON, parts.ELASTIC_LINE), _DIAGRAMS, None),
    _view(
        "diagrams",
        "M, V, N and deflected shape",
        (*_DIAGRAMS, parts.ELASTIC_LINE),
        (parts.FUNICULAR,),
        Menu.DIAGRAMS,
    ),
    _view("influence", "Influence line", (parts.INFLUENCE,), (), Menu.DIAGRAMS, propose_path),
    _view(
        "live-load",
        "Worst pattern of live load",
        (parts.INFLUENCE, parts.ENVELOPE, parts.SHEAR, parts.MOMENT),
        (parts.FUNICULAR,),
        Menu.DIAGRAMS,
        _live,
    ),
    _old("equal-strength", "Outline of equal strength", EqualStrengthLesson, Menu.DESIGN_CONSTRUCTIONS, ()),
    _old("mohr", "Mohr’s continuous beam", MohrLesson, Menu.ELASTIC_METHODS),
    _old("clapeyron", "Clapeyron’s equations", ClapeyronLesson, Menu.ELASTIC_METHODS),
    _old("fixed-points", "Fixed points (Pasternak)", FixedPointLesson, Menu.ELASTIC_METHODS),
    _old("cantilever-method", "Wind: cantilever method", WindLesson, Menu.APPROXIMATIONS),
    _old("portal-method", "Wind: portal method", WindLesson, Menu.APPROXIMATIONS),
    _old("shear-sharing", "Wind: shear sharing", WindLesson, Menu.APPROXIMATIONS),
    _old("witmer", "Wind: Witmer’s k-percentages", WindLesson, Menu.APPROXIMATIONS),
)
