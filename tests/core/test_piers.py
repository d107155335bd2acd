"""Piers and walls, alone and under vaults, against Föppl's and Heinzerling's examples."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from equilibrium import imbalances
from hypothesis import given
from hypothesis import strategies as st
from masonry import finding, operated, pairs, pier, result, shown
from pytest import approx
from sampling import usually
from scipy.optimize import brentq

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.geometry import cross
from statics_core.base.report import Owner, Severity
from statics_core.base.text import places_of
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View
from statics_core.subjects.masonry.pier.model import PierInputs


def test_foppls_pier():
    found = result(pier([0, 3, 3 + 5j, 5j], unit_weight=20, loads=[{"at": [0, 4], "force": [204, -264]}]))
    base = found["joints"][-1]
    assert (base["N"], base["eccentricity"], found["base_pressure"]) == approx((564, 0.744681, 497.8028))
    assert found["stands"] and not base["in_middle_third"]
    assert found["overturning_factor"] == approx((264 * 3 + 300 * 1.5) / (204 * 4))


def test_the_abutment_of_the_filled_arch():
    def abutment(thickness):
        loads = [{"at": [0, 3], "force": [325.736477, -477.509721]}]
        return result(pier([0, thickness, thickness + 9j, 9j], loads=loads, friction=30, bearing=400))

    needed = abutment(1)["needed_width"]
    assert needed["overturning"] == approx(1.549008) and not abutment(1)["stands"]
    assert math.tan(math.radians(abutment(1.549008)["joints"][-1]["angle"])) == approx(0.415367)
    assert abutment(needed["middle_third"])["joints"][-1]["eccentricity"] == approx(
        needed["middle_third"] / 6
    )
    assert (
        abutment(needed["sliding"])["sliding_factor"],
        abutment(needed["bearing"])["base_pressure"],
    ) == approx((1, 400))


@pytest.mark.parametrize("side", ["left", "right"])
def test_the_retaining_wall(side):
    outline = np.array([0, 2.6, 2 + 6j, 6j])
    backfills = [{"side": side, "level": 6, "unit_weight": 18, "repose": 30}]
    found = result(pier(outline if side == "left" else -outline.conjugate(), backfills=backfills))
    assert abs(found["joints"][-1]["force"][0]) == approx(108)
    assert found["needed_width"]["overturning"] - 0.6 == approx(1.241936)


def test_earth_on_a_stepped_back_counts_with_its_weight():
    backfills = [{"side": "left", "level": 4, "unit_weight": 10, "surcharge": 5}]
    base = result(pier([0, 3, 3 + 4j, 1 + 4j, 1 + 1j, 1j], backfills=backfills))["joints"][-1]
    weight, about_toe = 22 * 9 + 35, 22 * (8 * 1 + 1 * 2.5) + 35 * 2.5 - 80 * 4 / 3 - 20 * 2
    assert (*base["force"], 1.5 - base["eccentricity"]) == approx((100, -weight, about_toe / weight))


@pytest.mark.parametrize(("steps", "base"), [(1, 14.705882), (3, 10.536253), (0, 9.673962)])
def test_piers_of_equal_strength(steps, base):
    found = result(operated(sc.from_template("equal-strength-pier"), "equal-strength", 1000, steps))
    assert (found["base_width"], found["base_pressure"]) == (approx(base), approx(1000, rel=1e-4))


def test_a_vaults_piers_carry_all_of_it():
    found = result(sc.from_template("arch-on-piers"))
    left, right = (complex(*found["piers"][side]["joints"][-1]["force"]) for side in ("left", "right"))
    solved = sc.solve(sc.from_template("arch-on-piers")).piers["left"]
    assert left == approx(-right.conjugate()) and right.real == approx(found["thrust_line"]["thrust"])
    assert -right.imag == approx(found["weight"] / 2 + 22 * shapely.Polygon(pairs(solved.corners)).area)
    assert found["piers"]["left"]["needed_width"] == approx(found["piers"]["right"]["needed_width"])


def test_an_arch_stands_only_while_its_piers_do(run):
    """At the least thickness, the least thrust just passes through the pier's outer edge."""

    def edge(thickness):
        document = sc.from_template("arch-on-piers", pier=thickness)
        alone = from_state({"vault": to_state(document)["vault"] | {"piers": [None, None]}})
        springing = shown(alone, "least-thrust").report.json()["joints"][-1]
        at = 6 + 0.9 * (0.8 + 0.6j) * (0.5 + springing["eccentricity"] / 0.9)
        pier = shapely.Polygon(
            [(6, -4), (6 + thickness, -4), (6 + thickness, 4.2), (6.72, 4.2), (6.72, 0.54), (6, 0)]
        )
        toe = complex(6 + thickness, -4)
        return cross(at - toe, complex(*springing["force"])) + 22 * pier.area * (toe.real - pier.centroid.x)

    least = brentq(edge, 1, 4)
    assert result(sc.from_template("arch-on-piers", pier=1.001 * least))["stands"]
    run(f"new arch-on-piers pier={0.95 * least} -o weak.seileck")
    status, _, errors = run("solve weak.seileck")
    assert status == 1 and "Its piers give way" in errors and "the right pier fails. It overturns" in errors


def test_a_pier_that_turns_over_lowers_the_collapse_load():
    document = sc.from_template("arch-on-piers")
    alone = from_state({"vault": to_state(document)["vault"] | {"piers": [None, None]}})
    collapse = result(document)["collapse"]
    assert collapse["load"] < 0.9 * result(alone)["collapse"]["load"]
    assert collapse["hinges"][-1] == {"joint": 6, "face": "extrados", "pier": "right"}
    assert result(shown(document, "collapse").document)["piers"]["right"]["overturning_factor"] == approx(1)


def test_a_pier_under_a_plumb_load_needs_only_the_ground_and_a_stray_load_is_named():
    outline = [0, 3, 3 + 5j, 5j]
    found = result(pier(outline, bearing=200, loads=[{"at": [1.5, 5], "force": [0, -70]}]))
    assert found["needed_width"] == approx({"overturning": 0, "middle_third": 0, "bearing": 2})
    stray = pier(outline, loads=[{"at": [8, 9], "force": [0, -1]}])
    (warning,) = sc.solve(stray).to_dict()["warnings"]
    assert warning == finding(View(stray), "load-outside").text and places_of(warning)["loads"] == "1"


def test_earth_on_a_back_that_overhangs_its_heel_counts_only_inside_the_heel():
    backfills = [{"side": "left", "level": 4, "unit_weight": 10}]
    base = result(pier([0, 3, 3 + 4j, 2 + 4j, -1 + 1j], backfills=backfills))["joints"][-1]
    assert base["N"] == approx(22 * 11 + 10 * 2 * 2 / 2)


def test_a_pointed_wall_whose_tip_stands_over_a_heel():
    backfills = [{"side": "right", "level": 7, "unit_weight": 18, "repose": 30}]
    found = result(pier([0, 2.4, 1.5 + 1.5j, 1.8 + 6j], backfills=backfills))
    (joint,) = (one for one in found["joints"] if one["level"] == approx(1))
    assert joint["N"] == approx(22 * 3 + 18 * 0.3 * 5 / 2)


@pytest.mark.parametrize(("saturated", "factor"), [(None, 2.414634), (20, 2.385542)])
def test_earth_in_groundwater_is_buoyed_up(run, saturated, factor):
    state = json.loads((Path(__file__).parents[1] / "inputs" / "wall-in-groundwater.seileck").read_text())
    if saturated:
        state["pier"]["backfills"][0]["saturated_weight"] = saturated
    Path("wall.seileck").write_text(json.dumps(state))
    found = json.loads(run("solve wall.seileck --json")[1])
    assert found["pier"]["overturning_factor"] == approx(factor)
    assert found["notes"][0] == finding(View(sc.load("wall.seileck")), "no-uplift").text
    converted = sc.convert_units(sc.load("wall.seileck"), "in", "lbf")
    assert result(converted)["overturning_factor"] == approx(factor)
    printed = run("solve wall.seileck")[1]
    (row,) = (line.split() for line in printed.splitlines() if line.startswith("Earth, right"))
    assert row[2:] == (["18", "20", "96.00"] if saturated else ["18", "18", "93.00"])
    assert "Base, with no uplift" in printed


def test_two_earths_on_one_side_are_layers():
    """The lower one carries 2 m of the upper. With φ = 30° and 36.87°, the ratios are 1/3 and 1/4."""
    backfills = [
        {"side": "left", "level": 4, "unit_weight": 20, "repose": math.degrees(math.asin(0.6))},
        {"side": "left", "level": 6, "unit_weight": 18, "repose": 30},
    ]
    base = result(pier([0, 3, 3 + 6j, 6j], backfills=backfills))["joints"][-1]
    assert base["force"][0] == approx(36 / 3 * 2 / 2 + (36 * 4 + 20 * 4**2 / 2) / 4)


def test_a_heel_under_water_carries_the_saturated_weight():
    backfills = [
        {"side": "left", "level": 4, "unit_weight": 18, "repose": 30, "saturated_weight": 21},
        {"side": "left", "level": 3, "unit_weight": 10},
        {"side": "right", "level": 0.5, "unit_weight": 10},
    ]
    base = result(pier([0, 3, 3 + 4j, 1 + 4j, 1 + 1j, 1j], backfills=backfills))["joints"][-1]
    assert base["N"] == approx(22 * 9 + 18 * 1 + 21 * 2)


def test_earth_that_is_lighter_than_water_is_warned_of():
    backfills = [
        {"side": "left", "level": 3, "unit_weight": 8, "repose": 30},
        {"side": "left", "level": 3, "unit_weight": 10},
    ]
    document = pier([0, 3, 3 + 6j, 6j], backfills=backfills)
    assert result(document)["joints"][-1]["force"][0] == approx(45)
    assert finding(View(document), "earth-floats").severity is Severity.WARNING


def test_every_number_of_a_pier_says_what_it_measures():
    assert not list(undeclared_numbers(PierInputs))


def test_a_point_in_a_backfill_belongs_to_its_layer_and_in_groundwater_to_the_earth():
    backfills = [
        {"side": "left", "level": 3, "unit_weight": 10},
        {"side": "left", "level": 5, "unit_weight": 18, "repose": 30},
        {"side": "left", "level": 2, "unit_weight": 20, "repose": 35},
        {"side": "right", "level": 1, "unit_weight": 10},
        {"side": "right", "level": -1, "unit_weight": 18, "repose": 30},
    ]
    view = View(pier([0, 3, 3 + 6j, 1 + 6j, 1 + 1j, 1j], backfills=backfills))
    for point, name in ((-1 + 4j, "2"), (0.5 + 2.5j, "2"), (-1 + 1j, "3"), (4 + 0.5j, "4")):
        assert view.owner_at(point, 0.1) == Owner("backfill", name)
    assert not any(view.owner_at(point, 0.1) for point in (2 + 3j, -1 + 5.5j, 4 + 2j, -9 + 1j, 4 - 2j))


BACKFILLS = st.fixed_dictionaries(
    {
        "side": st.sampled_from(["left", "right"]),
        "level": st.sampled_from([-1, 0.4, 1.7, 3.3, 5, 6.5, 8]),
        "unit_weight": st.sampled_from([10, 18]),
        "repose": st.sampled_from([0, 25, 35]),
        "surcharge": st.sampled_from([0, 7]),
        "saturated_weight": st.sampled_from([None, 21]),
    }
)


@usually(40)
@given(st.lists(BACKFILLS, max_size=5))
def test_a_wall_is_in_equilibrium_with_any_layers_of_earth_and_water(backfills):
    document = pier([0, 9, 7 + 5j, 3 + 5j, 2 + 1j, 1j], backfills=backfills)
    assert not list(imbalances(document, sc.solve(document).to_dict()))
    assert np.isfinite(shown(document, "thrust-line").figures["length"].anchors()).all()
