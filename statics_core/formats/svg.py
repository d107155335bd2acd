"""A plate as SVG at true size. Text stays text, held to its measured width whatever font the viewer has."""

# untranslated: all the text here is markup.

from collections.abc import Iterator
from xml.sax.saxutils import escape

from statics_core.base.geometry import angle_of
from statics_core.drawing.font import EM_PER_CAPITAL, FAMILY
from statics_core.drawing.pens import PENS, Palette, Pen
from statics_core.drawing.plate import Discs, Plate, Polygons, Primitive, Strokes, Text

_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF), "\N{REPLACEMENT CHARACTER}")


def encode(plate: Plate, size: complex, palette: Palette, title: str, pen_factor: float = 1.0) -> bytes:
    """The content of the SVG file for a plate whose `size` is in millimetres."""
    width, height = f"{size.real:g}", f"{size.imag:g}"
    writer = _SvgWriter(size.imag, palette, pen_factor)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}" font-family="\'{FAMILY}\', sans-serif" stroke-linejoin="round" '
        'xml:space="preserve">',
        f"<title>{_text(title)}</title>",
        f'<rect width="{width}" height="{height}" {_paint("fill", palette["paper"])}/>',
        *(element for primitive in plate for element in writer.elements(primitive)),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _text(text: str) -> str:
    return escape(text).translate(_NOT_IN_XML)


def _paint(attribute: str, colour: str) -> str:
    """A fill or a stroke. SVG 1.1 has no #rrggbbaa, so the opacity is an attribute of its own."""
    rgb, alpha = colour[:7], colour[7:]
    if not alpha:
        return f'{attribute}="{rgb}"'
    return f'{attribute}="{rgb}" {attribute}-opacity="{int(alpha, 16) / 255:.3f}"'


class _SvgWriter:
    """Writes each primitive of a plate as SVG elements, in which y points down."""

    def __init__(self, height: float, palette: Palette, pen_factor: float) -> None:
        self._height = height
        self._palette = palette
        self._pen_factor = pen_factor

    def elements(self, primitive: Primitive) -> Iterator[str]:
        pen = PENS[primitive.role]
        match primitive:
            case Strokes(role, segments) if len(segments):
                path = "".join(f"M{self._xy(start)}L{self._xy(end)}" for start, end in segments.tolist())
                yield f'<path class="{role}" d="{path}" {self._style(pen, None)}/>'
            case Polygons(role, corners, solid) if len(corners):
                style = self._style(Pen(None), pen.ink) if solid else self._style(pen, pen.fill)
                # In one path, overlapping polygons would be tinted only once, or cancel each other.
                for polygon in corners.tolist():
                    yield f'<path class="{role}" d="M{"L".join(map(self._xy, polygon))}Z" {style}/>'
            case Discs(role, centres, zoom):
                for centre in centres.tolist():
                    place = f'transform="translate({self._xy(centre)})"'
                    yield (
                        f'<circle class="{role}" {place} r="{pen.size * zoom:g}" '
                        f"{self._style(pen, pen.fill)}/>"
                    )
            case Text():
                yield from self._label(primitive, pen)

    def _label(self, label: Text, pen: Pen) -> Iterator[str]:
        place = f'transform="translate({self._xy(label.centre)}) rotate({0 - angle_of(label.along):.2f})"'
        if pen.ringed or label.masked:
            half = label.half_size
            box = (
                f'x="{-half.real:.3f}" y="{-half.imag:.3f}" width="{2 * half.real:.3f}" '
                f'height="{2 * half.imag:.3f}"'
            )
            style = self._style(pen if pen.ringed else Pen(None), "paper")
            yield f'<rect {place} {box} rx="{half.imag:.3f}" {style}/>'
        yield (
            f'<text class="{label.role}" {place} x="{-label.width / 2:.3f}" y="{label.height / 2:g}" '
            f'font-size="{label.height * EM_PER_CAPITAL:.3f}" textLength="{label.width:.3f}" '
            'lengthAdjust="spacingAndGlyphs" '
            f"{_paint('fill', self._palette[pen.ink or 'ink'])}>{_text(label.text)}</text>"
        )

    def _xy(self, point: complex) -> str:
        return f"{point.real:.3f} {self._height - point.imag:.3f}"

    def _style(self, pen: Pen, fill: str | None) -> str:
        style = _paint("fill", self._palette[fill]) if fill else 'fill="none"'
        if pen.ink:
            style += (
                f' {_paint("stroke", self._palette[pen.ink])} stroke-width="{pen.width * self._pen_factor:g}"'
            )
        if pen.dashes:
            style += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"'
        return style
