"""Which actions stand in the toolbars and in the menus of the right button."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from statics_core.kit.tools import Bar, Menu

from .action import Action
from .offers import Offer
from .table import COMMON_ACTIONS


class OperationsIn(NamedTuple):
    """Stands for the open subject's operations in one section of the menus."""

    menu: Menu


# What stands between two separators. A name is that of a common action, and a `Bar` stands for all the
# buttons that the open subject wants there.
ActionGroup = tuple[str | Bar | OperationsIn, ...]

_PRACTICE = ("lay-off", "parallel", "ruler", "point", "name-point", "hint", "marks")
_TRANSFORMING = ("move", "duplicate", "mirror", "rotate", "scale", "array")

TOP_TOOLBAR: tuple[ActionGroup, ...] = (
    ("new", "gallery", "open", "save", "export", "print"),
    ("undo", "redo", "delete"),
    ("select", Bar.TOP, *_PRACTICE),
)
SIDE_TOOLBAR: tuple[ActionGroup, ...] = (
    _TRANSFORMING,
    (Bar.SIDE_MODIFY,),
    (Bar.SIDE_LOADS,),
    ("dimension", "note", "trace"),
    (Bar.SIDE_METHODS,),
    ("photo", "square-up", "scale-photo", "type-forces"),
)
# By what is clicked: a selection, the layout plan, the force plan or a table.
CONTEXT_MENUS: dict[str, tuple[ActionGroup, ...]] = {
    "selection": (("cut", "copy", "paste", "delete"), _TRANSFORMING, (OperationsIn(Menu.MODIFY),)),
    "length": (
        ("paste", "select-all"),
        (Bar.TOP, *_PRACTICE, "dimension", "note"),
        ("fit", "copy-layout"),
    ),
    "force": (("fit", "reset-pole", "copy-forces"),),
    "table": (("copy-table",),),
}


def actions_in_group(group: ActionGroup, offers: Sequence[Offer]) -> Iterator[Action]:
    for entry in group:
        if isinstance(entry, str):
            yield COMMON_ACTIONS[entry]
        elif isinstance(entry, Bar):
            yield from (offer.action for offer in offers if offer.bar is entry)
        else:
            yield from (one.action for one in offers if one.kind == "operation" and one.menu is entry.menu)
