import csv
import json
from pathlib import Path

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from trusses import RAFTER, king_post

import statics_core as sc
from statics_core.base.text import places_of
from statics_core.base.units import Units
from statics_core.formats import csv_import, dxf_import
from statics_core.formats.bar_net import to_document

CLEAN = "x1,y1,x2,y2\n0,0,3.5,2.25\n3.5,2.25,1200,0\n1200,0,0,0\n"
TRIANGLE = {"A": (0, 0), "B": (3.5, 2.25), "C": (1200, 0)}
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def drawing(build, units=6, name="in.dxf", **options):
    dxf = ezdxf.new(units=units)
    build(dxf, dxf.modelspace())
    dxf.saveas(name, **options)
    return Path(name).read_bytes()


def imported(content):
    work = dxf_import.read(content).chosen(None)
    document, notes = to_document(work, Units(work.unit or "m"))
    return document.subject, " ".join([*notes, *work.warnings])


def lines(structure):
    return {frozenset(structure.joints[end] for end in bar.ends) for bar in structure.members.values()}


def test_a_sloppy_drawing_becomes_the_truss_that_was_meant_and_the_mending_is_told():
    def sloppy(dxf, space):
        space.add_lwpolyline([(0, 0), (3, 2), (6, 0)], close=True)
        space.add_line((3.001, 2), (3, 0.002))
        space.add_line((3, 2), (0, 0))
        space.add_line((1, 1), (1, 1))
        space.add_circle((0, 0), 1)
        space.add_lwpolyline([(7, 0, 0.5), (9, 0, 0)], format="xyb")
        dxf.layers.add("AXES").off()
        space.add_line((3, -1), (3, 3), {"layer": "AXES"})

    structure, notes = imported(drawing(sloppy))
    assert lines(structure) == lines(king_post().subject)
    for words in (
        "Merged 1 line end",
        "Split 1 line",
        "1 doubled line",
        "1 line of no length",
        "1 circle",
        "Skipped 1 curve",
        "layer AXES",
    ):
        assert words in notes


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_nested_mirrored_and_repeated_blocks_land_where_cad_shows_them(form):
    def blocks(dxf, space):
        dxf.blocks.new("leg", base_point=(1, 1)).add_line((1, 1), (3, 2))
        dxf.blocks.new("pair").add_blockref("leg", (10, 0), {"xscale": -1})
        space.add_blockref("pair", (0, 0), {"rotation": 90, "yscale": 2, "layer": "STEEL"})
        space.add_blockref("leg", (5, 0), {"extrusion": (0, 0, -1)})
        space.add_blockref("leg", (20, 0)).grid((1, 2), (0, 5))
        space.add_lwpolyline([(30, 0), (31, 1)], dxfattribs={"extrusion": (0, 0, -1)})

    content = drawing(blocks, fmt=form)
    wanted = [
        ((0, 10), (-2, 8)),
        ((-5, 0), (-7, 1)),
        ((20, 0), (22, 1)),
        ((25, 0), (27, 1)),
        ((-30, 0), (-31, 1)),
    ]
    assert lines(imported(content)[0]) == set(map(frozenset, wanted))
    assert len(dxf_import.read(content).chosen(["steel"]).segments) == 1


def test_a_drawing_that_went_through_a_text_editor_reads_the_same():
    content = drawing(lambda _, space: space.add_line((0, 0), (3, 2)))
    text = content.decode().replace("\r", "")
    for edited in (text.encode("utf-16"), text.encode("utf-8-sig"), text.replace("\n", "  \r\n").encode()):
        assert imported(edited) == imported(content)


def test_an_elevation_in_the_xz_plane_is_read_upright():
    structure, notes = imported(drawing(lambda _, space: space.add_line((0, 5, 0), (3, 5, 2))))
    assert list(structure.joints.values()) == [(0, 0), (3, 2)] and "z is taken as up" in notes


def nest(depth, copies, circular=False):
    def build(dxf, space):
        dxf.blocks.new("0").add_line((0, 0), (1, 0))
        for level in range(1, depth):
            block = dxf.blocks.new(str(level))
            for copy in range(copies):
                block.add_blockref(str(level - 1), (0, copy))
        if circular:
            dxf.blocks.get("0").add_blockref(str(depth - 1), (0, 0))
        space.add_blockref(str(depth - 1), (0, 0))

    return build


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (nest(20, 10), "more than 200,000 lines"),
        (nest(33, 1), "more than 32 deep"),
        (nest(3, 1, True), "contains itself"),
    ],
)
def test_a_drawing_beyond_the_limits_is_refused_before_it_is_expanded(build, cause):
    with pytest.raises(sc.InputError, match=cause):
        imported(drawing(build))
    assert len(imported(drawing(nest(32, 1)))[0].members) == 1


@given(st.data())
def test_a_damaged_drawing_is_read_or_refused_with_a_sentence(data):
    rows = (
        b"0 SECTION 2 ENTITIES 0 LINE 8 A 10 0 20 0 11 3 21 2 0 LWPOLYLINE 90 2 10 "
        b"0 20 0 10 6 20 0 0 INSERT 2 X 0 ENDSEC 0 EOF"
    ).split()
    rows[data.draw(st.integers(0, len(rows) - 1))] = data.draw(
        st.sampled_from([b"", b"0", b"nan", b"1e999", b"x", b"\xff", b"70", b"1\n2"])
    )
    try:
        assert imported(b"\n".join(rows))[0].members
    except sc.InputError as refusal:
        assert str(refusal).endswith(".")


def test_the_unit_is_the_drawings_unless_overridden_and_metres_with_a_warning(run):
    for code, option, unit, warns in (
        (1, "", "in", False),
        (1, "--unit mm", "mm", False),
        (0, "", "m", True),
    ):
        drawing(lambda _, space: space.add_line((0, 0), (10, 0)), units=code)
        status, _, errors = run(f"import in.dxf -o in.seileck {option}")
        document = sc.load("in.seileck")
        assert (status, document.units.length, "names no unit" in errors) == (0, unit, warns)
        assert document.subject.joints["B"] == (10, 0)


def test_exported_dxf_has_both_plans_chosen_and_comes_back_as_the_truss(run):
    sc.save(sc.rename_joint(king_post(), "C", "%%c^J"), "roof.seileck")
    assert run("export roof.seileck -o roof.dxf")[0] == 0
    dxf = ezdxf.readfile("roof.dxf")
    assert not dxf.audit().has_errors and dxf.header["$INSUNITS"] == 6
    texts = [text.dxf.text for text in dxf.modelspace().query("TEXT")]
    assert "%%%%%%c^ J" in texts and "Force plan, dead: 1 m = 2 kN" in texts
    forces = dxf.modelspace().query('LINE[layer=="FORCES-BARS-COMPRESSION"]')
    assert [2 * line.dxf.start.distance(line.dxf.end) for line in forces] == pytest.approx([-RAFTER] * 2)
    assert lines(imported(Path("roof.dxf").read_bytes())[0]) == lines(king_post().subject)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("\n", "\r").encode(),
        f"Dachbinder, Größe 1;;;\n\n{GERMAN};;;\n".encode("cp1252"),
        ("sep=;\n" + GERMAN.replace("1200", "1.200")).encode(),
        CLEAN.replace("1200", '"1,200"').replace("x1,y1,x2,y2", " X 1 ,Y1,x_2,y2").encode(),
        ("bar," + CLEAN.replace("\n", "\n,").replace("y2", "y2\n-,m,m,m,m") + "\nTotal,9,9,9,9").encode(),
        CLEAN.replace(",", ", ").replace("\n", "\n\n").encode(),
        CLEAN.partition("\n")[2].replace(",", "\t").encode(),
    ],
    ids=range(10),
)
def test_a_table_as_people_save_it_gives_the_same_as_a_clean_one(content):
    assert to_document(csv_import.read(content), Units(), tolerance=0.01)[0].subject.joints == TRIANGLE


@pytest.mark.parametrize(
    ("table", "cause", "places"),
    [
        (
            "x1;y1;x2;y2\n0;0;1.500;0",
            "could be",
            {"line": 2, "column": "x2", "text": "1.500", "whole": "1500", "fraction": "1.5"},
        ),
        ("x1;y1;x2;y2\n0;0.5;1,5;0", "decimal point.*decimal comma", {"column": "y1", "other_column": "x2"}),
        ("x1,y1,x2,y2\n0,0,1,5,0", "more cells", {"line": 2}),
        ("x1,y1,x2,y2\n0,0,nan,1", "not a number", {"line": 2, "column": "x2"}),
        ("x1,y1,x2,y2\n0,0,1", "empty", {"line": 2, "column": "y2"}),
        ("x1,y1,x2,z2\n0,0,1,1", "lacks", {"absent": "y2"}),
        ("x1 [mm],y1 [m],x2,y2\n0,0,1,1", "none for some", {"units": "m and mm"}),
        ("", "empty", {}),
    ],
)
def test_a_table_that_is_wrong_or_ambiguous_says_where_and_why(table, cause, places):
    with pytest.raises(sc.InputError, match=cause) as refusal:
        csv_import.read(table.encode())
    assert places_of(refusal.value).items() >= places.items()


def test_an_ambiguous_table_is_read_once_the_mark_is_named(run):
    Path("bars.csv").write_text("x1 [mm];y1;x2;y2\n0;0;1.500;0", encoding="utf-8")
    assert run("import bars.csv -o bars.seileck")[0] == 2 and not Path("bars.seileck").exists()
    assert run("import bars.csv -o bars.seileck --decimal comma")[0] == 0
    assert (
        sc.load("bars.seileck").subject.joints["B"] == (1500, 0)
        and sc.load("bars.seileck").units.length == "mm"
    )


def test_results_go_out_as_csv_with_names_as_text_and_come_back(run):
    sc.save(
        sc.rename_bar(
            sc.rename_bar(sc.set_load(king_post(), "@wind", "C", (1, 0)), "1", "=A1"), "2", "Größe"
        ),
        "odd.seileck",
    )
    run("export odd.seileck -o odd.csv")
    rows = list(csv.DictReader(Path("odd.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (rows[0]["member"], float(rows[0]["force"]), rows[-1]["case"]) == (
        "'=A1",
        pytest.approx(RAFTER),
        "'@wind",
    )
    assert [float(row["ry"]) for row in rows if row["support"] and row["case"] == "dead"] == pytest.approx(
        [5, 5]
    )
    assert run("import odd.csv -o back.seileck")[2] == ""
    assert list(sc.load("back.seileck").subject.members) == ["=A1", "Größe", "3", "4", "5"]


def test_a_table_with_z_is_read_in_its_plane_or_flattened_with_a_warning(run):
    for row, far_end, warning in (
        ("0,1,0,3,1,2", (3, 2), "z is taken as up"),
        ("0,0,0,3,1,2", (3, 1), "z is dropped"),
    ):
        Path("bars.csv").write_text(f"x1,y1,z1,x2,y2,z2\n{row}", encoding="utf-8")
        assert warning in run("import bars.csv -o bars.seileck --unit m")[2]
        assert sc.load("bars.seileck").subject.joints["B"] == far_end


def test_too_many_bars_are_refused_before_any_is_read():
    def never(_):
        pytest.fail("it began to read")

    with pytest.raises(sc.InputError, match="more than 200,000 members"):
        csv_import.read(b"x1,y1,x2,y2\n" + b"0,0,1,1\n" * 200_001, progress=never)
    with pytest.raises(sc.InputError, match="more than 200,000 lines"):
        dxf_import.read(b"0\nSECTION\n" + b"0\nLINE\n" * 200_001 + b"0\nEOF\n", never)


def test_new_keeps_a_drawing_that_was_worked_on(run):
    sc.save(sc.move_joint(sc.load("roof.seileck"), "C", (3, 3)), "roof.seileck")
    assert "(replaced 1)" in run("new howe -o roof.seileck")[1]
    assert "replaced" not in run("new pratt -o roof.seileck")[1]
    assert sc.load("roof (replaced 1).seileck").subject.joints["C"] == (3, 3)


def test_a_code_page_is_assumed_with_a_warning_or_can_be_named(run):
    Path("bars.csv").write_bytes("name,x1,y1,x2,y2\nЖш,0,0,1,0".encode("cp1251"))
    assert "Windows-1252" in run("import bars.csv -o bars.seileck --unit m")[2]
    assert run("import bars.csv -o bars.seileck --unit m --encoding cp1251")[2] == ""
    assert list(sc.load("bars.seileck").subject.members) == ["Жш"]


def test_a_file_over_the_size_limit_is_refused(run):
    with Path("huge.dxf").open("wb") as file:
        file.truncate(101 * 2**20)
    assert "limit of 100 MB" in run("import huge.dxf -o huge.seileck")[2]


def test_new_makes_a_document_from_a_template(run):
    assert {"pratt", "polonceau", "three-hinged"} <= {
        line.split()[0] for line in run("new --list")[1].splitlines()
    }
    assert run("new pratt span=24 -o pratt.seileck depth=4000mm panels=8 load=5")[0] == 0
    members = json.loads(run("solve pratt.seileck --json")[1])["cases"]["dead"]["members"]
    assert min(bar["N"] for bar in members.values()) == pytest.approx(-(17.5 * 12 - 5 * 18) / 4)
    for words, cause in (
        ("prat", "Did you mean “pratt”"),
        ("pratt spam=3", "“span”"),
        ("k panels=3", "even"),
        ("k span=-1", "greater than zero"),
    ):
        status, _, errors = run(f"new {words} -o bad.seileck")
        assert status == 2 and cause in errors and not Path("bad.seileck").exists()
