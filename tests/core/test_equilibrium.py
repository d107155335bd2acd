"""The check of equilibrium passes what is right and finds what is wrong."""

from pathlib import Path

import pytest
from equilibrium import assert_shown_in_equilibrium, imbalances

import statics_core as sc
from seileck import examples
from statics_core.document.templates import TEMPLATES
from statics_core.document.view import View
from statics_core.subjects import SUBJECTS, subject_of

FILES = [*sorted(Path(__file__).parents[1].glob("fixtures/*/*.seileck")), *examples.all_examples()]
SLIPS = [
    ("king-post", "cases/dead/members/3/N"),
    ("king-post", "cases/dead/reactions/D/force/1"),
    ("gerber-beam", "cases/dead/members/2/M/0"),
    ("gerber-beam", "cases/dead/members/5/V/1"),
    ("three-points", "forces/moment"),
    ("three-points", "forces/second_funicular/corners/1/at/1"),
    ("culmann", "forces/components/1/0"),
    ("cableway", "cable/thrust"),
    ("cableway", "cable/reactions/1/1"),
    ("t-section", "section/centroid/1"),
    ("arch-on-piers", "vault/thrust_line/joints/3/force/1"),
    ("pointed-arch", "vault/thrust_line/joints/1/eccentricity"),
    ("retaining-wall", "pier/joints/5/eccentricity"),
    ("lantern-dome", "dome/cracked/2/force/1"),
    ("lantern-dome", "dome/cracked/8/eccentricity"),
    ("tripod", "cases/dead/members/2/N"),
    ("six-lines", "forces/components/0"),
    ("six-lines", "forces/pitch"),
    ("gruber-piles", "pile_group/lateral/0"),
    ("space-piles", "pile_group/compression/1"),
    ("strip-footing", "footing/ohde/pressures/3"),
    ("pad-footing", "footing/rigid/corner_pressures/2"),
    ("suspension-bridge", "suspension_bridge/points/1/hanger"),
    ("suspension-bridge", "suspension_bridge/points/1/moment"),
]


@pytest.mark.parametrize("name", [*TEMPLATES, *FILES], ids=lambda name: Path(name).name)
def test_every_template_and_saved_file_is_in_equilibrium(name):
    view = View(sc.from_template(name) if name in TEMPLATES else sc.load(name))
    for case in view.solution.views or [None]:
        assert_shown_in_equilibrium(View(view.document, case))
    for construction in () if view.solution.views else view.constructions:
        assert_shown_in_equilibrium(View(view.construct(construction).result))


@pytest.mark.parametrize(("name", "path"), SLIPS)
def test_one_value_that_is_five_per_cent_off_is_found(name, path):
    document = sc.from_template(name)
    holder = result = sc.solve(document).to_dict()
    for step in path.split("/"):
        parent, key = holder, int(step) if isinstance(holder, list) else step
        holder = parent[key]
    parent[key] *= 1.05
    assert imbalances(document, result)


def test_every_subject_has_such_a_slip():
    assert {subject_of(sc.from_template(name).subject).name for name, _ in SLIPS} == {
        one.name for one in SUBJECTS
    }
