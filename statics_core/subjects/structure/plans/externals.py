"""Loads and reactions, and the direction in which each is drawn clear of the bars. Angles are radians."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from statics_core.base.geometry import Flags, Indices, Numbers, Vectors, first_in_group

from ..analysis.loading import Loading
from ..analysis.truss import Truss
from ..model.structure import Support
from .embedding import Embedding

_TURN = 2 * math.pi
_CLEAR_OF_BAR = math.radians(10)
_CLEAR_OF_SYMBOL = math.radians(40)
_CLEAR_OF_ARROW = math.radians(20)


@dataclass(frozen=True, eq=False)
class Externals:
    """The loads of one case, then the reactions."""

    joints: Indices
    forces: Vectors
    load_count: int

    @staticmethod
    def of(truss: Truss, loading: Loading, reactions: Vectors | None) -> "Externals":
        supported = truss.topology.supported
        reactions = np.zeros(len(supported), dtype=complex) if reactions is None else reactions
        joints = np.concatenate([loading.loaded, supported])
        return Externals(
            joints, np.concatenate([loading.forces[loading.loaded], reactions]), len(loading.loaded)
        )

    def kind(self, index: int) -> str:
        return "load" if index < self.load_count else "reaction"


@dataclass(frozen=True)
class ArrowAims:
    """For each external force: the ray from its joint that divides two fields, and the ray of its arrow.

    The two agree unless both senses of the force run into bars; then the arrow stands `aside`, a little
    way out along the divider. `symbols` points from each supported joint to its support.
    """

    dividers: Numbers
    arrows: Numbers
    aside: Flags
    symbols: Numbers


def clearance(angles: Any, start: Any, span: Any) -> Any:
    """How far inside a gap a direction lies; negative outside."""
    return span / 2 - _between(angles, start + span / 2)


def _between(first: Any, second: Any) -> Any:
    return abs((first - second + math.pi) % _TURN - math.pi)


def aim(truss: Truss, externals: Externals, embedding: Embedding | None) -> ArrowAims:
    owners, start, span = _gaps(externals, embedding)
    load_count = externals.load_count
    count = len(externals.joints)
    dividers, arrows, aside = np.zeros(count), np.zeros(count), np.zeros(count, dtype=bool)
    rows = np.searchsorted(owners, np.arange(load_count, count + 1)).tolist()
    symbols_and_gaps = [
        _symbol_and_gap(
            support, list(zip(start[first:last].tolist(), span[first:last].tolist(), strict=True))
        )
        for support, first, last in zip(truss.topology.supports.values(), rows, rows[1:], strict=False)
    ]
    symbols = np.array([symbol for symbol, _ in symbols_and_gaps])

    loads, of_loads = slice(0, load_count), slice(0, rows[0])
    at_joint = np.full(len(truss.places), np.nan)
    at_joint[truss.topology.supported] = symbols
    dividers[loads], arrows[loads], aside[loads] = _aim_loads(
        owners[of_loads], start[of_loads], span[of_loads], externals.forces[loads], at_joint[externals.joints]
    )

    at_joint[:] = np.nan
    at_joint[externals.joints[loads]] = dividers[loads]
    for index, (symbol, gap) in enumerate(symbols_and_gaps, load_count):
        taken = float(at_joint[externals.joints[index]])
        dividers[index], arrows[index], aside[index] = _aim_reaction(
            externals.forces[index], symbol, gap, taken
        )
    return ArrowAims(dividers, arrows, aside, symbols)


def _gaps(externals: Externals, embedding: Embedding | None) -> tuple[Indices, Numbers, Numbers]:
    """The outward gaps at each force's joint. A joint that has none is open all round."""
    owners, start, span = np.empty(0, dtype=np.intp), np.empty(0), np.empty(0)
    if embedding is not None:
        owners, positions = embedding.outline.gaps_at(externals.joints)
        start, span = embedding.gap_angles(positions)
    inner = np.flatnonzero(np.bincount(owners, minlength=len(externals.joints)) == 0)
    if not len(inner):
        return owners, start, span
    before = np.searchsorted(owners, inner)
    return np.insert(owners, before, inner), np.insert(start, before, 1.0), np.insert(span, before, 2 * _TURN)


def _symbol_and_gap(support: Support, gaps: list[tuple[float, float]]) -> tuple[float, tuple[float, float]]:
    """The direction of a support's symbol, and the gap that it sits in."""
    behind = math.radians(support.line_angle + 180)
    wishes = [behind]
    if support.slides:
        wishes.append(behind + math.pi)
    elif support.angle is None:
        wishes += [math.pi, 0.0, math.pi / 2]
    for least in (_CLEAR_OF_SYMBOL, _CLEAR_OF_BAR):
        for wish in wishes:
            for gap in gaps:
                if clearance(wish, *gap) >= least:
                    return wish, gap
    widest = max(gaps, key=lambda gap: gap[1])
    return (widest[0] + widest[1] / 2 if len(wishes) > 2 else behind), widest


def _aim_loads(
    owners: Indices, start: Numbers, span: Numbers, forces: Vectors, symbols: Numbers
) -> tuple[Numbers, Numbers, Flags]:
    """Aim the loads. Each pushes on its joint from outside if it can, or else pulls, or stands aside."""
    push = np.where(forces != 0, np.arctan2(-forces.imag, -forces.real), math.pi / 2)[owners]
    rays = np.stack([push, push + math.pi])
    symbols = symbols[owners]
    clear = clearance(rays, start, span) >= _CLEAR_OF_BAR
    middle = start + span / 2
    if (held := np.flatnonzero(~np.isnan(symbols))).size:
        clear[:, held] &= _between(rays[:, held], symbols[held]) >= _CLEAR_OF_SYMBOL
        beside = held[clearance(symbols[held], start[held], span[held]) > 0]
        before = (symbols[beside] - start[beside]) % _TURN
        middle[beside] = start[beside] + (before + np.where(2 * before > span[beside], 0, span[beside])) / 2
    aside = ~(clear[0] | clear[1])
    arrows = np.where(clear[0], rays[0], rays[1])
    if aside.any():
        arrows = np.where(aside & (np.cos(push - middle) > -1e-9), push, arrows)
    dividers = np.where(aside, middle, arrows)
    if len(owners) == len(forces):
        return dividers, arrows, aside
    best = first_in_group(owners, ~clear[0], ~clear[1], -span)
    return dividers[best], arrows[best], aside[best]


def _aim_reaction(
    force: complex, symbol: float, gap: tuple[float, float], load_ray: float
) -> tuple[float, float, bool]:
    """Aim a reaction along its line as near its support as it can be, or else beside the support."""
    home = symbol if clearance(symbol, *gap) > 0 else gap[0] + gap[1] / 2
    if not force:
        return home, symbol, False
    rays = sorted((cmath.phase(-force), cmath.phase(force)), key=lambda ray: round(_between(ray, symbol), 9))
    for ray in rays:
        if clearance(ray, *gap) >= _CLEAR_OF_BAR and not _between(ray, load_ray) < _CLEAR_OF_ARROW:
            return ray, ray, False
    return home, max(rays, key=lambda ray: clearance(ray, *gap)), True
