"""The step with which every construction of a pile group begins."""

from statics_core.base.text import _
from statics_core.kit.steps import Step


def task_step() -> Step:
    """The first step, which shows the bare group as `PileDrawing.draw_task` draws it."""
    return Step(_("The task"), _("Find the force in each pile under the rigid cap."), ("task",))
