"""Scans and photos as scanners and phones make them. The files are written without Qt."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from trusses import king_post

import statics_core as sc
from seileck.canvas.pictures import LARGEST_STORED, decoded

DARK, LIGHT = 40, 220


def write_png(path, width, height, channels, rows):
    """With 16 bits to the channel, which Pillow cannot write in colour."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    packer = zlib.compressobj(1)
    data = b"".join(packer.compress(b"\0" + row.astype(">u2").tobytes()) for row in rows) + packer.flush()
    header = struct.pack(">IIBBBBB", width, height, 16, {1: 0, 3: 2}[channels], 0, 0, 0)
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", data) + chunk(b"IEND", b"")
    Path(path).write_bytes(b"\x89PNG\r\n\x1a\n" + chunks)


def halves(width):
    """A row that is dark on the left and light on the right."""
    return np.where(np.arange(width) < width / 2, DARK, LIGHT)


def colour_scan():
    """A4 at 600 dots per inch."""
    write_png("in.png", 4960, 7016, 3, [np.repeat(halves(4960), 3) * 257] * 7016)
    return "in.png", 4960 / 7016


def grainy_scan():
    """A4 at 300 dots per inch. The grain makes the file large."""
    random, row = np.random.default_rng(1), np.repeat(halves(2480), 3) * 257
    write_png("in.png", 2480, 3508, 3, (row + random.integers(-600, 600, row.shape) for _ in range(3508)))
    assert Path("in.png").stat().st_size > LARGEST_STORED
    return "in.png", 2480 / 3508


def grey_scan():
    write_png("in.png", 4200, 600, 1, [halves(4200) * 257] * 600)
    return "in.png", 7


def tiff_scan():
    Image.fromarray(np.tile(halves(900).astype(np.uint16) * 257, (600, 1))).save("in.tif")
    return "in.tif", 1.5


def phone_photo():
    """Taken upright: the pixels lie on their side, and a tag says so."""
    image, tags = Image.new("RGB", (9248, 6936), (DARK,) * 3), Image.Exif()
    image.paste((LIGHT,) * 3, (0, 0, 9248, 3468))
    tags[0x0112] = 6
    image.save("in.jpg", exif=tags)
    return "in.jpg", 6936 / 9248


@pytest.mark.parametrize("make", [colour_scan, grainy_scan, grey_scan, tiff_scan, phone_photo])
def test_it_opens_as_an_underlay_and_as_a_students_photo_and_is_saved(user, make):
    name, proportion = make()
    user.start(king_post())
    user.will(name, name, "mine.seileck")
    user.press("Ctrl+U", "Esc")
    underlay = user.workspace.document.annotations.underlay
    assert not user.told and underlay.width / underlay.height == pytest.approx(proportion, rel=2e-3)
    user.choose("Study", "Check a photo")
    width, height = user.workspace.view.practice.attempt.photo.size
    assert not user.told and width / height == pytest.approx(proportion, rel=2e-3)
    shown = user.force.grab().toImage()
    for share, grey in ((0.2, DARK), (0.8, LIGHT)):
        pixel = user.force.camera.to_pixel(complex(share * width, 0.7 * height)).toPoint()
        assert shown.pixelColor(pixel).lightness() == pytest.approx(0.8 * grey + 0.2 * 255, abs=4)
    user.press("Ctrl+S")
    (stored,) = sc.load("mine.seileck").pictures.values()
    assert len(stored) <= LARGEST_STORED and stored.startswith((b"\x89PNG", b"\xff\xd8"))
    assert not decoded(stored).isNull()


def test_a_picture_over_the_limit_is_refused_with_its_size(user):
    write_png("in.png", 20_000, 20_000, 1, [halves(20_000)])
    user.start(king_post())
    user.will("in.png")
    user.press("Ctrl+U")
    assert "20000 × 20000 pixels" in user.told[0] and user.workspace.document.annotations.underlay is None
