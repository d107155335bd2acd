"""A truss as an exercise: hiding its answer, and marking forces that are handed in."""

import dataclasses
from collections.abc import Mapping

from statics_core.base.errors import InputError
from statics_core.base.text import _
from statics_core.kit.attempt import Attempt
from statics_core.kit.practice import Practice
from statics_core.subjects.structure.editing.frame import choosing

from .document import Document, set_sheet, with_subject
from .view import View


def can_be_practised(view: View) -> bool:
    return "force-plan" in view.constructions


def practising(view: View) -> Document:
    """The document in practice mode, which hides the answer."""
    if not can_be_practised(view):
        raise InputError(_("Practice and marking are for trusses, which have only bars."))
    if not view.case:
        raise InputError(_("There is nothing to practise on yet: the truss needs supports and a load."))
    return view.with_subject(choosing(view.document.subject, method="practice"))


def as_exercise(view: View) -> Document:
    """The document for handing out: in practice mode, with no attempt, and no history to show the answer."""
    document = practising(view)
    attempts = document.subject.constructions.attempts.items()
    kept = {
        case: blank
        for case, attempt in attempts
        if (blank := Attempt(tolerance=attempt.tolerance)) != Attempt()
    }
    exercise = with_subject(set_sheet(document, pages="results"), choosing(document.subject, attempts=kept))
    return dataclasses.replace(exercise, history=None)


def practice_of(view: View) -> Practice:
    """The view's practice, or an InputError if it is not in practice mode."""
    if (practice := view.practice) is None:
        raise InputError(_("This is for practice mode. Switch it on under Study."))
    return practice


def marked(view: View, forces: Mapping[str, float], tolerance: float | None) -> View:
    """A view in practice mode with these forces as its whole attempt. `tolerance` is in per cent."""
    practice = practice_of(view)
    attempt = Attempt(forces=dict(forces), tolerance=practice.attempt.tolerance, shows="answer")
    attempt = attempt if tolerance is None else attempt.tolerating(tolerance)
    return View(view.with_subject(practice.storing(attempt)), view.case)
