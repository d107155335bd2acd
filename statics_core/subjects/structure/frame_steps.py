"""The steps of a beam's moment area and elastic line, and of an arch's pressure line."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.text import joined
from statics_core.drawing.rays import Pencil
from statics_core.kit.steps import Step, load_line_step, side_steps

from .analysis.spans import Action, InternalForces
from .figures.diagrams import TITLES
from .figures.moment_area import mohr_reading
from .figures.moving import target_name
from .figures.notation import Notation
from .plans.elastic_line import ElasticLine
from .plans.girder import MomentArea
from .plans.pressure_line import PressureLine
from .results.frame_case import FrameCase
from .results.train import Train

_READINGS: dict[Action, str] = {
    "V": "The shear is the sum of the forces before a section, square to the beam",
    "M": "The moments are set off from the axis, on the stretched side",
    "N": "The normal force is the sum of the forces before a section, along the beam",
}


def _reactions(case: FrameCase, notation: Notation) -> str:
    state = case.require_equilibrium()
    held = zip(
        case.truss.topology.supports, state.reactions.tolist(), state.reaction_moments.tolist(), strict=True
    )
    said = []
    for joint, force, moment in held:
        clamping = f" with {notation.stated('M', abs(moment))}" if moment else ""
        said.append(f"{notation.amount(force)}{clamping} at {joint}")
    return joined(said, 8)


def girder_steps(case: FrameCase, area: MomentArea, notation: Notation, reading: str) -> Iterator[Step]:
    girder, strips = area.girder, area.girder.strips
    loads, is_curved = [notation.amount(weight) for weight in strips.weights], strips.is_spread.any()
    if loads:
        order = "along the beam, with the line loads cut into strips" if is_curved else "along the beam"
        yield load_line_step(loads, order, "forces/load", "forces/bar-force")
    text = (
        f"Choose any pole O, here at H = {notation.amount(area.pole.real)}, "
        "and join it to the ends of every load."
    )
    yield Step("Pole and rays", text, ("rays", "sides/lines"))
    if is_curved or not loads:
        text = "Draw a side parallel to each ray, from one line of action to the next."
        text += " The true curve touches the sides under the edges of the strips." * bool(is_curved)
        yield Step(
            "Funicular polygon",
            text + " A couple makes it jump." * bool(girder.loads.couples.any()),
            ("sides",),
        )
    else:
        ends = [
            *(f"the line of load {number} ({load})" for number, load in enumerate(loads, 1)),
            "the end of the beam",
        ]
        is_drawn = np.diff(np.concatenate([girder.stations[:1], strips.places, girder.stations[-1:]])) > 0
        meets = {index: end for index, end in enumerate(ends) if is_drawn[index]}
        steps = side_steps("sides", "anywhere under the beginning of the beam", meets, Pencil().owner)
        yield from steps[:-1]
        yield steps[-1]._replace(draws=(*steps[-1].draws, "sides"))
    if not area.is_constructed:
        how = (
            "The figure alone does not settle the closing lines, "
            "so they follow from the calculated reactions."
        )
    elif len(girder.supports) == 1:
        how = "There is one support, so the side at the free end, drawn back, closes the polygon."
    elif len(girder.supports) == 2 and not girder.chain.hinges.any():
        how = (
            "The first side and the last cut the lines of the "
            "supports. Join these points by the closing line."
        )
    else:
        how = "Lead the closing lines from support to support, through the polygon’s points under the hinges."
    yield Step("Closing line", how, ("closing",))
    how = "Parallels to the closing lines" if len(girder.supports) > 2 else "The parallel to the closing line"
    text = f"{how} through the pole cut{'s' * (len(girder.supports) == 2)} off the reactions"
    text = text if len(girder.supports) > 1 else "The reaction closes the force polygon"
    yield Step(
        "Reactions", f"{text}: {_reactions(case, notation)}.", ("dividers", "forces/reaction", "reactions")
    )
    text = f"The moment is the pole distance H times the depth y between polygon and closing line. {reading}"
    yield Step("Moment area", text.strip(), ("area",))


def pressure_steps(case: FrameCase, line: PressureLine, notation: Notation, reading: str) -> Iterator[Step]:
    if loads := [notation.amount(one.force) for one in line.forces if one.role == "load"]:
        yield load_line_step(loads, "along the frame", "forces/load", "forces/bar-force")
    how = (
        "The polygon must pass the three hinges, and that fixes "
        "its pole O. The first ray and the last are the reactions"
        if line.is_constructed
        else "The reactions are calculated, and lead from the load line to the pole O"
    )
    yield Step(
        "Pole and reactions",
        f"{how}: {_reactions(case, notation)}.",
        ("rays", "forces/reaction", "reactions"),
    )
    if line.is_curved:
        text = (
            "From the first support draw a side parallel to each ray. "
            "The pressure line is the curve that touches them."
        )
        yield Step("Pressure line", text, ("sides",))
    else:
        forces = line.forces
        meets = {
            ray: f"the line of the {forces[ray + 1].role.replace('bar-', 'bar ')} "
            f"of {notation.amount(forces[ray + 1].force)}"
            if ray + 2 < len(forces)
            else "the end"
            for ray, _, _ in line.sides
        }
        yield from side_steps("sides", "on the line of the first force", meets, Pencil().owner)
    text = f"Where the pressure line leaves the axis, the frame is bent. {reading}"
    yield Step("Offsets", text.strip(), ("area",))


def plain_steps(case: FrameCase, notation: Notation) -> Iterator[Step]:
    text = f"The reactions are calculated: {_reactions(case, notation)}. With the loads they close a polygon."
    yield Step("Reactions", text, ("forces", "reactions"))


def diagram_step(internal: InternalForces, action: Action, notation: Notation) -> Step:
    values = internal.ranges[action].values
    span = f"from {notation.action(action, values.min())} to {notation.stated(action, values.max())}"
    return Step(TITLES[action], f"{_READINGS[action]}. Here {action} runs {span}.", (f"diagram/{action}",))


def elastic_steps(line: ElasticLine, notation: Notation) -> Iterator[Step]:
    text = f"Cut the moment area into {len(line.strips.weights)} strips and lay off their areas as loads."
    yield Step("Moment areas as loads", text, ("second-forces",))
    text = (
        f"{mohr_reading(line, notation)} Divided by {brief(line.magnification)} it magnifies the deflections."
    )
    yield Step("Second pole", text, ("second-rays",))
    text = "Draw the funicular polygon of these loads. The elastic line touches its sides."
    yield Step("Second funicular", text, ("elastic",))
    largest = notation.units.stated(abs(line.deflection.largest[1]), "length")
    text = f"Close it through the supports. The depth under this line is the deflection, at most {largest}."
    yield Step("Deflection", text, ("deflection",))


def influence_steps(train: Train, notation: Notation) -> Iterator[Step]:
    name, effect = target_name(train, notation), notation.stated(train.target.quantity, train.effect)
    text = f"Draw the influence line: under each place of a load of 1 it shows the {name} that this causes."
    yield Step("Influence line", text, ("influence",))
    sign = "negative" if train.extreme == "least" else "positive"
    line = (
        f"Put the line load wherever the influence line is {sign}, and nowhere else; it counts with the "
        "area A under it. "
    )
    axles = "Each axle counts with the ordinate η under it. "
    text = (
        f"{line * bool(train.moving.line)}{axles * bool(train.weight)}As the load stands, that gives "
        f"{effect}."
    )
    yield Step("The worst pattern" if train.moving.line else "The train", text, ("pattern",))
