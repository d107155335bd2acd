"""The manual's page for each use. With SEILECK_PICTURES set to a folder, its picture is taken."""

import pytest
from paper import collisions, picture
from person import SHIFT
from trusses import case_file

import statics_core as sc
from statics_core.document.document import with_subject
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.model.choices import WilliotChoice

PAGES = {
    "forces": ("resultant", "The resultant is"),
    "beams": ("overhanging-beam", "Largest moment"),
    "arches": ("three-hinged-arch", "|M| = H·y"),
    "elastic-line": ("elastic-line", "Largest deflection"),
    "cables": ("cableway", "catenary"),
    "sections": ("angle-section", "Mohr: Ixx"),
    "moving-loads": ("moving-truss", "changes sign"),
    "force-method": ("cross-braced", "Compatibility gives"),
    "frames": ("portal", "Largest deflection"),
    "storey-frame": ("storey-frame", "An approximation"),
    "girder-forms": ("pauli", "Load path"),
    "vaults": ("arch-on-piers", "The arch stands"),
    "piers": ("retaining-wall", "overturning"),
    "space-trusses": ("schwedler-dome", "determinate"),
    "space-forces": ("null-system", "pitch is 0.5789 m"),
    "pile-groups": ("gruber-piles", "The group fails at"),
    "domes": ("dome", "51.83°"),
}
CONSTRUCTIONS = {
    "williot": (
        lambda: held(sc.from_template("pratt", span=12, panels=4), "5"),
        "williot",
        "Mohr’s correction",
    ),
    "unit-load": (lambda: sc.from_template("pratt", span=12, panels=4), "unit-load", "δ = Σ T·Δl"),
    "fixed-points": (lambda: case_file("beam-rotational-springs"), "fixed-points", "−17.99 | −49.48"),
    "mohr": (lambda: case_file("three-span-beam"), "mohr", "−21.39 at B"),
    "live-load": (lambda: sc.from_template("continuous-beam"), "live-load", "indeterminate"),
}
DESIGNS = {
    "equal-strength": ("simple-beam", "Design", "Outline of equal strength", "the depth follows √M"),
    "collapse": ("segmental-arch", "Study", "Collapse", "P = "),
}


def held(document, bar):
    return with_subject(document, choosing(document.subject, williot=WilliotChoice(bar)))


@pytest.mark.parametrize("page", PAGES)
def test_the_picture_of_a_page_is_legible_and_shows_what_the_page_says(user, page):
    template, words = PAGES[page]
    user.start(sc.from_template(template))
    user.press("F")
    picture(user.window, page)
    assert words in user.findings
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_the_picture_of_a_construction_is_legible(user, name):
    make, construction, words = CONSTRUCTIONS[name]
    user.start(make())
    user.choose("Elastic", user.window.menus.actions[f"show-{construction}"].text())
    user.press("F")
    picture(user.window, name)
    assert words in user.findings
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_picture_of_a_design_is_legible(user, name):
    template, menu, item, words = DESIGNS[name]
    user.start(sc.from_template(template))
    user.choose(menu, item)
    user.press("F")
    picture(user.window, name)
    assert words in user.findings
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


def test_the_picture_of_form_finding(user):
    user.start(sc.from_template("pratt", span=12, panels=6))
    user.click(*(complex(2 * panel + 0.7) for panel in range(6)), keys=SHIFT)
    user.press("Shift+L", "Shift+E", "Esc")
    joints, members = user.structure.joints, user.structure.members
    for bar in ("18", "19", "20", "21"):
        user.click(sum(complex(*joints[end]) for end in members[bar].ends) / 2, keys=SHIFT)
    user.choose("Design", "Make the bars’ forces zero")
    user.press("Esc", "F")
    picture(user.window, "form-finding")
    assert [user.forces[str(bar)] for bar in range(8, 13)] == pytest.approx([user.forces["7"]] * 5)
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)
