"""Templates with values far from their defaults."""

import contextlib
import math

import pytest

import statics_core as sc
from statics_core.base.errors import InputError
from statics_core.base.report import Severity
from statics_core.document.templates import TEMPLATES
from statics_core.document.view import View
from statics_core.formats import document_file


@pytest.mark.parametrize("name", TEMPLATES)
def test_an_extreme_value_gives_a_document_or_a_sentence(name):
    for parameter in TEMPLATES[name].parameters:
        for value in (0, 1, 2) if parameter.quantity == "number" else (-1e12, 0, 1e-6, 1e12, 1e15):
            document = None
            with contextlib.suppress(InputError):
                document = sc.from_template(name, **{parameter.name: value})
            if document:
                assert document_file.decode(document_file.storable(document))[0] == document


def test_a_very_flat_dome_has_its_rings_on_a_parabola():
    joints = sc.from_template("network-dome", span=1e8, rise=8).subject.joints
    crown = math.hypot(*joints["A1"][:2]) / 0.5e8
    for x, y, z in joints.values():
        assert z == pytest.approx(8 * (1 - (math.hypot(x, y) / 0.5e8) ** 2) / (1 - crown**2), abs=1e-3)
    assert joints["A1"][2] == 8


@pytest.mark.parametrize(
    ("name", "values"),
    [("continuous-beam", {"spans": 300}), ("cross-braced", {"panels": 30}), ("storey-frame", {"wind": 0})],
)
def test_a_template_opens_with_a_construction_that_takes_it(name, values):
    usual = View(sc.from_template(name))
    assert usual.construct(TEMPLATES[name].show).result == usual.document
    view = View(sc.from_template(name, **values))
    assert view.construct(TEMPLATES[name].show).result != view.document
    assert not view.figures["length"].is_empty
    assert all(finding.severity < Severity.FAILURE for finding in view.report.findings)
