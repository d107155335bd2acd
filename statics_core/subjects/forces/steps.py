"""The steps of the constructions for free forces."""

from collections.abc import Iterator, Set

from statics_core.base.geometry import angle_of
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.text import joined
from statics_core.base.units import Units
from statics_core.kit.steps import Step, load_line_step, side_steps

from .figures import FIRST, POINT_NAMES, SECOND
from .results import FUNICULAR, RESULTANT, Composition, Second


def steps_of(solution: Composition, units: Units, shown: Set[str], outcome: str) -> Iterator[Step]:
    system, numbers = solution.system, solution.system.numbers.tolist()
    names = [solution.inputs.name(number) for number in numbers]
    wanted = "Resolve the resultant along the given lines" if solution.components else "Find the resultant"
    if solution.second and solution.second.closings:
        wanted = f"Draw the funicular polygon through {joined(POINT_NAMES[len(solution.second.passes)])}"
    yield Step("The task", f"Given are {joined(names, 8)}. {wanted}.")
    sizes = (
        f"{name} = {units.stated(abs(force), 'force')}"
        for name, force in zip(names, system.forces, strict=True)
    )
    yield load_line_step(
        sizes, "in any order", "forces/load", lit=[Owner("force", str(number + 1)) for number in numbers]
    )
    if system.resultant and RESULTANT in shown:
        size, angle = units.stated(abs(system.resultant), "force"), brief(angle_of(system.resultant))
        text = f"The resultant runs from the first tail to the last head: R = {size} at {angle}°."
        yield Step("Size of the resultant", text, ("size",))
    meets = dict(enumerate([*(f"the line of {name}" for name in names), ""]))
    if FUNICULAR in shown:
        text = "Choose any pole O beside the load line and join it to the ends of every force."
        yield Step("Pole and rays", text, ("rays",))
        yield from side_steps("sides", "anywhere", meets, FIRST.owner)
    if RESULTANT in shown:
        how = "The first side and the last meet on the resultant’s line. " if FUNICULAR in shown else ""
        yield Step("Resultant", how * bool(system.resultant) + outcome, ("resultant",))
    if solution.second and FUNICULAR in shown:
        yield from _second(solution.second, meets)
    yield from _components(solution, units)


def _second(second: Second, meets: dict[int, str]) -> Iterator[Step]:
    names = POINT_NAMES.get(len(second.passes), "")
    for index, _ in enumerate(second.closings):
        start, end = names[index], names[index + 1]
        text = (
            f"Parallels through {start} and {end} to the resultant of the forces between them cut the trial "
            "polygon in a closing line. Its ray meets that resultant in a point, and the parallel to "
            f"{start}–{end} through this point holds every pole whose polygon passes both."
        )
        yield Step(f"Closing line {start}–{end}", text, (f"closing/{index}",))
    where = ("anywhere", "anywhere on that line", "where the two lines meet")[len(second.closings)]
    yield Step("Second pole", f"Take the pole O′ {where}, and draw its rays.", ("second-rays",))
    start = f"at {names[0]}" if names else "at the same point"
    yield from side_steps("second-sides", start, meets, SECOND.owner, "′")
    text = (
        "Sides of the same number meet on one line, the polar axis, "
        "which is parallel to O–O′. That checks both."
    )
    yield Step("Polar axis", text, ("axis",))


def _components(solution: Composition, units: Units) -> Iterator[Step]:
    if (components := solution.components) is None:
        return
    first, *others = (f"S{index + 1}" for index in components.order)
    if components.auxiliary:
        target = "the point where {} meet" if len(components.meetings) > 1 else "the direction of {}"
        text = f"Join the point where the resultant meets {first} to {target.format(joined(others))}."
        yield Step("Culmann’s line", text, ("culmann",))
        how = f"Resolve R along {first} and Culmann’s line, and that part again along {joined(others)}"
    elif len(components.meetings) == 1:
        how = f"Through the ends of R draw parallels to {first} and {others[0]}"
    else:
        how = "Moments about a point of the other lines give each component"
    sizes = (
        f"S{number} = {units.stated(abs(force), 'force')}"
        for number, force in enumerate(components.forces, 1)
    )
    yield Step("Components", f"{how}: {joined(sizes)}.", ("components",))
