"""What an action is, and what a menu is made of."""

from collections.abc import Callable
from dataclasses import dataclass

from statics_core.base.text import Message, _
from statics_core.kit.tools import Menu

from ..workbench import Workbench

Condition = Callable[[Workbench], object]


def always(_bench: Workbench) -> bool:
    return True


def practises(bench: Workbench) -> bool:
    return bench.workspace.view.practice is not None


@dataclass(frozen=True, eq=False)
class Action:
    """Something that the user can ask for by a menu item, a button or a key.

    One that is not `offered` for the open drawing is hidden, and leaves its key to another.
    """

    name: str
    title: Message
    run: Callable[[Workbench], object]
    keys: str = ""
    icon: str = ""
    enabled: Condition = always
    # Given for a switch.
    checked: Condition | None = None
    offered: Condition = always
    # The word or two beside its icon.
    label: Message | None = None
    # Given where the item's text changes with the drawing.
    current_title: Callable[[Workbench], str] | None = None
    # Whether an ellipsis is to be added to a title that a subject has declared.
    opens_form: bool = False
    works_during_drag: bool = False

    @property
    def menu_text(self) -> str:
        return _("{title}…", title=self.title) if self.opens_form else str(self.title)


@dataclass(frozen=True, eq=False)
class Submenu:
    """A titled list of items. One without any is filled by the window each time that it opens."""

    key: str
    title: Message
    items: tuple["Item", ...] = ()


# A `Menu` stands for all that the open subject offers in that section, and None for a separator.
Item = Action | Submenu | Menu | None
