"""Drawings as CAD programs save them: what they show is taken, and the rest is accounted for."""

import io
import itertools
import math
import re

import ezdxf
import pytest
from ezdxf.render import forms
from ezdxf.xclip import XClip
from hypothesis import given
from hypothesis import strategies as st
from samples import brought, lines
from sampling import usually
from trusses import king_post

import statics_core as sc
from statics_core.base.units import Units
from statics_core.formats import bar_net, dxf_import

KING_POST = lines(king_post().subject)


def saved(build):
    dxf, text = ezdxf.new(units=6), io.StringIO()
    build(dxf, dxf.modelspace())
    dxf.write(text)
    return text.getvalue().encode()


def imported(build, *choice, tolerance=None):
    work = dxf_import.read(saved(build)).chosen(*choice)
    document, notes = bar_net.to_document(work, Units(), tolerance=tolerance)
    return document.subject, " ".join(notes), " ".join(work.warnings)


def between(*pairs):
    return set(map(frozenset, pairs))


@pytest.mark.parametrize(
    ("name", "options", "told"),
    [
        ("invisible-lines.dxf", "", "invisible: 3 lines"),
        ("block-on-frozen-layer.dxf", "", "Left out 2 lines on layer OLD"),
        ("symbols-as-blocks.dxf", "--no-blocks", "Left out 9 lines in blocks LOAD and PIN"),
        ("symbols-as-blocks.dxf", "--without-block pin --without-block LOAD", "blocks LOAD and PIN"),
    ],
)
def test_what_is_hidden_or_unwanted_leaves_the_king_post(run, name, options, told):
    status, summary, warnings = run(f"import {brought(name)} -o out.seileck {options}")
    assert (status, warnings) == (0, "") and told in summary
    assert lines(sc.load("out.seileck").subject, 1e-3) == KING_POST


def test_blocks_that_are_taken_are_named(run):
    assert (
        "9 lines from blocks LOAD and PIN"
        in run(f"import {brought('symbols-as-blocks.dxf')} -o a.seileck")[1]
    )
    assert "LOAD and PIN" in run("import symbols-as-blocks.dxf -o a.seileck --without-block ARROW")[
        2
    ].replace("PIN and LOAD", "LOAD and PIN")


def test_a_frozen_layer_hides_at_any_depth_and_one_that_is_off_only_what_inherits_it():
    def nested(dxf, space):
        dxf.layers.add("FROZEN").freeze()
        dxf.layers.add("OFF").off()
        inner = dxf.blocks.new("inner")
        inner.add_line((0, 0), (1, 0), {"layer": "STEEL"})
        inner.add_line((0, 1), (1, 1))
        dxf.blocks.new("outer").add_blockref("inner", (0, 0), {"layer": "FROZEN"})
        dxf.blocks.new("plain").add_blockref("inner", (0, 0))
        space.add_blockref("outer", (0, 0), {"layer": "STEEL"})
        space.add_blockref("plain", (10, 0), {"layer": "FROZEN"})
        space.add_blockref("plain", (20, 0), {"layer": "OFF"})
        space.add_blockref("plain", (30, 0), {"invisible": 1})

    assert lines(imported(nested)[0]) == between(((20, 0), (21, 0)))
    assert dxf_import.read(saved(nested)).layers == {"FROZEN": 4, "STEEL": 1, "OFF": 1}
    assert len(imported(nested, ["frozen"])[0].members) == 4


STRAIGHT = {
    "a bulge of noise": lambda space: space.add_lwpolyline([(0, 0, 3e-16), (4, 3, 0)], "xyb"),
    "a small bulge": lambda space: space.add_polyline2d([(0, 0, -1e-7), (4, 3, 0)], "xyb"),
    "a spline of the first degree": lambda space: space.add_open_spline([(0, 0), (4, 3)], 1),
    "a cubic spline": lambda space: space.add_open_spline([(0, 0), (1, 0.75), (2, 1.5), (4, 3)]),
    "fit points": lambda space: space.add_spline([(0, 0), (2, 1.5), (4, 3)]),
    "a flat ellipse": lambda space: space.add_ellipse((2, 1.5), (2, 1.5), 1e-6, 0, math.pi),
    "a multiline": lambda space: space.add_mline([(0, 0), (4, 3)]),
    "a trace": lambda space: space.add_trace([(-0.3, 0.4), (0.3, -0.4), (3.7, 3.4), (4.3, 2.6)]),
    "a smoothed polyline": lambda space: space.add_polyline2d(
        [(0, 0), (2, 1.5), (4, 3)], dxfattribs={"flags": 2}
    ),
}


@pytest.mark.parametrize("form", STRAIGHT)
def test_whatever_is_straight_is_a_line(form):
    structure, _, warnings = imported(lambda _, space: STRAIGHT[form](space))
    assert lines(structure) == between(((0, 0), (4, 3))) and not warnings


def test_a_polygon_stored_as_one_spline_has_its_sides():
    corners = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (3, 2), (3, 3), (2, 2), (1, 1), (0, 0)]
    knots = [0] * 4 + [1] * 3 + [2] * 3 + [3] * 4
    structure = imported(lambda _, space: space.add_open_spline(corners, 3, knots))[0]
    assert lines(structure) == between(((0, 0), (3, 0)), ((3, 0), (3, 3)), ((3, 3), (0, 0)))


@pytest.mark.parametrize("render", ["render_mesh", "render_polyface", "render_3dfaces"])
def test_the_edges_of_a_mesh_are_bars_in_space(render):
    work = dxf_import.read(saved(lambda _, space: getattr(forms.cube(), render)(space)))
    truss = bar_net.to_space_truss(work, Units())[0].subject
    assert (len(truss.joints), len(truss.members)) == (8, 12)


def test_a_hidden_edge_of_a_face_and_the_clipped_part_of_a_block_are_left_out():
    def partly(dxf, space):
        space.add_3dface([(0, 0), (3, 0), (3, 2)]).set_edge_visibility(1, False)
        block = dxf.blocks.new("long")
        block.add_line((0, 0), (10, 0))
        block.add_line((8, 1), (10, 1))
        XClip(space.add_blockref("long", (0, 5))).set_block_clipping_path([(-1, -1), (4, 2)])

    assert lines(imported(partly)[0]) == between(((0, 0), (3, 0)), ((3, 2), (0, 0)), ((0, 5), (4, 5)))


def test_an_external_reference_is_named_and_a_dynamic_block_has_its_own_name():
    def referring(dxf, space):
        dxf.add_xref_def("plans/hall.dwg", "HALL")
        space.add_blockref("HALL", (0, 0))
        original, copy = dxf.blocks.new("Support"), dxf.blocks.new_anonymous_block()
        dxf.appids.add("AcDbBlockRepBTag")
        copy.block_record.set_xdata("AcDbBlockRepBTag", [(1070, 1), (1005, original.block_record_handle)])
        copy.add_line((0, 0), (1, 0))
        space.add_blockref(copy.name, (0, 0))

    _, notes, warnings = imported(referring)
    assert "“plans/hall.dwg”" in warnings and "block Support" in notes


ENTITIES = [
    lambda space, at: space.add_line((at, 0), (at, 1)),
    lambda space, at: space.add_line((at, 0), (at, 1), {"invisible": 1}),
    lambda space, at: space.add_lwpolyline([(at, 2), (at, 3), (at + 0.5, 3)]),
    lambda space, at: space.add_lwpolyline([(at, 2)]),
    lambda space, at: space.add_circle((at, 5), 0.3),
    lambda space, at: space.add_arc((at, 5), 0.3, 0, 90),
    lambda space, at: space.add_text("A"),
    lambda space, at: space.add_point((at, 0)),
    lambda space, at: space.add_xline((at, 0), (0, 1)),
    lambda space, at: space.add_hatch(),
]


@usually(15)
@given(*[st.lists(st.sampled_from(ENTITIES), max_size=6)] * 3, st.integers(1, 3))
def test_the_summary_counts_every_entity_once(in_model, in_block, on_paper, copies):
    def mixed(dxf, space):
        for layout, makers in (
            (space, in_model),
            (dxf.blocks.new("B"), in_block),
            (dxf.paperspace(), on_paper),
        ):
            for at, make in enumerate(makers):
                make(layout, at)
        for copy in range(copies):
            space.add_blockref("B", (0, 10 * copy + 10))

    told = re.findall(r"\b\d+\b", " ".join(dxf_import.read(saved(mixed)).notes))
    assert sum(map(int, told)) == len(in_model) + copies * (1 + len(in_block)) + len(on_paper)


def test_hatching_does_not_keep_a_gap_open(run):
    assert "Merged 1 line end" in run(f"import {brought('gap-beside-hatching.dxf')} -o out.seileck")[1]
    structure = sc.load("out.seileck").subject
    assert len(structure.joints) == 28 and lines(structure, 1e-3) >= KING_POST


def strokes(space):
    for step in range(30):
        space.add_line((step / 40, -1), (step / 40 - 0.04, -1.05))


def test_hatching_does_not_keep_an_end_from_the_line_that_it_stops_short_of():
    def short(_, space):
        space.add_lwpolyline([(0, 0), (3, 2), (6, 0)], close=True)
        space.add_line((3, 2), (3, 0.003))
        strokes(space)

    assert lines(imported(short)[0]) >= KING_POST


@pytest.mark.parametrize("post", [((3, 1.97), (3, 0)), ((3, 2), (3, 0.03))])
def test_a_gap_that_is_too_wide_to_close_is_named(post):
    def gaping(_, space):
        space.add_lwpolyline([(0, 0), (3, 2), (6, 0)], close=True)
        space.add_line(*post)

    assert re.search(r"by up to 0\.03 m at \(3, ", imported(gaping)[2])
    structure, _, warnings = imported(gaping, tolerance=0.05)
    assert len(structure.joints) == 4 and not warnings


def test_the_long_chords_of_a_slender_girder_stay_apart():
    def girder(_, space):
        for level in (0, 1):
            space.add_line((-1, level), (1001, level))
        for post in range(0, 1001, 50):
            space.add_line((post, 0), (post, 1))

    assert len(imported(girder)[0].joints) == 46


def test_an_arc_becomes_the_chords_between_its_joints(run):
    warnings = run(f"import {brought('curved-chord.dxf')} -o out.seileck")[2]
    assert "1 curve was made straight" in warnings and "4 straight bars" in warnings
    document = sc.load("out.seileck")
    assert (len(document.subject.members), len(document.subject.joints)) == (13, 8)
    solution = sc.solve(sc.set_support(sc.set_support(document, "A", "pin"), "H", "roller"))
    assert (solution.redundants, solution.mechanisms) == (0, 0)


CURVES = {
    "arc": lambda space: space.add_arc((0, 0), 5, 0, 180),
    "two arcs": lambda space: [space.add_arc((0, 0), 5, start, start + 90) for start in (0, 90)],
    "ellipse": lambda space: space.add_ellipse((0, 0), (5, 0), 1, 0, math.pi),
    "spline": lambda space: space.add_spline([(5, 0), (3, 4), (0, 5), (-3, 4), (-5, 0)]),
    "mirrored arc": lambda space: space.add_arc((0, 0), 5, 0, 180, dxfattribs={"extrusion": (0, 0, -1)}),
}


@pytest.mark.parametrize("form", CURVES)
def test_any_curve_with_joints_on_it_is_a_chord_and_any_other_a_symbol(form):
    def arch(_, space):
        CURVES[form](space)
        for top in ((-3, 4), (0, 5), (3, 4)):
            space.add_line(top, (top[0], 1))
        space.add_circle((0, 0), 1)
        space.add_arc((0, 1), 1, 0, 90)

    structure, notes, _ = imported(arch)
    corners = [(-5, 0), (-3, 4), (0, 5), (3, 4), (5, 0)]
    hangers = [(top, (top[0], 1)) for top in corners[1:-1]]
    assert lines(structure) == between(*itertools.pairwise(corners), *hangers)
    assert "Skipped: 1 circle" in notes and "Skipped 1 curve" in notes


@pytest.mark.parametrize("miss", [-0.02, 0.02])
def test_a_hanger_that_misses_an_arc_is_named_and_joined_by_a_larger_tolerance(miss):
    def bowstring(_dxf, space):
        space.add_line((0, 0), (8, 0))
        space.add_arc((4, -3), 5, math.degrees(math.atan2(3, 4)), math.degrees(math.atan2(3, -4)))
        space.add_line((4, 0), (4, 2))
        space.add_line((2, 0), (2, math.sqrt(21) - 3 + miss))

    assert re.search(r"miss each other by up to 0\.01[789] m at \(2, 1\.[56]", imported(bowstring)[2])
    structure, _, warnings = imported(bowstring, tolerance=0.025)
    assert (len(structure.members), len(structure.joints)) == (8, 6) and "miss" not in warnings
