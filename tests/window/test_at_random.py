"""Whatever is clicked and typed, nothing raises, what is shown is in equilibrium, what is saved opens
again, and the history leads back to the start."""

import os
import random
from pathlib import Path

import pytest
from equilibrium import assert_shown_in_equilibrium
from person import CTRL, LEFT, PLAIN, RIGHT, SHIFT
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit

import statics_core as sc
from seileck import examples
from seileck.storage import recovery
from statics_core.base.units import Units
from statics_core.document.document import jump
from statics_core.formats.document_file import decode, encode
from statics_core.subjects import SUBJECTS, subject_of

KEYS = (
    "B B B E E H Q N W Y Z Shift+P S S S P R L L M C I O K A X J G D T F Esc Esc Del "
    "Ctrl+Z Ctrl+Z Ctrl+Y Ctrl+A Ctrl+C Ctrl+X Ctrl+V"
)
STUDY_KEYS = "F5 F6 Right Right Left Space Shift+C Shift+T Shift+S Shift+L Shift+E"
TYPED = ("0,0", "@2,1", "1,2,3", "@0,1,-2", "3", "@3<45", "0", "-1", "x", "", "2m", "1e9", "round 20")
MENU_ACTIONS = (
    "add-case",
    "remove-case",
    "self-weight",
    "reset-pole",
    "notation=numbered",
    "going_round=counter-clockwise",
    "copy-table",
)


def act(user, chance):
    def somewhere():
        canvas = (
            user.force if chance.random() < (0.6 if user.workspace.view.practice else 0.15) else user.layout
        )
        marks = [
            canvas.camera.viewport.locate(batch).ravel() for batch in canvas.scene.figure.marks if batch.kind
        ]
        pixel = QPoint(chance.randrange(canvas.width()), chance.randrange(canvas.height()))
        if marks and chance.random() < 0.7:
            points = chance.choice(marks)
            index = chance.randrange(len(points))
            paper = points[index] if chance.random() < 0.7 else (points[index] + points[index - 1]) / 2
            aimed = (
                canvas.camera.to_pixel(canvas.camera.viewport.to_figure(paper))
                if canvas.camera.window.contains(paper)
                else None
            )
            pixel = aimed.toPoint() if aimed else pixel
        return canvas.mapTo(user.window, pixel)

    match chance.choices(
        ["key", "click", "drag", "held key", "type", "inspect", "menu", "table"], [6, 9, 4, 1, 2, 3, 1, 1]
    )[0]:
        case "key":
            user.press(chance.choice((STUDY_KEYS if chance.random() < 0.2 else KEYS).split()))
        case "click":
            user.click(
                somewhere(),
                button=chance.choice([LEFT] * 9 + [RIGHT]),
                keys=chance.choice([PLAIN] * 4 + [SHIFT, CTRL]),
            )
        case "drag":
            user.drag(somewhere(), somewhere())
        case "held key":
            user.hold(somewhere())
            user.point(end := somewhere())
            user.press(chance.choice(KEYS.split()))
            user.let_go(end)
        case "type" if user.window.toolbox.handler.draws:
            user.type(chance.choice([text for text in TYPED if not text[:1].isalpha()]))
        case "inspect":
            editor = chance.choice(list(user.window.inspector.editors.values()))
            editor.setFocus()
            if isinstance(editor, QComboBox):
                user.press(chance.choice(["Up", "Down"]))
            elif isinstance(editor, QLineEdit):
                editor.selectAll()
                user.type(chance.choice(TYPED))
            user.layout.setFocus()
        case "menu" if chance.random() < 0.3:
            name = chance.choice(list(user.workspace.view.constructions))
            user.workspace.attempt(lambda: user.window.editing.construct(name))
        case "menu" if chance.random() < 0.5 and (
            plain := [
                name for name, one in user.workspace.view.operations.items() if not (one.values or one.ask)
            ]
        ):
            user.workspace.attempt(lambda: user.window.editing.operate(chance.choice(plain)))
        case "menu":
            user.window.menus.actions[chance.choice(MENU_ACTIONS)].trigger()
        case "table":
            user.window.results.setCurrentIndex(chance.randrange(user.window.results.count()))
            user.click(user.middle(user.window.results))
    if popup := QApplication.activePopupWidget():
        popup.close()
    # Offscreen, no window manager gives the keyboard back after a progress dialog.
    user.look()
    if (
        user.window.plans.findings.list.rows
        and (buttons := user.window.plans.findings.list.rows[0].buttons)
        and chance.random() < 0.2
    ):
        next(iter(buttons.values())).click()


# A template of each subject, and of each kind of structure.
STARTS = [
    "gerber-beam",
    "three-points",
    "cableway",
    "box-section",
    "moving-truss",
    "three-hinged-frame",
    "culmann",
    "moving-beam",
    "polonceau",
    "arch-on-piers",
    "retaining-wall",
    "lantern-dome",
    "pointed-arch",
    "chain",
    "tower",
    "tripod",
    "null-system",
    "six-lines",
    "gruber-piles",
    "space-piles",
    "strip-footing",
    "suspension-bridge",
]
EXAMPLES = {path.name: path for path in examples.all_examples()}
BLANKS = {f"blank {subject.name}": subject for subject in SUBJECTS}
RUNS = int(os.environ.get("SEILECK_RANDOM_RUNS", "1"))
STEPS = 120 if RUNS > 1 else 60


def test_every_subject_has_a_start():
    assert {subject_of(sc.from_template(name).subject).name for name in STARTS} == {
        one.name for one in SUBJECTS
    }


def save(user, path):
    user.will(*[path] * (user.window.files.path is None))
    user.press("Ctrl+S")
    assert not user.workspace.modified and path.read_bytes() == encode(user.workspace.document)


def reopen(user, path, chance):
    """Unsaved work is saved on the way, or discarded."""
    answers = [chance.choice(["Save", "Discard"])] * user.workspace.modified
    expected = encode(user.workspace.document) if answers == ["Save"] else path.read_bytes()
    before = user.workspace.document
    user.will(path, *answers)
    user.press("Ctrl+O")
    assert user.workspace.document is not before and encode(user.workspace.document) == expected
    assert not user.workspace.modified and not list(recovery.folder().glob("*.journal"))


def assert_nothing_is_lost(user, start):
    saved, notices = decode(encode(user.workspace.document))
    assert saved == user.workspace.document and not notices and jump(saved, 0) == start
    journals = [encode(recovery.journal.replay(path)) for path in recovery.folder().glob("*.journal")]
    assert journals == [encode(saved)] or not (journals or user.workspace.modified)


@pytest.mark.parametrize("name", [*STARTS, *EXAMPLES, *BLANKS])
@pytest.mark.parametrize("seed", range(RUNS))
def test_random_use(user, name, seed):
    chance, path, checked = random.Random(f"{name} {seed}"), Path("work.seileck").absolute(), [None]
    if name in BLANKS:
        start = sc.Document(BLANKS[name].blank(Units()))
    else:
        start = sc.load(EXAMPLES[name]) if name in EXAMPLES else sc.from_template(name)

    def check_what_is_shown():
        if user.workspace.view is not checked[0]:
            checked[0] = user.workspace.view
            assert_shown_in_equilibrium(user.workspace.view)

    user.workspace.drafted.connect(check_what_is_shown)
    user.start(start)
    if name in EXAMPLES and chance.random() < 0.5:
        user.press("F6")
    pauses = chance.sample(range(STEPS // 4, STEPS), STEPS // 20)
    for step in range(STEPS):
        act(user, chance)
        # A file with no history opens in the remembered style, and so not as it was saved.
        if step in pauses and user.commands:
            assert_nothing_is_lost(user, start)
            reopen(user, path, chance) if path.exists() and chance.random() < 0.7 else save(user, path)
        check_what_is_shown()
    # The first may only clear refused text, and Undo would then take back the corners of an open outline.
    user.press("Esc", "Esc")
    assert_nothing_is_lost(user, start)
    for _ in range(user.workspace.history.position):
        user.window.menus.actions["undo"].trigger()
    assert user.workspace.document == start
