"""In the window: what results leave out, wind on walls, supports that turn, and long envelopes."""

import time

import numpy as np
from frames import STEEL, chain
from person import filling
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx
from samples import INPUTS
from shapely import MultiPoint, convex_hull

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.drawing.plate import Polygons, Text
from statics_core.drawing.projection import project
from statics_core.subjects.structure.analysis import envelope


def turn_to(user, title):
    results = user.window.results
    while results.tabText(results.currentIndex()) != title:
        results.tabBar().setFocus()
        user.press("Right")
    return results.page


def test_the_extremes_have_their_warnings_under_them(user):
    user.start(sc.load(INPUTS / "train-left-out.seileck"))
    assert "without dead load" in user.window.results.page.notes.text()
    page = turn_to(user, "Extremes")
    assert (
        page.warnings.isVisible() and "lamp" in page.warnings.text() and "moving load" in page.warnings.text()
    )


def test_a_post_that_buckles_says_so(user):
    user.start(sc.load(INPUTS / "post-that-buckles.seileck"))
    assert "0.617" in user.findings


def test_wind_pushes_both_columns_of_a_portal_the_way_it_blows(user):
    user.start(chain([(0, 0), (0, 4), (5, 6), (10, 4), (10, 0)], {"A": "fixed", "E": "fixed"}))
    pressures = {
        "windward wall": "0.8",
        "windward slope": "0.2",
        "leeward slope": "-0.4",
        "leeward wall": "-0.5",
    }
    user.will(filling(**pressures, spacing="5"))
    user.choose("Loads", "Wind from the right")
    reactions = user.workspace.view.solution.reactions("wind right").values()
    assert sum(x for x, _ in reactions) == approx(5 * (4 * (0.8 + 0.5) + 2 * (0.2 + 0.4)))


def test_a_guided_support_is_placed_turned_undone_and_saved(user):
    user.start(chain([0, 6], {"B": "pin"}, member=STEEL))
    user.choose("Draw", "Guided")
    user.click("A")
    user.press("Escape")
    user.click("A")
    user.inspect("Settlement at A", "Turn [rad]", "0.01")
    moment = user.workspace.view.solution.to_dict()["cases"]["dead"]["reactions"]["A"]["moment"]
    assert moment == approx(3 * STEEL["E"] * STEEL["I"] * 0.01 / 6)
    sc.save(user.workspace.document, "guided.seileck")
    assert sc.load("guided.seileck").subject.cases["dead"][0].settlement == (0, 0, 0.01)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert list(user.structure.supports) == ["B"] and not user.structure.cases


def test_each_caption_of_a_sloping_beam_keeps_out_of_the_diagrams(user):
    user.start(sc.load(INPUTS / "sloping-beam.seileck"))
    camera = user.layout.camera
    plate = project(user.workspace.view.figures["length"], camera.viewport, camera.window, [])

    def outline(corners):
        return convex_hull(MultiPoint(np.column_stack([corners.real, corners.imag])))

    captions = [outline(one.corners()) for one in plate if isinstance(one, Text) and ", 1 m =" in one.text]
    areas = [one for one in plate if isinstance(one, Polygons) and one.role == "diagram"]
    diagrams = [outline(corners) for one in areas for corners in one.corners]
    assert len(captions) == len(diagrams) == 3
    distances = np.array([[caption.distance(diagram) for diagram in diagrams] for caption in captions])
    assert distances.min() > 0 and sorted(distances.argmin(axis=1)) == [0, 1, 2]


def test_a_long_envelope_shows_its_progress_and_can_be_cancelled(user, monkeypatch):
    user.start(sc.from_template("moving-truss"))
    before, worst = user.structure, envelope.worst
    monkeypatch.setattr(envelope, "_NUMBERS_AT_ONCE", 1)
    user.click(joint := before.moving.path[2])
    user.inspect(f"Joint {joint}", "y", "-0.2")
    assert user.structure.joints[joint][1] == -0.2
    forget_all()
    monkeypatch.setattr(envelope, "worst", lambda *given: (time.sleep(0.1), worst(*given))[1])
    user.impatient = True
    user.will(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Escape))
    user.press("Ctrl+Z")
    assert user.structure.joints[joint][1] == -0.2 and "Cancelled" in user.status
