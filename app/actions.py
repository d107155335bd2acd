"""One table of actions. Menus, toolbar, shortcuts and the list of keys are all made from it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .window import Window


@dataclass(frozen=True)
class Action:
    """`checked` makes it a switch. An action `at_rest` is off while something is being dragged."""

    name: str
    title: str
    run: Callable[["Window"], object]
    keys: tuple[str, ...] = ()
    icon: str = ""
    enabled: Callable[["Window"], object] = lambda _: True
    checked: Callable[["Window"], bool] | None = None
    at_rest: bool = True


def _tool(name: str, title: str, key: str) -> Action:
    return Action(
        name,
        title,
        lambda window: window.use_tool(name),
        (key,),
        name,
        checked=lambda window: window.toolbox.name == name,
    )


def _step(window: "Window", steps: int) -> None:
    window.workspace.jump(window.workspace.history.position + steps)


def _can_step(window: "Window", steps: int) -> bool:
    history = window.workspace.history
    return 0 <= history.position + steps <= len(history.commands)


# None is a separator, and a string names a submenu that the window fills.
Menu = tuple[Action | str | None, ...]
MENUS: dict[str, Menu] = {
    "&File": (
        Action("new", "&New", lambda window: window.files.new(), ("Ctrl+N",), "new"),
        Action("open", "&Open…", lambda window: window.files.choose_and_open(), ("Ctrl+O",), "open"),
        "Open e&xample",
        None,
        Action("save", "&Save", lambda window: window.files.save(), ("Ctrl+S",), "save"),
        Action("save-as", "Save &as…", lambda window: window.files.save_as(), ("Ctrl+Shift+S",)),
        None,
        Action(
            "export",
            "&Export sheet…",
            lambda window: window.show_sheet(printing=False),
            ("Ctrl+E",),
            "export",
        ),
        Action("print", "&Print…", lambda window: window.show_sheet(printing=True), ("Ctrl+P",), "print"),
        None,
        Action("quit", "&Quit", lambda window: window.close(), ("Ctrl+Q",)),
    ),
    "&Edit": (
        Action(
            "undo",
            "&Undo",
            lambda window: _step(window, -1),
            ("Ctrl+Z",),
            "undo",
            lambda window: _can_step(window, -1),
        ),
        Action(
            "redo",
            "&Redo",
            lambda window: _step(window, 1),
            ("Ctrl+Shift+Z", "Ctrl+Y"),
            "redo",
            lambda window: _can_step(window, 1),
        ),
        None,
        Action(
            "delete",
            "&Delete",
            lambda window: window.editing.delete(),
            ("Del", "Backspace"),
            "delete",
            lambda window: window.workspace.selection,
        ),
        Action("select-all", "Select &all", lambda window: window.editing.select_all(), ("Ctrl+A",)),
        Action("escape", "&Cancel or deselect", lambda window: window.escape(), ("Esc",), at_rest=False),
        None,
        Action("add-case", "&New load case", lambda window: window.editing.add_case(), icon="add"),
        Action(
            "remove-case",
            "Delete &load case",
            lambda window: window.editing.remove_case(),
            enabled=lambda window: window.workspace.case,
        ),
        Action(
            "reset-pole",
            "Reset &pole",
            lambda window: window.editing.reset_pole(),
            enabled=lambda window: window.editing.pole_was_moved,
        ),
    ),
    "&Draw": (
        _tool("select", "&Select and drag", "S"),
        _tool("bar", "&Bar", "B"),
        _tool("pin", "&Pin", "P"),
        _tool("roller", "&Roller", "R"),
        _tool("load", "&Load", "L"),
    ),
    "&View": (
        Action("fit", "&Fit both plans", lambda window: window.plans.fit(), ("F",), "fit"),
        Action("zoom-in", "Zoom &in", lambda window: window.plans.zoom(2), ("Ctrl++", "Ctrl+="), "zoom-in"),
        Action("zoom-out", "Zoom &out", lambda window: window.plans.zoom(-2), ("Ctrl+-",), "zoom-out"),
        None,
        "&Show",
    ),
    "&Help": (
        Action("keys", "&Keys and mouse", lambda window: window.show_keys(), ("F1",)),
        Action("about", "&About Seileck", lambda window: window.show_about()),
    ),
}
ACTIONS = [item for menu in MENUS.values() for item in menu if isinstance(item, Action)]
TOOLBAR = (
    ("new", "open", "save", "export", "print"),
    ("undo", "redo", "delete"),
    ("select", "bar", "pin", "roller", "load"),
)

GESTURES = (
    ("Wheel", "Zoom at the pointer"),
    ("Middle button, dragged", "Pan"),
    ("Right click", "As Esc"),
    ("Shift+click", "Add to the selection, or take from it"),
    ("Ctrl, held", "No snapping"),
    ("3,2 Enter", "In a drawing tool: the point x = 3, y = 2"),
    ("@3,2 Enter", "3 to the right of the last point and 2 up"),
    ("@5<30 Enter", "5 from the last point, at 30°"),
)


def plain_title(action: Action) -> str:
    return action.title.replace("&", "").removesuffix("…")


def key_table() -> list[tuple[str, str]]:
    return [
        *((" or ".join(action.keys), plain_title(action)) for action in ACTIONS if action.keys),
        *GESTURES,
    ]
