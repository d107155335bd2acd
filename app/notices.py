"""Things that the user should know but need not answer at once. They show as banners over the plans."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from statics_core.base.text import paragraph


class NoticeButton(NamedTuple):
    """A button beside a sentence, and what it does."""

    key: str
    title: str
    run: Callable[[], object]


class Notice(NamedTuple):
    """The sentences of a banner, and what the user can do about them."""

    text: str
    responses: Sequence[NoticeButton]


class Notices(QObject):
    """The notices of one window that are `open`. There is at most one on each topic, which is its key."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.open: dict[str, Notice] = {}

    def post(self, topic: str, text: str, responses: Sequence[NoticeButton] = ()) -> None:
        known = self.open.get(topic)
        self.open[topic] = Notice(text, responses)
        if known is None or known.text != text:
            self.changed.emit()

    def tell(self, topic: str, sentences: Sequence[str]) -> None:
        """Post these sentences or, if there are none, take back what was said on the topic."""
        if sentences:
            self.post(topic, paragraph(*sentences))
        else:
            self.withdraw(topic)

    def withdraw(self, *topics: str) -> None:
        if withdrawn := self.open.keys() & topics:
            for topic in withdrawn:
                del self.open[topic]
            self.changed.emit()
