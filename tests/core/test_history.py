import contextlib
import hashlib
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from trusses import forces, girder, grid_points, king_post, on_subject

import statics_core as sc
from statics_core.document.document import history_of, jump, record, set_sheet, set_title, to_state
from statics_core.formats.document_file import decode, encode
from statics_core.subjects.structure.editing import loading

joints, bars, cases = st.sampled_from("ABCDE"), st.sampled_from("123456"), st.sampled_from(["dead", "wind"])
any_edit = st.one_of(
    st.tuples(st.just(sc.add_joint), joints, grid_points),
    st.tuples(st.just(sc.move_joint), joints, grid_points),
    st.tuples(st.just(sc.add_bar), joints, joints),
    st.tuples(st.just(sc.rename_joint), joints, joints),
    st.tuples(st.just(sc.rename_bar), bars, bars),
    st.tuples(st.just(sc.set_load), cases, joints, forces),
    st.tuples(st.just(sc.set_support), joints, st.sampled_from(["pin", "roller"])),
    st.tuples(st.just(on_subject(loading.rename_case)), cases, cases),
    st.tuples(st.just(on_subject(loading.remove_case)), cases),
    st.tuples(st.just(lambda document, name: sc.remove(document, joints=[name])), joints),
    st.tuples(st.just(lambda document, name: sc.remove(document, bars=[name])), bars),
    st.tuples(
        st.just(lambda document, paper: set_sheet(document, paper=paper)), st.sampled_from(["A4", "A3"])
    ),
    st.tuples(
        st.just(lambda document, pole: on_subject(loading.choose_funicular)(document, "dead", 0, pole=pole)),
        forces,
    ),
    st.tuples(st.just(set_title), st.text("ab<&", max_size=3)),
)


def in_order(document):
    return json.dumps(to_state(document))


@given(st.lists(any_edit, max_size=14), st.randoms())
def test_every_state_comes_back_with_its_order_after_saving_and_opening(steps, random):
    document = king_post()
    states = [in_order(document)]
    for edit, *arguments in steps:
        with contextlib.suppress(sc.InputError):
            document = record(document, edit(document, *arguments), "edit")
        if history_of(document).position == len(states):
            states.append(in_order(document))
        assert in_order(document) == states[-1]
    for position in random.choices(range(len(states)), k=5):
        document, notices = decode(encode(document))
        document = jump(document, position)
        assert in_order(document) == states[position] and not notices


def test_a_new_command_drops_what_was_undone():
    first = record(king_post(), set_title(king_post(), "one"), "first")
    undone = jump(first, 0)
    history = history_of(record(undone, set_title(undone, "two"), "second"))
    assert [command.name for command in history.commands] == ["second"]


def test_a_command_stores_only_what_it_changed():
    document = girder(200)
    for edited in (sc.move_joint(document, "U7", (21, 5)), sc.set_load(document, "dead", "L9", (1, -2))):
        growth = len(encode(record(document, edited, "edit"))) - len(encode(document))
        assert growth < 500


def test_a_script_keeps_the_history_and_adds_one_command():
    sc.save(record(king_post(), set_title(king_post(), "Roof"), "Set title"), "roof.seileck")
    sc.save(sc.move_joint(sc.load("roof.seileck"), "C", (3, 2.5)), "roof.seileck")
    reopened = sc.load("roof.seileck")
    assert [command.name for command in history_of(reopened).commands] == ["Set title", "Edit by script"]
    assert jump(reopened, 0) == king_post()


@pytest.mark.parametrize("name", ["king-post", "dome"])
def test_a_long_history_survives_other_spacing_and_spelling_but_no_change_of_a_value(name):
    """The dome's commands hold a count, which the short way of checking the hash does not foresee."""
    first = document = sc.from_template(name)
    for step in range(150):
        edited = sc.from_template(name, span=20 + step / 7, **{"pieces": 2 + step} if name == "dome" else {})
        document = record(document, set_title(edited, f'Träger "{step}" 🏠'), "Ändern")
    content = encode(document)
    stored = json.loads(content)
    as_floats = json.loads(
        json.dumps([to_state(document), 150, stored["history"]["commands"]]), parse_int=float
    )
    assert stored["history"]["hash"] == hashlib.sha256(json.dumps(as_floats).encode()).hexdigest()
    for text in (content, json.dumps(stored, indent=1).encode(), content.replace(b".0,", b",")):
        opened, notices = decode(text)
        assert not notices and jump(opened, 0) == first
    assert "edited outside" in decode(content.replace(b'\\"77', b'\\"78', 1))[1][0]
