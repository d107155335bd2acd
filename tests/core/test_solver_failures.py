"""A numerical method that gives up is never taken for an answer."""

import os
import subprocess
import sys

import numpy as np
import pytest
import scipy.optimize
from pytest import approx
from reference import dense_statics
from trusses import build

import statics_core as sc
from statics_core.base.errors import SolverFailed
from statics_core.base.memo import forget_all
from statics_core.document.view import View
from statics_core.statics.linear_programmes import NoOptimum, minimise
from statics_core.subjects.cable import shape
from statics_core.subjects.footing import rigid
from statics_core.subjects.masonry import limits
from statics_core.subjects.masonry.vault import shapes
from statics_core.subjects.piles import cap, failure
from statics_core.subjects.structure.forming import search

GIVING_UP = [
    (1, "Iteration limit reached."),
    (4, "The problem is unbounded or infeasible."),
    (4, "(HiGHS Status 4: Solve error)"),
    (2, "(HiGHS Status 2: Model error)"),
]


@pytest.fixture
def giving(monkeypatch):
    """Makes the first so many calls of linprog end with a status and its message."""

    def give(status, message, calls=1_000_000):
        real, left = scipy.optimize.linprog, iter(range(calls))
        ending = scipy.optimize.OptimizeResult(status=status, message=message)
        forget_all()
        monkeypatch.setattr(
            scipy.optimize,
            "linprog",
            lambda *given, **named: real(*given, **named) if next(left, None) is None else ending,
        )

    return give


def test_the_real_solver_tells_infeasible_from_unbounded_and_both_from_a_bad_model():
    def verdict(rows, sides):
        return minimise(np.array([-1.0]), set(NoOptimum), "failed.", A_ub=rows, b_ub=sides)

    assert verdict([[2]], [3]).unknowns == approx([1.5])
    assert verdict([[1]], [-1]) is NoOptimum.INFEASIBLE
    assert verdict([[-1]], [1]) is NoOptimum.UNBOUNDED
    with pytest.raises(SolverFailed):
        verdict([[1e30]], [1])


@pytest.mark.parametrize("ending", GIVING_UP)
@pytest.mark.parametrize("name", ["segmental-arch", "dome", "gruber-piles"])
def test_a_failed_programme_gives_a_sentence_and_no_result(run, giving, name, ending):
    run(f"new {name} -o drawing.seileck")
    giving(*ending)
    status, output, errors = run("solve drawing.seileck --json")
    assert (status, output) == (2, "") and "it is not known whether" in errors


@pytest.mark.parametrize(
    ("name", "ending"),
    [
        ("gruber-piles", (2, "The problem is infeasible.")),
        ("segmental-arch", (3, "The problem is unbounded.")),
    ],
)
def test_a_verdict_that_cannot_be_true_is_a_failure(giving, name, ending):
    giving(*ending)
    with pytest.raises(SolverFailed):
        sc.solve(sc.from_template(name)).to_dict()


def test_another_method_is_tried_after_a_failure(giving):
    expected = sc.solve(sc.from_template("gruber-piles")).limit.factor
    giving(*GIVING_UP[1], calls=2)
    assert sc.solve(sc.from_template("gruber-piles")).limit.factor == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("module", "name", "rounds"), [(limits, "segmental-arch", 1), (failure, "gruber-piles", 0)]
)
def test_a_search_that_runs_out_of_rounds_gives_no_result(monkeypatch, module, name, rounds):
    forget_all()
    monkeypatch.setattr(module, "_MOST_ROUNDS", rounds)
    with pytest.raises(SolverFailed):
        sc.solve(sc.from_template(name)).to_dict()


def test_a_footing_whose_contact_does_not_settle_has_no_pressures(monkeypatch):
    monkeypatch.setattr(rigid, "_MOST_ROUNDS", 2)
    with pytest.raises(SolverFailed):
        rigid.plane_pressure(4 + 2j, 100, 1.2 + 0.3j)


def test_an_arch_that_does_not_settle_is_not_said_to_overlap(monkeypatch):
    monkeypatch.setattr(shapes, "_MOST_ROUNDS", 2)
    with pytest.raises(SolverFailed):
        View(sc.from_template("segmental-arch")).operate("fit-to-load", (), ())


def test_a_cable_does_not_keep_a_guess_for_its_slope(monkeypatch):
    monkeypatch.setattr(shape, "root", lambda *_: None)
    with pytest.raises(SolverFailed):
        sc.solve(sc.from_template("catenary"))


def test_piles_whose_iteration_stops_are_not_said_to_fail(monkeypatch):
    monkeypatch.setattr(cap, "_MOST_PASSES", 1)
    (finding,) = sc.solve(sc.from_template("gruber-piles")).findings([])
    assert "could not be found" in finding.text and "cannot carry" not in finding.text


def test_a_stalled_search_does_not_claim_the_least_load_path(monkeypatch):
    real = search.Search.settled
    monkeypatch.setattr(search.Search, "settled", lambda *given: real(*given) if given[-1].pulling else None)
    edit = View(sc.from_template("pratt")).operate("least-load-path", (), ())
    assert "a better shape may exist" in edit.remark


def test_an_exactly_singular_truss_is_diagnosed_whatever_lies_in_fresh_memory():
    """With small blocks, SuperLU reads memory that it has not written. Here that holds rubbish."""
    joints = {"A": (1, 3), "B": (3, 0), "C": (2, 2), "D": (0, 3), "E": (3, 2), "F": (3, 3), "G": (0, 2)}
    truss = build(joints, "EF AC CE CF AG AD DG AF BF BE DF", {"A": "pin", "B": "roller"})
    sc.save(truss, "singular.seileck")
    script = "import statics_core as sc; s = sc.solve(sc.load('singular.seileck')); print(s.mechanisms)"
    environment = {**os.environ, "MALLOC_PERTURB_": "85"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (0, str(dense_statics(truss, None)[1]))
