"""The actions for what a subject declares: its tools, its operations and its constructions."""

from typing import Any, Literal, NamedTuple

from statics_core.kit.construction import Construction
from statics_core.kit.subject import Subject
from statics_core.kit.tools import Bar, Button, Menu, Operation

from ..workbench import Workbench
from .action import Action, practises
from .kinds import tool_item


class Offer(NamedTuple):
    """One of a subject's actions, and the places that the subject wants for it."""

    kind: Literal["tool", "operation", "construction"]
    action: Action
    menu: Menu
    bar: Bar | None = None


def offers_of(subject: Subject) -> list[Offer]:
    """The subject's actions, in the order in which they stand wherever they share a menu or a toolbar."""
    return [
        *(_tool_offer(tool.button) for tool in subject.all_tools),
        *map(_operation_offer, subject.operations),
        *(_construction_offer(one, one.menu) for one in subject.constructions if one.menu),
    ]


def _tool_offer(button: Button) -> Offer:
    action = tool_item(button.name, button.title, button.keys, button.label)
    return Offer("tool", action, button.menu, button.bar)


def _operation_offer(operation: Operation) -> Offer:
    action = Action(
        operation.name,
        operation.title,
        lambda bench: bench.editing.operate(operation.name),
        operation.keys,
        icon=operation.name if operation.bar else "",
        offered=lambda bench: operation.name in bench.workspace.view.operations and not practises(bench),
        opens_form=bool(operation.values or operation.ask),
    )
    return Offer("operation", action, operation.menu, operation.bar)


def _construction_offer(construction: Construction[Any], menu: Menu) -> Offer:
    def is_offered(bench: Workbench) -> bool:
        listed = bench.workspace.view.constructions
        return listed.get(construction.name) is construction and not practises(bench)

    action = Action(
        f"show-{construction.name}",
        construction.title,
        lambda bench: bench.editing.construct(construction.name),
        checked=lambda bench: bench.workspace.view.construction is construction,
        offered=is_offered,
    )
    return Offer("construction", action, menu)
