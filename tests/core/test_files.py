import errno
import json
import os
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec import Meta
from trusses import RAFTER, TESTS, any_truss, king_post

import statics_core as sc
from statics_core.base.schema import Amount, Name, Pair, Positive, Unfit, convert
from statics_core.base.text import places_of
from statics_core.document.document import history_of, jump, record
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.formats.document_file import VERSION, decode, encode

GOOD = encode(king_post()).decode()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (GOOD[:200], ["cut off", "line"]),
        ("", ["empty"]),
        ("[1, 2]", ["not a Seileck document"]),
        ("%PDF-1.4", ["not a Seileck document"]),
        (GOOD.replace("[3.0, 2.0]", '"up"'), ["joints/C", "list of 2 numbers"]),
        (GOOD.replace("[3.0, 2.0]", "[3.0, NaN]"), ["joints/C", "NaN"]),
        (GOOD.replace("[3.0, 2.0]", "[3.0, 1e999]"), ["joints/C", "∞"]),
        (GOOD.replace("[3.0, 2.0]", "[3.0, true]"), ["joints/C", "true"]),
        (GOOD.replace("[3.0, 2.0]", "[3.0, 0.0]"), ["Member 5", "zero length"]),
        (GOOD.replace('["C", "D"]', '["C", "X"]'), ["Member 5", "unknown joint “X”"]),
        (GOOD.replace('"D": [', '"C": ['), ["joints", '"C" twice']),
        (GOOD.replace('"supports"', '"suports"'), ['"suports"', "Did you mean “supports”"]),
        (GOOD.replace('"force": [', '"forse": ['), ["cases/dead/1", "Did you mean “force”"]),
        (GOOD.replace('"roller"', '"wheel"'), ["supports/B/kind", '"pin"']),
        (GOOD.replace('"kN"', '"kg"'), ["units/force", '"kgf"']),
        (GOOD.replace('"version": 1', '"version": 99'), ["version 99", "Update"]),
        ('{"a":' * 100_000, ["nested too deeply"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_bad_file_gets_one_sentence_with_place_and_cause(content, words):
    Path("bad.seileck").write_text(content, encoding="utf-8")
    with pytest.raises(sc.InputError) as refusal:
        sc.load("bad.seileck")
    message = str(refusal.value)
    assert message.startswith("bad.seileck: ") and "\n" not in message
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("kind", "value", "rule"),
    [
        (Positive, 0, "positive"),
        (Positive, 1e99, "size"),
        (Positive, "1", "number"),
        (Amount, -1, "not-negative"),
        (Annotated[int, Meta(ge=2, le=9)], 2.5, "whole"),
        (Annotated[int, Meta(ge=2, le=9)], 10, "range"),
        (Annotated[float, Meta(gt=0, lt=90)], 90, "range"),
        (Name, " ", "empty"),
        (Name, "two\nlines", "text"),
        (Pair, [1, 2, 3], "list"),
        (Pair, [1, None], "number"),
    ],
)
def test_an_unfit_value_names_the_rule_that_it_breaks(kind, value, rule):
    with pytest.raises(Unfit) as refusal:
        convert(value, kind, ("Load at C",))
    assert refusal.value.rule.key == rule and places_of(refusal.value)["what"] == "“Load at C”"


def test_an_unfit_value_reads_as_a_sentence_about_its_place_or_its_label():
    with pytest.raises(Unfit) as refusal:
        convert({"E": -1.0}, dict[str, Positive], ("Bar 1",))
    assert str(refusal.value) == "E of “Bar 1” must be greater than zero, not −1."
    assert refusal.value.said_of("Modulus", "0 MPa") == "“Modulus” must be greater than zero, not 0 MPa."


junk = st.sampled_from(
    [None, True, -1, 0, 1e308, 1e-300, "", "A", "\n", [], [1], [1, 2], ["A", "A"], {}, {"A": 1}]
)


@given(st.data(), junk)
def test_any_value_in_any_place_is_refused_or_works(data, value):
    stored = holder = json.loads(GOOD)
    while True:
        key = data.draw(st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder))))
        if not (isinstance(holder[key], dict | list) and holder[key] and data.draw(st.integers(0, 3))):
            break
        holder = holder[key]
    holder[key] = value
    try:
        document, _ = decode(json.dumps(stored).encode())
    except sc.InputError as refusal:
        assert str(refusal).endswith(".")
    else:
        assert sheet_of(document).pages


@given(any_truss | st.just(sc.new_document()))
def test_whatever_can_be_saved_opens_again(document):
    assert decode(encode(document)) == (document, [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings_and_line_ends_do_not_matter(encoding):
    text = GOOD.replace("King post", "Hängewerk").replace("\n", "\r\n")
    document, notices = decode(text.encode(encoding))
    assert bool(notices) == (encoding == "cp1252")
    assert document.title == "Hängewerk" and document.subject == king_post().subject


@pytest.mark.parametrize("failing", ["fsync", "replace"])
def test_a_failed_save_leaves_the_old_file_whole(failing, monkeypatch, tmp_path):
    def disk_full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    sc.save(king_post(), "roof.seileck")
    monkeypatch.setattr(os, failing, disk_full)
    with pytest.raises(sc.FileError, match="no space left"):
        sc.save(sc.new_document(), "roof.seileck")
    assert sc.load("roof.seileck") == king_post()
    assert [path.name for path in tmp_path.iterdir()] == ["roof.seileck"]


def test_after_an_edit_by_hand_the_state_rules_and_the_user_is_told():
    moved = record(king_post(), sc.move_joint(king_post(), "C", (3, 3)), "Move")
    stored = json.loads(encode(moved))
    assert history_of(decode(json.dumps(stored, indent=7).encode())[0]).commands
    stored["joints"]["B"] = [8, 0]
    Path("edited.json").write_text(json.dumps(stored), encoding="utf-8")
    with pytest.warns(UserWarning, match="history no longer applies"):
        document = sc.load("edited.json")
    assert document.subject.joints["B"] == (8, 0) and not history_of(document).commands


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_a_file_of_each_version_opens_with_its_whole_history(version):
    document = sc.load(TESTS / "fixtures" / f"version-{version}" / "king-post.seileck")
    history = history_of(document)
    assert 0 < history.position < len(history.commands)
    assert sc.solve(document).forces("dead")["1"] == pytest.approx(RAFTER)
    assert not jump(document, 0).subject.joints
    for position in range(len(history.commands) + 1):
        assert sheet_of(jump(document, position)).pages


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_a_file_of_each_version_with_every_kind_of_content_opens_whole(version):
    path = TESTS / "fixtures" / f"version-{version}" / "everything.seileck"
    document, stored = sc.load(path), json.loads(path.read_text(encoding="utf-8"))
    result = sc.solve(document).to_dict()
    assert {key: value for key, value in json.loads(encode(document)).items() if key in stored} == stored
    assert result["extremes"]["1"]["compression"] == {
        "N": pytest.approx(-79.52e3, rel=1e-4),
        "case": "ULS snow",
    }
    assert document.annotations.underlay.picture in document.pictures
    start = jump(document, 0)
    assert start == sc.from_template("king-post", span=12, depth=3, panels=4, load=0)
    assert jump(start, len(history_of(document).commands)) == document


@pytest.mark.parametrize(
    "path", sorted(TESTS.glob("fixtures/version-*/*.seileck")), ids=lambda path: path.stem
)
def test_every_kept_file_opens_without_loss_at_every_point_of_its_history(path):
    document, notices = decode(path.read_bytes())
    stored, history = json.loads(path.read_text(encoding="utf-8")), history_of(document)
    assert history.commands and not notices
    assert {key: value for key, value in json.loads(encode(document)).items() if key in stored} == stored
    for position in range(len(history.commands) + 1):
        assert View(jump(document, position)).figures
    assert jump(jump(document, 0), history.position) == document


def test_a_stored_default_does_not_cost_the_commands_that_were_undone():
    opened = sc.load(TESTS / "fixtures" / "version-1" / "vault-stating-a-default.seileck")
    undone = jump(record(opened, replace(opened, title="Gate"), "Set title"), 2)
    saved, _ = decode(encode(undone))
    assert jump(saved, 3).title == "Gate" and jump(saved, 1).subject.vault.shown == "least-thrust"
