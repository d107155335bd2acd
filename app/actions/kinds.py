"""What an action is, and the kinds that the table has many of."""

import dataclasses
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from statics_core.document.exercises import can_be_practised
from statics_core.formats.importing import BUILDERS
from statics_core.kit.attempt import Help
from statics_core.kit.subject import Subject
from statics_core.kit.tools import Operation
from statics_core.subjects.structure.model.choices import Method
from statics_core.subjects.structure.subject import STRUCTURE

if TYPE_CHECKING:
    from ..window import Window


ARROWS = {"Left": -1 + 0j, "Right": 1 + 0j, "Up": 1j, "Down": -1j}


@dataclass(frozen=True)
class Action:
    """`checked` makes it a switch. An action `at_rest` is off while something is being dragged.

    One that is not `offered` for the open subject is hidden, and leaves its key to another.
    """

    name: str
    title: str
    run: Callable[["Window"], object]
    keys: str = ""
    icon: str = ""
    enabled: Callable[["Window"], object] = lambda _: True
    checked: Callable[["Window"], bool] | None = None
    at_rest: bool = True
    offered: Callable[["Window"], object] = lambda _: True


@dataclass(frozen=True)
class Menu:
    """None is a separator. A menu without items is filled by the window each time it opens."""

    title: str
    items: tuple["Action | Menu | None", ...] = ()


def tool(name: str, title: str, key: str) -> Action:
    return Action(
        name,
        title,
        lambda window: window.use_tool(name),
        key,
        name,
        checked=lambda window: window.toolbox.name == name,
        offered=lambda window: window.toolbox.offers(name),
    )


def only(offered: Callable[["Window"], object], *items: Action | None) -> list[Action | None]:
    return [item and dataclasses.replace(item, offered=offered) for item in items]


def practises(window: "Window") -> bool:
    return window.workspace.view.practice is not None


def for_structures(*items: Action | None) -> list[Action | None]:
    return only(lambda window: window.workspace.view.subject is STRUCTURE and not practises(window), *items)


def for_trusses(*items: Action | None) -> list[Action | None]:
    return only(lambda window: can_be_practised(window.workspace.view), *items)


def method(name: str, title: str) -> Action:
    def is_shown(window: "Window") -> bool:
        main = next(iter(window.workspace.view.constructions))
        return bool((window.workspace.document.subject.constructions.method or main) == name)

    return dataclasses.replace(construction(name, title), checked=is_shown)


def construction(name: str, title: str) -> Action:
    def is_offered(window: "Window") -> bool:
        view = window.workspace.view
        return view.subject is STRUCTURE and name in view.constructions and not practises(window)

    return Action(f"show {name}", title, lambda window: window.editing.construct(name), offered=is_offered)


def subject_construction(subject: Subject, name: str, title: object) -> Action:
    return Action(
        f"show {subject.name} {name}",
        str(title),
        lambda window: window.editing.construct(name),
        checked=lambda window: window.workspace.view.construction.name == name,
        offered=lambda window: window.workspace.view.subject is subject,
    )


def operation_item(subject: Subject, operation: Operation) -> Action:
    def is_offered(window: "Window") -> bool:
        view = window.workspace.view
        return view.subject is subject and operation.name in view.operations and not practises(window)

    return Action(
        f"{subject.name} {operation.name}",
        str(operation.title) + "…" * bool(operation.values),
        lambda window: window.editing.operate(operation.name),
        operation.keys,
        offered=is_offered,
    )


def methods(titles: Mapping[Method, str]) -> list[Action]:
    return [method(*one) for one in titles.items()]


def help_item(name: Help, title: str, key: str, icon: str = "") -> Action:
    def is_shown(window: "Window") -> bool:
        return window.studying.shows in ((name, "answer") if name == "marks" else (name,))

    return Action(name, title, lambda window: window.studying.switch_help(name), key, icon, checked=is_shown)


def stepping(window: "Window") -> bool:
    return window.workspace.view.step is not None


def new_item(subject: Subject) -> Action:
    return Action(
        f"new {subject.name}", subject.name.capitalize(), lambda window: window.files.new_of(subject)
    )


def history_step(name: str, keys: str, steps: int) -> Action:
    def target(window: "Window") -> int:
        return window.workspace.history.position + steps

    def is_possible(window: "Window") -> bool:
        is_drawing = steps < 0 and window.toolbox.tool.draws
        return is_drawing or 0 <= target(window) <= len(window.workspace.history.commands)

    def step(window: "Window") -> None:
        if steps > 0 or not window.toolbox.take_back():
            window.workspace.jump(target(window))

    return Action(
        name,
        f"&{name.capitalize()}",
        step,
        keys,
        name,
        is_possible,
    )


def style_item(key: str, value: str, title: str) -> Action:
    def is_set(window: "Window") -> bool:
        return bool(getattr(window.workspace.document.style, key) == value)

    return Action(
        f"{key}={value}",
        title,
        lambda window: window.editing.set_style(title, **{key: value}),
        checked=is_set,
    )


def theme_item(title: str, dark: bool) -> Action:
    def choose(window: "Window") -> None:
        window.workspace.preferences.remember(dark=dark)

    return Action(
        f"dark={dark}", title, choose, checked=lambda window: window.workspace.preferences.values.dark == dark
    )


def scrolling_item(title: str) -> Action:
    def is_set(window: "Window") -> bool:
        return window.workspace.preferences.values.scrolling_pans

    def switch(window: "Window") -> None:
        window.workspace.preferences.remember(scrolling_pans=not is_set(window))

    return Action("scrolling-pans", title, switch, checked=is_set)


def snap_item(kind: str, title: str) -> Action:
    def switch(window: "Window") -> None:
        preferences = window.workspace.preferences
        preferences.remember(snaps_off=preferences.values.snaps_off ^ {kind})

    return Action(
        f"snap {kind}",
        title,
        switch,
        checked=lambda window: kind not in window.workspace.preferences.values.snaps_off,
    )


def selected(window: "Window") -> object:
    return window.workspace.selection


def traced(window: "Window") -> object:
    return window.workspace.document.annotations.underlay


def plain_title(action: Action) -> str:
    return action.title.replace("&", "").removesuffix("…")


def by_arrows(verb: str, modifier: str, run: Callable[["Window", complex], object]) -> tuple[Action, ...]:
    def one(key: str, way: complex) -> Action:
        return Action(
            f"{verb} {key}".lower(),
            f"{verb} &{key.lower()}",
            lambda window: run(window, way),
            f"{modifier}+{key}",
        )

    return tuple(one(*arrow) for arrow in ARROWS.items())


def has_parts(window: "Window") -> object:
    return window.workspace.view.subject.modifying


def can_paste(window: "Window") -> object:
    subject = window.workspace.view.subject
    return subject.modifying or subject.paste_table or subject.name in BUILDERS


def shows_tension(window: "Window") -> bool:
    return any(entry.role in ("tension", "cable") for entry in window.workspace.view.known_roles)
