"""The parts of a structure's figures that can be hidden, and what their pens mean."""

from statics_core.base.text import N_
from statics_core.kit.subject import Part

JOINT_NAMES = "joint-names"
BAR_NAMES = "bar-names"
VALUES = "values"
FIELDS = "fields"
BAR_FORCES = "bar-forces"
REACTIONS = "reactions"
MECHANISM = "mechanism"
REDUNDANTS = "redundants"
FUNICULAR = "funicular"
CLOSING_LINE = "closing-line"
RAYS = "rays"
POLE = "pole"
BAR_LOADS = "bar-loads"
UTILISATION = "utilisation"
SHEAR = "shear"
MOMENT = "moment"
NORMAL = "normal"
ELASTIC_LINE = "elastic-line"
DEFLECTED = "deflected"
HOLDS = "holds"
SECTION = "section"
INFLUENCE = "influence"
ENVELOPE = "envelope"

MOVING_PARTS = (Part(INFLUENCE, N_("Influence line")), Part(ENVELOPE, N_("Envelope")))

TRUSS_PARTS = (
    Part(JOINT_NAMES, N_("Joint names")),
    Part(BAR_NAMES, N_("Bar names"), shown=False),
    Part(VALUES, N_("Values of the bar forces")),
    Part(UTILISATION, N_("Utilisation by the sketch check")),
    Part(BAR_LOADS, N_("Loads along bars")),
    Part(FIELDS, N_("Bow’s labels or bar numbers")),
    Part(BAR_FORCES, N_("Bar lines in the force plan")),
    Part(REACTIONS, N_("Reactions")),
    Part(FUNICULAR, N_("Funicular polygon")),
    Part(CLOSING_LINE, N_("Closing line")),
    Part(RAYS, N_("Rays")),
    Part(POLE, N_("Pole")),
    Part(HOLDS, N_("Locks and goals")),
    Part(DEFLECTED, N_("Deflected shape"), shown=False),
    Part(MECHANISM, N_("Motion of a mechanism")),
    Part(REDUNDANTS, N_("Redundant bars")),
)


def frame_parts(is_straight: bool) -> tuple[Part, ...]:
    """The parts of a structure with beams.

    Each diagram of a bent frame takes as much room as the frame, so at first only the moments are shown.
    """
    return (
        Part(JOINT_NAMES, N_("Joint names")),
        Part(BAR_NAMES, N_("Member names"), shown=False),
        Part(VALUES, N_("Values")),
        Part(REACTIONS, N_("Reactions")),
        Part(FUNICULAR, N_("Funicular polygon or pressure line")),
        Part(RAYS, N_("Rays")),
        Part(SECTION, N_("Section that is read off")),
        Part(SHEAR, N_("Shear diagram"), is_straight),
        Part(MOMENT, N_("Moment diagram")),
        Part(NORMAL, N_("Normal force diagram"), is_straight),
        Part(ELASTIC_LINE, N_("Deflections"), shown=False),
        Part(MECHANISM, N_("Motion of a mechanism")),
        Part(REDUNDANTS, N_("Redundant members"), shown=False),
    )


ROLES = {
    "tension": N_("Tension (+)"),
    "compression": N_("Compression (−)"),
    "idle": N_("No force (0)"),
    "hold": N_("Locked or held to a line"),
    "goal": N_("Has a goal"),
    "slack": N_("Slack"),
    "deflected": N_("Deflected shape"),
    "load": N_("Load"),
    "bar-load": N_("Load along a bar"),
    "reaction": N_("Reaction"),
    "funicular": N_("Funicular polygon"),
    "closing-line": N_("Closing line"),
    "fibre": N_("Stretched by a positive M"),
    "line-load": N_("Line load"),
    "bar-force": N_("Force of the bars"),
    "second-funicular": N_("Elastic line"),
    "path": N_("Path of the train"),
    "wheel": N_("Axle"),
    "reversal": N_("Changes sign"),
    "grip": N_("Section"),
    "redundant": N_("Redundant"),
    "overloaded": N_("Sketch check over 100 %"),
    "moving-joint": N_("Can move"),
    "slip": N_("Not joined or doubled"),
}
# Where the closing line does not give the reactions, it only checks them.
CHECKING_LINE = N_("Closing line (a check)")
