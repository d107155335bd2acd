import inspect
import subprocess
import sys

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
        (sc.move_joint, ("C", (float("nan"), 0)), "NaN"),
        (sc.add_joint, ("A", (9, 9)), "already a joint named A"),
        (sc.rename_joint, ("A", " "), "short text"),
        (sc.set_support, ("A", "glue"), "one of"),
        (sc.set_stiffness, ("1", -1, 1), "number from"),
    ],
)
def test_a_bad_edit_names_its_cause(edit, arguments, cause):
    with pytest.raises(sc.InputError, match=cause):
        edit(king_post(), *arguments)
