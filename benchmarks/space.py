"""Large space trusses and pile groups, each against a yardstick taken in the same run."""

import itertools
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from timing import timed_ms
from window import drag_frame

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.document.document import from_state, to_state


def double_layer_grid(bays: int) -> sc.Document:
    """A square-on-square roof, pinned all round: 8·bays² bars, a quarter of them redundant."""
    upper = list(itertools.product(range(bays + 1), repeat=2))
    lower = list(itertools.product(range(bays), repeat=2))
    joints = {f"U{x} {y}": [2.0 * x, 2.0 * y, 1.5] for x, y in upper} | {
        f"L{x} {y}": [2.0 * x + 1, 2.0 * y + 1, 0.0] for x, y in lower
    }
    ends = [
        (f"{layer}{x} {y}", f"{layer}{x + on} {y + 1 - on}")
        for layer in "UL"
        for x, y in upper
        for on in (0, 1)
    ]
    ends += [
        (f"L{x} {y}", f"U{x + right} {y + back}") for x, y in lower for right in (0, 1) for back in (0, 1)
    ]
    return from_state(
        {
            "joints": joints,
            "members": {
                str(number): {"ends": pair} for number, pair in enumerate(ends) if joints.keys() >= set(pair)
            },
            "supports": {f"U{x} {y}": {"kind": "pin"} for x, y in upper if {x, y} & {0, bays}},
            "cases": {"dead": [{"joint": f"U{x} {y}", "force": [0, 0, -10]} for x, y in upper]},
        }
    )


def bare_solve(document: sc.Document) -> Callable[[], np.ndarray]:
    """The yardstick: a function that finds the bar forces by one sparse factorisation, and no more."""
    truss = document.subject
    index = {name: number for number, name in enumerate(truss.joints)}
    places = np.array(list(truss.joints.values()))
    ends = np.array([[index[end] for end in bar.ends] for bar in truss.members.values()])
    free = np.repeat([name not in truss.supports for name in index], 3)
    loads = np.zeros(places.shape)
    for load in truss.cases["dead"]:
        loads[index[load.joint]] = load.force

    def solve() -> np.ndarray:
        spans = places[ends[:, 1]] - places[ends[:, 0]]
        lengths = np.linalg.norm(spans, axis=1)
        entries = (np.hstack([-spans, spans]) / lengths[:, None]).ravel()
        rows = (3 * ends[:, :, None] + np.arange(3)).ravel()
        matrix = sparse.csr_array((entries, (rows, np.repeat(np.arange(len(ends)), 6))))[free]
        return (
            matrix.T
            @ splu(sparse.csc_array((matrix / lengths) @ matrix.T)).solve(loads.ravel()[free])
            / lengths
        )

    return solve


def truss(title: str, document: sc.Document) -> str:
    """The table's row for solving a truss, against the bare factorisation."""

    def ours() -> list[float]:
        forget_all()
        return list(sc.solve(document).forces("dead").values())

    bare = bare_solve(document)
    assert np.allclose(bare(), ours(), atol=1e-4 * np.abs(ours()).max())
    bare_ms, our_ms = timed_ms(bare, ours, rounds=7)
    return (
        f"| {title} of {len(document.subject.members):,} bars, solved | {our_ms:.0f} ms | "
        f"{our_ms / bare_ms:.1f} × a bare LU |"
    )


def piles(title: str, lateral: dict) -> str:
    """The table's row for 200 piles with curved laws and these lateral keys, against linear piles."""
    state = to_state(sc.from_template("space-piles", columns=20, rows=10, load=120_000, thrust=600))
    for number, pile in enumerate(state["pile_group"]["piles"]):
        pile["law"] = [[settlement, force * (0.8 + number / 500)] for settlement, force in pile["law"]]
        del pile["lateral_law"]
        pile |= lateral
    curved = from_state(state)
    for pile in state["pile_group"]["piles"]:
        del pile["law"]
        pile.pop("lateral_law", None)
        pile |= {"stiffness": 1e5, "lateral_stiffness": 5e3}
    linear = from_state(state)
    assert sc.solve(curved).to_dict()["pile_group"]["residuals"][1] > 0
    linear_ms, our_ms = timed_ms(
        lambda: sc.solve(linear).to_dict(), lambda: sc.solve(curved).to_dict(), rounds=30
    )
    return (
        f"| 200 piles, each with its own curve, {title} | {our_ms:.0f} ms | {our_ms / linear_ms:.1f} × the "
        "linear group |"
    )


def main() -> None:
    print("| Task | Time | Ratio |\n|---|---:|---|")
    print(truss("Double-layer grid", double_layer_grid(36)))
    print(truss("Tower", sc.from_template("tower", storeys=840, width=60, top=30, height=1680)))
    print(piles("free sideways", {}))
    print(piles("linear sideways", {"lateral_stiffness": 5e3}))
    print(piles("curved sideways too", {"lateral_law": [[0.005, 25], [0.02, 60]]}))
    king_post = drag_frame(sc.from_template("king-post"), "joint", "C")
    orbit = drag_frame(sc.from_template("schwedler-dome", sides=36, storeys=19), "orbit", "")
    print(
        f"| Dome of 2,052 bars, a frame of orbiting | {orbit:.1f} ms | {orbit / king_post:.1f} × a king "
        "post's frame |"
    )
