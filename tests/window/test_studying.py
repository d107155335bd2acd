"""Steps, the classical methods and practice mode, by mouse and keys."""

from paper import collisions, picture
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPolygonF, QTransform
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx
from trusses import TESTS, girder, king_post

import statics_core as sc
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import history_of
from statics_core.subjects.structure.marking.causes import MARKS


def results(user):
    return user.workspace.view.report.json()


def attempt(user):
    return user.workspace.view.practice.attempt


def verdicts(user):
    return [finding.key for finding in user.workspace.view.findings]


def told(user):
    """What the first finding names, provided that the window shows it."""
    text = user.workspace.view.findings[0].text
    assert text in user.findings
    return places_of(text)


def legible(user, name):
    picture(user.window, name)
    return not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


def test_steps_by_button_key_and_slider_change_nothing_in_the_drawing(user):
    user.start(sc.from_template("polonceau-compound"))
    panel = user.window.plans.steps
    user.click(user.middle(user.window.plans.buttons["steps"]))
    assert panel.title.text() == "The task"
    user.press("Right", "Right", "Left")
    assert panel.title.text().endswith("Load line")
    user.drag(
        user.middle(panel.slider, panel.slider.rect().adjusted(0, 0, 60 - panel.slider.width(), 0)),
        user.middle(panel.slider),
    )
    assert 10 < user.workspace.view.step < 20
    while "Ritter" not in panel.title.text():
        user.click(user.middle(panel.buttons["step-on"]))
    assert "= +40 kN" in panel.text.text() and legible(user, "steps")
    step = user.workspace.view.step
    user.press("Space")
    assert panel.is_playing and user.workspace.view.step == step + 1
    user.press("Space", "F5")
    assert not panel.is_playing and not panel.isVisible() and not user.commands


def test_a_step_follows_a_drag(user):
    user.start(king_post())
    user.press("F5", *["Right"] * 7)
    user.drag("C", 3 + 1j)
    assert "−15.81 kN" in user.window.plans.steps.text.text()


def test_a_cut_is_drawn_dragged_and_undone(user):
    user.start(girder(6))
    user.press("Shift+C")
    user.drag(4 - 1j, 5 + 5j)
    assert sorted(results(user)["forces"].values()) == approx([-30, 18.75, 18.75])
    user.press("Esc")
    user.drag(user.mark(Owner("cut-end", "0")), 4.5 + 1j)
    assert "still hangs together" in user.findings
    user.press("Ctrl+Z")
    user.drag(4.06 - 0.65j, 7.06 - 0.65j)
    assert sorted(results(user)["forces"].values()) == approx([-33.75, 6.25, 30]) and legible(user, "ritter")
    assert user.commands == ["Cut the truss", "Move the cut"]
    user.choose("Study", "Culmann")
    assert sorted(results(user)["forces"].values()) == approx([-33.75, 6.25, 30])


def test_an_exchange_of_ones_own(user):
    user.start(sc.load(TESTS / "cases" / "wall-bracket.json"))
    user.choose("Study", "Henneberg")
    user.press("Shift+T")
    user.click(3 + 5j)
    user.press("Shift+S")
    user.click("W1", "W2")
    assert "fails" in results(user)
    user.press("Esc", "Shift+S")
    user.click("W3", "D")
    user.press("Esc", "Esc")
    assert results(user)["forces"]["5"] == approx(-6000) and "4743" in user.findings
    assert legible(user, "henneberg")


def test_a_bar_is_taken_out_and_the_velocities_are_dragged(user):
    user.start(sc.load(TESTS / "cases" / "hexagon-well-shaped.json"))
    user.press("Shift+T")
    user.click(0.2 + 2.1j)
    user.press("Esc", "Esc")
    user.inspect("Mechanism", "Hold bar", "1")
    assert results(user)["forces"] == approx({"9": -3.884385}) and legible(user, "kinematic")
    user.drag(user.mark(Owner("primed", "F"), end=1), -0.5 + 1j)
    assert user.commands[-1] == "Change the velocities" and results(user)["forces"] == approx(
        {"9": -3.884385}
    )


class Draughtsman:
    """At the force plan of the Polonceau truss, whose load line starts at the origin."""

    def __init__(self, user):
        self.user = user
        user.start(sc.from_template("polonceau"))
        user.click(user.middle(user.window.plans.buttons["practice"]))
        user.press("L")
        user.click(user.mark(Owner("load", "B")))
        user.type("0,0")
        user.click(-10j, -20j, canvas=user.force)
        for field, text in zip(user.window.plans.options.fields, ("15", "90"), strict=False):
            user.fill(field, text)
        user.click(-30j, canvas=user.force)

    def meet(self, first, second, at, name):
        user = self.user
        user.press("P")
        for (start, end), through in (first, second):
            user.click((complex(*user.structure.joints[start]) + complex(*user.structure.joints[end])) / 2)
            user.click(through, canvas=user.force)
        user.press("N")
        user.click(at, canvas=user.force)
        user.type(name)


def test_a_student_draws_is_led_to_the_mistake_and_mends_it(user):
    student = Draughtsman(user)
    student.meet(("AB", 0j), ("AC", -15j), -30 - 15j, "p")
    user.press("H")
    assert "B–C through point “p”" in user.findings
    student.meet(("BD", -10j), ("CD", -30 - 15j), -42 - 31j, "q")
    user.press("Esc", "C")
    assert {"start": "“p”", "end": "“q”", "used": "C–D", "bar": "B–C"}.items() <= told(user).items()
    assert legible(user, "practice")
    user.press(*["Ctrl+Z"] * 4)
    student.meet(("BD", -10j), ("BC", -30 - 15j), -26 - 23j, "q")
    student.meet(("CD", -26 - 23j), ("CE", -15j), -20 - 15j, "r")
    student.meet(("DF", -20j), ("DE", -20 - 15j), -26 - 7j, "s")
    user.press("Esc", "C")
    assert user.findings == "The force plan is right."
    user.drag(-26 - 7j, -28 - 3j, user.force)
    assert verdicts(user)[0] == "mistake"
    user.click(user.mark(Owner("own-point", "9"), user.force))
    user.press("Del")
    assert verdicts(user)[0] == "right-so-far"
    user.will("mine.seileck")
    user.press("Ctrl+S")
    assert sc.load("mine.seileck") == user.workspace.document
    user.press("F6")
    assert user.forces["1"] == approx(-33.541, abs=1e-3) and "Stable" in user.findings


def test_a_slanted_photo_is_squared_up_scaled_and_marked(user):
    """On an A4 sheet, the king post's plan at 1 cm = 1 kN, with a scale bar of 10 cm."""
    sheet = QPolygonF([QPointF(*at) for at in ((0, 0), (297, 0), (297, 210), (0, 210))])
    seen = QPolygonF([QPointF(*at) for at in ((60, 520), (760, 560), (700, 60), (130, 110))])
    camera, image = QTransform(), QImage(800, 600, QImage.Format.Format_RGB32)
    QTransform.quadToQuad(sheet, seen, camera)
    image.fill(QColor("brown"))
    with QPainter(image) as painter:
        painter.setBrush(QColor("white"))
        painter.drawPolygon(seen)
    image.save("photo.jpg")
    user.start(king_post())
    user.will("photo.jpg")
    user.choose("Study", "Check a photo")
    width = attempt(user).photo.size[0]
    user.click(
        *(complex(at.x(), 600 - at.y()) * width / 800 for at in (seen[2], seen[0], seen[3], seen[1])),
        canvas=user.force,
    )

    def click_on_paper(*millimetres):
        user.click(*(at * attempt(user).photo.size[0] / 297 for at in millimetres), canvas=user.force)

    picture = user.force.grab().toImage()
    corner = user.force.camera.to_pixel(complex(*attempt(user).photo.size) * 0.97).toPoint()
    assert picture.pixelColor(corner).lightness() > 240, "the table round the sheet is cut away"
    click_on_paper(20 + 20j, 120 + 20j)
    user.type("10")
    click_on_paper(200 + 160j, 200 + 60j, 200 + 110j, 125 + 110j)
    user.press("C")
    assert user.findings == "The force plan is right."
    assert "answer" in {marks.role for marks in user.force.scene.figure.marks}
    user.press("Esc")
    user.inspect("Marking", "1 cm is", "2")
    assert told(user)["cause"] is MARKS["scale"]
    user.will("mine.seileck")
    user.press("Ctrl+S")
    assert sc.load("mine.seileck").pictures == user.workspace.document.pictures != {}


def test_forces_are_typed_or_pasted(user):
    def typing(dialog):
        for force in ("-9", "9", "7,5", "7,5", "0"):
            QTest.keyClicks(dialog.editor, force)
            QTest.keyClick(dialog.editor, Qt.Key.Key_Return)
        QTest.mouseClick(dialog.check, Qt.MouseButton.LeftButton)

    def pasting(dialog):
        for text in ("9\t1", "1\t-9\n2\t-9\n3\t7.5\n4\t7.5"):
            assert dialog.isVisible()
            QApplication.clipboard().setText(text)
            dialog.editor.selectAll()
            QTest.keyClick(dialog.editor, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
            QTest.mouseClick(dialog.check, Qt.MouseButton.LeftButton)

    user.start(king_post())
    user.will(typing, pasting)
    user.choose("Study", "Check typed")
    assert {"cause": MARKS["sign"], "bar": "C–B", "force": "+9 kN"}.items() <= told(user).items()
    user.choose("Study", "Check typed")
    assert user.findings == "All forces are right."
    user.press("Ctrl+Z")
    assert attempt(user).forces["2"] == 9


def test_an_exercise_opens_in_practice_mode_without_the_teachers_work(user):
    Draughtsman(user)
    user.will("task.seileck")
    user.choose("File", "Save as an exercise")
    exercise = sc.load("task.seileck")
    user.start(exercise)
    assert not history_of(exercise).commands and not attempt(user).plan.points
    assert verdicts(user) == ["practice"] and not user.window.menus.actions["steps"].isEnabled()
