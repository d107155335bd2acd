"""New documents from the subjects' templates."""

from collections.abc import Mapping
from typing import cast

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import CannotConstruct, InputError, about
from statics_core.base.report import Severity
from statics_core.base.rounding import round_up, tidy
from statics_core.base.schema import did_you_mean, to_plain
from statics_core.base.text import _, paragraph
from statics_core.base.units import Units
from statics_core.kit.subject import Parameter, Template
from statics_core.subjects import SUBJECTS, subject_of

from .document import Document, checked_units
from .view import View

TEMPLATES: dict[str, Template] = {
    template.name: template for subject in SUBJECTS for template in subject.templates
}
MOST_PANELS = 25_000
_LEAST_POSITIVE = 1e-6
# A metre of a template becomes four feet, so that spans and depths stay round.
_PER_METRE = {"ft": 4, "in": 48}
# A default force is rounded up from this share of itself, so that it may also become a little smaller.
_ROUNDED_FROM = 0.85


def default_of(parameter: Parameter, units: Units) -> float:
    """The default as it would be typed in these units, kept round."""
    factor = Units().factor_to(units, parameter.quantity)
    if parameter.quantity == "length":
        return tidy(parameter.default * _PER_METRE.get(units.length, factor))
    if parameter.quantity == "force":
        return round_up(_ROUNDED_FROM * parameter.default * factor)
    size = units.customary(parameter.quantity)[1]
    return float(f"{parameter.default * factor / size:.{2 if units.imperial else 4}g}")  # untranslated


def from_template(name: str, length: str | float = "m", force: str = "kN", **values: float | str) -> Document:
    """A document from a template such as "pratt". Values may be numbers, or texts such as "2400mm".

    `length` and `force` name the units. A number for `length` is the length of a footing, in metres.
    """
    if not isinstance(length, str):
        return from_values(name, checked_units("m", force), {**values, "length": length})
    return from_values(name, checked_units(length, force), values)


def from_values(name: str, units: Units, values: Mapping[str, float | str]) -> Document:
    """A document from a template, with these values for its parameters and the defaults for the rest."""
    if name not in TEMPLATES:
        missing = _("There is no template “{name}”.", name=name)
        choices = _("There are: {templates}.", templates=", ".join(TEMPLATES))
        raise InputError(paragraph(missing, did_you_mean(name, TEMPLATES), choices))
    template = TEMPLATES[name]
    known = [parameter.name for parameter in template.parameters]
    for key in values.keys() - known:
        missing = _("The template “{name}” has no parameter “{key}”.", name=name, key=key)
        choices = _("It takes: {parameters}.", parameters=", ".join(known)) if known else ""
        raise InputError(paragraph(missing, did_you_mean(key, known), choices))
    built = template.build(
        **{parameter.name: _value(parameter, values, units) for parameter in template.parameters}
    )
    document = Document(subject_of(built).read(to_plain(built)), str(template.title), units)
    return _showing(document, template.show) if template.show else document


def _showing(document: Document, construction: str) -> Document:
    """The document with the construction chosen, unless that refuses it, as it may a very long beam."""
    try:
        shown = cast(Document, View(document).construct(construction).result)
        findings = View(shown).report.findings
    except CannotConstruct:
        return document
    return document if any(finding.severity is Severity.FAULT for finding in findings) else shown


def _value(parameter: Parameter, values: Mapping[str, float | str], units: Units) -> float:
    """The value that was given for a parameter, or else its default, checked and in these units."""
    label = str(parameter.label)
    with about(label):
        value = parse_quantity(
            str(values.get(parameter.name, default_of(parameter, units))), parameter.quantity, units
        )
    if parameter.positive and value < _LEAST_POSITIVE:
        raise InputError(_("“{field}” must be greater than zero.", field=label))
    if parameter.quantity == "number" and (value % 1 or value > MOST_PANELS):
        raise InputError(_("“{field}” must be a whole number up to {most}.", field=label, most=MOST_PANELS))
    return int(value) if parameter.quantity == "number" else value
