"""The manual in a window of its own: the contents on the left, and a page on the right."""

import re
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument, QTextTable
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from seileck_manual import FOLDER
from statics_core.view import View

CONTENTS = "README.md"
_PAGES = {
    "structure": "drafting",
    "system of forces": "forces",
    "system of forces in space": "space-forces",
    "space truss": "space-trusses",
    "pile group in space": "pile-groups",
}
_PAGE = Qt.ItemDataRole.UserRole
_PICTURE_WIDTH = 760


def page_for(view: View) -> str:
    name = view.subject.name
    return (
        f"{'students' if view.presentation.practice else _PAGES.get(name, name.replace(' ', '-') + 's')}.md"
    )


def _text(page: str) -> str:
    return (FOLDER / page).read_text(encoding="utf-8")


class _Page(QTextBrowser):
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
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Seileck manual")
        self.search, self.contents, self.page = QLineEdit(placeholderText="Search"), QListWidget(), _Page()
        self.contents.setAccessibleName("Contents")
        self.page.setOpenLinks(False)
        self.page.document().setDocumentMargin(14)
        for title, page in [
            ("Contents", CONTENTS),
            *re.findall(r"\| \[([^\]]+)\]\(([\w-]+\.md)\)", _text(CONTENTS)),
        ]:
            QListWidgetItem(title, self.contents).setData(_PAGE, page)
        left, whole = QVBoxLayout(), QHBoxLayout(self)
        for widget in (self.search, self.contents):
            widget.setFixedWidth(200)
            left.addWidget(widget)
        whole.addLayout(left)
        whole.addWidget(self.page, 1)
        self.resize(_PICTURE_WIDTH + 290, round(0.9 * parent.height()))
        self.contents.currentItemChanged.connect(self._turn)
        self.page.anchorClicked.connect(lambda link: self.open_page(link.path(), link.fragment()))
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(lambda: self.page.find(self.search.text()))

    @property
    def _items(self) -> list[QListWidgetItem]:
        return list(map(self.contents.item, range(self.contents.count())))

    def open_page(self, name: str, heading: str = "") -> None:
        if item := next((item for item in self._items if item.data(_PAGE) == name), None):
            self.contents.setCurrentItem(item)
        block = self.page.document().begin()
        while heading and block.isValid():
            if (
                block.blockFormat().headingLevel()
                and re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-") == heading
            ):
                self.page.verticalScrollBar().setValue(
                    round(self.page.document().documentLayout().blockBoundingRect(block).top())
                )
            block = block.next()
        self.show()
        self.raise_()
        self.activateWindow()
        self.page.setFocus()

    def _turn(self, item: QListWidgetItem | None) -> None:
        if item is None:
            return
        self.page.setSource(
            QUrl.fromLocalFile(FOLDER / item.data(_PAGE)), QTextDocument.ResourceType.MarkdownResource
        )
        for table in self.page.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                looks = table.format()
                looks.setCellPadding(4)
                looks.setBottomMargin(10)
                table.setFormat(looks)
        self.page.find(self.search.text())

    def _filter(self, words: str) -> None:
        """Only the pages that hold the words stay in the list."""
        found = [item for item in self._items if words.casefold() in _text(item.data(_PAGE)).casefold()]
        for item in self._items:
            item.setHidden(item not in found)
        if found and self.contents.currentItem() not in found:
            self.contents.setCurrentItem(found[0])
