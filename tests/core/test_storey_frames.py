"""The approximate methods for wind, against Pohl's table and equilibrium."""

import numpy as np
import pytest
from frames import frame_of, storey_frames
from hypothesis import given
from pytest import approx
from trusses import case_file

from statics_core.document.view import View
from statics_core.subjects.structure.constructions.wind import APPROXIMATIONS
from statics_core.subjects.structure.constructions.wind_forces import errors_of, witmer_shears


def approximated(document, method):
    return View(View(document).construct(method).result).working


def column_shears(found):
    return np.diff(found.forces.columns)[..., 0] / found.frame.heights[:, None]


def test_pohls_table():
    found = approximated(case_file("storey-frame-rigid"), "cantilever-method")
    normal, columns, beams = found.forces
    table = np.array([found.wind.moments, *normal.T[:2], *beams[:, :2, 0].T, *columns[:, :2, 1].T])
    assert table[:, 9] == approx([13.5, 0.438673, 0.476429, 1.316019, 4.117961, 1.316019, 5.433981], rel=2e-6)
    assert table[:, 7] == approx([121.5, 3.948058, 4.287864, 6.580097, 20.589806, 3.948058, 16.301942])
    assert table[:, 0] == approx([1323, 42.989966, 46.690079, 22.372329, 70.005341, 10.528155, 43.471845])
    assert table[:, 0] == approx([1323, 42.9, 46.8, 22.35, 70.06, 10.52, 43.49], rel=0.003)
    assert column_shears(found)[0, :2] == approx([4.711960, 17.788040])
    assert -columns[0, :2, 0] == approx([17.743605, 63.256395])
    assert found.frame.exact.beams[9, 0, 0] == approx(1.474088)


def test_the_portal_method_on_pohls_frame():
    normal, _, beams = approximated(case_file("storey-frame-rigid"), "portal-method").forces
    assert (*normal[0], *beams[0, :2, 0]) == approx((63, 0, 0, -63, 32.785714, 49.178571))


def test_witmers_k_percentages():
    found = approximated(case_file("storey-frame-comparison"), "witmer")
    assert witmer_shears(found.frame)[:2] == approx([0.633141, 1.341634])
    assert found.forces.normal[0, 1] / found.forces.normal[0, 0] == approx(1.119013)


@pytest.mark.parametrize("method", [one.name for one in APPROXIMATIONS])
@given(storey_frames())
def test_every_approximation_is_in_equilibrium_like_the_exact_forces(method, document):
    found = approximated(document, method)
    frame, shears = found.frame, found.wind.shears
    overturning = frame.loads @ (frame.levels[1:] - frame.levels[0])
    for normal, columns, beams in (found.forces, frame.exact):
        assert np.diff(columns).sum(axis=(1, 2)) / frame.heights == approx(shears)
        assert normal.sum(axis=1) == approx(0, abs=1e-8)
        assert -columns[0, :, 0].sum() - normal[0] @ frame.lines == approx(overturning)
        from_beams = np.pad(beams[..., 0], ((0, 0), (0, 1))) - np.pad(beams[..., 1], ((0, 0), (1, 0)))
        assert columns[..., 1] - np.pad(columns[1:, :, 0], ((0, 1), (0, 0))) == approx(from_beams, abs=1e-8)


def test_shear_sharing_is_exact_for_rigid_beams_above_the_ground_storey():
    document = frame_of([5, 7], [4, 3, 3], [5, 5, 3], beam=lambda: 1e3, area=1e5)
    found = approximated(document, "shear-sharing")
    assert errors_of(found.forces, found.frame).columns[1:] == approx(0, abs=1e-5)
    assert np.abs(errors_of(found.forces, found.frame).columns[0]) == approx(0.2, abs=1e-5)


def test_with_equal_bays_the_portal_method_gives_inner_columns_double_shear():
    found = approximated(frame_of([6, 6, 6], [3.5, 3.5], [20, 10]), "portal-method")
    assert column_shears(found) == approx(np.outer([30, 10], [1, 2, 2, 1]) / 6)
