import inspect
import pydoc
import subprocess
import sys
from typing import Any, get_type_hints

import numpy as np
import pytest
from trusses import king_post

import statics_core as sc

# Programs rely on these. Add to them; never rename or remove.
PROMISED = {
    "add_bar": "start end name",
    "add_joint": "name position",
    "convert_units": "length force",
    "from_template": "length force",
    "set_combination": "name factors",
    "load": "",
    "move_joint": "name position",
    "new_document": "length force",
    "remove": "joints bars supports",
    "remove_loads": "case joints",
    "rename_bar": "old new",
    "rename_joint": "old new",
    "save": "path",
    "set_load": "case joint force",
    "set_moving": "path axles line",
    "set_stiffness": "bar modulus area",
    "set_support": "joint kind angle",
    "solve": "",
}


@pytest.mark.parametrize("name", PROMISED)
def test_promised_functions_keep_their_arguments(name):
    promised = PROMISED[name].split()
    assert name in sc.__all__
    assert list(inspect.signature(getattr(sc, name)).parameters)[1 : len(promised) + 1] == promised


# For each edit, arguments that change the king post.
EDITS = {
    "add_bar": {"start": "A", "end": "B"},
    "add_joint": {"name": "E", "position": (9, 9)},
    "convert_units": {"length": "mm", "force": "N"},
    "move_joint": {"name": "C", "position": (3, 4)},
    "remove": {"bars": ["5"]},
    "remove_loads": {"case": "dead", "joints": ["C"]},
    "rename_bar": {"old": "1", "new": "rafter"},
    "rename_joint": {"old": "C", "new": "ridge"},
    "set_combination": {"name": "ULS", "factors": {"dead": 1.35}},
    "set_load": {"case": "wind", "joint": "C", "force": (4, 0)},
    "set_moving": {"path": ["A", "D", "B"], "line": 2},
    "set_stiffness": {"bar": "1", "modulus": 1e7, "area": 0.01},
    "set_support": {"joint": "B", "kind": "pin"},
}
FUNCTIONS = [name for name in sc.__all__ if inspect.isfunction(getattr(sc, name))]


def test_every_public_edit_is_tried_here():
    assert set(FUNCTIONS) - set(EDITS) == {"from_template", "load", "new_document", "save", "solve"}


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_takes_the_document_first_and_by_that_name(name):
    edit = getattr(sc, name)
    assert next(iter(inspect.signature(edit).parameters)) == "document"
    assert f"{name}(document:" in "".join(pydoc.render_doc(edit, renderer=pydoc.plaintext).split())
    assert get_type_hints(edit)["return"] is sc.Document
    assert edit(document=king_post(), **EDITS[name]) == edit(king_post(), **EDITS[name]) != king_post()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_says_what_it_returns(name):
    assert get_type_hints(getattr(sc, name))["return"] is not Any


def test_a_roller_in_space_takes_its_directions_by_name_or_in_fourth_place():
    dome = sc.from_template("network-dome")
    joint = next(iter(dome.subject.supports))
    directions = [(0, 0, 1), (0.6, 0.8, 0)]
    named = sc.set_support(dome, joint, "roller", directions=directions)
    assert named == sc.set_support(dome, joint, "roller", directions)
    assert named.subject.supports[joint].directions == tuple(directions)
    with pytest.raises(sc.InputError):
        sc.set_support(king_post(), "B", "roller", directions=directions)


def test_a_script_and_the_solve_command_never_import_qt():
    sc.save(king_post(), "roof.seileck")
    script = """
import sys, statics_core as sc
from seileck.cli import main
document = sc.move_joint(sc.load("roof.seileck"), "C", (3.0, 2.5))
assert abs(sc.solve(document).force_plan("dead").points["1"][0] + 6) < 1e-9
sc.save(document, "roof.seileck")
assert main(["solve", "roof.seileck"]) == main(["export", "roof.seileck", "-o", "roof.svg"]) == 0
assert not [name for name in sys.modules if "PySide" in name or "shiboken" in name]
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_an_edit_leaves_its_argument_alone_and_takes_numpy_numbers():
    document = king_post()
    moved = sc.move_joint(document, "C", np.array([3, 4]))
    assert document == king_post() and moved.subject.joints["C"] == (3, 4)


@pytest.mark.parametrize(
    ("edit", "arguments", "cause"),
    [
        (sc.move_joint, ("X", (0, 0)), "no joint X"),
        (sc.move_joint, ("C", (3, 0)), "zero length"),
        (sc.move_joint, ("C", (float("nan"), 0)), "joint C.*NaN"),
        (sc.add_joint, ("A", (9, 9)), "already a joint named A"),
        (sc.rename_joint, ("A", " "), "not be empty"),
        (sc.set_support, ("A", "glue"), "one of"),
        (sc.set_stiffness, ("1", -1, 1), "greater than zero"),
    ],
)
def test_a_bad_edit_names_its_cause(edit, arguments, cause):
    with pytest.raises(sc.InputError, match=cause):
        edit(king_post(), *arguments)
