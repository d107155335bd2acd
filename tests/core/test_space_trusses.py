"""Space trusses, against Föppl's closed forms and a dense stiffness method."""

import io
import math
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from paper import has_line, pdf_lines
from pytest import approx

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.report import Owner
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View
from statics_core.drawing.figure import Shape
from statics_core.formats import csv_import
from statics_core.subjects.space.truss.constructions.order import drawing_order
from statics_core.subjects.space.truss.model import SpaceTruss
from statics_core.subjects.space.truss.templates import TEMPLATES

NAMES = [template.name for template in TEMPLATES]


def between(document, case):
    forces = sc.solve(document).forces(case)
    return {frozenset(member.ends): forces[name] for name, member in document.subject.members.items()}


def columns(truss):
    index, matrix = list(truss.joints), np.zeros((len(truss.joints), 3, len(truss.members)))
    for bar, member in enumerate(truss.members.values()):
        start, end = member.ends
        way = np.subtract(truss.joints[end], truss.joints[start]) / math.dist(
            truss.joints[end], truss.joints[start]
        )
        matrix[index.index(start), :, bar], matrix[index.index(end), :, bar] = -way, way
    return matrix.reshape(-1, len(truss.members))


@pytest.mark.parametrize("name", NAMES)
def test_a_template_is_determinate_and_every_joint_is_at_rest(name):
    document = sc.from_template(name)
    truss, solution = document.subject, sc.solve(document)
    assert (solution.redundants, solution.mechanisms) == (0, 0)
    for case, loads in truss.cases.items():
        left = dict(
            zip(
                truss.joints,
                (-columns(truss) @ list(solution.forces(case).values())).reshape(-1, 3),
                strict=True,
            )
        )
        for joint, force in [
            *((load.joint, load.force) for load in loads),
            *solution.reactions(case).items(),
        ]:
            left[joint] += force
        assert np.array(list(left.values())) == approx(0, abs=1e-6)


def test_the_schwedler_dome_under_a_symmetric_load_follows_one_meridian():
    document = sc.from_template("schwedler-dome", sides=12, storeys=3, load=7)
    joints, forces, thrust = document.subject.joints, between(document, "dead"), 0.0
    for storey, (upper, lower) in enumerate(("AB", "BC", "CD"), 1):
        run, _, fall = np.abs(np.subtract(joints[f"{lower}1"], joints[f"{upper}1"]))
        slope, before = math.atan2(fall, run), thrust
        thrust = 7 * storey / math.tan(slope)
        assert forces[frozenset((f"{upper}1", f"{lower}1"))] == approx(-7 * storey / math.sin(slope))
        assert forces[frozenset((f"{upper}1", f"{upper}2"))] == approx(
            (before - thrust) / (2 * math.sin(math.pi / 12))
        )
        assert forces[frozenset((f"{upper}1", f"{lower}2"))] == 0
    single = between(document, "single")
    assert not any(force for ends, force in single.items() if any(end[0] == "A" for end in ends))
    assert sum(bool(force) for ends, force in single.items() if all(end[0] == "B" for end in ends)) == 1


def test_an_apex_adds_all_but_three_of_its_bars_as_redundants():
    document = sc.add_joint(sc.from_template("schwedler-dome"), "top", (0, 0, 8))
    for side in range(1, 9):
        document = sc.add_bar(document, "top", f"A{side}")
    assert sc.solve(document).redundants == 5


@pytest.mark.parametrize("sides", [4, 5, 6, 7, 8])
def test_a_regular_network_dome_is_a_mechanism_if_it_is_even(run, sides):
    run(f"new network-dome sides={sides} storeys=1 -o dome.seileck")
    status, _, errors = run("solve dome.seileck")
    solution = sc.solve(sc.load("dome.seileck"))
    is_said = any(
        finding.key == "exceptional" and finding.text in errors for finding in solution.findings([])
    )
    assert solution.mechanisms == status == is_said == 1 - sides % 2
    if solution.mechanisms:
        rises = solution.statics.motion[:sides, 2]
        assert rises[1:] == approx(-rises[:-1]) and solution.forces("dead")
        assert not sc.solve(sc.move_joint(sc.load("dome.seileck"), "A1", (2, 0.5, 6.5))).mechanisms


def test_the_zimmermann_dome_needs_cut_bars_and_a_tripod_none():
    def moves(name, case):
        return [move.how for move in drawing_order(sc.solve(sc.from_template(name)).load_case(case))]

    assert moves("zimmermann-dome", "single").count("cut") >= 2 and moves("tripod", "dead") == ["tripod"]
    assert moves("schwedler-dome", "single")[0] == "zero" and "cut" not in moves("schwedler-dome", "dead")


@given(st.integers(0, 10**6).map(np.random.default_rng))
def test_any_truss_agrees_with_a_dense_stiffness_method(chance):
    count = chance.integers(5, 9)
    pairs = [(start, end) for end in range(count) for start in range(end)]
    pairs = [
        pairs[index] for index in chance.permutation(len(pairs))[: chance.integers(2 * count, 4 * count)]
    ]
    places = chance.normal(size=(count, 3))
    loads = chance.normal(size=(count, 3))
    line = chance.normal(size=3)
    settlement = chance.normal(size=3) / 100
    areas = chance.uniform(1, 2, len(pairs))
    imposed = [{"support": "J1", "settlement": settlement.tolist()}, {"member": "0", "temperature": 20}]
    document = from_state(
        {
            "joints": {f"J{index}": place.tolist() for index, place in enumerate(places)},
            "members": {
                str(bar): {
                    "ends": [f"J{end}" for end in ends],
                    "E": 100,
                    "A": float(areas[bar]),
                    "alpha": 1e-3,
                }
                for bar, ends in enumerate(pairs)
            },
            "supports": {
                "J0": {"kind": "pin"},
                "J1": {"kind": "pin"},
                "J2": {"kind": "roller", "directions": [line.tolist()]},
                "J3": {"kind": "free", "springs": {"z": 30}},
            },
            "cases": {
                "all": [
                    *({"joint": f"J{index}", "force": load.tolist()} for index, load in enumerate(loads)),
                    *imposed,
                ]
            },
        }
    )
    matrix, lengths = columns(document.subject), np.array([math.dist(*places[list(ends)]) for ends in pairs])
    held = np.vstack([np.eye(3 * count)[:6], np.pad(line, (6, 3 * count - 9))])
    spring = np.eye(3 * count)[11]
    warm = np.eye(len(pairs))[0] * 0.02 * lengths
    whole, solution = np.column_stack([matrix, held.T, spring]), sc.solve(document)
    rank = np.linalg.matrix_rank(whole, tol=1e-9)
    assert (solution.mechanisms, solution.redundants) == (3 * count - rank, whole.shape[1] - rank)
    result = solution.to_dict()["cases"]["all"]
    if solution.mechanisms:
        assert "cannot_carry" in result
    elif np.linalg.svd(whole, compute_uv=False)[rank - 1] > 1e-3:
        stiffnesses = 100 * areas / lengths
        system = np.block(
            [
                [matrix * stiffnesses @ matrix.T + 30 * np.outer(spring, spring), held.T],
                [held, np.zeros((7, 7))],
            ]
        )
        moves = np.linalg.solve(
            system, [*(loads.ravel() + matrix @ (stiffnesses * warm)), 0, 0, 0, *settlement, 0]
        )[:-7]
        assert [one["N"] for one in result["members"].values()] == approx(
            stiffnesses * (matrix.T @ moves - warm), abs=1e-5
        )
        assert np.ravel([one["move"] for one in result["displacements"].values()]) == approx(
            moves, rel=1e-5, abs=1e-7
        )


def test_counter_diagonals_change_nothing_outside_their_panel():
    document = sc.from_template("tower", storeys=1)
    state, plain = to_state(document), between(document, "wind")
    pushed = next(
        name for name, force in sc.solve(document).forces("wind").items() if force < 0 and int(name) % 3 == 0
    )
    top, foot = state["members"][pushed]["ends"]
    state["members"][pushed]["tension_only"] = True
    state["members"]["counter"] = {"ends": ["A" + foot[1], "B" + top[1]], "tension_only": True}
    braced = between(from_state(state), "wind")
    assert braced[frozenset((top, foot))] == 0 and braced[frozenset(("A" + foot[1], "B" + top[1]))] == approx(
        -plain[frozenset((top, foot))]
    )
    outside = [ends for ends in plain if {end[1] for end in ends} - {top[1], foot[1]}]
    assert [braced[ends] for ends in outside] == approx([plain[ends] for ends in outside], abs=1e-7)


def test_loads_along_bars_weight_and_combinations_reach_the_supports():
    state = to_state(sc.from_template("tripod"))
    state["members"]["1"] |= {"A": 0.01, "unit_weight": 80}
    state["cases"] = {
        "a": [{"member": "2", "line": [0, 3, 0], "line_end": [0, 0, 0], "to": 2}],
        "b": [{"self_weight": 1}],
    }
    document = sc.set_combination(from_state(state), "both", {"a": 2, "b": 1.5})
    total = np.sum(list(sc.solve(document).reactions("both").values()), axis=0)
    assert total == approx([0, -6, 1.5 * 0.8 * document.subject.length("1")])


@pytest.mark.parametrize("name", NAMES)
def test_the_drawn_polygon_closes_in_both_views_with_sides_parallel_to_the_bars(name):
    view = View(sc.from_template(name))
    arrows = [marks for marks in view.figures["force"].marks if marks.shape is Shape.ARROWS]
    tails, tips = (np.concatenate([marks.at[:, end] for marks in arrows]) for end in (0, 1))
    assert len(tails) >= 5 and all(np.abs(tails - tip).min() < 1e-6 for tip in tips)
    truss, forces = view.document.subject, view.solution.forces()
    for marks in (marks for marks in arrows if marks.kind == "bar"):
        for bar, side in zip(marks.names, np.diff(marks.at)[:, 0], strict=True):
            x, y, z = (
                np.subtract(*(truss.joints[end] for end in truss.members[bar].ends))
                * forces[bar]
                / truss.length(bar)
            )
            assert (
                min(
                    abs(side - sense * image) for sense in (1, -1) for image in (complex(x, y), complex(x, z))
                )
                < 1e-6
            )


def test_plan_and_elevation_are_measured_off_the_sheet(run):
    run("new tripod -o tripod.seileck")
    assert run("export tripod.seileck -o tripod.pdf --paper A3 --scale 1:100 --force-scale 1")[::2] == (0, "")
    bars = pdf_lines("tripod.pdf", "compression")
    assert has_line(bars, 30 - 15j) and has_line(bars, 30 - 40j)


def test_dxf_and_csv_keep_three_dimensions(run):
    document = sc.from_template("leipzig-dome")
    sc.save(document, "dome.seileck")

    def segments(truss):
        return sorted(
            sorted(np.round(truss.joints[end], 9).tolist() for end in bar.ends)
            for bar in truss.members.values()
        )

    for suffix, option in (("dxf", ""), ("csv", "--space")):
        assert run(f"export dome.seileck -o dome.{suffix} --case dead")[0] == 0
        assert run(f"import dome.{suffix} -o back.seileck {option}")[::2] == (0, "")
        assert segments(sc.load("back.seileck").subject) == segments(document.subject)
    assert "--space" in run("import dome.csv -o flat.seileck")[2]


def test_lines_in_space_are_joined_and_split_but_not_where_they_only_seem_to_meet(run):
    drawing, text = ezdxf.new(units=6), io.StringIO()
    for line in (
        ((0, 0, 0), (0, 0, 4)),
        ((0, 0.001, 2), (3, 0, 0)),
        ((3, 0, 0.001), (0, 3, 0)),
        ((0, 3, 0), (0, 0, 4)),
        ((0, 0, 5), (3, 0, 5)),
    ):
        drawing.modelspace().add_line(*line)
    drawing.write(text)
    Path("mast.dxf").write_text(text.getvalue(), encoding="utf-8")
    status, output, errors = run("import mast.dxf --space -o mast.seileck")
    assert (status, errors) == (0, "") and "Made 6 bars and 7 joints" in output
    assert (0, 0, 2) in sc.load("mast.seileck").subject.joints.values()


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"joints": {"A": [0, 0, 0], "B": [1, 2]}}, "joints/B must be a list of 3 numbers"),
        ({"members": {"1": {"ends": ["A", "D"], "kind": "beam"}}}, "only bars"),
        ({"supports": {"A": {"kind": "roller", "directions": [[0, 0, 0]]}}}, "none of them zero"),
        ({"supports": {"A": {"kind": "roller", "angle": 30}}}, 'unknown key "angle"'),
        ({"cases": {"c": [{"joint": "Z", "force": [0, 0, 1]}]}}, "unknown joint"),
    ],
)
def test_bad_files_are_refused_by_name(change, fault):
    with pytest.raises(sc.InputError, match=fault):
        from_state(to_state(sc.from_template("tripod")) | change)


def test_a_table_with_only_one_z_is_refused():
    with pytest.raises(sc.InputError, match="z1 alone"):
        csv_import.read(b"x1,y1,z1,x2,y2\n0,0,0,1,1\n")


def test_every_number_says_what_it_measures():
    assert not list(undeclared_numbers(SpaceTruss))


def test_the_polygons_are_kept_while_the_view_turns_but_follow_a_dragged_joint():
    view = View(sc.from_template("tripod"))
    polygons = view.working.figures(None)["force"]

    def dragged(owner, eye):
        at = complex(view.space.views.eyes[eye].of(np.array(view.document.subject.joints["D"])))
        drag = view.drag(owner, (), "length", 10.0, at)
        return View(drag.move(drag.grip + 0.5, True), before=view)

    assert dragged(Owner("orbit", ""), 2).working.figures(None)["force"] is polygons
    moved = dragged(Owner("joint", "D"), 0)
    kept, fresh = (one.figures["force"].anchors()[0] for one in (moved, View(moved.document)))
    assert kept == approx(fresh) and kept != approx(polygons.anchors()[0])


@pytest.mark.parametrize(("sides", "is_noted"), [(16, False), (17, True)])
def test_only_polygons_that_are_left_out_are_noted(sides, is_noted):
    dome = View(sc.from_template("schwedler-dome", sides=sides, storeys=3))
    keys = [finding.key for finding in View(dome.construct("all-polygons").result).findings]
    assert ("too-many-polygons" in keys) == is_noted
