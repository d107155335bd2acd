"""The parts of a structure's figures that can be hidden, and the legend for their pens."""

from statics_core.drawing.keys import LegendEntry
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part

from ..editing.moving import with_influence, with_live_load
from .choices import Method

JOINT_NAMES, BAR_NAMES, VALUES, FIELDS = "joint-names", "bar-names", "values", "fields"
BAR_FORCES, REACTIONS, MECHANISM, REDUNDANTS = "bar-forces", "reactions", "mechanism", "redundants"
FUNICULAR, CLOSING_LINE, RAYS, POLE = "funicular", "closing-line", "rays", "pole"
BAR_LOADS, UTILISATION = "bar-loads", "utilisation"

SHEAR, MOMENT, NORMAL, ELASTIC_LINE = "shear", "moment", "normal", "elastic-line"
DEFLECTED, HOLDS = "deflected", "holds"
SECTION, INFLUENCE, ENVELOPE = "section", "influence", "envelope"

MOVING_PARTS = (Part(INFLUENCE, "Influence line"), Part(ENVELOPE, "Envelope"))

TRUSS_PARTS = (
    Part(JOINT_NAMES, "Joint names"),
    Part(BAR_NAMES, "Bar names", shown=False),
    Part(VALUES, "Values of the bar forces"),
    Part(UTILISATION, "Utilisation by the sketch check"),
    Part(BAR_LOADS, "Loads along bars"),
    Part(FIELDS, "Bow’s labels or bar numbers"),
    Part(BAR_FORCES, "Bar lines in the force plan"),
    Part(REACTIONS, "Reactions"),
    Part(FUNICULAR, "Funicular polygon"),
    Part(CLOSING_LINE, "Closing line"),
    Part(RAYS, "Rays"),
    Part(POLE, "Pole"),
    Part(HOLDS, "Locks and goals"),
    Part(DEFLECTED, "Deflected shape", shown=False),
    Part(MECHANISM, "Motion of a mechanism"),
    Part(REDUNDANTS, "Redundant bars"),
)

METHODS: dict[Method, str] = {
    "ritter": "Ritter’s section",
    "culmann": "Culmann’s construction",
    "henneberg": "Henneberg’s exchange",
    "kinematic": "Kinematic method",
}
ELASTIC_METHODS: dict[Method, str] = {
    "williot": "Williot’s displacement plan",
    "unit-load": "Unit load (Maxwell–Mohr)",
    "force-method": "Force method",
    "finite-sag": "Finite sag of an exceptional truss",
}
BEAM_METHODS: dict[Method, str] = {
    "mohr": "Mohr’s continuous beam",
    "clapeyron": "Clapeyron’s equations",
    "fixed-points": "Fixed points (Pasternak)",
}
WIND_METHODS: dict[Method, str] = {
    "cantilever-method": "Wind: cantilever method",
    "portal-method": "Wind: portal method",
    "shear-sharing": "Wind: shear sharing",
    "witmer": "Wind: Witmer’s k-percentages",
}

# What `--show` switches on and off; the first is the main construction.
_INFLUENCE = Construction("Influence line", {INFLUENCE: True}, with_influence)
_DIAGRAMS = (SHEAR, MOMENT, NORMAL)
TRUSS_CONSTRUCTIONS = {
    "force-plan": Construction(
        "Force plan", {BAR_FORCES: True, FIELDS: True, VALUES: True, DEFLECTED: False}
    ),
    "funicular": Construction(
        "Funicular polygon alone",
        {BAR_FORCES: False, FIELDS: False, VALUES: False}
        | dict.fromkeys((REACTIONS, FUNICULAR, CLOSING_LINE, RAYS, POLE), True),
    ),
    "influence": _INFLUENCE,
    **{
        str(method): Construction(title, {BAR_FORCES: True, FIELDS: True, VALUES: True, REACTIONS: True})
        for method, title in (METHODS | ELASTIC_METHODS).items()
    },
    "deflection": Construction(
        "Deflected shape", {DEFLECTED: True} | dict.fromkeys((FUNICULAR, CLOSING_LINE, RAYS, POLE), False)
    ),
}
FRAME_CONSTRUCTIONS = {
    "moments": Construction(
        "Moment area and diagrams", dict.fromkeys((FUNICULAR, RAYS, *_DIAGRAMS), True) | {ELASTIC_LINE: False}
    ),
    "funicular": Construction(
        "Funicular polygon alone",
        dict.fromkeys((*_DIAGRAMS, ELASTIC_LINE), False) | {FUNICULAR: True, RAYS: True},
    ),
    "elastic-line": Construction(
        "Mohr’s elastic line",
        dict.fromkeys(_DIAGRAMS, False) | dict.fromkeys((FUNICULAR, RAYS, ELASTIC_LINE), True),
    ),
    "influence": _INFLUENCE,
    "equal-strength": Construction("Outline of equal strength", {}),
    "diagrams": Construction(
        "M, V, N and deflected shape", dict.fromkeys((*_DIAGRAMS, ELASTIC_LINE), True) | {FUNICULAR: False}
    ),
    "live-load": Construction(
        "Worst pattern of live load",
        dict.fromkeys((INFLUENCE, ENVELOPE, SHEAR, MOMENT), True) | {FUNICULAR: False},
        with_live_load,
    ),
    **{
        str(method): Construction(title, {REACTIONS: True})
        for method, title in (BEAM_METHODS | WIND_METHODS).items()
    },
}


def frame_parts(is_straight: bool) -> tuple[Part, ...]:
    """Each diagram of a bent frame takes as much room as the frame, so at first only the moments are
    shown.
    """
    return (
        Part(JOINT_NAMES, "Joint names"),
        Part(BAR_NAMES, "Member names", shown=False),
        Part(VALUES, "Values"),
        Part(REACTIONS, "Reactions"),
        Part(FUNICULAR, "Funicular polygon or pressure line"),
        Part(RAYS, "Rays"),
        Part(SECTION, "Section that is read off"),
        Part(SHEAR, "Shear diagram", is_straight),
        Part(MOMENT, "Moment diagram"),
        Part(NORMAL, "Normal force diagram", is_straight),
        Part(ELASTIC_LINE, "Deflections", shown=False),
        Part(MECHANISM, "Motion of a mechanism"),
        Part(REDUNDANTS, "Redundant members", shown=False),
    )


def legend(closing_line_gives_reactions: bool, funicular: str = "Funicular polygon") -> list[LegendEntry]:
    return [
        LegendEntry("tension", "Tension (+)"),
        LegendEntry("compression", "Compression (−)"),
        LegendEntry("idle", "No force (0)"),
        LegendEntry("hold", "Locked or held to a line"),
        LegendEntry("goal", "Has a goal"),
        LegendEntry("slack", "Slack"),
        LegendEntry("deflected", "Deflected shape"),
        LegendEntry("load", "Load"),
        LegendEntry("bar-load", "Load along a bar"),
        LegendEntry("reaction", "Reaction"),
        LegendEntry("funicular", funicular),
        LegendEntry(
            "closing-line", "Closing line" if closing_line_gives_reactions else "Closing line (a check)"
        ),
        LegendEntry("fibre", "Stretched by a positive M"),
        LegendEntry("line-load", "Line load"),
        LegendEntry("bar-force", "Force of the bars"),
        LegendEntry("second-funicular", "Elastic line"),
        LegendEntry("path", "Path of the train"),
        LegendEntry("wheel", "Axle"),
        LegendEntry("reversal", "Changes sign"),
        LegendEntry("grip", "Section"),
        LegendEntry("redundant", "Redundant"),
        LegendEntry("overloaded", "Sketch check over 100 %"),
        LegendEntry("moving-joint", "Can move"),
        LegendEntry("slip", "Not joined or doubled"),
    ]
