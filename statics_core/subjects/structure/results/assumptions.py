"""What is said of the stiffness that a structure lacks, and of what is assumed in its place."""

from collections import defaultdict

import numpy as np

from statics_core.base.geometry import Flags
from statics_core.base.numerals import general
from statics_core.base.text import _, joined, ngettext, paragraph

from ..analysis.truss import Topology

_MOST_NAMED = 6


def lacking_stiffness(topology: Topology) -> str:
    """Ask for what is missing, as in "Give E and I for member 3. Give A for member 5." """
    sections = topology.sections
    beams = topology.is_beam
    symbols = defaultdict[tuple[str, ...], list[str]](list)
    for symbol, lacking in (
        ("E", np.isnan(sections.modulus)),
        ("A", np.isnan(sections.area) & ~beams),
        ("I", np.isnan(sections.second_moment) & beams),
    ):
        if lacking.any():
            symbols[tuple(topology.bar_names[lacking])].append(symbol)
    return paragraph(
        *(
            _("Give {symbols} for every member.", symbols=joined(own))
            if len(members) == len(beams)
            else ngettext(
                "Give {symbols} for member {members}.",
                "Give {symbols} for members {members}.",
                len(members),
                symbols=joined(own),
                members=joined(members, _MOST_NAMED),
            )
            for members, own in symbols.items()
        )
    )


def _mean_assumed(topology: Topology, symbol: str, mean: float, lacking: Flags) -> str:
    names = topology.bar_names[lacking]
    return ngettext(
        "{symbol} = {value}, the mean of the rest in the drawing’s units, is assumed for member {members}.",
        "{symbol} = {value}, the mean of the rest in the drawing’s units, is assumed for members {members}.",
        len(names),
        symbol=symbol,
        value=general(mean),
        members=joined(names),
    )


def assumed_stretching(topology: Topology) -> str:
    """What an indeterminate truss's forces rest on."""
    missing = topology.stiffness_missing
    if missing.all():
        return _("All bars are assumed equally stiff (the same EA).")
    if not missing.any():
        return _("The forces follow from the given E and A.")
    return paragraph(
        *(
            _("All bars are assumed to have the same {symbol}.", symbol=symbol)
            if lacking.all()
            else _mean_assumed(topology, symbol, assumed, lacking)
            for symbol, lacking, assumed in zip("EA", missing.T, topology.assumed_stiffness, strict=True)
            if lacking.any()
        )
    )


def assumed_bending(topology: Topology, with_stretching: bool = True) -> str:
    """What is assumed for a structure with beams; nothing if all is given."""
    sections = topology.sections
    beams = topology.is_beam
    lacks_area = np.isnan(sections.area)
    if np.isnan(sections.second_moment[beams]).all():
        if lacks_area.all():
            return _("All beams are assumed equally stiff in bending, and no member to stretch.")
        return _("Since I is not given, all beams are assumed equally stiff in bending, and very slender.")
    sentences = []
    for symbol, values, among in (
        ("E", sections.modulus, np.ones_like(beams)),
        ("I", np.where(beams, sections.second_moment, np.nan), beams),
        ("A", sections.area, ~beams),
    ):
        lacking = np.isnan(values)
        if (lacking & among).any() and not lacking.all():
            sentences.append(_mean_assumed(topology, symbol, float(np.nanmean(values)), lacking & among))
    if np.isnan(sections.modulus).all():
        sentences.append(_("All members are assumed to have the same E."))
    rigid = topology.bar_names[lacks_area & (beams | lacks_area.all())]
    if with_stretching and len(rigid) == len(beams):
        sentences.append(_("No area is given, so no member is assumed to stretch."))
    elif with_stretching and len(rigid):
        sentences.append(
            ngettext(
                "Member {members} has no area, so it is assumed not to stretch.",
                "Members {members} have no area, so they are assumed not to stretch.",
                len(rigid),
                members=joined(rigid),
            )
        )
    return paragraph(*sentences)
