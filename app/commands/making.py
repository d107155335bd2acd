"""The commands that write a document: `import`, `new` and `design`."""

import argparse
import contextlib
import itertools
from collections.abc import Iterator
from typing import get_args

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError, about
from statics_core.base.progress import part_of
from statics_core.base.report import Owner, warning
from statics_core.base.text import N_, Message, _, joined, ngettext, paragraph
from statics_core.base.units import ForceUnit, LengthUnit
from statics_core.document import exercises
from statics_core.document.document import checked_units, record, solved
from statics_core.document.templates import TEMPLATES, default_of, from_values
from statics_core.document.view import View
from statics_core.formats import arch_lines, document_file, importing
from statics_core.formats.csv_import import JointsWanted, MembersWanted
from statics_core.formats.files import is_same_file, write_atomically
from statics_core.formats.importing import BUILDERS
from statics_core.formats.line_work import Use

from .terminal import DONE, check_document_name, read, report, say, show_progress, write_document

# The window has a field or a question for what these errors lack. The command line has an option.
_OPTION_FOR: dict[type[InputError], Message] = {
    MembersWanted: N_(
        "A second file is named with --members, an arch with --vault and a section with --section."
    ),
    JointsWanted: N_("The table of members is named with --members."),
    arch_lines.ThicknessWanted: N_("The option for that is --thickness."),
}
_NO_SUCH = {"bar": N_("There is no bar {name}."), "joint": N_("There is no joint {name}.")}


@contextlib.contextmanager
def _naming_options() -> Iterator[None]:
    """Add to an error the option that would supply what it asks for."""
    try:
        yield
    except tuple(_OPTION_FOR) as error:
        raise InputError(paragraph(error.args[0], _OPTION_FOR[type(error)]())) from None


def import_lines(options: argparse.Namespace) -> int:
    """Make a document of the lines in a drawing or a table."""
    path = options.file
    subject = "section" if options.section else "vault" if options.vault else "structure"
    check_document_name(options.output)
    if options.thickness and not options.vault:
        raise InputError(_("The option --thickness is for an arch, so it needs --vault."))
    with about(path), _naming_options():
        reading = part_of(show_progress, 0.0, 0.8)
        use = BUILDERS[subject].use
        found = importing.read_lines(path, reading, options.encoding, options.decimal, use, options.members)
        work = found.chosen(options.layer, found.blocks if options.no_blocks else options.without_block)
        if subject == "structure" and (options.space or importing.is_own_space_truss(found)):
            subject = "space truss"  # untranslated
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
    if subject == "structure" and work.is_in_space:
        work.warn(_("The option --space makes a space truss."))
    if not (options.unit or work.unit):
        work.warn(_("The file names no unit, so metres are taken. Give another with --unit."))
    faults = solved(document).findings([]) if options.section else []
    return report(path, [*(warning("import", text) for text in work.warnings), *faults])


def new(options: argparse.Namespace) -> int:
    """Make a document from a template, or list the templates."""
    if options.list:
        units = checked_units(options.unit, options.force_unit)
        name_width = 2 + max(map(len, TEMPLATES))
        title_width = 2 + max(len(str(template.title)) for template in TEMPLATES.values())
        for name, template in TEMPLATES.items():
            defaults = " ".join(
                f"{parameter.name}={default_of(parameter, units):g}"  # untranslated: as it is typed
                for parameter in template.parameters
            )
            print(name.ljust(name_width) + str(template.title).ljust(title_width) + defaults)
        return DONE
    if options.template is None or options.output is None:
        raise InputError(
            _("The command needs a template and -o OUT. `seileck new --list` names the templates.")
        )
    check_document_name(options.output)
    for word in options.values:
        if "=" not in word or _is_unit(word):
            raise InputError(
                _(
                    "“{word}” is no parameter. Write parameters like span=14, and give units with --unit.",
                    word=word,
                )
            )
    values = dict(word.split("=", 1) for word in options.values)
    document = from_values(options.template, checked_units(options.unit, options.force_unit), values)
    if options.practice:
        document = exercises.practising(View(document))
    print(write_document(document, options.output))
    return DONE


def _is_unit(word: str) -> bool:
    """Whether a word such as length=ft tries to set a unit."""
    return word.partition("=")[2] in (*get_args(LengthUnit), *get_args(ForceUnit))


def design(options: argparse.Namespace) -> int:
    """Carry out one operation of a drawing, such as form finding, and write the result."""
    document = read(options.file)
    with about(options.file):
        solution = solved(document)
        case = options.case or next(iter(getattr(solution, "cases", ())), None)
        view = View(document, case, solution=solution)
        if options.operation not in view.operations:
            known = (
                _("Choose one of these: {operations}.", operations=joined(view.operations, 20))
                if view.operations
                else _("It has no operations at all.")
            )
            raise InputError(
                paragraph(
                    _("This drawing has no operation “{operation}”.", operation=options.operation), known
                )
            )
        selection = [
            Owner(kind, name)
            for kind, names in (("bar", options.bars), ("joint", options.joints))
            for name in names
        ]
        for owner in itertools.filterfalse(view.can_select, selection):
            raise InputError(_NO_SUCH[owner.kind](name=owner.name))
        operation = view.operations[options.operation]
        question = operation.ask(view.request(selection)) if operation.ask else None
        wanted = question.values if question else operation.values
        if len(options.values) != len(wanted):
            if not wanted:
                raise InputError(_("The operation {operation} takes no value.", operation=options.operation))
            raise InputError(
                ngettext(
                    "The operation {operation} takes {count} value: {labels}.",
                    "The operation {operation} takes {count} values: {labels}.",
                    len(wanted),
                    operation=options.operation,
                    labels=joined(str(value.label) for value in wanted),
                )
            )
        values = [
            parse_quantity(text, value.quantity, document.units)
            for text, value in zip(options.values, wanted, strict=True)
        ]
        proposed_case = question.case if question and not options.case else None
        edit = view.operate(options.operation, selection, values, show_progress, proposed_case)
    check_document_name(options.output)
    result = record(document, edit.result, edit.name)
    if is_same_file(options.output, options.file):
        write_atomically(options.output, document_file.storable(result))
        say(paragraph(edit.remark, _("Wrote {file}.", file=options.output)))
    else:
        say(paragraph(edit.remark, write_document(result, options.output)))
    return DONE
