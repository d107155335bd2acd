import json
import math
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pdfplumber
import pytest
from paper import MM, has_line, pdf_lines, pdf_text, texts
from PySide6.QtGui import QImage
from shouting import shouting
from trusses import girder, king_post

import statics_core as sc
from seileck import system
from statics_core.base.language import speaking
from statics_core.document.document import set_title
from statics_core.document.sheets import sheet_of
from statics_core.drawing.font import EM_PER_CAPITAL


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
        ("solve absent.seileck", "absent.seileck cannot be read"),
        ("solve .", "is a directory"),
        ("solve roof.seileck --case daed", "Did you mean “dead”"),
        ("export roof.seileck -o roof.doc", ".pdf"),
        ("export roof.seileck -o absent/roof.pdf", "cannot be written"),
        ("export roof.seileck -o roof.pdf --scale 1:0", "like 1:50"),
        ("export roof.seileck -o roof.pdf --force-scale nan", "above zero"),
        ("export roof.seileck -o roof.pdf --scale 100:1", "more than 100 pages"),
        ("export roof.seileck -o roof.pdf --show magic", "force-plan, funicular"),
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


@pytest.mark.slow
def test_a_long_span_fits_by_itself_and_is_tiled_at_a_locked_scale(run):
    sc.save(girder(6, 10, 10), "bridge.seileck")
    assert run("export bridge.seileck -o fit.pdf")[2] == ""
    assert "1:500" in pdf_text("fit.pdf")[0] and has_line(pdf_lines("fit.pdf", "tension"), 20)
    status, _, errors = run("export bridge.seileck -o tiles.pdf --scale 1:50")
    pages = range(len(pdf_text("tiles.pdf")))
    assert status == 0 and "does not fit on A4" in errors and len(pages) > 5
    assert any(has_line(pdf_lines("tiles.pdf", "tension", page), 200) for page in pages)


def test_plans_that_fit_only_singly_get_a_page_each_rather_than_tiles(run):
    assert "each has its own" in run("export roof.seileck -o roof.pdf --scale 1:50 --force-scale 1")[2]
    assert has_line(pdf_lines("roof.pdf", "tension"), 60) and has_line(
        pdf_lines("roof.pdf", "tension", 1), 75
    )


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


def test_each_load_case_gets_a_page_and_the_extremes_follow(run):
    sc.save(
        sc.set_combination(sc.set_load(king_post(), "wind", "C", (4, 0)), "ULS", {"dead": 1.35}),
        "cases.seileck",
    )
    run("export cases.seileck -o all.pdf")
    run("export cases.seileck -o one.pdf --case wind")
    pages = pdf_text("all.pdf")
    assert [page.split("Load case")[-1].split("Owner")[0] for page in pages] == ["dead", "wind", "ULS", "all"]
    assert "Extremes of the combinations" in pages[-1] and len(pdf_text("one.pdf")) == 1


def test_one_plan_alone_in_black_and_white_with_a_true_check_bar(run):
    run("export roof.seileck -o roof.pdf --plan force --black-and-white --force-scale 1")
    with pdfplumber.open("roof.pdf") as pdf:
        strokes = pdf.pages[0].lines + pdf.pages[0].curves
    assert all(np.ptp(stroke["stroking_color"]) == 0 for stroke in strokes)
    lengths = {round(math.dist(*stroke["pts"]) * MM, 2) for stroke in strokes if len(stroke["pts"]) == 2}
    assert {100, 90.14, 75} <= lengths and "Layout plan" not in pdf_text("roof.pdf")[0]


def test_pens_and_lettering_have_their_size_on_paper(run):
    sc.save(
        king_post(sheet={"pen_width": 0.5, "text_height": 3.5, "scale": 50, "paper": "A3"}), "bold.seileck"
    )
    run("export bold.seileck -o bold.pdf")
    with pdfplumber.open("bold.pdf") as pdf:
        rafter = next(
            line
            for line in pdf.pages[0].lines
            if line["width"] * MM == pytest.approx(60, abs=0.01) and line["height"]
        )
        zero = next(letter for letter in pdf.pages[0].chars if letter["text"] == "k")
    assert rafter["linewidth"] * MM == pytest.approx(1.0, abs=0.01)
    assert zero["size"] * MM == pytest.approx(3.5 * EM_PER_CAPITAL, rel=0.02)


def test_an_imperial_drawing_has_scales_per_inch(run):
    run("new king-post --unit ft --force-unit kip span=16 depth=6 load=2 -o feet.seileck")
    run("export feet.seileck -o feet.pdf --paper Letter --scale 1:48")
    text = pdf_text("feet.pdf")[0]
    per_inch = float(re.search(r"1 in = ([\d.]+) kip", text)[1])
    assert "1:48 (1 in = 4 ft)" in text and has_line(pdf_lines("feet.pdf", "tension"), 2 * 25.4)
    assert has_line(pdf_lines("feet.pdf", "ink"), 2j / per_inch * 25.4)


@pytest.mark.slow
def test_tiles_laid_together_by_their_register_marks_give_the_whole_bar(run):
    run("export roof.seileck -o tiles.pdf --scale 1:10 --plan layout")
    pieces = []
    for page, text in enumerate(pdf_text("tiles.pdf")):
        if place := re.search(r"Row (\d+), column (\d)", text):
            arms = [
                (start + end) / 2
                for start, end in pdf_lines("tiles.pdf", "ink", page)
                if abs(abs(end.real - start.real) - 6) < 0.01
            ]
            low = min(arms, key=lambda at: at.real - at.imag)
            high = max(arms, key=lambda at: at.real - at.imag)
            shift = complex((high - low).real * int(place[2]), (high - low).imag * int(place[1]))
            pieces += [
                point + shift
                for line in pdf_lines("tiles.pdf", "compression", page)
                if abs((line[1] - line[0]).imag) > 1
                for point in line
            ]
    assert (np.ptp(np.real(pieces)), np.ptp(np.imag(pieces))) == pytest.approx((600, 200), abs=0.05)


def test_the_conventions_of_another_school(run):
    run(
        "export roof.seileck -o roof.pdf --scale 1:50 --tension blue --notation "
        "numbered --going-round counter-clockwise"
    )
    text = pdf_text("roof.pdf")[0]
    assert has_line(pdf_lines("roof.pdf", "compression"), 60)
    assert "counter-clockwise" in text and "3, 4" in text and "Fields" not in text


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("solve weak.seileck --json", 1),
        ("solve weak.seileck --json --case dead --steps --show funicular", 0),
        ("check roof.seileck mine.csv --json", 1),
    ],
)
def test_json_is_english_in_every_language(run, words, status):
    sc.save(sc.set_load(sc.remove(king_post(), bars=["5"]), "hung", "D", (0, -1)), "weak.seileck")
    Path("mine.csv").write_text("bar,force\n2,-7.25\n")
    with speaking(shouting()):
        foreign = run(words)
    english = run(words)
    assert foreign[:2] == english[:2] and english[0] == status and json.loads(english[1])


def test_errors_and_warnings_beside_json_are_in_the_language_in_use(run):
    Path("edited.seileck").write_bytes(Path("roof.seileck").read_bytes().replace(b"King", b"K\xf6nig"))
    with speaking(shouting()):
        assert "THERE IS NO LOAD CASE “daed”" in run("solve roof.seileck --json --case daed")[2]
        assert run("solve edited.seileck --json")[2].startswith("seileck: WARNING: ")


@pytest.mark.parametrize(
    "command", ["", "open", "solve", "export", "import", "new", "design", "check", "desktop"]
)
def test_help_is_in_the_language_in_use(run, command):
    with speaking(shouting()):
        status, output, _ = run(f"{command} --help")
    assert status == 0 and output.startswith("USAGE: seileck") and "SHOW THIS HELP" in output
    assert not re.search(r"\b(the|a|of|options|arguments)\b", output)


@pytest.mark.parametrize(
    "words",
    ["solve", "solve x --case", "solve x y", "solve x --json=1", "solve x --s", "design x y -o z --bars",
     "export x -o y --paper B5", "export x -o y --force-scale z", "export x -o y --steps --worksheet"],
)  # fmt: skip
def test_bad_usage_is_told_in_the_language_in_use(run, words):
    with speaking(shouting()):
        status, _, errors = run(words)
    assert status == 2 and re.search(r"[A-Z]{3,} [A-Z]{2,}", errors.splitlines()[-1])


def test_the_default_document_type_is_stored_in_english_and_printed_translated():
    with speaking(shouting()):
        for kind, printed in (("Graphic statics", "GRAPHIC STATICS"), ("Exercise", "Exercise")):
            document = king_post(sheet={"kind": kind})
            assert printed in [text.text for text in texts(sheet_of(document).pages[0].plate)]
    assert king_post().sheet.kind == "Graphic statics"
