"""Beams, arches and trains, drawn and dragged with the mouse and the keys."""

import re

from PySide6.QtCore import QPoint, QPointF, Qt
from pytest import approx

import statics_core as sc
from statics_core.formats.document_file import decode, encode
from statics_core.report import Owner


def beam(user, *ends):
    user.press("Ctrl+N", "E")
    user.type(*ends)
    user.press("Esc", "Esc")


def members(user):
    return user.workspace.view.solution.load_case(user.workspace.case).numbers()["members"]


def reactions(user):
    return {
        joint: force[1]
        for joint, force in user.workspace.view.solution.reactions(user.workspace.case).items()
    }


def written(canvas):
    return [item.text for item in canvas.scene.plate if hasattr(item, "text")]


def pick_from(user, group, label, text):
    box = user.window.inspector.editors[group, label]
    box.setFocus()
    for _ in range(abs(steps := box.findText(text, Qt.MatchFlag.MatchStartsWith) - box.currentIndex())):
        user.press("Down" if steps > 0 else "Up")
    user.layout.setFocus()


def test_a_gerber_beam_from_a_blank_page_to_the_file_and_back(user):
    beam(user, "0,0", "12,0")
    user.press("P")
    user.click(0j)
    user.press("R")
    user.click(12 + 0j, 8 + 0j)
    user.press("H")
    user.click(6 + 0j)
    user.press("Q")
    user.click(0j, 12 + 0j)
    user.press("L")
    user.click(3 + 0j)
    user.press("N")
    user.click(10 + 0j)
    user.press("Esc")
    assert "Statically determinate" in user.findings
    # The suspended span hands 20 kN to the hinge; moments about the end support give the inner reaction.
    assert reactions(user) == approx({"A": 20, "C": (20 * 6 + 30 * 3 + 10) / 4, "B": 70 - 20 - 55})
    assert {"Shear", "Moment"} <= {text.split()[0] for text in written(user.layout)} and "O" in written(
        user.force
    )
    drawn = user.workspace.document
    assert decode(encode(drawn))[0] == drawn and len(user.commands) == 8
    user.press(*["Ctrl+Z"] * 8)
    assert not user.structure.members
    user.press(*["Ctrl+Y"] * 8)
    assert user.workspace.document == drawn


def test_a_cantilever_under_a_partial_trapezoid(user):
    beam(user, "0,0", "8,0")
    user.press("Shift+P")
    user.click(0j)
    user.press("Q")
    for field, text in zip(user.window.plans.options.fields, ("6", "0"), strict=False):
        user.fill(field, text)
    user.click(2 + 0j, 5 + 0j)
    assert members(user)["1"]["M"] == approx([-9 * 3, 0]) and members(user)["1"]["V"] == approx([9, 0])
    user.press("Esc", "F")
    grip = user.mark(Owner("load-grip", "1/end"))
    user.drag(grip, grip + user.pixel(8 + 0j) - user.pixel(5 + 0j))
    assert members(user)["1"]["M"] == approx([-18 * 4, 0]) and user.commands[-1] == "Change line load"


def test_a_load_slides_and_the_diagrams_follow_before_it_is_let_go(user):
    user.start(sc.from_template("simple-beam"))
    start = user.mark(Owner("applied-load", "2")) + QPoint(0, 20)
    end = start + user.pixel(7 + 0j) - user.pixel(5 + 0j)
    user.hold(start)
    user.point(end)
    assert (
        reactions(user) == approx({"A": 27, "B": 33}) and "89" in written(user.layout) and not user.commands
    )
    user.let_go(end)
    assert user.commands == ["Move load"]
    user.inspect("Load on beam 1, measured from A", "At", "11")
    assert "must lie on member 1" in user.status
    user.press("Esc", "Del")
    assert reactions(user) == approx({"A": 18, "B": 12}) and not user.workspace.selection


def test_the_pole_and_the_section_change_the_reading_but_not_the_moment(user):
    user.start(sc.from_template("simple-beam"))
    user.drag(user.mark(Owner("pole", "0"), user.force), user.pixel(50 - 20j, user.force))
    grip = user.mark(Owner("section", ""), end=1)
    user.drag(grip, grip + user.pixel(2 + 0j) - user.pixel(5 + 0j))
    assert user.commands == ["Move pole", "Move section"]
    assert any(
        re.fullmatch(r"Moment area, \|M\| = H·y = .* = 66 kN·m", text) for text in written(user.layout)
    )
    user.choose("View", "Reset pole")
    assert not user.structure.constructions.funicular


def test_cross_girders_springs_and_the_elastic_line(user):
    user.start(sc.from_template("simple-beam"))
    user.press("Z")
    user.type("4,0", "7,0")
    assert [members(user)[name]["M"][1] for name in "12"] == approx([92, 71])
    user.press("Esc")
    user.choose("View", "Show", "Mohr’s elastic line")
    assert "give E and I for every member" in user.findings
    user.press("Ctrl+A")
    user.inspect("Section of 3 beams", "E", "200000")
    user.inspect("Section of 3 beams", "I", "10000")
    assert "Largest deflection" in user.findings and "O₂" in written(user.force)
    user.press("Esc")
    user.click("B")
    user.window.inspector.ensureWidgetVisible(user.window.inspector.editors["Springs at B", "y"])
    user.inspect("Springs at B", "y", "1000")
    pick_from(user, "Support at B", "Kind", "springs")
    assert user.workspace.view.solution.to_dict()["cases"]["dead"]["displacements"]["B"]["move"][1] == approx(
        -0.027
    )


def test_the_thrust_follows_the_crown_hinge(user):
    user.start(sc.from_template("three-hinged-arch"))
    before = user.workspace.view.solution.reactions()["A"][0]
    user.drag("C", 8 + 4j)
    assert (
        user.workspace.view.solution.reactions()["A"][0] == approx(before * 5 / 4)
        and "through the three hinges" in user.findings
    )


def test_a_train_is_drawn_dragged_and_sent_to_its_governing_place(user):
    user.start(sc.from_template("pratt"))
    user.press("W")
    user.click("A", "L")
    user.press("Esc", "Esc")
    assert user.structure.moving.path == tuple("ABDFHJL") and user.workspace.case == "moving load"
    assert "changes sign" in user.findings and "Envelope" in user.window.results.tables
    user.inspect("Moving load from A to L", "Axles [kN]", "2x90")
    user.inspect("Moving load from A to L", "Spacings [m]", "3")
    user.press("F")
    wheel = user.mark(Owner("train", ""))
    before = reactions(user)["A"]
    user.drag(wheel, wheel - user.pixel(3 + 0j) + user.pixel(0j))
    assert user.commands[-1] == "Move train" and reactions(user)["A"] == approx(before + 180 * 3 / 18, abs=1)
    user.press("Y")
    user.click("A")
    user.press("Esc")
    assert "Ry at support A" in user.window.plans.chart.title.text()
    group = "Influence line of support A (Y picks another)"
    box = user.window.inspector.editors[group, "Send train to"]
    box.setFocus()
    user.press("End")
    assert reactions(user)["A"] == approx(90 + 75)


def test_the_chart_has_a_cursor_that_reads_the_exact_ordinate(user):
    user.start(sc.from_template("moving-beam"))
    panel = user.window.plans.chart
    user.qtbot.wait(30)
    assert panel.isVisible() and panel.plot.getViewBox().viewRect().right() >= 12
    at = panel.plot.mapFromScene(panel.plot.getViewBox().mapViewToScene(QPointF(9, 1)))
    user.point(panel.plot.viewport().mapTo(user.window, at))
    place, ordinate = map(float, re.findall(r"[\d.]+", panel.readout.text()))
    assert place == approx(9, abs=0.11) and ordinate == approx((12 - place) / 2)
    user.press("Ctrl+N")
    assert not panel.isVisible()
