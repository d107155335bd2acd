"""Names in scripts that the bundled font lacks, on a computer with a font for them and on one without."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pdfplumber
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from paper import pdf_text, texts
from PySide6.QtWidgets import QDialog
from trusses import king_post

import statics_core as sc
from statics_core.document.sheets import sheet_of
from statics_core.drawing.font import is_bundled, text_width

CHINESE = "节点甲上弦恒载"
# Of the Khitan script, for which an ordinary computer has no font.
RARE = "\U00018b01"
EM = 1000

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="the fonts are chosen through fontconfig"),
]


def install_font(advance):
    """A font in which each of the Chinese characters is a bar of this width."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 600), (advance, 600), (advance, 0)):
        pen.lineTo(corner)
    pen.closePath()
    bar = pen.glyph()
    names = {ord(character): f"uni{ord(character):X}" for character in CHINESE}
    glyphs = [".notdef", *names.values()]
    font = FontBuilder(EM)
    font.setupGlyphOrder(glyphs)
    font.setupCharacterMap(names)
    font.setupGlyf(dict.fromkeys(glyphs, bar))
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (advance, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Bars", "styleName": "Regular", "psName": "Bars"})
    font.setupOS2(fsType=0)
    font.setupPost()
    font.save("fonts/bars.ttf")


@pytest.fixture
def seileck(tmp_path):
    """The command line on a computer whose only fonts are those in the folder `fonts`. It gives stderr."""
    shutil.copy(Path(__file__).parent / "inputs" / "chinese-names.seileck", "names.seileck")
    Path("fonts").mkdir()
    Path("fonts.conf").write_text(
        f"<fontconfig><dir>{tmp_path}/fonts</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>"
    )
    environment = {**os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}

    def run(words):
        command = [sys.executable, "-m", "seileck", *words.split()]
        return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8").stderr

    return run


@pytest.mark.parametrize("suffix", ["pdf", "png"])
def test_without_a_font_the_characters_are_named(seileck, suffix):
    (warning,) = seileck(f"export names.seileck -o names.{suffix}").splitlines()
    assert warning.startswith("seileck: warning: names.seileck: No font on this computer")
    assert {character for character in warning if not character.isascii()} == set(CHINESE)
    assert "节 (U+8282)" in warning and Path(f"names.{suffix}").exists()


def test_a_marked_attempt_warns_too_and_an_svg_does_not(seileck):
    Path("mine.csv").write_text("bar,force\n2,-9\n")
    assert "U+8282" in seileck("check names.seileck mine.csv -o marked.pdf")
    assert seileck("export names.seileck -o names.svg") == ""


@pytest.mark.parametrize("advance", [EM, 1.6 * EM])
def test_with_a_font_the_names_are_printed_and_fit_their_room(seileck, advance):
    install_font(round(advance))
    assert seileck("export names.seileck -o names.pdf") == ""
    assert all(name in pdf_text("names.pdf")[0] for name in ("节点甲", "上弦1", "恒载", "Б", "Γ"))
    plate = sheet_of(sc.load("names.seileck")).pages[0].plate
    (label,) = (text for text in texts(plate) if (text.role, text.text) == ("joint-name", "节点甲"))
    with pdfplumber.open("names.pdf") as pdf:
        letters = [letter for letter in pdf.pages[0].chars if letter["text"] in label.text]
        height = float(pdf.pages[0].height)
    millimetre = 72 / 25.4
    own = [
        letter
        for letter in letters
        if abs(complex(letter["x0"], height - letter["bottom"]) / millimetre - label.centre) < label.width
    ]
    assert len(own) == 3 and "Bars" in own[0]["fontname"]
    ends = own[0]["x0"] / millimetre, own[-1]["x1"] / millimetre
    room = label.centre.real - label.width / 2, label.centre.real + label.width / 2
    assert ends == pytest.approx(room, abs=0.15)


def test_the_print_preview_and_the_copied_picture_warn(user):
    remarks = []

    def read_remark(dialog):
        remarks.append(dialog.remark.text())
        QDialog.reject(dialog)

    for document in (king_post(), sc.rename_bar(sc.rename_joint(king_post(), "C", RARE), "1", RARE)):
        user.start(document)
        user.will(read_remark)
        user.press("Ctrl+P")
    assert remarks[0] == "" and f"printed as boxes: {RARE} (U+18B01)." in remarks[1]
    user.choose("Edit", "Copy the layout")
    assert "U+18B01" in user.status


def test_an_accent_takes_no_room_of_its_own():
    assert not is_bundled("\u05b8") and text_width("\u05d0\u05b8", 2) == text_width("\u05d0", 2)
