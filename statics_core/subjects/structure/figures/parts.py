"""The parts of a truss's figures that can be hidden, and the legend for their pens."""

from ....drawing.keys import LegendEntry
from ...interface import Part

JOINT_NAMES, BAR_NAMES, VALUES, FIELDS = "joint-names", "bar-names", "values", "fields"
BAR_FORCES, REACTIONS, MECHANISM, REDUNDANTS = "bar-forces", "reactions", "mechanism", "redundants"
FUNICULAR, CLOSING_LINE, RAYS, POLE = "funicular", "closing-line", "rays", "pole"
BAR_LOADS, UTILISATION = "bar-loads", "utilisation"

PARTS = (
    Part(JOINT_NAMES, "Joint names"),
    Part(BAR_NAMES, "Bar names", shown=False),
    Part(VALUES, "Values of the bar forces"),
    Part(UTILISATION, "Utilisation"),
    Part(BAR_LOADS, "Loads along bars"),
    Part(FIELDS, "Bow’s labels or bar numbers"),
    Part(BAR_FORCES, "Bar lines in the force plan"),
    Part(REACTIONS, "Reactions"),
    Part(FUNICULAR, "Funicular polygon"),
    Part(CLOSING_LINE, "Closing line"),
    Part(RAYS, "Rays"),
    Part(POLE, "Pole"),
    Part(MECHANISM, "Motion of a mechanism"),
    Part(REDUNDANTS, "Redundant bars"),
)

# What `--show` switches on and off; the first is the main construction.
CONSTRUCTIONS = {
    "force-plan": {BAR_FORCES: True, FIELDS: True},
    "funicular": {BAR_FORCES: False, FIELDS: False, VALUES: False}
    | dict.fromkeys((REACTIONS, FUNICULAR, CLOSING_LINE, RAYS, POLE), True),
}


def legend(closing_line_gives_reactions: bool) -> list[LegendEntry]:
    return [
        LegendEntry("tension", "Tension (+)"),
        LegendEntry("compression", "Compression (−)"),
        LegendEntry("idle", "No force (0)"),
        LegendEntry("load", "Load"),
        LegendEntry("bar-load", "Load along a bar"),
        LegendEntry("reaction", "Reaction"),
        LegendEntry("funicular", "Funicular polygon"),
        LegendEntry(
            "closing-line", "Closing line" if closing_line_gives_reactions else "Closing line (a check)"
        ),
        LegendEntry("redundant", "Redundant"),
        LegendEntry("overloaded", "Over 100 %"),
        LegendEntry("moving-joint", "Can move"),
        LegendEntry("slip", "Not joined or doubled"),
    ]
