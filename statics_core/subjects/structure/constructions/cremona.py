"""The steps of a truss's force plan, in the order in which a person draws it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags
from statics_core.base.report import Owner
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.drawing.figure import Figure
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import Figures, Step, lighting, load_line_step, side_steps

from ..figures import links
from ..figures.funicular import pole_distance
from ..figures.layout import layout_figure
from ..figures.reciprocal import Reciprocal
from ..figures.symbols import Arrows
from ..methods.henneberg import Exchange
from ..methods.joints import Visit
from ..methods.order import RitterSection, TrussMove, moves, reactions_come_last
from ..model import parts
from ..model.structure import Structure
from ..plans.truss_funicular import TrussFunicular
from ..reports.wording import Wording
from ..results.truss_case import TrussCase
from .henneberg import about_swaps, about_unknowns, draw_substitutes
from .ritter import draw_section

MOST_BARS = 1000


@dataclass(frozen=True)
class _Paper:
    """What is on the paper after a step. `known` has a flag for each bar, and then each external force.

    The `joint` whose polygon is shown and the `aid` in the layout plan are there for that step alone.
    """

    known: Flags
    has_pole: bool = False
    rays: frozenset[Owner] = frozenset()
    sides: frozenset[Owner] = frozenset()
    joint: int | None = None
    aid: Callable[[Sketch], None] | None = None


def _sides_of(piece: int, funicular: TrussFunicular) -> frozenset[Owner]:
    """The owners of a funicular polygon's sides, which are those of its rays too."""
    return frozenset(map(Pencil(str(piece)).owner, range(len(funicular.corners))))


class Cremona:
    """The `steps` of a force plan, and the figures after each. `shown` are the parts that are not hidden."""

    def __init__(
        self,
        structure: Structure,
        case: TrussCase,
        words: Wording,
        arrows: Arrows,
        reciprocal: Reciprocal,
        shown: Set[str],
    ) -> None:
        self._bar_count = len(case.truss.lengths)
        if self._bar_count > MOST_BARS:
            raise CannotConstruct(_("Steps are shown for trusses of up to {most} bars.", most=MOST_BARS))
        self._structure = structure
        self._case = case
        self._words = words
        self._arrows = arrows
        self._reciprocal = reciprocal
        self._fields = reciprocal.fields
        self._is_clockwise = reciprocal.fields.dual.sense > 0
        self._shown = shown
        self._all_sides = frozenset(
            side for piece, funicular in case.funiculars.items() for side in _sides_of(piece, funicular)
        )
        # The methods that make the steps change this as they go.
        self._paper = _Paper(np.zeros(self._bar_count + len(case.externals.joints), dtype=bool))
        self._papers: list[_Paper] = []
        self.steps: list[Step] = []
        for step in self._steps():
            self.steps.append(step)
            self._papers.append(self._paper)
            self._paper = replace(self._paper, joint=None, aid=None)

    def figures(self, index: int, whole: Figures) -> Figures:
        """Both plans after a step. They keep the room of the `whole` figures."""
        paper = self._papers[index]
        hidden = set()
        if index < len(self.steps) - 1:
            hidden.add(parts.UTILISATION)
        if not paper.known[-1]:
            hidden.add(parts.REACTIONS)
        if not paper.has_pole:
            hidden |= {parts.POLE, parts.FUNICULAR}
        layout = layout_figure(self._case, self._arrows, self._words.notation, paper.known[: self._bar_count])
        plan = self._reciprocal.figure(paper.known)
        figures: Figures = {
            "length": layout.without(hidden).without_owners(self._all_sides - paper.sides),
            "force": plan.without(hidden).without_owners(self._all_sides - paper.rays),
        }
        figures = {measure: lighting(figure, self.steps[index].lit) for measure, figure in figures.items()}
        if paper.aid:
            sketch = Sketch()
            paper.aid(sketch)
            figures["length"] = Figure.of([*figures["length"].batches, *sketch.figure().batches])
        if paper.joint is not None:
            marks = links.spotlight(self._case, self._reciprocal, self._joint_owner(paper.joint)).marks
            figures = {
                measure: Figure.of([*figure.batches, *marks.get(measure, ())])
                for measure, figure in figures.items()
            }
        return {measure: replace(figure, whole=whole[measure]) for measure, figure in figures.items()}

    def _learn(self, forces: ArrayLike) -> None:
        """Put the forces with these indices, among the bars and then the external forces, on the paper."""
        known = self._paper.known.copy()
        known[np.asarray(forces, dtype=np.intp)] = True
        self._paper = replace(self._paper, known=known)

    def _draw_funicular(self, rays: Iterable[Owner] = (), sides: Iterable[Owner] = ()) -> None:
        """Put the pole on the paper, and these rays and sides."""
        paper = self._paper
        self._paper = replace(
            paper, has_pole=True, rays=paper.rays.union(rays), sides=paper.sides.union(sides)
        )

    def _joint_owner(self, joint: int) -> Owner:
        return Owner("joint", self._words.joint(joint))

    def _external_owners(self, externals: range) -> list[Owner]:
        words = self._words
        return [Owner("load" if words.is_load(one) else "support", words.joint_of(one)) for one in externals]

    def _steps(self) -> Iterator[Step]:
        case = self._case
        with_bars = parts.BAR_FORCES in self._shown
        funiculars = case.drawn_funiculars if parts.FUNICULAR in self._shown else {}
        reactions_last = with_bars and reactions_come_last(case)
        task = _("Find the reactions and the force in every bar.") if with_bars else _("Find the reactions.")
        yield Step(_("The task"), task)
        yield from self._load_line()
        if not reactions_last:
            yield from self._reactions_first(funiculars)
        if not with_bars:
            return
        for move in moves(self._structure, case, reactions_last):
            yield from self._move_steps(move)
        if reactions_last:
            yield self._reactions(_("The forces of the bars at each support are held by its reaction."))
            for piece, funicular in funiculars.items():
                yield self._checking_polygon(piece, funicular)
        self._draw_funicular(self._all_sides, self._all_sides)
        text = _(
            "Every bar now has its line and every joint a closed polygon, the last one too. That checks the "
            "drawing and the reactions."
        )
        yield Step(_("Check"), text)

    def _load_line(self) -> Iterator[Step]:
        count = self._case.externals.load_count
        self._learn(self._bar_count + np.arange(count))
        pieces = [funicular.forces for funicular in self._case.drawn_funiculars.values()]
        loads = [load for forces in pieces for load in forces.externals[: forces.load_count].tolist()]
        if not loads:
            return
        if any(forces.own_line for forces in pieces):
            order = _("Take them from left to right.")
        elif self._is_clockwise:
            order = _("Take them as they follow clockwise round the truss.")
        else:
            order = _("Take them as they follow counter-clockwise round the truss.")
        yield load_line_step(self._words.amounts(loads), order, lit=self._external_owners(range(count)))

    def _reactions_first(self, funiculars: Mapping[int, TrussFunicular]) -> Iterator[Step]:
        """Find the reactions by the closing line, or else calculate them and check them by the polygon."""
        closing = {piece: one for piece, one in funiculars.items() if one.has_closing_line}
        for piece, funicular in closing.items():
            yield from self._funicular_steps(piece, funicular)
        if closing and len(closing) == len(self._case.funiculars):
            how = _("The parallel to s through the pole divides the reactions.")
        elif self._case.statics.redundants:
            how = _("The truss is indeterminate, so its reactions are taken from the calculation.")
        else:
            how = _("The reactions follow from the equilibrium of the truss and of its parts.")
        yield self._reactions(how)
        for piece, funicular in funiculars.items():
            if piece not in closing:
                yield self._checking_polygon(piece, funicular)

    def _funicular_steps(self, piece: int, funicular: TrussFunicular) -> Iterator[Step]:
        forces = funicular.forces
        pencil = Pencil(str(piece))
        indices = range(forces.load_count + 1)
        rays = list(map(pencil.owner, indices))
        self._draw_funicular(rays)
        if (distance := pole_distance(funicular)) is None:
            text = _("Choose any pole O and join it to the ends of every load.")
        else:
            text = _(
                "Choose any pole O, here at H = {distance}, and join it to the ends of every load.",
                distance=self._words.notation.amount(distance),
            )
        yield Step(_("Pole and rays"), text, lit=[*rays, Owner("pole", str(piece))])

        if forces.first == forces.load_count:
            # It starts at the reaction that follows the last load, so it is drawn backwards.
            ends = {index: self._about_end(forces.externals[index - 1]) for index in reversed(indices)}
        else:
            ends = {index: self._about_end(forces.externals[index]) for index in indices}
        joint = self._words.joint_of(forces.externals[forces.first])
        if forces.start_is_free:
            start = _("Start anywhere on the line of the reaction at {joint}.", joint=joint)
        else:
            start = _(
                "Start at the pin {joint}, the only known point on the line of its reaction.", joint=joint
            )
        for step in side_steps("", start, ends, pencil.owner):
            self._draw_funicular(sides=step.lit)
            yield step

        closing = [pencil.owner(forces.load_count + 1)]
        self._draw_funicular(closing, closing)
        text = _(
            "Join the two ends of the polygon by the closing line s, and draw its parallel through the pole."
        )
        yield Step(_("Closing line"), text, lit=closing)

    def _about_end(self, external: int) -> str:
        """Say that a side of the funicular polygon ends on the line of this load or reaction."""
        joint = self._words.joint_of(external)
        if self._words.is_load(external):
            return _("It ends on the line of the load at {joint}.", joint=joint)
        return _("It ends on the line of the reaction at {joint}.", joint=joint)

    def _reactions(self, how: str) -> Step:
        externals = self._case.externals
        self._learn(self._bar_count + np.arange(len(externals.joints)))
        if not any(funicular.forces.own_line for funicular in self._case.funiculars.values()):
            again = ""
        elif self._is_clockwise:
            again = _(
                "For the force plan, lay off loads and reactions again as they follow clockwise round the "
                "truss."
            )
        else:
            again = _(
                "For the force plan, lay off loads and reactions again as they follow counter-clockwise "
                "round "
                "the truss."
            )
        lit = self._external_owners(range(externals.load_count, len(externals.joints)))
        return Step(_("Reactions"), paragraph(how, self._words.reactions, again), lit=lit)

    def _checking_polygon(self, piece: int, funicular: TrussFunicular) -> Step:
        sides = _sides_of(piece, funicular)
        self._draw_funicular(sides, sides)
        text = _(
            "For any pole O, the funicular polygon of loads and reactions closes. That checks the reactions."
        )
        return Step(_("Funicular polygon"), text, lit=sides)

    def _move_steps(self, move: TrussMove) -> Iterator[Step]:
        bars = self._words.owners(move.bars)
        if isinstance(visit := move.how, Visit):
            were_placed = self._reciprocal.placed(self._paper.known)
            self._learn(move.bars)
            self._paper = replace(self._paper, joint=visit.joint)
            title = _("Joint {joint}", joint=self._words.joint(visit.joint))
            yield Step(
                title, self._about_visit(visit, were_placed), lit=[self._joint_owner(visit.joint), *bars]
            )
            return
        yield Step(
            _("No joint with two unknowns"),
            self._about_sticking(move),
            lit=list(map(self._joint_owner, move.stuck)),
        )
        self._learn(move.bars)
        title, text = self._way_out(move)
        yield Step(title, paragraph(text, _("Lay that off in the force plan, and go on.")), lit=bars)

    def _about_sticking(self, move: TrussMove) -> str:
        cause = ngettext(
            "Joint {joints} has more than two unknown bars, or two in one line.",
            "Each of joints {joints} has more than two unknown bars, or two in one line.",
            len(move.stuck),
            joints=self._words.joints(move.stuck),
        )
        if isinstance(move.how, RitterSection):
            return paragraph(cause, _("A Ritter section is the way out."))
        if isinstance(move.how, Exchange):
            return paragraph(
                cause, _("No three bars can be cut either, so Henneberg’s exchange is the way out.")
            )
        return paragraph(cause, _("Equilibrium alone does not lead on."))

    def _way_out(self, move: TrussMove) -> tuple[str, str]:
        """The title and the text of the step that finds a bar where no joint will do. It draws its aid."""
        words = self._words
        how = move.how
        if isinstance(how, RitterSection):
            body, lever = how
            self._paper = replace(self._paper, aid=partial(draw_section, words, body, lever))
            return _("Ritter section"), paragraph(
                ngettext("Cut bar {bars}.", "Cut bars {bars}.", len(body.bars), bars=words.labels(body.bars)),
                _(
                    "The force in bar {bar} is called {symbol}.",
                    bar=words.label(lever.bar),
                    symbol=words.symbol(lever.bar),
                ),
                words.ritter(body, lever),
            )
        if isinstance(how, Exchange):
            self._paper = replace(self._paper, aid=partial(draw_substitutes, how))
            return _("Henneberg’s exchange"), paragraph(about_swaps(words, how), about_unknowns(words, how))
        bar = move.bars[0]
        return _("From the calculation"), paragraph(
            _("Take the force in bar {bar} from the calculation.", bar=words.label(bar)),
            words.state(bar, self._case.require_equilibrium().forces[bar]),
        )

    def _about_visit(self, visit: Visit, were_placed: Flags) -> str:
        """Say how a joint's polygon is closed, and how its bars' forces are read from it."""
        bars = list(visit.bars)
        # For each bar, the fields before and after it on the way round the joint.
        sides = [links.fields_round(self._fields, visit.joint, bar) for bar in bars]
        if len(sides) == 2 and sides[1][1:] == sides[0][:1]:
            bars.reverse()
            sides.reverse()
        joint = self._words.joint(visit.joint)
        if self._is_clockwise:
            going_round = _("Read the forces clockwise round {joint}.", joint=joint)
        else:
            going_round = _("Read the forces counter-clockwise round {joint}.", joint=joint)
        if self._words.notation.numbered or not all(sides):
            readings = (self._reading(joint, bar) for bar in bars)
            return paragraph(self._about_closing(bars), going_round, *readings)
        lines = ("→".join(self._fields.names[list(pair)]) for pair in sides)
        return paragraph(
            self._about_closing_by_fields(bars, sides, were_placed),
            self._about_crossings(sides, were_placed),
            going_round,
            *(self._reading_by_fields(joint, bar, line) for bar, line in zip(bars, lines, strict=True)),
        )

    def _about_closing(self, bars: Sequence[int]) -> str:
        if len(bars) == 2:
            return _(
                "Parallels to bars {bars} close the polygon of the known forces.",
                bars=self._words.labels(bars),
            )
        return _(
            "The line that closes the polygon must come out parallel to bar {bar}, which is a check.",
            bar=self._words.label(bars[0]),
        )

    def _about_closing_by_fields(
        self, bars: Sequence[int], sides: Sequence[Sequence[int]], were_placed: Flags
    ) -> str:
        """The same in Bow's notation, which names the points of the force plan."""
        words = self._words
        names = self._fields.names
        if len(bars) == 1:
            start, end = names[list(sides[0])]
            return _(
                "The line from {start} to {end} must come out parallel to bar {bar}, which is a check.",
                start=start,
                end=end,
                bar=words.label(bars[0]),
            )
        new = {field for pair in sides for field in pair if not were_placed[field]}
        if len(new) != 1 or not all(new < set(pair) for pair in sides):
            return self._about_closing(bars)
        first, second = (names[(set(pair) - new).pop()] for pair in sides)
        return _(
            "The parallel to bar {first_bar} through {first} and that to bar {second_bar} through {second} "
            "meet in {point}.",
            first_bar=words.label(bars[0]),
            first=first,
            second_bar=words.label(bars[1]),
            second=second,
            point=names[new.pop()],
        )

    def _about_crossings(self, sides: Sequence[Sequence[int]], were_placed: Flags) -> str:
        """Name the points that this step gives besides those at its joint, if there are any."""
        new = np.flatnonzero(self._reciprocal.placed(self._paper.known) & ~were_placed).tolist()
        if not (further := sorted(set(new).difference(*sides))):
            return ""
        points = joined(self._fields.names[further])
        return _("Beyond a crossing a bar keeps its force, which gives {points}.", points=points)

    def _reading(self, joint: str, bar: int) -> str:
        """Say how tension or compression is read from a bar's line in the force plan."""
        force = self._case.require_equilibrium().forces[bar]
        label = self._words.label(bar)
        places = {"bar": label, "joint": joint, "force": self._words.signed(force)}
        if force > 0:
            return _(
                "The line of bar {bar} points away from {joint}, so the bar is in tension, {force}.", **places
            )
        if force < 0:
            return _(
                "The line of bar {bar} points towards {joint}, so the bar is in compression, {force}.",
                **places,
            )
        return _("The line of bar {bar} has no length, so the bar carries nothing.", bar=label)

    def _reading_by_fields(self, joint: str, bar: int, line: str) -> str:
        """The same in Bow's notation, in which the `line` has a name such as a→1."""
        force = self._case.require_equilibrium().forces[bar]
        label = self._words.label(bar)
        places = {"line": line, "bar": label, "joint": joint, "force": self._words.signed(force)}
        if force > 0:
            return _(
                "The line {line} points away from {joint}, so bar {bar} is in tension, {force}.", **places
            )
        if force < 0:
            return _(
                "The line {line} points towards {joint}, so bar {bar} is in compression, {force}.", **places
            )
        return _("The line {line} has no length, so bar {bar} carries nothing.", line=line, bar=label)
