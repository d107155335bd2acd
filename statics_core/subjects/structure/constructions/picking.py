"""How the user names the bars and joints for a truss's method: by clicking them, or by typing."""

import re
from collections.abc import Callable, Collection

from statics_core.base.errors import InputError
from statics_core.base.style import Style
from statics_core.base.text import N_, Message, _
from statics_core.kit.tools import FinishedGesture

from ..analysis.truss import Truss
from ..editing import joining
from ..model.structure import Structure
from ..results.case import Case
from ..results.solution import Solution

# A tool with these snaps takes only points on a bar.
ON_BAR = frozenset({"on bar"})  # untranslated
_NO_SUCH_BAR = N_("There is no bar {name}.")


def has_only_bars(structure: Structure) -> bool:
    return not Truss.topology_of(structure).has_beams


def while_shown(method: str) -> Callable[[Structure], bool]:
    """The `offered` of a tool that is there only while the method with this name is shown."""
    return lambda structure: has_only_bars(structure) and structure.constructions.method == method


def clicked_bar(placed: FinishedGesture) -> str:
    if not (bars := joining.bars_through(placed.inputs, placed.point)):
        raise InputError(_("There is no bar at that point."))
    return bars[0]


def case_of(placed: FinishedGesture) -> Case:
    """The load case that was shown when a tool was used."""
    return Solution(placed.inputs, Style()).load_case(placed.case or None)


def typed_names(text: str, known: Collection[str], unknown: Message, empty: Message) -> list[str]:
    """The names in a typed list. Without commas or semicolons, spaces and dashes part them.

    It is refused with the message `unknown`, which has the place {name}, or with the message `empty`.
    """
    if text in known:
        return [text]
    separator = "[,;]" if re.search("[,;]", text) else r"[\s–-]+"
    names = [name.strip() for name in re.split(separator, text) if name.strip()]
    if not names:
        raise InputError(str(empty))
    for name in names:
        if name not in known:
            raise InputError(unknown(name=name))
    return list(dict.fromkeys(names))


def typed_joints(structure: Structure, text: str) -> list[str]:
    return typed_names(
        text,
        structure.joints,
        N_("There is no joint {name}."),
        N_("Name the joints, with commas between them."),
    )


def typed_bars(case: Case, text: str) -> list[int]:
    bars = case.truss.topology.bar_index
    names = typed_names(text, bars, _NO_SUCH_BAR, N_("Name the bars, with commas between them."))
    return [bars[name] for name in names]


def typed_bar(structure: Structure, name: str) -> str:
    """The name, if a bar has it."""
    if name not in structure.members:
        raise InputError(_NO_SUCH_BAR(name=name))
    return name
