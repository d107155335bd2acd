"""The manual's page for each use. With SEILECK_PICTURES set to a folder, its picture is taken."""

import pytest
from paper import collisions, picture

import statics_core as sc

PAGES = {
    "forces": ("resultant", "The resultant is"),
    "beams": ("overhanging-beam", "Largest moment"),
    "arches": ("three-hinged-arch", "|M| = H·y"),
    "elastic-line": ("elastic-line", "Largest deflection"),
    "cables": ("cableway", "catenary"),
    "sections": ("angle-section", "Mohr: Ixx"),
    "moving-loads": ("moving-truss", "changes sign"),
}


@pytest.mark.parametrize("page", PAGES)
def test_the_picture_of_a_page_is_legible_and_shows_what_the_page_says(user, page):
    template, words = PAGES[page]
    user.start(sc.from_template(template))
    user.press("F")
    picture(user.window, page)
    assert words in user.findings
    assert not collisions(user.layout.scene.plate) and not collisions(user.force.scene.plate)
