"""What holds for every subject: its templates solve, save, convert, print and export."""

import json
import re
from pathlib import Path

import ezdxf
import pytest
from paper import collisions, has_line, pdf_lines, pdf_text, texts
from pytest import approx

import statics_core as sc
from statics_core.base.geometry import Box
from statics_core.base.report import Severity
from statics_core.base.units import Units
from statics_core.document.document import from_state, to_state
from statics_core.document.sheets import sheet_of
from statics_core.document.templates import TEMPLATES, default_of
from statics_core.document.view import View
from statics_core.formats.document_file import decode, encode
from statics_core.formats.tables import for_spreadsheet
from statics_core.subjects import SUBJECTS
from statics_core.subjects.structure.templates.trusses import TEMPLATES as TRUSSES

NAMES = [name for name in TEMPLATES if name not in {template.name for template in TRUSSES}]


def numbers(value):
    if isinstance(value, dict | list):
        return [
            number
            for item in (value.values() if isinstance(value, dict) else value)
            for number in numbers(item)
        ]
    return [value] if isinstance(value, float) else []


@pytest.mark.parametrize("name", [name for name in NAMES if name != "exceptional-truss"])
def test_a_template_works_from_the_command_line(run, name):
    assert run(f"new {name} -o made.seileck")[::2] == (0, "")
    status, output, errors = run("solve made.seileck")
    assert status == 0 and str(TEMPLATES[name].title) in output and re.search(r"\d\.\d", output)
    result = json.loads(run("solve made.seileck --json")[1])
    assert result == sc.solve(sc.from_template(name)).to_dict()
    if name in ("chain", "polygonal-arch"):
        unstable, balanced = result["warnings"]
        assert "4 mechanisms" in unstable and "is in equilibrium" in balanced and balanced in errors
    else:
        assert not errors and not result["warnings"]
    for suffix in ("svg", "csv", "dxf"):
        assert run(f"export made.seileck -o made.{suffix}")[::2] == (0, errors)
        assert len(Path(f"made.{suffix}").read_text(encoding="utf-8").splitlines()) > 2


@pytest.mark.parametrize("name", NAMES)
def test_every_construction_prints_with_its_labels_clear_and_inside_the_frame(name):
    view = View(sc.from_template(name))
    for construction in view.constructions:
        edit = view.construct(construction)
        sheet = sheet_of(edit.result, [edit.case] if edit.case else None)
        assert not sheet.warnings and sheet.pages[0].scales
        for page in sheet.pages:
            assert not collisions(page.plate), construction
            assert all(
                Box(20 + 10j, sheet.size - 10 - 10j).contains(text.corners()).all()
                for text in texts(page.plate)
            )


@pytest.mark.parametrize("name", NAMES)
def test_every_table_can_be_copied_to_a_spreadsheet(name):
    for table in View(sc.from_template(name)).report.tables:
        lines = for_spreadsheet(table, range(len(table.names)), ".").splitlines()
        rows = 1 + len(table.names) + len(table.notes())
        assert [len(line.split("\t")) for line in lines] == [len(table.columns)] * rows


@pytest.mark.parametrize("name", NAMES)
def test_units_there_and_back_change_nothing(name):
    document = sc.from_template(name)
    imperial = sc.convert_units(document, "in", "kip")
    assert imperial.subject != document.subject and View(imperial).figures["length"].marks
    back = sc.convert_units(imperial, "m", "kN")
    assert numbers(to_state(back)) == approx(numbers(to_state(document)), rel=1e-12)
    assert View(sc.from_template(name, "ft", "kip")).figures["length"].marks


def test_results_scale_with_the_units():
    def both(name, key):
        document = sc.from_template(name)
        return [sc.solve(one).to_dict()[key] for one in (document, sc.convert_units(document, "mm", "N"))]

    for name, key, quantity, factor in (
        ("resultant", "forces", "moment", 1e6),
        ("cableway", "cable", "thrust", 1e3),
        ("t-section", "section", "Ixx", 1e12),
    ):
        metres, millimetres = both(name, key)
        assert millimetres[quantity] == approx(factor * metres[quantity])
    metres, millimetres = both("moving-beam", "envelope")
    assert millimetres["members"]["1"]["M"][1] == approx(1e6 * metres["members"]["1"]["M"][1])


def test_the_moment_is_measured_off_the_printed_sheet(run):
    run("new simple-beam -o beam.seileck")
    assert run("export beam.seileck -o beam.pdf --paper A3 --scale 1:100 --force-scale 20 --show moments")[
        ::2
    ] == (0, "")
    assert has_line(pdf_lines("beam.pdf", "ink"), 100) and has_line(pdf_lines("beam.pdf", "reaction"), 16.5j)
    distance = max(
        abs((end - start).real)
        for start, end in pdf_lines("beam.pdf", "funicular")
        if abs((end - start).real) < 99 and abs((end - start).imag) > 12
    )
    ordinate = max(abs(end - start) for start, end in pdf_lines("beam.pdf", "accent"))
    assert 2 * distance * ordinate / 10 == approx(105, abs=0.2)


def test_the_influence_line_is_on_the_sheet_of_any_truss(run):
    assert run("export roof.seileck -o roof.pdf --show influence")[::2] == (0, "")
    assert "Influence line of N in bar" in pdf_text("roof.pdf")[0]
    status, _, errors = run("export roof.seileck -o roof.pdf --show nehls")
    assert status == 2 and "nehls" in errors and "force-plan, funicular, deflection, influence" in errors


def test_a_document_holds_one_subject_and_edits_say_which_they_are_for(run):
    with pytest.raises(sc.InputError, match=r'one subject.*"joints" and "forces"'):
        from_state({"joints": {}, "forces": []})
    with pytest.raises(sc.InputError, match=r"for a structure.*cable"):
        sc.move_joint(sc.from_template("cable"), "A", (0, 0))
    run("new cable -o cable.seileck")
    assert run("solve cable.seileck --case dead")[0] == 2


@pytest.mark.parametrize("subject", SUBJECTS, ids=lambda subject: subject.name)
def test_a_new_drawing_saves_opens_and_prints(subject):
    document = sc.Document(subject.blank(Units()))
    assert decode(encode(document))[0] == document and len(sheet_of(document).pages) == 1
    assert json.dumps(sc.solve(document).to_dict(), allow_nan=False)


def test_a_force_plan_is_not_squeezed_beside_a_large_layout_plan(run):
    run("new polonceau span=14 depth=3.5 -o wide.seileck")
    status, _, errors = run("export wide.seileck -o wide.pdf --paper A3 --scale 1:50")
    first, second = pdf_text("wide.pdf")
    assert status == 0 and "each has its own" in errors and "1:50" in first and "Force plan" not in first
    assert "1 cm = 2 kN" in second or "1 cm = 5 kN" in second


def test_many_reactions_are_reactions_in_the_legend_and_in_dxf(run):
    assert "Reaction" in [entry.text for entry in View(sc.from_template("schwedler-dome")).legend]
    run("new schwedler-dome -o dome.seileck")
    run("export dome.seileck -o dome.dxf")
    assert len(ezdxf.readfile("dome.dxf").modelspace().query('LINE[layer=="SPACE-REACTION"]')) == 8


def test_a_footing_is_centred_both_ways():
    centred = View(sc.from_template("pad-footing")).operate("centre").result
    result = sc.solve(centred).to_dict()["footing"]
    assert result["eccentricity"] == approx([0, 0], abs=1e-9)
    assert result["rigid"]["corner_pressures"] == approx([result["load"] / 6] * 4)


def test_piles_that_nearly_meet_in_a_point_are_warned_of():
    def warnings(rake):
        piles = [
            {"head": [x, 0], "direction": [way, -8], "stiffness": 1e5}
            for x, way in ((3, -1), (6, 0), (9, rake))
        ]
        group = {"piles": piles, "loads": [{"at": [6.5, 0], "force": [0, -1000]}]}
        return sc.solve(from_state({"pile_group": group})).to_dict()["warnings"]

    assert "close to a mechanism" in warnings(1.5)[0] and not warnings(-4)


def test_a_pier_on_its_edge_overloads_any_ground():
    state = to_state(sc.from_template("arch-on-piers"))
    state["vault"] |= {"bearing": 300, "shown": "collapse"}
    findings = sc.solve(from_state(state)).findings([])
    assert [one.key for one in findings if one.severity is Severity.WARNING] == ["pier-sinks"]


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("foundation-beam", ["E*", "20000", "kN/m²"]),
        ("gruber-piles", ["all", "lateral", "1.9", "40"]),
        ("tripod", ["D", "3.00", "1.00", "−10.00"]),
    ],
)
def test_a_worksheet_states_what_its_figures_do_not_show(run, name, given):
    run(f"new {name} -o task.seileck")
    assert run("export task.seileck -o task.pdf --worksheet")[0] == 0
    assert "".join(given) in " ".join(pdf_text("task.pdf")).partition("Solution")[0]


@pytest.mark.parametrize("name", NAMES)
def test_every_construction_is_written_as_it_is_read(name):
    view = View(sc.from_template(name))
    for construction in view.constructions:
        state = to_state(view.construct(construction).result)
        assert json.dumps(to_state(from_state(state))) == json.dumps(state)


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_parameter_of_a_template_can_be_given_on_the_command_line(run, name):
    given = (f"{one.name}={default_of(one, Units())}" for one in TEMPLATES[name].parameters)
    assert run(f"new {name} {' '.join(given)} -o made.seileck")[::2] == (0, "")
    assert sc.load("made.seileck").subject == sc.from_template(name).subject


def test_the_length_of_a_footing_is_not_taken_for_the_unit(run):
    assert run("new pad-footing length=12 --unit ft -o pad.seileck")[0] == 0
    assert sc.load("pad.seileck").subject.footing.length == 12
    assert sc.from_template("pad-footing", length=4).subject.footing.length == 4
