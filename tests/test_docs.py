import contextlib
import io
import math
import re

import pytest
from keys import key_table
from trusses import RAFTER, TESTS

import statics_core as sc
from statics_core.formats.document_file import decode
from statics_core.subjects.structure.editing.sections import MATERIALS

DOCS = TESTS.parent / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def block(name, language):
    return re.search(rf"```{language}\n(.*?)```", page(name), re.DOTALL)[1]


def test_the_manual_lists_the_keys_and_materials_that_the_program_has():
    assert "\n".join(f"| `{keys}` | {effect} |" for keys, effect in key_table()) in page("drafting.md")
    for name, (modulus, strength, weight, _) in MATERIALS.items():
        assert f"| {name} | {modulus:,} | {strength:g} | {weight:g} |" in page("loads.md")
    assert all(f"`{name}`" in page("scripting.md") for name in sc.__all__)


def test_the_examples_in_the_manual_work(run):
    assert sc.solve(decode(block("files.md", "json").encode())[0]).forces("ULS")["1"] == pytest.approx(
        1.35 * RAFTER
    )
    for command in (block("scripting.md", "sh") + block("form-finding.md", "sh")).splitlines():
        assert run(command.removeprefix("seileck "))[::2] == (0, "")


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("forces", "moment", -60),
        ("cable", "sag", 7),
        ("section", "Ixx", 7500),
        ("vault", "weight", 40),
        ("pier", "base_pressure", 497.8028),
        ("dome", "weight", 4000 * math.pi),
    ],
)
def test_the_file_on_each_subjects_page_is_solved(name, key, value):
    document, _ = decode(block(f"{name.removesuffix('s')}s.md", "json").encode())
    assert sc.solve(document).to_dict()[name][key] == pytest.approx(value)


def test_the_files_on_the_pages_about_space_and_piles_are_solved():
    truss, forces, piles = (
        sc.solve(decode(block(f"{name}.md", "json").encode())[0])
        for name in ("space-trusses", "space-forces", "pile-groups")
    )
    assert truss.forces() == pytest.approx({"1": -10, "2": 0, "3": 8})
    assert forces.to_dict()["forces"]["pitch"] == pytest.approx(88 / 152)
    assert piles.to_dict()["pile_group"]["compression"] == pytest.approx([200, 600])


@pytest.mark.parametrize("name", ["scripting.md", "moving-loads.md"])
def test_the_scripts_print_what_they_promise(name):
    script = block(name, "python")
    with contextlib.redirect_stdout(io.StringIO()) as output:
        exec(script, {})
    for printed, promised in zip(output.getvalue().splitlines(), re.findall("# (.*)", script), strict=True):
        assert eval(printed) == pytest.approx(eval(promised))


def test_every_link_leads_somewhere():
    for path in (*DOCS.glob("*.md"), TESTS.parent / "README.md"):
        for target in re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), f"{path.name}: {target}"
