"""Independent checks: dense algebra, and plain geometry on the results as they are published."""

import cmath
import math
from collections import defaultdict

import numpy as np


def places(document):
    return {name: complex(*xy) for name, xy in document.subject.joints.items()}


def cross(first, second):
    return (first.conjugate() * second).imag


def loads_of(document, case):
    total = defaultdict(complex)
    for load in document.subject.cases[case]:
        if load.force:
            total[load.joint] += complex(*load.force)
    return total


def dense_statics(document, case):
    """Redundants, mechanisms, and the forces of least strain energy; None if the load is not carried."""
    at, structure = places(document), document.subject
    row = {name: 2 * index for index, name in enumerate(at)}

    def column(pulls):
        entries = np.zeros(2 * len(at))
        for joint, pull in pulls:
            entries[row[joint] : row[joint] + 2] += pull.real, pull.imag
        return entries

    columns, flexibilities = [], []
    for member in structure.members.values():
        start, end = member.ends
        span = at[end] - at[start]
        columns.append(column([(start, span / abs(span)), (end, -span / abs(span))]))
        flexibilities.append(abs(span))
    for joint, support in structure.supports.items():
        for line in (
            [cmath.rect(1, math.radians(support.line_angle))] if support.kind == "roller" else [1 + 0j, 1j]
        ):
            columns.append(column([(joint, line)]))
            flexibilities.append(0.0)
    matrix = np.array(columns).reshape(-1, 2 * len(at)).T
    load = column(loads_of(document, case).items()) if case else column([])
    rank = np.linalg.matrix_rank(matrix, tol=1e-9) if matrix.size else 0
    system = np.block([[np.diag(flexibilities), matrix.T], [matrix, np.zeros((len(load),) * 2)]])
    unknowns = np.linalg.lstsq(system, np.concatenate([np.zeros(len(columns)), -load]), rcond=1e-13)[0][
        : len(columns)
    ]
    carried = np.abs(matrix @ unknowns + load).max() < 1e-6
    return len(columns) - rank, len(load) - rank, unknowns[: len(structure.members)] if carried else None


def external_forces(document, name, result):
    forces = {("load", joint): force for joint, force in loads_of(document, name).items()}
    return forces | {
        ("reaction", joint): complex(*entry["force"]) for joint, entry in result["reactions"].items()
    }


def subject_of(entry):
    return next((kind, entry[kind]) for kind in ("member", "load", "reaction") if kind in entry)


def assert_in_equilibrium(document, name, result, tolerance):
    at, left_over = places(document), defaultdict(complex)
    for bar, member in document.subject.members.items():
        start, end = member.ends
        pull = result["members"][bar]["N"] * (at[end] - at[start]) / abs(at[end] - at[start])
        left_over[start] += pull
        left_over[end] -= pull
    for (_, joint), force in external_forces(document, name, result).items():
        left_over[joint] += force
    assert all(abs(force) <= tolerance for force in left_over.values())


def assert_reciprocal(document, name, result, tolerance):
    """Every line of the force plan is its force, in size and direction, and every force has a line."""
    at, plan = places(document), result["force_plan"]
    wanted = external_forces(document, name, result)
    for bar, member in document.subject.members.items():
        span = at[member.ends[1]] - at[member.ends[0]]
        wanted["member", bar] = result["members"][bar]["N"] * span / abs(span)
    for line in plan["lines"]:
        drawn = complex(*plan["points"][line["to"]]) - complex(*plan["points"][line["from"]])
        assert abs(drawn - wanted[subject_of(line)]) <= tolerance, line
    assert {subject_of(line) for line in plan["lines"]} == wanted.keys()


def assert_funicular(document, name, result, tolerance):
    """Corners lie on the lines of action, sides are parallel to the rays, and the polygon closes."""
    at, funicular, forces = places(document), result["funicular"], external_forces(document, name, result)
    corners = [complex(*corner["at"]) for corner in funicular["corners"]]
    size = max(map(abs, [*corners, *at.values(), 1]))
    ray = complex(*funicular["start"]) - complex(*funicular["pole"])
    for index, entry in enumerate(funicular["corners"]):
        force = forces.pop(subject_of(entry))
        assert abs(cross(corners[index] - at[subject_of(entry)[1]], force)) <= tolerance * size
        assert abs(cross(corners[index] - corners[index - 1], ray)) <= tolerance * size
        ray += force
    assert not any(forces.values())


def assert_sound(document, name, result):
    largest = max([1, *(abs(entry["N"]) for entry in result["members"].values())])
    for check in (assert_in_equilibrium, assert_reciprocal, assert_funicular):
        check(document, name, result, 1e-7 * largest)
