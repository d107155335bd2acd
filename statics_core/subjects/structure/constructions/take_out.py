"""Taking a bar out of a truss, which Henneberg's exchange and the kinematic method both begin with."""

from collections.abc import Sequence

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.text import N_, _
from statics_core.kit.edits import Edit
from statics_core.kit.tools import Bar, Button, FinishedGesture, Gesture, Menu, Tool

from ..editing.frame import choosing
from ..methods.henneberg import completed, stored_swaps
from ..model.choices import MOST_EXCHANGES, Release
from ..model.structure import Structure
from ..results.case import Case
from .picking import ON_BAR, case_of, clicked_bar, has_only_bars


def exchanging(structure: Structure, case: Case, bars: Sequence[int]) -> Structure:
    """The structure with Henneberg's exchange of these bars, and substitutes to suit."""
    if len(bars) > MOST_EXCHANGES:
        raise InputError(_("No more than {most} bars can be exchanged.", most=MOST_EXCHANGES))
    return choosing(structure, exchanges=stored_swaps(case, completed(case, bars)), method="henneberg")


def _take_out(placed: FinishedGesture) -> Edit:
    """Exchange the bar while Henneberg's exchange is shown; otherwise show the kinematic method for it."""
    structure: Structure = placed.inputs
    bar = clicked_bar(placed)
    command = _("Take out bar {bar}", bar=bar)
    if structure.constructions.method == "henneberg":
        case = case_of(placed)
        return Edit(command, exchanging(structure, case, [case.truss.topology.bar_index[bar]]))
    release = structure.constructions.release or Release(bar)
    release = replace(release, bar=bar, held=None if release.held == bar else release.held)
    return Edit(command, choosing(structure, release=release, method="kinematic"))


TAKE_OUT_TOOL = Tool(
    Button("take-out", N_("&Take out a bar"), "Shift+T", Menu.STUDY_TOOLS, Bar.SIDE_METHODS),
    Gesture.POINT,
    (
        N_(
            "Take out a bar: click it. In Henneberg’s exchange it gets a substitute; otherwise the kinematic "
            "method finds its force."
        ),
    ),
    _take_out,
    snaps=ON_BAR,
    offered=has_only_bars,
)
