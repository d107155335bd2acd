"""What is said of a vault: under the plans, and step by step."""

from collections.abc import Iterable, Iterator

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Finding
from statics_core.base.units import Units
from statics_core.kit.steps import Step

from .arch import Arch
from .needed import NeededLoad
from .results import SolvedVault, hinges_in_words

_TASKS: dict[str, str] = {
    "thrust-line": "a thrust line through three points",
    "least-thrust": "the thrust line of least thrust",
    "greatest-thrust": "the thrust line of greatest thrust",
    "elastic-line": "the elastic thrust line",
    "collapse": "the load P under which the arch falls",
    "needed-load": "a thrust line",
}
_REASONS: dict[str, str] = dict.fromkeys(_TASKS, "") | {
    "least-thrust": "The steepest line that fits touches the faces, where hinges open. ",
    "greatest-thrust": "The flattest line that fits touches the faces, where hinges open. ",
    "elastic-line": "The true line stores the least strain energy, so it fits the axis by least squares. ",
    "collapse": "P is raised until only one line fits, and its hinges make a mechanism. ",
}


def about_line(solution: SolvedVault, units: Units) -> str:
    arch, line, stated = solution.arch, solution.line, units.stated
    assert line is not None
    thrust, limit, shown = f"H = {stated(arch.thrust(line), 'force')}", solution.limit, solution.vault.shown
    if not solution.stands:
        which = "The least thrust is" if arch.too_much else "The line that fits best has"
        return f"{which if limit else 'This line has'} {thrust}."
    if shown == "collapse":
        if (collapse := solution.collapse) is None or limit is None:
            return "No load there can bring the arch down by hinges: it goes straight into an abutment."
        worst = "The worst place is" if solution.vault.travelling is None else "At"
        place = units.coordinate(collapse.at, float(np.ptp(arch.joints.inner.real)) / 2)
        return (
            f"{worst} x = {place}: P = "
            f"{stated(collapse.load, 'force')} brings the arch down. The line {hinges_in_words(limit)}."
        )
    if shown in ("least-thrust", "greatest-thrust"):
        if limit is None:
            return "A straight line fits, so only crushing limits the thrust. Another line is shown."
        return f"The {shown.replace('-', ' ')} is {thrust}. Its line {hinges_in_words(limit)}."
    if shown == "elastic-line":
        winkler = stated(solution.elastic_thrusts[1], "force")
        return (
            f"With rigid abutments and uncracked joints {thrust}. Winkler’s line, which leaves out the "
            f"shortening, has {winkler}."
        )
    return f"This line has {thrust}." if solution.vault.through else f"The program’s own line has {thrust}."


def about_arch(arch: Arch, units: Units) -> str:
    if arch.extremes is None:
        return ""
    least, greatest = (
        None if one is None else units.stated(one, "force") for one in arch.thrusts(arch.extremes)
    )
    factor = (
        f"its geometric safety factor is {brief(arch.safety, 3)}"
        if arch.safety
        else "it would stand at any thickness"
    )
    return (
        f"The arch stands, with a thrust from {least or 'no limit'} "
        f"{f'to {greatest}' if greatest else 'upwards'}; {factor}."
    )


def about_needed_load(needed: NeededLoad, units: Units) -> Iterator[str]:
    yield (
        "The axis is the thrust line if the weights reach up to the dash-dotted line, as masonry over the "
        f"intrados. Voussoir {needed.kept}–{needed.kept + 1} keeps the load that it has, so "
        f"H = {units.stated(needed.thrust, 'force')}."
    )
    if needed.is_pointed:
        yield f"The pointed crown needs a point load as well, P = {units.stated(needed.crown_load, 'force')}."
    if needed.is_endless:
        first, last = needed.rays[0][[0, -1]].tolist()
        yield (
            "Where the axis is upright the load would be endless, so the force plan goes only from "
            f"joint {first} to joint {last}."
        )
    if needed.abutments:
        yield "Beyond A the load would rise above its level at the crown; count that part as abutment."


def needed_load_steps(needed: NeededLoad, units: Units) -> Iterator[Step]:
    yield Step("The task", "Find the load under which the arch’s axis is its thrust line.")
    yield Step(
        "The rays",
        "From a pole at the distance H, draw a ray parallel to the axis at each joint.",
        ("line", "pole"),
    )
    yield Step(
        "The weights",
        "Neighbouring rays cut each voussoir’s weight off the load line. Choose H so that the "
        "crown keeps its own.",
        ("loads",),
    )
    if needed.is_pointed:
        text = (
            "At the pointed crown the axis has two slopes. Their rays cut a point load off the load line, "
            f"P = {units.stated(needed.crown_load, 'force')}."
        )
        yield Step("The crown’s load", text, ("crown",))
    result = " ".join(about_needed_load(needed, units))
    yield Step(
        "The load line", f"Divide each weight by its width and the unit weight. {result}", ("heights",)
    )


def line_steps(
    solution: SolvedVault, by_trial: bool, result: str, findings: Iterable[Finding], units: Units
) -> Iterator[Step]:
    yield Step("The task", f"Find {_TASKS[solution.vault.shown]}, and check the joints.")
    text = (
        "Weigh each voussoir with what rests on its back, and lay off the loads from left to right: "
        f"{units.stated(abs(solution.arch.weights.forces.sum()), 'force')} in all."
    )
    yield Step("Load line", text, ("loads", "weights"))
    if by_trial:
        yield Step("Three points", "Choose three points that the thrust line is to pass.", ("points",))
        yield Step(
            "Trial polygon",
            "Take any pole O′, and draw its funicular polygon under the vault.",
            ("trial",),
        )
        text = (
            "Drop each point onto the trial side of its joint, and join the three cuts. Parallels "
            "through O′ to these two closing "
            "lines divide the load line; from there, parallels to the chords between the points meet "
            "in the true pole."
        )
        yield Step("Closing lines", text, ("chords",))
    how = "" if by_trial else "The pole is computed. " + _REASONS[solution.vault.shown]
    yield Step(
        "The pole",
        f"{how}{result} Each ray is the force on one joint.",
        ("pole", "points"),
        erases=("trial", "chords"),
    )
    text = (
        "Draw each side parallel to its ray, from one voussoir’s weight to the next. Where the sides "
        "cut the joints lies the thrust line."
    )
    yield Step("Thrust line", text, ("line",))
    text = "Add each pier’s weights to its springing force, and carry the line down to the ground."
    yield Step("The piers", text * bool(solution.piers), ("piers",))
    yield Step("The joints", " ".join(finding.text for finding in findings), ("check",), erases=("weights",))
