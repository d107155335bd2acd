"""Masonry domes against closed forms."""

import math

import numpy as np
from masonry import hemisphere, result
from pytest import approx

from statics_core.base.fields import undeclared_numbers
from statics_core.subjects.masonry.dome.model import DomeInputs


def test_the_hemisphere():
    found = result(hemisphere())
    assert found["hoop_tension_from"]["angle"] == approx(51.8273, abs=1e-4)
    cosines = np.cos(np.linspace(0, math.pi / 2, 9))
    assert found["membrane"]["hoop"] == approx(60 * (cosines - 1 / (1 + cosines)), abs=1e-4)
    assert found["membrane"]["meridian"] == approx(60 / (1 + cosines))
    printed = [58.33785, 111.2412, 152.6706, 177.607, 180.3955, 156.1677, 99.22703, 3.868644]
    assert found["thrusts"][1:] == approx(printed, rel=1e-5)
    assert 10 + found["cracked"][-1]["eccentricity"] == approx(10.62061)
    fine = result(hemisphere(pieces=200))
    assert (fine["tie_ring"], 10 + fine["cracked"][-1]["eccentricity"]) == approx(
        (180.1699, 10.61922), rel=2e-5
    )


def test_a_hemisphere_falls_if_it_is_thinner_than_a_twenty_fourth_of_its_radius():
    assert [result(hemisphere(thickness, pieces=60))["stands"] for thickness in (0.41, 0.44)] == [False, True]


def test_a_cone_with_a_lantern():
    """Its top ring takes the lantern's thrust, and its hoops w·r·cot φ."""
    found = result(hemisphere(profile=[[2, 8], [8, 0]], lantern=100 * math.tau))
    assert found["top_ring"] == approx(75) and found["hoop_tension_from"] is None
    assert found["membrane"]["hoop"][-1] == approx(6 * 8 * 0.75)


def test_every_number_of_a_dome_says_what_it_measures():
    assert not list(undeclared_numbers(DomeInputs))
