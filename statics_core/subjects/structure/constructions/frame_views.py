"""The main construction of a structure with beams, and the views that only show or hide parts of it."""

from functools import partial

from statics_core.base.text import N_
from statics_core.kit.construction import Construction, Proposal
from statics_core.kit.tools import Menu

from ..drawing import FrameDrawing, is_frame
from ..editing.moving import with_live_load
from ..model import parts
from .diagrams import DIAGRAMS, DiagramsWorking
from .force_plan import propose_path
from .moment_area import MomentAreaWorking
from .pressure_line import PressureLineWorking


def _work_out(drawing: FrameDrawing) -> DiagramsWorking:
    """A beam under parallel forces has a moment area, and any other single line of beams a pressure line."""
    case = drawing.loaded
    if case.girder and case.is_bent:
        return MomentAreaWorking(drawing, case.girder)
    if case.pressure_line:
        return PressureLineWorking(drawing, case.pressure_line)
    return DiagramsWorking(drawing)


def _propose_live_load(drawing: FrameDrawing) -> Proposal:
    edit = with_live_load(drawing.structure, drawing.units)
    return Proposal(edit.result, edit.case)


def _switched(on: tuple[str, ...], off: tuple[str, ...] = ()) -> dict[str, bool]:
    return dict.fromkeys(on, True) | dict.fromkeys(off, False)


_view = partial(
    Construction[FrameDrawing], work_out=_work_out, offered=is_frame, menu=Menu.DIAGRAMS, is_stored=False
)
_POLYGON = (parts.FUNICULAR, parts.RAYS)

MOMENTS = _view(
    "moments",
    N_("Moment area and diagrams"),
    parts=_switched(on=(*_POLYGON, *DIAGRAMS), off=(parts.ELASTIC_LINE,)),
)
POLYGON_ALONE = _view(
    "funicular",
    N_("Funicular polygon alone"),
    parts=_switched(on=_POLYGON, off=(*DIAGRAMS, parts.ELASTIC_LINE)),
    menu=None,
)
ELASTIC_LINE = _view(
    "elastic-line",
    N_("Mohr’s elastic line"),
    parts=dict.fromkeys(DIAGRAMS, False) | _switched(on=(*_POLYGON, parts.ELASTIC_LINE)),
    menu=None,
)
ALL_DIAGRAMS = _view(
    "diagrams",
    N_("M, V, N and deflected shape"),
    parts=_switched(on=(*DIAGRAMS, parts.ELASTIC_LINE), off=(parts.FUNICULAR,)),
)
FRAME_INFLUENCE = _view(
    "influence", N_("Influence line"), propose=propose_path, parts=_switched(on=(parts.INFLUENCE,))
)
LIVE_LOAD = _view(
    "live-load",
    N_("Worst pattern of live load"),
    propose=_propose_live_load,
    parts=_switched(on=(parts.INFLUENCE, parts.ENVELOPE, parts.SHEAR, parts.MOMENT), off=(parts.FUNICULAR,)),
)

FRAME_VIEWS = (MOMENTS, POLYGON_ALONE, ELASTIC_LINE, ALL_DIAGRAMS, FRAME_INFLUENCE, LIVE_LOAD)
