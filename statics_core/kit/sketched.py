"""A presentation whose two plans are drawn once, in stages, for the finished figure and its steps alike."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.numerals import decimals_for, fixed
from statics_core.base.report import Column, Owner, Table
from statics_core.base.units import Quantity
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch

from .interface import Presentation
from .layer import Scales, Setting
from .steps import Figures, Playback, Step, revealing

_NONE = "–"


class SketchedPresentation(Presentation):
    """`about` says what each kind of owner is, and `keys` what each role means in the legend."""

    about: Mapping[str, str] = {}
    keys: Mapping[str, str] = {}

    def __init__(self, setting: Setting, before: Presentation | None) -> None:
        self._setting, self._units = setting, setting.units
        self._scales: Scales = before.scales if before else Scales(None)  # type: ignore[attr-defined]

    @abstractmethod
    def _draw(self, layout: Sketch, plan: Sketch) -> None: ...

    @abstractmethod
    def _steps(self) -> Iterator[Step]:
        """Raises CannotConstruct if there is nothing to draw."""

    def _drawn(self, staged: bool) -> Figures:
        layout, plan = Sketch(staged), Sketch(staged)
        self._draw(layout, plan)
        return {"length": layout.figure(), "force": plan.figure()}

    @cached_property
    def figures(self) -> Figures:
        return self._drawn(staged=False)

    @cached_property
    def playback(self) -> Playback:
        return revealing([step for step in self._steps() if step.text], self._drawn(staged=True), self._asked)

    @property
    def _asked(self) -> list[Table]:
        """The tables that a worksheet leaves to be filled in."""
        return self.tables[:1]

    def _writer(self, among: Any, size: float = 1.0, digits: int = 4) -> Callable[[float], str]:
        known, chosen = np.asarray(among, dtype=float), self._setting.style.decimals
        decimals = decimals_for(float(np.abs(known[np.isfinite(known)]).max(initial=0.0)) / size, digits)
        return lambda value: (
            fixed(value / size, decimals if chosen is None else chosen) if math.isfinite(value) else _NONE
        )

    def _values(self, title: str, rows: Iterable[tuple[str, float | str | None, Quantity]]) -> Table:
        def cells(name: str, value: float | str | None, quantity: Quantity) -> tuple[str, ...]:
            unit, size = self._units.customary(quantity)
            if value is None or isinstance(value, str):
                return name, value or _NONE, ""
            return name, self._writer([value], size)(value), unit

        return Table.of(
            title,
            [Column(""), Column("Value", numeric=True), Column("Unit")],
            [cells(*row) for row in rows],
            caption=title,
        )

    def legend(self) -> list[LegendEntry]:
        return [LegendEntry(*entry) for entry in self.keys.items()]

    def describe(self, owner: Owner) -> str:
        return self.about.get(owner.kind, "")
