import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from trusses import RAFTER, any_truss, build, grid_points, king_post, on_subject

import statics_core as sc
from statics_core.base.geometry import Similarity
from statics_core.base.proximity import near_pairs
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import from_state, to_state, with_subject
from statics_core.document.view import View
from statics_core.formats.document_file import decode, encode
from statics_core.subjects.structure.editing import copying, joining

HELD = {"A": "pin", "B": "roller"}


def everything(structure):
    return [
        *(Owner("joint", name) for name in structure.joints),
        *(Owner("bar", name) for name in structure.members),
    ]


def resultant(document):
    """Force, and moment about the origin, of what reaches the joints."""
    case = sc.solve(document).load_case("dead")
    return case.loading.forces.sum(), (case.truss.places.conj() * case.loading.forces).imag.sum()


def remedied(document, key):
    view = View(document)
    remedies = {finding.remedy.key: finding.remedy for finding in view.findings if finding.remedy}
    result = view.remedied(remedies[key]).result
    assert not any(finding.remedy for finding in View(result).findings)
    return result


def test_a_bar_that_ends_on_another_splits_it_and_one_through_joints_is_joined_to_them():
    triangle = build({"A": (0, 0), "B": (6, 0), "C": (3, 2)}, "AC CB AB", HELD, {"C": (0, -10)})
    structure, _ = joining.draw_bar(triangle.subject, 3 + 2j, 3 + 0j)
    assert ["".join(bar.ends) for bar in structure.members.values()] == ["AC", "CB", "AD", "DB", "CD"]
    with pytest.raises(sc.InputError) as refusal:
        joining.draw_bar(structure, 0j, 6 + 0j)
    assert places_of(refusal.value) == {"count": 2, "bars": "3 and 4", "start": "A", "end": "B"}
    longer, added = joining.draw_bar(structure, -2 + 0j, 8 + 0j)
    assert [longer.members[bar].ends for bar in added] == [("E", "A"), ("B", "F")]


@given(st.integers(2, 5), st.floats(0, 6), st.floats(0, 3), st.floats(3, 6), st.booleans())
def test_dividing_a_loaded_bar_keeps_the_resultant(pieces, at, start, end, doubled):
    loads = [
        {"member": "2", "at": at, "force": [1, -4]},
        {"member": "2", "line": [0, -2], "line_end": [1, -5], "from": start, "to": end},
        {"member": "2", "wind": 1},
    ]
    bars = build({"A": (0, 0), "B": (3.6, 4.8)}, "AB BA", HELD)
    document = from_state({**to_state(bars), "cases": {"dead": loads}, "spacing": 2})
    single = on_subject(joining.without_doubles)(document) if doubled else sc.remove(document, bars=["1"])
    divided = on_subject(joining.divide_bars)(single, single.subject.members, pieces)
    assert len(divided.subject.members) == pieces
    assert resultant(divided) == pytest.approx(resultant(document), abs=1e-9)


def test_crossing_bars_are_joined_only_on_request():
    square = build({"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}, "AB BC CD DA AC BD", HELD)
    joined = joining.join_crossings(square.subject, "56")
    assert (joined.joints["E"], len(joined.joints), len(joined.members)) == ((2, 1.5), 5, 8)
    with pytest.raises(sc.InputError, match="bars that cross"):
        joining.join_crossings(square.subject, "12")


def test_each_slip_has_a_remedy_that_gives_the_king_post():
    joints = king_post().subject.joints
    for slipped, key in (
        (build(joints, "AC CB AD DB CD CA AB", HELD, {"C": (0, -10)}), "keep-one"),
        (build(joints, "AC CB AB CD", HELD, {"C": (0, -10)}), "join"),
        (build({**joints, "E": (3.004, 2)}, "AC EB AD DB CD", HELD, {"E": (0, -10)}), "merge"),
        (build({**joints, "E": (3, 2)}, "AC EB AD DB CD", HELD, {"E": (0, -10)}), "merge"),
    ):
        assert sorted(sc.solve(remedied(slipped, key)).forces().values()) == pytest.approx(
            [RAFTER, RAFTER, 0, 7.5, 7.5]
        )


def test_half_a_truss_and_its_mirror_image_make_a_whole_one_with_one_ridge_load():
    half = build(
        {"A": (0, 0), "C": (3, 2), "D": (3, 0)}, "AC AD CD", {"A": 60}, {"C": (0, -10), "A": (2, 0)}
    ).subject
    whole, new = copying.insert(
        half, copying.extract(half, everything(half)), [Similarity.mirror(3 + 0j, 3 + 1j)]
    )
    assert new == [Owner("joint", "B"), Owner("bar", "4"), Owner("bar", "5")]
    assert whole.joints["B"] == (6, 0) and whole.supports["B"].angle == 120
    assert {load.joint: load.force for load in whole.cases["dead"]} == {
        "C": (0, -10),
        "A": (2, 0),
        "B": (-2, 0),
    }


def test_an_array_of_a_panel_shares_its_posts():
    panel = build({"A": (0, 0), "B": (3, 0), "C": (3, 4), "D": (0, 4)}, "AB BC CD DA AC", {}).subject
    girder, _ = copying.insert(panel, panel, [Similarity(0j, 3 * step + 0j) for step in range(1, 10)])
    assert (len(girder.joints), len(girder.members)) == (22, 41)


def test_turning_by_a_right_angle_is_exact_and_scaling_leaves_the_forces():
    structure = king_post().subject
    assert copying.transform(structure, structure.joints, Similarity(factor=1j)).joints["C"] == (-2, 3)
    larger = with_subject(king_post(), copying.transform(structure, structure.joints, Similarity(factor=2.5)))
    assert sc.solve(larger).forces() == pytest.approx(sc.solve(king_post()).forces())


@given(any_truss, grid_points, grid_points, st.randoms())
def test_whatever_these_edits_make_can_be_saved_opened_and_shown(document, first, second, random):
    structure, first, second = document.subject, complex(*first), complex(*second)
    chosen = random.sample(everything(structure), 2)
    bars, joints = [name for kind, name in chosen if kind == "bar"], copying.joints_of(structure, chosen)
    for edit in (
        lambda: joining.draw_bar(structure, first, second)[0],
        lambda: joining.join_crossings(structure, structure.members),
        lambda: joining.divide_bars(structure, bars, 2),
        lambda: joining.merge_joints(structure, dict.fromkeys(joints[1:], joints[0])),
        lambda: copying.transform(structure, joints, Similarity(first, second)),
        lambda: copying.insert(
            structure, copying.extract(structure, chosen), [Similarity.mirror(first, second)]
        )[0],
    ):
        edited = document
        with contextlib.suppress(sc.InputError):
            edited = with_subject(document, edit())
        assert decode(encode(edited))[0] == edited and View(edited).figures


@given(st.lists(grid_points, max_size=40), st.sampled_from([0, 1, 2.5]))
def test_near_pairs_are_those_that_comparing_all_would_find(places, tolerance):
    points = np.array([complex(*place) for place in places], dtype=complex)
    wanted = [
        [i, j]
        for i in range(len(points))
        for j in range(i + 1, len(points))
        if abs(points[i] - points[j]) <= tolerance + 1e-9
    ]
    assert near_pairs(points, tolerance + 1e-9).tolist() == wanted
