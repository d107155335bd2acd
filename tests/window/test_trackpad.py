"""Panning and zooming with the events that trackpads and wheels send on each system."""

import pytest
from person import CTRL, PLAIN
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QInputDevice, QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtWidgets import QApplication
from trusses import king_post

from seileck.preferences import Preferences

Phase, Gesture = Qt.ScrollPhase, Qt.NativeGestureType
POINTER = QPointF(150, 120)


@pytest.fixture(scope="module")
def touchpad(qapp):
    kind, finger = QInputDevice.DeviceType.TouchPad, QPointingDevice.PointerType.Finger
    return QPointingDevice("pad", 77, kind, finger, QInputDevice.Capability.Position, 5, 1, parent=qapp)


@pytest.fixture(params=["layout", "force"])
def canvas(user, request):
    user.start(king_post())
    return getattr(user, request.param)


def send_to_window(canvas, make):
    """Through the window, which has to find the canvas under the pointer."""
    window = canvas.window()
    QApplication.sendEvent(
        window.windowHandle(), make(canvas.mapTo(window, POINTER), canvas.mapToGlobal(POINTER))
    )


def scroll(canvas, pixels, angle, phase=Phase.NoScrollPhase, keys=PLAIN, device=None):
    device = device or QPointingDevice.primaryPointingDevice()
    state = Qt.MouseButton.NoButton, keys, phase, False, Qt.MouseEventSource.MouseEventNotSynthesized, device
    send_to_window(canvas, lambda *places: QWheelEvent(*places, QPoint(*pixels), QPoint(*angle), *state))


def gesture(canvas, device, kind, value=0.0, delta=(0, 0)):
    event = QNativeGestureEvent(
        kind, device, 2, POINTER, POINTER, canvas.mapToGlobal(POINTER), value, QPointF(*delta)
    )
    QApplication.sendEvent(canvas, event)


def watching(canvas):
    """A function that gives the zoom since now, and how far the point now under the pointer has moved."""
    camera = canvas.camera
    point, scale = camera.viewport.to_figure(camera.to_paper(POINTER)), camera.scale

    def change():
        moved = camera.to_pixel(point) - POINTER
        return pytest.approx((camera.scale / scale, moved.x(), moved.y()), abs=1e-6)

    return change


def test_two_fingers_pan_pixel_for_pixel(canvas):
    change, before = watching(canvas), canvas.grab().toImage()
    scroll(canvas, (0, 0), (0, 0), Phase.ScrollBegin)
    assert canvas.camera.follows
    scroll(canvas, (12, -30), (24, -60), Phase.ScrollUpdate)
    scroll(canvas, (0, -60), (0, -120), Phase.ScrollMomentum)
    scroll(canvas, (0, 0), (0, 0), Phase.ScrollEnd)
    assert change() == (1, 12, -90) and canvas.grab().toImage() != before


def test_a_touchpad_without_phases_pans(canvas, touchpad):
    change = watching(canvas)
    scroll(canvas, (0, 17), (0, 17), device=touchpad)
    assert change() == (1, 0, 17)


def test_a_wheel_zooms_however_it_is_reported(canvas, touchpad):
    change = watching(canvas)
    scroll(canvas, (0, 0), (0, 120))
    scroll(canvas, (0, 20), (0, 120))
    for _ in range(4):
        scroll(canvas, (0, 0), (0, 30), device=touchpad)
    scroll(canvas, (0, 120), (0, 120), device=touchpad)
    assert change() == (1.2**4, 0, 0)


def test_a_pinch_zooms_at_the_pointer_and_a_double_tap_fits(canvas, touchpad):
    change = watching(canvas)
    gesture(canvas, touchpad, Gesture.BeginNativeGesture)
    gesture(canvas, touchpad, Gesture.ZoomNativeGesture, 0.25)
    gesture(canvas, touchpad, Gesture.RotateNativeGesture, 3.0)
    gesture(canvas, touchpad, Gesture.ZoomNativeGesture, 0.2)
    assert change() == (1.5, 0, 0)
    gesture(canvas, touchpad, Gesture.PanNativeGesture, delta=(5, 8))
    gesture(canvas, touchpad, Gesture.EndNativeGesture)
    assert change() == (1.5, 5, 8)
    gesture(canvas, touchpad, Gesture.SmartZoomNativeGesture, 1.0)
    assert change() == (1, 0, 0)


def test_where_fingers_look_like_a_wheel_a_setting_makes_them_pan(user, canvas):
    change = watching(canvas)
    scroll(canvas, (0, 0), (40, 0))
    assert change() == (1, 20, 0)
    user.choose("Settings", "Scrolling always pans")
    scroll(canvas, (0, 0), (0, -40))
    assert change() == (1, 20, -20) and Preferences().values.scrolling_pans
    change = watching(canvas)
    scroll(canvas, (0, 0), (0, 120), keys=CTRL)
    assert change() == (1.2, 0, 0)
