"""New documents from the subjects' templates."""

from collections.abc import Mapping
from typing import cast

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import CannotConstruct, InputError, about
from statics_core.base.report import Severity
from statics_core.base.rounding import round_up, tidy
from statics_core.base.schema import suggestion, to_plain
from statics_core.base.units import Units
from statics_core.kit.subject import Parameter, Template
from statics_core.subjects import SUBJECTS, subject_of

from .document import Document, checked_units
from .view import View

TEMPLATES: dict[str, Template] = {
    template.name: template for subject in SUBJECTS for template in subject.templates
}
MOST_PANELS = 25_000


def default_of(parameter: Parameter, units: Units) -> float:
    """The default as it would be typed in these units, kept round."""
    factor = Units().factor_to(units, parameter.quantity)
    if parameter.quantity == "length":
        return tidy(parameter.default * {"ft": 4, "in": 48}.get(units.length, factor))
    if parameter.quantity == "force":
        return round_up(0.85 * parameter.default * factor)
    size = units.customary(parameter.quantity)[1]
    return float(f"{parameter.default * factor / size:.{2 if units.imperial else 4}g}")


def from_template(name: str, length: str = "m", force: str = "kN", **values: float | str) -> Document:
    """A document from a template such as "pratt". Values may be numbers, or texts such as "2400mm"."""
    if name not in TEMPLATES:
        raise InputError(
            f'there is no template "{name}"{suggestion(name, TEMPLATES)}; there are: {", ".join(TEMPLATES)}.'
        )
    template, units = TEMPLATES[name], checked_units(length, force)
    known = [parameter.name for parameter in template.parameters]
    for key in values.keys() - known:
        raise InputError(
            f'{name} has no parameter "{key}"{suggestion(key, known)}; it takes {", ".join(known)}.'
        )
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
    with about(parameter.name):
        value = parse_quantity(
            str(values.get(parameter.name, default_of(parameter, units))), parameter.quantity, units
        )
    if parameter.positive and value < 1e-6:
        raise InputError(f"{parameter.name} must be more than zero.")
    if parameter.quantity == "number" and (value % 1 or value > MOST_PANELS):
        raise InputError(f"{parameter.name} must be a whole number up to {MOST_PANELS:,}.")
    return int(value) if parameter.quantity == "number" else value
