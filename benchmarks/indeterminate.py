"""Large indeterminate structures against a bare factorisation of their stiffness matrix."""

import itertools
from collections.abc import Callable

import numpy as np
from msgspec.structs import replace
from scipy import sparse
from scipy.sparse.linalg import splu
from timing import timed_ms

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.document.document import Document, with_subject
from statics_core.subjects.structure.editing.sections import set_members
from statics_core.subjects.structure.model.structure import Load, Support

FURTHER_CASES = 4
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def girder(panels_in_a_span: int) -> Document:
    """10,001 bars in 2,000 cross-braced panels."""
    document = sc.from_template("cross-braced", span=6000, depth=4, panels=2000, load=10)
    lower = [name for name, (_, height) in document.subject.joints.items() if not height]
    supports = dict.fromkeys(lower[::panels_in_a_span], Support("roller")) | {lower[0]: Support("pin")}
    return with_subject(document, replace(document.subject, supports=supports))


def frame() -> Document:
    """3,050 members in 30 bays and 50 storeys."""
    document = sc.from_template("storey-frame", bays=30, storeys=50)
    return with_subject(document, set_members(document.subject, document.subject.members, area=84.5e-4))


class BareStiffness:
    """The stiffness matrix, assembled once and for all. A call factorises it; `moves` solves as well."""

    def __init__(self, document: Document) -> None:
        structure = document.subject
        index, members = {name: row for row, name in enumerate(structure.joints)}, structure.members.values()
        ends = np.array([[index[end] for end in member.ends] for member in members])
        spans = np.diff(np.array([complex(*place) for place in structure.joints.values()])[ends]).ravel()
        lengths, ways = np.abs(spans), spans / np.abs(spans)
        axial, bending = np.array(
            [(one.modulus * one.area, one.modulus * (one.second_moment or 0)) for one in members]
        ).T
        local, turn = np.zeros((2, len(ends), 6, 6))
        local[:, ::3, ::3] = (axial / lengths)[:, None, None] * np.array([[1, -1], [-1, 1]])
        arms = np.column_stack([np.ones_like(lengths), lengths] * 2)
        across = np.array([1, 2, 4, 5])
        local[:, across[:, None], across] = (
            (bending / lengths**3)[:, None, None] * _BENDING * arms[:, None] * arms[..., None]
        )
        for first in (0, 3):
            turn[:, first, first] = turn[:, first + 1, first + 1] = ways.real
            turn[:, first, first + 1] = ways.imag
            turn[:, first + 1, first] = -ways.imag
            turn[:, first + 2, first + 2] = 1
        rows = (3 * ends[..., None] + np.arange(3)).reshape(-1, 6)
        entries = (turn.swapaxes(1, 2) @ local @ turn).ravel()
        whole = sparse.csr_array((entries, (np.repeat(rows, 6, axis=1).ravel(), np.tile(rows, 6).ravel())))
        self.free, self.loads = np.ones((len(index), 3), dtype=bool), np.zeros((len(index), 3))
        self.free[:, 2] = bending.any()
        for joint, held in structure.supports.items():
            self.free[index[joint], {"roller": [1], "pin": [0, 1], "fixed": [0, 1, 2]}[held.kind]] = False
        for load in next(iter(structure.cases.values())):
            self.loads[index[load.joint], :2] += load.force
        self.matrix = sparse.csc_array(whole[self.free.ravel()][:, self.free.ravel()])
        self.matrix.eliminate_zeros()

    def __call__(self) -> object:
        return splu(self.matrix)

    def moves(self) -> np.ndarray:
        moves = np.zeros_like(self.loads)
        moves[self.free] = splu(self.matrix).solve(self.loads[self.free])
        return moves[:, 0] + 1j * moves[:, 1]


def with_more_cases(document: Document) -> Document:
    joints = list(document.subject.joints)[-FURTHER_CASES:]
    more = {f"at {joint}": (Load(joint, (10.0, -10.0)),) for joint in joints}
    return with_subject(document, replace(document.subject, cases=document.subject.cases | more))


def row(name: str, document: Document) -> str:
    document, bare = with_more_cases(document), BareStiffness(document)
    moves = sc.solve(document).load_case(None).equilibrium.displacements
    gap = np.abs(moves - bare.moves()).max() / np.abs(moves).max()
    joint, (across, up) = next(reversed(document.subject.joints.items()))
    shifts, latest = itertools.count(1), [sc.solve(document)]

    def first(prepare: Callable[[], Document]) -> Callable[[], None]:
        def solve() -> None:
            latest[0] = sc.solve(prepare())
            latest[0].forces()

        return solve

    def afresh() -> Document:
        forget_all()
        return document

    def further() -> None:
        for case in latest[0].cases[1:]:
            latest[0].forces(case)

    moved = first(lambda: sc.move_joint(document, joint, (across, up + 1e-4 * next(shifts))))
    bare_ms, fresh_ms, further_ms, moved_ms = timed_ms(bare, first(afresh), further, moved, rounds=30)
    cells = (bare_ms, fresh_ms, moved_ms, further_ms / FURTHER_CASES)
    times = " | ".join(f"{milliseconds:.1f} ms" for milliseconds in cells)
    return f"| {name} | {len(document.subject.members):,} | {times} | {gap:.0e} |"


def main() -> None:
    print("| Structure | Members | Bare LU | From scratch | After a move | A further case | Difference |")
    print("|---" + "|---:" * 6 + "|")
    print(row("Cross-braced, 100 spans", girder(20)))
    print(row("Cross-braced, one span", girder(2000)))
    print(row("Storey frame", frame()))
