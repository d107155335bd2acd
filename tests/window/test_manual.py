"""The manual's page for each use. With SEILECK_PICTURES set to a folder, its picture is taken."""

import pytest
from paper import collisions, picture
from person import SHIFT
from trusses import case_file

import statics_core as sc
from statics_core.document.document import with_subject
from statics_core.subjects.structure.editing.frame import choosing
from statics_core.subjects.structure.model.choices import WilliotChoice

# Each entry ends in the key of the finding that the page speaks of, and any number or formula that it quotes.
PAGES = {
    "forces": ("resultant", "resultant", ""),
    "beams": ("overhanging-beam", "largest-moment", ""),
    "arches": ("three-hinged-arch", "reading", "|M| = H·y"),
    "elastic-line": ("elastic-line", "largest-deflection", ""),
    "cables": ("cableway", "shape", "catenary"),
    "sections": ("angle-section", "mohr", "Ixx"),
    "moving-loads": ("moving-truss", "sign-changes", ""),
    "force-method": ("cross-braced", "summary", "X₁ = "),
    "frames": ("portal", "largest-deflection", ""),
    "storey-frame": ("storey-frame", "summary", "approximation"),
    "girder-forms": ("pauli", "load-path", ""),
    "vaults": ("arch-on-piers", "stands", ""),
    "piers": ("retaining-wall", "base", "overturning"),
    "space-trusses": ("schwedler-dome", "determinate", ""),
    "space-forces": ("null-system", "wrench", "0.5789 m"),
    "pile-groups": ("gruber-piles", "failure-load", ""),
    "domes": ("dome", "hoops", "51.83°"),
}
CONSTRUCTIONS = {
    "williot": (lambda: held(sc.from_template("pratt", span=12, panels=4), "5"), "summary", "Mohr"),
    "unit-load": (lambda: sc.from_template("pratt", span=12, panels=4), "summary", "δ = Σ T·Δl"),
    "fixed-points": (lambda: case_file("beam-rotational-springs"), "summary", "−17.99 | −49.48"),
    "mohr": (lambda: case_file("three-span-beam"), "summary", "−21.39 at B"),
    "live-load": (lambda: sc.from_template("continuous-beam"), "indeterminate", ""),
}
DESIGNS = {
    "equal-strength": ("simple-beam", "Design", "summary", "√M"),
    "collapse": ("segmental-arch", "Study", "line", "P = "),
}


def assert_found(user, key, quoted):
    assert any(
        one.key == key and quoted in one.text and one.text in user.findings
        for one in user.workspace.view.findings
    )


def show(user, menu, construction):
    user.choose(menu, user.window.menus.actions[f"show-{construction}"].text())


def held(document, bar):
    return with_subject(document, choosing(document.subject, williot=WilliotChoice(bar)))


@pytest.mark.parametrize("page", PAGES)
def test_the_picture_of_a_page_is_legible_and_shows_what_the_page_says(user, page):
    template, key, quoted = PAGES[page]
    user.start(sc.from_template(template))
    user.press("F")
    picture(user.window, page)
    assert_found(user, key, quoted)
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_the_picture_of_a_construction_is_legible(user, name):
    make, key, quoted = CONSTRUCTIONS[name]
    user.start(make())
    show(user, "Elastic", name)
    user.press("F")
    picture(user.window, name)
    assert_found(user, key, quoted)
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_picture_of_a_design_is_legible(user, name):
    template, menu, key, quoted = DESIGNS[name]
    user.start(sc.from_template(template))
    show(user, menu, name)
    user.press("F")
    picture(user.window, name)
    assert_found(user, key, quoted)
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
