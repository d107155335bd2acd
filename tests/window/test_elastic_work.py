"""The elastic methods and their inputs, by mouse and keys."""

import pytest
from person import SHIFT
from pytest import approx
from trusses import case_file

import statics_core as sc
from statics_core.base.report import Owner


def results(user):
    return user.workspace.view.report.json()


def on_bar(user, name, share=0.3):
    start, end = (complex(*user.structure.joints[joint]) for joint in user.structure.members[name].ends)
    return start + share * (end - start)


def pick(user, group, label, key="Down"):
    user.window.inspector.editors[group, label].setFocus()
    user.press(key)


def test_the_reference_bar_is_picked_and_the_plan_follows_a_drag(user):
    user.start(case_file("five-bar-arch-released"))
    user.workspace.show_case("thrust")
    user.choose("Elastic", "Williot")
    assert user.force.accessibleName() == "Displacement plan" and results(user)["rotation"] == 0
    user.press("Shift+R")
    user.click(on_bar(user, "2", 0.6))
    assert results(user)["rotation"] == approx(4.06272e-4, rel=1e-5)
    user.press("S")
    user.point(user.mark(Owner("joint", "II"), user.force, -1))
    assert "Joint" in user.status and "moves by ux" in user.status
    before = results(user)["moves"]["IV"]
    user.drag("II", 300 + 250j)
    assert results(user)["reference"] == "2" and abs(results(user)["moves"]["IV"][0]) < abs(before[0])
    user.press("Esc")
    user.inspect("Displacement plan", "Chord through", "I, II, IV")
    assert results(user)["chord"] == ["I", "II", "IV"]
    user.press("Esc", *["Ctrl+Z"] * 4)
    assert user.force.accessibleName() == "Force plan"


def test_a_unit_load_is_placed_aimed_dragged_and_paired(user):
    user.start(case_file("rhombic-cantilever"))
    user.press("Shift+U")
    user.click("III")
    assert results(user)["displacement"] == approx(0.95) and "9.5 mm" in user.findings
    user.press("F")
    user.drag("II", complex(*user.structure.joints["II"]) + 200)
    assert results(user)["displacement"] == approx(0.158792, rel=1e-5)
    user.click("I", keys=SHIFT)
    assert results(user)["displacement"] == approx(-0.04) and "move apart" in user.findings
    user.press("Ctrl+Z", "S")
    user.drag(user.mark(Owner("unit-load", ""), end=1), "III")
    assert results(user)["displacement"] == approx(0.0722957, rel=1e-5)


def test_redundants_are_picked_and_a_necessary_one_is_refused(user):
    user.start(sc.from_template("cross-braced"))
    forces = results(user)["forces"]
    user.press("Shift+R")
    user.click(on_bar(user, "1"))
    assert {"bar": "1"} in results(user)["redundants"] and results(user)["forces"] == approx(forces)
    user.click("E")
    assert "cannot be released" in user.status and user.commands == ["Release a redundant"]
    user.press("S")
    user.inspect("Redundants (Shift+R picks one)", "Release", "10, 11")
    assert results(user)["unknowns"] == approx([forces["10"], forces["11"]])


def test_warming_misfit_and_settlement_from_the_inspector(user):
    user.start(case_file("heated-triangle"))
    user.click(on_bar(user, "1"))
    user.inspect("Imposed on bar 1", "Warmed by °", "")
    user.inspect("Imposed on bar 1", "Too long", "0.5")
    assert user.forces["1"] == approx(-6100.42)
    user.start(case_file("two-span-beam"))
    user.click("B")
    user.inspect("Settlement at B", "Down", "10")
    user.choose("Elastic", "Clapeyron")
    assert results(user)["spans"][0]["M"] == approx([0, -27 + 25])


def test_a_counter_goes_slack(user):
    user.start(sc.from_template("cross-braced"))
    user.choose("Study", "Force plan")
    user.click(on_bar(user, "10"))
    pick(user, "Kind of bar 10", "Carries")
    assert user.forces["10"] == 0 and "bar 10 is slack" in user.findings
    assert "slack" in {entry.role for entry in user.workspace.view.legend}


def test_a_haunch_moves_the_fixed_points_and_is_saved_with_its_history(user):
    user.start(sc.from_template("continuous-beam", spans=2, span=5))
    assert results(user)["spans"][1]["fixed_points"] == approx([1, 0])
    user.click(on_bar(user, "1", 0.6))
    user.inspect("Haunches of beam 1", "Share at B", "0.3")
    user.inspect("Haunches of beam 1", "I × at B", "8")
    span = results(user)["spans"][1]
    assert span["fixed_points"][0] > 1.1 and span["M"] == approx(span["exact"]) and span["M"][0] < -35
    user.will("haunch.seileck")
    user.press("Ctrl+S")
    user.start(sc.load("haunch.seileck"))
    user.press("Ctrl+Z", "Ctrl+Z")
    assert results(user)["spans"][1]["M"] == approx([-31.25, 0])


def test_the_pattern_of_live_load_follows_the_section(user):
    user.start(sc.from_template("continuous-beam"))
    user.choose("Elastic", "Worst pattern")
    assert user.workspace.view.solution.train.covered.tolist() == [approx([6, 13.5])]
    user.drag(user.mark(Owner("section", ""), end=1), 3 - 0.5j)
    assert user.workspace.view.solution.train.covered.tolist() == [approx([0, 6]), approx([13.5, 19.5])]


@pytest.mark.parametrize("template", ["cross-braced", "exceptional-truss", "continuous-beam", "storey-frame"])
def test_the_steps_play_to_the_end(user, template):
    user.start(sc.from_template(template))
    user.press("F5")
    count = len(user.workspace.view.playback.steps)
    user.press(*["Right"] * count)
    assert user.workspace.view.step == count - 1 > 3 and not user.banners
