"""A drag frame of each subject at textbook size, and the envelope of a long truss."""

from girders import BareSolve, pratt
from timing import timed_ms
from window import drag_frame

import statics_core as sc
from statics_core.base.memo import forget_all

# Template, and the mark that is dragged.
DRAGS = (
    ("king-post", "joint", "C"),
    ("resultant", "force", "2"),
    ("culmann", "force", "1"),
    ("three-points", "through", "2"),
    ("simple-beam", "applied-load", "1"),
    ("gerber-beam", "joint", "C"),
    ("elastic-line", "applied-load", "1"),
    ("three-hinged-arch", "joint", "B"),
    ("three-hinged-frame", "joint", "B"),
    ("cable", "sag", ""),
    ("cableway", "length", ""),
    ("t-section", "corner", "0/3"),
    ("moving-beam", "train", ""),
    ("moving-truss", "train", ""),
    ("cross-braced", "joint", "D"),
    ("continuous-beam", "joint", "B"),
    ("portal", "joint", "C"),
    ("arch-on-piers", "through", "2"),
    ("retaining-wall", "corner", "3"),
    ("dome", "profile", "3"),
    ("schwedler-dome", "joint", "B1"),
    ("wrench", "force", "1"),
    ("gruber-piles", "cap-load", "1"),
    ("strip-footing", "column", "2"),
    ("suspension-bridge", "line-load", "1"),
)
AXLES = [(1.7 * number + 0.9 * (number // 4), 80 + 7 * (number % 5)) for number in range(20)]


def envelope() -> str:
    document = pratt(1_000)
    path = [joint for joint in document.subject.joints if joint.startswith("L")]
    document, bare = sc.set_moving(document, path, AXLES, 30), BareSolve(document)

    def ours() -> None:
        forget_all()
        assert len(sc.solve(document).train.to_dict()["members"]) == len(document.subject.members)

    bare_ms, our_ms = timed_ms(bare, ours, rounds=7)
    bars = len(document.subject.members)
    return (
        f"Envelope of {bars:,} bars under {len(AXLES)} axles: {our_ms:.0f} "
        f"ms, {our_ms / bare_ms:.0f} times a bare LU."
    )


def larger() -> list[tuple[str, sc.Document, str, str]]:
    return [
        ("Pratt girder of 101 bars", pratt(100), "joint", "U5"),
        ("Pratt girder of 101 bars", pratt(100), "point", "25"),
        ("Vault of 200 voussoirs", sc.from_template("segmental-arch", voussoirs=200), "through", "2"),
    ]


def main() -> None:
    print(envelope(), "\n\n| Drawing | Dragged | Frame | Against the king post |\n|---|---|---:|---:|")
    drags = [*((f"`{name}`", sc.from_template(name), *grip) for name, *grip in DRAGS), *larger()]
    frames = [
        drag_frame(document, kind, mark, 1 - 1j * (kind in ("sag", "through", "corner")))
        for _, document, kind, mark in drags
    ]
    for (title, _, kind, _), spent in zip(drags, frames, strict=True):
        print(f"| {title} | {kind.replace('-', ' ')} | {spent:.1f} ms | {spent / frames[0]:.1f} |")
