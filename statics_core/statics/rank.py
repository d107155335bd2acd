"""Mechanisms and states of self-stress, from the rank of the equilibrium matrix and without dense algebra."""

from functools import cached_property, lru_cache

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import SuperLU, splu

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.memory import is_shortage
from statics_core.base.rounding import blur_of_direction
from statics_core.base.text import _

# Singular values below this count as zero. A sound girder of 10,000 bars has its least near 1e-6.
SINGULAR = 1e-10


def singular_below(distances: Numbers, lengths: Numbers) -> float:
    """The singular value that counts as zero, for members of these lengths at these distances from (0, 0).

    Far from the origin, rounding turns the members a little, and bars in line are no longer quite in line.
    The limit stays under 1/n², since a sound chain of n members has singular values that small.
    """
    if not len(lengths):
        return SINGULAR
    return max(SINGULAR, min(blur_of_direction(distances.min(), lengths.min()), 0.5 / len(lengths) ** 2))


@lru_cache(maxsize=4)
def probes(size: int) -> Numbers:
    """Two random vectors, the same for the same size, so that results repeat."""
    return np.random.default_rng(0).standard_normal((size, 2))


def bordered(matrix: sparse.csc_array, row_diagonal: Numbers, column_diagonal: Numbers) -> SuperLU:
    """The factorised [[diag(rows), A], [Aᵀ, −diag(columns)]], which is regular whatever the rank of A."""
    height, width = matrix.shape
    entries = matrix.tocoo()
    diagonal = np.arange(height + width)
    rows = np.concatenate([diagonal, entries.row, entries.col + height])
    columns = np.concatenate([diagonal, entries.col + height, entries.row])
    values = np.concatenate([row_diagonal, -column_diagonal, entries.data, entries.data])
    try:
        return splu(sparse.csc_array((values, (rows, columns)), shape=(height + width,) * 2))
    except RuntimeError as error:
        if is_shortage(error):
            raise
        raise InputError(_("The members’ stiffnesses lie too far apart to compute with.")) from None


def _orthonormal(vectors: Numbers) -> Numbers:
    return np.asarray(linalg.qr(vectors, mode="economic")[0], dtype=float)


class Rank:
    """Finds the motions and the states of self-stress of an equilibrium matrix A, its two null spaces.

    Solving [[εI, A], [Aᵀ, −εI]] for [x; 0] and keeping ε times the upper half multiplies each singular
    component of x by ε²/(ε² + σ²): motions pass and everything else vanishes. The lower half does the same
    for states of self-stress.
    """

    def __init__(self, matrix: sparse.csc_array, singular: float = SINGULAR) -> None:
        self._matrix = matrix
        self.singular = singular
        self._freedoms, self._bars = matrix.shape

    @cached_property
    def _factor(self) -> SuperLU:
        return bordered(
            self._matrix, np.full(self._freedoms, self.singular), np.full(self._bars, self.singular)
        )

    def onto_motions(self, movements: Numbers) -> Numbers:
        """The part of these movements that stretches no member."""
        return self._filtered(movements, slice(0, self._freedoms), self.singular)

    def onto_self_stress(self, forces: Numbers) -> Numbers:
        """The part of these forces that is in equilibrium without any load."""
        return self._filtered(forces, slice(self._freedoms, None), -self.singular)

    def _filtered(self, vectors: Numbers, half: slice, factor: float) -> Numbers:
        if not self._matrix.nnz:
            return vectors
        padded = np.zeros((self._freedoms + self._bars, *vectors.shape[1:]), order="F")
        for __ in range(2):
            padded[half] = vectors
            vectors = factor * self._factor.solve(padded)[half]
        return vectors

    @cached_property
    def count(self) -> tuple[int, int]:
        """The numbers of redundants and of mechanisms.

        Only the smaller is searched for, since their difference is known.
        """
        surplus = self._bars - self._freedoms
        smaller = self._nullity(of_motions=surplus > 0) if min(self._bars, self._freedoms) else 0
        return smaller + max(surplus, 0), smaller + max(-surplus, 0)

    def _nullity(self, of_motions: bool) -> int:
        """The dimension of one null space: filter more and more random vectors until some do not pass."""
        size = min(self._bars, self._freedoms)
        onto = self.onto_motions if of_motions else self.onto_self_stress
        matrix = self._matrix.T if of_motions else self._matrix
        random = np.random.default_rng(0)
        block = np.empty((size, 0))
        while True:
            more = min(max(4, block.shape[1]), size - block.shape[1])
            block = np.hstack([block, onto(random.standard_normal((size, more)))])
            # A second pass, because orthonormalising magnifies what the first one left of the rest.
            basis = _orthonormal(onto(_orthonormal(block)))
            null = int((linalg.svdvals(matrix @ basis) < self.singular).sum())
            if null < block.shape[1] or null == size:
                return null
