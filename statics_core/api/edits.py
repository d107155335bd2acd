"""Edits of a plane structure or a space truss. Each returns a new document, and leaves the old one alone."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from statics_core.base.errors import InputError
from statics_core.base.text import _
from statics_core.document.document import Document, with_subject
from statics_core.subjects import subject_of
from statics_core.subjects.space.truss import editing as in_space
from statics_core.subjects.space.truss.model import SpaceTruss
from statics_core.subjects.structure.editing import frame, loading, moving, sections
from statics_core.subjects.structure.model.structure import Structure


def _framework(document: Document) -> Structure | SpaceTruss:
    if not isinstance(document.subject, Structure | SpaceTruss):
        held = subject_of(document.subject).name
        raise InputError(_("This edit is for a structure, but the document holds: {subject}.", subject=held))
    return document.subject


def add_joint(document: Document, name: str, position: Sequence[float]) -> Document:
    """Add a joint under a new name, at (x, y) or, in space, at (x, y, z)."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, in_space.add_joint(held, name, position))
    return with_subject(document, frame.add_joint(held, name, position))


def move_joint(document: Document, name: str, position: Sequence[float]) -> Document:
    """Move a joint. Its bars, its support and its loads follow."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, in_space.move_joint(held, name, position))
    return with_subject(document, frame.move_joint(held, name, position))


def rename_joint(document: Document, old: str, new: str) -> Document:
    """Rename a joint wherever it is named."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, in_space.rename_joint(held, old, new))
    return with_subject(document, frame.rename_joint(held, old, new))


def add_bar(document: Document, start: str, end: str, name: str | None = None) -> Document:
    """Join two joints by a bar. Without a name it gets the first free number."""
    return with_subject(document, frame.add_bar(_framework(document), start, end, name))


def rename_bar(document: Document, old: str, new: str) -> Document:
    """Rename a bar wherever it is named."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, frame.with_bar_name(held, old, new))
    return with_subject(document, frame.rename_bar(held, old, new))


def set_stiffness(document: Document, bar: str, modulus: float | None, area: float | None) -> Document:
    """Give a bar its modulus E and its cross-section A, or take them away with None."""
    return with_subject(document, sections.set_stiffness(_framework(document), bar, modulus, area))


def set_support(
    document: Document,
    joint: str,
    kind: str,
    angle: float | Iterable[Sequence[float]] | None = None,
    *,
    directions: Iterable[Sequence[float]] = (),
) -> Document:
    """Put a "pin", "roller", "fixed" or "guided" support at a joint.

    `angle` is that of the reaction line of a roller or a guided support, 90 by default. In space a roller
    takes the `directions` of its reactions instead, which may also stand in the place of the angle.
    """
    if isinstance(held := _framework(document), SpaceTruss):
        if angle is not None and not isinstance(angle, Iterable):
            raise InputError(_("A roller in space takes a list of directions, not an angle."))
        return with_subject(
            document, in_space.set_support(held, joint, kind, directions if angle is None else angle)
        )
    if list(directions) or (isinstance(angle, Iterable) and not isinstance(angle, str)):
        raise InputError(_("A roller in the plane takes an angle, not a list of directions."))
    return with_subject(
        document, frame.set_support(held, joint, kind, None if angle is None else float(angle))
    )


def set_load(document: Document, case: str, joint: str, force: Sequence[float]) -> Document:
    """Make this the force that acts directly on a joint. A load case that does not exist yet is created."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, in_space.set_load(held, case, joint, force))
    return with_subject(document, loading.set_load(held, case, joint, force))


def remove_loads(
    document: Document, case: str, joints: Collection[str] = (), bars: Collection[str] = ()
) -> Document:
    """Take the loads off these joints and bars in one load case."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, in_space.remove_loads(held, case, joints, bars))
    return with_subject(document, loading.remove_loads(held, case, joints, bars))


def set_combination(document: Document, name: str, factors: Mapping[str, float]) -> Document:
    """Make or change a factored sum of load cases, which is solved like a case of its own."""
    return with_subject(document, loading.set_combination(_framework(document), name, factors))


def set_moving(
    document: Document, path: Sequence[str], axles: Iterable[Sequence[float]] = (), line: float | None = None
) -> Document:
    """Let a train of (offset, weight) axles and a line load run along these joints of a plane structure."""
    if isinstance(held := _framework(document), SpaceTruss):
        raise InputError(_("A space truss cannot have a moving load."))
    return with_subject(document, moving.set_moving(held, path, axles, line))


def remove(
    document: Document,
    *,
    joints: Collection[str] = (),
    bars: Collection[str] = (),
    supports: Collection[str] = (),
) -> Document:
    """Delete joints with all that they hold, bars and supports. A joint that is left bare goes too."""
    if isinstance(held := _framework(document), SpaceTruss):
        return with_subject(document, in_space.remove(held, joints=joints, bars=bars, supports=supports))
    return with_subject(document, frame.remove(held, joints=joints, bars=bars, supports=supports))
