"""Pile groups, against Gruber's example, the classical constructions, equilibrium and compatibility."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.text import places_of
from statics_core.base.units import Units
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View
from statics_core.formats import load_tests
from statics_core.statics.resolving import _culmann
from statics_core.subjects.piles import cap
from statics_core.subjects.piles.constructions.elastic_centre import inertia
from statics_core.subjects.piles.laws import tested_law as law_of_test
from statics_core.subjects.piles.model import PileInputs

seeds = st.integers(0, 10**6).map(np.random.default_rng)


def group(heads, directions, loads, **law):
    piles = [
        {"head": list(map(float, head)), "direction": list(map(float, way)), **law}
        for head, way in zip(heads, directions, strict=True)
    ]
    return from_state({"pile_group": {"piles": piles, "loads": loads}})


def plane(places, batters, at, force, **law):
    return group(
        [(x, 0) for x in places], [(batter, -1) for batter in batters], [{"at": at, "force": force}], **law
    )


def result(document):
    return sc.solve(document).to_dict()["pile_group"]


def sampled(law, reach, odd=True):
    """A smooth law, at points so close that it cannot be told from the curve."""
    settlements = reach * np.linspace(-odd, 1, 4001) ** 3
    return [[float(at), float(law(at))] for at in settlements]


def showing(document, construction):
    return View(View(document).construct(construction).result)


def by(document, construction):
    return showing(document, construction).report.json()["compression"]


def grubers(**law):
    force = (247.16 * np.array([3, -5]) / np.hypot(3, 5)).tolist()
    return plane([0, 200, 600, 900, 800], [0, 0.2, 0.2, 0.2, -0.2], [400, 500], force, **law)


def test_grubers_example_with_straight_laws():
    document = grubers(stiffness=50, lateral_stiffness=25)
    found = result(document)
    assert found["compression"] == approx([4.938506, 28.259498, 56.842328, 78.279451, 52.882783], abs=1e-6)
    assert found["lateral"] == approx([23.265500, 20.900298, 18.042015, 15.898303, 29.014527], abs=1e-6)
    assert found["cap"]["pole"] == approx([-67.769401, -638.528796]) and found["cap"]["rotation"] == approx(
        -0.00145744, rel=1e-5
    )
    assert by(document, "pole") == approx(found["compression"]) == by(document, "elastic-centre")


def test_grubers_example_with_curved_laws_pass_by_pass():
    axial = sampled(lambda at: np.sign(at) * 12.5 * (np.sqrt(1 + 8 * abs(at)) - 1), 7)
    found = result(
        grubers(law=axial, lateral_law=sampled(lambda at: 12.5 * (np.sqrt(1 + 4 * at) - 1), 4, odd=False))
    )
    assert found["compression"] == approx([0.983570, 32.612277, 56.789328, 70.418219, 59.903292], abs=5e-5)
    assert found["lateral"] == approx([24.333589, 22.034047, 17.765674, 14.118960, 30.963615], abs=5e-5)
    assert [*found["cap"]["move"], found["cap"]["rotation"]] == approx(
        [1.920741, -0.0204453, -0.00564134], rel=5e-5
    )
    assert found["residuals"][:3] == approx([120.670, 27.0914, 1.39968], rel=1e-2)


def test_culmanns_three_directions():
    document = plane([0, 3, 4], [0, -1 / 4, 1 / 3], [2, 1], [150, -900], stiffness=1)
    assert (
        by(document, "culmann") == approx([406.25, 25.769410, 494.105884]) == result(document)["compression"]
    )
    drawn = showing(document, "culmann").working
    assert _culmann(drawn.group.action, drawn.axes, 0).meetings == approx([13j, 3.428571 + 1.714286j])


FIVE = [0, 1, 3, 5, 6], [-0.25, 0.25, 0, 0.25, 0], [3, 2], [400, -2000]


def test_the_elastic_centre():
    document = plane(*FIVE, stiffness=1e5)
    found, drawn = result(document), sc.solve(document).plane
    assert found["elastic_centre"] == approx([2.830435, 4.226087]) and found["cap"]["pole"] == approx(
        [15.835962, 77.529969]
    )
    assert [inertia(drawn, drawn.elastic_centre), drawn.moment_about(drawn.elastic_centre)] == approx(
        [2204680.3, 551.304348]
    )
    assert (
        by(document, "elastic-centre")
        == approx([-86.036941, 830.121597, 320.977228, 733.083713, 245.958957])
        == found["compression"]
    )


def test_a_law_that_differs_in_tension_and_the_curve_up_to_failure():
    law = sampled(lambda at: 1e5 * at / (1 + 1e5 * abs(at) / (1000 if at > 0 else 250)), 0.1)
    document = plane(*FIVE, law=[[-1e6, -250], *law, [1e6, 1000]])
    found = result(document)
    assert found["compression"] == approx(
        [-142.470974, 785.228747, 506.794971, 721.542529, 169.639324], abs=2e-3
    )
    assert found["limit_factor"] == approx(1.364263)
    factors, moves = showing(document, "load-settlement").working.curve.T
    assert factors[-1] == approx(0.999 * 1.364263) and (np.diff(moves) > 0).all()
    move, turn = found["cap"]["move"], found["cap"]["rotation"]
    assert moves[factors == 1] == approx(
        np.dot([move[0] - 2 * turn, move[1] + 3 * turn], FIVE[3]) / np.hypot(*FIVE[3])
    )


def six(**law):
    heads = [(x, y, 0) for x, y in ((2, 1.5), (-2, 1.5), (-2, -1.5), (2, -1.5), (0, 1.5), (0, -1.5))]
    ways = [(1, 0, -4), (-1, 0, -4), (0, -1, -4), (1, 0, -4), (0, 1, -4), (0, 0, -1)]
    return result(
        group(heads, ways, [{"at": [0.3, -0.2, 1], "force": [200, 100, -3000], "moment": [0, 0, 150]}], **law)
    )


def test_the_group_in_space():
    linear = six(stiffness=1e5, lateral_stiffness=5e3)
    assert linear["compression"] == approx(
        [571.633720, 304.100022, 383.701413, 685.066346, 497.512057, 619.684084]
    )
    assert linear["lateral"] == approx([7.521253, 19.997365, 25.932169, 18.050609, 6.727758, 14.885643])
    assert 1e3 * np.array(linear["cap"]["move"] + linear["cap"]["rotation"]) == approx(
        [-0.649583, 2.459234, -5.355135, 0.561138, 0.642072, -0.685568], abs=1e-6
    )
    curved = six(
        law=sampled(lambda at: 1e5 * at / (1 + 100 * abs(at)), 0.03),
        lateral_law=sampled(lambda at: 5e3 * at / (1 + 50 * at), 0.01, odd=False),
    )
    assert curved["compression"] == approx(
        [600.360343, 265.860818, 429.819392, 660.801988, 504.677013, 596.326744], abs=1e-3
    )
    assert curved["lateral"] == approx(
        [15.852479, 20.968410, 26.809969, 25.715126, 6.005662, 16.501501], abs=1e-3
    )
    assert six(stiffness=1)["compression"] == approx(
        [493.054714, 211.309163, 257.694102, 542.875574, 670.004664, 890]
    )


@given(seeds, st.sampled_from([0.3, 0.9, 0.999]))
def test_below_its_limit_any_group_converges_to_equilibrium_and_above_it_none(chance, share):
    count, is_held = chance.integers(7, 14), chance.random() < 0.5
    heads, ways = chance.normal(size=(count, 3)), chance.normal(size=(count, 3)) * 0.3 - [0, 0, 1]
    steps = np.cumsum(
        chance.random((5, 2)) * np.column_stack([np.full(5, 0.01), chance.choice([0, 100, 100], 5)]), axis=0
    )
    law = [[-0.004, -float(chance.choice([5, 60]))], [0, 0], *steps.tolist(), [0.1, float(steps[-1, 1] + 10)]]
    springs = {"law": law, **({"lateral_law": [[0.002, 8], [0.02, 15]]} if is_held else {})}
    at, force = chance.normal(size=3) / 3, chance.normal(size=3) * 10 - [0, 0, 100]

    def loaded(factor):
        return result(
            group(heads, ways, [{"at": at.tolist(), "force": (factor * force).tolist()}], **springs)
        )

    limit = loaded(1)["limit_factor"]
    solution = sc.solve(group(heads, ways, [{"at": at.tolist(), "force": force.tolist()}], **springs))
    assert "compression" not in loaded(1.001 * limit) and solution.cap.load @ solution.limit.motion > 0
    assert share < 0.99 or solution.cap.passes(1.002 * limit) is None
    found, units = loaded(share * limit), ways / np.linalg.norm(ways, axis=1, keepdims=True)
    moves = found["cap"]["move"] + np.cross(found["cap"]["rotation"], heads)
    settlements = (moves * units).sum(axis=1)
    assert found["compression"] == approx(np.interp(settlements, *np.transpose(law)), abs=1e-5)
    sways = moves - settlements[:, None] * units
    amounts = np.linalg.norm(sways, axis=1, keepdims=True)
    forces = np.array(found["compression"])[:, None] * units + is_held * sways / amounts * np.interp(
        amounts, [0, 0.002, 0.02], [0, 8, 15]
    )
    assert np.append(forces.sum(axis=0), np.cross(heads - at, forces).sum(axis=0)) == approx(
        [*(share * limit * force), 0, 0, 0], abs=1e-4
    )


@given(seeds)
def test_the_drawn_constructions_agree_with_the_algebra(chance):
    count = chance.integers(3, 8)
    loads = [
        {
            "at": chance.normal(size=2).tolist(),
            "force": chance.normal(size=2).tolist(),
            "moment": chance.normal(),
        }
    ]
    springs = {"stiffness": 10, **({"lateral_stiffness": 1} if count > 3 else {})}
    document = group(
        chance.normal(size=(count, 2)), chance.normal(size=(count, 2)) * 0.4 - [0, 1], loads, **springs
    )
    for construction in ("elastic-centre", "pole", "culmann")[: 2 + (count == 3)]:
        assert by(document, construction) == approx(result(document)["compression"], rel=1e-5, abs=1e-7)


@pytest.mark.parametrize(
    ("document", "reason"),
    [
        (
            plane([0, 1, 2], [0, 0, 0], [1, 0], [5, -100], stiffness=1),
            "shifts along (1, 0). No pile resists that.",
        ),
        (
            plane([-1, 1], [-1, 1], [0, 3], [5, -100], stiffness=1),
            "turns about the point (0, 1). No pile resists that.",
        ),
        (plane([0, 2], [0, 0], [1, 0], [0, -250], law=[[0.01, 100]]), "only 80 %"),
        (
            plane([0, 2], [0, 0], [3, 0], [0, -10], law=[[0.01, 100]]),
            "lifts off pile 1, whose law takes no tension",
        ),
    ],
)
def test_a_group_that_cannot_carry_its_load_says_why(run, document, reason):
    sc.save(document, "piles.seileck")
    status, _, errors = run("solve piles.seileck")
    assert status == 1 and reason in errors and "compression" not in result(document)
    assert run("export piles.seileck -o piles.svg")[0] == 1


def test_upright_piles_carry_an_upright_load():
    document = plane([0, 1, 2], [0, 0, 0], [1.5, 0], [0, -120], stiffness=1)
    assert result(document)["compression"] == approx([10, 40, 70]) == by(document, "elastic-centre")


def test_what_has_not_converged_is_no_result(monkeypatch):
    monkeypatch.setattr(cap, "_MOST_PASSES", 1)
    document = sc.from_template("gruber-piles")
    (finding,) = sc.solve(document).findings([])
    assert finding.key == "not-converged" and result(document)["cannot_carry"] in finding.text
    assert {row[1] for row in View(document).report.tables[0].rows()} == {"–"}


@pytest.mark.parametrize(
    "text",
    [
        "0 0\n2.5 300\n8 600\n6 0\n20 700",
        "Pile 7, test of May\n\nTime;Load [MN];Settlement "
        "[cm]\n9:00;0,3;0,25\n9:30;0,6;0,7\n9:45;0,6;0,8\n10:00;0,7;2\n10:30;0,65;3",
        "Load (kN)\tDisplacement (mm)\r\n300\t-2.5\r\n600\t-8\r\n700\t-20\r\n",
        "step,s,P\n,mm,kN\n1,2.5,300\n2,8,600\n3,20,700",
    ],
)
def test_a_load_test_is_read_as_it_comes_and_the_tension_branch_stays(text):
    law, _ = law_of_test(load_tests.read_text(text, Units()), ((-0.01, -50), (0.5, 9)), Units())
    assert law == ((-0.01, -50), (0, 0), (0.0025, 300), (0.008, 600), (0.02, 700))


def test_a_damaged_first_row_of_a_load_test_is_not_taken_for_a_heading():
    with pytest.raises(sc.InputError, match='line 2, column settlement holds "n/a"'):
        load_tests.read_text("s [mm],Q [kN]\nn/a,250\n12,500\n30,600\n", Units())


@pytest.mark.parametrize(
    ("law", "fault"),
    [
        ({}, "either “stiffness” or “law”"),
        ({"law": [[0.01, 100], [0.02, 90]]}, "must not fall"),
        ({"law": [[0.02, 100], [0.01, 200]]}, "must grow"),
        ({"law": [[0, 10], [0.01, 200]]}, "no force at zero"),
        ({"stiffness": 1, "lateral_law": [[-1, -1]]}, "starts at zero"),
    ],
)
def test_bad_laws_are_refused(law, fault):
    with pytest.raises(sc.InputError, match=fault) as refusal:
        plane([0], [0], [0, 0], [0, -1], **law)
    assert places_of(refusal.value)["pile"] == 1


def test_every_number_says_what_it_measures():
    assert not list(undeclared_numbers(PileInputs))


def test_a_classical_construction_that_cannot_be_made_leaves_the_result_and_the_reason():
    document = plane([0, 1, 2, 3], [-0.2, 0, 0.1, 0.3], [1.5, 0], [0, -120], stiffness=1e5)
    view = showing(document, "culmann")
    (obstacle,) = (finding for finding in view.findings if finding.key == "cannot-construct")
    assert "this group has 4" in obstacle.text and not view.figures["force"].is_empty
    assert view.report.tables[0].rows() == View(document).report.tables[0].rows()


def test_a_file_in_space_cannot_ask_for_a_plane_construction():
    state = to_state(sc.from_template("space-piles"))
    state["pile_group"]["shown"] = "culmann"
    with pytest.raises(sc.InputError, match="culmann"):
        from_state(state)
