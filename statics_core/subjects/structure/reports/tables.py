"""The results of one load case as tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import NO_VALUE, decimals_for, fixed, general, percent, signed
from statics_core.base.report import Column, Finding, Table, note, warning
from statics_core.base.text import N_, _
from statics_core.base.units import Quantity, Units

from ..analysis.checks import BarChecks
from ..figures.links import fields_beside
from ..figures.notation import Notation
from ..model.naming import in_bows_order
from ..model.structure import Framework, Member, Springs, Structure
from ..results.case import Case
from ..results.coverage import uncarried
from ..results.solution import Solution
from ..results.train import Train
from ..results.truss_case import TrussCase
from .beam_tables import beam_tables, end_rotation_tables, envelope_tables, frame_extremes, influence_table

_IN_A_ROW = 6
_SUPPORTS = {
    "pin": N_("pin"),
    "roller": N_("roller"),
    "fixed": N_("fixed"),
    "guided": N_("guided"),
    "free": N_("spring"),
}


def tables(case: Case, notation: Notation) -> list[Table]:
    topology = case.truss.topology
    own = [
        *(beam_tables(case, notation) if topology.has_beams else ()),
        *([] if topology.has_beams and topology.is_beam.all() else [_bars(case, notation)]),
        _reactions(case, notation),
        *_checks(case, notation),
        *_displacements(case, notation),
        *end_rotation_tables(case),
    ]
    if (train := case.train) is None:
        return own
    return [
        *envelope_tables(train, notation),
        *(
            table.with_note(
                _loads_included(train), "with-permanent" if train.carries_permanent else "train-alone"
            )
            for table in own
        ),
        *influence_table(train, notation),
    ]


def _loads_included(train: Train) -> str:
    if train.carries_permanent:
        return _("For the train where it stands, with load case {case}.", case=train.permanent)
    return _("For the train where it stands, without dead load.")


def asked(case: Case, notation: Notation) -> list[Table]:
    """What a worksheet has to fill in."""
    reactions = _reactions(case, notation).without("kind", "R")
    if case.truss.topology.has_beams:
        return [beam_tables(case, notation)[0].without("start", "end"), reactions]
    return [_bars(case, notation).without("fields", "length"), reactions]


def bow_name(case: Case, bar: int) -> str:
    """The bar's two fields, letters first. A crossed bar has two for each piece."""
    if not isinstance(case, TrussCase) or case.drawn_plan is None:
        return NO_VALUE
    fields = case.drawn_plan.fields
    return ", ".join("–".join(in_bows_order(names)) for names in fields.names[fields_beside(fields, bar)])


def _bars(case: Case, notation: Notation) -> Table:
    truss = case.truss
    units = notation.units
    names = truss.topology.bar_names
    bars = np.flatnonzero(~truss.topology.is_beam)
    has_fields = not (notation.numbered or truss.topology.has_beams)

    def row(index: int) -> tuple[str, ...]:
        bar = bars[index]
        force = (
            notation.bar_force(case.equilibrium.forces[bar])
            if case.equilibrium and case.is_loaded
            else NO_VALUE
        )
        joints = "–".join(truss.topology.joint_names[truss.topology.ends[bar]])
        fields = [bow_name(case, bar)] if has_fields else []
        return names[bar], joints, *fields, notation.length(truss.lengths[bar]), force

    columns = [Column(_("Bar"), key="bar"), Column(_("Joints"), key="joints")]
    if has_fields:
        columns.append(Column(_("Fields"), key="fields"))
    columns.append(Column(_("Length"), units.length, numeric=True, key="length"))
    columns.append(Column(_("Force"), units.force, numeric=True, signed=True, key="force"))
    return Table(_("Bars"), tuple(columns), "bar", names[bars], row, key="bars")


def _reactions(case: Case, notation: Notation) -> Table:
    supports = case.truss.topology.supports
    names = list(supports)
    clamps = bool(case.equilibrium and case.equilibrium.reaction_moments.any())

    def row(index: int) -> tuple[str, ...]:
        values = [NO_VALUE] * 3
        if case.equilibrium and case.is_loaded:
            force = case.equilibrium.reactions[index]
            last = (
                notation.moment(case.equilibrium.reaction_moments[index])
                if clamps
                else notation.force(abs(force))
            )
            values = [notation.force(force.real), notation.force(force.imag), last]
        return names[index], str(_SUPPORTS[supports[names[index]].kind]), *values

    forces = (
        Column(symbol, notation.unit_of(symbol), numeric=True, key=symbol)
        for symbol in ("Rx", "Ry", "M" if clamps else "R")
    )
    return Table(
        _("Reactions"),
        (Column(_("Joint"), key="joint"), Column(_("Kind"), key="kind"), *forces),
        "support",
        names,
        row,
        key="reactions",
    )


def _displacements(case: Case, notation: Notation) -> list[Table]:
    moves = case.equilibrium.displacements if case.equilibrium else None
    if moves is None:
        return []
    topology = case.truss.topology
    turns = case.require_equilibrium().rotations
    names = topology.joint_names
    write = notation.movements(moves)
    decimals = decimals_for(np.abs(turns).max())

    def row(joint: int) -> tuple[str, ...]:
        cells = names[joint], write(moves[joint].real), write(moves[joint].imag)
        if not topology.has_beams:
            return cells
        return *cells, NO_VALUE if topology.has_no_rotation[joint] else fixed(turns[joint], decimals)

    columns = [
        Column(_("Joint"), key="joint"),
        *(Column(axis, notation.movement_unit, numeric=True, key=axis) for axis in ("ux", "uy")),
    ]
    if topology.has_beams:
        columns.append(Column("φ", "rad", numeric=True, key="rotation"))
    return [Table(_("Moves"), tuple(columns), "joint", names, row, _("Displacements"), key="moves")]


def _checks(case: Case, notation: Notation) -> list[Table]:
    topology = case.truss.topology
    if case.equilibrium is None or not topology.has_strengths:
        return []
    return [check_table(case.checks, topology.members, notation.units, notation.force)]


def check_table(
    checks: BarChecks, members: dict[str, Member], units: Units, force: Callable[[float], str]
) -> Table:
    (stress_unit, size) = units.customary("stress")
    names = list(members)

    def row(bar: int) -> tuple[str, ...]:
        stress = checks.stress[bar] / size
        euler = checks.euler_load[bar]
        return (
            names[bar],
            members[names[bar]].section.removesuffix(" in" if units.imperial else " mm") or NO_VALUE,
            NO_VALUE if np.isnan(stress) else signed(stress, 1),
            NO_VALUE if np.isnan(euler) else force(euler),
            *used_cells(checks.utilisation[bar]),
        )

    columns = (
        Column("σ", stress_unit, numeric=True, signed=True, key="stress"),
        Column(_("Euler"), units.force, numeric=True, key="euler"),
        *used_columns(),
    )
    return Table(
        _("Sketch check"),
        (Column(_("Bar"), key="bar"), Column(_("Section"), key="section"), *columns),
        "bar",
        names,
        row,
        _("Sketch check (no design to a code)"),
        lambda: _overload_notes(checks.utilisation),
        key="sketch-check",
    )


def used_columns() -> tuple[Column, Column]:
    return Column(_("Used"), numeric=True, key="used"), Column("", alarm=True, key="over")


def used_cells(utilisation: float) -> tuple[str, str]:
    return NO_VALUE if np.isnan(utilisation) else percent(utilisation), "!" if utilisation > 1 else ""


def _overload_notes(utilisation: Numbers) -> list[Finding]:
    return [warning("over-mark", _("! marks a bar that is over 100 %."))] if (utilisation > 1).any() else []


def sketch_check_notes(utilisation: Numbers) -> list[Finding]:
    """What must stand under a table that has the utilisation beside other things."""
    text = _("“Used” is a sketch check, and no design to a code.")
    return [note("sketch-check", text), *_overload_notes(utilisation)]


def extremes(solution: Solution, case: Case, notation: Notation) -> list[Table]:
    """The table of extremes, if there are several cases. Those are solved only when a row is asked for."""
    if len(solution.cases) < 2:
        return []
    topology = case.truss.topology
    is_checked = topology.has_strengths and not topology.has_beams

    def notes() -> list[Finding]:
        about_check = sketch_check_notes(solution.extremes.utilisation) if is_checked else []
        return [*solution.left_out_of_extremes, *uncarried(solution.governing), *about_check]

    if topology.has_beams:
        caption = extremes_caption(solution.structure, f"{notation.units.force}, {notation.unit_of('M')}")
        return [replace(frame_extremes(solution, topology, notation), caption=caption, notes=notes)]

    def row(bar: int) -> tuple[str, ...]:
        cells = [topology.bar_names[bar]]
        for extreme in solution.extremes.of_bar(bar).values():
            cells += [notation.bar_force(extreme["N"]), extreme["case"]] if extreme else [NO_VALUE, ""]
        return (*cells, *used_cells(solution.extremes.utilisation[bar])) if is_checked else tuple(cells)

    columns = [Column(_("Bar"), key="bar"), *extreme_columns()]
    if is_checked:
        columns += used_columns()
    caption = extremes_caption(solution.structure, notation.units.force)
    return [
        Table(_("Extremes"), tuple(columns), "bar", topology.bar_names, row, caption, notes, key="extremes")
    ]


def extreme_columns() -> tuple[Column, ...]:
    """A bar's greatest tension and compression, each with its load case."""
    return (
        Column(_("Tension"), numeric=True, signed=True, key="tension"),
        Column(_("Case"), key="tension-case"),
        Column(_("Compr."), numeric=True, signed=True, key="compression"),
        Column(_("Case"), key="compression-case"),
    )


def extremes_caption(framework: Framework, units: str) -> str:
    if framework.combinations:
        return _("Extremes of the combinations [{units}]", units=units)
    return _("Extremes of the load cases [{units}]", units=units)


def given_stiffness(structure: Structure, units: Units) -> Table:
    """What a task must state besides the drawing. Members that are alike share their rows."""
    alike = defaultdict[str, list[str]](list)
    for name, member in structure.members.items():
        for text in _given_of(member, units):
            alike[text].append(name)
    rows = []
    for text, names in alike.items():
        groups = [", ".join(names[first : first + _IN_A_ROW]) for first in range(0, len(names), _IN_A_ROW)]
        rows += [(group, text) for group in ([_("all")] if len(names) == len(structure.members) else groups)]
    for joint, held in structure.supports.items():
        springs = held.springs or Springs()
        for axis, stiffness in (("x", springs.x), ("y", springs.y)):
            if stiffness:
                rows.append(
                    (
                        _("spring {axis} at {joint}", axis=axis, joint=joint),
                        units.stated(stiffness, "line load"),
                    )
                )
        if springs.rotation:
            moment = units.stated(springs.rotation, "moment")
            rows.append((_("spring at {joint}", joint=joint), _("{moment} per rad", moment=moment)))
    columns = Column(_("Members"), key="members"), Column(_("Value"), key="value")
    return Table.of(_("Given"), columns, rows, key="given")


def _given_of(member: Member, units: Units) -> Iterator[str]:
    numbers: list[tuple[str, float | None, Quantity]] = [
        ("E", member.modulus, "stress"),
        ("A", member.area, "area"),
    ]
    if member.kind == "beam":
        numbers += [("I", member.second_moment, "second moment"), (_("depth"), member.depth, "length")]
    yield from (f"{symbol} = {units.stated(value, quantity)}" for symbol, value, quantity in numbers if value)
    if member.expansion:
        yield f"α = {general(member.expansion)}"
    for end, haunch in zip(member.ends, member.haunches, strict=True):
        if haunch:
            yield _(
                "haunch at {joint}: {share}·l, I × {ratio}", joint=end, share=haunch.share, ratio=haunch.ratio
            )
    if member.tension_only:
        yield _("tension only")
