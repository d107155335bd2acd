"""The two plans while a construction is drawn on them."""

from statics_core.base.geometry import Numbers
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.sketch import Sketch

from .steps import Figures


class Canvas:
    """A sketch for each plan. A `staged` one keeps apart what each step of the construction adds."""

    def __init__(self, staged: bool = False) -> None:
        self.layout = Sketch(staged)
        self.plan = Sketch(staged)
        # The lines of a drawing in space, as batches of a role and segments (n, 2, 3).
        self.solid: list[tuple[str, Numbers]] = []
        self._whole: Figures = {}

    def put(self, measure: Measure, figure: Figure) -> None:
        """Lay a finished figure under a plan's sketch. A large drawing is quicker made in whole batches."""
        self._whole[measure] = figure

    def figures(self) -> Figures:
        figures: Figures = {"length": self.layout.figure(), "force": self.plan.figure()}
        for measure, whole in self._whole.items():
            sketched = figures[measure]
            figures[measure] = sketched.over(whole) if sketched.marks or sketched.label_sources else whole
        return figures
