"""Influence lines and envelopes, against closed forms and against the train put down and solved."""

import itertools
import json

import numpy as np
import pytest
from frames import any_frames, by_stiffness, chain, girders, shares, simple_beam, with_members
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from sampling import usually
from trusses import on_subject

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.base.progress import watching
from statics_core.base.text import places_of
from statics_core.document.document import with_subject
from statics_core.statics import solvers
from statics_core.subjects.structure.analysis import envelope
from statics_core.subjects.structure.analysis.deck import usual_path
from statics_core.subjects.structure.analysis.truss import Truss
from statics_core.subjects.structure.editing import joining
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.editing.moving import choose_train
from statics_core.subjects.structure.model.choices import Probe
from statics_core.subjects.structure.model.structure import Load

trains = st.lists(
    st.tuples(st.integers(0, 16).map(lambda halves: halves / 2), st.integers(1, 9)), min_size=1, max_size=3
)


def envelope_of(document):
    return sc.solve(document).to_dict()["envelope"]


def with_train_at(document, position, backwards):
    return sc.solve(
        with_subject(document, choose_train(document.subject, position=position, reversed=backwards))
    ).load_case("moving load")


def extremes_at(document, position, backwards):
    members = with_train_at(document, position, backwards).numbers()["members"]
    return {
        (name, action): [one["value"] for one in values["extremes"][action]]
        if "M" in values
        else [values["N"]] * 2
        for name, values in members.items()
        for action in ("NVM" if "M" in values else "N")
    }


def assert_bounds_and_is_reached(document, length, samples):
    members = envelope_of(document)["members"]
    for position, backwards in itertools.product(np.linspace(-8.013, length + 8.007, samples), (False, True)):
        for (name, action), (low, high) in extremes_at(document, position, backwards).items():
            assert members[name][action][0] - 1e-7 <= low and high <= members[name][action][1] + 1e-7
    for name, member in list(members.items())[1::2]:
        for action, governing in member["governing"].items():
            for side, place in enumerate(governing):
                if place["position"] is None:
                    assert member[action][side] == 0
                    continue
                near = [
                    extremes_at(document, place["position"] + shift, place["reversed"])[name, action][side]
                    for shift in (-1e-7, 0, 1e-7)
                ]
                assert min(abs(value - member[action][side]) for value in near) < 1e-4


def test_the_two_wheels_of_exercise_19():
    document = sc.set_moving(simple_beam(8), ["A", "B"], [(0, 5), (5, 5)])
    envelope = sc.solve(document).train.envelope
    places = np.array([1, 2, 2.75, 3, 4])
    assert envelope.at_sections("M", np.zeros(5, dtype=int), places / 8).values[:, 1] == approx(
        [5.625, 8.75, 9.453125, 9.375, 10]
    )
    beam = envelope_of(document)["members"]["1"]
    assert beam["M"] == approx([0, 10]) and beam["V"] == approx([-6.875, 6.875]) and beam["N"] == [0, 0]
    assert beam["governing"]["M"][1]["at"] == approx(4)


def test_the_greatest_moment_lies_where_the_midspan_halves_the_way_to_the_resultant():
    beam = envelope_of(sc.set_moving(simple_beam(11.3), ["A", "B"], [(0, 70), (2.9, 40)]))["members"]["1"]
    lever = 40 * 2.9 / 110
    assert beam["M"][1] == approx(110 * (11.3 - lever) ** 2 / (4 * 11.3), rel=1e-11)
    assert abs(beam["governing"]["M"][1]["at"] - 5.65) == approx(lever / 2, abs=1e-4)


def test_a_line_load_covers_the_worst_parts_of_a_continuous_beam():
    document = sc.set_moving(
        chain([0, 6, 12], {"A": "pin", "B": "roller", "C": "roller"}), ["A", "C"], line=10
    )
    envelope = envelope_of(document)
    assert envelope["members"]["1"]["M"] == approx([-10 * 36 / 8, 49 / 512 * 10 * 36], rel=1e-9)
    assert envelope["reactions"]["A"]["y"] == approx([-60 / 16, 7 * 60 / 16])
    assert envelope["reactions"]["B"]["y"] == approx([0, 75])


def test_a_line_load_ends_at_the_zero_of_a_diagonals_influence_line():
    truss = sc.from_template("pratt", span=18, depth=4, panels=6, load=0)
    envelope = envelope_of(sc.set_moving(truss, list("ABDFHJL"), line=2))
    (diagonal,) = (name for name, member in truss.subject.members.items() if set(member.ends) == {"E", "F"})
    # The shear of panel 3 of 6: w·a·m²/(2·(n − 1)), with m whole panels beyond it.
    assert envelope["members"][diagonal]["N"] == approx([-1.25 * 2 * 3 * 4 / 10, 1.25 * 2 * 3 * 9 / 10])
    assert diagonal in envelope["sign_changes"] and "1" not in envelope["sign_changes"]


def test_a_permanent_load_keeps_the_outer_diagonals_from_changing_sign():
    bridge = sc.from_template("moving-truss")
    alone = with_subject(bridge, choose_train(bridge.subject, permanent=None))
    dead, members = sc.solve(bridge).forces("dead"), envelope_of(bridge)["members"]
    changing = [
        name
        for name, one in members.items()
        if one["N"][0] + dead[name] < -1e-6 and one["N"][1] + dead[name] > 1e-6
    ]
    assert envelope_of(bridge)["sign_changes"] == changing and set(changing) < set(
        envelope_of(alone)["sign_changes"]
    )
    assert changing and members == envelope_of(alone)["members"]


def test_axles_on_both_tips_at_once_count():
    beam = chain([0, 2, 8, 10], {"B": "pin", "C": "roller"})
    envelope = sc.solve(sc.set_moving(beam, list("ABCD"), [(0, 5), (10, 5)])).train.envelope
    assert envelope.at_sections("M", np.array([1]), np.array([0.5])).values[0] == approx([-10, 7.5])


@usually(20)
@given(girders(continuous=True), trains, st.sampled_from(["ABCDE", "EDCBA", "BCD"]), st.booleans())
def test_a_beams_envelope_bounds_every_position_and_is_reached(document, axles, path, indirect):
    document = with_members(document, lambda member: replace(member, indirect=indirect))
    assert_bounds_and_is_reached(sc.set_moving(document, list(path), axles), 24, 17)


@usually(12)
@given(st.sampled_from(["warren", "cantilever", "three-hinged", "three-hinged-frame"]), trains, st.booleans())
def test_so_does_that_of_a_truss_or_frame(name, axles, redundant):
    document = sc.from_template(name)
    path = list("BCD") if name == "three-hinged-frame" else usual_path(Truss.of(document.subject))
    document = sc.set_support(document, path[1], "pin") if redundant else document
    assert_bounds_and_is_reached(sc.set_moving(document, path, axles), 20, 15)


@usually(60)
@given(any_frames(), shares, shares, st.sampled_from("NVM"), st.booleans())
def test_an_influence_line_is_the_effect_of_a_unit_load(document, share, place, quantity, backwards):
    structure, support = document.subject, next(iter(document.subject.supports))
    unit_load = [Load(member="1", at=place * structure.length("1"), force=(0, -1))]
    expected = by_stiffness(document, unit_load)
    assume(expected is not None and share != place and structure.supports[support].holds)
    document = sc.set_moving(document, structure.members["1"].ends[:: -1 if backwards else 1])
    station = structure.length("1") * (1 - place if backwards else place)

    def ordinate(**probe):
        return sc.solve(
            with_subject(document, choosing(document.subject, probe=Probe(**probe)))
        ).train.influence_line(station)

    for index, name in enumerate(("Rx", "Ry", "M")):
        assert ordinate(support=support, quantity=name) == approx(expected[1][support][index], abs=1e-6)
    ends, side = expected[0]["1"], int(share > place)
    value = ends[quantity][side] + (quantity == "M") * ends["V"][side] * (share - side) * structure.length(
        "1"
    )
    assert ordinate(member="1", share=share, quantity=quantity) == approx(value, abs=1e-6)


def test_all_bars_take_one_factorisation(monkeypatch):
    document, factorised = sc.from_template("moving-truss", panels=40), []
    forget_all()
    monkeypatch.setattr(
        solvers,
        "splu",
        lambda matrix, factorise=solvers.splu, **how: factorised.append(1) or factorise(matrix, **how),
    )
    assert len(envelope_of(document)["members"]) == 157 and len(factorised) == 1


def test_the_closing_line_shifts_while_the_polygon_keeps_its_shape():
    document = sc.from_template("moving-beam")
    first, second = (with_train_at(document, position, False).moment_area for position in (1.0, 5.0))
    assert np.diff(first.corners) == approx(np.diff(second.corners))
    assert first.closing.coefficients[0, 1] != approx(second.closing.coefficients[0, 1])
    assert second.reactions[0] == approx((100 * 7 + 100 * 5 + 50 * 2) / 12)


def test_the_path_follows_renaming_splitting_and_deleting():
    document = sc.rename_joint(sc.from_template("moving-beam"), "B", "end")
    before = envelope_of(document)["members"]["1"]["M"][1]
    split = on_subject(joining.divide_bars)(document, ["1"], 3)
    assert split.subject.moving.path == ("A", "B", "C", "end")
    assert max(one["M"][1] for one in envelope_of(split)["members"].values()) == approx(before)
    assert sc.remove(split, joints=["end"]).subject.moving.path == ("A", "B", "C")
    assert sc.remove(document, joints=["end"]).subject.moving is None


def test_a_structure_that_the_train_would_set_moving_says_so(run):
    sc.save(sc.set_moving(chain([0, 5], {"A": "pin"}), ["A", "B"], [(0, 1)]), "swing.seileck")
    status, output, errors = run("solve swing.seileck --json")
    assert (
        status == 1
        and "cannot_carry" in json.loads(output)["envelope"]
        and "moving load cannot be carried" in errors
    )


@pytest.mark.parametrize(
    ("path", "axles", "cause", "places"),
    [
        ("A", [], "two joints", {}),
        ("AZ", [], "unknown joint", {"joint": "Z"}),
        ("ABA", [], "twice", {"joint": "A"}),
        ("AB", [(0, -1)], "zero or more", {"value": "−1"}),
    ],
)
def test_a_bad_moving_load_names_its_cause(path, axles, cause, places):
    with pytest.raises(sc.InputError, match=cause) as refusal:
        sc.set_moving(simple_beam(5), list(path), axles)
    assert places.items() <= places_of(refusal.value).items()


@pytest.mark.parametrize("template", ["moving-truss", "moving-beam"])
def test_an_envelope_found_in_many_batches_is_the_same_and_reports_its_progress(template, monkeypatch):
    document, shares = sc.from_template(template), []
    at_once = sc.solve(document).train.envelope
    expected = [at_once.normal.worst.values, at_once.reactions.values]
    forget_all()
    monkeypatch.setattr(envelope, "_NUMBERS_AT_ONCE", 1)
    with watching(shares.append):
        batched = sc.solve(document).train.envelope
        assert batched.normal.worst.values == approx(expected[0])
    assert batched.reactions.values == approx(expected[1])
    assert len(shares) > 12 and shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)


def test_a_girder_of_ten_thousand_panels_carries_its_dead_load():
    bridge = sc.from_template("moving-truss", panels=10_000, span=40_000)
    weight = -sum(load.force[1] for load in bridge.subject.cases["dead"])
    assert [y for _, y in sc.solve(bridge).reactions("dead").values()] == approx([weight / 2] * 2)
