"""Williot's plan, the equation of work, the force method and the finite sag, against Föppl's examples."""

import math

import numpy as np
import pytest
from frames import by_stiffness, elastic_trusses, with_members
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from scipy.optimize import brentq
from trusses import build, case_file, girder

import statics_core as sc
from statics_core.base.errors import CannotConstruct
from statics_core.document.document import with_subject
from statics_core.subjects.structure.constructions.finite_sag import FiniteSag
from statics_core.subjects.structure.constructions.force_method import Compatibility
from statics_core.subjects.structure.constructions.unit_load import Displacement
from statics_core.subjects.structure.constructions.williot import WilliotPlan
from statics_core.subjects.structure.model.choices import Redundant, UnitLoad
from statics_core.subjects.structure.model.structure import Load, Springs


def solved(document, case=None):
    return document.subject, sc.solve(document).load_case(case)


def by_joint(document, values):
    return dict(zip(document.subject.joints, values.tolist(), strict=True))


def of_steel(document, **more):
    return with_members(document, lambda bar: replace(bar, **{"modulus": 2e8, "area": 1e-3} | more))


def under(document, *loads):
    return with_subject(document, replace(document.subject, cases={"dead": loads}))


def test_williots_plan_of_the_six_bar_cantilever_needs_no_rotation():
    document = case_file("rhombic-cantilever")
    plan = WilliotPlan(solved(document)[1], None)
    assert plan.links.stretches[:6] == approx([-0.10, -0.05, 0.125, -0.04, 0.125, -0.08])
    printed = {"A": 0, "B": 0, "I": -0.0710047 - 0.075j, "II": 0.158792 - 0.115j, "III": 0.0722957 - 0.95j}
    assert by_joint(document, plan.points) == approx(printed, abs=1e-6)
    assert plan.reference is None and plan.rotation == 0


def test_williots_plan_of_the_five_bar_arch_is_turned_back():
    document = case_file("five-bar-arch-released")
    plan = WilliotPlan(solved(document, "thrust")[1], 1)
    points = {
        "I": 0,
        "III": -0.0210819 - 0.00702728j,
        "II": 0.0195453 - 0.013694j,
        "IV": -0.123418 - 0.243763j,
    }
    moves = {"I": 0, "III": -0.061709 + 0.114854j, "II": -0.061709 + 0.108188j, "IV": -0.123418}
    assert by_joint(document, plan.points) == approx(points, abs=1e-6)
    assert by_joint(document, plan.moves) == approx(moves, abs=1e-6)
    assert plan.rotation == approx(4.06272e-4, rel=1e-5)


@given(elastic_trusses(), st.data())
def test_every_reference_bar_gives_the_same_displacements(document, data):
    case = solved(document)[1]
    plan = WilliotPlan(case, data.draw(st.sampled_from([None, *range(len(document.subject.members))])))
    assert plan.moves == approx(plan.exact, abs=1e-6 * np.abs(plan.points).max() + 1e-15)


@given(elastic_trusses(imposing=False), st.data(), st.sampled_from([0.0, 40.0, 270.0]))
def test_the_equation_of_work_gives_what_a_dense_stiffness_method_does(document, data, angle):
    joint = data.draw(st.sampled_from(list(document.subject.joints)))
    assume(right := by_stiffness(document))
    across, up, _ = right[2][joint]
    found = Displacement(*solved(document), UnitLoad(joint, angle))
    along = across * math.cos(math.radians(angle)) + up * math.sin(math.radians(angle))
    assert found.amount == approx(along, abs=1e-6 * found.largest + 1e-15)


@given(elastic_trusses(), st.data())
def test_a_pair_of_unit_loads_gives_the_change_of_a_distance(document, data):
    first, second = data.draw(st.permutations(list(document.subject.joints)))[:2]
    structure, case = solved(document)
    found = Displacement(structure, case, UnitLoad(first, other=second))
    moves = case.equilibrium.displacements
    places = by_joint(document, case.truss.places)
    span, gain = places[first] - places[second], by_joint(document, moves)
    assert found.amount == approx(
        ((gain[first] - gain[second]) / span).real * abs(span), abs=1e-6 * found.largest + 1e-15
    )


def test_the_tip_of_the_cantilever_sinks_by_the_printed_amount():
    assert Displacement(*solved(case_file("rhombic-cantilever")), UnitLoad("III")).amount == approx(0.95)


@given(elastic_trusses(), st.data())
def test_any_choice_of_redundants_gives_the_forces_of_the_matrix_method(document, data):
    structure, case = solved(document)
    assume(case.statics.redundants)
    chosen = data.draw(st.lists(st.sampled_from(list(structure.members)).map(Redundant), max_size=3))
    method = Compatibility(structure, case, chosen)
    assert len(method.released) == case.statics.redundants and not method.primary.statics.redundants
    assert method.forces == approx(method.links.forces, abs=1e-6 * np.abs(method.forces).max() + 1e-9)
    assert method.matrix == approx(method.matrix.T) and np.linalg.eigvalsh(method.matrix).min() > 0


def test_the_braced_square_and_the_heated_triangle():
    structure, case = solved(case_file("braced-square"))
    load = np.abs(case.loading.forces).max()
    found = {
        float(Compatibility(structure, case, [Redundant(bar)]).unknowns[0] / load)
        for bar in structure.members
    }
    assert min(found) == approx(-0.292893, abs=1e-6)
    heated = Compatibility(*solved(case_file("heated-triangle")), [Redundant("1")])
    assert (heated.gaps[0], heated.matrix[0, 0], heated.unknowns[0]) == approx((0.05, 8.196152e-6, -6100.42))


def test_the_thrust_of_the_spandrel_arch():
    document = case_file("spandrel-arch")
    method = Compatibility(*solved(document, "deck"), [])
    assert method.links.name(method.released[0]) == "Rx XVII"
    assert (method.matrix[0, 0], -method.unknowns[0]) == approx((122.616e-6, 3996.84), rel=1e-5)
    warmed = under(document, *(Load(member=bar, temperature=30.0) for bar in document.subject.members))
    assert -Compatibility(*solved(warmed), []).unknowns[0] == approx(14679.9, rel=1e-5)


def two_bars(length=500, load=50, **ends):
    joints = {"A": (0, 0), "B": (length, 0), "C": (2 * length, 0)}
    document = of_steel(
        build(joints, "AB BC", {"A": "pin", "C": "pin"}, {"B": (0, -load)}), modulus=2e6, area=1
    )
    supports = {joint: replace(held, **ends) for joint, held in document.subject.supports.items()}
    return with_subject(document, replace(document.subject, supports=supports))


def test_the_finite_sag_of_two_bars_in_line():
    sag = FiniteSag(*solved(two_bars()))
    assert (sag.by_hand.sag, *sag.by_hand.forces) == approx((14.62009, 854.988, 854.988))
    assert (sag.exact_sag, *sag.exact_forces) == approx((14.62321, 855.171, 855.171))
    assert sag.sagged.equilibrium.forces == approx(sag.exact_forces)
    yielding = FiniteSag(*solved(two_bars(kind="roller", springs=Springs(x=2e6 / 500))))
    assert (yielding.by_hand.sag, *yielding.by_hand.forces) == approx((18.42016, 678.604, 678.604))
    with pytest.raises(sc.CannotCarry):
        sc.solve(two_bars()).forces()


@given(st.floats(1e-3, 2e4), st.sampled_from([0.0, -0.5, 0.5]))
def test_the_exact_sag_balances_the_load(load, misfit):
    document = two_bars(load=load)
    loads = *document.subject.cases["dead"], *(Load(member=bar, misfit=misfit) for bar in "12")

    def left_over(sag):
        return 2 * 2e6 / 500 * (math.hypot(500, sag) - 500 - misfit) * sag / math.hypot(500, sag) - load

    found = FiniteSag(*solved(under(document, *loads)))
    assert found.exact_sag == approx(brentq(left_over, 1e-9, 500, xtol=1e-13), rel=1e-5)
    assert found.by_hand.sag == approx(found.exact_sag, rel=0.02)


def test_the_sagged_hexagon_is_in_equilibrium_with_the_stretches_of_its_bars():
    document = of_steel(case_file("hexagon-crossing-diagonals"), modulus=2e6, area=40)
    structure, case = solved(document, "side")
    sag, ends = FiniteSag(structure, case), case.truss.topology.ends
    spans = np.diff((case.truss.places + sag.moves)[ends]).ravel()
    forces = 8e7 * (np.abs(spans) / case.truss.lengths - 1)
    left_over = case.loading.forces.copy()
    np.add.at(left_over, ends, np.outer(forces * spans / np.abs(spans), [1, -1]))
    assert np.abs(np.delete(left_over, case.truss.topology.supported)).max() < 1e-4
    assert sag.exact_forces == approx(forces) and sag.by_hand.sag == approx(sag.exact_sag, rel=0.1)


@pytest.mark.parametrize(
    ("document", "case", "reason"),
    [
        (girder(4), None, "not exceptional"),
        (case_file("mechanism-open-panel"), None, "ordinary mechanism"),
        (case_file("mechanism-misplaced-bar"), None, "ordinary mechanism|swings"),
        (case_file("hexagon-crossing-diagonals"), "pull", "do no work"),
    ],
)
def test_only_an_exceptional_truss_has_a_finite_sag(document, case, reason):
    with pytest.raises(CannotConstruct, match=reason):
        FiniteSag(*solved(of_steel(document), case))
