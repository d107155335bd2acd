"""Vaults, piers and domes with the mouse."""

import math
from pathlib import Path

import numpy as np
import pytest
from masonry import moved_vault, shown
from person import filling
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtWidgets import QLabel, QLineEdit
from pytest import approx

import statics_core as sc
from seileck.panels.chart import ChartPanel
from statics_core.base.report import Owner

INPUTS = Path(__file__).parents[1] / "inputs"


def result(user):
    return user.workspace.view.solution.to_dict()[user.workspace.view.subject.name]


@pytest.fixture
def arch(user):
    user.start(sc.from_template("segmental-arch"))
    return user


def test_the_thrust_line_follows_its_three_points(arch):
    joints = arch.structure.vault.joints
    for number, point in (("2", joints.outer[6]), ("1", joints.inner[0]), ("3", joints.inner[12])):
        arch.drag(arch.mark(Owner("through", number)), complex(point))
    assert arch.commands == ["Lead the thrust line"] * 3
    assert [(point.joint, point.share) for point in arch.structure.vault.through] == [(0, 0), (6, 1), (12, 0)]
    # Half the ring is a sector of an annulus, which turns about its springing.
    inner, outer, angle = 6.25, 7.05, math.asin(0.8)
    weight, moment = 22 * angle * (outer**2 - inner**2) / 2, 22 * (outer**3 - inner**3) / 3 * (1 - 0.6)
    assert result(arch)["thrust_line"]["thrust"] == approx((weight * 5 - moment) / 3.3, rel=5e-3)
    arch.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert arch.structure.vault.through is None


def test_a_pole_further_out_makes_the_line_flatter(arch):
    before, pole = result(arch)["thrust_line"]["thrust"], arch.mark(Owner("pole", ""), arch.force)
    arch.drag(pole, pole - QPoint(20, 0))
    assert result(arch)["thrust_line"]["thrust"] > before and arch.commands == ["Move pole"]


def test_an_arch_is_drawn_filled_and_loaded(user):
    user.choose("File", "New drawing of", "Vault")
    user.press("B")
    user.type("-3,0", "0,3", "3,0")
    user.press("Esc")
    assert np.abs(user.structure.vault.joints.inner) == approx(np.full(17, 3.0))
    bare = result(user)["weight"]
    assert bare == approx(22 * math.pi * (3.6**2 - 9) / 2, rel=1e-2)
    user.press("F", "L")
    user.click(1 + 3.5j)
    assert result(user)["weight"] == approx(bare + 10)
    user.press("W")
    user.type("0,4")
    assert result(user)["weight"] == approx(bare + 10 + 18 * (7.2 * 4 - math.pi * 3.6**2 / 2), rel=1e-2)


def test_a_thin_arch_says_where_it_opens(user):
    user.start(sc.from_template("semicircular-arch"))
    user.inspect("Ring", "Thickness", "0.4")
    assert "cannot stand" in user.findings and "opens at joints 0, 2, 6, 10 and 12" in user.findings
    user.choose("Design", "Fit the arch")
    assert result(user)["stands"]


def test_the_limits_are_chosen_from_the_menu_and_the_travelling_load_is_dragged(arch):
    for title, key in (("Least thrust", "min_thrust"), ("Greatest thrust", "max_thrust")):
        arch.choose("Study", title)
        assert result(arch)["thrust_line"]["thrust"] == approx(result(arch)[key])
    arch.choose("Study", "Collapse")
    worst, grip = result(arch)["collapse"]["load"], arch.mark(Owner("travelling", ""))
    arch.drag(grip, grip + QPoint(40, 0))
    assert arch.commands[-1] == "Move the travelling load"
    assert arch.workspace.view.solution.collapse.load > worst


def test_a_pier_under_an_arch_is_thickened_by_dragging(user):
    user.start(sc.from_template("arch-on-piers"))
    before = result(user)["piers"]["right"]
    user.drag(9.5 - 2.3j, 10.2 - 2.3j)
    after = result(user)["piers"]["right"]
    assert after["base_width"] == approx(4.2, abs=0.1)
    assert after["overturning_factor"] > before["overturning_factor"]


def test_a_wall_is_drawn_and_holds_back_earth(user):
    user.choose("File", "New drawing of", "Pier")
    user.press("B")
    user.type("0,0", "2,0", "2,4", "0,4", "0,0")
    user.press("F", "W")
    user.type("-0.5,3")
    push = 18 * 3**2 / 2 / 3
    assert result(user)["overturning_factor"] == approx(22 * 8 * 1 / (push * 1))
    user.press("S")
    user.drag(2 + 0j, 1.6 + 0j)
    assert result(user)["base_width"] == approx(1.6)


def test_earth_in_groundwater_is_given_its_saturated_weight(user):
    user.start(sc.load(INPUTS / "wall-in-groundwater.seileck"))
    assert result(user)["overturning_factor"] == approx(2.414634) and "Uplift" in user.findings
    user.click(5 + 6j)
    user.inspect("Earth on the right", "Wet", "20")
    assert result(user)["overturning_factor"] == approx(2.385542)
    user.inspect("Earth on the right", "Wet", "")
    assert user.structure.pier.backfills[0].saturated_weight is None
    user.click(5 + 6j)
    user.press("Ctrl+Z")
    assert result(user)["overturning_factor"] == approx(2.385542)


def test_a_click_on_the_earth_selects_it(user):
    user.start(sc.load(INPUTS / "wall-in-groundwater.seileck"))
    user.click(5.2 + 4.2j)
    assert user.workspace.selected("backfill") == ["1"]


@pytest.mark.parametrize(
    ("name", "owner"),
    [
        ("retaining-wall", Owner("backfill", "1")),
        ("retaining-wall", None),
        ("arch-on-piers", Owner("pier", "left")),
        ("arch-on-piers", None),
    ],
)
def test_no_label_or_hint_of_the_masonry_is_clipped_in_the_inspector(user, name, owner):
    user.start(sc.from_template(name))
    user.workspace.select([owner] if owner else [])
    user.look()
    page = user.window.inspector.widget()
    for label in page.findChildren(QLabel):
        assert label.sizeHint().width() <= label.maximumWidth(), label.text()
    for editor in page.findChildren(QLineEdit):
        if editor.accessibleName().startswith(("Earth", "Pier", "Masonry", "Fill")):
            hint = editor.placeholderText()
            assert editor.fontMetrics().horizontalAdvance(hint) <= editor.width() - 8, hint


def test_a_pier_takes_the_outline_of_equal_strength(user):
    user.start(sc.from_template("pier", thrust=0, load=500))
    user.will(filling(stress="0.5"))
    user.choose("Design", "Give it the outline")
    assert result(user)["base_width"] == approx(500 / 500 * math.exp(22 * 5 / 500))


def test_the_crown_of_a_dome_is_dragged_open_and_takes_a_lantern(user):
    user.start(sc.from_template("dome"))
    assert "51.83°" in user.findings
    user.drag(10j, 2 + 9j)
    assert user.structure.dome.profile[0] == (2, 9)
    before = result(user)["weight"]
    user.press("Esc")
    user.inspect("Dome", "Lantern", "800")
    assert result(user)["weight"] == approx(before + 800) and "top ring" in user.findings
    user.choose("Study", "With hoops")
    assert "the hoops must pull" in user.findings


def test_a_click_inside_a_pier_selects_it(user):
    user.start(sc.from_template("arch-on-piers"))
    user.click(8.6 + 3j)
    assert user.workspace.selected("pier") == ["right"]


@pytest.mark.parametrize("middle", [100, -100, 5_000_000])
def test_the_collapse_chart_spans_the_arch_wherever_that_stands(user, middle):
    user.start(shown(moved_vault(sc.from_template("segmental-arch"), complex(middle)), "collapse").document)
    panel = user.window.findChild(ChartPanel)
    user.qtbot.waitUntil(panel.isVisible)
    box = panel.plot.getViewBox()
    assert box.viewRange()[0] == approx([middle - 6.3, middle + 6.3], abs=0.3)
    ticks = panel.plot.getAxis("bottom").tickStrings([middle, middle + 2.5], 1, 2.5)
    assert [float(text.replace("−", "-")) for text in ticks] == [middle, middle + 2.5]
    over = panel.plot.mapFromScene(box.mapViewToScene(QPointF(middle - 3.2, 100)))
    # The chart takes only so many mouse moves a second.
    for step in (QPoint(9, 0), QPoint()):
        user.qtbot.wait(30)
        user.point(panel.plot.mapTo(user.window, over + step))
    user.qtbot.waitUntil(lambda: panel.cursor_line.value() == approx(middle - 3.2, abs=0.06))
    assert float(panel.readout.text().split()[1].strip(":").replace("−", "-")) == approx(
        middle - 3.2, abs=0.06
    )


def test_the_load_that_a_pointed_arch_needs_is_chosen_and_undone(user):
    user.start(sc.load(INPUTS / "pointed-arch.seileck"))
    user.choose("Study", "The load that this arch needs")
    assert user.findings.count("H =") == 1 and "needs a point load" in user.findings
    assert list(user.window.results.tables) == ["loads", "needed-load"]
    user.press("Ctrl+Z")
    assert "H = 46.71 kN" in user.findings
