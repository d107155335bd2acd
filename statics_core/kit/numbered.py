"""Things that have no name in the file and go by their place in a list, such as loads and corners."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Generic, TypeVar

from statics_core.base.report import Owner

Inputs = TypeVar("Inputs")
Item = TypeVar("Item")


@dataclass(frozen=True)
class NumberedList(Generic[Inputs, Item]):
    """A list in a subject's inputs, whose items are the owners (kind, "1"), (kind, "2") and so on.

    `items` reads the list, and `store` gives checked inputs with another. `grips` are further kinds of owner
    that stand for the same items; their names may go on after a slash.
    """

    kind: str
    items: Callable[[Inputs], Sequence[Item]]
    store: Callable[[Inputs, tuple[Item, ...]], Inputs]
    grips: tuple[str, ...] = ()

    def owner(self, index: int) -> Owner:
        return Owner(self.kind, str(index + 1))

    def owners(self, inputs: Inputs) -> list[Owner]:
        return [self.owner(index) for index in range(len(self.items(inputs)))]

    def index_of(self, owner: Owner) -> int | None:
        """The place in the list that an owner stands for; None if it is of another kind."""
        is_own = owner.kind == self.kind or owner.kind in self.grips
        return int(owner.name.partition("/")[0]) - 1 if is_own else None

    def has(self, inputs: Inputs, owner: Owner) -> bool:
        return owner.kind == self.kind and int(owner.name) <= len(self.items(inputs))

    def chosen(self, selection: Iterable[Owner]) -> list[int]:
        return sorted({index for owner in selection if (index := self.index_of(owner)) is not None})

    def adding(self, inputs: Inputs, *new: Item) -> Inputs:
        return self.store(inputs, (*self.items(inputs), *new))

    def replacing(self, inputs: Inputs, index: int, new: Item) -> Inputs:
        items = self.items(inputs)
        return self.store(inputs, (*items[:index], new, *items[index + 1 :]))

    def without(self, inputs: Inputs, selection: Iterable[Owner]) -> Inputs:
        gone = self.chosen(selection)
        kept = tuple(item for index, item in enumerate(self.items(inputs)) if index not in gone)
        return self.store(inputs, kept) if gone else inputs

    def followed(self, owner: Owner, before: Inputs, after: Inputs) -> Owner | None:
        """What an owner is called after an edit that may have shifted the list; None if it is gone."""
        old, new = self.items(before), self.items(after)
        index = self.index_of(owner)
        if index is None or len(old) == len(new):
            return owner
        matcher = SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), autojunk=False)
        for _change, start, end, new_start, new_end in matcher.get_opcodes():
            if start <= index < end and index - start < new_end - new_start:
                _number, slash, grip = owner.name.partition("/")
                return Owner(owner.kind, f"{new_start + index - start + 1}{slash}{grip}")
        return None
