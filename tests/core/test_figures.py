import numpy as np
import pytest
import shapely
from fontTools.ttLib import TTFont
from hypothesis import given
from hypothesis import strategies as st
from paper import collisions, texts
from trusses import CASES, TESTS, any_truss, build, girder, king_post, on_subject

import statics_core as sc
from seileck import examples
from statics_core.base.geometry import Box
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import set_sheet
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.drawing.font import FONT_FILE, text_width
from statics_core.drawing.pens import PENS
from statics_core.drawing.plate import Polygons, Strokes
from statics_core.drawing.projection import project
from statics_core.drawing.viewport import Viewport
from statics_core.subjects.structure.editing.loading import set_bar_loads
from statics_core.subjects.structure.editing.sections import set_members
from statics_core.subjects.structure.model.naming import shared_label


def assert_tidy(sheet):
    frame = Box(20 + 10j, sheet.size - (10 + 10j)).grown(1e-6)
    for page in (page.plate for page in sheet.pages):
        assert collisions(page) == []
        assert all(frame.contains(text.corners()).all() for text in texts(page))
        assert all(frame.contains(item.segments).all() for item in page if isinstance(item, Strokes))
        assert all(frame.contains(item.corners).all() for item in page if isinstance(item, Polygons))


@pytest.mark.parametrize("path", [*CASES, *examples.all_examples()], ids=lambda path: path.name)
def test_no_label_collides_or_is_clipped_and_every_joint_and_point_is_named(path):
    document = set_sheet(sc.load(path), paper="A3")
    for case in document.subject.cases:
        view = View(document, case)
        sheet = sheet_of(document, [case])
        assert_tidy(sheet)
        named = {text.owner for text in texts(sheet.pages[0].plate)}
        for figure in view.figures.values():
            for labels in figure.labels:
                if labels.kind in ("joint", "field", "point"):
                    assert {Owner(labels.kind, name) for name in labels.names} <= named


@given(any_truss)
def test_any_drawing_gives_a_tidy_sheet_and_answers_for_all_its_marks(document):
    view = View(document)
    assert_tidy(sheet_of(document))
    for figure in view.figures.values():
        for batch in (*figure.marks, *figure.labels):
            for name in [] if batch.names is None else batch.names[:2]:
                owner = Owner(batch.kind, name)
                assert owner in view.spotlight(owner).owners
                assert view.describe(owner)
                assert not view.can_select(owner) or view.inspect([owner])


@given(any_truss, st.floats(2, 200), st.complex_numbers(max_magnitude=6))
def test_any_part_of_a_figure_at_any_zoom_has_whole_labels_that_do_not_collide(document, scale, focus):
    window = Box(0j, 60 + 50j)
    for figure in View(document).figures.values():
        plate = project(figure, Viewport(scale, focus, window.centre), window)
        assert collisions(plate) == []
        for text in texts(plate):
            assert abs(text.along) == pytest.approx(1) and window.grown(1e-6).contains(text.corners()).all()


def test_a_label_that_stands_nearer_to_another_point_has_a_leader_to_its_own():
    plate = sheet_of(sc.load(TESTS / "cases" / "pratt.json"), ["dead"]).pages[0].plate
    dots = np.concatenate([item.centres for item in plate if item.role == "point"])
    tips = np.concatenate([item.segments[:, 1] for item in plate if item.role == "leader"])
    meant = set(np.abs(tips[:, None] - dots).argmin(axis=1)[np.abs(tips[:, None] - dots).min(axis=1) < 1e-6])
    for text in texts(plate):
        gaps = shapely.distance(
            shapely.Polygon([(c.real, c.imag) for c in text.corners()]), shapely.points(dots.real, dots.imag)
        )
        if text.role == "point-name" and gaps.min() < 3:
            meant.add(gaps.argmin())
    assert len(meant) == len(dots)


def test_nothing_runs_over_the_frame_of_a_tiled_sheet_and_the_warning_is_given_once():
    sheet = sheet_of(set_sheet(sc.load(examples.FIRST.with_name("timber-roof.seileck")), scale=40))
    assert_tidy(sheet)
    assert [places_of(one.text) for one in sheet.warnings if one.key == "tiled"] == [
        {"plan": "Layout plan", "paper": "A4", "scale": "1:40"}
    ]


def test_the_swung_outline_of_a_mechanism_is_on_the_sheet_whole():
    document = build({"A": (0, 0), "B": (6, 4), "C": (12, 0)}, "AB BC", {})
    (ghost,) = (item.segments for item in sheet_of(document).pages[0].plate if item.role == "ghost")
    assert ghost[0, 1] == pytest.approx(ghost[1, 0])


def test_long_names_neither_collide_nor_leave_the_sheet():
    document = sc.rename_bar(sc.rename_joint(king_post(), "C", "W" * 80), "1", "屋" * 80)
    assert_tidy(sheet_of(set_sheet(document, author="M" * 400)))


def test_coinciding_points_share_a_label_and_an_idle_bar_is_marked_zero():
    labels = {(text.role, text.text) for text in texts(sheet_of(king_post()).pages[0].plate)}
    assert {("point-name", "1, 2"), ("idle-text", "0")} <= labels
    assert shared_label(["10", "b", "7", "8", "9", "12"]) == "b, 7–10, 12"


def test_forces_on_one_line_lie_side_by_side_at_their_true_length():
    view = View(girder(8))
    forces, figure = view.solution.forces(), view.figures["force"]
    upper = [name for name, bar in girder(8).subject.members.items() if all("U" in end for end in bar.ends)]
    chord = {bar: figure.marks_of([Owner("bar", bar)])[0] for bar in upper}
    assert (
        len({round(forces[bar], 6) for bar in chord})
        == len({marks.offset.item() for marks in chord.values()})
        == 3
    )
    for bar, marks in chord.items():
        assert abs(np.diff(marks.at).item()) == pytest.approx(-forces[bar])


def test_greyscale_tells_the_three_kinds_of_bar_apart():
    assert PENS["compression"].width >= 2 * PENS["tension"].width
    assert PENS["idle"].dashes and not PENS["tension"].dashes


def test_each_part_can_be_hidden():
    faulty = sc.add_bar(sc.add_joint(sc.add_bar(girder(4), "L1", "U2"), "X", (15, 4)), "U3", "X")
    faulty = on_subject(set_members)(faulty, ["1"], area=1e-3, strength=1e5)
    faulty = on_subject(set_bar_loads)(faulty, "dead", ["1"], "line", (0, -1))
    faulty = View(faulty).operate("lock", [Owner("joint", "U2")]).result
    view = View(View(faulty).with_parts({"bar-names": True}))

    def batches(view):
        return sum(len(figure.marks) + len(figure.labels) for figure in view.figures.values())

    stable = View(View(girder(4)).with_parts({"deflected": True}))
    for part in view.solution.parts:
        shown = stable if part.key == "deflected" else view
        assert batches(View(shown.with_parts({part.key: False}))) < batches(shown), part


def test_the_table_of_widths_is_that_of_the_font():
    font = TTFont(FONT_FILE)
    sample = "Wiñ−0.5°×²Δ–"
    width = sum(font["hmtx"][font.getBestCmap()[ord(character)]][0] for character in sample)
    assert text_width(sample, 1.0) == pytest.approx(width / font["OS/2"].sCapHeight)
