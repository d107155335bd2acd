"""Beams, arches and frames made from a few numbers."""

import itertools
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit.subject import Template

from ..analysis.deck import usual_path
from ..analysis.truss import Truss
from ..editing import beams
from ..editing.loading import FIRST_CASE
from ..editing.moving import choose_train, set_moving
from ..editing.sections import set_members
from ..model.naming import free_joint_names
from ..model.structure import Load, Member, Structure, Support, SupportKind
from .parameters import (
    AXLE,
    AXLE_SPACING,
    MODULUS,
    SECOND_MOMENT,
    depth_of,
    line_load_of,
    load_of,
    overhang_of,
    panels_of,
    span_of,
    wind_of,
)
from .trusses import parallel_girder


def beam_chain(
    places: Iterable[complex], supports: Mapping[int, SupportKind], hinges: Collection[int] = (), **alike: Any
) -> Structure:
    """Beams from each place to the next, with supports and hinges at the places with these indices.

    `alike` are the fields of `Member` that all the beams share.
    """
    joints = dict(zip(free_joint_names(()), map(tidy_point, places), strict=False))
    names = list(joints)
    members = {
        str(number): Member(
            ends, "beam", hinges=tuple(end for end in ends if names.index(end) in hinges), **alike
        )
        for number, ends in enumerate(itertools.pairwise(names), 1)
    }
    return Structure(joints, members, {names[index]: Support(kind) for index, kind in supports.items()})


def dead_loaded(structure: Structure, *loads: Load) -> Structure:
    """The structure with these loads as its only load case, less those that are zero."""
    acting = (load for load in loads if any(load.force or load.line or ()))
    return replace(structure, cases={FIRST_CASE: tuple(acting)})


def _point(member: str, at: float, load: float) -> Load:
    return Load(member=member, at=tidy(at), force=(0.0, tidy(-load)))


def uniform_on(member: str, load: float) -> Load:
    return Load(member=member, line=(0.0, tidy(-load)))


def _simple(span: float, load: float, line: float) -> Structure:
    loads = (_point("1", share * span, factor * load) for share, factor in ((0.2, 1), (0.5, 1.5), (0.8, 0.5)))
    return dead_loaded(beam_chain([0, span], {0: "pin", 1: "roller"}), *loads, uniform_on("1", line))


def _overhanging(span: float, overhang: float, load: float, line: float) -> Structure:
    beam = beam_chain([0, span, span + overhang], {0: "pin", 1: "roller"})
    return dead_loaded(beam, uniform_on("1", line), Load("C", (0.0, -load)))


def _cantilever(span: float, load: float, line: float) -> Structure:
    return dead_loaded(
        beam_chain([0, span], {0: "fixed"}),
        Load(member="1", line=(0.0, -line), line_end=(0.0, 0.0)),
        Load("B", (0.0, -load)),
    )


def _gerber(span: float, overhang: float, load: float, line: float) -> Structure:
    if 2 * overhang >= span:
        raise InputError(
            _("The overhang must be less than half the span, to leave room for the suspended span.")
        )
    places = [0, span, span + overhang, 2 * span - overhang, 2 * span, 3 * span]
    beam = beam_chain(places, {0: "pin", 1: "roller", 4: "roller", 5: "roller"}, (2, 3))
    loads = _point("1", span / 2, load), _point("3", span / 2 - overhang, load), _point("5", span / 2, load)
    return dead_loaded(beam, *loads, *(uniform_on(member, line) for member in beam.members))


def _indirect(span: float, panels: int, load: float) -> Structure:
    beam = beam_chain(
        (span * index / panels for index in range(panels + 1)), {0: "pin", -1: "roller"}, indirect=True
    )
    stations = (beams.nearest_member_point(beam, share * span) for share in (0.15, 0.45, 0.85))
    return dead_loaded(
        beam,
        *(_point(*station, factor * load) for station, factor in zip(stations, (1, 1.5, 0.5), strict=True)),
    )


def _arch(span: float, depth: float, panels: int, load: float) -> Structure:
    """A parabolic arch. Threefold loads on its left half take the pressure line off the axis."""
    if panels % 2:
        raise InputError(_("This arch needs an even number of panels."))
    places = (
        complex(span * index / panels, 4 * depth * index * (panels - index) / panels**2)
        for index in range(panels + 1)
    )
    arch = beam_chain(places, {0: "pin", -1: "pin"}, (panels // 2,))
    joints = enumerate(list(arch.joints)[1:-1], 1)
    return dead_loaded(
        arch, *(Load(joint, (0.0, -load * (3 if 2 * index < panels else 1))) for index, joint in joints)
    )


def _frame(span: float, depth: float, line: float, wind: float) -> Structure:
    eaves = 0.7j * depth
    frame = beam_chain([0, eaves, complex(span / 2, depth), span + eaves, span], {0: "pin", -1: "pin"}, (2,))
    return dead_loaded(frame, uniform_on("2", line), uniform_on("3", line), Load("B", (wind, 0.0)))


def _stepped(span: float, load: float, modulus: float, inertia: float) -> Structure:
    """A simple beam whose middle half is twice as stiff."""
    beam = beam_chain(
        [0, span / 4, 3 * span / 4, span], {0: "pin", -1: "roller"}, modulus=modulus, second_moment=inertia
    )
    return dead_loaded(set_members(beam, ["2"], second_moment=2 * inertia), _point("2", span / 8, load))


def _under_train(structure: Structure, axle: float, spacing: float) -> Structure:
    """Let three axles run along the lowest chord."""
    return set_moving(
        structure,
        usual_path(Truss.of(structure)),
        [(0, axle), (spacing, axle), (tidy(2.5 * spacing), axle / 2)],
    )


def _crane_girder(span: float, axle: float, spacing: float) -> Structure:
    return _under_train(beam_chain([0, span], {0: "pin", 1: "roller"}), axle, spacing)


def _bridge(span: float, depth: float, panels: int, load: float, axle: float, spacing: float) -> Structure:
    return choose_train(
        _under_train(parallel_girder(True, span, depth, panels, load), axle, spacing), permanent=FIRST_CASE
    )


BEAM_TEMPLATES = (
    Template("simple-beam", N_("Simple beam"), _simple, (span_of(10), load_of(20), line_load_of(0))),
    Template(
        "overhanging-beam",
        N_("Overhanging beam"),
        _overhanging,
        (span_of(8), overhang_of(2.5), load_of(10), line_load_of(5)),
    ),
    Template(
        "cantilever-beam", N_("Cantilever beam"), _cantilever, (span_of(4), load_of(5), line_load_of(10))
    ),
    Template(
        "gerber-beam",
        N_("Gerber beam"),
        _gerber,
        (span_of(8), overhang_of(2), load_of(20), line_load_of(0)),
    ),
    Template(
        "cross-girders",
        N_("Beam with cross girders"),
        _indirect,
        (span_of(12), panels_of(3), load_of(20)),
    ),
    Template(
        "elastic-line",
        N_("Elastic line, stepped beam"),
        _stepped,
        (span_of(8), load_of(100), MODULUS, SECOND_MOMENT),
        "elastic-line",
    ),
    Template(
        "three-hinged-arch",
        N_("Three-hinged arch of beams"),
        _arch,
        (span_of(16), depth_of(5), panels_of(4), load_of(10)),
    ),
    Template(
        "three-hinged-frame",
        N_("Three-hinged frame"),
        _frame,
        (span_of(10), depth_of(6), line_load_of(5), wind_of(10)),
    ),
    Template("moving-beam", N_("Train on a beam"), _crane_girder, (span_of(12), AXLE, AXLE_SPACING)),
    Template(
        "moving-truss",
        N_("Train on a truss"),
        _bridge,
        (
            span_of(24),
            depth_of(4),
            panels_of(6),
            load_of(40),
            AXLE,
            AXLE_SPACING,
        ),
    ),
)
