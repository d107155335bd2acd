"""What a look at one load case, or a table of extremes, does not cover. Plane and space share it."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import percent
from statics_core.base.report import Finding, Severity
from statics_core.base.text import joined
from statics_core.base.units import listed

from ..analysis.checks import BarChecks
from ..model.structure import Framework


class Checked(Protocol):
    """A solved load case."""

    name: str

    @property
    def equilibrium(self) -> object | None: ...

    @property
    def checks(self) -> BarChecks: ...


def governing_cases(framework: Framework) -> list[str]:
    """Those that extremes are taken over: the combinations or, if there are none, the load cases."""
    return list(framework.combinations or framework.cases)


def left_out_of_extremes(framework: Framework, has_train: bool = False) -> list[Finding]:
    """Warn of the loads that play no part in the table of extremes, if there is such a table."""
    if len(framework.cases) + len(framework.combinations) < 2:
        return []
    combined = {case for factors in framework.combinations.values() for case in factors if factors[case]}
    unused = [case for case, loads in framework.cases.items() if loads and case not in combined]
    warnings = []
    if framework.combinations and unused:
        cause = "it is in no combination" if len(unused) == 1 else "they are in no combination"
        warnings.append(f"The extremes leave out {listed('load case', unused)}: {cause}.")
    if has_train:
        warnings.append("The extremes leave out the moving load, which has an envelope of its own.")
    return [Finding(Severity.WARNING, text) for text in warnings]


def uncarried(cases: Iterable[Checked]) -> list[Finding]:
    """Warn of the cases that are missing from the extremes because they have no forces."""
    names = [case.name for case in cases if case.equilibrium is None]
    if not names:
        return []
    text = f"The extremes leave out {listed('load case', names)}, which cannot be carried."
    return [Finding(Severity.WARNING, text)]


def greatest_utilisation(cases: Iterable[Checked], bars: int) -> Numbers:
    """For each bar, over those of the cases that are carried."""
    carried = (case.checks.utilisation for case in cases if case.equilibrium)
    return np.asarray(np.fmax.reduce([np.full(bars, np.nan), *carried]))


def overloaded_cases(cases: Sequence[Checked]) -> list[Finding]:
    """Warn in one sentence of all these cases in which some bar fails the sketch check."""
    greatest = {
        case.name: np.fmax.reduce(case.checks.utilisation, initial=0.0) for case in cases if case.equilibrium
    }
    overloaded = [f"{name} (up to {percent(used)})" for name, used in greatest.items() if used > 1]
    if not overloaded:
        return []
    return [Finding(Severity.WARNING, f"The sketch check is over 100 % in {joined(overloaded, 6)}.")]
