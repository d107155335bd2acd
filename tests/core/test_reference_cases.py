"""Structures with known answers, from books and from closed forms."""

import json

import numpy as np
import pytest
from reference import assert_sound
from trusses import TESTS

import statics_core as sc

# Cases from other people's projects may not be copied here. They are run if they lie beside the project.
OTHERS = TESTS.parent.parent / "shared" / "cases" / "public"


def cases_in(folder):
    return sorted(path for path in folder.rglob("*.json") if ".expected" not in path.name)


def is_plane_truss(document):
    members = document.subject.members.values()
    is_plane = all(len(place) == 2 for place in document.subject.joints.values())
    return is_plane and all(member.kind == "bar" for member in members)


def assert_as_expected(path):
    document = sc.load(path)
    expected = json.loads(path.with_suffix(".expected.json").read_text(encoding="utf-8"))
    result = sc.solve(document).to_dict()
    assert (result["redundants"], result["mechanisms"]) == (expected["redundants"], expected["mechanisms"])
    for entry in expected["values"]:
        value = result
        for key in entry["path"].split("/"):
            value = value[key]
        assert np.array(value) == pytest.approx(np.array(entry["value"]), rel=1e-7, abs=1e-9), entry["path"]
    for name, case in result["cases"].items():
        assert ("cannot_carry" in case) == (name in expected.get("cannot_carry", []))
        if "cannot_carry" not in case and is_plane_truss(document):
            assert_sound(document, name, case)


@pytest.mark.parametrize("path", cases_in(TESTS / "cases"), ids=lambda path: path.stem)
def test_a_case_of_our_own(path):
    assert_as_expected(path)


def test_the_cases_of_other_projects():
    if not (paths := cases_in(OTHERS)):
        pytest.skip("the cases of other projects are not in ../shared/cases/public")
    for path in paths:
        assert_as_expected(path)
