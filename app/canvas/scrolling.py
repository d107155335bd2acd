"""What a turn of the wheel, or a gesture on a trackpad, asks of the camera."""

from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QInputDevice, QNativeGestureEvent, QWheelEvent

from .camera import PIXELS_PER_MM

ZOOM_PER_NOTCH = 1.2
# Qt counts a wheel's turn in eighths of a degree.
_ANGLE_PER_NOTCH = 120
_PIXELS_PER_NOTCH = 60


class Movement(NamedTuple):
    """A zoom about the pointer, and a shift of the drawing in paper millimetres."""

    factor: float = 1.0
    shift: complex = 0j


def of_wheel(event: QWheelEvent, always_pans: bool) -> Movement:
    """A wheel zooms and two fingers pan. Ctrl zooms with either, which is how Windows sends a pinch."""
    angle = event.angleDelta()
    zoom = Movement(factor=ZOOM_PER_NOTCH ** (angle.y() / _ANGLE_PER_NOTCH))
    if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        return zoom
    is_sideways = abs(angle.x()) > abs(angle.y())
    if not (always_pans or is_sideways or _is_from_fingers(event)):
        return zoom
    if event.pixelDelta().isNull():
        return Movement(shift=_on_paper(angle) * _PIXELS_PER_NOTCH / _ANGLE_PER_NOTCH)
    return Movement(shift=_on_paper(event.pixelDelta()))


def of_gesture(event: QNativeGestureEvent) -> Movement:
    """Each event of a gesture holds the change since the one before."""
    if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture and event.value() > -1:
        return Movement(factor=1 + event.value())
    if event.gestureType() == Qt.NativeGestureType.PanNativeGesture:
        return Movement(shift=_on_paper(event.delta()))
    return Movement()


def _is_from_fingers(event: QWheelEvent) -> bool:
    """Whether a scroll comes from fingers on a touchpad, and not from a wheel.

    On macOS and Wayland, only fingers scroll in phases. X11 has no phases, but names the device. The name
    alone would not do: under Wayland, Qt calls every mouse a touchpad.
    """
    if event.phase() != Qt.ScrollPhase.NoScrollPhase:
        return True
    is_touchpad = event.deviceType() == QInputDevice.DeviceType.TouchPad
    is_whole_notches = event.angleDelta().y() % _ANGLE_PER_NOTCH == 0
    return is_touchpad and not event.pixelDelta().isNull() and not is_whole_notches


def _on_paper(pixels: QPoint | QPointF) -> complex:
    return complex(pixels.x(), -pixels.y()) / PIXELS_PER_MM
