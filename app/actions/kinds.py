"""Makers of the kinds of action that the table has several of, and the conditions that they share."""

import dataclasses

from statics_core.base.text import N_, Message
from statics_core.document.exercises import can_be_practised
from statics_core.formats.importing import BUILDERS
from statics_core.kit.attempt import Help
from statics_core.kit.subject import Subject

from ..appearance import has_icon, literal
from ..workbench import Workbench
from .action import Action, Condition, practises


def does_not_practise(bench: Workbench) -> bool:
    return not practises(bench)


def can_practise(bench: Workbench) -> bool:
    return can_be_practised(bench.workspace.view)


def shows_steps(bench: Workbench) -> bool:
    return bench.workspace.view.step is not None


def has_selection(bench: Workbench) -> bool:
    return bool(bench.workspace.selection)


def has_picture(bench: Workbench) -> bool:
    return bench.workspace.document.annotations.underlay is not None


def can_cut(bench: Workbench) -> bool:
    return bench.workspace.view.subject.modifying is not None


def can_paste(bench: Workbench) -> bool:
    subject = bench.workspace.view.subject
    return bool(subject.modifying or subject.paste_table) or subject.name in BUILDERS


def can_import(bench: Workbench) -> bool:
    """Lines that do not suit the open drawing begin a new one, so any subject will do."""
    return not practises(bench)


def can_edit_cases(bench: Workbench) -> bool:
    return bench.workspace.view.subject.load_cases is not None and not practises(bench)


def shows_tension(bench: Workbench) -> bool:
    return any(entry.role in ("tension", "cable") for entry in bench.workspace.view.known_roles)


def only_if(offered: Condition, *items: Action | None) -> list[Action | None]:
    """These actions, hidden unless the condition holds."""
    return [item and dataclasses.replace(item, offered=offered) for item in items]


def tool_item(name: str, title: Message, keys: str = "", label: Message | None = None) -> Action:
    """The action that takes up a tool. It shows the icon that has the tool's name, if there is one."""
    return Action(
        name,
        title,
        lambda bench: bench.use_tool(name),
        keys,
        icon=name if has_icon(name) else "",
        checked=lambda bench: bench.toolbox.name == name,
        offered=lambda bench: bench.toolbox.offers(name),
        label=label,
    )


def help_item(name: Help, title: Message, keys: str = "", label: Message | None = None) -> Action:
    """The switch for one kind of help in practice mode. The answer is never shown without the marks."""

    def is_shown(bench: Workbench) -> bool:
        shown = bench.studying.shows
        return shown == name or (name, shown) == ("marks", "answer")

    return Action(
        name,
        title,
        lambda bench: bench.studying.switch_help(name),
        keys,
        icon=name if label else "",
        checked=is_shown,
        label=label,
    )


def new_item(subject: Subject) -> Action:
    """The action that starts an empty drawing of a subject."""
    return Action(f"new-{subject.name}", subject.title, lambda bench: bench.files.new_of(subject))


def history_item(name: str, title: Message, with_command: Message, keys: str, steps: int) -> Action:
    """Undo or redo. `with_command` is its title while there is a command for it to act on."""
    goes_back = steps < 0

    def command_name(bench: Workbench) -> str | None:
        history = bench.workspace.history
        index = history.position - 1 if goes_back else history.position
        return history.commands[index].name if 0 <= index < len(history.commands) else None

    def is_possible(bench: Workbench) -> bool:
        return (goes_back and bench.toolbox.handler.draws) or command_name(bench) is not None

    def current_title(bench: Workbench) -> str:
        command = command_name(bench)
        return str(title) if command is None else with_command(command=literal(command))

    def step(bench: Workbench) -> None:
        if not (goes_back and bench.toolbox.take_back()):
            bench.workspace.jump(bench.workspace.history.position + steps)

    return Action(name, title, step, keys, icon=name, enabled=is_possible, current_title=current_title)


def style_item(key: str, value: str, title: Message) -> Action:
    """One choice for a field of the drawing's style."""
    return Action(
        f"{key}={value}",
        title,
        lambda bench: bench.editing.set_style(str(title), **{key: value}),
        checked=lambda bench: getattr(bench.workspace.document.style, key) == value,
    )


def theme_item(title: Message, dark: bool) -> Action:
    return Action(
        f"dark={dark}",
        title,
        lambda bench: bench.workspace.preferences.remember(dark=dark),
        checked=lambda bench: bench.workspace.preferences.values.dark == dark,
    )


def scrolling_item() -> Action:
    def is_set(bench: Workbench) -> bool:
        return bench.workspace.preferences.values.scrolling_pans

    def switch(bench: Workbench) -> None:
        bench.workspace.preferences.remember(scrolling_pans=not is_set(bench))

    return Action("scrolling-pans", N_("Scrolling always pans"), switch, checked=is_set)


def snap_item(kind: str, title: Message) -> Action:
    def switch(bench: Workbench) -> None:
        preferences = bench.workspace.preferences
        preferences.remember(snaps_off=preferences.values.snaps_off ^ {kind})

    return Action(
        f"snap-{kind}",
        title,
        switch,
        checked=lambda bench: kind not in bench.workspace.preferences.values.snaps_off,
    )


def nudge_item(name: str, title: Message, keys: str, way: complex) -> Action:
    return Action(name, title, lambda bench: bench.keyboard.nudge(way), keys)


def pan_item(name: str, title: Message, keys: str, way: complex) -> Action:
    return Action(name, title, lambda bench: bench.keyboard.pan(way), keys)
