"""What a look at one load case, or a table of extremes, does not cover. Plane and space share it."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import percent
from statics_core.base.report import Finding, warning
from statics_core.base.text import _, joined, ngettext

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
    """The load cases that extremes are taken over: the combinations, if there are any."""
    return list(framework.combinations or framework.cases)


def left_out_of_extremes(framework: Framework, has_train: bool = False) -> list[Finding]:
    """Warn of the loads that play no part in the table of extremes, if there is such a table."""
    if len(framework.cases) + len(framework.combinations) < 2:
        return []
    combined = {case for factors in framework.combinations.values() for case in factors if factors[case]}
    unused = [case for case, loads in framework.cases.items() if loads and case not in combined]
    warnings = []
    if framework.combinations and unused:
        text = ngettext(
            "The extremes leave out load case {cases}: it is in no combination.",
            "The extremes leave out load cases {cases}: they are in no combination.",
            len(unused),
            cases=joined(unused),
        )
        warnings.append(warning("uncombined", text))
    if has_train:
        text = _("The extremes leave out the moving load, which has an envelope of its own.")
        warnings.append(warning("train-left-out", text))
    return warnings


def uncarried(cases: Iterable[Checked]) -> list[Finding]:
    """Warn of the cases that are missing from the extremes because they have no forces."""
    names = [case.name for case in cases if case.equilibrium is None]
    if not names:
        return []
    text = ngettext(
        "The extremes leave out load case {cases}, which cannot be carried.",
        "The extremes leave out load cases {cases}, which cannot be carried.",
        len(names),
        cases=joined(names),
    )
    return [warning("uncarried", text)]


def greatest_utilisation(cases: Iterable[Checked], bars: int) -> Numbers:
    """Each bar's greatest utilisation over those of the cases that are carried."""
    carried = (case.checks.utilisation for case in cases if case.equilibrium)
    return np.asarray(np.fmax.reduce([np.full(bars, np.nan), *carried]))


def overloaded_cases(cases: Sequence[Checked]) -> list[Finding]:
    """Warn in one sentence of all these cases in which some bar fails the sketch check."""
    greatest = {
        case.name: np.fmax.reduce(case.checks.utilisation, initial=0.0) for case in cases if case.equilibrium
    }
    overloaded = [
        _("{case} (up to {most})", case=name, most=percent(used))
        for name, used in greatest.items()
        if used > 1
    ]
    if not overloaded:
        return []
    return [
        warning(
            "overloaded-elsewhere",
            _("The sketch check is over 100 % in {cases}.", cases=joined(overloaded, 6)),
        )
    ]
