"""Simulated students, who construct with a shaky hand and make one planted mistake.

`python tests/students.py 400` prints how often the planted step is the one that is named.
"""

import cmath
import itertools
import math
import random
import sys
from collections import Counter
from typing import NamedTuple

import numpy as np
from trusses import build

import statics_core as sc
from statics_core.document import exercises
from statics_core.document.view import View
from statics_core.kit.attempt import Attempt, Pencilled, PencilPoint, Photo
from statics_core.subjects.structure.marking.mistakes import drawn_mistakes

TOLERANCE = 0.02
# Standard deviations: of a parallel's direction, and of a pricked point as a share of the largest force.
ANGLE_NOISE, POINT_NOISE = math.radians(0.1), 0.001
DRAWN = ("sign", "scale", "reaction", "order", "parallel", "swapped", "missing")
TYPED = ("sign", "scale", "reaction", "parallel", "swapped", "missing")


def random_truss(dice):
    """A regular girder or roof with equal loads, or an irregular strip of triangles with any loads."""
    if dice.random() < 0.4:
        name = dice.choice(["pratt", "howe", "warren", "bowstring", "polonceau", "queen-post"])
        panels = {"panels": dice.choice([4, 6, 8])} if name not in ("polonceau", "queen-post") else {}
        return sc.from_template(name, span=dice.uniform(10, 18), **panels)
    count = dice.choice([5, 7, 9, 11])
    names = "ABCDEFGHIJK"[:count]
    joints = {
        name: (
            2 * index + dice.uniform(-0.5, 0.5),
            dice.uniform(2, 3.6) if index % 2 else dice.uniform(-0.4, 0.4),
        )
        for index, name in enumerate(names)
    }
    bars = [*itertools.pairwise(names), *zip(names, names[2:], strict=False)]
    loaded = dice.choice([names[1::2], names[1::2], names[2:-1:2], dice.sample(names[1:-1], 3)])
    slant = dice.choice([0, 0, 0.5])
    loads = {name: (slant * dice.uniform(-20, 20), -dice.uniform(5, 30)) for name in loaded}
    return build(joints, bars, {"A": "pin", names[-1]: "roller"}, loads)


def cross(first, second):
    return (first.conjugate() * second).imag


class Task:
    def __init__(self, document):
        solution = sc.solve(document)
        self.document, self.structure, self.forces = document, document.subject, solution.forces()
        plan = solution.force_plan()
        self.points = {name: complex(*point) for name, point in plan.points.items()}
        self.bars = [line for line in plan.lines if line.kind == "member"]
        outer = [line for line in plan.lines if line.kind != "member"]
        start = next(
            index
            for index, line in enumerate(outer)
            if line.kind == "load" and outer[index - 1].kind != "load"
        )
        self.outer = outer[start:] + outer[:start]
        self.largest = max(abs(self.vector(line)) for line in plan.lines)
        self.places = {name: complex(*place) for name, place in self.structure.joints.items()}
        self.practice = View(exercises.practising(View(document)))

    def vector(self, line):
        return self.points[line.end] - self.points[line.start]

    def way(self, bar, joint=None):
        start, end = self.structure.members[bar].ends
        span = self.places[end] - self.places[start]
        return span / abs(span) * (-1 if joint == end else 1)

    def bars_at(self, *joints):
        return [name for name, member in self.structure.members.items() if set(joints) & set(member.ends)]

    def marked(self, attempt):
        view = self.practice
        return View(view.with_subject(view.practice.storing(attempt))).working.marked


class Work(NamedTuple):
    """`step` is where the mistake was planted: a field, a joint, a load, or nothing."""

    points: dict
    step: str | None


def _load_line(task, dice, mistake):
    vectors, step = [task.vector(line) for line in task.outer], None
    loads = list(itertools.takewhile(lambda index: task.outer[index].kind == "load", range(len(vectors))))
    reactions = [index for index, line in enumerate(task.outer) if line.kind == "reaction"]
    if mistake in ("sign", "order") and len(loads) < 2:
        return None
    if mistake == "sign":
        vectors[index := dice.choice(loads)] *= -1
        step = task.outer[index].name
    elif mistake == "order":
        first, second = dice.sample(loads, 2)
        vectors[first], vectors[second], step = vectors[second], vectors[first], "load line"
    elif mistake == "reaction":
        error = dice.choice([-1, 1]) * dice.uniform(0.1, 0.5) * 1j * vectors[reactions[0]].imag
        vectors[reactions[0]] += error
        vectors[reactions[1]] -= error
        step = "reactions"
    fields = [line.start for line in task.outer]
    return Work(dict(zip(fields, itertools.accumulate(vectors, initial=0j), strict=False)), step)


def draw(task, dice, mistake=None, noise=1.0):
    """The points by field, in the order of drawing, from the left or from the right. None if the mistake
    cannot be made here."""
    if (work := _load_line(task, dice, mistake)) is None:
        return None

    def pricked(point):
        return point + noise * task.largest * complex(dice.gauss(0, POINT_NOISE), dice.gauss(0, POINT_NOISE))

    points, step = {field: pricked(point) for field, point in work.points.items()}, work.step
    waiting = sorted(task.points.keys() - points.keys(), key=int, reverse=dice.random() < 0.5)
    planted = dice.choice(waiting) if mistake in ("parallel", "swapped", "missing") else None
    while waiting:
        for field in waiting:
            links = [
                (other, line.name)
                for line in task.bars
                for own, other in (line[2:], line[:1:-1])
                if own == field and other in points
            ]
            if len(links) > 1:
                break
        # The parallel that starts from the latest point is always one of the two.
        links.sort(key=lambda link: -list(points).index(link[0]))
        links = dice.sample([links[0], dice.choice(links[1:])], 2)
        (first, one), (second, other) = links
        ways = [task.way(one), task.way(other)]
        if field == planted:
            step = field
            if mistake == "parallel":
                ways[1] = task.way(dice.choice(task.bars_at(*task.structure.members[other].ends)))
            elif mistake == "swapped" and dice.random() < 0.5:
                ways.reverse()
            elif mistake == "swapped":
                second = dice.choice(list(points))
            else:
                (joint,) = set(task.structure.members[one].ends) & set(task.structure.members[other].ends)
                before = [
                    line.start if line.end == second else line.end
                    for line in task.bars
                    if second in line[2:] and line.name in task.bars_at(joint) and line.name != other
                ]
                if not before or before[0] not in points:
                    return None
                second = before[0]
        if abs(cross(*ways)) < 0.15:
            return None
        ways = [way * cmath.exp(1j * noise * dice.gauss(0, ANGLE_NOISE)) for way in ways]
        points[field] = pricked(
            points[first] + ways[0] * cross(points[second] - points[first], ways[1]) / cross(*ways)
        )
        waiting.remove(field)
    return Work(points, step)


def is_visible(task, work):
    """A drawing cannot show a mistake that moves its point by less than three tolerances, or one after which
    every point still lies on some right point."""
    fields = [work.step] if work.step in work.points else [line.start for line in task.outer]
    right = {field: point - task.points[task.outer[0].start] for field, point in task.points.items()}
    allowed = TOLERANCE * task.largest
    return max(abs(work.points[field] - right[field]) for field in fields) > 3 * allowed and any(
        min(abs(point - other) for other in right.values()) > allowed for point in work.points.values()
    )


def handed_in(task, work, dice, declared=None, is_shuffled=False):
    """Anywhere, to any scale, going round either way, and with labels of their own.

    `declared` is the scale against the one that the student states. Going round the other way mirrors the
    figure in a point, and the loads are then laid off from the last to the first.
    """
    factor = (declared or math.exp(dice.uniform(-3, 3))) * dice.choice([1, -1])
    shift, spots = task.largest * complex(dice.uniform(-3, 3), dice.uniform(-3, 3)), []
    drawn = list(work.points.values())
    if factor < 0:
        ends = next(index for index, line in enumerate(task.outer) if line.kind != "load") + 1
        drawn[: len(task.outer)] = drawn[:ends][::-1] + drawn[ends : len(task.outer)][::-1]
    for point in dice.sample(drawn, len(drawn)) if is_shuffled else drawn:
        if all(abs(point - other) > 3 * POINT_NOISE * task.largest for other in spots):
            spots.append(point)
    points = [
        PencilPoint(((at := shift + factor * point).real, at.imag), f"p{dice.randrange(99)}")
        for point in spots
    ]
    photo = Photo("0" * 64, (1, 1), has_scale=True) if declared else None
    return Attempt(Pencilled(tuple(points)), photo=photo, shows="marks")


def named_step(marked):
    """The first step that the marking names, as `draw` names them, and its cause."""
    if not (mistakes := drawn_mistakes(marked)):
        return None, None
    if (cause := mistakes[0].cause) == "scale" or marked.plan is None:
        return "scale", cause
    fault, reference = marked.plan.faults[0], marked.reference
    if fault.field >= reference.outer_count:
        return reference.names[fault.field], cause
    if cause in ("order", "reaction") or not fault.links:
        return {"order": "load line", "reaction": "reactions"}.get(cause), cause
    return mistakes[0].lit[-1].name, cause


def calculate(task, dice, mistake=None):
    """The method of joints from the left or the right, rounded to three digits. None if the mistake cannot
    be made here, or is too small to tell."""
    acting = Counter()
    for line in task.outer:
        acting[line.name] += task.vector(line)
    sense, forces, step = dice.choice([1, -1]), {}, None
    joints = sorted(task.places, key=lambda joint: sense * task.places[joint].real)
    planted = joints[0] if mistake == "reaction" else dice.choice(joints[:-2])
    while len(forces) < len(task.forces):
        unknown = {joint: [bar for bar in task.bars_at(joint) if bar not in forces] for joint in joints}
        joint = next(joint for joint, bars in unknown.items() if 0 < len(bars) < 3)
        bars = unknown[joint]
        pulls = [forces[bar] * task.way(bar, joint) for bar in task.bars_at(joint) if bar in forces]
        ways = [task.way(bar, joint) for bar in bars]
        slip = mistake if joint == planted and len(bars) == 2 else None
        known = acting[joint] + sum(pulls)
        if slip == "reaction":
            known += 1j * known.imag * dice.choice([-1, 1]) * dice.uniform(0.1, 0.5)
        elif slip == "missing" and pulls:
            known -= dice.choice(pulls)
        elif slip == "parallel":
            way = task.way(dice.choice(task.bars_at(*task.structure.members[bars[0]].ends)))
            ways[0] = way if (way / ways[0]).real >= 0 else -way
        if len(bars) == 2 and abs(cross(*ways)) < 0.15:
            return None
        if len(bars) == 1:
            found = [-(known / ways[0]).real]
        else:
            found = np.linalg.solve(
                [[way.real for way in ways], [way.imag for way in ways]], [-known.real, -known.imag]
            ).tolist()
        if slip == "sign":
            found[dice.randrange(2)] *= -1
        elif slip == "swapped":
            found.reverse()
        forces |= {bar: float(f"{force:.3g}") for bar, force in zip(bars, found, strict=True)}
        if slip and max(abs(forces[bar] - task.forces[bar]) for bar in bars) > 3 * TOLERANCE * task.largest:
            step = joint
    if mistake == "scale":
        factor = dice.choice([0.1, 0.5, 0.8, 1.25, 2, 1000])
        return Work({bar: factor * force for bar, force in forces.items()}, "scale")
    return None if mistake and not step else Work({bar: forces[bar] for bar in task.forces}, step)


def trial(kind, mistake, seed):
    """Whether the planted step was named, and whether its cause was. Without a mistake, that none was."""
    dice = random.Random(f"{kind} {mistake} {seed}")
    while True:
        task = Task(random_truss(dice))
        if kind == "typed" and (work := calculate(task, dice, mistake)):
            first = next(iter(task.marked(Attempt(forces=work.points)).wrong_forces), None)
            if first is None:
                return mistake is None, mistake is None
            step = "scale" if first.joint is None else list(task.places)[first.joint]
            return step == work.step, first.cause == mistake
        if (
            kind != "typed"
            and (work := draw(task, dice, mistake))
            and (not work.step or is_visible(task, work))
        ):
            declared = (
                dice.choice([0.5, 0.8, 0.9, 1.1, 1.25, 2])
                if mistake == "scale"
                else dice.choice([None, None, 1])
            )
            step, cause = named_step(task.marked(handed_in(task, work, dice, declared, kind == "shuffled")))
            return step == ("scale" if mistake == "scale" else work.step) and (cause is None) == (
                mistake is None
            ), cause == mistake


if __name__ == "__main__":
    count = int(sys.argv[1])
    for kind, mistakes in (("drawn", DRAWN), ("shuffled", DRAWN), ("typed", TYPED)):
        for mistake in (None, *mistakes):
            results = [trial(kind, mistake, seed) for seed in range(count)]
            steps, causes = np.mean(results, axis=0)
            missed = [seed for seed, (named, _) in enumerate(results) if not named][:8]
            print(
                f"{kind:9}{mistake or 'right':9} step {steps:6.1%} "
                f" cause {causes:6.1%}  missed seeds {missed}"
            )
