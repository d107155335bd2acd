"""The values that the current tool uses for its next click."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QSizePolicy, QWidget

from statics_core.base.entry import parse_quantity
from statics_core.base.text import pgettext

from ..appearance import plain_label
from ..tools.handler import Option
from ..tools.toolbox import Toolbox
from ..values import shown_value
from ..workspace import Workspace

_MOST_OPTIONS = 3


class ToolOptions(QWidget):
    """The strip above the layout plan: a field for each of the tool's options, or its one switch."""

    finished = Signal()

    def __init__(self, workspace: Workspace, toolbox: Toolbox) -> None:
        super().__init__()
        self._toolbox = toolbox
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(3)
        row.addStretch(1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.fields = [_OptionField(self, row, workspace) for _ in range(_MOST_OPTIONS)]
        self.switch = QCheckBox()
        self.switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.switch.clicked.connect(lambda on: setattr(toolbox.handler.options[0], "value", on))
        row.addWidget(self.switch)
        toolbox.changed.connect(self._refresh)
        workspace.committed.connect(self._refresh)

    def _refresh(self) -> None:
        options = self._toolbox.handler.options
        has_switch = bool(options) and options[0].quantity == "switch"
        self.switch.setVisible(has_switch)
        if has_switch:
            self.switch.setText(str(options[0].label))
            self.switch.setChecked(bool(options[0].value))
        for index, field in enumerate(self.fields):
            field.show_option(options[index] if index < len(options) and not has_switch else None)


class _OptionField(QLineEdit):
    """The field of one option, between its label and its unit."""

    def __init__(self, panel: ToolOptions, row: QHBoxLayout, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._option: Option | None = None
        self._before = plain_label()
        self._after = plain_label()
        for widget in (self._before, self, self._after):
            row.addWidget(widget)
            widget.hide()
        self._before.setContentsMargins(3, 0, 0, 0)
        self.setFixedSize(54, 23)
        self.editingFinished.connect(self._take)
        self.returnPressed.connect(lambda: panel.finished.emit() if self._take() else None)

    def show_option(self, option: Option | None) -> None:
        if option is not self._option:
            self._option = option
            for widget in (self._before, self, self._after):
                widget.setVisible(option is not None)
        if option is not None and option.quantity != "switch" and not self.hasFocus():
            self._before.setText(str(option.label))
            self._after.setText(self._workspace.document.units.customary(option.quantity)[0])
            self.setAccessibleName(str(option.label))
            self.setPlaceholderText(pgettext("empty option", "same") if option.optional else "")
            self._show(option)

    def _show(self, option: Option) -> None:
        self.setText("" if math.isnan(option.value) else shown_value(option.value))

    def _take(self) -> bool:
        """Give the option what is typed; False if that is refused."""
        if (option := self._option) is None or (quantity := option.quantity) == "switch":
            return True
        units = self._workspace.document.units
        is_empty = option.optional and not self.text().strip()

        def read() -> None:
            option.value = (
                math.nan
                if is_empty
                else parse_quantity(self.text(), quantity, units) / units.customary(quantity)[1]
            )

        taken = self._workspace.attempt(read)
        self._show(option)
        return taken
