"""Vaults against Föppl's and Heinzerling's examples, closed forms and equilibrium."""

import json
import math
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st
from masonry import (
    barrel,
    finding,
    hemisphere,
    moved_vault,
    operated,
    pairs,
    pier,
    result,
    semicircle,
    shown,
    vault,
)
from pytest import approx
from sampling import usually
from scipy.optimize import brentq

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.geometry import cross
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View
from statics_core.subjects.masonry.joints import Joints, ThrustLine
from statics_core.subjects.masonry.limits import LineFamily
from statics_core.subjects.masonry.vault.arch import Arch
from statics_core.subjects.masonry.vault.model import VaultInputs
from statics_core.subjects.masonry.vault.shapes import recut


def test_edge_pressures():
    joints = Joints(np.zeros(4, complex), np.full(4, 0.9j), 1.0)
    line = ThrustLine(joints, np.full(4, 600 + 0j), -600 * np.array([0.1, 0.15, 0.25, 0.46]))
    assert line.pressures == approx([1111.111, 1333.333, 2000, math.nan], nan_ok=True)
    assert line.bearing_depths[2] == approx(0.6) and line.opens.tolist() == [False, False, True, True]


def test_the_barrel_vault_through_three_points():
    solution = sc.solve(barrel(12, through=[{"joint": joint, "share": 0.5} for joint in (0, 6, 12)]))
    weights = [24.83333, 28.16667, 34.83333, 44.83333, 58.16667, 74.83333]
    assert -solution.arch.weights.forces.imag[6:] == approx(weights)
    assert solution.line.points.imag[7:] == approx([3.390303, 3.203106, 2.8641, 2.332766, 1.552377, 0.45])
    assert (solution.line.forces[0].real, abs(solution.line.forces[-1])) == approx((205.6667, 335.9726))


def test_the_limits_of_the_barrel_vault():
    found = result(barrel(600))
    assert [found["min_thrust"], found["max_thrust"]] == approx([157.5079, 291.4286], rel=2e-5)
    assert found["middle_third"] == approx([195.5016, 216], rel=2e-5)


def test_the_elastic_line_of_the_barrel_vault():
    """Its joints are square to the axis, and its loads are those between vertical cuts."""
    across = np.linspace(-6, 6, 1201)
    middles, ways = across + 3j * (1 - across**2 / 36), 1 - 1j * across / 6
    halves = 0.45j * ways / np.abs(ways) ** (2 / 3)
    forces = np.column_stack(
        [np.ones(1201), np.full(1201, 1j), np.zeros(1201), -1j * (24 * across + 5 * across**3 / 9)]
    )
    couples = np.column_stack([middles.imag, -across, np.ones(1201), 12 * across**2 + 5 * across**4 / 36])
    family = LineFamily(Joints(middles - halves, middles + halves, 1.0), forces, couples)
    for whole, thrust, offsets in (
        (False, 195.4286, (-0.0789474, -0.210526)),
        (True, 178.2511, (0.00981144, -0.423547)),
    ):
        line = family.line(family.elastic(whole))
        assert line.forces[0].real == approx(thrust, rel=1e-5)
        assert -line.couples[[600, 0]] / thrust == approx(offsets, abs=2e-5)


def test_the_least_thickness_of_a_semicircular_arch():
    def margin(thickness):
        return Arch(semicircle(1, thickness).subject.vault).safest[0] - 1

    least = brentq(margin, 0.09, 0.12, xtol=1e-7)
    assert least == approx(0.107478, abs=5e-6)
    assert sc.solve(semicircle(1, 0.1076)).stands and not sc.solve(semicircle(1, 0.1074)).stands
    falling = result(semicircle(1, 0.107))
    assert {(abs(one["joint"] - 180) / 2, one["face"]) for one in falling["opens"]} == {
        (0, "extrados"),
        (54.5, "intrados"),
        (90, "extrados"),
    }
    assert Arch(semicircle(1, 0.32369).subject.vault).safety == approx(3, rel=1e-4)


def test_least_and_greatest_thrust_of_a_semicircle():
    found = result(semicircle(5, 1))
    assert (found["min_thrust"], found["max_thrust"]) == approx((48.39374, 79.9705), rel=5e-5)
    for key, angle in (("min_hinges", 60.41), ("max_hinges", 28.77)):
        assert next(abs(one["joint"] - 180) / 2 for one in found[key] if one["face"] == "intrados") == approx(
            angle, abs=0.5
        )


def test_a_flat_arch_has_no_greatest_thrust_and_a_slippery_one_falls(run):
    across = np.linspace(0, 3, 7)
    found = result(vault(across, across + 0.5j))
    assert (found["min_thrust"], found["max_thrust"], found["safety_factor"]) == (
        approx(10 * 9 / 8 / 0.5),
        None,
        None,
    )
    sc.save(semicircle(5, 1, 36, friction=10), "slippery.seileck")
    status, output, errors = run("solve slippery.seileck --json")
    assert status == 1 and not json.loads(output)["vault"]["stands"] and "so it slides" in errors


@st.composite
def arches(draw):
    name = draw(
        st.sampled_from(
            ["semicircular-arch", "segmental-arch", "pointed-arch", "basket-arch", "arch-on-piers"]
        )
    )
    state = to_state(
        sc.from_template(
            name, thickness=draw(st.sampled_from([0.3, 0.8, 1.5])), voussoirs=draw(st.integers(4, 15))
        )
    )
    loads = [
        {
            "at": draw(st.integers(-3, 3)) + 0.1,
            "force": [draw(st.sampled_from([0, 0, 5])), -draw(st.integers(1, 30))],
        },
        {"line": draw(st.integers(1, 9)), "to": 1},
    ]
    own = state["vault"] | {
        "loads": loads[: draw(st.integers(0, 2))],
        "friction": draw(st.sampled_from([None, 25, 40])),
    }
    return from_state({"vault": own})


few = usually(30)


@few
@given(arches())
def test_the_collapse_load_does_the_work_of_its_mechanism_and_a_little_more_is_too_much(document):
    solution = sc.solve(document)
    worst, weights = solution.arch.worst, solution.arch.weights
    assume(worst and math.isfinite(worst.load))
    stones = worst.limit.beds[0] + np.arange(len(weights.forces))
    shifts, turned = (worst.limit.moves(stones, np.full(len(stones), weights.origin + arm)) for arm in (0, 1))
    work = (weights.forces * shifts.conjugate()).real + weights.moments * (turned - shifts).imag
    sinking = -worst.limit.moves(stones[worst.stone], complex(worst.at)).imag
    for side, standing in solution.piers.items():
        # Each course weighs what its bed joint carries more than the one above.
        courses = np.arange(len(standing.levels))
        rows = stones[0] - 1 - courses if side == "left" else stones[-1] + 1 + courses
        loads = [own[Owner("weight", "")] for own in standing.above]
        forces = np.diff([0, *(one.force for one in loads)])
        moments = np.diff([0, *(one.about(0j) for one in loads)])
        shifts, turned = (worst.limit.moves(rows, np.full(len(rows), complex(arm))) for arm in (0, 1))
        work = np.append(work, (forces * shifts.conjugate()).real + moments * (turned - shifts).imag)
    assert worst.load * sinking == approx(-work.sum(), rel=1e-5)
    on_its_stone = worst.at + 1e-6 * (weights.backs[worst.stone :][:2].real.mean() - worst.at)
    for factor in (0.999, 1.001):
        state = to_state(document)["vault"]
        loads = [*state.get("loads", ()), {"at": float(on_its_stone), "force": [0, -factor * worst.load]}]
        assert sc.solve(from_state({"vault": state | {"loads": loads}})).stands == (factor < 1)


@few
@given(
    arches(),
    st.sampled_from(
        ["thrust-line", "least-thrust", "greatest-thrust", "elastic-line", "collapse", "needed-load"]
    ),
)
def test_any_arch_is_shown_and_the_whole_of_it_is_in_equilibrium(document, name):
    view = shown(document, name)
    steps, solution = view.playback.steps, view.solution
    assert all(
        np.isfinite(figure.anchors()).all()
        for step in (0, 3, len(steps))
        for figure in view.at_step(step).figures.values()
    )
    assert json.dumps(
        [solution.to_dict(), view.report.json(), [table.rows() for table in view.report.tables]],
        allow_nan=False,
    )
    own, line = solution.vault, solution.line
    if name != "collapse" and not (own.loads or own.fill) and np.isfinite(line.usage).all():
        ring = shapely.Polygon(pairs(line.joints.outline))
        weight = -1j * own.unit_weight * ring.area
        assert line.forces[-1] - line.forces[0] == approx(weight)
        moments = cross(line.points[[0, -1]], line.forces[[0, -1]]) @ [1, -1] + ring.centroid.x * weight.imag
        assert moments == approx(0, abs=1e-6)


@pytest.mark.parametrize(("slope", "thrust"), [(0, 325.736477), (0.05, 295.147598), (-0.05, 356.774641)])
def test_the_arch_for_a_fill_is_heinzerlings(slope, thrust):
    sizes = {"span": 20, "rise": 5, "thickness": 0.001, "cover": 0.999, "voussoirs": 400, "weight": 20}
    line = sc.solve(sc.from_template("filled-arch", slope=math.degrees(math.atan(slope)), **sizes)).line
    assert line.forces[0].real == approx(thrust, rel=1e-3) and line.usage.max() < 1e-3
    assert slope or np.interp(5, line.points.real, line.points.imag) == approx(6 - 1.870829, abs=2e-3)


def test_the_arch_for_a_level_load_line_is_foppls():
    sizes = {"span": 12, "rise": 3, "thickness": 0.001, "cover": 1.199, "voussoirs": 400, "weight": 20}
    line = sc.solve(sc.from_template("filled-arch", **sizes)).line
    assert line.forces[0].real == approx(194.33, rel=1e-3)
    heights = np.interp([1.5, 3, 4.5], line.points.real, line.points.imag)
    assert heights == approx([2.858359, 2.4, 1.516718], abs=2e-3)


def test_an_arch_under_its_own_weight_becomes_a_catenary():
    thin = sc.from_template("segmental-arch", span=20, rise=5, thickness=0.001, voussoirs=200, weight=10_000)
    line = sc.solve(operated(thin, "fit-to-load")).line
    assert line.forces[0] == approx(107.432019 + 115.079111j, rel=3e-4)


def test_the_load_that_a_segment_needs():
    ways = 1j * np.exp(1j * np.radians(np.linspace(30, -30, 601)))
    needed = shown(
        vault(10 * ways, 10.001 * ways, fill={"top": [[0, 11]], "unit_weight": 20}), "needed-load"
    ).report.json()
    assert (needed["thrust"], needed["heights"][0]) == approx((200, 1.539601), rel=2e-3)


def test_a_pointed_arch_needs_a_load_on_its_crown():
    """Heinzerling's equilateral arch: 2·H·tan 30°. Its upright feet are left off."""
    ways = np.exp(1j * np.radians(np.linspace(150, 120, 1001)))
    inner, outer = (5 + radius * ways for radius in (10, 10.001))
    outer[-1] = 1j * math.sqrt(10.001**2 - 5**2)
    faces = (np.append(half, -half[-2::-1].conjugate()) for half in (inner, outer))
    level = 5 * math.sqrt(3) + 1 / math.cos(math.radians(30)) ** 3
    document = vault(*faces, fill={"top": [[0, level]], "unit_weight": 20})
    needed = shown(document, "needed-load").report.json()
    assert (needed["thrust"], sum(needed["weights"][999:1001])) == approx((200, 230.940108), rel=1e-2)
    assert needed["crown_load"] == approx(230.940108, rel=2e-3)
    assert needed["heights"][999:1001] == approx([1.539601 * needed["thrust"] / 200] * 2, rel=2e-3)


def test_a_semicircle_needs_its_load_as_far_as_the_level_top():
    """z = z₀/cos³φ, which is as high as the crown's load where z₀ + r·(1 − cos φ) = z."""
    document = semicircle(10, 0.001, 720, fill={"top": [[0, 11]], "unit_weight": 20})
    needed = shown(document, "needed-load").report.json()
    assert (needed["thrust"], needed["crown_load"]) == approx((200, 0), rel=1e-3)
    assert needed["weights"][0] is None and needed["heights"][-1] is None
    assert needed["heights"][120] == approx(1 / math.sin(math.radians(30.125)) ** 3, rel=1e-3)
    for end in (needed["abutments"][side] for side in ("left", "right")):
        assert (end["slope"], end["height"], end["V"]) == approx((54.859561, 5.244174, 284.144705), rel=1e-3)


def test_the_load_of_a_basket_arch_jumps_inversely_to_its_radii():
    document = sc.from_template("basket-arch", thickness=0.001, voussoirs=600)
    needed, axis = shown(document, "needed-load").report.json(), document.subject.vault.joints.middles
    side = (3.5 - 5 * (2 - math.sqrt(3))) / (math.sqrt(3) - 1)
    crown, slopes = 10 - side, np.angle(np.diff(axis))
    assert needed["thrust"] == approx(22 * 0.001 * crown, rel=1e-3) and not needed["crown_load"]
    for stone, radius in ((60, side), (130, side), (200, crown), (300, crown)):
        expected = 0.001 * crown / radius / math.cos(slopes[stone]) ** 3
        assert needed["heights"][stone] == approx(expected, rel=1e-3)


@pytest.mark.parametrize("has_keystone", [False, True])
@pytest.mark.parametrize("rise", [4.3, 6, 9])
def test_the_crown_load_of_a_pointed_arch_is_twice_h_tan_phi(rise, has_keystone):
    joints = sc.from_template("pointed-arch", rise=rise, thickness=0.01, voussoirs=60).subject.vault.joints
    faces = (np.delete(face, [30] if has_keystone else []) for face in joints[:2])
    needed = shown(vault(*faces), "needed-load").working.needed
    slope = math.asin(1 - 8 / (2 * (rise**2 + 16) / 8))
    assert needed.crown_load == approx(2 * needed.thrust * math.tan(slope), rel=1e-2)
    assert -np.diff(needed.rays[1].imag)[needed.crown_step] == approx(needed.crown_load)


def test_the_straight_parts_of_a_tudor_arch_need_no_load():
    haunch = 2 * np.exp(1j * np.radians(np.linspace(170, 110, 21)))
    half = np.append(haunch, haunch[-1] + np.linspace(0.1, 3, 30) * np.exp(1j * math.radians(20)))
    axis = np.append(half - half[-1].real, half[-1].real - half[-2::-1].conjugate())
    needed = shown(vault(axis - 0.01j, axis + 0.01j), "needed-load").report.json()
    assert needed["crown_load"] == approx(2 * needed["thrust"] * math.tan(math.radians(20)))
    assert needed["heights"][22:78] == approx(np.zeros(56), abs=1e-9) and min(needed["heights"][:20]) > 0


@pytest.mark.parametrize("count", [5, 6, 7, 12])
@pytest.mark.parametrize("name", ["segmental-arch", "semicircular-arch", "filled-arch", "basket-arch"])
def test_a_round_crown_needs_no_point_load_and_keeps_its_own(name, count):
    view = shown(sc.from_template(name, voussoirs=count), "needed-load")
    solution, needed, crown = view.solution, view.working.needed, (count - 1) // 2
    assert not needed.crown_load and needed.weights[crown] == approx(
        -solution.arch.weights.forces[crown].imag
    )


def test_the_needed_load_has_one_thrust_and_shows_the_crown_load(run):
    shutil.copy(Path(__file__).parents[1] / "inputs" / "pointed-arch.seileck", ".")
    status, printed, _ = run("solve pointed-arch.seileck --show needed-load")
    view = shown(sc.load("pointed-arch.seileck"), "needed-load")
    needed = view.working.needed
    thrusts = re.findall(r"(?:H =|[Tt]hrust\D{0,30}?) +(\d+\.?\d*)", printed)
    assert status == 0 and thrusts == [f"{needed.thrust:.4g}"] * 2
    for figure in view.figures.values():
        texts = [labels.text(row) for labels in figure.labels for row in range(len(labels.at))]
        assert f"P = {needed.crown_load:.4g} kN" in texts


def test_a_symmetric_arch_is_symmetric_under_a_load_on_a_joint():
    document = sc.from_template("segmental-arch")
    loads = [complex(one.at, min(one.load, 1e9)) for one in sc.solve(document).arch.collapses]
    assert loads == approx([-load.conjugate() for load in loads[::-1]])
    loaded = from_state({"vault": to_state(document)["vault"] | {"loads": [{"at": 0, "force": [0, -50]}]}})
    angles = [joint["angle"] for joint in result(loaded)["thrust_line"]["joints"]]
    assert angles == approx(angles[::-1], abs=1e-6) and angles[6] == approx(0, abs=1e-6)


@pytest.mark.parametrize("name", ["semicircular-arch", "pointed-arch"])
def test_dividing_a_ring_afresh_keeps_its_shape(name):
    inputs = sc.from_template(name).subject
    again = recut(recut(recut(inputs, 7), 31), len(inputs.vault.intrados) - 1)
    assert again.vault.joints.inner == approx(inputs.vault.joints.inner, abs=1e-9)


@pytest.mark.parametrize("drawn", ["outline", "faces", "voussoirs", "overshooting", "centre lines"])
def test_an_arch_is_imported_however_it_is_drawn(run, drawn):
    ways = -np.exp(-1j * np.linspace(0, math.pi, 121))
    lines = [*zip(4.5 * ways, 4.5 * ways[1:], strict=False), *zip(5.5 * ways, 5.5 * ways[1:], strict=False)]
    lines += [(4.5 * way, 5.5 * way) for way in {"faces": [], "voussoirs": ways[::4]}.get(drawn, ways[::120])]
    lines += {
        "overshooting": [(4.45 * way, 5.55 * way) for way in ways[4:-4:4]],
        "centre lines": [(-1j, 7j), (-7 + 0j, 7 + 0j)],
    }.get(drawn, [])
    with Path("arch.csv").open("w", encoding="utf-8") as table:
        table.write(
            "x1,y1,x2,y2\n"
            + "".join(f"{one.real},{one.imag},{other.real},{other.imag}\n" for one, other in lines)
        )
    assert run("import arch.csv --vault --unit m -o arch.seileck")[::2] == (0, "")
    document = sc.load("arch.seileck")
    assert len(document.subject.vault.intrados) == (31 if drawn in ("voussoirs", "overshooting") else 25)
    assert result(document)["min_thrust"] == approx(48.39 * 22 / 20, rel=0.01)


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: vault([0, 1], [1j]), "Each joint needs one point"),
        (lambda: vault([1j, 1 + 1j], [0, 1]), "extrados lies under the intrados"),
        (lambda: vault([0, 1, 2], [1j, 1, 2 + 1j]), "Joint 1 has no depth"),
        (lambda: vault([0, 2, 1, 3], [1j, 2 + 1j, 1 + 1j, 3 + 1j]), "Joints 1 and 2 cross"),
        (lambda: pier([0, 2 + 1j, 2j]), "level edge at the bottom"),
        (lambda: hemisphere(profile=[[10, 0], [0, 10]]), "right of the axis|must fall"),
        (lambda: hemisphere(lantern=500), "ring of an oculus"),
    ],
)
def test_masonry_that_makes_no_sense_is_refused_with_the_reason(make, reason):
    with pytest.raises(sc.InputError, match=reason):
        make()


def test_the_fill_over_a_step_in_a_vaults_back():
    ring = {
        "intrados": [[-3, 0], [-2, 1], [-1.5, 2], [0, 2.5], [3, 0]],
        "extrados": [[-4, 0], [-3, 1], [-3, 3], [0, 4], [4, 0]],
        "unit_weight": 0,
        "fill": {"top": [[0, 5]], "unit_weight": 1},
    }
    weights = sc.solve(from_state({"vault": ring})).arch.weights
    assert -weights.forces.imag == approx([1 * 4.5, 0, 3 * 1.5, 4 * 3])


SURVEYED = 5_000_000 + 5_400_000j


@pytest.mark.parametrize("name", ["semicircular-arch", "segmental-arch", "pointed-arch", "basket-arch"])
def test_an_arch_at_survey_coordinates_collapses_and_is_fitted_as_at_the_origin(name):
    near = sc.from_template(name)
    far = moved_vault(near, SURVEYED)
    here, there = (shown(document, "collapse") for document in (near, far))
    assert there.chart().curve - SURVEYED.real == approx(here.chart().curve, rel=1e-5)
    said = places_of(finding(there, "line").text)["place"].removesuffix(" m")
    assert float(said) - SURVEYED.real == approx(result(near)["collapse"]["at"], abs=1e-3)
    here, there = (shown(document, "needed-load").working.needed for document in (near, far))
    assert there.weights == approx(here.weights, rel=1e-4)
    here, there = (operated(document, "fit-to-load").subject.vault.joints.outline for document in (near, far))
    assert there - SURVEYED == approx(here, abs=1e-4)


def test_a_very_large_thrust_is_still_a_number():
    """A straight line just fails to fit: the greatest thrust is that of a parabola with a rise of 0.1 mm."""
    across = np.linspace(-1, 1, 3)
    inner = across + 1.0001j * (1 - np.abs(across))
    assert result(vault(inner, inner + 1j))["max_thrust"] == approx(40 * 2 / 8 / 0.0001)


def test_every_number_of_a_vault_says_what_it_measures():
    assert not list(undeclared_numbers(VaultInputs))


def test_a_vault_names_only_a_construction_that_there_is_and_leaves_out_the_main_one():
    ring = [0, 1 + 1j, 2], [1j, 1 + 2j, 2 + 1j]
    with pytest.raises(sc.InputError) as refusal:
        vault(*ring, shown="least")
    assert places_of(refusal.value)["name"] == "least"
    assert "shown" not in to_state(vault(*ring, shown=json.loads('"thrust-line"')))["vault"]


def test_another_line_is_shown_where_no_load_suits_the_axis():
    view = shown(sc.from_template("flat-arch"), "needed-load")
    assert finding(view, "another-line") and view.report.json()["shown"] == "needed-load"
    assert [table.key for table in view.report.tables] == ["joints", "limits"] and view.has_steps


def test_two_piers_are_described_once_only_while_they_are_alike():
    def notes(document):
        return [one.key for one in View(document).findings].count("pier-base")

    document = sc.from_template("arch-on-piers")
    loaded = from_state({"vault": to_state(document)["vault"] | {"loads": [{"at": 2, "force": [0, -50]}]}})
    assert (notes(document), notes(loaded)) == (1, 2)
