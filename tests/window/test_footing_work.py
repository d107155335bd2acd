"""Footings with the mouse and the keys."""

from unittest.mock import ANY

import pytest
from paper import collisions, picture
from PySide6.QtCore import QPoint
from pytest import approx

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.subjects.footing.layout import plan_middle


def result(user):
    return user.workspace.view.solution.to_dict()["footing"]


def said(user):
    """The text of each finding that the window shows, by its key."""
    return {one.key: one.text for one in user.workspace.view.findings if one.text in user.findings}


def is_legible(user):
    return not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


@pytest.fixture
def pad(user):
    user.start(sc.from_template("pad-footing", thrust=0, weight=0, along=0.45))
    return user


@pytest.fixture
def beam(user):
    user.start(sc.from_template("foundation-beam"))
    return user


def test_the_picture_of_the_page(beam):
    beam.press("F")
    picture(beam.window, "footings")
    assert "315.8 kN·m at x = 1.5 m" in beam.findings and is_legible(beam)
    assert "grows without bound" in beam.findings


def test_the_resultant_is_dragged_into_the_kern_and_over_the_edge(pad):
    start, middle = pad.structure, plan_middle(pad.structure.footing)
    assert "outside-kern" in said(pad)
    pad.drag(middle + 0.45 + 0.35j, middle + 0.2 - 0.1j)
    assert result(pad)["eccentricity"] == approx([0.2, -0.1], abs=0.021) and "inside-kern" in said(pad)
    pad.drag(middle + complex(*result(pad)["eccentricity"]), middle - 1.1j)
    assert "near side" in said(pad)["overturns"] and is_legible(pad) and len(pad.commands) == 2
    pad.press("Ctrl+Z", "Ctrl+Z")
    assert pad.structure == start


def test_the_base_is_resized_and_loaded_in_its_plan(pad):
    middle = plan_middle(pad.structure.footing)
    pad.drag(middle + 1.5 + 1j, middle + 1.8 + 1.2j)
    footing = pad.structure.footing
    assert (footing.length, footing.width) == approx((3.3, 2.4), abs=0.03)
    pad.press("L")
    pad.click(plan_middle(footing) - 0.65 - 0.6j)
    pad.press("Esc")
    load = pad.structure.footing.loads[1]
    assert (*load.at, load.across) == approx((1, 0.5, -0.6))
    place = plan_middle(footing) + complex(load.at[0] - footing.length / 2, load.across)
    pad.drag(place, place + 1j)
    assert pad.structure.footing.loads[1].across == approx(load.across + 1, abs=0.03)
    assert pad.commands == ["Move corner", "Add load", "Move load"]


def test_a_footing_is_drawn_and_loaded(user):
    user.choose("File", "New drawing of", "Footing")
    user.press("B")
    user.type("1,0", "5,0.5")
    user.press("L")
    user.type("3,1")
    user.press("N")
    user.click(3 + 1j)
    user.press("Q")
    user.type("1,0.5", "3,0.5")
    user.press("Esc", "Esc")
    assert user.commands == ["Draw the footing", "Add load", "Add moment", "Add line load"]
    assert len(user.structure.footing.loads) == 1 and result(user)["load"] == approx(100 + 500 + 100)
    assert result(user)["eccentricity"] == approx([-200 / 700, 0])
    user.drag(user.mark(Owner("line-end", "1")), user.mark(Owner("line-end", "1")) + QPoint(400, 0))
    assert user.structure.footing.line_loads[0].between == (1, 5)
    user.choose("Design", "Centre the footing")
    assert user.structure.footing.left == approx(1 - 100 / 700)
    user.press("Ctrl+A", "Del")
    assert result(user)["load"] == approx(100)


def test_columns_and_corners_are_dragged(beam):
    before = result(beam)["ohde"]
    head = beam.mark(Owner("column", "1"), end=1)
    beam.drag(head, head - QPoint(60, 0))
    assert beam.structure.footing.loads[0].at[1] == 0.4 and result(beam)["ohde"]["tilt"] < before["tilt"]
    grip = beam.mark(Owner("load-grip", "2"))
    beam.drag(grip, grip - QPoint(0, 15))
    assert result(beam)["load"] > 1200
    beam.drag(6 + 0.4j, 5.6 + 1j)
    footing = beam.structure.footing
    assert (footing.length, footing.thickness) == approx((5.6, 1))
    assert footing.loads[1].at == (4.5, footing.thickness)
    beam.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert result(beam)["ohde"] == before


def test_the_pole_changes_the_drawing_and_not_the_moments(beam):
    before, pole = result(beam), beam.mark(Owner("pole", "0"), beam.force)
    beam.drag(pole, pole + QPoint(30, 10))
    assert beam.commands == ["Move pole"] and beam.structure.footing.pole_distance and result(beam) == before
    beam.choose("View", "Reset pole")
    assert beam.structure.footing.pole_distance is None


def test_the_limit_is_typed_dragged_and_deleted(beam):
    beam.inspect("Soil", "Limit", "160")
    assert max(result(beam)["ohde"]["pressures"]) == 160
    assert places_of(said(beam)["ohde"])["yielded"] == 1
    line = beam.mark(Owner("limit", ""), end=1)
    beam.drag(line, line - QPoint(0, 35))
    assert beam.structure.footing.limit < 100 and "sinks" in said(beam)
    beam.press("Ctrl+Z")
    beam.click(beam.mark(Owner("limit", ""), end=1))
    beam.press("Del")
    assert beam.structure.footing.limit is None


def test_every_construction_is_chosen_and_stepped_through(beam):
    for title, key, places in (
        ("Rigid footing", "inside-kern", {"pressure": "125 kN/m²"}),
        ("Straight-line", "straight-line", {"pressure": "125 kN/m²"}),
        ("Beam on a spring bed", "springs", {"modulus": ANY}),
        ("Bending line", "line-meets", {}),
        ("Beam on the half-space", "ohde", {}),
    ):
        beam.choose("Study", title)
        assert places.items() <= places_of(said(beam)[key]).items() and is_legible(beam)
        beam.press("F5", "Right", "Right")
        assert beam.workspace.view.step == 2
        beam.press("F5")


def test_a_method_that_lacks_its_soil_offers_one(pad):
    pad.choose("Study", "Beam on the half-space")
    assert "no-soil" in said(pad)
    pad.push("Try a medium soil")
    assert "ohde" in said(pad) and result(pad)["ohde"]["tilt"] > 0


def test_a_refused_value_is_called_by_its_label(user):
    user.start(sc.from_template("foundation-beam"))
    user.inspect("Footing", "EI", "0")
    assert user.status.startswith("“EI” must be greater than zero") and not user.commands
