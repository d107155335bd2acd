"""Image files, decoded once and at the size at which they are shown."""

from functools import lru_cache

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from statics_core.base.errors import InputError
from statics_core.base.text import _

LARGEST_STORED = 25 * 2**20
_PNG = b"\x89PNG"
_JPEG = b"\xff\xd8"
_TIFF = (b"II*\0", b"MM\0*")
# A JPEG is reduced while it is decoded. The others are decoded whole; their limit allows A3 at 600 dpi.
_MOST_MEGAPIXELS_OF_JPEG = 200
_MOST_MEGAPIXELS = 72
# Four channels of 16 bits.
_MOST_BYTES_PER_PIXEL = 8
_LARGEST_SHOWN = QSize(4096, 4096)
_JPEG_QUALITY = 92


@lru_cache(maxsize=2)
def decoded(content: bytes) -> QImage:
    """The image in a file's content, no larger than it is ever shown."""
    if not content.startswith((_PNG, _JPEG, *_TIFF)):
        raise InputError(_("This is not a PNG, JPEG or TIFF picture."))
    buffer = QBuffer()
    buffer.setData(content)
    reader = QImageReader(buffer)
    try:
        return _read(reader, _MOST_MEGAPIXELS_OF_JPEG if content.startswith(_JPEG) else _MOST_MEGAPIXELS)
    finally:
        # Qt's reader of TIFF uses the buffer as it closes, and crashes if Python has freed that first.
        reader.setDevice(None)  # type: ignore[arg-type]


def _read(reader: QImageReader, limit: int) -> QImage:
    """The image, upright and with 8 bits to the channel. The limit is in megapixels."""
    reader.setAutoTransform(True)
    size = reader.size()
    if size.width() * size.height() > limit * 10**6:
        raise InputError(
            _(
                "The picture has {width} × {height} pixels, which is over the limit of {limit} megapixels. "
                "Save it at a lower resolution.",
                width=str(size.width()),
                height=str(size.height()),
                limit=limit,
            )
        )
    # Qt's own limit, of 256 MB, would refuse a 16-bit scan of an A4 page at 600 dpi.
    QImageReader.setAllocationLimit(_MOST_MEGAPIXELS * _MOST_BYTES_PER_PIXEL)
    if size.boundedTo(_LARGEST_SHOWN) != size:
        shown = size.scaled(_LARGEST_SHOWN, Qt.AspectRatioMode.KeepAspectRatio)
        reader.setScaledSize(shown.expandedTo(QSize(1, 1)))
    image = reader.read()
    if image.isNull():
        raise InputError(_("The picture cannot be read: “{cause}”.", cause=reader.errorString()))
    return image.convertToFormat(
        QImage.Format.Format_ARGB32_Premultiplied if image.hasAlphaChannel() else QImage.Format.Format_RGB32
    )


def for_storing(content: bytes) -> bytes:
    """The picture as a document keeps it: a PNG or JPEG of moderate size as it is, any other as shown."""
    image = decoded(content)
    if content.startswith((_PNG, _JPEG)) and len(content) <= LARGEST_STORED:
        return content
    # Line work stays sharp in a PNG, but the grain of a photo or a colour scan makes it too large.
    if not content.startswith(_JPEG) and len(lossless := encoded(image, "PNG")) <= LARGEST_STORED:
        return lossless
    return encoded(_on_white(image), "JPEG", _JPEG_QUALITY)


def _on_white(image: QImage) -> QImage:
    """The image over a white ground, since a JPEG would show what is transparent as black."""
    opaque = QImage(image.size(), QImage.Format.Format_RGB32)
    opaque.fill(Qt.GlobalColor.white)
    with QPainter(opaque) as painter:
        painter.drawImage(0, 0, image)
    return opaque


def encoded(image: QImage, kind: str, quality: int = -1) -> bytes:
    """The content of an image file of this kind, such as "PNG"."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    # Qt raises nothing when it finds no room for an image: it makes an empty one, which cannot be saved.
    if not image.save(buffer, kind, quality):  # type: ignore[call-overload]
        raise MemoryError
    return bytes(buffer.data().data())


@lru_cache(maxsize=4)
def reduced(content: bytes, halvings: int) -> QImage:
    """The image, halved so many times. Painting would skip pixels to shrink it so, and lose thin lines."""
    image = decoded(content)
    size = QSize(max(image.width() >> halvings, 1), max(image.height() >> halvings, 1))
    return image.scaled(size, mode=Qt.TransformationMode.SmoothTransformation)
