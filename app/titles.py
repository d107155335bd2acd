"""The titles of subjects and of templates' parameters, while not all of them declare one."""

# TRANSITION: this module goes; its callers then read `subject.title` and `parameter.label`.

from statics_core.base.text import Message
from statics_core.kit.subject import Parameter, Subject


def subject_title(subject: Subject) -> Message:
    return subject.title or Message(subject.name.capitalize())  # TRANSITION


def parameter_label(parameter: Parameter) -> Message:
    return parameter.label or Message(parameter.name.capitalize())  # TRANSITION
