"""Slack bars, and structures whose stiffnesses or coordinates are far apart."""

import itertools

import numpy as np
import pytest
from frames import STEEL, chain, result_of, with_members
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from trusses import build, girder, grown_trusses

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.document.document import convert_units, with_subject
from statics_core.statics import solvers
from statics_core.subjects.structure.model.structure import Load


def with_ties(document, ties):
    members = {
        name: replace(bar, tension_only=name in ties) for name, bar in document.subject.members.items()
    }
    return with_subject(document, replace(document.subject, members=members))


def braced_bay(load):
    joints = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}
    return build(joints, "AB BC CD DA AC BD", {"A": "pin", "B": "roller"}, {"D": load})


@pytest.mark.parametrize(("push", "taut", "slack"), [(8, "5", "6"), (-8, "6", "5")])
def test_one_diagonal_of_a_cross_takes_all_the_shear(push, taut, slack):
    result = result_of(with_ties(braced_bay((push, 0)), "56"))
    assert result["slack"] == [slack]
    assert (result["members"][taut]["N"], result["members"][slack]["N"]) == (approx(10), 0)


def test_a_load_that_needs_a_push_from_a_tie_is_not_carried():
    document = build(
        {"A": (0, 0), "B": (4, 0), "C": (2, 2)}, "AC CB", {"A": "pin", "B": "pin"}, {"C": (0, -1)}
    )
    assert "push from bar 1, which can only pull" in result_of(with_ties(document, "1"))["cannot_carry"]


def test_prestress_keeps_both_diagonals_taut_until_the_load_outgrows_it():
    def slack_under(push):
        document = with_members(
            with_ties(braced_bay((push, 0)), "56"), lambda bar: replace(bar, modulus=2e8, area=1e-3)
        )
        loads = (*document.subject.cases["dead"], Load(member="5", misfit=-1e-3))
        return result_of(with_subject(document, replace(document.subject, cases={"dead": loads})))["slack"]

    assert (slack_under(5), slack_under(50)) == ([], ["6"])


@given(grown_trusses(), st.data())
def test_the_slack_bars_are_those_that_leave_the_least_strain_energy(document, data):
    """Among all ways to leave ties out in which no tie pushes, the true one stores the least."""
    structure = document.subject
    assume(not sc.solve(document).mechanisms)
    ties = data.draw(st.lists(st.sampled_from(list(structure.members)), min_size=1, max_size=4, unique=True))
    lengths, energies = {bar: structure.length(bar) for bar in structure.members}, []

    def energy(result):
        return sum(lengths[bar] * entry["N"] ** 2 for bar, entry in result["members"].items())

    for gone in (part for count in range(len(ties) + 1) for part in itertools.combinations(ties, count)):
        members = {name: bar for name, bar in structure.members.items() if name not in gone}
        trial = (
            sc.solve(with_subject(document, replace(structure, members=members))).load_case(None).numbers()
        )
        if "members" in trial and all(trial["members"][tie]["N"] > -1e-9 for tie in set(ties) - set(gone)):
            energies.append(energy(trial))
    result = result_of(with_ties(document, ties))
    if energies:
        assert energy(result) == approx(min(energies), rel=1e-6, abs=1e-9)
        assert all(result["members"][tie]["N"] >= 0 for tie in ties)
    else:
        assert "cannot_carry" in result


@pytest.mark.parametrize("ratio", [1e-9, 1e9])
def test_three_bars_whose_stiffnesses_differ_by_1e9(ratio):
    joints = {"A": (-3, 4), "B": (0, 4), "C": (3, 4), "D": (0, 0)}
    document = build(joints, "AD BD CD", dict.fromkeys("ABC", "pin"), {"D": (6, -10)})
    document = with_members(
        document, lambda bar: replace(bar, modulus=2e8 * ratio ** ("B" in bar.ends), area=1e-3)
    )
    solution, middle = sc.solve(document), 10 * ratio / (ratio + 2 * 0.8**3)
    assert (solution.mechanisms, solution.redundants) == (0, 1)
    outer = (10 - middle) / 1.6
    assert list(solution.forces().values()) == approx([outer + 5, middle, outer - 5], abs=1e-9)


@given(st.integers(0, 2**32 - 1))
def test_a_cross_braced_girder_of_very_unequal_bars_is_compatible(seed):
    random, structure = np.random.default_rng(seed), (document := girder(8)).subject
    crosses = {f"x{at}": replace(structure.members["1"], ends=(f"L{at}", f"U{at + 1}")) for at in (1, 2, 3)}
    document = with_subject(document, replace(structure, members=structure.members | crosses))
    document = with_members(
        document, lambda bar: replace(bar, modulus=float(random.choice([1e3, 1e12])), area=1)
    )
    case = sc.solve(document).load_case(None)
    assert (case.statics.mechanisms, case.statics.redundants) == (0, 3)
    state = case.require_equilibrium()
    gaps = case.truss.stretches(state.displacements) - state.forces * case.statics.flexibilities
    assert np.abs(gaps).max() < 1e-9 * np.abs(state.displacements).max()


@pytest.mark.parametrize("ratio", [1e-9, 1e9])
def test_a_portal_whose_beam_is_1e9_times_as_stiff_or_as_soft(ratio):
    """Without stretching, the feet take H·h/2 · (1 + 3k)/(1 + 6k)."""
    loads, ends = [{"joint": "B", "force": [10, 0]}], {"A": "fixed", "D": "fixed"}
    document = chain([(0, 0), (0, 4), (4, 4), (4, 0)], ends, loads, member={"E": 2e8, "I": 1e-4})
    document = with_members(
        document, lambda one: replace(one, second_moment=1e-4 * ratio ** (one.ends == ("B", "C")))
    )
    assert sc.solve(document).mechanisms == 0
    moments = [reaction["moment"] for reaction in result_of(document)["reactions"].values()]
    assert moments == approx([20 * (1 + 3 * ratio) / (1 + 6 * ratio)] * 2, rel=1e-5)


@pytest.mark.parametrize(
    "document",
    [
        with_members(braced_bay((8, -3)), lambda bar: replace(bar, modulus=2e8, area=1e-3)),
        chain(
            [(0, 0), (0.1, 4), (6, 4.3), (6, 0)],
            {"A": "fixed", "D": "pin"},
            [{"member": "2", "line": [1, -5]}],
            member=STEEL,
        ),
    ],
)
def test_a_drawing_in_millimetres_on_the_national_grid(document):
    small = convert_units(document, "mm", "kN")
    joints = {
        name: (x + 4_500_123_456.7, y + 5_400_987_654.3) for name, (x, y) in small.subject.joints.items()
    }
    solution = sc.solve(with_subject(small, replace(small.subject, joints=joints)))
    assert solution.mechanisms == 0 and not solution.to_dict()["warnings"]
    assert solution.forces() == approx(sc.solve(document).forces(), rel=1e-7)


@pytest.mark.parametrize("template", ["cross-braced", "storey-frame"])
def test_further_load_cases_reuse_the_factorisation(template, monkeypatch):
    structure = (document := sc.from_template(template)).subject
    cases = {joint: (Load(joint, (3.0, -4.0)),) for joint in list(structure.joints)[-3:]}
    factorised, splu = [], solvers.splu
    monkeypatch.setattr(solvers, "splu", lambda matrix: factorised.append(matrix) or splu(matrix))
    forget_all()
    solution = sc.solve(with_subject(document, replace(structure, cases=cases)))
    assert all(solution.forces(case) for case in cases) and len(factorised) == 1


def test_a_misfit_in_a_very_stiff_bar_leaves_the_small_forces_of_the_soft_ones():
    """Its neighbours give way, so they carry EA/l times the misfit's part along them."""
    joints = {"A": (-3, 4), "B": (0, 4), "C": (3, 4), "D": (0, 0)}
    document = with_members(
        build(joints, "AD BD CD", dict.fromkeys("ABC", "pin")),
        lambda bar: replace(bar, modulus=1e4, area=1e9 ** ("B" in bar.ends)),
    )
    misfit = replace(document.subject, cases={"dead": (Load(member="2", misfit=0.001),)})
    assert list(sc.solve(with_subject(document, misfit)).forces().values()) == approx(
        [1.6, -2.56, 1.6], rel=1e-5
    )


def test_a_panel_whose_diagonals_are_both_slack_has_no_settled_displacements():
    steel = with_members(
        with_ties(braced_bay((0, -10)), "56"), lambda bar: replace(bar, modulus=2e8, area=1e-3)
    )
    loose = replace(steel.subject, cases={"dead": tuple(Load(member=bar, misfit=0.01) for bar in "56")})
    result = result_of(with_subject(steel, loose))
    assert result["slack"] == ["5", "6"] and "displacements" not in result
