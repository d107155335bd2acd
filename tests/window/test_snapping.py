import pytest
from person import SHIFT
from PySide6.QtCore import QPoint
from trusses import build

from statics_core.base.geometry import direction_of

# Nothing here lies on the grid, so every snap has to be found for its own sake.
JOINTS = {"A": (0.13, 0.21), "B": (6.31, 1.47), "C": (1.07, 3.83), "D": (4.93, -1.39), "E": (8.23, 5.27)}
A, B, C, D, E = (complex(*place) for place in JOINTS.values())
NEAR = QPoint(2, -1)


def crossing():
    share = ((C - A).conjugate() * (D - C)).imag / ((B - A).conjugate() * (D - C)).imag
    return A + share * (B - A)


@pytest.fixture(autouse=True)
def _scene(user):
    user.start(build(JOINTS, "AB CD", {}))
    user.layout.camera.scale, user.layout.camera.focus, user.layout.camera.follows = 10, 4 + 2j, False
    user.layout.refresh()
    user.press("B")


@pytest.mark.parametrize(
    ("kind", "start", "target"),
    [
        ("midpoint", "E", (C + D) / 2),
        ("intersection", "E", crossing()),
        ("perpendicular", "E", C + (D - C) * ((E - C) / (D - C)).real),
        ("parallel", "C", C + 4.5 * (B - A) / abs(B - A)),
        ("angle", "C", C + 2 * direction_of(60)),
        ("aligned", "D", complex(E.real, A.imag)),
    ],
)
def test_each_snap_is_named_by_the_pointer_and_gives_the_exact_point(user, kind, start, target):
    user.click(start)
    user.point(user.pixel(target) + NEAR)
    assert kind in user.hints
    user.click(user.pixel(target) + NEAR)
    assert complex(*user.structure.joints["F"]) == pytest.approx(target, abs=1e-12)


def test_ending_on_a_bar_splits_it_in_the_same_command(user):
    user.click("E", A + 0.86 * (B - A))
    assert [bar.ends for bar in user.structure.members.values()] == [
        ("A", "F"),
        ("C", "D"),
        ("F", "B"),
        ("E", "F"),
    ]
    user.press("Ctrl+Z")
    assert len(user.structure.members) == 2


def test_a_snap_can_be_switched_off(user):
    user.choose("Settings", "Snap to", "Midpoints")
    user.point((C + D) / 2)
    assert user.hints == ["on bar"]


def test_a_click_that_the_grid_takes_to_a_joint_means_that_joint(user):
    user.layout.camera.scale = 11.5
    user.layout.refresh()
    aside = user.pixel(7 + 3j) + QPoint(10, 10)
    user.click(aside, 8 + 4j, 8 + 3j, aside)
    assert len(user.structure.joints) == 8 and user.structure.members["5"].ends == ("H", "F")


def test_shift_holds_a_bar_level_and_a_typed_length_goes_towards_the_pointer(user):
    user.click("C")
    user.click(5 + 4.5j, keys=SHIFT)
    user.point(5 + 7j)
    user.type("2400mm")
    assert (user.structure.joints["F"], user.structure.joints["G"]) == ((5, 3.83), (5, 6.23))
