"""Whether Qt can run here. Qt aborts the process when it cannot, so this is found out beforehand."""

import ctypes
import os
import sys

from statics_core.base.errors import SeileckError
from statics_core.base.text import _

# Each library, with the package that holds it on Debian and Ubuntu.
DRAWING_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
}
X11_LIBRARIES = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


class MissingLibraries(SeileckError):
    """Qt needs system libraries that are not installed."""


class NoDisplay(SeileckError):
    """There is no screen to open a window on."""


def missing_packages(libraries: dict[str, str]) -> list[str]:
    """The packages that hold those of these libraries that cannot be loaded."""
    if sys.platform != "linux":
        return []
    return [package for library, package in libraries.items() if not _loads(library)]


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def require(libraries: dict[str, str]) -> None:
    """Raise MissingLibraries, with the command that installs them, unless all these libraries load."""
    if packages := missing_packages(libraries):
        files = ", ".join(library for library, package in libraries.items() if package in packages)
        command = f"sudo apt-get install {' '.join(packages)}"  # untranslated
        raise MissingLibraries(
            _(
                "Qt needs system libraries that are missing ({files}). On Debian or Ubuntu: {command}",
                files=files,
                command=command,
            )
        )


def require_window() -> None:
    """Raise NoDisplay or MissingLibraries unless Qt will be able to open a window."""
    if sys.platform != "linux":
        return
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    if not platform.startswith("xcb"):
        require(DRAWING_LIBRARIES)
        return
    display = os.environ.get("DISPLAY")
    if not display:
        raise NoDisplay(_("There is no display, so the window cannot open."))
    require(DRAWING_LIBRARIES | X11_LIBRARIES)
    if not _x_server_answers():
        raise NoDisplay(
            _("The display {display} does not answer, so the window cannot open.", display=display)
        )


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # The connection stays open: a server whose last client leaves resets itself and would refuse Qt.
    return not xcb.xcb_connection_has_error(connection)


if __name__ == "__main__":
    try:
        require(DRAWING_LIBRARIES)
    except MissingLibraries as lack:
        sys.exit(str(lack))
