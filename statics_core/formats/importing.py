"""Reading line work in the format that a file's name says, and making a drawing of it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.progress import Progress
from statics_core.base.report import Owner
from statics_core.base.text import _, ngettext, paragraph
from statics_core.base.units import Units
from statics_core.document.document import Document
from statics_core.kit.subject import Subject
from statics_core.subjects.masonry.vault.subject import VAULT
from statics_core.subjects.section.subject import SECTION
from statics_core.subjects.space.truss.editing import with_copies
from statics_core.subjects.space.truss.model import SpaceTruss
from statics_core.subjects.space.truss.subject import SPACE_TRUSS
from statics_core.subjects.structure.editing.copying import place_part
from statics_core.subjects.structure.model.structure import Structure
from statics_core.subjects.structure.subject import STRUCTURE

from . import arch_lines, bar_net, csv_import, outlines
from .files import read_bytes
from .line_work import SPACE_BAR_LAYERS, LineWork, MemberData, Use

DRAWINGS = (".dxf", ".dwg")
TABLES = (".csv", ".tsv", ".txt")
_MOST_CHANGES_TOLD = 8


def read_lines(
    path: Path,
    progress: Progress,
    encoding: str | None = None,
    decimal: str | None = None,
    use: Use = Use.BARS,
    members: Path | None = None,
) -> LineWork:
    """Read the lines in a drawing or a table, as the file's suffix says.

    `members` is a second table, with the bars between the joints of the first.
    """
    suffix = path.suffix.lower()
    if suffix in TABLES:
        second = read_bytes(members) if members else None
        return csv_import.read(read_bytes(path), encoding, decimal, progress, use, second)
    if suffix not in DRAWINGS:
        raise InputError(_("Only DXF drawings (.dxf) and tables (.csv, .tsv, .txt) can be imported."))
    if members:
        raise InputError(_("A table of members goes with a table of joints, but this is a drawing."))
    content = read_bytes(path)
    from . import dxf_import

    return dxf_import.read(content, progress, for_outline=use is not Use.BARS)


def is_own_space_truss(work: LineWork) -> bool:
    """Whether Seileck wrote these lines as the bars of a space truss."""
    return any(layer.startswith(SPACE_BAR_LAYERS) for layer in work.usual_layers)


def tolerance_and_thickness(
    tolerance: str | None, thickness: str | None, units: Units
) -> tuple[float | None, float | None]:
    """Parse the two lengths that a user may type for an import. One that was not typed is None."""
    gap, depth = (parse_quantity(text, "length", units) if text else None for text in (tolerance, thickness))
    if gap is not None and gap < 0:
        raise InputError(_("The distance within which ends are joined cannot be negative."))
    if depth is not None and depth <= 0:
        raise InputError(_("The thickness must be greater than zero."))
    return gap, depth


def _add_to_structure(old: Structure, part: Structure, given: MemberData) -> tuple[Structure, list[str]]:
    named = _named_in(part, given)
    merged = place_part(old, part, named)
    return merged, _changed_names(old, part, merged, named)


def _add_to_space_truss(old: SpaceTruss, part: SpaceTruss, given: MemberData) -> tuple[SpaceTruss, list[str]]:
    if not old.joints:
        return part, []
    named = _named_in(part, given)
    merged = with_copies(old, part, list(part.members), named=named)
    return merged, _changed_names(old, part, merged, named)


def _named_in(part: Structure | SpaceTruss, given: MemberData) -> list[Owner]:
    """The bars and joints that have their names from a table."""
    bars, joints = set(given.names), set(given.joints.values())
    return [
        *(Owner("bar", name) for name in part.members if name in bars),
        *(Owner("joint", name) for name in part.joints if name in joints),
    ]


def _changed_names(
    old: Structure | SpaceTruss,
    part: Structure | SpaceTruss,
    merged: Structure | SpaceTruss,
    named: list[Owner],
) -> list[str]:
    """Tell which of a table's names changed, because the name or the place was already in use."""
    if not named or not old.joints:
        return []
    from scipy.spatial import KDTree

    nearest = KDTree(np.array(list(merged.joints.values()))).query(np.array(list(part.joints.values())))[1]
    joint_of = dict(zip(part.joints, np.array(list(merged.joints))[nearest].tolist(), strict=True))
    bar_between = {frozenset(member.ends): name for name, member in merged.members.items()}
    sentences = []
    for kind, name in named:
        if kind == "joint":
            if joint_of[name] != name:
                sentences.append(_("Joint {old} is now {new}.", old=name, new=joint_of[name]))
        elif now := bar_between.get(frozenset(joint_of[end] for end in part.members[name].ends)):
            if now != name:
                sentences.append(_("Bar {old} is now {new}.", old=name, new=now))
        # The first piece of a bar that was split keeps its name, if that is free.
        elif name in old.members or name not in merged.members:
            sentences.append(_("Bar {bar} is now in numbered pieces.", bar=name))
    if not sentences:
        return []
    if (more := len(sentences) - _MOST_CHANGES_TOLD) > 0:
        sentences[_MOST_CHANGES_TOLD:] = [
            ngettext("{count} more name has changed.", "{count} more names have changed.", more)
        ]
    return [paragraph(_("Some names or places were in use."), *sentences)]


class Builder(NamedTuple):
    """How a subject is made of lines.

    `build` takes the line work, its units, a title, a tolerance and a progress, and gives a document with
    notes. `merge` brings what was built into the open drawing of the same subject, also with notes. It is
    told which names a table gave.
    """

    use: Use
    build: Callable[..., tuple[Document, list[str]]]
    merge: Callable[[Any, Any, MemberData], tuple[Any, list[str]]]


BUILDERS = {
    STRUCTURE.name: Builder(Use.BARS, bar_net.to_document, _add_to_structure),
    SPACE_TRUSS.name: Builder(Use.BARS, bar_net.to_space_truss, _add_to_space_truss),
    SECTION.name: Builder(
        Use.SECTION, outlines.to_document, lambda old, new, __: (replace(old, section=new.section), [])
    ),
    VAULT.name: Builder(
        Use.VAULT, arch_lines.to_document, lambda old, new, __: arch_lines.in_place_of(old, new)
    ),
}


# The subject of a new drawing that is begun for lines of each use.
SUBJECT_FOR: dict[Use, Subject] = {Use.BARS: STRUCTURE, Use.SECTION: SECTION, Use.VAULT: VAULT}


def builder_of(subject: Subject, in_space: bool = False) -> Builder:
    """How lines become a drawing of this subject, or a space truss if they are to stay `in_space`."""
    return BUILDERS[SPACE_TRUSS.name if in_space else subject.name]
