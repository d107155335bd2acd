"""Free forces, cables and sections, with the same tools on the same canvas."""

import math

import ezdxf
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from pytest import approx
from trusses import king_post

import statics_core as sc
from statics_core.base.report import Owner


def results(user):
    (found,) = (part for part in user.workspace.view.solution.to_dict().values() if isinstance(part, dict))
    return found


def new(user, kind):
    user.choose("File", "New drawing of", kind)


def test_the_menus_and_keys_are_those_of_the_subject(user):
    new(user, "Section")
    visible = {name for name, action in user.window.menus.actions.items() if action.isVisible()}
    assert {"outline", "hole", "import", "rotate"} <= visible and not {
        "bar",
        "pin",
        "load",
        "snow",
        "notation=bow",
    } & visible
    assert "Loads" not in [
        action.text().replace("&", "") for action in user.window.menuBar().actions() if action.isVisible()
    ]
    user.press("B")
    assert user.window.toolbox.name == "outline" and not user.window.toolbar.cases.isVisible()
    user.press("Ctrl+N", "B")
    assert user.window.toolbox.name == "bar"


def test_forces_are_placed_dragged_and_resolved(user):
    new(user, "System of forces")
    user.press("L")
    user.click(2 + 2j, 6 + 2j)
    user.drag(4 + 1j, 6 + 1j)
    user.press("Esc", "F")
    assert results(user)["resultant"] == approx([10, -20]) and results(user)["moment"] == approx(-90)
    user.drag(6 + 2j, 5 + 2j)
    assert results(user)["moment"] == approx(-80) and user.commands[-1] == "Move P2"
    user.press("B")
    user.type("0,0", "6,0", "0,3", "6,3", "0,0", "6,3")
    user.press("Esc")
    assert sum(complex(*part) for part in results(user)["components"]) == approx(10 - 20j)
    assert "components" in user.window.results.tables and "culmann" in {
        marks.role for marks in user.force.scene.figure.marks
    }
    user.press("Ctrl+A", "Del")
    assert not user.workspace.document.subject.forces
    user.press("Ctrl+Z")
    assert len(results(user)["components"]) == 3


def test_a_second_pole_and_points_to_pass_through(user):
    user.start(sc.from_template("resultant"))
    line = results(user)["resultant"], results(user)["moment"]
    user.choose("View", "Show", "Second pole")
    before, pole = results(user)["polar_axis"], user.mark(Owner("pole", "2"), user.force)
    user.drag(pole, pole + QPoint(0, -40))
    assert (
        results(user)["polar_axis"] != before
        and (results(user)["resultant"], results(user)["moment"]) == line
    )
    user.press("P")
    user.type("11,-3", "-1,-3", "5,-3")
    assert "lie in one line" in user.findings
    user.press("Esc", "F")
    user.drag(5 - 3j, 5 - 2j)
    assert "lie in one line" not in user.findings and user.workspace.document.subject.constructions.through[
        1
    ] == (5, -2)


def test_each_condition_of_a_cable_can_be_dragged(user):
    user.start(sc.from_template("catenary"))
    for owner, canvas, shift, condition in (
        (Owner("length", ""), user.layout, QPoint(-25, 0), "length"),
        (Owner("sag", ""), user.layout, QPoint(0, 20), "sag"),
        (Owner("pole", "0"), user.force, QPoint(-30, 0), "thrust"),
        (Owner("cable", ""), user.layout, QPoint(0, -20), "through"),
    ):
        before, grip = results(user)["sag"], user.mark(owner, canvas, end=20 * (condition == "through"))
        user.drag(grip, grip + shift)
        assert user.workspace.document.subject.cable.condition == condition
        assert (results(user)["sag"] > before) == (condition in ("sag", "thrust"))
    assert len(user.commands) == 4


def test_a_cable_is_not_pulled_shorter_than_its_chord(user):
    new(user, "Cable")
    user.inspect("Shape", "Length", "19")
    assert "shorter than its chord" in user.status and not user.commands
    user.inspect("Shape", "Length", "21")
    user.press("L")
    user.type("5,0")
    user.press("Esc")
    user.wheel(10 + 0j, -2)
    user.drag(20 + 0j, 24 + 0j)
    assert "shorter than its chord" in user.status or user.workspace.document.subject.cable.span < 21
    assert results(user)["length"] == approx(21) and len(results(user)["corners"]) == 1


def test_a_section_is_drawn_crossed_mended_and_turned(user):
    new(user, "Section")
    user.press("B")
    user.type("0,0", "0.12,0", "0.12,0.2", "0.5,0.5")
    user.press("Ctrl+Z")
    user.type("0,0.2", "0,0")
    user.press("H")
    user.type("0.03,0.05", "@0.06,0", "@0,0.1", "@-0.06,0")
    user.press("Esc", "Esc", "F")
    assert user.commands == ["Draw the outline", "Draw a hole"]
    assert results(user)["Ixx"] == approx((0.12 * 0.2**3 - 0.06 * 0.1**3) / 12)
    user.inspect("Strips", "Number", "50")
    assert results(user)["drawn"]["mohr"]["Ixx"] == approx(results(user)["Ixx"], rel=1e-3)
    user.drag(0j, 0.16 + 0.1j)
    assert "crosses or touches itself" in user.findings and "area" not in results(user)
    user.press("Ctrl+Z", "Ctrl+A", "O")
    user.type("0,0", "30")
    assert results(user)["principal"]["angle"] == approx(30)


def test_half_a_section_is_mirrored_and_one_is_imported(user, tmp_path):
    user.start(sc.from_template("angle-section", "cm"))
    user.press("Ctrl+A", "I")
    user.type("0,0", "0,1")
    assert results(user)["area"] == approx(92) and results(user)["Ixy"] == approx(0, abs=1e-9)
    drawing = ezdxf.new(units=4)
    for radius in (50, 40):
        drawing.modelspace().add_circle((0, 0), radius)
    drawing.saveas(tmp_path / "tube.dxf")
    user.will(tmp_path / "tube.dxf", lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return))
    user.press("Ctrl+I")
    assert results(user)["Ixx"] == approx(math.pi * (5**4 - 4**4) / 4, rel=3e-4) and "1 hole" in user.banners


def test_a_section_of_several_parts_is_drawn_moved_copied_and_saved(user, tmp_path):
    def area_and_parts():
        return round(results(user)["area"], 6), len(user.workspace.document.subject.parts)

    user.start(sc.from_template("box-section", "cm"))
    user.press("B")
    user.type("20,0", "30,0", "30,20", "20,20", "20,0")
    user.type("5,8", "9,8", "9,12", "5,12", "5,8")
    user.press("H")
    user.type("22,2", "24,2", "24,4", "22,4", "22,2")
    user.press("Esc", "Esc", "F")
    assert user.commands == ["Draw a part", "Draw a part", "Draw a hole"]
    assert area_and_parts() == (120 + 200 + 16 - 4, 3) and "firmly connected" in user.findings

    user.drag(26.5 + 20j, 19 + 20j)
    assert "Parts 1 and 2 overlap" in user.findings and user.commands[-1] == "Move part 2"
    user.press("Ctrl+Z")
    user.click(26.5 + 20j)
    user.inspect("Part 2", "Middle x", "24")
    assert user.workspace.document.subject.parts[1].holes[0][0] == (21, 2)
    user.click(22 + 4j)
    user.inspect("Hole 1 of part 2", "Middle y", "10")
    user.inspect("Hole 1 of part 2", "Middle x", "7")
    assert [len(part.holes) for part in user.workspace.document.subject.parts] == [1, 0, 1]
    assert area_and_parts() == (332, 3)

    user.click(26.5 + 20j)
    user.press("Ctrl+C", "Ctrl+V")
    user.type("40,0")
    user.press("Esc")
    assert area_and_parts() == (532, 4)
    user.press("Q")
    user.type("60,10", "@2,0", "45,10", "@2,0")
    user.press("Esc", "Esc", "F")
    assert area_and_parts() == (532, 5)
    user.click(3.5 + 20j)
    user.press("Del")
    assert area_and_parts() == (412, 4)
    sc.save(user.workspace.document, tmp_path / "parts.seileck")
    assert sc.load(tmp_path / "parts.seileck").subject == user.workspace.document.subject
    user.press("Ctrl+Z")
    assert area_and_parts() == (532, 5)


def test_a_part_of_one_subject_is_not_pasted_into_another(user):
    user.start(sc.from_template("resultant"))
    user.press("Ctrl+A", "Ctrl+C", "Ctrl+V")
    user.type("0,-4")
    assert len(user.workspace.document.subject.forces) == 8
    user.start(king_post())
    user.press("Ctrl+V")
    assert "another kind" in user.status and not user.commands
