"""Tables as spreadsheets, CAD programs and analysis programs save them."""

import csv
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from samples import brought, lines
from trusses import RAFTER, king_post

import statics_core as sc
from statics_core.base.text import places_of
from statics_core.base.units import Units
from statics_core.formats import arch_lines, bar_net, csv_import, load_tests, outlines, typed_forces
from statics_core.formats.decimal_marks import AmbiguousMark
from statics_core.formats.line_work import Use

KING_POST = lines(king_post().subject)
MEMBERS = {"1": ("A", "C"), "3": ("A", "D")}


def imported(text, **options):
    work = csv_import.read_text(text, **options)
    document, notes = bar_net.to_document(work, Units(work.unit or "m"))
    return document, " ".join(notes), " ".join(work.warnings)


def test_a_number_between_tabs_that_could_mean_two_things_is_asked_about(run):
    status, _, error = run(f"import {brought('thousands-pasted.tsv')} -o out.seileck")
    assert status == 2 and "3500 or 3.5" in error and not Path("out.seileck").exists()
    assert run("import thousands-pasted.tsv -o out.seileck --decimal comma")[0] == 0
    assert list(sc.load("out.seileck").subject.joints.values()) == [(0, 0), (3500, 750), (7000, 0)]


def test_a_german_table_keeps_its_names_and_loses_its_total(run):
    assert "totals in line 4" in run(f"import {brought('german-with-total.csv')} -o out.seileck")[1]
    assert list(sc.load("out.seileck").subject.members) == ["O1", "O2"]


def test_a_heading_may_run_over_two_lines(run):
    assert run(f"import {brought('heading-on-two-lines.csv')} -o out.seileck")[::2] == (0, "")
    document = sc.load("out.seileck")
    assert document.units.length == "mm" and lines(document.subject) == {frozenset([(0, 0), (3500, 750)])}


def test_a_data_extraction_gives_the_king_post_and_names_what_it_leaves_out(run):
    summary = run(f"import {brought('start-end.csv')} -o out.seileck")[1]
    structure = sc.load("out.seileck").subject
    assert lines(structure) == KING_POST and list(structure.members) == list("12345")
    assert "columns Count and Layer" in summary


def test_joints_and_members_come_from_one_file_or_two(run):
    joints, members = Path(brought("nodes-and-members.csv")).read_text().split("\n\n")
    Path("joints.csv").write_text(joints)
    Path("members.csv").write_text(members.replace(",", ";"))
    for files in ("nodes-and-members.csv", "joints.csv --members members.csv"):
        assert run(f"import {files} -o out.seileck --unit m")[::2] == (0, "")
        structure = sc.load("out.seileck").subject
        assert structure.joints == {"1": (0, 0), "2": (6, 0), "3": (3, 2), "4": (3, 0)}
        assert lines(structure) == KING_POST and structure.members["2"].ends == ("3", "2")
    for alone in ("joints.csv", "members.csv"):
        status, _, error = run(f"import {alone} -o no.seileck")
        assert status == 2 and "--members" in error


def test_area_and_modulus_are_kept_and_their_assumed_units_told(run):
    warnings = run(f"import {brought('with-stiffness.csv')} -o out.seileck --unit m")[2]
    assert {(bar.area, bar.modulus) for bar in sc.load("out.seileck").subject.members.values()} == {
        (0.002, 7e7)
    }
    assert "in m²" in warnings and "in kN/m²" in warnings


def test_each_column_has_its_own_unit():
    document, _, warnings = imported(
        "Stab;x1/mm;y1 in m;x2 (cm);y2_mm;A [cm²];E/(N/mm²);I in cm4;Profil\n"
        "O1;0;1;350;2000;12,5;210 000;40;L 50x5"
    )
    bar = document.subject.members["O1"]
    assert list(document.subject.joints.values()) == [(0, 1000), (3500, 2000)] and not warnings
    assert (bar.area, bar.modulus, bar.second_moment, bar.section) == (1250, 210, 400_000, "L 50x5")


@pytest.mark.parametrize(
    "headings",
    [
        "Start X,Start Y,End X,End Y",
        "X Anfang,Y Anfang,X Ende,Y Ende",
        "Startpunkt X,Startpunkt Y,Endpunkt X,Endpunkt Y",
        "xi,yi,xj,yj",
        "xa,ya,xe,ye",
        "x0,y0,x1,y1",
        "from_x,from_y,to_x,to_y",
        "x1,z1,x2,z2",
        "Start,,End,\nX,Y,X,Y",
    ],
)
def test_the_ends_of_a_bar_have_many_headings(headings):
    assert lines(imported(f"{headings}\n1,2,3,5")[0].subject) == {frozenset([(1, 2), (3, 5)])}


@pytest.mark.parametrize(
    "text",
    [
        "TABLE:  Joint Coordinates\nJoint\tCoordSys\tXorR\tY\tZ\nText\tText\tm\tm\tm\n7\tGLOBAL\t1\t0\t2\n"
        "9\tGLOBAL\t3\t0\t5\n\nTABLE:  Connectivity - Frame\nFrame\tJointI\tJointJ\tIsCurved\n"
        "Text\tText\tText\tYes/No\n4\t7\t9\tNo",
        "Knoten;Knotenkoordinaten;\nNr.;X [m];Y [m]\n7;1,000;2,000\n9;3,000;5,000\n"
        "Stab;Knoten Nr.;\nNr.;Anfang;Ende\n4;7;9",
        "Beam,Node A,Node B\n4,7,9\n\nNode,X m,Y m\n7,1,2\n9,3,5",
        "Node,X (m),Z (m),,Bar,Node 1,Node 2\n7,1,2,,4,7,9\n9,3,5,,,,",
        "id,x,y\n7.0,1,2\n9.0,3,5\nid,i,j,I\n4,7,9,",
    ],
    ids=range(5),
)
def test_joints_and_members_as_analysis_programs_list_them(text):
    structure = imported(text)[0].subject
    assert structure.joints == {"7": (1, 2), "9": (3, 5)} and structure.members["4"].ends == ("7", "9")


def test_a_further_table_and_an_unused_joint_are_told():
    document, notes, _ = imported(
        "node,x,y\n1,0,0\n2,3,0\n3,9,9\n\nbar,i,j\n1,1,2\n\nLoads\nnode,fx,fy\n2,0,-10"
    )
    assert len(document.subject.members) == 1
    assert "joint 3" in notes and "table that begins in line 10" in notes


@pytest.mark.parametrize(
    ("text", "cause", "places"),
    [
        ("node,x,y\n1,0,0\n2,3,0\nbar,i,j\n1,1,5", "unknown joint", {"line": 5, "joint": '"5"'}),
        ("node,x,y\n1,0,0\n1,3,0\nbar,i,j\n1,1,1", "again", {"line": 3, "joint": "1", "earlier": 2}),
        ("x1 [kN],y1,x2,y2\n0,0,1,1", "measures something else", {"column": "x1", "unit": '"kN"'}),
        ("x1 [yd],y1,x2,y2\n0,0,1,1", "not known", {"column": "x1", "unit": '"yd"'}),
        ("x1,y1,x2,y2,A\n0,0,1,1,-3", "below zero", {"line": 2, "column": "A"}),
        ("x1,y1,z1,x2,y2,z2\n0,0,0,1,1,1\n0,0,,1,1,1", "empty", {"line": 3, "column": "z1"}),
        ("length,angle,A,E\n3,0,1,1", "needs the columns", {"needed": "x1, y1, x2 and y2"}),
        ("x1,y1,x2,y2,x2\n0,0,1,1,2", "twice", {"line": 1, "column": "x2"}),
    ],
)
def test_what_cannot_be_understood_is_refused_with_its_place(text, cause, places):
    with pytest.raises(sc.InputError, match=cause) as refusal:
        imported(text)
    assert places_of(refusal.value) == places


def as_bars(headings, rows, delimiter, decimal):
    text = table_of(
        [["x1", "y1", headings[0].format("x2", "mm"), "y2"], *(["0", "0", *row] for row in rows)], delimiter
    )
    work = csv_import.read_text(text, decimal)
    assert work.unit == "mm"
    return work.solid[:, 1, 0].tolist()


def as_points(headings, rows, delimiter, decimal):
    text = table_of([[headings[0].format("x", "mm"), "y"], *rows, ["-1", "9"]], delimiter)
    work = csv_import.read_text(text, decimal, use=Use.SECTION)
    assert work.unit == "mm"
    return work.solid[:2, 0, 0].tolist()


def as_load_test(headings, rows, delimiter, decimal):
    text = table_of([[headings[0].format("Last", "N"), "Setzung"], *rows], delimiter)
    return (1000 * load_tests.read_text(text, Units(), decimal).loads).tolist()


def as_attempt(headings, rows, delimiter, decimal):
    text = table_of([[headings[0].format("Kraft", "N"), "Stab"], *rows], delimiter)
    return [1000 * force for force in typed_forces.read_text(text, MEMBERS, Units(), decimal).forces.values()]


def table_of(rows, delimiter):
    rows = [["Halle 3"], [], *rows, [], ["Summe:", "7"]]
    return "\r\n".join(
        delimiter.join(f'"{cell}"' if set(cell) & set(",\n") else cell for cell in row) for row in rows
    )


READERS = pytest.mark.parametrize("read", [as_bars, as_points, as_load_test, as_attempt])


@READERS
@given(
    st.lists(st.decimals(-9_999_999, 9_999_999, places=2), min_size=2, max_size=2),
    st.sampled_from(
        [".,", ",.", ", ", ",\N{NARROW NO-BREAK SPACE}", ",\N{NO-BREAK SPACE}", ".'", ".’", ".", ","]
    ),
    st.sampled_from(["{} [{}]", "{}/{}", "{} in {}", "{} ({})", "{}\n[{}]", "{}_{}", "{} [in {}]"]),
    st.sampled_from(",;\t|"),
)
def test_every_kind_of_table_has_the_same_rules(read, values, marks, heading, delimiter):
    spelt = [f"{value:,}".translate({ord("."): marks[0], ord(","): marks[1:]}) for value in values]
    assert read([heading], [[spelt[0], "1"], [spelt[1], "3"]], delimiter, None) == approx(
        list(map(float, values))
    )


@READERS
@pytest.mark.parametrize(
    ("delimiter", "number"), [("\t", "3.500"), ("\t", "3,500"), (";", "3.500"), (",", "3,500")]
)
def test_no_kind_of_table_guesses_what_a_number_means(read, delimiter, number):
    with pytest.raises(AmbiguousMark) as doubt:
        read(["{} [{}]"], [[number, "1"], ["20", "3"]], delimiter, None)
    assert (places_of(doubt.value)["whole"], places_of(doubt.value)["fraction"]) == ("3500", "3.5")
    assert "--decimal" not in doubt.value.question
    other = "comma" if "." in number else "point"
    assert read(["{} [{}]"], [[number, "1"], ["20", "3"]], delimiter, other)[0] == approx(3500)
    for settling in ("0.000", "2.25"):
        rows = [[number, "1"], [settling.replace(".", number[1]), "3"]]
        assert read(["{} [{}]"], rows, delimiter, None)[0] == approx(3.5)


@pytest.mark.parametrize(
    ("unit", "symbol"),
    [("(in.)", "in"), ("in", "in"), ('["]', "in"), ("in Millimetern", "mm"), ("(feet)", "ft")],
)
def test_a_unit_has_many_spellings(unit, symbol):
    assert csv_import.read_text(f"x1 {unit};y1;x2;y2\n0;0;1;1").unit == symbol


def test_a_letter_that_could_be_the_force_or_its_unit_is_not_guessed():
    with pytest.raises(sc.InputError, match="symbol of the force or its unit"):
        typed_forces.read_text("Stab;Stabkraft N\n1;5", MEMBERS, Units())
    assert typed_forces.read_text("Stab;Stabkraft N [kN]\n1;5", MEMBERS, Units()).forces == {"1": 5}


def test_columns_that_an_attempt_or_a_load_test_does_not_use_are_named(run):
    Path("mine.csv").write_text("bar,force,remark\n1,-9.01,hard\n")
    assert "column remark" in run("check roof.seileck mine.csv")[2]
    assert "column Zeit" in load_tests.read_text("Zeit;s;Q\n9:00;1;200", Units()).notes[0]


def test_check_tells_of_a_row_of_totals_but_not_of_a_bar_without_a_force(run):
    Path("mine.csv").write_text("bar,force\n1,-9.01\n2,\n3,7.5\nTotal,-1.51\n")
    (warning,) = run("check roof.seileck mine.csv")[2].splitlines()
    assert "totals in line 5" in warning


def test_only_the_command_line_names_its_options():
    with pytest.raises(csv_import.MembersWanted) as no_members:
        imported("node,x,y\n1,0,0\n2,3,0")
    with pytest.raises(csv_import.JointsWanted) as no_joints:
        imported("bar,i,j\n1,1,2")
    with pytest.raises(arch_lines.ThicknessWanted) as no_thickness:
        arch_of(INNER)
    flattened = imported("x1,y1,z1,x2,y2,z2\n0,0,0,1,2,3")[2]
    for message in (no_members.value, no_joints.value, no_thickness.value, flattened):
        assert str(message) and "--" not in str(message)


def test_results_go_out_with_decimal_commas_and_come_back(run):
    assert run("export roof.seileck -o roof.csv --decimal comma")[0] == 0
    rows = list(csv.DictReader(Path("roof.csv").read_text().splitlines(), delimiter=";"))
    assert "." not in Path("roof.csv").read_text() and float(rows[0]["force"].replace(",", ".")) == approx(
        RAFTER
    )
    assert (
        run("import roof.csv -o back.seileck")[0] == 0 and lines(sc.load("back.seileck").subject) == KING_POST
    )
    assert run("check roof.seileck roof.csv")[0] == 0
    assert run("export roof.seileck -o roof.pdf --decimal comma")[0] == 2


INNER = [(100, 412), (101, 413.5), (104, 414.5), (107, 413.5), (108, 412)]
OUTER = [(99.4, 412), (100.6, 413.9), (104, 415.1), (107.4, 413.9), (108.6, 412)]


def test_a_surveyed_arch_lies_between_its_two_rows_of_points(run):
    assert run(f"import {brought('surveyed-arch.csv')} --vault --unit m -o out.seileck")[::2] == (0, "")
    vault = sc.load("out.seileck").subject.vault
    assert list(vault.intrados[::6]) == INNER and list(vault.extrados[::6]) == OUTER
    assert run("solve out.seileck")[0] == 0


def arch_of(rows, headings="x,y", thickness=None):
    text = "\n".join([headings, *(",".join(map(str, row)) for row in rows)])
    return arch_lines.to_document(csv_import.read_text(text, use=Use.VAULT), Units(), thickness=thickness)[
        0
    ].subject.vault


@pytest.mark.parametrize(
    "points",
    [
        INNER + OUTER,
        OUTER[::-1] + INNER[::-1],
        INNER + OUTER[::-1],
        OUTER + INNER[::-1],
        [point for pair in zip(INNER, OUTER, strict=True) for point in pair],
    ],
    ids=range(5),
)
def test_points_without_codes_show_their_faces_by_their_order(points):
    vault = arch_of(points)
    assert list(vault.intrados[::6]) == INNER and list(vault.extrados[::6]) == OUTER


def test_a_survey_in_a_skew_upright_plane_keeps_its_true_span():
    vault = arch_of([(500 + 0.6 * x, 900 + 0.8 * x, y) for x, y in INNER + OUTER], "Rechtswert,Hochwert,Höhe")
    assert np.subtract(vault.intrados[::6], vault.intrados[0]) == approx(
        np.subtract(INNER, INNER[0]), abs=1e-9
    )


def test_one_row_of_points_needs_a_thickness(run):
    circle = np.exp(1j * np.linspace(np.pi, 0, 31)) * 4
    Path("row.csv").write_text("".join(f"{point.real:.9f}\t{point.imag:.9f}\n" for point in circle))
    assert "--thickness" in run("import row.csv --vault -o out.seileck")[2]
    assert run("import row.csv --vault --thickness 50cm --unit m -o out.seileck")[::2] == (0, "")
    vault = sc.load("out.seileck").subject.vault
    assert np.hypot(*np.transpose(vault.intrados)) == approx(4)
    assert np.hypot(*np.transpose(vault.extrados)) == approx(4.5, abs=1e-3)


def test_a_list_of_points_is_the_outline_of_a_section():
    work = csv_import.read_text("x,y\n0,0\n4,0\n4,3\n0,3", use=Use.SECTION)
    assert sc.solve(outlines.to_document(work, Units())[0]).to_dict()["section"]["area"] == approx(12)


RAFTERS = "Stab;x1;y1;x2;y2;Bemerkung\nO1;0;0;3,5;2\nO2;3,5;2;7;0\n"
UNNAMED = "x1;y1;x2;y2;Bemerkung\n0;0;3,5;2\n3,5;2;7;0\n"


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{RAFTERS}{label};1;1;9;9"
            for label in ("Grand Total", "Mittelwert", "Max.", "Obergurt Ergebnis")
        ),
        f"{RAFTERS};3,5;2;10,5;2",
        f"{RAFTERS};1;1;9;9;Average",
        f"{UNNAMED}3,5;2;10,5;2;Summe",
        f"{UNNAMED}3,5;2;10,5;2;Summe Obergurt",
    ],
)
def test_a_row_of_totals_is_no_bar(text):
    document, notes, _ = imported(text)
    assert len(document.subject.members) == 2 and "totals in line 4" in notes


def test_subtotals_without_a_label_are_no_bars():
    document, notes, _ = imported(f"{RAFTERS};3,5;2;10,5;2\nU1;0;0;3;0\nU2;3;0;7;0\n;3;0;10;0\n;6,5;2;20,5;2")
    assert len(document.subject.members) == 4 and "totals in lines 4, 7 and 8" in notes


@pytest.mark.parametrize(
    "text",
    [
        f"{RAFTERS};0;0;7;0",
        f"{RAFTERS}U;3,5;2;10,5;2",
        f"{RAFTERS}U;0;0;7;0;gesamt",
        f"{UNNAMED}0;0;7;0;total length",
        f"{UNNAMED}0;0;7;0;max",
    ],
)
def test_a_bar_is_not_mistaken_for_a_total(text):
    assert len(imported(text)[0].subject.members) == 3


def test_a_last_row_that_may_be_a_bar_or_a_total_is_taken_and_told():
    document, notes, _ = imported("x1,y1,x2,y2\n0,0,1,0\n0,0,0,1\n0,0,1,1")
    assert len(document.subject.members) == 3 and "line 4, though it equals the sums" in notes


@pytest.mark.parametrize(
    "unit",
    [
        *(
            "[10^6 mm4]",
            "[×10⁶ mm⁴]",
            "[x10^6 mm^4]",
            "(1e6 mm4)",
            "[mm4 x 10^6]",
            "[mm⁴·10⁶]",
            "in 10^6 mm4",
        ),
        *("[10^-6 m4]", "[10⁻⁶ m⁴]", "(x10^6) [mm4]", "[1000000 mm4]", "[10^(2) cm4]"),
    ],
)
def test_a_unit_may_have_a_power_of_ten(unit):
    document, _, warnings = imported(f"x1 [m],y1,x2,y2,I {unit},E [10^3 MPa]\n0,0,3,2,8.7,210")
    bar = document.subject.members["1"]
    assert (bar.second_moment, bar.modulus) == approx((8.7e-6, 2.1e8)) and not warnings


def test_a_power_of_ten_counts_in_a_row_of_units_and_in_a_load_test():
    document = imported("x1;y1;x2;y2;A\nm;m;m;m;10³ mm²\n0;0;3;2;2,5")[0]
    assert document.subject.members["1"].area == approx(0.0025)
    assert load_tests.read_text("s;Load [10^3 kN]\n1;2", Units()).loads.tolist() == [2000]


@pytest.mark.parametrize("unit", ["[10^3]", "[103 mm2]", "[thousand mm2]", "(net of holes)", "[%]"])
def test_brackets_that_are_not_understood_are_refused(unit):
    with pytest.raises(sc.InputError, match=r"column A names the unit .* not known"):
        imported(f"x1,y1,x2,y2,A {unit}\n0,0,3,2,2.5")


@pytest.mark.parametrize(
    ("headings", "second_moment", "told"),
    [
        ("Iy [cm4],Iz [cm4]", None, "columns Iy [cm4] and Iz [cm4]"),
        ("Iy,Iz", None, "columns Iy and Iz"),
        ("Iy [cm4],iy [cm]", 2e-8, "column iy [cm]"),
        ("iy,Iz", 5, "column iy"),
        ("Iy,I", 5, "column Iy"),
        ("Az,ez", None, "columns Az and ez"),
    ],
)
@pytest.mark.parametrize("up", "yz")
def test_a_second_moment_is_no_coordinate(headings, second_moment, told, up):
    document, notes, _ = imported(f"{headings},x1,{up}1,x2,{up}2\n2,5,0,0,3,2")
    assert lines(document.subject) == {frozenset([(0, 0), (3, 2)])} and told in notes
    assert document.subject.members["1"].second_moment == second_moment


def test_ends_i_and_j_still_have_coordinates():
    assert csv_import.read_text("iX,iY,iZ,jX,jY,jZ\n1,2,3,4,5,6").solid.tolist() == [[[1, 2, 3], [4, 5, 6]]]


@pytest.mark.parametrize(
    ("cell", "feet"),
    [
        ("10'-6\"", 10.5),
        ("10' 6\"", 10.5),
        ("-10′6″", -10.5),
        ("10'-1 1/2\"", 10.125),
        ("10'-11/16\"", 10 + 11 / 192),
        ("10'-1,5\"", 10.125),
        ('1 1/2"', 0.125),
    ],
)
def test_feet_and_inches_are_read_as_autocad_writes_them(cell, feet):
    work = csv_import.read_text(f"x1;y1;x2;y2\n0'-0\";0'-0\";{cell};4'-0\"")
    assert work.unit == "ft" and work.solid[0, 1].tolist() == approx([feet, 4, 0])


@pytest.mark.parametrize(
    "text",
    [
        "Bar,Force (kN)\n1,2.03 C\n3,1.69 T",
        "Stab;Kraft\n1;2,03 D\n3;1,69 Z",
        "1,2.03 compression\n3,1.69 Tension",
        "A-C 2.03 kN (C)\nA-D 1.69 kN (T)",
        "1 2.03 C\n3 1.69 T",
        "1,-2.03C\n3,1.69T",
        "Bar,Force,T/C\n1,2.03,C\n3,1.69,t",
    ],
)
def test_a_force_may_be_called_tension_or_compression(text):
    assert typed_forces.read_text(text, MEMBERS, Units()) == ({"1": -2.03, "3": 1.69}, [])


def test_a_small_t_is_a_tonne_and_negative_tension_is_refused():
    assert typed_forces.read_text("1,-2 t", MEMBERS, Units()).forces == {"1": approx(-19.6133)}
    with pytest.raises(sc.InputError, match="negative force") as refusal:
        typed_forces.read_text("1,-2 T", MEMBERS, Units())
    assert places_of(refusal.value) == {"line": 1}


@given(st.permutations(INNER))
def test_the_points_of_one_face_may_come_in_any_order(points):
    assert list(arch_of(points, thickness=0.5).intrados[::6]) == INNER


@pytest.mark.parametrize("option", ["--thickness -1", "--thickness 0", "--thickness 1 --tolerance -1"])
def test_a_negative_thickness_or_tolerance_is_refused(run, option):
    Path("face.csv").write_text("x,y\n0,0\n4,2.5\n8,0")
    assert run(f"import face.csv --vault {option} -o no.seileck")[0] == 2 and not Path("no.seileck").exists()


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("Stabliste (alle Maße in mm)", "mm"),
        ("All dimensions are in inches.", "in"),
        ("Units:;kN, cm", "cm"),
        ("Coordinates [ft]", "ft"),
        ("Halle in Ulm, Spannweite 12 m", None),
        ("Querschnitte in mm", None),
        ("Section dimensions in mm", None),
        ("Koordinaten in m, Abmessungen in mm", None),
    ],
)
def test_a_title_may_state_the_unit(title, unit):
    table = "x1;y1;x2;y2\n0;0;30;20"
    for text in (f"{title}\n{table}", f"{title}\n0;0;30;20")[: 1 if ";" in title else 2]:
        work = csv_import.read_text(text)
        assert work.unit == unit and ("as line 1 says" in " ".join(work.notes)) == bool(unit)


def test_a_heading_overrules_a_title_and_a_footnote_counts_as_one():
    assert csv_import.read_text("Maße in mm\nx1 [m];y1;x2;y2\n0;0;3;2").unit == "m"
    assert csv_import.read_text("x1;y1;x2;y2\n0;0;3;2\nMaße in cm").unit == "cm"
    assert typed_forces.read_text("Kräfte in MN\nStab;Kraft\n1;2", MEMBERS, Units()).forces == {"1": 2000}
