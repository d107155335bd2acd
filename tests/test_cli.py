import json
from pathlib import Path
from xml.etree import ElementTree

import pdfplumber
import pytest
from paper import MM, has_line, pdf_lines, pdf_text
from PySide6.QtGui import QImage
from trusses import girder, king_post

import statics_core as sc
from seileck import system
from seileck.cli import main
from statics_core.document import set_title


@pytest.fixture
def run(capsys):
    sc.save(king_post(), "roof.seileck")

    def run(words):
        try:
            status = main(words.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(system.sys, "platform", "linux")


def test_solve_prints_a_table_or_json(run):
    status, table, errors = run("solve roof.seileck")
    assert (status, errors) == (0, "")
    assert ["1", "A-C", "a-1", "3.606", "-9.01"] in [line.split() for line in table.splitlines()]
    assert json.loads(run("solve roof.seileck --json")[1]) == sc.solve(king_post()).to_dict()


def test_a_case_that_is_not_carried_exits_with_1_and_spares_the_others(run):
    sc.save(sc.set_load(sc.remove(king_post(), bars=["5"]), "hung", "D", (0, -1)), "weak.seileck")
    status, table, errors = run("solve weak.seileck")
    assert status == 1 and "+7.50" in table and "weak.seileck: Load case hung cannot be carried" in errors
    assert run("solve weak.seileck --case dead")[0] == 0
    assert run("export weak.seileck --case hung -o weak.pdf")[0] == 1
    assert "cannot be carried" in pdf_text("weak.pdf")[0]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve absent.seileck", "absent.seileck: cannot be read"),
        ("solve .", "is a directory"),
        ("solve roof.seileck --case daed", 'did you mean "dead"'),
        ("export roof.seileck -o roof.doc", ".pdf"),
        ("export roof.seileck -o absent/roof.pdf", "cannot be written"),
        ("export roof.seileck -o roof.pdf --scale 1:0", "like 1:50"),
        ("export roof.seileck -o roof.pdf --force-scale nan", "above zero"),
        ("export roof.seileck -o roof.pdf --scale 100:1", "more than 100 pages"),
        ("export roof.seileck -o roof.pdf --show magic", "force-plan or funicular"),
        ("export roof.seileck -o roof.pdf --paper B5", "A3"),
        ("export roof.seileck", "required"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(run, words, cause):
    status, output, errors = run(words)
    assert (status, output) == (2, "") and cause in errors and "Traceback" not in errors
    assert not Path("roof.pdf").exists()


def test_a_ruler_on_the_pdf_gives_lengths_and_forces(run):
    assert run("export roof.seileck -o roof.pdf --paper a4 --scale 1:50 --force-scale 2")[0] == 0
    assert has_line(pdf_lines("roof.pdf", "tension"), 60) and has_line(
        pdf_lines("roof.pdf", "compression"), 60 + 40j
    )
    assert has_line(pdf_lines("roof.pdf", "ink"), 50j) and has_line(pdf_lines("roof.pdf", "reaction"), 25j)
    assert has_line(pdf_lines("roof.pdf", "compression"), 37.5 + 25j)
    (text,) = pdf_text("roof.pdf")
    for words in (
        "King post",
        "1:50",
        "1 cm = 2 kN",
        "Compression (−)",
        "−9.01",
        "3.606",
        "Reactions",
        "100 %",
    ):
        assert words in text
    with pdfplumber.open("roof.pdf") as pdf:
        page = pdf.pages[0]
        assert (page.width * MM, page.height * MM) == pytest.approx((297, 210), abs=0.2) and not page.images


def test_a_long_span_fits_by_itself_and_is_tiled_at_a_locked_scale(run):
    sc.save(girder(6, 10, 10), "bridge.seileck")
    assert run("export bridge.seileck -o fit.pdf")[2] == ""
    assert "1:500" in pdf_text("fit.pdf")[0] and has_line(pdf_lines("fit.pdf", "tension"), 20)
    status, _, errors = run("export bridge.seileck -o tiles.pdf --scale 1:50")
    pages = range(len(pdf_text("tiles.pdf")))
    assert status == 0 and "does not fit on A4" in errors and len(pages) > 5
    assert any(has_line(pdf_lines("tiles.pdf", "tension", page), 200) for page in pages)


def test_a_long_table_goes_on_over_further_pages(run):
    sc.save(girder(60), "long.seileck")
    run("export long.seileck -o long.pdf")
    text = "".join(pdf_text("long.pdf"))
    assert all("–".join(bar.ends) in text for bar in girder(60).subject.members.values())


def test_the_funicular_can_be_shown_alone(run):
    run("export roof.seileck -o roof.pdf --show funicular --scale 1:50 --force-scale 2")
    assert not has_line(pdf_lines("roof.pdf", "compression"), 37.5 + 25j)
    assert has_line(pdf_lines("roof.pdf", "funicular"), 120)


def test_svg_is_true_to_size_and_keeps_markup_as_text(run):
    sc.save(set_title(sc.rename_joint(king_post(), "C", "<b>&"), "</svg>"), "odd.seileck")
    run("export odd.seileck -o odd.svg")
    root = ElementTree.parse("odd.svg").getroot()
    assert (root.get("width"), root.get("viewBox")) == ("297mm", "0 0 297 210")
    assert {"<b>&", "</svg>"} <= {element.text for element in root.iterfind("{*}text")}


def test_png_knows_its_size_and_shows_the_truss(run):
    run("export roof.seileck -o roof.png --paper A3")
    image = QImage("roof.png")
    assert 1000 * image.width() / image.dotsPerMeterX() == pytest.approx(420, abs=0.2)
    assert bytes.fromhex("b8531bff") in bytes(image.convertToFormat(QImage.Format.Format_RGB32).constBits())


def test_without_a_display_the_example_is_solved_and_printed(run, no_display):
    status, output, _ = run("")
    assert status == 0 and "no display" in output and "Force [kN]" in output
    assert "Force plan" in pdf_text("roof-truss.pdf")[0]
    assert run("roof.seileck")[0] == 2


def test_a_missing_system_library_is_named_with_its_package(run, no_display, monkeypatch):
    monkeypatch.setitem(system.DRAWING_LIBRARIES, "libabsent.so.9", "libabsent9")
    status, _, errors = run("export roof.seileck -o roof.pdf")
    assert status == 2 and "apt-get install libabsent9" in errors
    assert run("")[0] == 0 and Path("roof-truss.svg").exists()
