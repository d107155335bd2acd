"""Shapes that follow from forces, each checked by solving it afresh."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from sampling import usually
from scipy.optimize import minimize
from trusses import king_post

import statics_core as sc
from statics_core.base.errors import Cancelled
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import with_subject
from statics_core.document.view import View
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.editing.loading import set_bar_loads
from statics_core.subjects.structure.editing.moving import choose_train
from statics_core.subjects.structure.model.choices import Outline

few = usually(40)


def operated(document, name, *values, bars=(), joints=()):
    selection = [*(Owner("bar", bar) for bar in bars), *(Owner("joint", joint) for joint in joints)]
    return View(document).operate(name, selection, values).result


def point_of(document, field):
    return complex(*sc.solve(document).force_plan().points[field])


def dragged(document, field, shift):
    drag = View(document).drag(Owner("point", field), (), "force", 1.0)
    for share in (0.4, 1.0):
        drag.move(drag.grip + share * shift, False)
    return drag.drop(drag.grip + shift), drag.remark()


def places(document):
    return np.array([complex(*place) for place in document.subject.joints.values()])


def forces_where(document, wanted, case=None):
    """Of the bars whose two ends meet the condition."""
    structure = document.subject
    return {
        bar: force
        for bar, force in sc.solve(document).forces(case).items()
        if wanted(*(complex(*structure.joints[end]) for end in structure.members[bar].ends))
    }


def test_a_larger_tie_force_lowers_the_king_post():
    document = operated(king_post(), "lock", joints="D")
    shaped, remark = dragged(document, "1", -7.5)
    assert shaped.subject.joints["C"] == approx((3, 1)) and not remark
    assert sc.solve(shaped).forces()["3"] == approx(15)


def test_a_point_stops_where_it_is_held_and_says_by_what():
    document = operated(king_post(), "lock", joints="D")
    shaped, remark = dragged(document, "1", -7.5 + 3j)
    assert point_of(shaped, "1") == approx(point_of(document, "1") - 7.5)
    assert places_of(remark)["locked"] == "D"
    assert dragged(document, "b", 2j) == (
        document,
        "Point b goes no further. The loads alone settle this, whatever the shape.",
    )
    shaped, remark = dragged(document, "1", 7.4)
    assert places_of(remark)["times"] == 3 and 15 < shaped.subject.joints["C"][1] < 18


@few
@given(
    st.sampled_from(
        ["pratt", "warren", "polonceau", "bowstring", "three-hinged", "cross-braced", "chain", "crane"]
    ),
    st.data(),
    st.complex_numbers(min_magnitude=0.5, max_magnitude=12),
)
def test_after_any_drag_the_truss_carries_its_loads_and_keeps_to_its_rules(name, data, shift):
    document = sc.from_template(name)
    document = with_subject(document, choosing(document.subject, method=None))
    field = data.draw(st.sampled_from(sorted(sc.solve(document).force_plan().points)))
    shaped, remark = dragged(document, field, shift)
    before, after = (one.subject.joints for one in (document, shaped))
    assert sc.solve(shaped).forces() and all(
        before[joint] == after[joint] for joint in document.subject.supports
    )
    assert all(
        before[load.joint][0] == approx(after[load.joint][0]) for load in document.subject.cases["dead"]
    )
    reached = [complex(*point) for point in sc.solve(shaped).force_plan().points.values()]
    assert remark or np.abs(np.array(reached) - point_of(document, field) - shift).min() < 1e-6


def test_of_all_shapes_the_nearest_is_taken():
    document = sc.from_template("warren", panels=3)
    shaped, wanted = dragged(document, "2", -3 + 1j)[0], point_of(document, "2") - 3 + 1j
    structure, loaded = document.subject, {load.joint for load in document.subject.cases["dead"]}
    ways = [
        (joint, way)
        for joint in structure.joints
        if joint not in structure.supports
        for way in (1j, 1)[: 2 - (joint in loaded)]
    ]

    def miss(shifts):
        moved = document
        for (joint, way), shift in zip(ways, shifts, strict=True):
            place = complex(*moved.subject.joints[joint]) + way * shift
            moved = sc.move_joint(moved, joint, (place.real, place.imag))
        return np.array([point_of(moved, "2") - wanted]).view(float)

    best = minimize(
        lambda shifts: shifts @ shifts,
        np.zeros(len(ways)),
        constraints={"type": "eq", "fun": miss},
        tol=1e-12,
    )
    assert (np.abs(places(shaped) - places(document)) ** 2).sum() == approx(best.fun, rel=1e-5)


def test_a_constant_bottom_chord_and_idle_diagonals_make_the_parabola():
    document = sc.from_template("pratt")
    chord = forces_where(document, lambda start, end: start.imag == end.imag == 0)
    diagonals = ["18", "19", "20", "21"]
    held = operated(operated(document, "lock", bars=chord), "hold", 90, joints="CEGIK")
    equal = operated(held, "equal-forces", bars=chord)
    assert np.ptp([sc.solve(equal).forces()[bar] for bar in chord]) < 1e-8
    shaped = operated(operated(held, "zero-force", bars=diagonals), "set-force", 30, bars=["7"])
    assert [shaped.subject.joints[joint][1] for joint in "CEG"] == approx([2.5, 4, 4.5])
    moved = View(sc.move_joint(shaped, "G", (9, 5)))
    assert moved.report.findings[0].key == "goal-missed"
    assert moved.remedied(moved.findings[0].remedy).result.subject.joints["G"] == approx((9, 4.5))


def test_a_goal_that_cannot_be_met_is_refused_with_the_reason():
    with pytest.raises(sc.InputError, match="goal cannot be met") as refusal:
        operated(operated(king_post(), "lock", joints="CD"), "set-force", 20, bars=["3"])
    assert places_of(refusal.value)["locked"].startswith("C")


def test_loads_along_the_bars_follow_the_shape():
    structure = (document := sc.from_template("king-post", panels=4)).subject
    heavy = with_subject(document, set_bar_loads(structure, "dead", list("1234"), "line", (0, -3)))
    assert sc.solve(operated(heavy, "set-force", 45, bars=["5"])).forces()["5"] == approx(45)


def load_path(document):
    return sc.solve(document).to_dict()["cases"]["dead"]["load_path"]


def test_the_least_load_path_of_a_triangle_and_of_a_chain():
    """The triangle has P·(l²/2h + h), which is least at h = l/√2; the chain has H·l + Σ V²·λ/H."""
    best = operated(operated(king_post(), "lock", joints="D"), "least-load-path")
    assert (best.subject.joints["C"][1], load_path(best)) == approx((6 / 2**0.5, 60 * 2**0.5), rel=1e-4)
    shears = np.array([25, 15, 5, 5, 15, 25])
    assert load_path(operated(sc.from_template("chain"), "least-load-path")) == approx(
        2 * math.sqrt(18 * 3 * shears @ shears)
    )


def test_minimising_reports_its_progress_keeps_the_goals_and_can_be_cancelled():
    document, seen = operated(sc.from_template("pratt"), "equal-forces", bars=["7", "8", "9"]), []
    best = View(document).operate("least-load-path", progress=seen.append).result
    assert load_path(best) < 0.85 * load_path(document) and seen == sorted(seen) and seen[-1] > 0.9
    assert not View(best).report.findings[0].remedy

    def cancel(_share):
        raise Cancelled("Cancelled.")

    with pytest.raises(Cancelled):
        View(document).operate("least-load-path", progress=cancel)


def test_the_chain_for_a_load_and_the_load_for_a_chain():
    uneven = sc.set_load(sc.from_template("chain", panels=3), "dead", "B", (0, -40))
    joints = operated(uneven, "form-for-loads").subject.joints
    assert joints["B"][1] / joints["C"][1] == approx(30 / 20)
    loads = operated(uneven, "loads-for-form").subject.cases["dead"]
    assert [load.force[1] for load in loads] == approx([-25, -25])


@pytest.mark.parametrize("depths", [(3, 1, 5, 4, 3), (1, 1, 4, 1, 1), (-1, -3, -1, -4, -1)])
def test_a_chain_of_any_shape_becomes_the_nearest_parabola(depths):
    document, parabola = sc.from_template("chain"), np.array([5, 8, 9, 8, 5])
    for index, (joint, depth) in enumerate(zip("BCDEF", depths, strict=True), 1):
        document = sc.move_joint(document, joint, (3 * index, -depth))
    assert View(document).report.findings[-1].remedy.key == "find-form"
    joints = operated(document, "form-for-loads").subject.joints
    nearest = parabola * (parabola @ depths) / (parabola @ parabola)
    assert [-joints[joint][1] for joint in "BCDEF"] == approx(nearest, rel=1e-5)


def test_the_least_load_path_of_a_symmetric_girder_is_symmetric_and_final():
    best = operated(sc.from_template("pratt"), "least-load-path")
    places = np.array([complex(*place) for place in best.subject.joints.values()])
    assert np.abs(places[:, None] - (18 - places.conjugate())).min(axis=1).max() < 1e-6
    assert load_path(operated(best, "least-load-path")) == approx(load_path(best), rel=1e-6)
    assert all(abs(force) > 1e-3 or force == 0 for force in sc.solve(best).forces().values())


def test_a_limit_that_holds_the_least_load_path_is_named():
    edit = View(sc.from_template("pratt", span=48, panels=16, depth=4)).operate("least-load-path")
    assert "may not get" in edit.remark


def test_goals_add_up_and_only_one_that_is_in_the_way_is_dropped():
    document = operated(sc.from_template("pratt"), "equal-forces", bars=["7", "8", "9"])
    document = operated(document, "set-force", 30, bars=["9"])
    assert [sc.solve(document).forces()[bar] for bar in "789"] == approx([30] * 3)
    (goals,) = (finding.text for finding in View(document).report.findings if finding.key == "goals")
    assert goals == "Goal: equal forces in bars 7, 8 and 9. Goal: 30 kN in bar 9."
    edit = View(document).operate("set-force", [Owner("bar", "8")], [34])
    assert "dropped" in edit.remark
    assert [sc.solve(edit.result).forces()[bar] for bar in "789"] == approx([30, 34, 30])


def test_upsetting_the_goal_of_another_load_case_is_reported():
    document = operated(sc.set_load(king_post(), "snow", "C", (0, -20)), "set-force", 9, bars=["3"])
    edit = View(document, "snow").operate("set-force", [Owner("bar", "3")], [12])
    assert places_of(edit.remark) == {"count": 1, "cases": "dead"}


def test_design_from_the_command_line(run):
    assert run("design roof.seileck lock --joints D -o roof.seileck")[0] == 0
    assert run("design roof.seileck set-force 15 --bars 3 4 -o flat.seileck")[::2] == (0, "")
    assert sc.load("flat.seileck").subject.joints["C"] == approx((3, 1))
    assert "went from 110 kN·m to 84.85 kN·m" in run("design roof.seileck least-load-path -o best.seileck")[1]
    for words, fault in (
        ("zero-force --bars 9", "no bar 9"),
        ("shrink", "least-load-path"),
        ("set-force --bars 3", "1 value: Force"),
        ("equal-forces --bars 3 3", "two or more"),
        ("lock", "Select joints"),
    ):
        status, _, errors = run(f"design roof.seileck {words} -o no.seileck")
        assert status == 2 and fault in errors


@pytest.mark.parametrize("name", ["parabolic", "fish-belly", "lens", "sickle"])
@pytest.mark.parametrize("panels", [4, 8])
def test_a_polygonal_girder_has_idle_diagonals_and_a_constant_thrust(name, panels):
    document = sc.from_template(name, span=24, depth=3.2, panels=panels, load=60)
    forces, structure = list(sc.solve(document).forces().values()), document.subject
    assert forces[3 * panels - 1 :] == [0] * (panels - 2)
    thrusts = [
        abs(force) * 24 / panels / structure.length(bar)
        for bar, force in zip(structure.members, forces[: 2 * panels], strict=False)
    ]
    assert thrusts == approx([60 * panels * 24 / (8 * 3.2)] * 2 * panels)


def test_the_diagonal_of_the_parabolic_girder_under_a_moving_load():
    document = sc.from_template("parabolic", span=24, depth=3.2, panels=8, load=20)
    deck = [joint for joint, (_, height) in document.subject.joints.items() if not height]
    envelope = sc.solve(sc.set_moving(document, deck, [(3 * index, 40) for index in range(7)])).to_dict()[
        "envelope"
    ]
    assert envelope["members"]["25"]["N"] == approx([-48.023432, 48.023432])


def test_paulis_upper_chord_has_one_force():
    document = sc.from_template("pauli", span=32, depth=4, panels=8, load=60)
    assert list(sc.solve(document).forces().values())[:8] == approx([-480.208972] * 8)
    assert np.unique(2 * np.abs(places(document).imag).round(9))[1:] == approx(
        [1.792616, 3.034618, 3.763911, 4]
    )


def test_schwedlers_diagonals_never_push_and_only_the_middle_needs_counters():
    structure = (
        document := sc.from_template("schwedler", span=32, depth=4.5, panels=8, load=40, live=80)
    ).subject
    assert np.unique(places(document).imag)[1:] == approx([2.94, 4.2, 4.5])
    assert [bar for bar, member in structure.members.items() if member.tension_only] == [
        "26",
        "27",
        "30",
        "31",
    ]
    plain = replace(
        structure,
        members={
            bar: replace(member, tension_only=False) for bar, member in list(structure.members.items())[:29]
        },
    )
    envelope = sc.solve(with_subject(document, plain)).to_dict()["envelope"]["total"]["members"]
    assert [envelope[bar]["N"][0] for bar in ("24", "25", "26")] == approx([0, 0, -53.518198], abs=1e-6)
    for position in range(-24, 33, 4):
        forces = sc.solve(with_subject(document, choose_train(structure, position=position))).forces(
            "moving load"
        )
        assert min(list(forces.values())[23:]) > -1e-9


@pytest.mark.parametrize(("name", "way"), [("stiffened-chain", -1), ("stiffened-arch", 1)])
def test_the_stiffening_girder_is_idle_under_the_full_load_and_carries_any_other(name, way):
    document = sc.from_template(name, panels=6)
    girder = forces_where(document, lambda start, end: way * start.imag >= 0 <= way * end.imag)
    assert len(girder) == 22 and not any(girder.values())
    assert (sc.solve(document).mechanisms, sc.solve(document).redundants) == (0, 0)


def test_neville_and_the_lattice_share_the_shear():
    web = forces_where(sc.from_template("neville"), lambda start, end: start.imag != end.imag)
    assert np.abs(list(web.values()))[:4] == approx(np.array([20, 20, 10, 10]) / math.sin(math.pi / 3))
    for fold in (2, 4):
        document = sc.from_template("lattice", span=12, panels=12, fold=fold)
        cut = forces_where(
            document, lambda start, end: start.imag != end.imag and (start.real - 2.5) * (end.real - 2.5) < 0
        )
        assert len(cut) == fold and np.abs(list(cut.values())).mean() == approx(35 / fold * 2**0.5)


def test_the_triangles_of_bollman_and_fink_add_up():
    deck = {
        name: forces_where(sc.from_template(name, load=60), lambda start, end: start.imag == end.imag == 0)
        for name in ("bollman", "fink")
    }
    assert list(deck["bollman"].values()) == approx([-60 * (4 * 12 + 8 * 8 + 12 * 4) / (16 * 3)] * 4)
    assert list(deck["fink"].values()) == approx([-(120 * 16 / (4 * 3) + 60 * 8 / (4 * 2.25))] * 4)


@pytest.mark.parametrize(
    ("constant", "powers"), [("breadth", (0, 1 / 2)), ("depth", (1, 0)), ("proportion", (1 / 3, 1 / 3))]
)
def test_a_beam_of_equal_strength(constant, powers):
    structure = (document := sc.from_template("simple-beam", span=8, load=0, line=10)).subject
    chosen = choosing(structure, method="equal-strength", outline=Outline(1e4, 1e3, 0.3, constant))
    outline = View(with_subject(document, chosen)).report.json()["outline"]["1"]
    breadths, depths = (np.interp([0, 2, 4], outline["at"], outline[key]) for key in ("breadth", "depth"))
    assert (breadths * depths**2)[1:] == approx([6 * 60 / 1e4, 6 * 80 / 1e4])
    assert (breadths[1] / breadths[2], depths[1] / depths[2]) == approx(0.75 ** np.array(powers))
    assert breadths[0] * depths[0] == approx(1.5 * 40 / 1e3)
