"""Vaults, piers and domes for the tests, and their results."""

import math

import numpy as np

import statics_core as sc
from statics_core.base.geometry import to_point
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View


def pairs(points):
    return [[point.real, point.imag] for point in np.asarray(points, dtype=complex).tolist()]


def vault(inner, outer, **more):
    return from_state(
        {"vault": {"intrados": pairs(inner), "extrados": pairs(outer), "unit_weight": 20, **more}}
    )


def semicircle(radius, thickness, count=360, **more):
    ways = -np.exp(-1j * np.linspace(0, math.pi, count + 1))
    return vault((radius - thickness / 2) * ways, (radius + thickness / 2) * ways, **more)


def barrel(count, **more):
    """Föppl's exercise 51, with vertical cuts."""
    across = np.linspace(-6, 6, count + 1)
    inner = across + 3j * (1 - across**2 / 36)
    return vault(inner, inner + 0.9j, fill={"top": [[0, 4.2]], "unit_weight": 20}, **more)


def result(document):
    return next(iter(sc.solve(document).to_dict().values()))


def shown(document, name):
    return View(View(document).construct(name).result)


def finding(view, key):
    """The one finding with this key that a view has."""
    (found,) = (one for one in view.findings if one.key == key)
    return found


def operated(document, name, *values):
    return View(document).operate(name, (), values).result


def pier(outline, **more):
    return from_state({"pier": {"outline": pairs(outline), "unit_weight": 22, **more}})


def hemisphere(thickness=2, **more):
    profile = [[0, 10], [50**0.5, 50**0.5], [10, 0]]
    return from_state(
        {"dome": {"profile": profile, "thickness": thickness, "unit_weight": 0, "load": 6, **more}}
    )


def moved_vault(document, shift):
    """For a vault with no loads or fill."""
    state = to_state(document)["vault"]
    faces = {face: (np.array(state[face]) + to_point(shift)).tolist() for face in ("intrados", "extrados")}
    return from_state({"vault": state | faces})
