"""How far an exceptional truss sags before it carries loads that drive its motion, and its forces then.

By hand: as it moves by f, a bar that turns by ψ·f must grow by ψ²·l·f²/2. That misfit causes forces in
proportion to f², and virtual work gives f. Exactly: Newton's method on the potential energy, with no angle
taken as small.
"""

import contextlib
import dataclasses
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace
from scipy import sparse
from scipy.sparse.linalg import splu

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, dot, to_pairs, to_point
from statics_core.base.numerals import brief, decimals_for, fixed, sum_of
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.rounding import zero_below
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.drawing.figure import Measure
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares
from statics_core.kit.inspector import Group
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu
from statics_core.statics.system import takes_part

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..drawing import TrussDrawing
from ..figures.deflection import deflected
from ..methods.links import Links, rigid_supports
from ..model.structure import Load, Member, Structure
from ..reports.wording import Wording
from ..results.truss_case import TrussCase
from .method import EXACT
from .state_plans import StatePlans
from .truss_method import TrussMethod, truss_construction
from .truss_task import ElasticTask, signed_column

_MOST_STEPS = 200
_MOST_HALVINGS = 40
# The truss is at rest once no more than this share of the largest force is out of balance.
_BALANCED = 1e-9
# The share of the softest bar's stiffness that every joint gets, so that a motion has some.
_SLIGHT_STIFFNESS = 1e-13
# Loads drive the motion if their part along it is more than this share of the largest.
_DRIVING = 1e-8
# Shares of a force or a length, and of an energy, that are put down to rounding.
_ROUNDING = 1e-9
_ROUNDING_OF_ENERGY = 1e-12
# A spring counts as a bar that is this many times as long as a typical one.
_ENDLESS = 1e15
# The sine of a bar's rotation beyond which the truss does not sag, but swings into another shape.
_SWUNG = 0.7
_FREE_TO_SWING = N_(
    "The motion of the truss stretches no bar, however far it goes, so this is an ordinary mechanism."
)


class _Deformed:
    """The exact statics of the truss with its joints moved. A spring is a bar of endless length.

    The transposes of `along` and `across` give how far each bar's ends move apart, along it and across it.
    """

    def __init__(self, case: TrussCase) -> None:
        truss = case.truss
        statics = case.statics
        settlements = case.loading.settlements
        turned = dataclasses.replace(truss, directions=1j * truss.directions)
        springs = statics.unknown_count - len(truss.lengths)
        entries = turned.equilibrium_matrix.tocoo()
        self.along = statics.matrix
        self.across = sparse.csc_array((entries.data, (entries.row, entries.col)), shape=self.along.shape)
        self.lengths = np.append(truss.lengths, np.full(springs, _ENDLESS * truss.typical_length))
        self.settled = np.pad(truss.stretches(settlements) + 1j * turned.stretches(settlements), (0, springs))
        self.extensions = np.pad(case.loading.extensions, (0, springs))
        loads = truss.along_freedoms(case.loading.forces)
        self.loads = np.pad(loads, (0, self.along.shape[0] - len(loads)))
        self._stiffnesses = 1 / statics.flexibilities
        self._ties = truss.topology.ties

    def state(self, movements: Numbers) -> tuple[Numbers, Vectors]:
        """The forces after these movements, and each bar as a vector in its own former axes."""
        gains = self.along.T @ movements + 1j * (self.across.T @ movements) + self.settled
        spans = self.lengths + gains
        # This is |span| − length, without the loss of digits that the subtraction would have.
        stretches = (2 * self.lengths * gains.real + np.abs(gains) ** 2) / (np.abs(spans) + self.lengths)
        forces = (stretches - self.extensions) * self._stiffnesses
        forces[self._ties] = np.maximum(forces[self._ties], 0.0)
        return forces, spans

    def _energy(self, movements: Numbers) -> float:
        return float(self.state(movements)[0] ** 2 @ (0.5 / self._stiffnesses) - self.loads @ movements)

    def _unbalanced(self, movements: Numbers) -> Numbers:
        forces, spans = self.state(movements)
        pulls = forces * spans / np.abs(spans)
        return np.asarray(self.loads - self.along @ pulls.real - self.across @ pulls.imag)

    def _steps(self, movements: Numbers, unbalanced: Numbers) -> Iterator[Numbers]:
        """Newton's step, and then one that always leads downhill."""
        forces, spans = self.state(movements)
        ways = spans / np.abs(spans)
        stiffnesses = self._stiffnesses.copy()
        stiffnesses[self._ties] = np.where(forces[self._ties] > 0, stiffnesses[self._ties], 0.0)
        along = self.along * ways.real + self.across * ways.imag
        across = self.across * ways.real - self.along * ways.imag
        slight = _SLIGHT_STIFFNESS * self._stiffnesses.min() * sparse.eye_array(len(movements))
        elastic = (along * stiffnesses) @ along.T + slight
        for pulls in (forces, np.abs(forces)):
            geometric = (across * (pulls / np.abs(spans))) @ across.T
            with contextlib.suppress(RuntimeError):
                yield splu(sparse.csc_array(elastic + geometric)).solve(unbalanced)

    def at_rest(self, movements: Numbers) -> Numbers:
        """The movements at which the truss is in equilibrium, searched for from these."""
        for __ in range(_MOST_STEPS):
            unbalanced = self._unbalanced(movements)
            step = next((one for one in self._steps(movements, unbalanced) if one @ unbalanced >= 0), None)
            if step is None:
                break
            largest = max(np.abs(self.state(movements)[0]).max(), np.abs(self.loads).max())
            if np.abs(unbalanced).max() / largest < _BALANCED:
                return movements + step
            energy = self._energy(movements)
            allowed = energy + _ROUNDING_OF_ENERGY * abs(energy)
            trials = (movements + step / 2**halvings for halvings in range(_MOST_HALVINGS))
            movements = next((one for one in trials if self._energy(one) <= allowed), movements)
        raise CannotConstruct(_("No shape was found in which the truss is in equilibrium."))


class SmallAngleSag(NamedTuple):
    """The sag f as it is found by hand, from `work` = `linear`·f + `cubic`·f³.

    The `motion` moves the `joint` by 1, and turns each bar by ψ, which are the `turns`. The loads do the
    `work` on it. `movements` are those of all joints along their freedoms, at that sag.
    """

    joint: int
    motion: Vectors
    turns: Numbers
    work: float
    linear: float
    cubic: float
    sag: float
    forces: Numbers
    movements: Numbers


def _by_hand(case: TrussCase, deformed: _Deformed, shape: Numbers) -> SmallAngleSag:
    """The sag of a truss that moves in this shape, with all angles taken as small."""
    truss = case.truss
    statics = case.statics
    sizes = np.abs(truss.at_joints(shape))
    joint = int(np.argmax(sizes >= sizes.max() * (1 - _ROUNDING)))
    shape = shape / sizes.max()
    no_loads = np.zeros_like(shape)
    turns = deformed.across.T @ shape / deformed.lengths
    growths = turns**2 * deformed.lengths
    stretched, drawn_in = statics.solver.solve(no_loads, -growths / 2)
    misfits = deformed.extensions - deformed.settled.real
    prestress = statics.solver.solve(no_loads, misfits)[0]

    work = float(deformed.loads @ shape)
    linear = float(prestress @ growths)
    cubic = float(stretched @ growths)
    if_held = float(growths**2 @ (1 / statics.flexibilities))
    if cubic <= _ROUNDING_OF_ENERGY * if_held / (statics.flexibilities.max() / statics.flexibilities.min()):
        raise CannotConstruct(str(_FREE_TO_SWING))
    roots = np.roots([cubic, 0.0, linear, -work])
    sag = float(roots.real[np.abs(roots.imag) <= _ROUNDING * np.abs(roots)].max())

    # What the turned bars do not hold of the loads, the truss carries in the ordinary way.
    pulls = prestress + stretched * sag**2
    rest = deformed.loads - deformed.across @ (pulls * turns * sag)
    carried, moved = statics.solver.solve(rest - statics.rank.onto_motions(rest), misfits)
    bars = slice(len(truss.lengths))
    forces = (stretched * sag**2 + carried)[bars]
    forces = zero_below(forces, _ROUNDING * np.abs(forces).max())
    moved = moved + drawn_in * sag**2
    movements = np.asarray(shape * sag + moved - statics.rank.onto_motions(moved))
    return SmallAngleSag(
        joint, truss.at_joints(shape), turns[bars], work, linear, cubic, sag, forces, movements
    )


class FiniteSag:
    """The sag of an exceptional truss `by_hand`, and exactly. Both are measured in the same direction."""

    def __init__(self, structure: Structure, case: TrussCase) -> None:
        statics = case.statics
        truss = case.truss
        if not len(truss.lengths) or not statics.mechanisms:
            raise CannotConstruct(
                _("This truss is not exceptional: it cannot move without stretching a bar.")
            )
        if case.equilibrium:
            raise CannotConstruct(
                _("These loads do no work on the motion of the truss, so it carries them as it is drawn.")
            )
        self._structure = structure
        self._case = case
        deformed = _Deformed(case)
        driving = statics.rank.onto_motions(deformed.loads)
        if not statics.redundants or not np.abs(driving).max() > _DRIVING * np.abs(deformed.loads).max():
            raise CannotConstruct(str(_FREE_TO_SWING))
        self.by_hand = _by_hand(case, deformed, driving)
        movements = deformed.at_rest(self.by_hand.movements)
        forces, spans = deformed.state(movements)
        if np.abs(np.angle(spans)).max() > np.arcsin(_SWUNG):
            raise CannotConstruct(_("The truss does not sag, but swings into quite another shape."))
        if statics.mechanisms > 1:
            # The exact shape says in which blend the motions take place.
            self.by_hand = _by_hand(case, deformed, statics.rank.onto_motions(movements))
        self.exact_forces: Numbers = forces[: len(truss.lengths)]
        self.moves: Vectors = truss.at_joints(movements) + case.loading.settlements
        joint = self.by_hand.joint
        self.exact_sag = float(dot(self.moves[joint], self.by_hand.motion[joint]))

    @cached_property
    def sagged(self) -> TrussCase:
        """The truss in its new shape, each bar just so much too short that it has its exact force there."""
        case = self._case
        names = self._case.truss.topology.joint_names
        members = {name: Member(member.ends) for name, member in self._structure.members.items()}
        joints = dict(zip(names, map(to_point, case.truss.places + self.moves), strict=True))
        shape = Structure(joints, members, rigid_supports(case.truss, Links(case).restraints))
        truss = Truss.of(shape)
        forces = case.loading.forces
        misfits = (-self.exact_forces * truss.lengths).tolist()
        loads = (
            *(Load(names[joint], to_point(forces[joint])) for joint in case.loading.loaded.tolist()),
            *(Load(member=name, misfit=misfit) for name, misfit in zip(members, misfits, strict=True)),
        )
        return TrussCase("sagged", Statics(truss), replace(shape, cases={"sagged": loads}), case.clockwise)


class FiniteSagWorking(TrussMethod):
    """The sagged shape over the truss, and the force plan of that shape."""

    task: ElasticTask
    task_type = ElasticTask
    plans = PlanShares()
    reading = N_("The sag is not in proportion to the loads, so load cases cannot be added.")

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._work = FiniteSag(self.task.stiffened, self.case)
        self._by_hand = self._work.by_hand
        self._joint = self.words.joint(self._by_hand.joint)
        # The forces of the sagged shape are far greater than the loads, and need other decimals.
        self._sagged_notation = self.task.notation_for(self._work.sagged)

    def draw(self, canvas: Canvas) -> None:
        layout = canvas.layout
        moves = self._work.moves
        joint = self._by_hand.joint
        self.task.draw(layout)
        layout.stage = "sag"
        moved = deflected(layout, self.case, moves, self.drawing.magnification(moves), _("Sagged shape"))
        text = f"f = {self.task.movement(self._work.exact_sag)}"
        layout.label("diagram-text", text, moved.item(joint), self._by_hand.motion.item(joint) * (1 + 1j))
        plans = StatePlans(self.task, self._sagged_notation)
        plans.add_loaded("forces", _("In the sagged shape"), self._work.sagged)
        plans.draw(canvas.plan)

    def _results(self, sag: float, forces: Numbers) -> str:
        """The list of the sag and the force in the bar that carries most."""
        bar = int(np.abs(self._work.exact_forces).argmax())
        force = Wording(self.case, self._sagged_notation).result(bar, forces[bar])
        return joined([f"f = {self.task.movement(sag)}", force])

    def _about_small_angles(self) -> str:
        results = self._results(self._by_hand.sag, self._by_hand.forces)
        return _("With small angles, {results}.", results=results)

    def _about_exact(self) -> str:
        results = self._results(self._work.exact_sag, self._work.exact_forces)
        return _("Without taking any angle as small, {results}.", results=results)

    def summary(self) -> str:
        return paragraph(
            _(
                "As drawn, the truss cannot carry these loads. It sags at joint {joint} until it can.",
                joint=self._joint,
            ),
            self._about_small_angles(),
            self._about_exact(),
        )

    def steps(self) -> Iterator[Step]:
        by_hand = self._by_hand
        units = self.notation.units
        is_prestressed = abs(by_hand.linear) > _ROUNDING * by_hand.cubic * by_hand.sag**2
        yield self.task.first_step(
            _("Find how far the truss sags before it carries its loads, and its forces then.")
        )
        text = _(
            "The truss can move without stretching a bar. When {joint} moves by f, the loads do the work "
            "{force} · f, so there is no equilibrium yet.",
            joint=self._joint,
            force=self.notation.amount(by_hand.work),
        )
        yield Step(_("The motion"), text, lit=[Owner("joint", self._joint)])
        yield self._stretching_step(is_prestressed)
        resistance = sum_of([(by_hand.cubic, "f³"), (by_hand.linear if is_prestressed else 0.0, "f")])
        equation = f"{resistance} = {brief(by_hand.work)} [{units.force}, {units.length}]"
        text = _(
            "Those forces, on bars that are now inclined, balance the loads if {equation}.", equation=equation
        )
        yield Step(_("The sag"), paragraph(text, self._about_small_angles()), ("sag",))
        text = paragraph(_("In the sagged shape the force plan closes."), self._about_exact())
        yield Step(_("Force plan"), text, ("forces",))

    def _stretching_step(self, is_prestressed: bool) -> Step:
        turning = np.flatnonzero(takes_part(np.abs(self._by_hand.turns))).tolist()
        sentences = [
            ngettext(
                "As the truss moves, bar {bars} turns by ψ·f, and so must grow by ψ²·l·f²/2.",
                "As the truss moves, bars {bars} turn, each by ψ·f, and so must grow by ψ²·l·f²/2.",
                len(turning),
                bars=self.words.labels(turning),
            ),
            _("The truss resists that with a self-stress in proportion to f²."),
        ]
        if is_prestressed:
            sentences.append(_("Its prestress, on the turned bars, adds a resistance in proportion to f."))
        text = paragraph(*sentences, self.task.assumption)
        return Step(_("The bars must stretch"), text, lit=self.words.owners(turning))

    def faults(self) -> list[Finding]:
        """That the truss carries nothing as it is drawn is left out, since this construction answers it."""
        return [finding for finding in super().faults() if finding.severity is not Severity.FAILURE]

    def report(self) -> Report:
        return dataclasses.replace(super().report(), answers_failure=True)

    def tables(self) -> list[Table]:
        names = self.case.truss.topology.bar_names
        write = self._sagged_notation.bar_force
        turns = self._by_hand.turns * self._by_hand.sag
        decimals = decimals_for(float(np.abs(turns).max()))

        def row(bar: int) -> tuple[str, ...]:
            forces = self._by_hand.forces[bar], self._work.exact_forces[bar]
            return names[bar], fixed(turns[bar], decimals), *map(write, forces)

        columns = (
            Column(_("Bar"), key="bar"),
            Column("ψ·f", "rad", numeric=True, key="turn"),
            signed_column("N", "force"),
            signed_column(_("Exact"), EXACT),
        )
        caption = _("In the sagged shape [{unit}]", unit=self.notation.units.force)
        return [Table(_("Sag"), columns, "bar", names, row, caption, key="sag")]

    def json(self) -> dict[str, Any]:
        work = self._work
        topology = self.case.truss.topology
        return {
            "joint": self._joint,
            "sag": self._by_hand.sag,
            "forces": dict(zip(topology.bar_names, self._by_hand.forces.tolist(), strict=True)),
            "exact": {
                "sag": work.exact_sag,
                "forces": dict(zip(topology.bar_names, work.exact_forces.tolist(), strict=True)),
                "moves": dict(zip(topology.joint_names, to_pairs(work.moves), strict=True)),
            },
            **self.task.json(),
        }

    def placeholder(self, measure: Measure) -> str | None:
        return (
            _("The sagged shape has no force plan. The table has its forces.") if measure == "force" else None
        )

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [Group(_("Sagged shape"), [self.drawing.magnification_row()])]


FINITE_SAG = truss_construction(
    "finite-sag", N_("Finite sag of an exceptional truss"), FiniteSagWorking, Menu.ELASTIC_METHODS
)
