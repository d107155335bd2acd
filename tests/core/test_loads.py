import math
from typing import Annotated

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from trusses import RAFTER, build, king_post, on_subject

import statics_core as sc
from seileck import examples
from statics_core.base.fields import Field, converted, undeclared_numbers
from statics_core.base.schema import Positive, Unfit
from statics_core.base.text import N_, places_of
from statics_core.base.units import MILLIMETRES, NEWTONS, Units
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View
from statics_core.subjects.structure.editing import loading, roofs, sections
from statics_core.subjects.structure.model.structure import Member, Structure
from statics_core.subjects.structure.pointing.inspection import bars
from statics_core.subjects.structure.templates.trusses import TEMPLATES

ROOF = sc.load(examples.FIRST.with_name("timber-roof.seileck"))


def loaded(document, *loads, **more):
    return from_state({**to_state(document), "cases": {"dead": list(loads)}, **more})


def reactions(document, case=None):
    return [complex(*force) for force in sc.solve(document).reactions(case).values()]


def places_by_key(document):
    return {finding.key: places_of(finding.text) for finding in sc.solve(document).findings(["dead"])}


def fitted(document, material, section):
    document = on_subject(sections.set_material)(document, document.subject.members, material, document.units)
    return on_subject(sections.set_section)(document, document.subject.members, section, document.units)


@pytest.mark.parametrize(
    ("load", "left", "right"),
    [
        ({"at": 2, "force": [0, -9]}, 6, 3),
        ({"line": [0, -10]}, 30, 30),
        ({"line": [0, 0], "line_end": [0, -10]}, 10, 20),
        ({"line": [0, -10], "from": 1, "to": 3}, 40 / 3, 20 / 3),
    ],
)
def test_the_lever_rule(load, left, right):
    bar = build({"A": (0, 0), "B": (6, 0)}, "AB", {"A": "pin", "B": "roller"})
    assert reactions(loaded(bar, {"member": "1", **load})) == pytest.approx([left * 1j, right * 1j])


def test_snow_goes_by_plan_length_and_wind_square_to_the_slope():
    snow = loaded(king_post(), {"member": "1", "snow": 0.75}, {"member": "2", "snow": 0.75}, spacing=4)
    assert reactions(snow) == pytest.approx([9j, 9j])
    assert sc.solve(snow).forces()["1"] == pytest.approx(RAFTER * 0.9)
    for bar, total in (("1", -4 + 6j), ("2", 4 + 6j)):
        assert sum(reactions(loaded(king_post(), {"member": bar, "wind": 0.5}, spacing=4))) == pytest.approx(
            total
        )


def test_loads_along_a_bar_follow_its_length():
    document = loaded(
        king_post(), {"member": "3", "at": 2.4, "force": [0, -6]}, {"member": "1", "snow": 1}, spacing=1
    )
    moved = sc.move_joint(sc.move_joint(document, "D", (1, 0)), "C", (2, 2))
    assert moved.subject.cases["dead"][0].at == pytest.approx(0.8)
    assert sum(reactions(moved)) == pytest.approx(8j)


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ({"member": "1", "snow": 1}, 'needs "spacing"'),
        ({"member": "3", "at": 3.5, "force": [0, 1]}, "from 0 to 3"),
        ({"member": "3", "line": [0, 1], "from": 2, "to": 1}, "start before it ends"),
        ({"member": "3", "force": [0, 1]}, "sets of keys"),
        ({"joint": "C"}, "names joint C but has no force or moment"),
        ({"force": [0, 1]}, "does not say where it acts"),
        ({"member": "1", "temperature_difference": 5}, "needs a beam, but member 1 is a bar"),
        ({"member": "1", "temperature": 5}, "needs E, A and alpha"),
    ],
)
def test_a_load_that_cannot_be_is_refused_with_its_number_and_the_cause(load, cause):
    with pytest.raises(sc.InputError, match=cause) as refusal:
        loaded(king_post(), {"joint": "C", "force": [0, -1]}, load)
    assert (places_of(refusal.value)["case"], places_of(refusal.value)["number"]) == ("dead", 2)


def test_every_number_of_a_structure_says_what_it_measures():
    assert not list(undeclared_numbers(Structure))


def test_a_settlements_turn_is_not_converted_and_an_axle_has_a_length_and_a_force():
    settled = loaded(king_post(), {"support": "A", "settlement": [0.01, -0.02, 0.003]})
    structure = sc.convert_units(sc.set_moving(settled, "ADB", [(2, 5)]), "mm", "N").subject
    assert structure.cases["dead"][0].settlement == (10, -20, 0.003)
    assert structure.moving.axles == ((2000, 5000),)


def test_a_new_labelled_field_of_a_member_is_shown_edited_and_converted(monkeypatch):
    class Braced(Member, frozen=True):
        braced_length: Annotated[Positive | None, Field("length", N_("Braced length"))] = None

    monkeypatch.setattr(sections, "Member", Braced)
    monkeypatch.setattr(bars, "Member", Braced)
    structure = replace(king_post().subject, members={"1": Braced(("A", "C"))})
    row = bars.section_group(structure, ["1"], Units()).properties[-1]
    assert (row.label, row.quantity, row.value) == ("Braced length", "length", None)
    assert converted(row.change(1.5).result.members["1"], Units(), Units("mm")).braced_length == 1500


def test_a_modulus_below_zero_is_refused_by_its_label():
    with pytest.raises(Unfit, match="E of member 1 must be greater than zero, not −1"):
        sc.set_stiffness(king_post(), "1", -1.0, 1e-3)


def test_self_weight_stress_euler_load_and_utilisation():
    document = fitted(king_post(), "Steel S235", "round 30")
    area, second_moment = math.pi * 0.03**2 / 4, math.pi * 0.03**4 / 64
    result = sc.solve(document).to_dict()
    rafter, tie = (result["cases"]["dead"]["members"][bar] for bar in "13")
    euler = math.pi**2 * 2.1e8 * second_moment / 13
    assert (rafter["euler_load"], rafter["utilisation"]) == pytest.approx((euler, -RAFTER / euler))
    assert (tie["stress"], tie["utilisation"]) == pytest.approx((7.5 / area, 7.5 / area / 235e3))
    assert result["warnings"] and places_by_key(document)["overloaded"]["bars"] == "1 and 2"
    weight = 78.5 * area * (8 + 2 * 13**0.5)
    assert result["weight"] == pytest.approx(weight)
    assert reactions(loaded(document, {"self_weight": 1})) == pytest.approx([0.5j * weight] * 2)


def test_what_is_not_known_is_said_and_not_guessed():
    weighed = loaded(king_post(), {"self_weight": 1}, {"joint": "C", "force": [0, -1]})
    partly = on_subject(sections.set_members)(weighed, ["1"], area=1e-3, strength=1e5, unit_weight=78.5)
    result = sc.solve(partly).to_dict()
    assert "weight" not in result and "utilisation" not in result["cases"]["dead"]["members"]["2"]
    said = places_by_key(partly)
    assert said["weightless"]["members"] == "2, 3, 4 and 5" and said["bar-buckling-unchecked"]["bars"] == "1"
    assert len(result["warnings"]) == 2


@pytest.mark.parametrize(
    ("text", "area", "second_moment"),
    [("tube 48.3x3.2", 4.53, 11.6), ("100x200", 200, 1666.7), ("box 8×4×0,3 cm", 6.84, 18.43)],
)
def test_sections_in_square_centimetres_and_about_the_weak_axis(text, area, second_moment):
    member = fitted(king_post(), "none", text).subject.members["1"]
    assert (member.area * 1e4, member.second_moment * 1e8) == pytest.approx((area, second_moment), rel=2e-3)


def test_a_combination_is_the_factored_sum_and_the_extremes_name_their_case():
    document = sc.set_load(king_post(), "wind", "C", (0, 12))
    document = sc.set_combination(
        sc.set_combination(document, "down", {"dead": 1.4}), "up", {"dead": 1, "wind": 1.5}
    )
    result = sc.solve(document).to_dict()
    assert list(result["cases"]) == ["dead", "wind", "down", "up"] and "force_plan" in result["cases"]["up"]
    assert result["extremes"]["3"] == {
        "tension": {"N": pytest.approx(10.5), "case": "down"},
        "compression": {"N": pytest.approx(-6), "case": "up"},
    }
    assert result["extremes"]["5"] == {"tension": None, "compression": None}
    assert View(document).report.summaries[0].row(2) == ("3", "+10.50", "down", "−6.00", "up")
    with pytest.raises(sc.InputError) as refusal:
        sc.set_load(document, "up", "C", (0, 1))
    assert places_of(refusal.value) == {"case": "up"}


def test_combinations_superpose_every_kind_of_load_and_follow_their_cases():
    solution = sc.solve(ROOF)
    forces = {case: np.array(list(solution.forces(case).values())) for case in solution.cases}
    assert forces["ULS wind"] == pytest.approx(
        1.35 * forces["dead"] + 0.75 * forces["snow"] + 1.5 * forces["wind left"]
    )
    changed = loading.remove_case(loading.rename_case(ROOF.subject, "snow", "ice"), "dead")
    assert changed.combinations["ULS snow"] == {"ice": 1.5}


def test_the_roof_is_what_lies_open_to_the_sky():
    structure = sc.from_template("polonceau-compound").subject
    assert roofs.roof_bars(structure) == list("12345678")
    assert list(roofs.wind_faces(structure, False, set())[roofs.Face.WINDWARD_SLOPE]) == list("5678")


@given(st.sampled_from(list(MILLIMETRES)), st.sampled_from(list(NEWTONS)))
def test_converting_units_changes_the_numbers_but_not_the_structure(length, force):
    converted, units = sc.convert_units(ROOF, length, force), Units(length, force)
    before, after = (sc.solve(document).to_dict()["cases"]["ULS wind"] for document in (ROOF, converted))
    assert after["members"]["1"]["N"] * NEWTONS[force] == pytest.approx(before["members"]["1"]["N"] * 1000)
    assert after["members"]["1"]["utilisation"] == pytest.approx(before["members"]["1"]["utilisation"])
    assert after["displacements"]["D"]["move"][1] * MILLIMETRES[length] == pytest.approx(
        before["displacements"]["D"]["move"][1] * 1000
    )
    assert (
        converted.annotations.dimensions["1"].end == converted.subject.joints["H"]
        and converted.units == units
    )
    assert sc.convert_units(converted, "m", "kN").subject.joints["H"] == pytest.approx((12, 0), rel=1e-13)


@given(
    st.sampled_from([template.name for template in TEMPLATES]),
    st.floats(6, 40),
    st.floats(0.12, 0.4),
    st.integers(1, 12),
)
def test_every_template_is_determinate_and_has_the_size_asked_for(name, span, slenderness, panels):
    try:
        document = sc.from_template(name, span=span, depth=span * slenderness, panels=panels, load=7)
    except sc.InputError as refusal:
        assert "panels" in str(refusal) and panels != 4
        return
    result, places = sc.solve(document).to_dict(), np.array(list(document.subject.joints.values()))
    assert (result["mechanisms"], result["redundants"]) == (0, 0)
    assert not any(finding.remedy for finding in View(document).report.findings)
    assert np.ptp(places[:, 0]) == pytest.approx(span)
    assert name in ("bowstring", "three-hinged") or places[:, 1].max() == pytest.approx(span * slenderness)
    assert sum(reactions(document)) == pytest.approx(7j * len(document.subject.cases["dead"]))


def test_the_templates_are_what_their_names_say():
    def web(name):
        document = sc.from_template(name)
        forces, joints = sc.solve(document).forces(), document.subject.joints
        spans = {
            bar: np.subtract(*(joints[end] for end in member.ends))
            for bar, member in document.subject.members.items()
        }
        return [forces[bar] for bar in list(forces)[-4:] if spans[bar].all()]

    assert min(web("pratt")) > 0 > max(web("howe"))
    assert web("bowstring") == [0] * 4
    assert reactions(sc.from_template("three-hinged"))[0].real == pytest.approx(
        (25 * 9 - 10 * 6 - 10 * 3) / 5
    )


def test_snow_is_placed_from_the_command_line(run):
    assert run("design roof.seileck snow 0.8 5 -o snowy.seileck")[::2] == (0, "")
    reactions = sc.solve(sc.load("snowy.seileck")).reactions("snow")
    assert reactions["A"][1] + reactions["B"][1] == pytest.approx(0.8 * 5 * 6)
