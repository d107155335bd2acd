"""Results do not depend on where a drawing lies, how it is turned, named or ordered, or on its units."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import statics_core as sc
from statics_core.document.document import from_state, to_state
from statics_core.document.templates import TEMPLATES
from statics_core.subjects import SUBJECTS, subject_of

FRAMEWORKS = ("structure", "space truss")
# For each subject, the results that have no place and no direction.
OUTCOMES = {
    "structure": {"N", "V", "M", "mechanisms", "redundants"},
    "space truss": {"N", "mechanisms", "redundants"},
    "system of forces": {"components"},
    "system of forces in space": {"pitch", "components"},
    "cable": {"thrust", "max_tension", "length", "sag"},
    "section": {"area", "I1", "I2"},
    "vault": {"thrust", "eccentricity", "force"},
    "pier": {"eccentricity", "force"},
    "dome": {"weight", "hoop_forces", "tie_ring", "least_thrust"},
    "pile group": {"compression", "lateral"},
    "pile group in space": {"compression", "lateral"},
    "footing": {"load", "eccentricity", "corner_pressures", "pressures"},
    "suspension bridge": {"moment", "deflection", "hanger"},
}
# A joint may be called M or N, and the extreme of a level diagram lies anywhere.
_PLACED = {"reactions", "displacements", "at"}
PLACES = {"at", "ends", "along", "through", "start", "cross", "point", "plane", "head", "cable", "top"}
PLACES |= {"joints", "outline", "holes", "intrados", "extrados", "profile"}
VECTORS = {
    "force",
    "direction",
    "line",
    "line_end",
    "settlement",
    "pole",
    "second_pole",
    "moment",
    "directions",
}
TURNABLE = ("structure", "space truss", "system of forces", "system of forces in space", "section")
# These hang on a pole that the program chooses itself, at a round distance.
CHOSEN = {"funicular", "second_funicular", "polar_axis", "moment_area"}


def templates_of(*names):
    return [one.name for subject in SUBJECTS if subject.name in names for one in subject.templates]


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    elif isinstance(value, int | float):
        yield path, value


def outcome(state):
    document = from_state(state)
    name, result = subject_of(document.subject).name, sc.solve(document).to_dict()
    if name == "system of forces":
        return {("size",): math.hypot(*result["forces"]["resultant"])} | {
            (index,): math.hypot(*part) for index, part in enumerate(result["forces"].get("components", []))
        }
    return {
        path: value
        for path, value in leaves(result)
        if OUTCOMES[name].intersection(path) and not (CHOSEN | _PLACED).intersection(path)
    }


def assert_alike(found, expected):
    assert expected and found == approx(expected, abs=1e-6 * max(map(abs, expected.values())))


def mapped(value, change, key=""):
    """`change` gets the key under which each point or number stands, at whatever depth, and its value."""
    if isinstance(value, dict):
        return {own: mapped(item, change, key if key == "joints" else own) for own, item in value.items()}
    if isinstance(value, list) and not (value and all(type(item) is float for item in value)):
        return [mapped(item, change, key) for item in value]
    return change(key, value)


def test_every_subject_is_covered():
    assert OUTCOMES.keys() == {subject.name for subject in SUBJECTS}


@pytest.mark.parametrize("name", TEMPLATES)
def test_moving(name):
    document = sc.from_template(name)
    state, subject = to_state(document), subject_of(document.subject).name
    # A dome's axis is x = 0, and a bridge's girder y = 0.
    shift = [1234.5 * (subject != "dome"), -67.25 * (subject != "suspension bridge"), 8.5]
    by_x = subject in ("vault", "footing", "suspension bridge")

    def move(key, value):
        if key in PLACES and isinstance(value, list) and value:
            return [part + by for part, by in zip(value, shift, strict=False)]
        if by_x and key in ("at", "from", "to", "over", "between", "travelling"):
            return np.add(value, shift[0]).tolist()
        return value + shift[1] if key == "level" else value

    moved = mapped(state, move)
    if subject == "footing":
        moved["footing"].setdefault("start", shift[:2])
    assert moved != state
    assert_alike(outcome(moved), outcome(state))


@pytest.mark.parametrize("name", templates_of(*TURNABLE, "pile group", "pile group in space"))
def test_turning(name):
    """Loads and supports turn with the drawing, about z. A train would still press downwards."""
    state, angle = to_state(sc.from_template(name)), 37
    state.pop("moving", None)
    turn = Rotation.from_euler("z", angle, degrees=True)

    def turned(key, value):
        if key in PLACES | VECTORS and isinstance(value, list) and value:
            return turn.apply([*value, 0.0][:3])[: len(value)].round(13).tolist()
        return value

    other = mapped(state, turned)
    for support in other.get("supports", {}).values():
        if "space" not in state and support["kind"] == "roller":
            support["angle"] = support.get("angle", 90.0) + angle
    assert_alike(outcome(other), outcome(state))


@pytest.mark.parametrize("name", templates_of(*FRAMEWORKS))
def test_renaming(name):
    state = to_state(sc.from_template(name))
    joints, members = ({own: f"{own[::-1]} é{key[0]}" for own in state[key]} for key in ("joints", "members"))
    state.pop("constructions", None)
    names = {"ends": joints, "path": joints, "joint": joints, "hinges": joints, "member": members}
    other = mapped(state, lambda key, value: names[key][value] if key in names else value)
    for key, new in (("joints", joints), ("supports", joints), ("members", members)):
        other[key] = {new[own]: item for own, item in other[key].items()}
    old = {new: own for own, new in members.items()}
    found = {tuple(old.get(step, step) for step in path): value for path, value in outcome(other).items()}
    assert_alike(found, outcome(state))


@pytest.mark.parametrize("name", TEMPLATES)
def test_reordering(name):
    state, chance = to_state(sc.from_template(name)), random.Random(name)
    piles = []

    def shuffled(value, key=""):
        if isinstance(value, dict):
            items = [(own, shuffled(item, "loads" if key == "cases" else own)) for own, item in value.items()]
            return dict(chance.sample(items, len(items)))
        if key in ("loads", "forces", "lines", "line_loads", "backfills", "piles"):
            order = chance.sample(range(len(value)), len(value))
            piles.extend(order * (key == "piles"))
            return [value[index] for index in order]
        return [*value[1:], value[0]][::-1] if key == "outline" else value

    found = outcome(shuffled(state))
    if piles:
        found = {(*path[:-1], piles[path[-1]]): value for path, value in found.items()}
    assert_alike(found, outcome(state))


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_change_of_units(name):
    """Each number of the result must grow by a whole power of the inches in a metre and of the pounds in a
    kilonewton. Those are so far from round that no wrong factor passes for one."""
    document = sc.from_template(name)
    metric, imperial = (
        {path: value for path, value in leaves(sc.solve(one).to_dict()) if not CHOSEN.intersection(path)}
        for one in (document, sc.convert_units(document, "in", "lbf"))
    )
    factors = np.outer(
        (1 / 0.0254) ** np.arange(-4.0, 5.0), (1 / 0.0044482216152605) ** np.arange(3.0)
    ).ravel()
    assert metric.keys() == imperial.keys()
    for path, value in metric.items():
        # The point that is named on a resultant's line is where the chosen funicular's end sides meet.
        if abs(value) > 1e-7 and path[:2] != ("forces", "at"):
            assert np.abs(imperial[path] / (value * factors) - 1).min() < 1e-5, path
