"""A subject's row in the table of subjects. Files, the window and printing are written once against it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from msgspec.structs import fields, replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.report import Finding, Owner
from statics_core.base.schema import Input, did_you_mean
from statics_core.base.style import Style
from statics_core.base.text import Message, _, joined, paragraph
from statics_core.base.units import Quantity, Units

from .construction import Construction
from .edits import Edit
from .layer import Drawing, Scales, Setting
from .numbered import NumberedList
from .tools import CaseEditing, LoadTest, Modifying, Operation, Request, Tool


class Part(NamedTuple):
    """A part of the figures that can be hidden."""

    key: str
    title: Message
    shown: bool = True


class Solved(ABC):
    """Everything that follows from a subject's inputs, whichever construction is shown."""

    @property
    @abstractmethod
    def parts(self) -> tuple[Part, ...]: ...

    @property
    def views(self) -> list[str]:
        """The load cases that can be looked at."""
        return []

    def require_view(self, name: str | None) -> None:
        if name is None or name in self.views:
            return
        known = _("There are: {cases}.", cases=joined(self.views, 40)) if self.views else ""
        missing = _("There is no load case “{case}”.", case=name)
        raise InputError(paragraph(missing, did_you_mean(name, self.views) or known))

    @abstractmethod
    def findings(self, cases: list[str]) -> list[Finding]: ...

    def findings_elsewhere(self, cases: Sequence[str]) -> list[Finding]:
        """What somebody who looks only at these load cases must know of the others."""
        return []

    @abstractmethod
    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        """What `seileck solve --json` prints."""

    def to_print(self, case: str | None = None) -> dict[str, Any]:
        """The same, but a large object in it may be an iterator of its keys and values, to save memory."""
        return self.to_dict(case)


@dataclass(frozen=True)
class Parameter:
    """A value that a template takes. Its default is in metres and kilonewtons; a "number" is a count."""

    name: str
    quantity: Quantity
    default: float
    positive: bool = True
    label: Message = field(kw_only=True)


class Template(NamedTuple):
    """A drawing to start from. It opens with the construction `show`; a `small` one suits centimetres."""

    name: str
    title: Message
    build: Callable[..., Any]
    parameters: tuple[Parameter, ...]
    show: str = ""
    small: bool = False


@dataclass(frozen=True, kw_only=True)
class Subject:
    """One kind of thing that can be drawn, such as a structure, a vault or a pile group.

    The first of the `constructions` that is offered is the main one. The name of the one that is shown
    stands in the inputs at the path `shown_at`, unless they all differ in their parts alone.
    """

    name: str
    title: Message
    # Its page in the manual.
    page: str = "README.md"
    inputs: type[Input]
    blank: Callable[[Units], Any]
    read: Callable[[dict[str, Any]], Any]
    write: Callable[[Any], dict[str, Any]]
    solve: Callable[[Any, Style], Solved]
    # The named points, which dimensions hold on to.
    points: Callable[[Any], Mapping[str, Point]]
    templates: tuple[Template, ...]
    # What the status bar says while nothing is pointed at.
    hint: Message
    drawing: Callable[[Any, Setting, Scales], Drawing[Any]]
    constructions: tuple[Construction[Any], ...]
    shown_at: tuple[str, ...] = ()
    tools: tuple[Tool, ...] = ()
    lists: tuple[NumberedList[Any, Any], ...] = ()
    modifying: Modifying | None = None
    operations: tuple[Operation, ...] = ()
    load_cases: CaseEditing | None = None
    # Makes something of a load test on the clipboard.
    paste_table: Callable[[Request, LoadTest], Edit] | None = None
    # Where a subject in the plane and one in space have the same keys, whether a file is this one's.
    claims: Callable[[dict[str, Any]], bool] = lambda _plain: True
    # What its force plan measures.
    plan_quantity: Quantity = "force"
    # About how many millimetres an empty canvas shows.
    blank_width: float = 16_000

    @property
    def keys(self) -> tuple[str, ...]:
        """The top-level keys of the document file that hold this subject."""
        return self.inputs.__struct_encode_fields__

    @property
    def all_tools(self) -> tuple[Tool, ...]:
        """Its own tools, and those of its constructions."""
        of_constructions = (tool for one in self.constructions for tool in one.tools)
        return tuple({tool.button.name: tool for tool in (*self.tools, *of_constructions)}.values())

    def shown_in(self, inputs: Any) -> str | None:
        """The name of the construction that these inputs ask for, if they ask for one."""
        return self._stored_name(inputs)

    def _stored_name(self, inputs: Any) -> str | None:
        value = inputs if self.shown_at else None
        for key in self.shown_at:
            value = getattr(value, key)
        return value

    def showing(self, inputs: Any, construction: Construction[Any]) -> Any:
        return _with_value(inputs, self.shown_at, construction.stored_name) if self.shown_at else inputs

    def checked(self, plain: dict[str, Any]) -> Any:
        """The inputs that stand in a file, if they are sound and name a construction that there is."""
        inputs = self.read(plain)
        known = [one.name for one in self.constructions if one.is_stored]
        if (name := self._stored_name(inputs)) is not None and name not in known:
            place = "/".join(self.shown_at)
            raise InputError(
                _(
                    "{place} must be one of {known}, not “{name}”.",
                    place=place,
                    known=", ".join(known),
                    name=name,
                )
            )
        return _with_value(inputs, self.shown_at, name) if name else inputs

    def followed(self, owner: Owner, before: Any, after: Any) -> Owner | None:
        """What an owner is called after an edit; None if it is gone from its list."""
        holding = (one for one in self.lists if one.index_of(owner) is not None)
        numbered = next(holding, None)
        return numbered.followed(owner, before, after) if numbered else owner


def _with_value(record: Input, path: Sequence[str], value: str | None) -> Input:
    """A value that equals its default becomes that very default, so that the file leaves it out."""
    key, *rest = path
    if rest:
        return replace(record, **{key: _with_value(getattr(record, key), rest, value)})
    default = next(one.default for one in fields(record) if one.name == key)
    return replace(record, **{key: default if value in (None, default) else value})
