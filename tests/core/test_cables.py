import json
import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from sampling import usually
from scipy.integrate import solve_ivp

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.geometry import cross, to_point, unit
from statics_core.base.schema import Unfit
from statics_core.base.text import places_of
from statics_core.document.document import from_state
from statics_core.document.view import View
from statics_core.subjects.cable.constructions.funicular import CableRays
from statics_core.subjects.cable.model import CableInputs


def hung(span, rise=0, **cable):
    return from_state({"cable": {"ends": [[0, 0], [span, rise]], **cable}})


def result_of(span, rise=0, **cable):
    return sc.solve(hung(span, rise, **cable)).to_dict()["cable"]


def test_the_wire_of_exercise_13():
    result = result_of(100, weight=0.1, thrust=80)
    assert result["flat"] == approx({"thrust": 80, "sag": 1.5625, "length": 100.065104}, abs=1e-6)
    assert result["sag"] == approx(1.563009, abs=1e-6)
    assert result_of(100, line=0.1, thrust=80)["sag"] == approx(1.5625)


def test_the_cooled_wire_of_exercise_14():
    after = result_of(100, weight=0.1, thrust=80, temperature=-20, alpha=1 / 80_000, E=2.2e10, A=0.1256e-4)[
        "after_temperature"
    ]
    assert after["flat"] == approx({"thrust": 95.47898, "sag": 1.309189, "length": 100.045706}, abs=5e-6)
    assert after["thrust"] == approx(95.47898, rel=5e-4) and after["thrust"] != approx(95.47898, rel=1e-7)


def test_without_stretch_warming_lengthens_the_cable_by_alpha_t():
    result = result_of(30, 4, weight=1, length=33, temperature=50, alpha=1e-4)
    assert result["after_temperature"]["length"] == approx(33 * 1.005)
    cooled = sc.solve(hung(30, weight=1, length=30.01, temperature=-50, alpha=1e-4))
    (finding,) = cooled.findings([])
    assert "after_temperature" not in cooled.to_dict()["cable"]
    assert finding.key == "no-shape-after" and cooled.to_dict()["warnings"] == [finding.text]


def test_the_catenary_of_exercise_15():
    result = result_of(40, weight=2, sag=2)
    assert [result[key] for key in ("thrust", "max_tension", "length")] == approx(
        [200.663145, 204.663145, 40.265434], abs=1e-6
    )
    assert result["flat"] == approx({"thrust": 200, "sag": 2, "length": 40.266667}, abs=1e-6)


def test_the_loaded_catenary_of_exercise_16():
    result = result_of(
        40, weight=2, length=result_of(40, weight=2, sag=2)["length"], loads=[{"at": 20, "force": 300}]
    )
    assert [result[key] for key in ("thrust", "sag", "max_tension")] == approx(
        [1477.668435, 2.302578, 1489.867424], abs=2e-6
    )


@given(st.floats(0.5, 200), st.floats(-3, 3), st.floats(-7, 2))
def test_a_catenary_of_any_slackness_has_its_closed_form(span, slope, slack):
    rise, length = slope * span, math.hypot(1, slope) * span * (1 + 10**slack)
    parameter = result_of(span, rise, weight=3, length=length)["thrust"] / 3
    assert 2 * parameter * math.sinh(span / (2 * parameter)) == approx(
        math.sqrt(length**2 - rise**2), rel=1e-10
    )


@st.composite
def cables(draw):
    amounts = st.sampled_from([0, 1e-4, 0.3, 2, 15])
    loads = [
        {"at": at, "force": draw(st.integers(1, 60))} for at in draw(st.lists(st.integers(1, 19), max_size=3))
    ]
    loads += [{"line": 4, "from": 3, "to": 11}] * draw(st.booleans())
    cable = {"weight": draw(amounts), "line": draw(amounts), "loads": loads}
    assume(cable["weight"] or cable["line"] or loads)
    return (
        draw(st.sampled_from([20, -20])),
        draw(st.integers(-25, 25)),
        cable,
        draw(st.sampled_from([0.1, 2, 9, 40])),
    )


@usually(60)
@given(cables())
def test_any_mixture_obeys_the_cable_equation(given_cable):
    span, rise, cable, sag = given_cable
    result = result_of(span, rise, sag=sag, **cable)
    thrust, partial_load = result["thrust"], any("line" in load for load in cable["loads"])
    state = np.array([0, -result["reactions"][0][1] / thrust, 0])
    for start in range(20):
        line = cable["line"] + 4 * (partial_load and 3 <= start < 11)
        state[1] += sum(load["force"] for load in cable["loads"] if load.get("at") == start) / thrust

        def bend(_, now, line=line):
            return now[1], (line + cable["weight"] * math.hypot(1, now[1])) / thrust, math.hypot(1, now[1])

        state = solve_ivp(bend, (0, 1), state, "DOP853", rtol=1e-11, atol=1e-12).y[:, -1]
        assert start != 9 or state[0] == approx(rise / 2 - sag, abs=1e-6)
    assert state == approx([rise, result["reactions"][1][1] / thrust, result["length"]], abs=1e-6)


@usually(60)
@given(cables())
def test_every_condition_gives_the_same_cable_and_its_rays_are_its_tangents(given_cable):
    span, rise, cable, sag = given_cable
    solution = sc.solve(hung(span, rise, sag=sag, **cable))
    first = solution.to_dict()["cable"]
    through = to_point(solution.point(solution.shape, 6.3))
    for condition in ({"length": first["length"]}, {"thrust": first["thrust"]}, {"through": through}):
        assert result_of(span, rise, **condition, **cable)["sag"] == approx(sag, rel=1e-7)
    pole, _, points = CableRays.of(solution.cable, solution.shape)
    weight = (
        cable["weight"] * first["length"]
        + 20 * cable["line"]
        + sum(load.get("force", 32) for load in cable["loads"])
    )
    assert points[-1] == approx(-1j * weight) and abs(pole.real) == approx(first["thrust"])
    leaving = solution.point(solution.shape, 1e-6) - solution.point(solution.shape, 0)
    assert cross(unit(leaving), unit(pole)) == approx(0, abs=1e-5)


@pytest.mark.parametrize(
    ("cable", "cause"),
    [
        ({"length": 4.9}, "length 4.9 is shorter than its chord of 5, so"),
        ({"length": 5}, "no longer than its chord"),
        ({}, "exactly one of"),
        ({"sag": 1, "thrust": 2}, "It has sag and thrust"),
        ({"through": [2, 2]}, "below its chord"),
        ({"sag": 1, "loads": [{"at": 9, "force": 1}]}, "Load 1 must lie between the ends"),
        ({"sag": 1, "loads": [{"line": 1, "from": 3, "to": 2}]}, "Load 1 must end further along"),
        ({"sag": 1, "temperature": 5}, "alpha"),
    ],
)
def test_a_cable_that_cannot_be_is_refused_with_the_reason(cable, cause):
    with pytest.raises(sc.InputError, match=cause):
        hung(4, 3, weight=1, **cable)


@pytest.mark.parametrize(
    ("cable", "cause"), [({"sag": 1}, "no load"), ({"weight": 1, "thrust": 1e-3}, "thousands of spans")]
)
def test_a_cable_without_a_shape_says_why(run, cable, cause):
    sc.save(hung(10, **cable), "cable.seileck")
    status, output, errors = run("solve cable.seileck --json")
    assert status == 1 and cause in errors and cause in json.loads(output)["cable"]["cannot_carry"]


def test_a_negative_sag_is_refused_by_name():
    with pytest.raises(Unfit, match="sag"):
        hung(4, 3, weight=1, sag=-1)


def test_every_number_of_a_cable_says_what_it_measures():
    assert not list(undeclared_numbers(CableInputs))


def test_the_report_explains_the_textbook_column_and_names_the_lowest_point():
    report = View(hung(20, weight=1, sag=5)).report
    main = report.tables[0]
    assert [column.key for column in main.columns] == ["name", "exact", "flat", "unit"]
    assert [note.key for note in main.notes()] == ["formulas"]
    (shape,) = report.findings
    assert (shape.key, places_of(shape.text)["point"]) == ("shape", "(10, −5)")


def test_a_tangent_is_drawn_even_if_its_corner_is_the_origin():
    def tangents(shift):
        ends = [[-1 + shift, 5], [11 + shift, 5]]
        document = from_state({"cable": {"ends": ends, "line": 1, "thrust": 1.2}})
        return sum(
            len(marks.at) for marks in View(document).figures["length"].marks if marks.role == "tangent"
        )

    assert tangents(0) == tangents(1) == 12
