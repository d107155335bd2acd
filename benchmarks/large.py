"""Time and memory for very large drawings, each in a process of its own."""

import resource
import subprocess
import sys
import time

from girders import pratt

import statics_core as sc


def measure(bars: int, without_diagonal: bool) -> None:
    document, start = pratt(bars, without_diagonal), time.perf_counter()
    result = sc.solve(document).to_dict()
    seconds = time.perf_counter() - start
    assert result["mechanisms"] == without_diagonal == ("force_plan" not in result["cases"]["dead"])
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )
    task = (
        "less a diagonal: the diagnosis" if without_diagonal else "forces, force plan and funicular as JSON"
    )
    print(f"| {bars:,} bars, {task} | {seconds:.2f} s | {megabytes:.0f} MB |")


def main() -> None:
    print("| Task | Time | Peak memory |\n|---|---:|---:|", flush=True)
    for arguments in (["100000"], ["100000", "less"], ["10000", "less"]):
        subprocess.run([sys.executable, __file__, *arguments], check=True)


if __name__ == "__main__":
    measure(int(sys.argv[1]), len(sys.argv) > 2)
