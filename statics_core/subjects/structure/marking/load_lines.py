"""Finding the load line among a student's points. It gives the drawing's place, scale and sense."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

import numpy as np

from statics_core.base.geometry import Indices, Vectors

from .causes import Cause
from .reference import Link, RightPlan

_MOST_TURN = np.radians(3)
_MOST_FITS = 8
_MOST_POINTS = 70
# The sine of the largest angle by which a short load may be off and still be taken for that load.
_MOST_SLANT = 0.3


class Fit(NamedTuple):
    """The place and scale of a student's drawing: their point is `shift` + `factor` · the true one.

    Where they go round the truss the other way, the factor is negative.
    """

    factor: complex
    shift: complex

    def to_true(self, points: Vectors) -> Vectors:
        return np.asarray((points - self.shift) / self.factor)


class LoadLineGuess(NamedTuple):
    """A way in which the loads may have been laid off, as the `places` that it gives their fields.

    A wrong way has a `cause`, and `links` are the forces at fault.
    """

    cause: Cause | None
    places: dict[int, complex]
    links: tuple[Link, ...] = ()


def _fits_of_pair(
    points: Vectors, start: complex, end: complex, allowed: float, may_turn: bool
) -> tuple[Vectors, Vectors]:
    """The factors and shifts that put these two true points on two of the student's."""
    points = points[:_MOST_POINTS]
    span = end - start
    factors = (points[None, :] - points[:, None]) / span
    slack = min(1.5 * allowed / abs(span), _MOST_SLANT) + (_MOST_TURN if may_turn else 0.0)
    first, second = np.nonzero(np.abs(factors.imag) < slack * np.abs(factors.real))
    factors = factors.real[first, second].astype(complex)
    return factors, (points[first] + points[second] - factors * (start + end)) / 2


def _hits(points: Vectors, places: Vectors, factors: Vectors, shifts: Vectors, allowed: float) -> Indices:
    """For each fit and place, the student's point there, or −1."""
    gaps = np.abs(places[None, :, None] * factors[:, None, None] + shifts[:, None, None] - points)
    return np.where(gaps.min(axis=2) <= allowed * np.abs(factors)[:, None], gaps.argmin(axis=2), -1)


def _distinct(hits: Indices) -> Indices:
    """For each fit, how many different points of the student it hits."""
    return np.asarray((np.diff(np.sort(hits, axis=1), axis=1, prepend=-1) > 0).sum(axis=1))


def refitted(true: Vectors, drawn: Vectors, may_turn: bool) -> Fit | None:
    """The fit that brings these true points nearest to the drawn ones, by least squares."""
    spread = true - true.mean() if len(true) else true
    if not (weight := float((np.abs(spread) ** 2).sum())):
        return None
    factor = complex((spread.conjugate() * (drawn - drawn.mean())).sum() / weight)
    if not may_turn or abs(factor.imag) > _MOST_TURN * abs(factor.real):
        factor = factor.real + 0j
    return Fit(factor, complex(drawn.mean() - factor * true.mean())) if factor else None


def _refined(fit: Fit, reference: RightPlan, points: Vectors, may_turn: bool) -> Fit:
    """A short load line gives the scale too roughly for far points, so the points that fit have a say."""
    for slack in (2.5, 1.5, 1.0):
        gaps = np.abs(fit.to_true(points)[:, None] - reference.points)
        near = gaps.min(axis=1) <= slack * reference.allowed
        fit = refitted(reference.points[gaps.argmin(axis=1)[near]], points[near], may_turn) or fit
    return fit


def right_starts(
    reference: RightPlan, points: Vectors, may_turn: bool
) -> Iterator[tuple[Fit, LoadLineGuess]]:
    """The likeliest fits on which at least one load, or all together, lie as they should."""
    links = reference.loads or reference.round
    spans = list(
        dict.fromkeys(
            [
                (links[0].start, links[-1].end),
                *(
                    link[:2]
                    for link in (*links[:2], *links[-2:], max(links, key=lambda link: abs(link.vector)))
                ),
            ]
        )
    )
    lengths = [abs(reference.points[end] - reference.points[start]) for start, end in spans]
    found = []
    for rank, (span, length) in enumerate(zip(spans, lengths, strict=True)):
        if length and length >= min(2 * reference.allowed, max(lengths)):
            start, end = reference.points[list(span)].tolist()
            factors, shifts = _fits_of_pair(points, start, end, reference.allowed, may_turn)
            hits = _hits(
                points, reference.points[: reference.outer_count], factors, shifts, reference.allowed
            )
            counts = _distinct(hits)
            for index in np.argsort(-counts, kind="stable")[: 3 * _MOST_FITS].tolist():
                fit = Fit(factors.item(index), shifts.item(index))
                fitting = _distinct(
                    _hits(points, reference.points, factors[[index]], shifts[[index]], 2 * reference.allowed)
                )[0]
                found.append(
                    (
                        (-counts[index] - fitting, hits[index, list(span)].max(), rank),
                        fit,
                        dict(zip(span, (start, end), strict=True)),
                    )
                )
    seen: list[Fit] = []
    for _, fit, places in sorted(found, key=lambda one: one[0]):
        ends = np.array(list(places.values()))
        if len(seen) < _MOST_FITS and all(
            np.abs(other.to_true(fit.shift + fit.factor * ends) - ends).max() > reference.allowed / 2
            for other in seen
        ):
            seen.append(fit)
            yield _refined(fit, reference, points, may_turn), LoadLineGuess(None, places)
            yield fit, LoadLineGuess(None, places)


def _laid(reference: RightPlan, links: Sequence[Link], vectors: Sequence[complex]) -> dict[int, complex]:
    """Where the fields of these links come to lie if these vectors are laid off for them."""
    fields = [links[0].start, *(link.end for link in links)]
    places = itertools.accumulate(vectors, initial=reference.points.item(fields[0]))
    return dict(reversed(list(zip(fields, places, strict=True))))


def _reorderings(count: int) -> Iterator[list[int]]:
    """The wrong orders of the loads that are tried: all for a few, and the simple ones for many."""
    if count <= 4:
        yield from map(list, itertools.permutations(range(count)))
        return
    order = list(range(count))
    yield order[::-1]
    for first, second in itertools.permutations(order, 2):
        if count <= 12 or abs(first - second) == 1:
            yield [{first: second, second: first}.get(index, index) for index in order]
            others = order[:first] + order[first + 1 :]
            yield [*others[:second], first, *others[second:]]


def _slips(reference: RightPlan) -> Iterator[LoadLineGuess]:
    """The wrong load lines: one load reversed or left out, or the forces in another order."""
    loads = reference.loads
    vectors = [link.vector for link in loads]
    for index, link in enumerate(loads if len(loads) > 1 else ()):
        for cause, vector in (("sign", -link.vector), ("missing", 0j)):
            yield LoadLineGuess(
                cast(Cause, cause),
                _laid(reference, loads, [*vectors[:index], vector, *vectors[index + 1 :]]),
                (link,),
            )
    is_parted = sum(link.kind == "load" for link in reference.round) > len(loads)
    for links in filter(None, (loads, reference.round if is_parted else None)):
        for order in _reorderings(len(links)):
            strangers = [
                (links[one], links[other])
                for one, other in enumerate(order)
                if abs(links[one].vector - links[other].vector) > reference.allowed
            ]
            if strangers:
                yield LoadLineGuess(
                    "order", _laid(reference, links, [links[one].vector for one in order]), strangers[0]
                )


def wrong_starts(
    reference: RightPlan, points: Vectors, may_turn: bool
) -> Iterator[tuple[Fit, LoadLineGuess]]:
    """The slips whose every corner is among the student's points, those with the most and earliest first."""
    found = []
    seen = set()
    for slip in _slips(reference):
        places = np.array(list(slip.places.values()))
        first, second = np.unravel_index(
            np.abs(places[:, None] - places).argmax(), (len(places), len(places))
        )
        if (key := tuple(np.round(places / reference.allowed, 3))) in seen or abs(
            places[first] - places[second]
        ) < 2 * reference.allowed:
            continue
        seen.add(key)
        factors, shifts = _fits_of_pair(
            points, places.item(first), places.item(second), reference.allowed, may_turn
        )
        hits = _hits(points, places, factors, shifts, reference.allowed)
        for index in np.flatnonzero((hits >= 0).all(axis=1)).tolist():
            own = np.unique(hits[index])
            firsts = list(dict.fromkeys(hits[index].tolist()))
            turns = min(
                sum(one > other for one, other in itertools.pairwise(row)) for row in (firsts, firsts[::-1])
            )
            rank = own.max() + 1 - len(own), turns, -len(own)
            found.append((rank, Fit(factors.item(index), shifts.item(index)), slip))
    return ((fit, slip) for _, fit, slip in sorted(found, key=lambda one: one[0])[: 6 * _MOST_FITS])
