"""Reading sheets back: lines and words from a PDF, and the places of labels on a plate."""

import itertools
import os
from pathlib import Path

import pdfplumber
import shapely

from statics_core.drawing.pens import LIGHT
from statics_core.drawing.plate import Text

MM = 25.4 / 72


def pdf_lines(path, ink, page=0):
    """The straight strokes in this ink, as pairs of points in millimetres from the top left, y up."""
    colour = [value / 255 for value in bytes.fromhex(LIGHT[ink][1:])]
    with pdfplumber.open(path) as pdf:
        strokes = [*pdf.pages[page].lines, *pdf.pages[page].curves]
    return [
        tuple(complex(x, -y) * MM for x, y in stroke["pts"])
        for stroke in strokes
        if len(stroke["pts"]) == 2
        and all(abs(a - b) < 0.01 for a, b in zip(stroke["stroking_color"], colour, strict=True))
    ]


def has_line(lines, span, tolerance=0.02):
    return any(min(abs(end - start - span), abs(start - end - span)) <= tolerance for start, end in lines)


def pdf_text(path):
    with pdfplumber.open(path) as pdf:
        return ["".join(character["text"] for character in page.chars) for page in pdf.pages]


def texts(plate):
    return [item for item in plate if isinstance(item, Text)]


def collisions(plate):
    outlines = [
        (text.text, shapely.Polygon([(c.real, c.imag) for c in text.corners()])) for text in texts(plate)
    ]
    return [
        (first, second)
        for (first, one), (second, other) in itertools.combinations(outlines, 2)
        if one.intersects(other) and one.intersection(other).area > 1e-6
    ]


def picture(widget, name):
    if folder := os.environ.get("SEILECK_PICTURES"):
        widget.grab().save(str(Path(folder, f"{name}.png")))
