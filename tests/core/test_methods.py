"""Ritter, Culmann, Henneberg and the kinematic method, against the solver and Föppl's examples."""

import json

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from paper import collisions
from pytest import approx
from trusses import any_truss, case_file, girder, grown_trusses

import statics_core as sc
from statics_core.base.geometry import cross
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import with_subject
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.formats.document_file import decode, encode
from statics_core.subjects.structure.constructions.kinematic import Mechanism
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.methods.henneberg import Exchange, Swap
from statics_core.subjects.structure.model.choices import Cut, Release, Substitution

METHODS = ("ritter", "culmann", "henneberg", "kinematic")


def shown(document, method, **choices):
    return View(with_subject(document, choosing(document.subject, method=method, **choices)))


def results(view):
    return view.report.json()


def finding(view, key):
    (found,) = (one for one in view.report.findings if one.key == key)
    return found


def agrees(document, view):
    found, right = results(view)["forces"], sc.solve(document).forces(view.case)
    return found == approx({bar: right[bar] for bar in found}, abs=1e-6 * max(map(abs, right.values())))


def test_the_points_of_the_hung_king_post_in_bows_notation():
    points = sc.solve(case_file("king-post")).force_plan("hung").points
    drawn = sorted((x - points["a"][0], y - points["a"][1]) for x, y in points.values())
    assert np.array(drawn).round(9).tolist() == [[-8, -6], [-8, 6], [0, -6], [0, 0], [0, 6]]


def test_ritter_in_a_girder_with_parallel_chords():
    """The chords carry M/h and the diagonal V/sin α, with 25 kN on each support."""
    document = girder(6)
    names = {frozenset(member.ends): name for name, member in document.subject.members.items()}
    top, diagonal, bottom = (names[frozenset(ends.split())] for ends in ("U1 U2", "U1 L2", "L1 L2"))
    right = {top: -(25 * 6 - 10 * 3) / 4, diagonal: 15 / 0.8, bottom: 25 * 3 / 4}
    for method in ("ritter", "culmann"):
        for other_part in (False, True):
            view = shown(document, method, cut=Cut(((4, -1), (5, 5)), other_part=other_part))
            assert results(view)["forces"] == approx(right)
    steps = shown(document, "ritter", cut=Cut(((4, -1), (5, 5)))).playback.steps
    equations = {
        said.get("point"): said["equation"]
        for said in map(places_of, (step.text for step in steps))
        if "equation" in said
    }
    assert set(equations) == {"L2", "U1", None} and "25·6 + 10·3" in equations["L2"]
    assert any("parallel and have no moment point" in step.text for step in steps)


@pytest.mark.parametrize("measure", ["length", "force"])
def test_dragging_culmanns_line_is_refused_with_a_sentence(measure):
    view = shown(girder(6), "culmann", cut=Cut(((4, -1), (5, 5))))
    line = Owner("culmann", "")
    assert view.figures[measure].marks_of([line])
    with pytest.raises(sc.InputError, match=r"^Culmann’s line follows from .*\.$"):
        view.drag(line, (), measure, 10.0)


@pytest.mark.parametrize(
    ("method", "choices", "reason"),
    [
        ("ritter", {"cut": Cut(((4, 9), (5, 5)))}, "meets no bar"),
        ("ritter", {"cut": Cut(((4, -1), (4, 1)))}, "still hangs together"),
        ("ritter", {"cut": Cut(((3, -1), (3, 5)))}, "runs through joints L1 and U1"),
        ("ritter", {"cut": Cut(bars=("99",))}, "Bar 99 is no longer there"),
        ("culmann", {"cut": Cut(((1, -1), (1, 5)))}, "for three unknown bars, and the cut meets 2"),
        (
            "henneberg",
            {"exchanges": (Substitution("2", ("L3", "U4")),)},
            "can move; the substitute must stop that",
        ),
        ("kinematic", {"release": Release("2", "2")}, "cannot be the one that is held"),
    ],
)
def test_a_choice_that_cannot_work_gets_its_reason_and_a_remedy(method, choices, reason):
    document = girder(6)
    view = shown(document, method, **choices)
    failure = finding(view, "method-fails")
    assert reason in results(view)["fails"] and reason in failure.text
    assert agrees(document, View(view.remedied(failure.remedy).result))


def test_a_cut_whose_three_bars_meet_in_one_point_gives_nothing():
    document = sc.from_template("king-post")
    view = shown(document, "ritter", cut=Cut(bars=("1", "2", "5")))
    assert not results(view).get("forces") and "meet" in finding(view, "method-fails").text


def test_a_redundant_bar_is_refused_by_the_methods_that_need_equilibrium_alone():
    document = case_file("braced-square")
    bar = next(iter(document.subject.members))
    refusal = finding(shown(document, "kinematic", release=Release(bar)), "method-fails").text
    assert places_of(refusal) == {"bar": bar} and "is redundant" in refusal
    refusal = finding(shown(document, "henneberg"), "method-fails").text
    assert places_of(refusal) == {"count": 1} and "too many" in refusal


def test_foeppls_exchange_on_the_wall_bracket():
    document = case_file("wall-bracket")
    case = sc.solve(document).load_case("load")
    joint = case.truss.topology.joint_index
    exchange = Exchange(document.subject, case, [Swap(4, (joint["W3"], joint["D"]))], True)
    assert exchange.table[-1] == approx([4743.416, 0.790569], rel=1e-6)
    assert exchange.table[7] == approx([-6363.961, 0.353553], rel=2e-6)
    assert exchange.unknowns == approx([-6000]) and exchange.forces[7] == approx(-8485.281)


def test_the_primed_points_and_hinges_of_the_well_shaped_hexagon():
    document = case_file("hexagon-well-shaped")
    case = sc.solve(document).load_case("top")
    mechanism = Mechanism(document.subject, case, bar=8, held=0, size=None)
    places, arrows = case.truss.places, mechanism.primed - case.truss.places
    primed = places + arrows * (-0.5 + 1j - places[5]) / arrows[5]
    assert primed == approx(
        [0, 6, 4.798387 + 3.004032j, 5.395161 + 4.495968j, 1.625 + 5.25j, -0.5 + 1j], abs=1e-6
    )
    assert mechanism.force == approx(-3.884385)
    hinges = sorted((hinge for hinge, _ in mechanism.imaginary_hinges()), key=lambda hinge: hinge.real)
    assert hinges == approx([2.222222 - 4.444444j, 2.444444 + 8.888889j, 31], abs=1e-6)


def test_both_methods_show_why_the_regular_hexagon_fails():
    document = case_file("hexagon-regular")
    assert finding(shown(document, "kinematic"), "exceptional-case")
    assert finding(shown(document, "henneberg"), "exceptional-case")
    assert not results(shown(document, "kinematic"))["forces"]


@given(grown_trusses(), st.data())
def test_velocities_stretch_no_bar_and_virtual_work_gives_the_solvers_force(document, data):
    solution = sc.solve(document)
    assume(not solution.redundants and not solution.mechanisms)
    case = solution.load_case("dead")
    bar = data.draw(st.integers(0, len(case.truss.lengths) - 1))
    mechanism = Mechanism(document.subject, case, bar, None, None)
    start, end = np.delete(mechanism.primed[case.truss.topology.ends], bar, axis=0).T
    assert np.abs(cross(end - start, np.delete(case.truss.directions, bar))).max() < 1e-7
    assert mechanism.force == approx(list(solution.forces().values())[bar], abs=1e-5)


@given(any_truss, st.sampled_from(METHODS), st.tuples(*[st.integers(-3, 20)] * 4), st.booleans())
def test_on_any_drawing_a_method_gives_the_solvers_forces_or_a_reason(document, method, ends, is_proposed):
    line = (ends[0] / 3, -1 + ends[1] / 7), (ends[2] / 3, 3 + ends[3] / 7)
    view = shown(document, method, cut=None if is_proposed else Cut(line))
    assert view.figures and any(one.text for one in view.report.findings)
    if results(view).get("forces") and sc.solve(document).load_case(view.case).equilibrium:
        assert agrees(document, view)
        assert view.playback.figures(len(view.playback.steps) - 1)["length"].marks


@pytest.mark.parametrize(
    "name", ["polonceau-compound", "wall-bracket", "nested-triangles", "hexagon-well-shaped", "pratt"]
)
@pytest.mark.parametrize("method", METHODS)
def test_the_programs_own_proposal_works_and_prints_legibly(name, method):
    edit = View(document := case_file(name)).construct(method)
    view = View(edit.result)
    if (
        method in ("ritter", "culmann")
        and name in ("wall-bracket", "hexagon-well-shaped")
        and "fails" in results(view)
    ):
        assert "Henneberg" in results(view)["fails"] or "three unknown" in results(view)["fails"]
        return
    assert results(view)["forces"] and agrees(document, view)
    assert not any(collisions(page.plate) for page in sheet_of(edit.result, [view.case]).pages)
    assert decode(encode(edit.result))[0].subject == edit.result.subject


def test_choices_follow_a_change_of_units_and_of_names():
    document = girder(6)
    choices = {
        "cut": Cut(((4, -1), (5, 5))),
        "release": Release("2", "1", 1.0),
        "exchanges": (Substitution("2", ("L0", "U2")),),
    }
    document = with_subject(document, choosing(document.subject, **choices))
    changed = sc.rename_joint(sc.rename_bar(sc.convert_units(document, "mm", "N"), "2", "tie"), "L0", "foot")
    for method in METHODS:
        before, after = (results(shown(one, method))["forces"] for one in (document, changed))
        assert after == approx(
            {"tie" if bar == "2" else bar: 1000 * force for bar, force in before.items()}, abs=1e-6
        )


def test_the_methods_from_the_command_line(run):
    run("new polonceau-compound -o fink.seileck")
    for method in METHODS:
        (working,) = json.loads(run(f"solve fink.seileck --show {method} --steps --json")[1])["shown"]
        assert working["forces"]["18"] == approx(40) and len(working["steps"]) > 3
        assert run(f"export fink.seileck --show {method} -o fink.svg")[::2] == (0, "")
