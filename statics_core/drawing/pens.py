"""How each role is drawn. Sizes are paper millimetres; colours are inks, which a palette turns into RGB."""

from dataclasses import dataclass

Palette = dict[str, str]


@dataclass(frozen=True)
class Pen:
    """`size` is a dot's radius, an arrowhead's length or a text's capital height."""

    ink: str | None
    width: float = 0.25
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    size: float = 0.0
    ringed: bool = False


def _text(ink: str, size: float = 1.8, ringed: bool = False) -> Pen:
    return Pen(ink, 0.18, size=size, ringed=ringed)


# Tension, compression and idle bars differ in width and dashes too, so that greyscale loses nothing.
PENS: dict[str, Pen] = {
    "bar": Pen("ink", 0.5),
    "tension": Pen("tension", 0.35),
    "compression": Pen("compression", 0.7),
    "idle": Pen("faint", 0.35, dashes=(0.3, 0.9)),
    "redundant": Pen("redundant", 2.0),
    "slip": Pen("caution", 2.0),
    "near-joint": Pen(None, fill="caution", size=2.6),
    "overloaded": Pen("alarm", 2.4),
    "bar-load": Pen(None, fill="shade"),
    "point-load": Pen("faint", 0.35, size=2.0),
    "ghost": Pen("warning", 0.25, dashes=(1.2, 0.8)),
    "joint": Pen("ink", 0.25, fill="paper", size=0.75),
    "moving-joint": Pen("warning", 0.35, fill="warning", size=0.75),
    "support": Pen("ink", 0.25, fill="shade"),
    "ground": Pen("ink", 0.18),
    "load": Pen("ink", 0.5, size=2.6),
    "reaction": Pen("reaction", 0.5, size=2.6),
    "load-arc": Pen("ink", 0.5),
    "reaction-arc": Pen("reaction", 0.5),
    "line-load": Pen("faint", 0.18, fill="veil"),
    "line-arrow": Pen("faint", 0.18, size=1.5),
    "bar-force": Pen("faint", 0.5, size=2.6),
    "resultant": Pen("warning", 0.7, size=3.0),
    "resultant-arc": Pen("warning", 0.5),
    "component": Pen("reaction", 0.5, size=2.6),
    "beam": Pen("ink", 1.0),
    "fibre": Pen("faint", 0.18, dashes=(1.4, 1.0)),
    "cross-girder": Pen("ink", 0.18, fill="shade"),
    "load-grip": Pen("faint", 0.18, fill="paper", size=0.5),
    "hinge-point": Pen("funicular", 0.25, fill="paper", size=0.6),
    "chord": Pen("warning", 0.35),
    "chord-ray": Pen("warning", 0.18),
    "axle": Pen("warning", 0.5, size=2.4),
    "coupling": Pen("warning", 0.35),
    "now": Pen("ink", 0.25, dashes=(1.0, 0.6)),
    "target": Pen("accent", 0.5, size=1.6),
    "line-grip": Pen("reaction", 0.25, fill="paper", size=0.6),
    "idle-grip": Pen("accent", 0.35, fill="paper", size=0.8),
    "corner": Pen("ink", 0.18, fill="paper", size=0.5),
    "polar-axis": Pen("field", 0.25, dashes=(3.0, 0.8, 0.3, 0.8)),
    "principal-axis": Pen("compression", 0.25, dashes=(3.0, 0.8, 0.3, 0.8)),
    "culmann": Pen("warning", 0.35, dashes=(2.0, 1.2)),
    "diagram-wash": Pen(None, fill="tint"),
    "strip-outline": Pen("ink", 0.25),
    "stringer": Pen("ink", 0.35),
    "rigid-joint": Pen(None, fill="ink", size=0.6),
    "hinge": Pen("ink", 0.35, fill="paper", size=1.0),
    "spring": Pen("ink", 0.25),
    "axis": Pen("ink", 0.25),
    "diagram": Pen("field", 0.35, fill="tint"),
    "opposite-diagram": Pen("warning", 0.35, fill="wash"),
    "hatch": Pen("funicular", 0.13),
    "ordinate": Pen("accent", 0.5),
    "tangent": Pen("funicular", 0.18),
    "second-funicular": Pen("field", 0.5),
    "second-ray": Pen("field", 0.18),
    "second-closing-line": Pen("field", 0.35, dashes=(2.0, 1.2)),
    "auxiliary": Pen("warning", 0.25, dashes=(3.0, 0.8, 0.3, 0.8)),
    "given-line": Pen("reaction", 0.25),
    "cable": Pen("tension", 0.7),
    "material": Pen("ink", 0.5, fill="shade"),
    "hole": Pen("ink", 0.5, fill="paper"),
    "kern": Pen("warning", 0.35, fill="wash"),
    "ellipse": Pen("compression", 0.35),
    "path": Pen("shade", 1.8),
    "reversal": Pen("caution", 1.8),
    "wheel": Pen("ink", 0.35, fill="accent", size=1.1),
    "grip": Pen("accent", 0.35, fill="accent", size=0.8),
    "fault": Pen("tension", 0.5, fill="alarm", size=2.2),
    "lead": Pen("faint", 0.18, dashes=(1.0, 0.7)),
    "tie": Pen("faint", 0.13),
    "point": Pen("field", 0.25, fill="paper", size=0.55),
    "action-line": Pen("faint", 0.13, dashes=(3.0, 0.8, 0.3, 0.8)),
    "funicular": Pen("funicular", 0.5),
    "closing-line": Pen("funicular", 0.35, dashes=(2.0, 1.2)),
    "ray": Pen("funicular", 0.18),
    "handle": Pen("funicular", 0.35, fill="funicular", size=0.8),
    "dimension": Pen("faint", 0.13, size=1.6),
    "leader": Pen("faint", 0.13),
    "joint-force": Pen("accent", 0.5, size=2.6),
    "cut": Pen("warning", 0.5, dashes=(3.0, 0.8, 0.3, 0.8)),
    "removed": Pen("faint", 0.18, dashes=(0.8, 0.8)),
    "unknown": Pen("warning", 0.5, size=2.6),
    "lever": Pen("funicular", 0.18, size=1.6),
    "substitute": Pen("warning", 0.5, dashes=(2.0, 1.2)),
    "velocity": Pen("field", 0.35, size=2.0),
    "tension-arrow": Pen("tension", 0.35, size=2.6),
    "compression-arrow": Pen("compression", 0.7, size=2.6),
    "pencil": Pen("faint", 0.13),
    "own-line": Pen("ink", 0.35),
    "own-point": Pen("ink", 0.25, fill="paper", size=0.6),
    "right-point": Pen("reaction", 0.25, fill="reaction", size=0.75),
    "wrong-point": Pen("warning", 0.35, fill="warning", size=1.1),
    "following-point": Pen("warning", 0.35, fill="paper", size=0.9),
    "wrong-line": Pen("warning", 0.7),
    "following-line": Pen("warning", 0.25, dashes=(1.2, 0.8)),
    "answer": Pen("reaction", 0.18),
    "lit": Pen("marker", 1.7),
    "lit-point": Pen(None, fill="marker", size=1.7),
    "area": Pen(None, fill="wash"),
    "preview": Pen("accent", 0.4, size=2.6),
    "preview-joint": Pen("accent", 0.3, fill="paper", size=0.75),
    "snap": Pen("reaction", 0.35),
    "window-box": Pen("compression", 0.2, fill="window"),
    "crossing-box": Pen("reaction", 0.2, dashes=(1.0, 0.8), fill="crossing"),
    "guide": Pen("reaction", 0.13, dashes=(1.2, 0.9)),
    "note-box": Pen(None),
    "snap-text": _text("reaction"),
    "preview-text": _text("accent"),
    "note": _text("ink", 2.0),
    "frame": Pen("ink", 0.5),
    "rule": Pen("ink", 0.18),
    "hairline": Pen("shade", 0.13),
    "solid": Pen("ink", 0.18, fill="ink"),
    "hollow": Pen("ink", 0.18, fill="paper"),
    "text": _text("ink"),
    "heading": _text("ink", 2.5),
    "title": _text("ink", 2.8),
    "caption": _text("faint", 1.4),
    "faint-text": _text("faint"),
    "warning-text": _text("warning"),
    "joint-name": _text("ink", 2.0),
    "field-name": _text("field", ringed=True),
    "point-name": _text("field", 2.2),
    "tension-text": _text("tension"),
    "compression-text": _text("compression"),
    "idle-text": _text("faint"),
    "bar-text": _text("ink"),
    "load-text": _text("ink"),
    "reaction-text": _text("reaction"),
    "funicular-text": _text("funicular"),
    "bar-force-text": _text("faint"),
    "resultant-text": _text("warning"),
    "component-text": _text("reaction"),
    "diagram-text": _text("field"),
    "ordinate-text": _text("warning"),
    "pole-name": _text("funicular", 2.5),
}

# Colours are #RRGGBB, or #RRGGBBAA where they are translucent.
LIGHT: Palette = {
    "paper": "#ffffff",
    "ink": "#1c2128",
    "faint": "#6b7480",
    "shade": "#d5dae1",
    "tension": "#d12b25",
    "compression": "#1b53b8",
    "reaction": "#1a7f37",
    "field": "#0b6e75",
    "funicular": "#8a4bb8",
    "warning": "#c25700",
    "caution": "#ffc98a",
    "marker": "#ffe28a",
    "alarm": "#ffc4c4",
    "redundant": "#f3e7a6",
    "accent": "#e07b00",
    "wash": "#ffb02038",
    "veil": "#6b748022",
    "tint": "#0b6e7526",
    "glow": "#ffb02080",
    "chosen": "#2f9bff66",
    "window": "#2f9bff22",
    "crossing": "#1a7f3722",
    "grid": "#f0f2f5",
    "major-grid": "#e1e5ea",
}
DARK: Palette = {
    **LIGHT,
    "paper": "#1b1f24",
    "ink": "#e3e7ec",
    "faint": "#939daa",
    "shade": "#454d58",
    "tension": "#ff7b72",
    "compression": "#6cb0ff",
    "reaction": "#56d364",
    "field": "#4fd1d9",
    "funicular": "#c99bf5",
    "warning": "#ffa657",
    "caution": "#7a4a12",
    "marker": "#6b5614",
    "alarm": "#7a2323",
    "redundant": "#57501f",
    "accent": "#ffb020",
    "tint": "#4fd1d930",
    "glow": "#ffb02066",
    "grid": "#22272e",
    "major-grid": "#2d333b",
}
BLACK_AND_WHITE: Palette = (
    dict.fromkeys(LIGHT, "#000000")
    | dict.fromkeys(("shade", "caution", "marker", "redundant"), "#d9d9d9")
    | {"alarm": "#b3b3b3", "paper": "#ffffff", "veil": "#00000014", "tint": "#00000014", "wash": "#00000033"}
)


def with_tension(palette: Palette, colour: str) -> Palette:
    """The palettes have tension in red and compression in blue; some schools have it the other way round."""
    return (
        palette
        if colour == "red"
        else palette | {"tension": palette["compression"], "compression": palette["tension"]}
    )
