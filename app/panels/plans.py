"""The two plans side by side, with the legend and the findings under them."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from statics_core.base.geometry import Box
from statics_core.drawing.figure import Measure
from statics_core.kit.construction import PlanShares

from ..appearance import plain_label
from ..tools.toolbox import Toolbox
from ..workspace import Workspace
from .canvas import PlanWidget
from .chart import ChartPanel
from .options import ToolOptions
from .remarks import Findings, Legend
from .steps import StepsPanel, button_for

# The widths of the layout plan and the force plan.
_SHARES = [5400, 4600]
_SHARES_IF_FORCE_LEADS = [3800, 6200]
_SHARES_IF_WIDE = [7200, 2800]


def stacked(*widgets: QWidget, stretching: int) -> QWidget:
    """Widgets one above the other. That with the index `stretching` takes the spare height."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for index, widget in enumerate(widgets):
        layout.addWidget(widget, int(index == stretching))
    return holder


def splitter(*widgets: QWidget, sizes: list[int]) -> QSplitter:
    result = QSplitter(handleWidth=1, childrenCollapsible=False)
    for widget in widgets:
        result.addWidget(widget)
    result.setSizes(sizes)
    return result


def _title(workspace: Workspace, measure: Measure, *beside: QWidget) -> QFrame:
    strip = QFrame()
    strip.setObjectName("planTitle")
    strip.setFixedHeight(28)
    layout = QHBoxLayout(strip)
    layout.setContentsMargins(8, 0, 4, 1)
    label = plain_label(workspace.view.plan_name(measure).title, heading=True)
    workspace.changed.connect(lambda: label.setText(workspace.view.plan_name(measure).title))
    layout.addWidget(label)
    for widget in beside:
        layout.addWidget(widget, 1)
    return strip


class Plans:
    """Builds both plans and the panels that belong to them, all within `widget`."""

    def __init__(self, workspace: Workspace, toolbox: Toolbox) -> None:
        self.layout = PlanWidget(workspace, toolbox, "length")
        self.force = PlanWidget(workspace, toolbox, "force")
        self.legend = Legend(workspace)
        self.findings = Findings(workspace)
        self.options = ToolOptions(workspace, toolbox)
        self.chart = ChartPanel(workspace)
        self.steps = StepsPanel(workspace)
        self._buttons = QWidget()
        workspace.changed.connect(lambda: self.findings.setVisible(workspace.view.step is None))
        forces = splitter(
            stacked(_title(workspace, "force", self._buttons), self.force, stretching=1),
            self.chart,
            sizes=[6000, 4000],
        )
        forces.setOrientation(Qt.Orientation.Vertical)
        panes = stacked(_title(workspace, "length", self.options), self.layout, stretching=1), forces
        self._panes = splitter(*panes, sizes=_SHARES)
        self._shares = _SHARES
        self.widget = stacked(self._panes, self.legend, self.findings, self.steps, stretching=0)
        workspace.committed.connect(lambda: self._make_room(workspace.view.plans))

    def _make_room(self, shown: PlanShares) -> None:
        if shown.leading == "force":
            shares = _SHARES_IF_FORCE_LEADS
        else:
            shares = _SHARES_IF_WIDE if shown.needs_width else _SHARES
        if shares != self._shares:
            self._shares = shares
            self._panes.setSizes(shares)

    def add_buttons(self, actions: Mapping[str, QAction]) -> None:
        """Add the buttons for the steps and for practice mode."""
        self.steps.add_buttons(*(actions[name] for name in ("step-back", "play", "step-on")))
        self.buttons = {name: button_for(actions[name], with_text=True) for name in ("steps", "practice")}
        row = QHBoxLayout(self._buttons)
        row.setContentsMargins(0, 0, 0, 0)
        row.addStretch(1)
        for name, button in self.buttons.items():
            row.addWidget(button)
            actions[name].visibleChanged.connect(
                lambda action=actions[name], button=button: button.setVisible(action.isVisible())
            )

    def fit(self) -> None:
        self.layout.fit()
        self.force.fit()

    @property
    def in_view(self) -> Box:
        """The part of the layout plan that can be seen."""
        camera = self.layout.camera
        return Box(
            camera.viewport.to_figure(camera.window.low), camera.viewport.to_figure(camera.window.high)
        )

    def zoom(self, notches: float) -> None:
        (self.force if self.force.underMouse() else self.layout).zoom(notches)
