"""A drawing area. It zooms and pans by itself and hands every other gesture to the current tool."""

import math

from PySide6.QtCore import QElapsedTimer, QEvent, QPoint, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QImage,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from statics_core.base.memo import Memo
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down
from statics_core.base.units import MILLIMETRES
from statics_core.drawing.figure import Figure, Marks, Measure, Shape
from statics_core.drawing.labels import Seats
from statics_core.drawing.picking import pick, pick_label

from ..canvas import scrolling
from ..canvas.backdrop import Backdrop, Traced
from ..canvas.camera import Camera
from ..canvas.scene import Scene
from ..tools.handler import PICK_REACH, Pointer
from ..tools.toolbox import Toolbox
from ..workspace import Workspace

_SWING_PERIOD_MS = 1800
_FRAME_MS = 40
_REST_MS = 150
_OUTER_FIELD_REACH = 10.0


class PlanWidget(QWidget):
    """The layout plan or the force plan, as its `measure` says."""

    menu_wanted = Signal(QPoint)

    def __init__(self, workspace: Workspace, toolbox: Toolbox, measure: Measure) -> None:
        super().__init__()
        self.workspace = workspace
        self.measure = measure
        self.camera = Camera()
        self._toolbox = toolbox
        self._name = workspace.view.plan_name(measure)
        self._scene: Scene | None = None
        self._seats: Seats = {}
        self._image: QImage | None = None
        self._backdrops: Memo[Backdrop] = Memo(1)
        self._panned_from: complex | None = None
        self._clock = QElapsedTimer()
        self._animation = QTimer(self, interval=_FRAME_MS)
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.refresh)
        self._clock.start()
        self._animation.timeout.connect(self.update)
        self.setAccessibleName(self._name.title)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(240, 200)
        workspace.opened.connect(self.fit)
        workspace.changed.connect(self._follow)
        workspace.drafted.connect(self._follow_drag)
        workspace.pointed.connect(self.update)
        workspace.selection_changed.connect(self.update)
        toolbox.changed.connect(self._tool_changed)
        toolbox.switched.connect(self._tool_switched)
        workspace.fit_wanted.connect(self.fit)

    @property
    def scene(self) -> Scene:
        """What is shown, which is made anew only after `refresh`."""
        if self._scene is None:
            workspace = self.workspace
            backdrop = self._backdrop()
            seats = self._seats if self._rest.isActive() and workspace.dragging else None
            self._scene = Scene(workspace.view, self.measure, self.camera, workspace.palette, backdrop, seats)
            self._seats = self._scene.seats if seats is None else seats
        return self._scene

    def _traced(self) -> Traced | None:
        document = self.workspace.document
        practice = self.workspace.view.practice
        if self.measure == "length" and (underlay := document.annotations.underlay):
            return Traced(document.pictures.get(underlay.picture, b""), tuple(underlay.corners.tolist()))
        if self.measure == "force" and practice and (photo := practice.attempt.photo):
            return Traced(
                document.pictures.get(photo.picture, b""),
                tuple(photo.frame.tolist()),
                tuple(photo.shares.tolist()),
                opacity=0.8,
            )
        return None

    def _backdrop(self) -> Backdrop:
        camera = self.camera
        traced = self._traced()
        unit = self.workspace.view.plan_name(self.measure).unit
        setting = self.workspace.palette, self.devicePixelRatioF(), unit
        key = camera.viewport, camera.window, traced, *setting
        return self._backdrops.get(lambda: Backdrop(camera, *setting, self.measure == "length", traced), key)

    @property
    def _contents(self) -> Figure:
        """The figure, and the outline of the traced picture, which should be in view too."""
        figure = self.workspace.view.figures[self.measure]
        underlay = self.workspace.document.annotations.underlay
        if underlay is None or self.measure != "length":
            return figure
        return figure.over(Figure.of([Marks(Shape.POLYGONS, "note-box", underlay.corners[None])]))

    def fit(self) -> None:
        if not (contents := self._contents).is_empty:
            self.camera.fit(contents)
        else:
            millimetres = MILLIMETRES[self.workspace.document.units.length]
            self.camera.show_blank(1.6 * round_down(self.workspace.view.subject.blank_width / millimetres))
        self.refresh()

    def zoom(self, notches: float) -> None:
        self.camera.zoom(scrolling.ZOOM_PER_NOTCH**notches, self.camera.window.centre)
        self.refresh()

    def refresh(self) -> None:
        self._scene = self._image = None
        self.update()

    def _follow_drag(self) -> None:
        drawn = self._scene and self._scene.figure
        figure = self.workspace.view.figures[self.measure]
        if drawn and (drawn.marks, drawn.label_sources) == (figure.marks, figure.label_sources):
            return
        self._rest.start()
        self.refresh()

    def _follow(self) -> None:
        """Show the changed drawing, and fit it if it has left the view and may be moved."""
        workspace = self.workspace
        is_layout = self.measure == "length"
        if workspace.dragging:
            return
        name = workspace.view.plan_name(self.measure)
        if name != self._name:
            self._name = name
            self.setAccessibleName(self._name.title)
            self.fit()
        figure = self._contents
        # Views in space rearrange themselves after an edit, so holding them still would gain nothing.
        is_plane = workspace.view.space is None
        holds = (is_layout and is_plane and workspace.holds_still) or not self.camera.follows
        if not holds and not figure.is_empty and not self.camera.frames(figure, closely=not is_layout):
            self.camera.fit(figure)
        self.refresh()

    def _tool_switched(self) -> None:
        if self._toolbox.is_idle:
            self._follow()

    def _tool_changed(self) -> None:
        drawing = self._toolbox.for_plan(self.measure).draws
        self.setCursor(Qt.CursorShape.CrossCursor if drawing else Qt.CursorShape.ArrowCursor)
        self.update()

    def owner_at(self, paper: complex) -> Owner | None:
        viewport = self.camera.viewport
        owner = pick(self.scene.figure, viewport, paper, PICK_REACH) or pick_label(self.scene.plate, paper)
        if owner is None and self.measure == "length":
            return self.workspace.view.owner_at(
                viewport.to_figure(paper), _OUTER_FIELD_REACH / viewport.scale
            )
        return owner

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._image is not None and self._image.devicePixelRatio() != self.devicePixelRatioF():
            self._scene = self._image = None
        scene = self.scene
        # A frame of a drag is painted only once, so it is not worth keeping.
        if self._image is None and not self.workspace.dragging:
            self._image = scene.picture()
        if not scene.swaying:
            self._animation.stop()
        elif not self._animation.isActive():
            self._animation.start()
        swing = math.sin(2 * math.pi * self._clock.elapsed() / _SWING_PERIOD_MS)
        with QPainter(self) as painter:
            if self._image is None:
                scene.paint(painter)
            else:
                painter.drawImage(0, 0, self._image)
            scene.paint_lights(painter, self.workspace.selection, self.workspace.spotlight, swing)
            overlay = self._toolbox.for_plan(self.measure).overlay(
                self.measure, self.camera.viewport, self.camera.window
            )
            scene.plate_painter(painter).paint(overlay)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.camera.resize(self.size())
        # While a tool is in use, only the legend or a banner has changed the size, and the drawing stays put.
        if self.camera.follows and (self._toolbox.is_idle or event.oldSize().width() != self.width()):
            self.fit()
        self.refresh()

    def _pointer(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        paper = self.camera.to_paper(position)
        return Pointer(
            self.measure,
            self.camera.viewport,
            paper,
            shift=bool(modifiers & Qt.KeyboardModifier.ShiftModifier),
            free=bool(modifiers & Qt.KeyboardModifier.ControlModifier),
            owner=lambda: self.owner_at(paper),
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event.position(), event.modifiers())
        if event.button() == Qt.MouseButton.MiddleButton:
            self._panned_from = pointer.paper
        elif event.button() == Qt.MouseButton.RightButton and self._toolbox.is_idle:
            if (
                (owner := pointer.owner())
                and owner not in self.workspace.selection
                and self.workspace.view.can_select(owner)
            ):
                self.workspace.select([owner])
            self.menu_wanted.emit(event.globalPosition().toPoint())
        elif event.button() == Qt.MouseButton.RightButton:
            self.workspace.attempt(self._toolbox.escape)
        elif event.button() == Qt.MouseButton.LeftButton:
            self._toolbox.send(self._toolbox.for_plan(self.measure).press, pointer)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event.position(), event.modifiers())
        if self._panned_from is None:
            self._toolbox.send(self._toolbox.for_plan(self.measure).move, pointer)
        else:
            self.camera.pan(pointer.paper - self._panned_from)
            self._panned_from = pointer.paper
            self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.MiddleButton:
            self._panned_from = None
        elif event.button() == Qt.MouseButton.LeftButton:
            self._toolbox.send(
                self._toolbox.for_plan(self.measure).release,
                self._pointer(event.position(), event.modifiers()),
            )

    def wheelEvent(self, event: QWheelEvent) -> None:
        always_pans = self.workspace.preferences.values.scrolling_pans
        self._move_camera(scrolling.of_wheel(event, always_pans), event.position())

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QNativeGestureEvent):
            return super().event(event)
        if event.gestureType() == Qt.NativeGestureType.SmartZoomNativeGesture:
            self.fit()
        else:
            self._move_camera(scrolling.of_gesture(event), event.position())
        event.accept()
        return True

    def _move_camera(self, movement: scrolling.Movement, pointer: QPointF) -> None:
        # Fingers that merely rest on the pad must not stop the camera from following the figure.
        if movement != scrolling.Movement():
            self.camera.zoom(movement.factor, self.camera.to_paper(pointer))
            self.camera.pan(movement.shift)
            self.refresh()

    def leaveEvent(self, event: QEvent) -> None:
        self.workspace.point_at(None)
        self._toolbox.for_plan(self.measure).leave()
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Menu:
            self.menu_wanted.emit(self.mapToGlobal(self.rect().center()))
        elif not self._toolbox.offer_key(event.text()):
            super().keyPressEvent(event)
