import pytest
from trusses import TESTS, build, girder, king_post

import statics_core as sc
from statics_core.base.report import Severity
from statics_core.base.text import places_of


def said(document, severity=Severity.WARNING):
    """The texts of the findings of one severity, by their keys."""
    solution = sc.solve(document)
    return {one.key: one.text for one in solution.findings(solution.views) if one.severity is severity}


def pair_in(document, key):
    places = places_of(said(document)[key])
    return places["first"], places["second"]


def test_an_open_panel_names_the_joints_that_move_and_gives_no_numbers():
    square = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}
    solution = sc.solve(build(square, "AB BC CD DA", {"A": "pin", "B": "roller"}, {"D": (5, 0)}))
    assert solution.moving_joints == ["C", "D"]
    refusal = solution.load_case("dead").refusal
    assert places_of(refusal)["joints"] == "C and D"
    assert solution.to_dict()["cases"]["dead"] == {"cannot_carry": refusal}
    for result in (solution.forces, solution.reactions, solution.force_plan):
        with pytest.raises(sc.CannotCarry):
            result("dead")


def test_a_bar_that_swings_about_its_pin_is_not_solved():
    document = build({"A": (0, 0), "B": (10, 0)}, "AB", {"A": "pin"}, {"B": (0, -10)})
    assert sc.solve(document).to_dict()["mechanisms"] == 1
    assert places_of(said(document, Severity.FAILURE)["cannot-carry"])["joints"] == "B"


def test_a_mechanism_carries_a_load_that_does_no_work_with_a_warning():
    document = sc.remove(king_post(), bars=["5"])
    assert sc.solve(document).forces()["3"] == pytest.approx(7.5)
    assert "unstable-equilibrium" in said(document)


def test_the_exceptional_truss_is_recognised_and_its_neighbours_are_warned_of():
    assert "exceptional" in said(sc.load(TESTS / "cases" / "hexagon-regular.json"))
    assert "near-mechanism" in said(sc.move_joint(king_post(), "C", (3, 0.01)))
    assert not said(king_post())


def test_redundant_bars_are_those_of_the_overbraced_panel_and_the_stiffness_is_stated():
    document = sc.add_bar(girder(4), "L1", "U2", "extra")
    members = document.subject.members
    marked = sc.solve(document).to_dict()["redundant_members"]
    assert len(marked) == 6
    assert {joint for bar in marked for joint in members[bar].ends} == {"L1", "L2", "U1", "U2"}
    assert "equally stiff" in said(document, Severity.NOTE)["indeterminate"]
    assert (
        "mean of the rest"
        in said(sc.set_stiffness(document, "extra", 2e8, 1e-3), Severity.NOTE)["indeterminate"]
    )


def test_a_long_girder_with_a_missing_diagonal_has_one_mechanism():
    whole = girder(1500)
    diagonal = next(name for name, bar in whole.subject.members.items() if bar.ends == ("U400", "L401"))
    solution = sc.solve(sc.remove(whole, bars=[diagonal]))
    assert (solution.mechanisms, solution.redundants) == (1, 0)
    assert "cannot_carry" in solution.to_dict()["cases"]["dead"]


def test_doubled_and_overlapping_bars_are_refused_or_named():
    with pytest.raises(sc.InputError) as refusal:
        sc.add_bar(king_post(), "C", "A")
    assert places_of(refusal.value) == {"bar": "1", "start": "C", "end": "A"}
    from_a_file = build(king_post().subject.joints, "AC CB AD DB CD CA", {"A": "pin", "B": "roller"})
    assert pair_in(from_a_file, "doubled") == ("1", "6")
    assert pair_in(sc.add_bar(king_post(), "A", "B"), "doubled") == ("3", "6")


def test_a_joint_that_only_touches_a_bar_is_named():
    document = build(king_post().subject.joints, "AC CB AB CD", {"A": "pin", "B": "roller"})
    assert pair_in(document, "not-joined") == ("D", "3")
