"""Whether a result balances the loads of its document, worked out from those two alone.

Each subject is cut into free bodies, and all that acts on each is added up. Points are in space throughout.
"""

import cmath
import itertools
import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely
from scipy.integrate import solve_ivp

from statics_core.subjects import subject_of
from statics_core.subjects.masonry.vault.model import VaultLoad, changed_vault

TOLERANCE = 1e-6
DOWN = -1j
_GAUSS = np.polynomial.legendre.leggauss(8)


def spot(value):
    if isinstance(value, int | float | complex):
        return np.array([value.real, value.imag, 0.0])
    return np.array([*value, 0.0][:3], dtype=float)


def samples(*knots):
    """Places and their weights, for integrating what is smooth between the knots."""
    for start, end in itertools.pairwise(sorted(set(knots))):
        yield from zip(
            (start + end) / 2 + (end - start) / 2 * _GAUSS[0], (end - start) / 2 * _GAUSS[1], strict=True
        )


class Bodies:
    """Free bodies whose misfits are judged against the largest force and arm among them all."""

    def __init__(self):
        self._acting = defaultdict(list)

    def add(self, body, force=0, at=0, couple=0):
        """`at` is None where the line of a force is not given, so that only forces can be added up."""
        couple = np.array(couple if np.ndim(couple) else (0, 0, couple), dtype=float)
        self._acting[body].append((spot(force), spot(math.nan if at is None else at), couple))

    def faults(self, size=0.0):
        every = [np.array(rows).transpose(1, 0, 2) for rows in self._acting.values()]
        for _, points, _ in every:
            size = max(size, np.nan_to_num(np.ptp(points, axis=0) + 1e-6 * np.abs(points).max()).max())
        size = size or 1.0
        scale = max((np.abs(one[0]).sum() + np.abs(one[2]).sum() / size for one in every), default=0.0)
        for body, (forces, points, couples) in zip(self._acting, every, strict=True):
            if not (left := np.abs(forces.sum(axis=0)).max()) <= TOLERANCE * scale + 1e-25:
                yield f"{body}: a force of {left:g} is left over, of {scale:g}"
            elif not np.isnan(points).any():
                moments = np.cross(points - points[0], forces) + couples
                if not (left := np.abs(moments.sum(axis=0)).max()) <= TOLERANCE * scale * size + 1e-25:
                    yield f"{body}: a moment of {left:g} is left over, of {scale * size:g}"


def _on_member(frame, name, loads):
    """Stations, forces and couples."""
    member, length = frame.members[name], frame.length(name)
    start, end = (spot(frame.joints[joint]) for joint in member.ends)
    way, is_plane = complex(*(end - start)[:2]) / length, hasattr(frame, "spacing")
    for load, factor in loads:
        even = np.zeros(3)
        if load.self_weight:
            even[1 if is_plane else 2] = -load.self_weight * (member.area or 0) * (member.unit_weight or 0)
        elif load.member != name:
            continue
        elif load.at is not None:
            yield load.at, factor * spot(load.force or 0), factor * (getattr(load, "moment", 0) or 0)
        elif load.line:
            first, last = load.start or 0.0, length if load.end is None else min(load.end, length)
            for station, weight in samples(first, last):
                share = (station - first) / (last - first)
                intensity = (1 - share) * spot(load.line) + share * spot(load.line_end or load.line)
                yield station, factor * weight * intensity, 0
        elif is_plane and (load.snow or load.wind):
            rightwards = way if (way.real if abs(way.real) > 1e-9 else way.imag) > 0 else -way
            even = spot(
                frame.spacing * DOWN * ((load.snow or 0) * abs(way.real) + (load.wind or 0) * rightwards)
            )
        yield length / 2, factor * length * even, 0


def _load_case(frame, loads, result):
    bodies, places = Bodies(), {joint: spot(place) for joint, place in frame.joints.items()}

    def on_joint(joint, force, couple=0):
        bodies.add(f"joint {joint}", force, places[joint], couple)

    for load, factor in loads:
        if load.joint:
            on_joint(load.joint, factor * spot(load.force or 0), factor * (getattr(load, "moment", 0) or 0))
    for joint, reaction in result["reactions"].items():
        on_joint(joint, reaction["force"], reaction.get("moment", 0))
        support = frame.supports[joint]
        if support.kind == "roller" and not support.springs and hasattr(support, "angle"):
            line = cmath.rect(1, math.radians(support.line_angle))
            bodies.add(f"roller {joint}", (complex(*reaction["force"]) / line).imag, None)
    for name, member in frame.members.items():
        (first, last), length, inner = member.ends, frame.length(name), result["members"][name]
        way = (places[last] - places[first]) / length
        left = np.array([-way[1], way[0], 0])
        for station, force, couple in _on_member(frame, name, loads):
            share = min(station / length, 1)
            if member.kind == "bar" or member.indirect:
                on_joint(first, (1 - share) * force - couple / length * left)
                on_joint(last, share * force + couple / length * left)
            elif 1e-9 < share < 1 - 1e-9:
                bodies.add(f"member {name}", force, places[first] + station * way, couple)
            else:
                on_joint(member.ends[round(share)], force, couple)
        for end, (joint, sense) in enumerate(((first, 1), (last, -1))):
            normal, shear, moment = (
                (inner["N"], 0, 0) if member.kind == "bar" else (inner[key][end] for key in "NVM")
            )
            force = sense * (normal * way - shear * left)
            on_joint(joint, force, sense * moment)
            bodies.add(f"member {name}", -force, places[joint], -sense * moment)
    return bodies


def _framework(frame, result, trains):
    for name, case in result["cases"].items():
        if "cannot_carry" not in case:
            factors = frame.combinations.get(name, {name: 1})
            cases = {**frame.cases, **trains}
            yield _load_case(frame, [(load, k) for one, k in factors.items() for load in cases[one]], case)


def _free_forces(system, result):
    result, bodies, lines = result["forces"], Bodies(), system.constructions.along
    resultant, is_plane = spot(result["resultant"]), len(result["resultant"]) == 2
    equals = {"resultant": [(resultant, 0, result["moment"])]}
    if "at" in result:
        equals["line of action"] = [
            (resultant, result["at"], resultant * result["pitch"] if "pitch" in result else 0)
        ]
    if result.get("components"):
        equals["components"] = [(0, lines[0][0], result.get("couple_left", 0))] + [
            (part if is_plane else part * (spot(end) - start) / math.dist(start, end), start, 0)
            for part, (start, end) in zip(result["components"], lines, strict=True)
        ]
    for key in {"cross", "point_and_plane_cross"} & result.keys():
        parts = (result[key]["first"], result[key]["second"])
        equals[key] = [(one.get("force", 0), one.get("at", 0), one.get("couple", 0)) for one in parts]
    for body, parts in equals.items():
        for force in system.forces:
            bodies.add(body, force.force, force.at)
        for force, at, couple in parts:
            bodies.add(body, -spot(force), at, np.negative(couple))
    yield bodies
    for key in {"funicular", "second_funicular"} & result.keys():
        bodies, ray = Bodies(), -spot(result[key]["pole"])
        corners = result[key]["corners"]
        for before, corner in zip([corners[0], *corners], corners, strict=False):
            force, body = system.forces[corner["force"] - 1], f"{key} at force {corner['force']}"
            bodies.add(body, force.force, force.at)
            bodies.add(body, ray, before["at"])
            ray = ray + spot(force.force)
            bodies.add(body, -ray, corner["at"])
        yield bodies


def _cable(hanging, result):
    """The cable is hung afresh from its first reaction; the second must balance it from the other end."""
    cable, result, bodies = hanging.cable, result["cable"], Bodies()
    if "cannot_carry" in result:
        return
    span, way, thrust = cable.span, math.copysign(1, cable.chord.real), result["thrust"]
    hung = [(min(load.at, span), load.force) for load in cable.loads if load.force]
    lines = [(load.start or 0, min(load.end or span, span), load.line) for load in cable.loads if load.line]
    lines.append((0, span, cable.line or 0))
    for end, reaction, sense in zip(cable.ends, result["reactions"], (1, -1), strict=True):
        bodies.add("cable", reaction, end)
        bodies.add(f"thrust at {end}", reaction[0] + sense * way * thrust, None)
    for at, force in hung:
        bodies.add("cable", DOWN * force, cable.first + way * at)
    slope = result["reactions"][0][1] / -thrust
    knots = sorted({*(at for at, _ in hung), *(at for line in lines for at in line[:2])})
    for start, end in itertools.pairwise(knots):
        slope += sum(force for at, force in hung if at == start) / thrust
        line = sum(load for first, last, load in lines if first <= start < last)

        def change(share, state, line=line, run=end - start):
            load = run * (line + (cable.weight or 0) * math.hypot(1, state[0])) / thrust
            return load, load * share

        after, first_moment = solve_ivp(change, (0, 1), (slope, 0), "DOP853", rtol=1e-11, atol=1e-14).y[:, -1]
        couple = -way * thrust * first_moment * (end - start)
        bodies.add("cable", DOWN * thrust * (after - slope), cable.first + way * start, couple)
        slope = after
    yield bodies


def _weigh(bodies, body, shape, weight):
    if shape.area:
        bodies.add(body, DOWN * weight * shape.area, shape.centroid.coords[0])


def _section(inputs, result):
    """A plate balances on its centroid."""
    result, bodies = result["section"], Bodies()
    if "centroid" in result:
        shape = shapely.union_all([shapely.Polygon(part.outline, part.holes) for part in inputs.parts])
        for body, weight in (("plate", DOWN), ("plate on its side", 1)):
            bodies.add(body, weight * shape.area, shape.centroid.coords[0])
            bodies.add(body, -weight * result["area"], result["centroid"])
            bodies.add(body, 0, inputs.section.outline[0])
        yield bodies


def _through_joint(bodies, body, joint, inner, outer, sense):
    offset = joint["eccentricity"]
    at = None if offset is None else (inner + outer) / 2 + offset * (outer - inner) / abs(outer - inner)
    bodies.add(body, sense * complex(*joint["force"]), at)


def _vault(vaulting, result):
    vault, result, bodies = vaulting.vault, result["vault"], Bodies()
    if "thrust_line" not in result:
        return
    joints = result["thrust_line"]["joints"]
    inner, outer = (
        np.array([complex(*point) for point in face]) for face in (vault.intrados, vault.extrados)
    )
    first, last = outer.real.argmin(), outer.real.argmax()
    rows = np.clip(np.arange(len(outer)), first, max(first, last))
    across, up = np.maximum.accumulate(outer.real[rows]), outer.imag[rows]
    hair = 1e-8 * (across[-1] - across[0])
    hung = [load for load in vault.loads if load.force and across[0] - hair <= load.at <= across[-1] + hair]
    # A load over a joint may be given to either stone, so there is no cut there.
    cuts = [k for k in range(1, len(outer) - 1) if all(abs(load.at - across[k]) > hair for load in hung)]
    for start, end in itertools.pairwise([0, *cuts, len(outer) - 1]):
        body, left, right = f"stones from joint {start} to {end}", across[start], across[end]
        _through_joint(bodies, body, joints[start], inner[start], outer[start], 1)
        _through_joint(bodies, body, joints[end], inner[end], outer[end], -1)
        for k in range(start, end):
            stone = shapely.Polygon([*vault.intrados[k : k + 2], vault.extrados[k + 1], vault.extrados[k]])
            _weigh(bodies, body, stone, vault.unit_weight * vault.width)
        for load in hung:
            if left - hair <= load.at <= right + hair:
                bodies.add(body, load.force, (load.at, np.interp(load.at, across, up)))
        for load in vault.loads:
            begins = left if load.start is None else max(left, load.start)
            ends = right if load.end is None else min(right, load.end)
            if load.line and begins < ends:
                bodies.add(body, DOWN * load.line * (ends - begins), (begins + ends) / 2 + 1j * up[start])
        if vault.fill and left < right:
            floor = min(*up, *(y for _, y in vault.fill.top)) - (right - left)

            def under(xs, ys, left=left, right=right, floor=floor):
                top = [(x, y) for x, y in zip(xs, ys, strict=True) if left <= x <= right]
                ends = [(x, np.interp(x, xs, ys)) for x in (left, right)]
                return shapely.make_valid(
                    shapely.Polygon([(left, floor), ends[0], *top, ends[1], (right, floor)])
                )

            fill = under(*zip(*vault.fill.top, strict=True)) - under(across, up)
            _weigh(bodies, body, fill, vault.fill.unit_weight * vault.width)
    for side, pier in result.get("piers", {}).items():
        thrust = -joints[0]["force"][0] if side == "left" else joints[-1]["force"][0]
        bodies.add(f"{side} pier", pier["joints"][-1]["force"][0] - thrust, None)
    yield bodies


def _unit_weight(pier, side, height, is_earth):
    """The backfill of this kind at a height, and what it weighs there."""
    over = [
        one
        for one in pier.backfills
        if (one.side, bool(one.repose)) == (side, is_earth) and one.level > height
    ]
    if not over:
        return None, 0
    own = min(reversed(over), key=lambda one: one.level)
    water = _unit_weight(pier, side, height, False)[1] if is_earth else 0
    return own, max((own.saturated_weight or own.unit_weight) - water, 0) if water else own.unit_weight


def _backfill(bodies, body, pier, side, level, heel):
    """Slice by slice from the top, with the upright stresses in the water and between the grains."""
    (left, _, right, top), way = shapely.Polygon(pier.outline).bounds, 1 if side == "left" else -1
    fills, far = [one for one in pier.backfills if one.side == side], right if way > 0 else left
    edges = zip(pier.outline, [*pier.outline[1:], pier.outline[0]], strict=True)
    shadows = [shapely.Polygon([one, other, (far, other[1]), (far, one[1])]) for one, other in edges]
    wall = shapely.union_all([shadow.buffer(0) for shadow in shadows])
    heights = sorted({level, top, *(one.level for one in fills if one.level > level)}, reverse=True)

    def rest_on_ledge(stress, height):
        if stress and (ledge := _chord(pier, height - 1e-9 * (height - level))):
            reach = max(way * (ledge[way < 0] - heel), 0)
            bodies.add(body, DOWN * stress * reach * pier.width, (heel + way * reach / 2, height))

    for is_earth in (False, True):
        stress = 0
        for high, low in itertools.pairwise(heights):
            added = sum(one.surcharge for one in fills if one.level == high and bool(one.repose) == is_earth)
            own, weight = _unit_weight(pier, side, (high + low) / 2, is_earth)
            stress += added
            if own and high <= top:
                rest_on_ledge(stress if high == top else added, high)
                _weigh(bodies, body, shapely.box(heel, low, far, high) - wall, weight * pier.width)
                ratio = math.tan(math.radians(45 - own.repose / 2)) ** 2
                for height, span in samples(low, high):
                    pressure = ratio * (stress + weight * (high - height))
                    bodies.add(body, way * pressure * span * pier.width, (heel, height))
            stress += weight * (high - low)


def _chord(pier, level):
    shape = shapely.Polygon(pier.outline)
    cut = shape & shapely.LineString([(x, level) for x in shape.bounds[::2]])
    return None if cut.is_empty else cut.bounds[::2]


def _pier(footed, result):
    pier, bodies = footed.pier, Bodies()
    shape, joints = shapely.Polygon(pier.outline), result["pier"]["joints"]
    left, foot, right, top = shape.bounds
    for joint in joints:
        level, body = joint["level"], f"pier above {joint['level']:g}"
        # Just above and just below, each carried on to the level itself.
        near = [[_chord(pier, level + way * step * (top - foot)) for step in (2e-9, 4e-9)] for way in (1, -1)]
        chords = [2 * np.array(one) - other for one, other in near if one and other]
        ends = max(chord[0] for chord in chords), min(chord[1] for chord in chords)
        _through_joint(bodies, body, joint, *(complex(x, level) for x in ends), -1)
        _weigh(bodies, body, shape & shapely.box(left, level, right, top), pier.unit_weight * pier.width)
        for load in pier.loads:
            if load.at[1] > level or joint is joints[-1]:
                bodies.add(body, load.force, load.at)
        for side, heel in zip(("left", "right"), ends, strict=True):
            _backfill(bodies, body, pier, side, level, heel)
    yield bodies


def _dome(domed, result):
    """A lune of one radian. Its hoops push level at the mean height of each piece."""
    dome, result, bodies = domed.dome, result["dome"], Bodies()
    if "cracked" not in result:
        return
    meridian, joints = dome.meridian, result["cracked"]
    stations = meridian.divided(dome.pieces)
    middles, across = meridian.points(stations), meridian.across(stations)
    bodies.add("lantern", joints[0]["force"][1] + dome.lantern / math.tau, None)
    bodies.add("whole dome", joints[-1]["force"][1] + result["weight"] / math.tau, None)
    bodies.add("tie ring", joints[-1]["force"][0] - result["tie_ring"], None)
    bodies.add("hoops", result["top_ring"] + sum(result["hoop_forces"]) - result["thrusts"][-1], None)
    for k, (start, end) in enumerate(itertools.pairwise(stations)):
        body, hoop = f"piece {k + 1}", joints[k + 1]["force"][0] - joints[k]["force"][0]
        for index, sense in ((k, 1), (k + 1, -1)):
            _through_joint(
                bodies, body, joints[index], *(middles[index] + np.array([-1, 1]) * across[index]), sense
            )
        for station, weight in samples(*np.clip(meridian.knots, start, end), *np.linspace(start, end, 5)):
            point, share = complex(meridian.points(station)), station / meridian.length
            thickness = (1 - share) * dome.thickness + share * (dome.base_thickness or dome.thickness)
            load = point.real * (dome.unit_weight * thickness + dome.load)
            bodies.add(body, weight * (DOWN * load + hoop / (end - start)), point)
    yield bodies


def _piles(piled, result):
    """The result gives the size of a lateral force; it acts against the head's sway."""
    group, result, bodies = piled.pile_group, result["pile_group"], Bodies()
    if "cannot_carry" in result:
        return
    turn = result["cap"]["rotation"] if group.space else (0, 0, result["cap"]["rotation"])
    for load in group.loads:
        bodies.add("cap", load.force, load.at, load.moment or 0)
    for pile, compression, lateral in zip(group.piles, result["compression"], result["lateral"], strict=True):
        way = spot(pile.direction) / math.hypot(*pile.direction)
        move = spot(result["cap"]["move"]) + np.cross(turn, spot(pile.head))
        sway = move - way * (way @ move)
        bodies.add("cap", -compression * way - lateral * sway / (math.hypot(*sway) or 1), pile.head)
    yield bodies


def _footing(founded, result):
    """Seen from above, with the origin in the middle of the base. Friction takes the level forces."""
    footing, result, bodies = founded.footing, result["footing"], Bodies()
    if "rigid" not in result:
        return
    length, width, middle = footing.length, footing.width, footing.left + footing.length / 2
    grounds = {
        "resultant": [(result["load"], *result["eccentricity"])],
        "rigid": _pressed(footing, result["rigid"]),
    }
    for method in {"springs", "ohde"} & result.keys():
        pressed = zip(result[method]["pressures"], result["x"], strict=True)
        area, across = length * width / footing.panels, result["eccentricity"][1]
        grounds[method] = [(pressure * area, x - middle, across) for pressure, x in pressed]
    for body, ground in grounds.items():
        bodies.add(body, (0, 0, -footing.unit_weight * footing.thickness * length * width))
        for force, x, y in ground:
            bodies.add(body, (0, 0, force), (x, y))
        for load in footing.loads:
            turning = load.force[0] * (load.at[1] - footing.base) - load.moment
            bodies.add(body, (0, 0, load.force[1]), (load.at[0] - middle, load.across), (0, turning, 0))
        for line in footing.line_loads:
            start, end = np.clip(np.array(line.between) - middle, -length / 2, length / 2)
            bodies.add(body, (0, 0, -line.load * (end - start)), (start + end) / 2)
    yield bodies


def _pressed(footing, rigid):
    """The plane of pressure, as forces in the middles of the sides of triangles that cover the contact."""
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (footing.length / 2, footing.width / 2)
    known = [
        (*corner, pressure)
        for corner, pressure in zip(corners, rigid["corner_pressures"], strict=True)
        if pressure > 0
    ]
    known = np.array([*known, *((*point, 0) for point in rigid["neutral_line"] or ())])
    plane = np.linalg.lstsq(np.column_stack([known[:, :2], np.ones(len(known))]), known[:, 2])[0]
    contact = shapely.MultiPoint(known[:, :2]).convex_hull
    if not rigid["neutral_line"]:
        contact = shapely.Polygon(corners)
    first, *others = np.array(contact.exterior.coords[:-1])
    return [
        (shapely.Polygon([first, *side]).area / 3 * (plane @ (*point, 1)), *point)
        for side in itertools.pairwise(others)
        for point in ((first + side[0]) / 2, (first + side[1]) / 2, (side[0] + side[1]) / 2)
    ]


def _bridge(suspended, result):
    """The girder to the left of each point, and the upright forces on the cable."""
    bridge, result, bodies = suspended.suspension_bridge, result["suspension_bridge"], Bodies()
    (left, right), hair = bridge.deck, 1e-12 * bridge.span
    orders = {"": result, "first order: ": result.get("first_order")}
    for title, order in orders.items() if result["stands"] else ():
        if not order:
            continue
        hangers = [(point["x"], point["hanger"]) for point in order["points"] if point["hanger"] is not None]
        bodies.add(
            f"{title}cable", sum(order["cable_reactions"].values()) - sum(one for _, one in hangers), None
        )
        lifts = [*hangers, *((bridge.points[name].real, lift) for name, lift in order["reactions"].items())]
        lifts += [(load.at, -load.force) for load in bridge.loads if left - hair <= load.at <= right + hair]
        for point in order["points"]:
            x, acting = point["x"], [(at, lift) for at, lift in lifts if at <= point["x"] + hair]
            body = f"{title}girder up to {x:g}"
            for over, line in [((left, right), bridge.dead), *((one.over, one.line) for one in bridge.lines)]:
                start, end = np.clip(over, left, x)
                acting.append(((start + end) / 2, -line * (end - start)))
            for at, lift in acting:
                bodies.add(body, 1j * lift, at)
            shear = 0 if point is order["points"][-1] else sum(lift for _, lift in acting)
            bodies.add(body, DOWN * shear, x, point["moment"])
    yield bodies


_FREE_BODIES = {
    "system of forces": _free_forces,
    "system of forces in space": _free_forces,
    "cable": _cable,
    "section": _section,
    "vault": _vault,
    "pier": _pier,
    "dome": _dome,
    "pile group": _piles,
    "pile group in space": _piles,
    "footing": _footing,
    "suspension bridge": _bridge,
}


def imbalances(document, result, trains=None):
    """A sentence for each body that is out of balance. `trains` are the loads of a train where it stands."""
    inputs, name = document.subject, subject_of(document.subject).name
    if name in ("structure", "space truss"):
        groups = _framework(inputs, result, trains or {})
    else:
        groups = _FREE_BODIES[name](inputs, result)
    return [fault for bodies in groups for fault in bodies.faults()]


def assert_shown_in_equilibrium(view):
    case, solution, inputs = view.case or None, view.solution, view.document.subject
    trains = {case: solution.load_case(case).loads} if case and case not in solution.cases else {}
    if subject_of(inputs).name == "vault" and inputs.vault.shown == "collapse" and solution.limit:
        inputs = _with_collapse_load(inputs, solution)
    faults = imbalances(replace(view.document, subject=inputs), solution.to_dict(case), trains)
    assert not faults, faults


def _with_collapse_load(vaulting, solution):
    """The line that is shown at collapse carries the travelling load too."""
    if not solution.stands:
        return vaulting
    load = VaultLoad(solution.collapse.at, (0.0, -solution.collapse.load))
    return changed_vault(vaulting, loads=(*vaulting.vault.loads, load))
