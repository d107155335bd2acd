"""The steps of a section's constructions."""

from collections.abc import Iterator, Set

from statics_core.base.geometry import to_point
from statics_core.base.units import Units, counted
from statics_core.kit.steps import Step

from .exact import Properties
from .results import AREA, AXES, CENTROID, ELLIPSE, KERN, MOHR, NEHLS, SolvedSection


def steps_of(solution: SolvedSection, exact: Properties, units: Units, shown: Set[str]) -> Iterator[Step]:
    axis, stated = solution.choices.axis, units.stated
    wanted = "centroid and second moment" if shown & {MOHR, NEHLS} else "area" if AREA in shown else "kern"
    yield Step("The task", f"Find the section’s {wanted}.")
    for own, part in ((axis, MOHR), ("y" if axis == "x" else "x", CENTROID)):
        if part in shown:
            yield from _funicular(solution, own, units)
    if MOHR in shown:
        mohr = solution.mohr(axis)
        text = (
            f"The polygon and its end sides enclose F₁ = {stated(mohr.enclosed, 'area')}, so "
            f"I{axis}{axis} = 2·H·F₁ = {stated(mohr.second_moment(mohr.enclosed), 'second moment')}."
        )
        yield Step("Mohr’s second moment", text, ("enclosed",))
    if NEHLS in shown:
        yield from _nehls(solution, units)
    if AREA in shown:
        culmann = solution.culmann
        text = "Take the rise of each edge as a force, lay them off in order, and choose a pole."
        yield Step("Load line", f"{text} Here H = {stated(culmann.distance, 'length')}.", ("rises",))
        text = (
            f"Draw their funicular polygon between the middles of the edges. Its end sides lie y = "
            f"{stated(culmann.gap, 'length')} apart, so the area is H·y = {stated(culmann.area, 'area')}."
        )
        yield Step("Area", text, ("area",))
    x, y = (units.coordinate(part, exact.box.diagonal / 2) for part in to_point(exact.centroid))
    yield Step("Centroid", f"The centroid S lies at x = {x}, y = {y}.", ("centroid",))
    if shown & {AXES, ELLIPSE}:
        greatest, least = (stated(moment, "second moment") for moment in exact.principal[:2])
        text = (
            f"The principal axes have I₁ = {greatest} and I₂ = {least}. Each radius of gyration, laid off "
            "square to its axis, is a semi-axis of the ellipse of inertia."
        )
        yield Step("Principal axes", text, ("axes",))
    if KERN in shown:
        text = (
            "Every line that touches the section without cutting it gives a corner of the kern, its antipole."
        )
        yield Step("Kern", text, ("kern",))


def _funicular(solution: SolvedSection, axis: str, units: Units) -> Iterator[Step]:
    mohr = solution.mohr(axis)
    text = (
        f"Cut the section into {counted(len(mohr.corners), 'strip')} "
        f"parallel to {axis} and lay off their areas "
        f"as forces, {units.stated(mohr.area, 'area')} in all."
    )
    yield Step(f"Strips along {axis}", text, ("strips", f"forces/{axis}"))
    text = f"Choose a pole, here at H = {units.stated(abs(mohr.pole.real), 'area')}, and draw its rays."
    yield Step("Pole and rays", text, (f"rays/{axis}",))
    text = "Draw a side parallel to each ray, from the line through one strip’s centroid to the next."
    yield Step("Funicular polygon", text, (f"sides/{axis}",))
    place = f"{'y' if axis == 'x' else 'x'} = {units.coordinate(mohr.centroid, mohr.profile.high)}"
    yield Step(
        "Centroidal axis",
        f"The first side and the last meet on the centroidal axis, {place}.",
        (f"axis/{axis}",),
    )


def _nehls(solution: SolvedSection, units: Units) -> Iterator[Step]:
    axis = solution.choices.axis
    nehls = solution.nehls(axis)
    whole, once, twice = (units.stated(area, "area") for area in (nehls.area, nehls.once, nehls.twice))
    yield Step(
        "Widths",
        f"Lay off the section’s widths from a straight edge. They enclose F = {whole}.",
        ("strips", "nehls/0"),
    )
    text = (
        "Project each width on the parallel at a = "
        f"{units.stated(nehls.reach, 'length')} and join that point to "
        f"the foot of the edge. This shrinks it by its distance over a; the new widths enclose F′ = {once}."
    )
    yield Step("Shrunk once", text, ("nehls/1",))
    text = (
        f"Shrink them again, which gives F″ = {twice} and I{axis}{axis} = a²·(F″ − F′²/F) = "
        f"{units.stated(nehls.second_moment, 'second moment')}."
    )
    yield Step("Shrunk twice", text, ("nehls/2",))
