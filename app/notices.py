"""Things that the user should know but need not answer at once. They show as banners over the plans."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal


class Notice(NamedTuple):
    text: str
    choices: Mapping[str, Callable[[], object]]


class Notices(QObject):
    """There is at most one notice on each topic."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.open: dict[str, Notice] = {}

    def post(self, topic: str, text: str, choices: Mapping[str, Callable[[], object]] | None = None) -> None:
        known, self.open[topic] = self.open.get(topic), Notice(text, choices or {})
        if known is None or known.text != text:
            self.changed.emit()

    def tell(self, topic: str, sentences: Sequence[str]) -> None:
        """Post these sentences or, if there are none, take back what was said on the topic."""
        if sentences:
            self.post(topic, " ".join(sentences))
        else:
            self.withdraw(topic)

    def withdraw(self, *topics: str) -> None:
        if [self.open.pop(topic) for topic in topics if topic in self.open]:
            self.changed.emit()
