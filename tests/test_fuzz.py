"""Every reader gives a result or a SeileckError, whatever it is fed.

Each example is made from one seed, so a failure can be repeated. SEILECK_FUZZ=50 tries 50 times as many.
"""

import contextlib
import copy
import functools
import io
import json
import math
import os
import random
from pathlib import Path

import ezdxf
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import statics_core as sc
from seileck.workspace import worked_out
from statics_core.base import entry
from statics_core.base.units import DIMENSIONS, Units
from statics_core.document.document import history_of, jump
from statics_core.document.history import fingerprint
from statics_core.document.view import View
from statics_core.formats import csv_import, dxf_import, load_tests, typed_forces
from statics_core.formats.document_file import decode, encode
from statics_core.formats.importing import BUILDERS
from statics_core.subjects import SUBJECTS, subject_of

FIXTURES = sorted(Path(__file__).with_name("fixtures").glob("*/*.seileck"))
_MODEST = (0, 1, -1, 2, 3, 0.5, 90, 89.999999, 200)
PERMITTED = (*_MODEST, 1e-15, -1e-15, 1e-9, 1e-6, 1e6, 1e9, 1e15, -1e15, 5e-324)
pytestmark = pytest.mark.slow

_NO_NUMBERS = (None, True, "", "A", "1", "dead", "\ud800", [], {}, [[]], [0, 0], [0, 0, 0])
STRANGERS = (*_NO_NUMBERS, 1e308, 10**400, math.nan)
_PHRASES = """0 1 -1 12 1.5 1,5 1.500 1,500 1.234,5 .5 5. 1e15 -1e15 1e16 1e-15 1e-320 1e999 nan inf 1/2 1/0
m mm ft in kN kN/m kNm MPa cm2 deg rad % x1 y1 z1 z2 bar force total A-C =A1 [mm] (kN)"""
WORDS = (*_PHRASES.split(), *" \t\n\r,;|\"'@<()+-*/:=−°²½٣\0\x1a\x85\ufeff\u2028\xa0", "9" * 400)


def seeded(examples):
    count = examples * int(os.environ.get("SEILECK_FUZZ", "1"))
    return lambda test: settings(max_examples=count, phases=[Phase.generate])(
        given(seed=st.integers(0, 2**32))(test)
    )


def refusable():
    return contextlib.suppress(sc.SeileckError)


def look_at(document):
    """All that the window and the command line make of a document."""
    view = worked_out(document)
    json.dumps([view.solution.to_dict(), view.report.json()], allow_nan=False)
    view.solution.findings(view.solution.views)
    for table in (*view.report.tables, *view.report.summaries):
        table.rows()
    view.inspect([])
    return view


@functools.cache
def samples(name):
    (subject,) = (subject for subject in SUBJECTS if subject.name == name)
    made = [sc.from_template(template.name) for template in subject.templates]
    kept = [document for document in map(sc.load, FIXTURES) if subject_of(document.subject) is subject]
    return [encode(document) for document in (*made, *kept * 2, sc.Document(subject.blank(Units())))]


def places(value):
    """Each item at any depth, as its container and its key."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def mutate(stored, chance):
    every = [(holder, key) for holder, key in places(stored) if key not in ("format", "version")]
    numbers = [(holder, key) for holder, key in every if type(holder[key]) in (int, float)]
    kind = chance.choices(["number", "nudge", "scale", "twin", "drop", "stranger"], [6, 2, 3, 2, 2, 1])[0]
    if not every:
        return
    holder, key = chance.choice(numbers if numbers and kind in ("number", "nudge") else every)
    if kind == "number":
        holder[key] = chance.choice(PERMITTED)
    elif kind == "nudge" and type(holder[key]) is float:
        holder[key] = holder[key] * chance.choice([-1, 1 + 1e-12, 1e-3, 1e3]) + chance.choice([0, 1e-9])
    elif kind == "scale":
        factor = chance.choice([0, -1, 1e-15, 1e-9, 1e-5, 1e5, 1e9, 1e13, 1e-50, 1e-200])
        holder, key = chance.choice([(one, key) for one, key in every if isinstance(key, str)] or every)
        for inner, name in places(holder[key]):
            if type(inner[name]) is float:
                inner[name] *= factor
    elif kind == "twin":
        holder[key] = copy.deepcopy(
            chance.choice(list(holder.values()) if isinstance(holder, dict) else holder)
        )
    elif kind == "drop":
        del holder[key]
    elif kind == "stranger":
        holder[key] = copy.deepcopy(chance.choice(STRANGERS))


def garbled(text, chance):
    for _ in range(chance.randint(0, 3)):
        start = chance.randint(0, len(text))
        text = text[:start] + chance.choice(("", *WORDS)) + text[start + chance.choice([0, 0, 1, 2, 9]) :]
    return text


def as_bytes(text, chance):
    content = text.encode(
        chance.choice(["utf-8"] * 4 + ["utf-8-sig", "utf-16", "utf-32", "cp1252"]), "replace"
    )
    return content[: chance.randint(0, len(content))] if chance.random() < 0.1 else content


def odd_document(name, chance):
    stored = json.loads(chance.choice(samples(name)))
    stored.pop("history", None)
    for _ in range(chance.choice([1, 1, 2, 3, 5])):
        mutate(stored, chance)
    return stored


@pytest.mark.parametrize("name", [subject.name for subject in SUBJECTS])
@seeded(25)
def test_a_document_with_odd_values(name, seed):
    chance = random.Random(seed)
    with refusable():
        document = decode(json.dumps(odd_document(name, chance)).encode())[0]
        view = look_at(document)
        look_at(view.construct(chance.choice(list(view.constructions))).result)


@seeded(100)
def test_a_document_with_a_forged_history(seed):
    chance = random.Random(seed)
    stored = json.loads(
        chance.choice([path for path in FIXTURES if b'"history"' in path.read_bytes()]).read_bytes()
    )
    log = stored["history"]
    for _ in range(chance.randint(1, 3)):
        mutate(log["commands"], chance)
    state = {
        key: item for key, item in stored.items() if key not in ("format", "version", "history", "pictures")
    }
    with contextlib.suppress(UnicodeError):
        log["hash"] = fingerprint(state, log["position"], log["commands"])
    with refusable():
        document = decode(json.dumps(stored).encode())[0]
        for position in range(len(history_of(document).commands) + 1):
            with refusable():
                encode(jump(document, position))


@seeded(100)
def test_a_document_with_damaged_text(seed):
    chance = random.Random(seed)
    with refusable():
        encode(decode(as_bytes(garbled(chance.choice(FIXTURES).read_text("utf-8"), chance), chance))[0])


def odd_table(rows, chance):
    rows = [[chance.choice(WORDS) if chance.random() < 0.02 else str(cell) for cell in row] for row in rows]
    text = chance.choice(["\n", "\r\n", "\r"]).join(map(chance.choice(",;\t| ").join, rows))
    return garbled(text, chance) if chance.random() < 0.5 else text


def odd_coordinates(chance):
    size, far = chance.choice([1] * 6 + [1e-9, 1e-12, 1e14, 1e-200]), chance.choice([0] * 6 + [1e9, 9e14])
    return lambda: chance.choice(PERMITTED) if chance.random() < 0.02 else far + size * chance.randint(0, 3)


def build(work, chance):
    for builder in BUILDERS.values():
        with refusable():
            document, _ = builder.build(work.chosen(), Units(), "", chance.choice([None] * 5 + [0, 1, 1e15]))
            assert decode(encode(document))[0] == document
            look_at(document)


@seeded(80)
def test_a_table_of_bars(seed):
    chance = random.Random(seed)
    columns, number = chance.choice(["x1 y1 x2 y2", "bar x1 y1 z1 x2 y2 z2"]).split(), odd_coordinates(chance)
    text = odd_table([columns, *([number() for _ in columns] for _ in range(chance.randint(0, 8)))], chance)
    with refusable():
        encoding = chance.choice([None] * 20 + ["utf-16", "hex", "idna", "unicode_escape", "\0", "?"])
        build(
            csv_import.read(as_bytes(text, chance), encoding, chance.choice([None, "point", "comma"])), chance
        )


@seeded(80)
def test_a_pasted_load_test(seed):
    chance, view = random.Random(seed), View(sc.from_template("three-piles"))
    number = odd_coordinates(chance)
    columns = [sorted(number() for _ in range(5)) for _ in range(chance.randint(2, 3))]
    heading = chance.choice([[], ["s[mm]", "Q[kN]"], ["load", "settlement", "time"]])
    with refusable():
        table = load_tests.read_text(odd_table([heading, *zip(*columns, strict=True)], chance), Units())
        assert all(math.isfinite(number) for column in (table.settlements, table.loads) for number in column)
        look_at(view.document_edit(view.subject.paste_table(view.request(), table)).result)


@seeded(200)
def test_typed_forces(seed):
    chance, members = random.Random(seed), {"1": ("A", "C"), "2": ("C", "B"), "tie": ("A", "B")}
    rows = [chance.choice([[], ["bar", "force"], ["member", "N[kN]"]])]
    rows += [[name, chance.choice([*PERMITTED, "7,5", "−9 kN"])] for name in ("1", "C-B", "tie")]
    with refusable():
        forces = typed_forces.read(as_bytes(odd_table(rows, chance), chance), members, Units()).forces
        assert forces.keys() <= members.keys() and all(map(math.isfinite, forces.values()))


@functools.cache
def drawings():
    def written(draw):
        drawing, stream = ezdxf.new("R2000"), io.StringIO()
        draw(drawing, drawing.modelspace())
        drawing.write(stream)
        text = stream.getvalue()
        blocks = text.rindex("  0\nSECTION", 0, text.index("\nBLOCKS\n"))
        body = text[blocks : text.rindex("  0\nSECTION")]
        return f"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$INSUNITS\n70\n6\n0\nENDSEC\n{body}0\nEOF"

    def truss(drawing, space):
        drawing.blocks.new("panel").add_lwpolyline([(0, 0), (2, 0), (1, 1)], close=True)
        space.add_blockref("panel", (0, 0), {"xscale": -1, "rotation": 10}).grid((2, 2), (1, 2))
        space.add_polyline3d([(0, 0, 0), (2, 0, 1), (1, 1, 2)], close=True)
        space.add_line((0, 0), (4, 1))

    def arch(_, space):
        space.add_arc((0, 0), 4, 0, 180)
        space.add_lwpolyline([(4, 0, 0), (5, 0, 1), (-5, 0, 0), (-4, 0, 0)], "xyb")

    def curves(_, space):
        space.add_circle((0, 0), 1)
        space.add_ellipse((0, 0), (4, 0), 0.5)
        space.add_open_spline([(5, 0), (6, 1), (7, 0), (8, 1)])
        space.add_polyline2d([(9, 0, 0.3), (10, 0, 0), (10, 1, 0)], "xyb", close=True)

    return [written(draw) for draw in (truss, arch, curves)]


def odd_drawing(chance):
    lines = chance.choice(drawings()).split("\n")
    values = [index + 1 for index in range(0, len(lines), 2) if 10 <= int(lines[index]) < 240]
    for index in chance.sample(values, chance.randint(1, 4)):
        lines[index] = str(chance.choice([*PERMITTED, "nan", "inf", 1e308, 32767, -32768]))
    if chance.random() < 0.3:
        start = 2 * chance.randrange(len(lines) // 2)
        del lines[start : start + chance.choice([2, 2, 4, 10])]
    text = "\n".join(lines)
    return as_bytes(garbled(text, chance), chance) if chance.random() < 0.2 else text.encode()


@seeded(40)
def test_a_dxf_drawing(seed):
    chance = random.Random(seed)
    with refusable():
        work = dxf_import.read(odd_drawing(chance), for_outline=chance.random() < 0.5)
        # An array of 32,767 blocks is a sound drawing, but takes seconds to build.
        for builder in BUILDERS.values() if len(work.segments) < 5000 else ():
            with refusable():
                document, _ = builder.build(work.chosen(), Units())
                assert decode(encode(document))[0] == document


@seeded(500)
def test_typed_numbers_and_points(seed):
    chance = random.Random(seed)
    text = garbled(
        chance.choice(["", "2", "1,2", "@3<45", "1;2;3", "5'-3 1/2\"", "(1+2)*3 m", "(" * 199]), chance
    )
    units = chance.choice([Units(), Units("mm", "N"), Units("ft", "kip")])
    with refusable():
        quantity = chance.choice([*DIMENSIONS, "number", "angle", "temperature"])
        assert math.isfinite(entry.parse_quantity(text, quantity, units))
    with refusable():
        assert math.isfinite(abs(entry.parse_point(text, 1 + 2j, units) or 0))
    with refusable():
        assert all(map(math.isfinite, entry.parse_spot(text, (1, 2, 3), units)))


def test_the_samples_themselves_are_read():
    assert [dxf_import.read(text.encode()).line_count for text in drawings()] == [16, 4, 4]


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("dome", {"profile": [[0, 10], [7, 7], [10, 0]], "thickness": 1e-15}),
        ("dome", {"profile": [[1e-56, 9e-49], [1e-49, 0]], "thickness": 1}),
    ],
)
def test_sizes_beyond_rounding_are_refused(name, inputs):
    stored = {"format": "seileck", "version": 1, name: {**inputs, "unit_weight": 20}}
    with pytest.raises(sc.InputError, match="too small or too thin"):
        decode(json.dumps(stored).encode())


def test_a_pier_with_a_sliver_weighs_what_its_area_says():
    pier = {"outline": [[0, 0], [2, 0], [1e-50, 1e-6], [0, 5]], "unit_weight": 20}
    document, _ = decode(json.dumps({"format": "seileck", "version": 1, "pier": pier}).encode())
    base = look_at(document).solution.to_dict()["pier"]["joints"][-1]
    assert abs(base["force"][1]) == pytest.approx(20 * 1e-6)


def test_a_number_too_small_to_compute_with_is_zero():
    forces = [{"at": [1, 1e-200], "force": [5e-324, -2]}]
    document, _ = decode(json.dumps({"format": "seileck", "version": 1, "forces": forces}).encode())
    assert (document.subject.forces[0].at, document.subject.forces[0].force) == ((1, 0), (0, -2))
    assert entry.parse_number("1e-320") == 0
