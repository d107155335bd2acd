"""Pratt girders of any size, and the bare sparse solve that the timings are measured against."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from statics_core.document.document import Document, from_state

PANEL, DEPTH, LOAD = 3.0, 4.0, 10.0


def pratt(bars: int, without_diagonal: bool = False) -> Document:
    """About this many bars: n panels have 4n − 3. Every lower joint is loaded."""
    panels = 2 * round((bars + 3) / 8)
    joints = {f"L{index}": [PANEL * index, 0.0] for index in range(panels + 1)}
    joints |= {f"U{index}": [PANEL * index, DEPTH] for index in range(1, panels)}
    ends = [("L0", "U1"), (f"U{panels - 1}", f"L{panels}")]
    ends += [(f"L{index}", f"L{index + 1}") for index in range(panels)]
    ends += [(f"U{index}", f"U{index + 1}") for index in range(1, panels - 1)]
    ends += [(f"L{index}", f"U{index}") for index in range(1, panels)]
    for index in range(1, panels - 1):
        if not (without_diagonal and index == panels // 3):
            first, second = "UL" if index < panels // 2 else "LU"
            ends.append((f"{first}{index}", f"{second}{index + 1}"))
    return from_state(
        {
            "joints": joints,
            "members": {str(number): {"ends": pair} for number, pair in enumerate(ends, 1)},
            "supports": {"L0": {"kind": "pin"}, f"L{panels}": {"kind": "roller"}},
            "cases": {"dead": [{"joint": f"L{index}", "force": [0, -LOAD]} for index in range(1, panels)]},
        }
    )


class BareSolve:
    """Assembles the equilibrium matrix from ready arrays, factorises it and solves once. Nothing else."""

    def __init__(self, document: Document) -> None:
        structure = document.subject
        index = {name: number for number, name in enumerate(structure.joints)}
        self.places = np.array(list(structure.joints.values()))
        self.ends = np.array([[index[end] for end in member.ends] for member in structure.members.values()])
        pin, roller = (index[joint] for joint in structure.supports)
        self.held = np.array([2 * pin, 2 * pin + 1, 2 * roller + 1])
        self.loads = np.zeros(2 * len(index))
        self.loads[[2 * index[load.joint] + 1 for load in structure.cases["dead"]]] = LOAD

    def __call__(self) -> np.ndarray:
        start, end = self.ends.T
        spans = self.places[end] - self.places[start]
        cosines, sines = (spans / np.hypot(*spans.T)[:, None]).T
        count = len(spans)
        rows = np.concatenate([2 * start, 2 * start + 1, 2 * end, 2 * end + 1, self.held])
        columns = np.concatenate([np.tile(np.arange(count), 4), count + np.arange(3)])
        values = np.concatenate([cosines, sines, -cosines, -sines, np.ones(3)])
        return splu(sparse.csc_array((values, (rows, columns)))).solve(self.loads)[:count]
