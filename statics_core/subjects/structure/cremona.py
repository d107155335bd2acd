"""The force plan of a truss in the order in which it is drawn."""

from collections.abc import Callable, Iterator, Set
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags
from statics_core.base.report import Owner
from statics_core.base.text import joined
from statics_core.base.units import listed
from statics_core.drawing.figure import Figure
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import Figures, Step, lighting, load_line_step, side_steps

from . import aids
from .figures import links
from .figures.funicular import pole_distance
from .figures.layout import layout_figure
from .figures.reciprocal import Reciprocal
from .figures.symbols import Arrows
from .methods.henneberg import Exchange
from .methods.joints import Visit
from .methods.order import Move, Section, moves, reactions_come_last
from .model import parts
from .model.structure import Structure
from .plans.truss_funicular import TrussFunicular
from .reports.wording import Wording
from .results.truss_case import TrussCase

MOST_BARS = 1000


@dataclass(frozen=True)
class _Drawn:
    """What is on the paper after a step. `known` is for the bars, then the external forces."""

    known: Flags
    has_pole: bool = False
    rays: frozenset[Owner] = field(default_factory=frozenset)
    sides: frozenset[Owner] = field(default_factory=frozenset)
    joint: int | None = None
    aid: Callable[[Sketch], None] | None = None


class Cremona:
    def __init__(
        self,
        structure: Structure,
        case: TrussCase,
        words: Wording,
        arrows: Arrows,
        reciprocal: Reciprocal,
        shown: Set[str],
    ) -> None:
        if len(case.truss.lengths) > MOST_BARS:
            raise CannotConstruct(f"steps are shown for trusses of up to {MOST_BARS:,} bars.")
        self._structure, self._case, self._words, self._shown = structure, case, words, shown
        self._arrows, self._reciprocal, self._fields = arrows, reciprocal, reciprocal.fields
        self._bar_count = len(case.truss.lengths)
        self._drawn = _Drawn(np.zeros(self._bar_count + len(case.externals.joints), dtype=bool))
        self._all_sides = frozenset(
            Pencil(str(piece)).owner(index)
            for piece, drawn in case.funiculars.items()
            for index in range(len(drawn.corners))
        )
        self.steps: list[Step] = []
        self._states: list[_Drawn] = []
        for step in self._steps():
            self.steps.append(step)
            self._states.append(self._drawn)
            self._drawn = replace(self._drawn, joint=None, aid=None)

    def figures(self, index: int, whole: Figures) -> Figures:
        case, drawn, lit = self._case, self._states[index], self.steps[index].lit
        hidden = {parts.UTILISATION} if index < len(self.steps) - 1 else set()
        hidden |= set() if drawn.known[-1] else {parts.REACTIONS}
        hidden |= set() if drawn.has_pole else {parts.POLE, parts.FUNICULAR}
        layout = layout_figure(case, self._arrows, self._words.notation, drawn.known[: self._bar_count])
        figures: Figures = {
            "length": layout.without(hidden).without_owners(self._all_sides - drawn.sides),
            "force": self._reciprocal.figure(drawn.known)
            .without(hidden)
            .without_owners(self._all_sides - drawn.rays),
        }
        figures = {measure: lighting(figure, lit) for measure, figure in figures.items()}
        if drawn.aid:
            drawn.aid(sketch := Sketch())
            figures["length"] = Figure.of([*figures["length"].batches, *sketch.figure().batches])
        if drawn.joint is not None:
            marks = links.spotlight(
                case, self._reciprocal, Owner("joint", self._words.joint(drawn.joint))
            ).marks
            figures = {
                measure: Figure.of([*figure.batches, *marks.get(measure, ())])
                for measure, figure in figures.items()
            }
        return {measure: replace(figure, whole=whole[measure]) for measure, figure in figures.items()}

    def _learn(self, sources: object) -> None:
        known = self._drawn.known.copy()
        known[np.asarray(sources, dtype=np.intp)] = True
        self._drawn = replace(self._drawn, known=known)

    def _owners(self, externals: range) -> list[Owner]:
        kinds, joints = {"load": "load", "reaction": "support"}, self._case.externals.joints
        return [
            Owner(kinds[self._case.externals.kind(one)], self._words.joint(joints[one])) for one in externals
        ]

    @property
    def _going_round(self) -> str:
        return "clockwise" if self._fields.dual.sense > 0 else "counter-clockwise"

    def _steps(self) -> Iterator[Step]:
        case, with_bars = self._case, parts.BAR_FORCES in self._shown
        yield Step(
            "The task",
            "Find the reactions and the force in every bar." if with_bars else "Find the reactions.",
        )
        late = with_bars and reactions_come_last(case)
        funiculars = case.drawn_funiculars if parts.FUNICULAR in self._shown and not late else {}
        yield from self._load_line()
        closing = {piece: drawn for piece, drawn in funiculars.items() if drawn.has_closing_line}
        for piece, drawn in closing.items():
            yield from self._funicular(piece, drawn)
        if not late:
            is_drawn = bool(closing) and len(closing) == len(case.funiculars)
            yield self._reactions(
                "The parallel to s through the pole divides the reactions" if is_drawn else self._calculated
            )
        for piece in funiculars.keys() - closing.keys():
            yield self._closes(piece, funiculars[piece])
        if with_bars:
            for move in moves(self._structure, case, late):
                yield from self._move(move)
            if late:
                yield self._reactions("The forces of the bars at each support are held by its reaction")
                yield from (
                    self._closes(*one)
                    for one in case.drawn_funiculars.items()
                    if parts.FUNICULAR in self._shown
                )
            self._drawn = replace(self._drawn, has_pole=True, rays=self._all_sides, sides=self._all_sides)
            yield Step(
                "Check",
                "Every bar now has its line and every joint a closed polygon, "
                "the last one too. That checks the drawing and the reactions.",
            )

    @property
    def _calculated(self) -> str:
        if self._case.statics.redundants:
            return "The truss is indeterminate, so its reactions are taken from the calculation"
        return "The reactions follow from the equilibrium of the truss and of its parts"

    def _load_line(self) -> Iterator[Step]:
        case, count = self._case, self._case.externals.load_count
        self._learn(self._bar_count + np.arange(count))
        drawn = case.drawn_funiculars.values()
        loads = [
            one for polygon in drawn for one in polygon.forces.externals[: polygon.forces.load_count].tolist()
        ]
        has_own_line = any(polygon.forces.own_line for polygon in drawn)
        if loads:
            order = (
                "from left to right"
                if has_own_line
                else f"as they follow {self._going_round} round the truss"
            )
            yield load_line_step(self._words.amounts(loads), order, lit=self._owners(range(count)))

    def _funicular(self, piece: int, drawn: TrussFunicular) -> Iterator[Step]:
        forces, pencil, count = drawn.forces, Pencil(str(piece)), drawn.forces.load_count
        rays = {pencil.owner(index) for index in range(count + 1)}
        self._drawn = replace(self._drawn, has_pole=True, rays=self._drawn.rays | rays)
        distance = pole_distance(drawn)
        here = "" if distance is None else f", here at H = {self._words.notation.amount(distance)},"
        yield Step(
            "Pole and rays",
            f"Choose any pole O{here} and join it to the ends of every load.",
            lit=[*rays, Owner("pole", str(piece))],
        )
        backwards, names = forces.first == count, list(map(self._words.external, forces.externals))
        order = range(count, -1, -1) if backwards else range(count + 1)
        meets = {index: f"the line of {names[index - backwards]}" for index in order}
        start = f"anywhere on the line of {names[forces.first]}"
        if not forces.start_is_free:
            start = f"at the pin, the only known point of {names[forces.first]}"
        for step in side_steps("", start, meets, pencil.owner):
            self._drawn = replace(self._drawn, sides=self._drawn.sides.union(step.lit))
            yield step
        closing = pencil.owner(count + 1)
        self._drawn = replace(
            self._drawn, sides=self._drawn.sides | {closing}, rays=self._drawn.rays | {closing}
        )
        yield Step(
            "Closing line",
            "Join the two ends of the polygon by the closing line s, and draw its parallel through the pole.",
            lit=[closing],
        )

    def _reactions(self, how: str) -> Step:
        externals = self._case.externals
        self._learn(self._bar_count + np.arange(len(externals.joints)))
        text = f"{how}. {self._words.reactions}"
        if any(drawn.forces.own_line for drawn in self._case.funiculars.values()):
            text += (
                " For the force plan, lay off loads and reactions again "
                f"as they follow {self._going_round} round the truss."
            )
        return Step("Reactions", text, lit=self._owners(range(externals.load_count, len(externals.joints))))

    def _closes(self, piece: int, drawn: TrussFunicular) -> Step:
        sides = {Pencil(str(piece)).owner(index) for index in range(len(drawn.corners))}
        self._drawn = replace(
            self._drawn, has_pole=True, rays=self._drawn.rays | sides, sides=self._drawn.sides | sides
        )
        return Step(
            "Funicular polygon",
            "For any pole O, the funicular polygon of loads and reactions closes. That checks the reactions.",
            lit=sides,
        )

    def _move(self, move: Move) -> Iterator[Step]:
        words, how = self._words, move.how
        bars = [Owner("bar", words.name(bar)) for bar in move.bars]
        placed = self._reciprocal.placed(self._drawn.known)
        if isinstance(how, Visit):
            self._learn(move.bars)
            self._drawn = replace(self._drawn, joint=how.joint)
            lit = [Owner("joint", words.joint(how.joint)), *bars]
            yield Step(f"Joint {words.joint(how.joint)}", self._visit(how, placed), lit=lit)
            return
        stuck = listed("joint", map(words.joint, move.stuck), 8)
        way = {
            Section: "A Ritter section is the way out.",
            Exchange: "No three bars can be cut either, so Henneberg’s exchange is the way out.",
        }
        text = f"Each of {stuck} has more than two unknown bars, or two in one line. "
        text += way.get(type(how), "Equilibrium alone does not lead on.")
        yield Step(
            "No joint with two unknowns",
            text,
            lit=[Owner("joint", words.joint(joint)) for joint in move.stuck],
        )
        self._learn(move.bars)
        yield self._way_out(move)._replace(lit=bars)

    def _way_out(self, move: Move) -> Step:
        words, how, onward = self._words, move.how, "Lay that off in the force plan, and go on."
        if isinstance(how, Section):
            self._drawn = replace(self._drawn, aid=partial(aids.section, words, how.body, how.lever))
            text = (
                f"Cut {words.bars(how.body.bars)}, and call the force in "
                f"{words.bar(how.lever.bar)} {words.symbol(how.lever.bar)}."
            )
            return Step("Ritter section", f"{text} {words.ritter(how.body, how.lever)} {onward}")
        if isinstance(how, Exchange):
            self._drawn = replace(self._drawn, aid=partial(aids.substitutes, how))
            return Step(
                "Henneberg’s exchange",
                f"{aids.swap_sentence(words, how)} {aids.unknowns_sentence(words, how)} {onward}",
            )
        force = self._case.require_equilibrium().forces[move.bars[0]]
        return Step(
            "From the calculation",
            f"Take {words.bar(move.bars[0])} from the calculation: {words.verdict(force)}. {onward}",
        )

    def _visit(self, visit: Visit, placed: Flags) -> str:
        words, joint, names = self._words, self._words.joint(visit.joint), self._fields.names
        sides = [links.fields_round(self._fields, visit.joint, bar) for bar in visit.bars]
        if len(sides) == 2 and sides[1][1:] == sides[0][:1]:
            visit, sides = visit._replace(bars=visit.bars[::-1]), sides[::-1]
        new = {one for pair in sides for one in pair if not placed[one]}
        is_bow = not words.notation.numbered and all(sides)
        if is_bow and len(sides) == 2 and len(new) == 1 and all(new < set(pair) for pair in sides):
            first, second = (names[(set(pair) - new).pop()] for pair in sides)
            how = (
                f"The parallel to {words.bar(visit.bars[0])} through {first} and that to "
                f"{words.bar(visit.bars[1])} through {second} meet in {names[new.pop()]}."
            )
        elif len(sides) == 2:
            how = f"Parallels to {words.bars(visit.bars)} close the polygon of the known forces."
        else:
            line = (
                f"The line from {joined(names[list(sides[0])]).replace(' and ', ' to ')}"
                if is_bow
                else "The line that closes the polygon"
            )
            how = f"{line} must come out parallel to {words.bar(visit.bars[0])}, which is a check."
        if is_bow and (
            further := set(np.flatnonzero(self._reciprocal.placed(self._drawn.known) & ~placed).tolist())
            - {one for pair in sides for one in pair}
        ):
            how += f" Beyond a crossing a bar keeps its force, which gives {joined(names[sorted(further)])}."
        readings = []
        for bar, pair in zip(visit.bars, sides, strict=True):
            force = self._case.require_equilibrium().forces[bar]
            line = "→".join(names[list(pair)]) if is_bow else f"the line of {words.bar(bar)}"
            points = ("has no length", f"points away from {joint}", f"points towards {joint}")[
                int(np.sign(force))
            ]
            state = f"is in {aids.sense(force)}, {words.signed(force)}" if force else "carries nothing"
            readings.append(f"{line} {points}, so {words.bar(bar) if is_bow else 'it'} {state}")
        return f"{how} Going {self._going_round} round {joint}, {'; '.join(readings)}."
