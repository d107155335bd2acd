"""The results of one load case as tables."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief, decimals_for, fixed, percent, signed
from statics_core.base.report import Column, Finding, Severity, Table
from statics_core.base.units import Quantity, Units

from ..analysis.checks import BarChecks
from ..figures.links import fields_beside
from ..figures.notation import Notation
from ..model.naming import in_bows_order
from ..model.structure import Member, Springs, Structure
from ..results.case import Case
from ..results.coverage import uncarried
from ..results.solution import Solution
from ..results.train import Train
from ..results.truss_case import TrussCase
from .beam_tables import beam_tables, end_rotation_tables, envelope_tables, frame_extremes, influence_table

_NONE = "–"
USED_COLUMNS = Column("Used", numeric=True), Column("", alarm=True)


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
        *(table.with_note(_loads_included(train)) for table in own),
        *influence_table(train, notation),
    ]


def _loads_included(train: Train) -> str:
    if train.carries_permanent:
        return f"For the train where it stands, with load case {train.permanent}."
    return "For the train where it stands, without dead load."


def asked(case: Case, notation: Notation) -> list[Table]:
    """What a worksheet has to fill in."""
    reactions = _reactions(case, notation).without("Kind", "R")
    if case.truss.topology.has_beams:
        return [beam_tables(case, notation)[0].without("Start", "End"), reactions]
    return [_bars(case, notation).without("Fields", "Length"), reactions]


def bow_name(case: Case, bar: int) -> str:
    """The bar's two fields, letters first. A crossed bar has two for each piece."""
    if not isinstance(case, TrussCase) or case.drawn_plan is None:
        return _NONE
    fields = case.drawn_plan.fields
    return ", ".join("–".join(in_bows_order(names)) for names in fields.names[fields_beside(fields, bar)])


def _bars(case: Case, notation: Notation) -> Table:
    truss, units = case.truss, notation.units
    names, bars = truss.topology.bar_names, np.flatnonzero(~truss.topology.is_beam)
    has_fields = not (notation.numbered or truss.topology.has_beams)

    def row(index: int) -> tuple[str, ...]:
        bar = bars[index]
        force = (
            notation.bar_force(case.equilibrium.forces[bar]) if case.equilibrium and case.is_loaded else _NONE
        )
        joints = "–".join(truss.topology.joint_names[truss.topology.ends[bar]])
        fields = [bow_name(case, bar)] if has_fields else []
        return names[bar], joints, *fields, notation.length(truss.lengths[bar]), force

    columns = Column("Bar"), Column("Joints"), *([Column("Fields")] * has_fields)
    return Table(
        "Bars",
        (
            *columns,
            Column("Length", units.length, True),
            Column("Force", units.force, True, True),
        ),
        "bar",
        names[bars],
        row,
    )


def _reactions(case: Case, notation: Notation) -> Table:
    supports = case.truss.topology.supports
    names = list(supports)
    clamps = bool(case.equilibrium and case.equilibrium.reaction_moments.any())

    def row(index: int) -> tuple[str, ...]:
        values = [_NONE] * 3
        if case.equilibrium and case.is_loaded:
            force = case.equilibrium.reactions[index]
            last = (
                notation.moment(case.equilibrium.reaction_moments[index])
                if clamps
                else notation.force(abs(force))
            )
            values = [notation.force(force.real), notation.force(force.imag), last]
        return names[index], supports[names[index]].kind.replace("free", "spring"), *values

    forces = (Column(title, notation.unit_of(title), True) for title in ("Rx", "Ry", "M" if clamps else "R"))
    return Table("Reactions", (Column("Joint"), Column("Kind"), *forces), "support", names, row)


def _displacements(case: Case, notation: Notation) -> list[Table]:
    moves = case.equilibrium.displacements if case.equilibrium else None
    if moves is None:
        return []
    topology, turns = case.truss.topology, case.require_equilibrium().rotations
    names, write, decimals = (
        topology.joint_names,
        notation.movements(moves),
        decimals_for(np.abs(turns).max()),
    )

    def row(joint: int) -> tuple[str, ...]:
        cells = names[joint], write(moves[joint].real), write(moves[joint].imag)
        if not topology.has_beams:
            return cells
        return *cells, _NONE if topology.has_no_rotation[joint] else fixed(turns[joint], decimals)

    columns = [Column("Joint"), *(Column(title, notation.movement_unit, True) for title in ("ux", "uy"))]
    if topology.has_beams:
        columns.append(Column("φ", "rad", True))
    return [Table("Moves", tuple(columns), "joint", names, row, "Displacements")]


def _checks(case: Case, notation: Notation) -> list[Table]:
    topology = case.truss.topology
    if case.equilibrium is None or not topology.has_strengths:
        return []
    return [check_table(case.checks, topology.members, notation.units, notation.force)]


def check_table(
    checks: BarChecks, members: dict[str, Member], units: Units, force: Callable[[float], str]
) -> Table:
    (stress_unit, size), names = units.customary("stress"), list(members)

    def row(bar: int) -> tuple[str, ...]:
        stress, euler = checks.stress[bar] / size, checks.euler_load[bar]
        return (
            names[bar],
            members[names[bar]].section.removesuffix(" in" if units.imperial else " mm") or _NONE,
            _NONE if np.isnan(stress) else signed(stress, 1),
            _NONE if np.isnan(euler) else force(euler),
            *used_cells(checks.utilisation[bar]),
        )

    columns = (
        Column("σ", stress_unit, True, True),
        Column("Euler", units.force, True),
        *USED_COLUMNS,
    )
    return Table(
        "Sketch check",
        (Column("Bar"), Column("Section"), *columns),
        "bar",
        names,
        row,
        "Sketch check (no design to a code)",
        lambda: _overload_notes(checks.utilisation),
    )


def used_cells(utilisation: float) -> tuple[str, str]:
    return _NONE if np.isnan(utilisation) else percent(utilisation), "!" if utilisation > 1 else ""


def _overload_notes(utilisation: Numbers) -> list[Finding]:
    return [Finding(Severity.WARNING, "! marks a bar that is over 100 %.")] if (utilisation > 1).any() else []


def sketch_check_notes(utilisation: Numbers) -> list[Finding]:
    """What must stand under a table that has the utilisation beside other things."""
    text = "“Used” is a sketch check, and no design to a code."
    return [Finding(Severity.NOTE, text), *_overload_notes(utilisation)]


def extremes(solution: Solution, case: Case, notation: Notation) -> list[Table]:
    """The other cases are solved only when a row is asked for."""
    if len(solution.cases) < 2:
        return []
    topology = case.truss.topology
    over = "combinations" if solution.structure.combinations else "load cases"
    is_checked = topology.has_strengths and not topology.has_beams

    def notes() -> list[Finding]:
        about_check = sketch_check_notes(solution.extremes.utilisation) if is_checked else []
        return [*solution.left_out_of_extremes, *uncarried(solution.governing), *about_check]

    if topology.has_beams:
        return [replace(frame_extremes(solution, topology, notation, over), notes=notes)]

    def row(bar: int) -> tuple[str, ...]:
        cells = [topology.bar_names[bar]]
        for extreme in solution.extremes.of_bar(bar).values():
            cells += [notation.bar_force(extreme["N"]), extreme["case"]] if extreme else [_NONE, ""]
        return (*cells, *used_cells(solution.extremes.utilisation[bar])) if is_checked else tuple(cells)

    columns = [
        Column("Bar"),
        Column("Tension", "", True, True),
        Column("Case"),
        Column("Compr.", "", True, True),
        Column("Case"),
    ]
    if is_checked:
        columns += USED_COLUMNS
    return [
        Table(
            "Extremes",
            tuple(columns),
            "bar",
            topology.bar_names,
            row,
            f"Extremes of the {over} [{notation.units.force}]",
            notes,
        )
    ]


def given_stiffness(structure: Structure, units: Units) -> Table:
    """What a task must state besides the drawing. Members that are alike share their rows."""
    alike, rows = defaultdict(list), []
    for name, member in structure.members.items():
        numbers: list[tuple[str, float | None, Quantity]] = [
            ("E", member.modulus, "stress"),
            ("A", member.area, "area"),
        ]
        if member.kind == "beam":
            numbers += [("I", member.second_moment, "second moment"), ("depth", member.depth, "length")]
        said = [f"{symbol} = {units.stated(value, quantity)}" for symbol, value, quantity in numbers if value]
        said += [f"α = {member.expansion:g}"] if member.expansion else []
        said += [
            f"haunch at {end}: {brief(one.share)}·l, I × {brief(one.ratio)}"
            for end, one in zip(member.ends, member.haunches, strict=True)
            if one
        ]
        for text in (*said, *["tension only"] * member.tension_only):
            alike[text].append(name)
    for text, names in alike.items():
        groups = [", ".join(names[first : first + 6]) for first in range(0, len(names), 6)]
        rows += [(group, text) for group in (["all"] if len(names) == len(structure.members) else groups)]
    for joint, held in structure.supports.items():
        springs = held.springs or Springs()
        rows += [
            (f"spring {axis} at {joint}", units.stated(value, "line load"))
            for axis, value in (("x", springs.x), ("y", springs.y))
            if value
        ]
        rows += (
            [(f"spring at {joint}", f"{units.stated(springs.rotation, 'moment')} per rad")]
            if springs.rotation
            else []
        )
    return Table.of("Given", [Column("Members"), Column("Value")], rows)
