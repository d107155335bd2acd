"""Exported SVG and DXF files, as other programs show them."""

import io
import re

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from ezdxf.math import Vec3
from PySide6.QtCore import QByteArray
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from scipy import ndimage
from trusses import king_post

import statics_core as sc
from seileck import printing
from statics_core.document.document import set_sheet
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.drawing.plate import Text
from statics_core.formats import dxf_export, svg
from statics_core.subjects.space.truss.model import SpaceTruss

# Templates with each of the translucent inks, and one with none.
TINTED = ["continuous-beam", "t-section", "network-dome", "portal", "pratt"]


def blurred(image):
    """Smoothed over 2 mm, so that areas count and single pixels do not."""
    pixels = np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3]
    return ndimage.uniform_filter(pixels.astype(np.float32), (8, 8, 0))


@pytest.mark.parametrize("black_and_white", [False, True])
@pytest.mark.parametrize("name", TINTED)
def test_the_svg_looks_like_the_png(name, black_and_white):
    """But for its lettering, which each viewer sets in a font of its own."""
    sheet = sheet_of(set_sheet(sc.from_template(name), black_and_white=black_and_white))
    sheet.pages[0].plate = [item for item in sheet.pages[0].plate if not isinstance(item, Text)]
    content = svg.encode(sheet.pages[0].plate, sheet.size, sheet.palette, sheet.title, sheet.pen_factor)
    wanted = printing.picture(sheet, 0, 4 * 25.4)
    seen = QImage(wanted.size(), wanted.format())
    seen.fill(0)
    with QPainter(seen) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        QSvgRenderer(QByteArray(content)).render(painter)
    assert np.abs(blurred(seen) - blurred(wanted)).max() < 10
    assert {len(code) for code in re.findall(rb'="#(\w+)"', content)} == {6}


def exported(document):
    return ezdxf.read(io.StringIO(dxf_export.encode(View(document)).decode()))


def far_away():
    document = king_post()
    for name, (x, y) in document.subject.joints.items():
        document = sc.move_joint(document, name, (x + 450_000, y + 5_400_000))
    return document


DRAWINGS = {
    "king post": king_post,
    "far away": far_away,
    "millimetres": lambda: sc.from_template("portal", "mm"),
    "section": lambda: sc.from_template("t-section"),
    "tripod": lambda: sc.from_template("tripod"),
    "tower": lambda: sc.from_template("tower", height=40),
    "dome": lambda: sc.from_template("network-dome"),
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_a_dxf_states_its_extents_and_opens_on_them(name):
    dxf = exported(DRAWINGS[name]())
    assert not dxf.audit().has_errors
    shapes = bbox.extents(dxf.modelspace().query("LINE LWPOLYLINE CIRCLE"))
    everything = bbox.extents(dxf.modelspace())
    low, high, size = Vec3(dxf.header["$EXTMIN"]), Vec3(dxf.header["$EXTMAX"]), everything.size.magnitude
    assert min(*(shapes.extmin - low), *(high - shapes.extmax)) > -1e-7 * size
    # The lettering is measured in another font here.
    assert max(low.distance(everything.extmin), high.distance(everything.extmax)) < 0.05 * size

    (view,) = (port.dxf for port in dxf.viewports.get("*Active"))
    is_in_space = high.z > low.z
    assert view.direction.is_parallel(Vec3(0, 0, 1)) != is_in_space and view.direction.z > 0
    right = Vec3(0, 0, 1).cross(view.direction).normalize() if is_in_space else Vec3(1, 0, 0)
    up = view.direction.cross(right).normalize()
    corners = [corner - view.target for corner in everything.cube_vertices()]
    across = max(abs(corner.dot(right) - view.center.x) for corner in corners) / (4 / 3)
    upwards = max(abs(corner.dot(up) - view.center.y) for corner in corners)
    assert 0.5 < max(across, upwards) / (view.height / 2) <= 1


def test_extents_may_begin_at_the_origin():
    joints = sc.Document(SpaceTruss({"A": (0, 0, 0), "B": (1, 2, 3)}))
    assert exported(joints).header["$EXTMIN"] == (0, 0, 0)


def test_an_empty_drawing_is_a_valid_dxf():
    assert not exported(sc.new_document()).audit().has_errors


@pytest.mark.parametrize("name", ["king post", "dome"])
def test_a_dxf_shows_its_line_weights_and_letters_in_a_truetype_font(name):
    dxf = exported(DRAWINGS[name]())
    assert dxf.header["$LWDISPLAY"] == 1
    weights = {layer.dxf.name.partition("-")[2]: layer.dxf.lineweight for layer in dxf.layers}
    assert (weights["BARS-TENSION"], weights["BARS-COMPRESSION"]) == (35, 70)
    fonts = {dxf.styles.get(text.dxf.style).dxf.font for text in dxf.modelspace().query("TEXT")}
    assert fonts == {"arial.ttf"}
