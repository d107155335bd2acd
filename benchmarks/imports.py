"""How time and memory grow with the size of an imported file."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from girders import pratt

SIZES = (12_500, 50_000, 199_000)


def write_files(bars: int, folder: Path) -> list[Path]:
    structure = pratt(bars).subject
    lines = [
        (*structure.joints[bar.ends[0]], *structure.joints[bar.ends[1]]) for bar in structure.members.values()
    ]
    entities = "".join("0\nLINE\n8\n0\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n".format(*line) for line in lines)
    table, drawing = folder / f"{bars}.csv", folder / f"{bars}.dxf"
    table.write_text("x1,y1,x2,y2\n" + "".join("{},{},{},{}\n".format(*line) for line in lines))
    drawing.write_text(f"0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n")
    return [table, drawing]


def measure(path: Path) -> tuple[float, float]:
    """Seconds and peak megabytes of the whole command."""
    start = time.perf_counter()
    command = [
        sys.executable,
        "-m",
        "seileck",
        "import",
        path,
        "--unit",
        "m",
        "-o",
        path.with_suffix(".seileck"),
    ]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # In a process of their own, because a child's peak memory starts from that of its parent.
        subprocess.run([sys.executable, __file__, folder], check=True)
        print("| Bars | CSV | DXF |\n|---:|---:|---:|")
        for bars in SIZES:
            results = (measure(Path(folder, f"{bars}.{suffix}")) for suffix in ("csv", "dxf"))
            print(
                f"| {bars:,} | "
                + " | ".join(f"{seconds:.1f} s, {peak:.0f} MB" for seconds, peak in results)
                + " |"
            )


if __name__ == "__main__":
    for size in SIZES:
        write_files(size, Path(sys.argv[1]))
