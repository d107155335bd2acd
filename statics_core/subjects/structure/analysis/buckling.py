"""The factor on the loads at which a frame buckles in its plane, by Rayleigh and Ritz.

A shape of the frame stores the energy ½·|z|², and lets the normal forces do the work ½·∫ −N·w′² ds. The
factor is the least ratio of the two. A shape has two parts: movements of the joints, which the frame's own
solver finds, and in each beam further waves of moment that leave its rigid ends as they are.
"""

import itertools
import math
from collections import defaultdict
from dataclasses import replace
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from statics_core.base.geometry import Flags, Indices, Numbers
from statics_core.base.polynomials import Piecewise, evaluate, product, shifted
from statics_core.statics.rank import Rank, probes
from statics_core.statics.solvers import solver_for

from ..model.structure import NO_HAUNCHES, Haunches
from . import haunches
from .checks import euler_loads
from .spans import Spans
from .statics import Equilibrium, Statics

# With this many polynomials of moment to a beam, Euler's four cases are right to nine digits.
_WAVES = 10
_NODES, _WEIGHTS = leggauss(_WAVES + 2)
# The powers of Legendre's polynomials between 0 and 1.
_LEGENDRE = np.array(
    [[(-1) ** (n + k) * math.comb(n, k) * math.comb(n + k, k) for k in range(_WAVES)] for n in range(_WAVES)]
)
# How often a beam is cut where its normal force changes, and the least share of its length between cuts.
_MOST_CUTS = 6
_SHORTEST_STRETCH = 1e-5
# A force below this share of the largest is only rounding.
_NOISE = 1e-6
# Up to this many shapes all eigenvalues are found, and beyond it only the largest, by Lanczos's method.
_MOST_DENSE = 150
_LANCZOS_VECTORS = 40
_RESTARTS = 25
_TOLERANCE = 1e-6


class Obstacle(Enum):
    """Why a frame has no buckling factor."""

    STIFFNESS_UNKNOWN = auto()
    CAN_MOVE = auto()
    TENSION_PREVAILS = auto()
    NOT_FOUND = auto()


class Buckling(NamedTuple):
    """The buckling factor of one load case, or else what stands in the way of it."""

    factor: float | None
    obstacle: Obstacle | None = None


def buckling(statics: Statics, state: Equilibrium, forces: Numbers | None = None) -> Buckling | None:
    """The factor on a load case or, if they are given, on these normal forces, one for each member.

    None if nothing is compressed. Slack bars count as absent. A bar that has an I may also buckle by itself,
    between its pins.
    """
    assert state.internal is not None
    truss = statics.truss
    spans = state.internal.spans
    normal = state.internal.diagrams["N"]
    noise = _NOISE * max(
        state.internal.largest_force, np.abs(state.forces if forces is None else forces).max()
    )
    if forces is None:
        forces = state.forces
    else:
        normal = Piecewise(normal.knots, np.outer(forces[spans.bars], [1.0, 0.0]))
    if min(forces.min(), normal.turning_points[1].min()) >= -noise:
        return None
    if not truss.topology.stiffness_known:
        return Buckling(None, Obstacle.STIFFNESS_UNKNOWN)
    if state.displacements is None:
        return Buckling(None, Obstacle.CAN_MOVE)
    try:
        of_frame = _Shapes(statics, spans, normal, forces, state.slack).largest_work()
    except ArpackNoConvergence:
        return Buckling(None, Obstacle.NOT_FOUND)
    of_bars = (-forces / euler_loads(truss.topology.sections, truss.lengths))[~truss.topology.is_beam]
    share = float(np.nanmax(np.append(of_bars, of_frame)))
    return Buckling(1 / share) if share > 0 else Buckling(None, Obstacle.TENSION_PREVAILS)


class _Waves(NamedTuple):
    """Polynomials of moment on a beam of length 1 and EI = 1, of which each stores the energy ½ by itself.

    `slopes` are those that each gives the beam against its chord. `of_end_moments` has, for a moment of 1 at
    either end, how much of the first two polynomials that is.
    """

    slopes: list[Piecewise]
    of_end_moments: Numbers


@lru_cache(maxsize=64)
def _waves(own: Haunches, cuts: tuple[float, ...]) -> _Waves:
    """The waves of a beam. It has a set between each two `cuts`, where its normal force changes."""
    softness = haunches.softness(own).split(np.array(cuts))
    starts = softness.knots[:-1]
    halves = softness.lengths[:, None] / 2
    moments = _moments(starts, np.array([0.0, *cuts, 1.0]))
    within = halves * (1 + _NODES)
    weights = halves * _WEIGHTS * evaluate(softness.coefficients[:, None], within)
    values = evaluate(moments[:, :, None], within) * np.sqrt(weights)
    amounts = np.linalg.qr(values.reshape(len(moments), -1).T).R
    slopes = []
    for moment in np.tensordot(np.linalg.inv(amounts).T, moments, 1):
        slope = Piecewise(softness.knots, product(softness.coefficients, moment)).integral()
        slopes.append(slope.plus_line(-slope.integral().at_ends[-1], 0.0))
    return _Waves(slopes, amounts[:2, :2] @ [[0.5, 0.5], [-0.5, 0.5]])


def _moments(starts: Numbers, edges: Numbers) -> Numbers:
    """Legendre's polynomials on each stretch between the edges, by wave, piece and power.

    The first two run along the whole beam, and take the place of those of the longest stretch.
    """

    def between(low: float, high: float) -> Numbers:
        powers = np.repeat((_LEGENDRE / (high - low) ** np.arange(_WAVES))[:, None], len(starts), axis=1)
        is_inside = (low <= starts) & (starts < high)
        return shifted(powers, np.where(is_inside, starts - low, 0.0)) * is_inside[:, None]

    stretches = [between(low, high) for low, high in itertools.pairwise(edges.tolist())]
    longest = int(np.diff(edges).argmax())
    stretches[longest] = stretches[longest][2:]
    return np.concatenate([between(0.0, 1.0)[:2], *stretches])


def _cuts(spans: Spans, normal: Piecewise) -> dict[int, list[float]]:
    """For each beam that has any, the shares at which its normal force jumps or kinks most."""
    inner = np.flatnonzero(np.diff(spans.owners) == 0) + 1
    lengths = spans.truss.lengths[spans.bars[inner]]
    changes = normal.coefficients[inner] - shifted(normal.coefficients[inner - 1], normal.lengths[inner - 1])
    sizes = np.abs(changes[:, 0]) + lengths * np.abs(changes[:, 1])
    noise = _NOISE * np.abs(normal.turning_points[1]).max()
    found = defaultdict[int, list[float]](list)
    for index in np.argsort(-sizes)[: np.count_nonzero(sizes > noise)].tolist():
        own = found[spans.owners[inner[index]]]
        share = spans.stations[inner[index]] / lengths[index]
        if (
            len(own) < _MOST_CUTS
            and min(abs(share - other) for other in (0.0, 1.0, *own)) > _SHORTEST_STRETCH
        ):
            own.append(float(share))
    return found


class _Shapes:
    """The shapes in which a frame could buckle.

    Each is a column: the strains of the unknowns, then the waves of each beam. Slopes are taken at Gauss
    points along the beams, and once for each bar.
    """

    def __init__(
        self, statics: Statics, spans: Spans, normal: Piecewise, forces: Numbers, slack: Indices
    ) -> None:
        assert statics.bending is not None
        truss = statics.truss
        taut = np.setdiff1d(np.arange(statics.unknown_count), slack)
        matrix = sparse.csc_array(statics.matrix[:, taut])
        flexibilities = statics.flexibilities[taut]
        self._solver = statics.solver
        if len(slack):
            self._solver = solver_for(matrix, flexibilities, Rank(matrix, statics.rank.singular))[0]
        self._roots = np.sqrt(flexibilities)[:, None]
        self._freedoms = matrix.shape[0]

        halves = normal.lengths[:, None] / 2
        within = halves * (1 + _NODES)
        bars = np.flatnonzero(~truss.topology.is_beam)
        in_beams = evaluate(normal.coefficients[:, None], within) * halves * _WEIGHTS
        self._pushes = -np.append(in_beams, forces[bars] * truss.lengths[bars])[:, None]

        shares = ((spans.stations[:, None] + within) / truss.lengths[spans.bars, None]).ravel()
        beams = np.repeat(spans.owners, len(_NODES))
        linear, further, of_end_moments = _along_beams(
            statics, spans.beams, _cuts(spans, normal), beams, shares
        )
        with_bars = sparse.eye_array(len(self._pushes), len(beams), format="csr")
        free = linear @ _free_waves(of_end_moments, truss.topology.rigid[spans.beams])
        self._by_waves = with_bars @ sparse.hstack([free, further], format="csr")

        across = replace(truss, directions=1j * truss.directions).equilibrium_matrix
        translations = sparse.eye_array(across.shape[0], self._freedoms)
        chords = sparse.csr_array(sparse.diags_array(1 / truss.lengths) @ across.T @ translations)
        ends = statics.bending.to_end_moments(spans.beams)
        end_moments = ends @ sparse.diags_array(1 / statics.flexibilities) @ statics.matrix.T
        bent = with_bars @ linear @ (_blocks(of_end_moments) @ end_moments)
        self._by_joints = chords[np.append(spans.beams[beams], bars)] + bent

    def _work(self, shapes: Numbers) -> Numbers:
        """The symmetric matrix of the normal forces' work, times these shapes."""
        strains, waves = np.split(shapes.reshape(len(shapes), -1), [len(self._roots)])
        unloaded = np.zeros((self._freedoms, strains.shape[1]))
        movements = self._solver.solve(unloaded, self._roots * strains)[1]
        sideways = self._pushes * (self._by_joints @ movements + self._by_waves @ waves)
        forces = self._solver.forces(self._by_joints.T @ sideways, np.zeros_like(strains))
        return np.concatenate([self._roots * forces, self._by_waves.T @ sideways])

    def largest_work(self) -> float:
        """The most work for the energy that any shape stores: one over the buckling factor."""
        size = len(self._roots) + self._by_waves.shape[1]
        if size <= _MOST_DENSE:
            values = np.linalg.eigvalsh(self._work(np.eye(size)))
            return float(values[-1]) if values[-1] > -1e-12 * values[0] else 0.0
        work = LinearOperator((size, size), self._work, dtype=float)
        (largest,), __ = eigsh(
            work,
            1,
            which="LA",
            v0=probes(size)[:, 0],
            ncv=_LANCZOS_VECTORS,
            maxiter=_RESTARTS,
            tol=_TOLERANCE,
        )
        return float(largest)


def _along_beams(
    statics: Statics, bars: Indices, cuts: dict[int, list[float]], beams: Indices, shares: Numbers
) -> tuple[sparse.csr_array, sparse.csr_array, Numbers]:
    """The slopes of the waves at these shares of these beams.

    Return those of the first two waves, those of all further ones, and each beam's `of_end_moments`.
    """
    truss = statics.truss
    alike = defaultdict[tuple[Haunches, tuple[float, ...]], list[int]](list)
    for beam, bar in enumerate(bars.tolist()):
        alike[truss.topology.haunches.get(bar, NO_HAUNCHES), tuple(sorted(cuts.get(beam, ())))].append(beam)
    scales = np.sqrt(truss.lengths[bars] / statics.rigidities[bars])
    linear = np.zeros((len(shares), 2))
    further = []
    of_end_moments = np.zeros((len(bars), 2, 2))
    for kind, members in alike.items():
        waves = _waves(*kind)
        points = np.flatnonzero(np.isin(beams, members))
        slopes = (
            np.column_stack([slope(shares[points]) for slope in waves.slopes]) * scales[beams[points], None]
        )
        linear[points], of_end_moments[members] = slopes[:, :2], waves.of_end_moments
        further.append(_by_beam(slopes[:, 2:], points, np.searchsorted(members, beams[points]), len(shares)))
    return (
        _by_beam(linear, np.arange(len(shares)), beams, len(shares)),
        sparse.csr_array(sparse.hstack(further)),
        of_end_moments * scales[:, None, None],
    )


def _by_beam(slopes: Numbers, points: Indices, beams: Indices, height: int) -> sparse.csr_array:
    """These rows of slopes in a matrix in which each beam has columns of its own."""
    width = slopes.shape[1]
    places = np.repeat(points, width), (width * beams[:, None] + np.arange(width)).ravel()
    return sparse.csr_array((slopes.ravel(), places), (height, width * (int(beams.max()) + 1)))


def _free_waves(of_end_moments: Numbers, rigid: Flags) -> sparse.csr_array:
    """Takes out of each beam's first two waves whatever would turn one of its rigid ends."""
    held = of_end_moments * rigid[:, None, :]
    return _blocks(np.eye(2) - held @ np.linalg.pinv(held))


def _blocks(blocks: Numbers) -> sparse.csr_array:
    """The sparse matrix that has these along its diagonal."""
    count, height, width = blocks.shape
    which, rows, columns = np.nonzero(blocks)
    places = which * height + rows, which * width + columns
    return sparse.csr_array((blocks[which, rows, columns], places), (count * height, count * width))
