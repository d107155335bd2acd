"""The elastic methods as they are shown: figures, steps, tables, sheets and JSON."""

import json

import numpy as np
import pytest
from frames import STEEL, any_frames, chain, continuous_beams, elastic_trusses, storey_frames
from hypothesis import assume, given
from hypothesis import strategies as st
from paper import collisions, has_line, pdf_lines, pdf_text, texts
from pytest import approx
from sampling import usually
from trusses import any_truss, case_file

import statics_core as sc
from statics_core.base.errors import CannotConstruct
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import convert_units, set_sheet, with_subject
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.editing.loading import set_settlements
from statics_core.subjects.structure.editing.moving import choose_train, set_moving
from statics_core.subjects.structure.editing.sections import set_members

ELASTIC_METHODS = ("williot", "unit-load", "force-method", "finite-sag")
BEAM_METHODS = ("mohr", "clapeyron", "fixed-points")
WIND_METHODS = ("cantilever-method", "portal-method", "shear-sharing", "witmer")
few = usually(40)


def showing(document, name, case=None):
    edit = View(document, case).construct(name)
    return View(edit.result, edit.case or case)


def said(view):
    return " ".join(finding.text for finding in view.report.findings)


def stated(view, key):
    """What fills the places of the finding with this key."""
    (finding,) = (one for one in view.report.findings if one.key == key)
    return places_of(finding.text)


def assert_whole(view):
    """Everything can be drawn, written and pointed at, or there is a reason why not."""
    results = view.report.json()
    json.dumps(results, allow_nan=False)
    figures = list(view.figures.values())
    try:
        steps = view.playback.steps
        figures += [
            figure for index in (0, 1, len(steps) - 1) for figure in view.at_step(index).figures.values()
        ]
    except CannotConstruct:
        steps = []
        assert "fails" in results or not results
    words = [
        said(view),
        *(step.text for step in steps),
        *map(str, (table.rows() for table in view.report.tables)),
    ]
    for figure in figures:
        assert np.isfinite(figure.anchors()).all()
        words += [labels.text(row) for labels in figure.labels for row in range(len(labels.at))]
    assert not {"nan", "inf", "None"} & set(" ".join(words).replace("'", " ").replace("−", " ").split())
    owners = {
        Owner(one.kind, one.names[0]) for figure in view.figures.values() for one in figure.marks if one.kind
    }
    owners |= {table.owner(row) for table in view.report.tables for row in range(len(table.names))[-3:]}
    for owner in owners - {None}:
        assert view.describe(owner) and owner in view.spotlight(owner).owners
        assert view.inspect([owner])


@pytest.mark.parametrize("name", [*ELASTIC_METHODS, "deflection"])
@few
@given(elastic_trusses() | any_truss)
def test_a_method_shows_any_truss_or_says_why_not(name, document):
    assert_whole(showing(document, name))


@pytest.mark.parametrize("name", [*BEAM_METHODS, "diagrams", "live-load"])
@few
@given(continuous_beams() | any_frames())
def test_a_method_shows_any_beam_or_says_why_not(name, document):
    assume(len({x for x, _ in document.subject.joints.values()}) > 1)
    assert_whole(showing(document, name))


@few
@given(storey_frames() | any_frames(), st.sampled_from(list(WIND_METHODS)))
def test_an_approximation_is_called_one(document, name):
    assert_whole(view := showing(document, name))
    assert "approximation" in said(view) or "fails" in view.report.json()


@pytest.mark.parametrize(
    ("template", "name"),
    [
        *(("pratt", name) for name in ("williot", "unit-load", "deflection")),
        ("cross-braced", "force-method"),
        ("exceptional-truss", "finite-sag"),
        *(("continuous-beam", name) for name in (*BEAM_METHODS, "live-load")),
        ("portal", "diagrams"),
        *(("storey-frame", name) for name in WIND_METHODS),
    ],
)
def test_no_two_labels_on_a_sheet_overlap(template, name):
    view = showing(sc.from_template(template), name)
    for page in sheet_of(view.document, [view.case]).pages:
        assert collisions(page.plate) == []


def test_the_printed_displacement_plan_is_to_its_stated_scale(run):
    """The force scale, which is locked, does not apply to it."""
    sc.save(set_sheet(case_file("rhombic-cantilever"), force_scale=1000), "tip.seileck")
    assert run("export tip.seileck --show williot -o tip.pdf")[0] == 0
    per_centimetre = float(
        pdf_text("tip.pdf")[0].partition("Displacement plan   1 cm = ")[2].partition(" mm")[0]
    )
    assert has_line(pdf_lines("tip.pdf", "compression"), 10j * 0.4 / per_centimetre)


def test_the_deflected_shape_has_its_stated_magnification():
    document = case_file("rhombic-cantilever")
    view = showing(with_subject(document, choosing(document.subject, magnification=50)), "deflection")
    (shape,) = (marks for marks in view.figures["length"].marks if marks.role == "deflected")
    assert shape.at[5, 1] == approx(774.596669 + 50 * (0.0722957 - 0.95j))
    assert "Deflected shape, movements × 50" in [
        text.text for text in texts(sheet_of(view.document).pages[0].plate)
    ]


@pytest.mark.parametrize("name", ["williot", "unit-load", "deflection"])
def test_an_assumed_stiffness_is_stated_and_is_the_same_in_any_units(name):
    document = sc.from_template("pratt")
    assert stated(showing(document, name), "assumed-stiffness") == {"values": "E = 210000 MPa and A = 20 cm²"}
    assert "3.409 mm" in said(showing(convert_units(document, "cm", "kgf"), name))
    partly = set_members(
        set_members(document.subject, document.subject.members, modulus=7e7), ["1"], area=1e-3
    )
    assumed = stated(showing(with_subject(document, partly), name), "assumed-stiffness")
    assert assumed["values"] == "A = 10 cm²" and assumed["bars"].startswith("2, 3")


def test_a_settlement_asks_for_the_stiffness_that_it_needs():
    structure = (document := sc.from_template("two-hinged-arch")).subject
    spread = set_settlements(set_members(structure, structure.members, area=None), "dead", {"M": (0.01, 0)})
    asked = stated(View(with_subject(document, spread), "dead"), "needs-stiffness")
    assert asked["symbols"] == "A" and "members" not in asked


def test_a_frame_that_sways_is_said_to_need_a_correction():
    for wind, sways in ((20, True), (0, False)):
        view = showing(sc.from_template("portal", wind=wind), "fixed-points")
        assert ("needs a sway correction" in said(view)) == sways
        assert ("gives the same" in said(view)) != sways


def test_clapeyrons_equations_are_written_with_their_numbers():
    results = showing(case_file("three-span-beam"), "clapeyron").report.json()
    assert results["equations"] == ["20·M[B] + 6·M[C] = −540", "6·M[B] + 22·M[C] = −540"]


def test_the_influence_line_of_the_thrust_of_the_spandrel_arch():
    """Föppl finds it from one Williot plan of the released arch, by reciprocity."""
    document, deck = case_file("spandrel-arch"), ["II", "IV", "VI", "VIII", "X"]
    train = sc.solve(with_subject(document, set_moving(document.subject, deck))).train
    ordinates = [0.0187754, 0.317319, 0.562049, 0.723556, 0.772213]
    assert train.influence_line(train.deck.stations) == approx(ordinates, abs=1e-6)
    assert ordinates == approx([0.02, 0.313, 0.550, 0.727, 0.780], abs=0.013)
    moves = showing(case_file("spandrel-arch-released"), "williot", "thrust").report.json()["moves"]
    assert [moves[joint][1] / -moves["XVII"][0] for joint in deck] == approx(ordinates, abs=1e-6)


def three_equal_spans():
    loads = [{"member": member, "line": [0, -6]} for member in "123"]
    return chain(
        [0, 5, 10, 15], {"A": "pin", "B": "roller", "C": "roller", "D": "roller"}, loads, member=STEEL
    )


def test_the_worst_patterns_of_live_load_on_three_equal_spans():
    """The tables' coefficients: −7/60 over a support, with dead load −1/10; reactions 0.45 and 0.4 at the
    end.
    """
    view = showing(three_equal_spans(), "live-load")
    envelope = view.solution.to_dict()["envelope"]
    assert envelope["members"]["1"]["M"] == approx([-7 / 60 * 250, 4.5**2 * 25 / 20])
    assert envelope["total"]["members"]["1"]["M"] == approx([-7 / 60 * 250 - 15, (5 * (4.5 + 2.4)) ** 2 / 32])
    assert envelope["total"]["reactions"]["A"]["y"] == approx([12 - 2.5, 12 + 22.5])
    assert view.solution.train.covered.tolist() == [approx([0, 5]), approx([10, 15])]


@few
@given(continuous_beams(), st.sampled_from(["least", "greatest"]))
def test_the_pattern_that_is_drawn_gives_the_extreme_of_the_envelope(document, extreme):
    document = showing(document, "live-load").document
    solution = sc.solve(with_subject(document, choose_train(document.subject, extreme=extreme)))
    train, drawn, dead = solution.train, *(solution.load_case(name) for name in solution.views)
    _, bar, share, _ = train.target
    live, permanent = (
        case.equilibrium.internal.at("M", bar, share * case.truss.lengths[bar]) for case in (drawn, dead)
    )
    assert (live, train.effect) == approx([train.worst.values[int(extreme == "greatest")]] * 2, abs=1e-3)
    least, greatest = train.total.of("M", bar).worst.values
    assert least - 1e-3 <= live + permanent <= greatest + 1e-3


def test_slack_bars_leave_a_train_without_an_envelope_but_carried():
    structure = (document := sc.from_template("cross-braced")).subject
    counters = set_moving(set_members(structure, ["8", "9", "10", "11"], tension_only=True), "ACE", [(0, 10)])
    view = View(with_subject(document, choosing(counters, method=None)))
    assert "no envelope" in said(view) and "are slack" in said(view)
    assert "withheld" in view.solution.to_dict()["envelope"]
    assert_whole(view)


def test_the_methods_from_the_command_line(run):
    run("new exceptional-truss -o taut.seileck")
    status, output, errors = run("solve taut.seileck --json")
    assert (
        status == 1
        and "cannot_carry" in json.loads(output)["cases"]["dead"]
        and "cannot be carried" in errors
    )
    status, output, _ = run("solve taut.seileck --show finite-sag --json")
    shown = json.loads(output)["shown"][0]
    assert status == 0 == run("export taut.seileck -o taut.svg")[0]
    assert shown["sag"] == approx(5 * (10 / (210e6 * 20e-4)) ** (1 / 3))
    run("new continuous-beam spans=2 span=4 -o beam.seileck")
    status, output, _ = run("solve beam.seileck --show fixed-points --steps")
    assert status == 0 and "−20 at B" in output and "L₂ lies 0.8 m from B" in output
    status, _, errors = run("export beam.seileck --show portal-method -o beam.pdf")
    assert status == 2 and "upright columns" in errors


def test_a_worksheet_states_the_stiffnesses_and_does_not_ask_for_the_exact_result(run):
    sc.save(case_file("rhombic-cantilever"), "tip.seileck")
    assert run("export tip.seileck --show williot --worksheet -o task.pdf")[0] == 0
    task = pdf_text("task.pdf")[0]
    assert "A = 12.5 cm²" in task and "E = 196133 MPa" in task and "Exact" not in task


def test_a_load_case_without_the_construction_does_not_hold_up_the_others(run):
    sc.save(case_file("hexagon-crossing-diagonals"), "ring.seileck")
    for command in ("solve ring.seileck", "export ring.seileck -o ring.pdf"):
        status, _, errors = run(f"{command} --show finite-sag --steps")
        assert status == 0 and "Load case pull" in errors and "do no work on the motion" in errors
    assert "The sag" in " ".join(pdf_text("ring.pdf"))


def test_a_beam_that_is_left_out_or_lacks_its_stiffness_is_named():
    structure = (document := sc.from_template("continuous-beam", spans=5)).subject
    parted = showing(with_subject(document, set_members(structure, ["3"], kind="bar", area=1e-3)), "mohr")
    assert stated(parted, "beams-left-out")["beams"] == "4 and 5"
    settling = set_settlements(set_members(structure, ["2"], second_moment=None), "dead", {"B": (-0.01j, 0)})
    refusal = stated(showing(with_subject(document, settling), "clapeyron"), "method-fails")
    assert (refusal["symbols"], refusal["members"]) == ("I", "2")


def test_a_joint_on_the_axis_of_symmetry_is_said_to_move_straight_down():
    view = View(View(sc.from_template("three-hinged")).construct("williot").result)
    assert places_of(view.describe(Owner("joint", "G")))["ux"] == "0 mm"
