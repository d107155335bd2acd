"""The factor on the loads at which a frame buckles in its plane, by Rayleigh and Ritz.

A shape of the frame stores the energy ½·|z|², and lets the normal forces do the work ½·∫ −N·w′² ds. The
factor is the least ratio of the two. A shape has two parts: movements of the joints, which the frame's own
solver finds, and in each beam further waves of moment that leave its rigid ends as they are.
"""

from dataclasses import replace
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Legendre, Polynomial
from numpy.polynomial.legendre import leggauss, legvander
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from statics_core.base.geometry import Flags, Indices, Numbers
from statics_core.base.polynomials import Piecewise, evaluate, product, shifted
from statics_core.statics.rank import Rank, probes
from statics_core.statics.solvers import solver_for

from ..model.structure import NO_HAUNCHES, Haunches
from . import haunches
from .checks import euler_loads
from .statics import Equilibrium, Statics

# With this many polynomials of moment to a beam, Euler's four cases are right to nine digits.
_WAVES = 10
_NODES, _WEIGHTS = leggauss(_WAVES + 2)
_MOST_DENSE = 150
_LANCZOS_VECTORS, _RESTARTS, _TOLERANCE = 40, 25, 1e-6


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


def has_compressed_beams(state: Equilibrium) -> bool:
    return state.internal is not None and state.internal.is_compressed


def buckling(statics: Statics, state: Equilibrium) -> Buckling:
    """Slack bars count as absent. A bar that has an I may also buckle by itself, between its pins."""
    truss = statics.truss
    if not truss.topology.stiffness_known:
        return Buckling(None, Obstacle.STIFFNESS_UNKNOWN)
    if state.displacements is None:
        return Buckling(None, Obstacle.CAN_MOVE)
    try:
        of_frame = _Shapes(statics, state).largest_work()
    except ArpackNoConvergence:
        return Buckling(None, Obstacle.NOT_FOUND)
    of_bars = (-state.forces / euler_loads(truss.topology.sections, truss.lengths))[~truss.topology.is_beam]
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
def _waves(own: Haunches) -> _Waves:
    softness = haunches.softness(own)
    starts, halves = softness.knots[:-1, None], softness.lengths[:, None] / 2
    shares = (starts + halves * (1 + _NODES)).ravel()
    weights = (halves * _WEIGHTS).ravel() * softness(shares)
    amounts = np.linalg.qr(np.sqrt(weights)[:, None] * legvander(2 * shares - 1, _WAVES - 1)).R
    slopes = []
    for blend in np.linalg.inv(amounts).T:
        powers = Legendre(blend, domain=[0, 1]).convert(kind=Polynomial).coef
        moment = shifted(np.tile(powers, (len(starts), 1)), starts[:, 0])
        slope = Piecewise(softness.knots, product(softness.coefficients, moment)).integral()
        slopes.append(slope.plus_line(-slope.integral().at_ends[-1], 0.0))
    return _Waves(slopes, amounts[:2, :2] @ [[0.5, 0.5], [-0.5, 0.5]])


class _Shapes:
    """The shapes in which a frame could buckle. Each is a column: the strains of the unknowns, then the
    waves of each beam. Slopes are taken at Gauss points along the beams, and once for each bar."""

    def __init__(self, statics: Statics, state: Equilibrium) -> None:
        assert state.internal is not None and statics.bending is not None
        truss, spans, normal = statics.truss, state.internal.spans, state.internal.diagrams["N"]
        taut = np.setdiff1d(np.arange(statics.unknown_count), state.slack)
        matrix, flexibilities = sparse.csc_array(statics.matrix[:, taut]), statics.flexibilities[taut]
        self._solver = statics.solver
        if len(state.slack):
            self._solver = solver_for(matrix, flexibilities, Rank(matrix, statics.rank.singular))[0]
        self._roots, self._freedoms = np.sqrt(flexibilities)[:, None], matrix.shape[0]

        halves = normal.lengths[:, None] / 2
        within, bars = halves * (1 + _NODES), np.flatnonzero(~truss.topology.is_beam)
        in_beams = evaluate(normal.coefficients[:, None], within) * halves * _WEIGHTS
        self._pushes = -np.append(in_beams, state.forces[bars] * truss.lengths[bars])[:, None]

        shares = (spans.stations[:, None] + within) / truss.lengths[spans.bars, None]
        beams = np.repeat(spans.owners, len(_NODES))
        wave_slopes, of_end_moments = _along_beams(statics, spans.beams, beams, shares.ravel())
        wave_slopes = sparse.eye_array(len(self._pushes), len(beams), format="csr") @ wave_slopes
        self._by_waves = wave_slopes @ _free_waves(of_end_moments, truss.topology.rigid[spans.beams])

        across = replace(truss, directions=1j * truss.directions).equilibrium_matrix
        translations = sparse.eye_array(across.shape[0], self._freedoms)
        chords = sparse.csr_array(sparse.diags_array(1 / truss.lengths) @ across.T @ translations)
        ends = statics.bending.to_end_moments(spans.beams)
        end_moments = ends @ sparse.diags_array(1 / statics.flexibilities) @ statics.matrix.T
        bent = _blocks(np.pad(of_end_moments, [(0, 0), (0, _WAVES - 2), (0, 0)])) @ end_moments
        self._by_joints = chords[np.append(spans.beams[beams], bars)] + wave_slopes @ bent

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
        (largest,), _ = eigsh(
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
    statics: Statics, bars: Indices, beams: Indices, shares: Numbers
) -> tuple[sparse.csr_array, Numbers]:
    """The slope that each wave causes at these shares of these beams, and each beam's `of_end_moments`."""
    truss = statics.truss
    alike: dict[Haunches, list[int]] = {}
    for beam, bar in enumerate(bars.tolist()):
        alike.setdefault(truss.topology.haunches.get(bar, NO_HAUNCHES), []).append(beam)
    slopes, of_end_moments = np.zeros((len(shares), _WAVES)), np.zeros((len(bars), 2, 2))
    for own, members in alike.items():
        points = np.isin(beams, members)
        slopes[points] = np.column_stack([slope(shares[points]) for slope in _waves(own).slopes])
        of_end_moments[members] = _waves(own).of_end_moments
    scales = np.sqrt(truss.lengths[bars] / statics.rigidities[bars])
    places = np.repeat(np.arange(len(shares)), _WAVES), (_WAVES * beams[:, None] + np.arange(_WAVES)).ravel()
    matrix = sparse.csr_array(
        ((slopes * scales[beams, None]).ravel(), places), (len(shares), _WAVES * len(bars))
    )
    return matrix, of_end_moments * scales[:, None, None]


def _free_waves(of_end_moments: Numbers, rigid: Flags) -> sparse.csr_array:
    """Takes out of each beam's waves whatever would turn one of its rigid ends."""
    held = of_end_moments * rigid[:, None, :]
    kept = np.tile(np.eye(_WAVES), (len(held), 1, 1))
    kept[:, :2, :2] -= held @ np.linalg.pinv(held)
    return _blocks(kept)


def _blocks(blocks: Numbers) -> sparse.csr_array:
    """The sparse matrix that has these along its diagonal."""
    count, height, width = blocks.shape
    which, rows, columns = np.nonzero(blocks)
    places = which * height + rows, which * width + columns
    return sparse.csr_array((blocks[which, rows, columns], places), (count * height, count * width))
