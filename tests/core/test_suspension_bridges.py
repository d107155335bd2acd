"""The suspension bridge against worked examples, beam elements, closed forms and its own figures."""

import itertools
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from paper import collisions, pdf_text
from pytest import approx
from sampling import usually
from scipy.optimize import brentq
from trusses import TESTS

import statics_core as sc
from statics_core.base.fields import undeclared_numbers
from statics_core.base.report import Owner
from statics_core.base.text import places_of
from statics_core.document.document import from_state, set_sheet
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.formats.document_file import decode, encode
from statics_core.subjects.suspension.model import BridgeInputs

EXAMPLE = {"cable": [[0, 0], [100, 35], [400, 35], [500, 0]], "sag": 30, "dead": 100, "EI": 1e8, "EA": 1.3e7}
LOADED = EXAMPLE | {"loads": [{"at": x, "force": 750} for x in range(125, 251, 25)]}
WARMED = EXAMPLE | {"temperature": 30}
SINGLE = EXAMPLE | {"cable": [[0, 35], [300, 35]]}
THEORIES = "classical", "neukirch", "first-order"


def document(bridge, **changes):
    return from_state({"suspension_bridge": bridge | changes})


def solved(bridge, **changes):
    return sc.solve(document(bridge, **changes)).to_dict()["suspension_bridge"]


def said(bridge, **changes):
    """The text of each finding of the solution, by its key."""
    return {one.key: one.text for one in sc.solve(document(bridge, **changes)).findings([])}


def column(result, key):
    return np.array([point[key] or 0.0 for point in result["points"]])


def at(result, x):
    return next(point for point in result["points"] if point["x"] == approx(x))


def written(bridge, **changes):
    sc.save(document(bridge, **changes), "bridge.seileck")
    return "bridge.seileck"


@pytest.mark.parametrize(
    ("bridge", "theory", "row"),
    [
        (LOADED, "classical", "5292.035 -20384.82 14591.10 20353.50 0.741899"),
        (LOADED, "neukirch", "5253.865 -20422.35 14158.63 19842.68 0.728320"),
        (LOADED, "first-order", "6152.764 -24043.01 25175.74 32637.00 1.067306"),
        (WARMED, "classical", "-859.4736 -8445.547 -8445.547 2626.835 0.225591"),
        (WARMED, "neukirch", "-875.8220 -8479.475 -8479.475 2562.555 0.223704"),
    ],
)
def test_the_worked_examples_come_out_to_the_digits_shown(bridge, theory, row):
    result = solved(bridge, theory=theory)
    moments = [at(result, x)["moment"] for x in (100, 400, 175)]
    values = result["added_thrust"], *moments, at(result, 175)["deflection"]
    for value, text in zip(values, row.split(), strict=True):
        assert f"{value:.{len(text.partition('.')[2])}f}" == text
    assert result["dead_thrust"] == 37500 and result["thrust"] == approx(37500 + result["added_thrust"])


def test_first_order_stands_beside_either_second_order_theory():
    alone = solved(LOADED, theory="first-order")
    for theory in THEORIES:
        beside = solved(LOADED, theory=theory)["first_order"]
        assert beside == {key: alone[key] for key in beside} and beside["points"]


def by_beam_elements(bridge, places):
    """Beam elements, a taut string and springs between them, with a root search on the added pull."""
    ends, theory, count = np.array(bridge["cable"], float), bridge["theory"], len(places)
    towers = ends[1:3, 0] if len(ends) == 4 else ends[:, 0]
    dead_pull = bridge["dead"] * np.ptp(towers) ** 2 / (8 * bridge["sag"])
    heights, heat = np.interp(places, *ends.T), 1.2e-5 * bridge["temperature"]
    for start, end in itertools.pairwise(ends[:, 0]):
        heights -= bridge["dead"] * np.maximum((places - start) * (end - places), 0) / (2 * dead_pull)
    lengths = np.diff(places)
    tangents = -np.diff(heights) / lengths
    secants = np.hypot(1, tangents)
    held = np.isclose(places[:, None], ends[:, 0]).any(axis=1)
    hinged = [towers["BC".index(name)] for name in bridge["hinges"]]

    # The girder's deflections, the cable's, and the girder's turns left and right of each point.
    girder, cable, left, right = np.arange(4 * count).reshape(4, count)
    right = np.where(np.isclose(places[:, None], hinged).any(axis=1), right, left)
    cable = cable if "hanger_EA" in bridge else girder
    stiffness, forces, elements = np.zeros((4 * count, 4 * count)), np.zeros(4 * count), []
    for panel, length in enumerate(lengths):
        shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        element = bridge["EI"] / length**3 * shape * np.outer(*[[1, length, 1, length]] * 2)
        own = [girder[panel], right[panel], girder[panel + 1], left[panel + 1]]
        stiffness[np.ix_(own, own)] += element
        elements.append((element, own))
    for point in np.flatnonzero(~held) if "hanger_EA" in bridge else ():
        own = [girder[point], cable[point]]
        stiffness[np.ix_(own, own)] += bridge["hanger_EA"] / heights[point] * np.array([[1, -1], [-1, 1]])
        forces[own] += bridge["hanger_EA"] * heat * np.array([1, -1])
    for point, hat in enumerate(np.eye(count)):
        forces[point] += sum(load["force"] * np.interp(load["at"], places, hat) for load in bridge["loads"])
        for line in bridge["lines"]:
            cuts = np.unique(np.clip(places, *line["over"]))
            forces[point] += line["line"] * np.diff(cuts) @ np.interp((cuts[1:] + cuts[:-1]) / 2, places, hat)
    free = np.unique([*girder[~held], *cable[~held], *left, *right])
    slopes = np.diff(np.eye(4 * count)[cable], axis=0) / lengths[:, None]
    stays = ends[[1, 3]] - ends[[0, 2]] if bridge["backstays"] else np.empty((0, 2))

    def state(added):
        strains = added * secants / bridge["EA"] + heat
        taut = (dead_pull + added) * (theory != "first-order") * secants ** (2 * (theory == "neukirch"))
        upright = added * tangents - taut * strains * tangents * (theory == "neukirch")
        matrix = stiffness + slopes.T @ ((taut * lengths)[:, None] * slopes)
        moves = np.zeros(4 * count)
        moves[free] = np.linalg.solve(
            matrix[np.ix_(free, free)], (forces - slopes.T @ (upright * lengths))[free]
        )
        gap = lengths @ (strains * secants**2 - tangents * (slopes @ moves))
        for level, length in zip(stays[:, 0], np.hypot(*stays.T), strict=True):
            gap += (added * length / level / bridge["EA"] + heat) * length**2 / level
        return gap, moves

    added = brentq(lambda added: state(added)[0], -0.9 * dead_pull, 9 * dead_pull, xtol=1e-10)
    moves = state(added)[1]
    return added, np.array([*((element @ moves[own])[1] for element, own in elements), 0.0]), moves[girder]


@st.composite
def bridges(draw):
    def number(low, high):
        return draw(st.integers(10 * low, 10 * high)) / 10

    span, left, right, sides = number(200, 400), number(40, 150), number(40, 150), draw(st.integers(0, 3))
    towers = [[0, number(41, 60)], [span, number(41, 60)]]
    start, end = (-left, span + right) if sides > 1 else (0, span)

    def place():
        return start + (end - start) * draw(st.integers(0, 1000)) / 1000

    overs = [sorted([place(), place()]) for _ in range(draw(st.integers(0, 2)))]
    return {
        "cable": [[-left, number(25, 30)], *towers, [span + right, number(25, 30)]] if sides else towers,
        "sag": number(20, 35),
        "dead": number(80, 200),
        "EI": 10 ** number(6, 9),
        "EA": 10 ** number(7, 8),
        "panels": draw(st.integers(2, 15)),
        "backstays": sides == 1,
        "hinges": draw(st.sampled_from([[], ["B"], ["C"], ["B", "C"]])) if sides > 1 else [],
        "loads": [{"at": place(), "force": number(-200, 2000)} for _ in range(draw(st.integers(0, 3)))],
        "lines": [{"over": over, "line": number(-10, 60)} for over in overs if over[0] < over[1]],
        "temperature": number(-40, 40),
        "theory": draw(st.sampled_from(THEORIES)),
    } | ({"hanger_EA": 10 ** number(4, 6)} if draw(st.booleans()) else {})


@given(bridges())
def test_beam_elements_with_a_taut_string_give_the_same(bridge):
    result = solved(bridge)
    assume(result["stands"])
    added, moments, deflections = by_beam_elements(bridge, column(result, "x"))
    assert result["added_thrust"] == approx(added, rel=1e-7, abs=1e-4)
    assert column(result, "moment") == approx(moments, rel=1e-6, abs=1e-2)
    assert column(result, "deflection") == approx(deflections, rel=1e-6, abs=1e-7)


@given(bridges())
def test_the_girder_and_the_whole_bridge_are_in_equilibrium(bridge):
    result = solved(bridge)
    assume(result["stands"])
    places, hangers = column(result, "x"), column(result, "hanger")
    points = dict(zip("ABCD" if len(bridge["cable"]) == 4 else "BC", bridge["cable"], strict=True))
    spread = [(line["over"], line["line"]) for line in bridge["lines"]] + [(places[[0, -1]], bridge["dead"])]
    loads = [(load["at"], load["force"]) for load in bridge["loads"]]
    loads += [((start + end) / 2, line * (end - start)) for (start, end), line in spread]

    def resultant(forces):
        return sum(np.array([force, force * (x + 1000)]) for x, force in forces)

    bearings, cable = (
        resultant((points[name][0], force) for name, force in result[key].items())
        for key in ("reactions", "cable_reactions")
    )
    assert bearings + resultant(zip(places, hangers, strict=True)) == approx(resultant(loads), rel=1e-9)
    tilt = result["thrust"] * (bridge["cable"][-1][1] - bridge["cable"][0][1])
    assert bearings + cable - [0, tilt] == approx(resultant(loads), rel=1e-9)


@usually(40)
@given(bridges(), st.sampled_from([("mm", "N", 1e3, 1e3), ("in", "kip", 1 / 0.0254, 1 / 4.4482216152605)]))
def test_results_do_not_depend_on_the_units(bridge, units):
    *names, length, force = units
    converted = decode(encode(sc.convert_units(document(bridge), *names)))[0]
    before, after = solved(bridge), sc.solve(converted).to_dict()["suspension_bridge"]
    assert after["stands"] == before["stands"]
    for key, factor in (("moment", length * force), ("deflection", length), ("hanger", force)) * after[
        "stands"
    ]:
        assert column(after, key) / factor == approx(column(before, key), rel=1e-7, abs=1e-6)


def test_many_panels_approach_melans_closed_form():
    span, sag, live, bending, stretching = 300, 30, 30, 1e8, 1.3e7
    curvature, places = 8 * sag / span**2, (np.arange(20_000) + 0.5) * span / 20_000
    length = span * np.mean((1 + (curvature * (places - span / 2)) ** 2) ** 1.5)

    def melan(added):
        pull, net = 37500 + added, live - added * curvature
        decay = math.sqrt(pull / bending)
        area = net / pull * (span**3 / 12 - span / decay**2 + 2 * math.tanh(decay * span / 2) / decay**3)
        moment = net / decay**2 * (1 - 1 / math.cosh(decay * span / 2))
        return added * length / stretching - curvature * area, moment, (net * span**2 / 8 - moment) / pull

    added = brentq(lambda added: melan(added)[0], 0, 37500)
    errors = []
    for panels in (50, 200):
        result = solved(SINGLE, panels=panels, lines=[{"over": [0, span], "line": live}])
        found = result["added_thrust"], at(result, 150)["moment"], at(result, 150)["deflection"]
        errors.append(np.abs(np.array(found) / [added, *melan(added)[1:]] - 1).max())
    assert errors[1] < 1e-4 and errors[0] / errors[1] == approx(16, rel=0.05)


def test_without_stiffness_the_bare_cable_is_the_funicular_polygon_of_all_loads():
    result = solved(SINGLE, EI=1e-6, EA=1e20, loads=[{"at": 75, "force": 3000}])
    places = column(result, "x")
    dead = 100 * places * (300 - places) / 2
    sags = (dead + 3000 * np.minimum(places * 225, 75 * (300 - places)) / 300) / result["thrust"]
    assert column(result, "deflection") == approx(sags - dead / 37500, abs=1e-8)
    assert column(result, "deflection").sum() == approx(0, abs=1e-8) and at(result, 75)["deflection"] > 1
    assert at(result, 75)["hanger"] == approx(5500) and not column(result, "moment").round(4).any()


def test_without_a_cable_to_speak_of_the_girder_is_a_continuous_beam():
    result = solved(EXAMPLE, EI=1e16, EA=1.0, loads=[{"at": 250, "force": 1000}])
    # Clapeyron: X·(2·(100 + 300) + 300) = −3·P·300²/8.
    assert at(result, 100)["moment"] == approx(-3 * 1000 * 300**2 / 8 / 1100)


def test_the_dead_load_alone_bends_nothing_and_load_cases_do_not_superpose():
    idle = solved(EXAMPLE)
    assert idle["added_thrust"] == 0 and not column(idle, "moment").any()
    assert column(idle, "hanger")[[1, 5, 19]] == approx(2500)
    for theory, ratio in (("first-order", approx(2)), ("classical", approx(1.9, abs=0.05))):
        once, twice = (solved(EXAMPLE, loads=LOADED["loads"] * times, theory=theory) for times in (1, 2))
        assert at(twice, 175)["moment"] / at(once, 175)["moment"] == ratio


@pytest.mark.parametrize("theory", THEORIES)
def test_a_slack_cable_gives_no_result(run, theory):
    file = written(EXAMPLE, lines=[{"over": [0, 500], "line": -150}], theory=theory)
    status, output, errors = run(f"solve {file} --json")
    result = json.loads(output)["suspension_bridge"]
    (finding,) = sc.solve(sc.load(file)).findings([])
    assert status == 1 and finding.key == "slack-cable" and finding.text in errors
    assert "cable goes slack" in result["cannot_carry"]
    assert not result["stands"] and "thrust" not in result and "points" not in result
    view = View(sc.load(file))
    assert not view.has_steps and not {"diagram", "ray"} & {
        marks.role for figure in view.figures.values() for marks in figure.marks
    }
    assert finding.text in run(f"export {file} -o slack.pdf")[2] and "slack" in pdf_text("slack.pdf")[0]


def test_a_hanger_in_compression_is_named(run):
    def lifted(force):
        return run(f"solve {written(SINGLE, EI=1.0, loads=[{'at': 75, 'force': -force}])}")

    assert lifted(2490)[0] == 0
    status, _, errors = lifted(2510)
    reason = said(SINGLE, EI=1.0, loads=[{"at": 75, "force": -2510}])["slack-hanger"]
    assert status == 1 and reason in errors and places_of(reason)["hangers"] == "3"


def test_a_pull_that_has_not_settled_is_not_shown(monkeypatch):
    monkeypatch.setattr("statics_core.subjects.suspension.response._MOST_PASSES", 2)
    result = solved(LOADED)
    assert not result["stands"] and result["cannot_carry"] in said(LOADED)["unsettled"]


def test_what_the_theory_does_not_cover_is_warned_of():
    def warnings(**changes):
        texts = sc.solve(document(LOADED, **changes)).to_dict()["warnings"]
        return {key: text for key, text in said(LOADED, **changes).items() if text in texts}

    assert not warnings()
    assert "large-strain" in warnings(EA=1e6)
    assert "steep-girder" in warnings(EI=1e3, theory="first-order")
    assert places_of(warnings(lines=[{"over": [450, 600], "line": 10}])["cut-short"])["loads"] == "1"
    assert places_of(warnings(loads=[{"at": 600, "force": 10}])["left-out"])["loads"] == "1"
    beyond, within = (solved(EXAMPLE, lines=[{"over": [450, end], "line": 10}]) for end in (600, 500))
    assert beyond == within


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"cable": [[0, 0], [100, 35], [400, 35]]}, "needs 2 points"),
        ({"cable": [[300, 35], [0, 35]]}, "from left to right"),
        ({"cable": [[0, 0], [300, 35]]}, "above the girder"),
        ({"sag": 36}, "hang below the girder"),
        ({"panels": 5000}, "panels.* from 2 to 200"),
        ({"EI": 0}, "EI.* must be"),
        ({"hinges": ["A"]}, "one of .B.*.C."),
        ({"theory": "third-order"}, "theory.*third-order"),
    ],
)
def test_bad_input_is_refused_with_its_cause(changes, words):
    with pytest.raises(sc.InputError, match=words):
        document(EXAMPLE, **changes)


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({"cable": [[99.9, 0], [100, 35], [400, 35], [500, 0]]}, {"least": 0.01, "most": 10}),
        ({"sag": 1e-9}, {"ratio": 10_000}),
        ({"lines": [{"over": [200, 100], "line": 1}]}, {"line": 1}),
        ({"loads": [{"at": 1, "force": 1}] * 201}, {"most": 200}),
    ],
)
def test_a_refusal_gives_the_load_or_the_limit(changes, places):
    with pytest.raises(sc.InputError) as refusal:
        document(EXAMPLE, **changes)
    assert places_of(refusal.value) == places


def test_every_number_says_what_it_measures():
    assert not list(undeclared_numbers(BridgeInputs))


powers = st.integers(-15, 15).map(lambda power: 10.0**power)


@given(
    bridges(),
    st.fixed_dictionaries({}, optional=dict.fromkeys(["dead", "EI", "EA", "hanger_EA"], powers)),
    powers,
)
def test_absurd_sizes_give_a_result_or_a_refusal(bridge, sizes, force):
    view = View(document(bridge | sizes, loads=[{"at": 70, "force": force}]))
    result = json.loads(json.dumps(view.solution.to_dict(), allow_nan=False))["suspension_bridge"]
    assert result["stands"] != ("cannot_carry" in result)
    assert all(np.isfinite(figure.anchors()).all() for figure in view.figures.values())
    assert all(table.rows() for table in view.report.tables)


def drawn(view, measure, role, kind=""):
    batches = [marks for marks in view.figures[measure].marks if (marks.role, marks.kind) == (role, kind)]
    return np.concatenate([marks.at for marks in batches])


@pytest.mark.parametrize("theory", THEORIES[:2])
def test_the_cables_sides_are_parallel_to_the_rays_of_both_poles(theory):
    view, result = View(document(LOADED, theory=theory)), solved(LOADED, theory=theory)
    cable, enlarged = drawn(view, "length", "cable", "panel"), drawn(view, "length", "turned")
    times = next(places_of(entry.text)["times"] for entry in view.legend if entry.role == "turned")
    for sides, role, pull in (
        (cable, "pencil", 37500),
        (cable + (enlarged - cable) / times, "ray", result["thrust"]),
    ):
        rays, sides = -np.diff(drawn(view, "force", role, "panel")).ravel(), np.diff(sides).ravel()
        assert rays.real == approx(pull) and np.angle(rays) == approx(np.angle(sides))
    hangers = column(result, "hanger")
    assert -np.diff(drawn(view, "force", "load", "hanger").imag).ravel() == approx(hangers[hangers > 0])


def test_the_strip_is_the_girder_moment_and_the_weights_give_the_deflection_line():
    view, result = View(document(LOADED)), solved(LOADED)
    hung, closing = (drawn(view, "length", role)[:, 0].imag for role in ("strip-outline", "closing-line"))
    relief = drawn(view, "length", "second-funicular")[: len(hung), 0].imag
    # At x = 175 the simple beam has 3187.5·75 − 750·(50 + 25).
    per_length = 182_812.5 / (closing - hung)[7]
    assert (relief - hung) * per_length == approx(column(result, "moment")[:-1], abs=1e-4)
    hangers = next(table for table in view.report.tables if table.key == "hangers")
    weights = [float(row[-1].replace("−", "-")) / 1000 for row in hangers.rows()]
    kinks = -np.diff(column(result, "deflection"), 2) / 25
    assert weights == approx(np.delete(kinks, [3, 15]), abs=1e-6)


@pytest.mark.parametrize("theory", THEORIES)
def test_the_steps_add_to_the_drawing_until_it_is_whole(theory):
    view = View(document(LOADED, theory=theory))
    steps = view.playback.steps

    def marks(view):
        batches = [marks for figure in view.figures.values() for marks in figure.marks]
        return sum(len(marks.at) for marks in batches if not marks.role.startswith("lit"))

    counts = [marks(view.at_step(index)) for index in range(len(steps))]
    assert [later > earlier for earlier, later in itertools.pairwise(counts)] == [
        bool(step.draws) for step in steps[1:]
    ]
    assert (
        counts[-1] == marks(view)
        and places_of(steps[3].text)["added"] == f"{solved(LOADED, theory=theory)['added_thrust']:.0f} kN"
    )
    for page in sheet_of(set_sheet(view.document, pages="steps")).pages:
        assert not collisions(page.plate)


def test_dragging_the_pole_changes_the_sag_and_a_load_stays_on_the_girder():
    view = View(sc.from_template("suspension-bridge"))

    def dragged(kind, name, by):
        return view.drag(Owner(kind, name), [], "length", 1.0).move(by, True).subject.suspension_bridge

    assert dragged("pole", "dead", 7500 + 0j).sag == approx(25)
    assert dragged("line-load", "1", 900 + 0j).lines[0].over == (350, 500)
    assert dragged("line-start", "1", 200 + 0j).lines[0].over == (250, 300)
    with pytest.raises(sc.InputError, match="follows from the bridge"):
        dragged("pole", "live", 1j)


def test_the_file_in_the_manual_gives_what_the_page_says(run):
    page = (TESTS.parent / "docs" / "suspension-bridges.md").read_text(encoding="utf-8")
    Path("bridge.seileck").write_text(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    status, output, _ = run("solve bridge.seileck --json")
    result = json.loads(output)["suspension_bridge"]
    assert status == 0 and f"{result['added_thrust']:.1f} kN" in page
    assert f"{result['first_order']['added_thrust']:.1f} kN" in page
    assert all(f"`{key}`" in page for key in (*result, *result["points"][0]))


def test_the_sheet_and_the_worksheet_state_what_is_given(run):
    for option in ("", "--worksheet"):
        assert run(f"export {written(WARMED)} -o bridge.pdf {option}")[::2] == (0, "")
        text = "".join(pdf_text("bridge.pdf")[0].split())
        assert "l=100+300+100m,g=100kN/m,EI=100000000kN·m²,EA=13000000kN" in text and "t=+30K" in text
