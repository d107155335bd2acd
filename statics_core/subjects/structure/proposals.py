"""Choosing a method, and its cut, exchange or bar. Where the user names none, the program proposes one."""

import contextlib
import re
from collections.abc import Callable, Collection, Sequence

from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.rounding import tidy_point

from .editing.frame import bar_between, choosing
from .methods.cuts import straight_cut
from .methods.henneberg import Swap, completed, proposed_swaps
from .methods.kinematic import proposed_bar
from .methods.links import Links
from .methods.primary import releasing
from .methods.ritter import proposed_cut
from .methods.virtual_work import require_forces
from .model.choices import MOST_EXCHANGES, Cut, Method, Redundant, Release, Substitution
from .model.structure import Structure
from .results.case import Case


def _require_bars(case: Case) -> None:
    if not len(case.truss.lengths):
        raise CannotConstruct("there are no bars yet")


def cut_through(case: Case, bars: Sequence[int]) -> Cut:
    if line := straight_cut(case.truss, bars):
        return Cut((tidy_point(line[0]), tidy_point(line[1])))
    return Cut(bars=tuple(case.truss.topology.bar_names[list(bars)]))


def cut(case: Case) -> Cut:
    _require_bars(case)
    return cut_through(case, proposed_cut(case))


def _stored(case: Case, swaps: Sequence[Swap]) -> tuple[Substitution, ...]:
    bars, joints = case.truss.topology.bar_names, case.truss.topology.joint_names
    return tuple(Substitution(bars[bar], (joints[start], joints[end])) for bar, (start, end) in swaps)


def exchanges(case: Case) -> tuple[Substitution, ...]:
    _require_bars(case)
    return _stored(case, proposed_swaps(case))


def release(case: Case) -> Release:
    _require_bars(case)
    return Release(case.truss.topology.bar_names[proposed_bar(case)])


def redundants(case: Case, wanted: Sequence[Redundant] = ()) -> tuple[Redundant, ...]:
    require_forces(case)
    links = Links(case)
    return tuple(map(links.stored, releasing(links, wanted)))


# The choice that each method needs, and how it is proposed.
PROPOSED: dict[Method | None, str] = {
    "ritter": "cut",
    "culmann": "cut",
    "henneberg": "exchanges",
    "kinematic": "release",
    "force-method": "redundants",
}
_PROPOSALS: dict[str, Callable[[Case], object]] = {
    "cut": cut,
    "exchanges": exchanges,
    "release": release,
    "redundants": redundants,
}


def afresh(structure: Structure, case: Case, method: Method | None) -> Structure:
    """With the program's proposal for this method. Raises CannotConstruct if it has none."""
    try:
        return choosing(structure, **{PROPOSED[method]: _PROPOSALS[PROPOSED[method]](case)})
    except CannotConstruct as obstacle:
        raise CannotConstruct(f"{obstacle}.") from None


def showing(structure: Structure, case: Case, method: Method | None) -> Structure:
    """The proposal is stored, so that it stays as it is while the truss is dragged."""
    if method in PROPOSED and not getattr(structure.constructions, PROPOSED[method]):
        with contextlib.suppress(CannotConstruct):
            structure = afresh(structure, case, method)
    return choosing(structure, method=method)


def names_in(text: str, known: Collection[str], noun: str) -> list[str]:
    names = (
        [text]
        if text in known
        else [name.strip() for name in re.split("[,;]" if re.search("[,;]", text) else r"[\s–-]+", text)]
    )
    for name in filter(None, names):
        if name not in known:
            raise InputError(f"there is no {noun} {name}.")
    if not any(names):
        raise InputError(f"name the {noun}s, with commas between them.")
    return list(dict.fromkeys(filter(None, names)))


def bars_named(case: Case, text: str) -> list[int]:
    bars = case.truss.topology.bar_index
    return [bars[name] for name in names_in(text, bars, "bar")]


def taking_out(structure: Structure, case: Case, bars: Sequence[int]) -> Structure:
    """Henneberg's exchange for these bars, with substitutes to suit."""
    if len(bars) > MOST_EXCHANGES:
        raise InputError(f"up to {MOST_EXCHANGES} bars can be exchanged.")
    try:
        return choosing(structure, exchanges=_stored(case, completed(case, bars)), method="henneberg")
    except CannotConstruct as obstacle:
        raise CannotConstruct(f"{obstacle}.") from None


def putting_in(structure: Structure, joints: Sequence[str], number: int = -1) -> Structure:
    chosen = list(structure.constructions.exchanges)
    if len(set(joints)) != 2:
        raise InputError("a substitute joins two joints.")
    if not chosen:
        raise InputError("take a bar out first.")
    if (twin := bar_between(structure, *joints)) is not None:
        raise InputError(f"bar {twin} already joins {joints[0]} and {joints[1]}, so that is no exchange.")
    chosen[number] = replace(chosen[number], substitute=(joints[0], joints[1]))
    return choosing(structure, exchanges=tuple(chosen), method="henneberg")


def released(structure: Structure, case: Case, wanted: Sequence[Redundant]) -> Structure:
    """With these as the first redundants. The newest of those from before fill the list."""
    try:
        chosen = redundants(case, [*wanted, *structure.constructions.redundants])
    except CannotConstruct as obstacle:
        raise CannotConstruct(f"{obstacle}.") from None
    for count, one in enumerate(wanted):
        if one not in chosen:
            name = f"bar {one.bar}" if one.bar else f"that reaction at {one.support}"
            raise InputError(
                f"{name} cannot be released{' as well' * bool(count)}: without it the truss would give way."
            )
    return choosing(structure, redundants=chosen, method="force-method")
