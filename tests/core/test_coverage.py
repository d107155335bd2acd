"""Whatever a table or a look at one load case leaves out is said beside it."""

import pytest
from frames import chain
from msgspec.structs import replace
from samples import INPUTS
from trusses import king_post

import statics_core as sc
from statics_core.base.report import Severity
from statics_core.document.document import with_subject
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.drawing.plate import Text
from statics_core.subjects.structure.editing import roofs
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.editing.roofs import Face
from statics_core.subjects.structure.model.choices import TrainChoice

BRIDGE = sc.load(INPUTS / "train-left-out.seileck")


def written_on(page):
    return " ".join(item.text for item in page.plate if isinstance(item, Text))


def warnings_of(findings):
    return [finding.text for finding in findings if finding.severity is Severity.WARNING]


def sized(document, largest_force):
    """Every bar is fully used by this force, and does not buckle."""
    section = {"area": 1.0, "strength": float(largest_force), "modulus": 2e8, "second_moment": 1.0}
    members = {name: replace(member, **section) for name, member in document.subject.members.items()}
    return with_subject(document, replace(document.subject, members=members))


def test_the_extremes_name_the_train_and_the_case_in_no_combination():
    lamp, train = warnings = sc.solve(BRIDGE).to_dict()["warnings"]
    assert "lamp" in lamp and "moving load" in train
    (extremes,) = View(BRIDGE).report.summaries
    assert warnings_of(extremes.notes()) == warnings == warnings_of(View(BRIDGE, "ULS").findings)
    last = written_on(sheet_of(BRIDGE).pages[-1])
    assert lamp in last and train in last


@pytest.mark.parametrize("template", ["king-post", "simple-beam", "network-dome"])
def test_every_kind_of_extremes_names_a_case_in_no_combination(template):
    document = sc.from_template(template)
    loads = next(iter(document.subject.cases.values()))
    cases, combinations = {"one": loads, "two": loads, "empty": ()}, {"ULS": {"one": 1.0, "two": 0.0}}
    document = with_subject(document, replace(document.subject, cases=cases, combinations=combinations))
    (warning,) = warnings_of(View(document).report.summaries[0].notes())
    assert "load case two:" in warning and warning in sc.solve(document).to_dict()["warnings"]


def test_the_extremes_name_a_case_that_cannot_be_carried():
    document = sc.set_support(sc.set_load(king_post(), "wind", "C", (5, 0)), "A", "roller")
    (warning,) = warnings_of(View(document).report.summaries[0].notes())
    assert "load case wind" in warning


@pytest.mark.parametrize("template", ["king-post", "network-dome"])
def test_an_overload_in_another_combination_is_warned_of(template):
    document = sc.from_template(template)
    case = next(iter(document.subject.cases))
    document = with_subject(document, replace(document.subject, cases={case: document.subject.cases[case]}))
    document = sized(document, 1.2 * max(map(abs, sc.solve(document).forces().values())))
    assert not warnings_of(View(document).findings)
    combined = with_subject(document, replace(document.subject, combinations={"ULS": {case: 1.5}}))
    (warning,) = warnings_of(View(combined, case).findings)
    assert "ULS (up to 125 %)" in warning
    assert "ULS (up to 125 %)" in written_on(sheet_of(combined, [case]).pages[0])
    assert len(warnings_of(View(combined, "ULS").findings)) == 1


def test_an_overload_is_marked_and_called_a_sketch_check_in_both_tables():
    shown = View(sized(BRIDGE, 13), "ULS").report
    check = next(table for table in shown.tables if table.key == "sketch-check")
    for table in (check, *shown.summaries):
        assert [row[-2:] for row in table.rows()][-2:] == [("78 %", ""), ("104 %", "!")]
        assert "sketch check" in " ".join([table.caption, *(note.text for note in table.notes())]).lower()


def test_an_overload_at_any_position_of_the_train_is_warned_of():
    away = choosing(sized(BRIDGE, 80).subject, train=TrainChoice(position=0.5))
    (warning,) = warnings_of(View(with_subject(BRIDGE, away), "moving load").report.findings)
    assert "bars 1, 2 and 5" in warning and "125 %" in warning


@pytest.mark.parametrize("permanent", [None, "dead"])
def test_each_table_of_the_moving_load_says_whether_it_has_the_dead_load(permanent):
    document = with_subject(BRIDGE, choosing(BRIDGE.subject, train=TrainChoice(permanent=permanent)))
    said = {table.title: table.notes()[-1].text for table in View(document).report.tables[:4]}
    including = {title for title, note in said.items() if "without dead load" not in note}
    assert including == ({"Envelope", "Supports"} if permanent else set())


PORTAL = chain([(0, 0), (0, 4), (5, 6), (10, 4), (10, 0)], {"A": "fixed", "E": "fixed"}).subject


@pytest.mark.parametrize("among", [set(), set("1234")])
def test_wind_finds_the_walls_and_presses_on_them_from_outside(among):
    assert roofs.wind_faces(PORTAL, True, among) == {
        Face.WINDWARD_WALL: {"1": 1},
        Face.WINDWARD_SLOPE: {"2": 1},
        Face.LEEWARD_SLOPE: {"3": 1},
        Face.LEEWARD_WALL: {"4": -1},
    }
    assert roofs.wind_faces(PORTAL, False, among)[Face.WINDWARD_WALL] == {"4": -1}


def test_inner_columns_are_sheltered_and_a_flat_roof_is_found():
    frame = sc.from_template("storey-frame").subject
    left, right = (pick(x for x, _ in frame.joints.values()) for pick in (min, max))
    top = max(y for _, y in frame.joints.values())

    def lying_at(axis, value):
        return {
            name
            for name, one in frame.members.items()
            if {frame.joints[end][axis] for end in one.ends} == {value}
        }

    assert {face: set(members) for face, members in roofs.wind_faces(frame, True, set()).items()} == {
        Face.WINDWARD_WALL: lying_at(0, left),
        Face.FLAT_ROOF: lying_at(1, top),
        Face.LEEWARD_WALL: lying_at(0, right),
    }


def test_displacements_are_in_millimetres_or_inches():
    post = sc.load(INPUTS / "post-that-buckles.seileck")
    for document, unit, shortening in (
        (post, "mm", "−3.333"),
        (sc.convert_units(post, "ft", "kip"), "in", "−0.1312"),
    ):
        moves = next(table for table in View(document).report.tables if table.title == "Moves")
        assert (moves.columns[2].unit, moves.row(1)[2]) == (unit, shortening)
