"""The manual in a window of its own: the contents on the left, and a page on the right."""

import re
from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextBlock, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QVBoxLayout,
)

from seileck_manual import FOLDER
from statics_core.base.text import _
from statics_core.document.view import View

from ..appearance import plain_label

CONTENTS = "README.md"
_PAGE = Qt.ItemDataRole.UserRole
_PICTURE_WIDTH = 760


def page_for(view: View) -> str:
    """The file of the page that explains what is shown."""
    return "students.md" if view.practice else view.subject.page


def _text(page: str) -> str:
    return (FOLDER / page).read_text(encoding="utf-8")


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


class _ManualPage(QTextBrowser):
    """Shows one page of Markdown."""

    def blocks(self) -> Iterator[QTextBlock]:
        return map(self.document().findBlockByNumber, range(self.document().blockCount()))

    def scroll_to(self, block: QTextBlock, share_above: float) -> None:
        top = self.document().documentLayout().blockBoundingRect(block).top()
        self.verticalScrollBar().setValue(round(top - share_above * self.height()))

    def seek(self, words: str, from_the_top: bool = False) -> bool:
        """Scroll to the next place with these words; False if there is none."""
        if not words:
            return False
        if from_the_top:
            self.moveCursor(QTextCursor.MoveOperation.Start)
        if is_found := self.find(words):
            self.scroll_to(self.textCursor().block(), 0.3)
        return is_found

    def tidy(self) -> None:
        """Mend Qt's layout: it lets code run off the page, and passes its format on to a following table."""
        for block in self.blocks():
            looks = block.blockFormat()
            looks.setNonBreakableLines(False)
            QTextCursor(block).setBlockFormat(looks)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                frame = table.format()
                frame.setCellPadding(4)
                frame.setTopMargin(8)
                frame.setBottomMargin(10)
                table.setFormat(frame)
                first, second = (table.cellAt(0, column).firstCursorPosition() for column in (0, 1))
                first.setBlockFormat(second.blockFormat())

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Pictures are made to fit the page."""
        found = super().loadResource(kind, name)
        if kind != QTextDocument.ResourceType.ImageResource.value or not found:
            return found
        ratio = self.devicePixelRatioF()
        picture = QImage.fromData(found).scaledToWidth(
            round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(ratio)
        return picture


class Manual(QDialog):
    """The manual's window. It has no parent, or it would always cover the drawing."""

    def __init__(self, height: int) -> None:
        super().__init__()
        self.setWindowTitle(_("Seileck manual"))
        self.search = QLineEdit(placeholderText=_("Search"))
        self.contents = QListWidget()
        self.page = _ManualPage()
        self.contents.setAccessibleName(_("Contents"))
        self.page.setOpenLinks(False)
        self.page.document().setDocumentMargin(14)
        for title, page in [
            (_("Contents"), CONTENTS),
            *re.findall(r"\| \[([^\]]+)\]\(([\w-]+\.md)\)", _text(CONTENTS)),
        ]:
            QListWidgetItem(title, self.contents).setData(_PAGE, page)
        left = QVBoxLayout()
        whole = QHBoxLayout(self)
        self.no_match = plain_label(_("No page has these words."))
        for widget in (self.search, self.no_match, self.contents):
            widget.setFixedWidth(200)
            left.addWidget(widget)
        self.no_match.hide()
        whole.addLayout(left)
        whole.addWidget(self.page, 1)
        self.resize(_PICTURE_WIDTH + 290, round(0.9 * height))
        self.contents.currentItemChanged.connect(self._turn)
        self.page.anchorClicked.connect(lambda link: self.open_page(link.fileName(), link.fragment()))
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)

    @property
    def _items(self) -> list[QListWidgetItem]:
        return list(map(self.contents.item, range(self.contents.count())))

    def open_page(self, name: str, heading: str = "") -> None:
        self.search.clear()
        if item := next((item for item in self._items if item.data(_PAGE) == name), None):
            self.contents.setCurrentItem(item)
        self.show()
        for block in self.page.blocks():
            if block.blockFormat().headingLevel() and _anchor(block.text()) == heading:
                self.page.scroll_to(block, 0.0)
        self.raise_()
        self.activateWindow()
        self.page.setFocus()

    def _turn(self, item: QListWidgetItem | None) -> None:
        if item is None:
            return
        self.page.setSource(
            QUrl.fromLocalFile(FOLDER / item.data(_PAGE)), QTextDocument.ResourceType.MarkdownResource
        )
        self.page.tidy()
        self.page.seek(self.search.text(), from_the_top=True)

    def _filter(self, words: str) -> None:
        """Hide the pages that do not hold the words."""
        found = [item for item in self._items if words.casefold() in _text(item.data(_PAGE)).casefold()]
        for item in self._items:
            item.setHidden(item not in found)
        self.no_match.setVisible(not found)
        if found and self.contents.currentItem() not in found:
            self.contents.setCurrentItem(found[0])
        self.page.seek(words, from_the_top=True)

    def _find_next(self) -> None:
        """Go to the next place that holds the words, on this page or a later one."""
        found = [item for item in self._items if not item.isHidden()]
        words = self.search.text()
        if words and self.contents.currentItem() in found and not self.page.seek(words):
            self.contents.setCurrentItem(found[(found.index(self.contents.currentItem()) + 1) % len(found)])
            self.page.seek(words, from_the_top=True)
