"""Image files, decoded once."""

from functools import lru_cache

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImage, QImageReader

from statics_core.errors import InputError

LARGEST_PICTURE = 25 * 2**20
_MOST_PIXELS = 64_000_000
_WIDEST_SHOWN = 4096


@lru_cache(maxsize=2)
def decoded(content: bytes) -> QImage:
    if not content.startswith((b"\x89PNG", b"\xff\xd8")):
        raise InputError("this is not a PNG or JPEG picture.")
    buffer = QBuffer()
    buffer.setData(content)
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    size = reader.size()
    if len(content) > LARGEST_PICTURE or size.width() * size.height() > _MOST_PIXELS:
        raise InputError(
            f"the picture is over the limit of {LARGEST_PICTURE >> 20} MB "
            f"or {_MOST_PIXELS // 10**6} megapixels."
        )
    image = reader.read()
    if image.isNull():
        raise InputError(f"the picture cannot be read: {reader.errorString().lower()}.")
    if max(image.width(), image.height()) > _WIDEST_SHOWN:
        return image.scaled(
            _WIDEST_SHOWN,
            _WIDEST_SHOWN,
            Qt.AspectRatioMode.KeepAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
    return image


@lru_cache(maxsize=4)
def reduced(content: bytes, halvings: int) -> QImage:
    """Painting skips pixels when it shrinks a picture by more than half, and thin lines would be lost."""
    image = decoded(content)
    size = QSize(max(image.width() >> halvings, 1), max(image.height() >> halvings, 1))
    return image.scaled(size, mode=Qt.TransformationMode.SmoothTransformation)
