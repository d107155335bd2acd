"""The commands that write a document: `import`, `new` and `design`."""

import argparse
import itertools

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError, about
from statics_core.base.progress import part_of
from statics_core.base.report import Finding, Owner, Severity
from statics_core.base.text import joined
from statics_core.document import exercises
from statics_core.document.document import checked_units, record, solved
from statics_core.document.templates import TEMPLATES, default_of, from_template
from statics_core.document.view import View
from statics_core.formats import arch_lines, document_file, importing
from statics_core.formats.files import is_same_file, write_atomically
from statics_core.formats.importing import BUILDERS
from statics_core.formats.line_work import Use

from .terminal import DONE, check_document_name, read, report, say, show_progress, write_document


def import_lines(options: argparse.Namespace) -> int:
    path, subject = options.file, "section" if options.section else "vault" if options.vault else "structure"
    check_document_name(options.output)
    if options.thickness and not options.vault:
        raise InputError("--thickness is that of an arch, so it needs --vault.")
    with about(path):
        reading, use = part_of(show_progress, 0.0, 0.8), BUILDERS[subject].use
        found = importing.read_lines(path, reading, options.encoding, options.decimal, use, options.members)
        work = found.chosen(options.layer, found.blocks if options.no_blocks else options.without_block)
        if subject == "structure" and (options.space or importing.is_own_space_truss(found)):
            subject = "space truss"
        units = checked_units(options.unit or work.unit or "m", options.force_unit)
        tolerance, thickness = importing.tolerance_and_thickness(options.tolerance, options.thickness, units)
        title = "".join(filter(str.isprintable, path.stem))
        further = {"thickness": thickness} if use is Use.VAULT else {}
        document, notes = BUILDERS[subject].build(
            work, units, title, tolerance, part_of(show_progress, 0.8, 1.0), **further
        )
    if use is Use.VAULT:
        notes.append(arch_lines.assumptions(document.subject, units))
    say("\n".join([*notes, write_document(document, options.output)]))
    if not (options.unit or work.unit):
        work.warnings.append("the file names no unit, so metres are taken; --unit says otherwise.")
    faults = solved(document).findings([]) if options.section else []
    return report(path, [*(Finding(Severity.WARNING, text, key="import") for text in work.warnings), *faults])


def new(options: argparse.Namespace) -> int:
    if options.list:
        units = checked_units(options.unit, options.force_unit)
        width = 2 + max(len(str(template.title)) for template in TEMPLATES.values())
        for name, template in TEMPLATES.items():
            defaults = " ".join(
                f"{parameter.name}={default_of(parameter, units):g}" for parameter in template.parameters
            )
            print(f"{name:{2 + max(map(len, TEMPLATES))}}{template.title!s:{width}}{defaults}")
        return DONE
    if options.template is None or options.output is None:
        raise InputError("new needs a template and -o OUT; `seileck new --list` names the templates.")
    check_document_name(options.output)
    for word in options.values:
        if "=" not in word or word.startswith(("name=", "length=", "force=")):
            raise InputError(f'"{word}" is no parameter; write them like span=14, and units with --unit.')
    values = dict(word.split("=", 1) for word in options.values)
    document = from_template(options.template, options.unit, options.force_unit, **values)
    if options.practice:
        document = exercises.practising(View(document))
    print(write_document(document, options.output))
    return DONE


def design(options: argparse.Namespace) -> int:
    document = read(options.file)
    with about(options.file):
        solution = solved(document)
        case = options.case or next(iter(getattr(solution, "cases", ())), None)
        view = View(document, case, solution=solution)
        if options.operation not in view.operations:
            known = f"choose {joined(view.operations, 20)}" if view.operations else "it has none"
            raise InputError(f'this drawing has no operation "{options.operation}"; {known}.')
        selection = [
            Owner(kind, name)
            for kind, names in (("bar", options.bars), ("joint", options.joints))
            for name in names
        ]
        for owner in itertools.filterfalse(view.can_select, selection):
            raise InputError(f"there is no {owner.kind} {owner.name}.")
        wanted = view.operations[options.operation].values
        if len(options.values) != len(wanted):
            labels = joined(f"the {str(value.label).lower()}" for value in wanted)
            raise InputError(f"{options.operation} takes {labels or 'no value'}.")
        values = [
            parse_quantity(text, value.quantity, document.units)
            for text, value in zip(options.values, wanted, strict=True)
        ]
        edit = view.operate(options.operation, selection, values, show_progress)
    check_document_name(options.output)
    result = record(document, edit.result, edit.name)
    if is_same_file(options.output, options.file):
        write_atomically(options.output, document_file.storable(result))
        say(f"{edit.remark} Wrote {options.output}.".strip())
    else:
        say(f"{edit.remark} {write_document(result, options.output)}".strip())
    return DONE
