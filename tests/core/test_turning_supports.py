"""Supports that turn or are guided, and the rotations of beams' ends."""

import pytest
from frames import STEEL, any_frames, by_stiffness, chain, down, result_of
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from samples import INPUTS

import statics_core as sc
from statics_core.document.document import with_subject
from statics_core.document.view import View
from statics_core.subjects.structure.model.structure import Load

RIGIDITY = STEEL["E"] * STEEL["I"]


def test_beams_turn_by_themselves_at_a_hinge():
    result = sc.solve(sc.load(INPUTS / "hinge-rotation.seileck")).to_dict()["cases"]["q"]
    assert [move["rotation"] for move in result["displacements"].values()] == [0, None, 0]
    assert result["members"]["1"]["rotations"] == approx([0, -0.0234375])
    assert result["members"]["2"]["rotations"] == approx([0.0234375, 0])


def test_a_turned_end_of_a_propped_beam_in_any_units_and_any_combination():
    document = sc.set_combination(sc.load(INPUTS / "turned-support.seileck"), "half", {"turn": -0.5})
    for converted, per_metre in ((document, 1), (sc.convert_units(document, "mm", "kN"), 1000)):
        cases = sc.solve(converted).to_dict()["cases"]
        for case, factor in (("turn", 1), ("half", -0.5)):
            held = cases[case]["reactions"]
            assert held["A"]["moment"] == approx(84 * factor * per_metre)
            assert [held[joint]["force"][1] for joint in "AB"] == approx([14 * factor, -14 * factor])
            assert cases[case]["displacements"]["A"]["rotation"] == approx(0.01 * factor)


@given(any_frames(), st.data())
def test_any_support_that_settles_and_turns_agrees_with_the_stiffness_method(document, data):
    structure = document.subject
    joint = data.draw(st.sampled_from(list(structure.supports)))
    assume(structure.supports[joint].holds)
    loads = (*structure.cases["dead"], Load(support=joint, settlement=(0.002, -0.003, 0.004)))
    document = with_subject(document, replace(structure, cases={"dead": loads}))
    assume(expected := by_stiffness(document))
    result = result_of(document)
    for name, member in structure.members.items():
        for key in ("M", "V", "rotations") if member.kind == "beam" else ():
            assert result["members"][name][key] == approx(expected[0][name][key], rel=1e-5, abs=1e-6)


def test_a_turn_that_a_pin_cannot_pass_on_is_warned_of():
    loads = [{"support": "A", "settlement": [0, 0, 0.01]}, down("1", 2, 10)]
    result = sc.solve(chain([0, 4], {"A": "pin", "B": "roller"}, loads, member=STEEL)).to_dict()
    assert len(result["warnings"]) == 1
    assert result["cases"]["dead"]["displacements"]["A"]["rotation"] == approx(-10 * 4**2 / 16 / RIGIDITY)


@pytest.mark.parametrize("settlement", [[0], [0, 0, 0, 0]])
def test_a_settlement_has_two_or_three_numbers(settlement):
    with pytest.raises(sc.InputError, match="settlement must have from 2 to 3"):
        chain([0, 4], {"A": "fixed"}, [{"support": "A", "settlement": settlement}])


def test_a_guided_support_stands_for_the_other_half_of_a_symmetric_beam():
    half = chain(
        [0, 3],
        {"A": "pin", "B": {"kind": "guided", "angle": 0}},
        [{"member": "1", "line": [0, -8]}],
        member=STEEL,
    )
    result, area = result_of(half), sc.solve(half).load_case("dead").moment_area
    assert result["reactions"]["B"] == {"force": [0, 0], "moment": approx(8 * 6**2 / 8)}
    assert result["displacements"]["B"] == {
        "move": approx([0, -5 * 8 * 6**4 / 384 / RIGIDITY]),
        "rotation": 0,
    }
    assert area.is_constructed and area.reaction_moments[1] == approx(36)


@pytest.mark.parametrize("method", ["fixed-points", "clapeyron", "mohr"])
@pytest.mark.parametrize("end", ["fixed", "guided", {"kind": "pin", "springs": {"rotation": 9e3}}])
@pytest.mark.parametrize("turned", "ABC")
def test_the_classical_methods_follow_a_turned_support(method, end, turned):
    loads = [{"support": turned, "settlement": [0, -0.002, 0.004]}, down("1", 2, 10)]
    supports = {"A": "pin", "B": "roller", "C": "pin", turned: end}
    view = View(View(chain([0, 5, 9], supports, loads, member=STEEL)).construct(method).result)
    for span in view.report.json()["spans"]:
        assert span["M"] == approx(span["exact"], abs=1e-6)
