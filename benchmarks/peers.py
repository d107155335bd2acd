"""Moving a joint of a Pratt girder and getting all forces, in Seileck and in three other programs."""

import itertools
from importlib import metadata

import numpy as np
from girders import DEPTH, LOAD, PANEL, BareSolve, pratt
from timing import timed_ms

import statics_core as sc

MOVED = "U5"
PEERS = ("compas_ags", "anastruct", "openseespy")


class Seileck:
    def __init__(self, document: sc.Document) -> None:
        self._document = document

    def __call__(self, height: float) -> list[float]:
        solution = sc.solve(sc.move_joint(self._document, MOVED, (5 * PANEL, height)))
        self.plan = solution.force_plan()
        return list(solution.forces().values())


class CompasAgs:
    """Both diagrams are built once. A move updates the force densities and then the force diagram."""

    def __init__(self, document: sc.Document) -> None:
        from compas_ags.diagrams import ForceDiagram, FormDiagram, FormGraph

        truss = document.subject
        joints = {name: (*place, 0.0) for name, place in truss.joints.items()}
        bars = [[joints[end] for end in member.ends] for member in truss.members.values()]
        pin, roller = (joints[name] for name in truss.supports)
        loads = [[joints[load.joint], (joints[load.joint][0], -1.0, 0.0)] for load in truss.cases["dead"]]
        reactions = [[pin, (-1.0, 0.0, 0.0)], [pin, (0.0, -1.0, 0.0)], [roller, (roller[0], -1.0, 0.0)]]
        self._form = form = FormDiagram.from_graph(FormGraph.from_lines(bars + loads + reactions))
        self._force = ForceDiagram.from_formdiagram(form)
        vertices = {tuple(form.vertex_coordinates(vertex)): vertex for vertex in form.vertices()}
        edges = {frozenset(edge): edge for edge in form.edges()}
        self._bars, loaded = (
            [edges[frozenset(vertices[end] for end in line)] for line in lines] for lines in (bars, loads)
        )
        for edge in loaded:
            form.edge_force(edge, LOAD)
        self._moved = vertices[joints[MOVED]]

    def __call__(self, height: float) -> list[float]:
        from compas_ags.ags import force_update_from_form, form_update_q_from_qind

        self._form.vertex_attribute(self._moved, "y", height)
        form_update_q_from_qind(self._form)
        force_update_from_form(self._force, self._form)
        return self._form.edges_attribute("f", keys=self._bars)


class Rebuilding:
    """A program that has no way to move a joint, and so gets the model anew."""

    def __init__(self, document: sc.Document) -> None:
        self._truss = document.subject
        self._tags = {name: tag for tag, name in enumerate(self._truss.joints, 1)}
        self._ends = [[self._tags[end] for end in member.ends] for member in self._truss.members.values()]

    def _joints(self, height: float) -> dict[str, tuple[float, float]]:
        return {**self._truss.joints, MOVED: (5 * PANEL, height)}


class OpenSees(Rebuilding):
    def __call__(self, height: float) -> list[float]:
        import openseespy.opensees as ops

        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        for tag, place in enumerate(self._joints(height).values(), 1):
            ops.node(tag, *place)
        for joint, support in self._truss.supports.items():
            ops.fix(self._tags[joint], int(support.kind == "pin"), 1)
        ops.uniaxialMaterial("Elastic", 1, 1e6)
        for tag, ends in enumerate(self._ends, 1):
            ops.element("Truss", tag, *ends, 1.0, 1)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for load in self._truss.cases["dead"]:
            ops.load(self._tags[load.joint], *load.force)
        ops.system("BandSPD")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.integrator("LoadControl", 1.0)
        ops.algorithm("Linear")
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        return [ops.basicForce(tag)[0] for tag in range(1, len(self._ends) + 1)]


class Anastruct(Rebuilding):
    def __call__(self, height: float) -> list[float]:
        from anastruct import SystemElements

        system, joints = SystemElements(), self._joints(height)
        bars = [
            system.add_truss_element([joints[end] for end in member.ends])
            for member in self._truss.members.values()
        ]
        pin, roller = (system.find_node_id(joints[name]) for name in self._truss.supports)
        system.add_support_hinged(pin)
        system.add_support_roll(roller)
        for load in self._truss.cases["dead"]:
            system.point_load(system.find_node_id(joints[load.joint]), Fy=load.force[1])
        system.solve()
        return [system.get_element_results(bar)["Nmax"] for bar in bars]


# Each other program, with the largest girder that it is given.
_PEERS = {"OpenSees": (OpenSees, 10_000), "compas_ags": (CompasAgs, 1_000), "anastruct": (Anastruct, 1_000)}


def rows(size: int, with_peers: bool) -> None:
    document, heights = pratt(size), itertools.cycle(np.linspace(DEPTH, DEPTH + 1, 17).tolist())
    ours, bars = Seileck(document), f"{len(document.subject.members):,}"

    def report(name: str, other: object, error: float, rounds: int, judge: object) -> None:
        # Several turns of ours to one of theirs, since a slow peer leaves the processor's caches cold.
        turns = 1 if rounds > 50 else 5
        their_ms, our_ms = timed_ms(
            other, lambda: [ours(next(heights)) for _ in range(turns)], rounds=rounds, warm_up=1
        )
        ratio = their_ms / (our_ms / turns)
        print(
            f"| {bars} | {name} | {their_ms:.4g} ms | {our_ms / turns:.3g} ms | {judge(ratio)} | "
            f"{error:.0e} |",
            flush=True,
        )

    def error_of(forces: list[float], height: float) -> float:
        error = float(np.abs(np.subtract(forces, mine := ours(height))).max() / np.abs(mine).max())
        assert error < 1e-3, f"the answers differ by {error:.1e} of the largest force"
        return error

    bare = BareSolve(document)
    report("Bare LU", bare, error_of(bare(), DEPTH), 100, lambda ratio: f"{1 / ratio:.1f} times as long")
    for name, (kind, largest) in _PEERS.items() if with_peers else ():
        if size <= largest:
            peer = kind(document)
            report(
                name,
                lambda peer=peer: peer(next(heights)),
                error_of(peer(DEPTH + 0.5), DEPTH + 0.5),
                60 if kind is OpenSees else 10 if size < 1_000 else 3,
                lambda ratio: f"{ratio:,.{ratio < 20:d}f} times as fast",
            )


def main() -> None:
    try:
        print(", ".join(f"{name} {metadata.version(name)}" for name in PEERS), "\n")
        with_peers = True
    except metadata.PackageNotFoundError:
        print('The other programs are left out; pip install ".[peers]" adds them.\n')
        with_peers = False
    print(
        "| Bars | Against | Its time | Seileck | Seileck is | Forces differ by "
        "|\n|---:|---|---:|---:|---|---:|"
    )
    for size in (100, 1_000, 10_000):
        rows(size, with_peers)
