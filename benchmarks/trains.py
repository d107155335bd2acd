"""Time and memory for the envelope of a long truss under a moving load, and for a frame's buckling factor."""

import tempfile
from pathlib import Path

from timing import measured, timed_ms

import statics_core as sc
from statics_core.base.memo import forget_all
from statics_core.subjects.structure.analysis.buckling import buckling


def main() -> None:
    print("| Panels of `moving-truss` | `solve --json` |\n|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        drawing = str(Path(folder, "bridge.seileck"))
        for panels in (625, 2500, 10_000):
            sc.save(sc.from_template("moving-truss", panels=panels, span=4 * panels), drawing)
            print(f"| {panels:,} | {measured('solve', drawing, '--json')} |", flush=True)
    print("\n| Beams of `storey-frame` | Solving | Buckling factor |\n|---:|---:|---:|")
    for size in (1, 4, 12, 30):
        frame = sc.from_template("storey-frame", bays=size, storeys=size)

        def solve(frame=frame):
            forget_all()
            return sc.solve(frame).load_case(None)

        case = solve()
        solving, search = timed_ms(
            solve, lambda case=case: buckling(case.statics, case.equilibrium), rounds=5
        )
        print(f"| {len(frame.subject.members):,} | {solving:.1f} ms | {search:.1f} ms |", flush=True)
